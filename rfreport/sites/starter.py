"""Starter files for `rfreport new`."""

import csv
import io
from pathlib import Path

from ..messages.input_files import unknown_starter_type
from .files import refusal
from .model import Mitigation
from .stations import KINDS, KindName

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
    "_Remarks": (
        "Enter one antenna per row. Rows with the same ID form one site. This column is ignored."
    ),
}


def starter(path: Path, kind: KindName = "fixed") -> bytes:
    """The content for a new file of the type that `path` names."""
    columns = _COLUMNS if kind == "fixed" else _columns_for(kind)
    match path.suffix.lower():
        case ".yaml" | ".yml" if kind == "fixed":
            return Path(__file__).with_name("starter.yaml").read_bytes()
        case ".yaml" | ".yml":
            return _site_file(kind).encode()
        case ".csv":
            text = io.StringIO()
            csv.writer(text).writerows([columns, columns.values()])
            return text.getvalue().encode("utf-8-sig")  # the mark tells Excel the encoding
        case ".xlsx":
            return _workbook(columns)
    raise refusal(path, unknown_starter_type())


def blank_sheet() -> bytes:
    """The starter workbook's headings, with no sample under them."""
    return _workbook(dict.fromkeys(_COLUMNS, ""))


def _site_file(name: KindName) -> str:
    kind = KINDS[name]
    antenna = "\n    ".join(f"{key}: {value}" for key, value in kind.sample.items())
    measures = "".join(
        f"  {key}: false  ## {Mitigation.model_fields[key].description}\n" for key in kind.measures
    )
    distances = f"## Heights are measured from the {kind.surface}."
    if kind.is_carried:
        distances = (
            "## The distance on the label and in the manual. Without it, the exhibit states the\n"
            "## required one.\n#separation: 1 m\n"
        )
    return f"""\
## {kind.summary}. Replace the sample values, then run
##   rfreport check <this file>     to see the results
##   rfreport build <this file>     to write the exhibit
## A line that starts with one # is an optional setting: remove the # to use it.

name: My Earth Station
kind: {name}
#licensee: Example Networks, Inc.
#contact: Network operations, (202) 555-0100
## A blanket license covers many sites or antenna models. Give each antenna a count.
#blanket: true

{distances}
antennas:
  - {antenna}

## Set a mitigation measure to true only if it is in place. "rfreport check" lists those that
## this station requires.
mitigation:
{measures}"""


def _columns_for(name: KindName) -> dict[str, str]:
    kind = KINDS[name]
    # A spreadsheet would take a leading minus sign for a formula.
    values = {"kind": name, "blanket": "no", "antenna_name": "", "count": "1"} | {
        f"{key} (deg)" if value.endswith("deg") else key: value.removesuffix(" deg")
        for key, value in kind.sample.items()
    }
    values |= {"separation": ""} if kind.is_carried else {}
    values |= dict.fromkeys(kind.measures, "no")
    own = {key.replace("_", " ").title().replace("(Deg", "(deg"): v for key, v in values.items()}
    first = {key: _COLUMNS[key] for key in ("ID", "Name", "Licensee", "Call Sign")}
    return first | own | {"_Remarks": _COLUMNS["_Remarks"]}


def _workbook(columns: dict[str, str]) -> bytes:
    import openpyxl
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes = "Stations", "C2"
    sheet.append(list(columns))
    sheet.append([value or None for value in columns.values()])
    for number, heading in enumerate(columns, 1):
        sheet.cell(1, number).font = Font(bold=True)
        sheet.column_dimensions[get_column_letter(number)].width = max(18, len(heading) + 3)
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()
