"""The power, or the lowest elevation, that would bring a place within its limit."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from ...sites import Place
from .. import equations as eq
from ..antenna.analysis import AntennaAnalysis
from ..worksheet.steps import Worksheet
from .shares import Share, share_at


@dataclass(frozen=True)
class Cure:
    """Changes that would each bring a place within its limit."""

    antenna: AntennaAnalysis | None  # the largest contributor; None if no one antenna can cure it
    feed_power_w: float | None
    power_fraction: float  # of every antenna's present power
    min_elevation_deg: float | None  # for `antenna`, or for all; None if no elevation is enough


def cure_for(place: Place, shares: Sequence[Share], total: float, sheet: Worksheet) -> Cure:
    largest = max(shares, key=lambda share: share.percent_of_limit)
    others = total - largest.percent_of_limit
    fraction = sheet.work(eq.POWER_FRACTION, share=total) / 100 if len(shares) > 1 else 100 / total
    if others >= 100:
        return Cure(None, None, fraction, _lowest_elevation(place, shares, 100))
    power, share = largest.antenna.levels.feed_power_w, largest.percent_of_limit
    highest = sheet.work(eq.HIGHEST_POWER, P=power, others=others, share=share)
    return Cure(
        largest.antenna, highest, fraction, _lowest_elevation(place, [largest], 100 - others)
    )


def _lowest_elevation(place: Place, shares: Sequence[Share], allowed: float) -> float | None:
    """In tenths of a degree. Raising the floor only drops pointings, so halving finds it."""

    def complies(tenths: int) -> bool:
        return (
            sum(share_at(place, s.antenna, tenths / 10).percent_of_limit for s in shares) <= allowed
        )

    low = 0
    high = math.floor(10 * min(s.antenna.pointing.max_elevation_deg for s in shares))
    if not complies(high):
        return None
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if complies(middle) else (middle, high)
    return high / 10
