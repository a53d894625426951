"""The dimension lines under a side view, which all start at the antenna's center."""

from collections.abc import Sequence
from typing import NamedTuple

from ..drawing import INK, TO_BASELINE, WIDTH, Box, Drawing, Point, Style, arrowhead, width_of
from .frame import Frame
from .scene import HATCH_DEPTH

DIMENSION_HEIGHT = 11.0
_SECOND_LINE = 7.0  # where the text has to go under its line

Mark = tuple[float, str]  # a distance in meters, and its text


class Dimension(NamedTuple):
    start: Point
    end: Point
    text: str
    text_box: Box


def place_dimensions(frame: Frame, marks: Sequence[Mark]) -> tuple[list[Dimension], float]:
    """The shortest is nearest to the ground. Also returns the height that they take."""
    origin, top = frame(0, 0)[0], frame.box.bottom + HATCH_DEPTH
    dimensions, height = [], 0.0
    for distance, text in sorted(marks):
        end, level, width = (
            frame(distance, 0)[0],
            top + height + DIMENSION_HEIGHT / 2,
            width_of(text),
        )
        middle, drop = (origin + end) / 2, 0.0
        if width + 20 > end - origin:
            if end + width + 5 <= WIDTH:
                middle = end + 4 + width / 2
            elif origin - width - 5 >= 0:
                middle = origin - 4 - width / 2
            else:
                middle, drop = min(max(middle, width / 2), WIDTH - width / 2), _SECOND_LINE
        box = Box.around((middle, level + drop), width / 2 + 2, 5)
        dimensions.append(Dimension((origin, level), (end, level), text, box))
        height += DIMENSION_HEIGHT + drop
    return dimensions, height


def draw_dimensions(drawing: Drawing, ground: float, dimensions: Sequence[Dimension]) -> None:
    lines: list[list[Point]] = []
    heads: list[list[Point]] = []
    for row, (start, end, text, box) in enumerate(dimensions):
        (left, level), (right, _) = start, end
        drawing.text((box.left + box.right) / 2, box.top + 5 + TO_BASELINE, text, 0.5)
        if left < box.left < right and box.top < level:
            lines += [[start, (box.left - 1, level)], [(box.right + 1, level), end]]
        else:
            lines.append([start, end])
        if right - left > 10:
            heads += [arrowhead(start, end, 4), arrowhead(end, start, 4)]
        for x in (left, right):
            lines += _extension_line(x, ground, level + 2.5, dimensions[:row])
    drawing.lines(lines, INK, 0.5, part="dimension")
    drawing.polygons(heads, Style(INK))


def _extension_line(
    x: float, top: float, bottom: float, shorter: Sequence[Dimension]
) -> list[list[Point]]:
    """It is interrupted where it would cross the text of a shorter dimension."""
    crossed = (each.text_box for each in shorter if each.text_box.left < x < each.text_box.right)
    gaps = [y for box in crossed for y in (box.top, box.bottom)]
    ends = [(x, y) for y in (top, *gaps, bottom)]
    return [ends[index : index + 2] for index in range(0, len(ends), 2)]
