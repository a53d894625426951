"""Detect text in a PDF's form fields, comments and stamps, which is not part of a page's text."""

from collections.abc import Callable
from ctypes import POINTER, c_ushort, cast, create_string_buffer
from functools import partial
from typing import Any

from pypdfium2 import PdfDocument, raw

_WITHOUT_TEXT = (raw.FPDF_ANNOT_LINK, raw.FPDF_ANNOT_POPUP)  # a popup shows its parent's text
_NOT_TYPED_IN = (
    raw.FPDF_FORMFIELD_PUSHBUTTON,
    raw.FPDF_FORMFIELD_CHECKBOX,
    raw.FPDF_FORMFIELD_RADIOBUTTON,
    raw.FPDF_FORMFIELD_SIGNATURE,
)
_DEEPEST_GROUP = 8


def annotated_pages(data: bytes) -> list[int]:
    """The file is opened anew, because PDFium must load a form before any of its pages."""
    with PdfDocument(data) as document:
        document.init_forms()
        return [n for n, page in enumerate(document, 1) if _is_annotated(page, document.formenv)]


def _is_annotated(page: Any, form: Any) -> bool:
    for index in range(raw.FPDFPage_GetAnnotCount(page)):
        if annotation := raw.FPDFPage_GetAnnot(page, index):
            try:
                if _has_text(annotation, form):
                    return True
            finally:
                raw.FPDFPage_CloseAnnot(annotation)
    return False


def _has_text(annotation: Any, form: Any) -> bool:
    def entry(key: bytes) -> str:
        return pdfium_string(partial(raw.FPDFAnnot_GetStringValue, annotation, key))

    kind = raw.FPDFAnnot_GetSubtype(annotation)
    if kind in _WITHOUT_TEXT or raw.FPDFAnnot_GetFlags(annotation) & raw.FPDF_ANNOT_FLAG_HIDDEN:
        return False
    if kind != raw.FPDF_ANNOT_WIDGET:
        return bool(entry(b"Contents") or entry(b"RC")) or _draws_text(annotation)
    # Only the form knows a type or a value that a field inherits.
    field_type = raw.FPDFAnnot_GetFormFieldType(form, annotation) if form else None
    if field_type in _NOT_TYPED_IN or entry(b"FT") in ("Btn", "Sig"):
        return False
    value = (
        pdfium_string(partial(raw.FPDFAnnot_GetFormFieldValue, form, annotation)) if form else ""
    )
    return bool(value or entry(b"V")) or (not form and _draws_text(annotation))


def _draws_text(annotation: Any) -> bool:
    count = raw.FPDFAnnot_GetObjectCount(annotation)
    return any(_holds_text(raw.FPDFAnnot_GetObject(annotation, n)) for n in range(count))


def _holds_text(drawn: Any, depth: int = 0) -> bool:
    kind = raw.FPDFPageObj_GetType(drawn)
    if kind != raw.FPDF_PAGEOBJ_FORM or depth == _DEEPEST_GROUP:
        return bool(kind == raw.FPDF_PAGEOBJ_TEXT)
    count = raw.FPDFFormObj_CountObjects(drawn)
    return any(_holds_text(raw.FPDFFormObj_GetObject(drawn, n), depth + 1) for n in range(count))


def pdfium_string(get: Callable[[Any, int], int]) -> str:
    """Call a PDFium function once for the length of its text, and again for the text."""
    buffer = create_string_buffer(get(None, 0))
    get(cast(buffer, POINTER(c_ushort)), len(buffer))
    return buffer.raw[:-2].decode("utf-16-le", "replace").strip()
