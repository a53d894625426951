"""Placing labels in a picture so that none covers another, or a symbol."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from .drawing import (
    GRAY,
    INK,
    TO_BASELINE,
    WHITE,
    Box,
    Drawing,
    Outlines,
    Point,
    Style,
    shortened,
    width_of,
)

LONGEST_NAME = 130.0  # in points
_HALF_HEIGHT, _PADDING = 4.6, 1.2
_GAPS = (4, 7, 12, 18, 26, 36, 48, 62)
_WITHOUT_LEADER, _FARTHEST_DETOUR = 7, 26
_TURNS = (90, 45, 135, 0, 180, 315, 225, 270, 22, 158, 338, 202)
_CELL = 1.5


class _Coverage:
    """The cells of a fine grid that something covers, as the bits of one number for each row."""

    def __init__(self) -> None:
        self._rows: defaultdict[int, int] = defaultdict(int)

    def add_box(self, box: Box) -> None:
        rows, bits = _cells_of(box)
        for row in rows:
            self._rows[row] |= bits

    def add_line(self, line: Sequence[Point]) -> None:
        for row, column in _cells_along(line):
            self._rows[row] |= 1 << column

    def touches_box(self, box: Box) -> bool:
        rows, bits = _cells_of(box)
        return any(self._rows[row] & bits for row in rows)

    def touches_line(self, line: Sequence[Point]) -> bool:
        return any(self._rows[row] >> column & 1 for row, column in _cells_along(line))


def _cells_of(box: Box) -> tuple[range, int]:
    left, top, right, bottom = (max(0, int(edge / _CELL)) for edge in box)
    return range(top, bottom + 1), (2 << right) - (1 << left)


def _cells_along(line: Sequence[Point]) -> Iterator[tuple[int, int]]:
    for (x, y), (next_x, next_y) in pairwise(line):
        steps = int(math.hypot(next_x - x, next_y - y) / (2 * _CELL)) + 1
        for step in range(steps + 1):
            across, down = x + (next_x - x) * step / steps, y + (next_y - y) * step / steps
            yield int(down / _CELL), max(0, int(across / _CELL))


class Labels:
    """Places labels. One never covers a reserved box, and covers a line only as a last resort."""

    def __init__(self, drawing: Drawing, frame: Box) -> None:
        self._drawing, self._frame = drawing, frame
        self._reserved, self._lines, self._texts = _Coverage(), _Coverage(), _Coverage()
        self._leaders: list[list[Point]] = []
        self._backings: list[list[Point]] = []

    def reserve(self, box: Box) -> None:
        self._reserved.add_box(box)

    def avoid(self, lines: Outlines) -> None:
        for line in lines:
            self._lines.add_line(line)

    def is_free(self, box: Box) -> bool:
        return self._frame.holds(box) and not self._reserved.touches_box(box)

    def place(self, anchors: Sequence[Point], text: str, color: str = INK) -> bool:
        """Place a label as near an anchor as there is room, with a leader line if it is far."""
        fallback = None
        for gap, box, leader in self._free_spots(anchors, width_of(text) / 2 + _PADDING):
            if fallback and gap > _FARTHEST_DETOUR:
                break
            if not (self._lines.touches_box(box) or self._crosses_a_symbol(leader)):
                fallback = box, leader
                break
            fallback = fallback or (box, leader)
        if fallback:
            self._write(*fallback, text, color)
        return bool(fallback)

    def place_within(self, room: Box, text: str, color: str = INK) -> bool:
        """Place a label in the middle of a shape, if there is room."""
        middle = (room.left + room.right) / 2, (room.top + room.bottom) / 2
        box = Box.around(middle, width_of(text) / 2 + _PADDING, _HALF_HEIGHT)
        fits = room.holds(box) and self.is_free(box) and not self._lines.touches_box(box)
        if fits:
            self._write(box, [], text, color)
        return fits

    def finish(self) -> None:
        """Draw the labels. Call this last, since their backgrounds must cover the shapes."""
        self._drawing.polygons(self._backings, Style(WHITE, opacity=0.8))
        self._drawing.lines(self._leaders, GRAY, 0.4, part="leader")

    def _crosses_a_symbol(self, leader: list[Point]) -> bool:
        """Whether a leader line crosses a symbol other than the one that it starts from."""
        if not leader:
            return False
        (x, y), end = leader
        part = _WITHOUT_LEADER / math.dist(*leader)
        return self._reserved.touches_line(
            [(x + part * (end[0] - x), y + part * (end[1] - y)), end]
        )

    def _write(self, box: Box, leader: list[Point], text: str, color: str) -> None:
        if self._drawing.has_picture or self._lines.touches_box(box):
            self._backings.append(box.corners)
        self._leaders.append(leader)
        self._reserved.add_box(box)
        self._reserved.add_line(leader)
        self._texts.add_box(box)
        baseline = (box.top + box.bottom) / 2 + TO_BASELINE
        self._drawing.text(box.left + _PADDING, baseline, text, color=color)

    def _free_spots(
        self, anchors: Sequence[Point], half: float
    ) -> Iterator[tuple[float, Box, list[Point]]]:
        for gap in _GAPS:
            for anchor in anchors:
                for box in _boxes_about(anchor, gap, half, self._frame):
                    if self.is_free(box):
                        leader = [anchor, box.nearest_to(anchor)] if gap > _WITHOUT_LEADER else []
                        if not self._texts.touches_line(leader):
                            yield gap, box, leader


def _boxes_about(anchor: Point, gap: float, half: float, frame: Box) -> Iterator[Box]:
    for turn in map(math.radians, _TURNS):
        across, up = round(math.cos(turn), 3), round(math.sin(turn), 3)
        x = anchor[0] + gap * across + math.copysign(half, across) * bool(across)
        y = anchor[1] - gap * up - math.copysign(_HALF_HEIGHT, up) * bool(up)
        if not across:  # straight above or below, it may slide sideways to stay in the frame
            x = min(max(x, frame.left + half + 0.01), frame.right - half - 0.01)
        yield Box.around((x, y), half, _HALF_HEIGHT)


def short_name(name: str) -> str:
    return shortened(name, LONGEST_NAME)


def numbers_after(opening: str, numbers: Sequence[int], room: float) -> str:
    """The text, followed by as many of the numbers as fit."""
    listed = [str(number) for number in numbers]
    text = f"{opening} {', '.join(listed)}"
    while width_of(text) > room and len(listed) > 1:
        listed.pop()
        text = f"{opening} {', '.join(listed)}, …"
    return text
