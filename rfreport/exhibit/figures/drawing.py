"""An SVG under construction, in points, and the one rule that keeps its labels apart."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from markupsafe import Markup, escape

from ..fonts import FAMILY, WORD_FAMILY, text_width

Point = tuple[float, float]
MARK = 'data-drawing="rfreport"'  # the Word writer has a quick way to draw these
WIDTH = 480.0
FONT_SIZE = 8.0
LINE_HEIGHT = 10.0
INK, GRAY, FAINT, SHADE, ACCENT = "#111", "#666", "#d4d4d4", "#eef0f3", "#1f3a5f"
MUTED = "#f3dfc4"  # where an antenna does not transmit


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @staticmethod
    def around(center: Point, half_width: float, half_height: float) -> "Box":
        x, y = center
        return Box(x - half_width, y - half_height, x + half_width, y + half_height)

    @property
    def corners(self) -> list[Point]:
        left, top, right, bottom = self
        return [(left, top), (right, top), (right, bottom), (left, bottom)]

    def nearest_to(self, point: Point) -> Point:
        x, y = point
        return min(max(x, self.left), self.right), min(max(y, self.top), self.bottom)

    def holds(self, other: "Box") -> bool:
        return all(self.nearest_to(corner) == corner for corner in other.corners)

    def overlaps(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.top < other.bottom and other.top < self.bottom


class Drawing:
    def __init__(self, height: float, width: float = WIDTH) -> None:
        self.height, self.width = height, width
        self.is_plain = True  # all of its text is of one size and weight
        self.see_through = ""  # an attribute for filled rings, once a picture lies under them
        self.shapes: list[str] = []
        self.labels: list[str] = []

    def picture(self, url: str, top_left: Point, bottom_right: Point) -> None:
        self.is_plain, self.see_through = False, ' fill-opacity="0.7"'
        (left, top), (right, bottom) = top_left, bottom_right
        box = f'x="{left:.2f}" y="{top:.2f}" width="{right - left:.2f}" height="{bottom - top:.2f}"'
        self.shapes.append(f'<image {box} preserveAspectRatio="none" href="{url}"/>')

    def line(
        self, points: Iterable[Point], color: str = INK, width: float = 0.6, dash: str = ""
    ) -> None:
        dashes = f' stroke-dasharray="{dash}"' if dash else ""
        style = f'fill="none" stroke="{color}" stroke-width="{width}"{dashes}'
        self.shapes.append(f'<polyline points="{_points(points)}" {style}/>')

    def polygon(self, points: Iterable[Point], fill: str, opacity: float = 1) -> None:
        see_through = f' fill-opacity="{opacity}"' * (opacity < 1)
        self.shapes.append(f'<polygon points="{_points(points)}" fill="{fill}"{see_through}/>')

    def rings(
        self, rings: Iterable[Iterable[Point]], fill: str, width: float, dash: str = ""
    ) -> None:
        """An outline, and any holes in it."""
        path = "".join(f"M{_points(ring)}Z" for ring in rings)
        dashes = f' stroke-dasharray="{dash}"' if dash else ""
        style = f'fill="{fill}" fill-rule="evenodd" stroke="{INK}" stroke-width="{width}"{dashes}'
        self.shapes.append(f'<path d="{path}" {style} stroke-linejoin="round"{self.see_through}/>')

    def strokes(self, lines: Iterable[Iterable[Point]], color: str, width: float) -> None:
        """Many lines as one shape, which is far quicker to lay out."""
        if path := "".join(f"M{_points(line)}" for line in lines):
            self.shapes.append(
                f'<path d="{path}" fill="none" stroke="{color}" stroke-width="{width}"/>'
            )

    def dot(self, center: Point, radius: float, fill: str = INK) -> None:
        where = f'cx="{center[0]:.2f}" cy="{center[1]:.2f}" r="{radius:.2f}"'
        self.shapes.append(f'<circle {where} fill="{fill}" stroke="{INK}" stroke-width="0.6"/>')

    def text(
        self, x: float, baseline: float, text: str, align: float = 0, color: str = INK
    ) -> None:
        """`align` is the part of the text that lies left of `x`: 0, 0.5 or 1."""
        left = x - align * width_of(text)
        self.labels.append(
            f'<text x="{left:.2f}" y="{baseline:.2f}" fill="{color}">{escape(text)}</text>'
        )

    def lettering(
        self,
        x: float,
        baseline: float,
        text: str,
        size: float,
        color: str = INK,
        bold: bool = False,
    ) -> None:
        """Centered text of any size."""
        self.is_plain = False
        style = (
            f'font-size="{size:.2f}" font-weight="{"bold" if bold else "normal"}" fill="{color}"'
        )
        where = f'x="{x:.2f}" y="{baseline:.2f}" text-anchor="middle"'
        self.labels.append(f"<text {where} {style}>{escape(text)}</text>")

    def svg(self, description: str) -> Markup:
        return Markup(
            f'<svg xmlns="http://www.w3.org/2000/svg" role="img" {MARK * self.is_plain} '
            f'width="{self.width:g}pt" height="{self.height:g}pt" '
            f'viewBox="0 0 {self.width:g} {self.height:g}">'
            f"<title>{escape(description)}</title>{''.join(self.shapes)}"
            f'<g font-family="{FAMILY}, {WORD_FAMILY}, sans-serif" font-size="{FONT_SIZE:g}">'
            f"{''.join(self.labels)}</g></svg>"
        )


def width_of(text: str) -> float:
    return text_width(text, FONT_SIZE)


def spread(
    centers: Sequence[float], sizes: Sequence[float], low: float, high: float
) -> list[float]:
    """Move labels along one line, in their order, until they neither overlap nor leave it."""
    order = sorted(range(len(centers)), key=centers.__getitem__)
    placed = list(centers)
    edge = low
    for index in order:
        placed[index] = max(placed[index], edge + sizes[index] / 2)
        edge = placed[index] + sizes[index] / 2
    edge = high
    for index in reversed(order):
        placed[index] = min(placed[index], edge - sizes[index] / 2)
        edge = placed[index] - sizes[index] / 2
    return placed


def round_step(least: float) -> float:
    """The first of 1, 2, 5, 10 and so on, in any decade, that is large enough."""
    decade = 10.0 ** math.floor(math.log10(least))
    return next(decade * factor for factor in (1, 2, 5, 10) if decade * factor >= least)


def _points(points: Iterable[Point]) -> str:
    return " ".join(f"{x:.2f},{y:.2f}" for x, y in points)
