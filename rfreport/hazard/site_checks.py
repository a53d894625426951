"""The warnings and the advice that need the whole site."""

from collections.abc import Sequence

from ..sites import Problem, Site
from ..sites.problems import advice, warning
from .antenna.analysis import AntennaAnalysis
from .antenna.crosschecks import mismatch_warning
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
    surfaces = sum(
        a.given.count * a.levels.highest_mw_cm2 / a.levels.limits_mw_cm2.general for a in antennas
    )
    if verdict.category == 1 and not site.places and surfaces > 1:
        message = (
            "Each antenna alone is within the limits, and so is the sum of their beams. At a "
            "surface that they share (as on a dual-band dish) the sum may not be. List the nearest "
            "spots under places."
        )
        problems.append(warning("sum-not-evaluated", message, "antennas"))
    return problems
