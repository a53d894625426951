"""The station that a page shows: the stored site, with the page's unsaved changes applied."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from pathlib import Path

from pydantic import BaseModel, Field

from ..audit.as_read import AS_READ, as_read
from ..hazard import Review, review
from ..messages import Audience
from ..messages import app_folder as say
from ..sites.files import refusal
from ..sites.loading import YAML_SUFFIXES, read_documents
from ..sites.model import SECTIONS, Site
from ..sites.row_links import MADE_OF_ROW
from ..sites.tree import Document, Node
from ..sites.validate import validate
from ..sites.yaml.extends import SharedFiles
from .form import form_of, with_values
from .form.bands import with_another_band, with_bands_nested
from .form.fields import Form
from .form.layout import ENTRIES
from .form.lengths import audience_of
from .old_exhibits import IMPORT_NOTES, OldExhibit
from .state import State
from .store.confirmations import after_removal
from .store.draft import NEW_STATION, Draft, node_at, plain
from .store.editing import Steps, steps_of
from .store.site_text import SiteFile

# These keys describe one filing, and would be wrong in a copy.
_NOT_COPIED = (
    "id",
    "call_sign",
    "file_number",
    "date",
    "confirmed",
    "previous",
    "revision",
    "purpose",
)
_LISTS = ("antennas", "bands", *ENTRIES)


class Address(BaseModel):
    file: str = ""
    site: int = 0  # the index of the station in its file
    draft: str = ""  # the key of a station that has no file yet; `file` is then what it copies


class StationRequest(Address):
    """A station's address, the page's unsaved changes to it, and what the reply should include."""

    version: str = ""  # the version of the stored text on which the changes are based
    stored: str | None = None  # the text that the page last read, by which its site is found
    text: str | None = None  # the site's YAML before `values`, or None for the initial text
    values: dict[str, str] = {}
    add: str | None = Field(
        default=None, pattern=r"^(antennas(\[\d{1,4}]\.bands)?|places|areas|photos)$"
    )
    entry: dict[str, str | list[str] | list[list[str]]] = {}
    remove: str | None = None
    with_form: bool = False
    is_dragging: bool = False  # the answer then has rough zones, and no exhibit
    with_remedies: bool = False  # the search is slow, so the page asks after it has the finding
    as_copy: bool = False


@dataclass(frozen=True)
class Station:
    document: Document
    draft: Draft | None = None  # None for a sheet's row
    stem: str | None = None
    stored_version: str = ""  # empty while it has no file
    old_exhibit: OldExhibit | None = None
    number: int = 0  # its current index in its file

    @cached_property
    def reviewed(self) -> Review:
        return review(validate(self.document, self.stem))

    @property
    def keeps_old_inputs(self) -> bool:
        return as_read(self.document) is not self.document

    @property
    def import_notes(self) -> list[str]:
        notes = self.document.root.mapping.get(IMPORT_NOTES)
        return [str(plain(note)) for note in notes.items] if notes else []

    @cached_property
    def audited(self) -> Review:
        """The review of the inputs with which the old exhibit's figures are compared."""
        if not self.keeps_old_inputs:
            return self.reviewed
        return review(validate(as_read(self.document), self.stem))

    @cached_property
    def audience(self) -> Audience:
        """The form's words, with lengths in the unit of the station's own file."""
        return audience_of(self.draft.own.root if self.draft else self.document.root)

    @property
    def antenna_count(self) -> int:
        listed = self.document.root.mapping.get("antennas")
        return len(listed.items) if listed else 0

    @property
    def entries(self) -> list[str]:
        """The paths of the entries of its lists, to which the page gives identities."""
        return list(_entries(Site, self.document.root, ""))

    @cached_property
    def form(self) -> Form | None:
        """None if the text is so faulty that it has no keys to show."""
        root = self.document.root
        own = self.draft.own.root if self.draft else root
        return form_of(root, own) if isinstance(root.value, dict) else None


def _entries(model: type[BaseModel], node: Node, holder: str) -> Iterator[str]:
    for key, section in SECTIONS.get(model, {}).items():
        listed = node.mapping.get(key)
        for index, item in enumerate(listed.items if listed and key in _LISTS else []):
            yield f"{holder}{key}[{index}]"
            yield from _entries(section, item, f"{holder}{key}[{index}].")


def open_station(params: StationRequest, app: State) -> Station:
    path = app.folder.path(params.file or "New station.yaml")
    if path.suffix.lower() not in YAML_SUFFIXES:
        return _row(path, params.site)
    return _new(path, params, app) if params.draft or not params.file else _stored(path, params)


def _row(path: Path, number: int) -> Station:
    for document, stem in islice(read_documents(path, SharedFiles()), max(number, 0), None):
        return Station(document, stem=stem)
    raise refusal(path, say.station_not_in_file())


def _stored(path: Path, params: StationRequest) -> Station:
    if params.text is not None and not path.is_file():  # deleted while its page was open
        draft = _changed(Draft(path, params.text), params)
        return Station(draft.whole, draft)
    stored = SiteFile.read(path)
    number = params.site if params.stored is None else stored.number_of(params.stored, params.site)
    version = stored.version_at(number)
    text = stored.text_of(number) if params.text is None else params.text
    draft = _changed(Draft(path, text, stored.first_line_of(number) if version else 1), params)
    stem = path.stem if len(stored.sites) == 1 else None
    return Station(draft.whole, draft, stem, version, number=number)


def _new(path: Path, params: StationRequest, app: State) -> Station:
    """Blank, copied from `params.file`, or read from an old exhibit."""
    work = app.unsaved.get(params.draft)
    if params.text is not None:
        first = Draft(path, params.text)
    elif work:
        first = Draft(path, work.stored)
    elif params.file:
        first = _copy(Draft(path, SiteFile.read(path).text_of(params.site)))
    else:
        first = app.firm.extended_by(Draft(path, NEW_STATION))
    draft = _changed(first, params)
    return Station(draft.whole, draft, old_exhibit=work.old_exhibit if work else None)


def _copy(original: Draft) -> Draft:
    name = original.whole.root.text_at("name") or "Station"
    draft = Draft(original.path, re.sub(r"^--- *\r?\n", "", original.text))
    draft = with_values(draft, {"name": f"{name[:190]} (copy)"} | dict.fromkeys(_NOT_COPIED, ""))
    antennas = draft.own.root.mapping.get("antennas")
    for number, antenna in enumerate(antennas.items if antennas else []):
        holders: dict[Steps, Node] = {("antennas", number): antenna}
        if bands := antenna.mapping.get("bands"):
            holders |= {("antennas", number, "bands", n): b for n, b in enumerate(bands.items)}
        for steps, holder in holders.items():
            draft = (
                draft.with_value((*steps, "filed"), None) if "filed" in holder.mapping else draft
            )
    return (
        draft.with_value((MADE_OF_ROW,), None)
        .with_value((AS_READ,), None)
        .with_value((IMPORT_NOTES,), None)
    )


def _changed(draft: Draft, params: StationRequest) -> Draft:
    draft = with_values(draft, params.values)
    if params.add and params.add.endswith(".bands"):
        draft = with_another_band(draft, steps_of(params.add)[:-1])
    elif params.add:
        if not node_at(draft.own.root, (params.add,)) and plain(
            node_at(draft.whole.root, (params.add,))
        ):
            raise refusal(draft.path, say.list_is_shared(params.add))
        draft = draft.with_entry(params.add, with_bands_nested(params.entry))
    if params.remove:
        draft = after_removal(draft.without(steps_of(params.remove)), params.remove)
    return draft
