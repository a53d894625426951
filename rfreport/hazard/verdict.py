"""Whether the exhibit may say "complies". Every rule that decides it is here, in order.

1. The category is the highest that any level reaches.
2. The category, and the beams, require measures.
3. Each of these is a reason to withhold: a missing measure; a place, an area or the public ground
   over its limit; a barrier that is too close; a cell that was not read; a doubt that is not
   confirmed.
4. The station is ready to file if there is no reason.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from ..sites import Mitigation
from .antenna.analysis import AntennaAnalysis
from .doubts import doubts_of
from .people.places import PlaceAnalysis
from .people.stretches import Overlap
from .perimeter import Perimeter
from .reasons import Reason, Spot, area_reasons, barrier_reasons, place_reasons, unread_reasons
from .rules.limits import ByTier, category, measures_for


@dataclass(frozen=True)
class Verdict:
    category: int
    required_measures: tuple[str, ...]
    missing_measures: tuple[str, ...]
    reasons: tuple[Reason, ...]
    confirmed: tuple[Reason, ...]  # doubts that the site file answers
    declared: Mitigation  # the measures that the exhibit may state as facts

    @property
    def ready_to_file(self) -> bool:
        return not self.reasons


def judge(
    perimeter: Perimeter, overlap: Overlap | None, places: Sequence[PlaceAnalysis]
) -> Verdict:
    site, antennas, plan = perimeter.site, perimeter.antennas, perimeter.plan

    # 1. An antenna's own category takes in a feed of unknown size and, where the gain and the
    # efficiency disagree, the worse of the two. Beams may overlap, so their sum counts as well.
    together = ByTier.of(lambda tier: overlap.percent_of_limit[tier] / 100 if overlap else 0.0)
    of_beams = category(together, site.other_sources_percent)
    highest = max(
        of_beams,
        *(antenna.levels.category for antenna in antennas),
        *(place.category for place in places),
        *(area.category for area in (plan.areas if plan else ())),
    )

    # 2. People must be kept from what cannot be predicted, and from where only a sum is over.
    required = list(measures_for(highest))
    if not required and (
        any(antenna.levels.field.closest_m for antenna in antennas)
        or (overlap and not perimeter.is_drawn and perimeter.safe_distance_m)
    ):
        required.append("restricted_access")
    if of_beams > 1 or any(antenna.levels.beam_exceeds for antenna in antennas):
        required.append("beam_path_kept_clear")
    missing = tuple(key for key in required if not getattr(site.mitigation, key))

    # 3. An occupational area that holds an antenna has no limit: it is controlled by zone. A doubt
    # stands until its input is fixed or its code is listed under `confirmed`.
    limited: list[Spot] = [*places, *(plan.limited if plan else ())]
    doubts = list(doubts_of(perimeter, limited))
    standing = [doubt for doubt in doubts if doubt.code not in site.confirmed]
    reasons = [*(reason for place in places for reason in place_reasons(place)), *standing]
    if plan:
        reasons += [reason for area in plan.limited for reason in area_reasons(area, plan, site)]
    reasons += [*barrier_reasons(perimeter), *unread_reasons(site)]
    if missing:
        message = (
            "Not ready to file: the levels require measures that are not declared. Once they are "
            f"in place, set these to true under mitigation: {', '.join(missing)}."
        )
        reasons.append(Reason("not-ready-to-file", "mitigation", message + _why(antennas)))
    confirmed = tuple(doubt for doubt in doubts if doubt.code in site.confirmed)
    declared = _without(site.mitigation, {doubt.value for doubt in standing})
    return Verdict(highest, tuple(required), missing, tuple(reasons), confirmed, declared)


def _why(antennas: Sequence[AntennaAnalysis]) -> str:
    """The causes that the table of levels does not show."""
    levels = [antenna.levels for antenna in antennas]
    causes = {
        " With no feed_diameter, the feed is taken to be over the limit.": any(
            each.unknown_feed and each.unknown_feed.category > 1 for each in levels
        ),
        " A compact antenna's first 20 cm are not evaluated, so access must be restricted.": any(
            each.beam is None for each in levels
        ),
        " The beams may overlap, so their levels are summed.": len(antennas) > 1
        or antennas[0].given.count > 1,
        " The level from other_sources counts as well.": bool(levels[0].other_percent),
    }
    return "".join(text for text, applies in causes.items() if applies)


def _without(measures: Mitigation, denied: set[float | str | None]) -> Mitigation:
    access = measures.restricted_access
    return measures.model_copy(
        update={
            "restricted_access": False if isinstance(access, str) and access in denied else access,
            "other": tuple(text for text in measures.other if text not in denied),
        }
    )
