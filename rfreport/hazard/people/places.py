"""The level on a person at a listed place, summed over the antennas."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...sites import Place, Site
from .. import equations as eq
from ..antenna.analysis import AntennaAnalysis
from ..antenna.beam import CLOSEST_RANGE_M
from ..rules.limits import ByTier, category
from ..worksheet.steps import Step, Worksheet
from .body import feet_of
from .cures import Cure, cure_for
from .positions import position_of
from .shares import Share, Stand, share_at

RESPONSIBLE_PERCENT = 5  # 47 CFR 1.1307(b)(5)


@dataclass(frozen=True)
class Total:
    """The sum of every antenna's share on one person."""

    shares: tuple[Share, ...]
    percent_of_limit: float
    category: int
    cure: Cure | None
    steps: tuple[Step, ...]
    # Antennas that the person is so close to that the level cannot be shown to be within the limit.
    too_close: tuple[AntennaAnalysis, ...]

    @property
    def exceeds(self) -> bool:
        return self.percent_of_limit > 100

    @property
    def largest(self) -> Share:
        return max(self.shares, key=lambda share: share.percent_of_limit)

    @property
    def responsible(self) -> tuple[Share, ...]:
        large = (share for share in self.shares if share.percent_of_limit > RESPONSIBLE_PERCENT)
        return tuple(large) if self.exceeds else ()


@dataclass(frozen=True)
class PlaceAnalysis(Total):
    number: int
    given: Place  # if it has a position and no distance, with that to the nearest antenna
    position_m: tuple[float, float] | None  # east and north


def analyze_place(site: Site, number: int, antennas: Sequence[AntennaAnalysis]) -> PlaceAnalysis:
    place = site.places[number - 1]
    position, head = position_of(place, site), place.height_m
    if position is None:
        stands = [Stand.ahead(place.distance_m or 0, head)] * len(antennas)
    else:
        stands = [Stand.at(position, feet_of(head), head, antenna) for antenna in antennas]
    if place.distance_m is None:
        place = place.model_copy(update={"distance_m": round(min(s.distance_m for s in stands), 2)})
    total = total_of(
        [share_at(stand, place.tier, a) for stand, a in zip(stands, antennas, strict=True)]
    )
    return PlaceAnalysis(**vars(total), number=number, given=place, position_m=position)


def total_of(shares: Sequence[Share], with_cure: bool = True) -> Total:
    sheet = Worksheet()
    total = sum_of(shares, sheet)
    fractions = ByTier.of(lambda tier: sum(share.percent_of(tier) for share in shares) / 100)
    cure = cure_for(shares, total, sheet) if total > 100 and with_cure else None
    too_close = tuple(share.antenna for share in shares if _is_too_close(share, total))
    return Total(tuple(shares), total, category(fractions), cure, tuple(sheet.steps), too_close)


def sum_of(shares: Sequence[Share], sheet: Worksheet) -> float:
    if len(shares) == 1:
        return shares[0].percent_of_limit
    terms = {f"p{number}": share.percent_of_limit for number, share in enumerate(shares, 1)}
    return sheet.work(eq.total_of_shares(len(shares)), **terms)


def _is_too_close(share: Share, total: float) -> bool:
    """Within 20 cm of a compact antenna, or within reach of a feed whose size is not known."""
    levels = share.antenna.levels
    if levels.beam is None:
        return share.point.range_m < CLOSEST_RANGE_M
    if not levels.unknown_feed or share.stand.distance_m > levels.beam.diameter_m / 2:
        return False
    guarded = replace(share, point=share.stand.worst(share.antenna.radiator.with_unknown_feed()))
    added = guarded.percent_of_limit - share.percent_of_limit
    return guarded.point.rule == "at_antenna" and total + added > 100
