"""Which keys of an antenna, a place or an area need, or rule out, which others."""

import re
from collections.abc import Callable, Iterator, Mapping

from .problems import Problem, error, warning

Rule = Callable[[Mapping[str, object]], Iterator[Problem]]
_SHAPES = (("diameter",), ("major_axis", "minor_axis"), ("width", "height"))
_POWERS = ("amplifier_power", "feed_power", "eirp")
_USAGE = re.compile(r"\b(typical(ly)?|usage|usually|on average|average use)\b", re.IGNORECASE)


def antenna_problems(given: Mapping[str, object]) -> Iterator[Problem]:
    """`given` maps each key present to its value, or to None if the value could not be read."""
    kind = given.get("type", "dish")
    if kind in ("compact", "yagi"):
        yield from _without_aperture(given, str(kind))
    elif kind is not None:
        yield from _aperture(given)
    if kind is not None:
        yield from _keys_of_other_types(given, str(kind))
    if kind in ("panel", "compact", "yagi"):
        for key in ("subreflector_diameter", "feed_diameter", "feed_distance"):
            if given.get(key):
                message = f"A {kind} antenna has no {key}. Remove it, or use type: dish."
                yield error("conflicting-keys", message, key)
        if given.get("surface_formula") == "2P/A":
            message = "2P/A is a convention for reflectors and is not used here. Remove it."
            yield warning("unused-key", message, "surface_formula")
    yield from _power(given)
    yield from _duty_cycle(given)
    if "top_height" in given:
        yield from _at_most_one(given, ("bottom_edge_height", "center_height", "top_height"))
    yield from _together(given, ("east", "north"))


def place_problems(given: Mapping[str, object]) -> Iterator[Problem]:
    yield from _shielding(given)
    if "height" in given and "floor_height" in given:
        message = "height is that of the head, which is 2 m above floor_height. Keep only one."
        yield error("conflicting-keys", message, "floor_height")
    ways = [
        way
        for way in (("distance", "bearing"), ("east", "north"), ("latitude", "longitude"))
        if given.keys() & set(way)
    ]
    if len(ways) > 1:
        keys = [next(key for key in way if key in given) for way in ways]
        yield error(
            "conflicting-keys",
            f"{' and '.join(keys)} each say where the place is. Keep one.",
            keys[1],
        )
    elif ways and ways[0][0] != "distance":
        yield from _together(given, ways[0])
    elif "distance" not in given:
        message = (
            "distance is missing. Add it (such as distance: 40 m), or give east and north, or "
            "latitude and longitude."
        )
        yield error("missing-key", message, "distance")


def area_problems(given: Mapping[str, object]) -> Iterator[Problem]:
    yield from _shielding(given)
    if "outline" not in given and "radius" not in given:
        message = "Add outline (such as [[0 m, 0 m], [20 m, 0 m], [20 m, 10 m]]), or radius."
        yield error("missing-key", message, "outline")
    elif "outline" in given and (
        others := [key for key in ("radius", "east", "north") if key in given]
    ):
        message = f"{others[0]} is for a round area, and outline gives the whole shape. Keep one."
        yield error("conflicting-keys", message, others[0])
    else:
        yield from _together(given, ("east", "north"))


def _shielding(given: Mapping[str, object]) -> Iterator[Problem]:
    if claims_shielding(given.get("shielding")) and "shielding_basis" not in given:
        message = (
            "The exhibit must say what the shielding rests on. Add shielding_basis (such as "
            '"A reinforced concrete roof lies between."), or remove shielding.'
        )
        yield error("shielding-basis", message, "shielding")
    elif "shielding_basis" in given and "shielding" not in given:
        message = "Without shielding (such as 10 dB) this lowers nothing. Add it, or remove this."
        yield warning("unused-key", message, "shielding_basis")


def claims_shielding(value: object) -> bool:
    """The value may be a number, or still the text that was typed."""
    return bool(re.search("[1-9]", str(value)))


def _together(given: Mapping[str, object], keys: tuple[str, ...]) -> Iterator[Problem]:
    for key in keys:
        if key not in given and given.keys() & set(keys):
            yield error("missing-key", f"{' and '.join(keys)} go together. Add {key}.", key)


def _at_most_one(given: Mapping[str, object], keys: tuple[str, ...]) -> Iterator[Problem]:
    present = [key for key in keys if key in given]
    if len(present) > 1:
        message = f"{' and '.join(present)} could disagree. Keep only one of them."
        yield error("conflicting-keys", message, present[1])


def _aperture(given: Mapping[str, object]) -> Iterator[Problem]:
    shapes = [shape for shape in _SHAPES if any(key in given for key in shape)]
    if not shapes:
        message = (
            "The antenna has no size. Add diameter (such as diameter: 2.4 m), "
            "or major_axis and minor_axis, or width and height."
        )
        yield error("missing-key", message, "diameter")
    elif len(shapes) > 1:
        keys = [next(key for key in shape if key in given) for shape in shapes]
        message = f"{' and '.join(keys)} describe different apertures. Keep one."
        if "height" in keys:
            message += " The height above the ground is bottom_edge_height or center_height."
        yield error("conflicting-keys", message, keys[1])
    else:
        yield from _together(given, shapes[0])
    if "gain" not in given and "efficiency" not in given:
        message = "Add gain (such as gain: 45.9 dBi), efficiency (such as 60%), or both."
        yield error("missing-key", message, "gain")


def _without_aperture(given: Mapping[str, object], kind: str) -> Iterator[Problem]:
    if "gain" not in given:
        yield error("missing-key", f"A {kind} antenna needs its gain: gain: 12 dBi.", "gain")
    for key in (*(key for shape in _SHAPES for key in shape), "efficiency"):
        if key in given:
            message = f"A {kind} antenna has no aperture, so {key} is not used. Remove it."
            yield warning("unused-key", message, key)


def _keys_of_other_types(given: Mapping[str, object], kind: str) -> Iterator[Problem]:
    if kind != "panel" and given.get("max_scan"):
        message = f"max_scan is for a steered panel, not a {kind}. Remove it, or use type: panel."
        yield error("conflicting-keys", message, "max_scan")
    if kind != "yagi" and "length" in given:
        message = f"length is a Yagi's boom, and a {kind} does not use it. Remove it"
        yield warning("unused-key", f"{message}, or use type: yagi.", "length")
    if kind == "compact" and given.get("no_transmit"):
        message = (
            "A compact antenna is taken to radiate every way, so this lowers nothing. Remove it, "
            "or use type: yagi."
        )
        yield warning("unused-key", message, "no_transmit")


def _power(given: Mapping[str, object]) -> Iterator[Problem]:
    if not any(key in given for key in _POWERS):
        message = (
            "The antenna has no power. Add amplifier_power (such as amplifier_power: 750 W), "
            "feed_power or eirp."
        )
        yield error("missing-key", message, "amplifier_power")
        return
    for key, neutral in (("line_loss", 0), ("amplifiers", 1)):
        if "amplifier_power" not in given and given.get(key, neutral) != neutral:
            message = (
                f"{key} goes with amplifier_power only: feed_power and eirp include it already. "
                "Remove it, or give amplifier_power instead."
            )
            yield error("conflicting-keys", message, key)


def _duty_cycle(given: Mapping[str, object]) -> Iterator[Problem]:
    if given.get("duty_cycle") in (None, 1):
        if "longest_transmission" in given and "duty_cycle" not in given:
            message = "Without duty_cycle the levels are for continuous transmission. Remove it."
            yield warning("unused-key", message, "longest_transmission")
        return
    rule = "47 CFR 1.1307(b)(2) allows a duty cycle only where an inherent mechanism limits it"
    if "duty_cycle_basis" not in given:
        message = f"{rule}. Name it in duty_cycle_basis, or remove duty_cycle."
        yield error("duty-cycle-basis", message, "duty_cycle")
    elif usage := _USAGE.search(str(given["duty_cycle_basis"])):
        message = f'"{usage[0]}" describes use, but {rule}. Name that, or remove duty_cycle.'
        yield error("duty-cycle-basis", message, "duty_cycle_basis")
