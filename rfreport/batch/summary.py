"""The overview as a workbook."""

import datetime
import io
import zipfile
from collections.abc import Mapping, Sequence

from openpyxl import Workbook
from openpyxl.cell import Cell, WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter
from openpyxl.writer.excel import ExcelWriter

from ..exhibit.archive import without_timestamps
from ..hazard.rules.limits import TIERS
from ..hazard.worksheet.rounding import significant
from ..sites.problems import printable
from ..sites.sheets.cells import SUMMARY_TITLE
from .outcome import Outcome

_WIDTHS = {
    "Site": 34,
    "ID": 16,
    "Status": 22,
    "Antennas": 12,
    "Maximum power density (mW/cm²)": 35,
    "Compliance distance, general population (m)": 45,
    "Compliance distance, occupational (m)": 39,
    "Category": 12,
    "Files": 36,
    "Source": 40,
    "Problems": 100,
}
_LONGEST_TEXT = 32_000  # a cell holds little more


def summary_workbook(rows: Sequence[tuple[Outcome, str]]) -> bytes:
    """Each row is an outcome and the text of its status."""
    return table_workbook("Sites", _WIDTHS, [_values(*row) for row in rows])


def table_workbook(
    title: str, widths: Mapping[str, int], rows: Sequence[Sequence[str | float | None]]
) -> bytes:
    """`widths` is by heading. The workbook is marked, so that it is never read as a fleet."""
    book = Workbook(write_only=True)
    book.properties.title, book.properties.creator = SUMMARY_TITLE, "rfreport"
    book.properties.created = book.properties.modified = datetime.datetime(2000, 1, 1)
    sheet = book.create_sheet(title)
    sheet.freeze_panes = "B2"
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(widths))}{len(rows) + 1}"
    for number, width in enumerate(widths.values(), 1):
        sheet.column_dimensions[get_column_letter(number)].width = width

    def text(value: str, bold: bool = False) -> Cell:
        cell = WriteOnlyCell(sheet, printable(value)[:_LONGEST_TEXT])
        cell.data_type = "s"  # or "=..." would be stored as a formula
        if value.startswith(("=", "+", "-", "@")):
            cell.quotePrefix = True  # and so it stays text when someone edits the cell
        if bold:
            cell.font = Font(bold=True)
        return cell

    sheet.append([text(heading, bold=True) for heading in widths])
    for values in rows:
        sheet.append(
            [text(value) if value and isinstance(value, str) else value for value in values]
        )
    saved = io.BytesIO()
    # Workbook.save would stamp the present time.
    ExcelWriter(book, zipfile.ZipFile(saved, "w")).save()
    return without_timestamps(saved)


def _values(outcome: Outcome, status: str) -> list[str | float | None]:
    numbers: list[float | None] = [None] * 5
    if figures := outcome.figures:
        distances = (float(significant(figures.safe_distance_m[tier], 6, "up")) for tier in TIERS)
        numbers = [figures.antennas, figures.highest_mw_cm2, *distances, figures.category]
    return [
        outcome.name,
        outcome.id,
        status + (" (stale files)" if outcome.stale else ""),
        *numbers,
        ", ".join(file.name for file in outcome.files) or None,
        str(outcome.position),
        " | ".join(map(str, outcome.problems)) or None,
    ]
