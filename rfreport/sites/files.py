"""Read a user's file within a size limit, in whichever encoding it was saved."""

import codecs
import io
import os
import re
import time
import zipfile
from collections.abc import Callable
from contextlib import suppress
from contextvars import ContextVar
from pathlib import Path
from typing import TypeVar

from ..messages import Message
from ..messages import input_files as messages
from .problems import Position, Problem, SiteError, error, warning

T = TypeVar("T")

_PAUSES_S = (0.02, 0.05, 0.1, 0.2, 0.4, 0.8)
MEGABYTE = 1_000_000
MAX_UNPACKED_BYTES = 200 * MEGABYTE
# While this names a folder (resolved), no file outside it is read. The app sets it.
CONFINED_TO: ContextVar[Path | None] = ContextVar("confined_to", default=None)
# This is called with each path before it is read, so that the app knows which files to watch.
ON_READ: ContextVar[Callable[[Path], None] | None] = ContextVar("on_read", default=None)

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# What other code pages look like when they are read as Windows-1252.
_GARBLED = re.compile(r"[^\x00-\x7f]{3}|[£¥³¹¿¡ŸŽ¯ƒ‡ˆ‰¤][A-Za-zÀ-ÿ]|[A-Za-z][£¥¹¿Ÿ‚„‡¤]")


def refusal(path: Path, content: Message) -> SiteError:
    """Return the exception for a file that cannot be used at all."""
    return SiteError(error(content, at=Position(str(path))))


def is_outside(path: Path | str) -> bool:
    """Whether the path lies outside the folder to which the app confines reading."""
    if (folder := CONFINED_TO.get()) is None:
        return False
    try:
        # Test the unresolved path first: on Windows, resolving a network path contacts its host.
        steps = (os.path.abspath, os.path.realpath)
        return not all(Path(step(path)).is_relative_to(folder) for step in steps)
    except (OSError, ValueError):
        return True


def retry_io(action: Callable[[], T]) -> T:
    """Retry on PermissionError, which Windows raises while OneDrive or a scanner holds a file."""
    for pause in _PAUSES_S:
        with suppress(PermissionError):
            return action()
        time.sleep(pause)
    return action()


def read_bytes(path: Path, limit: int) -> bytes:
    if is_outside(path):
        raise refusal(path, messages.outside_folder())
    if on_read := ON_READ.get():
        on_read(path)
    try:
        if not path.is_file():
            raise refusal(path, messages.file_not_found())
        with retry_io(lambda: path.open("rb")) as file:
            data = file.read(limit + 1)
    except OSError as cause:
        raise refusal(path, messages.unreadable_file(cause.strerror)) from cause
    if len(data) > limit:
        raise refusal(path, messages.file_too_large(limit // MEGABYTE))
    return data


def check_unpacked_size(path: Path, data: bytes) -> None:
    """Word and Excel files are zip archives, and a small one can unpack to any size."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise refusal(path, messages.unpacks_too_large(MAX_UNPACKED_BYTES // MEGABYTE))


def read_text(path: Path, limit: int, problems: list[Problem]) -> str:
    """Return the file's text, with every line ending converted to a line feed."""
    data = read_bytes(path, limit)
    encoding = encoding_of(data)
    text = data.decode(encoding, errors="replace")
    text = text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")
    if stray := re.search("[\0\ufffd]", text):
        at = Position(str(path), text.count("\n", 0, stray.start()) + 1)
        raise SiteError(error(messages.unknown_encoding(), at=at))
    if encoding == "cp1252" and (garbled := _GARBLED.search(text)):
        at = Position(str(path), text.count("\n", 0, garbled.start()) + 1)
        problems.append(warning(messages.guessed_encoding(garbled[0]), at=at))
    return text


def encoding_of(data: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    # In UTF-16 every other byte of Latin text is zero.
    if data[1:200:2].count(0) > len(data[:200]) / 4:
        return "utf-16-le"
    if data[0:200:2].count(0) > len(data[:200]) / 4:
        return "utf-16-be"
    # UTF-8 with a stray byte is still UTF-8: as Windows-1252, all its accents would be garbled.
    accents = re.sub("[\0-\x7f]+", "", data.decode("utf-8", errors="replace"))
    return "cp1252" if accents.count("\ufffd") > len(accents) / 2 else "utf-8"
