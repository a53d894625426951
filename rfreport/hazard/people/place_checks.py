"""What keeps places, and the site plan, from being evaluated at all."""

import math
from collections.abc import Iterator, Sequence

from ...sites import Area, Place, Problem, Site
from ...sites.problems import error, warning
from .. import equations as eq
from ..antenna.field import CLOSEST_RANGE_M
from ..antenna.mount import mount_of
from .positions import has_plan, is_placed, origin_of, position_of

FARTHEST_PLACE_M = 100_000
MOST_SHARES = 25_000


def check_places(site: Site) -> Iterator[Problem]:
    yield from _heights(site)
    yield from _positions(site)
    if len(site.antennas) * len(site.places) > MOST_SHARES:
        message = (
            f"Antennas times places is over the limit of {MOST_SHARES:,}. "
            "Cover many places with one entry of areas."
        )
        yield error("too-many-values", message, "places")


def _heights(site: Site) -> Iterator[Problem]:
    for index, antenna in enumerate(site.antennas):
        mount = mount_of(antenna, None)
        has_barrier = site.barrier_m is not None
        if mount is None and (site.places or has_barrier or has_plan(site)):
            what = "The level at the places" if site.places else "The site plan"
            what = "The level at the barrier" if has_barrier and not site.places else what
            message = (
                f"{what} depends on this antenna's height, and none is assumed. "
                "Add bottom_edge_height, center_height or top_height."
            )
            report = error if site.places or site.areas or has_barrier else warning
            yield report("missing-height", message, f"antennas[{index}]")
        elif mount and antenna.type == "compact":
            own = (antenna.east_m or 0, antenna.north_m or 0)
            for number, place in enumerate(site.places):
                position = position_of(place, site)
                x = math.dist(position, own) if position else place.distance_m
                if (
                    x is not None
                    and place.floor_height_m is None
                    and eq.SLANT_RANGE(x=x, h=place.height_m, H_c=mount.center_at(0))
                    < CLOSEST_RANGE_M
                ):
                    message = (
                        "This head is within 20 cm of a compact antenna, where the level cannot "
                        "be predicted. Check the distance and the height."
                    )
                    yield error("place-too-close", message, f"places[{number}].distance")


def _positions(site: Site) -> Iterator[Problem]:
    unplaced = [index for index, antenna in enumerate(site.antennas) if antenna.east_m is None]
    if 0 < len(unplaced) < len(site.antennas):
        message = "Other antennas have a position, and this one has none. Add east and north."
        yield from (error("missing-position", message, f"antennas[{index}]") for index in unplaced)
    elif unplaced[1:] and not site.blanket and (site.areas or any(map(is_placed, site.places))):
        message = (
            "No antenna has a position, so all are taken to stand at the origin. "
            "Give each its east and north."
        )
        yield warning("missing-position", message, "antennas")
    origin = origin_of(site)
    for index, place in enumerate(site.places):
        if place.latitude_deg is None or place.longitude_deg is None:
            continue
        if site.station_kind.is_in_motion:
            message = "A terminal in motion has no fixed coordinates. Give east and north."
            yield error("conflicting-keys", message, f"places[{index}].latitude")
            continue
        if origin is None:
            message = "Coordinates need the site's origin. Add latitude and longitude to the site."
            yield error("missing-key", message, f"places[{index}].latitude")
            continue
        position = position_of(place, site)
        # From the far side of the Earth, a spot would be seen close to the origin again.
        turned = abs((place.longitude_deg - origin[1] + 180) % 360 - 180) + abs(
            place.latitude_deg - origin[0]
        )
        if turned > 45 or (position and math.hypot(*position) > FARTHEST_PLACE_M):
            message = (
                "This is over 100 km from the site. Check that both longitudes have their W or "
                "minus sign."
            )
            yield error("out-of-range", message, f"places[{index}].longitude")


def with_known_tiers(site: Site) -> tuple[Site, list[Problem]]:
    """Near a terminal with no trained people, everyone is the public."""
    if "occupational" in site.tiers:
        return site, []
    message = (
        "This is judged by the general limit, since no one near the terminal is declared to be "
        "trained. If only trained people go there, set training to true under mitigation."
    )
    sections: dict[str, Sequence[Place | Area]] = {"places": site.places, "areas": site.areas}
    problems = [
        warning("no-trained-people", message, f"{key}[{index}].tier")
        for key, entries in sections.items()
        for index, entry in enumerate(entries)
        if entry.tier == "occupational"
    ]
    public = {
        key: tuple(entry.model_copy(update={"tier": "general"}) for entry in entries)
        for key, entries in sections.items()
    }
    return site.model_copy(update=public) if problems else site, problems
