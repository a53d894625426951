"""The level at a listed place, summed over the antennas."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...sites import Place
from .. import equations as eq
from ..antenna.analysis import AntennaAnalysis
from ..rules.limits import ByTier, category
from ..worksheet.steps import Step, Worksheet
from .cures import Cure, cure_for
from .shares import Share, share_at

RESPONSIBLE_PERCENT = 5  # 47 CFR 1.1307(b)(5)


@dataclass(frozen=True)
class PlaceAnalysis:
    number: int
    given: Place
    shares: tuple[Share, ...]
    percent_of_limit: float
    category: int
    cure: Cure | None
    steps: tuple[Step, ...]

    @property
    def exceeds(self) -> bool:
        return self.percent_of_limit > 100

    @property
    def responsible(self) -> tuple[Share, ...]:
        large = (share for share in self.shares if share.percent_of_limit > RESPONSIBLE_PERCENT)
        return tuple(large) if self.exceeds else ()


def analyze_place(place: Place, number: int, antennas: Sequence[AntennaAnalysis]) -> PlaceAnalysis:
    shares = tuple(share_at(place, antenna) for antenna in antennas)
    sheet = Worksheet()
    total = shares[0].percent_of_limit
    if len(shares) > 1:
        terms = {f"p{share.antenna.number}": share.percent_of_limit for share in shares}
        total = sheet.work(eq.total_of_shares(len(shares)), **terms)
    fractions = ByTier.of(
        lambda tier: sum(
            s.antenna.given.count * s.density_mw_cm2 / s.antenna.levels.limits_mw_cm2[tier]
            for s in shares
        )
    )
    cure = cure_for(place, shares, total, sheet) if total > 100 else None
    return PlaceAnalysis(
        number, place, shares, total, category(fractions), cure, tuple(sheet.steps)
    )
