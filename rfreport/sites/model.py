"""A site as its file describes it. A key's attribute adds the unit: `diameter` is `diameter_m`."""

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

from .problems import Origin
from .rules import Rule, antenna_problems, area_problems, place_problems
from .stations import KINDS, KindName, StationKind
from .values import kinds as v

Tier = Literal["general", "occupational"]
AntennaType = Literal["dish", "panel", "compact", "yagi"]
DEFAULT_HEAD_HEIGHT_M = 2.0
MOST = {"antennas": 500, "places": 500, "areas": 50, "photos": 50}
# The loader checks key combinations itself, so that it can report them with every other problem.
FROM_LOADER = {"combinations_checked": True}


def _key(name: str, description: str, default: Any = None) -> Any:
    return Field(default, alias=name, description=description)


class _Section(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @model_validator(mode="after")
    def _keys_go_together(self, info: ValidationInfo) -> Self:
        if info.context != FROM_LOADER and (rule := RULES.get(type(self))):
            given = {
                key: getattr(self, attribute)
                for key, attribute in keys_of(type(self)).items()
                if attribute in self.model_fields_set and getattr(self, attribute) is not None
            }
            for problem in rule(given):
                if problem.severity == "error":
                    raise ValueError(problem.message)
        return self


class Filed(_Section):
    """What an old exhibit printed, in W, m, m² and mW/cm². Only the audit reads it."""

    feed_power: v.FiledPower = None
    wavelength: v.FiledLength = None
    area: v.FiledArea = None
    eirp: v.FiledPower = None
    near_field_extent: v.FiledLength = None
    far_field_distance: v.FiledLength = None
    near_field: v.FiledDensity = None
    far_field: v.FiledDensity = None
    transition: v.FiledDensity = None
    subreflector: v.FiledDensity = None
    feed: v.FiledDensity = None
    surface: v.FiledDensity = None
    ground: v.FiledDensity = None
    near_field_off_axis: v.FiledDensity = None
    far_field_off_axis: v.FiledDensity = None


class Antenna(_Section):
    """One antenna in one band."""

    name: v.Label | None = _key("name", "What the exhibit calls it, such as Uplink 1")
    make: v.Label | None = _key("make", "Printed as it is typed")
    model: v.Label | None = _key("model", "Printed as it is typed")
    type: Annotated[AntennaType, v.choice(*get_args(AntennaType))] = _key(
        "type", "Yagi also serves for a helix; compact is a patch, a whip or a small horn", "dish"
    )
    count: v.Count = _key(
        "count", "How many such antennas stand at the site; in a blanket license, in all", 1
    )

    diameter_m: v.Size | None = _key("diameter", "Of a round aperture, such as 2.4 m")
    major_axis_m: v.Size | None = _key("major_axis", "Of an elliptical aperture, such as 89 cm")
    minor_axis_m: v.Size | None = _key("minor_axis", "Of an elliptical aperture, such as 62 cm")
    width_m: v.Size | None = _key("width", "Of a rectangular aperture, such as 50 cm")
    height_m: v.Size | None = _key("height", "Of a rectangular aperture, such as 30 cm")
    subreflector_diameter_m: v.PartSize = _key(
        "subreflector_diameter", "Of a dual-reflector dish, such as 22 cm, or none"
    )
    feed_diameter_m: v.PartSize = _key(
        "feed_diameter", "Of the feed's mouth, such as 9 cm, or none"
    )
    feed_distance_m: v.Size | None = _key(
        "feed_distance", "From the aperture's center to the feed or the subreflector, such as 0.9 m"
    )
    max_scan_deg: v.Scan = _key(
        "max_scan", "How far a steered panel's beam turns from broadside, such as 60 deg", 0.0
    )
    length_m: v.Size | None = _key("length", "Of a Yagi's boom, or of a helix, such as 3 m")
    frequency: v.Frequency = _key(
        "frequency", "For transmitting, such as 14.25 GHz, or 5925-6425 MHz", ...
    )
    gain_dbi: v.Gain | None = _key("gain", "On the axis, transmitting, such as 45.9 dBi")
    efficiency: v.Efficiency | None = _key("efficiency", "Of the aperture, such as 60%")

    amplifier_power_w: v.Power | None = _key("amplifier_power", "Each one's maximum, such as 750 W")
    line_loss_db: v.Loss = _key("line_loss", "From the amplifier to the feed, such as 0.7 dB", 0.0)
    amplifiers: v.Count = _key("amplifiers", "How many transmit at once", 1)
    feed_power_w: v.Power | None = _key("feed_power", "The maximum at the flange, such as 100 W")
    eirp_w: v.Eirp | None = _key("eirp", "The maximum, outside any radome, such as 72 dBW")
    radome_loss_db: v.Loss = _key(
        "radome_loss", "Lowers the levels outside the radome, such as 1 dB", 0.0
    )
    duty_cycle: v.DutyCycle = _key(
        "duty_cycle", "Only where a mechanism limits it, such as 25%", 1.0
    )
    duty_cycle_basis: v.Prose | None = _key("duty_cycle_basis", "The mechanism that limits it")
    longest_transmission_s: v.Duration | None = _key(
        "longest_transmission", "Without a break, such as 40 ms"
    )

    bottom_edge_height_m: v.Height | None = _key(
        "bottom_edge_height", "Above the ground, such as 7 ft"
    )
    center_height_m: v.Height | None = _key("center_height", "Above the ground, such as 4 m")
    top_height_m: v.Height | None = _key(
        "top_height", "Of the top edge when upright, such as 15 ft"
    )
    min_elevation_deg: v.LowestElevation | None = _key(
        "min_elevation", "The lowest while transmitting; 5 deg if not given"
    )
    max_elevation_deg: v.Elevation | None = _key(
        "max_elevation", "The highest while transmitting; 90 deg if not given"
    )
    satellite_arc: v.SatelliteArc | None = _key(
        "satellite_arc", "The satellites that it may point at, such as 60W to 143W, or 101W"
    )
    east_m: v.Offset | None = _key("east", "Of the site's origin, with west negative, such as 12 m")
    north_m: v.Offset | None = _key(
        "north", "Of the site's origin, with south negative, such as -8 m"
    )
    azimuth: v.Azimuths | None = _key(
        "azimuth", "From true north, and clockwise, such as 180, or 300 to 40"
    )
    no_transmit: v.MutedSectors = _key(
        "no_transmit",
        "Sectors in which it is muted, such as 150 to 210, or 150 to 210 below 60",
        (),
    )

    wavelength_m: v.Wavelength | None = _key("wavelength", "A rounded value to use for c/f")
    surface_formula: Annotated[Literal["4P/A", "2P/A"], v.choice("4P/A", "2P/A")] = _key(
        "surface_formula", "2P/A is an older convention; verdicts rest on 4P/A", "4P/A"
    )
    filed: Filed | None = None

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


_SHIELDING = "What a wall or a roof takes off every level there, up to 30 dB, such as 10 dB"
_SHIELDING_BASIS = "What shields it, and how that is known; the exhibit prints this"
_OTHER_SOURCES = (
    "From other licensees, of the general limit, in place of the site's figure, such as 20%"
)


class Place(_Section):
    """A spot where a person may be."""

    name: v.Label = _key("name", "What the exhibit calls it, such as Sidewalk", ...)
    distance_m: v.Distance | None = _key(
        "distance", "Horizontal, from every antenna; with a bearing, from the origin, such as 40 m"
    )
    bearing_deg: v.Bearing | None = _key(
        "bearing", "From the origin, clockwise from true north, such as 135"
    )
    east_m: v.Offset | None = _key("east", "Of the site's origin, with west negative, such as 12 m")
    north_m: v.Offset | None = _key(
        "north", "Of the site's origin, with south negative, such as -8 m"
    )
    latitude_deg: v.Latitude | None = _key(
        "latitude", "In degrees, such as 33°34'52\" N, or 33.581"
    )
    longitude_deg: v.Longitude | None = _key(
        "longitude", "In degrees, such as 101°52'30\" W, or -101.875"
    )
    height_m: v.Level = _key(
        "height", "Of the head, above the antenna's ground, such as 2 m", DEFAULT_HEAD_HEIGHT_M
    )
    floor_height_m: v.Level | None = _key(
        "floor_height",
        "Of a roof or a floor that people stand on, in place of height, such as 10 m",
    )
    tier: Annotated[Tier, v.choice("general", "occupational")] = _key(
        "tier", "Occupational only where none but trained people go", "general"
    )
    shielding_db: v.Shielding = _key("shielding", _SHIELDING, 0.0)
    shielding_basis: v.Prose | None = _key("shielding_basis", _SHIELDING_BASIS)
    other_sources_percent: v.Percent | None = _key("other_sources", _OTHER_SOURCES)


class Area(_Section):
    """A piece of ground, or a floor such as a roof, anywhere on which a person may stand."""

    name: v.Label = _key("name", "What the exhibit calls it, such as Fenced compound", ...)
    tier: Annotated[Tier, v.choice("general", "occupational")] = _key(
        "tier", "Occupational only where none but trained people go", "general"
    )
    height_m: v.Level = _key(
        "height", "Of its floor, above the antennas' ground, such as 12 m", 0.0
    )
    outline: v.Outline | None = _key("outline", "Its corners in order, each as [east, north]")
    radius_m: v.Radius | None = _key(
        "radius", "Of a round area, in place of an outline, such as 15 m"
    )
    east_m: v.Offset | None = _key("east", "Of a round area's center, such as 12 m")
    north_m: v.Offset | None = _key("north", "Of a round area's center, such as -8 m")
    shielding_db: v.Shielding = _key("shielding", _SHIELDING, 0.0)
    shielding_basis: v.Prose | None = _key("shielding_basis", _SHIELDING_BASIS)
    other_sources_percent: v.Percent | None = _key("other_sources", _OTHER_SOURCES)


class Photo(_Section):
    """A photograph or a drawing of the site."""

    file: v.PictureFile = _key("file", "Relative to this file, such as photos/dish.jpg", ...)
    caption: v.Prose | None = _key("caption", "Printed under the picture")


class Backdrop(_Section):
    """An aerial photo or a drawing, with north up, that prints under the site plan."""

    file: v.PictureFile = _key("file", "With north up, such as photos/aerial.jpg", ...)
    width_m: v.Radius = _key("width", "Of the whole picture, on the ground, such as 120 m", ...)
    east_m: v.Offset = _key("east", "Of the picture's center, such as 12 m", 0.0)
    north_m: v.Offset = _key("north", "Of the picture's center, such as -8 m", 0.0)


class Mitigation(_Section):
    """The measures that the licensee declares."""

    signs: v.YesOrNo = _key(
        "signs", "RF exposure signs are posted around and in front of the antenna", False
    )
    restricted_access: v.YesNoOrHow = _key(
        "restricted_access", "Only authorized people can get near; a sentence may say how", False
    )
    power_off_for_maintenance: v.YesOrNo = _key(
        "power_off_for_maintenance",
        "The transmitter is switched off and tagged for maintenance",
        False,
    )
    training: v.YesOrNo = _key(
        "training", "Staff who work near the antenna are trained in RF exposure", False
    )
    beam_path_kept_clear: v.YesOrNo = _key(
        "beam_path_kept_clear",
        "The beam's path is kept clear of people and occupied structures",
        False,
    )
    label: v.YesOrNo = _key("label", "Each terminal carries an RF exposure label", False)
    professional_installation: v.YesOrNo = _key(
        "professional_installation", "Only qualified people install a terminal", False
    )
    mounted_out_of_reach: v.YesOrNo = _key(
        "mounted_out_of_reach", "A terminal is mounted no lower than the exhibit says", False
    )
    auto_shutoff: v.YesOrNo = _key(
        "auto_shutoff", "A terminal stops transmitting by itself when a person blocks it", False
    )
    other: v.Sentences = _key(
        "other", "Further measures, a sentence each; they replace no required one", ()
    )


class Site(_Section):
    """An earth station: what one exhibit covers."""

    format: v.FormatVersion = _key("format", "The version of the file's format, which is 1", 1)
    name: v.Label = _key("name", "The title of the station, such as Ku Truck 4", ...)
    kind: Annotated[KindName, v.choice(*KINDS)] = _key(
        "kind", "It decides which measures count, and the exhibit's words", "fixed"
    )
    blanket: v.YesOrNo = _key(
        "blanket", "Each antenna stands alone at a site of its own, so nothing is summed", False
    )
    id: v.Label | None = _key(
        "id", "A short identifier; it names the output of a file with several sites"
    )
    licensee: v.Label | None = _key("licensee", "Who holds the license")
    call_sign: v.Label | None = _key("call_sign", "The station’s own, such as E000001")
    file_number: v.Label | None = _key("file_number", "The application's FCC file number")
    frn: v.Label | None = _key("frn", "The FCC Registration Number")
    location: v.Label | None = _key("location", "An address or a description")
    latitude_deg: v.Latitude | None = _key(
        "latitude", "In degrees, such as 33°34'52\" N, or 33.581"
    )
    longitude_deg: v.Longitude | None = _key(
        "longitude", "In degrees, such as 101°52'30\" W, or -101.875"
    )
    exhibit: v.Label | None = _key("exhibit", "A label for every page, such as Exhibit B")
    date: v.Label | None = _key("date", "Printed as it is typed")
    prepared_by: v.Label | None = _key("prepared_by", "Adds a signature block")
    contact: v.Label | None = _key("contact", "Whom to call; printed on the signs")
    logo: v.PictureFile | None = _key(
        "logo", "A picture for the top of page 1, relative to this file"
    )
    letterhead: v.Lines = _key(
        "letterhead", "The lines beside the logo, such as a firm's name and address", ()
    )
    certification: v.Prose | None = _key("certification", "A paragraph over the signature")
    photos: Annotated[tuple[Photo, ...], Field(max_length=MOST["photos"]), v.ONE_OR_MANY] = ()
    notes: v.Sentences = _key("notes", "Paragraphs that are printed after the method", ())
    layout: Annotated[Literal["full", "brief"], v.choice("full", "brief")] = _key(
        "layout", "Brief leaves out the figures, the controls and the Form 312 values", "full"
    )
    paper: Annotated[Literal["letter", "a4"], v.choice("letter", "a4")] = _key(
        "paper", "The size of the pages", "letter"
    )
    digits: v.Digits = _key("digits", "Significant figures of the results", 4)
    antennas: Annotated[
        tuple[Antenna, ...], Field(min_length=1, max_length=MOST["antennas"]), v.ONE_OR_MANY
    ]
    places: Annotated[tuple[Place, ...], Field(max_length=MOST["places"]), v.ONE_OR_MANY] = ()
    areas: Annotated[tuple[Area, ...], Field(max_length=MOST["areas"]), v.ONE_OR_MANY] = ()
    backdrop: Backdrop | None = None
    barrier_m: v.Distance | None = _key(
        "barrier",
        "How near the public can come to any antenna's center, horizontally, such as 10 m",
    )
    other_sources_percent: v.Percent = _key(
        "other_sources", "The level from other licensees, of the general limit, such as 20%", 0.0
    )
    mitigation: Mitigation = Field(default_factory=Mitigation)
    confirmed: v.DoubtCodes = _key("confirmed", "The codes of doubts that you have checked", ())

    origin: SkipJsonSchema[InstanceOf[Origin]] = Field(default_factory=Origin, exclude=True)

    @property
    def station_kind(self) -> StationKind:
        return KINDS[self.kind]

    @property
    def tiers(self) -> tuple[Tier, ...]:
        """The limits that can apply. Near a terminal, only `training` makes anyone a worker."""
        has_workers = self.station_kind.is_attended or self.mitigation.training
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
    Antenna: {"filed": Filed},
}


@cache
def keys_of(section: type[BaseModel]) -> dict[str, str]:
    """A section's keys in a site file, each with its attribute."""
    fields = section.model_fields.items()
    return {field.alias or name: name for name, field in fields if not field.exclude}


def is_key(word: str) -> bool:
    sections = (Site, Antenna, Filed, *SECTIONS[Site].values())
    return word == "extends" or any(word in keys_of(section) for section in sections)


@cache
def _adapter(section: type[BaseModel], key: str) -> TypeAdapter[Any]:
    return TypeAdapter(section.model_fields[keys_of(section)[key]].rebuild_annotation())


def fault_in(section: type[BaseModel], key: str, text: str) -> str | None:
    """Why one value cannot be read, whatever the other keys hold: the end of a sentence."""
    try:
        _adapter(section, key).validate_python(text)
    except ValidationError as failure:
        return str(failure.errors()[0].get("ctx", {}).get("error", f"cannot be read as {key}."))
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
    for section in (schema, schema["$defs"]["Antenna"]):
        section["properties"]["extends"] = {
            "description": "YAML files of shared values, relative to this file",
            "type": ["string", "array"],
            "items": {"type": "string"},
        }
        # A shared file may supply what is required.
        section["anyOf"] = [{"required": section.pop("required")}, {"required": ["extends"]}]
    for key in ("notes", "letterhead", "other"):
        holder = schema if key != "other" else schema["$defs"]["Mitigation"]
        holder["properties"][key]["type"] = ["string", "array"]
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}
