"""The Word file's named styles. They mirror the sizes and spacing of the templates' CSS."""

import io
from dataclasses import dataclass, replace
from functools import cache

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_LINE_SPACING, WD_TAB_ALIGNMENT
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor

from ..fonts import WORD_FAMILY
from .ooxml import Element, add

NAVY, GRAY, RULE = "1F3A5F", "555555", "C8C8C8"
PAPERS = {"letter": (Pt(612), Pt(792)), "a4": (Mm(210), Mm(297))}
SIDE_MARGIN = Pt(54)
TABLE_STYLE = "Exhibit Table"


@dataclass(frozen=True)
class _Style:
    size: float
    line: float
    before: float = 0
    after: float = 0
    bold: bool = False
    color: str = "111111"
    keep_next: bool = False
    centered: bool = False
    boxed: bool = False
    fill: str = ""


def _signal(fill: str, color: str) -> _Style:
    return _Style(64, 90, after=20, bold=True, color=color, centered=True, fill=fill)


_STYLES = {
    "Normal": _Style(9.5, 12, after=4),
    "Title": _Style(18, 21, after=1, bold=True, color=NAVY, keep_next=True),
    "Subtitle": _Style(12, 15, after=5, keep_next=True),
    "Heading 1": _Style(12, 14, 9, 3, bold=True, color=NAVY, keep_next=True),
    "Heading 2": _Style(10, 12, 7, 3, bold=True, color=NAVY, keep_next=True),
    "Heading 3": _Style(9.5, 12, 6, 2, bold=True, keep_next=True),
    "List Bullet": _Style(9.5, 12, after=1),
    "Caption": _Style(8.5, 11, 2, 6, color=GRAY),
    "Header": _Style(8, 10, color=GRAY),
    "Footer": _Style(8, 10, color=GRAY),
    "Note": _Style(8, 10, after=4, color=GRAY),
    "Alert": _Style(9.5, 12, 6, 8, boxed=True),
    "Signature": _Style(9.5, 12, before=20),
    "Figure": _Style(9.5, 12, before=4, keep_next=True, centered=True),
    "Table Title": _Style(8.5, 11, 5, 2, bold=True, keep_next=True),
    "Table Text": _Style(8.5, 10.5),
    "Table Heading": _Style(8.5, 10.5, bold=True),
    "Table Label": _Style(8.5, 10.5, color=GRAY),
    "Table Gap": _Style(2, 5),
    "Verdict": _Style(9.5, 12, 4, 4),
    "Sign Information": _signal("00843D", "FFFFFF"),
    "Sign Notice": _signal("005EB8", "FFFFFF"),
    "Sign Caution": _signal("FFD100", "000000"),
    "Sign Warning": _signal("FF8200", "000000"),
    "Sign Lead": _Style(24, 29, 14, 8, bold=True, centered=True),
    "Sign Text": _Style(16, 20, after=8, centered=True),
}
_BRIEF = {
    **{
        name: replace(_STYLES[name], size=9, line=11)
        for name in ("Normal", "Alert", "Signature", "Verdict")
    },
    "Heading 1": replace(_STYLES["Heading 1"], before=6),
}
# A paragraph's class in the templates names its style: class="sign-lead" is "Sign Lead".
STYLE_OF_CLASS = {name.lower().replace(" ", "-"): name for name in _STYLES}


def blank_document(paper: str, brief: bool) -> Document:
    return docx.Document(io.BytesIO(_blank(paper, brief)))


@cache
def _blank(paper: str, brief: bool) -> bytes:
    document = docx.Document()
    _drop_unused(document)
    section = document.sections[0]
    width, section.page_height = PAPERS[paper]
    section.page_width = width
    section.left_margin = section.right_margin = SIDE_MARGIN
    section.top_margin, section.bottom_margin = (Pt(50), Pt(44)) if brief else (Pt(58), Pt(52))
    section.header_distance, section.footer_distance = Pt(30), Pt(18 if brief else 26)
    for name, style in (_STYLES | (_BRIEF if brief else {})).items():
        _define(document, name, style)
    for name in ("Header", "Footer"):
        stops = document.styles[name].paragraph_format.tab_stops
        stops.add_tab_stop(width - 2 * SIDE_MARGIN, WD_TAB_ALIGNMENT.RIGHT)
    _define_table(document)
    output = io.BytesIO()
    document.save(output)
    return output.getvalue()


def _drop_unused(document: Document) -> None:
    """python-docx starts from a large Word 2007 file that opens in compatibility mode."""
    for holder in (document.part, document.part.package):
        for key, relation in list(holder.rels.items()):
            if relation.reltype.endswith(
                ("stylesWithEffects", "thumbnail", "customXml", "/extended-properties")
            ):
                del holder.rels[key]
    for style in list(document.styles):
        if style.name not in (*_STYLES, "Default Paragraph Font", "Normal Table", "No List"):
            style.delete()
    for link in document.part.numbering_part.element.xpath('//w:pStyle[@w:val!="ListBullet"]'):
        link.getparent().remove(link)
    settings = document.settings.element
    settings.clear()
    compatibility = add(settings, "w:compat")
    uri = "http://schemas.microsoft.com/office/word"
    add(compatibility, "w:compatSetting", name="compatibilityMode", uri=uri, val=15)


def _define(document: Document, name: str, spec: _Style) -> None:
    styles = document.styles
    style = styles[name] if name in styles else styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
    inherited = "w:link | w:rPr | w:pPr/*[not(self::w:numPr or self::w:outlineLvl)]"
    for element in style.element.xpath(inherited):
        element.getparent().remove(element)
    if name != "Normal":
        style.base_style = styles["Normal"]
    style.font.name, style.font.size, style.font.bold = WORD_FAMILY, Pt(spec.size), spec.bold
    style.font.color.rgb = RGBColor.from_string(spec.color)
    layout = style.paragraph_format
    layout.space_before, layout.space_after = Pt(spec.before), Pt(spec.after)
    layout.line_spacing = Pt(spec.line)
    exact = name == "Table Gap" or spec.fill
    layout.line_spacing_rule = WD_LINE_SPACING.EXACTLY if exact else WD_LINE_SPACING.AT_LEAST
    layout.keep_with_next, layout.widow_control = spec.keep_next, True
    if spec.centered:
        layout.alignment = WD_ALIGN_PARAGRAPH.CENTER
    spacing = style.element.pPr.find(qn("w:spacing"))
    if spec.boxed:
        sides = dict.fromkeys(("top", "left", "bottom", "right"), (12, "111111"))
        spacing.addprevious(add_borders(style.element.pPr, "w:pBdr", sides, space=4))
    if spec.fill:
        spacing.addprevious(add(style.element.pPr, "w:shd", val="clear", fill=spec.fill))


def _define_table(document: Document) -> None:
    style = document.styles.add_style(TABLE_STYLE, WD_STYLE_TYPE.TABLE)
    properties = add(style.element, "w:tblPr")
    sides = {"top": (6, NAVY), "bottom": (6, NAVY), "insideH": (2, RULE)}
    add_borders(properties, "w:tblBorders", sides)
    margins = add(properties, "w:tblCellMar")
    for side, twips in (("top", 26), ("left", 70), ("bottom", 26), ("right", 70)):
        add(margins, f"w:{side}", w=twips, type="dxa")


def add_borders(
    parent: Element, tag: str, sides: dict[str, tuple[int, str]], space: int = 0
) -> Element:
    """Each side has a width in eighths of a point and a color."""
    borders = add(parent, tag)
    for side, (size, color) in sides.items():
        add(borders, f"w:{side}", val="single", sz=size, space=space, color=color)
    return borders
