"""Why a station is not ready to file. No template can reword these or leave them out."""

import re
from collections.abc import Callable

from markupsafe import Markup

from ...hazard.compliance.reasons import Reason
from ...hazard.plan.results import InteriorAnalysis
from ...messages.schedule_b import roof_not_listed
from .blocks import joined
from .review_items import worded
from .writer import Writer, with_unit

_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.DOTALL)
_START_OF_BODY = re.compile(r"<body\b[^>]*>|\A(?!.*<body)", re.IGNORECASE | re.DOTALL)


def not_ready(w: Writer) -> Markup:
    """Empty for a station that is ready."""
    reasons = [
        REASONS.get(reason.code, _review_item)(w, reason) for reason in w.analysis.verdict.reasons
    ]
    reasons += [_remedies(w)] if w.analysis.reports_remedies else []
    return w.say("not_ready_notice", reasons=reasons) if reasons else Markup()


def with_reasons(html: str, notice: str) -> str:
    """A user's template may have left the notice out. It then opens the first page."""
    if notice in _COMMENT.sub("", html):
        return html
    start = _START_OF_BODY.search(html)
    assert start
    return html[: start.end()] + str(notice) + html[start.end() :]


def _review_item(w: Writer, reason: Reason) -> Markup:
    return worded(w, "reason", reason)


def _missing_measures(w: Writer, reason: Reason) -> Markup:
    measures = [w.say(f"missing_{key}") for key in w.analysis.missing_measures]
    return w.say("reason_not_ready_to_file", measures=measures)


def _over_limit(w: Writer, reason: Reason) -> Markup:
    assert reason.place
    place = reason.place
    finding = w.say("reason_over_limit", location=w.location(place), exposure=w.exposure_at(place))
    return joined([finding, _responsibility(w, reason)])


def _building_over_limit(w: Writer, reason: Reason) -> Markup:
    interior = reason.place
    assert isinstance(interior, InteriorAnalysis)
    finding = w.say(
        "reason_building_in_beam" if interior.is_in_beam else "reason_building_over_limit",
        location=w.location(interior),
        exposure=w.exposure_at(interior),
        height=with_unit(w.fmt.offset(interior.height_m), "m"),
    )
    shielding = None
    if decibels := interior.sufficient_shielding_db:
        shielding = w.say("sufficient_shielding", attenuation=with_unit(f"{decibels:g}", "dB"))
    return joined([finding, shielding, _responsibility(w, reason)])


def _antenna_inside_building(w: Writer, reason: Reason) -> Markup:
    assert reason.antenna and reason.place and isinstance(reason.value, float)
    return w.say(
        "reason_antenna_inside_building",
        antenna=w.antenna(reason.antenna),
        name=reason.place.inputs.name,
        height=w.fmt.specified_length(reason.value),
    )


def _zone_crosses_fence(w: Writer, reason: Reason) -> Markup:
    assert w.analysis.plan
    crossings = [
        w.say("crossing", depth=w.distance(each.depth_m), side=each.side)
        for each in w.analysis.plan.crossings
    ]
    zone = w.say("reason_zone_crosses_fence", crossings=crossings) if crossings else None
    return joined([zone, _over_limit(w, reason)])


def _barrier_too_close(w: Writer, reason: Reason) -> Markup:
    return w.say(
        "reason_barrier_too_close" if w.site.barrier_m else "reason_no_barrier",
        barrier=w.fmt.specified_length(w.site.barrier_m or 0),
        distance=w.distance(w.analysis.ground_safe_distance_m or 0),
    )


def _mounted_too_low(w: Writer, reason: Reason) -> Markup:
    if reason.place:
        return w.say("reason_within_reach", location=w.location(reason.place))
    assert reason.antenna and isinstance(reason.value, float)
    name = "reason_mounted_too_low" if reason.antenna.ground else "reason_mounting_impractical"
    return w.say(name, antenna=w.unit(reason.antenna), height=w.fmt.height(reason.value))


def _not_evaluated(w: Writer, reason: Reason) -> Markup:
    assert reason.antenna and reason.place
    return w.say(
        "reason_feed_within_reach" if reason.antenna.levels.beam else "reason_too_close",
        antenna=w.unit(reason.antenna),
        location=w.location(reason.place),
    )


def _separation(w: Writer, reason: Reason) -> Markup:
    assert isinstance(reason.value, float)
    return w.say(
        f"reason_{reason.code.replace('-', '_')}",
        stated=w.fmt.specified_length(w.site.separation_m or 0),
        required=w.distance(reason.value),
    )


def _unread_cell(w: Writer, reason: Reason) -> Markup:
    if reason.content and reason.content.is_a(roof_not_listed):
        return w.say("reason_roof_not_listed")
    return w.say("reason_unread_cell", field=reason.field.rpartition(".")[2].replace("_", " "))


def _remedies(w: Writer) -> Markup:
    changes = [remedy.clause for remedy in w.analysis.remedies]
    name = "remedies" if changes[1:] else "remedy" if changes else "no_remedy"
    return w.say(name, changes=changes)


def _responsibility(w: Writer, reason: Reason) -> Markup | None:
    assert reason.place
    if reason.place.conditions.other_percent:
        return w.say("environmental_assessment")
    if w.units[1:] and reason.place.responsible:
        antennas = list(dict.fromkeys(w.unit(each.antenna) for each in reason.place.responsible))
        return w.say("responsible_antennas", antennas=antennas)
    return None


REASONS: dict[str, Callable[[Writer, Reason], Markup]] = {
    "not-ready-to-file": _missing_measures,
    "place-over-limit": _over_limit,
    "area-over-limit": _over_limit,
    "building-over-limit": _building_over_limit,
    "antenna-inside-building": _antenna_inside_building,
    "zone-crosses-fence": _zone_crosses_fence,
    "barrier-too-close": _barrier_too_close,
    "mounted-too-low": _mounted_too_low,
    "place-not-evaluated": _not_evaluated,
    "unread-cell": _unread_cell,
    "separation-too-short": _separation,
    "portable-use": _separation,
}
