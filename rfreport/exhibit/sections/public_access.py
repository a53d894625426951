"""The access restriction, and the highest exposure in publicly accessible areas.

The summary, the mitigation measures and the conclusion all state these, so they are decided once.
"""

from dataclasses import dataclass
from typing import Literal

from ...hazard.compliance.reasons import EvaluatedLocation
from ...hazard.public import PublicExposure
from .writer import Writer

Restriction = Literal[
    "shutoff",  # the terminal stops transmitting
    "mounting",  # it is mounted out of reach
    "area",  # a restricted area of the site plan
    "barrier",
    "ground_distance",  # the station must keep the public beyond a calculated distance
    "antenna_distance",  # the same, from the antenna's center
    "none",
]


@dataclass(frozen=True)
class PublicAccess:
    restriction: Restriction
    distance_m: float  # that the restriction must cover; 0 if none is needed
    # The highest exposure in any publicly accessible area. It is None where the exhibit itself
    # calculated the boundary, since the exposure there only restates the limit.
    highest: PublicExposure | None
    # The ground, if its boundary is a fact about the site.
    ground: EvaluatedLocation | None
    # Of the evaluation points and areas that are open to the public.
    highest_listed: EvaluatedLocation | None


def public_access(w: Writer) -> PublicAccess:
    analysis = w.analysis
    restriction, distance = _restriction(w)
    has_heights = all(antenna.ground for antenna in analysis.antennas)
    is_calculated = {
        "shutoff": analysis.perimeter.is_stated,
        "mounting": not has_heights,
        "ground_distance": analysis.perimeter.is_stated,
        "antenna_distance": not has_heights,
    }.get(restriction, False)
    listed: list[EvaluatedLocation] = [
        *analysis.places,
        *(analysis.plan.public if analysis.plan else ()),
    ]
    public = (
        location
        for location in listed
        if not location.is_public_ground and location.inputs.tier == "general"
    )
    return PublicAccess(
        restriction,
        distance,
        highest=None if is_calculated else analysis.public_level,
        ground=None if is_calculated else analysis.installed.beyond,
        highest_listed=max(public, key=lambda location: location.percent_of_limit, default=None),
    )


def _restriction(w: Writer) -> tuple[Restriction, float]:
    analysis, perimeter = w.analysis, w.analysis.perimeter
    if analysis.verdict.access_control == "auto_shutoff":
        return "shutoff", 0
    if analysis.verdict.access_control == "mounted_out_of_reach":
        return "mounting", 0
    if perimeter.is_drawn:
        return "area", 0
    if w.site.barrier_m:
        return "barrier", perimeter.safe_distance_m or 0
    if perimeter.safe_distance_m:
        return "ground_distance", perimeter.safe_distance_m
    if "restricted_access" in analysis.required_measures:
        return "antenna_distance", w.farthest_approach(2).closest_m
    return "none", 0


def is_higher_in_cabin(w: Writer, access: PublicAccess) -> bool:
    """Whether an occupant away from the listed position is exposed more than anyone listed."""
    listed = access.highest.percent_of_limit if access.highest else 0
    return max(w.cabin_percents.values(), default=0) > listed


def is_only_the_ground(w: Writer, highest: EvaluatedLocation) -> bool:
    """Whether the highest public exposure covers no roof, building or evaluation point."""
    return highest.is_public_ground and not (w.site.places or w.site.areas)


def density_at(location: EvaluatedLocation) -> float:
    """The power density at a location in mW/cm², from this station alone and after shielding."""
    contributions = location.governing
    density = sum(
        contribution.density_mw_cm2 * contribution.antenna.count for contribution in contributions
    )
    percent = sum(contribution.percent_of_limit for contribution in contributions)
    # Where a search ended at an upper bound, the exposure is higher than its contributions.
    return density * location.own_percent / percent if percent else density
