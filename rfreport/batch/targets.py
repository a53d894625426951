"""Which files each site would get, and which sites would get the same one."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path

from ..exhibit.renderer import FileFormat
from ..messages import Message
from ..messages import building as say
from ..sites import Problem, Reading, SiteError
from ..sites.pictures import PICTURE_FIELDS, picture_paths, read_picture
from ..sites.problems import error
from ..sites.values.units import Typed
from .folder import digest
from .job import Output
from .names import output_stem

ALL_FORMATS: tuple[FileFormat, ...] = ("pdf", "docx", "html", "kml")


@dataclass
class Target:
    """One site, and the files that a build would write for it."""

    reading: Reading
    stem: str | None
    outputs: tuple[Output, ...]
    clash: Problem | None = None

    @cached_property
    def source(self) -> Path | None:
        """None for a site that a program made."""
        source = self.reading.origin.position.source
        return Path(source).resolve() if source else None

    @cached_property
    def source_digest(self) -> str:
        return digest(str(Path(self.reading.origin.position.source).absolute()))

    @cached_property
    def site_digest(self) -> str:
        site = self.reading.site
        if site is None:
            return ""
        # A picture counts by its content, so that it may move with its site file.
        ignored = PICTURE_FIELDS | {"antennas": {"__all__": {"filed"}}}
        pictures = {field: _picture_digest(path) for field, path in picture_paths(site).items()}
        return digest(repr((_as_typed(site.model_dump(exclude=ignored, warnings=False)), pictures)))

    @property
    def possible_names(self) -> list[str]:
        """Every file that any run could have written for this site."""
        return [output.name for output in _outputs(self.stem, ALL_FORMATS, signs=True)]


def _picture_digest(path: str) -> str:
    try:
        status = Path(path).stat()
        return _content_digest(path, status.st_mtime_ns, status.st_ctime_ns, status.st_size)
    except (OSError, SiteError):
        return "unreadable"


@lru_cache(maxsize=64)
def _content_digest(path: str, *version: int) -> str:
    """A fleet's one logo is read once."""
    return digest(read_picture(path))


def _as_typed(value: object) -> object:
    """The exhibit echoes its inputs, so 7 ft and 2.1336 m make different files."""
    if isinstance(value, dict):
        return {key: _as_typed(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_as_typed(item) for item in value]
    return value.text if isinstance(value, Typed) else value


def _outputs(stem: str | None, formats: Sequence[FileFormat], signs: bool) -> tuple[Output, ...]:
    kinds = {"": False, "-signs": True} if signs else {"": False}
    return tuple(
        Output(f"{stem}{ending}.{file_format}", file_format, is_signs)
        for ending, is_signs in kinds.items()
        for file_format in formats
        if stem and not (is_signs and file_format == "kml")
    )


def targets_of(
    readings: Iterable[Reading], formats: Sequence[FileFormat], signs: bool
) -> list[Target]:
    stems = ((reading, output_stem(reading)) for reading in readings)
    return [Target(reading, stem, _outputs(stem, formats, signs)) for reading, stem in stems]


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
                other.reading.origin.position for other, _ in claimants if other is not target
            )
            rival = purposes.get(key) or next((say.station_at(str(at)) for at in rivals), None)
            if rival and not target.clash:
                message = say.name_clash(name, rival, bool(target.reading.origin.stem))
                target.clash = target.reading.origin.locate(error(message))
