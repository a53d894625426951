"""The changes that would each bring a location into compliance, for a message or the exhibit."""

import math
from decimal import Decimal

from ..messages import remedies as say
from ..messages.remedies import Remedy
from ..sites import Antenna, Site
from .antenna.analysis import AntennaAnalysis
from .people.cures import Cure
from .plan.results import SitePlan
from .worksheet.rounding import plain, rounded_down

_LEAST_USABLE_POWER = 0.01  # no link closes 20 dB down, so less is no remedy


def remedies_for(cure: Cure, site: Site) -> list[Remedy]:
    """Power, elevation and azimuth, in that order. It is empty if no practical change is enough."""
    is_alone = sum(len(entry.positions_m) for entry in site.antennas) == 1
    name = cure.antenna.name if cure.antenna and not is_alone else None
    remedies = []
    if cure.antenna and cure.feed_power_w and cure.own_fraction >= _LEAST_USABLE_POWER:
        remedies.append(_less_power(cure.antenna, name, cure, site.digits))
    if not is_alone and cure.power_fraction >= _LEAST_USABLE_POWER:
        percent = rounded_down(100 * cure.power_fraction, site.digits)
        remedies.append(Remedy(say.reduce_all_power(percent)))
    whose = None if is_alone else name or say.EVERY_ANTENNA
    arc = ("satellite_arc",) if cure.shortens_arc else ()
    if cure.min_elevation_deg is not None:
        change = say.raise_min_elevation(whose, cure.min_elevation_deg, cure.shortens_arc)
        remedies.append(Remedy(change, ("min_elevation", *arc)))
    if cure.max_elevation_deg is not None:
        change = say.lower_max_elevation(whose, cure.max_elevation_deg, cure.shortens_arc)
        remedies.append(Remedy(change, ("max_elevation", *arc)))
    if cure.sector:
        azimuths, below = cure.sector.azimuth, cure.sector.below_deg
        change = say.inhibit_transmission(name, azimuths.from_deg, azimuths.to_deg or 360, below)
        remedies.append(Remedy(change, ("no_transmit",)))
    return remedies


def barrier_remedy(required_m: Decimal) -> Remedy:
    return Remedy(say.move_barrier(required_m), ("barrier",))


def fence_remedy(plan: SitePlan) -> Remedy:
    """For a plan with a crossing."""
    wording = say.move_fence if plan.has_fence else say.extend_restricted_area
    return Remedy(wording(plan.crossings[0].depth_m), ("areas",))


def _less_power(antenna: AntennaAnalysis, name: str | None, cure: Cure, digits: int) -> Remedy:
    """In the form in which the site file gives the power."""
    given, fraction = _holder_of_power(antenna), cure.own_fraction
    feed_w = rounded_down(cure.feed_power_w or 0, digits)
    if antenna.entry.bands[1:] and not antenna.shares_power:
        change = say.reduce_power_of_bands(name, rounded_down(100 * fraction, digits))
    elif given.amplifier_power_w:
        amplifier_w = rounded_down(given.amplifier_power_w * fraction, digits)
        change = say.reduce_amplifier_power(name, amplifier_w, feed_w)
    elif given.eirp_w:
        change = say.reduce_eirp(name, _dbw_rounded_down(given.eirp_w * fraction), feed_w)
    else:
        change = say.reduce_feed_power(name, feed_w)
    return Remedy(change, tuple(power_keys(antenna, fraction)))


def power_keys(antenna: AntennaAnalysis, fraction: float, digits: int = 4) -> dict[str, str]:
    """The antenna's own power keys, with the values that leave this fraction of its power."""
    given, keys = _holder_of_power(antenna), {}
    for key, watts in (
        ("amplifier_power", given.amplifier_power_w),
        ("feed_power", given.feed_power_w),
    ):
        if watts:
            keys[key] = f"{plain(watts * fraction, digits, 'down')} W"
    if given.eirp_w:
        keys["eirp"] = f"{_dbw_rounded_down(given.eirp_w * fraction):g} dBW"
    return keys


def _holder_of_power(antenna: AntennaAnalysis) -> Antenna:
    return antenna.entry if antenna.shares_power else antenna.given


def _dbw_rounded_down(watts: float) -> float:
    return math.floor(1000 * math.log10(watts)) / 100
