"""Positions east and north of the site origin: one offset, a list of antennas, an outline."""

import re

from ...messages import input_values as messages
from . import units
from .text import from_scalar, text_or_none
from .units import BadValueError

MAX_CORNERS = 1000
MAX_POSITIONS = 500


def _split_pairs(value: object) -> object:
    if isinstance(value, str):
        return [part for part in re.split(r"[;\n]|\]\s*,|\)\s*,", value) if part.strip()]
    return value


def antenna_positions(value: object) -> tuple[tuple[float, float], ...]:
    """Positions are written in the same way as the corners of an outline."""
    value = _split_pairs(value)
    if not isinstance(value, list | tuple) or len(value) > MAX_POSITIONS:
        raise BadValueError(messages.bad_positions(MAX_POSITIONS))
    positions = []
    for number, entry in enumerate(value, 1):
        pair = entry.strip("[]() ").split(",") if isinstance(entry, str) else entry
        try:
            if not isinstance(pair, list | tuple) or len(pair) != 2:
                raise BadValueError(messages.corner_not_a_pair())
            positions.append((from_scalar(offset_m)(pair[0]), from_scalar(offset_m)(pair[1])))
        except BadValueError as fault:
            typed = ", ".join(map(str, entry)) if isinstance(entry, list | tuple) else str(entry)
            raise fault.about(messages.list_entry(number, typed.strip())) from None
    return tuple(positions)


def outline(value: object) -> tuple[tuple[float, float], ...]:
    """Read a list of [east, north] pairs, or text with a semicolon or a line for each corner."""
    value = _split_pairs(value)
    if not isinstance(value, list | tuple) or len(value) > MAX_CORNERS:
        raise BadValueError(messages.bad_outline(MAX_CORNERS))
    corners = []
    for number, corner in enumerate(value, 1):
        pair = corner.strip("[]() ").split(",") if isinstance(corner, str) else corner
        if not isinstance(pair, list | tuple) or len(pair) != 2:
            typed = ", ".join(map(str, corner)) if isinstance(corner, list | tuple) else str(corner)
            raise BadValueError(messages.corner_not_a_pair(messages.corner(number, typed.strip())))
        corners.append((_corner_offset(number, pair[0]), _corner_offset(number, pair[1])))
    if len(set(corners)) < 3:
        raise BadValueError(messages.too_few_corners())
    return tuple(corners)


def _corner_offset(number: int, value: object) -> float:
    try:
        return from_scalar(offset_m)(value)
    except BadValueError as fault:
        raise fault.about(messages.corner_value(number, text_or_none(value))) from None


def offset_m(text: str) -> float:
    if re.fullmatch(r"[+-]?0+(\.0*)?", text):  # zero is the same in every unit
        return 0.0
    meters = units.length_m(text)
    if abs(meters) > 100_000:
        raise BadValueError(messages.offset_range())
    return meters
