"""The reasons why a station is not ready to file. `messages/reasons.py` has their wording."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from ...messages import Message
from ...messages import reasons as say
from ...messages.buildings import building_exceeds
from ...messages.review_items import unconfirmed
from ...sites import Position, Site
from ...sites.problems import UNREAD_CELL
from ..antenna.analysis import AntennaAnalysis
from ..antenna.groups import transmitter_count
from ..installation import Installation
from ..people.places import PlaceAnalysis
from ..perimeter import Perimeter
from ..plan.results import AreaAnalysis, InteriorAnalysis, SitePlan
from ..worksheet.rounding import distinct_from, round_up_distance
from .heights import lies_within

EvaluatedLocation = PlaceAnalysis | AreaAnalysis
_LARGEST_TERMINAL_M, _STRONGEST_TERMINAL_W = 1.8, 10  # only for suggesting the kind
_MOST_CROSSINGS = 6  # that a message lists


@dataclass(frozen=True)
class Reason:
    """One reason why compliance is withheld. The terminal, the JSON and the exhibit print it.

    Attributes
    ----------
    code, field, message : str
        The problem code, the path of the input concerned, and the terminal's wording.
    antenna, place
        The antenna and the location concerned, if any.
    value : float or str or None
        The number or the sentence in question.
    content : Message or None
        The message as data, which can be worded for another audience.
    confirmation_text : str
        For a review item, the text that a confirmation records. The default is `value`.
    position : Position or None
        The position in the source file, if `field` does not identify it.
    """

    code: str
    field: str
    message: str
    antenna: AntennaAnalysis | None = None
    place: EvaluatedLocation | None = None
    value: float | str | None = None
    content: Message | None = None
    confirmation_text: str = ""
    position: Position | None = None

    @property
    def details(self) -> Mapping[str, object]:
        """The parameters of its message."""
        content = self.content
        if content and content.is_a(unconfirmed):
            content = content.parameters["finding"]
        return content.parameters if content else {}

    @staticmethod
    def of(
        content: Message,
        field: str,
        antenna: AntennaAnalysis | None = None,
        place: EvaluatedLocation | None = None,
        value: float | str | None = None,
        confirmation_text: str = "",
    ) -> "Reason":
        text = content.text()
        return Reason(content.code, field, text, antenna, place, value, content, confirmation_text)


def field_of(location: EvaluatedLocation) -> str:
    key = "places" if isinstance(location, PlaceAnalysis) else "areas"
    return key if location.is_public_ground else f"{key}[{location.number - 1}]"


def shielding_field(location: EvaluatedLocation) -> str:
    key = "interior_shielding" if location.is_interior else "shielding"
    return f"{field_of(location)}.{key}"


def unread_reasons(site: Site) -> Iterator[Reason]:
    for problem in site.origin.warnings:
        if problem.code == UNREAD_CELL:
            field, content = problem.field, problem.content
            yield Reason(UNREAD_CELL, field or "", problem.message, value=field, content=content)


def place_reasons(place: PlaceAnalysis) -> Iterator[Reason]:
    name = place.inputs.name
    if place.needs_remedy:
        yield Reason.of(
            say.point_exceeds(name, exposure_message(place)), field_of(place), place=place
        )
    yield from _too_close(place, say.at_named_location(name))


def area_reasons(area: AreaAnalysis, plan: SitePlan, site: Site) -> Iterator[Reason]:
    name = area.inputs.name
    if area.needs_remedy:
        if isinstance(area, InteriorAnalysis):
            message = building_exceeds(
                name,
                exposure_message(area),
                area.position_m,
                area.height_m,
                area.is_in_beam,
                area.sufficient_shielding_db,
            )
        elif not area.is_public_ground:
            may_be_restricted = "tier" not in area.inputs.model_fields_set and any(
                lies_within(antenna.position_m, area) for antenna in area.region.antennas
            )
            total = exposure_message(area)
            message = say.area_exceeds(name, total, area.position_m, may_be_restricted)
        else:
            crossings = [
                say.FenceCrossing(each.depth_m, each.side, each.position_m)
                for each in plan.crossings[:_MOST_CROSSINGS]
            ]
            message = say.zone_crosses_fence(
                plan.has_fence,
                crossings,
                exposure_message(area),
                area.position_m,
                bool(site.barrier_m),
            )
        yield Reason.of(message, field_of(area), place=area)
    where = (
        say.outside_boundary(plan.has_fence)
        if area.is_public_ground
        else say.at_named_location(name)
    )
    yield from _too_close(area, where)


def barrier_reasons(perimeter: Perimeter) -> Iterator[Reason]:
    beyond = perimeter.at_barrier
    if beyond is None or not (beyond.needs_remedy or beyond.too_close or perimeter.open_radome):
        return
    needed = round_up_distance(perimeter.safe_distance_m or 0, perimeter.site.digits)
    barrier_m = beyond.inputs.distance_m or 0
    if perimeter.open_radome and not beyond.needs_remedy:
        message = say.radome_beyond_barrier(barrier_m, needed, perimeter.open_radome.name)
    elif not beyond.too_close:
        message = say.exceeds_beyond_barrier(barrier_m, needed, exposure_message(beyond))
    else:
        antenna = beyond.too_close[0]
        is_dish = antenna.inputs.type == "dish"
        message = say.unevaluated_beyond_barrier(barrier_m, needed, antenna.name, is_dish)
    yield Reason.of(message, "barrier", place=beyond, value=float(needed))


def mounting_reasons(
    perimeter: Perimeter, installations: Mapping[int, Installation]
) -> Iterator[Reason]:
    site, kind = perimeter.site, perimeter.site.station_kind
    for area in perimeter.plan.areas if perimeter.plan else ():
        if area.holds_antenna and area.category > 1:  # `area_reasons` skips such an area
            message = say.too_low_for_area(say.reachable_from_area(area.inputs.name))
            yield Reason.of(message, field_of(area), place=area)
    for each in installations.values():
        antenna, mounting = each.antenna, each.antenna.inputs.mounting
        if antenna is not each.bands[0]:  # the bands have one mount and one height
            continue
        if mounting:
            # Dividing the limit equally may require more height than the true sum does.
            if not each.stands_too_low or (each.sharing > 1 and perimeter.safe_distance_m == 0):
                continue
            key, wording = mounting[0], say.mounted_too_low
        elif each.lowest.center_m > kind.tallest_mount_m:
            key, wording = "min_elevation", say.mounting_impractical
        else:
            continue
        center = round_up_distance(each.lowest.center_m, site.digits)
        edge = round_up_distance(each.lowest.bottom_edge_m or 0, site.digits)
        fault = say.required_mounting_height(antenna.name, center, edge or None, kind.surface)
        message = wording(fault, _other_access_controls(perimeter, installations))
        yield Reason.of(message, antenna.field(key), antenna, value=each.lowest.center_m)


def mounting_fault(reason: Reason) -> Message:
    """The finding in one of `mounting_reasons`, without the action that it asks for."""
    assert reason.content
    fault: Message = reason.content.parameters["fault"]
    return fault


def _other_access_controls(
    perimeter: Perimeter, installations: Mapping[int, Installation]
) -> Message:
    beam_exceeds = any(
        each.approach.along_beam_m or each.antenna.levels.beam_exceeds
        for each in installations.values()
    )
    needs_barrier = perimeter.site.station_kind.is_on_public_roads and perimeter.is_stated
    return say.access_controls(not beam_exceeds, needs_barrier)


def missing_reason(
    perimeter: Perimeter, missing: Sequence[str], installations: Mapping[int, Installation]
) -> Reason:
    site, antennas = perimeter.site, perimeter.antennas
    levels, types = [each.levels for each in antennas], {each.inputs.type for each in antennas}
    needs_mounting = "mounted_out_of_reach" in missing
    is_small = all(
        each.aperture
        and each.aperture.largest_m <= _LARGEST_TERMINAL_M
        and each.feed_power_w <= _STRONGEST_TERMINAL_W
        for each in levels
    )
    hint = None
    if needs_mounting:
        hint = say.out_of_reach_means(
            round_up_distance(
                max(each.lowest.center_m for each in installations.values()), site.digits
            ),
            site.station_kind.surface,
            any(each.stands_too_low for each in installations.values()),
            _other_access_controls(perimeter, installations),
        )
    elif is_small and "training" in missing and site.kind == "fixed":
        hint = say.may_be_terminal()
    assumptions = {
        say.shutoff_not_credited(): needs_mounting and site.mitigation.auto_shutoff,
        say.feed_assumed_to_exceed(): any(
            feed.category > 1 and (not feed.is_enclosed or "power_off_for_maintenance" in missing)
            for each in levels
            if (feed := each.unknown_feed)
        ),
        say.compact_not_evaluated(): "compact" in types,
        say.yagi_not_evaluated(): "yagi" in types,
        say.beams_summed(): transmitter_count(antennas) > 1,
        say.other_licensees_included(): bool(site.other_sources_percent),
    }
    applying = [each for each, applies in assumptions.items() if applies]
    return Reason.of(say.mitigation_missing(missing, hint, applying), "mitigation")


def exposure_message(location: EvaluatedLocation) -> Message:
    has_others = location.conditions.other_percent
    return say.total_exposure(
        percent=distinct_from(location.percent_of_limit, 4, [100]),
        tier=location.inputs.tier,
        is_shielded=bool(location.conditions.shielding_db),
        own_percent=distinct_from(location.own_percent, 4, [5]) if has_others else None,
        is_upper_bound=location.is_bound,
    )


def _too_close(place: EvaluatedLocation, where: Message) -> Iterator[Reason]:
    for antenna in place.too_close:
        wording = say.feed_within_reach if antenna.levels.beam else say.antenna_within_reach
        yield Reason.of(wording(where, antenna.name), field_of(place), antenna, place)
