"""The power density along the beam's axis against distance, on logarithmic scales."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from markupsafe import Markup

from ...hazard import AntennaAnalysis, Levels
from ...sites import Tier
from ...sites.values.units import W_M2_PER_MW_CM2
from ..numbers import NO_BREAK, Format, decimal_text
from .drawing import (
    ACCENT,
    FAINT,
    GRAY,
    INK,
    LINE_HEIGHT,
    SHADE,
    TO_BASELINE,
    WHITE,
    WIDTH,
    Box,
    Drawing,
    Style,
    spread,
    width_of,
    wrapped,
)

_HEIGHT = 170.0
_LEFT, _TOP, _BOTTOM = 38.0, 25.0, 145.0
_NOTE_GAP, _WIDEST_NOTE, _MARKER_ROOM = 12.0, 160.0, 9.0
_DASHES = {"general": "5 2.5", "occupational": "1.5 1.8"}
_MARKER_FILLS = {"general": WHITE, "occupational": INK}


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

    def minor_ticks(self) -> list[float]:
        """None where the decades are too close for them to be told apart."""
        if abs(self.end - self.start) / (self.high - self.low) < 28:
            return []
        return [
            self(n * 10.0**decade) for decade in range(self.low, self.high) for n in range(2, 10)
        ]


class _LimitNote(NamedTuple):
    """The lines of text beside a limit: its name, and where it is met."""

    tier: Tier
    name: list[str]
    outcome: list[str]
    distance_m: float

    @property
    def width(self) -> float:
        indent = _MARKER_ROOM if self.distance_m else 0
        return max(*map(width_of, self.name), indent + max(map(width_of, self.outcome)))

    @property
    def height(self) -> float:
        return LINE_HEIGHT * (len(self.name) + len(self.outcome))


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
    notes = [_limit_note(levels, tier, words, fmt) for tier in tiers]
    right = WIDTH - _NOTE_GAP - max(note.width for note in notes) - 1
    worse = levels.conservative.beam if levels.conservative else beam
    bends = {extent, beam.bounded_from_m, worse.bounded_from_m, math.nextafter(start, 0), start}
    x = _scale(
        min(bends) / 3, 2 * max(start, levels.governing_safe_distance_m.general), _LEFT, right
    )
    # Each equation is a straight line on these scales, so the points where they meet are enough.
    ranges = (10.0**x.low, *sorted(bends), 10.0**x.high)
    curve = [(r, beam.on_axis(r) / W_M2_PER_MW_CM2) for r in ranges]
    upper = [(r, worse.on_axis(r) / W_M2_PER_MW_CM2) for r in ranges]
    shown = [level for _, level in curve + upper] + [_allowed_mw_cm2(levels, t) for t in tiers]
    y = _scale(min(shown) / 1.2, max(shown) * 1.2, _BOTTOM, _TOP)

    drawing = Drawing(_HEIGHT)
    _draw_regions(drawing, [_LEFT, x(extent), x(start), right], words)
    _draw_axes(drawing, x, y, words)
    drawing.lines([[(x(r), y(level)) for r, level in curve]], ACCENT, 1.6, part="curve")
    if levels.conservative:
        name = words[f"by_{levels.conservative.by}"]
        left = min(right + _NOTE_GAP + 22, WIDTH - 1 - width_of(name))
        sample = [(left - 22, 5.0), (left - 4, 5.0)]
        drawing.lines([[(x(r), y(level)) for r, level in upper], sample], ACCENT, 0.8, "3 1.5")
        drawing.text(left, 8, name)
    _draw_limits(drawing, levels, notes, x, y)
    return drawing.svg(alt)


def _allowed_mw_cm2(levels: Levels, tier: Tier) -> float:
    """The MPE limit, less the contribution of other RF sources."""
    return levels.threshold_w_m2(2 if tier == "general" else 3) / W_M2_PER_MW_CM2


def _limit_note(levels: Levels, tier: Tier, words: Mapping[str, str], fmt: Format) -> _LimitNote:
    if levels.other_percent:
        name = words[f"{tier}_left"]
    else:
        unit = NO_BREAK + words["unit"] if "unit" in words else ""
        name = f"{words[tier]}: {fmt.limit(levels, tier)}{unit}"
    distance = levels.governing_safe_distance_m[tier]
    met = (
        f"{words['met_beyond']} {fmt.rounded_up_meters(distance)}"
        if distance
        else words["always_met"]
    )
    outcome = list(wrapped(met, _WIDEST_NOTE - _MARKER_ROOM))
    return _LimitNote(tier, list(wrapped(name, _WIDEST_NOTE)), outcome, distance)


def _draw_axes(drawing: Drawing, x: _Scale, y: _Scale, words: Mapping[str, str]) -> None:
    grid = [[(at, _TOP), (at, _BOTTOM)] for at, _ in x.ticks()]
    drawing.lines(grid + [[(_LEFT, at), (x.end, at)] for at, _ in y.ticks()], FAINT, 0.4)
    axes = [[(_LEFT, _TOP), (_LEFT, _BOTTOM), (x.end, _BOTTOM)]]
    axes += [[(at, _BOTTOM), (at, _BOTTOM + 1.6)] for at in x.minor_ticks()]
    axes += [[(_LEFT - 1.6, at), (_LEFT, at)] for at in y.minor_ticks()]
    for at, label in x.ticks():
        axes.append([(at, _BOTTOM), (at, _BOTTOM + 3)])
        drawing.text(at, _BOTTOM + 11.5, label, 0.5)
    for at, label in y.ticks():
        axes.append([(_LEFT - 3, at), (_LEFT, at)])
        drawing.text(_LEFT - 5, at + TO_BASELINE, label, 1)
    drawing.lines(axes, INK, 0.5)
    drawing.text((_LEFT + x.end) / 2, _HEIGHT - 3, words["distance"], 0.5)
    drawing.text(0, 8, words["level"])


def _draw_regions(drawing: Drawing, edges: list[float], words: Mapping[str, str]) -> None:
    start, left, right, end = edges
    drawing.polygons([Box(left, _TOP - 2, right, _BOTTOM).corners], Style(SHADE))
    names = [words[key] for key in ("near_field", "transition", "far_field")]
    near, transition, far = widths = [width_of(name) + 9 for name in names]
    # The transition's name stays over its narrow band, and its neighbors give way.
    middle = (left + right) / 2
    centers = [
        min((start + left) / 2, middle - (transition + near) / 2),
        middle,
        max((right + end) / 2, middle + (transition + far) / 2),
    ]
    for name, center in zip(names, spread(centers, widths, 0, WIDTH), strict=True):
        drawing.text(center, _TOP - 5.5, name, 0.5, GRAY)


def _draw_limits(
    drawing: Drawing, levels: Levels, notes: Sequence[_LimitNote], x: _Scale, y: _Scale
) -> None:
    heights = [y(_allowed_mw_cm2(levels, note.tier)) for note in notes]
    wanted = [at + (note.height - LINE_HEIGHT) / 2 for at, note in zip(heights, notes, strict=True)]
    centers = spread(wanted, [note.height + 5 for note in notes], _TOP - 4, _BOTTOM + 4)
    left = x.end + _NOTE_GAP
    for note, height, center in zip(notes, heights, centers, strict=True):
        dashes, fill = _DASHES[note.tier], _MARKER_FILLS[note.tier]
        row = center - (note.height - LINE_HEIGHT) / 2
        drawing.lines([[(_LEFT, height), (x.end, height)]], INK, 0.8, dashes, "limit")
        drawing.lines([[(x.end, height), (left - 2, row)]], GRAY, 0.4)
        for line in note.name:
            drawing.text(left, row + TO_BASELINE, line)
            row += LINE_HEIGHT
        if note.distance_m:
            at = x(note.distance_m)
            drawing.lines([[(at, height), (at, _BOTTOM)]], INK, 0.5, dashes)
            drawing.dot((at, height), 2.6, fill, "crossing")
            drawing.dot((left + 3, row), 2.6, fill)
        for line in note.outcome:
            drawing.text(left + (_MARKER_ROOM if note.distance_m else 0), row + TO_BASELINE, line)
            row += LINE_HEIGHT
