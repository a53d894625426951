"""Keys that are unknown, missing, unused or in conflict with one another."""

from collections.abc import Sequence

from . import Audience, listed, message, quoted

_ANTENNAS = {
    "dish": "a dish antenna",
    "panel": "a panel antenna",
    "compact": "a compact antenna",
    "yagi": "a Yagi antenna",
}
_SECTIONS = {
    "": "with the station's own keys, such as name, which are not indented",
    "antennas": "in an entry under antennas",
    "mitigation": "under mitigation",
    "places": "in an entry under places",
    "areas": "in an entry under areas",
    "photos": "in an entry under photos",
    "backdrop": "under backdrop",
    "filed": "under the filed key of an antenna",
}
_ENTRIES = {"places": "evaluation points", "photos": "pictures"}
_DUTY_CYCLE_RULE = "47 CFR 1.1307(b)(2) allows a duty cycle only if an inherent mechanism limits it"


def _set_type(to: Audience, antenna_type: str) -> str:
    return f"set {to.key('type')} to {to.choice('type', antenna_type)}"


# The structure of the file. These are about its own text, so the app shows the keys too.


@message("bad-structure")
def not_a_section(to: Audience, example_key: str) -> str:
    return (
        "A group of keys and values is expected here. Write each key on its own line, followed by "
        f'a colon and its value, for example "{example_key}: ...".'
    )


@message("unknown-key")
def misplaced_key(to: Audience, key: str, section: str) -> str:
    return (
        f"The key {quoted(key)} is in the wrong part of the file. It belongs "
        f"{_SECTIONS[section]}. Move it there, or correct its indentation."
    )


@message("unknown-key")
def misspelled_key(to: Audience, key: str, suggestion: str) -> str:
    return f"The key {quoted(key)} is not recognized. Did you mean {suggestion}?"


@message("unknown-key")
def unknown_key(to: Audience, key: str, known: Sequence[str]) -> str:
    return (
        f"The key {quoted(key)} is not recognized. Remove it, or use one of these keys: "
        f"{listed(known, 'or')}."
    )


@message("too-many-values")
def too_many_entries(to: Audience, key: str, count: int, most: int) -> str:
    grouping = f", or enter identical antennas once and give their number in {to.key('count')}"
    return (
        f"The site has {count:,} {_ENTRIES.get(key, key)}, and the maximum is {most}. Divide it "
        f"into several sites{grouping if key == 'antennas' else ''}."
    )


# Missing values


@message("missing-key")
def missing_value(to: Audience, key: str, hint: str) -> str:
    """`hint` is the key's description, which is a noun phrase."""
    action = f"Enter the {hint[:1].lower()}{hint[1:]}"
    if key == "file":
        action = to.either(terminal=action, app="Choose a picture.")
    return f"A value is required for {to.key(key)}. {action}"


@message("missing-key")
def no_antenna(to: Audience) -> str:
    action = to.either(terminal='Add "antennas:" with at least one entry', app="Add at least one")
    return f"The site has no antenna. {action}."


@message("missing-key")
def incomplete_pair(to: Audience, keys: Sequence[str], missing: str) -> str:
    return (
        f"The values of {to.keys(keys)} must be given together. Enter a value for "
        f"{to.key(missing)}."
    )


@message("missing-key")
def no_aperture_size(to: Audience) -> str:
    return (
        f"The size of the antenna is missing. Enter a value for {to.key('diameter')}, for example "
        f"2.4 m. For an elliptical aperture, use {to.keys(['major_axis', 'minor_axis'])} instead; "
        f"for a rectangular one, use {to.keys(['width', 'height'])}."
    )


@message("missing-key")
def no_gain_or_efficiency(to: Audience) -> str:
    return (
        "The antenna has neither a gain nor an aperture efficiency. Enter a value for "
        f"{to.key('gain')} (for example 45.9 dBi), {to.key('efficiency')} (for example 60%), or "
        "both."
    )


@message("missing-key")
def no_gain(to: Audience, antenna_type: str) -> str:
    return (
        f"The gain is required for {_ANTENNAS[antenna_type]}. Enter a value for {to.key('gain')}, "
        "for example 12 dBi."
    )


@message("missing-key")
def no_power(to: Audience) -> str:
    return (
        f"The transmit power is missing. Enter a value for {to.key('amplifier_power')} (for "
        f"example 750 W), {to.keys(['feed_power', 'eirp'], 'or')}."
    )


@message("missing-key")
def no_location(to: Audience) -> str:
    return (
        "The location of this evaluation point is missing. Enter a value for "
        f"{to.key('distance')}, for example 40 m. Alternatively, use "
        f"{to.keys(['east', 'north'])}, or {to.keys(['latitude', 'longitude'])}."
    )


@message("missing-key")
def no_area_shape(to: Audience) -> str:
    corners = to.either(
        terminal="its corners in outline, for example [[0 m, 0 m], [20 m, 0 m], [20 m, 10 m]]",
        app=f"at least three points in {to.key('outline')}",
    )
    return (
        f"The shape of this area is missing. Enter {corners}. For a circular area, use "
        f"{to.key('radius')} instead."
    )


# Values that contradict each other


@message("conflicting-keys")
def several_apertures(to: Audience, keys: Sequence[str]) -> str:
    mounting = (
        " For the height of the antenna above the ground, use "
        f"{to.keys(['bottom_edge_height', 'center_height'], 'or')}."
    )
    return (
        f"The values of {to.keys(keys)} describe apertures of different shapes. Keep the "
        f"dimensions of only one shape.{mounting if 'height' in keys else ''}"
    )


@message("conflicting-keys")
def several_mounting_heights(to: Audience, keys: Sequence[str]) -> str:
    return (
        f"The mounting height is given by {to.keys(keys)}, which could contradict each other. "
        "Keep only one of them."
    )


@message("conflicting-keys")
def several_locations(to: Audience, keys: Sequence[str]) -> str:
    return (
        f"The location of this evaluation point is given in more than one way, by {to.keys(keys)}. "
        "Keep only one of them."
    )


@message("conflicting-keys")
def head_and_floor_height(to: Audience) -> str:
    head, floor = to.key("places.height"), to.key("floor_height")
    return (
        f"Both {head} and {floor} set the height of a person's head, which is assumed to be 2 m "
        "above the floor. Keep only one of them."
    )


@message("conflicting-keys")
def outline_and_circle(to: Audience, key: str) -> str:
    return (
        f"The shape of this area is fully defined by {to.key('outline')}, and {to.key(key)} "
        "applies only to a circular area. Remove one of them."
    )


@message("conflicting-keys")
def only_for_dish(to: Audience, key: str, antenna_type: str) -> str:
    return (
        f"The value of {to.key(key)} applies only to a dish, and this is "
        f"{_ANTENNAS[antenna_type]}. Remove the value, or {_set_type(to, 'dish')}."
    )


@message("conflicting-keys")
def scan_only_for_panel(to: Audience, antenna_type: str) -> str:
    return (
        f"The value of {to.key('max_scan')} applies only to an electronically steered panel, and "
        f"this is {_ANTENNAS[antenna_type]}. Remove the value, or {_set_type(to, 'panel')}."
    )


@message("conflicting-keys")
def only_with_amplifier_power(to: Audience, key: str) -> str:
    amplifier = to.key("amplifier_power")
    return (
        f"The value of {to.key(key)} can be used only with {amplifier}, because "
        f"{to.keys(['feed_power', 'eirp'])} already account for it. Remove the value, or give the "
        f"power as {amplifier} instead."
    )


# Values that have no effect


@message("unused-key")
def unused_surface_formula(to: Audience) -> str:
    return (
        "The 2P/A formula applies only to reflector antennas, so it was not used. Remove the "
        f"value of {to.key('surface_formula')}."
    )


@message("unused-key")
def unused_aperture_value(to: Audience, key: str, antenna_type: str) -> str:
    return (
        f"The value of {to.key(key)} was not used, because {_ANTENNAS[antenna_type]} has no "
        "aperture. Remove the value."
    )


@message("unused-key")
def unused_length(to: Audience, antenna_type: str) -> str:
    return (
        f"The value of {to.key('length')} was not used, because it describes the boom of a Yagi "
        f"and this is {_ANTENNAS[antenna_type]}. Remove the value, or {_set_type(to, 'yagi')}."
    )


@message("unused-key")
def unused_inhibit_zones(to: Audience) -> str:
    return (
        "A compact antenna is assumed to radiate in all directions, so transmit-inhibit zones do "
        f"not reduce the exposure. Remove the value of {to.key('no_transmit')}, or "
        f"{_set_type(to, 'yagi')}."
    )


@message("unused-key")
def unused_longest_transmission(to: Audience) -> str:
    return (
        f"The value of {to.key('longest_transmission')} was not used, because transmission is "
        f"assumed to be continuous unless {to.key('duty_cycle')} is given. Remove the value."
    )


@message("unused-key")
def unused_duty_cycle_basis(to: Audience) -> str:
    return (
        f"The text of {to.key('duty_cycle_basis')} was not used, because transmission is assumed "
        f"to be continuous unless {to.key('duty_cycle')} is given. Enter it, or remove the text."
    )


@message("unused-key")
def unused_shielding_basis(to: Audience) -> str:
    return (
        "The shielding is described but has no attenuation, so it does not reduce the exposure. "
        f"Enter a value for {to.key('shielding')} (for example 10 dB), or remove the text of "
        f"{to.key('shielding_basis')}."
    )


# Reductions that the exhibit must justify


@message("shielding-basis")
def no_shielding_basis(to: Audience, key: str) -> str:
    return (
        "The exhibit must state the basis for any shielding that is claimed. Describe it in "
        f'{to.key("shielding_basis")} (for example "A reinforced concrete roof lies between the '
        f'antenna and this location"), or remove the value of {to.key(key)}.'
    )


def _describe_mechanism(to: Audience) -> str:
    return (
        f"Describe that mechanism in {to.key('duty_cycle_basis')}, or remove the value of "
        f"{to.key('duty_cycle')}."
    )


@message("duty-cycle-basis")
def no_duty_cycle_basis(to: Audience) -> str:
    return f"No basis is given for the duty cycle. {_DUTY_CYCLE_RULE}. {_describe_mechanism(to)}"


@message("duty-cycle-basis")
def duty_cycle_from_usage(to: Audience, words: str) -> str:
    return (
        f"The wording {quoted(words)} describes how the station is used, but {_DUTY_CYCLE_RULE}. "
        f"{_describe_mechanism(to)}"
    )
