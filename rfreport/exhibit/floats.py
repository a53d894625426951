"""Moves a tall figure down past the text that follows it, where it would leave a gap on a page.

Neither Word nor the PDF engines can float a figure to the next page. So the page breaks are
estimated here, from the sizes of the built-in style sheet. A wrong estimate costs only white space.
"""

import math
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import lxml.html
from lxml.html import HtmlElement

from .fonts import text_width

_FLOATING = re.compile(r'<figure class="floating">.*?</figure>', re.DOTALL)
_PAGES_PT = {"letter": (504, 682), "a4": (487, 732)}  # inside the margins
_LARGEST_GAP = 0.15  # of a page
_ESTIMATE_ERROR_PT = 30
# The font size, line height and margins of each kind of text, in points.
_TEXT = {"p": (9.5, 12, 4), "li": (9.5, 12, 1), "figcaption": (8.5, 11, 12), "cell": (8.5, 10.5, 3)}
_TEXT |= {"h1": (18, 21, 1), "h2": (12, 14, 10), "subtitle": (12, 15, 5), "note": (8, 10, 4)}
_TEXT |= {"table-title": (8.5, 11, 4)}


class _Block(NamedTuple):
    element: HtmlElement
    height_pt: float
    stays_with_next: bool = False


def with_floated_figures(html: str, paper: str) -> str:
    for figure in _FLOATING.findall(html):
        html = _with_floated(figure, html, paper)
    return html


def _with_floated(figure: str, html: str, paper: str) -> str:
    width, height = _PAGES_PT[paper]
    start = html.index(figure)
    body_text = html.partition('class="new-page"')[0]  # nothing floats into the appendix
    parser = lxml.html.HTMLParser(remove_comments=True, huge_tree=True)
    body = lxml.html.document_fromstring(body_text, parser=parser).find("body")
    if body is None:
        return html
    blocks = [block for element in body for block in _blocks(element, width)]
    line = html.count("\n", 0, start) + 1
    index = next((n for n, each in enumerate(blocks) if each.element.sourceline == line), None)
    if index is None or blocks[index].element.tag != "figure":
        return html
    room = _room_left(blocks[:index], height)
    if room < _LARGEST_GAP * height or room > blocks[index].height_pt + _ESTIMATE_ERROR_PT:
        return html
    target = _first_on_next_page(blocks[index + 1 :], room)
    if target is None or target.sourceline is None:
        return html
    at = sum(len(line) + 1 for line in html.split("\n")[: target.sourceline - 1])
    end = start + len(figure)
    if at < end or not html[at:].lstrip().startswith(f"<{target.tag!s}"):
        return html
    return html[:start] + html[end:at] + figure + "\n" + html[at:]


def _room_left(blocks: list[_Block], page_pt: float) -> float:
    used = carried = 0.0
    for block in blocks:
        if used + block.height_pt > page_pt:
            used = carried
        used += block.height_pt
        carried = carried + block.height_pt if block.stays_with_next else 0
    return page_pt - used


def _first_on_next_page(blocks: list[_Block], room_pt: float) -> HtmlElement | None:
    """The element before which the figure may go, without parting a heading from its text."""
    target, may_break = None, True
    for block in blocks:
        element = block.element
        if may_break and element.getparent().tag == "body":  # type: ignore[union-attr]
            target = element
        room_pt -= block.height_pt
        if room_pt < 0 or "closing" in element.classes or "new-page" in element.classes:
            break
        may_break = not block.stays_with_next
    return target


def _blocks(element: HtmlElement, width_pt: float) -> Iterator[_Block]:
    """The pieces between which a page can break."""
    classes = element.classes
    if element.tag in ("header", "footer"):
        return
    if element.tag in ("div", "ul") and "keep" not in classes:
        yield _Block(element, 0, stays_with_next=True)
        for child in element:
            yield from _blocks(child, width_pt - 18 * (element.tag == "ul"))
    elif element.tag == "table":
        for row, height in _rows(element, width_pt):
            yield _Block(row, height)
    else:
        leads = element.tag in ("h1", "h2", "h3") or "lead" in classes or "table-title" in classes
        yield _Block(element, _height(element, width_pt), leads)


def _height(element: HtmlElement, width_pt: float) -> float:
    if element.tag == "table":
        return 6 + sum(height for _, height in _rows(element, width_pt))
    if element.tag in ("div", "figure", "ul"):
        return sum(_height(child, width_pt) for child in element)
    if element.tag in ("svg", "img"):
        return _picture_height(element)
    kind = next((name for name in (*element.classes, element.tag) if name in _TEXT), "p")
    return _text_height(element, str(kind), width_pt)


def _rows(table: HtmlElement, width_pt: float) -> Iterator[tuple[HtmlElement, float]]:
    percents = [_number(col.get("style", "")) for col in table.iter("col")]
    for row in table.iter("tr"):
        heights, column = [0.0], 0
        for cell in row:
            span = int(_number(cell.get("colspan", "1")))
            room = width_pt * (sum(percents[column : column + span]) or 100) / 100 - 7
            heights.append(_text_height(cell, "cell", room))
            heights += map(_picture_height, cell.iter("img")) if len(cell) else ()
            column += span
        yield row, max(heights)


def _picture_height(picture: HtmlElement) -> float:
    return _number(picture.get("height") or picture.get("style", "").partition("height")[2])


def _text_height(element: HtmlElement, kind: str, width_pt: float) -> float:
    if not len(element):
        return _lines_height(element.text or "", 0, kind, width_pt)
    breaks = sum(1 for _ in element.iter("br"))
    return _lines_height("".join(element.itertext()), breaks, kind, width_pt)


@lru_cache(maxsize=2048)
def _lines_height(text: str, breaks: int, kind: str, width_pt: float) -> float:
    """The height of wrapped text. It is cached, since most text is the same for every station."""
    size, line, margins = _TEXT[kind]
    # A line ends, on average, half a word short of its width.
    room = max(width_pt - 1.5 * size, size)
    natural = text_width(" ".join(text.split()), size)
    lines = 1 if natural <= width_pt else math.ceil(natural / room)
    return max(lines, 1 + breaks) * line + margins


@lru_cache(maxsize=256)
def _number(text: str) -> float:
    found = re.search(r"\d+(\.\d+)?", text)
    return float(found[0]) if found else 0.0
