"""The folder's stations. The files are read at once; statuses are calculated later and cached."""

import threading
import time
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from ...batch.fingerprint import digest, site_digest
from ...batch.names import output_stem, output_stems
from ...hazard import review
from ...hazard.compliance.entry_checks import entry_items
from ...hazard.people.positions import has_plan
from ...previous import previous_version
from ...sites import LoadResult, Position, Problem
from ...sites.files import ON_READ
from ...sites.loading import YAML_SUFFIXES, Entry, read_entries
from ...sites.pictures import beside, picture_paths
from ...sites.row_links import RowLink, RowMark
from .folder import Folder, stamp_of


@dataclass(frozen=True)
class StationStatus:
    problems: tuple[Problem, ...]
    is_analyzed: bool = False
    is_ready: bool = False
    category: int | None = None  # a terminal has none


@dataclass(frozen=True)
class ListedStation:
    """A site of a YAML file, or a row of a sheet."""

    load_result: LoadResult
    file: str
    number: int  # its index in its file
    station_file: str = ""  # for a row, the station file that was made from it
    link: RowLink | None = None  # between a row and the station file made from it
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
        return bool(self.stem and self.stem != output_stem(self.load_result))

    @property
    def mark(self) -> RowMark | None:
        return RowMark.parse(self.load_result.origin.made_of_row)

    @property
    def made_from(self) -> Path | None:
        """The sheet that its file was made from, which may be gone."""
        mark = self.mark
        return Path(beside(self.position.source, mark.sheet)) if mark and mark.sheet else None

    @property
    def replaced_by(self) -> str:
        return "" if self.is_disputed else self.station_file

    @property
    def name(self) -> str:
        return self.load_result.name or self.load_result.id or self.file

    @property
    def label(self) -> str:
        """The ID or name that identifies it among the rows of a sheet."""
        return self.load_result.id or self.load_result.name or ""

    @property
    def position(self) -> Position:
        return self.load_result.origin.position

    @property
    def is_editable(self) -> bool:
        return self.file.lower().endswith(YAML_SUFFIXES)

    @property
    def keywords(self) -> str:
        site = self.load_result.site
        words = (self.file, self.load_result.id, site and site.call_sign, site and site.licensee)
        return " ".join(word for word in words if word)

    @cached_property
    def sources(self) -> set[Path]:
        """The files that its values come from."""
        site, origin = self.load_result.site, self.load_result.origin
        names = {at.source for at in (origin.position, *origin.fields.values())}
        if previous := site and previous_version(site):
            names |= previous.sources
        return set(map(Path, [*names, *_pictures_of(self.load_result)]))

    @cached_property
    def site_digest(self) -> str:
        return site_digest(self.load_result.site)

    @cached_property
    def key(self) -> str:
        """A digest that changes whenever its exhibit or its problems would change."""
        site = self.load_result.site
        # Equal values can have different review items: "4,500 m" has one, and "4500 m" has none.
        items = site and [item.message for item in entry_items(site)]
        return digest(
            repr((self.file, self.number, self.site_digest, items, self.load_result.problems))
        )


@dataclass
class Listing:
    folder: Folder
    _stamps: dict[Path, object] | None = None  # taken just before the last read
    _other_stamps: dict[Path, object] = field(default_factory=dict)  # of files in hidden folders
    _stations: list[ListedStation] = field(default_factory=list)
    _statuses: dict[str, StationStatus] = field(default_factory=dict)
    _lock: threading.Lock = field(default_factory=threading.Lock)

    def stations(self, reread: bool = False) -> list[ListedStation]:
        """The folder is read again if a file appears to have changed, or with `reread`."""
        with self._lock:
            stamps = self.folder.stamps()
            others = {path: stamp_of(path) for path in self._other_stamps}
            if reread or stamps != self._stamps or others != self._other_stamps:
                self._read(stamps)
            return self._stations

    def status(self, station: ListedStation) -> StationStatus | None:
        return self._statuses.get(station.key)

    def calculate_statuses(
        self, stations: list[ListedStation], seconds: float, quick_only: bool = False
    ) -> None:
        """Calculate missing statuses for about `seconds`. `quick_only` skips sites with a plan."""
        end = time.monotonic() + seconds
        for each in (each for each in stations if not self.status(each)):
            site = each.load_result.site
            if not (quick_only and site and has_plan(site)):
                self._statuses[each.key] = _status(each.load_result)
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
            for picture in {path for each in stations for path in _pictures_of(each.load_result)}:
                watch(Path(picture))
        finally:
            ON_READ.reset(earlier)
        # A shared file that is missing may later appear in a folder that is not watched.
        is_complete = not any(
            p.code == "bad-extends" for s in stations for p in s.load_result.problems
        )
        self._stations, self._other_stamps = stations, others
        self._stamps, known = stamps if is_complete else None, self._statuses
        self._statuses = {s.key: known[s.key] for s in stations if s.key in known}

    def _listed(self, entry: Entry) -> ListedStation:
        file, link = self.folder.name_of(entry.load_result.origin.position.source), entry.link
        station_file = self.folder.name_of(link.file[0]) if link and entry.is_superseded else ""
        return ListedStation(entry.load_result, file, entry.number, station_file, link)


def _pictures_of(load_result: LoadResult) -> list[str]:
    return list(picture_paths(load_result.site).values()) if load_result.site else []


def _with_stems(stations: list[ListedStation]) -> list[ListedStation]:
    """Add the output name that a build would give each station, and mark duplicate names."""
    marked = list(stations)
    built = [index for index, each in enumerate(stations) if not each.station_file]
    by_stem: dict[str, list[int]] = {}
    stems = output_stems([stations[index].load_result for index in built])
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


def _status(load_result: LoadResult) -> StationStatus:
    reviewed = review(load_result)
    if not (analysis := reviewed.analysis):
        return StationStatus(reviewed.problems)
    category = analysis.category if analysis.site.station_kind.is_attended else None
    return StationStatus(reviewed.problems, True, analysis.ready_to_file, category)
