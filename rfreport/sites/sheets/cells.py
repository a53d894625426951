"""Read CSV and XLSX files into grids of text."""

import csv
import datetime
import io
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import islice
from pathlib import Path
from typing import Any

from ...messages import Message
from ...messages import input_sheets as messages
from ..file_types import DESCRIPTIONS, WORKBOOKS, file_type
from ..files import MEGABYTE, check_unpacked_size, read_bytes, read_text, refusal
from ..problems import Position, Problem, SiteError, error
from .heading_map import HeadingMap
from .headings import column

MAX_BYTES = 50 * MEGABYTE
MAX_TITLE_ROWS = 50
# The overview's workbook carries this title, so that it is never mistaken for a fleet sheet.
SUMMARY_TITLE = "rfreport summary"
# Excel stores a control character as _x000B_ and the like, and exports keep that.
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_LINE_BREAK = re.compile("\r\n?|[\v\f]")  # Word's line break is a vertical tab


@dataclass(frozen=True, slots=True)
class Cell:
    text: str
    is_number: bool = False  # stored as a number, so its point is surely a decimal point
    is_date: bool = False
    fault: Message | None = None


@dataclass
class CellGrid:
    source: str
    sheet: str | None
    rows: dict[int, dict[int, Cell]]  # only the cells that hold something, counted from 1
    delimiter: str | None = None
    hidden: bool = False
    problems: list[Problem] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    heading_map: HeadingMap = field(default_factory=HeadingMap)

    def put(self, row: int, index: int, cell: Cell) -> None:
        if cell.text or cell.fault:
            self.rows.setdefault(row, {})[index] = cell

    def fill_down(self, top: int, bottom: int, index: int) -> None:
        """A cell merged down several rows holds its value for each of them."""
        if bottom > top and (first := self.rows.get(top, {}).get(index)):
            for number in range(top + 1, min(bottom, max(self.rows)) + 1):
                if number in self.rows:
                    self.rows[number][index] = first

    def at(self, row: int, index: int | None = None) -> Position:
        letters = ""
        while index:
            index, remainder = divmod(index - 1, 26)
            letters = chr(ord("A") + remainder) + letters
        return Position(self.source, row, self.sheet, letters or None)


def read_csv(path: Path, heading_map: HeadingMap) -> CellGrid:
    problems: list[Problem] = []
    text = read_text(path, MAX_BYTES, problems)
    declared = re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE)
    delimiter = declared[1] if declared else _delimiter(text, heading_map)
    rows = {}
    number = 0
    # Without strict, a quotation mark that is never closed would swallow the rows after it.
    padding_removed = re.sub(rf'(?m)" +(?={re.escape(delimiter)}|$)', '"', text)
    reader = csv.reader(
        io.StringIO(padding_removed), delimiter=delimiter, skipinitialspace=True, strict=True
    )
    try:
        for number, row in enumerate(reader, 1):
            cells = enumerate(map(text_cell, row), 1)
            rows[number] = {n: cell for n, cell in cells if cell.text}
    except csv.Error as cause:
        at = Position(str(path), number + 1)
        raise SiteError(error(messages.csv_syntax(str(cause)), at=at)) from None
    return CellGrid(str(path), None, rows, delimiter, problems=problems)


def _delimiter(text: str, heading_map: HeadingMap) -> str:
    """The separator that splits some early line into the most known headings."""
    lines = [
        line[:5000] for line in islice(filter(str.strip, io.StringIO(text)), 2 * MAX_TITLE_ROWS)
    ]

    def headings(delimiter: str) -> int:
        cells = (line.replace('"', "").split(delimiter) for line in lines)
        translated = ([heading_map.translated(cell.strip()) for cell in row] for row in cells)
        return max((sum(bool(column(text)) for text in row) for row in translated), default=0)

    return max(",;\t|", key=headings)


def read_xlsx(path: Path) -> list[CellGrid] | None:
    """The workbook's sheets, or None if it is an overview that rfreport wrote."""
    from .xlsx_repair import transitional, values_only

    data = read_bytes(path, MAX_BYTES)
    with refusing_damage(path):
        check_unpacked_size(path, data)
        data = transitional(data)
        with suppress(Exception):  # openpyxl also refuses a color or a chart that Excel accepts
            return _sheets(path, data)
        return _sheets(path, values_only(data))


def _sheets(path: Path, data: bytes) -> list[CellGrid] | None:
    import openpyxl  # slow to import, and most runs read YAML only

    with warnings.catch_warnings(action="ignore"):  # about features that hold no values
        book = openpyxl.load_workbook(io.BytesIO(data), data_only=True)
        if book.properties.title == SUMMARY_TITLE:
            return None
        formulas = openpyxl.load_workbook(io.BytesIO(data), read_only=True)
        return [_sheet(path, sheet, formulas[sheet.title]) for sheet in book.worksheets]


@contextmanager
def refusing_damage(path: Path) -> Iterator[None]:
    try:
        yield
    except SiteError:
        raise
    except Exception as cause:  # the libraries let through whatever their parsers raise
        kind = file_type(read_bytes(path, MAX_BYTES))
        if kind in WORKBOOKS:
            raise refusal(path, messages.unreadable_workbook()) from cause
        raise refusal(path, messages.not_a_workbook(DESCRIPTIONS[kind])) from cause


def _sheet(path: Path, sheet: Any, with_formulas: Any) -> CellGrid:
    grid = CellGrid(str(path), sheet.title, {}, hidden=sheet.sheet_state != "visible")
    with_formulas.reset_dimensions()  # some programs record a wrong extent
    for row in with_formulas.iter_rows():
        for raw in row:
            if raw.value is not None:
                grid.put(raw.row, raw.column, _cell(sheet.cell(raw.row, raw.column)))
    for merged in sheet.merged_cells.ranges:
        grid.fill_down(merged.min_row, merged.max_row, merged.min_col)
    grid.hidden_rows = {number for number, row in sheet.row_dimensions.items() if row.hidden}
    return grid


def _cell(cell: Any) -> Cell:
    value = cell.value
    if value is None:
        if cell.data_type == "str":  # a formula whose stored result is empty text
            return Cell("")
        return Cell("", fault=messages.formula_without_result())
    if cell.data_type == "e":
        return error_cell(value)
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Cell(str(value).removesuffix(" 00:00:00"), is_date=True)
    if isinstance(value, bool) or not isinstance(value, int | float):
        return text_cell(value)
    return number_cell(value, cell.number_format)


def error_cell(shown: str) -> Cell:
    return Cell(shown, fault=messages.formula_error(shown))


def text_cell(value: object) -> Cell:
    text = _ESCAPE.sub(_unescaped, str(value))
    return Cell(_LINE_BREAK.sub("\n", text).strip())


def _unescaped(escape: re.Match[str]) -> str:
    character = chr(int(escape[1], 16))
    return character if character.isprintable() or character in "\t\n\v\f\r" else " "


def number_cell(value: float, pattern: str) -> Cell:
    number = Decimal(f"{value:.15g}")
    if unit := re.fullmatch(r'[#0,.]+[\\ ]*"([^"]+)"', pattern):  # such as 0.0 "ft"
        return Cell(f"{number:f} {unit[1].strip()}", is_number=True)
    if "%" in pattern:
        return Cell(f"{(number * 100).normalize():f}%", is_number=True)
    width = len(pattern) if re.fullmatch("0+", pattern) else 0
    return Cell(f"{number:f}".zfill(width), is_number=True)
