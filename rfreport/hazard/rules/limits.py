"""The exposure limits of 47 CFR 1.1310(e)(1), Table 1, and the categories of 1.1307(b)(4)."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

from ...sites import Tier
from ...sites.values.units import HIGHEST_FREQUENCY_MHZ, Band

T = TypeVar("T")
TIERS: tuple[Tier, Tier] = ("general", "occupational")
CATEGORY_FOUR_FACTOR = 10
OCCUPATIONAL_FACTOR = 5  # the ratio of the two limits, from 3 MHz up
MINOR_PERCENT = 5  # 47 CFR 1.1307(b)(5): a source that contributes no more is exempt


@dataclass(frozen=True)
class ByTier(Generic[T]):
    """A pair of values, one for each MPE limit. It can also be indexed by the tier's name.

    Attributes
    ----------
    general
        The value for the general population/uncontrolled limit.
    occupational
        The value for the occupational/controlled limit.
    """

    general: T
    occupational: T

    def __getitem__(self, tier: Tier) -> T:
        return {"general": self.general, "occupational": self.occupational}[tier]

    @staticmethod
    def of(value: Callable[[Tier], T]) -> "ByTier[T]":
        return ByTier(value("general"), value("occupational"))


AVERAGING_MINUTES = ByTier(general=30, occupational=6)

# Each row has its lowest and highest frequency in MHz, and the limits in mW/cm² at f MHz.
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
    """Look up the MPE limits for a frequency or a range of frequencies.

    Parameters
    ----------
    band : Band
        The transmit frequencies, from 0.3 to 300,000 MHz.

    Returns
    -------
    ByTier of float
        The lowest limits anywhere in the band, in mW/cm². At the edge between two rows of the
        table, the lower limit applies.

    References
    ----------
    47 CFR 1.1310(e)(1), Table 1.
    """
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
    """Convert other sources' percentage of the general population limit to this tier's limit."""
    return other_percent / (OCCUPATIONAL_FACTOR if tier == "occupational" else 1)


def allowance(tier: Tier, other_percent: float, multiple: int = 1) -> float:
    """The fraction of an MPE limit that the station may contribute beside other sources.

    Parameters
    ----------
    tier : {"general", "occupational"}
    other_percent : float
        The exposure from other sources, as a percentage of the general population limit.
    multiple : int
        The multiple of the limit that the sum must not exceed.

    Returns
    -------
    float
        At least 0.05, since a source that contributes 5% or less is exempt.

    References
    ----------
    47 CFR 1.1307(b)(5).
    """
    return max(100 * multiple - others_in(tier, other_percent), MINOR_PERCENT) / 100


def category(fractions: ByTier[float], other_percent: float = 0) -> int:
    """Classify an exposure in one of the FCC's four categories.

    Parameters
    ----------
    fractions : ByTier of float
        The station's own power density as a fraction of each MPE limit.
    other_percent : float
        The exposure from other sources, as a percentage of the general population limit.

    Returns
    -------
    int
        From 1 to 4.

    References
    ----------
    47 CFR 1.1307(b)(4).
    """
    for number in (4, 3, 2):
        tier, multiple = threshold(number)
        if fractions[tier] > allowance(tier, other_percent, multiple):
            return number
    return 1


def threshold(category: int) -> tuple[Tier, int]:
    """The limit, and the multiple of it, above which Category Two, Three or Four begins."""
    multiple = CATEGORY_FOUR_FACTOR if category == 4 else 1
    return "general" if category == 2 else "occupational", multiple


def measures_for(category: int) -> tuple[str, ...]:
    """The keys under `mitigation` that a category requires."""
    measures = ("signs", "restricted_access", "training", "power_off_for_maintenance")
    return measures[: {1: 0, 2: 3}.get(category, 4)]
