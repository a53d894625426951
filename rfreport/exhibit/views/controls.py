"""Each category that occurs, where it holds, and the signs that follow."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...hazard import Analysis, ByTier
from ...hazard.people.stretches import (
    Stretch,
    beam_half_angle_deg,
    closest_approach_m,
    stretches_of,
)
from .designs import Design, Numbers

CATEGORIES = (4, 3, 2, 1)


@dataclass(frozen=True)
class Extent:
    """Where one category holds for one design: in these regions, and on this part of its axis."""

    design: Design
    regions: tuple[str, ...]
    stretch: Stretch | None


@dataclass(frozen=True)
class Control:
    category: int
    extents: tuple[Extent, ...]
    overlap: Stretch | None
    places: tuple[str, ...]

    @property
    def numbers(self) -> Numbers:
        return Numbers.of(member for extent in self.extents for member in extent.design.members)


@dataclass(frozen=True)
class Sign:
    """`extent` is None for a category that only the antennas' sum reaches."""

    control: Control
    extent: Extent | None
    closest_m: ByTier[float] | None = None  # outside the beam
    half_angle_deg: float | None = None  # of what the sign calls the beam


def controls_of(analysis: Analysis, designs: Sequence[Design]) -> list[Control]:
    stretches = [stretches_of(design.antenna.levels) for design in designs]
    spots = [(place.given.name, place.category) for place in analysis.places]
    spots += [
        (area.given.name, area.category) for area in (analysis.plan.areas if analysis.plan else ())
    ]
    controls = []
    for category in CATEGORIES:
        extents = []
        for design, own in zip(designs, stretches, strict=True):
            regions = design.antenna.levels.judged_regions
            keys = tuple(region.key for region in regions if region.category == category)
            if (stretch := stretch_in(own, category)) or keys:
                extents.append(Extent(design, keys, stretch))
        overlap = stretch_in(analysis.overlap.stretches, category) if analysis.overlap else None
        places = tuple(name for name, own in spots if 1 < own == category)
        if extents or overlap or places:
            controls.append(Control(category, tuple(extents), overlap, places))
    return controls


def signs_of(controls: Sequence[Control], designs: Sequence[Design]) -> list[Sign]:
    signs = []
    for design in designs:
        levels, count = design.antenna.levels, design.antenna.given.count
        closest = ByTier(
            *(closest_approach_m(levels, count, tier) for tier in ("general", "occupational"))
        )
        angle = beam_half_angle_deg(levels.beam) if levels.beam else None
        for control in controls:
            signs += [
                Sign(control, each, closest, angle)
                for each in control.extents
                if each.design is design
            ]
    return signs + [Sign(control, None) for control in controls if not control.extents]


def stretch_in(stretches: Sequence[Stretch], category: int) -> Stretch | None:
    return next((stretch for stretch in stretches if stretch.category == category), None)
