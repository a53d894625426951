"""Each filed figure of an antenna beside the computed one."""

import math
from dataclasses import dataclass

from ..hazard import AntennaAnalysis, Levels
from ..hazard.rules.limits import TIERS
from ..sites import Antenna, Tier
from ..sites.values.kinds import FiledFigure
from .figures import HALVED_BY_2P_OVER_A, agrees, filed_figures, kind_of, readings_of
from .input_errors import LOST_POINT, find_cause

OLD_SINGLE_LIMIT_MW_CM2 = 5.0
HALVED = "2P/A in place of 4P/A"
_UNITS = {"power": "W", "length": "m", "area": "m2", "density": "mW/cm2"}


@dataclass(frozen=True)
class Comparison:
    field: str
    filed: float
    computed: float | None  # None if the antenna, as described, has no such figure
    unit: str
    agrees: bool
    cause: str | None = None  # of a disagreement, where a known slip reproduces it
    understates: bool = False
    verdict_changes: tuple[Tier, ...] = ()
    passed_old_limit_only: bool = False  # filed within 5 mW/cm², and over today's general limit
    convention: str | None = None  # "2P/A", where the figure agrees only by that


def compare_filed(antenna: AntennaAnalysis) -> list[Comparison]:
    figures = filed_figures(antenna.inputs)
    acceptable = readings_of(antenna.inputs) if figures else {}
    return [
        _compare(key, filed, acceptable.get(key), antenna.inputs, antenna.levels)
        for key, filed in figures.items()
    ]


def _compare(
    key: str, filed: FiledFigure, readings: list[float] | None, antenna: Antenna, levels: Levels
) -> Comparison:
    unit = _UNITS[kind_of(key)]
    if readings is None:
        return Comparison(key, filed.value, None, unit, agrees=False)
    # 2P/A is recognized whether or not the site file names it. The verdicts rest on 4P/A.
    region = levels.regions.get(key)
    true = region.governing_mw_cm2 if region else readings[0]
    right = next((value for value in readings if agrees(filed, value)), true)
    halved = key in HALVED_BY_2P_OVER_A and right < 0.51 * true
    shown = (filed.value, right)
    if key == "eirp" and filed.value > 0:
        unit, shown = "dBW", (round(10 * math.log10(filed.value), 10), levels.eirp_dbw)
    same = agrees(filed, right)
    limits, is_level = levels.limits_mw_cm2, kind_of(key) == "density"
    # A larger area thins the power out, and a longer wavelength shortens the beam's regions.
    too_mild = filed.value > right if key in ("area", "wavelength") else filed.value < right
    cause = HALVED if halved else None if same else find_cause(key, filed, antenna, levels)
    true = true if halved else right
    misread = cause == LOST_POINT
    return Comparison(
        key,
        *shown,
        unit,
        agrees=same,
        cause=cause,
        understates=halved or (too_mild and not same and not misread),
        verdict_changes=tuple(
            tier
            for tier in TIERS
            if is_level and not misread and (filed.value > limits[tier]) != (true > limits[tier])
        ),
        passed_old_limit_only=is_level
        and filed.value <= OLD_SINGLE_LIMIT_MW_CM2
        and true > limits.general,
        convention="2P/A" if halved else None,
    )
