"""The contribution of one antenna to the exposure of one person."""

import heapq
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ...aliases import with_earlier_names
from ...sites import Tier
from ...sites.values.coordinates import Sector
from ...sites.values.units import W_M2_PER_MW_CM2
from .. import equations as eq
from ..antenna.analysis import AntennaAnalysis
from ..antenna.groups import governing
from ..antenna.pointing import azimuth_offset
from ..antenna.sweeps import Sweep
from ..worksheet.steps import Step, Worksheet
from .body import JUST_PAST, TOLERANCE, is_within, worst_exposure
from .conditions import ExposureConditions
from .geometry import Span
from .radiator import BODY_HEIGHT_M, Exposure, Radiator, geometry_sheet

_HORIZON_M = 1e7


@with_earlier_names
class Aim(NamedTuple):
    """The smallest azimuth offset from a person at which an antenna points, from `low_deg` up."""

    azimuth_offset_deg: float = 0
    low_deg: float = -90
    azimuths: Sector | None = None


@dataclass(frozen=True)
class ObserverPosition:
    """Where a person stands, relative to one antenna.

    Attributes
    ----------
    distance_m, feet_m, head_m : float
        The horizontal distance, and the heights of the feet and the head above the ground.
    aims : tuple of Aim
        In order of increasing azimuth offset and decreasing minimum elevation angle.
    offset_m : (float, float) or None
        Meters east and north of the antenna, if the direction is known.
    or_farther : bool
        Whether the person may be anywhere beyond the distance.
    """

    distance_m: float
    feet_m: float
    head_m: float
    aims: tuple[Aim, ...] = (Aim(),)
    offset_m: tuple[float, float] | None = None
    or_farther: bool = False

    @staticmethod
    def at(
        position_m: tuple[float, float], feet_m: float, head_m: float, antenna: AntennaAnalysis
    ) -> "ObserverPosition":
        east, north = (a - b for a, b in zip(position_m, antenna.position_m, strict=True))
        distance = eq.HORIZONTAL(eastward=east, northward=north)
        bearing = eq.BEARING(eastward=east, northward=north)

        def aim(sweep: Sweep) -> Aim:
            az_offset = azimuth_offset(bearing, sweep.azimuths)
            return Aim(
                az_offset if distance and az_offset > 1e-9 else 0.0, sweep.low_deg, sweep.azimuths
            )

        aims: list[Aim] = []
        for each in sorted(
            map(aim, antenna.sweeps), key=lambda a: (a.azimuth_offset_deg, a.low_deg)
        ):
            aims += [each] if not aims or each.low_deg < aims[-1].low_deg else []
        return ObserverPosition(distance, feet_m, head_m, tuple(aims), (east, north))

    @staticmethod
    def beyond(distance_m: float) -> "ObserverPosition":
        return ObserverPosition(distance_m * JUST_PAST, 0.0, BODY_HEIGHT_M, or_farther=True)

    @property
    def bearing_deg(self) -> float | None:
        """None where the person has no direction from the antenna."""
        if not self.offset_m or not any(self.offset_m):
            return None
        return eq.BEARING(eastward=self.offset_m[0], northward=self.offset_m[1]) % 360

    def work_position(self, azimuth_offset_deg: float, sheet: Worksheet) -> None:
        """Record the distance and the azimuth offset, which is 0 if the direction has no effect."""
        if self.offset_m is None:
            return
        offset = {"eastward": self.offset_m[0], "northward": self.offset_m[1]}
        if all(self.offset_m):  # or else it is the one that is not zero
            sheet.work(eq.HORIZONTAL, **offset)
        sector = next(
            (aim.azimuths for aim in self.aims if aim.azimuth_offset_deg == azimuth_offset_deg),
            None,
        )
        if azimuth_offset_deg and sector:
            bearing = sheet.work(
                eq.BEARING if self.offset_m[0] >= 0 else eq.BEARING_WESTWARD, **offset
            )
            ends = (
                end + turn for end in (sector.from_deg, sector.to_deg) for turn in (0, 360, -360)
            )
            sheet.work(
                eq.AZIMUTH_OFFSET,
                bearing=bearing,
                azimuth=min(ends, key=lambda end: abs(end - bearing)),
            )

    def worst(self, radiator: Radiator) -> Exposure:
        """Find the worst point and pointing. Aims whose upper bound is too low are not searched."""
        aims = self._aims_of(radiator)
        pending, best = [(-math.inf, 0, len(aims))], None
        while pending and not (best and -pending[0][0] <= best.density_w_m2 * (1 + TOLERANCE)):
            _, start, stop = heapq.heappop(pending)
            if stop - start == 1:
                found = worst_exposure(*self._search(radiator, aims, start, stop))
                best = found if not best or found.density_w_m2 > best.density_w_m2 else best
                continue
            for half in pairwise((start, (start + stop) // 2, stop)):
                aimed, span = self._search(radiator, aims, *half)
                heapq.heappush(pending, (-aimed.upper_bound(span), *half))
        assert best
        return best

    def is_within(self, radiator: Radiator, limit_w_m2: float) -> bool:
        aims = self._aims_of(radiator)

        def holds(start: int, stop: int) -> bool:
            aimed, span = self._search(radiator, aims, start, stop)
            if stop - start == 1:
                return is_within(aimed, span, limit_w_m2)
            halves = pairwise((start, (start + stop) // 2, stop))
            return aimed.upper_bound(span) <= limit_w_m2 or all(holds(*half) for half in halves)

        return holds(0, len(aims))

    def _aims_of(self, radiator: Radiator) -> Sequence[Aim]:
        """The aims that remain in the radiator's elevation range, which a remedy may narrow."""
        aims = [aim for aim in self.aims if aim.low_deg <= radiator.high_deg] or self.aims[-1:]
        reaching = (n for n, aim in enumerate(aims, 1) if aim.low_deg <= radiator.low_deg)
        return aims[: next(reaching, None)]

    def _search(
        self, radiator: Radiator, aims: Sequence[Aim], start: int, stop: int
    ) -> tuple[Radiator, Span]:
        """The span for consecutive aims, up to the elevation at which a nearer aim begins."""
        nearest, lowest = aims[start], aims[stop - 1]
        aimed = radiator.from_elevation(lowest.low_deg)
        span = Span(
            near_m=self.distance_m,
            far_m=_HORIZON_M if self.or_farther else self.distance_m,
            feet_m=self.feet_m,
            head_m=self.head_m,
            low_deg=aimed.low_deg,
            high_deg=aims[start - 1].low_deg if start else aimed.high_deg,
            least_offset_deg=nearest.azimuth_offset_deg,
            most_offset_deg=lowest.azimuth_offset_deg,
        )
        return aimed, span


@with_earlier_names
@dataclass(frozen=True)
class Contribution:
    """The exposure of a person from one antenna in one band.

    Attributes
    ----------
    antenna : AntennaAnalysis
    observer : ObserverPosition
    conditions : ExposureConditions
    point : Exposure
        The worst point on the body and the worst pointing for this antenna, before shielding.
    """

    antenna: AntennaAnalysis
    observer: ObserverPosition
    conditions: ExposureConditions
    point: Exposure

    @property
    def tier(self) -> Tier:
        return self.conditions.tier

    @property
    def exposure(self) -> Exposure | None:
        """None for an antenna whose pointing does not matter."""
        return self.point if self.antenna.radiator.field.is_directional else None

    @property
    def position_m(self) -> tuple[float, float] | None:
        """The person's position, east and north of the site's origin."""
        offset, (east, north) = self.observer.offset_m, self.antenna.position_m
        return offset and (east + offset[0], north + offset[1])

    @property
    def density_w_m2(self) -> float:
        """The power density from a single antenna of the `count`, after any shielding."""
        return self.point.density_w_m2 * self.conditions.shielding_factor

    @property
    def density_mw_cm2(self) -> float:
        return self.density_w_m2 / W_M2_PER_MW_CM2

    @property
    def percent_of_limit(self) -> float:
        """The exposure from all antennas of the `count`, after any shielding."""
        return self.percent_of(self.tier)

    def percent_of(self, tier: Tier) -> float:
        limit = self.antenna.levels.limits_w_m2[tier]
        return eq.CONTRIBUTION(n=self.antenna.count, S=self.density_w_m2, L=limit)

    def density_for(self, percent_of_limit: float) -> float:
        """The power density in W/m², before shielding, that would give this percentage."""
        return self.point.density_w_m2 * percent_of_limit / self.percent_of_limit

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        antenna, count = self.antenna, self.antenna.count
        sheet = geometry_sheet(antenna.levels)
        needs_angle = antenna.radiator.needs_angle(self.point)
        self.observer.work_position(self.point.azimuth_offset_deg if needs_angle else 0, sheet)
        antenna.radiator.work(self.point, sheet)
        if shielding := self.conditions.shielding_db:
            sheet.work(eq.SHIELDED, S=self.point.density_w_m2, shielding=shielding)
        limit = antenna.levels.limits_w_m2[self.tier]
        sheet.work(
            eq.CONTRIBUTION if count > 1 else eq.CONTRIBUTION_OF_ONE,
            n=count,
            S=self.density_w_m2,
            L=limit,
        )
        return tuple(sheet.steps)


def contribution_at(
    observer: ObserverPosition, conditions: ExposureConditions, antenna: AntennaAnalysis
) -> Contribution:
    return Contribution(antenna, observer, conditions, observer.worst(antenna.radiator))


def governing_contributions(
    contributions: Sequence[Contribution], tier: Tier | None = None
) -> list[Contribution]:
    """The contributions in the worst-case sum. The tier defaults to that of their location."""
    antennas = [each.antenna for each in contributions]
    percents = [each.percent_of(tier or each.tier) for each in contributions]
    return [contributions[index] for index in governing(antennas, percents)]


def total_percent(contributions: Sequence[Contribution], tier: Tier | None = None) -> float:
    """The worst-case sum of the contributions, as a percentage of the limit."""
    summed = governing_contributions(contributions, tier)
    return sum(each.percent_of(tier or each.tier) for each in summed)
