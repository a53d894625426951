"""The raw XML that python-docx has no API for. Word insists on the schema's order of children."""

from copy import copy
from functools import cache, lru_cache

from docx.oxml.ns import nsmap, qn
from lxml import etree
from lxml.etree import _Element

Element = _Element
TWIPS_PER_POINT = 20
_qualified = cache(qn)


def add(parent: Element, tag: str, **attributes: object) -> Element:
    """Append a child. Its attributes take the tag's own namespace."""
    element = copy(_blank(tag, **attributes))  # several times as fast as making it anew
    parent.append(element)
    return element


@lru_cache(maxsize=2048, typed=True)
def _blank(tag: str, **attributes: object) -> Element:
    prefix = tag.partition(":")[0]
    named = {_qualified(f"{prefix}:{key}"): str(value) for key, value in attributes.items()}
    return etree.Element(_qualified(tag), named, nsmap={prefix: nsmap[prefix]})


def add_text(run: Element, tag: str, text: str) -> None:
    element = add(run, tag)
    element.text = text
    element.set(_qualified("xml:space"), "preserve")


def add_paragraph(
    parent: Element, style: str, keep_next: bool = False, new_page: bool = False, align: str = ""
) -> Element:
    paragraph = add(parent, "w:p")
    properties = add(paragraph, "w:pPr")
    add(properties, "w:pStyle", val=style.replace(" ", ""))
    if keep_next:
        add(properties, "w:keepNext")
    if new_page:
        add(properties, "w:pageBreakBefore")
    if align:
        add(properties, "w:jc", val=align)
    return paragraph


def add_field(paragraph: Element, instruction: str) -> None:
    add(add(paragraph, "w:r"), "w:fldChar", fldCharType="begin")
    add_text(add(paragraph, "w:r"), "w:instrText", f" {instruction} ")
    add(add(paragraph, "w:r"), "w:fldChar", fldCharType="separate")
    add_text(add(paragraph, "w:r"), "w:t", "1")
    add(add(paragraph, "w:r"), "w:fldChar", fldCharType="end")
