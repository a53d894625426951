"""The app's folder: checked paths inside it, unused file names, and detection of changes."""

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from ...batch.fingerprint import digest
from ...batch.names import safe_stem
from ...batch.writing import as_write_error
from ...messages.input_files import outside_folder
from ...sites import RfreportError
from ...sites.files import is_outside, retry_io
from ...sites.loading import SHEET_SUFFIXES, SUFFIXES, YAML_SUFFIXES
from ...sites.problems import error
from ...sites.values.text import PICTURE_SUFFIXES

# An underscore keeps each of these out of the list.
OUTPUT, DELETED, PICTURES, PREVIOUS = "_exhibits", "_deleted", "_pictures", "_previous"
_MAX_HASHED_BYTES = 100_000


@dataclass(frozen=True)
class Folder:
    root: Path  # resolved

    def path(self, name: str | Path) -> Path:
        path = Path(os.path.normpath(self.root / name))
        if is_outside(path):
            raise RfreportError(error(outside_folder()))
        return path

    def name_of(self, path: Path | str) -> str:
        path = Path(path)
        return (
            path.relative_to(self.root).as_posix() if path.is_relative_to(self.root) else path.name
        )

    def read(self, path: Path) -> bytes:
        with as_write_error(path):
            return retry_io(self.path(path).read_bytes)

    def free_path(self, folder: Path, stem: str, suffix: str, avoided: Iterable[str] = ()) -> Path:
        """A path that is not in use, with a name that the list does not hide."""
        stem, folder = listed_stem(stem), self.path(folder)
        # Outputs are named by the stem, so no two site files may share one, and no two sheets.
        suffixes = next(
            (each for each in (YAML_SUFFIXES, SHEET_SUFFIXES) if suffix in each), [suffix]
        )
        present = (path.stem for path in folder.glob("*") if path.suffix.lower() in suffixes)
        taken = {each.casefold() for each in (*present, *avoided)}
        names = (f"{stem} {n}" if n > 1 else stem for n in count(1))
        return folder / (next(name for name in names if name.casefold() not in taken) + suffix)

    def stamps(self) -> dict[Path, object]:
        """For each file that a station could be read from, something that changes when it does."""
        return {path: stamp_of(path) for path in self._files()}

    def _files(self) -> Iterator[Path]:
        for parent, folders, names in os.walk(self.root):
            folders[:] = [n for n in folders if n not in (OUTPUT, DELETED) and n[0] != "."]
            read = (name for name in names if name.lower().endswith((*SUFFIXES, *PICTURE_SUFFIXES)))
            yield from (Path(parent, name) for name in read if not name.startswith("~$"))


def listed_stem(text: str) -> str:
    """A safe file name, without the leading characters that would hide it from the list."""
    return safe_stem(safe_stem(text).lstrip("_~$. -"))


def stamp_of(path: Path) -> object:
    try:
        status = path.stat()
        # Some file systems round times to two seconds, and changing a digit keeps the size.
        is_small = path.suffix.lower() in SUFFIXES and status.st_size < _MAX_HASHED_BYTES
        if is_small and path.is_file() and not is_outside(path):
            return digest(path.read_bytes())
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size
