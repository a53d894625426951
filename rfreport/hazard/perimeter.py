"""The minimum public distance on the ground, and the highest exposure beyond it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

from ..aliases import with_earlier_names
from ..sites import Place, Site
from .antenna.analysis import AntennaAnalysis
from .antenna.groups import combined
from .installation import Installation
from .people.clearance import combined_compliance_distance
from .people.conditions import ExposureConditions
from .people.contributions import ObserverPosition, contribution_at
from .people.places import GroundAtDistance, PlaceAnalysis, RemedyFinder, total_of
from .plan.results import AreaAnalysis, SitePlan
from .worksheet.rounding import round_up_distance

BEYOND_BARRIER = "Beyond the barrier"


@with_earlier_names
@dataclass(frozen=True)
class Perimeter:
    """The boundary of the public ground: a fence, a barrier, or a calculated distance.

    The compliance finding seldom needs these searches, so each runs when it is first read.
    """

    site: Site
    antennas: Sequence[AntennaAnalysis]
    plan: SitePlan | None
    is_open: bool = False  # only the mounting height is relied on, so no distance is stated
    find_remedy: RemedyFinder | None = None

    @property
    def is_drawn(self) -> bool:
        """Whether an occupational area of the site plan bounds the public ground."""
        return bool(self.plan and self.plan.outside)

    @property
    def is_stated(self) -> bool:
        """Whether there is no fence or barrier, so that the exhibit states a required distance."""
        return not self.is_drawn and self.site.barrier_m is None

    @cached_property
    def safe_distance_m(self) -> float | None:
        """The compliance distance for all antennas summed. None unless each has a height."""
        grounds = [antenna.ground for antenna in self.antennas if antenna.ground]
        if len(grounds) < len(self.antennas):
            return None
        combine = partial(combined, self.antennas)
        distance = 0.0 if self._cleared_ground else combined_compliance_distance(grounds, combine)
        barrier, beyond = self.site.barrier_m, self.at_barrier
        is_enough = beyond and not (beyond.needs_remedy or beyond.too_close or self.open_radome)
        if barrier is not None and is_enough:
            return min(distance, barrier)  # the search may end slightly too far out
        return distance

    @property
    def open_radome(self) -> AntennaAnalysis | None:
        """An antenna whose radome exceeds the limit and can be touched from the barrier."""
        if (barrier := self.site.barrier_m) is None:
            return None
        found = (a for a in self.antennas if a.ground and a.ground.touches_radome_m > barrier)
        return next(found, None)

    @property
    def setback_m(self) -> float | None:
        """The shortest distance from the public ground to an antenna."""
        if self.is_stated and self.is_open:
            return 0.0
        if self.is_stated:
            return self.safe_distance_m and float(
                round_up_distance(self.safe_distance_m, self.site.digits)
            )
        drawn = self.plan.setback_m if self.plan else 0.0
        return max(drawn, self.site.barrier_m or 0.0)

    @cached_property
    def at_barrier(self) -> PlaceAnalysis | None:
        barrier = self.site.barrier_m
        return None if barrier is None else self._beyond(barrier, BEYOND_BARRIER)

    @cached_property
    def beyond(self) -> PlaceAnalysis | AreaAnalysis | None:
        """The maximum exposure beyond the barrier, or beyond the required distance."""
        if not self.is_stated or self.setback_m is None:
            return self.at_barrier
        name = f"Public {self.site.station_kind.surface}"
        return self._cleared_ground or self._beyond(self.setback_m, name)

    def as_installed(self, installations: Mapping[int, Installation]) -> "Perimeter":
        """The perimeter of terminals that are mounted out of reach."""
        digits = self.site.digits
        antennas = [installations[each.design_id].mounted(each, digits) for each in self.antennas]
        return replace(self, antennas=antennas, is_open=True)

    @cached_property
    def _cleared_ground(self) -> AreaAnalysis | None:
        """The whole ground, if it complies with the antennas at their actual positions.

        Summing at one distance assumes that the antennas stand together, which can overstate the
        exposure.
        """
        if not (self.plan and self.is_stated and self.antennas[1:]) or self.site.blanket:
            return None
        if any(
            antenna.ground and antenna.ground.compliance_distance_m for antenna in self.antennas
        ):
            return None
        from .plan.survey import open_ground  # only a plan needs numpy and shapely

        ground = open_ground(self.site, self.antennas)
        return None if ground.needs_remedy or ground.too_close else ground

    def _beyond(self, distance_m: float, name: str) -> PlaceAnalysis:
        inputs = Place.model_construct(name=name, distance_m=distance_m)
        observer = ObserverPosition.beyond(distance_m)
        conditions = ExposureConditions.of(inputs, self.site)
        by_design = {
            a.design_id: contribution_at(observer, conditions, a)
            for a in self.antennas
            if a.design_id == a.number
        }
        total = total_of(
            [replace(by_design[a.design_id], antenna=a) for a in self.antennas], self.find_remedy
        )
        return GroundAtDistance(**vars(total), inputs=inputs, position_m=None)
