"""Every station of the folder, built in the background and packed into a ZIP."""

import io
import threading
import zipfile
from contextlib import ExitStack
from contextvars import copy_context
from dataclasses import replace
from pathlib import Path

from pydantic import BaseModel

from ..batch import BuildResult, Outcome, build
from ..batch.folder import OutputFolder
from ..batch.overview import INDEX_NAME, SUMMARY_NAME
from ..batch.workers import core_count
from ..exhibit.renderer import FileFormat
from ..messages.app_folder import row_changed
from ..messages.building import system_error, untagged_engine
from ..sites import Problem, Reading, RfreportError
from ..sites.problems import advice, error
from .store.folder import OUTPUT
from .store.listing import Listed, Listing

_IN_THE_WAY = {"edited-output", "stale-output", "output-taken"}


class Options(BaseModel):
    signs: bool = False
    kml: bool = False
    fast: bool = False


def _reading_of(station: Listed) -> Reading:
    if not station.is_disputed:
        return station.reading
    return replace(station.reading, site=None, problems=(error(row_changed()),))


class _StoppedError(Exception):
    pass


class Build:
    def __init__(self, listing: Listing, options: Options, converting: threading.Lock) -> None:
        self.folder, self.options = listing.folder, options
        self.output = self.folder.path(OUTPUT)
        for path in self.output.glob("*"):
            self.folder.path(path)  # a link among the outputs must not lead out
        self.readings = [_reading_of(each) for each in listing.stations() if not each.made_into]
        self._stamps = listing.stamps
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

    def is_outdated(self) -> bool:
        """Whether a station may have changed since it was read for this build."""
        return self.folder.stamps() != self._stamps

    def files_in_the_way(self) -> list[Path]:
        """Those that rfreport once built, and that a warning says are edited or out of date."""
        outcomes = self.result.outcomes if self.result else ()
        problems = [*self.problems, *(problem for each in outcomes for problem in each.problems)]
        if not any(problem.code in _IN_THE_WAY for problem in problems):
            return []
        names = {*OutputFolder(self.output).built, INDEX_NAME, SUMMARY_NAME}
        current = set(self._current_files())
        return [
            path for path in self.output.glob("*") if path.name in names and path not in current
        ]

    def _run(self, converting: threading.Lock) -> None:
        formats: list[FileFormat] = ["pdf", "docx", "kml"] if self.options.kml else ["pdf", "docx"]
        notices: list[Problem] = []
        try:
            with self._held:
                self._held.enter_context(converting)
                self.result = build(
                    self.readings,
                    self.output,
                    formats=formats,
                    signs=self.options.signs,
                    pdf_engine="plutoprint" if self.options.fast else None,
                    jobs=core_count(),
                    on_site=self._count,
                    on_notice=lambda _: notices.append(advice(untagged_engine())),
                )
            self.problems = (*self.result.problems, *self.result.advice, *notices)
        except RfreportError as failure:
            self.problems = failure.problems
        except OSError as cause:
            self.problems = (error(system_error(str(cause))),)
        except _StoppedError:
            pass

    def _count(self, outcome: Outcome, total: int) -> None:
        if self._stopping:
            raise _StoppedError
        if outcome.status == "built":  # only a lone station is built in this process
            self._held.close()
        self.done, self.total = self.done + 1, total

    def _current_files(self) -> list[Path]:
        """A failed station's older exhibit is not among them."""
        if not self.result:
            return []
        built = (each for each in self.result.outcomes if each.status != "failed")
        return [*(file for each in built for file in each.files), *self.result.files]

    def archive(self) -> io.BytesIO:
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w", strict_timestamps=False) as archive:
            for file in self._current_files():
                archive.write(self.folder.path(file), file.name)
        packed.seek(0)
        return packed
