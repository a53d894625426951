"""Write files atomically, so that a failure never leaves a partly written file."""

import contextlib
import secrets
from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import Path

from ..messages import building as say
from ..sites.files import retry_io
from ..sites.problems import Position, RfreportError, error


class WriteError(RfreportError):
    """An output could not be written. Any earlier file of that name is as it was."""


@contextlib.contextmanager
def as_write_error(path: Path) -> Iterator[None]:
    """Turn an OSError into a WriteError that tells the user what to do."""
    try:
        yield
    except OSError as cause:
        raise WriteError(
            error(say.cannot_write(cause.strerror, cause.errno), at=Position(str(path)))
        ) from cause


def remove(path: Path) -> None:
    with as_write_error(path):
        retry_io(partial(path.unlink, missing_ok=True))


def write_atomically(files: Mapping[Path, bytes]) -> None:
    """Write every file under a temporary name, and rename them only when all are written."""
    temporaries = {path: path.with_name(f".rfreport-{secrets.token_hex(6)}.tmp") for path in files}
    try:
        for path, content in files.items():
            with as_write_error(path):
                path.parent.mkdir(parents=True, exist_ok=True)
                temporaries[path].write_bytes(content)
        for path, temporary in temporaries.items():
            with as_write_error(path):
                retry_io(partial(temporary.replace, path))
    finally:
        for temporary in temporaries.values():
            with contextlib.suppress(WriteError):
                remove(temporary)


def write_new(path: Path, content: bytes) -> None:
    """Write a file that must not exist yet."""
    with as_write_error(path):
        if path.exists() or path.is_symlink():
            raise WriteError(error(say.file_exists(), at=Position(str(path))))
    write_atomically({path: content})
