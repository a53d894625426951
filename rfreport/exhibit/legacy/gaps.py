"""What the releases with no stamps did not know, and which of their files could mislead for it."""

from collections.abc import Callable
from typing import NamedTuple

from ...hazard import Analysis, AntennaAnalysis
from ...hazard.compliance.reasons import EvaluatedLocation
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


def _spots(analysis: Analysis) -> list[EvaluatedLocation]:
    return [*analysis.places, *(analysis.plan.surfaces if analysis.plan else ())]


def _has_shielding(analysis: Analysis) -> bool:
    return any(spot.conditions.shielding_db for spot in _spots(analysis))


def _has_other_sources(analysis: Analysis) -> bool:
    return analysis.site.has_other_sources


def _has_area_newly_over(analysis: Analysis) -> bool:
    """An occupational one, or the ground around a roof."""
    plan = analysis.plan
    return plan is not None and any(
        area.inputs.tier == "occupational" or not (area.number or plan.has_fence)
        for area in plan.limited
        if area.needs_remedy
    )


def _has_bound(analysis: Analysis) -> bool:
    return any(spot.is_bound for spot in _spots(analysis))


def _has_rule(rule: str) -> Callable[[Analysis], bool]:
    def applies(analysis: Analysis) -> bool:
        spots = (*_spots(analysis), *filter(None, [analysis.perimeter.beyond]))
        return any(share.point.rule == rule for spot in spots for share in spot.contributions)

    return applies


def _has_antenna(fits: Callable[[AntennaAnalysis], object]) -> Callable[[Analysis], bool]:
    return lambda analysis: any(map(fits, analysis.antennas))


def _has_both_heights(antenna: AntennaAnalysis) -> bool:
    return None not in (antenna.inputs.bottom_edge_height_m, antenna.inputs.center_height_m)


_ALL_SENTENCES = (
    "exhibit.html result.html method.html summary.html parameters.html regions.html "
    "conclusion.html ground.html distances.html controls.html clearance.html places.html "
    "plan.html form312.html inputs.html calculations.html parts.html notices.html additions.html "
    "signs.html"
)
_LEVELS_ON_PEOPLE = "conclusion.html places.html plan.html plan.kml"
_GAPS = (
    Gap(
        "a newer reason for withholding compliance",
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
    Gap(
        "the key feed_distance",
        (0, 2, 0),
        "parameters.html",
        _has_antenna(lambda each: each.inputs.feed_distance_m),
    ),
    Gap("terminals", (0, 2, 0), _ALL_SENTENCES, lambda a: not a.site.station_kind.is_attended),
    Gap("the key blanket", (0, 2, 0), _ALL_SENTENCES, lambda a: a.site.blanket),
    Gap(
        "the operator's card", (0, 2, 0), "signs.html", lambda a: a.site.station_kind.is_set_up_anew
    ),
    Gap(
        "Yagis",
        (0, 2, 0),
        _ALL_SENTENCES.removeprefix("exhibit.html"),
        _has_antenna(lambda each: each.inputs.type == "yagi"),
    ),
    Gap(
        "the key max_scan",
        (0, 2, 0),
        "parameters.html inputs.html calculations.html signs.html",
        _has_antenna(lambda each: each.inputs.max_scan_deg),
    ),
    Gap(
        "the key no_transmit",
        (0, 2, 0),
        "clearance.html",
        _has_antenna(lambda each: each.inputs.no_transmit),
    ),
    Gap(
        "a loss that follows from two powers",
        (0, 2, 0),
        "parameters.html inputs.html regions.html",
        _has_antenna(lambda each: each.levels.implied_loss_db),
    ),
    Gap(
        "a bottom edge with a center height",
        (0, 2, 0),
        "inputs.html parts.html calculations.html",
        _has_antenna(_has_both_heights),
    ),
    Gap(
        "the evaluation of occupational areas and of the ground around a roof",
        (0, 2, 0),
        "plan.html notices.html",
        _has_area_newly_over,
    ),
    Gap("an exposure that is an upper bound", (0, 2, 0), "calculations.html", _has_bound),
    # The old words put sidelobes in the far field alone, and the feed within D/2.
    Gap("the rule for sidelobes", (0, 2, 0), "words.html", _has_rule("sidelobe"), "sidelobe"),
    Gap("the feed region", (0, 2, 0), "words.html", _has_rule("at_antenna"), "at_antenna"),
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
