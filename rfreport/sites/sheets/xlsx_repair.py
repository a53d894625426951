"""Rewrite valid .xlsx files that openpyxl refuses, without changing any value."""

import io
import re
import zipfile
from collections.abc import Callable

from lxml import etree

_STRICT_NAMES = {
    b"spreadsheetml/main": b"spreadsheetml/2006/main",
    b"officeDocument/relationships": b"officeDocument/2006/relationships",
    b"drawingml/main": b"drawingml/2006/main",
}
# By the root element of a part: the elements and attributes that can affect a cell's value.
_NEEDED = {
    "workbook": {"workbookPr": "date1904", "sheets": "", "sheet": "name sheetId state id"},
    "worksheet": {"sheetData": "", "row": "r hidden", "c": "r s t", "f": "t ref si"}
    | {"v": "", "is": "", "r": "", "t": "space", "mergeCells": "", "mergeCell": "ref"},
    "sst": {"si": "", "r": "", "t": "space"},
    "styleSheet": {"numFmts": "", "numFmt": "numFmtId formatCode", "cellXfs": "", "xf": "numFmtId"},
}


def transitional(data: bytes) -> bytes:
    """Convert Strict OOXML to the usual Transitional form, which differs mainly in namespaces."""

    def renamed(_: str, content: bytes) -> bytes:
        for strict, usual in _STRICT_NAMES.items():
            content = content.replace(
                b"http://purl.oclc.org/ooxml/" + strict,
                b"http://schemas.openxmlformats.org/" + usual,
            )
        return content.replace(b' conformance="strict"', b"")

    with zipfile.ZipFile(io.BytesIO(data)) as source:
        links = (source.read(name) for name in source.namelist() if name.endswith(".rels"))
        is_strict = any(b"purl.oclc.org" in content for content in links)
    return _rewritten(data, renamed) if is_strict else data


def values_only(data: bytes) -> bytes:
    """Remove colors, fonts, charts, rules and document properties."""

    def stripped(name: str, content: bytes) -> bytes | None:
        if re.search(r"^docProps/|sheets/_rels/|/theme/", name):
            return None
        if not name.endswith(".xml"):
            return content
        root = etree.fromstring(content, etree.XMLParser(resolve_entities=False))
        if not (needed := _NEEDED.get(etree.QName(root).localname)):
            return content
        for element in list(root.iterdescendants("{*}*")):
            kept, parent = needed.get(etree.QName(element).localname), element.getparent()
            if kept is None and parent is not None:
                parent.remove(element)
            for key in list(element.attrib):
                if etree.QName(key).localname not in (kept or "").split():
                    del element.attrib[key]
        return etree.tostring(root)

    return _rewritten(data, stripped)


def _rewritten(data: bytes, change: Callable[[str, bytes], bytes | None]) -> bytes:
    output = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(output, "w") as target:
        for name in source.namelist():
            if (content := change(name, source.read(name))) is not None:
                target.writestr(name, content)
    return output.getvalue()
