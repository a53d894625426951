"""Square cells on one surface, each with a ceiling on the sum over all antennas anywhere in it.

A search halves the cells that it cannot yet decide. Nothing is sampled, so no spot is too thin or
too small to be found. An antenna whose level hardly varies across a cell is settled there, and is
not worked again for the cell's parts. That keeps the cost in step with the number of antennas.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ..antenna.analysis import AntennaAnalysis
from ..people.geometry import Span
from ..people.radiator import BODY_HEIGHT_M, Radiator
from ..people.setting import Setting
from ..rules.limits import allowance, threshold
from .arrays import Array, ceilings, pinned, tight_ceilings

Bounds = tuple[float, float, float, float]  # west, south, east, north
_FIRST_CELLS = 8  # along the longer side
_CORNERS = np.array([[0, 1, 0, 1], [0, 0, 1, 1]])


@dataclass(frozen=True)
class Sources:
    """The antennas as arrays. Like ones share a radiator, and are worked together."""

    designs: Sequence[tuple[Radiator, ...]]  # a radiator for each of an antenna's sweeps
    design: Array  # each antenna's index among those
    position: Array
    middle_deg: Array  # by sweep, and then by antenna
    half_width_deg: Array
    weight: Array  # what 1 W/m² is of the most that the station may add, times the count
    is_summed: bool

    @staticmethod
    def of(
        antennas: Sequence[AntennaAnalysis],
        radiators: Sequence[Radiator],
        setting: Setting,
        category: int,
    ) -> "Sources":
        """A sum of 1 is where that category begins."""
        tier, multiple = threshold(category)
        scale = setting.passed / allowance(tier, setting.other_percent, multiple)
        designs: dict[tuple[Radiator, ...], int] = {}
        design = np.zeros(len(antennas), int)
        middle, half = np.zeros((2, max(len(each.sweeps) for each in antennas), len(antennas)))
        for index, (antenna, radiator) in enumerate(zip(antennas, radiators, strict=True)):
            sweeps = [each for each in antenna.sweeps if each.low_deg <= radiator.high_deg]
            sweeps = sweeps or list(antenna.sweeps)
            own = tuple(radiator.from_elevation(each.low_deg) for each in sweeps)
            design[index] = designs.setdefault(own, len(designs))
            middle[: len(own), index] = [each.azimuths.middle_deg for each in sweeps]
            half[: len(own), index] = [each.azimuths.width_deg / 2 for each in sweeps]
        return Sources(
            designs=list(designs),
            design=design,
            position=np.array([antenna.position_m for antenna in antennas], float).T,
            middle_deg=middle,
            half_width_deg=half,
            weight=np.array([scale * a.count / a.levels.limits_w_m2[tier] for a in antennas]),
            is_summed=setting.is_summed,
        )

    def combined(self, totals: Array, cells: Array, shares: Array) -> Array:
        """The totals, with each share taken into its cell's."""
        if self.is_summed:
            return totals + np.bincount(cells, shares, len(totals))
        highest = totals.copy()
        np.maximum.at(highest, cells, shares)
        return highest

    def spans(
        self, antenna: Array, centers: Array, size: float, floor_m: float
    ) -> Iterator[tuple[Radiator, Span]]:
        """Each cell as its antenna sees it, once for each sweep. The antennas are of one design."""
        offset = centers - self.position[:, antenna]
        near = np.hypot(*np.maximum(abs(offset) - size / 2, 0))
        far = np.hypot(*(abs(offset) + size / 2))
        distance, radius = np.hypot(*offset), size / np.sqrt(2)
        spread = np.degrees(np.arcsin(np.minimum(radius / np.maximum(distance, 1e-12), 1)))
        spread = np.where(distance <= radius, 180, spread)
        bearing, each = np.degrees(np.arctan2(*offset)), np.ones_like(near)
        for sweep, radiator in enumerate(self.designs[self.design[antenna[0]]]):
            turn = abs((bearing - self.middle_deg[sweep, antenna] + 180) % 360 - 180)
            half = self.half_width_deg[sweep, antenna]
            yield (
                radiator,
                Span(
                    near_m=near,
                    far_m=far,
                    feet_m=each * floor_m,
                    head_m=each * (floor_m + BODY_HEIGHT_M),
                    low_deg=each * radiator.low_deg,
                    high_deg=each * radiator.high_deg,
                    least_aside_deg=np.maximum(turn - spread - half, 0),
                    most_aside_deg=np.maximum(np.minimum(turn + spread, 180) - half, 0),
                ),
            )


class Grid:
    def __init__(self, sources: Sources, bounds: Bounds, floor_m: float, tolerance: float) -> None:
        self.sources, self.floor_m, self.tolerance = sources, floor_m, tolerance
        self.origin = np.array(bounds[:2])[:, None]
        extent = np.array(bounds[2:]) - bounds[:2]
        self.size = float(extent.max()) / _FIRST_CELLS
        columns, rows = np.maximum(np.ceil(extent / self.size), 1).astype(int)
        self.cells = np.mgrid[:columns, :rows].reshape(2, -1)
        count, antennas = self.cells.shape[1], len(sources.weight)
        self.settled = np.zeros(count)
        # The pairs of a cell and an antenna that are not settled.
        self._cell, self._antenna = np.divmod(np.arange(count * antennas), antennas)

    def __len__(self) -> int:
        return len(self.settled)

    @property
    def centers(self) -> Array:
        return self.origin + (self.cells + 0.5) * self.size

    def evaluate(self, scale: float) -> tuple[Array, Array]:
        """Each cell's ceiling, and the least of the sums near its corners, as parts of the limit.

        `scale` is the level that matters to the caller: errors are kept small beside it.
        """
        sources, centers = self.sources, self.centers[:, self._cell]
        weight = sources.weight[self._antenna]
        slack = self.tolerance * scale / len(sources.weight)
        tops, lows = np.zeros((2, len(self._cell)))
        for own in self._by_design(np.ones(len(self._cell), bool)):
            seen = sources.spans(self._antenna[own], centers[:, own], self.size, self.floor_m)
            for radiator, cells in seen:
                top, low = _range_in(radiator, cells, self.tolerance, slack / weight[own])
                tops[own], lows[own] = np.maximum(tops[own], top), np.maximum(lows[own], low)
        tops, lows = tops * weight, lows * weight
        sums = [sources.combined(self.settled, self._cell, each) for each in (tops, lows)]
        is_flat = tops - lows <= self.tolerance * tops + slack
        self.settled = sources.combined(self.settled, self._cell, tops * is_flat)
        self._cell, self._antenna = self._cell[~is_flat], self._antenna[~is_flat]
        return sums[0], sums[1]

    def _by_design(self, wanted: Array) -> Iterator[Array]:
        """The wanted pairs, as indexes, for each design that has any."""
        designs = self.sources.design[self._antenna]
        for number in range(len(self.sources.designs)):
            if len(own := np.flatnonzero(wanted & (designs == number))):
                yield own

    def keep(self, wanted: Array) -> None:
        new_index, pairs = np.cumsum(wanted) - 1, wanted[self._cell]
        self._cell, self._antenna = new_index[self._cell[pairs]], self._antenna[pairs]
        self.cells, self.settled = self.cells[:, wanted], self.settled[wanted]

    def halve(self) -> None:
        self.size /= 2
        self.cells = (2 * self.cells[:, :, None] + _CORNERS[:, None, :]).reshape(2, -1)
        self.settled = np.repeat(self.settled, 4)
        self._cell = (4 * self._cell[:, None] + np.arange(4)).ravel()
        self._antenna = np.repeat(self._antenna, 4)

    def estimates(self, indexes: Array, points: Array) -> Array:
        """The sum at one point in or near each of these cells. Points come in the cells' order."""
        slot = np.full(len(self), -1)
        slot[indexes] = np.arange(len(indexes))
        sums, sources = self.settled[indexes], self.sources
        for own in self._by_design(slot[self._cell] >= 0):
            antenna, at = self._antenna[own], slot[self._cell[own]]
            levels = [
                tight_ceilings(radiator, spots, self.tolerance, 0).ceiling_w_m2
                for radiator, spots in sources.spans(antenna, points[:, at], 0, self.floor_m)
            ]
            sums = sources.combined(sums, at, np.max(levels, axis=0) * sources.weight[antenna])
        return sums


def _range_in(
    radiator: Radiator, cells: Span, tolerance: float, floor_w_m2: Array
) -> tuple[Array, Array]:
    """Each cell's ceiling, and the least of the levels near its corners."""
    tightest = tight_ceilings(radiator, cells, tolerance, floor_w_m2)
    # The level falls with the distance and with δ, near enough for telling what is flat.
    worst = pinned(cells, tightest.height_m, tightest.elevation_deg)
    corners = (
        worst._replace(near_m=x, far_m=x, least_aside_deg=aside, most_aside_deg=aside)
        for x, aside in (
            (cells.far_m, cells.most_aside_deg),
            (cells.far_m, cells.least_aside_deg),
            (cells.near_m, cells.most_aside_deg),
        )
    )
    return tightest.ceiling_w_m2, ceilings(radiator, *corners).min(axis=0)
