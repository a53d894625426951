"""What a site plan has to show, in meters east and north."""

import math
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from ....hazard import Analysis, AntennaAnalysis, PlaceAnalysis
from ....hazard.plan.results import GROUND, Polygons, SitePlan
from ....sites.values.coordinates import Sector
from ....sites.values.sectors import InhibitZone
from ..drawing import Box, Point
from .symbols import sector_outline
from .view import View

_LONGEST_RAY, _SHORTEST_RAY, _LARGEST_CIRCLE = 40.0, 6.0, 13.0  # in points


class Region(NamedTuple):
    key: str
    polygons: Polygons


class EvaluationPoint(NamedTuple):
    place: PlaceAnalysis
    position_m: Point

    @property
    def key(self) -> str:
        return "place_over" if self.place.exceeds else "place"


class Pointing(NamedTuple):
    """An antenna's azimuth range and its transmit-inhibit zones, as outlines."""

    antenna: AntennaAnalysis
    azimuths: list[Point]
    muted: list[tuple[InhibitZone, list[Point]]]

    @property
    def is_all_round(self) -> bool:
        return self.antenna.azimuths.width_deg == 360


def regions_of(plan: SitePlan) -> Iterator[Region]:
    """The regions to fill, in drawing order from back to front."""
    for zone in plan.zones:
        if zone.height_m or zone.surface == GROUND:
            yield Region(f"{zone.tier}_floor" if zone.height_m else zone.tier, zone.polygons)
    for area in plan.areas:
        parts = (part for part in plan.parts_of(area) if part.category == 4)
        yield from (Region("occupational_four", part.polygons) for part in parts)
    for area in plan.areas:
        yield Region(f"{area.inputs.tier}_area", ((area.outline,),))


def evaluation_points(analysis: Analysis) -> Iterator[EvaluationPoint]:
    """The points to draw. One without a bearing appears only if it exceeds its limit."""
    for place in analysis.places:
        if place.position_m:
            yield EvaluationPoint(place, place.position_m)
        elif place.exceeds:
            antenna = place.largest.antenna
            lowest = min(antenna.sweeps, key=lambda sweep: sweep.low_deg)
            ray = Sector(lowest.azimuths.middle_deg, 0)
            distance = place.largest.observer.distance_m
            yield EvaluationPoint(place, sector_outline(antenna.position_m, ray, distance)[1])


def pointings_of(analysis: Analysis, scale: float) -> list[Pointing]:
    """The outlines are as large as the nearest two antennas allow at this scale."""
    positions = {antenna.position_m for antenna in analysis.antennas}
    spacing = min((math.dist(*pair) for pair in combinations(positions, 2)), default=math.inf)
    ray = min(_LONGEST_RAY, max(_SHORTEST_RAY, 0.36 * spacing * scale)) / scale
    circle = min(0.7 * ray, _LARGEST_CIRCLE / scale)
    pointings = []
    for antenna in analysis.antennas:
        if not antenna.levels.field.is_directional:
            continue
        center, sectors = antenna.position_m, antenna.inputs.no_transmit
        radius = circle if antenna.azimuths.width_deg == 360 and not sectors else ray
        muted = [(each, _wedge(center, each.azimuth, ray)) for each in sectors]
        pointings.append(Pointing(antenna, sector_outline(center, antenna.azimuths, radius), muted))
    return pointings


def _wedge(center: Point, sector: Sector, radius: float) -> list[Point]:
    outline = sector_outline(center, sector, radius)
    return [center, *outline, center] if sector.width_deg == 360 else outline


def fit_view(analysis: Analysis, plan: SitePlan, room: Box) -> tuple[View, list[Pointing]]:
    points = [antenna.position_m for antenna in analysis.antennas]
    points += Box.enclosing(
        [
            *points,
            *(point for area in plan.areas for point in area.outline),
            *(corner for zone in plan.zones for corner in (zone.bounds_m[:2], zone.bounds_m[2:])),
            *(area.position_m for area in plan.limited if area.exceeds),
        ]
    ).corners
    # A far point is left out where it would shrink the zones past being measured.
    own = View.of(points, room)
    for point in sorted(
        evaluation_points(analysis), key=lambda each: math.dist(each.position_m, own.center_m)
    ):
        smallest = min(own.scale / (4 if point.place.exceeds else 2.2), 5)
        if View.of([*points, point.position_m], room).scale >= smallest:
            points = Box.enclosing([*points, point.position_m]).corners
    pointings = pointings_of(analysis, View.of(points, room).scale)
    for pointing in pointings:
        points += pointing.azimuths + [point for _, wedge in pointing.muted for point in wedge]
    return View.of(points, room), pointings
