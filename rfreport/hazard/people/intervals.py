"""How far each category reaches along a beam, alone and where beams overlap."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ...aliases import with_earlier_names
from .. import equations as eq
from ..antenna.analysis import AntennaAnalysis
from ..antenna.groups import combined, counted_designs, governing, transmitter_count
from ..antenna.levels import Levels
from ..rules.limits import TIERS, ByTier
from ..worksheet.search import first_where
from ..worksheet.steps import UNRECORDED, Step, Worksheet


@dataclass(frozen=True)
class Interval:
    """The part of an axis in which one category holds. Category One has no end."""

    category: int
    from_m: float
    to_m: float | None


@with_earlier_names
@dataclass(frozen=True)
class Overlap:
    """Every beam of a site laid on one axis, as 47 CFR 1.1307(b)(5) sums them."""

    percent_of_limit: ByTier[float]  # the sum of the highest levels on the axes
    intervals: tuple[Interval, ...]
    steps: tuple[Step, ...]
    added: tuple[int, ...] = ()  # the numbers of the antennas whose beams the steps add

    @property
    def safe_distance_m(self) -> ByTier[float]:
        def start(category: int) -> float:
            return min(each.from_m for each in self.intervals if each.category <= category)

        return ByTier(start(1), start(2))


def intervals_of(levels: Levels) -> tuple[Interval, ...]:
    field = levels.governing_field

    def reach(category: int) -> float:
        limit = levels.threshold_w_m2(category)
        return field.safe_distance(limit, "", UNRECORDED) if field.peak_w_m2 > limit else 0.0

    return _intervals(reach)


def counted_levels(antennas: Sequence[AntennaAnalysis]) -> list[tuple[int, Levels]]:
    """Like antennas once, with how many there are."""
    firsts, counts = counted_designs(antennas)
    return [(count, first.levels) for first, count in zip(firsts, counts, strict=True)]


def overlap_of(antennas: Sequence[AntennaAnalysis]) -> Overlap | None:
    """None unless several beams can be on at once."""
    if transmitter_count(antennas) == 1:
        return None
    firsts, beams = counted_designs(antennas)[0], counted_levels(antennas)
    sheet, percents, added = Worksheet(), {}, {}
    for tier in TIERS:
        # Each tier's limit is one multiple of the other's at every frequency from 3 MHz up, so
        # the sheet works one of them.
        calculator = sheet if tier == "general" else UNRECORDED
        peaks = [n * each.governing_field.peak_w_m2 / each.limits_w_m2[tier] for n, each in beams]
        added[tier] = governing(firsts, peaks)
        contributions = [
            calculator.work(
                eq.BEAM_CONTRIBUTION,
                n=n,
                S=each.governing_field.peak_w_m2,
                L=each.limits_w_m2[tier],
            )
            for n, each in (beams[index] for index in added[tier])
        ]
        terms = {f"p{number}": contribution for number, contribution in enumerate(contributions, 1)}
        percents[tier] = (
            calculator.work(eq.total_of_contributions(len(terms)), **terms)
            if contributions[1:]
            else contributions[0]
        )

    def reach(category: int) -> float:
        weights = [(n / each.threshold_w_m2(category), each.governing_field) for n, each in beams]

        def within(range_m: float) -> bool:
            parts = (weight * field.highest_beyond(range_m) for weight, field in weights)
            return combined(firsts, parts) <= 1

        end = 1.0
        while not within(end):
            end *= 4
        return first_where(within, 0, end)

    numbers = tuple(firsts[index].number for index in added["general"])
    return Overlap(ByTier.of(percents.__getitem__), _intervals(reach), tuple(sheet.steps), numbers)


def _intervals(reach: Callable[[int], float]) -> tuple[Interval, ...]:
    found, start = [], 0.0
    for category in (4, 3, 2):
        if (end := reach(category)) > start:
            found.append(Interval(category, start, end))
            start = end
    return (*found, Interval(1, start, None))
