"""The output folder, and its record of which source each file was built from."""

import contextlib
import os
from collections.abc import Iterable, Mapping
from pathlib import Path

from ..sites.files import retry_io
from .fingerprint import Fingerprint
from .freshness import FileState, state_of
from .record import RECORD_NAME, RecordEntry, parse_record, record_line
from .writing import WriteError, as_write_error, write_atomically


def is_same_file(first: Path, second: Path | None) -> bool:
    """Whether two paths name the same file, even in different case on a disk that ignores case."""
    try:
        return str(first).casefold() == str(second).casefold() and (
            first == second or first.samefile(str(second))
        )
    except OSError:
        return False


class OutputFolder:
    """The record is a log with one line for each file, so an interrupted build loses nothing."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._log = path / RECORD_NAME
        self.built = parse_record(self.read(RECORD_NAME) or b"")
        self._changed = False
        self._by_folded = {name.casefold(): name for name in self.built}

    def recorded_name(self, name: str) -> str:
        """Names that differ only in letter case are one file on Windows and macOS."""
        return name if name in self.built else self._by_folded.get(name.casefold(), name)

    def take_name(self, name: str) -> None:
        """Rename a file that was built under the same name in a different letter case."""
        old = self.recorded_name(name)
        if old == name or old not in self.built:
            return
        earlier, path = self.path / old, self.path / name
        with contextlib.suppress(OSError, WriteError):  # the later write reports the error
            if not path.exists() or is_same_file(earlier, path):
                retry_io(lambda: earlier.rename(path))
                self.record({name: self.built.pop(old)})

    def relative(self, path: Path) -> str:
        """Return the path from this folder, which stays valid when both are moved together."""
        try:
            return Path(os.path.relpath(path.resolve(), self.path.resolve())).as_posix()
        except ValueError:  # on another drive
            return str(path.resolve())

    def locate(self, relative: str) -> Path:
        return Path(os.path.normpath(self.path.resolve() / relative))

    def exists(self, name: str) -> bool:
        return os.path.isfile(self.path / name)  # noqa: PTH113 (never raises)

    def read(self, name: str) -> bytes | None:
        """Return None if there is no such file, and no bytes if it cannot be read."""
        try:
            return retry_io((self.path / name).read_bytes) if self.exists(name) else None
        except OSError:
            return b""

    def state(self, name: str, wanted: Fingerprint) -> FileState:
        return state_of(name, self.read(name), wanted, self.built.get(name))

    def names_built_from(self, source: str) -> list[str]:
        return [name for name, built in self.built.items() if built.source == source]

    def contents(self, files: Iterable[Path]) -> dict[str, str]:
        """Return the last recorded digest of each file, by name."""
        return {
            file.name: self.built[file.name].content for file in files if file.name in self.built
        }

    def write(self, files: Mapping[str, tuple[bytes, RecordEntry]]) -> None:
        write_atomically({self.path / name: content for name, (content, _) in files.items()})
        self.record({name: built for name, (_, built) in files.items()})

    def tidy(self) -> None:
        """Drop the log's superseded lines. The log is valid without this."""
        if self._changed:
            lines = (record_line(name, self.built[name]) for name in sorted(self.built))
            with contextlib.suppress(WriteError):
                write_atomically({self._log: b"".join(lines)})

    def record(self, files: Mapping[str, RecordEntry]) -> None:
        if changed := {
            name: built for name, built in files.items() if self.built.get(name) != built
        }:
            self.built |= changed
            self._changed = True
            with as_write_error(self._log), retry_io(lambda: self._log.open("ab")) as log:
                log.write(b"".join(record_line(*each) for each in changed.items()))
