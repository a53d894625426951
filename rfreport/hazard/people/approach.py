"""The distances on the signs: how close a person may come before each category begins."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from ..antenna.analysis import AntennaAnalysis
from ..antenna.beam import Beam
from ..antenna.field import BeamCoordinates, Field
from ..antenna.groups import by_unit, combined, counted_designs
from ..worksheet.search import first_where
from .body import JUST_PAST
from .intervals import Overlap, counted_levels, intervals_of, overlap_of


@dataclass(frozen=True)
class Approach:
    """Minimum distances from the antenna's center to any part of the body.

    Attributes
    ----------
    along_beam_m : float
        Along the main beam, or 0 if the beam needs no separate distance.
    closest_m : float
        Outside the main beam or, if `along_beam_m` is 0, in every direction.
    beneath_m : float
        The horizontal radius of a region beneath the reflector that is excluded as well, or 0 if
        `closest_m` is sufficient alone.
    """

    along_beam_m: float
    closest_m: float
    beneath_m: float = 0.0


def widest(found: Collection[Approach]) -> Approach:
    """The distances that are sufficient for every one of the antennas."""
    return Approach(
        max(each.along_beam_m for each in found),
        max(each.closest_m for each in found),
        max(each.beneath_m for each in found),
    )


def approaches(
    antennas: Sequence[AntennaAnalysis], overlap: Overlap | None, category: int
) -> dict[int, Approach]:
    """The distances for a category, by `design_id`. Each allows for the other antennas."""
    if not antennas[0].stands_alone:
        return _together(antennas, overlap, category)
    found: dict[int, Approach] = {}
    for bands in by_unit(counted_designs(antennas)[0]):
        found |= _together(bands, overlap_of(bands), category)
    return found


def approaches_with_region_beneath(
    antennas: Sequence[AntennaAnalysis], overlap: Overlap | None, category: int
) -> dict[int, Approach]:
    """Like `approaches`, but the narrow region beneath a reflector is stated separately.

    A single distance that covered its depth could reach past a barrier at which exposure is low.
    """
    whole = approaches(antennas, overlap, category)
    beams = {antenna.number: antenna.levels.governing_field for antenna in antennas}
    radii = {
        number: beam.diameter_m / 2
        for number, beam in beams.items()
        if isinstance(beam, Beam) and beam.under_dish_w_m2
    }
    if antennas[0].stands_alone or not radii:
        return whole
    around = _together(antennas, overlap, category, counts_region_beneath=False)
    if all(math.isclose(around[n].closest_m, whole[n].closest_m, rel_tol=1e-3) for n in whole):
        return whole
    return {n: replace(each, beneath_m=radii.get(n, 0.0)) for n, each in around.items()}


def _together(
    antennas: Sequence[AntennaAnalysis],
    overlap: Overlap | None,
    category: int,
    counts_region_beneath: bool = True,
) -> dict[int, Approach]:
    firsts = counted_designs(antennas)[0]
    axes = [overlap.intervals] if overlap else [intervals_of(each.levels) for each in firsts]
    reach = max(min(each.from_m for each in axis if each.category < category) for axis in axes)
    sources = [
        (count / levels.threshold_w_m2(category), levels.governing_field.with_unknown_feed())
        for count, levels in counted_levels(antennas)
    ]
    if not counts_region_beneath:
        sources = [
            (weight, replace(field, under_dish_w_m2=0) if isinstance(field, Beam) else field)
            for weight, field in sources
        ]
    in_beam_too = not reach
    end = max(field.search_radius_m(1 / (weight * len(sources))) for weight, field in sources)
    edges = [edge for _, field in sources for edge in field.edges_m]

    def alone(weight: float, field: Field) -> float:
        return first_where(
            lambda r: weight * _upper_bound_beyond(field, r, in_beam_too) <= 1,
            field.closest_m,
            end,
            edges,
        )

    # The bands of one antenna get one distance, which is the longest that any of them needs.
    longest: dict[int, float] = {}
    for first, source in zip(firsts, sources, strict=True):
        radome = first.levels.radome_keep_out_m(first.levels.threshold_w_m2(category))
        longest[first.unit] = max(longest.get(first.unit, 0.0), alone(*source), radome)
    own = [longest[first.unit] for first in firsts]

    def within(distance: float) -> bool:
        each = zip(sources, own, strict=True)
        parts = (w * _upper_bound_beyond(f, max(r, distance), in_beam_too) for (w, f), r in each)
        return combined(firsts, parts) <= 1

    shared = first_where(within, 0, end, edges)
    numbers = [antenna.number for antenna in firsts]
    found: dict[int, Approach] = {}
    for number, (_, field), distance in zip(numbers, sources, own, strict=True):
        closest = max(distance, shared)
        along = max(reach, closest) if reach and field.is_directional else 0.0
        found[number] = Approach(along, closest)
    return found


def _upper_bound_beyond(field: Field, slant_m: float, in_beam_too: bool) -> float:
    slant_m *= JUST_PAST
    anywhere = BeamCoordinates(
        slant_m=slant_m,
        angle_deg=0 if in_beam_too else field.half_angle_deg,
        range_m=math.sqrt(max(slant_m**2 - field.beam_radius_m**2, 0)),
        offset_m=0 if in_beam_too else math.inf,
        across_m=0,
        rise_m=-math.inf,
        farthest_m=math.inf,
        widest_deg=180,
    )
    return field.upper_bound(anywhere)
