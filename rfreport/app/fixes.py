"""Each problem in the form's words, with what one click can do: confirm a doubt, or cure it."""

from collections.abc import Iterator
from dataclasses import dataclass

from ..hazard import Analysis, AntennaAnalysis
from ..hazard.people.cures import Cure
from ..hazard.plan.results import lies_on_ground
from ..hazard.reasons import Reason
from ..hazard.remedies import power_keys
from ..hazard.worksheet.rounding import plain
from ..sites import Problem
from ..sites.values.kinds import DOUBTS
from .form.labels import field_label, in_form_words

_LEAST_USABLE_POWER = 0.01  # no link closes 20 dB down, so less is no cure


@dataclass(frozen=True)
class Fix:
    label: str
    values: dict[str, str]  # by field


@dataclass(frozen=True)
class Message:
    problem: Problem
    label: str  # of its field
    text: str
    fixes: list[Fix]


def message_of(problem: Problem, analysis: Analysis | None, antennas: int) -> Message:
    reasons = analysis.verdict.reasons if analysis else ()
    reason = next(
        (r for r in reasons if (r.code, r.message) == (problem.code, problem.message)), None
    )
    text = problem.message
    if problem.code == "unknown-key":  # which is about the file's own words
        return Message(problem, "", text, [])
    label = (
        "" if reason and reason.code not in DOUBTS else field_label(problem.field or "", antennas)
    )
    fixes = list(_fixes(reason, analysis)) if reason and analysis else []
    return Message(problem, label, in_form_words(text), fixes)


def _fixes(reason: Reason, analysis: Analysis) -> Iterator[Fix]:
    if reason.code in DOUBTS:
        codes = "\n".join([*analysis.site.confirmed, reason.code])
        yield Fix("Confirm: it is right as it stands", {"confirmed": codes})
    elif reason.place and reason.place.cure and not reason.place.too_close:
        yield from _cures(reason.place.cure, analysis)
    if reason.code == "barrier-too-close":
        yield Fix(f"Move the barrier out to {reason.value:g} m", {"barrier": f"{reason.value:g} m"})
    if reason.code == "zone-crosses-fence":
        yield from _wider_fence(analysis)


def _cures(cure: Cure, analysis: Analysis) -> Iterator[Fix]:
    antennas = [cure.antenna] if cure.antenna else list(analysis.antennas)
    whose = f" of {cure.antenna.name}" if cure.antenna else " of every antenna"
    whose *= len(analysis.antennas) > 1
    fraction = cure.own_fraction
    powers = {_path(a, k): value for a in antennas for k, value in power_keys(a, fraction).items()}
    amount = next(iter(powers.values())) if cure.antenna else f"{plain(100 * fraction, 4, 'down')}%"
    if fraction >= _LEAST_USABLE_POWER:
        yield Fix(f"Lower the power{whose} to {amount}", powers)
    if cure.antenna and cure.sector:
        sectors = "\n".join(map(str, (*cure.antenna.given.no_transmit, cure.sector)))
        values = {_path(cure.antenna, "no_transmit"): sectors}
        yield Fix(f"Mute the beam{whose} at azimuth {cure.sector}", values)
    if cure.shortens_arc:  # only the user knows which satellites can be given up
        return
    if (low := cure.min_elevation_deg) is not None:
        values = {
            _path(a, "min_elevation"): f"{low:g} deg" for a in antennas if a.radiator.low_deg < low
        }
        yield Fix(f"Raise the lowest elevation{whose} to {low:g}°", values)
    if (high := cure.max_elevation_deg) is not None:
        values = {
            _path(a, "max_elevation"): f"{high:g} deg"
            for a in antennas
            if a.radiator.high_deg > high
        }
        yield Fix(f"Limit the elevation{whose} to {high:g}°", values)


def _wider_fence(analysis: Analysis) -> Iterator[Fix]:
    from ..hazard.plan.shapes import shape_of  # only a plan needs shapely

    plan = analysis.plan
    # A roof cannot be made wider.
    if not plan or not all(lies_on_ground(area.given) for area in plan.controlled):
        return
    depth, values = plan.crossings[0].depth_m, {}
    out = depth + 0.01  # with room for the corners to be rounded to a centimeter
    for area in plan.controlled:
        path, given = f"areas[{area.number - 1}]", area.given
        if given.radius_m:
            values[f"{path}.radius"] = f"{round(given.radius_m + out, 2):g} m"
            continue
        corners = shape_of(given).buffer(out, join_style="mitre").exterior.coords[:-1]
        lines = (f"{round(east, 2) + 0:g} m, {round(north, 2) + 0:g} m" for east, north in corners)
        values[f"{path}.outline"] = "\n".join(lines)
    yield Fix(f"Move the fence out by {depth:g} m", values)


def _path(antenna: AntennaAnalysis, key: str) -> str:
    return f"antennas[{antenna.number - 1}].{key}"
