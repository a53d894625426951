"""An SVG under construction, in points, and the measuring of its text."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from markupsafe import Markup, escape

from ..fonts import FAMILY, WORD_FAMILY, text_width

Point = tuple[float, float]
Outlines = Iterable[Sequence[Point]]
MARK = 'data-drawing="rfreport"'  # the Word writer has a quick way to draw these
WIDTH = 480.0
FONT_SIZE = 8.0
LINE_HEIGHT = 10.0
INK, GRAY, FAINT, SHADE, ACCENT = "#111", "#666", "#d4d4d4", "#eef0f3", "#1f3a5f"
WHITE = "#fff"
INHIBITED = "#f3dfc4"  # where an antenna does not transmit
TO_BASELINE = 2.8  # from the middle of a line of text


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

    @staticmethod
    def enclosing(points: Iterable[Point]) -> "Box":
        xs, ys = zip(*points, strict=True)
        return Box(min(xs), min(ys), max(xs), max(ys))

    def nearest_to(self, point: Point) -> Point:
        x, y = point
        return min(max(x, self.left), self.right), min(max(y, self.top), self.bottom)

    def holds(self, other: "Box") -> bool:
        across = self.left <= other.left and other.right <= self.right
        return across and self.top <= other.top and other.bottom <= self.bottom

    def overlaps(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.top < other.bottom and other.top < self.bottom


class Style(NamedTuple):
    fill: str = "none"
    stroke: str = ""
    width: float = 0.6
    dash: str = ""
    opacity: float = 1  # of the fill

    @property
    def attributes(self) -> str:
        text = f'fill="{self.fill}"'
        if self.opacity < 1:
            text += f' fill-opacity="{self.opacity:g}"'
        if self.stroke:
            text += f' stroke="{self.stroke}" stroke-width="{self.width:g}" stroke-linejoin="round"'
        if self.dash:
            text += f' stroke-dasharray="{self.dash}"'
        return text


class Drawing:
    """Each element costs layout time, so the methods take many outlines and make one path.

    `part` names what a shape depicts, for anyone who reads the SVG.
    """

    def __init__(self, height: float, width: float = WIDTH) -> None:
        self.height, self.width = height, width
        self.is_plain = True  # it has no picture, and all of its text is of one size and weight
        self.has_picture = False
        self.shapes: list[str] = []
        self.labels: list[str] = []

    def picture(self, url: str, top_left: Point, bottom_right: Point) -> None:
        self.is_plain, self.has_picture = False, True
        (left, top), (right, bottom) = top_left, bottom_right
        box = f'x="{left:.2f}" y="{top:.2f}" width="{right - left:.2f}" height="{bottom - top:.2f}"'
        self.shapes.append(f'<image {box} preserveAspectRatio="none" href="{url}"/>')

    def lines(
        self, lines: Outlines, color: str = INK, width: float = 0.6, dash: str = "", part: str = ""
    ) -> None:
        self._path(lines, "", Style("none", color, width, dash).attributes, part)

    def polygons(self, outlines: Outlines, style: Style, part: str = "") -> None:
        self._path(outlines, "Z", style.attributes, part)

    def rings(self, rings: Outlines, style: Style, part: str = "") -> None:
        """A ring inside another is a hole in it."""
        self._path(rings, "Z", f'{style.attributes} fill-rule="evenodd"', part)

    def dot(self, center: Point, radius: float, fill: str = INK, part: str = "") -> None:
        where = f'cx="{center[0]:.2f}" cy="{center[1]:.2f}" r="{radius:g}"'
        self.shapes.append(f"<circle {where} {Style(fill, INK).attributes}{_named(part)}/>")

    def _path(self, outlines: Outlines, ending: str, attributes: str, part: str) -> None:
        if path := "".join(f"M{_points(outline)}{ending}" for outline in outlines if outline):
            self.shapes.append(f'<path d="{path}" {attributes}{_named(part)}/>')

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


def shortened(text: str, room: float) -> str:
    if width_of(text) <= room:
        return text
    while text and width_of(text + "…") > room:
        text = text[:-1]
    return text.rstrip() + "…"


def wrapped(text: str, room: float, size: float = FONT_SIZE, bold: bool = False) -> Iterator[str]:
    row = ""
    for word in filter(None, text.split(" ")):
        if row and text_width(f"{row} {word}", size, bold) > room:
            yield row
            row = ""
        row = f"{row} {word}".lstrip()
        while (width := text_width(row, size, bold)) > room:  # such as a long web address
            cut = max(1, int(len(row) * room / width) - 1)
            yield row[:cut]
            row = row[cut:]
    yield row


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


def multiples(step: float, start: float, end: float) -> list[float]:
    return [step * n for n in range(math.ceil(start / step), math.floor(end / step) + 1)]


def tick_text(value: float) -> str:
    return f"{value:.10g}".replace("-", "−")


def arrowhead(tail: Point, tip: Point, length: float = 5) -> list[Point]:
    turn = math.atan2(tail[1] - tip[1], tail[0] - tip[0])
    barbs = (turn - 0.3, turn + 0.3)
    return [tip, *((tip[0] + length * math.cos(t), tip[1] + length * math.sin(t)) for t in barbs)]


def _named(part: str) -> str:
    return f' data-part="{part}"' if part else ""


def _points(points: Iterable[Point]) -> str:
    return " ".join(f"{x:.2f},{y:.2f}" for x, y in points)
