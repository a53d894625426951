"""Rounding for print, which never makes a result look more favorable than it is."""

import math
from collections.abc import Iterable
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Context, Decimal

from .steps import Rounding

_MODES = {"nearest": ROUND_HALF_UP, "up": ROUND_CEILING, "down": ROUND_FLOOR}


def significant(value: float, digits: int, rounding: Rounding = "nearest") -> Decimal:
    if value == 0:
        return Decimal(0)
    # Without this, floating-point noise would round 2.4000000000000004 up to 2.401.
    text = repr(value) if rounding == "nearest" else f"{value:.13g}"
    rounded = Context(prec=digits, rounding=_MODES[rounding]).create_decimal(text)
    return rounded.quantize(Decimal(1).scaleb(rounded.adjusted() - digits + 1))


def result_digits(value: float, digits: int) -> int:
    """Use at least three digits from 100 up, since 104 would otherwise print as 100."""
    return max(digits, 3) if abs(value) >= 100 else digits


def distinct_from(value: float, digits: int, thresholds: Iterable[float]) -> Decimal:
    """Round, adding digits until the result is on the same side of each threshold as the value."""
    limits = list(thresholds)
    for more in range(digits, 17):
        rounded = significant(value, more)
        if all((float(rounded) > limit) == (value > limit) for limit in limits):
            return rounded
    return Decimal(repr(value))


def plain(value: float, digits: int = 4, rounding: Rounding = "nearest") -> str:
    """A number for a message: no exponent and no trailing zeros."""
    return f"{significant(value, digits, rounding).normalize():f}"


def rounded_down(value: float, digits: int) -> Decimal:
    """Round down to significant digits, with no trailing zeros."""
    return Decimal(plain(value, digits, "down"))


def rounded_up(value: float, places: int, digits: int) -> Decimal:
    """Round up to decimal places, or to significant digits if that gives fewer places."""
    places = min(places, result_digits(value, digits) - 1 - math.floor(math.log10(value)))
    return Decimal(f"{value:.13g}").quantize(Decimal(1).scaleb(-places), ROUND_CEILING)


def round_up_distance(meters: float, digits: int) -> Decimal:
    """Round a distance up for measuring on site: to 1 cm under 1 m, and to 10 cm under 1 km."""
    if not meters:
        return Decimal(0)
    return rounded_up(meters, 2 if meters < 1 else 1 if meters < 1000 else 0, digits)
