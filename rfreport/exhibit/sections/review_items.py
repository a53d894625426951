"""Inputs that look like errors: why each was questioned, and that the user has confirmed it."""

import math
from collections.abc import Iterator

from markupsafe import Markup

from ...hazard.compliance.reasons import Reason
from ...messages import templates as messages
from ..templates import template_error
from .writer import AVERAGING_TIMES, Writer


def confirmations(w: Writer) -> Iterator[Markup]:
    yield from dict.fromkeys(worded(w, "confirmed", item) for item in w.analysis.verdict.confirmed)


def worded(w: Writer, prefix: str, item: Reason) -> Markup:
    """The statement PREFIX_CODE, with the values that any review item has.

    `details` holds the parameters of the item's message, so a new item needs no code here.
    """
    antenna, value = item.antenna, item.value
    name = f"{prefix}_{item.code.replace('-', '_')}"
    if name not in w.statements:  # stop, since no general statement would be true of every item
        raise template_error(messages.no_statement_for(item.code))
    text = w.say(
        name,
        text=value,
        details=item.details,
        efficiency=f"{math.floor(1000 * value) / 10:g}%" if isinstance(value, float) else "",
        frequency=antenna and w.fmt.specified_band(antenna.inputs.frequency),
        location=item.place and w.location(item.place),
        averaging_time=AVERAGING_TIMES["occupational"],
    )
    if not antenna or len(w.analysis.antennas) == 1:
        return text
    if antenna.entry.positions[1:] or antenna.entry.bands[1:]:
        in_band = [each for each in w.analysis.antennas if item.field.startswith(each.path + ".")]
        in_entry = [each for each in w.analysis.antennas if each.entry_index == antenna.entry_index]
        return w.about(in_band or in_entry, text)
    return w.say("for_antennas", antennas=w.antenna(antenna), text=text)
