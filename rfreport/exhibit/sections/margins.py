"""What a reviewer needs where the model changes abruptly: beside a beam, and under a roof."""

from collections.abc import Iterator, Sequence

from markupsafe import Markup

from ...hazard.compliance.heights import roof_under
from ...hazard.compliance.reasons import EvaluatedLocation
from .writer import Writer, with_unit

_CLOSE_TO_BEAM_M = 1.0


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
                limit=w.limit_name(location.inputs.tier),
            )
            if bulletin_estimate(w, location):
                yield w.say("bulletin_estimate_complies")


def bulletin_estimate(w: Writer, location: EvaluatedLocation) -> tuple[float, float] | None:
    """The one-diameter rule's mW/cm² and percentage, which a reviewer expects beside a beam."""
    if not _gap_to_beam_m(location) or location.conditions.shielding_db:
        return None
    levels = location.largest.antenna.levels
    if not levels.beam or location.largest.point.range_m >= levels.beam.far_field_distance_m:
        return None
    estimate = levels.regions["near_field_off_axis"].governing_mw_cm2
    percent = _higher_but_complying(w, location, estimate)
    return (estimate, percent) if percent else None


def value_below_reflector_indoors(w: Writer, location: EvaluatedLocation) -> Iterator[Markup]:
    """The model steps down at the roof, so a reviewer may ask for the result without that step."""
    antenna = location.largest.antenna
    below = antenna.levels.regions.get("ground")
    roof = roof_under(antenna, w.analysis.plan)
    if below and location.is_interior and roof and roof.name == location.inputs.name:
        density = below.governing_mw_cm2 * location.conditions.shielding_factor
        if percent := _higher_but_complying(w, location, density):
            exposure = w.exposure(percent, location.inputs.tier)
            yield w.say("shielded_value_below_reflector", exposure=exposure)


def _higher_but_complying(w: Writer, location: EvaluatedLocation, mw_cm2: float) -> float | None:
    """A lone antenna's simpler estimate as a percentage, if it is higher but still complies."""
    antenna = location.largest.antenna
    percent = 100 * mw_cm2 / antenna.levels.limits_mw_cm2[location.inputs.tier]
    is_alone = (
        len(w.analysis.antennas) == antenna.count == 1 and not location.conditions.other_percent
    )
    return percent if is_alone and location.percent_of_limit < percent <= 100 else None
