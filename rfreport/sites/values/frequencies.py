"""The value of `frequency`: one frequency, a range, or the ranges of a split band."""

import re

from ...messages import input_values as messages
from . import remarks, units
from .text import from_scalar, text_or_none
from .units import BadValueError

_MAX_RANGES = 12


def frequency(value: object) -> units.Band:
    """The ranges of a split band may be given as a list, or together in one text."""
    if not isinstance(value, list | tuple):
        return _checked_range(
            from_scalar(_split_band)(value) or from_scalar(remarks.annotated_band)(value)
        )
    if not 0 < len(value) <= _MAX_RANGES:
        raise BadValueError(messages.band_count(_MAX_RANGES))
    parts = []
    for number, each in enumerate(value, 1):
        try:
            parts.append(from_scalar(remarks.annotated_band)(each))
        except BadValueError as fault:
            raise fault.about(messages.list_entry(number, text_or_none(each))) from None
    return _checked_range(units.joined(parts))


def _split_band(text: str) -> units.Band | None:
    """Read text such as "27.5-29.1, 29.5-30 GHz", or return None if it is no list of ranges."""
    pieces = re.split(r"(?i), |; ?| and | ?[&/] ?| ?\+ ", units.tidy(text.replace("\n", "; ")))
    unit = re.search(r"(?i)[kmg]hz$", pieces[-1])
    if not (unit and 1 < len(pieces) <= _MAX_RANGES):
        return None
    try:
        parts = [units.band(each + f" {unit[0]}" * each[-1:].isdigit()) for each in pieces]
    except BadValueError:
        return None
    return units.joined(parts) if all(part.is_range for part in parts) else None


def _checked_range(band: units.Band) -> units.Band:
    # A value in GHz that is a thousand times too high was meant as MHz, or has a decimal comma.
    ends = [mhz / 1000 for mhz in dict.fromkeys((band.low_mhz, band.high_mhz))]
    is_too_high = 1000 <= ends[0] <= ends[-1] <= units.HIGHEST_FREQUENCY_MHZ
    if is_too_high and band.typed.endswith("GHz") and not band.split:
        raise BadValueError(messages.megahertz_as_gigahertz(ends))
    if band.low_mhz < 0.3 or band.high_mhz > units.HIGHEST_FREQUENCY_MHZ:
        raise BadValueError(messages.frequency_range())
    return band
