"""The level at any point in front of an antenna, in W/m²."""

from dataclasses import dataclass
from typing import Literal

from .. import equations as eq
from ..rules.part25 import Envelope
from ..worksheet.steps import UNRECORDED, Calculator

Zone = Literal["near_field", "transition", "far_field"]
# Power density limits apply from 20 cm outward; closer in, 47 CFR 1.1310(d) calls for SAR.
CLOSEST_RANGE_M = 0.2


@dataclass(frozen=True)
class Beam:
    """The field of an aperture antenna."""

    diameter_m: float
    power_w: float
    gain_ratio: float
    near_field_w_m2: float
    near_field_extent_m: float
    far_field_distance_m: float
    envelope: Envelope

    def zone(self, range_m: float) -> Zone:
        if range_m >= self.far_field_distance_m:
            return "far_field"
        return "transition" if range_m > self.near_field_extent_m else "near_field"

    def on_axis(self, range_m: float, sheet: Calculator = UNRECORDED) -> float:
        match self.zone(range_m):
            case "near_field":
                return self.near_field_w_m2
            case "transition":
                extent = self.near_field_extent_m
                return sheet.work(eq.TRANSITION, S_nf=self.near_field_w_m2, R_nf=extent, R=range_m)
            case "far_field":
                return sheet.work(eq.FAR_FIELD, P=self.power_w, G=self.gain_ratio, R=range_m)

    def level(self, range_m: float, offset_m: float, sheet: Calculator = UNRECORDED) -> float:
        """At `range_m` along the axis and `offset_m` from it."""
        if offset_m < self.diameter_m:
            return self.on_axis(range_m, sheet)
        if self.zone(range_m) != "far_field":
            return sheet.work(eq.OFF_AXIS, S=self.on_axis(range_m, sheet))
        gain = self._gain_toward(sheet.work(eq.OFF_AXIS_ANGLE, rho=offset_m, r=range_m), sheet)
        return sheet.work(eq.FAR_FIELD, P=self.power_w, G=gain, R=range_m)

    def _gain_toward(self, angle_deg: float, sheet: Calculator) -> float:
        segment = self.envelope.segment_at(angle_deg)
        if segment is None:
            return self.gain_ratio
        dbi = segment.dbi
        if segment.slopes:
            dbi = sheet.work(eq.ENVELOPE_SLOPE, g=segment.dbi, theta=angle_deg)
        return min(self.gain_ratio, sheet.work(eq.ENVELOPE_RATIO, G_dBi=dbi))

    def safe_distance(self, limit_w_m2: float, tier: str, sheet: Calculator) -> float:
        """The farthest range that is over the limit. The level steps at Rff, up or down."""
        if self.on_axis(self.far_field_distance_m) > limit_w_m2:
            power, gain = self.power_w, self.gain_ratio
            return sheet.work(eq.SAFE_IN_FAR_FIELD, tier, P=power, G=gain, L=limit_w_m2)
        if self.near_field_w_m2 <= limit_w_m2:
            return 0.0
        values = {"S_nf": self.near_field_w_m2, "R_nf": self.near_field_extent_m, "L": limit_w_m2}
        if eq.SAFE_IN_TRANSITION(**values) >= self.far_field_distance_m:
            return sheet.work(eq.SAFE_AT_FAR_FIELD, tier, R_ff=self.far_field_distance_m)
        return sheet.work(eq.SAFE_IN_TRANSITION, tier, **values)


@dataclass(frozen=True)
class PointSource:
    """The field of a compact antenna: its full gain in every direction, with ground reflection."""

    power_w: float
    gain_ratio: float

    def level(self, range_m: float, sheet: Calculator = UNRECORDED) -> float:
        return sheet.work(eq.COMPACT, P=self.power_w, G=self.gain_ratio, R=range_m)

    def safe_distance(self, limit_w_m2: float, tier: str, sheet: Calculator) -> float:
        power, gain = self.power_w, self.gain_ratio
        return sheet.work(eq.SAFE_FROM_COMPACT, tier, P=power, G=gain, L=limit_w_m2)
