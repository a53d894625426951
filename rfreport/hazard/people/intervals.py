"""How far each exposure category extends along one main beam, or along several that overlap."""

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
    """The part of an axis in which one category applies. For Category One, `to_m` is None."""

    category: int
    from_m: float
    to_m: float | None


@with_earlier_names
@dataclass(frozen=True)
class Overlap:
    """All main beams of a site, summed as if they lay on one axis (47 CFR 1.1307(b)(5)).

    Attributes
    ----------
    percent_of_limit : ByTier of float
        The sum of the beams' highest on-axis exposures.
    intervals : tuple of Interval
        The categories along the common axis, the nearest first.
    added : tuple of int
        The numbers of the antennas whose beams are summed in `steps`.
    """

    percent_of_limit: ByTier[float]
    intervals: tuple[Interval, ...]
    steps: tuple[Step, ...]
    added: tuple[int, ...] = ()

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
    """The count and the `Levels` of each set of identical antennas."""
    firsts, counts = counted_designs(antennas)
    return [(count, first.levels) for first, count in zip(firsts, counts, strict=True)]


def overlap_of(antennas: Sequence[AntennaAnalysis]) -> Overlap | None:
    """Sum the main beams, or return None unless several can transmit at once."""
    if transmitter_count(antennas) == 1:
        return None
    firsts, beams = counted_designs(antennas)[0], counted_levels(antennas)
    sheet, percents, added = Worksheet(), {}, {}
    for tier in TIERS:
        # From 3 MHz up the two limits have a fixed ratio, so the sheet records only one sum.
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
