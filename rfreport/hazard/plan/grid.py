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

    radiators: Sequence[Radiator]
    kind: Array  # each antenna's index among the radiators
    position: Array
    middle_deg: Array
    half_width_deg: Array
    weight: Array  # what 1 W/m² is of the most that the station may add, times the count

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
        kinds: dict[Radiator, int] = {}
        kind = np.array([kinds.setdefault(radiator, len(kinds)) for radiator in radiators])
        sectors = [antenna.azimuths for antenna in antennas]
        return Sources(
            list(kinds),
            kind,
            np.array([antenna.position_m for antenna in antennas], float).T,
            np.array([sector.from_deg + sector.width_deg / 2 for sector in sectors]),
            np.array([sector.width_deg / 2 for sector in sectors]),
            np.array([scale * a.given.count / a.levels.limits_w_m2[tier] for a in antennas]),
        )

    def span(
        self, radiator: Radiator, antenna: Array, centers: Array, size: float, floor_m: float
    ) -> Span:
        """Each cell as its antenna sees it."""
        offset = centers - self.position[:, antenna]
        near = np.hypot(*np.maximum(abs(offset) - size / 2, 0))
        far = np.hypot(*(abs(offset) + size / 2))
        distance, radius = np.hypot(*offset), size / np.sqrt(2)
        sweep = np.degrees(np.arcsin(np.minimum(radius / np.maximum(distance, 1e-12), 1)))
        sweep = np.where(distance <= radius, 180, sweep)
        turn = abs((np.degrees(np.arctan2(*offset)) - self.middle_deg[antenna] + 180) % 360 - 180)
        half = self.half_width_deg[antenna]
        each = np.ones_like(near)
        return Span(
            near_m=near,
            far_m=far,
            feet_m=each * floor_m,
            head_m=each * (floor_m + BODY_HEIGHT_M),
            low_deg=each * radiator.low_deg,
            high_deg=each * radiator.high_deg,
            least_aside_deg=np.maximum(turn - sweep - half, 0),
            most_aside_deg=np.maximum(np.minimum(turn + sweep, 180) - half, 0),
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
        for radiator, own in self._by_radiator(np.ones(len(self._cell), bool)):
            cells = sources.span(
                radiator, self._antenna[own], centers[:, own], self.size, self.floor_m
            )
            tightest = tight_ceilings(radiator, cells, self.tolerance, slack / weight[own])
            tops[own] = tightest.ceiling_w_m2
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
            lows[own] = ceilings(radiator, *corners).min(axis=0)
        tops, lows = tops * weight, lows * weight
        sums = [self.settled + np.bincount(self._cell, each, len(self)) for each in (tops, lows)]
        is_flat = tops - lows <= self.tolerance * tops + slack
        self.settled = self.settled + np.bincount(self._cell, tops * is_flat, len(self))
        self._cell, self._antenna = self._cell[~is_flat], self._antenna[~is_flat]
        return sums[0], sums[1]

    def _by_radiator(self, wanted: Array) -> Iterator[tuple[Radiator, Array]]:
        """The wanted pairs, as indexes, for each radiator that has any."""
        kinds = self.sources.kind[self._antenna]
        for number, radiator in enumerate(self.sources.radiators):
            if len(own := np.flatnonzero(wanted & (kinds == number))):
                yield radiator, own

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
        for radiator, own in self._by_radiator(slot[self._cell] >= 0):
            antenna, at = self._antenna[own], slot[self._cell[own]]
            spots = sources.span(radiator, antenna, points[:, at], 0, self.floor_m)
            levels = tight_ceilings(radiator, spots, self.tolerance, 0).ceiling_w_m2
            sums = sums + np.bincount(at, levels * sources.weight[antenna], len(indexes))
        return sums
