"""A side view to scale: the antenna and its beam at the lowest elevation, a person, the places."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from markupsafe import Markup

from ...hazard import AntennaAnalysis, PlaceAnalysis
from ..numbers import Format
from .drawing import ACCENT, GRAY, INK, SHADE, WIDTH, Drawing, Point, round_step, spread, width_of

_LEFT, _RIGHT, _TOP = 30.0, WIDTH - 6, 28.0
_TALLEST, _SHORTEST = 136.0, 64.0
_BELOW_GROUND, _MARK_HEIGHT = 60.0, 22.0
_LOBE_DASH = "1 1.6"
_BEAM_FILL = "#c5d0de"
_MARGIN_DASH, _AXIS_DASH = "4 2.5", "7 2 1 2"
_SMALLEST_DISH_PT = 4.0  # a place that would shrink the antenna below this is left off the scale


@dataclass(frozen=True)
class _View:
    """Meters to points, at one scale both ways."""

    left_m: float
    scale: float
    ground: float

    def __call__(self, x: float, height: float) -> Point:
        return _LEFT + (x - self.left_m) * self.scale, self.ground - height * self.scale

    @property
    def right_m(self) -> float:
        return self.left_m + (_RIGHT - _LEFT) / self.scale

    @property
    def top_m(self) -> float:
        return (self.ground - _TOP) / self.scale

    def shows(self, x: float, height: float) -> bool:
        return x <= self.right_m and 0 <= height <= self.top_m


@dataclass(frozen=True)
class _Spot:
    """A place that is taken to lie in the beam's azimuth. The site plan shows the others."""

    place: PlaceAnalysis
    distance_m: float
    feet_m: float
    head_m: float

    @staticmethod
    def of(place: PlaceAnalysis, antenna: AntennaAnalysis) -> "_Spot":
        stand = place.shares[antenna.number - 1].stand
        return _Spot(place, stand.distance_m, stand.feet_m, stand.head_m)


def side_figure(
    antenna: AntennaAnalysis,
    places: Sequence[PlaceAnalysis],
    words: Mapping[str, str],
    alt: str,
    fmt: Format,
) -> Markup:
    assert antenna.ground and antenna.levels.aperture
    row, head = antenna.ground.clearances[0], antenna.ground.head_height_m
    size = antenna.levels.aperture.largest_m
    # Where every spot is clear, the person stands just in front of the antenna.
    person = row.distance_m or 2 * size
    spots = [_Spot.of(place, antenna) for place in places if place.position_m is None]
    wanted = [(spot.distance_m, spot.head_m) for spot in spots if spot.head_m >= 0]
    view = _fit(size, row.center_height_m, (person, head), [(row.safe_distance_m, head), *wanted])
    marks = {"clearance": row.distance_m}
    if not row.is_safe and view.shows(row.safe_distance_m, 0):
        marks["safe"] = row.safe_distance_m
    drawing = Drawing(view.ground + _BELOW_GROUND + _MARK_HEIGHT * (len(marks) - 1))
    lobe_shows = _beam_and_antenna(drawing, view, antenna)
    _scales(drawing, view)
    _person(drawing, view, person, head)
    _places(drawing, view, spots, words)

    for number, (key, distance) in enumerate(marks.items()):
        start, end = view(0, 0)[0], view(distance, 0)[0]
        level = view.ground + 20 + _MARK_HEIGHT * number
        ends = [[(at, level - 3), (at, level + 3)] for at in (start, end)]
        drawing.strokes([[(start, level), (end, level)], *ends], INK, 0.8)
        label = f"{words[key]} {fmt.paced(distance)}"
        [center] = spread([(start + end) / 2], [width_of(label)], 0, WIDTH)
        drawing.text(center, level + 13, label, 0.5)
    _legend(drawing, words, lobe_shows)
    return drawing.svg(alt)


def _fit(size: float, center: float, head: Point, wanted: Sequence[Point]) -> _View:
    def view_of(points: list[Point]) -> _View:
        left = -1.4 * size
        width = 1.08 * max(x for x, _ in points) - left
        height = 1.08 * max(y for _, y in points)
        scale = min((_RIGHT - _LEFT) / width, _TALLEST / height)
        spare = (_RIGHT - _LEFT) / scale - width
        return _View(left - spare / 4, scale, _TOP + max(_SHORTEST, height * scale))

    points = [head, (3 * size, center + 1.3 * size)]
    smallest = min(_SMALLEST_DISH_PT / size, view_of(points).scale)
    for spot in sorted(wanted):
        if view_of([*points, spot]).scale >= smallest:
            points.append(spot)
    return view_of(points)


def _clipped(points: list[Point], view: _View, closed: bool) -> list[Point]:
    """The part of a convex outline, or of one straight line, that lies inside the picture."""
    walls = ((0, _LEFT, 1), (0, _RIGHT, -1), (1, _TOP, 1), (1, view.ground, -1))
    for axis, wall, side in walls:
        kept = []
        for a, b in pairwise([*points, *points[:1]] if closed else [*points, *points[-1:]]):
            inside_a, inside_b = (side * (point[axis] - wall) >= 0 for point in (a, b))
            if inside_a:
                kept.append(a)
            if inside_a != inside_b:
                t = (wall - a[axis]) / (b[axis] - a[axis])
                kept.append((a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])))
        points = kept
    return points


def _beam_and_antenna(drawing: Drawing, view: _View, antenna: AntennaAnalysis) -> bool:
    """Returns whether the main lobe grows wider than the margin within the picture."""
    assert antenna.ground and antenna.levels.aperture and antenna.levels.beam
    row, aperture = antenna.ground.clearances[0], antenna.levels.aperture
    sine, cosine = (turn(math.radians(row.elevation_deg)) for turn in (math.sin, math.cos))
    far, size, half = 2 * WIDTH / view.scale, aperture.largest_m, aperture.upright_m / 2

    def at(along: float, across: float) -> Point:
        return view(
            along * cosine - across * sine, row.center_height_m + along * sine + across * cosine
        )

    # The axis is a half-line, so the margin closes in a half circle behind the aperture.
    turns = (math.pi * n / 12 for n in range(13))
    margin = [
        at(far, size),
        *(at(-size * math.sin(t), size * math.cos(t)) for t in turns),
        at(far, -size),
    ]
    lobe = math.radians(min(antenna.levels.beam.main_lobe_deg, 89))
    wide_from = size / math.tan(lobe)
    edges = [
        [
            at(wide_from, side * size),
            at(wide_from + far * math.cos(lobe), side * (size + far * math.sin(lobe))),
        ]
        for side in (1, -1)
    ]
    lobe_edges = [_clipped(edge, view, closed=False) for edge in edges]
    outlines = [(margin, SHADE), *[([*edges[0], *reversed(edges[1])], SHADE)] * any(lobe_edges)]
    outlines.append(([at(0, -half), at(far, -half), at(far, half), at(0, half)], _BEAM_FILL))
    for outline, fill in outlines:
        drawing.polygon(_clipped(outline, view, closed=True), fill)
    lines = [(margin, _MARGIN_DASH), ([at(0, 0), at(far, 0)], _AXIS_DASH)]
    for line, dash in lines + [(edge, _LOBE_DASH) for edge in edges]:
        runs: list[list[Point]] = []
        for piece in filter(
            None, (_clipped(list(pair), view, closed=False) for pair in pairwise(line))
        ):
            if runs and runs[-1][-1] == piece[0]:
                runs[-1] += piece[1:]
            else:
                runs.append(piece)
        for run in runs:
            drawing.line(run, ACCENT, 0.6, dash)
    depth = half * (0.36 if antenna.given.type == "dish" else 0.0)
    profile = [at(-depth * (1 - (n / 8) ** 2), half * n / 8) for n in range(-8, 9)]
    hub = at(-depth, 0)
    drawing.line([hub, (hub[0], view.ground)], GRAY, 1.6)
    drawing.line(profile, INK, 1.8)
    return any(lobe_edges)


def _scales(drawing: Drawing, view: _View) -> None:
    ticks = [[(_LEFT, _TOP), (_LEFT, view.ground)]]
    drawing.line([(_LEFT, view.ground), (_RIGHT, view.ground)], INK, 1.0)
    for meters in _round_marks(view.right_m - 16 / view.scale, 44 / view.scale):
        x, y = view(meters, 0)
        ticks.append([(x, y), (x, y + 3)])
        drawing.text(x, y + 12, f"{meters:g} m", 0.5, GRAY)
    for meters in _round_marks(view.top_m, 18 / view.scale)[1:]:
        y = view(0, meters)[1]
        ticks.append([(_LEFT - 3, y), (_LEFT, y)])
        drawing.text(_LEFT - 5, y + 2.8, f"{meters:g} m", 1, GRAY)
    drawing.strokes(ticks, GRAY, 0.5)


def _round_marks(end: float, least_step: float) -> list[float]:
    step = round_step(least_step)
    return [step * n for n in range(int(end / step) + 1)]


def _person(drawing: Drawing, view: _View, x: float, height: float) -> None:
    def at(across: float, up: float) -> Point:
        return view(x + across * height, up * height)

    stroke = round(min(2.2, max(0.5, 0.04 * height * view.scale)), 2)
    drawing.line([at(-0.09, 0), at(0, 0.46), at(0.09, 0)], INK, stroke)
    drawing.line([at(-0.13, 0.48), at(0, 0.8), at(0.13, 0.48)], INK, stroke)
    drawing.line([at(0, 0.46), at(0, 0.88)], INK, stroke)
    drawing.dot(at(0, 0.93), 0.065 * height * view.scale)


def _places(
    drawing: Drawing, view: _View, places: Sequence[_Spot], words: Mapping[str, str]
) -> None:
    """Labels stand in a row above the picture: names if they fit, else the places' numbers."""
    shown = [p for p in places if view.shows(p.distance_m, p.head_m)]
    spots = [view(each.distance_m, each.head_m) for each in shown]
    labels = [f"{each.place.number}: {each.place.given.name}" for each in shown]
    if sum(width_of(label) + 10 for label in labels) > _RIGHT - _LEFT:
        labels = [str(each.place.number) for each in shown]
    while sum(width_of(label) + 10 for label in labels) > _RIGHT - _LEFT:
        labels.pop()
    widths = [width_of(label) + 10 for label in labels]
    centers = spread([x for x, _ in spots[: len(labels)]], widths, _LEFT, _RIGHT)
    for label, center, spot in zip(labels, centers, spots, strict=False):
        drawing.text(center, _TOP - 10, label, 0.5)
        drawing.line([(center, _TOP - 7), (spot[0], _TOP), spot], GRAY, 0.4)
    for each, spot in zip(shown, spots, strict=True):
        drawing.line([spot, view(each.distance_m, each.feet_m)], INK, 1.2)
        drawing.dot(spot, 2.4, "#fff")
    if beyond := [str(p.place.number) for p in places if not view.shows(p.distance_m, p.head_m)]:
        listed = ", ".join(beyond[:15]) + (" …" if beyond[15:] else "")
        drawing.text(_RIGHT, 7, f"{words['beyond_picture']} {listed}", 1, GRAY)


def _legend(drawing: Drawing, words: Mapping[str, str], lobe_shows: bool) -> None:
    x, y = _LEFT, drawing.height - 9
    for key, fill, dash in (
        ("beam", _BEAM_FILL, ""),
        ("axis", "", _AXIS_DASH),
        ("margin", SHADE, _MARGIN_DASH),
        *[("main_lobe", SHADE, _LOBE_DASH)] * lobe_shows,
    ):
        if fill:
            drawing.polygon([(x, y - 4), (x + 22, y - 4), (x + 22, y + 4), (x, y + 4)], fill)
        if dash:
            level = y + 4 if fill else y
            drawing.line([(x, level), (x + 22, level)], ACCENT, 0.6, dash)
        drawing.text(x + 26, y + 2.8, words[key])
        x += 44 + width_of(words[key])
