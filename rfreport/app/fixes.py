"""Each problem in the form's words, with a button to confirm a review item or apply a remedy."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain

from ..hazard import Analysis
from ..hazard.compliance.confirmations import confirmation_for, unused_confirmations
from ..hazard.compliance.reasons import Reason
from ..hazard.plan.results import lies_on_ground
from ..hazard.remedies.options import RemedyOptions, with_max_elevation, with_min_elevation
from ..hazard.remedies.suggestions import power_keys
from ..hazard.worksheet.rounding import round_up_distance
from ..messages import Audience
from ..messages.reasons import mitigation_missing
from ..messages.remedies import Remedy, options
from ..messages.review_items import REVIEW_ITEMS
from ..sites import Problem
from ..sites.values.confirmations import Confirmation, entries_in
from ..sites.values.units import METERS_PER_FOOT
from .form.labels import FORM, field_label
from .form.lengths import FORM_IN_FEET, is_in_feet

Values = dict[str, str]  # the text to enter in each field, by the path of the field


@dataclass(frozen=True)
class Fix:
    """A button that enters values in the form."""

    label: str
    values: Values  # empty for a remedy that one click cannot apply


@dataclass(frozen=True)
class ShownProblem:
    problem: Problem
    label: str  # the label of its field
    text: str
    fixes: list[Fix]
    blocks_filing: bool


def shown_problem(
    problem: Problem, analysis: Analysis | None, antennas: int, to: Audience = FORM
) -> ShownProblem:
    key = (problem.message, problem.field or "")
    reasons = analysis.verdict.reasons if analysis else ()
    reason = next((each for each in reasons if (each.message, each.field) == key), None)
    # A reason names its own subject, and an unknown key has no field in the form.
    is_unlabeled = problem.code == "unknown-key" or (reason and reason.code not in REVIEW_ITEMS)
    label = "" if is_unlabeled else field_label(problem.field or "", antennas)
    fixes = list(_fixes(reason, analysis, to)) if reason and analysis else []
    if analysis and problem.code == options.code:
        fixes = [_applying(remedy, analysis, to) for remedy in analysis.remedies]
    blocks_filing = problem.severity == "error" or reason is not None
    return ShownProblem(problem, label, problem.text(to), fixes, blocks_filing)


def _fixes(reason: Reason, analysis: Analysis, to: Audience) -> Iterator[Fix]:
    if reason.code in REVIEW_ITEMS:
        yield Fix("Confirm that this is correct", {"confirmed": _confirming(reason, analysis)})
    if reason.code == "separation-too-short" and isinstance(reason.value, float):
        distance = to.at_least(round_up_distance(reason.value, analysis.site.digits))
        yield Fix(f"Increase the separation to {distance}", {"separation": distance})
    if reason.content and reason.content.is_a(mitigation_missing):
        # Each has its own button, since the exhibit states each as a commitment.
        for key in reason.content.parameters["keys"]:
            yield Fix(f"Select {to.key(key)}", {f"mitigation.{key}": "true"})


def _applying(remedy: Remedy, analysis: Analysis, to: Audience) -> Fix:
    """A barrier that was entered in feet stays in feet, whatever the station's unit."""
    if remedy.code == "move-barrier" and is_in_feet(analysis.site.barrier_m):
        to = FORM_IN_FEET
    return Fix(remedy.command(to), values_for(remedy, analysis, to))


def _confirming(item: Reason, analysis: Analysis) -> str:
    """The new entry replaces one that confirmed an earlier value of the same field."""
    site, new = analysis.site, confirmation_for(item)
    outdated = {
        str(entry)
        for entry in unused_confirmations(site, analysis.verdict.confirmed)
        if (entry.code, entry.field) == (new.code, new.field)
    }
    return "\n".join([*(text for text in site.confirmed if text not in outdated), str(new)])


def listed_confirmations(text: str) -> Iterator[Fix]:
    """For each entry of `confirmed`, a description and the values that remove the entry."""
    entries = entries_in(text)
    for written in entries:
        entry = Confirmation.parse(written)
        scope = f"{field_label(entry.field, 0)}: {entry.value}" if entry.field else "for any value"
        others = "\n".join(each for each in entries if each != written)
        yield Fix(f"{REVIEW_ITEMS.get(entry.code, written)} ({scope})", {"confirmed": others})


def values_for(remedy: Remedy, analysis: Analysis, to: Audience = FORM) -> Values:
    """The form values that apply the remedy, or none if one click cannot apply it."""
    if remedy.code == "move-barrier":
        return {"barrier": to.at_least(remedy.change.parameters["distance_m"])}
    if remedy.code == "move-fence":
        return _wider_fence(analysis, to)
    assert analysis.remedy_search.remedy
    return _antenna_values(remedy, analysis.remedy_search.remedy, analysis)


def _antenna_values(remedy: Remedy, options: RemedyOptions, analysis: Analysis) -> Values:
    is_for_all = remedy.code == "reduce-all-power"
    antennas = analysis.antennas if is_for_all else options.affected
    low, high = options.min_elevation_deg, options.max_elevation_deg
    match remedy.code:
        case "reduce-power" | "reduce-all-power":
            fraction = options.power_fraction if is_for_all else options.own_fraction
            return {
                a.field(key): value
                for a in antennas
                for key, value in power_keys(a, fraction, analysis.site.digits).items()
            }
        case "inhibit-transmission":
            zones = (*antennas[0].inputs.no_transmit, options.sector)
            return {antennas[0].field("no_transmit"): "\n".join(map(str, zones))}
        case _ if options.shortens_arc:  # only the user knows which satellites can be given up
            return {}
        case "raise-min-elevation" if low is not None:
            changed = with_min_elevation(antennas, low).values()
            return {a.field("min_elevation"): f"{low:g} deg" for a in changed}
        case "lower-max-elevation" if high is not None:
            changed = with_max_elevation(antennas, high).values()
            return {a.field("max_elevation"): f"{high:g} deg" for a in changed}
    return {}


def _wider_fence(analysis: Analysis, to: Audience) -> Values:
    from ..hazard.plan.fence import widened  # only a plan needs shapely

    plan = analysis.plan
    # A roof cannot be made wider.
    if not plan or not all(lies_on_ground(area.inputs) for area in plan.controlled):
        return {}
    values = {}
    for area in plan.controlled:
        path, wider = f"areas[{area.number - 1}]", widened(area.inputs, plan.crossings[0].depth_m)
        lengths = (area.inputs.radius_m, *chain(*area.inputs.outline or ()))
        in_feet = to is FORM_IN_FEET or is_in_feet(*lengths)
        if wider.outline:
            lines = (", ".join(_length(each, in_feet) for each in at) for at in wider.outline)
            values[f"{path}.outline"] = "\n".join(lines)
        else:
            values[f"{path}.radius"] = _length(wider.radius_m or 0, in_feet)
    return values


def _length(meters: float, in_feet: bool) -> str:
    """A widened fence has enough margin to be rounded to a hundredth of a foot."""
    return f"{round(meters / METERS_PER_FOOT, 2) + 0:.10g} ft" if in_feet else f"{meters:.10g} m"
