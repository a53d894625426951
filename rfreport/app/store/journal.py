"""Changes to the folder, with undo and redo. A change that fails halfway is rolled back."""

import os
import secrets
import stat
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from ...batch.writing import as_write_error, remove, write_atomically
from ...messages import app_folder as say
from ...sites.files import refusal, retry_io
from ...sites.problems import RfreportError, error

Contents = dict[Path, bytes | None]  # None where there is no file
_MAX_STEPS = 50


@dataclass(frozen=True)
class Change:
    label: str  # such as: delete "Truck 4"
    files: Contents
    remark: str = ""  # an explanation that is shown after the change


@dataclass(frozen=True)
class _Step:
    label: str
    before: Contents
    after: Contents
    # New at each undo and redo, so that a request that is repeated or late finds no step.
    key: str = field(default_factory=lambda: secrets.token_hex(8))


@dataclass
class Journal:
    root: Path
    done: list[_Step] = field(default_factory=list)
    undone: list[_Step] = field(default_factory=list)

    def apply(self, change: Change) -> None:
        before = _contents(change.files)
        if before != change.files:
            self._write(change.files, before)
            self.done = [*self.done[1 - _MAX_STEPS :], _Step(change.label, before, change.files)]
            self.undone = []

    def undo(self, key: str) -> str:
        """Undo the last step, if `key` identifies it, and return its label."""
        step = self._last(self.done, key)
        self._replay(self.done, self.undone, step.after, step.before)
        return step.label

    def redo(self, key: str) -> str:
        step = self._last(self.undone, key)
        self._replay(self.undone, self.done, step.before, step.after)
        return step.label

    def _last(self, steps: list[_Step], key: str) -> _Step:
        if not steps or steps[-1].key != key:
            raise RfreportError(error(say.other_step_is_last()))
        return steps[-1]

    def _replay(
        self, source: list[_Step], target: list[_Step], now: Contents, then: Contents
    ) -> None:
        found = _contents(now)
        if changed := [path.name for path in now if found[path] != now[path]]:
            source.pop()
            raise RfreportError(error(say.step_outdated(changed[0])))
        self._write(then, now)
        step = source.pop()
        target.append(_Step(step.label, step.before, step.after))

    def _write(self, files: Contents, before: Contents) -> None:
        """Files are removed last, except for a file that is renamed only in letter case."""
        variants, written = _case_variants(files), []
        try:
            for path in sorted(files, key=lambda p: (files[p] is None) != (p in variants)):
                self._write_one(path, files[path])
                written.append(path)
        except RfreportError:
            for path in reversed(written):
                with suppress(RfreportError):
                    self._write_one(path, before[path])
            raise

    def _write_one(self, path: Path, content: bytes | None) -> None:
        if content is not None:
            return _overwrite(path, content)
        remove(path)
        with suppress(OSError):  # at the first folder that is not empty
            for folder in (each for each in path.parents if self.root in each.parents):
                folder.rmdir()


def _overwrite(path: Path, content: bytes) -> None:
    """A link stays a link, and a file keeps its permissions."""
    target = path.resolve()
    with as_write_error(target):
        if not target.exists():
            return write_atomically({path: content})
        mode = target.stat().st_mode
        if retry_io(target.read_bytes) == content:
            return None
        if not mode & stat.S_IWUSR or not os.access(target, os.W_OK):
            raise refusal(path, say.read_only())
        write_atomically({target: content})
    with suppress(OSError):  # the content has been saved even if this fails
        target.chmod(stat.S_IMODE(mode))


def _case_variants(files: Mapping[Path, object]) -> set[Path]:
    """Paths that are one file on a disk that ignores case."""
    by_name: dict[str, list[Path]] = {}
    for path in files:
        by_name.setdefault(str(path).casefold(), []).append(path)
    return {path for paths in by_name.values() if paths[1:] for path in paths}


def _contents(files: Mapping[Path, object]) -> Contents:
    variants, found = _case_variants(files), Contents()
    for path in files:
        with as_write_error(path):
            is_there = path.is_file() and (
                path not in variants or path.name in (each.name for each in path.parent.iterdir())
            )
            found[path] = retry_io(path.read_bytes) if is_there else None
    return found
