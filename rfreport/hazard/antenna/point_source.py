"""The field of a compact antenna: its full gain in every direction, with ground reflection."""

from dataclasses import dataclass
from typing import ClassVar

from ...aliases import with_earlier_names
from .. import equations as eq
from ..worksheet.steps import UNRECORDED, Calculator, Worksheet
from .field import CLOSEST_RANGE_M, BeamCoordinates, PointDensity, Rule


@with_earlier_names
@dataclass(frozen=True)
class PointSource:
    """The `Field` S = 2.56·PG/(4πR²) of OET Bulletin 65, equation 7, from 20 cm outward."""

    power_w: float
    gain_ratio: float

    is_directional: ClassVar[bool] = False
    beam_radius_m: ClassVar[float] = 0
    radome_radius_m: ClassVar[float] = 0
    half_angle_deg: ClassVar[float] = 180
    closest_m: ClassVar[float] = CLOSEST_RANGE_M
    edges_m: ClassVar[tuple[float, ...]] = (CLOSEST_RANGE_M,)

    @property
    def peak_w_m2(self) -> float:
        return self.on_axis(0)

    def with_unknown_feed(self) -> "PointSource":
        return self

    def indoors(self) -> "PointSource":
        return self

    def on_axis(self, range_m: float, sheet: Calculator = UNRECORDED) -> float:
        range_m = sheet.larger(range_m, CLOSEST_RANGE_M)
        return sheet.work(eq.COMPACT, P=self.power_w, G=self.gain_ratio, R=range_m)

    def density_at(self, coordinates: BeamCoordinates) -> PointDensity:
        return PointDensity(self.on_axis(coordinates.slant_m), "compact", "far_field", False, False)

    def work(self, coordinates: BeamCoordinates, rule: Rule, sheet: Worksheet) -> None:
        self.on_axis(coordinates.slant_m, sheet)

    def needs_angle(self, slant_m: float, rule: Rule) -> bool:
        return False

    def upper_bound(self, coordinates: BeamCoordinates, sheet: Calculator = UNRECORDED) -> float:
        return self.on_axis(coordinates.slant_m, sheet)

    def highest_beyond(self, range_m: float) -> float:
        return self.on_axis(range_m)

    def safe_distance(self, limit_w_m2: float, about: str, sheet: Calculator) -> float:
        power, gain = self.power_w, self.gain_ratio
        return sheet.work(eq.SAFE_FROM_COMPACT, about, P=power, G=gain, L=limit_w_m2)

    def search_radius_m(self, limit_w_m2: float) -> float:
        return 1.02 * self.safe_distance(limit_w_m2, "", UNRECORDED) + CLOSEST_RANGE_M
