"""The directions in which an antenna transmits: its pointing range, less transmit-inhibit zones."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ...messages import pointing as say
from ...sites import Problem
from ...sites.problems import error, warning
from ...sites.values.coordinates import Sector, degrees_east_of
from ...sites.values.sectors import InhibitZone


class Sweep(NamedTuple):
    """A range of azimuth in which the antenna transmits, from the elevation `low_deg` upward."""

    azimuths: Sector
    low_deg: float


def sweeps_of(
    steps: Sequence[Sweep], high_deg: float, inhibit_zones: Sequence[InhibitZone]
) -> tuple[Sweep, ...]:
    """Remove the transmit-inhibit zones from clockwise sweeps. A zone's edges still transmit."""
    if not inhibit_zones:
        return tuple(steps)
    pieces = (piece for step in steps for piece in _pieces(step, inhibit_zones))
    return merged(piece for piece in pieces if piece.low_deg <= high_deg)


def _pieces(step: Sweep, inhibit_zones: Sequence[InhibitZone]) -> Iterator[Sweep]:
    start, width = step.azimuths.from_deg, step.azimuths.width_deg
    ends = (end for each in inhibit_zones for end in (each.azimuth.from_deg, each.azimuth.to_deg))
    inner = {turn for end in ends if 0 < (turn := round((end - start) % 360, 9)) < width - 1e-9}
    for first, last in pairwise([0, *sorted(inner), width]):
        over = (each for each in inhibit_zones if each.azimuth.holds(start + (first + last) / 2))
        floors = (math.inf if each.below_deg is None else each.below_deg for each in over)
        yield Sweep(Sector((start + first) % 360, last - first), max([step.low_deg, *floors]))


def merged(pieces: Iterable[Sweep]) -> tuple[Sweep, ...]:
    """Join adjacent clockwise sweeps that have the same minimum elevation angle."""
    sweeps: list[Sweep] = []
    for piece in pieces:
        joins = sweeps and _continues(sweeps[-1], piece)
        sweeps.append(_joined(sweeps.pop(), piece) if joins else piece)
    if sweeps[1:] and _continues(sweeps[-1], sweeps[0]):
        sweeps[0] = _joined(sweeps.pop(), sweeps[0])
    return tuple(sweeps)


def _continues(first: Sweep, second: Sweep) -> bool:
    gap = degrees_east_of(second.azimuths.from_deg, first.azimuths.to_deg)
    return first.low_deg == second.low_deg and abs(gap) < 1e-8


def _joined(first: Sweep, second: Sweep) -> Sweep:
    width = first.azimuths.width_deg + second.azimuths.width_deg
    return Sweep(Sector(first.azimuths.from_deg, width), first.low_deg)


def check_sectors(
    steps: Sequence[Sweep], high_deg: float, inhibit_zones: Sequence[InhibitZone]
) -> Iterator[Problem]:
    if not sweeps_of(steps, high_deg, inhibit_zones):
        yield error(say.always_inhibited(), "no_transmit")
        return
    # A zone that lies under the satellite arc is still a real safeguard, so it is not reported.
    low = min(step.low_deg for step in steps)
    whole = merged(Sweep(step.azimuths, low) for step in steps)
    for number, each in enumerate(inhibit_zones, 1):
        if sweeps_of(whole, high_deg, [each]) == whole:
            yield warning(say.inhibit_zone_unused(number), "no_transmit")
