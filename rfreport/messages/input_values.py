"""Why one value cannot be read.

A parser knows what is wrong, and only its caller knows how the value was typed and where it
stands. So each message has a `subject`, which `about` fills in afterward. Each has at most two
sentences, because a sheet appends a third.
"""

from collections.abc import Sequence

from . import Audience, Message, listed, message, phrase, quoted


@phrase
def value(to: Audience, text: str | None = None) -> str:
    return "This value" if text is None else f"The value {quoted(text)}"


@phrase
def list_entry(to: Audience, number: int, text: str | None) -> str:
    return f"Entry {number} of the list" + (f" ({quoted(text)})" if text else "")


@phrase
def corner_value(to: Audience, number: int, text: str | None) -> str:
    return f"The value {quoted(text)} in corner {number}" if text else f"A value in corner {number}"


@phrase
def corner(to: Audience, number: int, text: str) -> str:
    return f"Corner {number} ({quoted(text)})"


@phrase
def zone(to: Audience, number: int, text: str) -> str:
    return f"Transmit-inhibit zone {number} ({quoted(text)})"


@phrase
def zone_value(to: Audience, number: int, text: str) -> str:
    return f"A value in transmit-inhibit zone {number} ({quoted(text)})"


THIS = value()


def about(problem: Message, subject: Message) -> Message:
    """The innermost caller is the most exact, so a subject that is already set stays."""
    return Message(problem.wording, {"subject": subject, **problem.parameters})


# Numbers and units


@message("bad-value")
def not_a_number(to: Audience, example: str, subject: Message = THIS) -> str:
    return f"{subject} is not a number in a recognized format. Enter a value such as {example}."


@message("bad-value")
def several_decimal_points(to: Audience, subject: Message = THIS) -> str:
    return f"{subject} is not a number. Use at most one decimal point."


@message("out-of-range")
def extreme_exponent(to: Audience, subject: Message = THIS) -> str:
    return f"{subject} is too large or too small to be a physical quantity. Check the exponent."


@message("missing-unit")
def missing_unit(to: Audience, number: str, units: Sequence[str], subject: Message = THIS) -> str:
    examples = listed((f'"{number} {unit}"' for unit in units), "or")
    return f"{subject} has no unit. Include the unit, for example {examples}."


@message("unknown-unit")
def wrong_unit(to: Audience, units: Sequence[str], subject: Message = THIS) -> str:
    options = listed(units, "or").replace("m2", to.either(terminal="m2", app="m²"))
    return f"{subject} has a unit that is not recognized for this quantity. Use {options}."


@message("bad-value")
def unclear_sign(to: Audience, subject: Message = THIS) -> str:
    return (
        f"{subject} could be positive or negative. Enter a single number, with a minus sign if it "
        "is negative."
    )


@message("bad-value")
def fraction_or_percentage(to: Audience, subject: Message = THIS) -> str:
    return f"{subject} could be a fraction or a percentage. Enter it as a percentage with a % sign."


@message("unknown-unit")
def not_a_percentage(to: Audience, subject: Message = THIS) -> str:
    return (
        f"{subject} is not a percentage. Enter a percentage of the general population limit, for "
        "example 20%."
    )


@message("bad-value")
def not_a_whole_number(to: Audience, low: int, high: int, subject: Message = THIS) -> str:
    return f"{subject} is not valid here. Enter a whole number from {low} to {high:,}."


# Ranges


@message("out-of-range")
def out_of_range(to: Audience, low: str, high: str, subject: Message = THIS) -> str:
    return f"{subject} is out of range. Enter a value from {low} to {high}."


@message("out-of-range")
def not_positive(to: Audience, subject: Message = THIS) -> str:
    return f"{subject} is out of range. Enter a value greater than zero."


@message("implausible-size")
def implausible_size(to: Audience, subject: Message = THIS) -> str:
    return f"{subject} is not a plausible size for an antenna or its parts. Check the unit."


@message("out-of-range")
def mounting_height_range(to: Audience, subject: Message = THIS) -> str:
    return f"{subject} is out of range. Enter a height from 0 to 700 m above the ground."


@message("out-of-range")
def height_range(to: Audience, subject: Message = THIS) -> str:
    return (
        f"{subject} is out of range. Enter a height no more than 700 m above or below the ground "
        "at the antenna."
    )


@message("out-of-range")
def offset_range(to: Audience, subject: Message = THIS) -> str:
    return f"{subject} is out of range. Enter a position within 100 km of the site origin."


@message("out-of-range")
def gain_range(to: Audience, subject: Message = THIS) -> str:
    return f"{subject} is out of range. Enter a gain from -20 to 90 dBi, not a numeric ratio."


@message("out-of-range")
def loss_range(to: Audience, subject: Message = THIS) -> str:
    return f"{subject} is out of range. Enter the loss as a positive number, from 0 to 30 dB."


@message("out-of-range")
def shielding_range(to: Audience, subject: Message = THIS) -> str:
    return (
        f"{subject} is out of range. Enter a value from 0 to 30 dB, which is the most shielding "
        "that can be claimed."
    )


@message("out-of-range")
def fraction_range(to: Audience, low: str, example_percent: int, subject: Message = THIS) -> str:
    return (
        f"{subject} is out of range. Enter a value from {low} to 100%, for example "
        f"{example_percent}% or {example_percent / 100:g}."
    )


@message("out-of-range")
def min_elevation_range(to: Audience, subject: Message = THIS) -> str:
    return (
        f"{subject} is out of range. Enter an angle from 0.1 to 90 degrees, or from -30 to 90 "
        "degrees for a terminal in motion."
    )


@message("out-of-range")
def scan_range(to: Audience, subject: Message = THIS) -> str:
    return f"{subject} is out of range. Enter an angle from 0 to 75 degrees from broadside."


@message("out-of-range")
def bearing_range(to: Audience, subject: Message = THIS) -> str:
    return (
        f"{subject} is out of range. Enter an angle from 0 to 360 degrees, measured clockwise "
        "from true north."
    )


@message("out-of-range")
def minutes_range(to: Audience, subject: Message = THIS) -> str:
    return (
        f"{subject} has 60 or more minutes or seconds of arc. Enter an angle such as 12°30' or "
        "12.5 deg."
    )


# Power


@message("ambiguous-unit")
def dbw_or_dbm(to: Audience, number: str, subject: Message = THIS) -> str:
    return f'{subject} could be in dBW or in dBm. Enter "{number} dBW" or "{number} dBm".'


@message("ambiguous-unit")
def milliwatts_or_megawatts(to: Audience, subject: Message = THIS) -> str:
    return f"{subject} could be in milliwatts or in megawatts. Write the unit as mW or MW."


@message("out-of-range")
def extreme_decibels(to: Audience, subject: Message = THIS) -> str:
    return f"{subject} is not a physically possible power. If the number is in watts, use W."


@message("power-not-positive")
def power_not_positive(to: Audience, subject: Message = THIS) -> str:
    return (
        f"{subject} is not a positive power. Enter a power greater than zero or, if the number is "
        "in decibels, use dBW or dBm."
    )


@message("out-of-range")
def implausible_power(to: Audience, subject: Message = THIS) -> str:
    return f"{subject} is more power than any earth station amplifier delivers. Check the unit."


# Frequency


@message("bad-value")
def reversed_band(to: Audience, subject: Message = THIS) -> str:
    return f"{subject} gives the higher frequency first. Start the range with the lower frequency."


@message("frequency-out-of-range")
def frequency_range(to: Audience, subject: Message = THIS) -> str:
    return (
        f"{subject} is outside the range that can be evaluated, 0.3 MHz to 300 GHz. Check the unit."
    )


@message("frequency-out-of-range")
def megahertz_as_gigahertz(to: Audience, ends_mhz: Sequence[float], subject: Message = THIS) -> str:
    in_ghz = "-".join(f"{mhz / 1000:.10g}" for mhz in ends_mhz)
    in_mhz = "-".join(f"{mhz:,.10g}" for mhz in ends_mhz)
    return (
        f"{subject} is above 300 GHz, the highest frequency that can be evaluated. You probably "
        f"mean {in_ghz} GHz or {in_mhz} MHz, so enter one of those."
    )


@message("bad-value")
def band_count(to: Audience, most: int, subject: Message = THIS) -> str:
    return f"{subject} lists too many frequency ranges, or none. List from 1 to {most} ranges."


@message("conflicting-values")
def bands_far_apart(to: Audience, subject: Message = THIS) -> str:
    return (
        f"{subject} includes bands that are too far apart to have the same gain. List only the "
        f"transmit ranges, and enter each band with its own gain under {to.key('bands')}."
    )


@message("conflicting-values")
def two_frequencies(to: Audience, subject: Message = THIS) -> str:
    ranges = "27.5-29.1 GHz, 29.5-30 GHz"
    return (
        f"{subject} contains two different frequencies. Enter each transmit band under "
        f"{to.key('bands')} or, for a split band, list its ranges, for example "
        f"{to.either(terminal=f'[{ranges}]', app=ranges)}."
    )


@message("band-name")
def band_without_frequency(to: Audience, example: str, subject: Message = THIS) -> str:
    return (
        f"{subject} names a band, but the calculation requires a frequency. Enter the transmit "
        f"frequency or range, for example {example}."
    )


@message("conflicting-values")
def frequency_outside_named_band(to: Audience, subject: Message = THIS) -> str:
    return (
        f"{subject} gives a frequency that is outside the band it names. Correct the frequency or "
        "the band name."
    )


# Positions and directions


@message("bad-value")
def bad_coordinate(to: Audience, coordinate: str, example: str, subject: Message = THIS) -> str:
    return f"{subject} is not a valid {coordinate}. Enter a value such as {example}."


@message("bad-value")
def arc_without_hemisphere(to: Audience, subject: Message = THIS) -> str:
    return (
        f"{subject} is not a satellite longitude or arc marked east or west. Enter one or two "
        "longitudes with E or W, for example 101W, or 60W to 143W."
    )


@message("too-many-values")
def bad_outline(to: Audience, most: int, subject: Message = THIS) -> str:
    return f"{subject} cannot be used as an outline. Enter a list of at most {most:,} corners."


@message("too-many-values")
def bad_positions(to: Audience, most: int, subject: Message = THIS) -> str:
    return f"{subject} cannot be used. Enter a list of at most {most:,} antenna positions."


@message("bad-value")
def corner_not_a_pair(to: Audience, subject: Message = THIS) -> str:
    example = to.either(terminal="[10 m, -5 m]", app="10 m, -5 m")
    return (
        f"{subject} is not a pair of distances. Enter the distances east and north of the site "
        f"origin, for example {example}."
    )


@message("bad-value")
def too_few_corners(to: Audience, subject: Message = THIS) -> str:
    return f"{subject} does not enclose an area. Enter at least three different corners."


def _zone_example(to: Audience) -> str:
    example = to.either(terminal="{azimuth: 150 to 210, below: 60}", app="150 to 210 below 60")
    return f"Enter an azimuth range and an optional elevation limit, for example {example}."


@message("too-many-values")
def too_many_zones(to: Audience, most: int, subject: Message = THIS) -> str:
    return f"{subject} lists more than {most} transmit-inhibit zones. Combine some of them."


@message("bad-value")
def unreadable_zone(to: Audience, subject: Message = THIS) -> str:
    return f"{subject} is not in a recognized format. {_zone_example(to)}"


@message("unknown-key")
def unknown_zone_key(to: Audience, key: str, subject: Message = THIS) -> str:
    return f"{subject} contains the unrecognized key {quoted(key, 40)}. {_zone_example(to)}"


@message("missing-key")
def zone_without_azimuth(to: Audience, subject: Message = THIS) -> str:
    return f"{subject} has no azimuth range. {_zone_example(to)}"


@message("bad-value")
def zone_without_width(to: Audience, subject: Message = THIS) -> str:
    return (
        f"{subject} covers only a single azimuth. Enter both ends of the range in clockwise "
        "order, for example 150 to 210."
    )


@message("out-of-range")
def zone_elevation_range(to: Audience, subject: Message = THIS) -> str:
    return (
        f'{subject} has an elevation limit that is out of range. After "below", enter an angle '
        "from -30 to 90 degrees."
    )


# Text, choices and lists


@message("bad-value")
def not_a_single_value(to: Audience, subject: Message = THIS) -> str:
    return f"{subject} is a list or a group of keys. Enter a single value."


@message("bad-value")
def control_character(to: Audience, code_point: int, subject: Message = THIS) -> str:
    return (
        f"{subject} contains an invisible control character (U+{code_point:04X}). Delete the "
        "character, or retype the text."
    )


@message("bad-value")
def text_length(to: Audience, length: int, most: int, subject: Message = THIS) -> str:
    return f"{subject} has {length:,} characters. Enter from 1 to {most:,} characters."


@message("bad-value")
def too_many_lines(to: Audience, most: int, subject: Message = THIS) -> str:
    return f"{subject} has too many lines. Shorten it to {most} lines or fewer."


@message("too-many-values")
def too_many_paragraphs(to: Audience, count: int, most: int, subject: Message = THIS) -> str:
    return f"{subject} has {count:,} entries, and the maximum is {most}. Combine or remove some."


@message("bad-value")
def not_a_file_name(to: Audience, subject: Message = THIS) -> str:
    return (
        f"{subject} does not name a file. Enter the file's name with its extension, for example "
        "filed/truck.yaml or filed/truck.pdf."
    )


@message("bad-value")
def unsupported_picture(to: Audience, subject: Message = THIS) -> str:
    return (
        f"{subject} does not name a supported type of picture. Save the picture as JPEG, PNG or "
        "SVG, and use that file."
    )


@message("bad-value")
def unknown_choice(to: Audience, options: Sequence[str], subject: Message = THIS) -> str:
    return f"{subject} is not one of the available choices. Use {listed(options, 'or')}."


@message("bad-value")
def not_yes_or_no(to: Audience, subject: Message = THIS) -> str:
    action = to.either(
        terminal="Enter true or false", app="Select or clear the box (in a sheet, enter yes or no)"
    )
    return f"{subject} is not a yes or no answer. {action}."


@message("bad-value")
def unclear_access_restriction(to: Audience, subject: Message = THIS) -> str:
    action = to.either(
        terminal="Enter true, false, or a sentence", app="Remove it, or enter a sentence"
    )
    return (
        f"{subject} does not state whether access is restricted. {action} that describes the "
        "restriction."
    )


@message("bad-value")
def unknown_review_item(to: Audience, codes: Sequence[str], subject: Message = THIS) -> str:
    return (
        f"{subject} includes a code that does not belong to a review item. Use "
        f"{listed(codes, 'or')}."
    )


@message("unknown-format")
def unknown_format(to: Audience, subject: Message = THIS) -> str:
    return (
        f"{subject} is not a file format that this version of rfreport can read. Set "
        f"{to.key('format')} to 1, or upgrade rfreport."
    )


@message("bad-value")
def unusable(to: Audience, detail: str, subject: Message = THIS) -> str:
    """For a refusal by pydantic that has no wording of its own here."""
    return f"{subject} cannot be used here ({detail}). Correct or remove it."


# Remarks beside a value, as a data sheet has them


@message("conflicting-values")
def two_values(to: Audience, first: str, second: str, subject: Message = THIS) -> str:
    return (
        f"{subject} contains two values, {first} and {second}, and the second is not a unit "
        "conversion of the first. Keep only the correct value."
    )


@message("unclear-remark")
def has_tolerance(to: Audience, subject: Message = THIS) -> str:
    return (
        f"{subject} includes a tolerance. Enter a single value, at the end of the range that "
        "gives the highest exposure."
    )


@message("unclear-remark")
def frequency_has_tolerance(to: Audience, subject: Message = THIS) -> str:
    return (
        f"{subject} includes a tolerance. Enter the lowest and highest frequencies, for example "
        "14.0-14.5 GHz."
    )


@message("unclear-remark")
def unclear_remark(to: Audience, instruction: Message, subject: Message = THIS) -> str:
    return f"{subject} includes a remark that could change its meaning. {instruction.text(to)}"


@phrase
def enter_all_carriers(to: Audience) -> str:
    return "Enter the total for all carriers."


def _field(to: Audience, key: str) -> str:
    """A key such as `count` would otherwise read as an ordinary word."""
    return to.either(terminal=f"the key {key}", app=to.key(key))


@phrase
def enter_one_amplifier(to: Audience) -> str:
    return (
        f"Enter only the power of one amplifier, and use {_field(to, 'amplifiers')} for the "
        "number that transmit at the same time."
    )


@phrase
def enter_one_value(to: Audience) -> str:
    return (
        f"Enter a single value, and use {_field(to, 'amplifiers')} for several amplifiers, "
        f"{_field(to, 'count')} for several antennas, or {to.keys(['major_axis', 'minor_axis'])} "
        "for an elliptical aperture."
    )


@phrase
def enter_maximum_power(to: Audience) -> str:
    return "Enter the maximum power that can be transmitted."


@phrase
def enter_power_without_backoff(to: Audience) -> str:
    return (
        "Enter the maximum power that can be transmitted, with no back-off unless the equipment "
        "enforces it."
    )


@phrase
def enter_transmit_value(to: Audience) -> str:
    return "Enter the transmit value, not the receive value."


@phrase
def enter_diameter(to: Audience) -> str:
    return "Enter the diameter, not the radius or the circumference."


@phrase
def enter_distance_from_center(to: Audience) -> str:
    return "Enter the shortest distance from the center, not the size of the whole enclosure."


@phrase
def enter_height_above_surface(to: Audience) -> str:
    return "Enter the height above the surface on which the antenna stands."


@phrase
def enter_isotropic_value(to: Audience) -> str:
    return "Enter the value relative to an isotropic antenna (EIRP or dBi)."


@phrase
def enter_worst_case(to: Audience) -> str:
    return "Enter the worst case as a single value with no remark."
