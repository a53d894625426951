"""An exhibit's lines as rows, each with one label and what follows it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from ...hazard.antenna.levels import REGIONS
from .documents import Line
from .labels import can_continue, is_unfinished, quantity_of
from .quantities import UNITS, bare_numbers, lone_unit, normalized, quantities_in

_LONGEST_LINE = 400
REGION_ROWS = (*REGIONS, "ignored")
_FORMULA = re.compile(r"[\^*²]|\w ?/ ?[\w(]|\blog\b")
_LIMIT = re.compile(r"limit|mpe|permissible|allow", re.IGNORECASE)


@dataclass(frozen=True)
class Row:
    label: str
    rest: str
    line: Line
    columns: tuple[str | None, ...] = ()  # the units that the table's heading gives its numbers

    @cached_property
    def quantity(self) -> str | None:
        return quantity_of(self.label)

    @property
    def has_number(self) -> bool:
        return any(found.unit for found in quantities_in(self.rest)) or bool(
            bare_numbers(self.rest)
        )

    @property
    def has_level(self) -> bool:
        with_unit = any(found.unit in UNITS["density"] for found in quantities_in(self.rest))
        return with_unit or bool(self.columns and bare_numbers(self.rest))


def rows_of(lines: Sequence[Line]) -> list[Row]:
    rows: list[Row] = []
    columns: tuple[str | None, ...] = ()
    for line in lines:
        text = normalized(line.text[:_LONGEST_LINE])
        if heading := _heading_units(text):
            columns = heading
            rows.append(Row("", "", line))  # nothing continues across a heading
            continue
        for label, rest in _labeled_parts(text):
            row = Row(label, rest, line, columns)
            if rows and _continues(rows[-1], row):
                first = rows[-1]
                joined = Line(f"{first.line.text.strip()} {line.text.strip()}", first.line.where)
                rows[-1] = replace(
                    first, label=f"{first.label} {label}", rest=f"{first.rest}\t{rest}", line=joined
                )
            else:
                rows.append(row)
    return rows


def _heading_units(text: str) -> tuple[str | None, ...]:
    """For a heading such as `Region | Distance (m) | Level (mW/cm2)`. A limit's column is None."""
    has_values = any(found.is_clean for found in quantities_in(re.sub(r"\(.*?\)", "", text)))
    if has_values or quantity_of(text.split("\t")[0]) not in (None, "ignored"):
        return ()
    cells = [(cell, lone_unit(cell)) for cell in re.split(r"\t|(?<=\)) ", text)]
    units = tuple(None if _LIMIT.search(cell) else unit for cell, unit in cells if unit)
    return units if set(units) & set(UNITS["density"]) else ()


def _labeled_parts(text: str) -> Iterator[tuple[str, str]]:
    """A row can hold several labels, each with its values, and its label need not come first."""
    cells = re.sub(r"^\d{1,2}[.)]\s+(?=[A-Za-z])", "", text).split("\t")
    parts: list[list[str]] = []
    before: list[str] = []
    for cell in cells:
        label, rest = _split(cell)
        names_quantity = not _FORMULA.search(re.sub(r"\(.*?\)", "", label)) and quantity_of(label)
        if names_quantity and (not parts or re.search(r"\d|N/A", "".join(parts[-1][1:]))):
            # What stands before the first label is its own only if no other label could own it.
            own = (
                []
                if parts
                or any(len(c.split()) > 2 or (len(c) > 7 and c[0].isalpha()) for c in before)
                else before
            )
            parts.append([label, rest, *own])
        else:
            (parts[-1] if parts else before).append(cell)
    if not parts:
        parts.append([*_split(cells[0]), *cells[1:]])
    for label, *rest_cells in parts:
        yield label, "\t".join(filter(None, rest_cells))


def _split(cell: str) -> tuple[str, str]:
    """The label ends at the first number, unless that is a frequency that the label mentions."""
    for found in quantities_in(cell):
        mentioned = (
            found.unit in UNITS["frequency"] and quantity_of(cell[: found.start]) != "frequency"
        )
        if (found.unit or found.is_clean) and not mentioned:
            return cell[: found.start].strip(), cell[found.start :]
    absent = re.search(r"\s(N/A|none)\b", cell, re.IGNORECASE)
    return (cell[: absent.start()], absent[1]) if absent else (cell, "")


def _continues(first: Row, second: Row) -> bool:
    """Whether the second row is the rest of a wrapped first one."""
    if first.line is second.line or not can_continue(second.label):
        return False
    if first.has_level and second.has_level:
        return False
    if is_unfinished(first.label) and len(first.label.split()) < 8:
        return not (first.has_number and second.has_number and second.quantity)
    if not first.quantity or (first.has_level and is_unfinished(second.label)):
        return False
    if second.quantity:
        # "Subreflector" over "diameter = 22 cm", but not a heading over a row of its own.
        return not first.rest and second.quantity in ("diameter", "area")
    return first.quantity in REGION_ROWS or not first.has_number
