"""The evaluation points and areas at which exposure is calculated."""

from typing import Annotated, Literal

from ..rules import area_problems, place_problems
from ..values import kinds
from .section import EAST_HINT, LATITUDE_HINT, LONGITUDE_HINT, NORTH_HINT, Section, key

Tier = Literal["general", "occupational"]
DEFAULT_HEAD_HEIGHT_M = 2.0

_TIER_HINT = (
    "MPE limit that applies. Choose occupational only where access is restricted to trained "
    "personnel."
)
_SHIELDING_HINT = "Attenuation provided by a wall or roof, up to 30 dB, for example 10 dB."
_SHIELDING_BASIS_HINT = (
    "Description of the shielding and how its attenuation was determined, printed in the exhibit."
)
_OTHER_SOURCES_HINT = (
    "Exposure here from other licensees' transmitters, as a percentage of the general population "
    "limit, for example 20%. It replaces the value for the site."
)


class Place(Section):
    """An evaluation point: a location where a person may be.

    Give its position in one of three ways: `distance` (with an optional `bearing`), `east` and
    `north`, or `latitude` and `longitude`. Values are entered and stored as for an `Antenna`.

    Parameters
    ----------
    name : str
        Name in the exhibit.
    distance : str, optional
        Horizontal distance from every antenna or, with a `bearing`, from the site origin. [m]
    bearing : str or float, optional
        Direction from the site origin, clockwise from true north. [degrees]
    east, north : str, optional
        Position relative to the site origin. [m]
    latitude, longitude : str or float, optional
        Geographic position, positive north and east. [degrees]
    height : str, default "2 m"
        Height of a person's head above the ground at the antenna. [m]
    floor_height : str, optional
        Height of the floor or roof on which people stand, in place of `height`. [m]
    tier : {"general", "occupational"}, default "general"
        The MPE limit that applies.
    shielding : str or float, default 0
        Attenuation by a wall or a roof, up to 30 dB. It requires `shielding_basis`. [dB]
    shielding_basis : str, optional
        What provides the shielding, and how its attenuation was determined.
    other_sources : str, optional
        Exposure from other licensees, which replaces the value for the site. [% of the general
        population limit]
    """

    _combination_problems = staticmethod(place_problems)

    name: kinds.Label = key(
        "name", "Name of the evaluation point in the exhibit, for example Sidewalk.", ...
    )
    distance_m: kinds.Distance | None = key(
        "distance",
        "Horizontal distance, for example 40 m. It applies to every antenna or, if a bearing is "
        "given, is measured from the site origin.",
    )
    bearing_deg: kinds.Bearing | None = key(
        "bearing",
        "Bearing from the site origin, in degrees clockwise from true north, for example 135.",
    )
    east_m: kinds.Offset | None = key("east", EAST_HINT)
    north_m: kinds.Offset | None = key("north", NORTH_HINT)
    latitude_deg: kinds.Latitude | None = key("latitude", LATITUDE_HINT)
    longitude_deg: kinds.Longitude | None = key("longitude", LONGITUDE_HINT)
    height_m: kinds.RelativeHeight = key(
        "height",
        "Height of a person's head above the ground at the antenna, for example 2 m.",
        DEFAULT_HEAD_HEIGHT_M,
        label="Head height",
    )
    floor_height_m: kinds.RelativeHeight | None = key(
        "floor_height",
        "Height of the roof or floor on which people stand, for example 10 m. Enter either this "
        "or the head height.",
    )
    tier: Annotated[Tier, kinds.choice("general", "occupational")] = key(
        "tier", _TIER_HINT, "general", label="Who goes there"
    )
    shielding_db: kinds.Shielding = key("shielding", _SHIELDING_HINT, 0.0)
    shielding_basis: kinds.Prose | None = key(
        "shielding_basis", _SHIELDING_BASIS_HINT, label="What shields it"
    )
    other_sources_percent: kinds.Percent | None = key("other_sources", _OTHER_SOURCES_HINT)


class Area(Section):
    """An area of ground, a roof or a floor on which a person may stand anywhere.

    Give either `outline` or `radius`. Values are entered and stored as for an `Antenna`.

    Parameters
    ----------
    name : str
        Name in the exhibit.
    outline : sequence of (str, str), optional
        Corners in order, each east and north of the site origin. [m]
    radius : str, optional
        Radius of a circular area. [m]
    east, north : str, optional
        Center of a circular area, relative to the site origin. [m]
    height : str, default "0 m"
        Height of the floor above the ground at the antennas. [m]
    occupied_below : bool, default True
        Whether an area at 2.5 m or higher is the roof of an occupied building.
    interior_shielding : str or float, default 0
        Attenuation for people inside that building. It requires `shielding_basis`. [dB]
    tier : {"general", "occupational"}, default "general"
        The MPE limit that applies.
    shielding : str or float, default 0
        Attenuation by a wall or a roof, up to 30 dB. It requires `shielding_basis`. [dB]
    shielding_basis : str, optional
        What provides the shielding, and how its attenuation was determined.
    other_sources : str, optional
        Exposure from other licensees, which replaces the value for the site. [% of the general
        population limit]
    """

    _combination_problems = staticmethod(area_problems)

    name: kinds.Label = key(
        "name", "Name of the area in the exhibit, for example Fenced compound.", ...
    )
    tier: Annotated[Tier, kinds.choice("general", "occupational")] = key(
        "tier", _TIER_HINT, "general"
    )
    height_m: kinds.RelativeHeight = key(
        "height",
        "Height of the area's floor above the ground at the antennas, for example 12 m.",
        0.0,
        label="Floor height",
    )
    outline: kinds.Outline | None = key(
        "outline",
        "Corners of the area in order, each as an east and a north offset, for example 10 m, -5 m.",
        label="Corners",
    )
    radius_m: kinds.Radius | None = key(
        "radius", "Radius of a circular area, for example 15 m. Enter either this or the corners."
    )
    east_m: kinds.Offset | None = key(
        "east", "Distance of a circular area's center east of the site origin, for example 12 m."
    )
    north_m: kinds.Offset | None = key(
        "north", "Distance of a circular area's center north of the site origin, for example -8 m."
    )
    shielding_db: kinds.Shielding = key("shielding", _SHIELDING_HINT, 0.0)
    occupied_below: kinds.YesUnlessNo = key(
        "occupied_below",
        "Whether an area at 2.5 m or higher is the roof of a building that people occupy. A tower "
        "platform, a bridge or an equipment shelter is not.",
        True,
    )
    interior_shielding_db: kinds.Shielding = key(
        "interior_shielding",
        "Attenuation by the roof and walls for people inside the building, up to 30 dB, for "
        "example 10 dB.",
        0.0,
    )
    shielding_basis: kinds.Prose | None = key("shielding_basis", _SHIELDING_BASIS_HINT)
    other_sources_percent: kinds.Percent | None = key("other_sources", _OTHER_SOURCES_HINT)
