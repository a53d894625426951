"""Sampling of a function that is smooth in pieces and jumps between them."""

from collections.abc import Callable, Hashable, Sequence
from itertools import pairwise
from typing import TypeVar

T = TypeVar("T")


def sample_pieces(
    function: Callable[[float], T],
    piece: Callable[[T], Hashable],
    grid: Sequence[float],
    tolerance: float,
) -> list[T]:
    """The function on the grid, and within `tolerance` of each side of every change of piece.

    A beam can be far narrower than any grid. It is still found, because the points on its two
    sides are different pieces, and halving between them closes in on both of its edges.
    """
    samples = [function(at) for at in grid]
    pending = list(pairwise(zip(grid, map(piece, samples), strict=True)))
    while pending:
        low, high = pending.pop()
        at = (low[0] + high[0]) / 2
        # Far enough out, neighboring floats are more than the tolerance apart.
        if low[1] != high[1] and high[0] - low[0] > tolerance and low[0] < at < high[0]:
            samples.append(function(at))
            middle = (at, piece(samples[-1]))
            pending += [(low, middle), (middle, high)]
    return samples
