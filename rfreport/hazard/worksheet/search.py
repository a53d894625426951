"""Finding where a condition begins to hold."""

from collections.abc import Callable


def first_where(holds: Callable[[float], bool], start: float, end: float) -> float:
    """The least value from `start` on at which it holds, to five digits and never too early.

    It must hold at `end`, and at every value above one at which it holds.
    """
    if holds(start):
        return start
    while end - start > 1e-5 * max(end, 0.01):
        middle = (start + end) / 2
        start, end = (start, middle) if holds(middle) else (middle, end)
    return end


def nearest_whole(holds: Callable[[int], bool], failing: int, holding: int) -> int:
    """The whole number nearest to `failing` at which it holds, from either side."""
    while abs(holding - failing) > 1:
        middle = (failing + holding) // 2
        failing, holding = (failing, middle) if holds(middle) else (middle, holding)
    return holding
