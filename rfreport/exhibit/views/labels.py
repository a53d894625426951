"""The label that a terminal carries."""

from dataclasses import dataclass

from ...hazard import Analysis
from ...hazard.people.approach import Approach
from .designs import Design

# The smallest size of antenna in meters, and the width and height in inches that fit on it.
_SIZES = ((0.9, (6, 4)), (0.15, (4, 3)), (0.0, (3, 2)))


@dataclass(frozen=True)
class Label:
    design: Design
    size_in: tuple[int, int]
    category: int  # whose signal word it has
    approach: Approach  # for the general population limit


def label_of(analysis: Analysis, design: Design) -> Label:
    antenna, levels = design.antenna, design.antenna.levels
    room = levels.aperture.smallest_m if levels.aperture else 0.0
    size = next(size for least, size in _SIZES if room >= least)
    if separation := analysis.separation:  # one distance in every direction needs no diagram
        bands = (each for each in analysis.antennas if each.unit == antenna.unit)
        category = max(
            *(each.levels.category for each in bands), 2 if separation.needs_label else 1
        )
        return Label(design, size, category, Approach(0.0, 0.0))
    installation = analysis.installations[antenna.design_id]
    approach, category = installation.approach, max(b.levels.category for b in installation.bands)
    has_regions = bool(approach.along_beam_m or approach.closest_m)
    return Label(design, size, max(category, 2 if has_regions else 1), approach)
