"""Read the rows of one table, storing each cell under the site-file key of its column."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from ...messages import Message, input_values, sheet_columns
from ...messages import input_sheets as messages
from ..model import Antenna, fault_in, value_in
from ..problems import Headings, Position, Problem, advice, error, warning
from ..rules import SHIELDING_KEYS, claims_shielding
from ..tree import Node
from ..values import units
from ..values.text import is_absent, is_yes
from ..values.units import BadValueError
from .bands import bands_in
from .cells import Cell, CellGrid
from .columns import columns_of, described
from .headings import ADDED_KEYS, LENIENT_KEYS, MODELS, SAFETY_KEYS, Column, Section, is_total_power
from .ignored import IgnoredCells
from .layout import Layout
from .schedule_b import ROOF_KEYS, as_range
from .separators import decimal_mark, with_decimal_points

_HIGHEST_GHZ = 100
_LISTS_OF_PAIRS = ("outline", "positions")
_TWO_HEIGHTS = {"bottom_edge_height", "center_height"}
_HEIGHTS = (*_TWO_HEIGHTS, "top_height", *ROOF_KEYS)


@dataclass
class Row:
    position: Position
    values: dict[Section, dict[str, Node]] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    has_total_power: bool = False  # its feed power is under Form 312's heading

    def node(self, section: Section, *inner: Section) -> Node:
        values = dict(self.values.get(section, {}))
        values |= {
            key: Node(self.values[key], self.position) for key in inner if key in self.values
        }
        return Node(values, self.position)


class Table:
    def __init__(self, grid: CellGrid, layout: Layout) -> None:
        self.grid, self.listed, self.numbers = grid, layout.listed, list(layout.rows)
        self.heading_cells = grid.rows[layout.header]
        self.columns = columns_of(grid, layout.header, layout.listed)
        self.problems = [*grid.problems, *self.columns.problems, *layout.problems]
        self.problems += grid.heading_map.problems
        unit_row = self._take_row_of_units(layout.header + 1)
        self.ignored = IgnoredCells(grid, layout.header, self.columns, unit_row)
        self._leave_out_receivers()
        used = self.columns.used
        typed = (
            cell.text
            for number in self.numbers
            for index, cell in grid.rows[number].items()
            if index in used and used[index].is_numeric and not cell.is_number
            if used[index].key != "positions"  # whose commas stand between east and north
        )
        self.decimal_mark = decimal_mark(typed, grid.delimiter)
        self.headings = self._headings(layout.header)

    def _headings(self, header: int) -> Headings:
        cells, rows = self.heading_cells.items(), [self.grid.rows[n] for n in self.numbers]
        faulted = {p.position for p in self.columns.problems if p.severity != "advice"}
        return Headings(
            self.grid.at(header),
            taken=tuple((cell.text, self.columns.meanings[n].text()) for n, cell in cells),
            samples=tuple(next((row[n].text for row in rows if n in row), "") for n, _ in cells),
            unknown=tuple(cell.text for n, cell in cells if self.grid.at(header, n) in faulted),
            listed=self.listed,
            heading_map=tuple(sorted(self.grid.heading_map.meanings.items())),
        )

    def text(self, number: int, section: Section, key: str) -> str | None:
        cells, used = self.grid.rows[number], self.columns.used.items()
        found = (
            cells[n].text for n, c in used if (c.section, c.key) == (section, key) and n in cells
        )
        return next(found, None)

    def _take_row_of_units(self, number: int) -> int | None:
        """Some sheets give the units in a row of their own, under the headings."""
        if number not in self.numbers:
            return None
        cells, used = self.grid.rows[number], self.columns.used
        numeric = {n: c for n, c in used.items() if n in cells and c.is_numeric}
        words = all(
            re.fullmatch(r"[(\[]?[A-Za-z%°/]{1,7}[2²]?[)\]]?|-", cells[n].text) for n in numeric
        )
        named = any(c.key in ("id", "name") for n, c in used.items() if n in cells)
        if numeric and words and not named:
            for index, column in numeric.items():
                used[index] = replace(column, unit=column.unit or cells[index].text.strip("([-])"))
                self.columns.meanings[index] = described(used[index])
            self.numbers.remove(number)
            return number
        return None

    def _leave_out_receivers(self) -> None:
        """Form 312 lists an antenna again for each band in which it receives."""
        receivers = {
            n
            for n in self.numbers
            if re.fullmatch(r"(?i)r|rx|receive( only)?", self.text(n, "row", "mode") or "")
        }
        for number in sorted(receivers):
            self.problems.append(advice(messages.receive_row(), at=self.grid.at(number)))
        self.numbers = [number for number in self.numbers if number not in receivers]

    def row(self, number: int) -> Row:
        row = Row(self.grid.at(number), problems=list(self.problems))
        for index, cell in self.grid.rows[number].items():
            at = self.grid.at(number, index)
            if index not in self.heading_cells:
                row.problems.append(self._cell_without_heading(cell, index, at))
            if (column := self.columns.used.get(index)) is None or column.section == "row":
                continue
            values = row.values.setdefault(column.section, {})
            is_lenient = self._was_once_ignored(column)
            try:
                for key, node in self._nodes(cell, column, at, number, row.problems):
                    if is_lenient and (
                        reason := self._fault_in_cell(number, column.section, key, node)
                    ):
                        raise BadValueError(reason)
                    _put(values, key, node, column)
                if column.key == "feed_power":
                    row.has_total_power = is_total_power(self.heading_cells[index].text)
            except BadValueError as fault:
                reason = cell.fault or fault.about(input_values.value(cell.text)).content
                if self._affects_safety(number, column.key, cell.text):
                    row.problems.append(warning(messages.unread_cell(reason), column.key, at))
                elif is_lenient:
                    row.problems.append(warning(messages.ignored_cell(reason), at=at))
                else:
                    row.problems.append(error(messages.bad_cell(reason), column.key, at))
        _drop_nominal_diameter(row.values.get("antenna", {}))
        if self.listed:
            row.problems += _drop_unjustified_shielding(row.values.get(self.listed, {}))
        row.problems += self._drop_ambiguous_kind(number, row.values.get("site", {}))
        row.problems = self.ignored.reviewed(number, row.values, row.problems)
        return row

    def _affects_safety(self, number: int, key: str, unread: str) -> bool:
        """Whether ignoring this unreadable cell could make the station look safer."""
        if key == "separation":  # another kind's sheet may have such a column for another purpose
            return (self.text(number, "site", "kind") or "").lower() == "device"
        return key in SAFETY_KEYS and bool(re.search(SAFETY_KEYS[key], unread))

    def _was_once_ignored(self, column: Column) -> bool:
        """Whether an earlier release ignored this column, so that a bad cell is only a warning."""
        keys = {each.key for each in self.columns.used.values()}
        is_second_height = column.key in _TWO_HEIGHTS and keys >= _TWO_HEIGHTS
        if column.key in (*LENIENT_KEYS, *ROOF_KEYS) or (is_second_height and not column.is_exact):
            return True
        if column.is_recent:
            return True
        return self.columns.is_complete_by_exact_keys and (
            not column.is_exact or column.key in ADDED_KEYS
        )

    def _fault_in_cell(self, number: int, section: Section, key: str, node: Node) -> Message | None:
        """Why the value cannot be read, or does not suit the rest of its row."""
        text = node.value
        if not isinstance(text, str) or is_absent(text):
            return None
        if key in ROOF_KEYS:
            return fault_in(Antenna, "top_height", text) if re.search("[1-9]", text) else None
        if fault := fault_in(MODELS[section], key, text):
            return fault
        if key == "max_scan" and re.search("[1-9]", text) and not self._extends(number):
            is_panel = self._type(number) == "panel"
            return None if is_panel else messages.scan_without_panel()
        if key == "barrier" and not self._extends(number):
            has_height = any(self.text(number, "antenna", each) for each in _HEIGHTS)
            return None if has_height else sheet_columns.barrier_without_height()
        if key == "min_elevation" and not self.text(number, "site", "kind"):
            return fault_in(Antenna, "max_elevation", text)  # which is above the horizon
        return None

    def _type(self, number: int) -> object:
        return value_in(Antenna, "type", self.text(number, "antenna", "type"))

    def _extends(self, number: int) -> bool:
        return any(self.text(number, section, "extends") for section in ("site", "antenna"))

    def _drop_ambiguous_kind(self, number: int, site: dict[str, Node]) -> list[Problem]:
        """Drop the kind "vehicle" where an older sheet uses that word for a staffed truck."""
        node, columns = site.get("kind"), self.columns.used.values()
        is_vehicle = node and str(node.value).lower() == "vehicle"
        answers = (self.text(number, "mitigation", key) or "" for key in ("signs", "training"))
        if not node or not is_vehicle or not all(map(is_yes, answers)):
            return []
        if any(column.key == "professional_installation" for column in columns):
            return []
        del site["kind"]
        return [
            warning(sheet_columns.ambiguous_kind("Kind", str(node.value)), "sheet", node.position)
        ]

    def _cell_without_heading(self, cell: Cell, index: int, at: Position) -> Problem:
        if self.grid.delimiter and index > max(self.heading_cells):
            return error(messages.cell_beyond_headings(cell.text, self.grid.delimiter), at=at)
        return warning(messages.cell_without_heading(cell.text), at=at)

    def _nodes(
        self, cell: Cell, column: Column, at: Position, number: int, problems: list[Problem]
    ) -> Iterator[tuple[str, Node]]:
        text, key = cell.text, column.key
        if cell.fault:
            raise BadValueError(cell.fault)
        if key == "extends":
            yield (
                key,
                Node([Node(name.strip(), at) for name in text.split(";") if name.strip()], at),
            )
        elif key == "other" or (key == "letterhead" and not is_absent(text)):
            yield key, Node([Node(line, at) for line in text.splitlines() if line.strip()], at)
        elif key == "bands" and not is_absent(text):
            yield key, bands_in(text, at)
        elif not column.is_numeric or is_absent(text):
            yield from [] if key in ("minor_major", "elevation_limit") else [(key, Node(text, at))]
        elif cell.is_date:
            raise BadValueError(messages.stored_as_date())
        elif key == "minor_major":
            if len(sizes := text.split("/")) != 2:
                raise BadValueError(messages.not_two_axes())
            if re.search("[1-9]", text):  # Form 312 has zeros here for a round dish
                for axis, size in zip(("minor_axis", "major_axis"), sizes, strict=True):
                    yield axis, Node(self._quantity(Cell(size.strip()), column), at)
        else:
            text = self._quantity(cell, column)
            if key == "frequency" and (unit := self._assumed_frequency_unit(text, number)):
                heading = replace(self.headings.position, column=at.column)
                problems.append(advice(messages.unit_assumed(unit), at=heading))
                text = f"{text} {unit}"
            yield "min_elevation" if key == "elevation_limit" else key, Node(text, at)

    def _quantity(self, cell: Cell, column: Column) -> str:
        text = cell.text
        if not cell.is_number and column.key not in ("latitude", "longitude", *_LISTS_OF_PAIRS):
            text = with_decimal_points(text, self.decimal_mark)
        if column.key == "frequency":
            text = as_range(text)
        if not column.unit or column.key in ("count", "amplifiers"):
            return text
        if column.key in _LISTS_OF_PAIRS:
            return re.sub(r"(?<=\d)(?=\s*([,;)\]\n]|$))", f" {column.unit}", text)
        if bare := re.fullmatch(r"([\d.]+)(\s*[(@*].*|\s+at\b.*)", text):  # a number, then a remark
            return f"{bare[1]} {column.unit} {bare[2].strip()}"
        if not re.search(r"\d\.?$", text) or re.search(r"[/a-z]\^?2$|(@|\bat) ?[\d.]+$", text):
            return text
        if column.unit == "%" and re.fullmatch(r"0?\.\d+|1(\.0*)?", text):
            raise BadValueError(input_values.fraction_or_percentage())
        return f"{text} {column.unit}"

    def _assumed_frequency_unit(self, text: str, number: int) -> str | None:
        """A bare number above 100 is far likelier MHz, and no dish or panel works below 100 MHz."""
        if not re.fullmatch(r"[\d.]+(\s*(-|–|to)\s*[\d.]+)?", text):
            return None
        if units.band(f"{text} MHz").low_mhz > _HIGHEST_GHZ:
            return "MHz"
        has_size = any(
            self.text(number, "antenna", key)
            for key in ("diameter", "major_axis", "width", "minor_major")
        )
        return "GHz" if has_size and self._type(number) not in ("compact", "yagi") else None


def _put(values: dict[str, Node], key: str, node: Node, column: Column) -> None:
    earlier = values.setdefault(key, node)
    if column.key == "elevation_limit":
        values[key] = min(earlier, node, key=lambda each: units.angle_deg(str(each.value)))
    elif earlier is not node:
        raise BadValueError(messages.repeated_value(key, earlier.position.column))


def _drop_nominal_diameter(antenna: dict[str, Node]) -> None:
    """Form 312 gives an oval both a nominal size and its two axes, in one cell."""
    minor, major = antenna.get("minor_axis"), antenna.get("major_axis")
    if minor and major and minor.position == major.position:
        antenna.pop("diameter", None)


def _drop_unjustified_shielding(values: dict[str, Node]) -> list[Problem]:
    """An older sheet may have this column for another purpose. Ignoring it is conservative."""
    basis = values.get("shielding_basis")
    if basis and not is_absent(str(basis.value)):
        return []
    claimed = [
        key for key in SHIELDING_KEYS if key in values and claims_shielding(values[key].value)
    ]
    return [warning(messages.shielding_ignored(), at=values.pop(key).position) for key in claimed]
