"""A person in the vertical plane of a mounted antenna's beam."""

import math
from collections.abc import Hashable
from dataclasses import dataclass

from ...sites import Antenna
from .. import equations as eq
from ..antenna.beam import Beam, Zone
from ..antenna.levels import Levels
from ..worksheet.search import sample_pieces
from ..worksheet.steps import UNRECORDED, Calculator, Worksheet

_ELEVATION_STEP_DEG = 2.0
_DISTANCE_STEP = 1.1


@dataclass(frozen=True)
class Mount:
    """An antenna's height. One of the two heights is given."""

    bottom_edge_m: float | None
    center_m: float | None
    upright_m: float

    def center_at(self, elevation_deg: float, sheet: Calculator = UNRECORDED) -> float:
        if self.bottom_edge_m is None or not self.upright_m:
            return self.center_m or self.bottom_edge_m or 0.0
        edge = self.bottom_edge_m
        return sheet.work(eq.CENTER_HEIGHT, H_b=edge, upright=self.upright_m, alpha=elevation_deg)

    def top(self, sheet: Calculator = UNRECORDED) -> float:
        if self.bottom_edge_m is not None:
            return sheet.work(eq.TOP_FROM_EDGE, H_b=self.bottom_edge_m, upright=self.upright_m)
        return sheet.work(eq.TOP_FROM_CENTER, H_c=self.center_at(0), upright=self.upright_m)


def mount_of(antenna: Antenna, levels: Levels) -> Mount | None:
    if not antenna.has_mounting_height:
        return None
    upright = levels.aperture.upright_m if levels.aperture else 0.0
    return Mount(antenna.bottom_edge_height_m, antenna.center_height_m, upright)


def geometry_sheet(levels: Levels) -> Worksheet:
    """A worksheet with this antenna's symbols for its power, a range and its upright size."""
    if levels.aperture is None:
        return Worksheet({"P": levels.power_symbol})
    upright = "D" if levels.aperture.shape == "circle" else "v"
    return Worksheet({"P": levels.power_symbol, "R": "r", "upright": upright})


@dataclass(frozen=True)
class Exposure:
    """The level at one spot for one pointing."""

    elevation_deg: float
    distance_m: float
    range_m: float
    offset_m: float
    zone: Zone
    in_beam: bool
    level_w_m2: float
    piece: Hashable  # stays the same for as long as the level follows one smooth formula


def exposure(
    beam: Beam, mount: Mount, x: float, h: float, alpha: float, sheet: Calculator = UNRECORDED
) -> Exposure:
    """At horizontal distance `x` and height `h`, with the beam at elevation `alpha`."""
    values = {"x": x, "h": h, "alpha": alpha, "H_c": mount.center_at(alpha, sheet)}
    range_m = sheet.work(eq.RANGE_ON_AXIS, **values)
    offset = sheet.work(eq.DISTANCE_FROM_AXIS, **values)
    zone, in_beam = beam.zone(range_m), offset < beam.diameter_m
    segment = None
    if zone == "far_field" and not in_beam:
        segment = beam.envelope.segment_at(eq.OFF_AXIS_ANGLE(rho=offset, r=range_m))
    piece = (zone, in_beam, segment, eq.BELOW_AXIS.evaluate(values) > 0)
    level = beam.level(range_m, offset, sheet)
    return Exposure(alpha, x, range_m, offset, zone, in_beam, level, piece)


def worst_exposure(
    beam: Beam, mount: Mount, x: float, h: float, low: float, high: float
) -> Exposure:
    """The highest level at a spot over the elevations from `low` to `high`."""
    steps = max(1, math.ceil((high - low) / _ELEVATION_STEP_DEG))
    grid = [low + (high - low) * step / steps for step in range(steps)] + [high]
    samples = sample_pieces(lambda a: exposure(beam, mount, x, h, a), lambda e: e.piece, grid, 1e-7)
    # Among equal levels, the pointing nearest the spot is the one that a reader expects.
    return max(samples, key=lambda sample: (sample.level_w_m2, -sample.offset_m))


def farthest_over(
    beam: Beam, mount: Mount, h: float, alpha: float, limit_w_m2: float, start: float, end: float
) -> float | None:
    """The distance beyond which the level stays within the limit, if any after `start` is over."""
    grid = [start + 1e-6]
    while grid[-1] <= end:
        grid.append(max(grid[-1] * _DISTANCE_STEP, grid[-1] + beam.diameter_m))
    samples = sample_pieces(
        lambda x: exposure(beam, mount, x, h, alpha),
        lambda sample: (sample.piece, sample.level_w_m2 > limit_w_m2),
        grid,
        tolerance=1e-5,
    )
    over = [sample.distance_m for sample in samples if sample.level_w_m2 > limit_w_m2]
    return max(over) + 1e-5 if over else None
