"""What one antenna adds to the level on a person."""

from dataclasses import dataclass
from functools import cached_property

from ...sites import Tier
from ...sites.values.coordinates import Sector
from ...sites.values.units import W_M2_PER_MW_CM2
from .. import equations as eq
from ..antenna.analysis import AntennaAnalysis
from ..antenna.pointing import angle_aside
from ..worksheet.steps import Step, Worksheet
from .body import JUST_PAST, worst_exposure
from .geometry import Span
from .radiator import BODY_HEIGHT_M, Exposure, Radiator, geometry_sheet
from .setting import Setting

_HORIZON_M = 1e7


@dataclass(frozen=True)
class Stand:
    """Where a person stands, as one antenna sees it."""

    distance_m: float
    aside_deg: float
    feet_m: float
    head_m: float
    offset_m: tuple[float, float] | None = None  # east and north of the antenna, if that is known
    or_farther: bool = False  # anywhere beyond the distance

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

    def work_position(self, sector: Sector | None, sheet: Worksheet) -> None:
        """`sector` is None where the level does not depend on the direction."""
        if self.offset_m is None:
            return
        offset = {"eastward": self.offset_m[0], "northward": self.offset_m[1]}
        if all(self.offset_m):  # or else it is the one that is not zero
            sheet.work(eq.HORIZONTAL, **offset)
        if self.aside_deg and sector:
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
    def beyond(distance_m: float) -> "Stand":
        return Stand(distance_m * JUST_PAST, 0.0, 0.0, BODY_HEIGHT_M, or_farther=True)

    def worst(self, radiator: Radiator) -> Exposure:
        span = Span(
            near_m=self.distance_m,
            far_m=_HORIZON_M if self.or_farther else self.distance_m,
            feet_m=self.feet_m,
            head_m=self.head_m,
            low_deg=radiator.low_deg,
            high_deg=radiator.high_deg,
            least_aside_deg=self.aside_deg,
            most_aside_deg=self.aside_deg,
        )
        return worst_exposure(radiator, span)


@dataclass(frozen=True)
class Share:
    """What one entry of `antennas` adds at a place, at its own worst point and pointing."""

    antenna: AntennaAnalysis
    stand: Stand
    setting: Setting
    point: Exposure

    @property
    def tier(self) -> Tier:
        return self.setting.tier

    @property
    def exposure(self) -> Exposure | None:
        """None for an antenna whose pointing does not matter."""
        return self.point if self.antenna.radiator.field.is_directional else None

    @property
    def position_m(self) -> tuple[float, float] | None:
        """Of the person, east and north of the site's origin."""
        offset, (east, north) = self.stand.offset_m, self.antenna.position_m
        return offset and (east + offset[0], north + offset[1])

    @property
    def level_w_m2(self) -> float:
        """From one antenna of the entry's count, after any shielding."""
        return self.point.level_w_m2 * self.setting.passed

    @property
    def density_mw_cm2(self) -> float:
        return self.level_w_m2 / W_M2_PER_MW_CM2

    @property
    def percent_of_limit(self) -> float:
        """From all of them."""
        return self.percent_of(self.tier)

    def percent_of(self, tier: Tier) -> float:
        limit = self.antenna.levels.limits_w_m2[tier]
        return eq.SHARE(n=self.antenna.given.count, S=self.level_w_m2, L=limit)

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        antenna, count = self.antenna, self.antenna.given.count
        sheet = geometry_sheet(antenna.levels)
        needs_angle = antenna.radiator.needs_angle(self.point)
        self.stand.work_position(antenna.azimuths if needs_angle else None, sheet)
        antenna.radiator.work(self.point, sheet)
        if shielding := self.setting.shielding_db:
            sheet.work(eq.SHIELDED, S=self.point.level_w_m2, shielding=shielding)
        limit = antenna.levels.limits_w_m2[self.tier]
        sheet.work(eq.SHARE if count > 1 else eq.SHARE_OF_ONE, n=count, S=self.level_w_m2, L=limit)
        return tuple(sheet.steps)


def share_at(stand: Stand, setting: Setting, antenna: AntennaAnalysis) -> Share:
    return Share(antenna, stand, setting, stand.worst(antenna.radiator))
