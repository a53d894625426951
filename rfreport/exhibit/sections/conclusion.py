"""The conclusion: where the limits are exceeded, what prevents exposure there, and the finding."""

from collections.abc import Iterator
from dataclasses import dataclass

from markupsafe import Markup

from ...hazard import Region
from .blocks import joined
from .categories import has_categories
from .margins import bound_under_roof
from .method import has_dominant_other_sources
from .public_access import PublicAccess, is_higher_in_cabin, is_only_the_ground
from .writer import Writer, paragraphs, with_unit

_IN_THE_BEAM = ("near_field", "transition", "far_field")


@dataclass(frozen=True)
class Conclusion:
    paragraph: Markup
    certification: Markup | None
    has_signature: bool


def conclusion(w: Writer, access: PublicAccess) -> Conclusion:
    analysis, site = w.analysis, w.site
    texts = [_where_exceeded(w)]
    if not analysis.ready_to_file:
        texts.append(w.say("not_ready_conclusion"))
    elif analysis.verdict.has_hazard:
        texts += [*_with_measures(w, access), w.say("conclusion_complies")]
    else:
        texts += [*_highest_exposure(w, access), w.say("conclusion_complies")]
    certification = joined(paragraphs([site.certification or ""])) or None
    return Conclusion(joined(texts), certification, bool(site.prepared_by or site.certification))


def _where_exceeded(w: Writer) -> Markup:
    in_beam: list[Region] = []
    at_antenna: list[Region] = []
    assumed: list[Region] = []
    for levels in (antenna.levels for antenna in w.analysis.antennas):
        for region in levels.accessible_regions:
            if region.key == "feed" and levels.unknown_feed:
                assumed.append(region)
            elif region.key in _IN_THE_BEAM and levels.field.is_directional:
                in_beam.append(region)
                at_antenna += [region] * (not levels.beam)  # a Yagi's one value is at its boom
            else:
                at_antenna.append(region)
    beam, antenna, feed = (_limits_exceeded(w, each) for each in (in_beam, at_antenna, assumed))
    if beam and antenna:
        is_higher_at_antenna = beam != antenna and antenna == _all_limits(w)
        name = "exceeded_differently" if is_higher_at_antenna else "exceeded_in_both"
    elif beam or antenna:
        name = "exceeded_in_beam" if beam else "exceeded_at_antenna"
    else:
        name = "not_exceeded"
    in_radome = _exceeded_in_radome(w)
    name = "not_exceeded_outside_radome" if name == "not_exceeded" and in_radome else name
    is_by_sum = not (beam or antenna or feed) and w.analysis.verdict.access_control
    texts = [w.say(name, beam_limits=beam, antenna_limits=antenna, limits=_all_limits(w))]
    texts += [in_radome] if in_radome else []
    overlap = w.analysis.overlap
    if overlap and overlap.safe_distance_m.occupational and beam != _all_limits(w):
        texts.append(w.say("exceeded_where_beams_overlap"))
    if feed and feed != antenna:
        texts.append(w.say("exceeded_at_feed_assumed", limits=feed))
    if is_by_sum and (w.analysis.overlap or w.site.has_other_sources):
        texts.append(w.say("exceeded_by_sum"))
    if not all(each.levels.beam for each in w.analysis.antennas):
        texts.append(w.say("closest_not_evaluated"))
    return joined(texts)


def _exceeded_in_radome(w: Writer) -> Markup | None:
    levels = [antenna.levels for antenna in w.analysis.antennas]
    calculated = [region for each in levels for region in each.regions.values()]
    assumed = [each.unknown_feed for each in levels if each.unknown_feed]
    for name, regions in (("exceeded_in_radome", calculated), ("assumed_in_radome", assumed)):
        if limits := _limits_exceeded(w, [region for region in regions if region.is_enclosed]):
            return w.say(name, limits=limits)
    return None


def _all_limits(w: Writer) -> Markup:
    return w.say("both_limits") if w.site.tiers[1:] else w.limit_name("general")


def _limits_exceeded(w: Writer, regions: list[Region]) -> Markup | None:
    if any(region.governing_exceeds.occupational for region in regions):
        return _all_limits(w)
    if any(region.governing_exceeds.general for region in regions):
        return w.limit_name("general")
    return None


def _with_measures(w: Writer, access: PublicAccess) -> Iterator[Markup]:
    yield w.say(
        "measures_shut_off" if access.restriction == "shutoff" else "measures_prevent_access"
    )
    if access.restriction == "ground_distance":
        yield w.say("complies_beyond_distance", distance=w.distance(access.distance_m))
    elif access.restriction == "mounting" and not access.highest:
        yield w.say("complies_at_mounting_height")
    yield from _highest_exposure(w, access)
    if w.kind.is_attended and w.analysis.category > 2:
        yield w.say("workers_are_protected" + "_by_controls" * has_categories(w))


def _highest_exposure(w: Writer, access: PublicAccess) -> Iterator[Markup]:
    highest, location = access.highest, access.highest_listed
    if highest:
        location = highest.location
        exposure = (
            w.exposure_at(location) if location else w.exposure(highest.percent_of_limit, "general")
        )
        has_others = location.conditions.other_percent if location else w.site.other_sources_percent
        name = "highest_public_as_mounted" if access.restriction == "mounting" else "highest_public"
        if name == "highest_public" and location and is_only_the_ground(w, location):
            name = "highest_public_on_the_ground"
        elif name == "highest_public" and location:
            name = "highest_public_evaluated"
        if is_higher_in_cabin(w, access):
            name = "highest_public_as_listed"
        yield w.say("highest_public_combined" if has_others else name, exposure=exposure)
    elif location:
        name = "highest_listed_combined" if location.conditions.other_percent else "highest_listed"
        yield w.say(name, exposure=w.exposure_at(location), location=w.location(location))
    if location and (decibels := location.conditions.shielding_db):
        yield w.say(
            "highest_allows_for_shielding", attenuation=with_unit(w.fmt.specified(decibels), "dB")
        )
        if bound := bound_under_roof(w, location):
            yield w.say("highest_bounding_case", exposure=w.exposure(bound, location.inputs.tier))
    if w.cabin_exposure:
        yield w.say("highest_in_cabin", exposure=w.cabin_exposure)
    plan = w.analysis.plan
    evaluated = (*w.analysis.places, *(plan.limited if plan else ()))
    if has_dominant_other_sources(w):
        percent = w.fmt.specified(w.site.other_sources_percent)
        yield w.say("other_sources_leave_no_room", percent=percent)
        yield w.say("excess_from_other_sources")
    elif any(each.exceeds for each in evaluated) or (highest and highest.percent_of_limit > 100):
        yield w.say("excess_from_other_sources")
