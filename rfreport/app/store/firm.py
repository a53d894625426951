"""The firm's file, as the app edits it. The loader applies it to every station."""

import os
from dataclasses import dataclass
from pathlib import Path

from ...sites import RfreportError
from ...sites.firm import FIRM_FILE, FIRM_KEYS
from .draft import Draft
from .folder import Folder
from .site_text import SiteFile

BLANK_FIRM = (
    "# What the firm's exhibits share. Mitigation measures belong in each station's file.\n"
)
# These keys do not affect compliance either, but a station gets them only through `extends`.
_PREFERENCES = {"licensee", "frn", "exhibit", "date", "notes", "layout", "paper", "digits"}


def station_keys_in(draft: Draft) -> list[str]:
    """The keys that describe a station, and so must not apply to every station by default."""
    harmless = {*FIRM_KEYS, *_PREFERENCES, "format"}
    return [key for key in draft.whole.root.mapping if key not in harmless and key[0] != "_"]


@dataclass(frozen=True)
class Firm:
    folder: Folder

    @property
    def path(self) -> Path:
        return self.folder.path(FIRM_FILE)

    def text(self) -> str:
        return "".join(SiteFile.read(self.path).parts) if self.path.exists() else BLANK_FIRM

    def extended_by(self, new: Draft) -> Draft:
        """A new station extends the file only if that adds something, such as a paper size."""
        try:
            firm = Draft(self.path, self.text())
        except RfreportError:
            return new
        if (
            firm.whole.problems
            or station_keys_in(firm)
            or not _PREFERENCES & set(firm.whole.root.mapping)
        ):
            return new
        name = Path(os.path.relpath(self.path, new.path.parent)).as_posix()
        return new.with_field(("extends",), [name], ("extends",))
