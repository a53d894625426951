"""How far aside of an antenna's azimuths each of many cells lies, at each elevation.

The higher an antenna points, the more azimuths are open to it. A search already halves the range of
elevation, so one search covers every sweep, however many steps a satellite arc has.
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
    """The elevations at which more azimuths open, and the sectors that are open from each on.

    The array is by elevation, then by sector, and then holds the middle and half of the width.
    """
    # A remedy may try a highest elevation that leaves no sweep a pointing.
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
    """By middle or half width, by sector, by antenna and by elevation. Repeats fill the gaps."""
    floors, sectors = (max(table.shape[axis] for table in tables) for axis in (0, 1))
    rows, columns = np.ogrid[:floors, :sectors]
    filled = [each[rows % each.shape[0], columns % each.shape[1]] for each in tables]
    return np.ascontiguousarray(np.transpose(filled, (3, 2, 0, 1)))


@dataclass(frozen=True)
class Asides:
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
        """The least and the greatest angle from each cell to the azimuths that are open there."""
        column = self.antenna[cell] * self.sectors.shape[-1] + self._step(elevation_deg)
        middle, half = self.sectors.reshape(2, self.sectors.shape[1], -1).take(column, axis=2)
        turn, spread = 180 - abs(180 - abs(self.bearing_deg[cell] - middle)), self.spread_deg[cell]
        least = (turn - spread - half).min(axis=0)
        most = (np.minimum(turn + spread, 180) - half).min(axis=0)
        return np.maximum(least, 0), np.maximum(most, 0)

    def cut(self, low_deg: Array, high_deg: Array) -> tuple[Array, Array]:
        """Where the lower half of each range ends and the upper begins: at a step, if any."""
        middle = (low_deg + high_deg) / 2
        if not self.has_steps:
            return middle, middle
        first, last = self._step(low_deg), self._step(high_deg)
        step = self.floors_deg[(first + last + 1) // 2]
        under = np.maximum(step - _UNDER_A_STEP_DEG, low_deg)
        return np.where(first < last, under, middle), np.where(first < last, step, middle)

    def _step(self, elevation_deg: Array) -> Array:
        return np.searchsorted(self.floors_deg, elevation_deg, "right") - 1
