"""Review items: inputs that look like errors, and claims on which compliance depends.

To add one, yield its `Reason` from `review_items_of`. A confirmation records the item's code, its
field, and its `confirmation_text` or else its `value`. That text must change whenever the user
should look again.
"""

from collections.abc import Iterator, Sequence
from itertools import product

from ...messages import Message
from ...messages import review_items as say
from ...sites import Area, Place, Site
from ...sites.values.units import Band
from ..antenna.analysis import AntennaAnalysis
from ..antenna.groups import by_entry
from ..device import rests_on_duty_cycle
from ..people.contributions import total_percent
from ..perimeter import Perimeter
from ..plan.results import AreaAnalysis, InteriorAnalysis
from ..sentences import denies
from ..worksheet.rounding import rounded_down
from .buildings import antennas_inside_buildings
from .entry_checks import entry_items
from .fenced_areas import fenced_area_items
from .filing_items import filing_items
from .reasons import EvaluatedLocation, Reason, shielding_field
from .sensitivity import resting_on_duty_cycle

LOWEST_CREDIBLE_EFFICIENCY = {"dish": 0.25, "panel": 0.10}
RECEIVE_BANDS_MHZ = ((3_650, 4_200), (10_950, 12_700), (18_400, 20_200))


def review_items_of(
    perimeter: Perimeter, locations: Sequence[EvaluatedLocation]
) -> Iterator[Reason]:
    """All review items, confirmed or not. `locations` are those that must be within a limit."""
    for bands in by_entry(perimeter.antennas):
        # Each band is checked, but an item about a key that the bands share is raised once.
        items = (item for antenna in bands for item in _antenna_review_items(antenna))
        yield from {(item.code, item.field, item.message): item for item in items}.values()
    yield from entry_items(perimeter.site)
    yield from filing_items(perimeter.site, perimeter.antennas)
    yield from _denials(perimeter.site)
    yield from _duty_cycles(perimeter, locations)
    yield from _shielded_in_beam(locations)
    if plan := perimeter.plan:
        yield from antennas_inside_buildings(plan)
        yield from _shielded_compounds(plan.areas)
        yield from fenced_area_items(plan)


def _antenna_review_items(antenna: AntennaAnalysis) -> Iterator[Reason]:
    inputs, gain = antenna.inputs, antenna.levels.gain
    efficiencies = {
        "efficiency": inputs.efficiency,
        "gain": gain.implied_efficiency if inputs.efficiency else gain.efficiency,
    }
    for key, value in efficiencies.items():
        if value and value < LOWEST_CREDIBLE_EFFICIENCY.get(inputs.type, 0):
            percent = rounded_down(100 * value, 3)
            message = say.implausible_efficiency(percent, key == "gain")
            checked = f"{gain.dbi:g} dBi ({percent:f}%)" if key == "gain" else f"{100 * value:g}%"
            yield Reason.of(
                message, antenna.field(key), antenna, value=value, confirmation_text=checked
            )
    for band, (low, high) in product(inputs.frequency.parts, RECEIVE_BANDS_MHZ):
        # An uplink band that only touches a receive band, as 12.7–13.25 GHz does, is not in it.
        overlaps = low < band.high_mhz and band.low_mhz < high
        if overlaps or low <= band.low_mhz == band.high_mhz <= high:
            checked = in_megahertz(inputs.frequency)
            yield Reason.of(
                say.receive_band(low, high),
                antenna.field("frequency"),
                antenna,
                confirmation_text=checked,
            )
            break


def in_megahertz(frequency: Band) -> str:
    """The same text in whatever unit the frequency was entered."""
    edges = (dict.fromkeys((part.low_mhz, part.high_mhz)) for part in frequency.parts)
    return " and ".join("-".join(f"{mhz:.10g}" for mhz in part) for part in edges) + " MHz"


def _denials(site: Site) -> Iterator[Reason]:
    measures = site.mitigation
    sentences: list[tuple[str, object]] = [
        ("mitigation.restricted_access", measures.restricted_access)
    ]
    sentences += [("mitigation.other", text) for text in measures.other]
    sections: dict[str, Sequence[Place | Area]] = {"places": site.places, "areas": site.areas}
    sentences += [
        (f"{key}[{index}].shielding_basis", entry.shielding_basis)
        for key, entries in sections.items()
        for index, entry in enumerate(entries)
        if entry.shielding_db or (isinstance(entry, Area) and entry.interior_shielding_db)
    ]
    for field, text in sentences:
        if isinstance(text, str) and denies(text):
            yield Reason.of(say.mitigation_not_in_place(text), field, value=text)


def _duty_cycles(perimeter: Perimeter, locations: Sequence[EvaluatedLocation]) -> Iterator[Reason]:
    antennas = perimeter.antennas
    unproven = [
        a for a in antennas if a.inputs.duty_cycle < 1 and not a.inputs.longest_transmission_s
    ]
    if not unproven:
        return
    if perimeter.site.station_kind.is_carried:
        resting = unproven if rests_on_duty_cycle(perimeter.site, antennas) else []
    else:
        totals = [*locations, *filter(None, [perimeter.beyond])]
        resting = list(resting_on_duty_cycle(perimeter.site, unproven, antennas, totals))
    for antenna, *_ in by_entry(resting):
        field = antenna.field("duty_cycle")
        duty = antenna.inputs.duty_cycle
        checked = f"{100 * duty:g}%"
        yield Reason.of(
            say.duty_cycle_window(), field, antenna, value=duty, confirmation_text=checked
        )


def _shielded_in_beam(locations: Sequence[EvaluatedLocation]) -> Iterator[Reason]:
    """A wall that attenuates a sidelobe by 10 dB may have a window where the main beam falls."""
    for location in locations:
        shielding_factor, allowed = (
            location.conditions.shielding_factor,
            location.conditions.allowed_percent,
        )
        if location.needs_remedy or location.own_percent / shielding_factor <= allowed:
            continue
        in_beam = total_percent(
            [each for each in location.contributions if each.point.in_main_lobe]
        )
        if isinstance(location, InteriorAnalysis):  # a beam may fall far from the worst point
            in_beam = max(in_beam, location.region.percent_in_beams())
        if location.largest.point.in_main_lobe or in_beam / shielding_factor > allowed:
            yield _shielding_item(say.shielded_in_beam(location.inputs.name), location)


def _shielded_compounds(areas: Sequence[AreaAnalysis]) -> Iterator[Reason]:
    """A wall around a compound shields those outside it, and not the staff inside."""
    for area in areas:
        point = area.largest.point
        is_close = point.in_main_lobe or point.rule == "at_antenna"
        if area.holds_antenna and area.conditions.shielding_db and is_close:
            yield _shielding_item(say.shielded_compound(area.inputs.name), area)


def _shielding_item(message: Message, location: EvaluatedLocation) -> Reason:
    checked = f"{location.conditions.shielding_db:g} dB ({location.inputs.name})"
    return Reason.of(message, shielding_field(location), place=location, confirmation_text=checked)
