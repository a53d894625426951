"""A site as its file describes it. A key's attribute adds the unit: `diameter` is `diameter_m`."""

from collections.abc import Callable, Mapping
from functools import cache
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    InstanceOf,
    TypeAdapter,
    ValidationError,
    ValidationInfo,
    model_validator,
)
from pydantic.json_schema import SkipJsonSchema

from ..messages import Message, input_values
from .problems import Origin
from .rules import FREQUENCY_HINT, Rule, antenna_problems, area_problems, place_problems
from .stations import KINDS, KindName, StationKind
from .values import kinds as v
from .values.units import BadValueError

Tier = Literal["general", "occupational"]
AntennaType = Literal["dish", "panel", "compact", "yagi"]
Status = Literal["existing", "proposed"]
DEFAULT_HEAD_HEIGHT_M = 2.0
MOST = {"antennas": 500, "places": 500, "areas": 50, "photos": 50, "bands": 32}
# The loader checks key combinations itself, so that it can report them with every other problem.
FROM_LOADER = {"combinations_checked": True}

# Descriptions that several sections share.
_EAST = "Distance east of the site origin, for example 12 m. West is negative."
_NORTH = "Distance north of the site origin, for example -8 m. South is negative."
_LATITUDE = "Latitude, for example 33°34'52\" N or 33.581."
_LONGITUDE = "Longitude, for example 101°52'30\" W or -101.875."
_TIER = (
    "MPE limit that applies. Choose occupational only where access is restricted to trained "
    "personnel."
)
_SHIELDING = "Attenuation provided by a wall or roof, up to 30 dB, for example 10 dB."
_SHIELDING_BASIS = (
    "Description of the shielding and how its attenuation was determined, printed in the exhibit."
)
_OTHER_SOURCES = (
    "Exposure here from other licensees' transmitters, as a percentage of the general population "
    "limit, for example 20%. It replaces the value for the site."
)


def _key(name: str, description: str, default: Any = None) -> Any:
    return Field(default, alias=name, description=description)


class Entered:
    """A section's values as they were entered, by key, and as they were read, by attribute."""

    def __init__(self, texts: dict[str, Any], values: dict[str, Any]) -> None:
        self.texts, self.values = texts, values

    def __eq__(self, other: object) -> bool:
        """Two sections with the same values are equal, however those were written."""
        return isinstance(other, Entered)

    def __hash__(self) -> int:
        return 0


class _Section(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)
    _entered: Entered | None = None

    @model_validator(mode="wrap")
    @classmethod
    def _remember_entries(cls, data: Any, read: Callable[[Any], Self]) -> Self:
        section = read(data)
        if isinstance(data, dict):
            section._entered = Entered(dict(data), dict(vars(section)))
        return section

    @model_validator(mode="after")
    def _keys_go_together(self, info: ValidationInfo) -> Self:
        if info.context != FROM_LOADER and (rule := RULES.get(type(self))):
            for problem in rule(stated_values(self)):
                if problem.severity == "error":
                    raise ValueError(problem.message)
        return self


class Filed(_Section):
    """Figures printed in an earlier exhibit, in W, m, m² and mW/cm². Only the audit uses them."""

    feed_power: v.FiledPower = None
    wavelength: v.FiledLength = None
    area: v.FiledArea = None
    eirp: v.FiledPower = None
    near_field_extent: v.FiledLength = None
    far_field_distance: v.FiledLength = None
    near_field: v.FiledDensity = None
    far_field: v.FiledDensity = None
    transition: v.FiledDensity = None
    radome: v.FiledDensity = None
    subreflector: v.FiledDensity = None
    feed: v.FiledDensity = None
    surface: v.FiledDensity = None
    ground: v.FiledDensity = None
    near_field_off_axis: v.FiledDensity = None
    far_field_off_axis: v.FiledDensity = None


class TransmitBand(_Section):
    """One of the bands of an antenna. Without a power of its own, it shares the antenna's."""

    frequency: v.Frequency = _key(
        "frequency", "Transmit frequency or range of this band, for example 27.5-30 GHz.", ...
    )
    gain_dbi: v.Gain | None = _key("gain", "On-axis gain in this band, for example 52.6 dBi.")
    efficiency: v.Efficiency | None = _key(
        "efficiency", "Aperture efficiency in this band, for example 60%."
    )
    amplifier_power_w: v.Power | None = _key(
        "amplifier_power", "Maximum output power of one amplifier for this band alone."
    )
    line_loss_db: v.Loss = _key(
        "line_loss", "Loss between this band's own amplifier and the feed.", 0.0
    )
    amplifiers: v.Count = _key(
        "amplifiers", "Number of this band's own amplifiers that transmit at the same time.", 1
    )
    feed_power_w: v.Power | None = _key(
        "feed_power",
        "Maximum power at the feed flange in this band alone. Omit it if the bands share the "
        "antenna's total power.",
    )
    eirp_w: v.Eirp | None = _key("eirp", "Maximum EIRP in this band alone, outside any radome.")
    filed: Filed | None = None

    @property
    def has_power(self) -> bool:
        return bool(self.amplifier_power_w or self.feed_power_w or self.eirp_w)


class Antenna(_Section):
    """One antenna, or several identical ones."""

    name: v.Label | None = _key(
        "name", "Antenna name as it appears in the exhibit, for example Uplink 1."
    )
    make: v.Label | None = _key("make", "Antenna manufacturer, printed as entered.")
    model: v.Label | None = _key("model", "Antenna model, printed as entered.")
    type: Annotated[AntennaType, v.choice(*get_args(AntennaType))] = _key(
        "type",
        "Antenna type. Choose yagi for a helix, and compact for a patch, a whip or a small horn.",
        "dish",
    )
    status: Annotated[Status, v.choice(*get_args(Status))] | None = _key(
        "status", "Whether the antenna is already licensed, or is proposed in this application."
    )
    count: v.Count = _key(
        "count",
        "Number of identical antennas at the site or, for a blanket license, at all sites.",
        1,
    )

    diameter_m: v.Size | None = _key(
        "diameter", "Reflector or aperture diameter, for example 2.4 m."
    )
    major_axis_m: v.Size | None = _key(
        "major_axis", "Longer axis of an elliptical aperture, for example 89 cm."
    )
    minor_axis_m: v.Size | None = _key(
        "minor_axis", "Shorter axis of an elliptical aperture, for example 62 cm."
    )
    width_m: v.Size | None = _key("width", "Width of a rectangular aperture, for example 50 cm.")
    height_m: v.Size | None = _key("height", "Height of a rectangular aperture, for example 30 cm.")
    subreflector_diameter_m: v.PartSize = _key(
        "subreflector_diameter",
        "Subreflector diameter of a dual-reflector antenna, for example 22 cm, or none.",
    )
    feed_diameter_m: v.PartSize = _key(
        "feed_diameter", "Diameter of the feed aperture, for example 9 cm, or none."
    )
    feed_distance_m: v.Size | None = _key(
        "feed_distance",
        "Distance from the center of the aperture to the feed or subreflector, for example 0.9 m.",
    )
    max_scan_deg: v.Scan = _key(
        "max_scan",
        "Maximum angle from broadside to which a panel steers its beam, for example 60 deg.",
        0.0,
    )
    length_m: v.Size | None = _key(
        "length", "Length of the Yagi boom or the helix, for example 3 m."
    )
    # None only beside `bands`. The calculations get a copy of the antenna for each band.
    frequency: v.Frequency = _key("frequency", FREQUENCY_HINT)
    gain_dbi: v.Gain | None = _key("gain", "On-axis transmit gain, for example 45.9 dBi.")
    efficiency: v.Efficiency | None = _key("efficiency", "Aperture efficiency, for example 60%.")
    bands: Annotated[tuple[TransmitBand, ...], Field(max_length=MOST["bands"]), v.ONE_OR_MANY] = ()

    amplifier_power_w: v.Power | None = _key(
        "amplifier_power", "Maximum output power of one amplifier, for example 750 W."
    )
    line_loss_db: v.Loss = _key(
        "line_loss", "Loss between the amplifier and the feed, for example 0.7 dB.", 0.0
    )
    amplifiers: v.Count = _key(
        "amplifiers", "Number of amplifiers that transmit at the same time.", 1
    )
    feed_power_w: v.Power | None = _key(
        "feed_power", "Maximum power at the feed flange, for example 100 W."
    )
    eirp_w: v.Eirp | None = _key("eirp", "Maximum EIRP outside any radome, for example 72 dBW.")
    radome_loss_db: v.Loss = _key(
        "radome_loss",
        "Radome loss, for example 1 dB. It reduces power densities outside the radome only.",
        0.0,
    )
    radome_diameter_m: v.RadomeSize = _key(
        "radome_diameter",
        "Diameter of a sealed radome that nobody enters during transmission, for example 1.3 m.",
    )
    duty_cycle: v.DutyCycle = _key(
        "duty_cycle",
        "Maximum duty cycle, for example 25%. Enter it only if an inherent mechanism enforces it.",
        1.0,
    )
    duty_cycle_basis: v.Prose | None = _key(
        "duty_cycle_basis", "Description of the inherent mechanism that limits the duty cycle."
    )
    longest_transmission_s: v.Duration | None = _key(
        "longest_transmission",
        "Duration of the longest uninterrupted transmission, for example 40 ms.",
    )

    bottom_edge_height_m: v.Height | None = _key(
        "bottom_edge_height", "Height of the lower antenna edge above the ground, for example 7 ft."
    )
    center_height_m: v.Height | None = _key(
        "center_height", "Height of the antenna center above the ground, for example 4 m."
    )
    top_height_m: v.Height | None = _key(
        "top_height",
        "Height of the upper antenna edge above the ground, with the aperture upright, for "
        "example 15 ft.",
    )
    measured_from_roof: v.YesOrNo = _key(
        "measured_from_roof",
        "The antenna is on a roof, and its heights are measured from that roof. The exhibit says "
        "so.",
        False,
    )
    min_elevation_deg: v.LowestElevation | None = _key(
        "min_elevation", "Minimum elevation angle while transmitting. The default is 5 deg."
    )
    max_elevation_deg: v.Elevation | None = _key(
        "max_elevation", "Maximum elevation angle while transmitting. The default is 90 deg."
    )
    satellite_arc: v.SatelliteArc | None = _key(
        "satellite_arc",
        "Orbital longitudes at which the antenna may point, for example 60W to 143W, or 101W.",
    )
    east_m: v.Offset | None = _key("east", _EAST)
    north_m: v.Offset | None = _key("north", _NORTH)
    positions: v.Positions = _key(
        "positions",
        "Positions of several identical antennas, each as an east and a north offset, for example "
        "10 m, -5 m.",
        (),
    )
    azimuth: v.Azimuths | None = _key(
        "azimuth",
        "Azimuth or azimuth range, clockwise from true north, for example 180, or 300 to 40.",
    )
    no_transmit: v.MutedSectors = _key(
        "no_transmit",
        "Transmit-inhibit (blockage) zones, each an azimuth range with an optional elevation "
        "limit, for example 150 to 210, or 150 to 210 below 60.",
        (),
    )

    wavelength_m: v.Wavelength | None = _key(
        "wavelength",
        "Rounded wavelength to use instead of the value calculated from the frequency.",
    )
    surface_formula: Annotated[Literal["4P/A", "2P/A"], v.choice("4P/A", "2P/A")] = _key(
        "surface_formula",
        "Formula for the power density at the reflector surface. 2P/A is an older convention; the "
        "compliance finding always uses 4P/A.",
        "4P/A",
    )
    filed: Filed | None = None

    @model_validator(mode="after")
    def _positions_set_count(self) -> Self:
        if self.positions and "count" not in self.model_fields_set:
            vars(self)["count"] = len(self.positions)  # the model is frozen
        return self

    @property
    def is_placed(self) -> bool:
        return self.east_m is not None or bool(self.positions)

    @property
    def positions_m(self) -> tuple[tuple[float, float], ...]:
        """East and north. An antenna with no position stands at the origin."""
        return self.positions or ((self.east_m or 0.0, self.north_m or 0.0),)

    @property
    def bands_share_power(self) -> bool:
        return bool(self.bands) and not any(band.has_power for band in self.bands)

    @property
    def mounting(self) -> tuple[str, float] | None:
        """The first height that is given, and its key."""
        heights = {
            "bottom_edge_height": self.bottom_edge_height_m,
            "center_height": self.center_height_m,
            "top_height": self.top_height_m,
        }
        return next(((key, height) for key, height in heights.items() if height is not None), None)

    @property
    def has_mounting_height(self) -> bool:
        return self.mounting is not None

    @property
    def states_line_loss(self) -> bool:
        return "line_loss_db" in self.model_fields_set


class Place(_Section):
    """An evaluation point: a location where a person may be."""

    name: v.Label = _key(
        "name", "Name of the evaluation point in the exhibit, for example Sidewalk.", ...
    )
    distance_m: v.Distance | None = _key(
        "distance",
        "Horizontal distance, for example 40 m. It applies to every antenna or, if a bearing is "
        "given, is measured from the site origin.",
    )
    bearing_deg: v.Bearing | None = _key(
        "bearing",
        "Bearing from the site origin, in degrees clockwise from true north, for example 135.",
    )
    east_m: v.Offset | None = _key("east", _EAST)
    north_m: v.Offset | None = _key("north", _NORTH)
    latitude_deg: v.Latitude | None = _key("latitude", _LATITUDE)
    longitude_deg: v.Longitude | None = _key("longitude", _LONGITUDE)
    height_m: v.Level = _key(
        "height",
        "Height of a person's head above the ground at the antenna, for example 2 m.",
        DEFAULT_HEAD_HEIGHT_M,
    )
    floor_height_m: v.Level | None = _key(
        "floor_height",
        "Height of the roof or floor on which people stand, for example 10 m. Enter either this "
        "or the head height.",
    )
    tier: Annotated[Tier, v.choice("general", "occupational")] = _key("tier", _TIER, "general")
    shielding_db: v.Shielding = _key("shielding", _SHIELDING, 0.0)
    shielding_basis: v.Prose | None = _key("shielding_basis", _SHIELDING_BASIS)
    other_sources_percent: v.Percent | None = _key("other_sources", _OTHER_SOURCES)


class Area(_Section):
    """An area of ground, a roof or a floor on which a person may stand anywhere."""

    name: v.Label = _key(
        "name", "Name of the area in the exhibit, for example Fenced compound.", ...
    )
    tier: Annotated[Tier, v.choice("general", "occupational")] = _key("tier", _TIER, "general")
    height_m: v.Level = _key(
        "height",
        "Height of the area's floor above the ground at the antennas, for example 12 m.",
        0.0,
    )
    outline: v.Outline | None = _key(
        "outline",
        "Corners of the area in order, each as an east and a north offset, for example 10 m, -5 m.",
    )
    radius_m: v.Radius | None = _key(
        "radius", "Radius of a circular area, for example 15 m. Enter either this or the corners."
    )
    east_m: v.Offset | None = _key(
        "east", "Distance of a circular area's center east of the site origin, for example 12 m."
    )
    north_m: v.Offset | None = _key(
        "north", "Distance of a circular area's center north of the site origin, for example -8 m."
    )
    shielding_db: v.Shielding = _key("shielding", _SHIELDING, 0.0)
    occupied_below: v.YesUnlessNo = _key(
        "occupied_below",
        "Whether an area at 2.5 m or higher is the roof of a building that people occupy. A tower "
        "platform, a bridge or an equipment shelter is not.",
        True,
    )
    interior_shielding_db: v.Shielding = _key(
        "interior_shielding",
        "Attenuation by the roof and walls for people inside the building, up to 30 dB, for "
        "example 10 dB.",
        0.0,
    )
    shielding_basis: v.Prose | None = _key("shielding_basis", _SHIELDING_BASIS)
    other_sources_percent: v.Percent | None = _key("other_sources", _OTHER_SOURCES)


class Photo(_Section):
    """A photograph or a drawing of the site."""

    file: v.PictureFile = _key(
        "file", "Path of the picture relative to this file, for example photos/dish.jpg.", ...
    )
    caption: v.Prose | None = _key("caption", "Caption printed under the picture.")


class Backdrop(_Section):
    """An aerial photo or a drawing, with north up, that prints under the site plan."""

    file: v.PictureFile = _key(
        "file",
        "Path of an aerial photo or drawing with north at the top, for example photos/aerial.jpg.",
        ...,
    )
    width_m: v.Extent = _key(
        "width",
        "Distance on the ground across the full width of the picture, for example 120 m.",
        ...,
    )
    east_m: v.Offset = _key(
        "east", "Distance of the picture's center east of the site origin, for example 12 m.", 0.0
    )
    north_m: v.Offset = _key(
        "north", "Distance of the picture's center north of the site origin, for example -8 m.", 0.0
    )


class Mitigation(_Section):
    """The mitigation measures that the licensee will maintain."""

    signs: v.YesOrNo = _key(
        "signs", "RF exposure signs are posted around and in front of the antenna.", False
    )
    restricted_access: v.YesNoOrHow = _key(
        "restricted_access",
        "Only authorized personnel can approach the antenna. You may describe how in a sentence.",
        False,
    )
    power_off_for_maintenance: v.YesOrNo = _key(
        "power_off_for_maintenance",
        "The transmitter is turned off and tagged out for maintenance.",
        False,
    )
    training: v.YesOrNo = _key(
        "training", "Personnel who work near the antenna are trained in RF safety.", False
    )
    beam_path_kept_clear: v.YesOrNo = _key(
        "beam_path_kept_clear",
        "The main beam is kept clear of people and occupied structures.",
        False,
    )
    label: v.YesOrNo = _key("label", "Each terminal carries an RF exposure label.", False)
    professional_installation: v.YesOrNo = _key(
        "professional_installation", "Terminals are installed only by qualified installers.", False
    )
    mounted_out_of_reach: v.YesOrNo = _key(
        "mounted_out_of_reach",
        "Terminals are mounted at or above the minimum mounting height in the exhibit.",
        False,
    )
    auto_shutoff: v.YesOrNo = _key(
        "auto_shutoff",
        "A terminal stops transmitting automatically when a person blocks its beam.",
        False,
    )
    other: v.Sentences = _key(
        "other",
        "Additional mitigation measures, one sentence each. They do not replace the required ones.",
        (),
    )


class Site(_Section):
    """An earth station: what one exhibit covers."""

    format: v.FormatVersion = _key(
        "format", "Version of the site file format. The current version is 1.", 1
    )
    name: v.Label = _key(
        "name", "Station name as it appears in the exhibit, for example Ku Truck 4.", ...
    )
    kind: Annotated[KindName, v.choice(*KINDS)] = _key(
        "kind",
        "Kind of station. It determines which mitigation measures apply and how the exhibit is "
        "worded.",
        "fixed",
    )
    blanket: v.YesOrNo = _key(
        "blanket",
        "Each antenna operates alone at a separate site, so exposures are not summed.",
        False,
    )
    id: v.Label | None = _key(
        "id", "Short identifier. It names the output files when one file describes several sites."
    )
    licensee: v.Label | None = _key("licensee", "Name of the licensee or applicant.")
    call_sign: v.Label | None = _key("call_sign", "Call sign of the station, for example E000001.")
    file_number: v.Label | None = _key("file_number", "FCC file number of the application.")
    frn: v.Label | None = _key("frn", "FCC Registration Number of the licensee or applicant.")
    location: v.Label | None = _key("location", "Address or description of the site.")
    latitude_deg: v.Latitude | None = _key("latitude", _LATITUDE)
    longitude_deg: v.Longitude | None = _key("longitude", _LONGITUDE)
    exhibit: v.Label | None = _key(
        "exhibit", "Exhibit label printed on every page, for example Exhibit B."
    )
    date: v.Label | None = _key("date", "Date of the exhibit, printed as entered.")
    revision: v.Label | None = _key(
        "revision", "Revision of the exhibit, printed on every page, for example 2."
    )
    purpose: v.Prose | None = _key("purpose", "Paragraph that replaces the opening of the exhibit.")
    previous: v.FileName | None = _key(
        "previous",
        "Site file or exhibit of the version that was last filed, as a path relative to this file. "
        "The exhibit then shows what has changed.",
    )
    prepared_by: v.Label | None = _key(
        "prepared_by",
        "Person or firm that prepared the exhibit. If given, a signature block is printed.",
    )
    contact: v.Label | None = _key(
        "contact", "Contact name and telephone number, printed on the signs."
    )
    logo: v.PictureFile | None = _key(
        "logo", "Picture for the top of page 1, as a path relative to this file."
    )
    letterhead: v.Lines = _key(
        "letterhead", "Lines printed beside the logo, for example the firm's name and address.", ()
    )
    certification: v.Prose | None = _key(
        "certification", "Certification paragraph printed above the signature."
    )
    photos: Annotated[tuple[Photo, ...], Field(max_length=MOST["photos"]), v.ONE_OR_MANY] = ()
    notes: v.Sentences = _key(
        "notes", "Additional paragraphs printed after the description of the method.", ()
    )
    layout: Annotated[Literal["full", "brief"], v.choice("full", "brief")] = _key(
        "layout",
        "Exhibit layout. The brief layout omits the figures, the exposure controls and the Form "
        "312 values.",
        "full",
    )
    paper: Annotated[Literal["letter", "a4"], v.choice("letter", "a4")] = _key(
        "paper", "Paper size of the exhibit.", "letter"
    )
    digits: v.Digits = _key("digits", "Number of significant figures in the results.", 4)
    antennas: Annotated[
        tuple[Antenna, ...], Field(min_length=1, max_length=MOST["antennas"]), v.ONE_OR_MANY
    ]
    places: Annotated[tuple[Place, ...], Field(max_length=MOST["places"]), v.ONE_OR_MANY] = ()
    areas: Annotated[tuple[Area, ...], Field(max_length=MOST["areas"]), v.ONE_OR_MANY] = ()
    backdrop: Backdrop | None = None
    barrier_m: v.Distance | None = _key(
        "barrier",
        "Minimum horizontal distance between the public and the center of any antenna, for "
        "example 10 m.",
    )
    separation_m: v.Distance | None = _key(
        "separation",
        "Distance to keep from a mobile device, as its label and manual give it, for example 1 m. "
        "Without it, the exhibit states the required distance.",
    )
    other_sources_percent: v.Percent = _key(
        "other_sources",
        "Exposure from other licensees' transmitters, as a percentage of the general population "
        "limit, for example 20%.",
        0.0,
    )
    mitigation: Mitigation = Field(default_factory=Mitigation)
    confirmed: v.Confirmations = _key(
        "confirmed",
        "Review items that you have checked, each as its message gives it, for example "
        "receive-band at antennas[0].frequency = 12200 MHz.",
        (),
    )

    origin: SkipJsonSchema[InstanceOf[Origin]] = Field(default_factory=Origin, exclude=True)
    _previous: Any = None  # what `previous.py` has read

    @property
    def station_kind(self) -> StationKind:
        return KINDS[self.kind]

    @property
    def tiers(self) -> tuple[Tier, ...]:
        """The limits that can apply. Near a terminal, only `training` makes anyone a worker."""
        kind = self.station_kind
        has_workers = kind.is_attended or (self.mitigation.training and "training" in kind.measures)
        return ("general", "occupational") if has_workers else ("general",)

    @property
    def foreign_measures(self) -> list[str]:
        """Those that are declared, and belong to another kind of station."""
        own = (*self.station_kind.measures, "other")
        return [key for key, value in self.mitigation if value and key not in own]

    @property
    def places_and_areas(self) -> tuple[Place | Area, ...]:
        return (*self.places, *self.areas)

    @property
    def has_other_sources(self) -> bool:
        own = (each.other_sources_percent for each in self.places_and_areas)
        return bool(self.other_sources_percent) or any(own)


RULES: dict[type[BaseModel], Rule] = {
    Antenna: antenna_problems,
    Place: place_problems,
    Area: area_problems,
}
SECTIONS: dict[type[BaseModel], dict[str, type[BaseModel]]] = {
    Site: {
        "antennas": Antenna,
        "places": Place,
        "areas": Area,
        "photos": Photo,
        "backdrop": Backdrop,
        "mitigation": Mitigation,
    },
    Antenna: {"filed": Filed, "bands": TransmitBand},
    TransmitBand: {"filed": Filed},
}


@cache
def keys_of(section: type[BaseModel]) -> dict[str, str]:
    """A section's keys in a site file, each with its attribute."""
    fields = section.model_fields.items()
    return {field.alias or name: name for name, field in fields if not field.exclude}


def stated_values(section: BaseModel) -> dict[str, Any]:
    """By key, as the rules take them. Each band is such a mapping too."""
    values = {
        key: value
        for key, attribute in keys_of(type(section)).items()
        if attribute in section.model_fields_set
        and (value := getattr(section, attribute)) is not None
    }
    if "bands" in values:
        values["bands"] = [stated_values(band) for band in values["bands"]]
    return values


def is_key(word: str) -> bool:
    sections = (Site, Antenna, Filed, *SECTIONS[Site].values())
    return word == "extends" or any(word in keys_of(section) for section in sections)


@cache
def _adapter(section: type[BaseModel], key: str) -> TypeAdapter[Any]:
    return TypeAdapter(section.model_fields[keys_of(section)[key]].rebuild_annotation())


def explain(detail: Mapping[str, Any]) -> Message:
    """One of the errors in a ValidationError, as a message about the value that was given."""
    context = detail.get("ctx", {})
    if detail["type"] == "too_long":
        return input_values.too_many_lines(context["max_length"])
    if isinstance(cause := context.get("error"), BadValueError):
        content = cause.content
    else:
        content = input_values.unusable(detail["msg"])
    return input_values.about(content, input_values.value(v.text_or_none(detail["input"])))


def fault_in(section: type[BaseModel], key: str, given: object) -> Message | None:
    """Why one value cannot be read, whatever the other keys hold."""
    try:
        _adapter(section, key).validate_python(given)
    except ValidationError as failure:
        return explain(failure.errors()[0])
    return None


def value_in(section: type[BaseModel], key: str, given: object) -> Any:
    """One value as it is read, whatever the other keys hold; None if it cannot be."""
    try:
        return _adapter(section, key).validate_python(given)
    except ValidationError:
        return None


def accepts(section: type[BaseModel], key: str, text: str) -> bool:
    return fault_in(section, key, text) is None


def json_schema() -> dict[str, Any]:
    """The JSON Schema of a site file, for editors."""
    schema = Site.model_json_schema()
    antenna = schema["$defs"]["Antenna"]
    for section, choices in (
        (schema, [schema.pop("required")]),
        (antenna, [["frequency"], ["bands"]]),
    ):
        section["properties"]["extends"] = {
            "description": "YAML files of shared values, as paths relative to this file.",
            "type": ["string", "array"],
            "items": {"type": "string"},
        }
        # A shared file may supply what is required.
        section["anyOf"] = [{"required": keys} for keys in (*choices, ["extends"])]
    del antenna["properties"]["frequency"]["default"]
    for key in ("notes", "letterhead", "other"):
        holder = schema if key != "other" else schema["$defs"]["Mitigation"]
        holder["properties"][key]["type"] = ["string", "array"]
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}
