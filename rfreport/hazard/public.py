"""The highest exposure in publicly accessible areas."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from ..aliases import with_earlier_names
from .compliance.verdict import Verdict
from .people.intervals import Overlap
from .people.places import PlaceAnalysis
from .perimeter import Perimeter
from .plan.results import AreaAnalysis


@with_earlier_names
@dataclass(frozen=True)
class PublicExposure:
    percent_of_limit: float  # of the general population limit, including other sources
    where: Literal["place", "area", "interior", "ground", "beam", "antenna"]
    location: PlaceAnalysis | AreaAnalysis | None = None  # None at a beam or an antenna

    @property
    def name(self) -> str | None:
        return (
            self.location.inputs.name
            if self.location and not self.location.is_public_ground
            else None
        )


def highest_public_exposure(
    perimeter: Perimeter,
    places: Sequence[PlaceAnalysis],
    overlap: Overlap | None,
    verdict: Verdict,
) -> PublicExposure | None:
    """Assumes the required mitigation. None if it depends on a height that is not stated."""
    locations: list[PlaceAnalysis | AreaAnalysis] = [
        p for p in places if p.inputs.tier == "general"
    ]
    locations += perimeter.plan.public if perimeter.plan else ()
    locations += filter(None, [perimeter.beyond])
    exposures = list(_unrestricted_exposures(perimeter, overlap, verdict))
    exposures += [PublicExposure(each.percent_of_limit, _kind_of(each), each) for each in locations]
    return max(exposures, key=lambda each: round(each.percent_of_limit, 9), default=None)


def _kind_of(
    location: PlaceAnalysis | AreaAnalysis,
) -> Literal["place", "area", "interior", "ground"]:
    if location.is_public_ground:
        return "ground"
    if location.is_interior:
        return "interior"
    return "place" if isinstance(location, PlaceAnalysis) else "area"


def _unrestricted_exposures(
    perimeter: Perimeter, overlap: Overlap | None, verdict: Verdict
) -> Iterator[PublicExposure]:
    """The exposure in the beam and at the antenna, where no mitigation measure excludes people."""
    levels = [antenna.levels for antenna in perimeter.antennas]
    others = perimeter.site.other_sources_percent

    def lacks(measure: str) -> bool:
        return measure not in verdict.required_measures and not getattr(verdict.declared, measure)

    # With an automatic shutoff, exposure at the antenna is no higher than in the beam.
    shuts_off = verdict.access_control == "auto_shutoff"
    beams = [each for each in levels if each.governing_field.is_directional]
    if beams and (shuts_off or lacks("beam_path_kept_clear")):
        own = max(100 * each.governing_field.peak_w_m2 / each.limits_w_m2.general for each in beams)
        yield PublicExposure(
            (overlap.percent_of_limit.general if overlap else own) + others, "beam"
        )
    is_open = not verdict.access_control and lacks("restricted_access") and perimeter.is_stated
    for each in levels:
        if is_open or (shuts_off and each not in beams):
            highest = max(region.governing_mw_cm2 for region in each.accessible_regions)
            own = 100 * highest / each.limits_mw_cm2.general
            yield PublicExposure(own + others, "antenna")
