"""Placing labels on a plan so that none covers another, or a symbol."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

from .drawing import GRAY, INK, Box, Drawing, Point, width_of

_HALF_HEIGHT, _PADDING = 4.5, 1.2
_GAPS = (4, 9, 15, 23, 33, 46, 62)
_TURNS = (45, 135, 315, 225, 90, 270, 0, 180, 22, 158, 338, 202)


@dataclass
class Labels:
    drawing: Drawing
    frame: Box
    taken: list[Box] = field(default_factory=list)

    def reserve(self, center: Point, half_width: float, half_height: float | None = None) -> None:
        self.taken.append(Box.around(center, half_width, half_height or half_width))

    def is_free(self, box: Box) -> bool:
        return self.frame.holds(box) and not any(map(box.overlaps, self.taken))

    def place(self, anchor: Point, text: str, color: str = INK) -> bool:
        """As near the anchor as there is room, with a line to it if that is not close."""
        half = width_of(text) / 2 + _PADDING
        for gap, (x, y) in self._spots(anchor, half):
            box = Box.around((x, y), half, _HALF_HEIGHT)
            if self.is_free(box):
                if gap > _GAPS[1]:
                    self.drawing.line([anchor, box.nearest_to(anchor)], GRAY, 0.4)
                self.taken.append(box)
                self.drawing.polygon(box.corners, "#fff", opacity=0.6)
                self.drawing.text(x, y + 2.8, text, 0.5, color)
                return True
        return False

    def _spots(self, anchor: Point, half: float) -> Iterator[tuple[float, Point]]:
        for gap in _GAPS:
            for turn in map(math.radians, _TURNS):
                across, up = round(math.cos(turn), 3), round(math.sin(turn), 3)
                x = anchor[0] + gap * across + math.copysign(half, across) * bool(across)
                yield gap, (x, anchor[1] - gap * up - math.copysign(_HALF_HEIGHT, up) * bool(up))
