"""The pointings in which an antenna transmits: its ranges, less the sectors where it is muted."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ...messages import pointing as say
from ...sites import Problem
from ...sites.problems import error, warning
from ...sites.values.coordinates import Sector
from ...sites.values.sectors import MutedSector


class Sweep(NamedTuple):
    """A range of azimuth, in which it transmits from this elevation up to its highest."""

    azimuths: Sector
    low_deg: float


def sweeps_of(
    azimuths: Sector, low_deg: float, high_deg: float, muted: Sequence[MutedSector]
) -> tuple[Sweep, ...]:
    """Clockwise. A sector's own edges count as transmitting."""
    start, width = azimuths.from_deg, azimuths.width_deg
    ends = (end for each in muted for end in (each.azimuth.from_deg, each.azimuth.to_deg))
    inner = {turn for end in ends if 0 < (turn := round((end - start) % 360, 9)) < width - 1e-9}
    sweeps: list[Sweep] = []
    for first, last in pairwise([0, *sorted(inner), width]):
        over = (each for each in muted if each.azimuth.holds(start + (first + last) / 2))
        floors = (math.inf if each.below_deg is None else each.below_deg for each in over)
        piece = Sweep(Sector((start + first) % 360, last - first), max([low_deg, *floors]))
        joins = sweeps and sweeps[-1].low_deg == piece.low_deg
        sweeps.append(_joined(sweeps.pop(), piece) if joins else piece)
    if width == 360 and sweeps[1:] and sweeps[0].low_deg == sweeps[-1].low_deg:
        sweeps[0] = _joined(sweeps.pop(), sweeps[0])
    return tuple(sweep for sweep in sweeps if sweep.low_deg <= high_deg)


def _joined(first: Sweep, second: Sweep) -> Sweep:
    width = first.azimuths.width_deg + second.azimuths.width_deg
    return Sweep(Sector(first.azimuths.from_deg, width), first.low_deg)


def check_sectors(
    azimuths: Sector, low_deg: float, high_deg: float, muted: Sequence[MutedSector]
) -> Iterator[Problem]:
    if not sweeps_of(azimuths, low_deg, high_deg, muted):
        yield error(say.always_inhibited(), "no_transmit")
        return
    whole = sweeps_of(azimuths, low_deg, high_deg, ())
    for number, each in enumerate(muted, 1):
        if sweeps_of(azimuths, low_deg, high_deg, [each]) == whole:
            yield warning(say.inhibit_zone_unused(number), "no_transmit")
