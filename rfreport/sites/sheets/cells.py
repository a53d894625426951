"""CSV and XLSX files to grids of text."""

import csv
import datetime
import io
import re
import warnings
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path
from typing import Any

from ..files import MEGABYTE, check_unpacked_size, read_bytes, read_text, refusal
from ..problems import Position, Problem, SiteError, error
from .headings import column

MAX_BYTES = 50 * MEGABYTE
MAX_TITLE_ROWS = 50
# The overview's workbook carries this title, so that it is never mistaken for a fleet sheet.
SUMMARY_TITLE = "rfreport summary"


@dataclass(frozen=True, slots=True)
class Cell:
    text: str
    is_number: bool = False  # stored as a number, so its point is surely a decimal point
    is_date: bool = False
    fault: str | None = None


@dataclass
class Grid:
    source: str
    sheet: str | None
    rows: dict[int, dict[int, Cell]]  # only the cells that hold something, counted from 1
    delimiter: str | None = None
    hidden: bool = False
    problems: list[Problem] = field(default_factory=list)

    def at(self, row: int, index: int | None = None) -> Position:
        letters = ""
        while index:
            index, place = divmod(index - 1, 26)
            letters = chr(ord("A") + place) + letters
        return Position(self.source, row, self.sheet, letters or None)


def read_csv(path: Path) -> Grid:
    problems: list[Problem] = []
    text = read_text(path, MAX_BYTES, problems)
    declared = re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE)
    delimiter = declared[1] if declared else _delimiter(text)
    rows = {}
    number = 0
    # Without strict, a quotation mark that is never closed would swallow the rows after it.
    padding_removed = re.sub(rf'(?m)" +(?={re.escape(delimiter)}|$)', '"', text)
    reader = csv.reader(
        io.StringIO(padding_removed), delimiter=delimiter, skipinitialspace=True, strict=True
    )
    try:
        for number, row in enumerate(reader, 1):
            rows[number] = {n: Cell(cell.strip()) for n, cell in enumerate(row, 1) if cell.strip()}
    except csv.Error as cause:
        message = f"This row cannot be read ({cause}). Check its quotation marks."
        raise SiteError(error("csv-syntax", message, at=Position(str(path), number + 1))) from None
    return Grid(str(path), None, rows, delimiter, problems=problems)


def _delimiter(text: str) -> str:
    """The separator that splits some early line into the most known headings."""
    lines = [line[:5000] for line in text.split("\n", MAX_TITLE_ROWS)[:MAX_TITLE_ROWS]]

    def headings(delimiter: str) -> int:
        cells = (line.replace('"', "").split(delimiter) for line in lines)
        return max(sum(bool(column(cell)) for cell in row) for row in cells)

    return max(",;\t|", key=headings)


def read_xlsx(path: Path) -> list[Grid] | None:
    """The workbook's sheets, or None if it is an overview that rfreport wrote."""
    import openpyxl  # slow to import, and most runs read YAML only

    data = read_bytes(path, MAX_BYTES)
    try:
        check_unpacked_size(path, data)
        with warnings.catch_warnings(action="ignore"):  # about features that hold no values
            book = openpyxl.load_workbook(io.BytesIO(data), data_only=True)
            if book.properties.title == SUMMARY_TITLE:
                return None
            formulas = openpyxl.load_workbook(io.BytesIO(data), read_only=True)
            return [_sheet(path, sheet, formulas[sheet.title]) for sheet in book.worksheets]
    except SiteError:
        raise
    except Exception as cause:  # openpyxl lets through whatever its parsers raise
        message = "The workbook is damaged or has a password. Save it again as a plain .xlsx file."
        raise refusal(path, "unreadable-file", message) from cause


def _sheet(path: Path, sheet: Any, with_formulas: Any) -> Grid:
    rows: dict[int, dict[int, Cell]] = {}
    with_formulas.reset_dimensions()  # some programs record a wrong extent
    for row in with_formulas.iter_rows():
        for raw in row:
            if raw.value is None:
                continue
            cell = _cell(sheet.cell(raw.row, raw.column))
            if cell.text or cell.fault:
                rows.setdefault(raw.row, {})[raw.column] = cell
    # A cell merged down several rows holds its value for each of them.
    for merged in sheet.merged_cells.ranges:
        if first := rows.get(merged.min_row, {}).get(merged.min_col):
            for number in range(merged.min_row + 1, min(merged.max_row, max(rows)) + 1):
                if number in rows:
                    rows[number][merged.min_col] = first
    return Grid(str(path), sheet.title, rows, hidden=sheet.sheet_state != "visible")


def _cell(cell: Any) -> Cell:
    value = cell.value
    if value is None:
        if cell.data_type == "str":  # a formula whose stored result is empty text
            return Cell("")
        fault = "This formula has no stored value. Open the workbook in Excel and save it again."
        return Cell("", fault=fault)
    if cell.data_type == "e":
        return Cell(value, fault=f"This cell shows the error {value}. Correct its formula.")
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Cell(str(value).removesuffix(" 00:00:00"), is_date=True)
    if isinstance(value, bool) or not isinstance(value, int | float):
        return Cell(str(value).strip())
    number = Decimal(f"{value:.15g}")
    if unit := re.fullmatch(r'[#0,.]+[\\ ]*"([^"]+)"', cell.number_format):  # such as 0.0 "ft"
        return Cell(f"{number:f} {unit[1].strip()}", is_number=True)
    if "%" in cell.number_format:
        return Cell(f"{(number * 100).normalize():f}%", is_number=True)
    width = len(cell.number_format) if re.fullmatch("0+", cell.number_format) else 0
    return Cell(f"{number:f}".zfill(width), is_number=True)
