"""Every station of the folder, built in the background and packed into a ZIP."""

import io
import threading
import zipfile
from contextlib import ExitStack
from contextvars import copy_context

from ..batch import BuildResult, Outcome, build
from ..batch.workers import core_count
from ..sites import Problem, RfreportError
from ..sites.problems import error
from .store.folder import Folder

OUTPUT = "_exhibits"  # the underscore keeps it out of the list


class _StoppedError(Exception):
    pass


class Build:
    def __init__(self, folder: Folder, converting: threading.Lock) -> None:
        self.folder, self.output = folder, folder.path(OUTPUT)
        for path in self.output.glob("*"):
            folder.path(str(path))  # a link among the outputs must not lead out
        self.done = self.total = 0
        self.result: BuildResult | None = None
        self.problems: tuple[Problem, ...] = ()
        self._stopping = False
        self._held = ExitStack()
        self.thread = threading.Thread(target=copy_context().run, args=(self._run, converting))
        self.thread.start()

    def stop(self) -> None:
        self._stopping = True
        self.thread.join()

    def _run(self, converting: threading.Lock) -> None:
        try:
            with self._held:
                self._held.enter_context(converting)
                self.result = build(
                    self.folder.root, self.output, jobs=core_count(), on_site=self._count
                )
            self.problems = self.result.problems
        except RfreportError as failure:
            self.problems = failure.problems
        except OSError as cause:
            self.problems = (error("system-error", f"The system refused: {cause}."),)
        except _StoppedError:
            pass

    def _count(self, outcome: Outcome, total: int) -> None:
        if self._stopping:
            raise _StoppedError
        if outcome.status == "built":  # only a lone station is built in this process
            self._held.close()
        self.done, self.total = self.done + 1, total

    def archive(self) -> io.BytesIO:
        """The current files alone: a failed station's older exhibit is left out."""
        assert self.result
        built = (
            file for each in self.result.outcomes if each.status != "failed" for file in each.files
        )
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w", strict_timestamps=False) as archive:
            for file in (*built, *self.result.files):
                archive.write(self.folder.path(str(file)), file.name)
        packed.seek(0)
        return packed
