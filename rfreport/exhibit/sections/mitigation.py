"""The mitigation measures, each as a commitment. Only those that the site file specifies appear."""

from collections.abc import Iterator
from dataclasses import dataclass

from markupsafe import Markup

from ...hazard import AntennaAnalysis
from .band_sums import bands_on_one_axis
from .blocks import Table, joined, marked_input
from .categories import categories_table, categories_text, has_categories
from .ground import has_distances_by_elevation
from .height_limits import height_limits_table
from .mounting import Mounting, mounting, relies_on_height
from .public_access import PublicAccess
from .regions import beam_distance_m, units_together
from .writer import AVERAGING_TIMES, Writer


@dataclass(frozen=True)
class Mitigation:
    introduction: Markup | None
    measures: list[Markup]
    mounting: Mounting | None
    categories: Markup | None  # it introduces the table
    categories_table: Table | None
    height_limits: Table | None = None


def mitigation(w: Writer, access: PublicAccess) -> Mitigation | None:
    heights, height_limits = mounting(w), height_limits_table(w)
    measures = [text for text in _measures(w, access, heights, height_limits) if text]
    signs = categories_table(w) if has_categories(w) else None
    if not (measures or signs or heights):
        return None
    name = "measures_transportable" if w.kind.is_set_up_anew else "measures"
    if not w.kind.is_attended:
        name = "measures_terminal" if w.analysis.verdict.has_hazard else "measures"
    return Mitigation(
        w.say(name) if measures else None,
        measures,
        heights,
        categories_text(w) if signs else None,
        signs,
        height_limits,
    )


def inhibit_zones(w: Writer) -> list[Markup]:
    def commitment(antenna: AntennaAnalysis) -> Markup | None:
        if not (antenna.inputs.no_transmit and antenna.levels.field.is_directional):
            return None
        zones = [w.inhibit_zone(zone) for zone in antenna.inputs.no_transmit]
        return w.say("measure_inhibit_zones", zones=zones)

    return w.by_antenna(commitment)


def duty_cycles(w: Writer) -> list[Markup]:
    return w.by_antenna(lambda antenna: _duty_cycle(w, antenna))


def _measures(
    w: Writer, access: PublicAccess, heights: Mounting | None, height_limits: Table | None
) -> Iterator[Markup | None]:
    declared, is_in_motion = w.analysis.verdict.declared, w.kind.is_in_motion
    yield _access(w, access)
    if declared.mounted_out_of_reach:
        has_table = bool(heights and heights.table)
        yield joined([_mounting(w, has_table), _siting(w, has_table)])
    if declared.auto_shutoff:
        yield w.say("measure_auto_shutoff")
    if declared.beam_path_kept_clear:
        otherwise = w.say("measure_beam_clear_in_motion") if is_in_motion else None
        table = w.say("measure_height_limits") if height_limits else None
        commitment = joined([_beam_path(w), otherwise, table])
        exceptions = joined(_exceptions_to_clear_beam(w, access))
        # For several antennas, the commitment alone fills a paragraph.
        yield from (commitment, exceptions) if w.has_several else [joined([commitment, exceptions])]
    if w.analysis.verdict.has_hazard:
        yield from w.by_antenna(lambda antenna: joined(_pointing(w, antenna)))
    yield from inhibit_zones(w)
    yield from w.by_antenna(
        lambda antenna: w.say("measure_radome") if antenna.levels.field.radome_radius_m else None
    )
    yield from duty_cycles(w)
    # The applicant chooses the vehicle or aircraft, but cannot answer for a neighbor's walls.
    if w.kind.has_occupants and any(place.shielding_db for place in w.site.places):
        yield w.say("measure_shielding")
    if declared.label:
        has_regions = w.farthest_approach(2).closest_m or w.farthest_approach(2).along_beam_m
        label = w.say("measure_label_with_diagram" if has_regions else "measure_label")
        yield joined([label, w.say("measure_label_on_surface") if is_in_motion else None])
    if declared.professional_installation:
        name = "installation_in_motion" if is_in_motion else "professional_installation"
        yield w.say(f"measure_{name}")
    if declared.signs:
        # The brief layout has no table of signs and controls to commit to.
        needs_controls = not w.is_full and w.kind.is_attended and w.analysis.category > 1
        controls = w.say("measure_required_controls") if needs_controls else None
        yield joined([w.say("measure_signs"), controls])
    for key in ("power_off_for_maintenance", "training"):
        if getattr(declared, key):
            yield w.say(f"measure_{key}")
    yield from (w.say("measure_in_own_words", text=text) for text in declared.other)


def _access(w: Writer, access: PublicAccess) -> Markup:
    """The access restrictions. A barrier is stated with or without `restricted_access`."""
    how, barrier = w.analysis.verdict.declared.restricted_access, None
    if w.site.barrier_m:
        distance = marked_input("barrier", w.fmt.specified_length(w.site.barrier_m))
        barrier = w.say("measure_barrier", distance=distance)
    restriction = _restriction(w, access) if how else None
    own_words = w.say("measure_in_own_words", text=how) if isinstance(how, str) else None
    return joined([restriction, barrier, own_words])


def _restriction(w: Writer, access: PublicAccess) -> Markup | None:
    plan, distance = w.analysis.plan, w.distance(access.distance_m)
    match access.restriction:
        case "barrier":
            return None
        case "area" if plan:
            names = [w.say("quoted", text=area.inputs.name) for area in plan.controlled]
            return w.say("measure_restricted_area", areas=names)
        case "ground_distance":
            name = "measure_restricted_zone" if plan else "measure_ground_distance"
            required = _distance_is_required(w)
            return joined([w.say(name, distance=distance), required, _higher_elevations(w, access)])
        case "antenna_distance" if access.distance_m:
            required = _distance_is_required(w)
            return joined([w.say("measure_antenna_distance", distance=distance), required])
    return w.say("measure_restricted_access")


def _distance_is_required(w: Writer) -> Markup:
    if w.kind.is_set_up_anew:
        return w.say("measure_distance_is_required_at_each_site")
    return w.say("measure_distance_is_required")


def _higher_elevations(w: Writer, access: PublicAccess) -> Markup | None:
    """The shorter distances at higher elevation angles, but never inside those on the signs."""
    if not (w.kind.is_set_up_anew and has_distances_by_elevation(w)):
        return None
    closest = w.farthest_approach(2).closest_m
    if not 0 < closest < access.distance_m:
        return None
    ground = w.designs[0].antenna.ground
    if (
        ground
        and w.is_full
        and closest <= min(each.compliance_distance_m for each in ground.clearances)
    ):
        return w.say("measure_higher_elevations_by_table")
    return w.say("measure_higher_elevations", closest_distance=w.distance(closest))


def _mounting(w: Writer, has_table: bool) -> Markup:
    analysis = w.analysis
    # The minimum heights protect only people on the ground, and not the evaluation points.
    if analysis.ready_to_file and w.site.places and all(a.ground for a in analysis.antennas):
        return w.say("measure_stated_height")
    height = max(each.lowest.center_m for each in w.analysis.installations.values())
    if not (height and w.analysis.verdict.has_hazard):
        return w.say("measure_out_of_reach")
    if w.models[1:]:
        return w.say("measure_mounting_heights")
    name = "measure_mounting_height_by_angle" if has_table else "measure_mounting_height"
    return w.say(name, height=w.fmt.height(height))


def _siting(w: Writer, has_table: bool) -> Markup | None:
    """On a building, a mounting height alone does not put a terminal out of reach."""
    closest_m = w.farthest_approach(2).closest_m
    if w.kind.is_in_motion or not (relies_on_height(w) and closest_m):
        return None
    if has_table and w.models[1:]:
        return w.say("measure_siting_by_table")
    return w.say("measure_siting", distance=w.distance(closest_m))


def _beam_path(w: Writer) -> Markup:
    analysis = w.analysis
    distances = {beam_distance_m(antenna, "general") for antenna in analysis.antennas}
    if together := [each.general for each in map(bands_on_one_axis, w.models) if each]:
        distances = {*together, *(distances if w.models[1:] else ())}
    summed = analysis.overlap.safe_distance_m.general if analysis.overlap else 0
    if not w.is_directional and (reach := max(*distances, summed)):
        return w.say("measure_space_clear", distance=w.distance(reach))
    if not max(*distances, summed):
        return w.say("measure_beam_clear")
    if not max(distances):
        return w.say("measure_overlap_clear", distance=w.distance(summed))
    is_common = len(set(map(w.distance, distances))) == 1
    name = "measure_beam_clear_to" if is_common else "measure_beams_clear_by_table"
    overlap = w.say("measure_and_overlap", distance=w.distance(summed))
    overlap = overlap if summed and w.sums_antennas else Markup()
    units = () if is_common else units_together(w, "measure_units_together")
    return joined([w.say(name, distance=w.distance(max(distances))), *units, overlap])


def _exceptions_to_clear_beam(w: Writer, access: PublicAccess) -> Iterator[Markup]:
    """The locations that a beam reaches, and that comply as workplaces or through shielding."""
    plan = w.analysis.plan
    names: dict[str, list[Markup]] = {"workers": [], "shielded": []}
    for each in w.places_and_areas:
        is_in_beam = any(contribution.point.in_beam for contribution in each.contributions)
        if not is_in_beam or each.exceeds or each.too_close or each.holds_antenna:
            continue
        if each.inputs.tier == "occupational":
            names["workers"].append(w.say("quoted", text=each.inputs.name))
        elif each.conditions.shielding_db:
            names["shielded"].append(w.say("quoted", text=each.inputs.name))
    is_restricted = plan.controlled if plan else access.restriction == "ground_distance"
    if is_restricted and has_categories(w) and w.farthest_approach(2).along_beam_m:
        yield w.say("measure_beam_except_restricted")
    if w.is_whole_cabin_evaluated:
        names["shielded"] = []
        yield w.say("measure_beam_except_cabin")
    for reason, listed in names.items():
        if listed:
            yield w.say(f"measure_beam_except_{reason}", locations=listed)


def _pointing(w: Writer, antenna: AntennaAnalysis) -> Iterator[Markup]:
    """The commitments to the pointing limits on which the calculated exposure depends."""
    pointing, is_evaluated = antenna.pointing, antenna.ground or w.analysis.installations
    if not (is_evaluated and antenna.levels.field.is_directional):
        return
    if pointing.look_angles and _keeps_to_arc(w, antenna):
        yield w.say("measure_satellite_arc")
        return
    low, high = pointing.min_elevation_deg, pointing.max_elevation_deg
    all_round = (zone for zone in antenna.inputs.no_transmit if zone.azimuth.width_deg == 360)
    is_implied = any((zone.below_deg or 0) >= low for zone in all_round)
    if pointing.max_basis == "stated" or pointing.min_basis == "arc":
        name = "measure_one_elevation" if low == high else "measure_elevations"
        yield w.say(name, elevations=w.angles(low, high))
    elif pointing.min_basis == "stated" and not is_implied:
        yield w.say("measure_minimum_elevation", elevations=w.fmt.angle(low))
    elif pointing.min_basis == "assumed" and w.kind.is_attended and not is_implied:
        yield w.say("measure_assumed_elevation", elevations=w.fmt.angle(low))
    if len(w.analysis.antennas) == 1 and antenna.azimuths.width_deg < 360:
        yield w.say("measure_azimuths", azimuths=w.azimuths(antenna.azimuths))


def _keeps_to_arc(w: Writer, antenna: AntennaAnalysis) -> bool:
    """Whether the calculations cover only the arc, and no wider angles that are stated with it."""
    design = next(each for each in w.designs if each.antenna is antenna)
    stated = [
        (each.inputs.azimuth, each.inputs.min_elevation_deg, each.inputs.max_elevation_deg)
        for each in design.members
    ]
    return set(stated) == {(None, None, None)} or all(each.follows_arc for each in design.members)


def _duty_cycle(w: Writer, antenna: AntennaAnalysis) -> Markup | None:
    reasons = w.analysis.verdict.reasons
    if antenna.levels.duty_cycle == 1 or any(each.code == "duty-cycle-window" for each in reasons):
        return None
    return w.say(
        "measure_duty_cycle",
        duty_cycle=w.fmt.duty_cycle(antenna.levels.duty_cycle),
        averaging_time=AVERAGING_TIMES["occupational"],
    )
