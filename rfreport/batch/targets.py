"""The output files of each site, and clashes between their names."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from ..exhibit.renderer import FileFormat
from ..messages import Message
from ..messages import building as say
from ..messages.previous import would_be_overwritten
from ..sites import LoadResult, Problem, Site
from ..sites.problems import Origin, error
from ..sites.row_links import RowMark
from .fingerprint import digest, site_digest
from .job import Output
from .names import output_stems

ALL_FORMATS: tuple[FileFormat, ...] = ("pdf", "docx", "html", "kml")


@dataclass
class Target:
    """One site, and the files that a build would write for it."""

    load_result: LoadResult
    stem: str | None
    outputs: tuple[Output, ...]
    clash: Problem | None = None  # why the site may not have its output names

    @property
    def site(self) -> Site | None:
        return self.load_result.site

    @property
    def origin(self) -> Origin:
        return self.load_result.origin

    @property
    def is_unreadable(self) -> bool:
        """Whether nothing at all could be read from its source."""
        return not self.origin.fields

    def refuse(self, why: Message) -> None:
        self.clash = self.origin.locate(error(why))

    @cached_property
    def source(self) -> Path | None:
        """None for a site that a program made."""
        source = self.origin.position.source
        return Path(source).resolve() if source else None

    @cached_property
    def source_digest(self) -> str:
        return digest(str(Path(self.origin.position.source).absolute()))

    @cached_property
    def site_digest(self) -> str:
        return site_digest(self.site)

    @cached_property
    def made_of_row(self) -> RowMark | None:
        return RowMark.parse(self.origin.made_of_row)

    @property
    def possible_names(self) -> list[str]:
        """Every file that any run could have written for this site."""
        return [output.name for output in _outputs(self.stem, ALL_FORMATS, signs=True)]


def _outputs(stem: str | None, formats: Sequence[FileFormat], signs: bool) -> tuple[Output, ...]:
    kinds = {"": False, "-signs": True} if signs else {"": False}
    return tuple(
        Output(f"{stem}{ending}.{file_format}", file_format, is_signs)
        for ending, is_signs in kinds.items()
        for file_format in formats
        if stem and not (is_signs and file_format == "kml")
    )


def targets_of(
    load_results: Sequence[LoadResult], formats: Sequence[FileFormat], signs: bool
) -> list[Target]:
    stems = zip(load_results, output_stems(load_results), strict=True)
    return [Target(loaded, stem, _outputs(stem, formats, signs)) for loaded, stem in stems]


def mark_clashes(targets: Sequence[Target], reserved: Mapping[str, Message]) -> None:
    """Fail sites whose names clash, in any letter case. `reserved` gives other names' purposes."""
    claims = defaultdict(list)
    for target in targets:
        for output in target.outputs:
            claims[output.name.casefold()].append((target, output.name))
    purposes = {name.casefold(): purpose for name, purpose in reserved.items()}
    for key, claimants in claims.items():
        for target, name in claimants:
            rivals = (other.origin.position for other, _ in claimants if other is not target)
            rival = purposes.get(key) or next((say.station_at(str(at)) for at in rivals), None)
            if rival and not target.clash:
                message = say.name_clash(name, rival, bool(target.origin.stem))
                target.refuse(message)


def protect_previous_exhibits(targets: Sequence[Target], folder: Path) -> None:
    """A filed exhibit that a station is compared with is never replaced, even by force."""
    sites = (target.site for target in targets)
    paths = [Path(site.previous).resolve() for site in sites if site and site.previous]
    names = {path.name.casefold() for path in paths if path.parent == folder.resolve()}
    for target in targets if names else ():
        for name in (each.name for each in target.outputs if each.name.casefold() in names):
            target.refuse(would_be_overwritten(name))
