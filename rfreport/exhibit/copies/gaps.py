"""What the releases with no stamps did not know, and which of their files could mislead for it."""

from collections.abc import Callable
from typing import NamedTuple

from ...hazard import Analysis
from ...hazard.reasons import Spot
from .corrections import misses_a_correction
from .origin import FIRST, Copy, Release


class Gap(NamedTuple):
    subject: str  # as the warning names it
    known_since: Release
    files: str  # never the letterhead or the style sheet
    applies: Callable[[Analysis], bool]
    entry: str = ""  # of words.html, which misleads only where the user has reworded it


def _has_reason(*codes: str) -> Callable[[Analysis], bool]:
    def applies(analysis: Analysis) -> bool:
        verdict = analysis.verdict
        return any(reason.code in codes for reason in (*verdict.reasons, *verdict.confirmed))

    return applies


def _spots(analysis: Analysis) -> list[Spot]:
    return [*analysis.places, *(analysis.plan.surfaces if analysis.plan else ())]


def _has_shielding(analysis: Analysis) -> bool:
    return any(spot.setting.shielding_db for spot in _spots(analysis))


def _has_other_sources(analysis: Analysis) -> bool:
    return analysis.site.has_other_sources


def _has_feed_distance(analysis: Analysis) -> bool:
    return any(antenna.feed_distance_m for antenna in analysis.site.antennas)


def _has_area_newly_over(analysis: Analysis) -> bool:
    """An occupational one, or the ground around a roof."""
    plan = analysis.plan
    return plan is not None and any(
        area.given.tier == "occupational" or not (area.number or plan.has_fence)
        for area in plan.limited
        if area.cure
    )


def _has_bound(analysis: Analysis) -> bool:
    return any(spot.is_bound for spot in _spots(analysis))


def _has_rule(rule: str) -> Callable[[Analysis], bool]:
    def applies(analysis: Analysis) -> bool:
        spots = (*_spots(analysis), *filter(None, [analysis.perimeter.beyond]))
        return any(share.point.rule == rule for spot in spots for share in spot.shares)

    return applies


_LEVELS_ON_PEOPLE = "conclusion.html places.html plan.html plan.kml"
_GAPS = (
    Gap(
        "one of the reasons in its verdict",
        (0, 2, 0),
        "notices.html",
        _has_reason("barrier-too-close", "duty-cycle-window", "shielded-in-beam", "unread-cell"),
    ),
    Gap("the key shielding", (0, 2, 0), _LEVELS_ON_PEOPLE, _has_shielding),
    Gap(
        "the key other_sources",
        (0, 2, 0),
        f"{_LEVELS_ON_PEOPLE} notices.html parts.html distances.html signs.html",
        _has_other_sources,
    ),
    Gap("the key feed_distance", (0, 2, 0), "parameters.html", _has_feed_distance),
    Gap(
        "the limit on occupational areas and on the ground around a roof",
        (0, 2, 0),
        "plan.html notices.html",
        _has_area_newly_over,
    ),
    Gap("a level that is an upper bound", (0, 2, 0), "calculations.html", _has_bound),
    # The old words put sidelobes in the far field alone, and the feed within D/2.
    Gap("the rule for sidelobes", (0, 2, 0), "words.html", _has_rule("sidelobe"), "sidelobe"),
    Gap("the feed's reach", (0, 2, 0), "words.html", _has_rule("at_antenna"), "at_antenna"),
)


def gap_in(name: str, copy: Copy, analysis: Analysis) -> str | None:
    """What this edited copy could get wrong about the station, if anything."""
    for gap in _GAPS:
        is_concerned = copy.release < gap.known_since and name in gap.files.split()
        if (
            is_concerned
            and (not gap.entry or copy.has_reworded(gap.entry))
            and gap.applies(analysis)
        ):
            return gap.subject
    if copy.release == FIRST and misses_a_correction(name, copy.source, analysis):
        return "a corrected rule"
    return None
