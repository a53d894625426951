"""Link a station file to the row of a sheet that it was made from.

The app makes such a file when the user edits a row, and the file is then built in place of the
row. It records a digest of the row, so that a later change to the sheet is noticed.
"""

import hashlib
import os
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from .firm import FirmDefaults, firm_defaults
from .pictures import beside
from .problems import IGNORED_COLUMN
from .scanning import DocumentReader, documents_in, mentions
from .tree import Document, Node
from .yaml.extends import SharedFiles

MADE_OF_ROW = "_made_of_row"
_MARK = r"(?s)(.*?) ?\(([0-9a-f]{12})\)(?: in (.+))?"

SiteAt = tuple[Path, int]  # a file, and a site's number in it


class RowMark(NamedTuple):
    """What a station file records about its row."""

    label: str  # the row's id, else its name
    digest: str  # of its values
    sheet: str = ""  # relative to the station file; earlier releases did not record it

    def __str__(self) -> str:
        return f"{self.label} ({self.digest})".strip() + (f" in {self.sheet}" if self.sheet else "")

    @staticmethod
    def parse(text: str) -> "RowMark | None":
        found = re.fullmatch(_MARK, text) if text else None
        return RowMark(*found.groups("")) if found else None

    @staticmethod
    def of(row: Document, sheet: str, firm: FirmDefaults) -> "RowMark":
        """The firm's defaults are left out, so that a new letterhead is not a change to the row."""
        label = row.root.text_at("id") or row.root.text_at("name") or ""
        # An ignored measurement has no key, but adding one must still count as a change.
        ignored = [p.content for p in row.problems if p.content and p.code == IGNORED_COLUMN]
        cells = [each.parameters[key] for each in ignored for key in ("heading", "text")]
        return RowMark(label, _digest(firm.removed_from(row.root), cells), sheet)


@dataclass(frozen=True)
class RowLink:
    file: SiteAt
    sheet: Path
    mark: RowMark | None  # of the row as it is now; None if the sheet no longer has the row
    is_disputed: bool  # the row has changed or gone, so the user must choose between them


class _Row(NamedTuple):
    number: int
    mark: RowMark
    earlier_digest: str  # as earlier releases calculated it, including the firm's defaults

    def is_unchanged_since(self, mark: RowMark) -> bool:
        is_earlier = not mark.sheet and mark.digest == self.earlier_digest
        return is_earlier or mark.digest == self.mark.digest


def mark_text(document: Document) -> str:
    """Return the site's own mark. One that it inherits through `extends` does not count."""
    node, source = document.root.mapping.get(MADE_OF_ROW), document.root.position.source
    return str(node.value or "") if node and node.position.source == source else ""


def link_rows(
    site_files: Sequence[Path], sheets: Sequence[Path], read: DocumentReader, shared: SharedFiles
) -> dict[SiteAt, RowLink]:
    """Return each link under both of its ends: the station file and the row."""
    marked = list(_marked(site_files, read, shared)) if sheets else []
    rows = {sheet: _rows_of(sheet, read, shared) for sheet in sheets} if marked else {}
    by_label = defaultdict(list)
    for sheet, own in rows.items():
        for label, row in own.items():
            by_label[label].append((sheet, row))
    links: dict[SiteAt, RowLink] = {}
    for file, mark in marked:
        named = _sheet_named(file[0], mark, rows)
        found = [each for each in by_label[mark.label] if named in (None, each[0])]
        same = [(s, r) for s, r in found if r.is_unchanged_since(mark)]
        # In a sheet of another name, a row that differs may be another client's station.
        found = same or (found if named or not mark.sheet else [])
        if found:
            sheet, row = found[0]
            name = Path(os.path.relpath(sheet, file[0].parent)).as_posix()
            links[file] = RowLink(file, sheet, row.mark._replace(sheet=name), not same)
            if not same or (sheet, row.number) not in links:
                links[sheet, row.number] = links[file]
        elif named and rows[named]:
            links[file] = RowLink(file, named, None, is_disputed=True)
    return links


def _marked(
    site_files: Sequence[Path], read: DocumentReader, shared: SharedFiles
) -> Iterator[tuple[SiteAt, RowMark]]:
    for path in (path for path in site_files if mentions(path, MADE_OF_ROW)):
        for number, document in enumerate(documents_in(path, read, shared)):
            if (mark := RowMark.parse(mark_text(document))) and mark.label:
                yield (path, number), mark


def _rows_of(sheet: Path, read: DocumentReader, shared: SharedFiles) -> dict[str, _Row]:
    firm, documents = firm_defaults(sheet, shared), enumerate(documents_in(sheet, read, shared))
    rows = (_Row(n, RowMark.of(row, "", firm), _digest(row.root)) for n, row in documents)
    return {row.mark.label: row for row in rows}


def _sheet_named(file: Path, mark: RowMark, sheets: Mapping[Path, object]) -> Path | None:
    """Find the sheet that a mark names, which may since have been saved in another format."""
    if not mark.sheet:
        return None
    wanted = Path(beside(str(file), mark.sheet))
    candidates = [s for s in sheets if s.stem == wanted.stem and _is_same_folder(s, wanted)]
    return min(candidates, key=lambda sheet: sheet.name != wanted.name, default=None)


def _is_same_folder(first: Path, second: Path) -> bool:
    return first.parent.resolve() == second.parent.resolve()


def _digest(root: Node, more: Sequence[str] = ()) -> str:
    text = repr(_plain(root)) + "".join(map(repr, more))
    return hashlib.sha256(text.encode(errors="backslashreplace")).hexdigest()[:12]


def _plain(node: Node) -> object:
    if isinstance(node.value, dict):
        return {key: _plain(child) for key, child in node.value.items()}
    return list(map(_plain, node.value)) if isinstance(node.value, list) else node.value or ""
