"""Converts a point, or a region of points, to coordinates relative to the main beam."""

import math
from typing import NamedTuple

from .. import equations as eq
from ..antenna.field import BeamCoordinates
from ..worksheet.steps import UNRECORDED, Calculator


class Span(NamedTuple):
    """Ranges of horizontal distance, height, elevation angle and azimuth offset, each low to high.

    In the site plan each field is an array, with an element for each cell.
    """

    near_m: float
    far_m: float
    feet_m: float
    head_m: float
    low_deg: float
    high_deg: float
    least_offset_deg: float = 0
    most_offset_deg: float = 0


def slant_of(x: float, h: float, center: float, sheet: Calculator = UNRECORDED) -> float:
    """The slant range R in meters, recorded in the simplest form of its equation."""
    if not x and h == center:
        return 0.0
    equation = eq.SLANT_HORIZONTAL if h == center else eq.SLANT_RANGE if x else eq.SLANT_VERTICAL
    return sheet.work(equation, x=x, h=h, H_c=center)


def angle_of(
    x: float,
    h: float,
    center: float,
    alpha: float,
    az_offset: float,
    sheet: Calculator = UNRECORDED,
) -> float:
    """The off-axis angle θ in degrees, from cos θ = (x cos δ cos α + (h − H_c) sin α)/R."""
    if az_offset and x:
        equation = eq.ANGLE_OUT_OF_PLANE_AT_CENTER_HEIGHT if h == center else eq.ANGLE_OUT_OF_PLANE
    else:
        equation = eq.ANGLE_AT_CENTER_HEIGHT if h == center else eq.ANGLE_IN_PLANE
    slant = math.hypot(x, h - center)
    return sheet.work(equation, x=x, h=h, H_c=center, alpha=alpha, az_offset=az_offset, R=slant)


def beam_coordinates_of(
    x: float, h: float, center: float, alpha: float, az_offset: float
) -> BeamCoordinates:
    """Locate a point relative to the main beam for one pointing.

    Parameters
    ----------
    x : float
        The horizontal distance from the antenna's center, in meters.
    h, center : float
        The heights of the point and of the antenna's center, in meters.
    alpha : float
        The elevation angle of the beam, in degrees.
    az_offset : float
        The angle δ between the point's bearing and the beam's azimuth, in degrees.

    Returns
    -------
    BeamCoordinates
    """
    slant, angle = slant_of(x, h, center), angle_of(x, h, center, alpha, az_offset)
    offset = eq.DISTANCE_FROM_AXIS(R=slant, theta=angle) if angle < 90 else slant
    along = eq.RANGE_ON_AXIS(R=slant, theta=angle)
    return BeamCoordinates(slant, angle, along, offset, x, h - center, slant, angle)


def bounding_coordinates(
    span: Span, lowest: float, highest: float, beam_radius_m: float, sheet: Calculator
) -> BeamCoordinates:
    """Bound the beam coordinates of every point and pointing in a span.

    Parameters
    ----------
    span : Span
    lowest, highest : float
        The span's range of height above the antenna's center, in meters.
    beam_radius_m : float
        The distance from the axis within which the on-axis power density applies.
    sheet : Calculator
        Supplies the arithmetic, so that the span may hold arrays.

    Returns
    -------
    BeamCoordinates
        Lower bounds, except for `farthest_m` and `widest_deg`, which are upper bounds.
    """
    m, larger, smaller = sheet.math, sheet.larger, sheet.smaller
    near, far = span.near_m, span.far_m
    slant = m.hypot(near, larger(larger(lowest, -highest), 0))
    low, high = m.radians(span.low_deg), m.radians(span.high_deg)
    az_offset = m.radians(span.least_offset_deg)
    ahead = m.cos(az_offset)
    bottom = m.atan2(lowest, sheet.choose(lowest > 0, lambda: far, lambda: near))
    top = m.atan2(highest, sheet.choose(highest > 0, lambda: near, lambda: far))
    cos_low, sin_low, cos_high, sin_high = m.cos(low), m.sin(low), m.cos(high), m.sin(high)

    # The points' angles above the horizon and the beam's elevations are two arcs on the sky. The
    # angle between them is smallest at an end of one of them. Angles here are in radians.
    cosine = -1.0
    for cos_end, up, start, stop in (
        (cos_low, sin_low, bottom, top),
        (cos_high, sin_high, bottom, top),
        (m.cos(bottom), m.sin(bottom), low, high),
        (m.cos(top), m.sin(top), low, high),
    ):
        horizontal = cos_end * ahead
        from_middle = math.pi - abs(math.pi - abs(m.atan2(up, horizontal) - (start + stop) / 2))
        gap = larger(from_middle - (stop - start) / 2, 0)
        cosine = larger(cosine, m.hypot(horizontal, up) * m.cos(gap))
    angle = m.acos(smaller(cosine, 1))

    # A point that is below the axis at both ends of the elevation range is at least as far below it
    # in between. The same holds above the axis, and for the range along it.
    near_ahead, far_ahead = near * ahead, far * ahead
    at_low = near_ahead * sin_low, far_ahead * sin_low
    at_high = near_ahead * sin_high, far_ahead * sin_high
    under = smaller(smaller(*at_low) - highest * cos_low, smaller(*at_high) - highest * cos_high)
    over = smaller(lowest * cos_low - larger(*at_low), lowest * cos_high - larger(*at_high))
    offset = larger(
        slant * m.sin(smaller(angle, math.pi / 2)),
        m.hypot(near * m.sin(az_offset), larger(larger(under, over), 0)),
    )
    turned = m.cos(m.radians(span.most_offset_deg))
    least = smaller(near * turned, far * turned)
    along = smaller(
        least * cos_low + smaller(lowest * sin_low, highest * sin_low),
        least * cos_high + smaller(lowest * sin_high, highest * sin_high),
    )
    # The range matters only in the beam, where a point is less than its radius from the axis.
    along = larger(along, m.sqrt(larger(slant**2 - beam_radius_m**2, 0)))
    widest = (
        m.degrees(angle + top - bottom + high - low) + span.most_offset_deg - span.least_offset_deg
    )
    farthest = m.hypot(far, larger(-lowest, highest))
    return BeamCoordinates(slant, m.degrees(angle), along, offset, near, lowest, farthest, widest)
