"""One grid's rows, with each cell filed under the site-file key of its column."""

import re
from dataclasses import dataclass, field, replace

from ..problems import Position, Problem, error, quoted, warning
from ..tree import Node
from ..values.kinds import NOT_APPLICABLE
from ..values.units import BadValueError
from . import headings as columns
from .cells import MAX_TITLE_ROWS, Cell, Grid
from .headings import Column, Section
from .separators import decimal_mark, with_decimal_points


@dataclass
class Row:
    position: Position
    values: dict[Section, dict[str, Node]] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)

    def node(self, section: Section, inner: Section) -> Node:
        values = dict(self.values.get(section, {}))
        if inner in self.values:
            values[inner] = Node(self.values[inner], self.position)
        return Node(values, self.position)


def header_row(grid: Grid) -> int | None:
    """The early row with the most known headings. Two may be a title's label and a word."""
    early = [number for number, cells in grid.rows.items() if cells][:MAX_TITLE_ROWS]
    known = {n: sum(bool(columns.column(c.text)) for c in grid.rows[n].values()) for n in early}
    best = max(early, key=known.__getitem__)
    return best if known[best] >= 2 else None


class Sheet:
    def __init__(self, grid: Grid, header: int) -> None:
        self.grid = grid
        self.headings = grid.rows[header]
        self.problems = list(grid.problems)
        self.columns: dict[int, Column] = {}
        for index, cell in self.headings.items():
            self._add_column(index, cell.text, grid.at(header, index))
        self.body = {
            number: cells
            for number, cells in grid.rows.items()
            if number > header and cells and cells != self.headings
        }
        self._take_row_of_units(header + 1)
        typed = (
            cell.text
            for cells in self.body.values()
            for index, cell in cells.items()
            if index in self.columns and self.columns[index].is_numeric and not cell.is_number
        )
        self.decimal_mark = decimal_mark(typed, grid.delimiter)

    def _add_column(self, index: int, heading: str, at: Position) -> None:
        if column := columns.column(heading):
            self.columns[index] = column
        elif meaning := columns.likely_meaning(heading):
            message = (
                f"The column {quoted(heading)} looks like a misspelling of {meaning}. "
                "Correct it, or start the heading with _ to have it ignored."
            )
            self.problems.append(error("misspelled-column", message, at=at))
        elif not heading.startswith("_"):
            message = (
                f"The column {quoted(heading)} is not a site-file key and was ignored. "
                "Start the heading with _ to confirm."
            )
            self.problems.append(warning("unknown-column", message, at=at))

    def _take_row_of_units(self, number: int) -> None:
        """Some sheets give the units in a row of their own, under the headings."""
        cells = self.body.get(number, {})
        numeric = {n: c for n, c in self.columns.items() if n in cells and c.is_numeric}
        words = all(
            re.fullmatch(r"[(\[]?[A-Za-z%°/]{1,7}[2²]?[)\]]?|-", cells[n].text) for n in numeric
        )
        named = any(c.key in ("id", "name") for n, c in self.columns.items() if n in cells)
        if numeric and words and not named:
            for index, column in numeric.items():
                self.columns[index] = replace(
                    column, unit=column.unit or cells[index].text.strip("([-])")
                )
            del self.body[number]

    def rows(self) -> list[Row]:
        return [self._row(number, cells) for number, cells in self.body.items()]

    def _row(self, number: int, cells: dict[int, Cell]) -> Row:
        row = Row(self.grid.at(number), problems=list(self.problems))
        for index, cell in cells.items():
            at = self.grid.at(number, index)
            if index not in self.headings:
                row.problems.append(self._stray(cell, index, at))
            if (column := self.columns.get(index)) is None:
                continue
            values = row.values.setdefault(column.section, {})
            try:
                if column.key in values:
                    earlier = values[column.key].position.column
                    raise BadValueError(f"repeats {column.key} of column {earlier}. Keep one.")
                values[column.key] = self._node(cell, column, at)
            except BadValueError as fault:
                message = cell.fault or f"{quoted(cell.text)} {fault}"
                row.problems.append(error("bad-cell", message, column.key, at))
        return row

    def _stray(self, cell: Cell, index: int, at: Position) -> Problem:
        message = f"{quoted(cell.text)} stands in a column with no heading."
        if self.grid.delimiter and index > max(self.headings):
            fix = f' A value with a "{self.grid.delimiter}" in it needs quotation marks.'
            return error("bad-cell", message + fix, at=at)
        return warning("unknown-column", message + " It was ignored.", at=at)

    def _node(self, cell: Cell, column: Column, at: Position) -> Node:
        text = cell.text
        if cell.fault:
            raise BadValueError(cell.fault)
        if column.key == "extends":
            return Node([Node(name.strip(), at) for name in text.split(";") if name.strip()], at)
        if column.key == "other":
            return Node([Node(line, at) for line in text.splitlines() if line.strip()], at)
        if not column.is_numeric or text.lower() in NOT_APPLICABLE:
            return Node(text, at)
        if cell.is_date:
            raise BadValueError("is stored as a date. Format the cell as text and type it again.")
        if not cell.is_number and column.key not in ("latitude", "longitude"):
            text = with_decimal_points(text, self.decimal_mark)
        if column.unit and re.search(r"\d\.?$", text) and not re.search(r"[/a-z]\^?2$", text):
            if column.unit == "%" and re.fullmatch(r"0?\.\d+|1(\.0*)?", text):
                raise BadValueError("could be a fraction or a percentage. Write it with a % sign.")
            if column.key not in ("count", "amplifiers"):
                text = f"{text} {column.unit}"
        return Node(text, at)
