"""The output folder, and its record of what each file was built from."""

import contextlib
import hashlib
import json
import os
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass
from pathlib import Path

from ..sites.files import patiently
from .writing import WriteError, explained, write_whole

RECORD_NAME = ".rfreport-built.jsonl"


def digest(content: bytes | str) -> str:
    data = content.encode(errors="backslashreplace") if isinstance(content, str) else content
    return hashlib.sha256(data).hexdigest()[:32]


def is_one_file(first: Path, second: Path | None) -> bool:
    """Also where the two differ in letter case, on a disk that ignores it."""
    try:
        return str(first).casefold() == str(second).casefold() and (
            first == second or first.samefile(str(second))
        )
    except OSError:
        return False


@dataclass(frozen=True)
class Stamp:
    """Digests of what a file was made from."""

    source: str = ""  # the input file's path
    site: str = ""  # the resolved values
    recipe: str = ""  # the templates, the engine and the program's version
    program: str = ""  # the code that reads, calculates and prints; older records lack it

    def has_results_of(self, other: "Stamp") -> bool:
        """Files that differ only in their recipe still state the same figures and verdict."""
        return (self.site, self.program) == (other.site, other.program)


@dataclass(frozen=True)
class Built:
    """One line of the record."""

    stamp: Stamp
    content: str
    path: str | None = None  # of the source, from the folder; older records lack it
    station: str | None = None
    covers: Mapping[str, str] | None = None  # for a file made from others: their contents


class OutputFolder:
    """The record is a log with a line a file, so an interrupted run loses none of its work."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._log = path / RECORD_NAME
        self.built: dict[str, Built] = {}
        self._changed = False
        with contextlib.suppress(OSError):
            for line in patiently(self._log.read_bytes).splitlines():
                with contextlib.suppress(ValueError, TypeError, KeyError):  # a line cut short
                    entry = json.loads(line)
                    more = (entry.get(key) for key in ("path", "station", "covers"))
                    self.built[entry["file"]] = Built(
                        Stamp(**entry["stamp"]), entry["content"], *more
                    )
        self._by_folded = {name.casefold(): name for name in self.built}

    def recorded_name(self, name: str) -> str:
        """Names that differ only in letter case are one file on Windows and macOS."""
        return name if name in self.built else self._by_folded.get(name.casefold(), name)

    def take_name(self, name: str) -> None:
        """A file that was built under another letter case gets this one."""
        old = self.recorded_name(name)
        if old == name or old not in self.built:
            return
        earlier, path = self.path / old, self.path / name
        with contextlib.suppress(OSError, WriteError):  # the build then says what is in its way
            if not path.exists() or is_one_file(earlier, path):
                patiently(lambda: earlier.rename(path))
                self.record({name: self.built.pop(old)})

    def relative(self, path: Path) -> str:
        """From the folder, so that it still holds when the two are moved together."""
        try:
            return Path(os.path.relpath(path.resolve(), self.path.resolve())).as_posix()
        except ValueError:  # on another drive
            return str(path.resolve())

    def locate(self, relative: str) -> Path:
        return Path(os.path.normpath(self.path.resolve() / relative))

    def exists(self, name: str) -> bool:
        return os.path.isfile(self.path / name)  # noqa: PTH113 (never raises)

    def stamp(self, name: str) -> Stamp | None:
        return self.built[name].stamp if name in self.built else None

    def is_current(self, name: str, stamp: Stamp) -> bool:
        built = self.stamp(name)
        if not built or not built.has_results_of(stamp) or built.recipe != stamp.recipe:
            return False
        # Editing a Word file is what it is for. Any other file that differs is damaged.
        return (
            self.exists(name)
            if name.endswith(".docx")
            else self._content(name) == self.built[name].content
        )

    def holds(self, name: str, content: bytes) -> bool:
        return self._content(name) == digest(content)

    def holds_users_work(self, name: str, replacement: bytes) -> bool:
        """Whether the file there is neither what was built nor what would replace it."""
        built = self.built[name].content if name in self.built else None
        return self._content(name) not in (None, built, digest(replacement))

    def names_built_from(self, source: str) -> list[str]:
        return [name for name, built in self.built.items() if built.stamp.source == source]

    def contents(self, files: Iterable[Path]) -> dict[str, str]:
        return {
            file.name: self.built[file.name].content for file in files if file.name in self.built
        }

    def write(self, files: Mapping[str, tuple[bytes, Built]]) -> None:
        try:
            write_whole({self.path / name: content for name, (content, _) in files.items()})
        finally:
            # After a failure or an interrupt, only some of them may have taken their places.
            self.record(
                {
                    name: built
                    for name, (_, built) in files.items()
                    if self._content(name) == built.content
                }
            )

    def tidy(self) -> None:
        """Drop the log's superseded lines. The log is valid without this."""
        if self._changed:
            with contextlib.suppress(WriteError):
                write_whole({self._log: b"".join(map(self._line, sorted(self.built)))})

    def record(self, files: Mapping[str, Built]) -> None:
        if changed := {
            name: built for name, built in files.items() if self.built.get(name) != built
        }:
            self.built |= changed
            self._changed = True
            with explained(self._log), patiently(lambda: self._log.open("ab")) as log:
                log.write(b"".join(map(self._line, changed)))

    def _line(self, name: str) -> bytes:
        values = {
            key: value for key, value in asdict(self.built[name]).items() if value is not None
        }
        # The line feed comes first, so a line that was cut short cannot spoil the next.
        return b"\n" + json.dumps({"file": name} | values).encode()

    def _content(self, name: str) -> str | None:
        try:
            return digest(patiently((self.path / name).read_bytes))
        except (FileNotFoundError, NotADirectoryError, IsADirectoryError):
            return None
        except OSError:
            return "unreadable"
