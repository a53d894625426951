"""One station as its page has it: the stored site, with the page's unsaved changes laid over it."""

import re
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel

from ..audit.reading.importer import ImportedExhibit
from ..hazard import Review, review
from ..sites.files import refusal
from ..sites.loading import YAML_SUFFIXES, read_documents
from ..sites.tree import Document
from ..sites.validate import validate
from ..sites.yaml.extends import SharedFiles
from .form import Section, form_of, with_values
from .state import State
from .store.draft import NEW_STATION, Draft, node_at, plain
from .store.editing import steps_of
from .store.site_text import SiteFile


class Ask(BaseModel):
    """What a page sends."""

    file: str = ""
    site: int = 0
    draft: str = ""  # the key of a station that has no file yet; `file` is then what it copies
    version: str = ""  # of the file, when the page read it
    text: str | None = None  # the site's YAML, before `values`; None for the stored text
    values: dict[str, str] = {}
    add: Literal["antennas", "places", "areas", "photos"] | None = None
    entry: dict[str, str | list[list[str]]] = {}
    remove: str | None = None
    with_form: bool = False
    as_copy: bool = False


@dataclass(frozen=True)
class Station:
    document: Document
    stem: str | None
    draft: Draft | None = None  # None for a sheet's row
    version: str = ""
    imported: ImportedExhibit | None = None

    @cached_property
    def reviewed(self) -> Review:
        return review(validate(self.document, self.stem))

    @property
    def form(self) -> Section | None:
        """None if the text is so faulty that it has no keys to show."""
        root = self.document.root
        own = self.draft.own.root if self.draft else root
        return form_of(root, own) if isinstance(root.value, dict) else None

    @property
    def sources(self) -> dict[str, Any]:
        """For each field of an imported station, the old exhibit's entry."""
        if not self.imported:
            return {}
        read = self.imported.draft
        found = dict(read.site) | ({"places[0].distance": read.place} if read.place else {})
        for number, antenna in enumerate(read.antennas):
            found |= {f"antennas[{number}].{key}": each for key, each in antenna.inputs.items()}
            found |= {
                f"antennas[{number}].filed.{key}": each for key, each in antenna.filed.items()
            }
        return found


def open_station(ask: Ask, app: State) -> Station:
    path = app.folder.path(ask.file or "New station.yaml")
    if path.suffix.lower() not in YAML_SUFFIXES:
        return _row(path, ask.site)
    imported, stem, version = app.imports.get(ask.draft), None, ask.version
    text, first_line = imported.yaml if imported else NEW_STATION, 1
    stored = None
    if ask.file and ask.text is None:
        stored = SiteFile.read(path)
        text, version = stored.text_of(ask.site), stored.version
    if ask.file and not ask.draft and path.is_file():
        stored = stored or SiteFile.read(path)
        stem = path.stem if len(stored.sites) == 1 else None
        first_line = stored.first_line_of(ask.site) if ask.site < len(stored.sites) else 1
    draft = Draft(path, text if ask.text is None else ask.text, first_line)
    if ask.file and ask.draft and ask.text is None:
        draft = as_copy(draft)
    draft = with_values(draft, ask.values)
    if ask.add:
        if not node_at(draft.own.root, (ask.add,)) and plain(node_at(draft.whole.root, (ask.add,))):
            message = f"The {ask.add} come from a shared file. Add to them there."
            raise refusal(path, "cannot-edit", message)
        draft = draft.with_entry(ask.add, ask.entry)
    if ask.remove:
        draft = draft.without(steps_of(ask.remove))
    return Station(draft.whole, stem, draft, version, imported)


def as_copy(draft: Draft) -> Draft:
    """A doubt that was confirmed for one station is not confirmed for the next."""
    name = draft.whole.root.text_at("name") or "Station"
    values = {"name": f"{name[:190]} (copy)", "id": "", "confirmed": ""}
    return with_values(Draft(draft.path, re.sub(r"^--- *\r?\n", "", draft.text)), values)


def _row(path: Path, number: int) -> Station:
    for document, stem in islice(read_documents(path, SharedFiles()), max(number, 0), None):
        return Station(document, stem)
    raise refusal(
        path, "no-sites", "The sheet does not hold this station. Open it again from the list."
    )
