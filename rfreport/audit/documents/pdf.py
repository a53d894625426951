"""Arrange a PDF page's text in rows by its position, since cells may be stored in any order."""

import math
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import groupby
from typing import Any

from .characters import with_superscript
from .flow import TextFlow
from .pdf_page import Glyph, page_text

# Distances, as fractions of a line's height.
_SAME_LINE, _SAME_ROW = 0.4, 0.7
_WORD_GAP, _CELL_GAP = 0.12, 0.45
_TYPEWRITER_CELL_GAP = 1.5  # characters
_HEAD_LINES = 4  # the most that a header and a footer take together


@dataclass
class _Box:
    text: str
    left: float
    right: float
    middle: float
    height: float
    is_raised: bool = False


def rows_of_page(glyphs: list[Glyph]) -> Iterator[str]:
    """Yield each row with a tab between its cells. Text at another angle has rows of its own."""
    for angle, _ in Counter(glyph.angle for glyph in glyphs).most_common():
        yield from _rows([glyph for glyph in glyphs if glyph.angle == angle])


def _rows(glyphs: list[Glyph]) -> Iterator[str]:
    lines = _stacked(list(_characters(glyphs)), _SAME_LINE, chained=False)
    cells = [cell for line in lines for cell in _cells(line)]
    # The cells beside one that wraps stand half a line lower, and so tie its lines together.
    for row in _stacked(cells, _SAME_ROW, chained=True):
        columns: list[_Box] = []
        for cell in row:
            above = next((c for c in columns if c.left < cell.right and cell.left < c.right), None)
            if above:
                above.text += f" {cell.text}"
            else:
                columns.append(cell)
        yield "\t".join(cell.text for cell in sorted(columns, key=lambda cell: cell.left))


@cache
def _direction(degrees: int) -> tuple[float, float]:
    return round(math.cos(math.radians(degrees)), 9), round(math.sin(math.radians(degrees)), 9)


def _upright(glyph: Glyph) -> tuple[_Box, float]:
    """The glyph's box and baseline, with the page rotated so that it reads from left to right."""
    cos, sin = _direction(glyph.angle)
    left, bottom, right, top = glyph.box
    x, y = (left + right) / 2, (bottom + top) / 2
    center, middle = x * cos + y * sin, y * cos - x * sin
    x, y = glyph.origin
    start, base = x * cos + y * sin, y * cos - x * sin
    across, down = right - left, top - bottom
    # The box of a slanted letter is the upright one around it, so its width comes from its origin.
    width = 2 * (center - start) if cos and sin else across if cos else down
    height = (across + down) / (abs(cos) + abs(sin)) - width
    return _Box(glyph.text, center - width / 2, center + width / 2, middle, height), base


def _characters(glyphs: list[Glyph]) -> Iterator[_Box]:
    last, line_base = None, 0.0
    for box, base in map(_upright, glyphs):
        if box.height <= 0:
            continue
        # A superscript or a subscript belongs to the line of the character that it touches.
        touches = last and abs(box.left - last.right) < _WORD_GAP * last.height
        if last and touches and abs(box.middle - last.middle) < _SAME_ROW * last.height:
            # Baselines are compared, because in some fonts a box is no taller than its letter.
            box.is_raised = base - line_base > _WORD_GAP * last.height
            box.is_raised &= last.is_raised or box.height < last.height
            line_base = max(line_base, base) if not box.is_raised else line_base
            box.middle = last.middle
        else:
            line_base = base
        yield (last := box)


def _stacked(boxes: list[_Box], reach: float, chained: bool) -> list[list[_Box]]:
    """Group boxes from top to bottom, by their distance from a group's first (or last) box."""
    groups: list[list[_Box]] = []
    for box in sorted(boxes, key=lambda box: -box.middle):
        anchor = groups[-1][-1 if chained else 0] if groups else None
        if anchor is None or anchor.middle - box.middle > reach * max(box.height, anchor.height):
            groups.append([])
        groups[-1].append(box)
    return groups


def _cells(line: list[_Box]) -> list[_Box]:
    tallest = max(line, key=lambda box: box.height)
    # In a typewriter's font, one space is as wide as the gap between cells in any other.
    widths = {round(box.right - box.left, 1) for box in line}
    is_typewriter = len(widths) == 1 and any(box.text.isalpha() for box in line)
    cell_gap = _TYPEWRITER_CELL_GAP * min(widths) if is_typewriter else _CELL_GAP * tallest.height
    cells: list[_Box] = []
    for is_raised, boxes in groupby(sorted(line, key=lambda box: box.left), lambda b: b.is_raised):
        run = list(boxes)
        if is_raised and cells:
            cells[-1].text = with_superscript(cells[-1].text, "".join(box.text for box in run))
            cells[-1].right = run[-1].right
            continue
        for box in run:
            gap = box.left - cells[-1].right if cells else cell_gap
            if gap >= cell_gap:
                cells.append(_Box(box.text, box.left, box.right, tallest.middle, tallest.height))
            else:
                cells[-1].text += " " * (gap > _WORD_GAP * box.height) + box.text
                cells[-1].right = box.right
    return cells


def pdf_flow(document: Any, may_hide_text: bool) -> TextFlow:
    """Return the text in the order in which it was drawn, without page headers and footers."""
    texts = (
        page_text(page).as_drawn if may_hide_text else page.get_textpage().get_text_range()
        for page in document
    )
    pages = [text.replace("\ufffe", "-").splitlines() for text in texts]
    endings = Counter(
        form
        for number, lines in enumerate(pages, 1)
        for form in {form for line in lines[-_HEAD_LINES:] for form in _forms(line, number)}
    )
    flow, most_pages = TextFlow(), max(1, len(pages) / 2)
    for number, lines in enumerate(pages, 1):
        while lines and any(endings[form] > most_pages for form in _forms(lines[-1], number)):
            lines.pop()
        flow.starts.append((len(flow.text), f"page {number}"))
        flow.text += "".join(f"{line}\n" for line in lines)
    return flow


def _forms(line: str, page: int) -> list[str]:
    """The line as it is, and without each figure that may be the page's number."""
    numbers = re.finditer(rf"(?<![\d.]){page}(?![\d.])", line)
    return [line, *(line[: each.start()] + line[each.end() :] for each in numbers)]
