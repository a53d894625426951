"""Checks for inputs that prevent the evaluation points or the site plan from being evaluated."""

import math
from collections.abc import Iterator, Sequence

from ...messages import locations as say
from ...messages.antenna_groups import too_many_beams
from ...sites import Area, Place, Problem, Site
from ...sites.problems import error, warning
from .. import equations as eq
from ..antenna.field import CLOSEST_RANGE_M
from ..antenna.mount import mount_of
from .places import PlaceAnalysis
from .positions import has_plan, origin_of, position_of

FARTHEST_PLACE_M = 100_000
MOST_BEAMS, MOST_CONTRIBUTIONS = 2000, 25_000


def check_places(site: Site) -> Iterator[Problem]:
    yield from _heights(site)
    yield from _positions(site)


def check_size(site: Site) -> Iterator[Problem]:
    beams = sum(len(each.positions_m) * (len(each.bands) or 1) for each in site.antennas)
    if beams > MOST_BEAMS:
        yield error(too_many_beams(MOST_BEAMS), "antennas")
    elif beams * len(site.places) > MOST_CONTRIBUTIONS:
        yield error(say.too_many_contributions(MOST_CONTRIBUTIONS), "places")


def _heights(site: Site) -> Iterator[Problem]:
    for index, antenna in enumerate(site.antennas):
        mount = mount_of(antenna, None)
        has_barrier = site.barrier_m is not None
        if mount is None and (site.places or has_barrier or has_plan(site)):
            needed_by: say.NeedsHeight = "barrier" if has_barrier else "plan"
            needed_by = "points" if site.places else needed_by
            report = error if site.places or site.areas or has_barrier else warning
            yield report(say.missing_height(needed_by), f"antennas[{index}]")
        elif mount and antenna.type == "compact":
            for number, place in enumerate(site.places):
                position = position_of(place, site)
                x = place.distance_m
                if position:
                    x = min(math.dist(position, own) for own in antenna.positions_m)
                if (
                    x is not None
                    and place.floor_height_m is None
                    and eq.SLANT_RANGE(x=x, h=place.height_m, H_c=mount.center_at(0))
                    < CLOSEST_RANGE_M
                ):
                    yield error(say.point_too_close(), f"places[{number}].distance")


def _positions(site: Site) -> Iterator[Problem]:
    unplaced = [index for index, antenna in enumerate(site.antennas) if not antenna.is_placed]
    if 0 < len(unplaced) < len(site.antennas):
        yield from (error(say.missing_position(), f"antennas[{index}]") for index in unplaced)
    origin = origin_of(site)
    for index, place in enumerate(site.places):
        if place.latitude_deg is None or place.longitude_deg is None:
            continue
        if site.station_kind.is_in_motion:
            yield error(say.coordinates_in_motion(), f"places[{index}].latitude")
            continue
        if origin is None:
            yield error(say.coordinates_without_origin(), f"places[{index}].latitude")
            continue
        position = position_of(place, site)
        # The projection would put a point on the far side of the Earth close to the origin.
        turned = abs((place.longitude_deg - origin[1] + 180) % 360 - 180) + abs(
            place.latitude_deg - origin[0]
        )
        if turned > 45 or (position and math.hypot(*position) > FARTHEST_PLACE_M):
            yield error(say.point_too_far(FARTHEST_PLACE_M / 1000), f"places[{index}].longitude")


def places_inside_radomes(places: Sequence[PlaceAnalysis]) -> Iterator[Problem]:
    """Warn about a point inside a radome, since it gets no exposure from that antenna."""
    for place in places:
        if inside := [
            each.antenna for each in place.contributions if each.point.rule == "inside_radome"
        ]:
            yield warning(say.point_inside_radome(inside[0].name), f"places[{place.number - 1}]")


def with_known_tiers(site: Site) -> tuple[Site, list[Problem]]:
    """Apply the general population limit everywhere if a terminal has no trained personnel."""
    if "occupational" in site.tiers:
        return site, []
    sections: dict[str, Sequence[Place | Area]] = {"places": site.places, "areas": site.areas}
    problems = [
        warning(say.no_trained_personnel(), f"{key}[{index}].tier")
        for key, entries in sections.items()
        for index, entry in enumerate(entries)
        if entry.tier == "occupational"
    ]
    public = {
        key: tuple(entry.model_copy(update={"tier": "general"}) for entry in entries)
        for key, entries in sections.items()
    }
    return site.model_copy(update=public) if problems else site, problems
