"""The picture files that a site names."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ..messages import input_files as messages
from .files import MEGABYTE, is_outside, read_bytes
from .model import Site
from .problems import Problem, error

MAX_BYTES = 60 * MEGABYTE
PATH_KEYS = ("logo", "file", "previous")  # whose value names a file
# For `model_dump`, to leave out where the pictures and the previous version are kept.
PICTURE_FIELDS: dict[str, Any] = {
    "logo": True,
    "previous": True,
    "photos": {"__all__": {"file"}},
    "backdrop": {"file"},
}


def picture_paths(site: Site) -> dict[str, str]:
    """Return the path of each picture, by the field that names it."""
    paths = {f"photos[{index}].file": photo.file for index, photo in enumerate(site.photos)}
    single = {"logo": site.logo, "backdrop.file": site.backdrop and site.backdrop.file}
    return paths | {field: path for field, path in single.items() if path}


def beside(source: str, name: str) -> str:
    """Resolve `name` relative to the folder of `source`, the file that names it."""
    return os.path.normpath(Path(source).parent / name.replace("\\", "/"))


def missing_pictures(site: Site) -> Iterator[Problem]:
    for field, path in picture_paths(site).items():
        if is_outside(path):
            yield error(messages.outside_folder("picture"), field)
        elif not os.path.isfile(path):  # noqa: PTH113 (never raises)
            yield error(messages.picture_not_found(path), field)


def read_picture(path: str) -> bytes:
    return read_bytes(Path(path), MAX_BYTES)
