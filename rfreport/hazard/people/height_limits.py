"""How high a person can be under the main beam, at round distances from the antenna."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ..antenna.analysis import AntennaAnalysis
from ..antenna.beam import Beam
from ..antenna.groups import combined
from ..worksheet.search import nearest_whole
from .body import MOST_HALVINGS, highest_in, is_within
from .geometry import Span
from .intervals import overlap_of
from .radiator import Radiator

_DISTANCES = 6
_NEARBY_M = (5.0, 10.0, 25.0)
_ROUND_STEPS = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)
_PER_METER = 10  # heights are rounded down to tenths of a meter
_SUM_TOLERANCE = 1e-3
_CUTS_DEG = (0.05, 1, 10)  # above the lowest elevation


class HeightLimit(NamedTuple):
    """The height up to which every point at a distance is within the general population limit."""

    distance_m: float
    height_m: float  # 0 if the limit may be exceeded down to the ground


def height_limits(bands: Sequence[AntennaAnalysis], in_detail: bool = False) -> list[HeightLimit]:
    """The height limits under one antenna's beam, for all its bands, in order of distance.

    There are none unless a beam exceeds the general population limit. Heights are above the ground
    or, if no mounting height is stated, above the antenna's lower edge. `in_detail` adds the
    distances that the round ones miss: that of a neighboring building, and that of a dip.
    """
    field = bands[0].levels.governing_field
    if overlap := overlap_of(bands):
        on_axis = overlap.safe_distance_m.general
    else:
        on_axis = max(band.levels.governing_safe_distance_m.general for band in bands)
    if not field.is_directional or on_axis <= field.closest_m:
        return []
    # A steep beam reaches its compliance distance well short of that distance over the ground.
    flattest = math.radians(max(bands[0].lowest_elevation_deg, 0))
    reach = min(on_axis, max(on_axis * math.cos(flattest), field.beam_radius_m, field.closest_m))
    search, distances = _Search(bands), _round_distances(reach)
    if in_detail and distances:
        distances[:0] = [x for x in _NEARBY_M if x <= distances[0] / 4][-1:]
    found = ((x, search.highest_within(x)) for x in distances)
    limits = [HeightLimit(x, tenths / _PER_METER) for x, tenths in found if tenths is not None]
    return sorted([*limits, *_dip(search, limits)]) if in_detail else limits


def _dip(search: "_Search", limits: Sequence[HeightLimit]) -> list[HeightLimit]:
    """The limit where the far field begins, if the wider beam there puts it below its neighbors."""
    beam = search.radiator.field
    if not isinstance(beam, Beam):
        return []
    edge = math.radians(max(search.radiator.low_deg - beam.half_angle_deg, 0))
    x = float(math.ceil(beam.far_field_distance_m * math.cos(edge)))
    before = [each.height_m for each in limits if each.distance_m <= x][-1:]
    after = [each.height_m for each in limits if each.distance_m >= x][:1]
    tenths = search.highest_within(x) if before else None
    if tenths is None or tenths / _PER_METER >= min(before + after):
        return []
    return [HeightLimit(x, tenths / _PER_METER)]


def _round_distances(reach_m: float) -> list[float]:
    """Evenly spaced, and as near to six of them as a round step allows."""
    decade = 10.0 ** math.floor(math.log10(reach_m / _DISTANCES))
    steps = (each * decade for each in _ROUND_STEPS)
    step = min(steps, key=lambda each: abs(reach_m / each - _DISTANCES - 0.4))
    return [round(step * n, 6) for n in range(1, math.ceil(reach_m / step))]


class _Search:
    """Heights here are whole tenths of a meter."""

    def __init__(self, bands: Sequence[AntennaAnalysis]) -> None:
        self.bands = bands
        self.sources = [
            (
                band.on_lowest_mount().radiator.with_unknown_feed(),
                band.levels.threshold_w_m2(2) / band.count,
            )
            for band in bands
        ]
        self.radiator = self.sources[0][0]  # the bands share their mount and their pointing

    def highest_within(self, x: float) -> int | None:
        """None if every height is within the limit."""
        radiator, low = self.radiator, self.radiator.low_deg
        lowest_center, highest_center = radiator.mount.center_between(low, radiator.high_deg)
        count = len(self.sources)
        reach = max(each.field.search_radius_m(limit / count) for each, limit in self.sources)
        top = math.ceil(_PER_METER * (highest_center + reach))
        # The power density cannot be calculated close to a boom, and a radome may exceed the limit.
        keep_out = max(
            max(each.field.closest_m, band.levels.radome_keep_out_m(limit))
            for band, (each, limit) in zip(self.bands, self.sources, strict=True)
        )
        if x < keep_out:
            top = max(math.floor(_PER_METER * (lowest_center - math.sqrt(keep_out**2 - x**2))), 0)

        # The answer is nearly always the underside of the lowest beam. Single points find that
        # quickly, and one search then shows that it holds for every lower point and pointing.
        axis = radiator.mount.center_at(low) + x * math.tan(math.radians(low))
        guess = max(min(round(_PER_METER * axis), top), 0)
        if self._point_is_within(x, guess):
            guess = top
        else:
            guess = nearest_whole(lambda tenths: self._point_is_within(x, tenths), guess, 0)
        if self._is_clear(x, guess):
            return None if guess == top and x >= keep_out else guess
        return nearest_whole(lambda tenths: self._is_clear(x, tenths), guess, 0)

    def _point_is_within(self, x: float, tenths: int) -> bool:
        parts = (
            each.exposure(x, tenths / _PER_METER, each.low_deg).density_w_m2 / limit
            for each, limit in self.sources
        )
        return combined(self.bands, parts) <= 1

    def _is_clear(self, x: float, tenths: int) -> bool:
        if not tenths:
            return True
        span = Span(x, x, 0, tenths / _PER_METER, self.radiator.low_deg, self.radiator.high_deg)
        if len(self.bands) == 1 or self.bands[0].shares_power:
            return all(_is_within(each, span, limit) for each, limit in self.sources)
        parts = (
            highest_in(each, span, _SUM_TOLERANCE, MOST_HALVINGS)[0] / limit
            for each, limit in self.sources
        )
        return sum(parts) <= 1


def _is_within(radiator: Radiator, span: Span, limit_w_m2: float) -> bool:
    """Divide the elevation range just above its minimum first, which saves most of the search.

    The bound is loose when the center moves with the elevation, and only the lowest elevations need
    a tight one.
    """
    if radiator.upper_bound(span) <= limit_w_m2:
        return True
    low, high = span.low_deg, span.high_deg
    cuts = [low, *(low + each for each in _CUTS_DEG if low + each < high), high]
    parts = (span._replace(low_deg=first, high_deg=last) for first, last in pairwise(cuts))
    return all(
        radiator.upper_bound(part) <= limit_w_m2 or is_within(radiator, part, limit_w_m2)
        for part in parts
    )
