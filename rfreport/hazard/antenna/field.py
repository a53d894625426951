"""What every type of antenna answers: the level at a point, and an upper bound over a region."""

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
# Closer than this, a point source says nothing about an antenna's field.
CLOSEST_RANGE_M = 0.2
UPPER_BOUND = "upper_bound"  # what a step is about, where a bound replaces the usual equation


class BeamCoordinates(NamedTuple):
    """A point as the antenna sees it. For a region of points, each is the least that occurs."""

    slant_m: float  # R
    angle_deg: float  # θ
    range_m: float  # r, along the axis
    offset_m: float  # ρ, from the axis, which is a half-line
    across_m: float  # x
    rise_m: float  # above the antenna's center
    farthest_m: float  # R again; for a region, the greatest
    widest_deg: float  # θ again; for a region, one that none of it exceeds


class PointLevel(NamedTuple):
    w_m2: float
    rule: Rule
    axis_part: AxisPart
    in_beam: bool
    in_main_lobe: bool  # the beam counts as a part of it


class Field(Protocol):
    """Levels are in W/m², and distances from the antenna's center."""

    @property
    def is_directional(self) -> bool: ...

    @property
    def power_w(self) -> float: ...

    @property
    def peak_w_m2(self) -> float:
        """On the axis."""

    @property
    def beam_radius_m(self) -> float:
        """Ahead of the antenna, the level on the axis holds this far from it."""

    @property
    def half_angle_deg(self) -> float:
        """The full gain may hold this far off the axis."""

    @property
    def closest_m(self) -> float:
        """No level can be predicted within this."""

    @property
    def radome_radius_m(self) -> float:
        """Nobody is within this. It is 0 without a sealed radome."""

    @property
    def edges_m(self) -> tuple[float, ...]:
        """The distances at which a rule for the antenna's own surroundings ends."""

    def with_unknown_feed(self) -> "Field":
        """For saying where people may be. A feed of unknown size is taken to be the smallest."""

    def indoors(self) -> "Field":
        """Without the rules that describe contact with the antenna."""

    def level(self, seen: BeamCoordinates) -> PointLevel: ...

    def work(self, seen: BeamCoordinates, rule: Rule, sheet: Worksheet) -> None:
        """Record the steps from R and θ to the level by that rule."""

    def needs_angle(self, slant_m: float, rule: Rule) -> bool:
        """Whether a reader needs θ to follow those steps."""

    def ceiling(self, seen: BeamCoordinates, sheet: Calculator = UNRECORDED) -> float:
        """No point of the region has a higher level."""

    def highest_beyond(self, range_m: float) -> float:
        """On the axis."""

    def safe_distance(self, limit_w_m2: float, about: str, sheet: Calculator) -> float:
        """The farthest range on the axis that is over the limit."""

    def out_of_reach(self, limit_w_m2: float) -> float:
        """A distance past which no rule gives a level over the limit."""
