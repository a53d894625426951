"""Build all: builds every station of the folder in a background thread, and packs a ZIP."""

import io
import threading
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from contextvars import copy_context
from pathlib import Path

from pydantic import BaseModel

from ..batch import BuildResult, Outcome, build
from ..batch.folder import OutputFolder
from ..batch.freshness import is_overview_current, state_of
from ..batch.overview import INDEX_NAME, SUMMARY_NAME
from ..batch.targets import targets_of
from ..batch.workers import core_count
from ..exhibit.renderer import FileFormat
from ..messages.building import system_error, untagged_engine
from ..sites import Problem, RfreportError
from ..sites.problems import advice, error
from .store.folder import OUTPUT
from .store.listing import ListedStation, Listing

_BLOCKING_FILE_CODES = {"edited-output", "stale-output", "output-taken"}


class Options(BaseModel):
    signs: bool = False
    kml: bool = False
    fast: bool = False


class _StoppedError(Exception):
    pass


class Build:
    """One run of Build all, which starts as soon as it is created."""

    def __init__(self, listing: Listing, options: Options, conversion_lock: threading.Lock) -> None:
        self.listing, self.folder, self.options = listing, listing.folder, options
        self.output = self.folder.path(OUTPUT)
        for path in self.output.glob("*"):
            self.folder.path(path)  # raises for a link that leads out of the folder
        stations = _to_build(listing.stations(reread=True))
        self.load_results = [each.load_result for each in stations]
        self._inputs = _inputs_of(stations)
        self.done = self.total = 0
        self.is_waiting = False  # for another program's build in the same folder
        self.result: BuildResult | None = None
        self.problems: tuple[Problem, ...] = ()
        self._stopping = False
        self._held_locks = ExitStack()
        self.thread = threading.Thread(target=copy_context().run, args=(self._run, conversion_lock))
        self.thread.start()

    def stop(self) -> None:
        self._stopping = True
        self.thread.join()

    def is_outdated(self) -> bool:
        """Whether a station, or a file that this build made, has changed since."""
        return self._has_other_inputs(reread=False) or any(c is None for _, c in self._contents())

    def archive(self) -> io.BytesIO | None:
        """The ZIP, or None if the build is outdated. It packs the same bytes that it checked."""
        if self._has_other_inputs(reread=True):
            return None
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w") as archive:
            for name, content in self._contents():
                if content is None:
                    return None
                archive.writestr(name, content)
        packed.seek(0)
        return packed

    def blocking_files(self) -> list[Path]:
        """The output files that the build did not replace, such as an edited Word file."""
        outcomes = self.result.outcomes if self.result else ()
        problems = [*self.problems, *(problem for each in outcomes for problem in each.problems)]
        if not any(problem.code in _BLOCKING_FILE_CODES for problem in problems):
            return []
        targets = targets_of(self.load_results, (), signs=False)
        names = {*OutputFolder(self.output).built, INDEX_NAME, SUMMARY_NAME}
        names |= {name for target in targets for name in target.possible_names}
        current = {file for each in outcomes for file in each.files}
        current |= set(self.result.files if self.result else ())
        return [
            path for path in self.output.glob("*") if path.name in names and path not in current
        ]

    def _run(self, conversion_lock: threading.Lock) -> None:
        formats: list[FileFormat] = ["pdf", "docx", "kml"] if self.options.kml else ["pdf", "docx"]
        notices: list[Problem] = []
        try:
            with self._held_locks:
                self._held_locks.enter_context(conversion_lock)
                self.result = build(
                    self.load_results,
                    self.output,
                    formats=formats,
                    signs=self.options.signs,
                    pdf_engine="plutoprint" if self.options.fast else None,
                    jobs=core_count(),
                    on_site=self._count,
                    on_notice=lambda _: notices.append(advice(untagged_engine())),
                    on_wait=self._wait,
                )
            self.problems = (*self.result.problems, *self.result.advice, *notices)
        except RfreportError as failure:
            self.problems = failure.problems
        except OSError as cause:
            self.problems = (error(system_error(str(cause))),)
        except _StoppedError:
            pass

    def _wait(self) -> None:
        if self._stopping:
            raise _StoppedError
        self.is_waiting = True

    def _count(self, outcome: Outcome, total: int) -> None:
        if self._stopping:
            raise _StoppedError
        if outcome.status == "built":  # from here on, only the workers convert
            self._held_locks.close()
        self.done, self.total, self.is_waiting = self.done + 1, total, False

    def _has_other_inputs(self, reread: bool) -> bool:
        return _inputs_of(_to_build(self.listing.stations(reread))) != self._inputs

    def _contents(self) -> Iterator[tuple[str, bytes | None]]:
        """Each file of this build, with None for one that is no longer current."""
        if not self.result:
            return
        folder = OutputFolder(self.output)
        for outcome in self.result.outcomes:
            for name, wanted in outcome.fingerprints.items():
                content = folder.read(self.folder.path(self.output / name).name)
                is_current = state_of(name, content, wanted, folder.built.get(name)).is_current
                yield name, content if is_current else None
        shown = folder.contents(file for each in self.result.outcomes for file in each.files)
        for name in (self.folder.path(file).name for file in self.result.files):
            content = folder.read(name)
            yield (
                name,
                content if is_overview_current(content, shown, folder.built.get(name)) else None,
            )


def _to_build(stations: Sequence[ListedStation]) -> list[ListedStation]:
    return [each for each in stations if not each.station_file]


def _inputs_of(stations: Sequence[ListedStation]) -> list[tuple[str | None, str]]:
    """For each station, the name of its output files and the digest of its inputs."""
    return [(each.stem, each.site_digest) for each in stations]
