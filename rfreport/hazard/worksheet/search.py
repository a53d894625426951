"""Finding where a condition begins to hold."""

from collections.abc import Callable, Iterable


def first_where(
    holds: Callable[[float], bool], start: float, end: float, likely: Iterable[float] = ()
) -> float:
    """The least value from `start` on at which it holds, to five digits and never too early.

    It must hold at `end`, and at every value above one at which it holds. If the answer is among
    the `likely` values, it is exact.
    """
    if holds(start):
        return start
    while end - start > 1e-5 * max(end, 0.01):
        middle = (start + end) / 2
        start, end = (start, middle) if holds(middle) else (middle, end)
    return min((value for value in likely if start < value < end and holds(value)), default=end)


def nearest_whole(holds: Callable[[int], bool], failing: int, holding: int) -> int:
    """The whole number nearest to `failing` at which it holds, from either side."""
    while abs(holding - failing) > 1:
        middle = (failing + holding) // 2
        failing, holding = (failing, middle) if holds(middle) else (middle, holding)
    return holding
