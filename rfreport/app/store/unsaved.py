"""Work that is not saved yet, kept outside the folder so that it outlives its tab and the app."""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pydantic import BaseModel, Field, ValidationError

from ...batch.fingerprint import digest
from ...batch.writing import remove, write_atomically
from ...sites import RfreportError
from ..old_exhibits import OldExhibit
from .folder import Folder
from .site_text import SiteFile


class Unsaved(BaseModel):
    key: str  # identifies the tab's work; for a station with no file yet, it is the draft key
    file: str = ""
    site: int = 0
    draft: str = ""
    name: str = ""
    stored: str = ""  # the text that the work began with
    version: str = ""
    text: str = ""
    values: dict[str, str] = {}
    ids: dict[str, str] = {}  # the page's identities for the entries of `text`
    edits: list[dict[str, Any]] = []  # the page's edits that come after `values`
    old_exhibit: OldExhibit | None = None
    copy_of: str = Field(default="", exclude=True)  # the draft that a second tab started from

    @property
    def is_changed(self) -> bool:
        return self.text != self.stored or bool(self.values or self.edits)

    def is_of(self, file: str, site: int | None = None) -> bool:
        """Whether it changes that stored file, or that site of it."""
        return not self.draft and self.file == file and site in (None, self.site)


@dataclass(frozen=True)
class UnsavedWork:
    folder: Path
    sites: Folder

    def path_of(self, key: str) -> Path:
        return self.folder / f"{digest(key)}.json"

    def get(self, key: str) -> Unsaved | None:
        return _read(self.path_of(key))

    def all(self) -> list[Unsaved]:
        """The newest first."""
        times = {}
        for path in self.folder.glob("*.json"):
            with suppress(OSError):  # it has just been saved
                times[path] = path.stat().st_mtime_ns
        found = map(_read, sorted(times, key=times.__getitem__, reverse=True))
        return [self._located(each) for each in found if each]

    def _located(self, work: Unsaved) -> Unsaved:
        """Update the index, since another program may have added or removed a site in the file."""
        if not work.draft:
            with suppress(RfreportError):
                stored = SiteFile.read(self.sites.path(work.file))
                work.site = stored.number_of(work.stored, work.site)
        return work

    def store(self, work: Unsaved) -> None:
        if work.is_changed or work.old_exhibit:
            write_atomically({self.path_of(work.key): work.model_dump_json().encode()})
        else:
            self.drop(work.key)

    def drop(self, key: str) -> None:
        remove(self.path_of(key))


def _read(path: Path) -> Unsaved | None:
    try:
        return Unsaved.model_validate_json(path.read_bytes())
    except (OSError, ValidationError):
        return None
