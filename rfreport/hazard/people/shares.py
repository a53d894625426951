"""What one antenna adds to the level on a person."""

from dataclasses import dataclass
from functools import cached_property

from ...sites import Tier
from ...sites.values.units import W_M2_PER_MW_CM2
from .. import equations as eq
from ..antenna.analysis import AntennaAnalysis
from ..antenna.beam import Beam
from ..worksheet.steps import Step
from .body import feet_of, worst_exposure
from .radiator import Exposure, Radiator, geometry_sheet


@dataclass(frozen=True)
class Stand:
    """Where a person stands, as one antenna sees it."""

    distance_m: float
    aside_deg: float
    feet_m: float
    head_m: float

    @staticmethod
    def ahead(distance_m: float, head_m: float) -> "Stand":
        return Stand(distance_m, 0.0, feet_of(head_m), head_m)

    def worst(self, radiator: Radiator) -> Exposure:
        return worst_exposure(radiator, self.distance_m, self.feet_m, self.head_m, self.aside_deg)


@dataclass(frozen=True)
class Share:
    """What one entry of `antennas` adds at a place, at its own worst point and pointing."""

    antenna: AntennaAnalysis
    stand: Stand
    tier: Tier
    point: Exposure

    @property
    def exposure(self) -> Exposure | None:
        """None for a compact antenna, whose pointing does not matter."""
        return self.point if self.antenna.levels.beam else None

    @property
    def density_mw_cm2(self) -> float:
        """From one antenna of the entry's count."""
        return self.point.level_w_m2 / W_M2_PER_MW_CM2

    @property
    def percent_of_limit(self) -> float:
        """From all of them."""
        return self.percent_of(self.tier)

    def percent_of(self, tier: Tier) -> float:
        limit = self.antenna.levels.limits_w_m2[tier]
        return eq.SHARE(n=self.antenna.given.count, S=self.point.level_w_m2, L=limit)

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        antenna, point = self.antenna, self.point
        sheet, field = geometry_sheet(antenna.levels), antenna.radiator.field
        antenna.radiator.exposure(
            point.distance_m, point.height_m, point.elevation_deg, point.aside_deg, sheet
        )
        if isinstance(field, Beam) and point.rule == "main_lobe":
            sheet.work(eq.MAIN_LOBE, lam=field.wavelength_m, narrow=field.narrow_m)
            sheet.steps.insert(-2, sheet.steps.pop())
        limit = antenna.levels.limits_w_m2[self.tier]
        sheet.work(eq.SHARE, n=antenna.given.count, S=point.level_w_m2, L=limit)
        return tuple(sheet.steps)


def share_at(stand: Stand, tier: Tier, antenna: AntennaAnalysis) -> Share:
    return Share(antenna, stand, tier, stand.worst(antenna.radiator))
