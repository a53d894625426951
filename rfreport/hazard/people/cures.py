"""Changes to the antennas that would bring a site within its limits, and how to try one out."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Protocol

from ...sites.values.coordinates import Sector
from ...sites.values.sectors import MutedSector
from ..antenna.analysis import AntennaAnalysis
from ..worksheet.steps import Step
from .radiator import Exposure, Radiator
from .setting import Setting
from .shares import Share, Stand, total_percent

Changed = Mapping[int, AntennaAnalysis]  # the antennas that a trial changes, by number


class Location(Protocol):
    """An evaluation point, an area or a building, which can be evaluated again for a change."""

    @property
    def setting(self) -> Setting: ...

    @property
    def highest_percent(self) -> float:
        """The station's own part is no higher than this."""

    def percent_from(self, antennas: Sequence[AntennaAnalysis]) -> tuple[float, float] | None:
        """From these antennas and from the rest. None if that varies over the location."""

    def bearings_from(self, antenna: AntennaAnalysis) -> Sector | None:
        """None if the location does not lie to one side of the antenna."""

    def complies(self, changed: Changed) -> bool: ...

    def shares(self, changed: Changed) -> tuple[Share, ...]:
        """Of the changed antennas, where the location is then at its worst."""


@dataclass(frozen=True)
class Cure:
    """Changes that would each bring every location of the site within its limit."""

    antenna: AntennaAnalysis | None  # the largest contributor; None if no one antenna can cure it
    feed_power_w: float | None
    power_fraction: float  # of every antenna's present power
    # These are for `affected`. Each is None if no such change is enough.
    min_elevation_deg: float | None
    max_elevation_deg: float | None
    sector: MutedSector | None
    affected: tuple[AntennaAnalysis, ...]  # every position and band of `antenna`, or else all
    # Where the cure is asked for one location: that location, and any steps that it governs.
    location: Location | None = field(default=None, repr=False, compare=False)
    steps: tuple[Step, ...] = ()

    @property
    def own_fraction(self) -> float:
        """Of the present power of `antenna`, or else of all."""
        if self.antenna and self.feed_power_w:
            return self.feed_power_w / self.antenna.levels.feed_power_w
        return self.power_fraction

    @property
    def shortens_arc(self) -> bool:
        """An arc widens any stated range of elevation again, so it has to change too."""
        changed = [*self._with_minimum.values(), *self._with_maximum.values()]
        return any(antenna.given.satellite_arc for antenna in changed)

    @cached_property
    def raised(self) -> tuple[Share, ...]:
        """The location's shares that change, as they would be with that minimum elevation."""
        return self._shares(self._with_minimum)

    @cached_property
    def lowered(self) -> tuple[Share, ...]:
        return self._shares(self._with_maximum)

    @cached_property
    def muted(self) -> tuple[Share, ...]:
        return self._shares(muted(self.affected, self.sector) if self.sector else {})

    @property
    def _with_minimum(self) -> Changed:
        angle = self.min_elevation_deg
        return {} if angle is None else with_min_elevation(self.affected, angle)

    @property
    def _with_maximum(self) -> Changed:
        angle = self.max_elevation_deg
        return {} if angle is None else with_max_elevation(self.affected, angle)

    def _shares(self, changed: Changed) -> tuple[Share, ...]:
        return self.location.shares(changed) if self.location and changed else ()


def with_min_elevation(antennas: Sequence[AntennaAnalysis], angle_deg: float) -> Changed:
    lower = [antenna for antenna in antennas if antenna.radiator.low_deg < angle_deg]
    return _repointed(lower, lambda radiator: replace(radiator, low_deg=angle_deg))


def with_max_elevation(antennas: Sequence[AntennaAnalysis], angle_deg: float) -> Changed:
    higher = [antenna for antenna in antennas if antenna.radiator.high_deg > angle_deg]
    return _repointed(higher, lambda radiator: replace(radiator, high_deg=angle_deg))


def muted(antennas: Sequence[AntennaAnalysis], sector: MutedSector) -> Changed:
    return {antenna.number: antenna.muted_in(sector) for antenna in antennas}


def _repointed(
    antennas: Sequence[AntennaAnalysis], change: Callable[[Radiator], Radiator]
) -> Changed:
    return {
        each.number: replace(each, ground=replace(each.ground, radiator=change(each.radiator)))
        for each in antennas
        if each.ground and each.radiator.field.is_directional
    }


class PointLocation:
    """An evaluation point, or the ground beyond a barrier."""

    def __init__(self, shares: Sequence[Share]) -> None:
        self._shares, self.setting = shares, shares[0].setting
        self.highest_percent = total_percent(shares)
        self._worst: dict[tuple[Stand, Radiator], Exposure] = {}  # identical antennas repeat it

    def percent_from(self, antennas: Sequence[AntennaAnalysis]) -> tuple[float, float]:
        numbers = {antenna.number for antenna in antennas}
        own = [share for share in self._shares if share.antenna.number in numbers]
        return total_percent(own), total_percent(
            [s for s in self._shares if s.antenna.number not in numbers]
        )

    def bearings_from(self, antenna: AntennaAnalysis) -> Sector | None:
        bearing = self._shares[antenna.number - 1].stand.bearing_deg
        return None if bearing is None else Sector(bearing, 0)

    def complies(self, changed: Changed) -> bool:
        allowed = self.setting.allowed_percent
        if self._shares[1:]:
            new = dict(zip(changed, self.shares(changed), strict=True))
            return total_percent([new.get(s.antenna.number, s) for s in self._shares]) <= allowed
        # For one antenna, the search can stop as soon as it knows the side of the limit.
        [share] = self._shares
        antenna = changed.get(share.antenna.number, share.antenna)
        return self._stand(share, antenna).is_within(antenna.radiator, share.level_for(allowed))

    def shares(self, changed: Changed) -> tuple[Share, ...]:
        return tuple(self._share(self._shares[n - 1], antenna) for n, antenna in changed.items())

    def _share(self, share: Share, antenna: AntennaAnalysis) -> Share:
        stand, radiator = self._stand(share, antenna), antenna.radiator
        is_kept = radiator.low_deg <= share.point.elevation_deg <= radiator.high_deg
        if is_kept and stand == share.stand:  # its worst pointing is still there
            return share
        if (stand, radiator) not in self._worst:
            self._worst[stand, radiator] = stand.worst(radiator)
        return Share(antenna, stand, self.setting, self._worst[stand, radiator])

    @staticmethod
    def _stand(share: Share, antenna: AntennaAnalysis) -> Stand:
        stand, position = share.stand, share.position_m
        if position is None or antenna.given is share.antenna.given:
            return stand
        return Stand.at(position, stand.feet_m, stand.head_m, antenna)
