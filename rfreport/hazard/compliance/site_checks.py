"""The warnings and the advice that need the whole site."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain

from ...messages import site_checks as say
from ...messages.review_items import short_distance_in_sentence, unused_confirmation
from ...sites import Area, Place, Problem, Site
from ...sites.model import keys_of
from ...sites.problems import IGNORED_COLUMN, UNREAD_CELL, advice, warning
from ...sites.stations import KINDS
from ...sites.values.coordinates import is_unsigned
from ...sites.values.units import Typed
from ..antenna.analysis import AntennaAnalysis
from ..antenna.crosschecks import mismatch_warning
from ..antenna.groups import by_entry, combined
from ..people.occupants import cabin_maxima
from ..people.places import PlaceAnalysis
from ..people.positions import position_of
from ..people.radiator import BODY_HEIGHT_M
from ..perimeter import Perimeter
from ..plan.results import lies_on_ground
from ..sentences import distances_in
from .access import ROUNDING_IN_SENTENCE, restricts_access
from .confirmations import unused_confirmations
from .fenced_areas import fenced_area_warnings
from .heights import height_problems, lies_within
from .reasons import mounting_fault
from .verdict import Verdict

_MOST_AT_ONE_SITE = 100
_HAS_A_FLOOR = re.compile(r"\b(roof(top)?s?|terraces?|balcon(y|ies)|floors?|decks?)\b", re.I)


def site_problems(
    perimeter: Perimeter,
    antennas: Sequence[AntennaAnalysis],
    places: Sequence[PlaceAnalysis],
    verdict: Verdict,
    earlier: Sequence[Problem],
) -> list[Problem]:
    """Add the site's problems to `earlier`, and drop those that a confirmation has answered."""
    site = perimeter.site
    answered = {review_item.field for review_item in verdict.confirmed}
    problems = [p for p in earlier if not (p.code == "implausible-gain" and p.field in answered)]
    problems = [p for p in problems if p.code != IGNORED_COLUMN]  # each is a reason, or confirmed
    for antenna in chain(*by_entry(antennas)):
        found = mismatch_warning(antenna.levels, antenna.uncertain_findings)
        problems += [replace(each, field=antenna.field(each.field or "")) for each in found]
    problems += [
        Problem(
            "warning", reason.code, reason.message, reason.field, reason.position, reason.content
        )
        for reason in verdict.reasons
        if reason.code != UNREAD_CELL
    ]
    problems += [
        warning(
            say.mounting_not_credited(mounting_fault(reason)), "mitigation.mounted_out_of_reach"
        )
        for reason in verdict.unmet
    ]
    problems += [
        advice(unused_confirmation(entry.code, str(entry)), "confirmed")
        for entry in unused_confirmations(site, verdict.confirmed)
    ]
    problems += [*_remarks(site), *_heads_on_floors(site)]
    problems += height_problems(site, antennas, perimeter.plan)
    problems += _distances_in_sentences(perimeter, verdict)
    if site.mitigation.restricted_access and not restricts_access(perimeter):
        report = advice if verdict.ready_to_file else warning
        problems.append(report(say.access_not_credited(), "mitigation.restricted_access"))
    problems += [
        *_places_inside_the_barrier(perimeter),
        *_workers_beyond_the_boundary(perimeter, places),
        *_occupants_elsewhere(site, places),
        *_floors_off_level(perimeter),
        *(fenced_area_warnings(perimeter.plan) if perimeter.plan else ()),
        *_other_kinds(site),
    ]
    if site.longitude_deg and is_unsigned(site.longitude_deg):
        problems.append(advice(say.unsigned_longitude(), "longitude"))
    if site.backdrop and not perimeter.plan:
        problems.append(warning(say.backdrop_without_plan(), "backdrop"))
    surfaces = combined(
        antennas,
        (a.count * a.levels.highest_mw_cm2 / a.levels.limits_mw_cm2.general for a in antennas),
    )
    is_evaluated = site.places or site.areas or verdict.separation
    if verdict.category == 1 and not is_evaluated and surfaces > 1:
        problems.append(warning(say.sum_not_evaluated(), "antennas"))
    return problems


def _other_kinds(site: Site) -> Iterator[Problem]:
    for key in site.foreign_measures:
        kinds = [name for name, kind in KINDS.items() if key in kind.measures]
        yield warning(say.mitigation_of_another_kind(key, site.kind, kinds), f"mitigation.{key}")
    if site.blanket and len({at for each in site.antennas for at in each.positions_m}) > 1:
        yield warning(say.blanket_with_positions(), "blanket")
    for index, antenna in enumerate(site.antennas):
        if antenna.count >= _MOST_AT_ONE_SITE and not (site.blanket or antenna.positions):
            yield advice(say.large_count(antenna.count), f"antennas[{index}].count")


def _remarks(site: Site) -> Iterator[Problem]:
    entries: list[tuple[str, Site | Place | Area]] = [("", site)]
    entries += [(f"places[{index}].", place) for index, place in enumerate(site.places)]
    entries += [(f"areas[{index}].", area) for index, area in enumerate(site.areas)]
    for path, entry in entries:
        for key, attribute in keys_of(type(entry)).items():
            if isinstance(value := getattr(entry, attribute), Typed) and value.remark:
                yield warning(say.ignored_remark(value.remark), path + key)


def _heads_on_floors(site: Site) -> Iterator[Problem]:
    for index, place in enumerate(site.places):
        if (
            _HAS_A_FLOOR.search(place.name.replace("_", " "))
            and "height_m" in place.model_fields_set
        ):
            yield advice(say.head_or_floor(place.name), f"places[{index}].height")


def _distances_in_sentences(perimeter: Perimeter, verdict: Verdict) -> Iterator[Problem]:
    """Advise on each distance in a sentence that is not already a review item."""
    measures, barrier = perimeter.site.mitigation, perimeter.site.barrier_m
    codes = {item.code for item in (*verdict.reasons, *verdict.confirmed)}
    is_item = short_distance_in_sentence.code in codes
    sentences = [] if is_item else [("restricted_access", measures.restricted_access)]
    for key, text in sentences + [("other", text) for text in measures.other]:
        found = distances_in(text) if isinstance(text, str) else []
        known = [barrier] if barrier is not None else []
        known += [perimeter.plan.setback_m] if perimeter.plan and perimeter.is_drawn else []
        matches = (math.isclose(a, b, rel_tol=ROUNDING_IN_SENTENCE) for a in found for b in known)
        if found and not any(matches):
            needed = perimeter.setback_m if perimeter.is_stated else None
            required = needed if needed and needed > found[0] else None
            yield advice(say.distance_in_sentence(found[0].text, required), f"mitigation.{key}")


def _places_inside_the_barrier(perimeter: Perimeter) -> Iterator[Problem]:
    site = perimeter.site
    for index, place in enumerate(site.places if site.barrier_m else ()):
        distance = _distance_m(place, perimeter)
        on_ground = not place.floor_height_m and 0 <= place.height_m <= BODY_HEIGHT_M
        if place.tier == "general" and on_ground and distance < 0.99 * (site.barrier_m or 0):
            yield warning(say.point_inside_barrier(place.name), f"places[{index}]")


def _distance_m(place: Place, perimeter: Perimeter) -> float:
    if position := position_of(place, perimeter.site):
        return min(math.dist(position, each.position_m) for each in perimeter.antennas)
    return place.distance_m or 0


def _workers_beyond_the_boundary(
    perimeter: Perimeter, places: Sequence[PlaceAnalysis]
) -> Iterator[Problem]:
    """Advise on a point outside the barrier or fence that complies only as a workplace."""
    barrier_m, plan = perimeter.site.barrier_m, perimeter.plan
    for place in places:
        if place.inputs.tier != "occupational" or place.category == 1 or place.exceeds:
            continue
        if plan and perimeter.is_drawn and (position := place.position_m):
            closed = (area for area in plan.areas if area.inputs.tier == "occupational")
            is_outside = not any(lies_within(position, area) for area in closed)
        else:
            is_outside = _distance_m(place.inputs, perimeter) > (barrier_m or math.inf)
        if is_outside:
            message = say.workplace_outside_boundary(place.inputs.name)
            yield advice(message, f"places[{place.number - 1}].tier")


def _occupants_elsewhere(site: Site, places: Sequence[PlaceAnalysis]) -> Iterator[Problem]:
    for number, worst in cabin_maxima(site, places).items():
        if worst.needs_remedy and not (place := places[number - 1]).exceeds:
            message = say.occupant_elsewhere(place.inputs.name, worst.largest.point.distance_m)
            yield warning(message, f"places[{number - 1}]")


def _floors_off_level(perimeter: Perimeter) -> Iterator[Problem]:
    """Warn about a canopy or a basement that is treated as closing the ground to the public."""
    plan = perimeter.plan
    for area in plan.controlled if plan and plan.outside else ():
        top = max(each.radiator.mount.center_at(0) for each in perimeter.antennas)
        floor = area.inputs.height_m
        if area.holds_antenna and not lies_on_ground(area.inputs) and not 0 < floor <= top:
            yield warning(say.floor_without_antenna(floor < 0), f"areas[{area.number - 1}].height")
