"""The exposure categories that occur at a station, their extents, and the signs that they need."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...aliases import with_earlier_names
from ...hazard import Analysis, ByTier, Levels
from ...hazard.people.approach import Approach, widest
from ...hazard.people.intervals import Interval, intervals_of
from .designs import Design, Numbers, with_their_bands

CATEGORIES = (4, 3, 2, 1)


@with_earlier_names
@dataclass(frozen=True)
class Extent:
    """Where one category applies to one antenna design: its regions and a part of its axis."""

    design: Design
    regions: tuple[str, ...]
    interval: Interval | None


@dataclass(frozen=True)
class Control:
    category: int
    extents: tuple[Extent, ...]
    overlap: Interval | None
    places: tuple[str, ...]

    @property
    def whereabouts(self) -> list[str]:
        """A short key for where the category applies, for the summary."""
        regions = {key for extent in self.extents for key in extent.regions}
        intervals = [extent.design.antenna.levels for extent in self.extents if extent.interval]
        in_beam = any(levels.field.is_directional for levels in intervals)
        close = regions - {"near_field", "transition", "far_field"}
        found = {
            "feed": close == {"feed"},
            "antenna": (close and close != {"feed"}) or (intervals and not in_beam),
            "beam": in_beam,
            "overlap": self.overlap and not intervals,
            "places": not self.extents and not self.overlap,
        }
        return [key for key, applies in found.items() if applies]

    @property
    def is_assumed(self) -> bool:
        """Whether the category rests only on an assumption about a feed of unknown size."""
        feeds = (extent.design.antenna.levels.unknown_feed for extent in self.extents)
        return self.whereabouts == ["feed"] and all(feeds)

    @property
    def numbers(self) -> Numbers:
        return Numbers.of(member for extent in self.extents for member in extent.design.members)


@dataclass(frozen=True)
class Sign:
    """One sign. `extent` is None for a category that only the sum of the antennas reaches."""

    control: Control
    extent: Extent | None
    approaches: dict[int, Approach]  # for Categories Two, Three and Four
    half_angle_deg: float | None = None  # of what the sign calls the beam

    @property
    def level(self) -> int:
        """The category whose threshold the sign states. INFORMATION states Category Two's."""
        return max(self.control.category, 2)

    @property
    def farther(self) -> list[int]:
        """The lower categories, which begin farther out and which the sign must also mention."""
        lower = range(self.level - 1, 1, -1)
        return [each for each in lower if self.approaches[each] != self.approaches[self.level]]

    @property
    def closest_m(self) -> ByTier[float]:
        """The closest permitted approach outside the main beam."""
        return ByTier(self.approaches[2].closest_m, self.approaches[3].closest_m)


def controls_of(analysis: Analysis, designs: Sequence[Design]) -> list[Control]:
    intervals = [known_intervals(design.antenna.levels) for design in designs]
    spots = [(place.inputs.name, place.category) for place in analysis.places]
    areas = (*analysis.plan.areas, *analysis.plan.interiors) if analysis.plan else ()
    spots += dict.fromkeys((area.inputs.name, area.category) for area in areas)
    controls = []
    for category in CATEGORIES:
        extents = []
        for design, own in zip(designs, intervals, strict=True):
            regions = design.antenna.levels.accessible_regions
            keys = tuple(region.key for region in regions if region.category == category)
            if (interval := interval_in(own, category)) or keys:
                extents.append(Extent(design, keys, interval))
        overlap = interval_in(analysis.overlap.intervals, category) if analysis.overlap else None
        places = tuple(name for name, own in spots if 1 < own == category)
        if extents or overlap or places:
            controls.append(Control(category, tuple(extents), overlap, places))
    return controls


def signs_of(
    controls: Sequence[Control], designs: Sequence[Design], found: dict[int, dict[int, Approach]]
) -> list[Sign]:
    """The station's signs. `found` is keyed by category, and then by `design_id`."""
    signs = []
    for bands in with_their_bands(designs):  # which have the same distances, and one set of signs
        first = bands[0].antenna
        own = {category: each[first.number] for category, each in found.items()}
        fields = [band.antenna.levels.governing_field for band in bands]
        angle = max((each.half_angle_deg for each in fields if each.is_directional), default=None)
        for control in controls:
            extents = [each for each in control.extents if each.design.antenna.unit == first.unit]
            signs += [Sign(control, extent, own, angle) for extent in extents[:1]]
    of_all = {category: widest(each.values()) for category, each in found.items()}
    return signs + [Sign(control, None, of_all) for control in controls if not control.extents]


def known_intervals(levels: Levels) -> list[Interval]:
    """The category intervals, less the part too near the antenna for a prediction."""
    closest = levels.field.closest_m
    return [replace(each, from_m=max(each.from_m, closest)) for each in intervals_of(levels)]


def interval_in(intervals: Sequence[Interval], category: int) -> Interval | None:
    return next((interval for interval in intervals if interval.category == category), None)
