"""The exposure of a person at an evaluation point, summed over the antennas."""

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
    """The exposure of one person from all antennas or, in a blanket license, from the worst one.

    Attributes
    ----------
    contributions : tuple of Contribution
        One for each antenna in each band.
    own_percent : float
        The station's own exposure as a percentage of the MPE limit, after any shielding.
    category : int
        The exposure category, from 1 to 4.
    too_close : tuple of AntennaAnalysis
        Antennas that are so close that compliance cannot be shown.
    is_bound : bool
        Whether a search ended early, so that the exposure is an upper bound.

    References
    ----------
    47 CFR 1.1307(b)(4) and (b)(5).
    """

    contributions: tuple[Contribution, ...]
    own_percent: float
    category: int
    too_close: tuple[AntennaAnalysis, ...]
    is_bound: bool
    find_remedy: "RemedyFinder | None" = field(
        default=None, kw_only=True, repr=False, compare=False
    )

    is_interior: ClassVar[bool] = False  # of a building
    is_public_ground: ClassVar[bool] = False  # as opposed to a location that the site file lists

    @cached_property
    def remedy(self) -> RemedyOptions | None:
        """The remedies for the whole site, or None if this location needs none."""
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
        """The exposure that decides compliance: after shielding, and including other sources."""
        return self.own_percent + self.conditions.others_percent_of_limit

    @property
    def unshielded_percent(self) -> float:
        return (
            self.own_percent / self.conditions.shielding_factor
            + self.conditions.others_percent_of_limit
        )

    @property
    def exceeds(self) -> bool:
        return self.percent_of_limit > 100

    @property
    def needs_remedy(self) -> bool:
        """Whether the limit is exceeded and this station contributes more than 5% of it."""
        return self.exceeds and self.own_percent > MINOR_PERCENT

    @property
    def governing(self) -> list[Contribution]:
        """The contributions that sum to `own_percent`. The others are lower alternatives."""
        return governing_contributions(self.contributions)

    @property
    def largest(self) -> Contribution:
        return max(self.governing, key=lambda each: each.percent_of_limit)

    @property
    def responsible(self) -> tuple[Contribution, ...]:
        """The contributions of more than 5%, if the limit is exceeded (47 CFR 1.1307(b)(5))."""
        large = (each for each in self.governing if each.percent_of_limit > MINOR_PERCENT)
        return tuple(large) if self.exceeds and self.conditions.is_summed else ()


RemedyFinder = Callable[[Total], RemedyOptions | None]


@with_earlier_names
@dataclass(frozen=True)
class PlaceAnalysis(Total):
    """The exposure of a person at one evaluation point. It also has the attributes of `Total`.

    Attributes
    ----------
    number : int
        Its position under the site's `places`, counted from 1.
    inputs : Place
        Its inputs. `height_m` is always the height of the head, and a `distance_m` that was not
        stated is the distance to the nearest antenna.
    position_m : (float, float) or None
        Meters east and north of the origin. None if only a distance is stated.
    """

    number: int
    inputs: Place
    position_m: tuple[float, float] | None

    holds_antenna: ClassVar[bool] = False  # only an area can contain an antenna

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
            update={"distance_m": round(min(each.distance_m for each in observers), 2)}
        )
    conditions = ExposureConditions.of(place, site)
    contributions = [
        contribution_at(observer, conditions, antenna)
        for observer, antenna in zip(observers, antennas, strict=True)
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
    """Return the station's own percentage, and record its sum with other sources on the sheet."""
    contributions = governing_contributions(contributions)
    own, conditions = contributions[0].percent_of_limit, contributions[0].conditions
    if contributions[1:]:
        terms = {f"p{n}": each.percent_of_limit for n, each in enumerate(contributions, 1)}
        own = sheet.work(eq.total_of_contributions(len(contributions)), **terms)
    if conditions.other_percent:
        if conditions.tier == "occupational":
            sheet.work(eq.LICENSEES_OCCUPATIONAL, percent=conditions.other_percent)
        sheet.work(eq.WITH_LICENSEES, percent=own, licensees=conditions.others_percent_of_limit)
    return own


def _is_too_close(contribution: Contribution, contributions: Sequence[Contribution]) -> bool:
    """Whether the person is too close to calculate, or within reach of a feed of unknown size."""
    radiator, observer = contribution.antenna.radiator, contribution.observer
    if observer.distance_m > max(radiator.field.edges_m):
        return False
    center = radiator.mount.center_at(contribution.point.elevation_deg)
    gap = max(observer.feet_m - center, center - observer.head_m, 0)
    if math.hypot(observer.distance_m, gap) < radiator.field.closest_m:
        return True
    if (with_feed := radiator.with_unknown_feed()) is radiator:
        return False
    at_feed = replace(contribution, point=observer.worst(with_feed))
    others = [
        each for each in contributions if transmit_together(contribution.antenna, each.antenna)
    ]
    total = at_feed.percent_of_limit + total_percent(others)
    return at_feed.point.rule == "at_antenna" and total > contribution.conditions.allowed_percent
