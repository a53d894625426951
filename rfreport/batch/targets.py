"""Which files each site would get, and which sites would get the same one."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from ..exhibit.renderer import FileFormat
from ..messages import Message
from ..messages import building as say
from ..messages.previous import would_be_overwritten
from ..sites import LoadResult, Problem
from ..sites.problems import error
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
    clash: Problem | None = None

    @cached_property
    def source(self) -> Path | None:
        """None for a site that a program made."""
        source = self.load_result.origin.position.source
        return Path(source).resolve() if source else None

    @cached_property
    def source_digest(self) -> str:
        return digest(str(Path(self.load_result.origin.position.source).absolute()))

    @cached_property
    def site_digest(self) -> str:
        return site_digest(self.load_result.site)

    @cached_property
    def made_of_row(self) -> RowMark | None:
        return RowMark.parse(self.load_result.origin.made_of_row)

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
    return [
        Target(load_result, stem, _outputs(stem, formats, signs)) for load_result, stem in stems
    ]


def mark_clashes(targets: Sequence[Target], reserved: Mapping[str, Message]) -> None:
    """`reserved` maps names that no site may have to what they are for. Windows ignores case."""
    claims = defaultdict(list)
    for target in targets:
        for output in target.outputs:
            claims[output.name.casefold()].append((target, output.name))
    purposes = {name.casefold(): purpose for name, purpose in reserved.items()}
    for key, claimants in claims.items():
        for target, name in claimants:
            rivals = (
                other.load_result.origin.position for other, _ in claimants if other is not target
            )
            rival = purposes.get(key) or next((say.station_at(str(at)) for at in rivals), None)
            if rival and not target.clash:
                message = say.name_clash(name, rival, bool(target.load_result.origin.stem))
                target.clash = target.load_result.origin.locate(error(message))


def protect_previous_exhibits(targets: Sequence[Target], folder: Path) -> None:
    """A filed exhibit that a station is compared with is never replaced, even by force."""
    sites = (target.load_result.site for target in targets)
    paths = [Path(site.previous).resolve() for site in sites if site and site.previous]
    names = {path.name.casefold() for path in paths if path.parent == folder.resolve()}
    for target in targets if names else ():
        for name in (each.name for each in target.outputs if each.name.casefold() in names):
            target.clash = target.load_result.origin.locate(error(would_be_overwritten(name)))
