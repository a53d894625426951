"""Placing labels on a plan so that none covers another, or a symbol."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

from .drawing import GRAY, INK, Drawing, Point, width_of

Box = tuple[float, float, float, float]  # left, top, right, bottom
_HALF_HEIGHT, _PADDING = 4.5, 1.2
_GAPS = (4, 9, 15, 23, 33, 46, 62)
_TURNS = (45, 135, 315, 225, 90, 270, 0, 180, 22, 158, 338, 202)


@dataclass
class Labels:
    drawing: Drawing
    frame: Box
    taken: list[Box] = field(default_factory=list)

    def reserve(self, center: Point, half_width: float, half_height: float | None = None) -> None:
        (x, y), tall = center, half_height or half_width
        self.taken.append((x - half_width, y - tall, x + half_width, y + tall))

    def is_free(self, box: Box) -> bool:
        left, top, right, bottom = box
        inside = (
            left >= self.frame[0]
            and top >= self.frame[1]
            and right <= self.frame[2]
            and bottom <= self.frame[3]
        )
        return inside and not any(
            left < r and at < right and top < b and t < bottom for at, t, r, b in self.taken
        )

    def place(self, anchor: Point, text: str, color: str = INK) -> bool:
        """As near the anchor as there is room, with a line to it if that is not close."""
        half = width_of(text) / 2 + _PADDING
        for gap, (x, y) in self._spots(anchor, half):
            box = (x - half, y - _HALF_HEIGHT, x + half, y + _HALF_HEIGHT)
            if self.is_free(box):
                if gap > _GAPS[1]:
                    edge = (
                        min(max(anchor[0], box[0]), box[2]),
                        min(max(anchor[1], box[1]), box[3]),
                    )
                    self.drawing.line([anchor, edge], GRAY, 0.4)
                self.taken.append(box)
                corners = [(box[0], box[1]), (box[2], box[1]), (box[2], box[3]), (box[0], box[3])]
                self.drawing.polygon(corners, "#fff", opacity=0.6)
                self.drawing.text(x, y + 2.8, text, 0.5, color)
                return True
        return False

    def _spots(self, anchor: Point, half: float) -> Iterator[tuple[float, Point]]:
        for gap in _GAPS:
            for turn in map(math.radians, _TURNS):
                across, up = round(math.cos(turn), 3), round(math.sin(turn), 3)
                x = anchor[0] + gap * across + math.copysign(half, across) * bool(across)
                yield gap, (x, anchor[1] - gap * up - math.copysign(_HALF_HEIGHT, up) * bool(up))
