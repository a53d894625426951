"""Bisection searches for the point at which a condition becomes true."""

from collections.abc import Callable, Iterable


def first_where(
    holds: Callable[[float], bool], start: float, end: float, likely: Iterable[float] = ()
) -> float:
    """The smallest value from `start` at which `holds` is true, rounded up to about five digits.

    The condition must be true at `end`, and must stay true as the value increases. If the answer is
    among the `likely` values, it is exact.
    """
    if holds(start):
        return start
    while end - start > 1e-5 * max(end, 0.01):
        middle = (start + end) / 2
        start, end = (start, middle) if holds(middle) else (middle, end)
    return min((value for value in likely if start < value < end and holds(value)), default=end)


def nearest_whole(holds: Callable[[int], bool], failing: int, holding: int) -> int:
    """The integer nearest to `failing` at which `holds` is true. `holding` may be lower."""
    while abs(holding - failing) > 1:
        middle = (failing + holding) // 2
        failing, holding = (failing, middle) if holds(middle) else (middle, holding)
    return holding
