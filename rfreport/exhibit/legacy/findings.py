"""What the summary and the conclusion say, before it is put into words."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...hazard import Analysis, AntennaAnalysis, ByTier
from ...sites import Tier
from ..views.designs import Numbers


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
    has_beam: bool  # of a dish or a panel
    is_directional: bool  # a Yagi is, too
    closest_m: float  # within this of an antenna, no level is known


def findings_of(antennas: Sequence[AntennaAnalysis], tiers: Sequence[Tier]) -> list[Finding]:
    alike: dict[tuple[str, tuple[Over, ...], tuple[Over, ...], bool], list[AntennaAnalysis]] = {}
    for antenna in antennas:
        both, general = (_over(antenna, each, "occupational" in tiers) for each in (True, False))
        key = (antenna.inputs.type, both, general, _is_whole(antenna))
        alike.setdefault(key, []).append(antenna)
    return [Finding(Numbers.of(members), *key) for key, members in alike.items()]


def summary_of(analysis: Analysis) -> Summary:
    antennas = analysis.antennas
    return Summary(
        highest=max(antennas, key=lambda antenna: antenna.levels.highest_mw_cm2),
        is_whole=all(map(_is_whole, antennas)),
        safe_distance_m=analysis.beam_safe_distance_m,
        has_beam=any(antenna.levels.beam for antenna in antennas),
        is_directional=any(antenna.levels.field.is_directional for antenna in antennas),
        closest_m=min(antenna.levels.field.closest_m for antenna in antennas),
    )


def _is_whole(antenna: AntennaAnalysis) -> bool:
    feed = antenna.levels.unknown_feed
    return antenna.levels.beam is not None and not (feed and feed.category > 1)


def _over(antenna: AntennaAnalysis, both: bool, has_workers: bool) -> tuple[Over, ...]:
    levels, found = antenna.levels, []
    for region in levels.accessible_regions:
        exceeds, printed = region.governing_exceeds, levels.regions.get(region.key)
        if printed and exceeds.general and (exceeds.occupational and has_workers) == both:
            other = (
                levels.conservative.by if levels.conservative and region is not printed else "4P/A"
            )
            differs = exceeds != printed.exceeds if has_workers else not printed.exceeds.general
            found.append(Over(region.key, other if differs else ""))
    return tuple(found)
