"""The power density around a reflector or a panel. docs/method.md has the table of its rules."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from typing import ClassVar

from ...aliases import with_earlier_names
from .. import equations as eq
from ..rules.part25 import Envelope
from ..worksheet.steps import UNRECORDED, Calculator, Equation, Worksheet
from .field import UPPER_BOUND, AxisPart, BeamCoordinates, PointDensity, Rule
from .sidelobes import Sidelobes

FEED_CONE_DEG = 115  # an offset feed can stand behind the plane across the axis
# A head at the height of an upright dish is at exactly 90°, and rounding must not put it ahead.
_AHEAD_DEG = 90 - 1e-7
_TINY = 1e-9


@with_earlier_names
@dataclass(frozen=True)
class Beam:
    """The `Field` of an aperture antenna.

    Attributes
    ----------
    diameter_m, narrow_m : float
        The aperture's largest dimension, D, and its smallest, foreshortened by any scan angle.
    power_w : float
        The time-averaged power that leaves the antenna, P.
    gain_ratio : float
        The on-axis gain, G.
    near_field_w_m2, near_field_extent_m, far_field_distance_m : float
        S_nf, R_nf and R_ff.
    feed_reach_m : float
        The extent of the feed region from the aperture's center.
    scan_deg : float
        The largest angle by which a steered panel's beam turns from broadside.
    is_bounded : bool
        Whether PG/(4πR²) limits the on-axis power density before the far field. A round, unsteered
        aperture never reaches that bound.
    radome_radius_m : float
        The radius of a sealed radome, inside which nobody is evaluated, or 0.
    at_antenna_w_m2, under_dish_w_m2, unknown_feed_w_m2 : float
        The power densities at the antenna itself, which `Levels.governing_field` fills in.

    References
    ----------
    OET Bulletin 65, equations 12, 13 and 16 to 18, and its one-diameter rule; 47 CFR 25.209(a) and
    ITU-R F.699 for the sidelobes. The other rules are engineering judgment.
    """

    diameter_m: float
    power_w: float
    gain_ratio: float
    near_field_w_m2: float
    near_field_extent_m: float
    far_field_distance_m: float
    envelope: Envelope
    narrow_m: float
    wavelength_m: float
    is_panel: bool
    feed_reach_m: float
    scan_deg: float = 0
    is_bounded: bool = False
    radome_radius_m: float = 0
    at_antenna_w_m2: float = 0
    under_dish_w_m2: float = 0
    unknown_feed_w_m2: float = 0

    is_directional: ClassVar[bool] = True
    closest_m: ClassVar[float] = 0

    @cached_property
    def main_lobe_deg(self) -> float:
        return eq.MAIN_LOBE(lam=self.wavelength_m, narrow=self.narrow_m)

    @cached_property
    def peak_w_m2(self) -> float:
        return self.highest_beyond(0)

    @property
    def beam_radius_m(self) -> float:
        return self.diameter_m

    @property
    def half_angle_deg(self) -> float:
        return max(self.main_lobe_deg, self.envelope.from_deg)

    @property
    def under_dish_depth_m(self) -> float:
        """How far from the center the region beneath the reflector extends."""
        return 2 * self.diameter_m

    @property
    def edges_m(self) -> tuple[float, ...]:
        size = self.diameter_m
        if self.radome_radius_m:
            return self.radome_radius_m, size
        return size / 2, self.feed_reach_m, size, self.under_dish_depth_m

    @cached_property
    def _sidelobes(self) -> Sidelobes:
        return Sidelobes(self.envelope, self.gain_ratio, self.narrow_m, self.wavelength_m)

    def with_unknown_feed(self) -> "Beam":
        if self.unknown_feed_w_m2 <= self.at_antenna_w_m2:
            return self
        return replace(self, at_antenna_w_m2=self.unknown_feed_w_m2)

    def indoors(self) -> "Beam":
        """The field in a room. A radome stands on the roof, so the room is never inside it."""
        return replace(
            self, at_antenna_w_m2=0, under_dish_w_m2=0, unknown_feed_w_m2=0, radome_radius_m=0
        )

    # On the axis

    def _axis_part(self, range_m: float) -> AxisPart:
        if range_m >= self.far_field_distance_m:
            return "far_field"
        return "transition" if range_m > self.near_field_extent_m else "near_field"

    def on_axis(self, range_m: float, sheet: Calculator = UNRECORDED) -> float:
        """Calculate the power density on the main beam axis.

        Parameters
        ----------
        range_m : float
            The distance from the aperture, R.
        sheet : Calculator
            A `Worksheet` records the steps.

        Returns
        -------
        float
            In W/m²: S_nf in the near field, S_nf·R_nf/R in the transition region, and PG/(4πR²)
            beyond `bounded_from_m`.

        References
        ----------
        OET Bulletin 65, equations 13, 17 and 18.
        """
        near, extent = self.near_field_w_m2, self.near_field_extent_m

        def inverse_square(equation: Equation, about: str = "") -> float:
            return sheet.work(equation, about, P=self.power_w, G=self.gain_ratio, R=range_m)

        def bounded() -> float:
            return sheet.choose(
                range_m > extent,
                lambda: inverse_square(eq.TRANSITION_BOUND, UPPER_BOUND),
                lambda: inverse_square(eq.NEAR_FIELD_BOUND, UPPER_BOUND),
            )

        return sheet.choose(
            range_m > self.bounded_from_m,
            lambda: sheet.choose(
                range_m >= self.far_field_distance_m, lambda: inverse_square(eq.FAR_FIELD), bounded
            ),
            lambda: sheet.choose(
                range_m > extent,
                lambda: sheet.work(eq.TRANSITION, S_nf=near, R_nf=extent, R=range_m),
                lambda: near,
            ),
        )

    @cached_property
    def bounded_from_m(self) -> float:
        """The range beyond which PG/(4πR²) applies, as an upper bound or as the far field."""
        before_far_field = math.nextafter(self.far_field_distance_m, 0)
        if not self.is_bounded:
            return before_far_field
        meets_near = eq.SAFE_IN_FAR_FIELD(P=self.power_w, G=self.gain_ratio, L=self.near_field_w_m2)
        meets_transition = meets_near**2 / self.near_field_extent_m
        return min(max(meets_near, meets_transition), before_far_field)

    @property
    def has_bound(self) -> bool:
        """Whether that upper bound lowers the power density anywhere before the far field."""
        return self.bounded_from_m < math.nextafter(self.far_field_distance_m, 0)

    def highest_beyond(self, range_m: float) -> float:
        return self._highest_on_axis(range_m, math.inf, UNRECORDED)

    def _highest_on_axis(self, nearest_m: float, farthest_m: float, sheet: Calculator) -> float:
        """The power density falls with range, but may step up at R_ff."""
        start = self.far_field_distance_m
        straddles = (nearest_m < start) & (farthest_m >= start)
        return sheet.larger(self.on_axis(nearest_m, sheet), straddles * self._at_far_field_w_m2)

    @cached_property
    def _at_far_field_w_m2(self) -> float:
        return self.on_axis(self.far_field_distance_m)

    def safe_distance(self, limit_w_m2: float, about: str, sheet: Calculator) -> float:
        """The compliance distance on the axis, from Bulletin 65 equation 17 or 18 solved for R."""
        if self.on_axis(math.nextafter(self.bounded_from_m, math.inf)) > limit_w_m2:
            power, gain = self.power_w, self.gain_ratio
            return sheet.work(eq.SAFE_IN_FAR_FIELD, about, P=power, G=gain, L=limit_w_m2)
        if self.near_field_w_m2 <= limit_w_m2:
            return 0.0
        values = {"S_nf": self.near_field_w_m2, "R_nf": self.near_field_extent_m, "L": limit_w_m2}
        if eq.SAFE_IN_TRANSITION(**values) >= self.far_field_distance_m:
            return sheet.work(eq.SAFE_AT_FAR_FIELD, about, R_ff=self.far_field_distance_m)
        return sheet.work(eq.SAFE_IN_TRANSITION, about, **values)

    def search_radius_m(self, limit_w_m2: float) -> float:
        spillover = math.sqrt(self.power_w / (math.pi * limit_w_m2))
        reach = max(self.safe_distance(limit_w_m2, "", UNRECORDED), spillover)
        return 1.02 * reach + max(self.edges_m)

    # At a point

    def density_at(self, coordinates: BeamCoordinates) -> PointDensity:
        """Apply the first rule that fits the point, and then any rule that gives a higher value."""
        if coordinates.slant_m < self.radome_radius_m:
            return PointDensity(0.0, "inside_radome", "near_field", False, False)
        in_beam = self._in_beam(coordinates)
        in_main_lobe = in_beam or coordinates.angle_deg < self.main_lobe_deg
        rule: Rule = "beam" if in_beam else "main_lobe" if in_main_lobe else "sidelobe"
        density = self._density_by_rule(rule, coordinates, UNRECORDED)
        if (
            rule == "sidelobe"
            and coordinates.slant_m < self.far_field_distance_m
            and density > self._off_axis_cap
        ):
            rule, density = "off_axis", self._off_axis_cap
        raising: tuple[tuple[Rule, bool], ...] = (
            ("spillover", True),
            ("panel_sidelobe", not in_main_lobe and self._in_panel_sidelobes(coordinates)),
            ("at_antenna", self._at_antenna(coordinates)),
            ("under_dish", self._under_dish(coordinates)),
        )
        for other, fits in raising:
            if fits and (higher := self._density_by_rule(other, coordinates, UNRECORDED)) > density:
                rule, density = other, higher
        part = self._axis_part(coordinates.range_m if in_beam else coordinates.slant_m)
        return PointDensity(density, rule, part, in_beam, in_main_lobe)

    def needs_angle(self, slant_m: float, rule: Rule) -> bool:
        if rule == "at_antenna":
            return slant_m > self.diameter_m / 2
        return rule not in ("under_dish", "spillover", "inside_radome")

    def work(self, coordinates: BeamCoordinates, rule: Rule, sheet: Worksheet) -> None:
        """Record the steps that show why the rule applies, and then the rule's own steps."""
        if rule == "inside_radome":
            return
        polar = {"R": coordinates.slant_m, "theta": coordinates.angle_deg}
        if rule == "at_antenna":
            if self.needs_angle(coordinates.slant_m, rule) and self.feed_reach_m == eq.FEED_REACH(
                D=self.diameter_m
            ):
                sheet.work(eq.FEED_REACH, D=self.diameter_m)
        elif (
            self.needs_angle(coordinates.slant_m, rule)
            and coordinates.angle_deg < _AHEAD_DEG
            and coordinates.offset_m > _TINY
        ):
            sheet.work(eq.DISTANCE_FROM_AXIS, **polar)
        density_falls = coordinates.range_m > min(self.near_field_extent_m, self.bounded_from_m)
        if rule == "beam" and density_falls and coordinates.offset_m > _TINY:
            sheet.work(eq.RANGE_ON_AXIS, **polar)
            sheet.symbols["R"] = "r"
        elif rule == "main_lobe":
            sheet.work(eq.MAIN_LOBE, lam=self.wavelength_m, narrow=self.narrow_m)
        elif rule == "off_axis":
            sheet.symbols["S"] = "S_nf"
        self._density_by_rule(rule, coordinates, sheet)
        sheet.symbols |= {"R": "R", "S": "S"}

    def _density_by_rule(
        self, rule: Rule, coordinates: BeamCoordinates, sheet: Calculator
    ) -> float:
        slant = coordinates.slant_m
        match rule:
            case "beam":
                return self.on_axis(coordinates.range_m, sheet)
            case "main_lobe":
                return self.on_axis(slant, sheet)
            case "sidelobe":
                return self._density_with_gain(
                    self._sidelobes.gain(coordinates.angle_deg, sheet), slant, sheet
                )
            case "off_axis":
                return sheet.work(eq.OFF_AXIS, S=self.near_field_w_m2)
            case "spillover":
                return self._spillover(slant, sheet)
            case "panel_sidelobe":
                gain = self._panel_gain(coordinates.angle_deg, sheet)
                if self._density_with_gain(gain, slant, UNRECORDED) > self.on_axis(slant):
                    return self.on_axis(slant, sheet)
                return self._density_with_gain(gain, slant, sheet)
        return self.at_antenna_w_m2 if rule == "at_antenna" else self.under_dish_w_m2

    # Over a region

    def upper_bound(self, coordinates: BeamCoordinates, sheet: Calculator = UNRECORDED) -> float:
        """The highest value of any rule that may apply in a region. It also runs on arrays."""
        if radius := self.radome_radius_m:
            outside = coordinates._replace(slant_m=sheet.larger(coordinates.slant_m, radius))
            return self._upper_bound(outside, sheet) * (coordinates.farthest_m >= radius)
        return self._upper_bound(coordinates, sheet)

    def _upper_bound(self, coordinates: BeamCoordinates, sheet: Calculator) -> float:
        slant, farthest, start = (
            coordinates.slant_m,
            coordinates.farthest_m,
            self.far_field_distance_m,
        )
        gain = self._sidelobes.most_between(coordinates.angle_deg, coordinates.widest_deg, sheet)

        def on_axis() -> float:
            return self._highest_on_axis(slant, farthest, sheet)

        def panel_sidelobe() -> float:
            own = self._density_with_gain(
                self._panel_gain(coordinates.angle_deg, sheet), slant, sheet
            )
            return sheet.smaller(own, on_axis())

        # Just past R_ff, the rules outside the beam can give more than the rule inside it, so they
        # count only if the region extends outside the beam.
        m, widest = sheet.math, sheet.smaller(coordinates.widest_deg, 90)
        leaves_beam = (widest >= 90) | (farthest * m.sin(m.radians(widest)) >= self.diameter_m)
        longest = farthest * m.cos(m.radians(coordinates.angle_deg))
        densities = (
            sheet.choose(
                self._in_beam(coordinates),
                lambda: self._highest_on_axis(coordinates.range_m, longest, sheet),
            ),
            sheet.choose(leaves_beam & (coordinates.angle_deg < self.main_lobe_deg), on_axis),
            sheet.smaller(self._density_with_gain(gain, slant, sheet), self._off_axis_cap)
            * (slant < start),
            sheet.choose(
                leaves_beam & (farthest >= start),
                lambda: self._density_with_gain(gain, sheet.larger(slant, start), sheet),
            ),
            self._spillover(slant, sheet),
            sheet.choose(leaves_beam & self._in_panel_sidelobes(coordinates), panel_sidelobe),
            self._at_antenna(coordinates) * self.at_antenna_w_m2,
            self._under_dish(coordinates) * self.under_dish_w_m2,
        )
        return reduce(sheet.larger, densities)

    # The conditions and formulas that `density_at` and `upper_bound` share

    def _in_beam(self, coordinates: BeamCoordinates) -> bool:
        return (coordinates.angle_deg < _AHEAD_DEG) & (coordinates.offset_m < self.diameter_m)

    def _in_panel_sidelobes(self, coordinates: BeamCoordinates) -> bool:
        return self.is_panel and coordinates.angle_deg < _AHEAD_DEG + self.scan_deg

    def _at_antenna(self, coordinates: BeamCoordinates) -> bool:
        at_feed = (coordinates.angle_deg <= FEED_CONE_DEG) & (
            coordinates.slant_m <= self.feed_reach_m
        )
        return (coordinates.slant_m <= self.diameter_m / 2) | at_feed

    def _under_dish(self, coordinates: BeamCoordinates) -> bool:
        return (
            (coordinates.across_m <= self.diameter_m / 2)
            & (coordinates.rise_m < 0)
            & (coordinates.slant_m <= self.under_dish_depth_m)
        )

    @cached_property
    def _off_axis_cap(self) -> float:
        """The one-diameter rule, S_nf/100, which limits the sidelobes before the far field."""
        return eq.OFF_AXIS(S=self.near_field_w_m2)

    def _density_with_gain(self, gain: float, slant_m: float, sheet: Calculator) -> float:
        return sheet.work(eq.SIDELOBE, P=self.power_w, G=gain, R=sheet.larger(slant_m, _TINY))

    def _panel_gain(self, angle_deg: float, sheet: Calculator) -> float:
        size = {"narrow": self.narrow_m, "lam": self.wavelength_m}
        angle = sheet.larger(angle_deg, _TINY)
        if self.scan_deg:
            sine = sheet.work(eq.SCANNED_SINE, theta=sheet.smaller(angle, 90), scan=self.scan_deg)
            return sheet.work(eq.STEERED_GAIN, G=self.gain_ratio, u=sine, **size)
        return sheet.work(eq.PANEL_GAIN, G=self.gain_ratio, theta=angle, **size)

    def _spillover(self, slant_m: float, sheet: Calculator) -> float:
        return sheet.choose(
            slant_m > self.diameter_m / 2,
            lambda: sheet.work(eq.SPILLOVER, P=self.power_w, R=slant_m),
            lambda: sheet.work(eq.SPILLOVER_AT_RIM, P=self.power_w, D=self.diameter_m),
        )
