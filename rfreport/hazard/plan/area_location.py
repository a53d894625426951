"""An area or a building, evaluated again for a change to the antennas."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from ...sites.values.coordinates import Sector
from ..antenna.analysis import AntennaAnalysis
from ..people.contributions import Contribution
from ..people.radiator import Radiator
from ..remedies.options import Changed
from .interiors import Interior
from .maximum_exposure import BOUND_MARGIN, Surface
from .results import AreaAnalysis


class AreaLocation:
    def __init__(self, area: AreaAnalysis) -> None:
        self._region, self.conditions = area.region, area.conditions
        self.highest_percent = area.upper_bound_percent * BOUND_MARGIN
        self._failed_at = area.position_m

    def percent_from(self, antennas: Sequence[AntennaAnalysis]) -> tuple[float, float] | None:
        """None for only some antennas, since changing them moves the location of the maximum."""
        return (self.highest_percent, 0) if len(antennas) == len(self._region.antennas) else None

    def bearings_from(self, antenna: AntennaAnalysis) -> Sector | None:
        hull = self._region.shape.convex_hull
        if shapely.intersects_xy(hull, *antenna.position_m):
            return None
        offsets = shapely.get_coordinates(hull) - antenna.position_m
        bearings = np.degrees(np.arctan2(*offsets.T))
        turns = (bearings - bearings[0] + 180) % 360 - 180
        return Sector(float(bearings[0] + turns.min()) % 360, float(np.ptp(turns)))

    def complies(self, changed: Changed) -> bool:
        region, radiators = self._with(changed)
        # The last point that failed often fails again, and one point is quick to evaluate.
        failing = region.failing_point(radiators, likely=self._failed_at)
        self._failed_at = failing or self._failed_at
        return failing is None

    def contributions(self, changed: Changed) -> tuple[Contribution, ...]:
        """The contributions of every antenna, since the location of the maximum moves."""
        region, radiators = self._with(changed)
        return region.maximum_exposure(radiators).contributions

    def _with(self, changed: Changed) -> tuple[Surface | Interior, list[Radiator]]:
        antennas = [changed.get(each.number, each) for each in self._region.antennas]
        return replace(self._region, antennas=antennas), [each.radiator for each in antennas]
