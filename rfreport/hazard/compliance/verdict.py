"""The compliance finding. Every rule that decides it is here, in this order.

1. The site's category is the highest category of any region or location.
2. The category and the main beams determine the required mitigation measures, which differ between
   an attended site and a terminal.
3. Each of these is a reason to withhold compliance: a missing mitigation measure; an evaluation
   point, area, building or public ground that exceeds its limit; a barrier that is too close; a
   terminal that is mounted too low; a cell that was not read; an unconfirmed review item.
4. The station is ready to file if there is no such reason.

A mobile device has no fixed surroundings, so only its label and its separation are assessed.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ...aliases import with_earlier_names
from ...messages.devices import label_gives
from ...messages.reasons import mitigation_missing
from ...messages.review_items import mitigation_not_in_place
from ...sites import Mitigation
from ..device import Separation, separation_of, separation_reasons
from ..installation import Installation
from ..people.intervals import Overlap
from ..people.places import PlaceAnalysis
from ..perimeter import Perimeter
from ..rules.limits import ByTier, category, measures_for
from ..worksheet.rounding import round_up_distance
from .access import restricts_access, short_distances
from .confirmations import split_confirmed
from .reasons import (
    EvaluatedLocation,
    Reason,
    area_reasons,
    barrier_reasons,
    missing_reason,
    mounting_reasons,
    place_reasons,
    unread_reasons,
)
from .review_items import review_items_of

_POWER_OFF = "power_off_for_maintenance"


@with_earlier_names
@dataclass(frozen=True)
class Verdict:
    """The compliance finding for a site.

    Attributes
    ----------
    category : int
        The highest exposure category of 47 CFR 1.1307(b)(4), from 1 to 4.
    required_measures, missing_measures : tuple of str
        The keys under `mitigation` that are required, and those of them that are not set.
    reasons : tuple of Reason
        Why the station is not ready to file. It is empty if the station is ready.
    confirmed : tuple of Reason
        The review items that the site file confirms.
    declared : Mitigation
        The mitigation measures that the exhibit may state as facts.
    access_control : str or None
        The key of the required measure that keeps people from the antenna.
    unmet : tuple of Reason
        Why a declared `mounted_out_of_reach` is not met, if compliance does not rely on it.
    has_hazard : bool
        Whether the exposure requires a measure, as opposed to a rule that applies at any power.
    separation : Separation or None
        The separation distances of a mobile device.
    """

    category: int
    required_measures: tuple[str, ...]
    missing_measures: tuple[str, ...]
    reasons: tuple[Reason, ...]
    confirmed: tuple[Reason, ...]
    declared: Mitigation
    access_control: str | None = None
    unmet: tuple[Reason, ...] = ()
    has_hazard: bool = False
    separation: Separation | None = None

    @property
    def ready_to_file(self) -> bool:
        return not self.reasons


def assess_compliance(
    perimeter: Perimeter,
    overlap: Overlap | None,
    places: Sequence[PlaceAnalysis],
    installations: Mapping[int, Installation],
) -> Verdict:
    site, antennas, plan = perimeter.site, perimeter.antennas, perimeter.plan

    # 1. An antenna's own category already allows for a feed of unknown size, and for a gain and an
    # efficiency that disagree. Beams may overlap, so their sum counts as well.
    together = ByTier.of(lambda tier: overlap.percent_of_limit[tier] / 100 if overlap else 0.0)
    of_beams = category(together, site.other_sources_percent)
    highest = max(
        of_beams,
        *(antenna.levels.category for antenna in antennas),
        *(place.category for place in places),
        *(area.category for area in ((*plan.areas, *plan.interiors) if plan else ())),
    )
    if site.station_kind.is_carried:
        return _assess_device(perimeter, overlap, highest)

    # 2. Access must also be controlled where the power density cannot be calculated, and where only
    # the sum of several antennas exceeds the limit.
    beam_exceeds = of_beams > 1 or any(antenna.levels.beam_exceeds for antenna in antennas)
    exceeds = highest > 1 or bool(overlap and not perimeter.is_drawn and perimeter.safe_distance_m)
    access_control = None
    if exceeds or any(antenna.levels.field.closest_m for antenna in antennas):
        access_control = _access_control(perimeter, beam_exceeds)
    if site.station_kind.is_attended:
        required = list(measures_for(highest))
    else:
        required = ["label", "professional_installation", _POWER_OFF] * exceeds
    if any(antenna.levels.exceeds_inside_radome for antenna in antennas):
        required += [_POWER_OFF] * (_POWER_OFF not in required)
    required += [access_control] if access_control and access_control not in required else []
    required += ["beam_path_kept_clear"] * beam_exceeds
    has_hazard = bool(required)
    # 47 CFR 25.228(d) asks this of every terminal in motion, whatever its power.
    if site.station_kind.is_in_motion and "professional_installation" not in required:
        required.append("professional_installation")
    missing = tuple(key for key in required if not getattr(site.mitigation, key))

    # 3. An occupational area that contains an antenna has no limit, and is controlled by zone. A
    # review item is a reason until its input is corrected or it is listed under `confirmed`.
    limited: list[EvaluatedLocation] = [*places, *(plan.limited if plan else ())]
    is_mounted = access_control == "mounted_out_of_reach"
    installed = perimeter.as_installed(installations) if is_mounted else perimeter
    items = list(review_items_of(installed, limited))
    items += short_distances(perimeter, overlap) if access_control == "restricted_access" else ()
    open_items, confirmed = split_confirmed(site, items)
    reasons = [*(reason for place in places for reason in place_reasons(place)), *open_items]
    if plan:
        reasons += [reason for area in plan.limited for reason in area_reasons(area, plan, site)]
    reasons += [*barrier_reasons(perimeter), *unread_reasons(site)]
    is_declared = access_control and site.mitigation.mounted_out_of_reach
    too_low = tuple(mounting_reasons(perimeter, installations)) if is_declared else ()
    reasons += too_low if is_mounted else ()
    reasons += [missing_reason(perimeter, missing, installations)] if missing else []
    return Verdict(
        category=highest,
        required_measures=tuple(required),
        missing_measures=missing,
        reasons=tuple(reasons),
        confirmed=tuple(confirmed),
        declared=_declared(perimeter, open_items, bool(too_low)),
        access_control=access_control,
        has_hazard=has_hazard,
        unmet=() if is_mounted else too_low,
    )


def _assess_device(perimeter: Perimeter, overlap: Overlap | None, highest: int) -> Verdict:
    site = perimeter.site
    separation = separation_of(site, perimeter.antennas, overlap)
    required = ("label",) if separation.needs_label else ()
    missing = () if site.mitigation.label else required
    open_items, confirmed = split_confirmed(site, review_items_of(perimeter, ()))
    reasons = [*separation_reasons(site, separation), *open_items, *unread_reasons(site)]
    if missing:
        hint = label_gives(round_up_distance(separation.required_m, site.digits))
        reasons.append(Reason.of(mitigation_missing(missing, hint, ()), "mitigation"))
    return Verdict(
        category=highest,
        required_measures=required,
        missing_measures=missing,
        reasons=tuple(reasons),
        confirmed=tuple(confirmed),
        declared=_declared(perimeter, open_items, is_too_low=False),
        has_hazard=bool(required),
        separation=separation,
    )


def _access_control(perimeter: Perimeter, beam_exceeds: bool) -> str:
    """Choose the measure. A shutoff senses a person at the feed, but not far along the beam."""
    site = perimeter.site
    if site.station_kind.is_attended or restricts_access(perimeter):
        return "restricted_access"
    if site.mitigation.auto_shutoff and not beam_exceeds:
        return "auto_shutoff"
    return "mounted_out_of_reach"


def _declared(perimeter: Perimeter, open_items: Sequence[Reason], is_too_low: bool) -> Mitigation:
    site = perimeter.site
    denied = {item.value for item in open_items if item.code == mitigation_not_in_place.code}
    measures, access = site.mitigation, site.mitigation.restricted_access
    void = [*site.foreign_measures, *["mounted_out_of_reach"] * is_too_low]
    if not restricts_access(perimeter) or (isinstance(access, str) and access in denied):
        void.append("restricted_access")
    other = tuple(text for text in measures.other if text not in denied)
    return measures.model_copy(update={"other": other, **dict.fromkeys(void, False)})
