"""The azimuth offset δ between each of many cells and an antenna, at each elevation angle.

The higher an antenna points, the wider the range of azimuth in which it transmits. A search already
halves the range of elevation, so one search covers all the sweeps of a satellite arc.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from ..antenna.sweeps import Sweep, merged

Array = Any  # as in `arrays.py`
_UNDER_A_STEP_DEG = 1e-9
_EVERY_CELL = slice(None)


@lru_cache(maxsize=256)
def open_azimuths(
    sweeps: tuple[Sweep, ...], low_deg: float, high_deg: float
) -> tuple[tuple[float, ...], Array]:
    """The elevations at which the azimuth range widens, and the sectors in use from each upward.

    The array is indexed by elevation and by sector, and holds each sector's middle and half-width.
    """
    # A remedy may try a maximum elevation angle that is below every sweep.
    kept = [each for each in sweeps if each.low_deg <= high_deg] or sweeps
    clipped = [each._replace(low_deg=min(max(each.low_deg, low_deg), high_deg)) for each in kept]
    floors = sorted({each.low_deg for each in clipped})
    rows = [
        merged(Sweep(each.azimuths, floor) for each in clipped if each.low_deg <= floor)
        for floor in floors
    ]
    sectors = [[(s.azimuths.middle_deg, s.azimuths.width_deg / 2) for s in row] for row in rows]
    most = max(map(len, sectors))
    return tuple(floors), np.array([row + row[-1:] * (most - len(row)) for row in sectors])


def stacked(tables: Sequence[Array]) -> Array:
    """Stack the antennas' tables, indexed by middle or half-width, sector, antenna and elevation.

    Shorter tables are padded by repeating their entries.
    """
    floors, sectors = (max(table.shape[axis] for table in tables) for axis in (0, 1))
    rows, columns = np.ogrid[:floors, :sectors]
    filled = [each[rows % each.shape[0], columns % each.shape[1]] for each in tables]
    return np.ascontiguousarray(np.transpose(filled, (3, 2, 0, 1)))


@dataclass(frozen=True)
class AzimuthOffsets:
    floors_deg: Array
    sectors: Array  # as `stacked` gives them
    # The rest are by cell.
    antenna: Array
    bearing_deg: Array  # from 0 to 360
    spread_deg: Array  # the cell's bearings are within this of its center's

    @property
    def has_steps(self) -> bool:
        return len(self.floors_deg) > 1

    def at(self, elevation_deg: Array, cell: Array = _EVERY_CELL) -> tuple[Array, Array]:
        """The smallest and largest azimuth offset of each cell at this elevation angle."""
        column = self.antenna[cell] * self.sectors.shape[-1] + self._step(elevation_deg)
        middle, half = self.sectors.reshape(2, self.sectors.shape[1], -1).take(column, axis=2)
        turn, spread = 180 - abs(180 - abs(self.bearing_deg[cell] - middle)), self.spread_deg[cell]
        least = (turn - spread - half).min(axis=0)
        most = (np.minimum(turn + spread, 180) - half).min(axis=0)
        return np.maximum(least, 0), np.maximum(most, 0)

    def cut(self, low_deg: Array, high_deg: Array) -> tuple[Array, Array]:
        """Where to halve each range of elevation: at a step of the sweeps, if it contains one."""
        middle = (low_deg + high_deg) / 2
        if not self.has_steps:
            return middle, middle
        first, last = self._step(low_deg), self._step(high_deg)
        step = self.floors_deg[(first + last + 1) // 2]
        under = np.maximum(step - _UNDER_A_STEP_DEG, low_deg)
        return np.where(first < last, under, middle), np.where(first < last, step, middle)

    def _step(self, elevation_deg: Array) -> Array:
        return np.searchsorted(self.floors_deg, elevation_deg, "right") - 1
