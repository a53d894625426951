"""How each thing on a site plan looks, by the key of its words. All differ without color too."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ....sites.values.coordinates import ALL_ROUND, Sector
from ..drawing import ACCENT, INHIBITED, INK, WHITE, Box, Drawing, Point, Style, arrowhead

Rings = Sequence[Sequence[Point]]
_CATEGORY_FOUR, _EXCEEDS = "#ff8200", "#c8102e"
_OVER_A_PICTURE = 0.45  # the opacity of every fill that would hide the backdrop
_HATCH_GAP = 3.6
_ARROW_LENGTH = 5.0
_REGIONS = {
    "general": Style("#dfe4ea", INK, 0.7, "3 1.6"),
    "occupational": Style("#a9b3c0", INK, 0.7),
    "general_floor": Style("none", INK, 0.7, "3 1.6"),
    "occupational_floor": Style("none", INK, 0.7),
    "occupational_four": Style(_CATEGORY_FOUR, INK, 0.5),
    "occupational_area": Style("none", INK, 1.6),
    "general_area": Style("none", INK, 0.9, "6 1.6 1 1.6"),
}
_HATCH_SLOPES = {"general_floor": 1, "occupational_floor": -1}
# The pale fills would vanish on a pale picture once they are translucent.
_FILLS_OVER_A_PICTURE = {"general": "#9fb6d6", "occupational": "#55688a"}


def _star(points: int, outer: float, inner: float) -> list[Point]:
    turns = ((math.pi * n / points, inner if n % 2 else outer) for n in range(2 * points))
    return [(radius * math.sin(turn), -radius * math.cos(turn)) for turn, radius in turns]


_MARKS: dict[str, tuple[list[Point], str]] = {
    "post_1": (_star(3, 3.2, 3.2), "#00843d"),
    "post_2": (Box(-2.6, -2.6, 2.6, 2.6).corners, "#005eb8"),
    "post_3": ([(0, -3.6), (3.4, 2.5), (-3.4, 2.5)], "#ffd100"),
    "post_4": (_star(2, 3.6, 3.6), _CATEGORY_FOUR),
    "place_over": (_star(8, 6, 3.6), _EXCEEDS),
}


def sector_outline(center: Point, sector: Sector, radius: float) -> list[Point]:
    """In meters east and north."""
    steps = max(1, math.ceil(sector.width_deg / 12))
    turns = (math.radians(sector.from_deg + sector.width_deg * n / steps) for n in range(steps + 1))
    arc = [(center[0] + radius * math.sin(t), center[1] + radius * math.cos(t)) for t in turns]
    return arc if sector.width_deg == 360 else [center, *arc, center]


def mark_radius(key: str) -> float:
    return 5.5 if key == "place_over" else 3


def draw_region(drawing: Drawing, key: str, rings: Rings, part: str = "") -> None:
    style = _REGIONS[key]
    if key in _HATCH_SLOPES:
        drawing.lines(_hatching(rings, _HATCH_SLOPES[key]), INK, 0.4)
    if drawing.has_picture and style.fill != "none":
        fill = _FILLS_OVER_A_PICTURE.get(key, style.fill)
        style = style._replace(fill=fill, opacity=_OVER_A_PICTURE)
    drawing.rings(rings, style, part)


def draw_inhibit_zones(drawing: Drawing, wedges: Rings, part: str = "") -> None:
    """Each wedge starts at its antenna. The arcs across it tell it from a zone."""
    opacity = _OVER_A_PICTURE if drawing.has_picture else 0.8
    drawing.polygons(wedges, Style(INHIBITED, INK, 0.5, opacity=opacity), part)
    arcs = []
    for wedge in wedges:
        (x, y), rim = wedge[0], wedge[1:-1]
        count = max(2, round(math.dist(wedge[0], rim[0]) / 4.5))
        for n in range(1, count):
            arcs.append([(x + (a - x) * n / count, y + (b - y) * n / count) for a, b in rim])
    drawing.lines(arcs, "#8a5a14", 0.4)


def draw_azimuths(drawing: Drawing, wedges: Rings, circles: Rings = (), part: str = "") -> None:
    """A wedge has an arrow at each limit. An antenna that points all round has a plain circle."""
    drawing.lines([*wedges, *circles], ACCENT, 0.8, part=part)
    heads = [
        arrowhead(center, arrow_tip(center, end), _ARROW_LENGTH + 0.5)
        for center, *rim, _ in wedges
        for end in dict.fromkeys((rim[0], rim[-1]))
        if math.dist(center, end) > 2 * _ARROW_LENGTH
    ]
    drawing.polygons(heads, Style(ACCENT))


def arrow_tip(start: Point, end: Point) -> Point:
    """An arrowhead stands just past the end of its ray."""
    beyond = 1 + _ARROW_LENGTH / math.dist(start, end)
    return start[0] + (end[0] - start[0]) * beyond, start[1] + (end[1] - start[1]) * beyond


def draw_marks(drawing: Drawing, key: str, spots: Sequence[Point], part: str = "") -> None:
    if key in _MARKS:
        shape, fill = _MARKS[key]
        outlines = [[(x + dx, y + dy) for dx, dy in shape] for x, y in spots]
        drawing.polygons(outlines, Style(fill, INK), part)
    if key == "spot":
        arms = [[(x - 3, y - dy), (x + 3, y + dy)] for x, y in spots for dy in (3, -3)]
        drawing.lines(arms, INK, 1.4, part=part)
    for spot in spots:
        if key == "sector":
            drawing.dot(spot, 2.2, INK, part)
        elif key == "place":
            drawing.dot(spot, 2.8, WHITE, part)
        elif key == "place_over":
            drawing.dot(spot, 2, WHITE)


def draw_swatch(drawing: Drawing, key: str, box: Box) -> None:
    middle = (box.left + box.right) / 2, (box.top + box.bottom) / 2
    tip = box.left + 3, middle[1]
    if key in _REGIONS:
        draw_region(drawing, key, [box.corners])
    elif key == "muted":
        draw_inhibit_zones(drawing, [sector_outline(tip, Sector(70, 40), 12)])
    elif key == "azimuth":
        draw_azimuths(drawing, [sector_outline(middle, Sector(62, 56), 8.5)])
    elif key == "all_round":
        draw_azimuths(drawing, [], [sector_outline(middle, ALL_ROUND, 4.6)])
    else:
        draw_marks(drawing, key, [middle])


def _hatching(rings: Rings, slope: int) -> Iterator[Sequence[Point]]:
    """Diagonal lines inside the rings. The engines do not agree on SVG's own patterns."""
    crossings: dict[int, list[Point]] = {}
    for ring in rings:
        for a, b in pairwise([*ring, ring[0]]):
            first, second = ((point[0] + slope * point[1]) / _HATCH_GAP for point in (a, b))
            for line in range(math.ceil(min(first, second)), math.ceil(max(first, second))):
                part = (line - first) / (second - first)
                crossings.setdefault(line, []).append(
                    (a[0] + part * (b[0] - a[0]), a[1] + part * (b[1] - a[1]))
                )
    for points in map(sorted, crossings.values()):
        yield from zip(points[::2], points[1::2], strict=False)
