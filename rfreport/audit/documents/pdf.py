"""A PDF page's text as rows, by where it stands: a PDF may store a table's cells in any order."""

import re
from collections import Counter
from collections.abc import Iterator
from ctypes import c_double
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from pypdfium2.raw import FPDFText_GetCharOrigin, FPDFText_GetUnicode

from .flow import Flow
from .marks import with_raised

# Distances, as parts of a line's height.
_SAME_LINE, _SAME_ROW = 0.4, 0.7
_WORD_GAP, _CELL_GAP = 0.12, 0.45
_TYPEWRITER_CELL_GAP = 1.5  # characters
_LINE_END_HYPHEN = 2
_HEAD_LINES = 4  # the most that a header and a footer take together


@dataclass
class _Box:
    text: str
    left: float
    right: float
    middle: float
    height: float
    is_raised: bool = False


def rows_of_page(page: Any) -> Iterator[str]:
    """Each row with a tab between its cells. `page` is a pypdfium2 text page."""
    lines = _stacked(list(_characters(page)), _SAME_LINE, chained=False)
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


def _characters(page: Any) -> Iterator[_Box]:
    last, line_base, origin = None, 0.0, (c_double(), c_double())
    for index in range(page.count_chars()):
        code = FPDFText_GetUnicode(page, index)
        character = "-" if code == _LINE_END_HYPHEN else chr(min(code, 0x10FFFF))
        left, bottom, right, top = page.get_charbox(index, loose=True)
        if character.isspace() or top <= bottom:
            continue
        box = _Box(character, left, right, (top + bottom) / 2, top - bottom)
        # A superscript or a subscript belongs to the line of the character that it touches.
        touches = last and abs(left - last.right) < _WORD_GAP * last.height
        FPDFText_GetCharOrigin(page, index, *origin)
        if last and touches and abs(box.middle - last.middle) < _SAME_ROW * last.height:
            # By its baseline: in some fonts a box is no taller than its letter.
            box.is_raised = origin[1].value - line_base > _WORD_GAP * last.height
            box.is_raised &= last.is_raised or box.height < last.height
            line_base = max(line_base, origin[1].value) if not box.is_raised else line_base
            box.middle = last.middle
        else:
            line_base = origin[1].value
        yield (last := box)


def _stacked(boxes: list[_Box], reach: float, chained: bool) -> list[list[_Box]]:
    """Top to bottom, in groups within reach of the group's first box, or of its last if chained."""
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
            cells[-1].text = with_raised(cells[-1].text, "".join(box.text for box in run))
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


def pdf_flow(document: Any) -> Flow:
    """In the order in which the text was drawn, without the running heads that follow a page."""
    pages = [
        page.get_textpage().get_text_range().replace("\ufffe", "-").splitlines()
        for page in document
    ]
    endings = Counter(
        form
        for number, lines in enumerate(pages, 1)
        for form in {form for line in lines[-_HEAD_LINES:] for form in _forms(line, number)}
    )
    flow, most_pages = Flow(), max(1, len(pages) / 2)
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
