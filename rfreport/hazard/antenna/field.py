"""The interface of every antenna type: power density at a point, and its bound over a region."""

from typing import Literal, NamedTuple, Protocol

from ..worksheet.steps import UNRECORDED, Calculator, Worksheet

Rule = Literal[
    "beam",
    "main_lobe",
    "off_axis",
    "sidelobe",
    "panel_sidelobe",
    "spillover",
    "at_antenna",
    "under_dish",
    "inside_radome",
    "compact",
    "yagi_lobe",
    "yagi_sidelobe",
]
AxisPart = Literal["near_field", "transition", "far_field"]
# The point-source equation is not valid closer than this.
CLOSEST_RANGE_M = 0.2
UPPER_BOUND = "upper_bound"  # marks a step in which a bound replaces the usual equation


class BeamCoordinates(NamedTuple):
    """The position of a point relative to an antenna's center and main beam axis.

    For a region of points, each of the first six values is the minimum over the region.

    Attributes
    ----------
    slant_m : float
        The slant range, R.
    angle_deg : float
        The angle off the axis, θ.
    range_m, offset_m : float
        The range along the axis, r, and the distance from it, ρ. Behind the antenna, ρ is R.
    across_m, rise_m : float
        The horizontal distance, x, and the height above the center.
    farthest_m, widest_deg : float
        Upper bounds on R and θ over a region. For a point, they equal R and θ.
    """

    slant_m: float
    angle_deg: float
    range_m: float
    offset_m: float
    across_m: float
    rise_m: float
    farthest_m: float
    widest_deg: float


class PointDensity(NamedTuple):
    w_m2: float
    rule: Rule
    axis_part: AxisPart
    in_beam: bool
    in_main_lobe: bool  # also true in the beam


class Field(Protocol):
    """The power density around one antenna, in W/m². Distances are from its center."""

    @property
    def is_directional(self) -> bool: ...

    @property
    def power_w(self) -> float: ...

    @property
    def peak_w_m2(self) -> float:
        """The highest power density on the axis."""

    @property
    def beam_radius_m(self) -> float:
        """The distance from the axis within which the on-axis power density applies."""

    @property
    def half_angle_deg(self) -> float:
        """The angle off the axis within which the full gain may apply."""

    @property
    def closest_m(self) -> float:
        """The distance within which the power density cannot be calculated."""

    @property
    def radome_radius_m(self) -> float:
        """The radius of a sealed radome, or 0 without one."""

    @property
    def edges_m(self) -> tuple[float, ...]:
        """The distances at which the rules for the antenna's immediate surroundings end."""

    def with_unknown_feed(self) -> "Field":
        """This field, with a feed of unknown size assumed to be one wavelength across."""

    def indoors(self) -> "Field":
        """This field without the rules that describe contact with the antenna."""

    def density_at(self, coordinates: BeamCoordinates) -> PointDensity:
        """The power density at a point, and the rule that gives it."""

    def work(self, coordinates: BeamCoordinates, rule: Rule, sheet: Worksheet) -> None:
        """Record the steps from R and θ to the power density under that rule."""

    def needs_angle(self, slant_m: float, rule: Rule) -> bool:
        """Whether a reader needs θ to follow those steps."""

    def upper_bound(self, coordinates: BeamCoordinates, sheet: Calculator = UNRECORDED) -> float:
        """A power density that no point of the region exceeds."""

    def highest_beyond(self, range_m: float) -> float:
        """The highest power density on the axis at this range or beyond."""

    def safe_distance(self, limit_w_m2: float, about: str, sheet: Calculator) -> float:
        """The compliance distance: the farthest range on the axis that exceeds the limit, or 0."""

    def search_radius_m(self, limit_w_m2: float) -> float:
        """A distance beyond which the limit is not exceeded in any direction."""
