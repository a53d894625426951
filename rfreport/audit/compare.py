"""Compare each filed figure of an antenna with the computed value."""

import math
from dataclasses import dataclass

from ..hazard import AntennaAnalysis, Levels
from ..hazard.rules.limits import TIERS
from ..sites import Antenna, Tier
from ..sites.values.filed import FiledFigure
from .figures import HALVED_BY_2P_OVER_A, acceptable_values, agrees, filed_figures, kind_of
from .known_errors import LOST_POINT, find_cause

OLD_SINGLE_LIMIT_MW_CM2 = 5.0
HALVED = "2P/A in place of 4P/A"
_UNITS = {"power": "W", "length": "m", "area": "m2", "density": "mW/cm2"}


@dataclass(frozen=True)
class Comparison:
    """One figure that an old exhibit printed, and the value that its inputs give.

    Attributes
    ----------
    field : str
        The figure's key in the antenna's ``filed`` block, such as ``"near_field"``.
    filed : float
        The printed value, in `unit`.
    computed : float or None
        The correct value, in `unit`. None if the antenna, as described, has no such figure.
    unit : str
        ``"mW/cm2"``, ``"m"``, ``"m2"``, ``"W"``, or ``"dBW"`` for an EIRP.
    agrees : bool
        Whether the two are within 1% of each other, or within half of the last printed digit.
    cause : str or None
        The known error or the older formula that reproduces the filed value, if there is one.
    understates : bool
        Whether the filed value makes the exposure appear lower than it is.
    verdict_changes : tuple of str
        The MPE limits, ``"general"`` or ``"occupational"``, for which the filed power density and
        the correct one give different compliance findings.
    passed_old_limit_only : bool
        Whether the filed power density is within the former single limit of 5 mW/cm², while the
        correct one exceeds the general population limit.
    convention : str or None
        ``"2P/A"`` if the figure agrees only with that formula, and not with 4P/A.
    """

    field: str
    filed: float
    computed: float | None
    unit: str
    agrees: bool
    cause: str | None = None
    understates: bool = False
    verdict_changes: tuple[Tier, ...] = ()
    passed_old_limit_only: bool = False
    convention: str | None = None


def compare_filed(antenna: AntennaAnalysis) -> list[Comparison]:
    """Compare the figures in an antenna's ``filed`` block with those that its inputs give.

    Parameters
    ----------
    antenna : AntennaAnalysis
        An item of ``analyze(site).antennas``.

    Returns
    -------
    list of Comparison
        One for each filed figure. The list is empty if the antenna has none.

    References
    ----------
    .. [1] FCC OET Bulletin 65, Edition 97-01, Section 2, "Aperture Antennas".
    """
    figures = filed_figures(antenna.inputs)
    by_key = acceptable_values(antenna.inputs) if figures else {}
    return [
        _compare(key, filed, by_key.get(key), antenna.inputs, antenna.levels)
        for key, filed in figures.items()
    ]


def _compare(
    key: str, filed: FiledFigure, acceptable: list[float] | None, antenna: Antenna, levels: Levels
) -> Comparison:
    unit = _UNITS[kind_of(key)]
    if acceptable is None:
        return Comparison(key, filed.value, None, unit, agrees=False)
    # 2P/A is recognized whether or not the site file names it. Compliance is judged by 4P/A.
    region = levels.regions.get(key)
    governing = region.governing_mw_cm2 if region else acceptable[0]
    expected = next((value for value in acceptable if agrees(filed, value)), governing)
    halved = key in HALVED_BY_2P_OVER_A and expected < 0.51 * governing
    shown = (filed.value, expected)
    if key == "eirp" and filed.value > 0:
        unit, shown = "dBW", (round(10 * math.log10(filed.value), 10), levels.eirp_dbw)
    same = agrees(filed, expected)
    limits, is_density = levels.limits_mw_cm2, kind_of(key) == "density"
    # A larger area lowers the power density, and a longer wavelength shortens the distances.
    is_too_low = filed.value > expected if key in ("area", "wavelength") else filed.value < expected
    cause = HALVED if halved else None if same else find_cause(key, filed, antenna, levels)
    governing = governing if halved else expected
    misread = cause == LOST_POINT
    return Comparison(
        key,
        *shown,
        unit,
        agrees=same,
        cause=cause,
        understates=halved or (is_too_low and not same and not misread),
        verdict_changes=tuple(
            tier
            for tier in TIERS
            if is_density
            and not misread
            and (filed.value > limits[tier]) != (governing > limits[tier])
        ),
        passed_old_limit_only=is_density
        and filed.value <= OLD_SINGLE_LIMIT_MW_CM2
        and governing > limits.general,
        convention="2P/A" if halved else None,
    )
