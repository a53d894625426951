"""Square cells on one surface, each with an upper bound on the exposure from all antennas.

A search halves the cells that it cannot yet decide. Nothing is sampled, so no region is too thin or
too small to be found. If an antenna's contribution hardly varies across a cell, it is settled there
and is not calculated again for the parts of that cell. The cost therefore grows only in proportion
to the number of antennas.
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
from .arrays import Array, at_height_and_elevation, refined_upper_bounds, upper_bounds
from .azimuth_offsets import AzimuthOffsets, open_azimuths, stacked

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
    """The physical antennas as arrays. Those of one design are evaluated together."""

    designs: Sequence[_Design]
    design: Array  # each antenna's index in `designs`
    position: Array
    sectors: Array  # each antenna's azimuth ranges, as `stacked` gives them
    # Converts W/m² in the first band to a fraction of what the station may contribute.
    weight: Array
    is_summed: bool

    @staticmethod
    def of(
        antennas: Sequence[AntennaAnalysis],
        radiators: Sequence[Radiator],
        conditions: ExposureConditions,
        category: int,
    ) -> "Sources":
        """Build the arrays, scaled so that the category begins at a sum of 1."""
        tier, multiple = threshold(category)
        scale = conditions.shielding_factor / allowance(tier, conditions.other_percent, multiple)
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
        """Add each contribution to its cell's total or, in a blanket license, keep the higher."""
        if self.is_summed:
            return totals + np.bincount(cells, contributions, len(totals))
        highest = totals.copy()
        np.maximum.at(highest, cells, contributions)
        return highest

    def densities(self, antenna: Array, density_in: Callable[[Radiator, float], Array]) -> Array:
        """Combine the bands of antennas of one design, as the power density in the first band.

        `density_in` also gets the factor by which its result will be multiplied.
        """
        design = self.designs[self.design[antenna[0]]]
        by_band = [factor * density_in(radiator, factor) for radiator, factor in design.bands]
        return np.max(by_band, axis=0) if design.shares_power else np.sum(by_band, axis=0)

    def cells_from_antenna(
        self, antenna: Array, centers: Array, size: float, heights: Heights
    ) -> tuple[Span, AzimuthOffsets]:
        """The span and the azimuth offsets of each cell, for antennas of one design."""
        offset = centers - self.position[:, antenna]
        near = np.hypot(*np.maximum(abs(offset) - size / 2, 0))
        far = np.hypot(*(abs(offset) + size / 2))
        distance, radius = np.hypot(*offset), size / np.sqrt(2)
        spread = np.degrees(np.arcsin(np.minimum(radius / np.maximum(distance, 1e-12), 1)))
        spread = np.where(distance <= radius, 180, spread)
        bearing, each = np.degrees(np.arctan2(*offset)) % 360, np.ones_like(near)
        design = self.designs[self.design[antenna[0]]]
        radiator = design.bands[0].radiator
        offsets = AzimuthOffsets(
            np.array(design.floors_deg), self.sectors, antenna, bearing, spread
        )
        cells = Span(
            near_m=near,
            far_m=far,
            feet_m=each * heights[0],
            head_m=each * heights[1],
            low_deg=each * radiator.low_deg,
            high_deg=each * radiator.high_deg,
        )
        least, most = offsets.at(cells.high_deg)
        return cells._replace(least_offset_deg=least, most_offset_deg=most), offsets


class Grid:
    def __init__(
        self,
        sources: Sources,
        bounds: Bounds,
        heights: Heights,
        tolerance: float,
        limit: float = np.inf,
    ) -> None:
        """With a `limit`, the grid only decides whether a sum exceeds it, which is faster."""
        self.sources, self.heights, self.tolerance = sources, heights, tolerance
        is_lone = len(sources.weight) == 1 and not sources.designs[0].adds_bands
        # One term of a sum can be below the limit and still make the sum exceed it.
        self._refine_between = (limit if is_lone and limit < np.inf else 0.0, limit)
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
        """Return each cell's upper bound and its lowest corner value, as fractions of the limit.

        `scale` is the fraction that matters to the caller. Errors are kept small relative to it.
        """
        sources, centers = self.sources, self.centers[:, self._cell]
        weight = sources.weight[self._antenna]
        slack = self.tolerance * scale / len(sources.weight)
        uppers, lows = np.zeros((2, len(self._cell)))
        for own in self._by_design(np.ones(len(self._cell), bool)):
            antenna = self._antenna[own]
            relative = sources.cells_from_antenna(antenna, centers[:, own], self.size, self.heights)
            range_in = partial(
                _range_in, *relative, self.tolerance, self._refine_between_w_m2(antenna, slack)
            )
            uppers[own], lows[own] = sources.densities(antenna, range_in)
        uppers, lows = uppers * weight, lows * weight
        sums = [sources.combined(self.settled, self._cell, each) for each in (uppers, lows)]
        is_uniform = uppers - lows <= self.tolerance * uppers + slack
        self.settled = sources.combined(self.settled, self._cell, uppers * is_uniform)
        self._cell, self._antenna = self._cell[~is_uniform], self._antenna[~is_uniform]
        return sums[0], sums[1]

    def _refine_between_w_m2(self, antenna: Array, slack: float = 0) -> Array:
        """For each antenna, the range of power density in which an accurate bound is needed."""
        least, most = self._refine_between
        return np.array([[max(least, slack)], [most]]) / self.sources.weight[antenna]

    def _by_design(self, wanted: Array) -> Iterator[Array]:
        """For each design, the indexes of the wanted pairs of a cell and an antenna."""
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
            relative = sources.cells_from_antenna(antenna, points[:, at], 0, self.heights)
            densities = sources.densities(
                antenna, partial(self._upper_bounds, *relative, self._refine_between_w_m2(antenna))
            )
            sums = sources.combined(sums, at, densities * sources.weight[antenna])
        return sums

    def _upper_bounds(
        self,
        points: Span,
        offsets: AzimuthOffsets,
        refine_between: Array,
        radiator: Radiator,
        factor: float,
    ) -> Array:
        return refined_upper_bounds(
            radiator, points, offsets, self.tolerance, refine_between / factor
        ).upper_bound_w_m2


def _range_in(
    cells: Span,
    offsets: AzimuthOffsets,
    tolerance: float,
    refine_between_w_m2: Array,
    radiator: Radiator,
    factor: float,
) -> Array:
    """Each cell's upper bound, and the lowest power density near its corners."""
    bounds = refined_upper_bounds(radiator, cells, offsets, tolerance, refine_between_w_m2 / factor)
    # The power density roughly falls with distance and with δ, which is enough to find uniform
    # cells.
    elevation = bounds.elevation_deg
    worst = at_height_and_elevation(cells, bounds.height_m, elevation, offsets.at(elevation))
    corners = (
        worst._replace(near_m=x, far_m=x, least_offset_deg=offset, most_offset_deg=offset)
        for x, offset in (
            (cells.far_m, worst.most_offset_deg),
            (cells.far_m, worst.least_offset_deg),
            (cells.near_m, worst.most_offset_deg),
        )
    )
    return np.array([bounds.upper_bound_w_m2, upper_bounds(radiator, *corners).min(axis=0)])
