"""How an antenna sees a point, and the least that it can see of a region of points."""

import math
from typing import NamedTuple

from .. import equations as eq
from ..antenna.field import BeamCoordinates
from ..worksheet.steps import UNRECORDED, Calculator


class Span(NamedTuple):
    """Ranges of horizontal distance, height, elevation and angle aside: low, then high.

    In the site plan each field is an array, with an element for each cell.
    """

    near_m: float
    far_m: float
    feet_m: float
    head_m: float
    low_deg: float
    high_deg: float
    least_aside_deg: float = 0
    most_aside_deg: float = 0


def slant_of(x: float, h: float, center: float, sheet: Calculator = UNRECORDED) -> float:
    """A reader is spared the root of a square that is zero."""
    if not x and h == center:
        return 0.0
    equation = eq.SLANT_LEVEL if h == center else eq.SLANT_RANGE if x else eq.SLANT_UPRIGHT
    return sheet.work(equation, x=x, h=h, H_c=center)


def angle_of(
    x: float, h: float, center: float, alpha: float, aside: float, sheet: Calculator = UNRECORDED
) -> float:
    if aside and x:
        equation = eq.ANGLE_LEVEL_ASIDE if h == center else eq.ANGLE_ASIDE
    else:
        equation = eq.ANGLE_LEVEL if h == center else eq.ANGLE_IN_PLANE
    slant = math.hypot(x, h - center)
    return sheet.work(equation, x=x, h=h, H_c=center, alpha=alpha, aside=aside, R=slant)


def beam_coordinates_of(
    x: float, h: float, center: float, alpha: float, aside: float
) -> BeamCoordinates:
    slant, angle = slant_of(x, h, center), angle_of(x, h, center, alpha, aside)
    offset = eq.DISTANCE_FROM_AXIS(R=slant, theta=angle) if angle < 90 else slant
    along = eq.RANGE_ON_AXIS(R=slant, theta=angle)
    return BeamCoordinates(slant, angle, along, offset, x, h - center, slant, angle)


def least_coordinates(
    span: Span, lowest: float, highest: float, beam_radius_m: float, sheet: Calculator
) -> BeamCoordinates:
    """`lowest` and `highest` are heights above the antenna's center. Angles here are radians."""
    m, larger, smaller = sheet.math, sheet.larger, sheet.smaller
    near, far = span.near_m, span.far_m
    slant = m.hypot(near, larger(larger(lowest, -highest), 0))
    low, high = m.radians(span.low_deg), m.radians(span.high_deg)
    aside = m.radians(span.least_aside_deg)
    ahead = m.cos(aside)
    bottom = m.atan2(lowest, sheet.choose(lowest > 0, lambda: far, lambda: near))
    top = m.atan2(highest, sheet.choose(highest > 0, lambda: near, lambda: far))
    pointings = (m.cos(low), m.sin(low)), (m.cos(high), m.sin(high))

    # Two arcs on the sky: the points' angles above the horizon, and the elevations. They are
    # closest at an end of one of them.
    def closest(end: tuple[float, float], start: float, stop: float) -> float:
        level, up = end[0] * ahead, end[1]
        from_middle = math.pi - abs(math.pi - abs(m.atan2(up, level) - (start + stop) / 2))
        cosine: float = m.hypot(level, up) * m.cos(larger(from_middle - (stop - start) / 2, 0))
        return cosine

    cosine = larger(
        larger(*(closest(end, bottom, top) for end in pointings)),
        larger(*(closest((m.cos(end), m.sin(end)), low, high) for end in (bottom, top))),
    )
    angle = m.acos(smaller(larger(cosine, -1), 1))

    # What is under the axis at both ends of the range is at least as far under it in between.
    # So is what is over it, and what is ahead along it.
    forward = near * ahead, far * ahead
    under = smaller(*(smaller(*(x * s for x in forward)) - highest * c for c, s in pointings))
    over = smaller(*(lowest * c - larger(*(x * s for x in forward)) for c, s in pointings))
    offset = larger(
        slant * m.sin(smaller(angle, math.pi / 2)),
        m.hypot(near * m.sin(aside), larger(larger(under, over), 0)),
    )
    turned = m.cos(m.radians(span.most_aside_deg))
    least = smaller(near * turned, far * turned)
    along = smaller(*(least * c + smaller(lowest * s, highest * s) for c, s in pointings))
    # The range matters only in the beam, where a point is less than its radius from the axis.
    along = larger(along, m.sqrt(larger(slant**2 - beam_radius_m**2, 0)))
    widest = (
        m.degrees(angle + top - bottom + high - low) + span.most_aside_deg - span.least_aside_deg
    )
    farthest = m.hypot(far, larger(-lowest, highest))
    return BeamCoordinates(slant, m.degrees(angle), along, offset, near, lowest, farthest, widest)
