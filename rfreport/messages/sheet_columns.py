"""Columns of a sheet that were ignored and could matter, and the file that maps their headings."""

from . import Audience, Message, message, phrase, quoted
from .input_values import THIS

_MAP = "_headings.yaml"


def _map_or_dismiss(to: Audience, heading: str) -> str:
    return to.either(
        terminal=(
            f"Give the key that {quoted(heading)} stands for in {_MAP} beside the sheet, or start "
            "the heading with an underscore (_) if the column does not matter."
        ),
        app="Choose “Map columns” to say what the column means, or that it does not matter.",
    )


# Review items. Each has the `heading` and the cell's `text`, which its confirmation records.


@message("ignored-column")
def ignored_measurement(to: Audience, heading: str, text: str) -> str:
    return (
        f"The value {quoted(text)} could affect compliance, but it was ignored because the "
        f"heading {quoted(heading)} is not recognized. {_map_or_dismiss(to, heading)}"
    )


@message("ignored-column")
def measurement_without_heading(to: Audience, heading: str, text: str) -> str:
    return (
        f"The value {quoted(text)} could affect compliance, but it was ignored because its column "
        "has no heading. Add a heading, or delete the value."
    )


@message("ignored-column")
def overruled_value(to: Audience, heading: str, text: str, key: str) -> str:
    return (
        f"The value {quoted(text)} under {quoted(heading)} could affect compliance, but it was "
        f"ignored because another column gives {to.key(key)}. Keep the correct column, and delete "
        "the other or start its heading with an underscore (_)."
    )


@message("ignored-column")
def unusable_cell(to: Audience, heading: str, text: str, reason: Message) -> str:
    first = reason.text(to)
    return f"The cell under {quoted(heading)} was ignored: {first[:1].lower()}{first[1:]}"


@message("ignored-column")
def ignored_in_source_row(to: Audience, heading: str, text: str, key: str) -> str:
    then = to.either(terminal=f"remove it from {key}", app="then confirm this review item")
    return (
        f"This station was made from a sheet in which the value {quoted(text)} under "
        f"{quoted(heading)} was ignored. If it affects compliance, enter it in the correct field "
        f"and {then}."
    )


@message("ignored-column")
def ambiguous_kind(to: Audience, heading: str, text: str) -> str:
    return (
        f"The station kind {quoted(text)} was ignored, because this row specifies signs and "
        'training, which indicate an attended station. Enter "transportable" for a truck that '
        'transmits while parked, or "VMES" for a terminal in motion.'
    )


@phrase
def barrier_without_height(to: Audience, subject: Message = THIS) -> str:
    return (
        f"{subject} is a barrier distance, which cannot be evaluated without the height of the "
        'antenna. Enter that in a column headed "Center Height".'
    )


# The heading map


@message("bad-heading-map")
def heading_map_structure(to: Audience) -> str:
    return (
        f"The file {_MAP} must have one line for each heading. Write the heading, a colon and "
        'its meaning, for example "Fence: barrier (ft)" or "Cable Run: ignore".'
    )


@message("bad-heading-map")
def unknown_meaning(to: Audience, heading: str, meaning: str) -> str:
    return (
        f"In {_MAP}, the meaning {quoted(meaning)} for the heading {quoted(heading)} is not "
        'recognized. Enter a site-file key with an optional unit, such as "barrier (ft)", or '
        '"ignore".'
    )


@message("bad-heading-map")
def two_units(to: Audience, heading: str, unit: str) -> str:
    return (
        f"The heading {quoted(heading)} has a unit of its own, which differs from {quoted(unit)}. "
        "Leave the unit out of its meaning."
    )


@message("bad-heading-map")
def heading_map_not_editable(to: Audience) -> str:
    return (
        f"The layout of {_MAP} does not allow this change. Edit the file in a text editor, with "
        "one heading on each line."
    )
