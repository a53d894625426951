"""What withholds the claim where people may be, as the terminal and the JSON word it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from ..sites import Site
from ..sites.problems import UNREAD_CELL, quoted
from .antenna.analysis import AntennaAnalysis
from .installation import Installation
from .people.cures import cure_text
from .people.places import PlaceAnalysis
from .perimeter import Perimeter
from .plan.results import AreaAnalysis, SitePlan
from .worksheet.rounding import distinct_from, plain, taped

Spot = PlaceAnalysis | AreaAnalysis
_LARGEST_TERMINAL_M, _STRONGEST_TERMINAL_W = 1.8, 10  # only for suggesting the kind


@dataclass(frozen=True)
class Reason:
    """One thing that withholds the claim. The terminal, the JSON and the exhibit print it."""

    code: str
    field: str
    message: str
    antenna: AntennaAnalysis | None = None
    place: Spot | None = None
    value: float | str | None = None  # the figure or the sentence that is in doubt


def field_of(spot: Spot) -> str:
    key = "places" if isinstance(spot, PlaceAnalysis) else "areas"
    return f"{key}[{spot.number - 1}]" if spot.number else key


def unread_reasons(site: Site) -> Iterator[Reason]:
    for problem in site.origin.warnings:
        if problem.code == UNREAD_CELL:
            yield Reason(UNREAD_CELL, problem.field or "", problem.message, value=problem.field)


def place_reasons(place: PlaceAnalysis) -> Iterator[Reason]:
    name = quoted(place.given.name)
    if place.cure:
        message = f"{name} is at {_level(place)}. {cure_text(place.cure, len(place.shares))}"
        yield Reason("place-over-limit", field_of(place), message, place=place)
    yield from _too_close(place, name)


def area_reasons(area: AreaAnalysis, plan: SitePlan, site: Site) -> Iterator[Reason]:
    edge = "the fence" if plan.has_fence else "the edge of the occupational area"
    surface = site.station_kind.surface
    name = quoted(area.given.name) if area.number else f"the {surface} outside {edge}"
    if area.cure:
        level = f"{_level(area)}, at {_spot(area.position_m)}"
        cures = cure_text(area.cure, len(area.shares))
        if area.number:
            message = f"{name} reaches {level}. {cures}"
            yield Reason("area-over-limit", field_of(area), message, place=area)
        else:
            crossings = "; ".join(
                f"by {each.depth_m:g} m to the {each.side}, as far as {_spot(each.position_m)}"
                for each in plan.crossings[:6]
            )
            fence = "the fence moved out by" if plan.has_fence else f"the {surface} fenced off for"
            message = (
                f"The zone over the general limit crosses {edge} {crossings}. Outside, it reaches "
                f"{level}. {cures} It also complies with {fence} {plan.crossings[0].depth_m:g} m."
            )
            if site.barrier_m:
                message += (
                    " The barrier does not count here: if it encloses the areas, draw it as an "
                    "occupational area too."
                )
            yield Reason("zone-crosses-fence", field_of(area), message, place=area)
    yield from _too_close(area, name)


def barrier_reasons(perimeter: Perimeter) -> Iterator[Reason]:
    beyond = perimeter.at_barrier
    if beyond is None or not (beyond.cure or beyond.too_close):
        return
    needed = taped(perimeter.safe_distance_m or 0, perimeter.site.digits)
    barrier = plain(beyond.given.distance_m or 0, 6)
    message = f"The barrier is at {barrier} m, and {needed:f} m is needed. "
    if beyond.cure and not beyond.too_close:
        message += (
            f"Beyond it, the level reaches {_level(beyond)}. "
            f"{cure_text(beyond.cure, len(beyond.shares))} It also complies with the barrier moved "
            "out that far."
        )
    else:
        message += (
            f"From there a person can come so close to {beyond.too_close[0].name} that no level is "
            "known. Move it out, or for a dish add feed_diameter."
        )
    yield Reason("barrier-too-close", "barrier", message, place=beyond, value=float(needed))


def mounting_reasons(
    perimeter: Perimeter, installations: Mapping[int, Installation]
) -> Iterator[Reason]:
    site, kind = perimeter.site, perimeter.site.station_kind
    for area in perimeter.plan.areas if perimeter.plan else ():
        if area.holds_antenna and area.category > 1:  # which no limit is held against
            message = (
                f"The antenna is not out of reach of a person in {quoted(area.given.name)}, where "
                "the level is over the general limit. Raise it, or declare restricted_access."
            )
            yield Reason("mounted-too-low", field_of(area), message, place=area)
    for each in installations.values():
        antenna, mounting = each.antenna, each.antenna.given.mounting
        if mounting:
            # Equal parts of the limit may ask more than the true sum does.
            if not each.stands_too_low or (each.sharing > 1 and perimeter.safe_distance_m == 0):
                continue
            key, fault = mounting[0], "is mounted too low to be out of reach"
        elif each.lowest.center_m > kind.tallest_mount_m:
            key, fault = "min_elevation", "cannot be mounted out of reach at any likely height"
        else:
            continue
        needed = f"its center must be {taped(each.lowest.center_m, site.digits):f} m"
        if edge := each.lowest.bottom_edge_m:
            needed += f" (or its bottom edge {taped(edge, site.digits):f} m)"
        fix = "Raise it" if mounting else "If it is, add center_height"
        message = (
            f"{antenna.name} {fault}: {needed} above the {kind.surface}. {fix}. Or raise "
            f"min_elevation, lower the power, or declare {_other_keepers(installations)}."
        )
        field = f"antennas[{antenna.number - 1}].{key}"
        yield Reason("mounted-too-low", field, message, antenna, value=each.lowest.center_m)


def _other_keepers(installations: Mapping[int, Installation]) -> str:
    beam_is_over = any(
        each.approach.along_beam_m or each.antenna.levels.beam_exceeds
        for each in installations.values()
    )
    return "restricted_access" if beam_is_over else "restricted_access or auto_shutoff"


def missing_reason(
    perimeter: Perimeter, missing: Sequence[str], installations: Mapping[int, Installation]
) -> Reason:
    site, antennas = perimeter.site, perimeter.antennas
    message = (
        "Not ready to file: the levels require measures that are not declared. Once they are "
        f"in place, set these to true under mitigation: {', '.join(missing)}."
    )
    if "mounted_out_of_reach" in missing:
        height = taped(max(each.lowest.center_m for each in installations.values()), site.digits)
        message += (
            f" Out of reach means a center {height:f} m above the {site.station_kind.surface}; "
            f"{_other_keepers(installations)} serves in its place."
        )
        if any(each.stands_too_low for each in installations.values()):
            message += " The stated height is too low for it."
        if site.mitigation.auto_shutoff:
            message += " auto_shutoff does not count, since the beam itself is over the limit."
    levels = [antenna.levels for antenna in antennas]
    is_small = all(
        each.aperture
        and each.aperture.largest_m <= _LARGEST_TERMINAL_M
        and each.feed_power_w <= _STRONGEST_TERMINAL_W
        for each in levels
    )
    remarks = {
        " With no feed_diameter, the feed is taken to be over the limit.": any(
            each.unknown_feed and each.unknown_feed.category > 1 for each in levels
        ),
        " A compact antenna's first 20 cm are not evaluated, so access must be restricted.": any(
            antenna.given.type == "compact" for antenna in antennas
        ),
        " The first 20 cm from a Yagi's boom are not evaluated, so access must be restricted.": any(
            antenna.given.type == "yagi" for antenna in antennas
        ),
        " The beams may overlap, so their levels are summed.": not site.blanket
        and sum(antenna.count for antenna in antennas) > 1,
        " The level from other_sources counts as well.": bool(site.other_sources_percent),
        " If this is a VSAT or a home dish with no staff, add kind: terminal.": is_small
        and "training" in missing
        and site.kind == "fixed",
    }
    message += "".join(text for text, applies in remarks.items() if applies)
    return Reason("not-ready-to-file", "mitigation", message)


def _level(spot: Spot) -> str:
    text = f"{distinct_from(spot.percent_of_limit, 4, [100]):f}% of the {spot.given.tier} limit"
    if spot.setting.shielding_db:
        text += " after its shielding"
    if spot.setting.other_percent:
        text += f", with {distinct_from(spot.own_percent, 4, [5]):f}% from this station"
    return text + " (an upper bound, since the search could not settle it)" * spot.is_bound


def _spot(position_m: tuple[float, float]) -> str:
    return f"east {round(position_m[0], 1) + 0:g} m, north {round(position_m[1], 1) + 0:g} m"


def _too_close(place: Spot, name: str) -> Iterator[Reason]:
    for antenna in place.too_close:
        message = (
            f"A person at {name} can reach the feed of {antenna.name}, whose level is not known. "
            "Add feed_diameter, or move the place."
            if antenna.levels.beam
            else f"A person at {name} can be within 20 cm of {antenna.name}, where the level "
            "cannot be predicted. Move the place or the antenna."
        )
        yield Reason("place-not-evaluated", field_of(place), message, antenna, place)
