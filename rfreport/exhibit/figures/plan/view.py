"""The part of the ground that a site plan shows, and its grid, scale bar and north arrow."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ..backdrop import Bounds
from ..drawing import (
    FAINT,
    GRAY,
    INK,
    TO_BASELINE,
    WIDTH,
    Box,
    Drawing,
    Point,
    Style,
    multiples,
    round_step,
    spread,
    tick_text,
    width_of,
)

BELOW_FRAME = 28.0  # for the grid's numbers, the scale bar and the north arrow
_MARGIN, _SHORTEST = 17.0, 110.0
_LEAST_GROUND_M = 4.0
_FINEST_DETAIL = 0.12  # in points


@dataclass(frozen=True)
class View:
    """Converts meters east and north to points on the page."""

    box: Box
    center_m: Point
    scale: float

    @staticmethod
    def of(points: Sequence[Point], room: Box) -> "View":
        """A view as wide as the room, and only as tall as the positions need."""
        west, south, east, north = Box.enclosing(points)
        wide, tall = max(east - west, _LEAST_GROUND_M), max(north - south, _LEAST_GROUND_M)
        width, height = room.right - room.left, room.bottom - room.top
        scale = min((width - 2 * _MARGIN) / wide, (height - 2 * _MARGIN) / tall)
        box = room._replace(bottom=room.top + max(_SHORTEST, tall * scale + 2 * _MARGIN))
        return View(box, ((west + east) / 2, (south + north) / 2), scale)

    def __call__(self, spot: Point) -> Point:
        left, top, right, bottom = self.box
        east, north = spot[0] - self.center_m[0], spot[1] - self.center_m[1]
        return (left + right) / 2 + east * self.scale, (top + bottom) / 2 - north * self.scale

    @property
    def bounds_m(self) -> Bounds:
        (east, north), (left, top, right, bottom) = self.center_m, self.box
        across, up = (right - left) / 2 / self.scale, (bottom - top) / 2 / self.scale
        return east - across, north - up, east + across, north + up

    def shows(self, spot: Point) -> bool:
        return self.box.holds(Box.around(self(spot), 6, 6))

    def edge_toward(self, spot: Point, inset: float) -> Point:
        """The point just inside the frame that lies toward a position outside it."""
        left, top, right, bottom = self.box
        (x, y), (far_x, far_y) = self(self.center_m), self(spot)
        excess = max(
            abs(far_x - x) / ((right - left) / 2 - inset),
            abs(far_y - y) / ((bottom - top) / 2 - inset),
        )
        return x + (far_x - x) / excess, y + (far_y - y) / excess

    def outline(self, ring_m: Sequence[Point]) -> list[Point]:
        """An outline without the vertices that no printer could show. A zone has thousands."""
        import shapely  # only a plan needs it, and has loaded it already

        line = shapely.simplify(
            shapely.linestrings(ring_m), _FINEST_DETAIL / self.scale, preserve_topology=False
        )
        return [self(point) for point in shapely.get_coordinates(line).tolist()]


def draw_grid(drawing: Drawing, view: View, words: Mapping[str, str]) -> None:
    left, top, right, bottom = view.box
    west, south, east, north = view.bounds_m
    widest = max(width_of(tick_text(math.floor(end))) for end in (west, east))
    step, inset, lines = round_step(max(36, widest + 8) / view.scale), 6 / view.scale, []
    for meters in multiples(step, west + inset, east - inset):
        x, text = view((meters, 0))[0], tick_text(meters)
        lines.append([(x, top), (x, bottom)])
        if x + width_of(text) / 2 <= min(right + 6, WIDTH):
            drawing.text(x, bottom + 9, text, 0.5, GRAY)
    for meters in multiples(step, south + inset, north - inset):
        y, text = view((0, meters))[1], tick_text(meters)
        lines.append([(left, y), (right, y)])
        drawing.text(max(left - 3, width_of(text)), y + TO_BASELINE, text, 1, GRAY)
    drawing.lines(lines, FAINT, 0.4)
    drawing.polygons([view.box.corners], Style(stroke=GRAY, width=0.5), "frame")
    drawing.text(0, 8, words["north_axis"], 0, GRAY)
    _draw_scale_and_north(drawing, view, words)


def _draw_scale_and_north(drawing: Drawing, view: View, words: Mapping[str, str]) -> None:
    """They stand under the frame, where they hide nothing, on both sides of the axis's title."""
    left, _, right, bottom = view.box
    meters, y = round_step(28 / view.scale), bottom + 22
    end, length = left + meters * view.scale, f"{tick_text(meters)} m"
    drawing.lines([[(left, y - 4), (left, y), (end, y), (end, y - 4)]], INK, 0.9, part="scale")
    drawing.text(end + 4, y, length)
    x = right - 4
    drawing.polygons([[(x, y - 10), (x + 4, y + 3), (x, y), (x - 4, y + 3)]], Style(INK))
    drawing.text(x - 7, y, words["north"], 1)
    title, free = (
        words["east_axis"],
        (end + 12 + width_of(length), x - 15 - width_of(words["north"])),
    )
    [middle] = spread([(left + right) / 2], [width_of(title)], *free)
    drawing.text(middle, y, title, 0.5, GRAY)
