"""The measurements of a side view: its two scales, and their breaks."""

from collections.abc import Iterator

from ..drawing import (
    GRAY,
    TO_BASELINE,
    WHITE,
    WIDTH,
    Box,
    Drawing,
    Point,
    Style,
    multiples,
    round_step,
    tick_text,
    width_of,
)
from ..labels import Labels
from .frame import BREAK_WIDTH, Axis, Frame
from .scene import HATCH_DEPTH

_SCALE_ROW = 14.0
_ZIGZAG = ((-4, 0), (-1.5, -2.5), (1.5, 2.5), (4, 0))  # along a break line, and across it


def height_below_ground(dimensions_height: float) -> float:
    return HATCH_DEPTH + 2 + dimensions_height + _SCALE_ROW


def draw_scales(drawing: Drawing, frame: Frame, dimensions_height: float) -> None:
    left, top, right, bottom = frame.box
    level = bottom + height_below_ground(dimensions_height) - _SCALE_ROW
    lines = [[(left, frame(0, end)[1]) for end in span] for span in frame.up.spans]
    lines += [[(frame(end, 0)[0], level) for end in span] for span in frame.across.spans]
    taken = 0.0
    for meters in _ticks(frame.across, 48):
        x, text = frame(meters, 0)[0], f"{tick_text(abs(meters))} m"
        half = width_of(text) / 2
        if taken <= x - half and x + half <= min(right + 4, WIDTH):
            lines.append([(x, level), (x, level + 2.5)])
            drawing.text(x, level + 10.5, text, 0.5, GRAY)
            taken = x + half + 4
    taken = bottom + 1
    for meters in _ticks(frame.up, 19):
        y, text = frame(0, meters)[1], f"{tick_text(meters)} m"
        if top + 2 <= y <= taken:
            lines.append([(left - 2.5, y), (left, y)])
            drawing.text(max(left - 4, width_of(text)), y + TO_BASELINE, text, 1, GRAY)
            taken = y - 9
    drawing.lines(lines, GRAY, 0.5)


def _ticks(axis: Axis, least_spacing: float) -> Iterator[float]:
    """A stretch that is too short for the usual step takes one tick from a finer step."""
    for start, end in axis.spans:
        finer = multiples(round_step((end - start) / 4), start, end)
        usual = multiples(round_step(least_spacing / axis.scale), start, end)
        yield from usual or [finer[len(finer) // 2]]


def draw_breaks(drawing: Drawing, labels: Labels, frame: Frame, support_x: float) -> None:
    """A blank band across the picture, between two lines that zigzag at the mast or the ground."""
    left, top, right, bottom = frame.box
    pairs = [_break_lines(left, right, support_x, bottom - y) for y in frame.up.breaks]
    for x in frame.across.breaks:
        pair = _break_lines(top, bottom + HATCH_DEPTH + 1, bottom - 8, left + x)
        pairs.append([[(across, down) for down, across in line] for line in pair])
    lines = [line for pair in pairs for line in pair]
    for first, second in pairs:
        drawing.polygons([first + second[::-1]], Style(WHITE))
        labels.reserve(Box.enclosing([first[0], second[-1]]))
    drawing.lines(lines, GRAY, 0.4, part="break")


def draw_break_swatch(drawing: Drawing, box: Box) -> None:
    x, y = (box.left + box.right) / 2, (box.top + box.bottom) / 2
    drawing.lines(_break_lines(box.left, box.right, x, y, apart=3), GRAY, 0.4)


def _break_lines(
    start: float, end: float, zigzag_at: float, level: float, apart: float = BREAK_WIDTH
) -> list[list[Point]]:
    return [
        [(start, y), *((zigzag_at + along, y + across) for along, across in _ZIGZAG), (end, y)]
        for y in (level - apart / 2, level + apart / 2)
    ]
