"""Find the files that paths, folders and patterns stand for."""

import glob
import os
from collections.abc import Collection, Iterable, Iterator
from pathlib import Path

from ..messages import input_files as messages
from .problems import Position, Problem, error

PathLike = str | os.PathLike[str]
HEADING_MAP_FILE = "_headings.yaml"  # the underscore keeps it from being read as a site
# Shared values, hidden files, and the lock files of Word and Excel.
_SKIPPED_PREFIXES = ("_", ".", "~$")


def as_list(paths: PathLike | Iterable[PathLike]) -> list[PathLike]:
    return [paths] if isinstance(paths, str | os.PathLike) else list(paths)


def find_files(
    paths: PathLike | Iterable[PathLike], suffixes: Collection[str]
) -> Iterator[Path | Problem]:
    """Yield each file once, in a fixed order, and a problem for each path that matches none."""
    seen = set()
    shared_only = []
    for path in map(Path, as_list(paths)):
        if path.name.startswith("_") and os.path.isfile(path):  # noqa: PTH113 (never raises)
            shared_only.append(path)  # a shell puts these in when it expands *.yaml
            continue
        found = list(_expand(path, suffixes))
        if not found:
            yield _nothing_found(path, suffixes)
        for file in found:
            if isinstance(file, Problem):
                yield file
            elif file.resolve() not in seen:
                seen.add(file.resolve())
                yield file
    if shared_only and not seen:
        yield error(messages.only_shared_files(), at=Position(str(shared_only[0])))


def _expand(path: Path, suffixes: Collection[str]) -> Iterator[Path | Problem]:
    if os.path.lexists(path):
        yield from _search(path, suffixes) if path.is_dir() else [path]
        return
    # Windows shells leave patterns to the program.
    for match in map(Path, sorted(glob.glob(str(path), recursive=True))):  # noqa: PTH207
        if any(
            part.startswith(_SKIPPED_PREFIXES) and part not in path.parts for part in match.parts
        ):
            continue
        if match.is_dir():
            yield from _search(match, suffixes)
        elif match.suffix.lower() in suffixes:
            yield match


def _search(folder: Path, suffixes: Collection[str]) -> Iterator[Path | Problem]:
    faults: list[OSError] = []
    for parent, folders, files in os.walk(folder, onerror=faults.append):
        folders[:] = sorted(name for name in folders if not name.startswith(_SKIPPED_PREFIXES))
        for name in sorted(files):
            if not name.startswith(_SKIPPED_PREFIXES) and Path(name).suffix.lower() in suffixes:
                yield Path(parent, name)
    for fault in faults:
        yield error(messages.unreadable_folder(fault.strerror), at=Position(str(fault.filename)))


def _nothing_found(path: Path, suffixes: Collection[str]) -> Problem:
    at = Position(str(path))
    if os.path.lexists(path):
        return error(messages.empty_folder(tuple(suffixes)), at=at)
    return error(messages.nothing_matches(), at=at)
