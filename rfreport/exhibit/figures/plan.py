"""The site plan, to scale: zones, areas, antennas, places and signs. It reads without color."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from markupsafe import Markup

from ...hazard import Analysis
from ...hazard.plan.results import GROUND, SitePlan
from ...sites.values.coordinates import Sector
from .backdrop import Bounds, backdrop_within
from .drawing import (
    ACCENT,
    FAINT,
    GRAY,
    INK,
    MUTED,
    WIDTH,
    Box,
    Drawing,
    Point,
    round_step,
    width_of,
)
from .labels import Labels

_LEFT, _RIGHT, _TOP = 36.0, WIDTH - 4, 16.0
_TALLEST, _SHORTEST, _MARGIN = 300.0, 170.0, 24.0
_ROW = 12.5
_LONGEST_NAME = 32
_ZONES = {"general": ("#dfe4ea", 0.7, "3 1.6"), "occupational": ("#98a3b2", 0.7, "")}
_AREAS = {"occupational": (1.6, ""), "general": (0.9, "6 1.6 1 1.6")}
_CATEGORY_FOUR = "#ff8200"
_HATCH_GAP = 3.6
_POSTS = {
    1: [(3.2 * math.sin(n * math.pi / 3), 3.2 * math.cos(n * math.pi / 3)) for n in range(6)],
    2: [(-2.6, -2.6), (2.6, -2.6), (2.6, 2.6), (-2.6, 2.6)],
    3: [(0, -3.6), (3.4, 2.5), (-3.4, 2.5)],
    4: [(0, -3.6), (3.6, 0), (0, 3.6), (-3.6, 0)],
}
_POST_FILLS = {1: "#00843d", 2: "#005eb8", 3: "#ffd100", 4: _CATEGORY_FOUR}
Rings = Sequence[Sequence[Point]]


@dataclass(frozen=True)
class _View:
    """Meters east and north to points."""

    center_m: Point
    scale: float
    bottom: float

    def __call__(self, spot: Point) -> Point:
        east, north = spot[0] - self.center_m[0], spot[1] - self.center_m[1]
        return (_LEFT + _RIGHT) / 2 + east * self.scale, (
            _TOP + self.bottom
        ) / 2 - north * self.scale

    @property
    def bounds_m(self) -> Bounds:
        (east, north), twice = self.center_m, 2 * self.scale
        across, up = (_RIGHT - _LEFT) / twice, (self.bottom - _TOP) / twice
        return east - across, north - up, east + across, north + up

    def shows(self, spot: Point) -> bool:
        x, y = self(spot)
        return _LEFT + 4 < x < _RIGHT - 4 and _TOP + 4 < y < self.bottom - 4


def sector_outline(center: Point, sector: Sector, radius: float) -> list[Point]:
    """In meters east and north."""
    steps = max(1, math.ceil(sector.width_deg / 12))
    turns = (math.radians(sector.from_deg + sector.width_deg * n / steps) for n in range(steps + 1))
    arc = [(center[0] + radius * math.sin(t), center[1] + radius * math.cos(t)) for t in turns]
    return arc if sector.width_deg == 360 else [center, *arc, center]


def plan_figure(analysis: Analysis, words: Mapping[str, str], alt: str) -> Markup:
    plan = analysis.plan
    assert plan
    view = _fit(analysis, plan)
    drawing = Drawing(view.bottom)
    labels = Labels(drawing, Box(_LEFT + 1, _TOP + 1, _RIGHT - 1, view.bottom - 1))
    if backdrop := backdrop_within(analysis.site, view.bounds_m):
        url, (west, south, east, north) = backdrop
        drawing.picture(url, view((west, north)), view((east, south)))
    _grid(drawing, view, words)
    keys = _zones_and_areas(drawing, view, plan) + _symbols(drawing, view, labels, analysis, plan)
    _names(drawing, view, labels, analysis, words)
    _compass(drawing, view, words)
    _legend(drawing, view.bottom + 46, list(dict.fromkeys(keys)), words)
    return drawing.svg(alt)


def _fit(analysis: Analysis, plan: SitePlan) -> _View:
    def view_of(points: list[Point]) -> _View:
        easts, norths = zip(*points, strict=True)
        wide, tall = max(max(easts) - min(easts), 4), max(max(norths) - min(norths), 4)
        scale = min((_RIGHT - _LEFT - 2 * _MARGIN) / wide, (_TALLEST - 2 * _MARGIN) / tall)
        center = (max(easts) + min(easts)) / 2, (max(norths) + min(norths)) / 2
        return _View(center, scale, _TOP + max(_SHORTEST, tall * scale + 2 * _MARGIN))

    points = [antenna.position_m for antenna in analysis.antennas]
    points += [point for area in plan.areas for point in area.outline]
    points += [corner for zone in plan.zones for corner in (zone.bounds_m[:2], zone.bounds_m[2:])]
    # A far place is left out, where it would shrink the zones past being measured.
    own = view_of(points)
    smallest = min(own.scale / 2.2, 6)
    places = [place.position_m for place in analysis.places if place.position_m]
    for spot in sorted(places, key=lambda spot: math.dist(spot, own.center_m)):
        points += [spot] if view_of([*points, spot]).scale >= smallest else []
    return view_of(points)


def _grid(drawing: Drawing, view: _View, words: Mapping[str, str]) -> None:
    step, lines = round_step(38 / view.scale), []
    for axis, room in enumerate((_RIGHT - _LEFT, view.bottom - _TOP)):
        half, center = (room / 2 - 8) / view.scale, view.center_m[axis]
        for number in range(
            math.ceil((center - half) / step), math.floor((center + half) / step) + 1
        ):
            at, text = (
                view((number * step, number * step))[axis],
                f"{number * step:g}".replace("-", "−"),
            )
            if axis:
                lines.append([(_LEFT, at), (_RIGHT, at)])
                drawing.text(_LEFT - 3, at + 2.8, text, 1, GRAY)
            else:
                lines.append([(at, _TOP), (at, view.bottom)])
                drawing.text(min(at, WIDTH - width_of(text) / 2), view.bottom + 10, text, 0.5, GRAY)
    drawing.strokes(lines, FAINT, 0.4)
    corners = [(_LEFT, _TOP), (_RIGHT, _TOP), (_RIGHT, view.bottom), (_LEFT, view.bottom)]
    drawing.line([*corners, corners[0]], GRAY, 0.5)
    drawing.text(0, 8, words["north_axis"], 0, GRAY)
    drawing.text((_LEFT + _RIGHT) / 2, view.bottom + 22, words["east_axis"], 0.5, GRAY)


def _zones_and_areas(drawing: Drawing, view: _View, plan: SitePlan) -> list[str]:
    keys = []
    for zone in plan.zones:
        if zone.height_m or zone.surface == GROUND:
            keys.append(f"{zone.tier}_floor" if zone.height_m else zone.tier)
            _swatch(
                drawing,
                keys[-1],
                [list(map(view, ring)) for rings in zone.polygons for ring in rings],
            )
    for part in (part for area in plan.areas for part in plan.parts_of(area)):
        if part.category == 4:
            keys.append("occupational_four")
            outlines = [list(map(view, ring)) for rings in part.polygons for ring in rings]
            _swatch(drawing, keys[-1], outlines)
    for area in plan.areas:
        keys.append(f"{area.given.tier}_area")
        _swatch(drawing, keys[-1], [list(map(view, area.outline))])
    return keys


def _swatch(drawing: Drawing, key: str, rings: Rings) -> None:
    """A shape in the style that its key has, on the plan and in the legend alike."""
    tier, _, kind = key.partition("_")
    if kind == "area":
        drawing.rings(rings, "none", *_AREAS[tier])
    elif key == "muted":
        drawing.rings(rings, MUTED, 0.7, "1 1.2")
    elif kind == "four":
        drawing.rings(rings, _CATEGORY_FOUR, 0.5)
    elif kind == "floor":
        drawing.strokes(_hatching(rings, 1 if tier == "general" else -1), INK, 0.4)
        drawing.rings(rings, "none", *_ZONES[tier][1:])
    else:
        drawing.rings(rings, *_ZONES[tier])


def _hatching(rings: Rings, slope: int) -> Iterable[Sequence[Point]]:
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


def _symbols(
    drawing: Drawing, view: _View, labels: Labels, analysis: Analysis, plan: SitePlan
) -> list[str]:
    marks: list[tuple[str, Point]] = [
        ("sector", antenna.position_m) for antenna in analysis.antennas
    ]
    spacing = min(
        (math.dist(a, b) for (_, a), (_, b) in pairwise(marks) if a != b), default=math.inf
    )
    radius = min(15, max(4, 0.2 * spacing * view.scale)) / view.scale
    keys = []
    for antenna in analysis.antennas:
        size = radius * (1 if antenna.azimuths.width_deg > 180 else 1.4)
        for muted in antenna.given.no_transmit if antenna.levels.field.is_directional else ():
            wedge = sector_outline(antenna.position_m, muted.azimuth, 1.8 * size)
            _swatch(drawing, "muted", [list(map(view, wedge))])
            keys.append("muted")
        drawing.line(
            map(view, sector_outline(antenna.position_m, antenna.azimuths, size)), ACCENT, 0.7
        )
    marks += [("place", place.position_m) for place in analysis.places if place.position_m]
    marks += [("spot", area.position_m) for area in plan.limited if area.exceeds]
    marks += [(f"post_{post.category}", post.position_m) for post in plan.posts]
    for key, spot in marks:
        x, y = view(spot)
        if key.startswith("post"):  # a sign gives way to the symbol that it would hide
            shifts = ((0, 0), (7, 0), (-7, 0), (0, 7), (0, -7))
            free = (
                (x + dx, y + dy)
                for dx, dy in shifts
                if labels.is_free(Box.around((x + dx, y + dy), 3, 3))
            )
            x, y = next(free, (x, y))
        if view.shows(spot):
            _mark(drawing, key, (x, y))
            labels.reserve((x, y), 3.6)
            keys.append(key)
    return keys


def _mark(drawing: Drawing, key: str, at: Point) -> None:
    x, y = at
    if key == "spot":
        drawing.strokes(
            [[(x - 3, y - 3), (x + 3, y + 3)], [(x - 3, y + 3), (x + 3, y - 3)]], INK, 1.4
        )
    elif key.startswith("post"):
        category = int(key[-1])
        drawing.rings(
            [[(x + dx, y + dy) for dx, dy in _POSTS[category]]], _POST_FILLS[category], 0.6
        )
    else:
        drawing.dot(at, 2.2 if key == "sector" else 2.8, INK if key == "sector" else "#fff")


def _names(
    drawing: Drawing, view: _View, labels: Labels, analysis: Analysis, words: Mapping[str, str]
) -> None:
    assert analysis.plan
    together: dict[Point, list[str]] = {}
    for antenna in analysis.antennas:
        together.setdefault(antenna.position_m, []).append(str(antenna.number))
    beyond = []
    for place in analysis.places:
        if place.position_m and not (
            view.shows(place.position_m) and labels.place(view(place.position_m), str(place.number))
        ):
            beyond.append(str(place.number))
    for spot, numbers in together.items():
        labels.place(
            view(spot), words["antenna"] + ", ".join(numbers[:4]) + "…" * bool(numbers[4:]), ACCENT
        )
    for area in analysis.plan.areas:
        name = area.given.name
        name = name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"
        corners = sorted(area.outline, key=lambda corner: corner[0] - 3 * corner[1])
        any(labels.place(view(corner), name) for corner in corners[:: 1 + len(corners) // 8])
    if beyond:
        listed = ", ".join(beyond[:15]) + (" …" if beyond[15:] else "")
        drawing.text(_RIGHT, 8, f"{words['beyond_picture']} {listed}", 1, GRAY)


def _compass(drawing: Drawing, view: _View, words: Mapping[str, str]) -> None:
    """The scale bar and the north arrow stand under the frame, where they hide nothing."""
    meters, y = round_step(40 / view.scale), view.bottom + 25
    end = _LEFT + meters * view.scale
    drawing.line([(_LEFT, y - 4), (_LEFT, y), (end, y), (end, y - 4)], INK, 1)
    drawing.text(end + 4, y, f"{meters:g} m")
    x = _RIGHT - 6
    drawing.polygon([(x, y - 10), (x + 4.5, y + 6), (x, y + 2), (x - 4.5, y + 6)], INK)
    drawing.text(x - 8, y + 2, words["north"], 1)


def _legend(drawing: Drawing, y: float, keys: Sequence[str], words: Mapping[str, str]) -> None:
    x, order = _LEFT, list(words)
    for key in sorted(keys, key=order.index):
        width = 26 + width_of(words[key])
        if x + width > WIDTH:
            x, y = _LEFT, y + _ROW
        if key.startswith(("general", "occupational")):
            _swatch(drawing, key, [[(x, y - 4), (x + 18, y - 4), (x + 18, y + 4), (x, y + 4)]])
        elif key == "muted":
            _swatch(drawing, key, [sector_outline((x + 3, y), Sector(72, 36), 14)])
        else:
            if key == "sector":
                drawing.line(sector_outline((x + 9, y), Sector(60, 60), 9), ACCENT, 0.7)
            _mark(drawing, key, (x + 9, y))
        drawing.text(x + 22, y + 2.8, words[key])
        x += width + 12
    drawing.height = y + 8
