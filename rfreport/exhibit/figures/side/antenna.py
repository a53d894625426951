"""The antenna in a side view, and the support that it stands on."""

import math

from ....hazard.antenna.yagi import Yagi
from ...views.section import Section
from ..drawing import INK, WHITE, Box, Drawing, Point, Style
from ..labels import Labels
from .frame import Frame

_STEEL, _BODY = Style("#b4b9c0", INK, 0.5), Style(WHITE, INK, 0.9)
_COMPACT_SIZE_M = 0.3
_SMALLEST_HALF_PT = 3.5  # a smaller antenna is drawn at this size, so that it can be seen
_DISH_DEPTH, _HUB_DEPTH, _FEED_DISTANCE = 0.34, 0.2, 0.62  # as parts of the radius


def size_of(section: Section) -> float:
    """The height of the aperture as seen from the side, or the boom length of a Yagi, in meters."""
    aperture, field = section.antenna.levels.aperture, section.antenna.radiator.field
    if aperture:
        return aperture.upright_m
    return max(field.boom_m if isinstance(field, Yagi) else 0, _COMPACT_SIZE_M)


def along_beam(section: Section, along: float, above: float) -> Point:
    """A distance and a height in meters, from a distance along the axis and one above it."""
    ahead, rise = _turned(section, along, above)
    return ahead, section.center_m + rise


def _turned(section: Section, along: float, above: float) -> Point:
    turn = math.radians(section.elevation_deg)
    ahead = along * math.cos(turn) - above * math.sin(turn)
    return -ahead if section.faces_away else ahead, along * math.sin(turn) + above * math.cos(turn)


def draw_antenna(drawing: Drawing, labels: Labels, section: Section, frame: Frame) -> float:
    """Returns how far across the drawing its support stands."""
    x, y = frame(0, section.center_m)
    floor = frame(0, section.footing_m)[1]
    half = max(size_of(section) * frame.scale / 2, _SMALLEST_HALF_PT)

    def aimed(*points: Point) -> list[Point]:
        """From parts of the antenna's half size, along and above its axis."""
        turned = (_turned(section, half * along, half * above) for along, above in points)
        # A stated height can be less than the antenna needs. The ground hides the rest.
        return [(x + ahead, min(y - rise, floor)) for ahead, rise in turned]

    kind = section.antenna.inputs.type
    hub: list[Point] = []
    rods: list[list[Point]] = []
    if kind == "dish":
        # A dish that looks up from close to the ground is drawn shallower, to stay above it.
        drop = half * (_DISH_DEPTH + _HUB_DEPTH) * math.sin(math.radians(section.elevation_deg))
        squeeze = min(1, max(0.1, 0.7 * (floor - y) / drop)) if drop > 0 else 1
        depth, back = squeeze * _DISH_DEPTH, squeeze * (_DISH_DEPTH + _HUB_DEPTH)
        body = aimed(*((-depth * (1 - (n / 6) ** 2), n / 6) for n in range(-6, 7)))
        hub = aimed((-0.7 * depth, 0.5), (-back, 0.15), (-back, -0.15), (-0.7 * depth, -0.5))
        rods = [aimed((0, 0.8), (_FEED_DISTANCE, 0), (0, -0.8))]
        rods.append(aimed((_FEED_DISTANCE, 0.1), (_FEED_DISTANCE, -0.1)))
        [pivot] = aimed((-(depth + 3 * back) / 4, 0))
    elif kind == "panel":
        thickness = max(0.14, 2 / half)
        body = aimed((0, 1), (0, -1), (-thickness, -1), (-thickness, 1))
        [pivot] = aimed((-thickness, 0))
    elif kind == "yagi":
        body, pivot = aimed((-1, 0), (0, 0), (1, 0), (0, 0)), (x, y)
        lengths = ((n / 3, max(0.2, 2 / half) * (1 - n / 12)) for n in range(-3, 4))
        rods = [aimed((along, length), (along, -length)) for along, length in lengths]
    else:
        turns = (math.pi * n / 8 for n in range(9))
        base = min(y + half / 2, floor)
        body, pivot = (
            [(x + half * math.cos(t), base - half * math.sin(t)) for t in turns],
            (x, base),
        )

    support = _support(section, frame, pivot, floor, half if kind == "dish" else 0)
    drawing.polygons(support, _STEEL, "support")
    drawing.polygons([hub], _STEEL, "hub")
    drawing.polygons([body], _BODY, "antenna")
    drawing.lines(rods, INK, 0.6)
    for outline in (*support, body + hub + [point for rod in rods for point in rod]):
        labels.reserve(Box.enclosing(outline))
    return pivot[0]


def _support(
    section: Section, frame: Frame, pivot: Point, floor: float, dish_radius: float
) -> list[list[Point]]:
    """A pedestal under a low dish, a frame over anyone who stands beneath, or else a mast."""
    x, top = pivot[0], min(pivot[1], floor)
    neck = max(0.1 * dish_radius, 1.1)
    plate = min(1.6, floor - top)

    def leg(at: float, start: float, foot: float) -> list[list[Point]]:
        column = [(at - neck, start), (at + neck, start), (at + foot, floor), (at - foot, floor)]
        return [column, Box(at - foot - 2.2, floor - plate, at + foot + 2.2, floor).corners]

    beneath = [
        frame(0, person.head_m)[1]
        for person in section.people
        if abs(person.distance_m) < 0.3 and section.footing_m < person.head_m < section.center_m
    ]
    if beneath and (beam := min(beneath) - 2 - 2 * neck) > top:
        reach = max(1.1 * frame.scale, 8)
        return [
            Box(x - neck, top, x + neck, beam).corners,
            Box(x - reach - neck, beam, x + reach + neck, beam + 2 * neck).corners,
            *leg(x - reach, beam + 2 * neck, neck),
            *leg(x + reach, beam + 2 * neck, neck),
        ]
    is_pedestal = floor - top < 3 * dish_radius
    return leg(x, top, neck * (2.2 if is_pedestal else 1.15))
