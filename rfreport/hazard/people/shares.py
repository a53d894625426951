"""What one antenna adds to the level on a person."""

from dataclasses import dataclass
from functools import cached_property

from ...sites import Tier
from ...sites.values.coordinates import Sector
from ...sites.values.units import W_M2_PER_MW_CM2
from .. import equations as eq
from ..antenna.analysis import AntennaAnalysis
from ..antenna.beam import Beam
from ..antenna.pointing import angle_aside
from ..worksheet.steps import Step, Worksheet
from .body import feet_of, worst_exposure
from .radiator import Exposure, Radiator, geometry_sheet


@dataclass(frozen=True)
class Stand:
    """Where a person stands, as one antenna sees it."""

    distance_m: float
    aside_deg: float
    feet_m: float
    head_m: float
    offset_m: tuple[float, float] | None = None  # east and north of the antenna, if that is known

    @staticmethod
    def at(
        position_m: tuple[float, float], feet_m: float, head_m: float, antenna: AntennaAnalysis
    ) -> "Stand":
        east, north = (a - b for a, b in zip(position_m, antenna.position_m, strict=True))
        distance = eq.HORIZONTAL(eastward=east, northward=north)
        aside = angle_aside(eq.BEARING(eastward=east, northward=north), antenna.azimuths)
        return Stand(
            distance, aside if distance and aside > 1e-9 else 0.0, feet_m, head_m, (east, north)
        )

    def work_position(self, sector: Sector, sheet: Worksheet) -> None:
        if self.offset_m is None:
            return
        offset = {"eastward": self.offset_m[0], "northward": self.offset_m[1]}
        sheet.work(eq.HORIZONTAL, **offset)
        if self.aside_deg:
            bearing = sheet.work(
                eq.BEARING if self.offset_m[0] >= 0 else eq.BEARING_WESTWARD, **offset
            )
            ends = (
                end + turn for end in (sector.from_deg, sector.to_deg) for turn in (0, 360, -360)
            )
            sheet.work(
                eq.ASIDE, bearing=bearing, azimuth=min(ends, key=lambda end: abs(end - bearing))
            )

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
    def position_m(self) -> tuple[float, float] | None:
        """Of the person, east and north of the site's origin."""
        offset, (east, north) = self.stand.offset_m, self.antenna.position_m
        return offset and (east + offset[0], north + offset[1])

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
        self.stand.work_position(antenna.azimuths, sheet)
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
