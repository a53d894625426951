"""Open a PDF or Word file, and return its stored data and the text that it now shows."""

import io
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from ...exhibit.pdf.metadata import COMBINED_KEY, INPUTS_KEY, PAGES_KEY, is_as_built
from ...messages import Message, importing
from ...sites import Problem
from ...sites.file_types import file_type
from ...sites.files import check_unpacked_size, read_bytes, refusal
from ..documents.flow import TextFlow
from ..documents.lines import MAX_BYTES, annotation_warnings, opened_pdf, reading_word
from .paragraphs import TextChange, text_changes


@dataclass(frozen=True)
class ExhibitFile:
    embedded: str  # the stored data, still encoded
    flow: TextFlow
    is_as_built: bool  # nobody has changed the file since rfreport wrote it
    page_change: Message | None = None  # of a PDF
    text_changes: tuple[TextChange, ...] = ()  # of a Word file
    not_read: tuple[Problem, ...] = ()  # form fields and comments that were added to a PDF


def open_exhibit_file(path: Path) -> ExhibitFile | None:
    """Return None if the file stores no inputs. Raise SiteError if it cannot be read."""
    data = read_bytes(path, MAX_BYTES)
    kind = file_type(data)
    return _pdf(path, data) if kind == "pdf" else _word(path, data) if kind == "docx" else None


def _pdf(path: Path, data: bytes) -> ExhibitFile | None:
    from ..documents.pdf import pdf_flow

    with opened_pdf(path, data) as document:
        if _metadata(document, COMBINED_KEY):
            raise refusal(path, importing.combined_pdf())
        embedded, pages = _metadata(document, INPUTS_KEY), _metadata(document, PAGES_KEY)
        if not (embedded or pages):
            return None
        change = importing.page_count_changed(pages[:6], len(document))
        has_same_pages = pages == str(len(document))
        is_unchanged = is_as_built(data)
        flow = pdf_flow(document, may_hide_text=not is_unchanged)
        not_read = () if is_unchanged else tuple(annotation_warnings(path, data))
        page_change = None if has_same_pages else change
        return ExhibitFile(embedded, flow, is_unchanged, page_change, not_read=not_read)


def _metadata(document: Any, key: str) -> str:
    from pypdfium2.raw import FPDF_GetMetaText

    from ..documents.pdf_annotations import pdfium_string

    return pdfium_string(partial(FPDF_GetMetaText, document, f"{key}\0".encode()))


def _word(path: Path, data: bytes) -> ExhibitFile | None:
    import docx

    from ...exhibit.word.inputs import stored_inputs
    from ..documents.word import word_flow

    check_unpacked_size(path, data)
    with reading_word(path):
        document = docx.Document(io.BytesIO(data))
        if (stored := stored_inputs(document)) is None:
            return None
        flow = word_flow(document)
    embedded, fingerprints = stored
    changes = tuple(text_changes(fingerprints, flow.paragraphs))
    return ExhibitFile(embedded, flow, not changes, text_changes=changes)
