"""The model's own code, run on arrays: the most that a radiator gives anywhere in each of many
cells."""

from collections.abc import Callable
from functools import reduce
from types import SimpleNamespace
from typing import Any

import numpy as np

from ..people.radiator import Radiator, Span
from ..worksheet.steps import Calculator, Equation

Array = Any  # the model's code is annotated for floats, and numpy's arrays stand in for them
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "sin": lambda x: np.sin(np.radians(x)),
    "cos": lambda x: np.cos(np.radians(x)),
    "log": np.log10,
    "sqrt": np.sqrt,
    "min": np.minimum,
    "max": np.maximum,
}
_MOST_HALVINGS = 24
_MOST_PARTS_A_CELL = 12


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


def ceiling(radiator: Radiator, span: Array) -> Array:
    """`span` has a row for each field of a `Span`, and a column for each region."""
    # A branch is worked for every element, also for those that then take the other one.
    with np.errstate(all="ignore"):
        return np.broadcast_to(radiator.ceiling(Span(*span), ARRAYS), span.shape[1:])


def tight_ceilings(
    radiator: Radiator, spans: Array, tolerance: float
) -> tuple[Array, Array, Array]:
    """For each span, a ceiling over the whole body and every elevation, and the height and the
    elevation that come closest to it.

    As in `people.body`, a part is halved until one height and one elevation give nearly as much.
    """
    count = spans.shape[1]
    owner, parts = np.arange(count), spans
    top, best = np.zeros(count), np.zeros(count)
    height, elevation = spans[3].copy(), spans[4].copy()
    most = ceiling(radiator, parts)
    for halvings in range(_MOST_HALVINGS + 1):
        # The head at the lowest elevation settles most cells, so it is tried first and alone.
        for row_of_height, row_of_elevation in ((3, 4), (2, 5)):
            points = parts[
                [0, 1, row_of_height, row_of_height, row_of_elevation, row_of_elevation, 6, 7]
            ]
            found = ceiling(radiator, points)
            np.maximum.at(best, owner, found)
            leads = found >= best[owner]
            height[owner[leads]], elevation[owner[leads]] = points[2, leads], points[4, leads]
            is_open = most > best[owner] * (1 + tolerance)
            if halvings == _MOST_HALVINGS or len(owner) > _MOST_PARTS_A_CELL * count + 2000:
                is_open[:] = False
            np.maximum.at(top, owner[~is_open], most[~is_open])
            owner, parts, most = owner[is_open], parts[:, is_open], most[is_open]
            if not len(owner):
                return top, height, elevation
        owner, parts = np.tile(owner, 2), _halves(radiator, parts)
        most = ceiling(radiator, parts)
    raise AssertionError("the last round closes every part")


def _halves(radiator: Radiator, parts: Array) -> Array:
    near, far, feet, head, low, high = parts[:6]
    center = radiator.mount.center_at(low, ARRAYS)
    slant = np.hypot((near + far) / 2, reduce(np.maximum, (feet - center, center - head, 1e-3)))
    row = np.where((head - feet) / slant > np.radians(high - low), 2, 4)
    column = np.arange(len(row))
    first, second = parts.copy(), parts.copy()
    first[row + 1, column] = second[row, column] = (parts[row, column] + parts[row + 1, column]) / 2
    return np.hstack([first, second])
