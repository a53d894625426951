"""What one antenna adds to the level at a place."""

from dataclasses import dataclass

from ...sites import Place
from ...sites.units import W_M2_PER_MW_CM2
from .. import equations as eq
from ..antenna.analysis import AntennaAnalysis
from ..antenna.beam import Beam
from ..worksheet.steps import Step
from .geometry import Exposure, exposure, geometry_sheet, worst_exposure


@dataclass(frozen=True)
class Share:
    """What one entry of `antennas` adds at a place."""

    antenna: AntennaAnalysis
    density_mw_cm2: float  # from one antenna of the entry's count
    percent_of_limit: float  # from all of them
    exposure: Exposure | None  # at the worst pointing; None for a compact antenna
    steps: tuple[Step, ...]


def share_at(place: Place, antenna: AntennaAnalysis, floor_deg: float = 0) -> Share:
    """`floor_deg` tries the antenna with its lowest elevation raised to that angle."""
    assert antenna.ground
    levels, mount, x, h = antenna.levels, antenna.ground.mount, place.distance_m, place.height_m
    sheet = geometry_sheet(levels)
    worst = None
    if isinstance(levels.field, Beam):
        high = antenna.pointing.max_elevation_deg
        low = min(max(antenna.pointing.min_elevation_deg, floor_deg), high)
        elevation = worst_exposure(levels.field, mount, x, h, low, high).elevation_deg
        worst = exposure(levels.field, mount, x, h, elevation, sheet)
        level = worst.level_w_m2
    else:
        slant = sheet.work(eq.SLANT_RANGE, x=x, h=h, H_c=mount.center_at(0))
        level = levels.field.level(slant, sheet)
    limit = levels.limits_w_m2[place.tier]
    percent = sheet.work(eq.SHARE, n=antenna.given.count, S=level, L=limit)
    return Share(antenna, level / W_M2_PER_MW_CM2, percent, worst, tuple(sheet.steps))
