"""Which keys of an antenna, an evaluation point or an area require or exclude each other."""

import re
from collections.abc import Iterator, Mapping, Sequence

from ..messages import antenna_groups
from ..messages import input_keys as messages
from .problems import Problem, error, warning

_SHAPES = (("diameter",), ("major_axis", "minor_axis"), ("width", "height"))
_POWERS = ("amplifier_power", "feed_power", "eirp")
FREQUENCY_HINT = "Transmit frequency or range, for example 14.25 GHz or 5925-6425 MHz."
_BAND_KEYS = ("frequency", "gain", "efficiency")
_MOUNTING_HEIGHTS = ("bottom_edge_height", "center_height", "top_height")
SHIELDING_KEYS = ("shielding", "interior_shielding")
_USAGE = re.compile(r"\b(typical(ly)?|usage|usually|on average|average use)\b", re.IGNORECASE)


def antenna_problems(values: Mapping[str, object]) -> Iterator[Problem]:
    """`values` maps each key present to its value, or to None if the value could not be read."""
    yield from _positions(values)
    bands = values.get("bands", ())
    if isinstance(bands, Sequence) and bands:
        yield from _with_bands(values, bands)
    elif bands is not None:
        yield from _in_one_band(values)


def _positions(values: Mapping[str, object]) -> Iterator[Problem]:
    positions, count = values.get("positions"), values.get("count")
    if not (isinstance(positions, Sequence) and positions):
        yield from _all_or_none(values, ("east", "north"))
        return
    if keys := [key for key in ("east", "north") if key in values]:
        yield error(antenna_groups.positions_and_position(keys[0]), keys[0])
    if isinstance(count, int) and count != len(positions):
        yield error(antenna_groups.count_differs_from_positions(count, len(positions)), "count")


def _with_bands(
    values: Mapping[str, object], bands: Sequence[Mapping[str, object]]
) -> Iterator[Problem]:
    """Check each band as a complete antenna, together with the keys that all bands have."""
    for key in (*_BAND_KEYS, "filed"):
        if key in values:
            yield error(antenna_groups.belongs_to_band(key), key)
    if "wavelength" in values:
        yield error(antenna_groups.not_with_bands("wavelength"), "wavelength")
    band_powers = {key for band in bands for key in _POWERS if key in band}
    # An EIRP on the antenna is only compared with one band, unless the bands state theirs too.
    for key in ("amplifier_power", "feed_power", *band_powers & {"eirp"}):
        if band_powers and key in values:
            yield error(antenna_groups.power_at_both_levels(key), key)
    common = {key: value for key, value in values.items() if key not in _BAND_KEYS}
    found = []
    for index, band in enumerate(bands):
        path, own_keys = f"bands[{index}]", {*band, *_BAND_KEYS}
        if band_powers and not band.keys() & set(_POWERS):
            found.append(error(antenna_groups.band_without_power(), f"{path}.feed_power"))
        elif not band_powers:  # a line loss belongs with its amplifier
            found += [each.under(path) for each in _power({"feed_power": None, **band})]
        for problem in _in_one_band({"frequency": None, **common, **band}):
            if not (band_powers and problem.content and problem.content.is_a(messages.no_power)):
                found.append(problem.under(path) if problem.field in own_keys else problem)
    yield from dict.fromkeys(found)


def _in_one_band(values: Mapping[str, object]) -> Iterator[Problem]:
    if "frequency" not in values:
        yield error(messages.missing_value("frequency", FREQUENCY_HINT), "frequency")
    antenna_type = values.get("type", "dish")
    if antenna_type in ("compact", "yagi"):
        yield from _without_aperture(values, str(antenna_type))
    elif antenna_type is not None:
        yield from _aperture(values)
    if antenna_type is not None:
        yield from _keys_of_other_types(values, str(antenna_type))
    if antenna_type in ("panel", "compact", "yagi"):
        for key in ("subreflector_diameter", "feed_diameter", "feed_distance"):
            if values.get(key):
                yield error(messages.only_for_dish(key, str(antenna_type)), key)
        if values.get("surface_formula") == "2P/A":
            yield warning(messages.unused_surface_formula(), "surface_formula")
    yield from _power(values)
    yield from _duty_cycle(values)
    heights = [key for key in _MOUNTING_HEIGHTS if key in values]
    if "top_height" in values and len(heights) > 1:
        yield error(messages.several_mounting_heights(heights), heights[1])


def place_problems(values: Mapping[str, object]) -> Iterator[Problem]:
    yield from _shielding(values)
    if "height" in values and "floor_height" in values:
        yield error(messages.head_and_floor_height(), "floor_height")
    methods = [
        method
        for method in (("distance", "bearing"), ("east", "north"), ("latitude", "longitude"))
        if values.keys() & set(method)
    ]
    if len(methods) > 1:
        keys = [next(key for key in method if key in values) for method in methods]
        yield error(messages.several_locations(keys), keys[1])
    elif methods and methods[0][0] != "distance":
        yield from _all_or_none(values, methods[0])
    elif "distance" not in values:
        yield error(messages.no_location(), "distance")


def area_problems(values: Mapping[str, object]) -> Iterator[Problem]:
    yield from _shielding(values)
    if "outline" not in values and "radius" not in values:
        yield error(messages.no_area_shape(), "outline")
    elif "outline" in values and (
        others := [key for key in ("radius", "east", "north") if key in values]
    ):
        yield error(messages.outline_and_circle(others[0]), others[0])
    else:
        yield from _all_or_none(values, ("east", "north"))


def _shielding(values: Mapping[str, object]) -> Iterator[Problem]:
    for key in SHIELDING_KEYS:
        if claims_shielding(values.get(key)) and "shielding_basis" not in values:
            yield error(messages.no_shielding_basis(key), key)
    if "shielding_basis" in values and not values.keys() & set(SHIELDING_KEYS):
        yield warning(messages.unused_shielding_basis(), "shielding_basis")


def claims_shielding(value: object) -> bool:
    """The value may be a number, or still the text that was typed."""
    return bool(re.search("[1-9]", str(value)))


def _all_or_none(values: Mapping[str, object], keys: tuple[str, ...]) -> Iterator[Problem]:
    for key in keys:
        if key not in values and values.keys() & set(keys):
            yield error(messages.incomplete_pair(keys, key), key)


def _aperture(values: Mapping[str, object]) -> Iterator[Problem]:
    shapes = [shape for shape in _SHAPES if any(key in values for key in shape)]
    if not shapes:
        yield error(messages.no_aperture_size(), "diameter")
    elif len(shapes) > 1:
        keys = [next(key for key in shape if key in values) for shape in shapes]
        yield error(messages.several_apertures(keys), keys[1])
    else:
        yield from _all_or_none(values, shapes[0])
    if "gain" not in values and "efficiency" not in values:
        yield error(messages.no_gain_or_efficiency(), "gain")


def _without_aperture(values: Mapping[str, object], antenna_type: str) -> Iterator[Problem]:
    if "gain" not in values:
        yield error(messages.no_gain(antenna_type), "gain")
    for key in (*(key for shape in _SHAPES for key in shape), "efficiency", "radome_diameter"):
        if key in values:
            yield warning(messages.unused_aperture_value(key, antenna_type), key)


def _keys_of_other_types(values: Mapping[str, object], antenna_type: str) -> Iterator[Problem]:
    if antenna_type != "panel" and values.get("max_scan"):
        yield error(messages.scan_only_for_panel(antenna_type), "max_scan")
    if antenna_type != "yagi" and "length" in values:
        yield warning(messages.unused_length(antenna_type), "length")
    if antenna_type == "compact" and values.get("no_transmit"):
        yield warning(messages.unused_inhibit_zones(), "no_transmit")


def _power(values: Mapping[str, object]) -> Iterator[Problem]:
    if not any(key in values for key in _POWERS):
        yield error(messages.no_power(), "amplifier_power")
        return
    for key, neutral in (("line_loss", 0), ("amplifiers", 1)):
        if "amplifier_power" not in values and values.get(key, neutral) != neutral:
            yield error(messages.only_with_amplifier_power(key), key)


def _duty_cycle(values: Mapping[str, object]) -> Iterator[Problem]:
    if values.get("duty_cycle") in (None, 1):
        if "longest_transmission" in values and "duty_cycle" not in values:
            yield warning(messages.unused_longest_transmission(), "longest_transmission")
        if "duty_cycle_basis" in values and "duty_cycle" not in values:
            yield warning(messages.unused_duty_cycle_basis(), "duty_cycle_basis")
        return
    if "duty_cycle_basis" not in values:
        yield error(messages.no_duty_cycle_basis(), "duty_cycle")
    elif usage := _USAGE.search(str(values["duty_cycle_basis"])):
        yield error(messages.duty_cycle_from_usage(usage[0]), "duty_cycle_basis")
