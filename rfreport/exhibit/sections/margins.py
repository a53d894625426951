"""What a reviewer needs where the model changes abruptly: beside a beam or under a roof."""

import math
from collections.abc import Iterator, Sequence

from markupsafe import Markup

from ...hazard import PlaceAnalysis
from ...hazard.compliance.heights import roof_under
from ...hazard.compliance.reasons import EvaluatedLocation
from ...hazard.people.occupants import scan_increase
from ...sites.values.units import W_M2_PER_MW_CM2
from .writer import Writer, with_unit

_CLOSE_TO_BEAM_M = 1.0


def further_results(
    w: Writer, location: EvaluatedLocation
) -> Iterator[tuple[Markup, float, float]]:
    """The rows that follow a location's own: a label, mW/cm² and the percentage of the limit."""
    name = location.inputs.name
    if estimate := _bulletin_estimate(w, location):
        yield w.say("row_bulletin_estimate", name=name), *estimate
    if (percent := _cabin_percent(w, location)) and _is_alone(w, location):
        limit = location.largest.antenna.levels.limits_mw_cm2[location.inputs.tier]
        yield w.say("row_worst_in_cabin", name=name), percent / 100 * limit, percent


def worst_in_cabin(w: Writer, location: EvaluatedLocation) -> Iterator[Markup]:
    if not (isinstance(location, PlaceAnalysis) and (percent := _cabin_percent(w, location))):
        return
    total = w.cabin_maxima[location.number]
    worst, increase = total.largest, scan_increase(total)
    yield w.say("cabin_every_distance", height=w.fmt.specified_length(worst.observer.head_m))
    in_beam = "cabin_in_steered_beam" if increase > 1 else "cabin_in_beam"
    mw_cm2 = increase * worst.point.density_w_m2 / W_M2_PER_MW_CM2
    yield w.say(
        in_beam if worst.point.in_beam else "cabin_outside_beam",
        angle=w.fmt.angle(worst.point.elevation_deg),
        density=w.density(mw_cm2, worst.antenna.levels),
    )
    yield w.say("cabin_exposure", exposure=w.exposure(percent, location.inputs.tier))


def _cabin_percent(w: Writer, location: EvaluatedLocation) -> float | None:
    return w.cabin_percents.get(location.number) if isinstance(location, PlaceAnalysis) else None


def bounding_case_indoors(w: Writer, location: EvaluatedLocation) -> Iterator[Markup]:
    if not (bound := bound_under_roof(w, location)):
        return
    yield w.say("shielded_value_below_reflector", exposure=w.exposure(bound, location.inputs.tier))
    allowed_db = location.conditions.shielding_db
    if (needed_db := math.ceil(10 * allowed_db + 100 * math.log10(bound / 100)) / 10) > 0:
        yield w.say("bound_needs_shielding", needed=with_unit(w.fmt.specified(needed_db), "dB"))


def _gap_to_beam_m(location: EvaluatedLocation) -> float | None:
    """How far a person is from a main beam that exceeds the limit, if that is not far."""
    if location.is_public_ground or location.is_interior or location.holds_antenna:
        return None
    point, levels = location.largest.point, location.largest.antenna.levels
    if location.exceeds or point.in_beam or not levels.beam:
        return None
    gap_m = point.offset_m - levels.beam.diameter_m
    is_within_reach = 0 < point.range_m < levels.governing_safe_distance_m[location.inputs.tier]
    return gap_m if is_within_reach and 0 < gap_m < _CLOSE_TO_BEAM_M else None


def close_to_a_beam(w: Writer, locations: Sequence[EvaluatedLocation]) -> Iterator[Markup]:
    """Just outside a main beam, a low percentage suggests a wider margin than there is."""
    for location in locations:
        if gap_m := _gap_to_beam_m(location):
            yield w.say(
                "close_to_beam",
                location=w.location(location),
                distance=with_unit(f"{max(gap_m, 0.1):.1f}", "m"),
            )
            if _bulletin_estimate(w, location):
                yield w.say("bulletin_estimate_complies")


def _bulletin_estimate(w: Writer, location: EvaluatedLocation) -> tuple[float, float] | None:
    """The one-diameter rule's mW/cm² and percentage, which a reviewer expects beside a beam."""
    if not _gap_to_beam_m(location) or location.conditions.shielding_db:
        return None
    levels = location.largest.antenna.levels
    if not levels.beam or location.largest.point.range_m >= levels.beam.far_field_distance_m:
        return None
    estimate = levels.regions["near_field_off_axis"].governing_mw_cm2
    percent = _higher_but_complying(w, location, estimate)
    return (estimate, percent) if percent else None


def is_below_bulletin_estimate(w: Writer) -> bool:
    return any(_bulletin_estimate(w, location) for location in w.places_and_areas)


def bound_under_roof(w: Writer, location: EvaluatedLocation) -> float | None:
    """The model steps down at the roof. This percentage has no such step, and still complies."""
    antenna = location.largest.antenna
    below = antenna.levels.regions.get("ground")
    roof = roof_under(antenna, w.analysis.plan)
    if not (below and location.is_interior and roof and roof.name == location.inputs.name):
        return None
    density = below.governing_mw_cm2 * location.conditions.shielding_factor
    return _higher_but_complying(w, location, density)


def _higher_but_complying(w: Writer, location: EvaluatedLocation, mw_cm2: float) -> float | None:
    """A lone antenna's simpler estimate as a percentage, if it is higher but still complies."""
    antenna = location.largest.antenna
    percent = 100 * mw_cm2 / antenna.levels.limits_mw_cm2[location.inputs.tier]
    return (
        percent if _is_alone(w, location) and location.percent_of_limit < percent <= 100 else None
    )


def _is_alone(w: Writer, location: EvaluatedLocation) -> bool:
    has_one_antenna = len(w.analysis.antennas) == location.largest.antenna.count == 1
    return has_one_antenna and not location.conditions.other_percent
