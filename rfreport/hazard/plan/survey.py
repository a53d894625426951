"""A site's plan: the worst spot of each area, and of the public ground around them."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from ...sites import Area, Site
from ..antenna.analysis import AntennaAnalysis
from ..people.places import sum_of, total_of
from ..people.setting import Setting
from ..worksheet.steps import Worksheet
from .area_cures import surface_cure
from .results import AreaAnalysis, Crossing, SitePlan, lies_on_ground
from .shapes import Shape, parts_of, rings_of, shape_of
from .worst_spot import Surface
from .zoning import Zoner, bounds_over

_SIDES = ("north", "northeast", "east", "southeast", "south", "southwest", "west", "northwest")
OUTSIDE_FENCE = "Outside the fence"


def survey(site: Site, antennas: Sequence[AntennaAnalysis]) -> SitePlan:
    shapes = [shape_of(area) for area in site.areas]
    areas = [
        _area(site, area, number, shape, antennas)
        for number, (area, shape) in enumerate(zip(site.areas, shapes, strict=True), 1)
    ]
    zoner = Zoner(site, antennas, areas, shapes)
    controlled = [area for area in areas if area.given.tier == "occupational"]
    on_ground = any(lies_on_ground(area.given) for area in controlled)
    if not on_ground and not any(area.holds_antenna for area in controlled):
        return SitePlan(tuple(areas), None, (), 0.0, zoner)
    is_fenced = on_ground and site.station_kind.is_attended

    fence = shapely.union_all([shapes[area.number - 1] for area in controlled])
    # A building with shielding of its own is judged as an area, and not again as open ground.
    indoors = [
        shape
        for area, shape in zip(site.areas, shapes, strict=True)
        if area.shielding_db and lies_on_ground(area)
    ]
    closed = shapely.union_all([fence, *indoors])
    outside = open_ground(site, antennas, closed, OUTSIDE_FENCE if is_fenced else None)
    crossings = []
    if outside.must_be_cured or outside.too_close:
        crossings = _crossings(zoner.on_ground(2).difference(closed), fence)
    else:  # the search has shown that, so the margin of the drawn zone need not cross
        zoner.confine_ground_to(closed)
    spots = shapely.points([antenna.position_m for antenna in antennas])
    setback = np.where(shapely.intersects(fence, spots), shapely.distance(fence.boundary, spots), 0)
    nearest = float(setback.min())
    return SitePlan(tuple(areas), outside, tuple(crossings), nearest, zoner, is_fenced)


def open_ground(
    site: Site, antennas: Sequence[AntennaAnalysis], closed: Shape = None, name: str | None = None
) -> AreaAnalysis:
    """All of the ground, or all but a closed part."""
    public = Area.model_construct(name=name or f"Public {site.station_kind.surface}")
    setting = Setting.of(public, site)
    closed = closed or shapely.Polygon()
    # The worst spot has at least what any one spot has, which bounds how far to look.
    corner = rings_of(closed)[0][0][0] if closed else antennas[0].position_m
    radiators = [antenna.radiator for antenna in antennas]
    least = Surface(closed, 0, setting, antennas).spot_at(corner, radiators).percent
    part = min(max(least, 1e-4), setting.allowed_percent) / 100
    reach = shapely.box(*bounds_over(antennas, "general", part))
    around = shapely.box(*reach.union(closed).buffer(1).bounds)
    return _area(site, public, 0, around.difference(closed), antennas, with_cure=bool(closed))


def _area(
    site: Site,
    given: Area,
    number: int,
    shape: Shape,
    antennas: Sequence[AntennaAnalysis],
    with_cure: bool = True,
) -> AreaAnalysis:
    surface = Surface(shape, given.height_m, Setting.of(given, site), antennas)
    spot = surface.worst_spot([antenna.radiator for antenna in antennas])
    holds_antenna = given.tier == "occupational" and any(
        shapely.intersects_xy(shape, *antenna.position_m) for antenna in antennas
    )
    area = AreaAnalysis(
        **vars(total_of(spot.shares, with_cure=False)),
        number=number,
        given=given,
        position_m=spot.position_m,
        outline=rings_of(shape)[0][0],
        holds_antenna=holds_antenna,
    )
    if holds_antenna:
        return replace(area, too_close=())
    if spot.percent <= surface.setting.allowed_percent < spot.ceiling_percent:
        category = 2 if given.tier == "general" else 3
        area = replace(area, own_percent=spot.ceiling_percent, category=category, is_bound=True)
    sheet = Worksheet()
    sum_of(spot.shares, sheet)
    cure = surface_cure(surface, spot, sheet) if area.must_be_cured and with_cure else None
    return replace(area, cure=cure, steps=tuple(sheet.steps), too_close=_too_close(surface))


def _too_close(surface: Surface) -> tuple[AntennaAnalysis, ...]:
    """The antennas that a person on the surface can come so close to that no level is known."""
    antennas, found = surface.antennas, []
    radiators = [antenna.radiator for antenna in antennas]
    nearest = surface.nearest(np.array([antenna.position_m for antenna in antennas], float).T)
    for antenna, (east, north) in zip(antennas, nearest.T, strict=True):
        field, guarded = antenna.radiator.field, antenna.radiator.with_unknown_feed()
        if math.dist(antenna.position_m, (east, north)) > max(field.edges_m):
            continue
        spots = [(float(east), float(north))]
        if guarded is not antenna.radiator:  # the feed is ahead, so the nearest spot may miss it
            alone = replace(surface, antennas=[antenna])
            spots.append(alone.worst_spot([guarded]).position_m)
        totals = (total_of(surface.spot_at(at, radiators).shares, with_cure=False) for at in spots)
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
        x, y = points[depths.argmax()]
        start = shapely.get_coordinates(shapely.shortest_line(fence, shapely.Point(x, y)))[0]
        side = _SIDES[round(math.degrees(math.atan2(x - start[0], y - start[1])) / 45) % 8]
        crossings.append(Crossing(side, math.ceil(10 * depths.max()) / 10, (float(x), float(y))))
    return sorted(crossings, key=lambda crossing: -crossing.depth_m)
