"""Any file that can hold an exhibit, as lines of text with a tab between the cells of a row."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from ...sites import Problem, SiteError
from ...sites.file_types import DESCRIPTIONS, WORKBOOKS, file_type
from ...sites.files import MEGABYTE, check_unpacked_size, read_bytes, read_text, refusal
from .marks import without_private_use

SUFFIXES = (".pdf", ".docx", ".txt")
MAX_BYTES = 25 * MEGABYTE
MAX_PAGES = 200
MAX_LINES = 20_000
_RUN_OCR = 'Run text recognition (OCR) on it first, or type its values into "rfreport new".'
# By the type of a file that is not read: its problem's code, and what to do.
_REFUSALS = {
    "encrypted": ("encrypted-file", "Open it, and save a copy with none."),
    "doc": ("encrypted-file", "Save it as .docx."),
    "cut": ("damaged-file", "Get another copy."),
    "picture": ("no-text", _RUN_OCR),
    "zip": ("unknown-file-type", "Unpack it first."),
}


@dataclass(frozen=True)
class Line:
    text: str
    where: str


def read_lines(path: Path, problems: list[Problem]) -> list[Line]:
    found = list(islice(_texts(path, problems), MAX_LINES + 1))
    if len(found) > MAX_LINES:
        raise _too_long(path, f"{MAX_LINES:,} lines")
    whole = "".join(text for text, _ in found)
    if not re.search(r"[^\W\d]{3}", whole):
        raise refusal(path, "no-text", f"The file holds no text, as a scan does not. {_RUN_OCR}")
    # Some PDF writers map the space to this sign.
    space = "!" if whole.count("!") > whole.count(" ") else " "
    lines = (Line(without_private_use(text).replace(space, " "), where) for text, where in found)
    return [line for line in lines if re.search(r"[^\s|:=_+-]", line.text)]  # not a table's rule


def _texts(path: Path, problems: list[Problem]) -> Iterator[tuple[str, str]]:
    data = read_bytes(path, MAX_BYTES)
    kind = file_type(data)
    if kind == "pdf" or (kind == "text" and path.suffix.lower() == ".pdf"):
        yield from _pdf_lines(path, data)
    elif kind == "docx":
        yield from _word_lines(path, data)
    elif kind in WORKBOOKS:
        yield from _workbook_lines(path, kind)
    elif kind == "text":
        rows = read_text(path, MAX_BYTES, problems).split("\n", MAX_LINES)
        yield from ((row, f"line {number}") for number, row in enumerate(rows, 1))
    else:
        code, fix = _REFUSALS.get(kind, ("unknown-file-type", "Save it as a PDF file."))
        raise refusal(path, code, f"This is {DESCRIPTIONS[kind]}, which is not read. {fix}")


def _too_long(path: Path, limit: str) -> SiteError:
    message = f"The file is over the limit of {limit}. Save the exhibit's pages alone."
    return refusal(path, "file-too-large", message)


def _damaged(path: Path, kind: str) -> SiteError:
    message = f"The file is damaged, or is not a {kind} file. Get another copy, or save it again."
    return refusal(path, "damaged-file", message)


def _pdf_lines(path: Path, data: bytes) -> Iterator[tuple[str, str]]:
    import pypdfium2

    from .pdf import rows_of_page

    try:
        with pypdfium2.PdfDocument(data) as document:
            if len(document) > MAX_PAGES:
                raise _too_long(path, f"{MAX_PAGES} pages")
            for number, page in enumerate(document, 1):
                for row, text in enumerate(rows_of_page(page.get_textpage()), 1):
                    yield text, f"page {number}, line {row}"
    except pypdfium2.PdfiumError as cause:
        if cause.err_code in (pypdfium2.raw.FPDF_ERR_PASSWORD, pypdfium2.raw.FPDF_ERR_SECURITY):
            message = "The PDF is encrypted. Open it with its password and save a copy without one."
            raise refusal(path, "encrypted-file", message) from cause
        raise _damaged(path, "PDF") from cause


def _word_lines(path: Path, data: bytes) -> Iterator[tuple[str, str]]:
    from .word import word_lines

    check_unpacked_size(path, data)
    try:
        yield from word_lines(data)
    except Exception as cause:  # python-docx lets through whatever its parsers raise
        raise _damaged(path, "Word") from cause


def _workbook_lines(path: Path, kind: str) -> Iterator[tuple[str, str]]:
    from ...sites.sheets import cells, workbooks

    read = {"xlsx": cells.read_xlsx, "xls": workbooks.read_xls, "ods": workbooks.read_ods}[kind]
    for grid in (grid for grid in read(path) or () if not grid.hidden):
        for number in sorted(grid.rows.keys() - grid.hidden_rows):
            row = (" ".join(cell.text.split()) for _, cell in sorted(grid.rows[number].items()))
            yield "\t".join(row), f"sheet {grid.sheet}, row {number}"
