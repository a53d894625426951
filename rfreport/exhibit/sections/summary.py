"""The summary: the purpose, the finding, and the few results that a reviewer looks for first."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from markupsafe import Markup

from ...hazard import AntennaAnalysis, Levels
from ...hazard.compliance.reasons import EvaluatedLocation
from ...hazard.public import PublicExposure
from ...sites.values.units import W_M2_PER_MW_CM2
from .band_sums import bands_on_one_axis, bands_together
from .blocks import Cell, Table, joined, label, marked_input
from .method import has_dominant_other_sources
from .mitigation import inhibit_zones
from .public_access import (
    PublicAccess,
    density_at,
    is_higher_in_cabin,
    is_only_the_ground,
    public_access,
)
from .region_tables import region_name
from .regions import beam_distance_m
from .writer import Writer, paragraphs

# The satellite industry's letters, with the highest uplink frequency of each in MHz.
_BANDS = {"VHF": (30, 300), "UHF": (300, 1_000), "L": (1_000, 2_000), "S": (2_000, 3_000)}
_BANDS |= {"C": (3_400, 7_075), "X": (7_145, 8_400), "Ku": (10_700, 14_800)}
_BANDS |= {"Ka": (24_650, 31_000), "V": (47_200, 52_400), "E": (71_000, 86_000)}
_FEWEST_RESULTS = 3
_Row = tuple[Markup, Markup]


@dataclass(frozen=True)
class Summary:
    purpose: Markup
    finding: Markup
    results: Table


def summary(w: Writer, access: PublicAccess) -> Summary:
    rows = [
        *_highest_exposure(w, access),
        *_without_proposed(w, access),
        *_occupants(w),
        _restriction(w, access),
        _with_overlap(w, _compliance_distance(w)),
        *(_category(w) if w.kind.is_attended else ()),
    ]
    if len(rows) < _FEWEST_RESULTS:
        rows += _highest_on_axis(w)
    cells = [[label(name), Cell(value)] for name, value in rows]
    return Summary(_purpose(w), _finding(w), Table([45, 55], cells))


def _occupants(w: Writer) -> Iterator[_Row]:
    if exposure := w.cabin_exposure:
        yield w.say("result_occupants"), exposure


def _purpose(w: Writer) -> Markup:
    if w.site.purpose:
        return paragraphs([w.site.purpose])[0]
    name = "purpose_modification" if w.site.previous else "purpose"
    return w.say(name if w.site.licensee else f"{name}_without_licensee", station=_description(w))


def _description(w: Writer) -> Markup:
    antennas, kind = w.analysis.antennas, w.say(f"kind_{w.site.kind}")
    bands = {_band(w, design.antenna) for design in w.designs}
    band = bands.pop() if len(bands) == 1 else ""
    if not band and not w.models[1:] and w.designs[1:]:
        band = w.say("multiband")
    if w.site.blanket and w.units[1:]:
        return w.say("description_blanket_models", count=len(w.units), kind=joined([band, kind]))
    if w.has_several:
        count = sum(bands[0].count for bands in w.units)
        return w.say("description_antennas", count=count, kind=joined([band, kind]))
    diameter = antennas[0].inputs.diameter_m if antennas[0].levels.aperture else None
    size = diameter and w.say("size_in_meters", size=w.fmt.specified(round(diameter, 2)))
    name = "description_blanket" if w.site.blanket else "description"
    return w.say(name, kind=joined([size or None, band, kind]))


def _band(w: Writer, antenna: AntennaAnalysis) -> str:
    frequency = antenna.inputs.frequency
    for letter, (low, high) in _BANDS.items():
        if low <= frequency.low_mhz and frequency.high_mhz <= high:
            return letter if letter.endswith("HF") else w.say("lettered_band", letter=letter)
    return ""


def _finding(w: Writer) -> Markup:
    if not w.analysis.ready_to_file:
        return w.say("not_ready_finding")
    is_conditional = w.analysis.verdict.has_hazard or inhibit_zones(w)
    # The user's own opening paragraph may not have introduced the abbreviation.
    limits = w.say("mpe_limits_in_full" if w.site.purpose else "mpe_limits")
    finding = w.say("finding_with_measures" if is_conditional else "finding", limits=limits)
    has_duty_cycle = any(antenna.levels.duty_cycle < 1 for antenna in w.analysis.antennas)
    conditions = {
        "duty_cycle": has_duty_cycle,
        "as_minor_contributor": has_dominant_other_sources(w),
    }
    return joined(
        [finding, *(w.say(f"finding_{key}") for key, applies in conditions.items() if applies)]
    )


def _highest_exposure(w: Writer, access: PublicAccess) -> Iterator[_Row]:
    missing = {w.analysis.verdict.access_control, "beam_path_kept_clear"} & {
        *w.analysis.missing_measures
    }
    quantity = w.say("quantity_density" if _follows_power_density(w) else "quantity_exposure")
    if access.highest:
        name = "result_public_once_mitigated" if missing else "result_public"
        if access.restriction == "mounting":
            name = "result_public_as_mounted"
        if is_higher_in_cabin(w, access):
            name = "result_public_as_listed"
        yield w.say(name, quantity=quantity), _public_exposure(w, access.highest)
    elif location := access.highest_listed:
        yield w.say("result_listed", quantity=quantity), _exposure_at(w, location)


def _follows_power_density(w: Writer) -> bool:
    """Whether the highest exposure is also where this station's power density is highest."""
    limits = {antenna.levels.limits_mw_cm2.general for antenna in w.analysis.antennas}
    return len(limits) == 1 and not w.site.has_other_sources


def _without_proposed(w: Writer, access: PublicAccess) -> Iterator[_Row]:
    """The result without the proposed antennas: the public exposure, or else a distance."""
    if not (others := w.analysis.without_proposed):
        return
    without = Writer(others, w.statements)
    count = sum(each.count for each in w.site.antennas if each.status == "proposed")
    label_name = "result_without_proposed" if count == 1 else "result_without_several_proposed"
    present = next(_highest_exposure(w, access), None)
    earlier = public_access(without)
    # Both rows must cover the same ground.
    earlier = earlier if access.highest else replace(earlier, highest=None)
    if present and (row := next(_highest_exposure(without, earlier), None)):
        yield w.say(label_name, result=row[0]), row[1]
        return
    meters = [each.ground_safe_distance_m for each in (w.analysis, others)]
    name = w.say("result_distance")
    if not meters[0]:
        meters = [each.beam_safe_distance_m.general for each in (w.analysis, others)]
        name = w.say("result_combined_beams")
    texts = [Markup.escape(w.distance(m)) if m else w.say("restriction_none") for m in meters]
    if access.restriction != "ground_distance":  # which has its own row
        yield name, texts[0]
    yield w.say(label_name, result=name), texts[1]


def _highest_on_axis(w: Writer) -> Iterator[_Row]:
    if beams := [each.levels for each in w.analysis.antennas if each.levels.beam]:
        levels = max(beams, key=lambda each: each.governing_field.peak_w_m2)
        density = levels.governing_field.peak_w_m2 / W_M2_PER_MW_CM2
        exposure = w.exposure(100 * density / levels.limits_mw_cm2.general, "general")
        value = w.say("density_and_exposure", density=w.density(density, levels), exposure=exposure)
        sums = [each.percent_of_limit.general for each in map(bands_together, w.models) if each]
        if max(sums, default=0) > 100 * density / levels.limits_mw_cm2.general:
            value = w.say("exposure_of_bands_together", exposure=w.exposure(max(sums), "general"))
        yield w.say("result_on_axis"), value
        yield from _highest_at_antenna(w, beams, density)


def _highest_at_antenna(w: Writer, beams: list[Levels], on_axis_mw_cm2: float) -> Iterator[_Row]:
    """Without it, the on-axis value would read as the station's highest."""
    if any(each.unknown_feed or each.other_bands for each in beams):
        return
    found = ((region, each) for each in beams for region in each.accessible_regions)
    region, levels = max(found, key=lambda pair: pair[0].governing_mw_cm2)
    density = region.governing_mw_cm2
    if density > on_axis_mw_cm2 * 1.001 and density > levels.limits_mw_cm2.general:
        antenna = next(each for each in w.analysis.antennas if each.levels is levels)
        name = "density_in_closed_region" if w.analysis.ready_to_file else "density_in_region"
        where = region_name(w, antenna, region.key)
        yield (
            w.say("result_at_antenna"),
            w.say(name, density=w.density(density, levels), region=where),
        )


def _public_exposure(w: Writer, highest: PublicExposure) -> Markup:
    if highest.location:
        return _exposure_at(w, highest.location)
    exposure = w.exposure(highest.percent_of_limit, "general")
    location = w.say(f"location_{highest.where}")
    first = w.analysis.antennas[0].levels
    if first.other_percent:
        return w.say("exposure_with_other_sources", exposure=exposure, location=location)
    if not _follows_power_density(w):
        return w.say("value_and_location", value=exposure, location=location)
    density = w.density(highest.percent_of_limit / 100 * first.limits_mw_cm2.general, first)
    value = w.say("density_and_exposure", density=density, exposure=exposure)
    return w.say("value_and_location", value=value, location=location)


def _exposure_at(w: Writer, location: EvaluatedLocation) -> Markup:
    value = w.exposure_at(location)
    if location.conditions.other_percent:
        return w.say("exposure_with_other_sources", exposure=value, location=w.location(location))
    if _follows_power_density(w):
        density = w.density(density_at(location), location.largest.antenna.levels)
        value = w.say("density_and_exposure", density=density, exposure=value)
        if location.is_public_ground and w.kind.is_attended:
            is_partial = is_only_the_ground(w, location)
            return w.say("value_on_the_ground", value=value) if is_partial else value
    name = "value_after_shielding" if location.conditions.shielding_db else "value_and_location"
    return w.say(name, value=value, location=w.location(location))


def _restriction(w: Writer, access: PublicAccess) -> _Row:
    analysis, distance = w.analysis, w.distance(access.distance_m)
    barrier = marked_input("barrier", w.fmt.specified_length(w.site.barrier_m or 0))
    match access.restriction:
        case "mounting":
            return w.say("result_mounting"), _mounting_heights(w)
        case "barrier":
            name = "barrier_stated" if analysis.needs_remedy else "barrier_alone"
            name = "barrier_and_required" if access.distance_m else name
            return w.say("result_distance"), w.say(name, barrier=barrier, distance=distance)
        case "ground_distance":
            name = "distance_required_in_zone" if analysis.plan else "distance_required"
            return w.say("result_distance"), w.say(name, distance=distance)
        case "antenna_distance" if access.distance_m:
            name = "result_distance_outside_beam" if w.is_directional else "result_any_distance"
            return w.say(name), w.say("distance_from_center", distance=distance)
        case "area":
            assert analysis.plan
            names = [w.say("quoted", text=area.inputs.name) for area in analysis.plan.controlled]
            return w.say("result_restriction"), w.say("restriction_area", areas=names)
        case "none" if analysis.needs_remedy:
            return w.say("result_restriction"), w.say("restriction_undetermined")
    return w.say("result_restriction"), w.say(f"restriction_{access.restriction}")


def _mounting_heights(w: Writer) -> Markup:
    heights = [each.lowest.center_m for each in w.analysis.installations.values()]
    lowest, highest = w.fmt.height(min(heights)), w.fmt.height(max(heights))
    if not max(heights):
        return w.say("mounting_any_height")
    if lowest == highest:
        stated = {antenna.inputs.center_height_m for antenna in w.analysis.antennas}
        if len(stated) == 1 and (center := stated.pop()):
            inputs = w.fmt.specified_length(center)
            return w.say("mounting_height_and_stated", height=highest, stated=inputs)
        return w.say("mounting_height", height=highest)
    name = "mounting_heights" if min(heights) else "mounting_heights_up_to"
    return w.say(name, lowest=lowest, highest=highest)


def _with_overlap(w: Writer, row: _Row) -> _Row:
    """The sum of all beams is only a bound, so the summary refers to it without giving it."""
    overlap, (name, value) = w.analysis.overlap, row
    has_own = any(beam_distance_m(antenna, "general") for antenna in w.analysis.antennas)
    if not (overlap and overlap.safe_distance_m.general and w.sums_antennas and has_own):
        return row
    return name, w.say("beam_distances_and_overlap", distances=value)


def _compliance_distance(w: Writer) -> _Row:
    has_axes = all(antenna.levels.field.is_directional for antenna in w.analysis.antennas)
    name = w.say("result_beam" if has_axes else "result_all_directions")
    longest = {
        tier: max(beam_distance_m(antenna, tier) for antenna in w.analysis.antennas)
        for tier in w.site.tiers
    }
    for bands in w.models:  # one antenna's summed bands really do lie on one axis
        if together := bands_on_one_axis(bands):
            longest = {tier: max(meters, together[tier]) for tier, meters in longest.items()}
    has_apertures = all(antenna.levels.beam for antenna in w.analysis.antennas)
    if not longest["general"]:
        if (
            has_apertures
            and w.analysis.verdict.has_hazard
            and (closest_m := w.farthest_approach(2).closest_m)
        ):
            return name, w.say("beam_complies_beyond_antenna", distance=w.distance(closest_m))
        return name, w.say("beam_complies" if has_apertures else "beam_complies_beyond_closest")
    if len(longest) == 1:
        return name, Markup.escape(w.distance(longest["general"]))
    distances = {tier: w.distance(meters) for tier, meters in longest.items()}
    statement = "beam_distance_general" if has_apertures else "beam_distance_general_beyond_closest"
    statement = "beam_distances" if longest["occupational"] else statement
    return name, w.say(statement, **distances)


def _category(w: Writer) -> Iterator[_Row]:
    control, category = w.controls[0], w.say(f"category_{w.analysis.category}")
    if w.analysis.category == 1:
        yield w.say("result_category"), category
        return
    has_apertures = any(antenna.levels.beam for antenna in w.analysis.antennas)
    keys = control.whereabouts if has_apertures or not control.extents else ["antenna"]
    locations = [w.say(f"location_{key}") for key in keys]
    name = "category_assumed" if control.is_assumed else "category_and_locations"
    yield w.say("result_category"), w.say(name, category=category, locations=locations)
