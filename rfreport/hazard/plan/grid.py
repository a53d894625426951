"""Square cells on one surface, each with a ceiling on the sum over all antennas anywhere in it.

A search halves the cells that it cannot yet decide. Nothing is sampled, so no spot is too thin or
too small to be found. An antenna whose level hardly varies across a cell is settled there, and is
not worked again for the cell's parts. That keeps the cost in step with the number of antennas.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from ..antenna.analysis import AntennaAnalysis
from ..antenna.groups import by_unit
from ..people.conditions import ExposureConditions
from ..people.geometry import Span
from ..people.radiator import Radiator
from ..rules.limits import allowance, threshold
from .arrays import Array, ceilings, pinned, tight_ceilings
from .asides import Asides, open_azimuths, stacked

Bounds = tuple[float, float, float, float]  # west, south, east, north
Heights = tuple[float, float]  # the lowest feet and the highest head
_FIRST_CELLS = 8  # along the longer side
_CORNERS = np.array([[0, 1, 0, 1], [0, 0, 1, 1]])


class _Band(NamedTuple):
    radiator: Radiator
    factor: float  # the limit in the antenna's first band, over the limit in this one


class _Design(NamedTuple):
    bands: tuple[_Band, ...]
    shares_power: bool
    floors_deg: tuple[float, ...]  # the elevations at which more azimuths open

    @property
    def adds_bands(self) -> bool:
        return len(self.bands) > 1 and not self.shares_power


@dataclass(frozen=True)
class Sources:
    """The physical antennas as arrays. Like ones share a design, and are worked together."""

    designs: Sequence[_Design]
    design: Array  # each antenna's index among those
    position: Array
    sectors: Array  # each antenna's open azimuths, from each of its design's floors
    weight: Array  # 1 W/m² in the first band as a part of what the station may add, times the count
    is_summed: bool

    @staticmethod
    def of(
        antennas: Sequence[AntennaAnalysis],
        radiators: Sequence[Radiator],
        conditions: ExposureConditions,
        category: int,
    ) -> "Sources":
        """A sum of 1 is where that category begins."""
        tier, multiple = threshold(category)
        scale = conditions.passed / allowance(tier, conditions.other_percent, multiple)
        radiator_of = {a.number: each for a, each in zip(antennas, radiators, strict=True)}
        units = by_unit(antennas)
        antennas = [bands[0] for bands in units]
        designs: dict[_Design, int] = {}
        design = np.zeros(len(antennas), int)
        sectors = []
        for index, (antenna, bands) in enumerate(zip(antennas, units, strict=True)):
            first, limit = radiator_of[antenna.number], antenna.levels.limits_w_m2[tier]
            floors, open_sectors = open_azimuths(antenna.sweeps, first.low_deg, first.high_deg)
            own = tuple(
                _Band(
                    radiator_of[band.number].from_elevation(floors[0]),
                    limit / band.levels.limits_w_m2[tier],
                )
                for band in bands
            )
            key = _Design(own, antenna.shares_power, floors)
            design[index] = designs.setdefault(key, len(designs))
            sectors.append(open_sectors)
        return Sources(
            designs=list(designs),
            design=design,
            position=np.array([antenna.position_m for antenna in antennas], float).T,
            sectors=stacked(sectors),
            weight=np.array([scale * a.count / a.levels.limits_w_m2[tier] for a in antennas]),
            is_summed=conditions.is_summed,
        )

    def combined(self, totals: Array, cells: Array, contributions: Array) -> Array:
        """The totals, with each share taken into its cell's."""
        if self.is_summed:
            return totals + np.bincount(cells, contributions, len(totals))
        highest = totals.copy()
        np.maximum.at(highest, cells, contributions)
        return highest

    def levels(self, antenna: Array, level_in: Callable[[Radiator, float], Array]) -> Array:
        """With the bands combined. The antennas are of one design.

        `level_in` also gets the factor by which its result will be multiplied.
        """
        design = self.designs[self.design[antenna[0]]]
        by_band = [factor * level_in(radiator, factor) for radiator, factor in design.bands]
        return np.max(by_band, axis=0) if design.shares_power else np.sum(by_band, axis=0)

    def seen(
        self, antenna: Array, centers: Array, size: float, heights: Heights
    ) -> tuple[Span, Asides]:
        """Each cell as its antenna sees it. The antennas are of one design."""
        offset = centers - self.position[:, antenna]
        near = np.hypot(*np.maximum(abs(offset) - size / 2, 0))
        far = np.hypot(*(abs(offset) + size / 2))
        distance, radius = np.hypot(*offset), size / np.sqrt(2)
        spread = np.degrees(np.arcsin(np.minimum(radius / np.maximum(distance, 1e-12), 1)))
        spread = np.where(distance <= radius, 180, spread)
        bearing, each = np.degrees(np.arctan2(*offset)) % 360, np.ones_like(near)
        design = self.designs[self.design[antenna[0]]]
        radiator = design.bands[0].radiator
        asides = Asides(np.array(design.floors_deg), self.sectors, antenna, bearing, spread)
        cells = Span(
            near_m=near,
            far_m=far,
            feet_m=each * heights[0],
            head_m=each * heights[1],
            low_deg=each * radiator.low_deg,
            high_deg=each * radiator.high_deg,
        )
        least, most = asides.at(cells.high_deg)
        return cells._replace(least_aside_deg=least, most_aside_deg=most), asides


class Grid:
    def __init__(
        self,
        sources: Sources,
        bounds: Bounds,
        heights: Heights,
        tolerance: float,
        limit: float = np.inf,
    ) -> None:
        """With a `limit`, the caller asks only which side of it a sum is on, which is quicker."""
        self.sources, self.heights, self.tolerance = sources, heights, tolerance
        is_lone = len(sources.weight) == 1 and not sources.designs[0].adds_bands
        # One term of a sum can be under the limit and still take the sum over it.
        self._matters = (limit if is_lone and limit < np.inf else 0.0, limit)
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
            antenna = self._antenna[own]
            seen = sources.seen(antenna, centers[:, own], self.size, self.heights)
            range_in = partial(_range_in, *seen, self.tolerance, self._matters_in(antenna, slack))
            tops[own], lows[own] = sources.levels(antenna, range_in)
        tops, lows = tops * weight, lows * weight
        sums = [sources.combined(self.settled, self._cell, each) for each in (tops, lows)]
        is_flat = tops - lows <= self.tolerance * tops + slack
        self.settled = sources.combined(self.settled, self._cell, tops * is_flat)
        self._cell, self._antenna = self._cell[~is_flat], self._antenna[~is_flat]
        return sums[0], sums[1]

    def _matters_in(self, antenna: Array, slack: float = 0) -> Array:
        """The least and the greatest level of each antenna that is worth finding exactly."""
        least, most = self._matters
        return np.array([[max(least, slack)], [most]]) / self.sources.weight[antenna]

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
            seen = sources.seen(antenna, points[:, at], 0, self.heights)
            levels = sources.levels(
                antenna, partial(self._ceilings, *seen, self._matters_in(antenna))
            )
            sums = sources.combined(sums, at, levels * sources.weight[antenna])
        return sums

    def _ceilings(
        self, spots: Span, asides: Asides, matters: Array, radiator: Radiator, factor: float
    ) -> Array:
        return tight_ceilings(
            radiator, spots, asides, self.tolerance, matters / factor
        ).ceiling_w_m2


def _range_in(
    cells: Span,
    asides: Asides,
    tolerance: float,
    matters_w_m2: Array,
    radiator: Radiator,
    factor: float,
) -> Array:
    """Each cell's ceiling, and the least of the levels near its corners."""
    tightest = tight_ceilings(radiator, cells, asides, tolerance, matters_w_m2 / factor)
    # The level falls with the distance and with δ, near enough for telling what is flat.
    elevation = tightest.elevation_deg
    worst = pinned(cells, tightest.height_m, elevation, asides.at(elevation))
    corners = (
        worst._replace(near_m=x, far_m=x, least_aside_deg=aside, most_aside_deg=aside)
        for x, aside in (
            (cells.far_m, worst.most_aside_deg),
            (cells.far_m, worst.least_aside_deg),
            (cells.near_m, worst.most_aside_deg),
        )
    )
    return np.array([tightest.ceiling_w_m2, ceilings(radiator, *corners).min(axis=0)])
