"""An antenna, its transmit bands, and the figures that an earlier exhibit printed for it."""

from typing import Annotated, Literal, Self, get_args

from pydantic import Field, model_validator

from ..rules import FREQUENCY_HINT, antenna_problems
from ..values import kinds
from .section import EAST_HINT, MAX_ENTRIES, NORTH_HINT, Section, key

AntennaType = Literal["dish", "panel", "compact", "yagi"]
Status = Literal["existing", "proposed"]


class Filed(Section):
    """Figures printed in an earlier exhibit, in W, m, m² and mW/cm². Only the audit uses them."""

    feed_power: kinds.FiledPower = None
    wavelength: kinds.FiledLength = None
    area: kinds.FiledArea = None
    eirp: kinds.FiledPower = None
    near_field_extent: kinds.FiledLength = None
    far_field_distance: kinds.FiledLength = None
    near_field: kinds.FiledDensity = None
    far_field: kinds.FiledDensity = None
    transition: kinds.FiledDensity = None
    radome: kinds.FiledDensity = None
    subreflector: kinds.FiledDensity = None
    feed: kinds.FiledDensity = None
    surface: kinds.FiledDensity = None
    ground: kinds.FiledDensity = None
    near_field_off_axis: kinds.FiledDensity = None
    far_field_off_axis: kinds.FiledDensity = None


class TransmitBand(Section):
    """One of the bands of an antenna. Without a power of its own, it shares the antenna's."""

    frequency: kinds.Frequency = key(
        "frequency", "Transmit frequency or range of this band, for example 27.5-30 GHz.", ...
    )
    gain_dbi: kinds.Gain | None = key("gain", "On-axis gain in this band, for example 52.6 dBi.")
    efficiency: kinds.Efficiency | None = key(
        "efficiency", "Aperture efficiency in this band, for example 60%."
    )
    amplifier_power_w: kinds.Power | None = key(
        "amplifier_power", "Maximum output power of one amplifier for this band alone."
    )
    line_loss_db: kinds.Loss = key(
        "line_loss", "Loss between this band's own amplifier and the feed.", 0.0
    )
    amplifiers: kinds.Count = key(
        "amplifiers", "Number of this band's own amplifiers that transmit at the same time.", 1
    )
    feed_power_w: kinds.Power | None = key(
        "feed_power",
        "Maximum power at the feed flange in this band alone. Omit it if the bands share the "
        "antenna's total power.",
    )
    eirp_w: kinds.Eirp | None = key("eirp", "Maximum EIRP in this band alone, outside any radome.")
    filed: Filed | None = None

    @property
    def has_power(self) -> bool:
        return bool(self.amplifier_power_w or self.feed_power_w or self.eirp_w)


class Antenna(Section):
    """One antenna, or several identical ones.

    The arguments are the keys of a site file, and take the same text, such as
    ``diameter="2.4 m"``. Each is stored in an attribute whose name ends in its unit, such as
    ``diameter_m``. Only the main keys are listed here; docs/site-file.md has all of them.

    Parameters
    ----------
    type : {"dish", "panel", "compact", "yagi"}, default "dish"
        Selects the formulas for the power density.
    diameter : str, optional
        Diameter of a round aperture. A dish or a panel needs this, or `major_axis` and
        `minor_axis`, or `width` and `height`. [m]
    frequency : str
        Transmit frequency or range. It is stored as a `Band` with ``low_mhz`` and ``high_mhz``,
        and is omitted when `bands` lists several transmit bands. [MHz]
    gain : str or float, optional
        On-axis transmit gain. A dish or a panel needs this or `efficiency`, and any other type
        needs this. [dBi]
    efficiency : str or float, optional
        Aperture efficiency, stored as a fraction. [unitless]
    amplifier_power, feed_power, eirp : str, optional
        Maximum output of one amplifier, power at the feed flange, and EIRP. At least one is
        required. [W]
    line_loss : str or float, default 0
        Loss between the amplifier and the feed. [dB]
    bottom_edge_height, center_height, top_height : str, optional
        Mounting height above the ground. [m]
    min_elevation, max_elevation : str or float, optional
        Range of elevation angles while transmitting. [degrees]
    east, north : str, optional
        Position relative to the site origin. [m]
    count : int, default 1
        Number of identical antennas.

    Raises
    ------
    pydantic.ValidationError
        If a value cannot be read, a required key is missing, or two keys conflict.
    """

    _combination_problems = staticmethod(antenna_problems)

    name: kinds.Label | None = key(
        "name", "Antenna name as it appears in the exhibit, for example Uplink 1."
    )
    make: kinds.Label | None = key("make", "Antenna manufacturer, printed as entered.")
    model: kinds.Label | None = key("model", "Antenna model, printed as entered.")
    type: Annotated[AntennaType, kinds.choice(*get_args(AntennaType))] = key(
        "type",
        "Antenna type. Choose yagi for a helix, and compact for a patch, a whip or a small horn.",
        "dish",
        label="Type of antenna",
    )
    status: Annotated[Status, kinds.choice(*get_args(Status))] | None = key(
        "status", "Whether the antenna is already licensed, or is proposed in this application."
    )
    count: kinds.Count = key(
        "count",
        "Number of identical antennas at the site or, for a blanket license, at all sites.",
        1,
        label="How many",
    )

    diameter_m: kinds.Size | None = key(
        "diameter", "Reflector or aperture diameter, for example 2.4 m."
    )
    major_axis_m: kinds.Size | None = key(
        "major_axis", "Longer axis of an elliptical aperture, for example 89 cm."
    )
    minor_axis_m: kinds.Size | None = key(
        "minor_axis", "Shorter axis of an elliptical aperture, for example 62 cm."
    )
    width_m: kinds.Size | None = key("width", "Width of a rectangular aperture, for example 50 cm.")
    height_m: kinds.Size | None = key(
        "height", "Height of a rectangular aperture, for example 30 cm."
    )
    subreflector_diameter_m: kinds.PartSize = key(
        "subreflector_diameter",
        "Subreflector diameter of a dual-reflector antenna, for example 22 cm, or none.",
    )
    feed_diameter_m: kinds.PartSize = key(
        "feed_diameter", "Diameter of the feed aperture, for example 9 cm, or none."
    )
    feed_distance_m: kinds.Size | None = key(
        "feed_distance",
        "Distance from the center of the aperture to the feed or subreflector, for example 0.9 m.",
    )
    max_scan_deg: kinds.Scan = key(
        "max_scan",
        "Maximum angle from broadside to which a panel steers its beam, for example 60 deg.",
        0.0,
        label="Widest scan",
        group="mounting",
    )
    length_m: kinds.Size | None = key(
        "length", "Length of the Yagi boom or the helix, for example 3 m.", label="Boom length"
    )
    # None if `bands` is given. The calculations then get a copy of the antenna for each band.
    frequency: kinds.Frequency = key("frequency", FREQUENCY_HINT)
    gain_dbi: kinds.Gain | None = key("gain", "On-axis transmit gain, for example 45.9 dBi.")
    efficiency: kinds.Efficiency | None = key("efficiency", "Aperture efficiency, for example 60%.")
    bands: Annotated[
        tuple[TransmitBand, ...], Field(max_length=MAX_ENTRIES["bands"]), kinds.ONE_OR_MANY
    ] = ()

    amplifier_power_w: kinds.Power | None = key(
        "amplifier_power",
        "Maximum output power of one amplifier, for example 750 W.",
        group="transmitter",
    )
    line_loss_db: kinds.Loss = key(
        "line_loss",
        "Loss between the amplifier and the feed, for example 0.7 dB.",
        0.0,
        group="transmitter",
    )
    amplifiers: kinds.Count = key(
        "amplifiers",
        "Number of amplifiers that transmit at the same time.",
        1,
        label="Amplifiers on at once",
        group="transmitter",
    )
    feed_power_w: kinds.Power | None = key(
        "feed_power",
        "Maximum power at the feed flange, for example 100 W.",
        label="Power at the feed",
        group="transmitter",
    )
    eirp_w: kinds.Eirp | None = key(
        "eirp",
        "Maximum EIRP outside any radome, for example 72 dBW.",
        label="EIRP",
        group="transmitter",
    )
    radome_loss_db: kinds.Loss = key(
        "radome_loss",
        "Radome loss, for example 1 dB. It reduces power densities outside the radome only.",
        0.0,
    )
    radome_diameter_m: kinds.RadomeSize = key(
        "radome_diameter",
        "Diameter of a sealed radome that nobody enters during transmission, for example 1.3 m.",
    )
    duty_cycle: kinds.DutyCycle = key(
        "duty_cycle",
        "Maximum duty cycle, for example 25%. Enter it only if an inherent mechanism enforces it.",
        1.0,
        group="transmitter",
    )
    duty_cycle_basis: kinds.Prose | None = key(
        "duty_cycle_basis",
        "Description of the inherent mechanism that limits the duty cycle.",
        label="What limits the duty cycle",
        group="transmitter",
    )
    longest_transmission_s: kinds.Duration | None = key(
        "longest_transmission",
        "Duration of the longest uninterrupted transmission, for example 40 ms.",
        group="transmitter",
    )

    bottom_edge_height_m: kinds.Height | None = key(
        "bottom_edge_height",
        "Height of the lower antenna edge above the ground, for example 7 ft.",
        group="mounting",
    )
    center_height_m: kinds.Height | None = key(
        "center_height",
        "Height of the antenna center above the ground, for example 4 m.",
        group="mounting",
    )
    top_height_m: kinds.Height | None = key(
        "top_height",
        "Height of the upper antenna edge above the ground, with the aperture upright, for "
        "example 15 ft.",
        group="mounting",
    )
    measured_from_roof: kinds.YesOrNo = key(
        "measured_from_roof",
        "The antenna is on a roof, and its heights are measured from that roof. The exhibit says "
        "so.",
        False,
        label="Heights are measured from a roof",
        group="mounting",
    )
    min_elevation_deg: kinds.LowestElevation | None = key(
        "min_elevation",
        "Minimum elevation angle while transmitting. The default is 5 deg.",
        label="Minimum elevation angle",
        group="mounting",
    )
    max_elevation_deg: kinds.Elevation | None = key(
        "max_elevation",
        "Maximum elevation angle while transmitting. The default is 90 deg.",
        label="Maximum elevation angle",
        group="mounting",
    )
    satellite_arc: kinds.SatelliteArc | None = key(
        "satellite_arc",
        "Orbital longitudes at which the antenna may point, for example 60W to 143W, or 101W.",
        group="mounting",
    )
    east_m: kinds.Offset | None = key("east", EAST_HINT, group="mounting")
    north_m: kinds.Offset | None = key("north", NORTH_HINT, group="mounting")
    positions: kinds.Positions = key(
        "positions",
        "Positions of several identical antennas, each as an east and a north offset, for example "
        "10 m, -5 m.",
        (),
        group="mounting",
    )
    azimuth: kinds.Azimuths | None = key(
        "azimuth",
        "Azimuth or azimuth range, clockwise from true north, for example 180, or 300 to 40.",
        group="mounting",
    )
    no_transmit: kinds.InhibitZones = key(
        "no_transmit",
        "Transmit-inhibit (blockage) zones, each an azimuth range with an optional elevation "
        "limit, for example 150 to 210, or 150 to 210 below 60.",
        (),
        label="Transmit-inhibit zones",
        group="mounting",
    )

    wavelength_m: kinds.Wavelength | None = key(
        "wavelength",
        "Rounded wavelength to use instead of the value calculated from the frequency.",
    )
    surface_formula: Annotated[Literal["4P/A", "2P/A"], kinds.choice("4P/A", "2P/A")] = key(
        "surface_formula",
        "Formula for the power density at the reflector surface. 2P/A is an older convention; the "
        "compliance finding always uses 4P/A.",
        "4P/A",
    )
    filed: Filed | None = Field(None, title="Figures of the old exhibit")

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
        """The (east, north) position of each antenna, which is the origin by default."""
        return self.positions or ((self.east_m or 0.0, self.north_m or 0.0),)

    @property
    def bands_share_power(self) -> bool:
        return bool(self.bands) and not any(band.has_power for band in self.bands)

    @property
    def mounting(self) -> tuple[str, float] | None:
        """The key and the value in meters of the first mounting height that is given."""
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
