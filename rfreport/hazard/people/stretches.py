"""How far each category reaches along a beam, alone and where beams overlap, and beside it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ...sites import Tier
from .. import equations as eq
from ..antenna.analysis import AntennaAnalysis
from ..antenna.beam import CLOSEST_RANGE_M, Beam, Sight
from ..antenna.levels import Levels
from ..rules.limits import TIERS, ByTier, threshold
from ..worksheet.search import first_where
from ..worksheet.steps import UNRECORDED, Step, Worksheet


@dataclass(frozen=True)
class Stretch:
    """The part of an axis in which one category holds. Category One has no end."""

    category: int
    from_m: float
    to_m: float | None


@dataclass(frozen=True)
class Overlap:
    """Every beam of a site laid on one axis, as 47 CFR 1.1307(b)(5) sums them."""

    percent_of_limit: ByTier[float]  # the sum of the highest levels on the axes
    stretches: tuple[Stretch, ...]
    steps: tuple[Step, ...]

    @property
    def safe_distance_m(self) -> ByTier[float]:
        def start(category: int) -> float:
            return min(each.from_m for each in self.stretches if each.category <= category)

        return ByTier(start(1), start(2))


def stretches_of(levels: Levels) -> tuple[Stretch, ...]:
    field = levels.governing_field

    def reach(tier: Tier, multiple: int) -> float:
        limit = multiple * levels.limits_w_m2[tier]
        return field.safe_distance(limit, tier, UNRECORDED) if field.peak_w_m2 > limit else 0.0

    return _stretches(reach)


def overlap_of(antennas: Sequence[AntennaAnalysis]) -> Overlap | None:
    if sum(antenna.given.count for antenna in antennas) == 1:
        return None
    counts: dict[int, int] = {}
    for antenna in antennas:
        counts[id(antenna.levels)] = counts.get(id(antenna.levels), 0) + antenna.given.count
    unlike = {id(antenna.levels): antenna.levels for antenna in antennas}
    beams = [
        (counts[key], levels.governing_field, levels.limits_w_m2) for key, levels in unlike.items()
    ]
    sheet, percents = Worksheet(), {}
    for tier in TIERS:
        # Each tier's limit is one multiple of the other's at every frequency from 3 MHz up, so
        # the sheet works one of them.
        calculator = sheet if tier == "general" else UNRECORDED
        shares = [
            calculator.work(eq.BEAM_SHARE, n=n, S=field.peak_w_m2, L=limits[tier])
            for n, field, limits in beams
        ]
        terms = {f"p{number}": share for number, share in enumerate(shares, 1)}
        percents[tier] = (
            calculator.work(eq.total_of_shares(len(terms)), **terms) if shares[1:] else shares[0]
        )

    def reach(tier: Tier, multiple: int) -> float:
        def within(range_m: float) -> bool:
            return (
                sum(n * field.highest_beyond(range_m) / limits[tier] for n, field, limits in beams)
                <= multiple
            )

        end = 1.0
        while not within(end):
            end *= 4
        return first_where(within, 0, end)

    return Overlap(ByTier.of(percents.__getitem__), _stretches(reach), tuple(sheet.steps))


def _stretches(reach: Callable[[Tier, int], float]) -> tuple[Stretch, ...]:
    found, start = [], 0.0
    for category in (4, 3, 2):
        if (end := reach(*threshold(category))) > start:
            found.append(Stretch(category, start, end))
            start = end
    return (*found, Stretch(1, start, None))


def beam_half_angle_deg(beam: Beam) -> float:
    """A sign's "beam" is all within this angle of the axis, or within one diameter of it."""
    return max(beam.main_lobe_deg, beam.envelope.from_deg)


def closest_approach_m(levels: Levels, count: int, tier: Tier) -> float:
    """How close to the aperture's center any part of a body may come, outside the beam."""
    field, limit = levels.governing_field, levels.limits_w_m2[tier] / count
    reach = field.safe_distance(limit, tier, UNRECORDED)
    if not isinstance(field, Beam):
        return max(reach, CLOSEST_RANGE_M)
    angle, size = beam_half_angle_deg(field), field.diameter_m

    def within(slant: float) -> bool:
        return field.ceiling(Sight(slant, angle, slant, math.inf, math.inf)) <= limit

    # At the aperture, in the beam's first diameter (which reaches behind it), and under the dish.
    radii = {"near_field": size, "ground": 2 * size}
    close = (
        radii.get(region.key, size / 2)
        for region in levels.judged_regions
        if region.governing_mw_cm2 * count > levels.limits_mw_cm2[tier]
    )
    return max([first_where(within, 0, 1.02 * reach + size), *close])
