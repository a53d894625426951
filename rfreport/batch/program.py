"""Which program built a file. A version number alone would miss a change that did not raise it."""

from functools import cache
from pathlib import Path

from .folder import digest

PACKAGE = Path(__file__).parents[1]


@cache
def program_digest() -> str:
    """Of the code between a site file and its exhibit."""
    paths = sorted(
        path for layer in ("sites", "hazard", "exhibit") for path in (PACKAGE / layer).rglob("*.py")
    )
    # A checkout on Windows may have other line ends.
    sources = (path.read_bytes().replace(b"\r\n", b"\n") for path in paths)
    return digest(b"\0".join(sources))
