"""The field of a dish or a panel, in W/m². docs/method.md has the table of its rules."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from typing import ClassVar

from .. import equations as eq
from ..rules.part25 import Envelope
from ..worksheet.steps import UNRECORDED, Calculator, Equation, Worksheet
from .field import UPPER_BOUND, AxisPart, BeamCoordinates, PointLevel, Rule
from .sidelobes import Sidelobes

FEED_CONE_DEG = 115  # an offset feed can stand behind the plane across the axis
# A head level with an upright dish is at exactly 90°, and rounding must not put it ahead.
_AHEAD_DEG = 90 - 1e-7
_TINY = 1e-9


@dataclass(frozen=True)
class Beam:
    diameter_m: float
    power_w: float
    gain_ratio: float
    near_field_w_m2: float
    near_field_extent_m: float
    far_field_distance_m: float
    envelope: Envelope
    narrow_m: float  # the aperture's smallest dimension, as a steered beam sees it
    wavelength_m: float
    is_panel: bool
    feed_reach_m: float
    scan_deg: float = 0  # how far a steered panel's beam turns from broadside
    # Whether PG/(4πR²) caps the level on the axis. A round, unsteered aperture never reaches it.
    is_bounded: bool = False
    radome_radius_m: float = 0  # nobody is inside it
    # The antenna's own levels, which `Levels.governing_field` fills in.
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
    def edges_m(self) -> tuple[float, ...]:
        size = self.diameter_m
        if self.radome_radius_m:
            return self.radome_radius_m, size
        return size / 2, self.feed_reach_m, size, 2 * size

    @cached_property
    def _sidelobes(self) -> Sidelobes:
        return Sidelobes(self.envelope, self.gain_ratio, self.narrow_m, self.wavelength_m)

    def with_unknown_feed(self) -> "Beam":
        if self.unknown_feed_w_m2 <= self.at_antenna_w_m2:
            return self
        return replace(self, at_antenna_w_m2=self.unknown_feed_w_m2)

    def indoors(self) -> "Beam":
        """A radome stands on the roof, so a room is never inside it, even within its sphere."""
        return replace(
            self, at_antenna_w_m2=0, under_dish_w_m2=0, unknown_feed_w_m2=0, radome_radius_m=0
        )

    # On the axis

    def _axis_part(self, range_m: float) -> AxisPart:
        if range_m >= self.far_field_distance_m:
            return "far_field"
        return "transition" if range_m > self.near_field_extent_m else "near_field"

    def on_axis(self, range_m: float, sheet: Calculator = UNRECORDED) -> float:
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
        """Beyond this range the level is PG/(4πR²): as a bound, and from Rff as the far field."""
        before_far_field = math.nextafter(self.far_field_distance_m, 0)
        if not self.is_bounded:
            return before_far_field
        meets_near = eq.SAFE_IN_FAR_FIELD(P=self.power_w, G=self.gain_ratio, L=self.near_field_w_m2)
        meets_transition = meets_near**2 / self.near_field_extent_m
        return min(max(meets_near, meets_transition), before_far_field)

    @property
    def has_bound(self) -> bool:
        """Whether the bound lowers the level anywhere."""
        return self.bounded_from_m < math.nextafter(self.far_field_distance_m, 0)

    def highest_beyond(self, range_m: float) -> float:
        return self._most_on_axis(range_m, math.inf, UNRECORDED)

    def _most_on_axis(self, nearest_m: float, farthest_m: float, sheet: Calculator) -> float:
        """The level falls with the range, but may step up at Rff."""
        start = self.far_field_distance_m
        straddles = (nearest_m < start) & (farthest_m >= start)
        return sheet.larger(self.on_axis(nearest_m, sheet), straddles * self._at_far_field_w_m2)

    @cached_property
    def _at_far_field_w_m2(self) -> float:
        return self.on_axis(self.far_field_distance_m)

    def safe_distance(self, limit_w_m2: float, about: str, sheet: Calculator) -> float:
        if self.on_axis(math.nextafter(self.bounded_from_m, math.inf)) > limit_w_m2:
            power, gain = self.power_w, self.gain_ratio
            return sheet.work(eq.SAFE_IN_FAR_FIELD, about, P=power, G=gain, L=limit_w_m2)
        if self.near_field_w_m2 <= limit_w_m2:
            return 0.0
        values = {"S_nf": self.near_field_w_m2, "R_nf": self.near_field_extent_m, "L": limit_w_m2}
        if eq.SAFE_IN_TRANSITION(**values) >= self.far_field_distance_m:
            return sheet.work(eq.SAFE_AT_FAR_FIELD, about, R_ff=self.far_field_distance_m)
        return sheet.work(eq.SAFE_IN_TRANSITION, about, **values)

    def out_of_reach(self, limit_w_m2: float) -> float:
        spillover = math.sqrt(self.power_w / (math.pi * limit_w_m2))
        reach = max(self.safe_distance(limit_w_m2, "", UNRECORDED), spillover)
        return 1.02 * reach + max(self.edges_m)

    # At a point

    def level(self, seen: BeamCoordinates) -> PointLevel:
        """By the first rule that fits, unless one of those that can only raise it gives more."""
        if seen.slant_m < self.radome_radius_m:
            return PointLevel(0.0, "inside_radome", "near_field", False, False)
        in_beam = self._in_beam(seen)
        in_main_lobe = in_beam or seen.angle_deg < self.main_lobe_deg
        rule: Rule = "beam" if in_beam else "main_lobe" if in_main_lobe else "sidelobe"
        level = self._by(rule, seen, UNRECORDED)
        if rule == "sidelobe" and seen.slant_m < self.far_field_distance_m and level > self._cap:
            rule, level = "off_axis", self._cap
        raising: tuple[tuple[Rule, bool], ...] = (
            ("spillover", True),
            ("panel_sidelobe", not in_main_lobe and self._in_panel_sidelobes(seen)),
            ("at_antenna", self._at_antenna(seen)),
            ("under_dish", self._under_dish(seen)),
        )
        for other, fits in raising:
            if fits and (higher := self._by(other, seen, UNRECORDED)) > level:
                rule, level = other, higher
        part = self._axis_part(seen.range_m if in_beam else seen.slant_m)
        return PointLevel(level, rule, part, in_beam, in_main_lobe)

    def needs_angle(self, slant_m: float, rule: Rule) -> bool:
        if rule == "at_antenna":
            return slant_m > self.diameter_m / 2
        return rule not in ("under_dish", "spillover", "inside_radome")

    def work(self, seen: BeamCoordinates, rule: Rule, sheet: Worksheet) -> None:
        """The steps that show why the rule fits come first."""
        if rule == "inside_radome":
            return
        polar = {"R": seen.slant_m, "theta": seen.angle_deg}
        if rule == "at_antenna":
            if self.needs_angle(seen.slant_m, rule) and self.feed_reach_m == eq.FEED_REACH(
                D=self.diameter_m
            ):
                sheet.work(eq.FEED_REACH, D=self.diameter_m)
        elif (
            self.needs_angle(seen.slant_m, rule)
            and seen.angle_deg < _AHEAD_DEG
            and seen.offset_m > _TINY
        ):
            sheet.work(eq.DISTANCE_FROM_AXIS, **polar)
        level_falls = seen.range_m > min(self.near_field_extent_m, self.bounded_from_m)
        if rule == "beam" and level_falls and seen.offset_m > _TINY:
            sheet.work(eq.RANGE_ON_AXIS, **polar)
            sheet.symbols["R"] = "r"
        elif rule == "main_lobe":
            sheet.work(eq.MAIN_LOBE, lam=self.wavelength_m, narrow=self.narrow_m)
        elif rule == "off_axis":
            sheet.symbols["S"] = "S_nf"
        self._by(rule, seen, sheet)
        sheet.symbols |= {"R": "R", "S": "S"}

    def _by(self, rule: Rule, seen: BeamCoordinates, sheet: Calculator) -> float:
        slant = seen.slant_m
        match rule:
            case "beam":
                return self.on_axis(seen.range_m, sheet)
            case "main_lobe":
                return self.on_axis(slant, sheet)
            case "sidelobe":
                return self._toward(self._sidelobes.gain(seen.angle_deg, sheet), slant, sheet)
            case "off_axis":
                return sheet.work(eq.OFF_AXIS, S=self.near_field_w_m2)
            case "spillover":
                return self._spillover(slant, sheet)
            case "panel_sidelobe":
                gain = self._panel_gain(seen.angle_deg, sheet)
                if self._toward(gain, slant, UNRECORDED) > self.on_axis(slant):
                    return self.on_axis(slant, sheet)
                return self._toward(gain, slant, sheet)
        return self.at_antenna_w_m2 if rule == "at_antenna" else self.under_dish_w_m2

    # Over a region

    def ceiling(self, seen: BeamCoordinates, sheet: Calculator = UNRECORDED) -> float:
        """The most of every rule that may fit. It also runs on arrays."""
        if radius := self.radome_radius_m:
            outside = seen._replace(slant_m=sheet.larger(seen.slant_m, radius))
            return self._ceiling(outside, sheet) * (seen.farthest_m >= radius)
        return self._ceiling(seen, sheet)

    def _ceiling(self, seen: BeamCoordinates, sheet: Calculator) -> float:
        slant, farthest, start = seen.slant_m, seen.farthest_m, self.far_field_distance_m
        gain = self._sidelobes.most_between(seen.angle_deg, seen.widest_deg, sheet)

        def on_axis() -> float:
            return self._most_on_axis(slant, farthest, sheet)

        def panel_sidelobe() -> float:
            own = self._toward(self._panel_gain(seen.angle_deg, sheet), slant, sheet)
            return sheet.smaller(own, on_axis())

        # Just past Rff a point in the beam can have less than the rules outside it would give.
        m, widest = sheet.math, sheet.smaller(seen.widest_deg, 90)
        leaves_beam = (widest >= 90) | (farthest * m.sin(m.radians(widest)) >= self.diameter_m)
        longest = farthest * m.cos(m.radians(seen.angle_deg))
        levels = (
            sheet.choose(
                self._in_beam(seen), lambda: self._most_on_axis(seen.range_m, longest, sheet)
            ),
            sheet.choose(leaves_beam & (seen.angle_deg < self.main_lobe_deg), on_axis),
            sheet.smaller(self._toward(gain, slant, sheet), self._cap) * (slant < start),
            sheet.choose(
                leaves_beam & (farthest >= start),
                lambda: self._toward(gain, sheet.larger(slant, start), sheet),
            ),
            self._spillover(slant, sheet),
            sheet.choose(leaves_beam & self._in_panel_sidelobes(seen), panel_sidelobe),
            self._at_antenna(seen) * self.at_antenna_w_m2,
            self._under_dish(seen) * self.under_dish_w_m2,
        )
        return reduce(sheet.larger, levels)

    # The rules' conditions and formulas, for a point and for a region alike

    def _in_beam(self, seen: BeamCoordinates) -> bool:
        return (seen.angle_deg < _AHEAD_DEG) & (seen.offset_m < self.diameter_m)

    def _in_panel_sidelobes(self, seen: BeamCoordinates) -> bool:
        return self.is_panel and seen.angle_deg < _AHEAD_DEG + self.scan_deg

    def _at_antenna(self, seen: BeamCoordinates) -> bool:
        at_feed = (seen.angle_deg <= FEED_CONE_DEG) & (seen.slant_m <= self.feed_reach_m)
        return (seen.slant_m <= self.diameter_m / 2) | at_feed

    def _under_dish(self, seen: BeamCoordinates) -> bool:
        size = self.diameter_m
        return (seen.across_m <= size / 2) & (seen.rise_m < 0) & (seen.slant_m <= 2 * size)

    @cached_property
    def _cap(self) -> float:
        """On the sidelobes, short of the far field."""
        return eq.OFF_AXIS(S=self.near_field_w_m2)

    def _toward(self, gain: float, slant_m: float, sheet: Calculator) -> float:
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
