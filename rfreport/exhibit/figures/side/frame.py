"""The frame of a side view. It has one scale in both directions, and breaks across empty space."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, product
from typing import NamedTuple

from ..drawing import Box, Point

Span = tuple[float, float]
BREAK_WIDTH = 5.0
_MOST_BREAKS = 3  # along each axis
_BREAK_MUST_GAIN = 1.25  # a break is worth making only if it enlarges the picture by this
_LARGEST_SCALE = 24.0  # points to a meter
_LEAST_HEIGHT = 64.0
# Clear space in points, before and after whatever a stretch of an axis must show.
_BESIDE, _BELOW_AND_ABOVE = (18.0, 18.0), (9.0, 14.0)


class Extent(NamedTuple):
    """What one object takes up, in meters."""

    across: Span
    up: Span

    @staticmethod
    def of(points: Iterable[Point]) -> "Extent":
        left, low, right, high = Box.enclosing(points)
        return Extent((left, right), (low, high))


@dataclass(frozen=True)
class Axis:
    """Meters to points from its start. What lies between two spans is squeezed into a break."""

    spans: Sequence[Span]
    scale: float

    def __call__(self, meters: float) -> float:
        offset = 0.0
        for (start, end), (next_start, _) in pairwise(self.spans):
            if meters <= end:
                return offset + (meters - start) * self.scale
            offset += (end - start) * self.scale
            if meters < next_start:
                return offset + BREAK_WIDTH * (meters - end) / (next_start - end)
            offset += BREAK_WIDTH
        return offset + (meters - self.spans[-1][0]) * self.scale

    @property
    def start_m(self) -> float:
        return self.spans[0][0]

    @property
    def end_m(self) -> float:
        return self.spans[-1][1]

    @cached_property
    def length(self) -> float:
        return self(self.end_m)

    @property
    def breaks(self) -> list[float]:
        """The middle of each break, in points."""
        return [self(end) + BREAK_WIDTH / 2 for _, end in self.spans[:-1]]

    def shows(self, start_m: float, end_m: float) -> bool:
        return any(start <= start_m and end_m <= end for start, end in self.spans)

    def clamped(self, meters: float) -> float:
        return min(max(meters, self.start_m), self.end_m)


@dataclass(frozen=True)
class Frame:
    across: Axis
    up: Axis
    left: float
    top: float

    def __call__(self, distance_m: float, height_m: float) -> Point:
        return self.left + self.across(distance_m), self.top + self.up.length - self.up(height_m)

    @property
    def scale(self) -> float:
        return self.across.scale

    @property
    def box(self) -> Box:
        return Box(self.left, self.top, self.left + self.across.length, self.top + self.up.length)

    @property
    def break_count(self) -> int:
        return len(self.across.breaks) + len(self.up.breaks)

    def shows(self, extent: Extent) -> bool:
        return self.across.shows(*extent.across) and self.up.shows(*extent.up)

    def visible_areas(self, outline_m: Sequence[Point]) -> Iterator[list[Point]]:
        for pane in product(self.across.spans, self.up.spans):
            if len(inside := _clipped(outline_m, pane, is_closed=True)) > 2:
                yield [self(*point) for point in inside]

    def visible_runs(self, line_m: Sequence[Point]) -> Iterator[list[Point]]:
        """The unbroken pieces of a line."""
        for pane in product(self.across.spans, self.up.spans):
            (start, end), (low, high) = pane
            if all(start <= x <= end and low <= y <= high for x, y in line_m):
                yield [self(*point) for point in line_m]
                continue
            run: list[Point] = []
            for pair in pairwise(line_m):
                piece = [self(*point) for point in _clipped(pair, pane, is_closed=False)]
                if run and piece[:1] != run[-1:]:
                    yield run
                    run = []
                run += piece[1:] if run else piece
            if run:
                yield run


def _clipped(points: Sequence[Point], pane: Sequence[Span], is_closed: bool) -> list[Point]:
    """The part of an outline, or of one straight line, that lies inside the pane."""
    kept = list(points)
    for axis, (low, high) in enumerate(pane):
        for wall, side in ((low, 1), (high, -1)):
            edges, kept = pairwise(kept + (kept[:1] if is_closed else kept[-1:])), []
            for a, b in edges:
                has_a, has_b = side * (a[axis] - wall) >= 0, side * (b[axis] - wall) >= 0
                if has_a:
                    kept.append(a)
                if has_a != has_b:
                    part = (wall - a[axis]) / (b[axis] - a[axis])
                    kept.append((a[0] + part * (b[0] - a[0]), a[1] + part * (b[1] - a[1])))
    return kept


def fit_frame(extents: Sequence[Extent], room: Box, legible_scale: float) -> Frame:
    """It shows every extent, and has breaks only where it would otherwise be too small to read."""
    width, height = room.right - room.left, room.bottom - room.top
    lowest = min(extent.up[0] for extent in extents)
    choices = []
    for across, up in product(
        _groupings(extent.across for extent in extents), _groupings(extent.up for extent in extents)
    ):
        scale = min(
            _LARGEST_SCALE,
            _scale_to_fit(across, width, _BESIDE),
            _scale_to_fit(up, height + _BELOW_AND_ABOVE[0], _BELOW_AND_ABOVE),
        )
        if (
            scale > 0
            and _breaks_save_room(across, scale, _BESIDE)
            and _breaks_save_room(up, scale, _BELOW_AND_ABOVE)
        ):
            merit = min(scale, _BREAK_MUST_GAIN * legible_scale)
            choices.append((merit / _BREAK_MUST_GAIN ** (len(across) + len(up)), scale, across, up))
    _, scale, across, up = max(choices)
    heights = _padded(up, scale, _BELOW_AND_ABOVE)
    heights[0] = lowest, heights[0][1]  # nothing lies under the lowest ground
    headroom = max(0, min(_LEAST_HEIGHT, height) - Axis(heights, scale).length)
    heights[-1] = heights[-1][0], heights[-1][1] + headroom / scale
    distances = _widened(_padded(across, scale, _BESIDE), scale, width)
    return Frame(Axis(distances, scale), Axis(heights, scale), room.left, room.top)


def _groupings(spans: Iterable[Span]) -> Iterator[list[Span]]:
    """The spans as one interval, then split at their widest gap, then at the next widest too."""
    (start, end), *others = sorted(spans)
    gaps = []
    for low, high in others:
        if low > end:
            gaps.append((end, low))
        end = max(end, high)
    gaps.sort(key=lambda gap: gap[0] - gap[1])
    for count in range(min(len(gaps), _MOST_BREAKS) + 1):
        edges = [start, *sorted(edge for gap in gaps[:count] for edge in gap), end]
        yield list(zip(edges[::2], edges[1::2], strict=True))


def _scale_to_fit(spans: Sequence[Span], room: float, padding: Span) -> float:
    free = room + BREAK_WIDTH - len(spans) * (sum(padding) + BREAK_WIDTH)
    return free / max(sum(end - start for start, end in spans), 1e-6)


def _breaks_save_room(spans: Sequence[Span], scale: float, padding: Span) -> bool:
    gaps = (start - end for (_, end), (start, _) in pairwise(spans))
    return all(gap * scale > sum(padding) + 2 * BREAK_WIDTH for gap in gaps)


def _padded(spans: Sequence[Span], scale: float, padding: Span) -> list[Span]:
    return [(start - padding[0] / scale, end + padding[1] / scale) for start, end in spans]


def _widened(spans: list[Span], scale: float, width: float) -> list[Span]:
    """Spare width goes to both sides of each break, and what is left to the two ends."""
    share = (width - Axis(spans, scale).length) / scale / len(spans)
    for index, ((_, end), (next_start, next_end)) in enumerate(pairwise(list(spans))):
        more = min(share, (next_start - end) / 2)
        spans[index] = spans[index][0], end + 0.6 * more
        spans[index + 1] = next_start - 0.4 * more, next_end
    spare = (width - Axis(spans, scale).length) / scale
    spans[0] = spans[0][0] - 0.4 * spare, spans[0][1]
    spans[-1] = spans[-1][0], spans[-1][1] + 0.6 * spare
    return spans
