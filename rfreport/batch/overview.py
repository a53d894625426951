"""index.html and summary.xlsx: every site of a run at a glance, failures first."""

from collections.abc import Callable, Sequence
from pathlib import Path
from urllib.parse import quote

from ..exhibit.numbers import Format
from ..exhibit.templates import Templates
from ..messages import building as say
from ..sites import Position, Problem, RfreportError
from ..sites.problems import printable, warning
from .folder import Built, OutputFolder, Stamp, digest
from .outcome import Outcome
from .writing import explained

INDEX_NAME, SUMMARY_NAME = "index.html", "summary.xlsx"
STANDINGS = ("Failed", "Not ready to file", "Ready, with warnings", "Ready to file")


def _standing(outcome: Outcome) -> int:
    if outcome.figures is None:
        return 0
    if not outcome.figures.ready_to_file:
        return 1
    return 2 if outcome.problems else 3


def write_overview(
    outcomes: Sequence[Outcome],
    folder: OutputFolder,
    templates: Templates,
    force: bool,
    problems: list[Problem],
) -> list[Path]:
    from .summary import summary_workbook  # openpyxl is slow to import, and one site needs none

    rows = [(o, _standing(o), STANDINGS[_standing(o)]) for o in sorted(outcomes, key=_standing)]
    variables = {
        "rows": rows,
        "standings": STANDINGS,
        "fmt": Format(4),
        "printable": printable,
        "link": quote,
    }
    makers: dict[str, Callable[[], bytes]] = {
        INDEX_NAME: lambda: templates.render("overview.html", variables).encode(),
        SUMMARY_NAME: lambda: summary_workbook([(outcome, text) for outcome, _, text in rows]),
    }
    written = []
    for name, make in makers.items():
        try:
            with explained(folder.path / name):
                content = make()
            if not force and not folder.stamp(name) and folder.holds_users_work(name, content):
                problems.append(
                    warning(say.foreign_overview(), at=Position(str(folder.path / name)))
                )
                continue
            built = Built(
                Stamp(),
                digest(content),
                covers=folder.contents(file for o in outcomes for file in o.files),
            )
            if folder.holds(name, content):
                folder.record({name: built})
            else:
                folder.write({name: (content, built)})
            written.append(folder.path / name)
        except RfreportError as failure:
            problems += failure.problems
    return written
