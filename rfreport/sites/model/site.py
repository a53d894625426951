"""The top level of a site file, and the pictures that it can name."""

from typing import Annotated, Any, Literal

from pydantic import Field, InstanceOf
from pydantic.json_schema import SkipJsonSchema

from ..problems import Origin
from ..stations import KINDS, KindName, StationKind
from ..values import kinds
from .antenna import Antenna
from .locations import Area, Place, Tier
from .mitigation import Mitigation
from .section import LATITUDE_HINT, LONGITUDE_HINT, MAX_ENTRIES, Section, key


class Photo(Section):
    """A photograph or a drawing of the site.

    Parameters
    ----------
    file : str
        Path of the picture. In a site file it is relative to that file, and in Python to the
        working directory.
    caption : str, optional
        Caption printed under the picture.
    """

    file: kinds.PictureFile = key(
        "file",
        "Path of the picture relative to this file, for example photos/dish.jpg.",
        ...,
        label="Picture",
    )
    caption: kinds.Prose | None = key("caption", "Caption printed under the picture.")


class Backdrop(Section):
    """An aerial photo or a drawing, with north up, that prints under the site plan.

    Parameters
    ----------
    file : str
        Path of the picture, as for a `Photo`.
    width : str
        Distance on the ground across the full width of the picture. [m]
    east, north : str, default "0 m"
        Center of the picture, relative to the site origin. [m]
    """

    file: kinds.PictureFile = key(
        "file",
        "Path of an aerial photo or drawing with north at the top, for example photos/aerial.jpg.",
        ...,
    )
    width_m: kinds.Extent = key(
        "width",
        "Distance on the ground across the full width of the picture, for example 120 m.",
        ...,
    )
    east_m: kinds.Offset = key(
        "east", "Distance of the picture's center east of the site origin, for example 12 m.", 0.0
    )
    north_m: kinds.Offset = key(
        "north", "Distance of the picture's center north of the site origin, for example -8 m.", 0.0
    )


class Site(Section):
    """An earth station: what one exhibit covers.

    Read sites from files with `load_sites`, or pass the keys of a site file as arguments. Only
    the main keys are listed here; docs/site-file.md has all of them. A site is immutable.

    Parameters
    ----------
    name : str
        Station name in the exhibit.
    antennas : sequence of Antenna or dict
        The transmitting antennas. At least one is required.
    kind : str, default "fixed"
        "fixed", "transportable", "terminal", "ship", "aircraft", "vehicle" or "device". It
        determines which mitigation measures apply.
    blanket : bool, default False
        Each antenna operates alone at a separate site, so exposures are not summed.
    places : sequence of Place or dict, optional
        Evaluation points.
    areas : sequence of Area or dict, optional
        Areas in which a person may stand anywhere.
    barrier : str, optional
        Minimum horizontal distance between the public and the center of any antenna. [m]
    other_sources : str, optional
        Exposure from other licensees' transmitters. [% of the general population limit]
    latitude, longitude : str or float, optional
        Geographic position of the site origin, positive north and east. [degrees]
    mitigation : Mitigation or dict, optional
        The mitigation measures. By default there are none.
    previous : str, optional
        Path of the site file or exhibit that was last filed, to compare with.

    Attributes
    ----------
    origin : Origin
        The file and line of each value, and the warnings from reading them.

    Raises
    ------
    pydantic.ValidationError
        If a value cannot be read, a required key is missing, or two keys conflict.

    Examples
    --------
    >>> dish = Antenna(diameter="2.4 m", frequency="14.25 GHz", gain=49.2, feed_power="100 W")
    >>> Site(name="Example Uplink", antennas=[dish]).antennas[0].diameter_m
    2.4
    """

    format: kinds.FormatVersion = key(
        "format",
        "Version of the site file format. The current version is 1.",
        1,
        label="File format",
        group="exhibit",
    )
    name: kinds.Label = key(
        "name", "Station name as it appears in the exhibit, for example Ku Truck 4.", ...
    )
    kind: Annotated[KindName, kinds.choice(*KINDS)] = key(
        "kind",
        "Kind of station. It determines which mitigation measures apply and how the exhibit is "
        "worded.",
        "fixed",
        label="Kind of station",
    )
    blanket: kinds.YesOrNo = key(
        "blanket",
        "Each antenna operates alone at a separate site, so exposures are not summed.",
        False,
        label="Blanket license",
    )
    id: kinds.Label | None = key(
        "id",
        "Short identifier. It names the output files when one file describes several sites.",
        label="ID",
    )
    licensee: kinds.Label | None = key("licensee", "Name of the licensee or applicant.")
    call_sign: kinds.Label | None = key(
        "call_sign", "Call sign of the station, for example E000001."
    )
    file_number: kinds.Label | None = key("file_number", "FCC file number of the application.")
    frn: kinds.Label | None = key(
        "frn", "FCC Registration Number of the licensee or applicant.", label="FRN"
    )
    location: kinds.Label | None = key("location", "Address or description of the site.")
    latitude_deg: kinds.Latitude | None = key("latitude", LATITUDE_HINT)
    longitude_deg: kinds.Longitude | None = key("longitude", LONGITUDE_HINT)
    exhibit: kinds.Label | None = key(
        "exhibit",
        "Exhibit label printed on every page, for example Exhibit B.",
        label="Exhibit label",
    )
    date: kinds.Label | None = key("date", "Date of the exhibit, printed as entered.")
    revision: kinds.Label | None = key(
        "revision", "Revision of the exhibit, printed on every page, for example 2."
    )
    purpose: kinds.Prose | None = key(
        "purpose", "Paragraph that replaces the opening of the exhibit.", label="Opening paragraph"
    )
    previous: kinds.FileName | None = key(
        "previous",
        "Site file or exhibit of the version that was last filed, as a path relative to this file. "
        "The exhibit then shows what has changed.",
        label="Previous version",
    )
    prepared_by: kinds.Label | None = key(
        "prepared_by",
        "Person or firm that prepared the exhibit. If given, a signature block is printed.",
        label="Signer",
        group="exhibit",
    )
    contact: kinds.Label | None = key(
        "contact", "Contact name and telephone number, printed on the signs."
    )
    logo: kinds.PictureFile | None = key(
        "logo", "Picture for the top of page 1, as a path relative to this file.", group="exhibit"
    )
    letterhead: kinds.Lines = key(
        "letterhead",
        "Lines printed beside the logo, for example the firm's name and address.",
        (),
        group="exhibit",
    )
    certification: kinds.Prose | None = key(
        "certification", "Certification paragraph printed above the signature.", group="exhibit"
    )
    photos: Annotated[
        tuple[Photo, ...],
        Field(title="Pictures", max_length=MAX_ENTRIES["photos"]),
        kinds.ONE_OR_MANY,
    ] = ()
    notes: kinds.Sentences = key(
        "notes",
        "Additional paragraphs printed after the description of the method.",
        (),
        group="exhibit",
    )
    layout: Annotated[Literal["full", "brief"], kinds.choice("full", "brief")] = key(
        "layout",
        "Exhibit layout. The brief layout omits the figures, the exposure controls and the Form "
        "312 values.",
        "full",
        group="exhibit",
    )
    paper: Annotated[Literal["letter", "a4"], kinds.choice("letter", "a4")] = key(
        "paper", "Paper size of the exhibit.", "letter", group="exhibit"
    )
    digits: kinds.Digits = key(
        "digits", "Number of significant figures in the results.", 4, group="exhibit"
    )
    antennas: Annotated[
        tuple[Antenna, ...],
        Field(min_length=1, max_length=MAX_ENTRIES["antennas"]),
        kinds.ONE_OR_MANY,
    ]
    places: Annotated[
        tuple[Place, ...],
        Field(title="Evaluation points", max_length=MAX_ENTRIES["places"]),
        kinds.ONE_OR_MANY,
    ] = ()
    areas: Annotated[
        tuple[Area, ...], Field(max_length=MAX_ENTRIES["areas"]), kinds.ONE_OR_MANY
    ] = ()
    backdrop: Backdrop | None = Field(None, title="Picture behind the plan")
    barrier_m: kinds.Distance | None = key(
        "barrier",
        "Minimum horizontal distance between the public and the center of any antenna, for "
        "example 10 m.",
        group="surroundings",
    )
    separation_m: kinds.Distance | None = key(
        "separation",
        "Distance to keep from a mobile device, as its label and manual give it, for example 1 m. "
        "Without it, the exhibit states the required distance.",
        group="surroundings",
    )
    other_sources_percent: kinds.Percent = key(
        "other_sources",
        "Exposure from other licensees' transmitters, as a percentage of the general population "
        "limit, for example 20%.",
        0.0,
        label="Other licensees",
        group="surroundings",
    )
    mitigation: Mitigation = Field(default_factory=Mitigation, title="Mitigation measures")
    confirmed: kinds.Confirmations = key(
        "confirmed",
        "Review items that you have checked, each as its message gives it, for example "
        "receive-band at antennas[0].frequency = 12200 MHz.",
        (),
        label="Confirmed review items",
    )

    origin: SkipJsonSchema[InstanceOf[Origin]] = Field(default_factory=Origin, exclude=True)
    _previous: Any = None  # the `PreviousVersion`, once `previous.py` has read it

    @property
    def station_kind(self) -> StationKind:
        return KINDS[self.kind]

    @property
    def tiers(self) -> tuple[Tier, ...]:
        """The limits that can apply. A terminal has an occupational one only with `training`."""
        kind = self.station_kind
        has_workers = kind.is_attended or (self.mitigation.training and "training" in kind.measures)
        return ("general", "occupational") if has_workers else ("general",)

    @property
    def foreign_measures(self) -> list[str]:
        """The mitigation measures that are specified, but that this kind of station cannot use."""
        own = (*self.station_kind.measures, "other")
        return [key for key, value in self.mitigation if value and key not in own]

    @property
    def places_and_areas(self) -> tuple[Place | Area, ...]:
        return (*self.places, *self.areas)

    @property
    def has_other_sources(self) -> bool:
        own = (each.other_sources_percent for each in self.places_and_areas)
        return bool(self.other_sources_percent) or any(own)
