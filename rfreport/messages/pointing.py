"""Elevation angles, azimuths, satellite arcs and transmit-inhibit zones that do not agree."""

from collections.abc import Sequence
from decimal import Decimal

from . import Audience, listed, message
from .quantities import number


@message("azimuth-arc-mismatch")
def azimuth_arc_mismatch(to: Audience, azimuth_deg: float) -> str:
    return (
        f"The satellite arc reaches azimuth {number(azimuth_deg)}°, which is outside the stated "
        "azimuth range, so a range that covers both is used. Correct "
        f"{to.key('satellite_arc')}, or correct or remove {to.key('azimuth')}."
    )


@message("out-of-range")
def below_horizon(
    to: Audience, angle_deg: float, lowest_deg: float, kinds_in_motion: Sequence[str]
) -> str:
    kinds = listed((to.choice("kind", each) for each in kinds_in_motion), "or")
    return (
        f"The minimum elevation angle is {number(angle_deg)}°, but must be from {lowest_deg:g}° to "
        "90°. Only an earth station in motion can point below the horizon. Correct the angle, or "
        f"set {to.key('kind')} to {kinds}."
    )


@message("missing-key")
def arc_without_coordinates(to: Audience) -> str:
    return (
        "Look angles cannot be calculated without the coordinates of the station. Enter "
        f"{to.keys(('latitude', 'longitude'))} for the station."
    )


@message("satellite-below-horizon")
def satellite_below_horizon(to: Audience, longitude_deg: float, elevation_deg: float) -> str:
    return (
        f"The satellite at {number(abs(longitude_deg))}° {'W' if longitude_deg < 0 else 'E'} is "
        f"below the horizon, at an elevation angle of {elevation_deg:.1f}°. Shorten the arc, and "
        "check that the longitude of the station includes its W or minus sign."
    )


@message("conflicting-keys")
def elevations_reversed(to: Audience, min_deg: float, max_deg: float) -> str:
    return (
        f"The maximum elevation angle, {number(max_deg)}°, is below the minimum, "
        f"{number(min_deg)}°. Correct {to.keys(('max_elevation', 'min_elevation'), 'or')}."
    )


@message("unused-key")
def arc_in_motion(to: Audience) -> str:
    return (
        "A satellite arc does not limit the pointing of an earth station in motion, so it is not "
        f"used. Remove it, and enter {to.key('min_elevation')}."
    )


@message("assumed-elevation")
def assumed_elevation(to: Audience, angle_deg: float, surface: str) -> str:
    return (
        f"The minimum elevation angle is assumed to be {angle_deg:g}° relative to the {surface}. "
        f"Enter {to.key('min_elevation')} if roll, pitch or a slope can bring the beam lower."
    )


@message("low-elevation")
def low_elevation(to: Audience, angle_deg: Decimal, allowed_deg: float, rule: str) -> str:
    return (
        f"The minimum elevation angle, {angle_deg:f}°, is below the {allowed_deg:g}° that {rule} "
        "requires in this band. Raise it, or justify it in the application."
    )


@message("low-elevation")
def low_elevation_on_ground(to: Audience, angle_deg: float, allowed_deg: float, rule: str) -> str:
    return (
        f"The minimum elevation angle is {angle_deg:g}°, but under {rule} an aircraft earth "
        f"station may not transmit below {allowed_deg:g}° while it is on the ground. Enter the "
        "minimum angle that applies on the ground."
    )


@message("elevation-arc-mismatch")
def elevation_arc_mismatch(to: Audience, angle_deg: float) -> str:
    return (
        f"The satellite arc reaches an elevation angle of {number(angle_deg, 3)}°, which is below "
        f"the stated minimum and is used instead. Shorten the arc, or remove "
        f"{to.key('min_elevation')}."
    )


@message("all-muted")
def always_inhibited(to: Audience) -> str:
    return (
        "The transmit-inhibit zones cover every pointing direction, so the antenna would never "
        "transmit. Narrow them, or limit one in elevation, as in 150 to 210 below 60. Azimuth "
        "ranges run clockwise, so 350 to 10 is 20° wide."
    )


@message("unused-key")
def inhibit_zone_unused(to: Audience, zone: int) -> str:
    return (
        f"Transmit-inhibit zone {zone} has no effect, because it lies outside the azimuth range "
        "of the antenna or below its minimum elevation angle. Correct it, or remove it."
    )
