"""The exposure limits of 47 CFR 1.1310(e)(1), Table 1, and the categories of 1.1307(b)(4)."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

from ...sites import Tier
from ...sites.values.units import HIGHEST_FREQUENCY_MHZ, Band

T = TypeVar("T")
TIERS: tuple[Tier, Tier] = ("general", "occupational")
CATEGORY_FOUR_FACTOR = 10
OCCUPATIONAL_FACTOR = 5  # that limit over the general one, from 3 MHz up
MINOR_PERCENT = 5  # 47 CFR 1.1307(b)(5): a source that adds no more is not responsible


@dataclass(frozen=True)
class ByTier(Generic[T]):
    general: T
    occupational: T

    def __getitem__(self, tier: Tier) -> T:
        return {"general": self.general, "occupational": self.occupational}[tier]

    @staticmethod
    def of(value: Callable[[Tier], T]) -> "ByTier[T]":
        return ByTier(value("general"), value("occupational"))


AVERAGING_MINUTES = ByTier(general=30, occupational=6)

# From and to in MHz, and the limits in mW/cm² at f MHz.
_TABLE: tuple[tuple[float, float, Callable[[float], ByTier[float]]], ...] = (
    (0.3, 1.34, lambda f: ByTier(100.0, 100.0)),
    (1.34, 3, lambda f: ByTier(180 / f**2, 100.0)),
    (3, 30, lambda f: ByTier(180 / f**2, 900 / f**2)),
    (30, 300, lambda f: ByTier(0.2, 1.0)),
    (300, 1500, lambda f: ByTier(f / 1500, f / 300)),
    # The table ends at 100 GHz. Extending its last row is our own assumption, and a review item.
    (1500, HIGHEST_FREQUENCY_MHZ, lambda f: ByTier(1.0, 5.0)),
)


def limits_mw_cm2(band: Band) -> ByTier[float]:
    """The lowest limits anywhere in the band; at the edge between two rows, the lower row's."""
    if band.low_mhz < _TABLE[0][0] or band.high_mhz > _TABLE[-1][1]:
        raise ValueError("There is no limit to apply outside 0.3 to 300,000 MHz")
    # Each row only rises or only falls, so its lowest value is at one end of the overlap.
    candidates = [
        row(frequency)
        for low, high, row in _TABLE
        if low <= band.high_mhz and band.low_mhz <= high
        for frequency in (max(low, band.low_mhz), min(high, band.high_mhz))
    ]
    return ByTier.of(lambda tier: min(limits[tier] for limits in candidates))


def others_in(tier: Tier, other_percent: float) -> float:
    """Other licensees' level is given as a percentage of the general limit."""
    return other_percent / (OCCUPATIONAL_FACTOR if tier == "occupational" else 1)


def allowance(tier: Tier, other_percent: float, multiple: int = 1) -> float:
    """The fraction of a limit that other licensees leave, below that multiple of it."""
    return max(100 * multiple - others_in(tier, other_percent), MINOR_PERCENT) / 100


def category(fractions: ByTier[float], other_percent: float = 0) -> int:
    """The category, 1 to 4, of the station's own level given as a fraction of each limit."""
    for number in (4, 3, 2):
        tier, multiple = threshold(number)
        if fractions[tier] > allowance(tier, other_percent, multiple):
            return number
    return 1


def threshold(category: int) -> tuple[Tier, int]:
    """The limit, and the multiple of it, above which Category Two, Three or Four begins."""
    return ("general" if category == 2 else "occupational"), (
        CATEGORY_FOUR_FACTOR if category == 4 else 1
    )


def measures_for(category: int) -> tuple[str, ...]:
    """The keys under `mitigation` that a category requires."""
    measures = ("signs", "restricted_access", "training", "power_off_for_maintenance")
    return measures[: {1: 0, 2: 3}.get(category, 4)]
