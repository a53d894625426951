"""An aperture's gain away from its axis: the envelope of Part 25, or ITU-R F.699 if higher."""

from dataclasses import dataclass
from functools import cached_property

from .. import equations as eq
from ..rules.part25 import Envelope, Segment
from ..worksheet.steps import UNRECORDED, Calculator

SMALL_DISH_WAVELENGTHS = 100
SMALL_DISH_FLOOR_DEG = 48
_SPILLOVER_GAIN = 4  # spillover is 6 dBi everywhere, so a lower gain never governs


@dataclass(frozen=True)
class Sidelobes:
    envelope: Envelope
    gain_ratio: float
    narrow_m: float
    wavelength_m: float

    def gain(self, angle_deg: float, sheet: Calculator = UNRECORDED) -> float:
        """Calculate the gain toward an angle off the main beam axis.

        Parameters
        ----------
        angle_deg : float
            The off-axis angle θ, from 0 to 180.
        sheet : Calculator
            A `Worksheet` records the steps.

        Returns
        -------
        float
            The gain as a ratio, which is never more than the on-axis gain.

        References
        ----------
        47 CFR 25.209(a); ITU-R F.699 for an aperture under 100 wavelengths, where it is higher.
        """
        return sheet.choose(
            angle_deg < self.envelope.from_deg,
            lambda: self.gain_ratio,
            lambda: sheet.smaller(self.gain_ratio, self._pattern(angle_deg, sheet)),
        )

    def most_between(self, least_deg: float, widest_deg: float, sheet: Calculator) -> float:
        """The highest gain in a range of angles. It can step up where two segments meet."""
        gain = self.gain(least_deg, sheet)
        for angle, past in self._steps:
            gain = sheet.larger(gain, ((least_deg <= angle) & (angle <= widest_deg)) * past)
        return gain

    @cached_property
    def _steps(self) -> list[tuple[float, float]]:
        angles = {SMALL_DISH_FLOOR_DEG, *(each.to_deg for each in self.envelope.segments[:-1])}
        steps = ((angle, self.gain(angle + 1e-9)) for angle in angles)
        return [(angle, past) for angle, past in steps if past > _SPILLOVER_GAIN]

    def _pattern(self, angle: float, sheet: Calculator) -> float:
        dbi = _envelope_dbi(self.envelope.segments, angle, sheet)
        if self.narrow_m < SMALL_DISH_WAVELENGTHS * self.wavelength_m:
            size = {"narrow": self.narrow_m, "lam": self.wavelength_m}
            small = sheet.choose(
                angle < SMALL_DISH_FLOOR_DEG,
                lambda: sheet.work(eq.SMALL_DISH_SLOPE, theta=angle, **size),
                lambda: sheet.work(eq.SMALL_DISH_FLOOR, **size),
            )
            dbi = sheet.larger(dbi, small)
        return sheet.work(eq.ENVELOPE_RATIO, G_dBi=dbi)


def _envelope_dbi(segments: tuple[Segment, ...], angle: float, sheet: Calculator) -> float:
    first, rest = segments[0], segments[1:]

    def here() -> float:
        return (
            sheet.work(eq.ENVELOPE_SLOPE, g=first.dbi, theta=angle) if first.slopes else first.dbi
        )

    if not rest:
        return here()
    return sheet.choose(angle <= first.to_deg, here, lambda: _envelope_dbi(rest, angle, sheet))
