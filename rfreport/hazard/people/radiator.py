"""A mounted antenna, and the level that it gives at one point or at most in a region of points."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from ...sites.model import DEFAULT_HEAD_HEIGHT_M
from .. import equations as eq
from ..antenna.aperture import narrow_symbol
from ..antenna.field import AxisPart, BeamCoordinates, Field, Rule
from ..antenna.levels import Levels
from ..antenna.mount import Mount
from ..worksheet.steps import UNRECORDED, Calculator, Worksheet
from .geometry import Span, angle_of, beam_coordinates_of, least_coordinates, slant_of

BODY_HEIGHT_M = DEFAULT_HEAD_HEIGHT_M


class Exposure(NamedTuple):
    """The level at one point for one pointing, and the rule that gave it."""

    level_w_m2: float
    rule: Rule
    distance_m: float
    height_m: float
    elevation_deg: float
    aside_deg: float  # from the point's bearing to the nearest azimuth of the antenna
    range_m: float
    offset_m: float
    zone: AxisPart  # no zone of the plan, but copied templates use this name
    in_beam: bool
    in_main_lobe: bool
    slant_m: float
    is_bound: bool = False  # the search ran out, and the level is its upper bound, not this point's


@dataclass(frozen=True)
class Radiator:
    field: Field
    mount: Mount
    low_deg: float
    high_deg: float

    def with_unknown_feed(self) -> "Radiator":
        field = self.field.with_unknown_feed()
        return self if field is self.field else replace(self, field=field)

    def from_elevation(self, low_deg: float) -> "Radiator":
        """With no pointing under that one, unless it has no other."""
        if low_deg <= self.low_deg:
            return self
        return replace(self, low_deg=min(low_deg, self.high_deg))

    def clearance_at(self, elevation_deg: float, sheet: Calculator = UNRECORDED) -> float:
        """Beyond it, a person on the ground is below the beam. Only a rising beam has one."""
        if elevation_deg <= 0:
            return math.inf
        center, size = self.mount.center_at(elevation_deg, sheet), self.field.beam_radius_m
        return sheet.work(eq.CLEARANCE, D=size, h=BODY_HEIGHT_M, H_c=center, alpha=elevation_deg)

    @cached_property
    def widest_clearance_m(self) -> float:
        """The clearance is greatest at an end of the range."""
        return max(self.clearance_at(self.low_deg), self.clearance_at(self.high_deg))

    def exposure(self, x: float, h: float, alpha: float, aside: float = 0) -> Exposure:
        seen = beam_coordinates_of(x, h, self.mount.center_at(alpha), alpha, aside)
        found = self.field.level(seen)
        return Exposure(
            level_w_m2=found.w_m2,
            rule=found.rule,
            distance_m=x,
            height_m=h,
            elevation_deg=alpha,
            aside_deg=aside,
            range_m=seen.range_m if self.field.is_directional else seen.slant_m,
            offset_m=seen.offset_m,
            zone=found.axis_part,
            in_beam=found.in_beam,
            in_main_lobe=found.in_main_lobe,
            slant_m=seen.slant_m,
        )

    def needs_angle(self, point: Exposure) -> bool:
        return self.field.needs_angle(point.slant_m, point.rule)

    def work(self, point: Exposure, sheet: Worksheet) -> None:
        """Record the steps that lead to a point's level."""
        x, h, alpha, aside = point.distance_m, point.height_m, point.elevation_deg, point.aside_deg
        center = self.mount.center_at(alpha, sheet)
        seen = beam_coordinates_of(x, h, center, alpha, aside)
        slant_of(x, h, center, sheet)
        if self.needs_angle(point):
            angle_of(x, h, center, alpha, aside, sheet)
        self.field.work(seen, point.rule, sheet)

    def ceiling(self, span: Span, sheet: Calculator = UNRECORDED) -> float:
        """No point and pointing of the span has more."""
        return self.field.ceiling(self.nearest_coordinates(span, sheet), sheet)

    def nearest_coordinates(self, span: Span, sheet: Calculator) -> BeamCoordinates:
        """The least distances and angle at which the antenna sees any of the span."""
        least, most = self.mount.center_between(span.low_deg, span.high_deg, sheet)
        lowest, highest = span.feet_m - most, span.head_m - least
        seen = least_coordinates(span, lowest, highest, self.field.beam_radius_m, sheet)
        # The clearance is exact, where the bound above lets the center and the axis move apart.
        is_clear = (span.near_m > self.widest_clearance_m) & (span.head_m <= BODY_HEIGHT_M)
        offset = sheet.choose(is_clear, lambda: math.inf, lambda: seen.offset_m)
        return seen._replace(offset_m=offset)


def geometry_sheet(levels: Levels, about: str = "") -> Worksheet:
    """A worksheet with this antenna's symbols for its power and its size."""
    symbols = {"P": levels.power_symbol}
    if levels.aperture and levels.beam:
        symbols["narrow"] = "v_s" if levels.beam.scan_deg else narrow_symbol(levels.aperture)
        symbols["upright"] = "D" if levels.aperture.shape == "circle" else "v"
    return Worksheet(symbols, about=about)
