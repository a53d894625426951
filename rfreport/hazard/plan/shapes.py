"""Converts areas to shapely geometries, and geometries to plain rings of coordinates."""

from collections.abc import Iterable, Iterator
from typing import Any

import shapely

from ...messages import locations as say
from ...sites import Area, Problem, Site
from ...sites.problems import error
from .results import GROUND, Polygons

Shape = Any  # one of shapely's geometries
_QUARTER_CIRCLE_SIDES = 90  # which keeps a round area within 0.004% of its radius
_GRID_M = 1e-6
# No one fits in a gap twice this wide, and corners that are rounded to a centimeter can leave one.
_SLIVER_M = 0.01


def shape_of(area: Area) -> Shape:
    if area.outline:
        return shapely.Polygon(area.outline)
    center = shapely.Point(area.east_m or 0, area.north_m or 0)
    return center.buffer(area.radius_m or 0, _QUARTER_CIRCLE_SIDES)


def union_of(shapes: Iterable[Shape]) -> Shape:
    """Join shapes, leaving no sliver where two of them share an edge."""
    parts = [shape for shape in shapes if not shape.is_empty]
    if len(parts) < 2:
        return parts[0] if parts else shapely.Polygon()
    joined = shapely.union_all(parts, grid_size=_GRID_M)
    return _snapped(
        shapely.union(joined, _grown(_grown(joined, _SLIVER_M), -_SLIVER_M), grid_size=_GRID_M)
    )


def without(shape: Shape, removed: Shape) -> Shape:
    """Subtract a shape, leaving no sliver where the two share an edge."""
    if not shape.intersects(removed):
        return shape
    rest = shapely.difference(shape, removed, grid_size=_GRID_M)
    return _snapped(
        shapely.intersection(rest, _grown(_grown(rest, -_SLIVER_M), _SLIVER_M), grid_size=_GRID_M)
    )


def is_narrower_than(shape: Shape, width_m: float) -> bool:
    """Whether no circle of this diameter fits inside the shape."""
    return bool(shape.buffer(-width_m / 2).is_empty)


def _grown(shape: Shape, by_m: float) -> Shape:
    return shape.buffer(by_m, join_style="mitre", mitre_limit=100)


def _snapped(shape: Shape) -> Shape:
    """Snapping can collapse a part to a line, which is dropped."""
    return shapely.MultiPolygon(parts_of(shape))


def parts_of(shape: Shape) -> list[Shape]:
    return [
        part
        for part in shapely.get_parts(shape)
        if part.geom_type == "Polygon" and not part.is_empty
    ]


def rings_of(shape: Shape) -> Polygons:
    """To the millimeter; outer rings run counterclockwise, as GeoJSON has them."""
    oriented = (shapely.geometry.polygon.orient(part) for part in parts_of(shape))
    return tuple(
        tuple(
            tuple((round(x, 3) + 0.0, round(y, 3) + 0.0) for x, y in ring.coords)
            for ring in (part.exterior, *part.interiors)
        )
        for part in oriented
    )


def check_areas(site: Site) -> Iterator[Problem]:
    names = {GROUND}
    for index, area in enumerate(site.areas):
        if area.name in names:
            yield error(say.duplicate_area_name(area.name), f"areas[{index}].name")
        names.add(area.name)
        shape = shape_of(area)
        if not shape.is_valid or shape.area < 1e-4:
            where = str(shapely.is_valid_reason(shape)).partition("[")[2].rstrip("]").split()
            near = (float(where[0]), float(where[1])) if where else None
            yield error(say.bad_outline(near), f"areas[{index}].outline")
