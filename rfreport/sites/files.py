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

from .problems import Position, Problem, SiteError, error, warning

T = TypeVar("T")

_PAUSES_S = (0.02, 0.05, 0.1, 0.2, 0.4, 0.8)
MEGABYTE = 1_000_000
MAX_UNPACKED_BYTES = 200 * MEGABYTE
# While this names a folder (resolved), no file outside it is read. The app sets it.
CONFINED_TO: ContextVar[Path | None] = ContextVar("confined_to", default=None)
OUTSIDE = "is outside the folder that the app was started on. Move or copy it into that folder."

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# What other code pages look like when they are read as Windows-1252.
_GARBLED = re.compile(r"[^\x00-\x7f]{3}|[£¥³¹¿¡ŸŽ¯ƒ‡ˆ‰¤][A-Za-zÀ-ÿ]|[A-Za-z][£¥¹¿Ÿ‚„‡¤]")


def refusal(path: Path, code: str, message: str) -> SiteError:
    """The error for a file that cannot be used at all."""
    return SiteError(error(code, message, at=Position(str(path))))


def is_outside(path: Path | str) -> bool:
    if (folder := CONFINED_TO.get()) is None:
        return False
    try:
        # By its name first: on Windows, resolving a network path would already contact its host.
        steps = (os.path.abspath, os.path.realpath)
        return not all(Path(step(path)).is_relative_to(folder) for step in steps)
    except (OSError, ValueError):
        return True


def patiently(action: Callable[[], T]) -> T:
    """OneDrive and virus scanners hold a new file for a moment, which Windows calls no access."""
    for pause in _PAUSES_S:
        with suppress(PermissionError):
            return action()
        time.sleep(pause)
    return action()


def read_bytes(path: Path, limit: int) -> bytes:
    if is_outside(path):
        raise refusal(path, "outside-folder", f"This file {OUTSIDE}")
    try:
        if not path.is_file():
            raise refusal(path, "file-not-found", "There is no such file. Check the name.")
        with patiently(lambda: path.open("rb")) as file:
            data = file.read(limit + 1)
    except OSError as cause:
        message = f"The file cannot be read ({cause.strerror}). Close it in other programs."
        raise refusal(path, "unreadable-file", message) from cause
    if len(data) > limit:
        message = f"The file is larger than the limit of {limit // MEGABYTE} MB. Split it."
        raise refusal(path, "file-too-large", message)
    return data


def check_unpacked_size(path: Path, data: bytes) -> None:
    """Word and Excel files are zip archives, and a small one can unpack to any size."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            limit = MAX_UNPACKED_BYTES // MEGABYTE
            message = f"The file unpacks to more than the limit of {limit} MB. Split it."
            raise refusal(path, "file-too-large", message)


def read_text(path: Path, limit: int, problems: list[Problem]) -> str:
    """The file's text, with every line ending as a line feed."""
    data = read_bytes(path, limit)
    encoding = encoding_of(data)
    text = data.decode(encoding, errors="replace")
    text = text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")
    if stray := re.search("[\0\ufffd]", text):
        message = "This line is not text in a known encoding. Type it again and save as UTF-8."
        at = Position(str(path), text.count("\n", 0, stray.start()) + 1)
        raise SiteError(error("unknown-encoding", message, at=at))
    if encoding == "cp1252" and (garbled := _GARBLED.search(text)):
        message = (
            f'Read as Windows-1252, this line holds "{garbled[0]}". '
            "If that is not what you typed, save the file as UTF-8."
        )
        line = text.count("\n", 0, garbled.start()) + 1
        problems.append(warning("guessed-encoding", message, at=Position(str(path), line)))
    return text


def encoding_of(data: bytes) -> str:
    for mark, encoding in _MARKS:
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
