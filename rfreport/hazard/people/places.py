"""The level on a person at a listed place, summed over the antennas."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import ClassVar

from ...sites import Place, Site
from .. import equations as eq
from ..antenna.analysis import AntennaAnalysis
from ..antenna.groups import transmit_together
from ..rules.limits import MINOR_PERCENT, ByTier, category
from ..worksheet.steps import Step, Worksheet
from .body import feet_of
from .cures import Cure
from .positions import position_of
from .radiator import BODY_HEIGHT_M
from .setting import Setting
from .shares import Share, Stand, governing_shares, share_at, total_percent


@dataclass(frozen=True)
class Total:
    """The sum of every antenna's share on one person; in a blanket license, the largest."""

    shares: tuple[Share, ...]
    own_percent: float  # the station's part, after any shielding
    category: int
    # Antennas that the person is so close to that the level cannot be shown to be within the limit.
    too_close: tuple[AntennaAnalysis, ...]
    is_bound: bool  # a search ran out, and the level is its upper bound
    find_cure: "CureFinder | None" = field(default=None, kw_only=True, repr=False, compare=False)

    is_interior: ClassVar[bool] = False  # of a building

    @cached_property
    def cure(self) -> Cure | None:
        """The whole site's, if this location needs one. The first to ask waits for the search."""
        return self.find_cure(self) if self.find_cure and self.must_be_cured else None

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        sum_of(self.shares, sheet := Worksheet())
        return (*sheet.steps, *(self.cure.steps if self.cure else ()))

    @property
    def setting(self) -> Setting:
        return self.shares[0].setting

    @property
    def percent_of_limit(self) -> float:
        """What is judged: after shielding, and with other licensees."""
        return self.own_percent + self.setting.others_percent_of_limit

    @property
    def unshielded_percent(self) -> float:
        return self.own_percent / self.setting.passed + self.setting.others_percent_of_limit

    @property
    def exceeds(self) -> bool:
        return self.percent_of_limit > 100

    @property
    def must_be_cured(self) -> bool:
        """Over the limit, and with more than a minor part from this station."""
        return self.exceeds and self.own_percent > MINOR_PERCENT

    @property
    def governing(self) -> list[Share]:
        """The shares that add up to `own_percent`. The rest are lower alternatives to them."""
        return governing_shares(self.shares)

    @property
    def largest(self) -> Share:
        return max(self.governing, key=lambda share: share.percent_of_limit)

    @property
    def responsible(self) -> tuple[Share, ...]:
        large = (share for share in self.governing if share.percent_of_limit > MINOR_PERCENT)
        return tuple(large) if self.exceeds and self.setting.is_summed else ()


CureFinder = Callable[[Total], Cure | None]


@dataclass(frozen=True)
class PlaceAnalysis(Total):
    number: int  # counted from 1; 0 for the ground beyond a barrier or a stated distance
    # Its height is always the head's. With a position, its distance is to the nearest antenna.
    given: Place
    position_m: tuple[float, float] | None  # east and north

    holds_antenna: ClassVar[bool] = False  # as an area can

    @property
    def label(self) -> str:
        return self.given.name


def analyze_place(
    site: Site, number: int, antennas: Sequence[AntennaAnalysis], find_cure: CureFinder
) -> PlaceAnalysis:
    place = site.places[number - 1]
    position, feet = position_of(place, site), feet_of(place.height_m)
    if place.floor_height_m is not None:
        feet = place.floor_height_m
        place = place.model_copy(update={"height_m": feet + BODY_HEIGHT_M})
    if position is None:
        stands = [Stand(place.distance_m or 0, feet, place.height_m)] * len(antennas)
    else:
        stands = [Stand.at(position, feet, place.height_m, antenna) for antenna in antennas]
    if place.distance_m is None:
        place = place.model_copy(update={"distance_m": round(min(s.distance_m for s in stands), 2)})
    setting = Setting.of(place, site)
    shares = [share_at(s, setting, a) for s, a in zip(stands, antennas, strict=True)]
    total = total_of(shares, find_cure)
    return PlaceAnalysis(**vars(total), number=number, given=place, position_m=position)


def total_of(shares: Sequence[Share], find_cure: CureFinder | None = None) -> Total:
    fractions = ByTier.of(lambda tier: total_percent(shares, tier) / 100)
    too_close = {each.antenna.unit: each.antenna for each in shares if _is_too_close(each, shares)}
    return Total(
        shares=tuple(shares),
        own_percent=sum_of(shares, Worksheet()),
        category=category(fractions, shares[0].setting.other_percent),
        too_close=tuple(too_close.values()),
        is_bound=any(share.point.is_bound for share in shares),
        find_cure=find_cure,
    )


def sum_of(shares: Sequence[Share], sheet: Worksheet) -> float:
    """The station's part. The sheet also gets its sum with other licensees."""
    shares = governing_shares(shares)
    own, setting = shares[0].percent_of_limit, shares[0].setting
    if shares[1:]:
        terms = {f"p{number}": share.percent_of_limit for number, share in enumerate(shares, 1)}
        own = sheet.work(eq.total_of_shares(len(shares)), **terms)
    if setting.other_percent:
        if setting.tier == "occupational":
            sheet.work(eq.LICENSEES_OCCUPATIONAL, share=setting.other_percent)
        sheet.work(eq.WITH_LICENSEES, share=own, licensees=setting.others_percent_of_limit)
    return own


def _is_too_close(share: Share, shares: Sequence[Share]) -> bool:
    """Where no level can be predicted, or within reach of a feed whose size is not known."""
    radiator, stand = share.antenna.radiator, share.stand
    if stand.distance_m > max(radiator.field.edges_m):
        return False
    center = radiator.mount.center_at(share.point.elevation_deg)
    gap = max(stand.feet_m - center, center - stand.head_m, 0)
    if math.hypot(stand.distance_m, gap) < radiator.field.closest_m:
        return True
    if (with_feed := radiator.with_unknown_feed()) is radiator:
        return False
    guarded = replace(share, point=stand.worst(with_feed))
    others = [each for each in shares if transmit_together(share.antenna, each.antenna)]
    total = guarded.percent_of_limit + total_percent(others)
    return guarded.point.rule == "at_antenna" and total > share.setting.allowed_percent
