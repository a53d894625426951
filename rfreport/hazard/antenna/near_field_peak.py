"""The near-field peak by diffraction theory, as a check on the margin.

For a round aperture, the peak is about 12% above the near-field value of OET Bulletin 65, equation
13, and for a steered panel it can be higher. It leads only to advice, and changes no finding.
"""

import cmath
import math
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
_STRIP_POINTS = 200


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


def _strip(width_m: float, range_times_wavelength: float) -> float:
    """The on-axis power of a uniform strip, relative to that of a plane wave (Fresnel)."""
    points = ((n + 0.5) / _STRIP_POINTS * width_m / 2 for n in range(_STRIP_POINTS))
    mean = sum(cmath.exp(1j * math.pi * x * x / range_times_wavelength) for x in points)
    return abs(width_m * mean / _STRIP_POINTS) ** 2 / range_times_wavelength


def steered_peak(width_m: float, height_m: float, scan_deg: float) -> tuple[float, float]:
    """The peak of a uniform rectangle that is steered in its worse plane.

    Returns the power density in units of P/A, and the range times the wavelength in m².
    """
    shortening = math.cos(math.radians(scan_deg))
    found = []
    for steered, other in ((width_m * shortening, height_m), (height_m * shortening, width_m)):
        # The peak lies near the outermost peak of the narrower side.
        for at in (min(steered, other) ** 2 * n / 200 for n in range(40, 140)):
            found.append((_strip(steered, at) * _strip(other, at) / shortening, at))
    return max(found)


def _predicted_peak(levels: Levels, beam: Beam) -> tuple[float, float] | None:
    """The peak in W/m² and its range in meters, for the apertures that have a prediction."""
    aperture = levels.aperture
    if aperture and aperture.shape == "circle":
        # S_nf/4 is ηP/A. Dividing by the taper's own efficiency scales it to the antenna's η.
        density, at = outermost_peak(EDGE_AMPLITUDE)
        peak = density * beam.near_field_w_m2 / 4 / taper_efficiency(EDGE_AMPLITUDE)
        return peak, at * beam.diameter_m**2 / beam.wavelength_m
    if aperture and aperture.shape == "rectangle" and beam.scan_deg:
        sides = aperture.smallest_m, aperture.area_m2 / aperture.smallest_m
        density, at = steered_peak(*sides, beam.scan_deg)
        # The gain gives ηP/A, without the increase that S_nf has at the widest scan angles.
        effective_w = beam.power_w * beam.gain_ratio * beam.wavelength_m**2 / (4 * math.pi)
        return density * effective_w / aperture.area_m2**2, at / beam.wavelength_m
    return None


def margin_advice(levels: Levels, tiers: Sequence[Tier]) -> Iterator[Problem]:
    """Advise if an MPE limit lies between the bulletin's near-field value and the true peak."""
    beam = levels.governing_field
    if not isinstance(beam, Beam):
        return
    for tier in tiers:
        is_close = 0.5 < beam.peak_w_m2 / levels.limits_w_m2[tier] <= 1  # no peak is twice as high
        peak, peak_at_m = (is_close and _predicted_peak(levels, beam)) or (0, 0)
        if levels.limits_w_m2[tier] < peak:
            limit = [levels.limits_mw_cm2[tier]]
            bulletin = distinct_from(beam.peak_w_m2 / W_M2_PER_MW_CM2, 3, limit)
            predicted = distinct_from(peak / W_M2_PER_MW_CM2, 3, limit)
            yield advice(thin_margin(tier, bulletin, predicted, peak_at_m))
