"""PDF, Word and text files to lines of text, with a tab between the cells of a row."""

import io
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ...sites import Problem, SiteError
from ...sites.files import MEGABYTE, check_unpacked_size, read_bytes, read_text, refusal

SUFFIXES = (".pdf", ".docx", ".txt")
MAX_BYTES = 25 * MEGABYTE
MAX_PAGES = 200
MAX_LINES = 20_000
_FEWEST_CHARACTERS = 20
_OLE_MARK = b"\xd0\xcf\x11\xe0"  # an old .doc, or a .docx with a password
_W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"


@dataclass(frozen=True)
class Line:
    text: str
    where: str


def read_lines(path: Path, problems: list[Problem]) -> list[Line]:
    data = read_bytes(path, MAX_BYTES)
    suffix = path.suffix.lower()
    if data.startswith(_OLE_MARK):
        message = "This is an old .doc file, or is encrypted. Save it as .docx with no password."
        raise refusal(path, "encrypted-file", message)
    if suffix == ".pdf" or data.startswith(b"%PDF"):
        found = _pdf_lines(path, data)
    elif suffix == ".docx" or data.startswith(b"PK\x03\x04"):
        found = _word_lines(path, data)
    else:
        rows = read_text(path, MAX_BYTES, problems).split("\n", MAX_LINES)
        found = (Line(row, f"line {number}") for number, row in enumerate(rows, 1))
    lines = []
    for count, line in enumerate(found):
        if count >= MAX_LINES:
            raise _too_long(path, f"{MAX_LINES:,} lines")
        if line.text.strip():
            lines.append(line)
    if sum(len(line.text.strip()) for line in lines) < _FEWEST_CHARACTERS:
        message = (
            "The file holds no text. If it is a scan, run text recognition (OCR) on it first, "
            'or type its values into a file from "rfreport new".'
        )
        raise refusal(path, "no-text", message)
    return lines


def _too_long(path: Path, limit: str) -> SiteError:
    message = f"The file is over the limit of {limit}. Save the exhibit's pages alone."
    return refusal(path, "file-too-large", message)


def _damaged(path: Path, kind: str) -> SiteError:
    message = f"The file is damaged, or is not a {kind} file. Get another copy, or save it again."
    return refusal(path, "damaged-file", message)


def _pdf_lines(path: Path, data: bytes) -> Iterator[Line]:
    import pypdfium2

    from .page_text import rows_of_page

    try:
        with pypdfium2.PdfDocument(data) as document:
            if len(document) > MAX_PAGES:
                raise _too_long(path, f"{MAX_PAGES} pages")
            for number, page in enumerate(document, 1):
                for row, text in enumerate(rows_of_page(page.get_textpage()), 1):
                    yield Line(text, f"page {number}, line {row}")
    except pypdfium2.PdfiumError as cause:
        if cause.err_code in (pypdfium2.raw.FPDF_ERR_PASSWORD, pypdfium2.raw.FPDF_ERR_SECURITY):
            message = "The PDF is encrypted. Open it with its password and save a copy without one."
            raise refusal(path, "encrypted-file", message) from cause
        raise _damaged(path, "PDF") from cause


def _word_lines(path: Path, data: bytes) -> Iterator[Line]:
    import docx

    try:
        check_unpacked_size(path, data)
        body = docx.Document(io.BytesIO(data)).element.body
    except SiteError:
        raise
    except Exception as cause:  # python-docx lets through whatever its parsers raise
        raise _damaged(path, "Word") from cause
    tables = {table: number for number, table in enumerate(body.iter(f"{_W}tbl"), 1)}
    paragraphs = 0
    for element in body.iter(f"{_W}p", f"{_W}tr"):
        row = element if element.tag == f"{_W}tr" else next(element.iterancestors(f"{_W}tr"), None)
        if row is not None and _holds_values(row):
            if row is element:
                table = next(row.iterancestors(f"{_W}tbl"))
                number = sum(1 for _ in row.itersiblings(f"{_W}tr", preceding=True)) + 1
                cells = (
                    " ".join(" ".join(map(_text, cell.iter(f"{_W}p"))).split())
                    for cell in row.iter(f"{_W}tc")
                )
                yield Line("\t".join(cells), f"table {tables[table]}, row {number}")
        elif row is not element:
            paragraphs += 1
            yield from (
                Line(text, f"paragraph {paragraphs}") for text in _text(element).split("\n")
            )


def _holds_values(row: Any) -> bool:
    """As against a row that only frames other content."""
    return len(row.findall(f".//{_W}tc")) > 1 and row.find(f".//{_W}tbl") is None


def _text(paragraph: Any) -> str:
    marks = {"tab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
    parts = []
    for element in paragraph.xpath(".//*[local-name()='r']/*"):
        name = element.tag.rpartition("}")[2]
        if next(element.iterancestors(f"{_W}p")) is paragraph:  # a text box has its own lines
            parts.append(element.text or "" if name == "t" else marks.get(name, ""))
    return "".join(parts)
