"""A whole Word file: its running heads, its body, its properties and its bytes."""

import io
import re

import lxml.html
from docx.document import Document
from docx.section import _Footer, _Header
from lxml.html import HtmlElement

from ...messages.converting import text_in_css
from ...sites.problems import error
from ..archive import without_timestamps
from ..templates import RenderError
from .blocks import BlockWriter
from .inline import InlineWriter
from .inputs import add_inputs, add_seal, number_marks
from .markup import has_content, pieces_of, unsupported
from .ooxml import add_paragraph
from .pictures import svg_as_images
from .styles import PAPERS, SIDE_MARGIN, blank_document

_LONGEST_PROPERTY = 255
_GENERATED_TEXT = re.compile(r"""::?(before|after)\b[^{]*\{[^}]*\bcontent\s*:\s*(?!none|""|'')\S""")


def render_word(
    html: str, paper: str, embedded: str | None = None, fingerprint: str | None = None
) -> bytes:
    parser = lxml.html.HTMLParser(remove_comments=True, huge_tree=True)
    page = lxml.html.document_fromstring(svg_as_images(html), parser=parser)
    _refuse_text_in_css(page)
    _refuse_hidden_text(page)
    content = next(page.iter("body"), page)
    document = blank_document(paper, brief="brief" in content.classes)
    width_pt = (PAPERS[paper][0] - 2 * SIDE_MARGIN) / 12_700
    section = document.sections[0]
    for tag, story in (("header", section.header), ("footer", section.footer)):
        if (element := content.find(tag)) is not None:
            _running_head(element, story, tag.title(), width_pt)
            element.drop_tree()
    if embedded:
        number_marks(content)
    body = document.element.body
    page_setup = body.sectPr
    BlockWriter(document.part, width_pt).write(content, body)
    body.append(page_setup)  # it must come last
    _describe(document, page)
    if embedded:
        add_inputs(document, embedded)
    sealed = add_seal(document, fingerprint) if fingerprint else None
    saved = io.BytesIO()
    document.save(saved)
    return without_timestamps(saved, sealed)


def _refuse_text_in_css(page: HtmlElement) -> None:
    for style in list(page.iter("style")):
        if _GENERATED_TEXT.search(style.text or ""):
            raise RenderError(error(text_in_css()))
        style.drop_tree()


def _refuse_hidden_text(page: HtmlElement) -> None:
    """The PDF would leave it out, and the two files must say the same."""
    for element in page.xpath(
        "//*[@hidden or contains(translate(@style, ' ', ''), 'display:none')]"
    ):
        raise unsupported(element, "hidden text")


def _running_head(
    element: HtmlElement, story: _Header | _Footer, style: str, width_pt: float
) -> None:
    parts = list(filter(has_content, pieces_of(element)))
    if len(parts) > 2:
        raise unsupported(element, "a running head with more than a left and a right part")
    root = story.part.element
    root.remove(root[0])
    writer = InlineWriter(add_paragraph(root, style), story.part, width_pt)
    writer.write(parts[:1])
    writer.tab()
    writer.write(parts[1:])


def _describe(document: Document, page: HtmlElement) -> None:
    properties = document.core_properties
    for stale in list(properties._element):  # python-docx's own name and dates
        properties._element.remove(stale)
    author = page.find(".//meta[@name='author']")
    properties.title = " ".join(page.findtext(".//title", "").split())[:_LONGEST_PROPERTY]
    properties.author = "" if author is None else author.get("content", "")[:_LONGEST_PROPERTY]
    properties.language = "en-US"
