"""Finds the outline of the points of one surface that exceed a limit."""

import numpy as np
import shapely

from ..people.radiator import BODY_HEIGHT_M
from .arrays import Array
from .grid import Bounds, Grid, Sources
from .shapes import Shape

_TOLERANCE = 0.01
_FINEST_CELL_M = 0.05
MOST_CELLS, MOST_ROUGH_CELLS = 12_000, 3_000
_WIDEST_WHOLE_CELL = 1 / 24  # of the zone's extent; a wider cell could hide a compliant patch


def zone_within(bounds: Bounds, sources: Sources, floor_m: float, most_cells: int) -> Shape:
    """The outline always contains the true zone, and may extend a cell or two beyond it."""
    grid = Grid(sources, bounds, (floor_m, floor_m + BODY_HEIGHT_M), _TOLERANCE)
    whole: list[Array] = []  # the cells of each round that lie wholly in the zone
    widest = np.inf
    while True:
        upper, low = grid.evaluate(scale=1)
        over = upper > 1
        if not whole and not over.any():
            return shapely.Polygon()
        if not any(cells.size for cells in whole) and over.any():
            widest = (
                _WIDEST_WHOLE_CELL * grid.size * (np.ptp(grid.cells[:, over], axis=1).max() + 1)
            )
        inside = over & (low > 1) & (grid.size <= widest)
        undecided = over & ~inside
        if grid.size <= _FINEST_CELL_M or not 0 < 4 * undecided.sum() <= most_cells:
            return _outline([*whole, grid.cells[:, over]], grid)
        whole.append(grid.cells[:, inside])
        grid.keep(undecided)
        grid.halve()


def _outline(rounds: list[Array], grid: Grid) -> Shape:
    """Cells are joined into strips first, since joining shapes is the slow part."""
    strips = []
    for age, cells in enumerate(reversed(rounds)):
        if cells.size:
            column, row = cells[:, np.lexsort(cells)]
            starts = np.flatnonzero(np.r_[True, (np.diff(row) != 0) | (np.diff(column) != 1)])
            ends = np.r_[starts[1:], len(row)] - 1
            corners = np.array([column[starts], row[starts], column[ends] + 1, row[ends] + 1])
            strips += list(shapely.box(*(corners * 2.0**age)))
    # The steps of the cells are smoothed away, and the outline is widened by as much.
    smooth = shapely.union_all(strips).simplify(0.75)
    widened = smooth.buffer(0.75 + 0.002 / grid.size, join_style="mitre", mitre_limit=1.5)
    return shapely.transform(widened, lambda points: points * grid.size + grid.origin.T)
