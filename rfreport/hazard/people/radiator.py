"""A mounted antenna: its power density at a point, and an upper bound over a span."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from ...aliases import with_earlier_names
from ...sites.model import DEFAULT_HEAD_HEIGHT_M
from .. import equations as eq
from ..antenna.aperture import narrow_symbol
from ..antenna.field import AxisPart, BeamCoordinates, Field, Rule
from ..antenna.levels import Levels
from ..antenna.mount import Mount
from ..worksheet.steps import UNRECORDED, Calculator, Worksheet
from .geometry import Span, angle_of, beam_coordinates_of, bounding_coordinates, slant_of

BODY_HEIGHT_M = DEFAULT_HEAD_HEIGHT_M


@with_earlier_names
class Exposure(NamedTuple):
    """The power density at one point for one pointing, and the rule that gave it."""

    density_w_m2: float
    rule: Rule
    distance_m: float
    height_m: float
    elevation_deg: float
    azimuth_offset_deg: float  # from the point's bearing to the antenna's nearest azimuth
    range_m: float
    offset_m: float
    zone: AxisPart  # the on-axis region; copied templates use this name
    in_beam: bool
    in_main_lobe: bool
    slant_m: float
    is_bound: bool = False  # the search ended early, so the power density is an upper bound


@with_earlier_names
@dataclass(frozen=True)
class Radiator:
    """An antenna's field on its mount, with its minimum and maximum elevation angles."""

    field: Field
    mount: Mount
    low_deg: float
    high_deg: float

    def with_unknown_feed(self) -> "Radiator":
        field = self.field.with_unknown_feed()
        return self if field is self.field else replace(self, field=field)

    def from_elevation(self, low_deg: float) -> "Radiator":
        """A copy whose minimum elevation angle is raised, but not above its maximum."""
        if low_deg <= self.low_deg:
            return self
        return replace(self, low_deg=min(low_deg, self.high_deg))

    def clearance_at(self, elevation_deg: float, sheet: Calculator = UNRECORDED) -> float:
        """The distance x = D/sin α + (h − H_c)/tan α, beyond which a person is below the beam.

        It is infinite for a beam that does not rise.
        """
        if elevation_deg <= 0:
            return math.inf
        center, size = self.mount.center_at(elevation_deg, sheet), self.field.beam_radius_m
        return sheet.work(eq.CLEARANCE, D=size, h=BODY_HEIGHT_M, H_c=center, alpha=elevation_deg)

    @cached_property
    def widest_clearance_m(self) -> float:
        """The clearance is greatest at an end of the range."""
        return max(self.clearance_at(self.low_deg), self.clearance_at(self.high_deg))

    def exposure(self, x: float, h: float, alpha: float, az_offset: float = 0) -> Exposure:
        """The power density at a point. The parameters are those of `beam_coordinates_of`."""
        coordinates = beam_coordinates_of(x, h, self.mount.center_at(alpha), alpha, az_offset)
        found = self.field.density_at(coordinates)
        return Exposure(
            density_w_m2=found.w_m2,
            rule=found.rule,
            distance_m=x,
            height_m=h,
            elevation_deg=alpha,
            azimuth_offset_deg=az_offset,
            range_m=coordinates.range_m if self.field.is_directional else coordinates.slant_m,
            offset_m=coordinates.offset_m,
            zone=found.axis_part,
            in_beam=found.in_beam,
            in_main_lobe=found.in_main_lobe,
            slant_m=coordinates.slant_m,
        )

    def needs_angle(self, point: Exposure) -> bool:
        return self.field.needs_angle(point.slant_m, point.rule)

    def work(self, point: Exposure, sheet: Worksheet) -> None:
        """Record the steps that lead to a point's power density."""
        x, h, alpha, az_offset = (
            point.distance_m,
            point.height_m,
            point.elevation_deg,
            point.azimuth_offset_deg,
        )
        center = self.mount.center_at(alpha, sheet)
        coordinates = beam_coordinates_of(x, h, center, alpha, az_offset)
        slant_of(x, h, center, sheet)
        if self.needs_angle(point):
            angle_of(x, h, center, alpha, az_offset, sheet)
        self.field.work(coordinates, point.rule, sheet)

    def upper_bound(self, span: Span, sheet: Calculator = UNRECORDED) -> float:
        """A power density in W/m² that no point and pointing of the span exceeds."""
        return self.field.upper_bound(self.nearest_coordinates(span, sheet), sheet)

    def nearest_coordinates(self, span: Span, sheet: Calculator) -> BeamCoordinates:
        """The smallest distances and off-axis angle of any point and pointing of the span."""
        least, most = self.mount.center_between(span.low_deg, span.high_deg, sheet)
        lowest, highest = span.feet_m - most, span.head_m - least
        coordinates = bounding_coordinates(span, lowest, highest, self.field.beam_radius_m, sheet)
        # The bound above varies the center and the axis separately, but the clearance is exact.
        is_clear = (span.near_m > self.widest_clearance_m) & (span.head_m <= BODY_HEIGHT_M)
        offset = sheet.choose(is_clear, lambda: math.inf, lambda: coordinates.offset_m)
        if offset is coordinates.offset_m:
            return coordinates
        return coordinates._replace(offset_m=offset)


def geometry_sheet(levels: Levels, about: str = "") -> Worksheet:
    """A worksheet with this antenna's symbols for its power and its size."""
    symbols = {"P": levels.power_symbol}
    if levels.aperture and levels.beam:
        symbols["narrow"] = "v_s" if levels.beam.scan_deg else narrow_symbol(levels.aperture)
        symbols["upright"] = "D" if levels.aperture.shape == "circle" else "v"
    return Worksheet(symbols, about=about)
