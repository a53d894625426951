"""A site's plan: the zones on each surface, the worst spot of each area, and the fence."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from ...sites import Area, Site, Tier
from ..antenna.analysis import AntennaAnalysis
from ..antenna.beam import CLOSEST_RANGE_M
from ..people.clearance import out_of_reach
from ..people.places import total_of
from ..rules.limits import TIERS
from ..worksheet.steps import Worksheet
from .area_cures import region_cure
from .grid import Bounds, Sources
from .posts import posts_of
from .results import GROUND, AreaAnalysis, Crossing, SitePlan, Zone
from .shapes import Shape, parts_of, rings_of, shape_of
from .worst_spot import Region
from .zones import zone_within

_SIDES = ("north", "northeast", "east", "southeast", "south", "southwest", "west", "northwest")
OUTSIDE = "Outside the fence"


def survey(site: Site, antennas: Sequence[AntennaAnalysis]) -> SitePlan:
    shapes = [shape_of(area) for area in site.areas]
    areas = [
        _area(area, n, shape, antennas)
        for n, (area, shape) in enumerate(zip(site.areas, shapes, strict=True), 1)
    ]
    guarded = [antenna.radiator.with_unknown_feed() for antenna in antennas]
    sources = {tier: Sources.of(antennas, guarded, tier) for tier in TIERS}
    ground = {tier: zone_within(_reach(antennas, tier), sources[tier], 0) for tier in TIERS}

    fenced = [
        shape
        for area, shape in zip(site.areas, shapes, strict=True)
        if area.tier == "occupational" and not area.height_m
    ]
    outside, crossings = None, []
    if fenced:
        fence = shapely.union_all(fenced)
        # The worst spot has at least what a corner of the fence has, which bounds how far to look.
        corner = rings_of(fence)[0][0][0]
        least = (
            Region(fence, 0, "general", antennas)
            .spot_at(corner, [a.radiator for a in antennas])
            .percent
        )
        reach = shapely.box(*_reach(antennas, "general", min(max(least / 100, 1e-6), 1)))
        around = shapely.box(*reach.union(fence).buffer(1).bounds)
        public = Area.model_construct(name=OUTSIDE)
        outside = _area(public, 0, around.difference(fence), antennas)
        if outside.exceeds or outside.too_close:
            crossings = _crossings(ground["general"], fence)
        else:  # the search has shown that, so the margin of the drawn zone need not cross
            ground = {tier: zone.intersection(fence.buffer(0.002)) for tier, zone in ground.items()}

    found = [(GROUND, 0.0, tier, ground[tier]) for tier in TIERS]
    for area, shape in zip(areas, shapes, strict=True):
        floor = area.given.height_m
        for tier in TIERS:
            if area.exceeds or area.too_close or (tier, area.given.tier) != ("general", "general"):
                zone = zone_within(shape.bounds, sources[tier], floor) if floor else ground[tier]
                found.append(
                    (
                        area.given.name,
                        floor,
                        tier,
                        zone.intersection(shape.buffer(0.002, join_style="mitre")),
                    )
                )
    zones = [
        (Zone(tier, name, floor, rings), shape)
        for name, floor, tier, shape in found
        if (rings := rings_of(shape))
    ]
    return SitePlan(
        tuple(areas),
        tuple(zone for zone, _ in zones),
        outside,
        tuple(crossings),
        tuple(posts_of(areas, zones)),
    )


def _reach(antennas: Sequence[AntennaAnalysis], tier: Tier, part: float = 1) -> Bounds:
    """Outside this, even the sum of every beam's axis is within that part of the limit."""
    count = sum(antenna.given.count for antenna in antennas)
    reach = max(
        out_of_reach(a.radiator, part * a.levels.limits_w_m2[tier] / count) for a in antennas
    )
    easts, norths = zip(*(antenna.position_m for antenna in antennas), strict=True)
    return min(easts) - reach, min(norths) - reach, max(easts) + reach, max(norths) + reach


def _area(
    given: Area, number: int, shape: Shape, antennas: Sequence[AntennaAnalysis]
) -> AreaAnalysis:
    region = Region(shape, given.height_m, given.tier, antennas)
    spot = region.worst_spot([antenna.radiator for antenna in antennas])
    total = replace(total_of(spot.shares, with_cure=False), too_close=())
    if given.tier == "general":
        sheet = Worksheet(steps=list(total.steps))
        cure = region_cure(region, spot, sheet) if total.exceeds else None
        total = replace(total, cure=cure, steps=tuple(sheet.steps), too_close=_too_close(region))
    outline = rings_of(shape)[0][0]
    return AreaAnalysis(
        **vars(total), number=number, given=given, position_m=spot.position_m, outline=outline
    )


def _too_close(region: Region) -> tuple[AntennaAnalysis, ...]:
    """The antennas that a person in the region can come so close to that no level is known."""
    antennas, found = region.antennas, []
    nearest = region.nearest(np.array([antenna.position_m for antenna in antennas], float).T)
    for antenna, (east, north) in zip(antennas, nearest.T, strict=True):
        beam = antenna.levels.beam
        reach = beam.diameter_m / 2 * bool(antenna.levels.unknown_feed) if beam else CLOSEST_RANGE_M
        if reach and math.dist(antenna.position_m, (east, north)) <= reach:
            spot = region.spot_at((float(east), float(north)), [each.radiator for each in antennas])
            found += [
                each for each in total_of(spot.shares, with_cure=False).too_close if each is antenna
            ]
    return tuple(found)


def _crossings(zone: Shape, fence: Shape) -> list[Crossing]:
    crossings = []
    for part in parts_of(zone.difference(fence)):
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
