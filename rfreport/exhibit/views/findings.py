"""What the summary and the conclusion say, before it is put into words."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...hazard import Analysis, AntennaAnalysis, ByTier
from .designs import Numbers


@dataclass(frozen=True)
class Over:
    """A region that is over a limit. `basis` is a reading that the region table does not show."""

    key: str
    basis: str  # "", "4P/A", "gain" or "efficiency"


@dataclass(frozen=True)
class Finding:
    """The calculated regions over both limits, and over the general one alone."""

    numbers: Numbers
    type: str
    both: tuple[Over, ...]
    general: tuple[Over, ...]
    is_whole: bool  # nothing was left uncalculated that could be over a limit


@dataclass(frozen=True)
class Summary:
    highest: AntennaAnalysis  # the antenna with the highest calculated level
    is_whole: bool
    safe_distance_m: ByTier[float]  # along a beam; with several, along all laid on one axis
    has_beam: bool


def findings_of(antennas: Sequence[AntennaAnalysis]) -> list[Finding]:
    alike: dict[tuple[str, tuple[Over, ...], tuple[Over, ...], bool], list[AntennaAnalysis]] = {}
    for antenna in antennas:
        key = (antenna.given.type, _over(antenna, True), _over(antenna, False), _is_whole(antenna))
        alike.setdefault(key, []).append(antenna)
    return [Finding(Numbers.of(members), *key) for key, members in alike.items()]


def summary_of(analysis: Analysis) -> Summary:
    antennas = analysis.antennas
    return Summary(
        highest=max(antennas, key=lambda antenna: antenna.levels.highest_mw_cm2),
        is_whole=all(map(_is_whole, antennas)),
        safe_distance_m=analysis.beam_safe_distance_m,
        has_beam=any(antenna.levels.beam for antenna in antennas),
    )


def _is_whole(antenna: AntennaAnalysis) -> bool:
    feed = antenna.levels.unknown_feed
    return antenna.levels.beam is not None and not (feed and feed.category > 1)


def _over(antenna: AntennaAnalysis, both: bool) -> tuple[Over, ...]:
    levels, found = antenna.levels, []
    for region in levels.judged_regions:
        exceeds, printed = region.governing_exceeds, levels.regions.get(region.key)
        if printed and exceeds.general and exceeds.occupational == both:
            other = levels.worse.by if levels.worse and region is not printed else "4P/A"
            found.append(Over(region.key, other if exceeds != printed.exceeds else ""))
    return tuple(found)
