"""Which verdicts would change if an input were read another way."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..sites import Problem, Tier
from ..sites.problems import warning
from .antenna.analysis import AntennaAnalysis
from .people.places import Total
from .rules.limits import CATEGORY_FOUR_FACTOR, TIERS


def with_verdicts_in_doubt(
    antennas: Sequence[AntennaAnalysis], totals: Sequence[Total]
) -> list[AntennaAnalysis]:
    """Add the sums that are over a limit by the worse of gain and efficiency, and may not be by
    the other. No level differs between the two by more than their ratio."""
    ratios = [_milder_ratio(antenna) for antenna in antennas]
    if min(ratios) == 1:
        return list(antennas)
    hanging = sorted(set(_changed_sums(antennas, totals, ratios)))
    return [
        replace(antenna, verdicts_in_doubt=antenna.verdicts_in_doubt + hanging)
        if ratio < 1
        else antenna
        for antenna, ratio in zip(antennas, ratios, strict=True)
    ]


def duty_cycle_warnings(
    antennas: Sequence[AntennaAnalysis], totals: Sequence[Total]
) -> Iterator[Problem]:
    unproven = [
        a for a in antennas if a.given.duty_cycle < 1 and not a.given.longest_transmission_s
    ]
    if not unproven:
        return
    numbers = {antenna.number for antenna in unproven}
    factors = [1 / a.given.duty_cycle if a.number in numbers else 1.0 for a in antennas]
    a_sum_changes = any(_changed_sums(antennas, totals, factors))
    for antenna in unproven:
        factor = factors[antenna.number - 1]
        regions = antenna.levels.judged_regions
        if a_sum_changes or any(
            region.governing_mw_cm2 <= limit < region.governing_mw_cm2 * factor
            for region in regions
            for limit in (
                region.limits_mw_cm2.general,
                region.limits_mw_cm2.occupational,
                CATEGORY_FOUR_FACTOR * region.limits_mw_cm2.occupational,
            )
        ):
            message = (
                "A verdict depends on this duty cycle, which must hold in every 6 minutes and not "
                "only over a day. Add longest_transmission (such as 40 ms or 3 min)."
            )
            yield warning(
                "duty-cycle-window", message, f"antennas[{antenna.number - 1}].duty_cycle"
            )


def _milder_ratio(antenna: AntennaAnalysis) -> float:
    gain = antenna.levels.gain
    if not (antenna.efficiency_disagrees and gain.efficiency and gain.implied_efficiency):
        return 1.0
    lower, higher = sorted((gain.efficiency, gain.implied_efficiency))
    return lower / higher


def _changed_sums(
    antennas: Sequence[AntennaAnalysis], totals: Sequence[Total], factors: Sequence[float]
) -> Iterator[tuple[str, Tier]]:
    """The sums that cross a limit when each antenna's level is multiplied by its factor."""

    def crosses(percents: list[float]) -> bool:
        scaled = sum(percent * factor for percent, factor in zip(percents, factors, strict=True))
        return (sum(percents) > 100) != (scaled > 100)

    for total in totals:
        if crosses([share.percent_of_limit for share in total.shares]):
            yield "places", total.shares[0].tier
    for tier in TIERS if sum(antenna.given.count for antenna in antennas) > 1 else ():
        peaks = [
            100 * a.given.count * a.levels.governing_field.peak_w_m2 / a.levels.limits_w_m2[tier]
            for a in antennas
        ]
        if crosses(peaks):
            yield "overlap", tier
