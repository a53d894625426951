"""The fingerprint of an output: digests of everything that its content depends on."""

import hashlib
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from ..exhibit.templates import Templates
from ..sites import Site, SiteError
from ..sites.pictures import PICTURE_FIELDS, picture_paths, read_picture
from ..sites.problems import WITHHOLDING_CODES
from ..sites.values.units import Typed
from ..version import __version__

_PACKAGE = Path(__file__).parents[1]


class Fingerprint(NamedTuple):
    """It includes no path or time, so the same inputs give the same bytes on any computer."""

    site: str = ""  # the resolved values, the pictures and the previous version
    program: str = ""  # the code that reads, calculates and prints
    recipe: str = ""  # the templates, the PDF engine and the version

    def __str__(self) -> str:
        return ".".join(self)

    @staticmethod
    def parse(text: str) -> "Fingerprint":
        return Fingerprint(*text.split(".", 2))


def digest(content: bytes | str) -> str:
    data = content.encode(errors="backslashreplace") if isinstance(content, str) else content
    return hashlib.sha256(data).hexdigest()[:32]


def site_digest(site: Site | None) -> str:
    """Digest the resolved values, whichever files, columns or defaults they came from."""
    if site is None:
        return ""
    # A picture counts by its content, so that it may move with its site file.
    filed: Any = {"filed": True, "bands": {"__all__": {"filed"}}}
    ignored: dict[str, Any] = PICTURE_FIELDS | {"antennas": {"__all__": filed}}
    values = _as_typed(site.model_dump(exclude=ignored, warnings=False))
    pictures = {field: _picture_digest(path) for field, path in picture_paths(site).items()}
    # A cell that could not be read has no value, but it withholds the claim of compliance.
    unread = [(p.field, p.message) for p in site.origin.warnings if p.code in WITHHOLDING_CODES]
    heading_maps = [each.heading_map for each in site.origin.headings[:1] if each.heading_map]
    return digest(repr((values, pictures, unread, _previous(site), *heading_maps)))


def _previous(site: Site) -> object:
    """Return what the exhibit uses of the previous version, which excludes its path and layout."""
    if site.previous is None:
        return None
    from ..previous import previous_version

    try:
        earlier = previous_version(site)
    except SiteError:
        return "unreadable"
    return earlier and (site_digest(earlier.site), earlier.corrections, earlier.is_whole)


def recipe_digest(templates: Templates, file_format: str, engine: str | None) -> str:
    return digest(
        f"{__version__} {templates.fingerprint()} {engine if file_format == 'pdf' else ''}"
    )


@cache
def program_digest() -> str:
    """Digest the source code. A version number alone would miss a change that did not raise it."""
    layers = ("messages", "sites", "hazard", "exhibit")
    paths = sorted(path for layer in layers for path in (_PACKAGE / layer).rglob("*.py"))
    # A checkout on Windows may have other line ends.
    sources = (path.read_bytes().replace(b"\r\n", b"\n") for path in paths)
    return digest(b"\0".join(sources))


def _picture_digest(path: str) -> str:
    try:
        status = Path(path).stat()
        return _content_digest(path, status.st_mtime_ns, status.st_ctime_ns, status.st_size)
    except (OSError, SiteError):
        return "unreadable"


@lru_cache(maxsize=64)
def _content_digest(path: str, *version: int) -> str:
    """`version` only keys the cache, so that a logo shared by a fleet is read once."""
    return digest(read_picture(path))


def _as_typed(value: object) -> object:
    """The exhibit echoes its inputs, so 7 ft and 2.1336 m make different files."""
    if isinstance(value, dict):
        return {key: _as_typed(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_as_typed(item) for item in value]
    if isinstance(value, Typed):
        return float(value), value.text, value.entered, value.at_mhz, value.remark
    return value
