"""The firm's letterhead and signer: one shared file, which stations extend."""

import os
from dataclasses import dataclass
from pathlib import Path

from ...sites import RfreportError
from .draft import Draft, plain
from .folder import Folder
from .site_text import SiteFile

FIRM = "_firm.yaml"
BLANK_FIRM = (
    "# What the firm's exhibits share. Mitigation measures belong in each station's file.\n"
)
# No verdict rests on any of these.
_HARMLESS = {"logo", "letterhead", "prepared_by", "contact", "certification", "format"}
_HARMLESS |= {"licensee", "frn", "exhibit", "date", "notes", "layout", "paper", "digits"}


def facts_in(draft: Draft) -> list[str]:
    """The keys that would speak for a station that no one has looked at."""
    return [key for key in draft.whole.root.mapping if key not in _HARMLESS and key[0] != "_"]


@dataclass(frozen=True)
class Firm:
    folder: Folder

    @property
    def path(self) -> Path:
        return self.folder.path(FIRM)

    def text(self) -> str:
        return "".join(SiteFile.read(self.path).parts) if self.path.exists() else BLANK_FIRM

    def is_usable(self) -> bool:
        try:
            draft = Draft(self.path, self.text())
        except RfreportError:
            return False
        return bool(draft.whole.root.mapping and not draft.whole.problems and not facts_in(draft))

    def is_lacking_in(self, draft: Draft) -> bool:
        return self._name_from(draft) not in _extended(draft) and self.is_usable()

    def extended_by(self, draft: Draft) -> Draft:
        """It goes first, so that the station's other shared files and its own values prevail."""
        if not self.is_lacking_in(draft):
            return draft
        names = [self._name_from(draft), *_extended(draft)]
        return draft.with_field(("extends",), names, ("extends",))

    def _name_from(self, draft: Draft) -> str:
        return Path(os.path.relpath(self.folder.root / FIRM, draft.path.parent)).as_posix()


def _extended(draft: Draft) -> list[str]:
    listed = draft.own.root.mapping.get("extends")
    return [plain(item) for item in listed.items] if listed else []
