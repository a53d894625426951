"""How far from an antenna a person on level ground is clear of its beam, and within the limit."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from .. import equations as eq
from ..antenna.beam import CLOSEST_RANGE_M, Beam
from ..antenna.levels import Levels
from ..antenna.mount import Mount
from ..worksheet.rounding import result_digits, significant
from ..worksheet.search import first_where
from ..worksheet.steps import UNRECORDED, Step
from .body import BODY_HEIGHT_M, ceiling_beyond, worst_exposure
from .radiator import Exposure, Radiator, geometry_sheet

_USUAL_ELEVATIONS_DEG = (10, 20, 30, 45, 60)
_MOST_ROWS = 5
_JUST_PAST = 1 + 1e-9


@dataclass(frozen=True)
class Clearance:
    elevation_deg: float
    center_height_m: float
    distance_m: float  # beyond this, the whole body is one diameter or more below the axis
    # Beyond this, the whole body is within the general limit. It is `distance_m` unless the level
    # outside the beam is itself over the limit.
    safe_distance_m: float
    steps: tuple[Step, ...]

    @property
    def is_safe(self) -> bool:
        return self.safe_distance_m == self.distance_m


@dataclass(frozen=True)
class Ground:
    """What one entry of `antennas`, with its count, means for people on level ground."""

    radiator: Radiator
    top_height_m: float | None
    clearances: tuple[Clearance, ...]  # lowest elevation first; none for a compact antenna
    safe_distance_m: float  # holds at every elevation of the range, and at every distance beyond
    over_within_m: float  # the same, but without the clearance of a beam that is within the limit
    steps: tuple[Step, ...]
    check: Exposure | None = None  # the worst point at a safe distance that a search found
    head_height_m: float = BODY_HEIGHT_M

    @property
    def mount(self) -> Mount:
        return self.radiator.mount

    @property
    def clearance_is_safe(self) -> bool:
        widest = max((row.distance_m for row in self.clearances), default=math.inf)
        return all(row.is_safe for row in self.clearances) and self.safe_distance_m <= widest

    @property
    def governing(self) -> tuple[Clearance, ...]:
        """The rows that a conclusion quotes."""
        farthest = max(self.clearances, key=lambda row: row.safe_distance_m)
        return (farthest,) if self.clearance_is_safe else (self.clearances[0], farthest)


def ground_of(levels: Levels, radiator: Radiator, count: int, digits: int) -> Ground:
    sheet, mount, beam = geometry_sheet(levels), radiator.mount, radiator.field
    limit = levels.limits_w_m2.general / count
    if not isinstance(beam, Beam):
        reach = beam.safe_distance(limit, "general", sheet if count > 1 else UNRECORDED)
        reach, center = max(reach, CLOSEST_RANGE_M), mount.center_at(0)
        if center - BODY_HEIGHT_M >= reach:
            reach = 0.0
        elif center > BODY_HEIGHT_M:  # else some part of the body is level with the antenna
            reach = sheet.work(eq.COMPACT_CLEARANCE, R=reach, H_c=center, h=BODY_HEIGHT_M)
        return Ground(radiator, None, (), reach, reach, tuple(sheet.steps))

    top, guarded = mount.top(sheet), radiator.with_unknown_feed()
    rows = [_clearance(levels, beam, mount, elevation) for elevation in _elevations(radiator)]
    # The clearance is greatest at an end of the range, and both ends are among the rows.
    safe = widest = max(row.distance_m for row in rows)
    if not _is_within(guarded, min(row.distance_m for row in rows), limit):
        for index, row in enumerate(rows):
            fixed = replace(guarded, low_deg=row.elevation_deg, high_deg=row.elevation_deg)
            rows[index] = replace(row, safe_distance_m=_safe_beyond(fixed, row.distance_m, limit))
        safe = _safe_beyond(guarded, max(row.safe_distance_m for row in rows), limit)
    over_within, check = safe, None
    if beam.peak_w_m2 <= limit:
        close = worst_exposure(guarded, 0, 0, BODY_HEIGHT_M).level_w_m2 > limit
        over_within = beam.diameter_m / 2 * close
    elif safe > max(widest, beam.diameter_m / 2):
        # A search found this distance, so the sheet works the level at the printed figure.
        printed = float(significant(safe, result_digits(safe, digits), "up"))
        check = worst_exposure(radiator, printed, 0, BODY_HEIGHT_M)
        sheet.about = "check"
        radiator.exposure(printed, check.height_m, check.elevation_deg, 0, sheet)
    return Ground(radiator, top, tuple(rows), safe, over_within, tuple(sheet.steps), check)


def safe_from_all(grounds: Sequence[tuple[Ground, float]]) -> float:
    """This far from every antenna, the sum is within the limit. Each comes with count/limit."""
    weights: dict[Radiator, float] = {}
    for ground, weight in grounds:
        guarded = ground.radiator.with_unknown_feed()
        weights[guarded] = weights.get(guarded, 0) + weight
    end = max(out_of_reach(each, 1 / (weight * len(weights))) for each, weight in weights.items())

    def within(x: float) -> bool:
        x *= _JUST_PAST
        return sum(w * ceiling_beyond(each, x, 2 * end, None) for each, w in weights.items()) <= 1

    start = max(ground.safe_distance_m for ground, _ in grounds)
    return start if start >= end else first_where(within, start, end)


def _elevations(radiator: Radiator) -> list[float]:
    """Both ends are needed: above a tall mount, the clearance grows with the elevation."""
    low, high = radiator.low_deg, radiator.high_deg
    between = [float(angle) for angle in _USUAL_ELEVATIONS_DEG if low + 1 < angle < high - 1]
    return sorted({low, *between[: _MOST_ROWS - 2], high})


def _clearance(levels: Levels, beam: Beam, mount: Mount, elevation: float) -> Clearance:
    sheet = geometry_sheet(levels)
    center = mount.center_at(elevation, sheet)
    distance = sheet.work(
        eq.CLEARANCE, D=beam.diameter_m, h=BODY_HEIGHT_M, H_c=center, alpha=elevation
    )
    return Clearance(elevation, center, distance, distance, tuple(sheet.steps))


def out_of_reach(radiator: Radiator, limit: float) -> float:
    """A distance past which no rule gives a level over the limit."""
    field = radiator.field
    reach = field.safe_distance(limit, "general", UNRECORDED)
    return 1.02 * reach + (2 * field.diameter_m if isinstance(field, Beam) else CLOSEST_RANGE_M)


def _is_within(radiator: Radiator, start: float, limit: float) -> bool:
    end = out_of_reach(radiator, limit)
    return start >= end or ceiling_beyond(radiator, start * _JUST_PAST, end, limit) <= limit


def _safe_beyond(radiator: Radiator, start: float, limit: float) -> float:
    assert isinstance(radiator.field, Beam)
    if _is_within(radiator, start, limit):
        return start
    rim = radiator.field.diameter_m / 2
    if start < rim and worst_exposure(radiator, 0, 0, BODY_HEIGHT_M).level_w_m2 > limit:
        start = rim  # anywhere under the dish counts as over
    end = out_of_reach(radiator, limit)
    return first_where(lambda x: _is_within(radiator, x, limit), start, end)
