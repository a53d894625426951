"""Tables with a row for each antenna, and the quantities across the top."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from .documents import Line
from .labels import named
from .quantities import normalized, quantities_in
from .rows import Heading, Row, Value

_FEWEST_COLUMNS = 3
_MOST_HEADING_LINES = 4


@dataclass
class _Cell:
    text: str
    middle: float


def model_rows(lines: Sequence[Line]) -> tuple[list[Row], set[int]]:
    """A row for each cell of such tables, and the indexes of the lines that they take up."""
    rows: list[Row] = []
    used: set[int] = set()
    for start, line in enumerate(lines):
        if start in used or not _has_numbers(line):
            continue
        top = start
        while top > max(0, start - _MOST_HEADING_LINES) and _is_heading_line(lines[top - 1]):
            top -= 1
        headings = _headings(lines[top:start], line)
        first = named(_cells(line)[0].text)
        if sum(bool(named(text)) for text in headings) < _FEWEST_COLUMNS or first:
            continue
        end = start
        while (
            end < len(lines)
            and len(_cells(lines[end])) == len(headings)
            and _has_numbers(lines[end])
        ):
            for heading, cell in zip(headings, _cells(lines[end]), strict=True):
                values = [
                    Value(q, lines[end], "", "") for q in quantities_in(normalized(cell.text))
                ]
                if named(heading):
                    rows.append(
                        Row(
                            normalized(heading),
                            values,
                            lines[end],
                            end,
                            Heading(),
                            column=(end - start, 0),
                        )
                    )
            end += 1
        for row in rows:
            row.column = (
                (row.column[0], end - start) if row.column and row.index >= start else row.column
            )
        used |= set(range(top, end))
    return rows, used


def _cells(line: Line) -> list[_Cell]:
    found = re.finditer(r"[^\s|]+(?: [^\s|]+)*", line.text)
    return [_Cell(match[0], (match.start() + match.end()) / 2) for match in found]


def _has_numbers(line: Line) -> bool:
    return sum(bool(re.match(r"\.?\d", cell.text)) for cell in _cells(line)) >= _FEWEST_COLUMNS


def _is_heading_line(line: Line) -> bool:
    return len(_cells(line)) > 1 and not any(re.match(r"\.?\d", cell.text) for cell in _cells(line))


def _headings(lines: Sequence[Line], first_row: Line) -> list[str]:
    """A heading may take several lines. Where one has a cell for each column they go in order."""
    columns = _cells(first_row)
    texts = [""] * len(columns)
    for line in lines:
        cells = _cells(line)
        for number, cell in enumerate(cells):
            if "\t" in line.text or len(cells) == len(columns):
                index = number + len(columns) - len(cells)
            else:
                index = min(range(len(columns)), key=lambda n: abs(columns[n].middle - cell.middle))
            if index >= 0:
                texts[index] = f"{texts[index]} {cell.text}".strip()
    return texts


def broken_rows(lines: Sequence[Line], used: set[int]) -> list[Line]:
    """Lines of numbers under the headings of such a table that do not fit its columns."""
    broken, inside = [], False
    for index, line in enumerate(lines):
        cells = _cells(line)
        if (
            _is_heading_line(line)
            and sum(bool(named(cell.text)) for cell in cells) > _FEWEST_COLUMNS
        ):
            inside = True
        elif inside and index not in used:
            has_numbers = bool(re.search(r"\d\.\d", line.text)) and not named(line.text)
            broken += [line] * has_numbers
            inside = has_numbers or len(line.text.split()) == 1 or "(" in line.text
    return broken
