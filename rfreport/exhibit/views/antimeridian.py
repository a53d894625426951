"""Splits shapes that cross the 180° meridian, which a map would otherwise draw around the earth.

Points are (longitude, latitude) in degrees, with longitudes from -180 to 180.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise

Point = tuple[float, float]
Ring = Sequence[Point]


def split_polygon(rings: Sequence[Ring]) -> Iterator[Sequence[Ring]]:
    """The parts on each side. A polygon is its outer ring, followed by its holes."""
    if not _crosses(rings[0]):
        yield rings
        return
    import shapely  # only a site plan needs it

    outer, *holes = map(_continuous, rings)
    whole = shapely.make_valid(shapely.Polygon(outer, holes))
    for west_edge, shift in ((0, 0), (180, -360)):
        half = whole.intersection(shapely.box(west_edge, -90, west_edge + 180, 90))
        for part in shapely.get_parts(half):
            if isinstance(part, shapely.Polygon) and part.area:
                # KML wants the outer ring counterclockwise.
                part = shapely.geometry.polygon.orient(part)
                edges = (part.exterior, *part.interiors)
                yield [[(x + shift, y) for x, y in edge.coords] for edge in edges]


def split_line(points: Sequence[Point]) -> list[list[Point]]:
    parts = [[points[0]]]
    for start, end in pairwise(points):
        if _crosses([start, end]):
            (x1, y1), (x2, y2) = _continuous([start, end])
            latitude = y1 + (y2 - y1) * (180 - x1) / (x2 - x1) if x1 != x2 else y1
            edge = 180.0 if start[0] > 0 else -180.0
            parts[-1].append((edge, latitude))
            parts.append([(-edge, latitude)])
        parts[-1].append(end)
    return parts


def _crosses(points: Sequence[Point]) -> bool:
    longitudes = [longitude for longitude, _ in points]
    return max(longitudes) - min(longitudes) > 180


def _continuous(points: Sequence[Point]) -> list[Point]:
    """With longitudes from 0 to 360, which have no break at 180."""
    return [(longitude % 360, latitude) for longitude, latitude in points]
