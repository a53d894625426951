"""Parse the text of a candidate, and decide whether two texts give the same value."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache

from ...sites.values import units
from ...sites.values.filed import FiledFigure, filed_figure
from ..figures import EXACT, TOLERANCE, agrees, with_decimal_point

_PARSERS: dict[str, Callable[[str], float]] = {
    **dict.fromkeys(("efficiency", "duty_cycle"), units.fraction),
    **dict.fromkeys(("line_loss", "radome_loss", "backoff"), units.loss_db),
    **dict.fromkeys(("min_elevation", "max_elevation", "max_scan"), units.angle_deg),
    "gain": units.gain_dbi,
}
# The bands in which earth stations transmit and receive, in MHz. They identify a frequency that has
# no label.
_UPLINKS = (
    (1610, 1675),
    (2025, 2120),
    (5850, 7075),
    (7900, 8400),
    (12_750, 14_800),
    (17_300, 17_700),
    (27_000, 31_000),
)
_DOWNLINKS = (
    (1518, 1559),
    (2200, 2300),
    (3400, 4200),
    (7250, 7750),
    (10_700, 12_750),
    (17_700, 21_200),
)
_ROUNDED_FREQUENCY = 0.004  # 14.25 GHz is also printed as 14.2 and as 14.3
_BY_UNIT = (units.length_m, units.power_w, units.area_m2, units.density_mw_cm2, float)


def figure_of(key: str, text: str) -> FiledFigure | None:
    return _parsed(_PARSERS.get(key), text)


@lru_cache(maxsize=4096)
def _parsed(own_parser: Callable[[str], float] | None, text: str) -> FiledFigure | None:
    for parse in (own_parser,) if own_parser else _BY_UNIT:
        try:
            return filed_figure(parse, text)
        except ValueError:
            continue
    return None


@lru_cache(maxsize=256)
def band_of(text: str) -> units.Band | None:
    try:
        return units.band(text)
    except ValueError:
        return None


def value_of(key: str, text: str) -> float | None:
    if key == "frequency":
        band = band_of(text)
        return (band.low_mhz + band.high_mhz) / 2 if band else None
    figure = figure_of(key, text)
    return figure.value if figure else None


def direction_of(frequency: str) -> str | None:
    mhz = value_of("frequency", frequency) or 0
    bands = {"transmit": _UPLINKS, "receive": _DOWNLINKS}.items()
    return next((name for name, each in bands if any(a <= mhz <= b for a, b in each)), None)


def are_same(key: str, first: str, second: str) -> bool:
    """Whether the texts differ only in rounding or in unit. Frequencies need only overlap."""
    if key == "frequency":
        a, b = band_of(first), band_of(second)
        slack = 1 + _ROUNDED_FREQUENCY
        return bool(a and b and a.low_mhz <= b.high_mhz * slack and b.low_mhz <= a.high_mhz * slack)
    x, y = figure_of(key, first), figure_of(key, second)
    if x is None or y is None:
        return first == second
    tolerance = EXACT if first.split()[1:] == second.split()[1:] else TOLERANCE
    return agrees(x, y.value, tolerance) or agrees(y, x.value, tolerance)


def decimal_point_repairs(text: str) -> Iterator[str]:
    """Yield what an input may have been before a scan lost its decimal point."""
    if re.fullmatch(r"[1-9](\D.*)?", text) and "." not in text:
        yield f"0.{text}"
    yield from with_decimal_point(text, fewest_digits=2)
