"""The exposure limits, the method, and the assumptions that affect this station."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from markupsafe import Markup

from ...hazard import AntennaAnalysis
from ...hazard import equations as eq
from ...hazard.antenna.arc import ARC_MARGIN_DEG
from ...hazard.antenna.beam import FEED_CONE_DEG, Beam
from ...hazard.antenna.sidelobes import SMALL_DISH_WAVELENGTHS
from ...hazard.antenna.yagi import Yagi
from ...hazard.compliance.heights import roof_under
from ...hazard.people.radiator import BODY_HEIGHT_M
from ...hazard.rules.limits import MINOR_PERCENT
from ...sites.values.units import HIGHEST_REGULATED_MHZ
from ..views.designs import Numbers
from .blocks import joined, marked_input
from .margins import is_below_bulletin_estimate
from .mounting import relies_on_height
from .review_items import confirmations
from .writer import AVERAGING_TIMES, Writer, in_mw_cm2, paragraphs


@dataclass(frozen=True)
class Method:
    limits: Markup
    basis: Markup  # it ends by introducing the assumptions
    assumptions: list[Markup]
    paragraphs: list[Markup]  # on the station's own circumstances, and then the user's notes


def method(w: Writer) -> Method:
    has_apertures = {bool(antenna.levels.beam) for antenna in w.analysis.antennas}
    basis = "mixed" if len(has_apertures) > 1 else "aperture" if True in has_apertures else "point"
    texts = [
        joined(_scope(w)),
        # This lowers results, so it is not among the conservative assumptions.
        joined(w.by_antenna(partial(_upper_bound, w))),
        joined(w.by_antenna(partial(_gain_and_efficiency, w))),
        joined(w.by_antenna(partial(_duty_cycle, w))),
        joined(_other_sources(w)),
        joined(confirmations(w)),
        *paragraphs(w.site.notes),
    ]
    if basis == "aperture" and is_below_bulletin_estimate(w):  # it cannot be called conservative
        basis = "aperture_beside_beam"
    return Method(
        limits=joined(_limits(w)),
        basis=w.say(f"basis_{basis}", reflection_factor=eq.GROUND_REFLECTION.text),
        assumptions=list(_assumptions(w)),
        paragraphs=[text for text in texts if text],
    )


def _limits(w: Writer) -> Iterator[Markup]:
    first, *others = (antenna.levels for antenna in w.analysis.antennas)
    values: dict[str, str] = {f"{tier}_time": minutes for tier, minutes in AVERAGING_TIMES.items()}
    values |= {tier: in_mw_cm2(w.fmt.limit(first, tier)) for tier in w.site.tiers}
    name = "limits" if "occupational" in w.site.tiers else "limit_for_terminal"
    is_common = all(each.limits_mw_cm2 == first.limits_mw_cm2 for each in others)
    yield w.say(name if is_common else f"{name}_by_frequency", **values)
    if "occupational" not in w.site.tiers:
        yield w.say("everyone_is_general_population")
    else:
        yield w.say("occupational_scope" if w.kind.is_attended else "occupational_scope_terminal")
    bands = [antenna.inputs.frequency for antenna in w.analysis.antennas]
    if any(band.is_range for band in bands):
        yield w.say("split_band" if any(band.split for band in bands) else "frequency_range")
    if any(band.high_mhz > HIGHEST_REGULATED_MHZ for band in bands):
        yield w.say("limits_above_100_ghz")


def _assumptions(w: Writer) -> Iterator[Markup]:
    analysis = w.analysis
    if analysis.installations or any(antenna.ground for antenna in analysis.antennas):
        yield _person(w)
    yield from _satellite_arc(w)
    for statement_for in (_main_beam, _off_axis, _feed, _below_reflector, _shape):
        yield from w.by_antenna(partial(statement_for, w))
    yield from w.by_antenna(partial(_bands, w))
    if w.sums_antennas:
        yield w.say("assume_summed")


def _bands(w: Writer, antenna: AntennaAnalysis) -> Markup | None:
    if not antenna.entry.bands[1:]:
        return None
    return w.say("assume_shared_power" if antenna.shares_power else "assume_bands_summed")


def _person(w: Writer) -> Markup:
    height = w.fmt.specified_length(BODY_HEIGHT_M)
    ranges = {
        (antenna.pointing.min_elevation_deg, antenna.pointing.max_elevation_deg)
        for antenna in w.analysis.antennas
        if antenna.levels.field.is_directional
    }
    if len(ranges) != 1:
        return w.say("assume_person_each_range" if ranges else "assume_person", height=height)
    low, high = ranges.pop()
    is_inhibited = any(antenna.inputs.no_transmit for antenna in w.analysis.antennas)
    name = "assume_person_permitted_angles" if is_inhibited else "assume_person_angles"
    name = "assume_person_one_angle" if low == high else name
    return w.say(name, height=height, angles=w.angles(low, high))


def _satellite_arc(w: Writer) -> Iterator[Markup]:
    """The assumption about the satellite arc, if a result depends on the azimuth."""
    antennas = w.analysis.antennas
    following = [a for a in antennas if (w.analysis.plan or a.inputs.no_transmit) and a.follows_arc]
    if following:
        text = w.say("assume_satellite_arc", margin=w.fmt.angle(ARC_MARGIN_DEG))
        if len(following) < len(antennas):
            text = w.say("for_antennas", antennas=w.antennas(Numbers.of(following)), text=text)
        yield text


def _upper_bound(w: Writer, antenna: AntennaAnalysis) -> Markup | None:
    field = antenna.levels.governing_field
    if isinstance(field, Yagi):
        return w.say("assume_yagi_bound", reflection_factor=eq.GROUND_REFLECTION.text)
    if not (isinstance(field, Beam) and field.has_bound):
        return None
    levels, near_m = antenna.levels, field.near_field_extent_m
    unbounded_m = field.near_field_w_m2 * near_m / levels.limits_w_m2.general
    is_shortened = unbounded_m > 1.01 * max(levels.governing_safe_distance_m.general, near_m)
    comparison = None
    if is_shortened and unbounded_m < field.far_field_distance_m and not levels.other_percent:
        comparison = w.say("distance_without_bound", distance=w.distance(unbounded_m))
    return joined([w.say("assume_aperture_bound"), comparison])


def _main_beam(w: Writer, antenna: AntennaAnalysis) -> Markup:
    field = antenna.levels.field
    if antenna.levels.beam:
        return w.say("assume_beam_width")
    angle = w.fmt.angle(round(field.half_angle_deg + 0.05, 1))
    return w.say(f"assume_{antenna.inputs.type}", angle=angle)


def _off_axis(w: Writer, antenna: AntennaAnalysis) -> Markup | None:
    if not (beam := antenna.levels.beam):
        return None
    if beam.is_panel:
        return w.say("assume_off_axis_panel")
    is_small = beam.narrow_m < SMALL_DISH_WAVELENGTHS * beam.wavelength_m
    return w.say("assume_off_axis_small_dish" if is_small else "assume_off_axis")


def _feed(w: Writer, antenna: AntennaAnalysis) -> Markup | None:
    inputs, beam = antenna.inputs, antenna.levels.beam
    if beam and beam.radome_radius_m:
        return w.say("assume_radome")
    if inputs.type != "dish" or not beam:
        return None
    distance = w.fmt.rounded_up_meters(beam.feed_reach_m)
    angle = w.fmt.angle(FEED_CONE_DEG)
    if inputs.feed_distance_m:
        return w.say("assume_feed_region", distance=distance, angle=angle)
    if beam.feed_reach_m <= beam.diameter_m / 2:
        return w.say("assume_feed_within_rim")
    name = "assume_feed_position" if inputs.feed_diameter_m else "assume_feed_region_position"
    return w.say(
        name, distance=distance, angle=angle, diameters=w.fmt.specified(eq.FEED_REACH(D=1))
    )


def _below_reflector(w: Writer, antenna: AntennaAnalysis) -> Markup | None:
    is_open = antenna.inputs.type == "dish" and not antenna.levels.field.radome_radius_m
    name = "assume_below_reflector_on_roof" if w.has_antenna_on_roof else "assume_below_reflector"
    return w.say(name) if is_open else None


def _shape(w: Writer, antenna: AntennaAnalysis) -> Markup:
    aperture = antenna.levels.aperture
    shape = aperture and aperture.shape != "circle" and w.say(f"assume_{aperture.shape}")
    return joined([shape or None, w.say("assume_steered") if antenna.inputs.max_scan_deg else None])


def _scope(w: Writer) -> Iterator[Markup]:
    if (name := f"scope_{w.site.kind}") in w.statements:
        yield w.say(name)
    has_sectors = any(antenna.inputs.no_transmit for antenna in w.analysis.antennas)
    if w.kind.is_in_motion and (w.analysis.plan or has_sectors):
        yield w.say("scope_azimuths_in_motion")
    if w.is_whole_cabin_evaluated:
        yield w.say("scope_occupants_at_heights")
    elif w.kind.has_occupants:
        yield w.say("scope_occupants_listed" if w.site.places else "scope_occupants")
    if w.site.blanket:
        yield w.say("scope_blanket")
    is_from_roof = any(entry.measured_from_roof for entry in w.site.antennas)
    if is_from_roof and not any(roof_under(a, w.analysis.plan) for a in w.analysis.antennas):
        yield w.say("scope_rooms_below")
    heights = [antenna.ground for antenna in w.analysis.antennas]
    if w.kind.is_attended and not all(heights):
        yield w.say("scope_some_heights_missing" if any(heights) else "scope_height_missing")
    if any(heights) or relies_on_height(w):
        # Only the equation for an antenna with no aperture includes a ground reflection.
        has_apertures = all(antenna.levels.beam for antenna in w.analysis.antennas)
        yield w.say("scope_flat_surface" + "_without_reflection" * has_apertures)


def _gain_and_efficiency(w: Writer, antenna: AntennaAnalysis) -> Markup | None:
    gain, worse = antenna.levels.gain, antenna.levels.conservative
    if not (worse and gain.efficiency and gain.implied_efficiency):
        return None
    digits = next(
        (n for n in range(2, 7) if round(gain.efficiency, n) != round(gain.implied_efficiency, n)),
        7,
    )
    stated, implied = (f"{each:.{digits}f}" for each in (gain.efficiency, gain.implied_efficiency))
    used = implied if worse.by == "gain" else stated
    return w.say("gain_and_efficiency", implied=implied, stated=stated, used=used)


def _duty_cycle(w: Writer, antenna: AntennaAnalysis) -> Markup | None:
    inputs, used, fmt = antenna.inputs, antenna.levels.duty_cycle, w.fmt
    if inputs.duty_cycle == 1:
        return None
    longest = inputs.longest_transmission_s
    values = {
        "stated": f"{fmt.specified(100 * inputs.duty_cycle)}%",
        "used": fmt.duty_cycle(used),
        "basis": inputs.duty_cycle_basis,
        "longest": longest and fmt.specified_time(longest),
        "averaging_time": AVERAGING_TIMES["occupational"],
    }
    return w.say("duty_cycle_raised" if used > inputs.duty_cycle else "duty_cycle", **values)


def has_dominant_other_sources(w: Writer) -> bool:
    """Whether the station can comply only as a minor contributor."""
    return w.site.other_sources_percent > 100 - MINOR_PERCENT


def _other_sources(w: Writer) -> Iterator[Markup]:
    percent = w.site.other_sources_percent
    if percent:
        stated = marked_input("other_sources", f"{w.fmt.specified(percent)}%")
        yield w.say("other_sources", percent=stated)
    if has_dominant_other_sources(w):
        yield w.say("other_sources_dominate")
