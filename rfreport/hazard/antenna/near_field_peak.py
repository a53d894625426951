"""The near-field peak of a round aperture by diffraction theory, as a check on the margin.

The peak is about 12% above the near-field value of OET Bulletin 65, equation 13. It leads only to
advice, and changes no compliance finding.
"""

import cmath
from collections.abc import Iterator, Sequence
from functools import cache

from ...messages.antenna_checks import thin_margin
from ...sites import Problem, Tier
from ...sites.problems import advice
from ...sites.values.units import W_M2_PER_MW_CM2
from ..worksheet.rounding import distinct_from
from .beam import Beam
from .levels import Levels

EDGE_AMPLITUDE = 10 ** (-10 / 20)


def _mean_square(edge: float) -> float:
    return edge**2 + edge * (1 - edge) + (1 - edge) ** 2 / 3


def taper_efficiency(edge: float) -> float:
    """The efficiency of a parabolic amplitude taper: 1 at the center and `edge` at the rim."""
    return ((1 + edge) / 2) ** 2 / _mean_square(edge)


def axial_density(edge: float, range_ratio: float) -> float:
    """Calculate the on-axis power density of a round aperture with a parabolic taper.

    Parameters
    ----------
    edge : float
        The field amplitude at the rim, relative to that at the center.
    range_ratio : float
        The range in units of D²/λ.

    Returns
    -------
    float
        The power density in units of P/A.
    """
    t = cmath.pi / (4 * range_ratio)
    turn = cmath.exp(1j * t)
    return abs(1 - edge * turn + 1j * (1 - edge) * (turn - 1) / t) ** 2 / _mean_square(edge)


@cache
def outermost_peak(edge: float) -> tuple[float, float]:
    """The power density and range of the outermost peak, in the units of `axial_density`."""
    return max((axial_density(edge, n / 1000), n / 1000) for n in range(170, 270))


def margin_advice(levels: Levels, tiers: Sequence[Tier]) -> Iterator[Problem]:
    """Advise if an MPE limit lies between the bulletin's near-field value and the true peak."""
    beam = levels.governing_field
    if not (isinstance(beam, Beam) and levels.aperture and levels.aperture.shape == "circle"):
        return
    # S_nf/4 is ηP/A. Dividing by the taper's own efficiency scales the curve to the antenna's η.
    density, at = outermost_peak(EDGE_AMPLITUDE)
    peak = density * beam.near_field_w_m2 / 4 / taper_efficiency(EDGE_AMPLITUDE)
    for tier in tiers:
        if beam.peak_w_m2 <= levels.limits_w_m2[tier] < peak:
            limit = [levels.limits_mw_cm2[tier]]
            bulletin = distinct_from(beam.peak_w_m2 / W_M2_PER_MW_CM2, 3, limit)
            predicted = distinct_from(peak / W_M2_PER_MW_CM2, 3, limit)
            peak_at_m = at * beam.diameter_m**2 / beam.wavelength_m
            yield advice(thin_margin(tier, bulletin, predicted, peak_at_m))
