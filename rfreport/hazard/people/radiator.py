"""A mounted antenna, and the level that it gives at one point or at most in a region of points."""

import math
from dataclasses import dataclass, replace
from functools import reduce
from typing import Literal, NamedTuple

from ...sites.values.units import W_M2_PER_MW_CM2
from .. import equations as eq
from ..antenna.beam import Beam, PointSource, Row, Sight, Zone
from ..antenna.levels import Levels
from ..antenna.mount import Mount
from ..antenna.pointing import Pointing
from ..worksheet.steps import UNRECORDED, Calculator, Worksheet

Rule = Row | Literal["at_antenna", "under_dish", "compact"]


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
    zone: Zone
    in_beam: bool


class Span(NamedTuple):
    """Ranges of horizontal distance, height, elevation and angle aside: low, then high."""

    near_m: float
    far_m: float
    feet_m: float
    head_m: float
    low_deg: float
    high_deg: float
    least_aside_deg: float = 0
    most_aside_deg: float = 0


@dataclass(frozen=True)
class Radiator:
    field: Beam | PointSource
    mount: Mount
    low_deg: float
    high_deg: float
    at_antenna_w_m2: float  # the least level within D/2 of the aperture's center
    under_dish_w_m2: float
    unknown_feed_w_m2: float

    @staticmethod
    def of(levels: Levels, mount: Mount, pointing: Pointing) -> "Radiator":
        feed = levels.unknown_feed
        calculated = {region.key: region for region in levels.judged_regions if region is not feed}
        under = calculated.get("ground")
        return Radiator(
            levels.governing_field,
            mount,
            pointing.min_elevation_deg,
            pointing.max_elevation_deg,
            max(region.governing_mw_cm2 for region in calculated.values()) * W_M2_PER_MW_CM2,
            under.density_mw_cm2 * W_M2_PER_MW_CM2 if under else 0.0,
            feed.density_mw_cm2 * W_M2_PER_MW_CM2 if feed else 0.0,
        )

    def with_unknown_feed(self) -> "Radiator":
        """For saying where people may be. A feed of unknown size is taken to be the smallest."""
        return replace(self, at_antenna_w_m2=max(self.at_antenna_w_m2, self.unknown_feed_w_m2))

    def exposure(
        self, x: float, h: float, alpha: float, aside: float = 0, sheet: Calculator = UNRECORDED
    ) -> Exposure:
        center, field = self.mount.center_at(alpha, sheet), self.field
        slant = sheet.work(eq.SLANT_RANGE, x=x, h=h, H_c=center)
        if isinstance(field, PointSource):
            level = field.level(slant, sheet)
            return Exposure(level, "compact", x, h, alpha, aside, slant, 0, "far_field", False)
        equation = eq.ANGLE_ASIDE if aside and x else eq.ANGLE_IN_PLANE
        angle = sheet.work(equation, x=x, h=h, H_c=center, alpha=alpha, aside=aside, R=slant)
        equation = eq.DISTANCE_FROM_AXIS if angle < 90 else eq.DISTANCE_BEHIND
        offset = sheet.work(equation, R=slant, theta=angle)
        in_beam = offset < field.diameter_m
        along = (sheet if in_beam else UNRECORDED).work(eq.RANGE_ON_AXIS, R=slant, theta=angle)
        if isinstance(sheet, Worksheet):
            sheet.symbols["R"] = "r" if in_beam else "R"
        rule: Rule
        rule, level = field.level(Sight(slant, angle, along, offset, slant), sheet)
        for close, fits, least in self._close_in(field, x, h - center, slant):
            if fits and least > level:
                rule, level = close, least
        zone = field.zone(along if in_beam else slant)
        return Exposure(level, rule, x, h, alpha, aside, along, offset, zone, in_beam)

    def ceiling(self, span: Span, sheet: Calculator = UNRECORDED, clear: bool = False) -> float:
        """No point and pointing of the span has more. `clear`: it is known to miss the beam."""
        lowest = span.feet_m - self.mount.center_at(span.low_deg, sheet)
        highest = span.head_m - self.mount.center_at(span.high_deg, sheet)
        slant = sheet.math.hypot(span.near_m, sheet.larger(sheet.larger(lowest, -highest), 0))
        field = self.field
        if isinstance(field, PointSource):
            return field.level(slant, sheet)
        seen = _least_sight(span, lowest, highest, slant, field.diameter_m, sheet)
        levels = [field.ceiling(seen._replace(offset_m=math.inf) if clear else seen, sheet)]
        levels += [
            fits * least for _, fits, least in self._close_in(field, span.near_m, lowest, slant)
        ]
        return reduce(sheet.larger, levels)

    def _close_in(
        self, beam: Beam, x: float, rise: float, slant: float
    ) -> tuple[tuple[Rule, bool, float], ...]:
        size = beam.diameter_m
        return (
            ("at_antenna", slant <= size / 2, self.at_antenna_w_m2),
            (
                "under_dish",
                (x <= size / 2) & (rise < 0) & (slant <= 2 * size),
                self.under_dish_w_m2,
            ),
        )


def _least_sight(
    span: Span, lowest: float, highest: float, slant: float, diameter: float, sheet: Calculator
) -> Sight:
    """`lowest` and `highest` are heights above the aperture's center. Angles here are radians."""
    m, larger, smaller = sheet.math, sheet.larger, sheet.smaller
    near, far = span.near_m, span.far_m
    low, high = m.radians(span.low_deg), m.radians(span.high_deg)
    aside = m.radians(span.least_aside_deg)
    ahead = m.cos(aside)

    # Two arcs on the sky: the points' angles above the horizon, and the elevations. They are
    # closest at an end of one of them.
    def closest(end: float, start: float, stop: float) -> float:
        level, up = m.cos(end) * ahead, m.sin(end)
        other = smaller(larger(m.atan2(up, level), start), stop)
        cosine: float = level * m.cos(other) + up * m.sin(other)
        return cosine

    bottom = m.atan2(lowest, sheet.choose(lowest > 0, lambda: far, lambda: near))
    top = m.atan2(highest, sheet.choose(highest > 0, lambda: near, lambda: far))
    cosine = larger(
        larger(closest(low, bottom, top), closest(high, bottom, top)),
        larger(closest(bottom, low, high), closest(top, low, high)),
    )
    angle = m.acos(smaller(larger(cosine, -1), 1))

    under = smaller(near * ahead, far * ahead) * m.sin(low) - highest * m.cos(low)
    over = lowest * m.cos(high) - larger(near * ahead, far * ahead) * m.sin(high)
    offset = larger(
        slant * m.sin(smaller(angle, math.pi / 2)),
        m.hypot(near * m.sin(aside), larger(larger(under, over), 0)),
    )
    turned = m.cos(m.radians(span.most_aside_deg))
    forward = smaller(near * turned, far * turned)
    along = smaller(*(forward * m.cos(end) + lowest * m.sin(end) for end in (low, high)))
    # The range matters only in the beam, where a point is less than a diameter from the axis.
    along = larger(along, m.sqrt(larger(slant**2 - diameter**2, 0)))
    widest = (
        m.degrees(angle + top - bottom + high - low) + span.most_aside_deg - span.least_aside_deg
    )
    farthest = m.hypot(far, larger(-lowest, highest))
    return Sight(slant, m.degrees(angle), along, offset, farthest, widest)


def geometry_sheet(levels: Levels, about: str = "") -> Worksheet:
    """A worksheet with this antenna's symbols for its power and its size."""
    symbols = {"P": levels.power_symbol}
    if levels.aperture and levels.aperture.shape == "circle":
        symbols["narrow"] = "D"
    elif levels.aperture:
        symbols["upright"] = "v"
        symbols["narrow"] = "v" if levels.aperture.smallest_m == levels.aperture.upright_m else "w"
    return Worksheet(symbols, about=about)
