"""The conditions at an evaluation point or area: its MPE limit, shielding and other sources."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...aliases import with_earlier_names
from ...sites import Area, Place, Site, Tier
from ..rules.limits import allowance, others_in


@with_earlier_names
@dataclass(frozen=True)
class ExposureConditions:
    tier: Tier = "general"
    shielding_db: float = 0
    other_percent: float = 0  # other sources, as a percentage of the general population limit
    is_summed: bool = True  # false in a blanket license, where antennas are not summed

    @staticmethod
    def of(inputs: Place | Area, site: Site) -> "ExposureConditions":
        own = inputs.other_sources_percent
        others = site.other_sources_percent if own is None else own
        return ExposureConditions(inputs.tier, inputs.shielding_db, others, not site.blanket)

    def combined(self, shares: Sequence[float]) -> float:
        """Kept for programs written against an earlier release. It ignores shared powers."""
        return sum(shares) if self.is_summed else max(shares, default=0.0)

    @property
    def shielding_factor(self) -> float:
        """The fraction of the power density that passes through the shielding."""
        return float(10 ** (-self.shielding_db / 10))

    @property
    def others_percent_of_limit(self) -> float:
        return others_in(self.tier, self.other_percent)

    @property
    def allowed_percent(self) -> float:
        """The percentage of the limit that the station may contribute."""
        return 100 * allowance(self.tier, self.other_percent)
