"""Where an antenna points: its look angles, and its ranges of elevation and azimuth."""

from dataclasses import dataclass
from typing import Literal

from ...messages import pointing as say
from ...sites import Antenna, Problem, Site
from ...sites.problems import advice, error, warning
from ...sites.stations import KINDS, StationKind
from ...sites.values.coordinates import ALL_ROUND, Arc, Sector, degrees_east_of
from .. import equations as eq
from ..rules import part25
from ..worksheet.rounding import rounded_down
from ..worksheet.steps import UNRECORDED, Calculator, Step, Worksheet

DEFAULT_MIN_ELEVATION_DEG = 5.0
DEFAULT_MAX_ELEVATION_DEG = 90.0
Basis = Literal["stated", "arc", "assumed"]


@dataclass(frozen=True)
class LookAngle:
    which: Literal["satellite", "east", "west", "highest"]
    longitude_deg: float
    azimuth_deg: float
    elevation_deg: float


@dataclass(frozen=True)
class Pointing:
    min_elevation_deg: float
    max_elevation_deg: float
    min_basis: Basis
    max_basis: Basis
    look_angles: tuple[LookAngle, ...]
    steps: tuple[Step, ...]
    station_deg: tuple[float, float] | None = None  # latitude and longitude, for the look angles


def pointing_of(antenna: Antenna, site: Site) -> Pointing:
    """Find the range of elevation. With both an arc and a stated angle, the wider range applies."""
    sheet = Worksheet()
    looks: list[LookAngle] = []
    station = None
    arc = None if site.station_kind.is_in_motion else antenna.satellite_arc
    if arc and site.latitude_deg is not None and site.longitude_deg is not None:
        station = site.latitude_deg, site.longitude_deg
        looks = _look_angles(arc, *station, sheet)
    from_arc: list[tuple[float, Basis]] = [(look.elevation_deg, "arc") for look in looks]
    lows, highs = list(from_arc), list(from_arc)
    if antenna.min_elevation_deg is not None:
        lows.append((antenna.min_elevation_deg, "stated"))
    if antenna.max_elevation_deg is not None:
        highs.append((antenna.max_elevation_deg, "stated"))
    assumed: Basis = "assumed"
    low, low_basis = min(lows, default=(DEFAULT_MIN_ELEVATION_DEG, assumed))
    high, high_basis = max(highs, default=(DEFAULT_MAX_ELEVATION_DEG, assumed))
    return Pointing(low, high, low_basis, high_basis, tuple(looks), tuple(sheet.steps), station)


def azimuths_of(antenna: Antenna, pointing: Pointing) -> Sector:
    """The narrowest range that covers the stated azimuths and the arc's. The default is 360°."""
    if antenna.type == "compact":  # it is assumed to be omnidirectional
        return ALL_ROUND
    if not (antenna.azimuth and pointing.look_angles):
        return antenna.azimuth or arc_azimuths(pointing)
    both = antenna.azimuth, arc_azimuths(pointing)

    def starting_with(first: Sector, second: Sector) -> Sector:
        reach = (second.from_deg - first.from_deg) % 360 + second.width_deg
        return Sector(first.from_deg, max(first.width_deg, reach))

    sector = min(starting_with(*both), starting_with(*both[::-1]), key=lambda s: s.width_deg)
    return sector if sector.width_deg < 360 else ALL_ROUND


def arc_azimuths(pointing: Pointing) -> Sector:
    ends = [look.azimuth_deg for look in pointing.look_angles if look.which != "highest"]
    if not ends:
        return ALL_ROUND
    turn = degrees_east_of(ends[-1], ends[0])
    # From the equator, the arc passes straight overhead.
    return (
        ALL_ROUND if abs(turn) > 179.99 else Sector(ends[0 if turn >= 0 else -1] % 360, abs(turn))
    )


def azimuth_offset(bearing_deg: float, sector: Sector, sheet: Calculator = UNRECORDED) -> float:
    """The smallest angle δ, in degrees, from a bearing to a range of azimuth. It is 0 inside it."""
    from_middle = abs((bearing_deg - sector.from_deg - sector.width_deg / 2 + 180) % 360 - 180)
    return sheet.larger(from_middle - sector.width_deg / 2, 0.0)


def check_azimuths(antenna: Antenna, pointing: Pointing) -> list[Problem]:
    outside = [
        look
        for look in pointing.look_angles
        if antenna.azimuth and azimuth_offset(look.azimuth_deg, antenna.azimuth) > 1
    ]
    if not outside:
        return []
    return [warning(say.azimuth_arc_mismatch(outside[0].azimuth_deg), "azimuth")]


def _look_angles(arc: Arc, latitude: float, longitude: float, sheet: Worksheet) -> list[LookAngle]:
    def look(which: Literal["satellite", "east", "west"], satellite: float) -> LookAngle:
        delta = degrees_east_of(satellite, longitude)
        gamma = sheet.work(eq.CENTRAL_ANGLE, which, phi=latitude, delta=delta)
        elevation = sheet.work(eq.ELEVATION, which, gamma=gamma)
        azimuth = sheet.work(eq.AZIMUTH, which, phi=latitude, delta=delta)
        return LookAngle(which, satellite, azimuth, elevation)

    if arc.east_deg == arc.west_deg:
        return [look("satellite", arc.east_deg)]
    looks = [look("east", arc.east_deg), look("west", arc.west_deg)]
    if (
        0
        < degrees_east_of(longitude, arc.west_deg)
        < degrees_east_of(arc.east_deg, arc.west_deg) % 360
    ):
        # On the station's own meridian the central angle is the latitude.
        elevation = sheet.work(eq.ELEVATION, "highest", gamma=abs(latitude))
        looks.append(LookAngle("highest", longitude, eq.AZIMUTH(phi=latitude, delta=0), elevation))
    return looks


def check_pointing(antenna: Antenna, pointing: Pointing, kind: StationKind) -> list[Problem]:
    low, stated = pointing.min_elevation_deg, antenna.min_elevation_deg
    if stated is not None and stated < kind.lowest_elevation_deg:
        moving = [name for name, each in KINDS.items() if each.is_in_motion]
        return [
            error(say.below_horizon(stated, kind.lowest_elevation_deg, moving), "min_elevation")
        ]
    if antenna.satellite_arc and not pointing.look_angles and not kind.is_in_motion:
        return [error(say.arc_without_coordinates(), "satellite_arc")]
    if hidden := [look for look in pointing.look_angles if look.elevation_deg <= 0]:
        message = say.satellite_below_horizon(hidden[0].longitude_deg, hidden[0].elevation_deg)
        return [error(message, "satellite_arc")]
    if low > pointing.max_elevation_deg:
        return [error(say.elevations_reversed(low, pointing.max_elevation_deg), "max_elevation")]
    if kind.is_in_motion:  # its angles are from the deck, and the rule's are from the horizon
        found = [warning(say.arc_in_motion(), "satellite_arc")] * bool(antenna.satellite_arc)
        if pointing.min_basis == "assumed" and antenna.type != "compact":
            found.append(advice(say.assumed_elevation(low, kind.surface), "min_elevation"))
        if kind.is_aircraft and low < (least := part25.LOWEST_FOR_AIRCRAFT_DEG):
            message = say.low_elevation_on_ground(low, least, part25.AIRCRAFT_ELEVATION_RULE)
            found.append(warning(message, "min_elevation"))
        return found
    problems = []
    key = "satellite_arc" if pointing.min_basis == "arc" else "min_elevation"
    if low < (allowed := part25.lowest_allowed_elevation_deg(antenna.frequency)):
        problems.append(
            warning(say.low_elevation(rounded_down(low, 3), allowed, part25.ELEVATION_RULE), key)
        )
    if pointing.min_basis == "arc" and (antenna.min_elevation_deg or 0) > low + 0.1:
        problems.append(warning(say.elevation_arc_mismatch(low), "min_elevation"))
    return problems
