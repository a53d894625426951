"""How far in front of an antenna a person on level ground is clear of its beam."""

import math
from dataclasses import dataclass, replace

from ...sites.model import DEFAULT_HEAD_HEIGHT_M
from .. import equations as eq
from ..antenna.beam import Beam
from ..antenna.levels import Levels
from ..antenna.pointing import Pointing
from ..worksheet.rounding import result_digits, significant
from ..worksheet.steps import Step, Worksheet
from .geometry import Mount, exposure, farthest_over, geometry_sheet

_USUAL_ELEVATIONS_DEG = (10, 20, 30, 45, 60)
_MOST_ROWS = 5


@dataclass(frozen=True)
class Clearance:
    elevation_deg: float
    center_height_m: float
    distance_m: float  # beyond this, a head is one diameter or more below the axis
    # Beyond this, the level at a head is within the general limit. It is `distance_m` unless the
    # level off the axis is itself over the limit, and None if the method shows no such distance.
    safe_distance_m: float | None
    steps: tuple[Step, ...]

    @property
    def is_safe(self) -> bool:
        return self.safe_distance_m == self.distance_m


@dataclass(frozen=True)
class Ground:
    """The geometry of a mounted antenna."""

    mount: Mount
    top_height_m: float | None
    clearances: tuple[Clearance, ...]  # lowest elevation first; none for a compact antenna
    # The greatest safe distance at any elevation, or None if at one of them there is none.
    safe_distance_m: float | None
    steps: tuple[Step, ...]
    head_height_m: float = DEFAULT_HEAD_HEIGHT_M

    @property
    def clearance_is_safe(self) -> bool:
        return all(row.is_safe for row in self.clearances)

    @property
    def governing(self) -> tuple[Clearance, ...]:
        """The rows that a conclusion quotes."""
        farthest = max(self.clearances, key=lambda row: row.safe_distance_m or 0)
        return (farthest,) if self.clearance_is_safe else (self.clearances[0], farthest)


def ground_of(levels: Levels, mount: Mount, pointing: Pointing, digits: int) -> Ground:
    sheet = geometry_sheet(levels)
    if levels.beam is None:
        return Ground(mount, None, (), _around_compact(levels, mount, sheet), tuple(sheet.steps))
    top = mount.top(sheet)
    rows = tuple(
        _clearance(levels, levels.beam, mount, elevation, digits)
        for elevation in _elevations(pointing)
    )
    distances = [row.safe_distance_m for row in rows if row.safe_distance_m is not None]
    greatest = max(distances) if len(distances) == len(rows) else None
    return Ground(mount, top, rows, greatest, tuple(sheet.steps))


def _elevations(pointing: Pointing) -> list[float]:
    """Both ends are needed: above a tall mount, the clearance grows with the elevation."""
    low, high = pointing.min_elevation_deg, pointing.max_elevation_deg
    between = [float(angle) for angle in _USUAL_ELEVATIONS_DEG if low + 1 < angle < high - 1]
    return sorted({low, *between[: _MOST_ROWS - 2], high})


def _clearance(
    levels: Levels, beam: Beam, mount: Mount, elevation: float, digits: int
) -> Clearance:
    sheet, head = geometry_sheet(levels), DEFAULT_HEAD_HEIGHT_M
    center = mount.center_at(elevation, sheet)
    distance = sheet.work(eq.CLEARANCE, D=beam.diameter_m, h=head, H_c=center, alpha=elevation)
    safe = (
        _safe_beyond(levels, beam, mount, elevation, distance) if levels.beam_exceeds else distance
    )
    if safe is not None and safe != distance:
        # A search found this distance, so the sheet proves it: it works the level at that figure.
        proof = geometry_sheet(levels)
        printed = float(significant(safe, result_digits(safe, digits), "up"))
        exposure(beam, mount, printed, head, elevation, proof)
        sheet.steps += [
            replace(step, about="check")
            for step in proof.steps
            if step.equation is not eq.CENTER_HEIGHT
        ]
    return Clearance(elevation, center, distance, safe, tuple(sheet.steps))


def _safe_beyond(
    levels: Levels, beam: Beam, mount: Mount, elevation: float, clearance: float
) -> float | None:
    head, limit = DEFAULT_HEAD_HEIGHT_M, levels.limits_w_m2.general
    if elevation == 90:
        # Straight up, the range along the axis is the same at every distance, and so is the level.
        over = exposure(beam, mount, clearance + 1, head, elevation).level_w_m2 > limit
        return None if over else clearance
    if _highest_off_axis(beam, head - mount.center_at(elevation), elevation) <= limit:
        return clearance
    # Past the safe distance along the axis, nothing is over the limit.
    reach = levels.safe_distance_m.general + mount.center_at(elevation)
    end = reach / math.cos(math.radians(elevation))
    return farthest_over(beam, mount, head, elevation, limit, clearance, end) or clearance


def _highest_off_axis(beam: Beam, head_above_center: float, elevation: float) -> float:
    """A bound on the level anywhere beyond the clearance. It spares most stations the search."""
    start = beam.far_field_distance_m
    rise = math.asin(min(1, max(0, head_above_center) / start))
    least_angle = max(0, math.radians(elevation) - rise)
    # The envelopes fall with the angle, but for steps of under 0.05 dB where segments meet.
    far_field = 1.02 * beam.level(start, start * math.tan(least_angle))
    return max(beam.level(0, beam.diameter_m), far_field)


def _around_compact(levels: Levels, mount: Mount, sheet: Worksheet) -> float:
    center, reach = mount.center_at(0), levels.safe_distance_m.general
    if center <= DEFAULT_HEAD_HEIGHT_M:  # some part of the body is level with the antenna
        return reach
    if center - DEFAULT_HEAD_HEIGHT_M >= reach:
        return 0.0
    return sheet.work(eq.COMPACT_CLEARANCE, R=reach, H_c=center, h=DEFAULT_HEAD_HEIGHT_M)
