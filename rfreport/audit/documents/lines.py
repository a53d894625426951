"""Read any supported file as lines of text, with a tab between the cells of a table row."""

import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from ...messages import Message
from ...messages import reading as words
from ...sites import Position, Problem
from ...sites.file_types import DESCRIPTIONS, WORKBOOKS, file_type
from ...sites.files import MEGABYTE, check_unpacked_size, read_bytes, read_text, refusal
from ...sites.problems import warning
from .characters import without_private_use

SUFFIXES = (".pdf", ".docx", ".txt")
MAX_BYTES = 25 * MEGABYTE
MAX_PAGES = 200
MAX_LINES = 20_000


@dataclass(frozen=True)
class Line:
    text: str
    where: str


def read_lines(path: Path, problems: list[Problem]) -> list[Line]:
    found = list(islice(_texts(path, problems), MAX_LINES + 1))
    if len(found) > MAX_LINES:
        raise refusal(path, words.exhibit_too_long(MAX_LINES, "lines"))
    whole = "".join(text for text, _ in found)
    if not re.search(r"[^\W\d]{3}", whole):
        raise refusal(path, words.no_text())
    # Some PDF writers encode the space as an exclamation mark.
    space = "!" if whole.count("!") > whole.count(" ") else " "
    lines = (Line(without_private_use(text).replace(space, " "), where) for text, where in found)
    # A line of dashes or bars is only a table's border.
    return [line for line in lines if re.search(r"[^\s|:=_+-]", line.text)]


def _texts(path: Path, problems: list[Problem]) -> Iterator[tuple[str, str]]:
    data = read_bytes(path, MAX_BYTES)
    kind = file_type(data)
    if kind == "pdf" or (kind == "text" and path.suffix.lower() == ".pdf"):
        yield from _pdf_lines(path, data, problems)
    elif kind == "docx":
        yield from _word_lines(path, data, problems)
    elif kind in WORKBOOKS:
        yield from _workbook_lines(path, kind)
    elif kind == "text":
        rows = read_text(path, MAX_BYTES, problems).split("\n", MAX_LINES)
        yield from ((row, f"line {number}") for number, row in enumerate(rows, 1))
    else:
        raise refusal(path, _why_not_read(kind))


def _why_not_read(kind: str) -> Message:
    description = DESCRIPTIONS[kind]
    return {
        "encrypted": words.password_protected(),
        "doc": words.old_word_format(description),
        "cut": words.cut_short(description),
        "picture": words.no_text(),
        "zip": words.zip_archive(),
    }.get(kind, words.unreadable_type(description))


@contextmanager
def opened_pdf(path: Path, data: bytes) -> Iterator[Any]:
    import pypdfium2

    try:
        with pypdfium2.PdfDocument(data) as document:
            yield document
    except pypdfium2.PdfiumError as cause:
        if cause.err_code in (pypdfium2.raw.FPDF_ERR_PASSWORD, pypdfium2.raw.FPDF_ERR_SECURITY):
            raise refusal(path, words.password_protected()) from cause
        raise refusal(path, words.damaged_exhibit("PDF")) from cause


@contextmanager
def reading_word(path: Path) -> Iterator[None]:
    try:
        yield
    except Exception as cause:  # python-docx lets through whatever its parsers raise
        raise refusal(path, words.damaged_exhibit("Word")) from cause


def annotation_warnings(path: Path, data: bytes) -> list[Problem]:
    """Return a warning for each page of a PDF that has text in form fields or comments."""
    from .pdf_annotations import annotated_pages

    at = Position(str(path))
    return [warning(words.annotations_not_read(page), at=at) for page in annotated_pages(data)]


def _pdf_lines(path: Path, data: bytes, problems: list[Problem]) -> Iterator[tuple[str, str]]:
    from .pdf import rows_of_page
    from .pdf_page import page_text

    with opened_pdf(path, data) as document:
        if len(document) > MAX_PAGES:
            raise refusal(path, words.exhibit_too_long(MAX_PAGES, "pages"))
        problems += annotation_warnings(path, data)
        for number, page in enumerate(document, 1):
            shown = page_text(page)
            rows = list(rows_of_page(shown.glyphs))
            if shown.is_unreadable or (shown.glyphs and not rows):
                problems.append(warning(words.page_not_read(number), at=Position(str(path))))
            else:
                faults = [words.hidden_text(number)] * shown.hides_numbers
                faults += [
                    words.picture_not_read(f"a picture on page {number}")
                ] * shown.has_pictured_table
                problems += (warning(fault, at=Position(str(path))) for fault in faults)
            for row, text in enumerate(rows, 1):
                yield text, f"page {number}, line {row}"


def _word_lines(path: Path, data: bytes, problems: list[Problem]) -> Iterator[tuple[str, str]]:
    import docx

    from .word import word_lines
    from .word_pictures import pictured_tables

    check_unpacked_size(path, data)
    with reading_word(path):
        document = docx.Document(io.BytesIO(data))
        for number in pictured_tables(document):
            fault = words.picture_not_read(f"picture {number} of the document")
            problems.append(warning(fault, at=Position(str(path))))
        yield from word_lines(document)


def _workbook_lines(path: Path, kind: str) -> Iterator[tuple[str, str]]:
    from ...sites.sheets import cells, workbooks

    read = {"xlsx": cells.read_xlsx, "xls": workbooks.read_xls, "ods": workbooks.read_ods}[kind]
    for grid in (grid for grid in read(path) or () if not grid.hidden):
        for number in sorted(grid.rows.keys() - grid.hidden_rows):
            row = (" ".join(cell.text.split()) for _, cell in sorted(grid.rows[number].items()))
            yield "\t".join(row), f"sheet {grid.sheet}, row {number}"
