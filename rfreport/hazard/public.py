"""The reader's first question: the highest level where the public can be."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from .compliance.verdict import Verdict
from .people.intervals import Overlap
from .people.places import PlaceAnalysis
from .perimeter import Perimeter
from .plan.results import AreaAnalysis


@dataclass(frozen=True)
class PublicLevel:
    percent_of_limit: float  # of the general limit, with other licensees
    where: Literal["place", "area", "interior", "ground", "beam", "antenna"]
    spot: PlaceAnalysis | AreaAnalysis | None = None  # for the first four

    @property
    def name(self) -> str | None:
        return self.spot.inputs.name if self.spot and not self.spot.is_public_ground else None


def highest_public_level(
    perimeter: Perimeter,
    places: Sequence[PlaceAnalysis],
    overlap: Overlap | None,
    verdict: Verdict,
) -> PublicLevel | None:
    """With the required measures in place. None if it hangs on a height that is not stated."""
    spots: list[PlaceAnalysis | AreaAnalysis] = [p for p in places if p.inputs.tier == "general"]
    spots += perimeter.plan.public if perimeter.plan else ()
    spots += filter(None, [perimeter.beyond])
    levels = list(_where_no_measure_keeps_them_out(perimeter, overlap, verdict))
    levels += [PublicLevel(spot.percent_of_limit, _kind_of(spot), spot) for spot in spots]
    return max(levels, key=lambda level: round(level.percent_of_limit, 9), default=None)


def _kind_of(spot: PlaceAnalysis | AreaAnalysis) -> Literal["place", "area", "interior", "ground"]:
    if spot.is_public_ground:
        return "ground"
    if spot.is_interior:
        return "interior"
    return "place" if isinstance(spot, PlaceAnalysis) else "area"


def _where_no_measure_keeps_them_out(
    perimeter: Perimeter, overlap: Overlap | None, verdict: Verdict
) -> Iterator[PublicLevel]:
    levels = [antenna.levels for antenna in perimeter.antennas]
    others = perimeter.site.other_sources_percent

    def lacks(measure: str) -> bool:
        return measure not in verdict.required_measures and not getattr(verdict.declared, measure)

    # With a shutoff, nothing at the antenna gives a person more than the beam does.
    shuts_off = verdict.access_control == "auto_shutoff"
    beams = [each for each in levels if each.governing_field.is_directional]
    if beams and (shuts_off or lacks("beam_path_kept_clear")):
        own = max(100 * each.governing_field.peak_w_m2 / each.limits_w_m2.general for each in beams)
        yield PublicLevel((overlap.percent_of_limit.general if overlap else own) + others, "beam")
    is_open = not verdict.access_control and lacks("restricted_access") and perimeter.is_stated
    for each in levels:
        if is_open or (shuts_off and each not in beams):
            highest = max(region.governing_mw_cm2 for region in each.judged_regions)
            own = 100 * highest / each.limits_mw_cm2.general
            yield PublicLevel(own + others, "antenna")
