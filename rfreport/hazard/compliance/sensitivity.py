"""Finds the findings that depend on an uncertain gain, efficiency or duty cycle."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...sites import Site, Tier
from ...sites.values.units import W_M2_PER_MW_CM2
from ..antenna.analysis import AntennaAnalysis
from ..antenna.groups import combined, transmitter_count
from ..people.places import Total
from ..rules.limits import allowance


def with_uncertain_sums(
    site: Site, antennas: Sequence[AntennaAnalysis], totals: Sequence[Total]
) -> list[AntennaAnalysis]:
    """Record the sums whose finding depends on whether the gain or the efficiency is right.

    No power density differs between the two cases by more than the ratio of the efficiencies.
    """
    ratios = [_lower_efficiency_ratio(antenna) for antenna in antennas]
    if min(ratios) == 1:
        return list(antennas)
    uncertain = sorted(set(_changed_sums(site, antennas, totals, ratios)))
    return [
        replace(antenna, uncertain_findings=antenna.uncertain_findings + uncertain)
        if ratio < 1
        else antenna
        for antenna, ratio in zip(antennas, ratios, strict=True)
    ]


def resting_on_duty_cycle(
    site: Site,
    unproven: Sequence[AntennaAnalysis],
    antennas: Sequence[AntennaAnalysis],
    totals: Sequence[Total],
) -> Iterator[AntennaAnalysis]:
    """The antennas in `unproven` that would change a category or a sum at a 100% duty cycle."""
    numbers = {antenna.number for antenna in unproven}
    factors = [1 / a.inputs.duty_cycle if a.number in numbers else 1.0 for a in antennas]
    a_sum_changes = any(_changed_sums(site, antennas, totals, factors))
    categories = (2, 3, 4) if site.station_kind.is_attended else (2,)
    for antenna in unproven:
        levels, factor = antenna.levels, factors[antenna.number - 1]
        thresholds = [levels.threshold_w_m2(each) / W_M2_PER_MW_CM2 for each in categories]
        if a_sum_changes or any(
            region.governing_mw_cm2 <= threshold < region.governing_mw_cm2 * factor
            for region in levels.accessible_regions
            for threshold in thresholds
        ):
            yield antenna


def _lower_efficiency_ratio(antenna: AntennaAnalysis) -> float:
    gain = antenna.levels.gain
    if not (antenna.efficiency_disagrees and gain.efficiency and gain.implied_efficiency):
        return 1.0
    lower, higher = sorted((gain.efficiency, gain.implied_efficiency))
    return lower / higher


def _changed_sums(
    site: Site,
    antennas: Sequence[AntennaAnalysis],
    totals: Sequence[Total],
    factors: Sequence[float],
) -> Iterator[tuple[str, Tier]]:
    """The sums that cross a limit when each antenna's exposure is multiplied by its factor."""

    def crosses(percents: list[float], allowed: float) -> bool:
        scaled = (percent * factor for percent, factor in zip(percents, factors, strict=True))
        return (combined(antennas, percents) > allowed) != (combined(antennas, scaled) > allowed)

    for total in totals:
        percents = [contribution.percent_of_limit for contribution in total.contributions]
        if crosses(percents, total.conditions.allowed_percent):
            yield "places", total.contributions[0].tier
    may_overlap = transmitter_count(antennas) > 1
    for tier in site.tiers if may_overlap else ():
        peaks = [
            100 * a.count * a.levels.governing_field.peak_w_m2 / a.levels.limits_w_m2[tier]
            for a in antennas
        ]
        if crosses(peaks, 100 * allowance(tier, antennas[0].levels.other_percent)):
            yield "overlap", tier
