"""The inputs of one antenna's calculations, each with its symbol."""

from collections.abc import Iterator

from markupsafe import Markup

from ...hazard import AntennaAnalysis
from ...hazard.people.radiator import BODY_HEIGHT_M
from ..math_html import symbol_html
from .blocks import Table, joined, side_by_side
from .writer import Writer, with_unit

_Input = tuple[str, str, float | None, str]  # the name of its label, its symbol, value and unit


def symbol(text: str) -> Markup:
    return Markup(symbol_html(text))


def inputs_table(w: Writer, antenna: AntennaAnalysis) -> Table:
    inputs = (*_antenna(antenna), *_power(w, antenna), *_site(w, antenna))
    pairs = [
        (
            joined([w.say(f"input_{name}"), symbol(letter)], ", "),
            with_unit(w.fmt.specified(value), unit),
        )
        for name, letter, value, unit in inputs
        if value is not None
    ]
    return Table(*side_by_side(pairs, across=3, label_width=22))


def _antenna(antenna: AntennaAnalysis) -> Iterator[_Input]:
    inputs, band = antenna.inputs, antenna.inputs.frequency
    if antenna.levels.aperture:
        yield "diameter", "D", inputs.diameter_m, "m"
        yield "major_axis", "D", inputs.major_axis_m, "m"
        yield "minor_axis", "v", inputs.minor_axis_m, "m"
        yield "width", "w", inputs.width_m, "m"
        yield "height", "v", inputs.height_m, "m"
        yield "efficiency", "η", inputs.efficiency, ""
    yield "subreflector_diameter", "d", inputs.subreflector_diameter_m or None, "m"
    yield "feed_diameter", "d", inputs.feed_diameter_m or None, "m"
    yield "feed_distance", "R_feed", inputs.feed_distance_m, "m"
    yield "radome_diameter", "D_rad", 2 * antenna.levels.field.radome_radius_m or None, "m"
    yield "max_scan", "s", inputs.max_scan_deg or None, "deg"
    yield "length", "b", inputs.length_m, "m"
    if band.is_range:
        yield "low_frequency", "f_1", band.low_mhz, "MHz"
        yield "high_frequency", "f_2", band.high_mhz, "MHz"
    else:
        yield "frequency", "f", band.low_mhz, "MHz"
    if inputs.type != "compact":
        yield "wavelength", "λ", inputs.wavelength_m, "m"
    yield "gain", "G_dBi", inputs.gain_dbi, "dBi"


def _power(w: Writer, antenna: AntennaAnalysis) -> Iterator[_Input]:
    inputs = antenna.inputs
    yield "amplifier_power", "P_amp", inputs.amplifier_power_w, "W"
    if inputs.amplifiers > 1:
        yield "amplifiers", "N", inputs.amplifiers, ""
    if inputs.amplifier_power_w and not antenna.levels.implied_loss_db:
        yield "line_loss", "L_line", inputs.line_loss_db, "dB"
    yield "feed_power", "P", inputs.feed_power_w, "W"
    yield "eirp", "EIRP", inputs.eirp_w and w.fmt.decibels(inputs.eirp_w), "dBW"
    yield "radome_loss", "L_rad", inputs.radome_loss_db or None, "dB"
    if inputs.duty_cycle < 1:
        yield "duty_cycle", "k", inputs.duty_cycle, ""
        yield "longest_transmission", "t", inputs.longest_transmission_s, "s"


def _site(w: Writer, antenna: AntennaAnalysis) -> Iterator[_Input]:
    inputs, aperture = antenna.inputs, antenna.levels.aperture
    edge = inputs.bottom_edge_height_m
    yield "bottom_edge_height", "H_b" if aperture and not inputs.max_scan_deg else "H_c", edge, "m"
    if antenna.edge_is_assumed:
        yield "bottom_edge_height", "H_c" if inputs.max_scan_deg else "H_b", 0, "m"
    else:
        yield "top_height", "H_top" if aperture else "H_c", inputs.top_height_m, "m"
    yield "center_height", "H_c" if edge is None else "H_stated", inputs.center_height_m, "m"
    if antenna.ground or (w.analysis.installations and w.analysis.verdict.has_hazard):
        yield "person", "h", BODY_HEIGHT_M, "m"
    if antenna.pointing.look_angles:
        yield "latitude", "φ", w.site.latitude_deg, "deg"
    for tier in w.site.tiers:
        yield tier, "L", antenna.levels.limits_w_m2[tier], "W/m²"
