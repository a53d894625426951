"""Paragraphs, headings, lists and tables."""

import re
from dataclasses import dataclass, replace
from itertools import groupby

from docx.oxml.ns import qn
from docx.parts.story import StoryPart
from lxml.html import HtmlElement

from .inline import INLINE_TAGS, InlineWriter
from .markup import Piece, has_content, pieces_of, unsupported
from .ooxml import TWIPS_PER_POINT, Element, add, add_paragraph
from .styles import NAVY, STYLE_OF_CLASS, TABLE_STYLE, add_borders

_PARAGRAPHS = {
    "p": "",
    "h1": "Title",
    "h2": "Heading 1",
    "h3": "Heading 2",
    "h4": "Heading 3",
    "li": "List Bullet",
    "figcaption": "Caption",
    "caption": "Heading 3",
    "figure": "Figure",
}
_CONTAINERS = frozenset({"div", "section", "main", "article", "ul"})
_ALIGNMENTS = {"number": "right", "center": "center"}
_HEADING_FILL = "EEF0F3"


@dataclass(frozen=True)
class _Context:
    parent: Element
    style: str = "Normal"
    align: str = ""
    keep_next: bool = False
    room_pt: float | None = None  # in a cell; else the page's


class BlockWriter:
    def __init__(self, part: StoryPart, width_pt: float) -> None:
        self.part = part
        self.width_pt = width_pt
        self.new_page = False

    def write(self, element: HtmlElement, parent: Element) -> None:
        self._children(element, _Context(parent))

    def _children(self, element: HtmlElement, context: _Context) -> None:
        def is_inline(piece: Piece) -> bool:
            return isinstance(piece, str) or piece.tag in INLINE_TAGS

        for inline, group in groupby(pieces_of(element), is_inline):
            pieces = list(group)
            if not inline:
                for block in pieces:
                    assert not isinstance(block, str)
                    self._block(block, context)
            elif any(map(has_content, pieces)):
                InlineWriter(
                    self._paragraph(context), self.part, context.room_pt or self.width_pt
                ).write(pieces)

    def _paragraph(self, context: _Context) -> Element:
        new_page, self.new_page = self.new_page, False
        return add_paragraph(
            context.parent, context.style, context.keep_next, new_page, context.align
        )

    def _block(self, element: HtmlElement, context: _Context) -> None:
        tag, classes = str(element.tag), element.classes
        self.new_page |= "new-page" in classes
        together = "keep" in classes or tag == "figure"
        inner = replace(context, keep_next=context.keep_next or together or "lead" in classes)
        count = len(context.parent)
        if tag == "table":
            self._table(element, inner)
        elif tag == "li" and element.find(".//ul") is not None:
            raise unsupported(element, "a list inside a list")
        elif tag in _PARAGRAPHS or tag in _CONTAINERS:
            named = next((STYLE_OF_CLASS[name] for name in classes if name in STYLE_OF_CLASS), "")
            style = named or _PARAGRAPHS.get(tag) or context.style
            self._children(element, replace(inner, style=style, align=_alignment(element, inner)))
        else:
            raise unsupported(element)
        if together and not context.keep_next and "lead" not in classes:
            _release(context.parent[count:])

    def _table(self, element: HtmlElement, context: _Context) -> None:
        rows = self._rows(element, context)
        widths = self._widths(element, rows)
        if self.new_page:
            self._paragraph(replace(context, style="Table Gap"))
        table = add(context.parent, "w:tbl")
        properties = add(table, "w:tblPr")
        add(properties, "w:tblStyle", val=TABLE_STYLE.replace(" ", ""))
        add(properties, "w:tblW", w=sum(widths), type="dxa")
        if "letterhead" in element.classes:
            add(add(properties, "w:tblBorders"), "w:top", val="nil")
        add(properties, "w:tblLayout", type="fixed")
        grid = add(table, "w:tblGrid")
        for width in widths:
            add(grid, "w:gridCol", w=width)
        for row in rows:
            self._row(row, table, widths, context)
        # Word joins two tables that touch, and a table has no margin of its own.
        self._paragraph(replace(context, style="Table Gap"))

    def _rows(self, table: HtmlElement, context: _Context) -> list[HtmlElement]:
        rows = []
        for piece in filter(has_content, pieces_of(table)):
            if isinstance(piece, str):
                raise unsupported(table, "text between the cells of a table")
            if piece.tag == "caption":
                self._block(piece, context)
            elif piece.tag in ("thead", "tbody", "tfoot"):
                rows += self._rows(piece, context)
            elif piece.tag == "tr":
                rows.append(piece)
            elif piece.tag not in ("colgroup", "col"):
                raise unsupported(piece)
        return rows

    def _widths(self, table: HtmlElement, rows: list[HtmlElement]) -> list[int]:
        count = max((sum(_span(cell) for cell in row) for row in rows), default=0)
        if not count:
            raise unsupported(table, "a table with no cells")
        columns = [*table.findall("colgroup/col"), *table.findall("col")]
        found = [re.search(r"([\d.]+)%", column.get("style", "")) for column in columns]
        shares = [float(match[1]) for match in found if match]
        shares = shares if len(shares) == count else [1.0] * count
        return [round(self.width_pt * TWIPS_PER_POINT * share / sum(shares)) for share in shares]

    def _row(self, row: HtmlElement, table: Element, widths: list[int], context: _Context) -> None:
        heads_table = any(parent.tag == "thead" for parent in row.iterancestors())
        # The last row too, or the empty paragraph after a table could get a page to itself.
        kept_group = row.xpath("parent::tbody[@class='keep']")
        keep_next = bool(context.keep_next or heads_table or kept_group or "lead" in row.classes)
        target = add(table, "w:tr")
        properties = add(target, "w:trPr")
        add(properties, "w:cantSplit")
        if heads_table:
            add(properties, "w:tblHeader")
        column = 0
        for cell in filter(has_content, pieces_of(row)):
            if isinstance(cell, str) or cell.tag not in ("td", "th"):
                raise unsupported(row, "text between the cells of a table")
            span = _span(cell)
            width = sum(widths[column : column + span])
            holder = _cell(target, width, span, heads_table)
            column += span
            style = "Table Text" if cell.tag == "td" else "Table Label"
            if heads_table or "group" in row.classes:
                style = "Table Heading"
            inner = _Context(
                holder, style, _alignment(cell, context), keep_next, width / TWIPS_PER_POINT - 7
            )
            self._children(cell, inner)
            if len(holder) == 1:  # a cell must hold a paragraph
                self._paragraph(inner)


def _span(cell: HtmlElement) -> int:
    if cell.get("rowspan", "1") != "1":
        raise unsupported(cell, "rowspan")
    if not re.fullmatch("[1-9][0-9]?", span := cell.get("colspan", "1")):
        raise unsupported(cell, f'colspan="{span}"')
    return int(span)


def _cell(row: Element, width: int, span: int, heads_table: bool) -> Element:
    cell = add(row, "w:tc")
    properties = add(cell, "w:tcPr")
    add(properties, "w:tcW", w=width, type="dxa")
    if span > 1:
        add(properties, "w:gridSpan", val=span)
    if heads_table:
        add_borders(properties, "w:tcBorders", {"bottom": (4, NAVY)})
        add(properties, "w:shd", val="clear", fill=_HEADING_FILL)
    add(properties, "w:vAlign", val="center")
    return cell


def _alignment(element: HtmlElement, context: _Context) -> str:
    return next(
        (_ALIGNMENTS[name] for name in element.classes if name in _ALIGNMENTS), context.align
    )


def _release(written: list[Element]) -> None:
    """Blocks that stay together end at their last paragraph, which need not stay with the next."""
    for mark in written[-1].findall(f"{qn('w:pPr')}/{qn('w:keepNext')}") if written else []:
        written[-1][0].remove(mark)
