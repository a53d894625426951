"""Finds the point of a surface with the highest total exposure, by branch and bound."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from ..antenna.analysis import AntennaAnalysis
from ..people.conditions import ExposureConditions
from ..people.contributions import Contribution, ObserverPosition, total_percent
from ..people.positions import Point
from ..people.radiator import BODY_HEIGHT_M, Radiator
from .arrays import Array
from .grid import Grid, Heights, Sources
from .shapes import Shape

_GRID_TOLERANCE, _TOLERANCE = 0.001, 0.005
_FINEST_CELL_M = 0.001
_MOST_CELLS = 3000
_SAMPLES_PER_ROUND = 120
# The search that verifies a remedy uses upper bounds, which can be too high by this factor.
BOUND_MARGIN = 1.003


@dataclass(frozen=True)
class SurfacePoint:
    position_m: Point
    contributions: tuple[Contribution, ...]
    upper_bound_percent: float = 0  # no point of the surface exceeds this

    @property
    def percent(self) -> float:
        return total_percent(self.contributions)


@dataclass(frozen=True)
class Surface:
    """A piece of the ground or of a floor. Its percentages exclude other sources."""

    shape: Shape
    floor_m: float
    conditions: ExposureConditions
    antennas: Sequence[AntennaAnalysis]
    top_m: float | None = None  # the highest head, if people can also be on higher floors

    @property
    def heights(self) -> Heights:
        return self.floor_m, self.top_m or self.floor_m + BODY_HEIGHT_M

    def point_at(self, position: Point, radiators: Sequence[Radiator]) -> SurfacePoint:
        observers = (
            ObserverPosition.at(position, *self.heights, antenna) for antenna in self.antennas
        )
        each = zip(self.antennas, observers, radiators, strict=True)
        return SurfacePoint(
            position,
            tuple(
                Contribution(a, observer, self.conditions, observer.worst(own))
                for a, observer, own in each
            ),
        )

    def nearest(self, points: Array) -> Array:
        """The surface's own points that are nearest to these."""
        found = points.copy()
        outside = ~shapely.intersects_xy(self.shape, *points)
        lines = shapely.shortest_line(self.shape, shapely.points(points[:, outside].T))
        found[:, outside] = shapely.get_coordinates(lines)[::2].T
        return found

    def maximum_exposure(self, radiators: Sequence[Radiator]) -> SurfacePoint:
        allowed, grid = self.conditions.allowed_percent, self._grid(radiators)
        first = self.nearest(grid.sources.position[:, :1])
        best, upper_bound = self.point_at((float(first[0, 0]), float(first[1, 0])), radiators), 0.0
        while len(grid):
            self._keep_own_cells(grid)
            upper = allowed * grid.evaluate(scale=best.percent / allowed)[0]
            best = self._better(best, grid, upper, radiators)
            enough = best.percent * (1 + _TOLERANCE)
            if best.percent <= allowed:  # compliance must not depend on the tolerance
                enough = min(enough, allowed)
            is_open = (upper > enough) & (grid.size > _FINEST_CELL_M)
            is_open[np.argsort(-upper, kind="stable")[_MOST_CELLS:]] = False
            upper_bound = max(upper_bound, upper[~is_open].max(initial=0))
            grid.keep(is_open)
            grid.halve()
        return SurfacePoint(
            best.position_m, best.contributions, float(max(upper_bound, best.percent))
        )

    def failing_point(self, radiators: Sequence[Radiator], likely: Point) -> Point | None:
        """Any point that cannot be shown to comply, or None. `likely` is tried first."""
        most = 1 / BOUND_MARGIN
        grid = self._grid(radiators, limit=most)
        if grid.estimates(np.zeros(1, int), np.array(likely)[:, None])[0] > most:
            return likely
        while True:
            self._keep_own_cells(grid)
            upper = grid.evaluate(scale=1)[0]
            exceeds = upper > most
            if not (over := np.count_nonzero(exceeds)):
                return None
            tried = np.sort(np.argsort(-upper, kind="stable")[: min(over, _SAMPLES_PER_ROUND)])
            points = self.nearest(grid.centers[:, tried])
            estimates = grid.estimates(tried, points)
            if estimates.max() > most or grid.size <= _FINEST_CELL_M or over > _MOST_CELLS:
                east, north = points[:, estimates.argmax()]
                return float(east), float(north)
            grid.keep(exceeds)
            grid.halve()

    def _grid(self, radiators: Sequence[Radiator], limit: float = np.inf) -> Grid:
        """A grid in which a sum of 1 is the most that the station may contribute."""
        shapely.prepare(self.shape)
        category = 2 if self.conditions.tier == "general" else 3
        sources = Sources.of(self.antennas, radiators, self.conditions, category)
        return Grid(sources, self.shape.bounds, self.heights, _GRID_TOLERANCE, limit)

    def _keep_own_cells(self, grid: Grid) -> None:
        low, high = grid.centers - grid.size / 2, grid.centers + grid.size / 2
        grid.keep(shapely.intersects(self.shape, shapely.box(*low, *high)))

    def _better(
        self, best: SurfacePoint, grid: Grid, upper: Array, radiators: Sequence[Radiator]
    ) -> SurfacePoint:
        """Sample the cells with the highest bounds, and others spread among the rest."""
        candidates = np.argsort(-upper, kind="stable")[
            : np.count_nonzero(upper > best.percent * (1 + 1e-9))
        ]
        if not len(candidates):
            return best
        tried = np.unique(
            np.r_[
                candidates[:_SAMPLES_PER_ROUND],
                candidates[:: 1 + len(candidates) // _SAMPLES_PER_ROUND],
            ]
        )
        points = self.nearest(np.round(grid.centers[:, tried], 2 if grid.size > 0.05 else 4))
        allowed = self.conditions.allowed_percent
        estimates = allowed * grid.estimates(tried, points)
        for index in np.argsort(-estimates, kind="stable")[:3]:
            if (
                estimates[index] > best.percent * (1 + 2 * _GRID_TOLERANCE)
                or estimates[index] > allowed >= best.percent
            ):
                point = self.point_at((float(points[0, index]), float(points[1, index])), radiators)
                best = max(best, point, key=lambda each: each.percent)
        return best
