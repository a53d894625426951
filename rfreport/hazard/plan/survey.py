"""Finds the maximum exposure in each area, in each building, and on the public ground."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np
import shapely

from ...sites import Area, Site
from ..antenna.analysis import AntennaAnalysis
from ..people.conditions import ExposureConditions
from ..people.places import total_of
from .interiors import Interior
from .maximum_exposure import Surface
from .results import (
    MOST_OF_AN_AREA,
    AreaAnalysis,
    Crossing,
    FencedPart,
    GroundAnalysis,
    InteriorAnalysis,
    SitePlan,
    is_building,
    is_platform,
    lies_on_ground,
)
from .shapes import Shape, is_narrower_than, parts_of, rings_of, shape_of, union_of, without
from .zoning import ZoneMapper, search_bounds

Result = TypeVar("Result", bound=AreaAnalysis)
_SIDES = ("north", "northeast", "east", "southeast", "south", "southwest", "west", "northwest")
_SAME_FLOOR_M = 1.0
_TRACING_ERROR_M = 0.5  # two outlines along one fence line may overlap by this much
OUTSIDE_FENCE = "Outside the fence"


def survey(site: Site, antennas: Sequence[AntennaAnalysis]) -> SitePlan:
    areas = [_area(site, number, antennas) for number in range(1, len(site.areas) + 1)]
    zone_mapper = ZoneMapper(site, antennas, areas, [area.region.shape for area in areas])
    enclosed = tuple(_enclosed(areas, antennas))
    plan = SitePlan(tuple(areas), None, (), 0.0, zone_mapper, enclosed_antennas=enclosed)
    on_ground = any(lies_on_ground(area.inputs) for area in plan.controlled)
    if not on_ground and not any(area.holds_antenna for area in plan.controlled):
        return plan
    is_fenced = on_ground and site.station_kind.is_attended

    # The public can walk under a platform, however well its deck is controlled.
    fence = union_of(a.region.shape for a in plan.controlled if not is_platform(a.inputs))
    # A building, or a floor with shielding of its own, is not evaluated again as open ground.
    indoors = (a for a in site.areas if is_building(a) or (a.shielding_db and lies_on_ground(a)))
    closed = union_of([fence, *map(shape_of, indoors)])
    outside = open_ground(site, antennas, closed, OUTSIDE_FENCE if is_fenced else None)
    crossings = []
    if outside.needs_remedy or outside.too_close:
        drawn = union_of(area.region.shape for area in plan.controlled)
        crossings = _crossings(without(zone_mapper.on_ground(2), closed), drawn)
    else:  # the ground complies, so the drawn zone is clipped at the fence
        zone_mapper.confine_ground_to(closed)
    points = shapely.points([antenna.position_m for antenna in antennas])
    is_inside = shapely.intersects(fence, points).all()
    return replace(
        plan,
        outside=outside,
        crossings=tuple(crossings),
        setback_m=float(shapely.distance(fence.boundary, points).min()) if is_inside else 0.0,
        has_fence=is_fenced,
        closed_ground=closed,
    )


def open_ground(
    site: Site, antennas: Sequence[AntennaAnalysis], closed: Shape = None, name: str | None = None
) -> AreaAnalysis:
    """Find the maximum exposure on the ground outside the `closed` shape."""
    public = Area.model_construct(name=name or f"Public {site.station_kind.surface}")
    conditions = ExposureConditions.of(public, site)
    closed = closed or shapely.Polygon()
    # The maximum is at least the exposure at any one point, which limits how far to search.
    corner = rings_of(closed)[0][0][0] if closed else antennas[0].position_m
    radiators = [antenna.radiator for antenna in antennas]
    least = Surface(closed, 0, conditions, antennas).point_at(corner, radiators).percent
    part = min(max(least, 1e-4), conditions.allowed_percent) / 100
    reach = shapely.box(*search_bounds(antennas, "general", part))
    around = shapely.box(*reach.union(closed).buffer(1).bounds)
    surface = Surface(around.difference(closed), 0, conditions, antennas)
    ground = _searched(GroundAnalysis, surface, public, 0, around)
    return replace(ground, too_close=_too_close(surface))


def _area(site: Site, number: int, antennas: Sequence[AntennaAnalysis]) -> AreaAnalysis:
    inputs = site.areas[number - 1]
    footprint = shape_of(inputs)
    fences = _overlapping_fences(inputs, footprint, site)
    shape = without(footprint, union_of(fences.values()))
    # A public area that is drawn wholly inside a fence can only mean that the public goes there.
    if shape.is_empty:
        shape, fences = footprint, {}
    surface = Surface(shape, inputs.height_m, ExposureConditions.of(inputs, site), antennas)
    holds_antenna = inputs.tier == "occupational" and any(
        shapely.intersects_xy(shape, *antenna.position_m) for antenna in antennas
    )
    return replace(
        _searched(AreaAnalysis, surface, inputs, number, footprint, holds_antenna),
        too_close=() if holds_antenna else _too_close(surface),
        excluded=tuple(fences),
        fenced_part=_fenced_part(site, number, surface, fences) if fences else None,
        interior=_interior(site, number, footprint, antennas) if is_building(inputs) else None,
    )


def _overlapping_fences(inputs: Area, footprint: Shape, site: Site) -> dict[str, Shape]:
    """The occupational areas that overlap a public area on its own floor, by name."""
    return {
        other.name: shape
        for other in site.areas
        if (inputs.tier, other.tier) == ("general", "occupational")
        and abs(other.height_m - inputs.height_m) <= _SAME_FLOOR_M + 1e-9
        and (shape := shape_of(other)).intersection(footprint).area > 1e-4
    }


def _fenced_part(
    site: Site, number: int, remainder: Surface, fences: dict[str, Shape]
) -> FencedPart | None:
    """Evaluate what the fences cut out of a public area, unless the overlap is an ordinary one.

    Two overlaps are ordinary, as long as most of the public area remains: an enclosure that lies
    within the area, and a narrow strip along a shared fence line.
    """
    inputs = site.areas[number - 1]
    footprint = shape_of(inputs)
    if remainder.shape.area >= (1 - MOST_OF_AN_AREA) * footprint.area:
        fences = {
            name: fence
            for name, fence in fences.items()
            if not is_narrower_than(fence.difference(footprint), _TRACING_ERROR_M)
            and not is_narrower_than(fence.intersection(footprint), _TRACING_ERROR_M)
        }
    if not fences:
        return None
    shape = shapely.MultiPolygon(parts_of(footprint.intersection(union_of(fences.values()))))
    surface = replace(remainder, shape=shape)
    exposure = _searched(AreaAnalysis, surface, inputs, number, footprint)
    exposure = replace(exposure, too_close=_too_close(surface))
    return FencedPart(tuple(fences), shape.area / footprint.area, exposure)


def _interior(
    site: Site, number: int, footprint: Shape, antennas: Sequence[AntennaAnalysis]
) -> InteriorAnalysis:
    roof = site.areas[number - 1]
    yards = (shape_of(a) for a in site.areas if a.tier == "occupational" and lies_on_ground(a))
    # If the roof is stated to be public, the public passes through the building to reach it.
    is_public = roof.tier == "general" and "tier" in roof.model_fields_set
    is_fenced = without(footprint, union_of(yards)).is_empty
    tier = "occupational" if is_fenced and not is_public else "general"
    inputs = roof.model_copy(update={"tier": tier, "shielding_db": roof.interior_shielding_db})
    interior = Interior(footprint, roof.height_m, ExposureConditions.of(inputs, site), antennas)
    return _searched(InteriorAnalysis, interior, inputs, number, footprint)


def _searched(
    result: type[Result],
    region: Surface | Interior,
    inputs: Area,
    number: int,
    footprint: Shape,
    holds_antenna: bool = False,
) -> Result:
    point = region.maximum_exposure([antenna.radiator for antenna in region.antennas])
    area = result(
        **vars(replace(total_of(point.contributions), too_close=())),
        number=number,
        inputs=inputs,
        position_m=point.position_m,
        outline=rings_of(footprint)[0][0],
        holds_antenna=holds_antenna,
        upper_bound_percent=point.upper_bound_percent,
        region=region,
    )
    if (
        not holds_antenna
        and point.percent <= region.conditions.allowed_percent < point.upper_bound_percent
    ):
        category = 2 if inputs.tier == "general" else 3
        return replace(
            area, own_percent=point.upper_bound_percent, category=category, is_bound=True
        )
    return area


def _enclosed(
    areas: Sequence[AreaAnalysis], antennas: Sequence[AntennaAnalysis]
) -> Iterator[tuple[AntennaAnalysis, AreaAnalysis]]:
    found = set()  # the positions and bands of an entry have one height
    for antenna in antennas:
        radiator = antenna.radiator
        center_m, _ = radiator.mount.center_between(radiator.low_deg, radiator.high_deg)
        roofs = [
            area
            for area in areas
            if area.interior
            and center_m < area.inputs.height_m - 1e-3
            and shapely.contains_xy(area.interior.region.shape, *antenna.position_m)
        ]
        if roofs and antenna.entry_index not in found:
            found.add(antenna.entry_index)
            yield antenna, max(roofs, key=lambda area: area.inputs.height_m)


def _too_close(surface: Surface) -> tuple[AntennaAnalysis, ...]:
    """The antennas that a person on the surface can approach too closely for a calculation."""
    antennas, found = surface.antennas, []
    radiators = [antenna.radiator for antenna in antennas]
    nearest = surface.nearest(np.array([antenna.position_m for antenna in antennas], float).T)
    for antenna, (east, north) in zip(antennas, nearest.T, strict=True):
        field, with_feed = antenna.radiator.field, antenna.radiator.with_unknown_feed()
        if math.dist(antenna.position_m, (east, north)) > max(field.edges_m):
            continue
        points = [(float(east), float(north))]
        if with_feed is not antenna.radiator:  # the nearest point may miss the feed
            alone = replace(surface, antennas=[antenna])
            points.append(alone.maximum_exposure([with_feed]).position_m)
        totals = (total_of(surface.point_at(at, radiators).contributions) for at in points)
        if any(each.unit == antenna.unit for total in totals for each in total.too_close):
            found.append(antenna)
    return tuple({antenna.unit: antenna for antenna in found}.values())


def _crossings(outside: Shape, fence: Shape) -> list[Crossing]:
    crossings = []
    for part in parts_of(outside):
        # In a bay of the fence, the farthest point can lie inside the piece and not on its edge.
        west, south, east, north = part.bounds
        inner = np.mgrid[west:east:40j, south:north:40j].reshape(2, -1)
        edge = shapely.get_coordinates(part.segmentize(part.length / 400))
        points = np.vstack([edge, inner.T[shapely.contains_xy(part, *inner)]])
        depths = shapely.distance(fence, shapely.points(points))
        if not depths.any():  # it lies under a platform
            continue
        x, y = points[depths.argmax()]
        start = shapely.get_coordinates(shapely.shortest_line(fence, shapely.Point(x, y)))[0]
        side = _SIDES[round(math.degrees(math.atan2(x - start[0], y - start[1])) / 45) % 8]
        crossings.append(Crossing(side, math.ceil(10 * depths.max()) / 10, (float(x), float(y))))
    return sorted(crossings, key=lambda crossing: -crossing.depth_m)
