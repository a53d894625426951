"""Searches for the highest power density on a person, from head to feet and over every pointing.

A beam can be narrower than any practical grid of samples, so the searches use branch and bound.
Each range of heights and pointings has an upper bound, and the highest range is halved until a real
point reaches its bound. A search that runs out of halvings returns the bound.
"""

import heapq
import math
from collections.abc import Callable, Iterator
from functools import cache
from itertools import count, pairwise, product

from .geometry import Span
from .radiator import BODY_HEIGHT_M, Exposure, Radiator

TOLERANCE = 2e-5
MOST_HALVINGS = 3000
JUST_PAST = 1 + 1e-9  # moves a distance just beyond the edge at which a rule ends
_DISTANCE_TOLERANCE = 2e-5
_INSIDE_EDGE = 0.9995  # of the beam's radius; still inside the beam when printed to four digits
_OUTSIDE_EDGE = 1 + 1e-6  # of a radome's radius
_CLOSE_ENOUGH = 1.0005  # a bound within this factor of the best point is not reported


def feet_of(head_m: float) -> float:
    return 0.0 if 0 <= head_m <= BODY_HEIGHT_M else head_m - BODY_HEIGHT_M


def worst_exposure(radiator: Radiator, span: Span) -> Exposure:
    """A span's highest power density, or its upper bound if none was reached."""
    upper_bound, best = highest_in(radiator, span, TOLERANCE, MOST_HALVINGS)
    if upper_bound > best.density_w_m2 * _CLOSE_ENOUGH:
        return best._replace(density_w_m2=upper_bound, is_bound=True)
    return best


def is_within(radiator: Radiator, span: Span, limit_w_m2: float) -> bool:
    """Whether the whole span complies. This is much faster than finding the maximum."""
    return highest_in(radiator, span, TOLERANCE, MOST_HALVINGS, limit_w_m2)[0] <= limit_w_m2


def on_ground(radiator: Radiator, near_m: float, far_m: float) -> Span:
    return Span(near_m, far_m, 0, BODY_HEIGHT_M, radiator.low_deg, radiator.high_deg)


def highest_in(
    radiator: Radiator, whole: Span, tolerance: float, halvings: int, limit: float | None = None
) -> tuple[float, Exposure]:
    """Return an upper bound in W/m², and the highest real point that was found.

    With a `limit`, the search stops as soon as it knows whether the limit is exceeded.
    """
    az_offset, order = whole.least_offset_deg, count()
    best = radiator.exposure(whole.near_m, whole.head_m, whole.low_deg, az_offset)
    # Among equal bounds the newest part comes first, so a uniform region is not divided evenly.
    pending = [(-radiator.upper_bound(whole), -next(order), whole)]
    points = _likely_points(radiator, whole, whole.near_m)
    while True:
        upper_bound = -pending[0][0]
        for point in points:
            if upper_bound <= best.density_w_m2 * (1 + tolerance):
                break
            found = radiator.exposure(*point, az_offset)
            # Among equal values keep the first point, which is the one that a reader expects.
            best = found if found.density_w_m2 > best.density_w_m2 * (1 + 1e-9) else best
        is_decided = limit is not None and not best.density_w_m2 <= limit < upper_bound
        if is_decided or not halvings or upper_bound <= best.density_w_m2 * (1 + tolerance):
            return upper_bound, best
        halvings -= 1
        first, second = _halves(radiator, heapq.heappop(pending)[-1])
        for half in (first, second):
            heapq.heappush(pending, (-radiator.upper_bound(half), -next(order), half))
        points = iter(
            [
                (second.near_m, second.feet_m, second.low_deg),
                (second.near_m, first.head_m, first.high_deg),
                (second.near_m, first.head_m, first.low_deg),
            ]
        )


def farthest_exceedance(radiator: Radiator, limit_w_m2: float) -> float:
    """The farthest horizontal distance at which a person on the ground exceeds the limit."""
    field, order = radiator.field, count()
    end = field.search_radius_m(limit_w_m2)
    # The answer is often one of these, and cutting there first finds it exactly.
    clearance = radiator.widest_clearance_m
    edges = (clearance, *(x for x in field.edges_m if not math.isclose(x, clearance)))
    cuts = sorted({0, end, *(x for x in edges if x < end)})
    pending: list[tuple[float, int, Span]] = []
    point_exceeds = _point_test(radiator, limit_w_m2)

    def keep_if_exceeds(span: Span) -> None:
        if radiator.upper_bound(span) > limit_w_m2:
            heapq.heappush(pending, (-span.far_m, -next(order), span))

    def exceeds(span: Span, x: float) -> bool:
        return any(point_exceeds(*point) for point in _corners(radiator, span, x))

    for near, far in pairwise(cuts):
        keep_if_exceeds(on_ground(radiator, near * JUST_PAST, far))
    for _ in range(MOST_HALVINGS):
        if not pending:
            break
        span = pending[0][-1]
        if exceeds(span, max(span.far_m * (1 - _DISTANCE_TOLERANCE) - 1e-6, 0)):
            break
        heapq.heappop(pending)
        if exceeds(span, span.near_m):  # then only the distance is in question
            middle = (span.near_m + span.far_m) / 2
            halves = span._replace(far_m=middle), span._replace(near_m=middle)
        else:
            halves = _halves(radiator, span)
        for half in halves:
            keep_if_exceeds(half)
    return pending[0][-1].far_m if pending else 0.0


def lowest_exceedance(radiator: Radiator, limit_w_m2: float) -> float | None:
    """The lowest height at which the limit is exceeded at any distance, or None if it never is."""
    field, low, high, order = radiator.field, radiator.low_deg, radiator.high_deg, count()
    end = field.search_radius_m(limit_w_m2)
    center, top = radiator.mount.center_between(low, high)
    # The answer is often one of these, and cutting there first finds it exactly.
    depths = sorted({0, end, *(edge for edge in field.edges_m if edge < end)})
    pending: list[tuple[float, int, Span]] = []
    point_exceeds = _point_test(radiator, limit_w_m2)

    def keep_if_exceeds(span: Span) -> None:
        if radiator.upper_bound(span) > limit_w_m2:
            heapq.heappush(pending, (span.feet_m, -next(order), span))

    def exceeds(span: Span, height: float) -> bool:
        points = product((span.near_m, span.far_m), dict.fromkeys((span.low_deg, span.high_deg)))
        return any(point_exceeds(x, height, aim) for x, aim in points)

    for upper, lower in pairwise(depths):
        head = center - upper * JUST_PAST if upper else top
        keep_if_exceeds(Span(0, end, center - lower, head, low, high))
    for _ in range(MOST_HALVINGS):
        if not pending:
            break
        span = pending[0][-1]
        if exceeds(span, span.feet_m + _DISTANCE_TOLERANCE * (center - span.feet_m) + 1e-6):
            break
        heapq.heappop(pending)
        if exceeds(span, span.head_m):  # then only the height is in question
            middle = (span.feet_m + span.head_m) / 2
            halves = span._replace(feet_m=middle), span._replace(head_m=middle)
        else:
            halves = _halves(radiator, span)
        for half in halves:
            keep_if_exceeds(half)
    found = [pending[0][-1].feet_m] if pending else []
    unknown = [center - field.closest_m] if field.closest_m else []  # cannot be evaluated
    return min([*found, *unknown], default=None)


def _point_test(radiator: Radiator, limit_w_m2: float) -> Callable[[float, float, float], bool]:
    """Adjacent spans have corners in common, so one search evaluates each point only once."""
    return cache(lambda x, h, alpha: radiator.exposure(x, h, alpha).density_w_m2 > limit_w_m2)


def _corners(radiator: Radiator, span: Span, x: float) -> Iterator[tuple[float, float, float]]:
    """The head and the point nearest to the antenna, at each end of the elevation range."""
    for aim in dict.fromkeys((span.low_deg, span.high_deg)):
        nearest = min(max(radiator.mount.center_at(aim), span.feet_m), span.head_m)
        yield from ((x, height, aim) for height in dict.fromkeys((span.head_m, nearest)))


def _likely_points(
    radiator: Radiator, span: Span, x: float
) -> Iterator[tuple[float, float, float]]:
    """The head, the feet and the nearest point, each with the beam on it or just covering it."""
    low, high, radius = span.low_deg, span.high_deg, radiator.field.beam_radius_m
    ahead = x * math.cos(math.radians(span.least_offset_deg))
    centers = [radiator.mount.center_at(elevation) for elevation in (low, high)]
    nearest = [min(max(center, span.feet_m), span.head_m) for center in centers]
    # Where a body meets a radome, its nearest points are those just outside it.
    chord = math.sqrt(max((_OUTSIDE_EDGE * radiator.field.radome_radius_m) ** 2 - x**2, 0))
    rims = [center + side for center in centers for side in (-chord, chord) if chord]
    nearest += [height for height in rims if span.feet_m <= height <= span.head_m]
    for height in dict.fromkeys([span.head_m, *nearest, span.feet_m]):
        aims = [low]
        if radiator.field.is_directional and low < high:
            slant = max(math.hypot(x, height - centers[0]), radius, 1e-9)
            edge = math.degrees(math.asin(_INSIDE_EDGE * radius / slant))
            for shift in (0, edge, -edge):
                aim = low
                for _ in range(3):  # the center moves a little with the aim
                    rise = height - radiator.mount.center_at(aim)
                    aim = min(max(math.degrees(math.atan2(rise, ahead)) + shift, low), high)
                aims.append(aim)
        yield from ((x, height, aim) for aim in dict.fromkeys([*aims, high]))


def _halves(radiator: Radiator, span: Span) -> tuple[Span, Span]:
    """Halve a span in the dimension that subtends the largest angle at the antenna."""
    center = radiator.mount.center_at(span.low_deg)
    slant = math.hypot(span.near_m, max(span.feet_m - center, center - span.head_m, 1e-3))
    tall = (span.head_m - span.feet_m) / slant
    wide = math.radians(span.high_deg - span.low_deg)
    if (span.far_m - span.near_m) / slant > max(tall, wide):
        middle = min(math.sqrt(slant * span.far_m), (span.near_m + span.far_m) / 2)
        return span._replace(far_m=middle), span._replace(near_m=middle)
    if tall > wide:
        middle = (span.feet_m + span.head_m) / 2
        return span._replace(head_m=middle), span._replace(feet_m=middle)
    middle = (span.low_deg + span.high_deg) / 2
    return span._replace(high_deg=middle), span._replace(low_deg=middle)
