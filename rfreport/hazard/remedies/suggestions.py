"""The changes that would each bring a site into compliance, for a message or the exhibit."""

import math
from collections.abc import Iterator, Sequence

from ...messages import remedies as say
from ...messages.remedies import Remedy
from ...sites import Antenna, Site
from ..antenna.analysis import AntennaAnalysis
from ..people.places import Total
from ..perimeter import Perimeter
from ..worksheet.rounding import plain, round_up_distance, rounded_down
from .options import RemedyOptions
from .search import RemedySearch

_LEAST_USABLE_POWER = 0.01  # a link cannot work with 20 dB less power


def limited_locations(places: Sequence[Total], perimeter: Perimeter) -> list[Total]:
    """Every location that a remedy must bring within its limit."""
    areas = perimeter.plan.limited if perimeter.plan else ()
    return [*places, *areas, *filter(None, [perimeter.at_barrier])]


def remedies_for(search: RemedySearch, perimeter: Perimeter) -> Iterator[Remedy]:
    """There are none if no single practical change is enough."""
    site, plan = perimeter.site, perimeter.plan
    unresolved = [*search.failing, *search.unevaluated]
    if unresolved and all(each is perimeter.at_barrier for each in unresolved):
        required_m = round_up_distance(perimeter.safe_distance_m or 0, site.digits)
        yield Remedy(say.move_barrier(required_m), ("barrier",))
    if not search.unevaluated and search.remedy:
        yield from _antenna_remedies(search.remedy, site)
    if plan and plan.crossings and all(any(e is a for a in plan.limited) for e in unresolved):
        from ..plan.fence import wider_fence_complies

        if wider_fence_complies(site, perimeter.antennas, plan):
            wording = say.move_fence if plan.is_fenced_all_round else say.extend_restricted_area
            yield Remedy(wording(plan.crossings[0].depth_m), ("areas",))


def _antenna_remedies(remedy: RemedyOptions, site: Site) -> Iterator[Remedy]:
    """Power, elevation and azimuth, in that order."""
    is_alone = len(site.antennas) == 1
    name = _name_of(remedy.affected, is_alone) if remedy.antenna else None
    if remedy.antenna and remedy.feed_power_w and remedy.own_fraction >= _LEAST_USABLE_POWER:
        yield _less_power(remedy.antenna, name, remedy, site.digits)
    if not is_alone and remedy.power_fraction >= _LEAST_USABLE_POWER:
        yield Remedy(say.reduce_all_power(rounded_down(100 * remedy.power_fraction, site.digits)))
    whose = name if remedy.antenna else say.EVERY_ANTENNA
    arc = ("satellite_arc",) if remedy.shortens_arc else ()
    if remedy.min_elevation_deg is not None:
        change = say.raise_min_elevation(whose, remedy.min_elevation_deg, remedy.shortens_arc)
        yield Remedy(change, ("min_elevation", *arc))
    if remedy.max_elevation_deg is not None:
        change = say.lower_max_elevation(whose, remedy.max_elevation_deg, remedy.shortens_arc)
        yield Remedy(change, ("max_elevation", *arc))
    if remedy.sector:
        azimuths, below = remedy.sector.azimuth, remedy.sector.below_deg
        change = say.inhibit_transmission(name, azimuths.from_deg, azimuths.to_deg or 360, below)
        yield Remedy(change, ("no_transmit",))


def _name_of(entry: Sequence[AntennaAnalysis], is_alone: bool) -> str | None:
    """The name for one entry of the site file, whose positions can only be changed together."""
    first, last = entry[0], entry[-1]
    if first.unit == last.unit:
        return None if is_alone else first.name
    return say.EVERY_ANTENNA if is_alone else say.each_antenna(first.unit, last.unit).text()


def _less_power(
    antenna: AntennaAnalysis, name: str | None, remedy: RemedyOptions, digits: int
) -> Remedy:
    """The remedy of a lower power, in the same form as the power in the site file."""
    inputs, fraction = _power_inputs(antenna), remedy.own_fraction
    feed_w = rounded_down(remedy.feed_power_w or 0, digits)
    if antenna.entry.bands[1:] and not antenna.shares_power:
        change = say.reduce_power_of_bands(name, rounded_down(100 * fraction, digits))
    elif inputs.amplifier_power_w:
        amplifier_w = rounded_down(inputs.amplifier_power_w * fraction, digits)
        change = say.reduce_amplifier_power(name, amplifier_w, feed_w)
    elif inputs.eirp_w:
        change = say.reduce_eirp(name, _dbw_rounded_down(inputs.eirp_w * fraction), feed_w)
    else:
        change = say.reduce_feed_power(name, feed_w)
    return Remedy(change, tuple(power_keys(antenna, fraction)))


def power_keys(antenna: AntennaAnalysis, fraction: float, digits: int = 4) -> dict[str, str]:
    """The antenna's own power keys, with the values that leave this fraction of its power."""
    inputs, keys = _power_inputs(antenna), {}
    for key, watts in (
        ("amplifier_power", inputs.amplifier_power_w),
        ("feed_power", inputs.feed_power_w),
    ):
        if watts:
            keys[key] = f"{plain(watts * fraction, digits, 'down')} W"
    if inputs.eirp_w:
        keys["eirp"] = f"{_dbw_rounded_down(inputs.eirp_w * fraction):g} dBW"
    return keys


def _power_inputs(antenna: AntennaAnalysis) -> Antenna:
    return antenna.entry if antenna.shares_power else antenna.inputs


def _dbw_rounded_down(watts: float) -> float:
    return math.floor(1000 * math.log10(watts)) / 100
