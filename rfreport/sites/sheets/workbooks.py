"""Read .xls and .ods workbooks into grids of text.

Hidden rows, error cells and number formats are read too, since any of them can change what a value
means.
"""

import io
import re
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ..files import check_unpacked_size, read_bytes
from .cells import MAX_BYTES, Cell, CellGrid, error_cell, number_cell, refusing_damage, text_cell

_TABLE, _OFFICE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("table", "office", "text", "style")
)
_MAX_REPEATS = 1000


def read_xls(path: Path) -> list[CellGrid]:
    import xlrd

    data = read_bytes(path, MAX_BYTES)
    with refusing_damage(path):
        book = xlrd.open_workbook(file_contents=data, formatting_info=True, logfile=io.StringIO())
        return [_xls_sheet(path, book, sheet) for sheet in book.sheets()]


def _xls_sheet(path: Path, book: Any, sheet: Any) -> CellGrid:
    import xlrd

    grid = CellGrid(str(path), sheet.name, {}, hidden=bool(sheet.visibility))
    for row in range(sheet.nrows):
        for index, raw in enumerate(sheet.row(row), 1):
            if raw.ctype == xlrd.XL_CELL_NUMBER:
                pattern = book.format_map[book.xf_list[raw.xf_index].format_key].format_str
                cell = number_cell(raw.value, pattern)
            elif raw.ctype == xlrd.XL_CELL_DATE:
                day = xlrd.xldate_as_datetime(raw.value, book.datemode)
                cell = Cell(str(day).removesuffix(" 00:00:00"), is_date=True)
            elif raw.ctype == xlrd.XL_CELL_ERROR:
                cell = error_cell(xlrd.error_text_from_code[raw.value])
            else:
                cell = text_cell(
                    bool(raw.value) if raw.ctype == xlrd.XL_CELL_BOOLEAN else raw.value
                )
            grid.put(row + 1, index, cell)
    grid.hidden_rows = {row + 1 for row, info in sheet.rowinfo_map.items() if info.hidden}
    for top, bottom, left, _ in sheet.merged_cells:
        grid.fill_down(top + 1, bottom, left + 1)
    return grid


def read_ods(path: Path) -> list[CellGrid]:
    from lxml import etree

    data = read_bytes(path, MAX_BYTES)
    with refusing_damage(path):
        check_unpacked_size(path, data)
        content = zipfile.ZipFile(io.BytesIO(data)).read("content.xml")
        root = etree.fromstring(content, etree.XMLParser(resolve_entities=False))
        hidden_styles = {
            style.get(f"{_STYLE}name")
            for style in root.iter(f"{_STYLE}style")
            if any(child.get(f"{_TABLE}display") == "false" for child in style)
        }
        return [
            _ods_sheet(path, table, table.get(f"{_TABLE}style-name", "") in hidden_styles)
            for table in root.iter(f"{_TABLE}table")
        ]


def _ods_sheet(path: Path, table: Any, hidden: bool) -> CellGrid:
    grid = CellGrid(str(path), table.get(f"{_TABLE}name"), {}, hidden=hidden)
    merges = []
    for number, row in _repeated(table.iter(f"{_TABLE}table-row"), "rows"):
        if row.get(f"{_TABLE}visibility", "visible") != "visible":
            grid.hidden_rows.add(number)
        for index, raw in _repeated(iter(row), "columns"):
            grid.put(number, index, _ods_cell(raw))
            merges.append(
                (number, number + int(raw.get(f"{_TABLE}number-rows-spanned", 1)) - 1, index)
            )
    for merge in merges:
        grid.fill_down(*merge)
    return grid


def _repeated(elements: Iterator[Any], what: str) -> Iterator[tuple[int, Any]]:
    """Yield each non-empty row or cell with its number. The file stores identical ones once."""
    number = 1
    for element in elements:
        repeats = int(element.get(f"{_TABLE}number-{what}-repeated", 1))
        if next(element.iter(f"{_TEXT}p"), None) is not None or element.get(f"{_OFFICE}value-type"):
            if repeats > _MAX_REPEATS:
                raise ValueError("too many repeats")
            yield from ((number + more, element) for more in range(repeats))
        number += repeats


def _ods_cell(raw: Any) -> Cell:
    for space in raw.iter(f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break"):
        space.text = "\n" if space.tag.endswith("break") else " "
    shown = "\n".join("".join(line.itertext()) for line in raw.findall(f"{_TEXT}p"))
    kind = raw.get(f"{_OFFICE}value-type")
    if "error" in raw.attrib.values() or (
        raw.get(f"{_TABLE}formula") and re.match("#[A-Z]|Err:", shown)
    ):
        return error_cell(shown)
    if kind in ("date", "time"):
        return Cell(raw.get(f"{_OFFICE}date-value", shown).removesuffix("T00:00:00"), is_date=True)
    if kind == "boolean":
        return text_cell(raw.get(f"{_OFFICE}boolean-value"))
    if kind not in ("float", "percentage", "currency"):
        return text_cell(shown)
    # The number is exact, and what is shown carries its unit or its leading zeros.
    unit = re.fullmatch(r"[-\d.,]+\s*([^\W\d]+|['\"°])", shown)
    pattern = f'0 "{unit[1]}"' if unit else "0" * len(shown) if re.fullmatch(r"0\d+", shown) else ""
    return number_cell(float(raw.get(f"{_OFFICE}value")), "%" if kind == "percentage" else pattern)
