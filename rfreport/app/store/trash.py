"""Deleted files. Each is kept as `_deleted/<time of deletion>/<original path>`."""

import datetime
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from ...messages.app_folder import not_in_trash
from ...sites.files import refusal
from ...sites.loading import YAML_SUFFIXES
from .folder import DELETED, Folder
from .journal import Change, Contents


@dataclass(frozen=True)
class Deleted:
    when: str
    file: str  # its original path


@dataclass(frozen=True)
class Trash:
    folder: Folder

    def path_for(self, path: Path) -> Path:
        now, name = f"{datetime.datetime.now():%Y-%m-%d %H.%M.%S}", self.folder.name_of(path)
        times = (f"{now} ({n})" if n > 1 else now for n in count(1))
        places = (self.folder.path(Path(DELETED, when, name)) for when in times)
        return next(place for place in places if not place.exists())

    def moving_in(self, path: Path) -> Contents:
        return {self.path_for(path): self.folder.read(path), path: None}

    def all(self) -> list[Deleted]:
        """The newest first."""
        top = self.folder.root / DELETED
        files = () if top.is_symlink() else top.glob("*/**/*")
        names = (path.relative_to(top).as_posix() for path in files if path.is_file())
        return [Deleted(*name.split("/", 1)) for name in sorted(names, reverse=True)]

    def restoring(self, deleted: Deleted) -> Change:
        kept = self.folder.path(Path(DELETED, deleted.when, deleted.file))
        if deleted not in self.all():
            raise refusal(kept, not_in_trash())
        path, remark, files = self.folder.path(deleted.file), "", Contents()
        is_station = path.suffix.lower() in YAML_SUFFIXES and not path.name.startswith("_")
        if path.exists() and is_station:
            path = self.folder.free_path(path.parent, path.stem, path.suffix)
            remark = f"Its name was taken, so it is now {path.name}."
        elif path.exists():  # two versions of a sheet would list each station twice
            files, remark = self.moving_in(path), "The file that it replaced is now under Deleted."
        files |= {path: self.folder.read(kept), kept: None}
        return Change(f"restore {deleted.file}", files, remark)
