"""The minimum elevation angle at each azimuth, for an antenna following the geostationary arc."""

import math
from functools import lru_cache
from itertools import pairwise

from ...sites import Antenna
from ...sites.values.coordinates import Sector, degrees_east_of
from .. import equations as eq
from .pointing import Pointing, arc_azimuths, azimuth_offset, azimuths_of
from .sweeps import Sweep

ARC_MARGIN_DEG = 1.0  # below the arc, for pointing error and station keeping
RESTATES_WITHIN_DEG = 1.0  # Form 312 repeats the arc's angles, rounded


def pointing_steps(antenna: Antenna, pointing: Pointing) -> tuple[Sweep, ...]:
    """Divide the azimuth range, clockwise, into sweeps whose minimum elevation follows the arc.

    An antenna that does not keep to the arc has a single sweep.
    """
    azimuths, low = azimuths_of(antenna, pointing), pointing.min_elevation_deg
    if azimuths.width_deg == 360 or not _keeps_to_arc(antenna, pointing):
        return (Sweep(azimuths, low),)
    assert pointing.station_deg
    latitude, longitude = pointing.station_deg
    east, west = (degrees_east_of(e.longitude_deg, longitude) for e in pointing.look_angles[:2])
    return _staircase(latitude, west, east, azimuths, low)


def _keeps_to_arc(antenna: Antenna, pointing: Pointing) -> bool:
    """False if a stated angle is outside the arc's range, so the antenna also points elsewhere."""
    if len(pointing.look_angles) < 2:
        return False
    elevations = [look.elevation_deg for look in pointing.look_angles]
    arc, azimuths = arc_azimuths(pointing), azimuths_of(antenna, pointing)
    beyond = (
        min(elevations) - pointing.min_elevation_deg,
        pointing.max_elevation_deg - max(elevations),
        azimuth_offset(azimuths.from_deg, arc),
        azimuth_offset(azimuths.to_deg, arc),
        (azimuths.width_deg - arc.width_deg) / 2,
    )
    return max(beyond) <= RESTATES_WITHIN_DEG


@lru_cache(maxsize=256)
def _staircase(
    latitude: float, west: float, east: float, azimuths: Sector, low_deg: float
) -> tuple[Sweep, ...]:
    """Sweeps in steps of one degree of elevation. Longitudes are relative to the station's."""

    def elevation(delta: float) -> float:
        return eq.ELEVATION(gamma=eq.CENTRAL_ANGLE(phi=latitude, delta=delta))

    def turn(delta: float) -> float:
        """The azimuth, measured clockwise from the start of the azimuth range."""
        azimuth = eq.AZIMUTH(phi=latitude, delta=delta)
        return degrees_east_of(azimuth, azimuths.middle_deg) + azimuths.width_deg / 2

    floors = range(math.floor(low_deg) + 1, math.ceil(elevation(0) - ARC_MARGIN_DEG))
    crossings = [_delta_at(floor + ARC_MARGIN_DEG, latitude) for floor in floors]
    inner = {side * delta for delta in crossings for side in (1, -1) if west < side * delta < east}
    # South of the equator, azimuths run clockwise from west to east.
    deltas = sorted([west, *inner, east], reverse=latitude >= 0)
    turns = [0, *map(turn, deltas[1:-1]), azimuths.width_deg]
    steps = []
    for (first, last), ends in zip(pairwise(turns), pairwise(deltas), strict=True):
        floor = math.floor(min(map(elevation, ends)) - ARC_MARGIN_DEG + 1e-9)
        sector = Sector((azimuths.from_deg + first) % 360, max(last - first, 0))
        steps.append(Sweep(sector, max(low_deg, floor)))
    return tuple(steps)


def _delta_at(elevation_deg: float, latitude: float) -> float:
    """How far east or west of the station the arc has this elevation."""
    elevation = math.radians(elevation_deg)
    central_angle = math.acos(eq.EARTH_TO_ORBIT.value * math.cos(elevation)) - elevation
    cosine = math.cos(central_angle) / math.cos(math.radians(latitude))
    return math.degrees(math.acos(min(cosine, 1)))
