"""Where the signs go: on each fence, and at the edge of each zone that needs its own sign."""

from collections.abc import Iterator, Sequence, Set
from dataclasses import replace

import shapely

from .results import AreaAnalysis, SignPosition, Zone
from .shapes import Shape, parts_of

_SPACING_M = 30.0
_MOST_ON_A_RING = 12
_SMALLEST_ZONE_M2 = 0.05


def sign_positions_of(
    areas: Sequence[AreaAnalysis], zones: Sequence[tuple[Zone, Shape]], occurring: Set[int]
) -> Iterator[SignPosition]:
    """If a category does not occur, its zone is that of the next higher one, whose sign it gets."""
    for sign in _sign_positions(areas, zones):
        category = min((each for each in occurring if each >= sign.category), default=sign.category)
        yield replace(sign, category=category)


def _sign_positions(
    areas: Sequence[AreaAnalysis], zones: Sequence[tuple[Zone, Shape]]
) -> Iterator[SignPosition]:
    controlled = [area for area in areas if area.inputs.tier == "occupational"]
    for area in controlled:
        yield from _around(
            shapely.Polygon(area.outline), min(area.category, 2), area.inputs.height_m, 4
        )
    for zone, shape in zones:
        if zone.surface != "ground" and not zone.height_m:
            continue  # the ground's own zone covers it
        fences = [
            shapely.Polygon(a.outline).buffer(0.01)
            for a in controlled
            if a.inputs.height_m == zone.height_m
        ]
        for part in parts_of(shape):
            is_fenced = any(fence.contains(part) for fence in fences)
            if part.area > _SMALLEST_ZONE_M2 and (zone.tier == "occupational" or not is_fenced):
                yield from _around(
                    part,
                    3 if zone.tier == "occupational" else 2,
                    zone.height_m,
                    1 if is_fenced else 2,
                )


def _around(shape: Shape, category: int, height_m: float, fewest: int) -> Iterator[SignPosition]:
    ring = shape.exterior
    count = min(_MOST_ON_A_RING, max(fewest, round(ring.length / _SPACING_M)))
    # Starting from the south or the north keeps the two tiers' signs apart on zones of one shape.
    west, south, east, north = shape.bounds
    start = ring.project(shapely.Point((west + east) / 2, south if category == 3 else north))
    start += ring.length / count / 2 * (category < 3 and count == 2)
    for number in range(count):
        point = ring.interpolate((start + number * ring.length / count) % ring.length)
        yield SignPosition(category, (round(point.x, 2), round(point.y, 2)), height_m)
