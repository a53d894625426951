"""The station's parameters: one table, with a column for each different antenna and each band."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import groupby
from typing import NamedTuple

from markupsafe import Markup

from ...hazard import AntennaAnalysis
from ...hazard.antenna.power import POWER_TOLERANCE_DB, eirp_excess_db
from ...hazard.antenna.yagi import Yagi
from ...sites.values.coordinates import is_past_180_west
from ..views.designs import Design
from .blocks import (
    Cell,
    Table,
    centered,
    equal_widths,
    joined,
    label,
    marked_input,
    marked_result,
    side_by_side,
)
from .writer import Writer, field_of, with_unit

_MOST_COLUMNS = 4


class _Row(NamedTuple):
    name: str  # its label is the statement parameter_NAME
    value: str | None  # None if the antenna has no such parameter


def parameters(w: Writer) -> list[Table]:
    notes = w.by_antenna(lambda antenna: joined(_notes(w, antenna)))
    for note_for in (_note_on_bands, _note_on_eirp, _note_on_height, _note_on_longitudes):
        notes += w.by_antenna(partial(note_for, w))
    columns = [dict(_rows(w, design)) for design in w.designs]
    if len(columns) == 1:
        pairs = [(w.say(f"parameter_{name}"), text) for name, text in columns[0].items() if text]
        _, rows = side_by_side(pairs, across=2, label_width=25)
        widths = [22, 27, 30, 21]  # the longest values come first, and the longest labels last
        return [Table(widths, rows, (), "parameters-0", w.say("parameters_title"), notes)]
    size = math.ceil(len(columns) / math.ceil(len(columns) / _MOST_COLUMNS))
    return [
        _in_columns(w, start, columns[start : start + size], notes * (start + size >= len(columns)))
        for start in range(0, len(columns), size)
    ]


def _in_columns(
    w: Writer, start: int, columns: Sequence[dict[str, str | None]], notes: Sequence[Markup]
) -> Table:
    designs = w.designs[start : start + len(columns)]
    rows = [
        [label(w.say(f"parameter_{name}")), *_cells(designs, [each[name] for each in columns])]
        for name in columns[0]
        if any(column[name] for column in columns)
    ]
    headings = [Cell(w.say("parameter_heading"))]
    for design in designs:
        text = w.in_band(w.antennas(design.numbers), design.antenna)
        text = text[:1].upper() + text[1:]
        headings.append(centered(text) if design.is_one_of_several_bands else Cell(text))
    return Table(
        equal_widths(31 if len(columns) < _MOST_COLUMNS else 24, len(columns)),
        rows,
        headings,
        f"parameters-{start}",
        w.say("parameters_title_continued" if start else "parameters_title"),
        notes,
    )


def _cells(designs: Sequence[Design], texts: Sequence[str | None]) -> Iterator[Cell]:
    """One row's cells. A value that all bands of an antenna have in common spans their columns."""
    pairs = zip(designs, (text or "–" for text in texts), strict=True)
    for _, group in groupby(pairs, lambda pair: pair[0].antenna.unit):
        (design, first), *others = bands = list(group)
        if not design.is_one_of_several_bands:
            yield Cell(first)
        elif all(text == first for _, text in others):
            yield centered(first, len(bands))
        else:
            yield from (centered(text) for _, text in bands)


def _rows(w: Writer, design: Design) -> Iterator[_Row]:
    """One design's rows. All designs give the same rows in order, so that the columns line up."""
    yield from _identity(w, design)
    yield from _aperture(w, design.antenna)
    yield from _radio(w, design.antenna)
    yield from _mounting(w, design)


def _input(antenna: AntennaAnalysis, key: str, text: str | None) -> _Row:
    return _Row(key, text and marked_input(field_of(antenna, key), text))


def _length(w: Writer, antenna: AntennaAnalysis, key: str) -> _Row:
    meters = getattr(antenna.inputs, f"{key}_m")
    return _input(antenna, key, None if meters is None else w.fmt.specified_length(meters))


def _result(antenna: AntennaAnalysis, key: str, text: str) -> Markup:
    return marked_result(f"{antenna.path}.{key}", text)


def _identity(w: Writer, design: Design) -> Iterator[_Row]:
    antenna, inputs = design.antenna, design.antenna.inputs
    names = [member.inputs.name for member in design.members if member.inputs.name]
    # With a site plan, the table of positions names the antennas instead.
    is_on_the_plan = w.analysis.plan and design.numbers.several
    yield _Row("name", None if is_on_the_plan else joined(names, "; "))
    is_any_proposed = any(each.status == "proposed" for each in w.site.antennas)
    status = inputs.status or ("existing" if is_any_proposed else None)
    yield _Row("status", status and w.say(f"status_{status}"))
    yield _Row("model", joined([inputs.make, inputs.model]))
    has_other_types = any(each.inputs.type != "dish" for each in w.analysis.antennas)
    kind = "steered_panel" if inputs.max_scan_deg else inputs.type
    yield _Row("type", w.say(f"type_{kind}") if has_other_types else None)
    count = f"{design.count:,}" if any(each.count > 1 for each in w.designs) else None
    yield _Row("count", count) if design.numbers.several else _input(antenna, "count", count)


def _aperture(w: Writer, antenna: AntennaAnalysis) -> Iterator[_Row]:
    inputs, levels, fmt = antenna.inputs, antenna.levels, w.fmt
    aperture = levels.aperture
    for key in ("diameter", "major_axis", "minor_axis", "width", "height"):
        yield _length(w, antenna, key) if aperture else _Row(key, None)
    area = with_unit(fmt.number(aperture.area_m2), "m²") if aperture else None
    first_band = w.units[antenna.unit - 1][0]  # so that the bands have one cell
    yield _Row("area", area and _result(first_band, "area", area))
    for key in ("subreflector_diameter", "feed_diameter", "feed_distance"):
        yield _length(w, antenna, key) if getattr(inputs, f"{key}_m") else _Row(key, None)
    has_radome = levels.field.radome_radius_m
    yield _length(w, antenna, "radome_diameter") if has_radome else _Row("radome_diameter", None)
    scan = inputs.max_scan_deg
    yield _input(antenna, "max_scan", fmt.angle(scan) if scan else None)
    if isinstance(levels.field, Yagi) and not inputs.length_m:
        yield _Row("length", w.say("estimated", value=fmt.length(levels.field.boom_m)))
    else:
        yield _length(w, antenna, "length")


def _radio(w: Writer, antenna: AntennaAnalysis) -> Iterator[_Row]:
    inputs, levels, fmt = antenna.inputs, antenna.levels, w.fmt
    yield _input(antenna, "frequency", fmt.specified_band(inputs.frequency))
    if inputs.wavelength_m:
        yield _input(antenna, "wavelength", with_unit(fmt.specified(inputs.wavelength_m), "m"))
    else:
        wavelength = with_unit(fmt.number(levels.wavelength_m), "m")
        yield _Row(
            "wavelength", _result(antenna, "wavelength", wavelength) if levels.beam else None
        )
    yield _Row("gain", _gain(w, antenna))
    efficiency = levels.gain.efficiency
    if inputs.efficiency and efficiency:
        yield _input(antenna, "efficiency", fmt.specified(inputs.efficiency))
    else:
        yield _Row("efficiency", fmt.number(efficiency) if efficiency else None)
    amplifier = inputs.amplifier_power_w
    yield _input(antenna, "amplifier_power", fmt.specified_power(amplifier) if amplifier else None)
    yield _input(antenna, "amplifiers", str(inputs.amplifiers) if inputs.amplifiers > 1 else None)
    if levels.implied_loss_db:
        yield _Row("line_loss", with_unit(fmt.number(levels.implied_loss_db), "dB"))
    else:
        loss = with_unit(fmt.specified(inputs.line_loss_db), "dB")
        yield _input(antenna, "line_loss", loss if amplifier else None)
    # A band that has its power from another band's EIRP has no such input of its own.
    is_derived = antenna.shares_power and inputs.feed_power_w is not antenna.entry.feed_power_w
    if levels.power_key == "feed_power" and not is_derived:
        yield _input(antenna, "feed_power", fmt.specified_power(levels.feed_power_w))
    else:
        power = with_unit(fmt.number(levels.feed_power_w), "W")
        yield _Row("feed_power", _result(antenna, "feed_power", power))
    radome = with_unit(fmt.specified(inputs.radome_loss_db), "dB")
    yield _input(antenna, "radome_loss", radome if inputs.radome_loss_db else None)
    if levels.power_key == "eirp":
        yield _input(antenna, "eirp", with_unit(fmt.specified(levels.eirp_dbw), "dBW"))
    else:
        yield _Row("eirp", _result(antenna, "eirp", with_unit(fmt.number(levels.eirp_dbw), "dBW")))
    is_pulsed, longest = inputs.duty_cycle < 1, inputs.longest_transmission_s
    duty_cycle = f"{fmt.specified(100 * inputs.duty_cycle)}%"
    yield _input(antenna, "duty_cycle", duty_cycle if is_pulsed else None)
    duration = fmt.specified_time(longest) if is_pulsed and longest else None
    yield _input(antenna, "longest_transmission", duration)


def _gain(w: Writer, antenna: AntennaAnalysis) -> Markup:
    """The gain together with its frequency, as Form 312 gives it."""
    stated, fmt = antenna.inputs.gain_dbi, w.fmt
    if stated is None:
        gain = Markup(with_unit(fmt.number(antenna.levels.gain.dbi), "dBi"))
    else:
        gain = marked_input(field_of(antenna, "gain"), with_unit(fmt.specified(stated), "dBi"))
    mhz = getattr(stated, "at_mhz", None) or antenna.levels.frequency_mhz
    frequency = (fmt.specified(mhz / 1000), "GHz") if mhz >= 1000 else (fmt.specified(mhz), "MHz")
    return w.say("gain_at_frequency", gain=gain, frequency=with_unit(*frequency))


def _mounting(w: Writer, design: Design) -> Iterator[_Row]:
    antenna, fmt = design.antenna, w.fmt
    inputs, pointing = antenna.inputs, antenna.pointing
    for key in ("bottom_edge_height", "center_height", "top_height"):
        yield _length(w, antenna, key)
    top = antenna.ground and inputs.top_height_m is None and antenna.ground.top_height_m
    is_on_form_312 = top and w.is_full and not w.kind.is_in_motion
    overall = with_unit(fmt.number(top), "m") if top and is_on_form_312 else None
    yield _Row("overall_height", overall)
    elevations = _elevations(w, antenna)
    yield _Row("elevation", None if w.kind.is_in_motion else elevations)
    yield _Row("elevation_in_motion", elevations if w.kind.is_in_motion else None)
    has_one_range = len({member.azimuths for member in design.members}) == 1
    is_stated = inputs.azimuth and has_one_range and antenna.levels.field.is_directional
    yield _Row("azimuth", w.azimuths(antenna.azimuths) if is_stated else None)
    looks = {look.which: look for look in pointing.look_angles}
    ends = [fmt.orbit(look.longitude_deg) for look in looks.values() if look.which != "highest"]
    arc = w.say("range", low=ends[0], high=ends[1]) if ends[1:] else joined(ends)
    yield _input(antenna, "satellite_arc", arc)
    for which in ("satellite", "east", "west"):
        look = looks.get(which)
        angles = (
            f"{fmt.angle(look.azimuth_deg)} / {fmt.angle(look.elevation_deg)}" if look else None
        )
        yield _Row(f"look_angles_{which}", angles)
    is_alone_on_plan = len(w.units) == 1 and inputs.east_m is not None
    yield _Row("position", fmt.position(antenna.position_m) if is_alone_on_plan else None)


def _elevations(w: Writer, antenna: AntennaAnalysis) -> Markup | None:
    pointing = antenna.pointing
    is_used = antenna.ground or w.analysis.installations or pointing.min_basis != "assumed"
    if not (antenna.levels.field.is_directional and is_used):
        return None
    low, high = (
        marked_input(field_of(antenna, key), w.fmt.angle(angle))
        if basis == "stated"
        else Markup(w.fmt.angle(angle))
        for key, angle, basis in (
            ("min_elevation", pointing.min_elevation_deg, pointing.min_basis),
            ("max_elevation", pointing.max_elevation_deg, pointing.max_basis),
        )
    )
    if pointing.min_elevation_deg == pointing.max_elevation_deg:
        return low
    if pointing.min_basis != "assumed":
        return w.say("range", low=low, high=high)
    name = "range_assumed" if pointing.max_basis == "assumed" else "range_minimum_assumed"
    return w.say(name, low=low, high=high)


def _notes(w: Writer, antenna: AntennaAnalysis) -> Iterator[Markup]:
    inputs, levels = antenna.inputs, antenna.levels
    if levels.implied_loss_db:
        yield w.say("note_implied_loss")
    amplifier = None if levels.implied_loss_db else inputs.amplifier_power_w
    eirp_agrees = abs(eirp_excess_db(inputs, levels.gain.ratio)) <= POWER_TOLERANCE_DB
    if sum(map(bool, (amplifier, inputs.feed_power_w, inputs.eirp_w))) > 1 and eirp_agrees:
        yield w.say("note_several_powers", tolerance=with_unit(str(POWER_TOLERANCE_DB), "dB"))
    if inputs.wavelength_m and levels.beam:
        yield w.say("note_stated_wavelength")
    if inputs.radome_loss_db:
        yield w.say("note_radome")
    if (
        inputs.center_height_m is not None
        and inputs.mounting
        and inputs.mounting[0] != "center_height"
    ):
        yield w.say("note_two_heights")


def _note_on_bands(w: Writer, antenna: AntennaAnalysis) -> Markup | None:
    entry = antenna.entry
    if not (entry.bands[1:] and antenna.shares_power):
        return None
    from_eirp = entry.eirp_w and not (entry.feed_power_w or entry.amplifier_power_w)
    return w.say("note_total_power_from_eirp" if from_eirp else "note_total_power")


def _note_on_eirp(w: Writer, antenna: AntennaAnalysis) -> Markup | None:
    inputs, levels, fmt = antenna.inputs, antenna.levels, w.fmt
    excess = eirp_excess_db(inputs, levels.gain.ratio)
    if not inputs.eirp_w or abs(excess) <= POWER_TOLERANCE_DB:
        return None
    return w.say(
        "note_eirp_above_power" if excess > 0 else "note_eirp_below_power",
        eirp=with_unit(fmt.specified(fmt.decibels(inputs.eirp_w)), "dBW"),
        difference=with_unit(f"{abs(excess):.2f}", "dB"),
        power=with_unit(
            fmt.specified(round(levels.feed_power_w / 10 ** (max(excess, 0) / 10), 3)), "W"
        ),
    )


def _note_on_height(w: Writer, antenna: AntennaAnalysis) -> Markup:
    names = ["note_height_above_roof"] * antenna.inputs.measured_from_roof
    names += ["note_edge_at_surface"] * antenna.edge_is_assumed
    return joined(map(w.say, names))


def _note_on_longitudes(w: Writer, antenna: AntennaAnalysis) -> Markup:
    arc = antenna.inputs.satellite_arc
    longitudes = (w.site.longitude_deg, *((arc.east_deg, arc.west_deg) if arc else ()))
    return joined(
        w.say(
            "note_same_meridian", west=with_unit(w.fmt.angle(360 - at), "W"), east=w.fmt.orbit(at)
        )
        for at in dict.fromkeys(at for at in longitudes if at and is_past_180_west(at))
    )
