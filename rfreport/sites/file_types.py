"""Identify the type of a file by its content, since its extension may be wrong."""

import io
import re
import zipfile

WORKBOOKS = ("xlsx", "xls", "ods")
DESCRIPTIONS = {
    "pdf": "a PDF file",
    "docx": "a Word file",
    "doc": "a Word file in the old .doc format",
    "odt": "an OpenDocument text file",
    "rtf": "a file in Rich Text Format",
    "html": "a web page",
    "pptx": "a presentation",
    "xlsb": "a binary workbook (.xlsb)",
    "picture": "a picture",
    "encrypted": "an Office file with a password",
    "zip": "a ZIP archive",
    "cut": "an incomplete or damaged Office file",
    "text": "a text file",
}
_SIGNATURES = {
    "pdf": rb"\s*%PDF",
    "rtf": rb"\{\\rtf",
    "html": rb"(?i)(\xef\xbb\xbf)?\s*<(!doctype html|html)",
    "picture": rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*",
}
_OLE_STREAMS = {
    "EncryptedPackage": "encrypted",
    "WordDocument": "doc",
    "Workbook": "xls",
    "Book": "xls",
    "PowerPoint Document": "pptx",
}
_ZIP_PARTS = {"word/": "docx", "xl/workbook.bin": "xlsb", "xl/": "xlsx", "ppt/": "pptx"}


def file_type(data: bytes) -> str:
    """Return one of WORKBOOKS, or a key of DESCRIPTIONS."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        streams = _OLE_STREAMS.items()
        return next(
            (kind for name, kind in streams if f"{name}\0".encode("utf-16-le") in data), "encrypted"
        )
    if data.startswith(b"PK\x03\x04"):
        return _zip_type(data)
    return next(
        (kind for kind, signature in _SIGNATURES.items() if re.match(signature, data)), "text"
    )


def _zip_type(data: bytes) -> str:
    try:
        names = zipfile.ZipFile(io.BytesIO(data)).namelist()
    except zipfile.BadZipFile:
        return "cut"
    if "content.xml" in names:
        return "odt" if b"opendocument.text" in data[:200] else "ods"
    found = (kind for part, kind in _ZIP_PARTS.items() if any(n.startswith(part) for n in names))
    return next(found, "zip")
