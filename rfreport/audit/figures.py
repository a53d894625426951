"""The computed values of the figures that exhibits print, and the test of agreement.

A "figure" is a printed result, such as a power density or the near-field extent. A "filed" figure
is the one that an old exhibit printed.
"""

import math
import re
from collections.abc import Iterator
from typing import Any, Literal

from ..hazard import Levels
from ..hazard.antenna.field import CLOSEST_RANGE_M
from ..hazard.antenna.levels import REGIONS, compute_levels
from ..hazard.equations import COMPACT, OFF_AXIS
from ..sites import Antenna, Filed
from ..sites.model import keys_of
from ..sites.values.filed import FiledFigure
from ..sites.values.units import W_M2_PER_MW_CM2

FigureKind = Literal["power", "length", "area", "density"]
TOLERANCE = 0.01
EXACT = 1e-4  # the difference that rounding leaves between two evaluations of one formula
HALVED_BY_2P_OVER_A = ("surface", "subreflector")
_KINDS: dict[str, FigureKind] = {"feed_power": "power", "eirp": "power", "area": "area"}


def kind_of(key: str) -> FigureKind:
    return "density" if key in (*REGIONS, "far_field_off_axis") else _KINDS.get(key, "length")


def filed_figures(antenna: Antenna) -> dict[str, FiledFigure]:
    figures = {key: getattr(antenna.filed, key, None) for key in keys_of(Filed)}
    return {key: figure for key, figure in figures.items() if figure}


def computed_figures(levels: Levels) -> dict[str, float]:
    """Return the figures that apply to the antenna, with the keys and units of `filed`."""
    figures = {key: region.density_mw_cm2 for key, region in levels.regions.items()} | {
        "feed_power": levels.feed_power_w,
        "wavelength": levels.wavelength_m,
        "eirp": 10 ** (levels.eirp_dbw / 10),
    }
    if levels.aperture and levels.beam:
        figures["area"] = levels.aperture.area_m2
        figures["near_field_extent"] = levels.beam.near_field_extent_m
        figures["far_field_off_axis"] = OFF_AXIS(S=figures["far_field"])
        figures["far_field_distance"] = levels.beam.far_field_distance_m
    return figures


def figures_with(antenna: Antenna, changes: dict[str, Any]) -> dict[str, float]:
    """The figures that follow if these attributes of the antenna are changed."""
    return computed_figures(compute_levels(antenna.model_copy(update=changes)))


def acceptable_values(antenna: Antenna, levels: Levels | None = None) -> dict[str, list[float]]:
    """Return every value that an exhibit may correctly print for each figure, rfreport's first."""
    levels = levels or compute_levels(antenna)
    acceptable = {key: [value] for key, value in computed_figures(levels).items()}
    other_formula = "2P/A" if antenna.surface_formula == "4P/A" else "4P/A"
    changes: list[dict[str, Any]] = [{"surface_formula": other_formula}]
    implied = levels.gain.implied_efficiency
    if antenna.efficiency and implied and abs(antenna.efficiency - implied) <= 0.005:
        changes.append({"efficiency": None})  # it was printed rounded, but used unrounded
    for change in changes:
        for key, value in figures_with(antenna, change).items():
            acceptable[key] += [value] * (value not in acceptable[key])
    for key, value in _without_upper_bounds(levels).items():
        acceptable[key] += [value] * (not math.isclose(value, acceptable[key][0]))
    if "far_field_off_axis" in acceptable:  # from a sidelobe envelope at 1°, and at 48° or more
        far = acceptable["far_field"][0] / levels.gain.ratio
        acceptable["far_field_off_axis"] += [far * 10 ** (dbi / 10) for dbi in (32, 29, -10)]
    return acceptable


def _without_upper_bounds(levels: Levels) -> dict[str, float]:
    """The values of OET Bulletin 65. rfreport's are higher for a long aperture and for a Yagi."""
    if levels.beam:
        return {"transition": levels.regions["near_field"].density_mw_cm2}
    closest = COMPACT(P=levels.field.power_w, G=levels.gain.ratio, R=CLOSEST_RANGE_M)
    return {"far_field": closest / W_M2_PER_MW_CM2}


def with_decimal_point(text: str, fewest_digits: int = 3) -> Iterator[str]:
    """Yield what a figure with no decimal point may have been before a scan lost the point."""
    whole = re.fullmatch(r"(\d+)((?: .*|%)?)", text)
    if whole and len(whole[1]) >= (2 if whole[1][0] == "0" else fewest_digits):
        digits = whole[1]
        for place in range(1, 2) if digits[0] == "0" else range(len(digits)):
            yield f"{digits[:place] or 0}.{digits[place:]}{whole[2]}"


def at_feed(watts: float) -> dict[str, Any]:
    """Return the changes to an antenna that put this power at its feed."""
    return {"feed_power_w": watts, "amplifier_power_w": None, "eirp_w": None}


def agrees(filed: FiledFigure, value: float, tolerance: float = TOLERANCE) -> bool:
    """Whether the value is within the tolerance, or within half of the last printed digit."""
    return abs(filed.value - value) <= tolerance * abs(value) or filed.low <= value <= filed.high
