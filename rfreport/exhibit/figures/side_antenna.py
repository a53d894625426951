"""The antenna and its beam in a side view, and the frame that both are cut to."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from ...hazard.antenna.beam import FEED_CONE_DEG
from ..views.section import Section
from .drawing import ACCENT, GRAY, INK, MUTED, SHADE, WIDTH, Drawing, Point

LEFT, RIGHT, TOP = 30.0, WIDTH - 6, 28.0
# By the key of its words: the fill and the dashes of each thing that the legend names.
STYLES = {
    "beam": ("#c5d0de", ""),
    "axis": ("", "7 2 1 2"),
    "margin": (SHADE, "4 2.5"),
    "main_lobe": (SHADE, "1 1.6"),
    "feed_reach": ("", "2 1"),
    "muted": (MUTED, ""),
}
_SMALLEST_ARC_PT, _MUTED_FAN_PT = 7, 44


@dataclass(frozen=True)
class Frame:
    """Meters to points, at one scale both ways."""

    left_m: float
    lowest_m: float  # 0, or the floor of someone below the antenna's ground
    scale: float
    bottom: float

    def __call__(self, x: float, height: float) -> Point:
        up = (height - self.lowest_m) * self.scale
        return LEFT + (x - self.left_m) * self.scale, self.bottom - up

    @property
    def right_m(self) -> float:
        return self.left_m + (RIGHT - LEFT) / self.scale

    @property
    def top_m(self) -> float:
        return self.lowest_m + (self.bottom - TOP) / self.scale

    def shows(self, x: float, height: float) -> bool:
        return self.left_m <= x <= self.right_m and self.lowest_m <= height <= self.top_m

    def clipped(self, points: list[Point], closed: bool) -> list[Point]:
        """The part of a convex outline, or of one straight line, that lies inside the picture."""
        for axis, wall, side in ((0, LEFT, 1), (0, RIGHT, -1), (1, TOP, 1), (1, self.bottom, -1)):
            kept = []
            for a, b in pairwise([*points, *points[:1]] if closed else [*points, *points[-1:]]):
                inside_a, inside_b = (side * (point[axis] - wall) >= 0 for point in (a, b))
                if inside_a:
                    kept.append(a)
                if inside_a != inside_b:
                    t = (wall - a[axis]) / (b[axis] - a[axis])
                    kept.append((a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])))
            points = kept
        return points

    def runs(self, line: list[Point]) -> Iterator[list[Point]]:
        """The unbroken pieces of a line that lie inside the picture."""
        run: list[Point] = []
        for piece in filter(None, (self.clipped(list(pair), False) for pair in pairwise(line))):
            if run and run[-1] != piece[0]:
                yield run
                run = []
            run += piece[1:] if run else piece
        yield from filter(None, [run])


@dataclass(frozen=True)
class Aimed:
    """The antenna at the section's elevation."""

    frame: Frame
    section: Section

    def at(self, along: float, across: float) -> Point:
        """A point by its distance along the axis, and above it."""
        section, turn = self.section, math.radians(self.section.elevation_deg)
        center = section.antenna.radiator.mount.center_at(section.elevation_deg)
        ahead = along * math.cos(turn) - across * math.sin(turn)
        height = center + along * math.sin(turn) + across * math.cos(turn)
        return self.frame(-ahead if section.faces_away else ahead, height)

    def draw_beam(self, drawing: Drawing) -> list[str]:
        """Returns the keys of what the legend must name."""
        at, levels = self.at, self.section.antenna.levels
        assert levels.beam and levels.aperture
        far, size = 2 * WIDTH / self.frame.scale, levels.beam.diameter_m
        half = levels.aperture.upright_m / 2
        lobe = math.radians(min(levels.beam.main_lobe_deg, 89))
        wide_from = size / math.tan(lobe)
        upper, lower = (
            [
                at(wide_from, side * size),
                at(wide_from + far * math.cos(lobe), side * (size + far * math.sin(lobe))),
            ]
            for side in (1, -1)
        )
        margin = [at(far, size), at(0, size), at(0, -size), at(far, -size)]
        fills = {
            "main_lobe": [*upper, *reversed(lower)],
            "margin": margin,
            "beam": [at(0, -half), at(far, -half), at(far, half), at(0, half)],
        }
        for key, outline in fills.items():
            if inside := self.frame.clipped(outline, closed=True):
                drawing.polygon(inside, STYLES[key][0])
        lines = [("axis", [at(0, 0), at(far, 0)]), ("margin", margin)]
        lines += [("main_lobe", upper), ("main_lobe", lower)]
        reach = levels.beam.feed_reach_m
        if reach > size / 2 and reach * self.frame.scale > _SMALLEST_ARC_PT:
            turns = (math.radians(FEED_CONE_DEG * n / 10) for n in range(-10, 11))
            lines.append(
                ("feed_reach", [at(reach * math.cos(t), reach * math.sin(t)) for t in turns])
            )
        keys = ["beam"]
        for key, line in lines:
            for run in self.frame.runs(line):
                drawing.line(run, ACCENT, 0.6, STYLES[key][1])
                keys.append(key)
        return list(dict.fromkeys(keys))

    def draw_muted(self, drawing: Drawing) -> list[str]:
        """A fan of the elevations at which it is muted in this direction."""
        section, frame = self.section, self.frame
        if not section.muted_deg:
            return []
        (low, high), radius = section.muted_deg, _MUTED_FAN_PT / frame.scale
        center = section.antenna.radiator.mount.center_at(section.elevation_deg)
        high = max(high, low + 2)
        turns = (math.radians(low + (high - low) * n / 12) for n in range(13))
        arc = [frame(radius * math.cos(t), center + radius * math.sin(t)) for t in turns]
        drawing.polygon(frame.clipped([frame(0, center), *arc], closed=True), STYLES["muted"][0])
        return ["muted"]

    def draw_antenna(self, drawing: Drawing, floor_m: float) -> None:
        antenna = self.section.antenna
        half = antenna.radiator.mount.upright_m / 2
        depth = half * (0.36 if antenna.given.type == "dish" else 0.0)
        hub = self.at(-depth, 0)
        drawing.line([hub, (hub[0], self.frame(0, floor_m)[1])], GRAY, 1.6)
        profile = [self.at(-depth * (1 - (n / 8) ** 2), half * n / 8) for n in range(-8, 9)]
        drawing.line(profile, INK, 1.8)
