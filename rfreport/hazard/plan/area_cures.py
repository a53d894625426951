"""The power, the elevations or the muted sector that would bring an area within its limit."""

from dataclasses import replace

import numpy as np
import shapely

from ...sites.values.coordinates import Sector
from ...sites.values.sectors import MutedSector
from .. import equations as eq
from ..people.cures import Cure, narrowed, narrowest_change, smallest_sector, work_allowed
from ..people.shares import Share
from ..worksheet.steps import Worksheet
from .worst_spot import Surface, SurfaceSpot

# The search that checks a cure has bounds of its own, which can be this much too high.
_ROOM_FOR_BOUNDS = 1.003


def surface_cure(surface: Surface, worst: SurfaceSpot, sheet: Worksheet) -> Cure:
    """Curing one spot moves the worst one elsewhere, so each cure is for every antenna."""
    antennas, most = surface.antennas, worst.ceiling_percent * _ROOM_FOR_BOUNDS
    antenna, power, allowed = None, None, work_allowed(surface.setting, sheet)
    if antennas[0].unit == antennas[-1].unit:  # one antenna, in one or more bands
        antenna = antennas[0]
        present = antenna.levels.feed_power_w
        power = sheet.work(eq.HIGHEST_POWER_ALONE, P=present, allowed=allowed, share=most)
    else:
        sheet.work(eq.POWER_FRACTION, allowed=allowed, share=most)
    lowest, raised = _elevation(surface, worst, raising=True)
    highest, lowered = _elevation(surface, worst, raising=False)
    sector, muted = _sector(surface, worst) if antenna else (None, ())
    return Cure(antenna, power, allowed / most, lowest, highest, raised, lowered, sector, muted)


def _sector(surface: Surface, worst: SurfaceSpot) -> tuple[MutedSector | None, tuple[Share, ...]]:
    """For a surface that lies to one side of the one antenna."""
    antenna, bearing = surface.antennas[0], worst.shares[0].stand.bearing_deg
    hull, allowed = surface.shape.convex_hull, surface.setting.allowed_percent
    if bearing is None or shapely.intersects_xy(hull, *antenna.position_m):
        return None, ()
    offsets = shapely.get_coordinates(hull) - antenna.position_m
    turns = (np.degrees(np.arctan2(*offsets.T)) - bearing + 180) % 360 - 180
    toward = Sector(float(bearing + turns.min()) % 360, float(np.ptp(turns)))

    def worst_with(sector: MutedSector, decide_only: bool) -> SurfaceSpot:
        muted = replace(surface, antennas=[band.muted_in(sector) for band in surface.antennas])
        return muted.worst_spot([band.radiator for band in surface.antennas], decide_only)

    sector = smallest_sector(
        lambda each: worst_with(each, True).ceiling_percent <= allowed, antenna, toward
    )
    return sector, worst_with(sector, False).shares if sector else ()


def _elevation(
    surface: Surface, worst: SurfaceSpot, raising: bool
) -> tuple[float | None, tuple[Share, ...]]:
    radiators = [antenna.radiator for antenna in surface.antennas]
    over, allowed = [worst.position_m], surface.setting.allowed_percent

    def complies(angle: float) -> bool:
        changed = [narrowed(radiator, angle, raising) for radiator in radiators]
        # The last spot that failed often fails again, and one spot is quick to try.
        if surface.spot_at(over[-1], changed).percent > allowed:
            return False
        spot = surface.worst_spot(changed, decide_only=True)
        over.extend([spot.position_m] * (spot.percent > allowed))
        return spot.ceiling_percent <= allowed

    angle = narrowest_change(complies, radiators, raising)
    if angle is None:
        return None, ()
    return angle, surface.worst_spot([narrowed(each, angle, raising) for each in radiators]).shares
