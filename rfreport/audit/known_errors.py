"""Common errors in exhibits. One is named as a cause only if it reproduces the filed figure."""

import math
from collections.abc import Iterator
from typing import Any

from ..hazard import Levels
from ..hazard.worksheet.rounding import plain
from ..sites import Antenna
from ..sites.values.filed import FiledFigure
from ..sites.values.units import METERS_PER_FOOT
from .figures import (
    TOLERANCE,
    FigureKind,
    agrees,
    at_feed,
    computed_figures,
    figures_with,
    filed_figures,
    kind_of,
    with_decimal_point,
)

# Some line loss explains any power to within 1%, so the loss must be a round number and the match
# must be close.
_ROUND_LOSSES_DB = [half / 2 for half in range(1, 13)]
_LOSS_TOLERANCE = 0.0005

LOST_POINT = "a lost decimal point, as in a scan"
_OTHER_FORMULAS = {
    "far_field_distance": {"2D²/λ in place of 0.6D²/λ": 2 / 0.6},
    "surface": {"P/A in place of 4P/A": 0.25},
}
_COMMON = {
    "a factor of ten too large": 10,
    "a factor of ten too small": 0.1,
    "a factor of π (pi) too large": math.pi,
    "a factor of π (pi) too small": 1 / math.pi,
}
_FACTORS: dict[FigureKind, dict[str, float]] = {
    "density": {
        "a value in W/m² given as mW/cm² (a factor of ten)": 10,
        "a value in mW/cm² given as W/m², or converted twice (a factor of ten)": 0.1,
    },
    "length": {
        "feet given as meters": 1 / METERS_PER_FOOT,
        "meters given as feet": METERS_PER_FOOT,
    },
    "area": {"square feet given as square meters": METERS_PER_FOOT**-2},
    "power": {},
}


def find_cause(key: str, filed: FiledFigure, antenna: Antenna, levels: Levels) -> str | None:
    """Describe the known error that gives the filed figure, or return None if none does."""
    expected = computed_figures(levels)[key]
    restored = (
        filed.value * float(text.split()[0]) / float(filed.text.split()[0])
        for text in with_decimal_point(filed.text)
        if filed.value and "dB" not in text and " " in text
    )
    if any(abs(value / expected - 1) <= TOLERANCE for value in restored):
        return LOST_POINT
    for cause, changes in _wrong_inputs(key, antenna, levels):
        if agrees(filed, figures_with(antenna, changes)[key]):
            return cause
    if kind_of(key) == "power" and agrees(filed, 10 * math.log10(expected)):
        return "decibels (dBW) used as watts"
    for cause, factor in (_FACTORS[kind_of(key)] | _COMMON | _OTHER_FORMULAS.get(key, {})).items():
        if agrees(filed, expected * factor):
            return cause
    if key == "feed_power" and antenna.amplifier_power_w:
        for loss in _ROUND_LOSSES_DB:
            power = figures_with(antenna, {"line_loss_db": loss})[key]
            if abs(filed.value / power - 1) <= _LOSS_TOLERANCE:
                return f"a line loss of {loss:.1f} dB in place of {plain(antenna.line_loss_db)} dB"
    return None


def _wrong_inputs(
    key: str, antenna: Antenna, levels: Levels
) -> Iterator[tuple[str, dict[str, Any]]]:
    """Yield each error with the inputs that reproduce it. Wrong filed figures come first."""
    filed = filed_figures(antenna)
    carried: dict[str, dict[str, Any]] = {}
    # A figure cannot be its own cause.
    if key != "wavelength" and (wavelength := filed.get("wavelength")) and wavelength.value > 0:
        carried[f"the filed wavelength ({wavelength.text})"] = {"wavelength_m": wavelength.value}
    if key != "feed_power" and (power := filed.get("feed_power")) and power.value > 0:
        carried[f"the filed feed power ({power.text})"] = at_feed(power.value)
    if len(carried) == 2:
        first, second = carried.values()
        carried[" and ".join(carried)] = first | second
    for what, changes in carried.items():
        yield f"use of {what}", changes

    if antenna.line_loss_db:
        yield "the line loss left out", {"line_loss_db": 0.0}
    for unit, offset in (("dBW", 0), ("dBm", 30)):
        cause = f"decibels ({unit}) used as watts"
        if (decibels := 10 * math.log10(levels.feed_power_w) + offset) > 0:
            yield cause, at_feed(decibels)
        if (
            antenna.amplifier_power_w
            and (decibels := 10 * math.log10(antenna.amplifier_power_w) + offset) > 0
        ):
            yield cause, {"amplifier_power_w": decibels}
    if antenna.diameter_m:
        yield (
            "the diameter in feet used as meters",
            {"diameter_m": antenna.diameter_m / METERS_PER_FOOT},
        )
