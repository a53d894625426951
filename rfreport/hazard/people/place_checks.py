"""Errors and warnings about places."""

import math
from collections.abc import Iterator

from ...sites import Place, Problem, Site
from ...sites.model import DEFAULT_HEAD_HEIGHT_M
from ...sites.problems import error, quoted, warning
from .. import equations as eq
from ..antenna.beam import CLOSEST_RANGE_M
from ..worksheet.rounding import distinct_from, plain
from .cures import Cure
from .geometry import exposure
from .places import PlaceAnalysis
from .shares import Share


def check_places(site: Site) -> Iterator[Problem]:
    """What keeps the places from being evaluated at all."""
    for index, antenna in enumerate(site.antennas):
        if site.places and not antenna.has_mounting_height:
            message = (
                "The level at the places depends on this antenna's height, and none is assumed. "
                "Add bottom_edge_height or center_height, or remove places."
            )
            yield error("missing-height", message, f"antennas[{index}]")
        elif antenna.type == "compact":
            center = antenna.center_height_m or antenna.bottom_edge_height_m or 0
            for number, place in enumerate(site.places):
                if (
                    eq.SLANT_RANGE(x=place.distance_m, h=place.height_m, H_c=center)
                    < CLOSEST_RANGE_M
                ):
                    message = (
                        "This is within 20 cm of a compact antenna, where power density limits "
                        "do not apply. Check the distance and the height."
                    )
                    yield error("place-too-close", message, f"places[{number}].distance")


def place_warnings(place: PlaceAnalysis) -> Iterator[Problem]:
    field = f"places[{place.number - 1}]"
    if place.cure:
        percent = distinct_from(place.percent_of_limit, 4, [100])
        message = (
            f"{quoted(place.given.name)} is at {percent:f}% "
            f"of the {place.given.tier} limit. {_cure_text(place.cure, len(place.shares))}"
        )
        yield warning("place-over-limit", message, field)
    elif crossing := next((s for s in place.shares if _crosses_body(place.given, s)), None):
        message = (
            f"The beam of {crossing.antenna.name} passes under this head, where the body may be, "
            "and is over the limit there. Add the place again with a lower height."
        )
        yield warning("beam-below-head", message, field)


def _crosses_body(place: Place, share: Share) -> bool:
    antenna, beam = share.antenna, share.antenna.levels.beam
    if not (beam and antenna.ground):
        return False
    elevation = antenna.pointing.max_elevation_deg
    mount, x = antenna.ground.mount, place.distance_m
    axis_height = mount.center_at(elevation) + x * math.tan(math.radians(elevation))
    if axis_height >= place.height_m:
        return False
    nearest = max(axis_height, place.height_m - DEFAULT_HEAD_HEIGHT_M)
    level = exposure(beam, mount, x, nearest, elevation).level_w_m2
    return antenna.given.count * level > antenna.levels.limits_w_m2[place.tier]


def _cure_text(cure: Cure, entries: int) -> str:
    options = []
    whose = f" on {cure.antenna.name}" if cure.antenna and entries > 1 else ""
    if cure.antenna and cure.feed_power_w:
        given, scale = cure.antenna.given, cure.feed_power_w / cure.antenna.levels.feed_power_w
        power = f"{plain(cure.feed_power_w, 4, 'down')} W at the feed"
        if given.amplifier_power_w:
            amplifier = plain(given.amplifier_power_w * scale, 4, "down")
            power = f"{amplifier} W of amplifier power ({power})"
        elif given.eirp_w:
            power = f"{plain(10 * math.log10(given.eirp_w * scale), 4, 'down')} dBW EIRP ({power})"
        options.append(f"with at most {power}{whose}")
    if entries > 1:
        percent = plain(100 * cure.power_fraction, 4, "down")
        options.append(f"with every antenna at {percent}% of its power")
    if cure.min_elevation_deg is None:
        return f"It complies {', or '.join(options)}. No higher minimum elevation is enough."
    whose = whose or (" on every antenna" if entries > 1 else "")
    options.append(f"with a lowest elevation of {plain(cure.min_elevation_deg)} deg{whose}")
    return f"It complies {', or '.join(options)}."
