"""The field of a Yagi or a helix: a main lobe and a sidelobe envelope, with ground reflection."""

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

from ...aliases import with_earlier_names
from .. import equations as eq
from ..worksheet.steps import UNRECORDED, Calculator, Worksheet
from .field import CLOSEST_RANGE_M, UPPER_BOUND, BeamCoordinates, PointDensity, Rule


@with_earlier_names
@dataclass(frozen=True)
class Yagi:
    """The `Field` of a Yagi or a helix, from OET Bulletin 65, equation 7, and an assumed pattern.

    Any part of the boom may radiate, so half its length is subtracted from every range.
    """

    power_w: float
    gain_ratio: float
    boom_m: float
    size_in_wavelengths: float  # the diameter of a dish that has the same gain
    wavelength_m: float

    is_directional: ClassVar[bool] = True
    beam_radius_m: ClassVar[float] = 0
    radome_radius_m: ClassVar[float] = 0

    @cached_property
    def half_angle_deg(self) -> float:
        return min(eq.YAGI_LOBE(wavelengths=self.size_in_wavelengths), 180)

    @property
    def closest_m(self) -> float:
        return self.boom_m / 2 + CLOSEST_RANGE_M

    @property
    def edges_m(self) -> tuple[float, ...]:
        return (self.closest_m,)

    @property
    def peak_w_m2(self) -> float:
        return self.highest_beyond(0)

    def with_unknown_feed(self) -> "Yagi":
        return self

    def indoors(self) -> "Yagi":
        return self

    def density_at(self, coordinates: BeamCoordinates) -> PointDensity:
        in_lobe = coordinates.angle_deg < self.half_angle_deg
        rule: Rule = "yagi_lobe" if in_lobe else "yagi_sidelobe"
        return PointDensity(self.upper_bound(coordinates), rule, "far_field", False, in_lobe)

    def work(self, coordinates: BeamCoordinates, rule: Rule, sheet: Worksheet) -> None:
        gain = self._gain(coordinates.angle_deg, sheet)
        range_m = sheet.work(eq.FROM_BOOM, R=coordinates.slant_m, boom=self.boom_m)
        sheet.symbols["R"] = "r"
        self.work_density(range_m, gain, sheet)
        sheet.symbols["R"] = "R"

    def work_density(self, range_m: float, gain: float, sheet: Worksheet) -> float:
        """Record the power density at a range from the boom, by the governing equation."""
        values = {"P": self.power_w, "R": range_m}
        if eq.COMPACT(G=gain, **values) <= self._bound(range_m, UNRECORDED):
            sheet.symbols["G"] = "G" if gain == self.gain_ratio else "G_θ"
            density = sheet.work(eq.COMPACT, G=gain, **values)
            sheet.symbols["G"] = "G"
            return density
        if eq.YAGI_BOUND(**values) >= self._aperture_bound(UNRECORDED):
            return sheet.work(eq.YAGI_BOUND, UPPER_BOUND, **values)
        return self._aperture_bound(sheet)

    def needs_angle(self, slant_m: float, rule: Rule) -> bool:
        return True

    def upper_bound(self, coordinates: BeamCoordinates, sheet: Calculator = UNRECORDED) -> float:
        """The power density falls with range and angle, so the minimum of each gives the bound."""
        range_m = sheet.work(eq.FROM_BOOM, R=coordinates.slant_m, boom=self.boom_m)
        return self._density(range_m, self._gain(coordinates.angle_deg, sheet), sheet)

    def highest_beyond(self, range_m: float) -> float:
        return self._density(eq.FROM_BOOM(R=range_m, boom=self.boom_m), self.gain_ratio, UNRECORDED)

    def safe_distance(self, limit_w_m2: float, about: str, sheet: Calculator) -> float:
        values = {"P": self.power_w, "G": self.gain_ratio, "L": limit_w_m2, "boom": self.boom_m}
        equation = eq.SAFE_FROM_YAGI
        if self._aperture_bound(UNRECORDED) <= limit_w_m2:
            equation = min(equation, eq.SAFE_BY_YAGI_BOUND, key=lambda each: each(**values))
        return sheet.work(equation, about, **values)

    def search_radius_m(self, limit_w_m2: float) -> float:
        return 1.02 * self.safe_distance(limit_w_m2, "", UNRECORDED) + CLOSEST_RANGE_M

    def _density(self, range_m: float, gain: float, sheet: Calculator) -> float:
        far_field = sheet.work(eq.COMPACT, P=self.power_w, G=gain, R=range_m)
        return sheet.smaller(far_field, self._bound(range_m, sheet))

    def _bound(self, range_m: float, sheet: Calculator) -> float:
        """The gain is not formed close to the boom, so the far-field equation overstates there."""
        beside = sheet.work(eq.YAGI_BOUND, P=self.power_w, R=range_m)
        return sheet.larger(beside, self._aperture_bound(sheet))

    def _aperture_bound(self, sheet: Calculator) -> float:
        values = {"P": self.power_w, "G": self.gain_ratio, "lam": self.wavelength_m}
        return sheet.work(eq.YAGI_APERTURE_BOUND, UPPER_BOUND, **values)

    def _gain(self, angle_deg: float, sheet: Calculator) -> float:
        def sidelobe() -> float:
            size, angle = self.size_in_wavelengths, sheet.larger(angle_deg, 1e-9)
            dbi = sheet.work(eq.YAGI_PATTERN, wavelengths=size, theta=angle)
            ratio = sheet.work(eq.ENVELOPE_RATIO, G_dBi=sheet.work(eq.YAGI_FLOOR, G_dBi=dbi))
            return sheet.smaller(self.gain_ratio, ratio)

        return sheet.choose(angle_deg < self.half_angle_deg, lambda: self.gain_ratio, sidelobe)
