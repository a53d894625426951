"""The level along the beam's axis against distance, on logarithmic scales."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from markupsafe import Markup

from ...hazard import AntennaAnalysis, Levels
from ...sites import Tier
from ...sites.values.units import W_M2_PER_MW_CM2
from ..numbers import Format, decimal_text
from .drawing import ACCENT, FAINT, GRAY, INK, LINE_HEIGHT, SHADE, WIDTH, Drawing, spread, width_of

_HEIGHT = 196.0
_LEFT, _RIGHT, _TOP, _BOTTOM = 44.0, 352.0, 26.0, 170.0
_DASHES = {"general": "5 2.5", "occupational": "1.5 1.8"}
_MARKER_FILLS = {"general": "#fff", "occupational": INK}


@dataclass(frozen=True)
class _Scale:
    """Whole decades, from 10**low to 10**high, laid between two coordinates."""

    low: int
    high: int
    start: float
    end: float

    def __call__(self, value: float) -> float:
        part = (math.log10(value) - self.low) / (self.high - self.low)
        return self.start + part * (self.end - self.start)

    def ticks(self) -> list[tuple[float, str]]:
        decades = range(self.low, self.high + 1, math.ceil((self.high - self.low) / 7))
        return [(self(10.0**n), _power_of_ten(n)) for n in decades]


def _power_of_ten(exponent: int) -> str:
    return decimal_text(Decimal(10) ** exponent) if -5 < exponent < 6 else f"1e{exponent}"


def _scale(smallest: float, largest: float, start: float, end: float) -> _Scale:
    return _Scale(math.floor(math.log10(smallest)), math.ceil(math.log10(largest)), start, end)


def axis_figure(
    antenna: AntennaAnalysis, words: Mapping[str, str], alt: str, fmt: Format, tiers: Sequence[Tier]
) -> Markup:
    levels, beam = antenna.levels, antenna.levels.beam
    assert beam
    extent, start = beam.near_field_extent_m, beam.far_field_distance_m
    x = _scale(extent / 3, 2 * max(start, levels.governing_safe_distance_m.general), _LEFT, _RIGHT)
    # Each region is a straight line on these scales, so its ends are enough.
    ranges = (10.0**x.low, extent, math.nextafter(start, 0), start, 10.0**x.high)
    curve = [(r, beam.on_axis(r) / W_M2_PER_MW_CM2) for r in ranges]
    worse = levels.worse.beam if levels.worse else beam
    upper = [(r, worse.on_axis(r) / W_M2_PER_MW_CM2) for r in ranges]
    shown = [level for _, level in curve + upper] + [_allowed_mw_cm2(levels, t) for t in tiers]
    y = _scale(min(shown) / 1.2, max(shown) * 1.2, _BOTTOM, _TOP)

    drawing = Drawing(_HEIGHT)
    _regions(drawing, [_LEFT, x(extent), x(start), _RIGHT], words)
    lines = [[(at, _TOP), (at, _BOTTOM + 3)] for at, _ in x.ticks()]
    drawing.strokes(lines + [[(_LEFT - 3, at), (_RIGHT, at)] for at, _ in y.ticks()], FAINT, 0.4)
    for at, label in x.ticks():
        drawing.text(at, _BOTTOM + 12, label, 0.5)
    for at, label in y.ticks():
        drawing.text(_LEFT - 5, at + 2.8, label, 1)
    drawing.line([(_LEFT, _TOP), (_LEFT, _BOTTOM), (_RIGHT, _BOTTOM)])
    drawing.text((_LEFT + _RIGHT) / 2, _HEIGHT - 3, words["distance"], 0.5)
    drawing.text(0, 8, words["level"])
    drawing.line([(x(r), y(level)) for r, level in curve], ACCENT, 1.6)
    if levels.worse:
        drawing.line([(x(r), y(level)) for r, level in upper], ACCENT, 0.8, "3 1.5")
        drawing.line([(_RIGHT + 10, 5), (_RIGHT + 28, 5)], ACCENT, 0.8, "3 1.5")
        drawing.text(_RIGHT + 32, 8, words[f"by_{levels.worse.by}"])
    _limits(drawing, levels, tiers, x, y, words, fmt)
    return drawing.svg(alt)


def _allowed_mw_cm2(levels: Levels, tier: Tier) -> float:
    """The limit, less what other licensees add."""
    return levels.threshold_w_m2(2 if tier == "general" else 3) / W_M2_PER_MW_CM2


def _regions(drawing: Drawing, edges: list[float], words: Mapping[str, str]) -> None:
    _, left, right, _ = edges
    drawing.polygon([(left, _TOP - 3), (right, _TOP - 3), (right, _BOTTOM), (left, _BOTTOM)], SHADE)
    near, transition, far = (words[key] for key in ("near_field", "transition", "far_field"))
    # The transition's name stays over its narrow band, and its neighbors give way.
    middle, half = (left + right) / 2, width_of(transition) / 2 + 8
    drawing.text(middle, _TOP - 6, transition, 0.5, GRAY)
    near_end = min((_LEFT + left + width_of(near)) / 2, middle - half)
    far_start = max((right + _RIGHT - width_of(far)) / 2, middle + half)
    drawing.text(near_end, _TOP - 6, near, 1, GRAY)
    drawing.text(far_start, _TOP - 6, far, 0, GRAY)


def _limits(
    drawing: Drawing,
    levels: Levels,
    tiers: Sequence[Tier],
    x: _Scale,
    y: _Scale,
    words: Mapping[str, str],
    fmt: Format,
) -> None:
    heights = [y(_allowed_mw_cm2(levels, tier)) for tier in tiers]
    centers = spread(heights, [2 * LINE_HEIGHT + 6] * len(tiers), _TOP, _BOTTOM)
    for tier, height, center in zip(tiers, heights, centers, strict=True):
        drawing.line([(_LEFT, height), (_RIGHT, height)], INK, 0.8, _DASHES[tier])
        drawing.line([(_RIGHT, height), (_RIGHT + 8, center - 5)], GRAY, 0.4)
        left = _RIGHT + 10
        name = f"{words[tier]}: {fmt.limit(levels, tier)}"
        drawing.text(left, center - 2, words[f"{tier}_left"] if levels.other_percent else name)
        if distance := levels.governing_safe_distance_m[tier]:
            drawing.line([(x(distance), height), (x(distance), _BOTTOM)], INK, 0.5, _DASHES[tier])
            drawing.dot((x(distance), height), 2.6, _MARKER_FILLS[tier])
            drawing.dot((left + 3, center + 5.2), 2.6, _MARKER_FILLS[tier])
            label = f"{words['met_beyond']} {fmt.paced_meters(distance)}"
            drawing.text(min(left + 9, WIDTH - width_of(label)), center + 8, label)
        else:
            drawing.text(left, center + 8, words["always_met"])
