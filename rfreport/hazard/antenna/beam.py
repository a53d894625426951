"""The level at any point around an antenna, in W/m². docs/method.md has the table of its rows."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial, reduce
from typing import Literal, NamedTuple

from .. import equations as eq
from ..rules.part25 import Envelope, Segment
from ..worksheet.steps import UNRECORDED, Calculator

Zone = Literal["near_field", "transition", "far_field"]
Row = Literal["beam", "main_lobe", "off_axis", "sidelobe", "panel_sidelobe"]
# Closer than this, a point source says nothing about a compact antenna's field.
CLOSEST_RANGE_M = 0.2
SMALL_DISH_WAVELENGTHS = 100
SMALL_DISH_FLOOR_DEG = 48


class Sight(NamedTuple):
    """A point as the antenna sees it. For a region of points, each is the least that occurs."""

    slant_m: float  # R
    angle_deg: float  # θ
    range_m: float  # r
    offset_m: float  # ρ
    farthest_m: float  # R again; for a region, the greatest
    widest_deg: float = 180  # for a region, a θ that none of it exceeds


@dataclass(frozen=True)
class Beam:
    """The field of an aperture antenna."""

    diameter_m: float
    power_w: float
    gain_ratio: float
    near_field_w_m2: float
    near_field_extent_m: float
    far_field_distance_m: float
    envelope: Envelope
    narrow_m: float  # the aperture's smallest dimension
    wavelength_m: float
    is_panel: bool

    @cached_property
    def main_lobe_deg(self) -> float:
        return eq.MAIN_LOBE(lam=self.wavelength_m, narrow=self.narrow_m)

    @cached_property
    def peak_w_m2(self) -> float:
        return self.highest_beyond(0)

    def zone(self, range_m: float) -> Zone:
        if range_m >= self.far_field_distance_m:
            return "far_field"
        return "transition" if range_m > self.near_field_extent_m else "near_field"

    def on_axis(self, range_m: float, sheet: Calculator = UNRECORDED) -> float:
        near, extent = self.near_field_w_m2, self.near_field_extent_m
        return sheet.choose(
            range_m >= self.far_field_distance_m,
            lambda: sheet.work(eq.FAR_FIELD, P=self.power_w, G=self.gain_ratio, R=range_m),
            lambda: sheet.choose(
                range_m > extent,
                lambda: sheet.work(eq.TRANSITION, S_nf=near, R_nf=extent, R=range_m),
                lambda: near,
            ),
        )

    def highest_beyond(self, range_m: float) -> float:
        """On the axis, where the level may step up at Rff."""
        return max(self.on_axis(range_m), self.on_axis(max(range_m, self.far_field_distance_m)))

    def level(self, seen: Sight, sheet: Calculator = UNRECORDED) -> tuple[Row, float]:
        """At one point: by the first row that fits, or by a panel's sidelobes if they give more."""
        row, level = next((row, level) for row, fits, level in self._rows(seen, sheet) if fits)
        found = level()
        if self.is_panel and row in ("off_axis", "sidelobe") and seen.angle_deg < 90:
            higher = self._panel_sidelobe(seen, sheet)
            return ("panel_sidelobe", higher) if higher > found else (row, found)
        return row, found

    def ceiling(self, seen: Sight, sheet: Calculator = UNRECORDED) -> float:
        """No point of a region has a higher level: this is the most of every row that may fit."""
        start = self.far_field_distance_m

        def most(at: Sight) -> float:
            levels = [sheet.choose(fits, level) for _, fits, level in self._rows(at, sheet)]
            # Where two segments of an envelope meet, the gain can step up by a fraction of 1%.
            for step in self._envelope_steps_deg:
                reached = (at.angle_deg <= step) & (step < at.widest_deg) & (at.farthest_m >= start)
                near = reached & (at.angle_deg > 0.75 * step)  # or the gain has fallen by more
                levels += [
                    sheet.choose(
                        near, partial(self._sidelobe, at._replace(angle_deg=step + 1e-9), sheet)
                    )
                ]
            if self.is_panel:
                levels += [sheet.choose(at.angle_deg < 90, lambda: self._panel_sidelobe(at, sheet))]
            return reduce(sheet.larger, levels)

        def past_the_step() -> float:
            slant = sheet.larger(seen.slant_m, start)
            return most(seen._replace(slant_m=slant, range_m=sheet.larger(seen.range_m, start)))

        straddles = (seen.range_m < start) & (seen.farthest_m >= start)
        return sheet.larger(most(seen), sheet.choose(straddles, past_the_step))

    def _rows(
        self, seen: Sight, sheet: Calculator
    ) -> Iterator[tuple[Row, bool, Callable[[], float]]]:
        slant, angle, start = seen.slant_m, seen.angle_deg, self.far_field_distance_m
        yield "beam", seen.offset_m < self.diameter_m, lambda: self.on_axis(seen.range_m, sheet)
        yield "main_lobe", angle < self.main_lobe_deg, lambda: self.on_axis(slant, sheet)
        yield "off_axis", slant < start, lambda: sheet.work(eq.OFF_AXIS, S=self.near_field_w_m2)
        yield "sidelobe", seen.farthest_m >= start, lambda: self._sidelobe(seen, sheet)

    def _sidelobe(self, seen: Sight, sheet: Calculator) -> float:
        gain = sheet.choose(
            seen.angle_deg < self.envelope.from_deg,
            lambda: self.gain_ratio,
            lambda: sheet.smaller(self.gain_ratio, self._envelope_gain(seen.angle_deg, sheet)),
        )
        slant = sheet.larger(seen.slant_m, self.far_field_distance_m)
        return sheet.work(eq.SIDELOBE, P=self.power_w, G=gain, R=slant)

    def _envelope_gain(self, angle: float, sheet: Calculator) -> float:
        dbi = _envelope_dbi(self.envelope.segments, angle, sheet)
        if self.narrow_m < SMALL_DISH_WAVELENGTHS * self.wavelength_m:
            size = {"narrow": self.narrow_m, "lam": self.wavelength_m}
            small = sheet.choose(
                angle < SMALL_DISH_FLOOR_DEG,
                lambda: sheet.work(eq.SMALL_DISH_SLOPE, theta=angle, **size),
                lambda: sheet.work(eq.SMALL_DISH_FLOOR, **size),
            )
            dbi = sheet.larger(dbi, small)
        return sheet.work(eq.ENVELOPE_RATIO, G_dBi=dbi)

    def _panel_sidelobe(self, seen: Sight, sheet: Calculator) -> float:
        angle = sheet.larger(seen.angle_deg, 1e-9)
        size = {"narrow": self.narrow_m, "lam": self.wavelength_m}
        return sheet.work(
            eq.PANEL_SIDELOBE, S=self.on_axis(seen.slant_m, sheet), theta=angle, **size
        )

    @cached_property
    def _envelope_steps_deg(self) -> set[float]:
        return {SMALL_DISH_FLOOR_DEG, *(segment.to_deg for segment in self.envelope.segments[:-1])}

    def safe_distance(self, limit_w_m2: float, tier: str, sheet: Calculator) -> float:
        """The farthest range that is over the limit. The level steps at Rff, up or down."""
        if self.on_axis(self.far_field_distance_m) > limit_w_m2:
            power, gain = self.power_w, self.gain_ratio
            return sheet.work(eq.SAFE_IN_FAR_FIELD, tier, P=power, G=gain, L=limit_w_m2)
        if self.near_field_w_m2 <= limit_w_m2:
            return 0.0
        values = {"S_nf": self.near_field_w_m2, "R_nf": self.near_field_extent_m, "L": limit_w_m2}
        if eq.SAFE_IN_TRANSITION(**values) >= self.far_field_distance_m:
            return sheet.work(eq.SAFE_AT_FAR_FIELD, tier, R_ff=self.far_field_distance_m)
        return sheet.work(eq.SAFE_IN_TRANSITION, tier, **values)


def _envelope_dbi(segments: tuple[Segment, ...], angle: float, sheet: Calculator) -> float:
    first, rest = segments[0], segments[1:]

    def here() -> float:
        return (
            sheet.work(eq.ENVELOPE_SLOPE, g=first.dbi, theta=angle) if first.slopes else first.dbi
        )

    if not rest:
        return here()
    return sheet.choose(angle <= first.to_deg, here, lambda: _envelope_dbi(rest, angle, sheet))


@dataclass(frozen=True)
class PointSource:
    """The field of a compact antenna: its full gain in every direction, with ground reflection."""

    power_w: float
    gain_ratio: float

    def level(self, range_m: float, sheet: Calculator = UNRECORDED) -> float:
        range_m = sheet.larger(range_m, CLOSEST_RANGE_M)
        return sheet.work(eq.COMPACT, P=self.power_w, G=self.gain_ratio, R=range_m)

    def highest_beyond(self, range_m: float) -> float:
        return self.level(range_m)

    @property
    def peak_w_m2(self) -> float:
        return self.level(0)

    def safe_distance(self, limit_w_m2: float, tier: str, sheet: Calculator) -> float:
        power, gain = self.power_w, self.gain_ratio
        return sheet.work(eq.SAFE_FROM_COMPACT, tier, P=power, G=gain, L=limit_w_m2)
