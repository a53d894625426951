"""The warnings and the advice that need the whole site."""

from collections.abc import Sequence

from ..sites import Place, Problem, Site
from ..sites.model import keys_of
from ..sites.problems import advice, warning
from ..sites.values.coordinates import is_unsigned
from ..sites.values.units import Typed
from .antenna.analysis import AntennaAnalysis
from .antenna.crosschecks import ignored_remark, mismatch_warning
from .verdict import Verdict


def site_problems(
    site: Site, antennas: Sequence[AntennaAnalysis], verdict: Verdict, earlier: Sequence[Problem]
) -> list[Problem]:
    """`earlier` comes back too, less what a confirmed doubt has answered."""
    answered = {doubt.field for doubt in verdict.confirmed}
    problems = [p for p in earlier if not (p.code == "implausible-gain" and p.field in answered)]
    for index, antenna in enumerate(antennas):
        found = mismatch_warning(antenna.levels, antenna.verdicts_in_doubt)
        problems += [problem.under(f"antennas[{index}]") for problem in found]
    problems += [warning(reason.code, reason.message, reason.field) for reason in verdict.reasons]
    for code in sorted(set(site.confirmed) - {doubt.code for doubt in verdict.confirmed}):
        message = (
            f"{code} is confirmed, but nothing raises it. Remove it, or it will hide a later slip."
        )
        problems.append(advice("unused-confirmation", message, "confirmed"))
    for index, place in enumerate(site.places):
        for key, attribute in keys_of(Place).items():
            if isinstance(value := getattr(place, attribute), Typed) and value.remark:
                problems.append(ignored_remark(value.remark, f"places[{index}].{key}"))
    if site.longitude_deg and is_unsigned(site.longitude_deg):
        message = (
            "With no W and no minus sign, this puts the station in the eastern hemisphere. For the "
            "Americas add W; if east is right, add E."
        )
        problems.append(advice("unsigned-longitude", message, "longitude"))
    surfaces = sum(
        a.given.count * a.levels.highest_mw_cm2 / a.levels.limits_mw_cm2.general for a in antennas
    )
    if verdict.category == 1 and not site.places and not site.areas and surfaces > 1:
        message = (
            "Each antenna alone is within the limits, and so is the sum of their beams. At a "
            "surface that they share (as on a dual-band dish) the sum may not be. List the nearest "
            "spots under places."
        )
        problems.append(warning("sum-not-evaluated", message, "antennas"))
    return problems
