"""The level on a person at a listed place, summed over the antennas."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import ClassVar

from ...aliases import with_earlier_names
from ...sites import Place, Site
from .. import equations as eq
from ..antenna.analysis import AntennaAnalysis
from ..antenna.groups import transmit_together
from ..remedies.options import RemedyOptions
from ..rules.limits import MINOR_PERCENT, ByTier, category
from ..worksheet.steps import Step, Worksheet
from .body import feet_of
from .conditions import ExposureConditions
from .contributions import (
    Contribution,
    ObserverPosition,
    contribution_at,
    governing_contributions,
    total_percent,
)
from .positions import position_of
from .radiator import BODY_HEIGHT_M


@with_earlier_names
@dataclass(frozen=True)
class Total:
    """The sum of every antenna's share on one person; in a blanket license, the largest."""

    contributions: tuple[Contribution, ...]
    own_percent: float  # the station's part, after any shielding
    category: int
    # Antennas that the person is so close to that the level cannot be shown to be within the limit.
    too_close: tuple[AntennaAnalysis, ...]
    is_bound: bool  # a search ran out, and the level is its upper bound
    find_remedy: "RemedyFinder | None" = field(
        default=None, kw_only=True, repr=False, compare=False
    )

    is_interior: ClassVar[bool] = False  # of a building
    is_public_ground: ClassVar[bool] = False  # as opposed to a location that the site file lists

    @cached_property
    def remedy(self) -> RemedyOptions | None:
        """The whole site's, if this location needs one. The first to ask waits for the search."""
        return self.find_remedy(self) if self.find_remedy and self.needs_remedy else None

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        sum_of(self.contributions, sheet := Worksheet())
        return (*sheet.steps, *(self.remedy.steps if self.remedy else ()))

    @property
    def conditions(self) -> ExposureConditions:
        return self.contributions[0].conditions

    @property
    def percent_of_limit(self) -> float:
        """What is judged: after shielding, and with other licensees."""
        return self.own_percent + self.conditions.others_percent_of_limit

    @property
    def unshielded_percent(self) -> float:
        return self.own_percent / self.conditions.passed + self.conditions.others_percent_of_limit

    @property
    def exceeds(self) -> bool:
        return self.percent_of_limit > 100

    @property
    def needs_remedy(self) -> bool:
        """Over the limit, and with more than a minor part from this station."""
        return self.exceeds and self.own_percent > MINOR_PERCENT

    @property
    def governing(self) -> list[Contribution]:
        """The shares that add up to `own_percent`. The rest are lower alternatives to them."""
        return governing_contributions(self.contributions)

    @property
    def largest(self) -> Contribution:
        return max(self.governing, key=lambda contribution: contribution.percent_of_limit)

    @property
    def responsible(self) -> tuple[Contribution, ...]:
        large = (
            contribution
            for contribution in self.governing
            if contribution.percent_of_limit > MINOR_PERCENT
        )
        return tuple(large) if self.exceeds and self.conditions.is_summed else ()


RemedyFinder = Callable[[Total], RemedyOptions | None]


@with_earlier_names
@dataclass(frozen=True)
class PlaceAnalysis(Total):
    number: int  # in the site file's list, counted from 1
    # Its height is always the head's. With a position, its distance is to the nearest antenna.
    inputs: Place
    position_m: tuple[float, float] | None  # east and north

    holds_antenna: ClassVar[bool] = False  # as an area can

    @property
    def label(self) -> str:
        return self.inputs.name


@dataclass(frozen=True)
class GroundAtDistance(PlaceAnalysis):
    """The public ground beyond a barrier or a stated distance. The site file does not list it."""

    number: int = field(default=0, kw_only=True)  # earlier releases' templates test for 0

    is_public_ground: ClassVar[bool] = True


def analyze_place(
    site: Site, number: int, antennas: Sequence[AntennaAnalysis], find_remedy: RemedyFinder
) -> PlaceAnalysis:
    place = site.places[number - 1]
    position, feet = position_of(place, site), feet_of(place.height_m)
    if place.floor_height_m is not None:
        feet = place.floor_height_m
        place = place.model_copy(update={"height_m": feet + BODY_HEIGHT_M})
    if position is None:
        observers = [ObserverPosition(place.distance_m or 0, feet, place.height_m)] * len(antennas)
    else:
        observers = [
            ObserverPosition.at(position, feet, place.height_m, antenna) for antenna in antennas
        ]
    if place.distance_m is None:
        place = place.model_copy(
            update={"distance_m": round(min(s.distance_m for s in observers), 2)}
        )
    conditions = ExposureConditions.of(place, site)
    contributions = [
        contribution_at(s, conditions, a) for s, a in zip(observers, antennas, strict=True)
    ]
    total = total_of(contributions, find_remedy)
    return PlaceAnalysis(**vars(total), number=number, inputs=place, position_m=position)


def total_of(
    contributions: Sequence[Contribution], find_remedy: RemedyFinder | None = None
) -> Total:
    fractions = ByTier.of(lambda tier: total_percent(contributions, tier) / 100)
    too_close = {
        each.antenna.unit: each.antenna
        for each in contributions
        if _is_too_close(each, contributions)
    }
    return Total(
        contributions=tuple(contributions),
        own_percent=sum_of(contributions, Worksheet()),
        category=category(fractions, contributions[0].conditions.other_percent),
        too_close=tuple(too_close.values()),
        is_bound=any(contribution.point.is_bound for contribution in contributions),
        find_remedy=find_remedy,
    )


def sum_of(contributions: Sequence[Contribution], sheet: Worksheet) -> float:
    """The station's part. The sheet also gets its sum with other licensees."""
    contributions = governing_contributions(contributions)
    own, conditions = contributions[0].percent_of_limit, contributions[0].conditions
    if contributions[1:]:
        terms = {
            f"p{number}": contribution.percent_of_limit
            for number, contribution in enumerate(contributions, 1)
        }
        own = sheet.work(eq.total_of_contributions(len(contributions)), **terms)
    if conditions.other_percent:
        if conditions.tier == "occupational":
            sheet.work(eq.LICENSEES_OCCUPATIONAL, share=conditions.other_percent)
        sheet.work(eq.WITH_LICENSEES, share=own, licensees=conditions.others_percent_of_limit)
    return own


def _is_too_close(contribution: Contribution, contributions: Sequence[Contribution]) -> bool:
    """Where no level can be predicted, or within reach of a feed whose size is not known."""
    radiator, observer = contribution.antenna.radiator, contribution.observer
    if observer.distance_m > max(radiator.field.edges_m):
        return False
    center = radiator.mount.center_at(contribution.point.elevation_deg)
    gap = max(observer.feet_m - center, center - observer.head_m, 0)
    if math.hypot(observer.distance_m, gap) < radiator.field.closest_m:
        return True
    if (with_feed := radiator.with_unknown_feed()) is radiator:
        return False
    guarded = replace(contribution, point=observer.worst(with_feed))
    others = [
        each for each in contributions if transmit_together(contribution.antenna, each.antenna)
    ]
    total = guarded.percent_of_limit + total_percent(others)
    return guarded.point.rule == "at_antenna" and total > contribution.conditions.allowed_percent
