"""Files that are written whole or not at all."""

import contextlib
import errno
import secrets
from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import Path

from ..sites.files import patiently
from ..sites.problems import Position, RfreportError, error

_FIXES = {
    errno.ENOSPC: "The disk is full. Free some space and run again.",
    errno.EDQUOT: "The disk quota is used up. Free some space and run again.",
    errno.EROFS: "The folder is read-only. Choose another.",
    errno.EACCES: "If it is open in a viewer, close it. If the folder is read-only, use another.",
}


class WriteError(RfreportError):
    """An output could not be written. Any earlier file of that name is as it was."""


@contextlib.contextmanager
def explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as cause:
        fix = _FIXES.get(cause.errno or 0, "Check the folder, or choose another.")
        message = f"This could not be written ({cause.strerror}). {fix}"
        raise WriteError(error("cannot-write", message, at=Position(str(path)))) from cause


def remove(path: Path) -> None:
    with explained(path):
        patiently(partial(path.unlink, missing_ok=True))


def write_whole(files: Mapping[Path, bytes]) -> None:
    """No file takes its place until all have been written beside their places."""
    temporaries = {path: path.with_name(f".rfreport-{secrets.token_hex(6)}.tmp") for path in files}
    try:
        for path, content in files.items():
            with explained(path):
                path.parent.mkdir(parents=True, exist_ok=True)
                temporaries[path].write_bytes(content)
        for path, temporary in temporaries.items():
            with explained(path):
                patiently(partial(temporary.replace, path))
    finally:
        for temporary in temporaries.values():
            with contextlib.suppress(WriteError):
                remove(temporary)


def write_new(path: Path, content: bytes) -> None:
    """Refuses to replace a file."""
    with explained(path):
        if path.exists() or path.is_symlink():
            message = "This file already exists, and is left as it is. Choose another name."
            raise WriteError(error("file-exists", message, at=Position(str(path))))
    write_whole({path: content})
