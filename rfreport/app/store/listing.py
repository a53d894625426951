"""The folder's stations. Names are read at once; verdicts are worked later, and remembered."""

import threading
import time
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from pathlib import Path

from ...batch.fingerprint import digest
from ...batch.names import output_stem
from ...hazard import review
from ...hazard.entry_checks import entry_items
from ...hazard.people.positions import has_plan
from ...sites import Position, Problem, Reading, SiteError, read_sites
from ...sites.loading import YAML_SUFFIXES, read_documents
from ...sites.pictures import picture_paths
from ...sites.previous import previous_version
from ...sites.tree import Document
from ...sites.yaml.extends import SharedFiles
from .folder import Folder
from .rows import MADE_OF_ROW, label_in, mark_of


@dataclass(frozen=True)
class Standing:
    problems: tuple[Problem, ...]
    is_analyzed: bool = False
    is_ready: bool = False
    category: int | None = None  # a terminal has none


@dataclass(frozen=True)
class Listed:
    reading: Reading
    file: str
    number: int  # among the sites of its file
    made_into: str = ""  # for a row, the station file that was made of it
    is_disputed: bool = False  # the row has changed since, so neither it nor that file is built
    clashes_with: str = ""  # the file of another station whose exhibit would have the same name

    @property
    def replaced_by(self) -> str:
        return "" if self.is_disputed else self.made_into

    @property
    def name(self) -> str:
        return self.reading.name or self.reading.id or self.file

    @property
    def label(self) -> str:
        """What tells it from the other rows of a sheet."""
        return self.reading.id or self.reading.name or ""

    @property
    def position(self) -> Position:
        return self.reading.origin.position

    @property
    def is_editable(self) -> bool:
        return self.file.lower().endswith(YAML_SUFFIXES)

    @property
    def keywords(self) -> str:
        site = self.reading.site
        words = (self.file, self.reading.id, site and site.call_sign, site and site.licensee)
        return " ".join(word for word in words if word)

    @cached_property
    def sources(self) -> set[Path]:
        """The files that its values come from."""
        site, origin = self.reading.site, self.reading.origin
        names = {at.source for at in (origin.position, *origin.fields.values())}
        if previous := site and previous_version(site):
            names |= previous.sources
        return set(map(Path, names | set(picture_paths(site).values() if site else ())))

    @cached_property
    def key(self) -> str:
        """The same for as long as its verdict is."""
        site = self.reading.site
        values = site and site.model_dump(warnings=False, exclude_unset=True)
        items = site and [item.message for item in entry_items(site)]  # 4,500 m is not 4500 m
        return digest(repr((self.file, self.number, values, items, self.reading.problems)))


@dataclass
class Listing:
    folder: Folder
    stamps: dict[Path, object] | None = None  # of the files, when they were last read
    _stations: list[Listed] = field(default_factory=list)
    _standings: dict[str, Standing] = field(default_factory=dict)
    _reading: threading.Lock = field(default_factory=threading.Lock)
    _is_watched: bool = False

    def stations(self) -> list[Listed]:
        with self._reading:
            stamps = self.folder.stamps()
            if stamps != self.stamps or not self._is_watched:
                self._stations, self.stamps = (
                    _with_clashes(_with_rows_linked(list(self._read()))),
                    stamps,
                )
                # A shared file may lie in a folder that is not looked through.
                self._is_watched = all(each.sources <= stamps.keys() for each in self._stations)
                known = self._standings
                self._standings = {s.key: known[s.key] for s in self._stations if s.key in known}
            return self._stations

    def standing(self, station: Listed) -> Standing | None:
        return self._standings.get(station.key)

    def judge(self, stations: list[Listed], seconds: float, quick_only: bool = False) -> None:
        """Work the verdicts that are not known yet, for about that long."""
        end = time.monotonic() + seconds
        for each in (each for each in stations if not self.standing(each)):
            site = each.reading.site
            if not (quick_only and site and has_plan(site)):
                self._standings[each.key] = _standing(each.reading)
                if time.monotonic() > end:
                    return

    def _read(self) -> Iterator[Listed]:
        seen: Counter[str] = Counter()
        for reading in read_sites(self.folder.root):
            source = reading.origin.position.source
            if Path(source) != self.folder.root:  # which says that it holds no site
                yield Listed(reading, self.folder.name_of(source), seen[source])
                seen[source] += 1


def _with_rows_linked(stations: list[Listed]) -> list[Listed]:
    @cache
    def documents(source: str) -> list[Document]:
        try:
            return [document for document, _ in read_documents(Path(source), SharedFiles())]
        except SiteError:
            return []

    def mark(each: Listed) -> str:
        for document in documents(each.position.source)[each.number :][:1]:
            return (
                (document.root.text_at(MADE_OF_ROW) or "")
                if each.is_editable
                else mark_of(document)
            )
        return ""

    rows = {each.label: n for n, each in enumerate(stations) if each.label and not each.is_editable}
    linked = list(stations)
    for index, file in enumerate(stations if rows else ()):
        if MADE_OF_ROW in file.reading.origin.fields and label_in(mark(file)) in rows:
            number = rows[label_in(mark(file))]
            is_disputed = mark(stations[number]) != mark(file)
            linked[number] = replace(stations[number], made_into=file.file, is_disputed=is_disputed)
            linked[index] = replace(file, is_disputed=is_disputed)
    return linked


def _with_clashes(stations: list[Listed]) -> list[Listed]:
    by_stem: dict[str, list[int]] = {}
    for index, each in enumerate(stations):
        if not each.made_into and (stem := output_stem(each.reading)):
            by_stem.setdefault(stem.casefold(), []).append(index)
    marked = list(stations)
    for first, *others in by_stem.values():
        for own, other in [
            *((first, each) for each in others[:1]),
            *((each, first) for each in others),
        ]:
            marked[own] = replace(stations[own], clashes_with=stations[other].file)
    return marked


def _standing(reading: Reading) -> Standing:
    reviewed = review(reading)
    if not (analysis := reviewed.analysis):
        return Standing(reviewed.problems)
    category = analysis.category if analysis.site.station_kind.is_attended else None
    return Standing(reviewed.problems, True, analysis.ready_to_file, category)
