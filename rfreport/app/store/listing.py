"""The folder's stations. Names are read at once; verdicts are worked later, and remembered."""

import threading
import time
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from ...batch.fingerprint import digest, site_digest
from ...batch.names import output_stem, output_stems
from ...hazard import review
from ...hazard.entry_checks import entry_items
from ...hazard.people.positions import has_plan
from ...sites import Position, Problem, Reading
from ...sites.files import ON_READ
from ...sites.loading import YAML_SUFFIXES, Entry, read_entries
from ...sites.pictures import beside, picture_paths
from ...sites.previous import previous_version
from ...sites.row_links import RowLink, RowMark
from .folder import Folder, stamp_of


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
    link: RowLink | None = None  # of such a row, and of such a file
    stem: str | None = None  # the name of its outputs
    clashes_with: str = ""  # the file of another station whose exhibit would have the same name

    @property
    def is_disputed(self) -> bool:
        """The row has changed or gone since the file was made, so neither is built."""
        return bool(self.link and self.link.is_disputed)

    @property
    def has_lost_its_row(self) -> bool:
        return bool(self.link and not self.link.mark)

    @property
    def is_named_after_sheet(self) -> bool:
        return bool(self.stem and self.stem != output_stem(self.reading))

    @property
    def mark(self) -> RowMark | None:
        return RowMark.parse(self.reading.origin.made_of_row)

    @property
    def made_from(self) -> Path | None:
        """The sheet that its file was made from, which may be gone."""
        mark = self.mark
        return Path(beside(self.position.source, mark.sheet)) if mark and mark.sheet else None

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
        return set(map(Path, [*names, *_pictures_of(self.reading)]))

    @cached_property
    def site_digest(self) -> str:
        return site_digest(self.reading.site)

    @cached_property
    def key(self) -> str:
        """The same for as long as its exhibit and its problems are."""
        site = self.reading.site
        items = site and [item.message for item in entry_items(site)]  # 4,500 m is not 4500 m
        return digest(
            repr((self.file, self.number, self.site_digest, items, self.reading.problems))
        )


@dataclass
class Listing:
    folder: Folder
    _stamps: dict[Path, object] | None = None  # of the files, from before they were last read
    _other_stamps: dict[Path, object] = field(default_factory=dict)  # in hidden folders, say
    _stations: list[Listed] = field(default_factory=list)
    _standings: dict[str, Standing] = field(default_factory=dict)
    _reading: threading.Lock = field(default_factory=threading.Lock)

    def stations(self, afresh: bool = False) -> list[Listed]:
        """They are read again if a file seems to have changed, or in any case with `afresh`."""
        with self._reading:
            stamps = self.folder.stamps()
            others = {path: stamp_of(path) for path in self._other_stamps}
            if afresh or stamps != self._stamps or others != self._other_stamps:
                self._read(stamps)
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

    def _read(self, stamps: dict[Path, object]) -> None:
        others: dict[Path, object] = {}

        def watch(path: Path) -> None:
            if path not in stamps and path not in others:
                others[path] = stamp_of(path)

        earlier = ON_READ.set(watch)
        try:
            found = [self._listed(entry) for entry in read_entries(self.folder.root)]
            # A problem of the folder itself says only that it holds no site.
            found = [each for each in found if Path(each.position.source) != self.folder.root]
            stations = _with_stems(found)
            for picture in {path for each in stations for path in _pictures_of(each.reading)}:
                watch(Path(picture))
        finally:
            ON_READ.reset(earlier)
        # A shared file that is missing may turn up in a folder that is not looked through.
        is_whole = not any(p.code == "bad-extends" for s in stations for p in s.reading.problems)
        self._stations, self._other_stamps = stations, others
        self._stamps, known = stamps if is_whole else None, self._standings
        self._standings = {s.key: known[s.key] for s in stations if s.key in known}

    def _listed(self, entry: Entry) -> Listed:
        file, link = self.folder.name_of(entry.reading.origin.position.source), entry.link
        made_into = self.folder.name_of(link.file[0]) if link and entry.is_superseded else ""
        return Listed(entry.reading, file, entry.number, made_into, link)


def _pictures_of(reading: Reading) -> list[str]:
    return list(picture_paths(reading.site).values()) if reading.site else []


def _with_stems(stations: list[Listed]) -> list[Listed]:
    """With the names that a build would give them, and the clashes among those."""
    marked = list(stations)
    built = [index for index, each in enumerate(stations) if not each.made_into]
    by_stem: dict[str, list[int]] = {}
    stems = output_stems([stations[index].reading for index in built])
    for index, stem in zip(built, stems, strict=True):
        if stem:
            marked[index] = replace(stations[index], stem=stem)
            by_stem.setdefault(stem.casefold(), []).append(index)
    for first, *others in by_stem.values():
        for own, other in [
            *((first, each) for each in others[:1]),
            *((each, first) for each in others),
        ]:
            marked[own] = replace(marked[own], clashes_with=stations[other].file)
    return marked


def _standing(reading: Reading) -> Standing:
    reviewed = review(reading)
    if not (analysis := reviewed.analysis):
        return Standing(reviewed.problems)
    category = analysis.category if analysis.site.station_kind.is_attended else None
    return Standing(reviewed.problems, True, analysis.ready_to_file, category)
