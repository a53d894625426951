"""A sheet's row as the text of a station file, which records the row that it was made from."""

import os
import textwrap
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import yaml

from ...sites import Site
from ...sites.firm import FirmDefaults
from ...sites.model import SECTIONS, keys_of
from ...sites.pictures import PATH_KEYS, beside
from ...sites.problems import IGNORED_COLUMN, UNREAD_CELL, Problem, printable
from ...sites.row_links import MADE_OF_ROW, RowMark
from ...sites.tree import Document, Node
from ...sites.validate import IGNORED_CELLS


def unread_cell_problems(row: Document) -> list[Problem]:
    """The problems with unread cells. A station file would lose both the cell and the problem."""
    return [p for p in row.problems if p.severity == "error" or p.code == UNREAD_CELL]


def station_text(row: Document, sheet: Path, firm: FirmDefaults) -> str:
    """The text of a file beside the sheet, with all shared values except the firm's copied in."""
    marks: dict[str, object] = {MADE_OF_ROW: str(RowMark.of(row, sheet.name, firm))}
    ignored = [p.content.parameters for p in row.problems if p.content and p.code == IGNORED_COLUMN]
    if ignored:
        marks[IGNORED_CELLS] = [{key: cell[key] for key in ("heading", "text")} for cell in ignored]
    at = row.root.position
    remarks = [f"From {sheet.name}, row {at.line}."]
    remarks += [p.message for p in row.problems if p.severity == "warning"]
    return standalone_text(firm.removed_from(row.root), sheet.parent, remarks, marks)


def standalone_text(
    root: Node, folder: Path, remarks: Sequence[str], more: Mapping[str, object] | None = None
) -> str:
    """A site file for that folder, which needs no shared file."""
    data = {**_data(root, Site, folder), **(more or {})}
    comments = (line for text in remarks for line in textwrap.wrap(printable(text), 96))
    body = yaml.dump(data, Dumper=_TextDumper, sort_keys=False, allow_unicode=True, width=10_000)
    return "".join(f"# {line}\n" for line in comments) + body


class _TextDumper(yaml.SafeDumper):
    """Every value is read as text, so only an empty one and a null need quotes."""

    def resolve(self, kind: Any, value: Any, implicit: Any) -> Any:
        is_text = kind is yaml.ScalarNode and value.lower() not in ("", "~", "null", "<<")
        return self.DEFAULT_SCALAR_TAG if is_text else super().resolve(kind, value, implicit)  # type: ignore[no-untyped-call]


def _data(node: Node, model: Any, folder: Path, key: str = "") -> Any:
    if isinstance(node.value, list):
        return [_data(item, model, folder) for item in node.value]
    if isinstance(node.value, dict):
        known, inner = list(keys_of(model)) if model else [], SECTIONS.get(model, {})
        keys = [*(k for k in known if k in node.value), *(k for k in node.value if k not in known)]
        return {k: _data(node.value[k], inner.get(k), folder, k) for k in keys}
    if node.value and key in PATH_KEYS:
        return Path(os.path.relpath(beside(node.position.source, node.value), folder)).as_posix()
    return node.value
