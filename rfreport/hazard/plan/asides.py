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
from ..people.geometry import Span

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
    """One array for several antennas. A repeated sector or elevation changes nothing."""
    floors, sectors = (max(table.shape[axis] for table in tables) for axis in (0, 1))
    rows, columns = np.ogrid[:floors, :sectors]
    return np.array([each[rows % each.shape[0], columns % each.shape[1]] for each in tables])


@dataclass(frozen=True)
class Asides:
    floors_deg: Array
    sectors: Array  # by antenna, and then as `open_azimuths` gives them
    # The rest are by cell.
    antenna: Array
    bearing_deg: Array
    spread_deg: Array  # the cell's bearings are within this of its center's

    def applied(self, parts: Span, cell: Array = _EVERY_CELL) -> Span:
        """For parts of the cells that `of_cells` returned. Without steps, their angles stand."""
        return self._aside(parts, cell) if len(self.floors_deg) > 1 else parts

    def of_cells(self, cells: Span) -> Span:
        return self._aside(cells, _EVERY_CELL)

    def opening(self, parts: Span, cell: Array) -> Array:
        """How much nearer the azimuths come between each part's lowest and highest elevation."""
        if len(self.floors_deg) == 1:
            return 0
        seen = (self._seen(each, cell) for each in (parts.low_deg, parts.high_deg))
        lowest, highest = (np.maximum((turn - half).min(axis=0), 0) for turn, half in seen)
        return lowest - highest

    def _aside(self, parts: Span, cell: Array) -> Span:
        """With the angles aside that hold in each part's range of elevation."""
        spread = self.spread_deg[cell]
        turn, half = self._seen(parts.high_deg, cell)
        least = (turn - spread - half).min(axis=0)
        if parts.low_deg is not parts.high_deg and len(self.floors_deg) > 1:
            turn, half = self._seen(parts.low_deg, cell)
        most = (np.minimum(turn + spread, 180) - half).min(axis=0)
        return parts._replace(
            least_aside_deg=np.maximum(least, 0), most_aside_deg=np.maximum(most, 0)
        )

    def cut(self, low_deg: Array, high_deg: Array) -> tuple[Array, Array]:
        """Where the lower half of each range ends and the upper begins: at a step, if any."""
        first, last = self._step(low_deg), self._step(high_deg)
        step, middle = self.floors_deg[(first + last + 1) // 2], (low_deg + high_deg) / 2
        under = np.maximum(step - _UNDER_A_STEP_DEG, low_deg)
        return np.where(first < last, under, middle), np.where(first < last, step, middle)

    def _step(self, elevation_deg: Array) -> Array:
        return np.searchsorted(self.floors_deg, elevation_deg, "right") - 1

    def _seen(self, elevation_deg: Array, cell: Array) -> tuple[Array, Array]:
        """By open sector and by part: the angle from the sector's middle, and half its width."""
        middle, half = self.sectors[self.antenna[cell], self._step(elevation_deg)].T
        return abs((self.bearing_deg[cell] - middle + 180) % 360 - 180), half
