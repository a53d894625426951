"""The output folder, and its record of what each file was built from."""

import contextlib
import hashlib
import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from pathlib import Path

from .writing import WriteError, explained, write_whole

RECORD_NAME = ".rfreport-built.jsonl"


def digest(content: bytes | str) -> str:
    data = content.encode(errors="backslashreplace") if isinstance(content, str) else content
    return hashlib.sha256(data).hexdigest()[:32]


@dataclass(frozen=True)
class Stamp:
    """Digests of what a file was made from."""

    source: str = ""  # the input file's path
    site: str = ""  # the resolved values
    recipe: str = ""  # the templates, the engine and the program's version


class OutputFolder:
    """The record is a log with a line a file, so an interrupted run loses none of its work."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._log = path / RECORD_NAME
        self._built: dict[str, tuple[Stamp, str]] = {}
        self._changed = False
        with contextlib.suppress(OSError):
            for line in self._log.read_bytes().splitlines():
                with contextlib.suppress(ValueError, TypeError, KeyError):  # a line cut short
                    entry = json.loads(line)
                    self._built[entry["file"]] = (Stamp(**entry["stamp"]), entry["content"])

    def exists(self, name: str) -> bool:
        return self._content(name) is not None

    def stamp(self, name: str) -> Stamp | None:
        return self._built[name][0] if name in self._built else None

    def is_current(self, name: str, stamp: Stamp) -> bool:
        built = self.stamp(name)
        if not built or (built.site, built.recipe) != (stamp.site, stamp.recipe):
            return False
        # Editing a Word file is what it is for. Any other file that differs is damaged.
        content = self._content(name)
        return content is not None if name.endswith(".docx") else content == self._built[name][1]

    def holds(self, name: str, content: bytes) -> bool:
        return self._content(name) == digest(content)

    def holds_users_work(self, name: str, replacement: bytes) -> bool:
        """Whether the file there is neither what was built nor what would replace it."""
        built = self._built[name][1] if name in self._built else None
        return self._content(name) not in (None, built, digest(replacement))

    def names_built_from(self, source: str) -> list[str]:
        return [name for name, (stamp, _) in self._built.items() if stamp.source == source]

    def write(self, files: Mapping[str, tuple[bytes, Stamp]]) -> None:
        try:
            write_whole({self.path / name: content for name, (content, _) in files.items()})
        finally:
            # After a failure or an interrupt, only some of them may have taken their places.
            built = {name: (stamp, digest(content)) for name, (content, stamp) in files.items()}
            self._record(
                {name: pair for name, pair in built.items() if self._content(name) == pair[1]}
            )

    def tidy(self) -> None:
        """Drop the log's superseded lines. The log is valid without this."""
        if self._changed:
            with contextlib.suppress(WriteError):
                write_whole({self._log: b"".join(map(self._line, sorted(self._built)))})

    def _record(self, built: Mapping[str, tuple[Stamp, str]]) -> None:
        if built:
            self._built |= built
            self._changed = True
            with explained(self._log), self._log.open("ab") as log:
                log.write(b"".join(map(self._line, built)))

    def _line(self, name: str) -> bytes:
        stamp, content = self._built[name]
        # The line feed comes first, so a line that was cut short cannot spoil the next.
        return (
            b"\n" + json.dumps({"file": name, "stamp": asdict(stamp), "content": content}).encode()
        )

    def _content(self, name: str) -> str | None:
        try:
            return digest((self.path / name).read_bytes())
        except (FileNotFoundError, NotADirectoryError, IsADirectoryError):
            return None
        except OSError:
            return "unreadable"
