"""Starter files for `rfreport new`."""

import csv
import io
from pathlib import Path

from .files import refusal

_COLUMNS = {
    "ID": "station_1",
    "Name": "My Earth Station",
    "Licensee": "",
    "Call Sign": "",
    "Antenna Name": "",
    "Diameter (m)": "2.4",
    "Frequency (GHz)": "14.25",
    "Gain (dBi)": "49.2",
    "Amplifier Power (W)": "100",
    "Line Loss (dB)": "0",
    "Bottom Edge Height (ft)": "",
    "Min Elevation (deg)": "",
    "Signs": "no",
    "Restricted Access": "no",
    "Power Off For Maintenance": "no",
    "Training": "no",
    "Beam Path Kept Clear": "no",
    "Extends": "",
    "_Remarks": "A row is an antenna; rows with one ID are one site. This column is ignored.",
}


def starter(path: Path) -> bytes:
    """The content for a new file of the kind that `path` names."""
    match path.suffix.lower():
        case ".yaml" | ".yml":
            return Path(__file__).with_name("starter.yaml").read_bytes()
        case ".csv":
            text = io.StringIO()
            csv.writer(text).writerows([_COLUMNS, _COLUMNS.values()])
            return text.getvalue().encode("utf-8-sig")  # the mark tells Excel the encoding
        case ".xlsx":
            return _workbook()
    raise refusal(path, "unknown-file-type", "End the name with .yaml, .csv or .xlsx.")


def _workbook() -> bytes:
    import openpyxl
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes = "Stations", "C2"
    sheet.append(list(_COLUMNS))
    sheet.append([value or None for value in _COLUMNS.values()])
    for number, heading in enumerate(_COLUMNS, 1):
        sheet.cell(1, number).font = Font(bold=True)
        sheet.column_dimensions[get_column_letter(number)].width = max(18, len(heading) + 3)
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()
