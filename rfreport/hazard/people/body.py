"""The worst point of a person, from the head to the feet, over every pointing.

A beam can be far narrower than any grid of samples. So the search keeps a ceiling for each part of
the body and of the pointings, and halves the part with the highest one until a real point meets it.
"""

import heapq
import math
from collections.abc import Iterator
from itertools import count

from ...sites.model import DEFAULT_HEAD_HEIGHT_M
from ..antenna.beam import Beam
from .radiator import Exposure, Radiator, Span

BODY_HEIGHT_M = DEFAULT_HEAD_HEIGHT_M
TOLERANCE = 2e-5
_MOST_HALVINGS = 3000
_INSIDE_EDGE = 0.9995  # of a diameter: in the beam, and still so at four digits


def feet_of(head_m: float) -> float:
    return 0.0 if 0 <= head_m <= BODY_HEIGHT_M else head_m - BODY_HEIGHT_M


def worst_exposure(
    radiator: Radiator, x: float, feet: float, head: float, aside: float = 0
) -> Exposure:
    span = Span(x, x, feet, head, radiator.low_deg, radiator.high_deg, aside, aside)
    return _search(radiator, span, _MOST_HALVINGS)[1]


def ceiling_beyond(radiator: Radiator, near: float, far: float, limit: float | None) -> float:
    """For a person on the ground who is clear of the beam. It stops once `limit` is decided."""
    span = Span(near, far, 0, BODY_HEIGHT_M, radiator.low_deg, radiator.high_deg)
    if limit and (first := radiator.ceiling(span, clear=True)) <= limit:
        return first
    return _search(radiator, span, 120 if limit else 30, limit, clear=True)[0]


def _search(
    radiator: Radiator, whole: Span, halvings: int, limit: float | None = None, clear: bool = False
) -> tuple[float, Exposure]:
    """A ceiling, and the highest real point that was met."""
    aside, order = whole.least_aside_deg, count()
    best = radiator.exposure(whole.near_m, whole.head_m, whole.low_deg, aside)
    pending = [(-radiator.ceiling(whole, clear=clear), next(order), whole)]
    points = _likely_points(radiator, whole)
    while True:
        ceiling = -pending[0][0]
        for point in points:
            if ceiling <= best.level_w_m2 * (1 + TOLERANCE):
                break
            found = radiator.exposure(*point, aside)
            # Among equal levels, keep the first: it is the one that a reader expects.
            best = found if found.level_w_m2 > best.level_w_m2 * (1 + 1e-9) else best
        decided = limit is not None and not best.level_w_m2 <= limit < ceiling
        if decided or not halvings or ceiling <= best.level_w_m2 * (1 + TOLERANCE):
            return ceiling, best
        halvings -= 1
        first, second = _halves(radiator, heapq.heappop(pending)[2])
        for half in (first, second):
            heapq.heappush(pending, (-radiator.ceiling(half, clear=clear), next(order), half))
        points = iter(
            [
                (second.near_m, second.feet_m, second.low_deg),
                (second.near_m, first.head_m, first.high_deg),
            ]
        )


def _likely_points(radiator: Radiator, span: Span) -> Iterator[tuple[float, float, float]]:
    """The body's ends and its nearest point, with the beam aimed at each or just holding it."""
    x, low, high, field = span.near_m, span.low_deg, span.high_deg, radiator.field
    ahead = x * math.cos(math.radians(span.least_aside_deg))
    centers = [radiator.mount.center_at(elevation) for elevation in (low, high)]
    nearest = [min(max(center, span.feet_m), span.head_m) for center in centers]
    for height in dict.fromkeys([span.head_m, *nearest, span.feet_m]):
        aims = [low, high]
        if isinstance(field, Beam) and low < high:
            slant = math.hypot(x, height - centers[0])
            edge = math.degrees(
                math.asin(_INSIDE_EDGE * field.diameter_m / max(slant, field.diameter_m))
            )
            for shift in (0, edge, -edge):
                aim = low
                for _ in range(3):  # the center moves a little with the aim
                    rise = height - radiator.mount.center_at(aim)
                    aim = min(max(math.degrees(math.atan2(rise, ahead)) + shift, low), high)
                aims.insert(-1, aim)
        yield from ((x, height, aim) for aim in dict.fromkeys(aims))


def _halves(radiator: Radiator, span: Span) -> tuple[Span, Span]:
    """Cut across whichever way the span looks largest from the antenna."""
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
