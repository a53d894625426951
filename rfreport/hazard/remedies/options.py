"""Changes to the antennas that would bring a site within its limits, and trials of such changes."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Protocol

from ...sites.values.coordinates import Sector
from ...sites.values.sectors import InhibitZone
from ..antenna.analysis import AntennaAnalysis
from ..people.conditions import ExposureConditions
from ..people.contributions import Contribution, ObserverPosition, total_percent
from ..people.radiator import Exposure, Radiator
from ..worksheet.steps import Step

Changed = Mapping[int, AntennaAnalysis]  # the antennas that a trial changes, by number


class Location(Protocol):
    """An evaluation point, an area or a building, which can be evaluated again for a change."""

    @property
    def conditions(self) -> ExposureConditions: ...

    @property
    def highest_percent(self) -> float:
        """An upper bound on the station's own exposure here."""

    def percent_from(self, antennas: Sequence[AntennaAnalysis]) -> tuple[float, float] | None:
        """The exposure from these antennas and from the rest. None if it varies with position."""

    def bearings_from(self, antenna: AntennaAnalysis) -> Sector | None:
        """None if the location does not lie to one side of the antenna."""

    def complies(self, changed: Changed) -> bool: ...

    def contributions(self, changed: Changed) -> tuple[Contribution, ...]:
        """The changed antennas' contributions, at the new location of maximum exposure."""


@dataclass(frozen=True)
class RemedyOptions:
    """Changes that would each bring every location of the site within its limit.

    Attributes
    ----------
    antenna : AntennaAnalysis or None
        The largest contributor, or None if no change to a single antenna is enough.
    feed_power_w : float or None
        The highest feed power of `antenna` that complies.
    power_fraction : float
        The fraction of every antenna's present power that complies.
    min_elevation_deg, max_elevation_deg, sector
        The elevation limits and the transmit-inhibit zone for `affected`. Each is None if no such
        change is enough.
    affected : tuple of AntennaAnalysis
        Every position and band of `antenna`, or else all antennas.
    location, steps
        If these options were read from one location: that location, and the steps that it governs.
    """

    antenna: AntennaAnalysis | None
    feed_power_w: float | None
    power_fraction: float
    min_elevation_deg: float | None
    max_elevation_deg: float | None
    sector: InhibitZone | None
    affected: tuple[AntennaAnalysis, ...]
    location: Location | None = field(default=None, repr=False, compare=False)
    steps: tuple[Step, ...] = ()

    @property
    def own_fraction(self) -> float:
        """The fraction of its present power at which `antenna`, or else every antenna, complies."""
        if self.antenna and self.feed_power_w:
            return self.feed_power_w / self.antenna.levels.feed_power_w
        return self.power_fraction

    @property
    def shortens_arc(self) -> bool:
        """Whether the satellite arc must change too, since it widens a stated elevation range."""
        changed = [*self._with_minimum.values(), *self._with_maximum.values()]
        return any(antenna.inputs.satellite_arc for antenna in changed)

    @cached_property
    def raised(self) -> tuple[Contribution, ...]:
        """The location's changed contributions, with the higher minimum elevation angle."""
        return self._contributions(self._with_minimum)

    @cached_property
    def lowered(self) -> tuple[Contribution, ...]:
        return self._contributions(self._with_maximum)

    @cached_property
    def muted(self) -> tuple[Contribution, ...]:
        return self._contributions(
            with_inhibit_zone(self.affected, self.sector) if self.sector else {}
        )

    @property
    def _with_minimum(self) -> Changed:
        angle = self.min_elevation_deg
        return {} if angle is None else with_min_elevation(self.affected, angle)

    @property
    def _with_maximum(self) -> Changed:
        angle = self.max_elevation_deg
        return {} if angle is None else with_max_elevation(self.affected, angle)

    def _contributions(self, changed: Changed) -> tuple[Contribution, ...]:
        return self.location.contributions(changed) if self.location and changed else ()


def with_min_elevation(antennas: Sequence[AntennaAnalysis], angle_deg: float) -> Changed:
    lower = [antenna for antenna in antennas if antenna.radiator.low_deg < angle_deg]
    return _repointed(lower, lambda radiator: replace(radiator, low_deg=angle_deg))


def with_max_elevation(antennas: Sequence[AntennaAnalysis], angle_deg: float) -> Changed:
    higher = [antenna for antenna in antennas if antenna.radiator.high_deg > angle_deg]
    return _repointed(higher, lambda radiator: replace(radiator, high_deg=angle_deg))


def with_inhibit_zone(antennas: Sequence[AntennaAnalysis], sector: InhibitZone) -> Changed:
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

    def __init__(self, contributions: Sequence[Contribution]) -> None:
        self._contributions, self.conditions = contributions, contributions[0].conditions
        self.highest_percent = total_percent(contributions)
        # Identical antennas repeat the same search.
        self._worst: dict[tuple[ObserverPosition, Radiator], Exposure] = {}

    def percent_from(self, antennas: Sequence[AntennaAnalysis]) -> tuple[float, float]:
        numbers = {antenna.number for antenna in antennas}
        own = [each for each in self._contributions if each.antenna.number in numbers]
        rest = [each for each in self._contributions if each.antenna.number not in numbers]
        return total_percent(own), total_percent(rest)

    def bearings_from(self, antenna: AntennaAnalysis) -> Sector | None:
        bearing = self._contributions[antenna.number - 1].observer.bearing_deg
        return None if bearing is None else Sector(bearing, 0)

    def complies(self, changed: Changed) -> bool:
        allowed = self.conditions.allowed_percent
        if self._contributions[1:]:
            new = dict(zip(changed, self.contributions(changed), strict=True))
            return (
                total_percent([new.get(each.antenna.number, each) for each in self._contributions])
                <= allowed
            )
        # For one antenna, the search can stop as soon as it knows the side of the limit.
        [contribution] = self._contributions
        antenna = changed.get(contribution.antenna.number, contribution.antenna)
        return self._observer(contribution, antenna).is_within(
            antenna.radiator, contribution.density_for(allowed)
        )

    def contributions(self, changed: Changed) -> tuple[Contribution, ...]:
        return tuple(
            self._contribution(self._contributions[n - 1], antenna)
            for n, antenna in changed.items()
        )

    def _contribution(self, contribution: Contribution, antenna: AntennaAnalysis) -> Contribution:
        observer, radiator = self._observer(contribution, antenna), antenna.radiator
        is_kept = radiator.low_deg <= contribution.point.elevation_deg <= radiator.high_deg
        if is_kept and observer == contribution.observer:  # the worst pointing is still possible
            return contribution
        if (observer, radiator) not in self._worst:
            self._worst[observer, radiator] = observer.worst(radiator)
        return Contribution(antenna, observer, self.conditions, self._worst[observer, radiator])

    @staticmethod
    def _observer(contribution: Contribution, antenna: AntennaAnalysis) -> ObserverPosition:
        observer, position = contribution.observer, contribution.position_m
        if position is None or antenna.inputs is contribution.antenna.inputs:
            return observer
        return ObserverPosition.at(position, observer.feet_m, observer.head_m, antenna)
