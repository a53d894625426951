"""The last line of a copied template, which names its release and shows whether it was edited."""

import hashlib
import re
from pathlib import Path
from typing import NamedTuple

from ..version import __version__

_STAMP = re.compile(
    r"(?:\{#|/\*|<!--) Copied from rfreport (\d\S*) \((\w+)\)\. Keep this line\. (?:#\}|\*/|-->)\n?"
)
_COMMENTS = {".html": "{{# {} #}}", ".css": "/* {} */"}


class Stamp(NamedTuple):
    version: str
    digest: str  # of the template as it was copied


def stamped(name: str, source: str) -> str:
    """The template with its stamp. That is the last line, since an XML file's first is fixed."""
    words = f"Copied from rfreport {__version__} ({digest_of(source)}). Keep this line."
    return source + _COMMENTS.get(Path(name).suffix, "<!-- {} -->").format(words) + "\n"


def split_stamp(text: str) -> tuple[str, Stamp | None]:
    found = _STAMP.search(text)
    return _STAMP.sub("", text), Stamp(found[1], found[2]) if found else None


def significant_lines(source: str) -> list[str]:
    """The lines without indentation or blank lines, since changes to those are not an edit."""
    return [" ".join(words) for words in map(str.split, source.splitlines()) if words]


def digest_of(source: str) -> str:
    return hashlib.sha256("\n".join(significant_lines(source)).encode()).hexdigest()[:12]
