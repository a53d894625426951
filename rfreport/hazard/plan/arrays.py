"""Runs the model on numpy arrays, to bound one antenna's power density in many cells at once."""

from collections.abc import Callable
from functools import reduce
from types import SimpleNamespace
from typing import Any, NamedTuple

import numpy as np

from ..people.geometry import Span
from ..people.radiator import Radiator
from ..worksheet.steps import Calculator, Equation
from .azimuth_offsets import AzimuthOffsets

Array = Any  # the model's code is annotated for floats, and numpy's arrays stand in for them
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "sin": lambda x: np.sin(np.radians(x)),
    "cos": lambda x: np.cos(np.radians(x)),
    "log": np.log10,
    "sqrt": np.sqrt,
    "min": np.minimum,
    "max": np.maximum,
}
_BLOCK = 8000  # elements; longer arrays are slower, since they do not fit in the CPU's cache
_MOST_HALVINGS = 24
_MOST_PARTS_PER_CELL = 12


class ArrayCalculator(Calculator):
    larger = staticmethod(np.maximum)
    smaller = staticmethod(np.minimum)
    math = SimpleNamespace(
        sin=np.sin,
        cos=np.cos,
        atan2=np.arctan2,
        acos=np.arccos,
        sqrt=np.sqrt,
        radians=np.radians,
        degrees=np.degrees,
        hypot=lambda x, y: np.sqrt(x * x + y * y),
    )

    def __init__(self) -> None:
        self._compiled: dict[int, Callable[..., Any]] = {}

    def work(self, equation: Equation, about: str = "", /, **values: Array) -> Array:
        if id(equation) not in self._compiled:
            self._compiled[id(equation)] = equation.expression.compiled(_FUNCTIONS)
        result = self._compiled[id(equation)](**values)
        return np.maximum(result, 0) if equation.at_least_zero else result

    def choose(
        self, condition: Array, then: Callable[[], Array], otherwise: Callable[[], Array] = float
    ) -> Array:
        count = np.count_nonzero(condition)
        if count in (0, np.size(condition)):
            return then() if count else otherwise()
        return np.where(condition, then(), otherwise())


ARRAYS = ArrayCalculator()


class CellBounds(NamedTuple):
    """For each cell, an upper bound, and the height and elevation angle that come closest to it."""

    upper_bound_w_m2: Array
    height_m: Array
    elevation_deg: Array


def upper_bound(radiator: Radiator, span: Span) -> Array:
    if (count := np.size(span.near_m)) > _BLOCK:
        blocks = (_taken(span, slice(start, start + _BLOCK)) for start in range(0, count, _BLOCK))
        return np.concatenate([_upper_bound(radiator, block) for block in blocks])
    return _upper_bound(radiator, span)


def _upper_bound(radiator: Radiator, span: Span) -> Array:
    # Both branches are evaluated for every element, so the unused one may divide by zero.
    with np.errstate(all="ignore"):
        return np.broadcast_to(radiator.upper_bound(span, ARRAYS), np.shape(span.near_m))


def upper_bounds(radiator: Radiator, *spans: Span) -> Array:
    """One row of bounds for each span. For short arrays, one call is much faster than several."""
    return upper_bound(radiator, _joined(*spans)).reshape(len(spans), -1)


def at_height_and_elevation(
    span: Span, height_m: Array, elevation_deg: Array, offset_range: tuple[Array, Array]
) -> Span:
    """Narrow a span to one height and one elevation angle, with its range of azimuth offset."""
    return Span(
        span.near_m, span.far_m, height_m, height_m, elevation_deg, elevation_deg, *offset_range
    )


def refined_upper_bounds(
    radiator: Radiator,
    cells: Span,
    offsets: AzimuthOffsets,
    tolerance: float,
    refine_between_w_m2: Array,
) -> CellBounds:
    """Bound each cell over the whole body and every elevation, as `people.body` does for a point.

    A part is halved until one height and elevation come within `tolerance` of its bound. Accuracy
    matters only between the two rows of `refine_between_w_m2`, so a looser bound is accepted
    outside them.
    """
    floor_w_m2, ample_w_m2 = refine_between_w_m2
    count = np.size(cells.near_m)
    owner, parts = np.arange(count), cells
    upper, best = np.zeros(count), np.zeros(count)
    height, elevation = np.array(cells.head_m), np.array(cells.low_deg)
    for halvings in range(_MOST_HALVINGS + 1):
        center = radiator.mount.center_at(parts.low_deg, ARRAYS)
        at_low = at_high = parts.least_offset_deg, parts.most_offset_deg
        if offsets.has_steps:
            at_low, at_high = offsets.at(parts.low_deg, owner), offsets.at(parts.high_deg, owner)
            parts = parts._replace(least_offset_deg=at_high[0], most_offset_deg=at_low[1])
        tried: tuple[tuple[Array, Array, Array], ...] = (
            (np.clip(center, parts.feet_m, parts.head_m), parts.high_deg, at_high),
            (parts.head_m, parts.low_deg, at_low),
            (parts.feet_m, parts.high_deg, at_high),
        )
        most, *densities = upper_bounds(
            radiator, parts, *(at_height_and_elevation(parts, *point) for point in tried)
        )
        for (at_height, at_elevation, _), found in zip(tried, densities, strict=True):
            np.maximum.at(best, owner, found)
            leads = found >= best[owner]
            height[owner[leads]], elevation[owner[leads]] = at_height[leads], at_elevation[leads]
        is_open = most > np.maximum(best * (1 + tolerance), floor_w_m2)[owner]
        is_open &= (best <= ample_w_m2)[owner]
        if halvings == _MOST_HALVINGS or len(owner) > _MOST_PARTS_PER_CELL * count + 2000:
            is_open[:] = False
        np.maximum.at(upper, owner[~is_open], most[~is_open])
        if not is_open.any():
            break
        opening = np.asarray(at_low[0] - at_high[0])[is_open]
        owner = np.tile(owner[is_open], 2)
        parts = _halves(radiator, _taken(parts, is_open), offsets, opening)
    return CellBounds(upper, height, elevation)


def _joined(*spans: Span) -> Span:
    return Span._make(map(np.concatenate, zip(*spans, strict=True)))


def _taken(span: Span, wanted: Array) -> Span:
    return Span._make(np.asarray(each)[wanted] for each in span)


def _halves(radiator: Radiator, parts: Span, offsets: AzimuthOffsets, opening_deg: Array) -> Span:
    """`opening_deg` is how much the azimuth offset shrinks over the range of elevation."""
    feet, head, low, high = parts.feet_m, parts.head_m, parts.low_deg, parts.high_deg
    center = radiator.mount.center_at(low, ARRAYS)
    gap = reduce(np.maximum, (feet - center, center - head, 1e-3))
    slant = np.hypot((parts.near_m + parts.far_m) / 2, gap)
    by_height = (head - feet) / slant > np.radians(high - low + opening_deg)
    middle, (under, over) = (feet + head) / 2, offsets.cut(low, high)

    def either(if_by_height: Array, otherwise: Array) -> Array:
        return np.where(by_height, if_by_height, otherwise)

    return _joined(
        parts._replace(head_m=either(middle, head), high_deg=either(high, under)),
        parts._replace(feet_m=either(middle, feet), low_deg=either(low, over)),
    )
