"""Bookmarks for a PDF whose engine writes only named destinations."""

import io
import re
from html import unescape

from pypdf import PdfReader
from pypdf.generic import (
    DictionaryObject,
    IndirectObject,
    NameObject,
    NumberObject,
    PdfObject,
    TextStringObject,
)

_HEADING = re.compile(r"<h([1-3])\b([^>]*)>(.*?)</h\1>", re.DOTALL)
Heading = tuple[int, str, str]  # its level, its destination, its text


def with_anchors(html: str) -> tuple[str, list[Heading]]:
    """The page with an id on each heading, and a hidden link that makes it a destination."""
    headings: list[Heading] = []

    def anchored(match: re.Match[str]) -> str:
        level, attributes, content = match.groups()
        own = re.search(r"""\sid=["']([^"']+)""", attributes)
        name = own[1] if own else f"heading-{len(headings)}"
        text = " ".join(unescape(re.sub("<[^>]*>", "", content)).split())
        headings.append((int(level), name, text))
        return match[0] if own else f'<h{level} id="{name}"{attributes}>{content}</h{level}>'

    html = _HEADING.sub(anchored, html)
    links = "".join(f'<a href="#{name}"></a>' for _, name, _ in headings)
    return html.replace("</body>", f'<div style="display: none">{links}</div></body>'), headings


def with_bookmarks(pdf: bytes, headings: list[Heading]) -> bytes:
    """Appended as an update, since writing the whole file again takes longer than making it."""
    if not headings:
        return pdf
    reader = PdfReader(io.BytesIO(pdf))
    first = int(reader.trailer["/Size"])  # type: ignore[call-overload]

    def link(index: int) -> IndirectObject:
        return IndirectObject(first + index, 0, reader)

    items: list[dict[str, PdfObject]] = [{"/Type": NameObject("/Outlines")}]
    children: dict[int, list[int]] = {}
    open_items = [(0, 0)]  # level and index
    for level, name, text in headings:
        while open_items[-1][0] >= level:
            open_items.pop()
        parent, index = open_items[-1][1], len(items)
        title, target = TextStringObject(text), TextStringObject(name)
        items.append({"/Title": title, "/Dest": target, "/Parent": link(parent)})
        if siblings := children.setdefault(parent, []):
            items[siblings[-1]]["/Next"], items[index]["/Prev"] = link(index), link(siblings[-1])
        siblings.append(index)
        open_items.append((level, index))
    counts: dict[int, int] = {}
    for index, below in sorted(children.items(), reverse=True):
        counts[index] = sum(1 + counts.get(child, 0) for child in below)
        ends = {"/First": link(below[0]), "/Last": link(below[-1])}
        items[index] |= ends | {"/Count": NumberObject(counts[index])}
    root = reader.trailer.raw_get("/Root")
    objects = {root.idnum: dict(reader.root_object) | {"/Outlines": link(0)}}
    objects |= {first + index: item for index, item in enumerate(items)}
    trailer = {key: reader.trailer.raw_get(key) for key in ("/Root", "/Info")}
    return _updated(pdf, objects, trailer | {"/Size": NumberObject(first + len(items))})


def _updated(
    pdf: bytes, objects: dict[int, dict[str, PdfObject]], trailer: dict[str, PdfObject]
) -> bytes:
    output, table = io.BytesIO(), b"xref\n0 1\n0000000000 65535 f \n"

    def write(entries: dict[str, PdfObject]) -> None:
        DictionaryObject({NameObject(k): v for k, v in entries.items()}).write_to_stream(output)

    output.write(pdf)
    for number, entries in objects.items():
        table += b"%d 1\n%010d 00000 n \n" % (number, output.tell())
        output.write(b"%d 0 obj\n" % number)
        write(entries)
        output.write(b"\nendobj\n")
    start = output.tell()
    output.write(table + b"trailer\n")
    write(trailer | {"/Prev": NumberObject(int(pdf.rpartition(b"startxref")[2].split()[0]))})
    output.write(b"\nstartxref\n%d\n%%%%EOF\n" % start)
    return output.getvalue()
