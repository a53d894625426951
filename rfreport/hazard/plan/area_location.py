"""An area or a building, evaluated again for a change to the antennas."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from ...sites.values.coordinates import Sector
from ..antenna.analysis import AntennaAnalysis
from ..people.cures import Changed
from ..people.radiator import Radiator
from ..people.shares import Share
from .interiors import Interior
from .results import AreaAnalysis
from .worst_spot import ROOM_FOR_BOUNDS, Surface


class AreaLocation:
    def __init__(self, area: AreaAnalysis) -> None:
        self._region, self.setting = area.region, area.setting
        self.highest_percent = area.ceiling_percent * ROOM_FOR_BOUNDS
        self._failed_at = area.position_m

    def percent_from(self, antennas: Sequence[AntennaAnalysis]) -> tuple[float, float] | None:
        """Changing some antennas moves the worst spot to where the others contribute more."""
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
        # The last spot that failed often fails again, and one spot is quick to try.
        failing = region.failing_spot(radiators, likely=self._failed_at)
        self._failed_at = failing or self._failed_at
        return failing is None

    def shares(self, changed: Changed) -> tuple[Share, ...]:
        """Of every antenna, since the worst spot moves."""
        region, radiators = self._with(changed)
        return region.worst_spot(radiators).shares

    def _with(self, changed: Changed) -> tuple[Surface | Interior, list[Radiator]]:
        antennas = [changed.get(each.number, each) for each in self._region.antennas]
        return replace(self._region, antennas=antennas), [each.radiator for each in antennas]
