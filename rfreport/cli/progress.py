"""What `rfreport build` prints."""

import sys
from typing import TYPE_CHECKING, Self

from ..batch import BuildResult, Outcome
from ..messages.building import waiting_for_folder
from . import terminal

if TYPE_CHECKING:
    from rich.progress import Progress


class BuildReport:
    """Names each file as it is written. On a terminal, a batch gets a progress bar instead."""

    def __init__(self) -> None:
        self.log = terminal.ProblemLog()
        self.bar: Progress | None = None
        self._has_waited = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self.bar:
            self.bar.stop()

    def waiting(self) -> None:
        if not self._has_waited:
            terminal.message(waiting_for_folder().text())
        self._has_waited = True

    def site(self, outcome: Outcome, total: int) -> None:
        if self.bar is None and total > 1 and sys.stderr.isatty():
            self.bar = _start_bar(total)
        self.log.show(outcome.problems + outcome.advice)
        if self.bar:
            self.bar.advance(self.bar.task_ids[0])
        if outcome.status == "built" and not (self.bar and sys.stdout.isatty()):
            for file in outcome.files:
                terminal.result(str(file))

    def finish(self, result: BuildResult) -> None:
        self.log.show(result.problems + result.advice)
        for file in result.files:
            terminal.result(str(file))
        warned = sum(outcome.warned for outcome in result.outcomes)
        terminal.result(
            f"{result.count('built')} built, {result.count('unchanged')} unchanged, "
            f"{warned} warned, {result.count('failed')} failed"
        )


def _start_bar(total: int) -> "Progress":
    from rich import progress
    from rich.console import Console

    console = Console(stderr=True, markup=False, highlight=False, emoji=False, soft_wrap=True)
    columns = (progress.BarColumn(), progress.MofNCompleteColumn(), progress.TimeRemainingColumn())
    bar = progress.Progress(
        "Building", *columns, console=console, transient=True, redirect_stdout=False
    )
    bar.add_task("", total=total)
    bar.start()
    return bar
