"""The zones of every surface, the categories within each occupational area, and the signs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import shapely

from ...sites import Site, Tier
from ..antenna.analysis import AntennaAnalysis
from ..antenna.groups import counted_designs
from ..people.conditions import ExposureConditions
from ..people.intervals import intervals_of, overlap_of
from ..rules.limits import allowance, threshold
from .grid import Bounds, Sources
from .results import GROUND, AreaAnalysis, CategoryPart, Zone, Zoning
from .shapes import Shape, rings_of
from .signs import sign_positions_of
from .zones import MOST_CELLS, MOST_ROUGH_CELLS, zone_within

_ZONE_CATEGORIES: dict[Tier, int] = {"general": 2, "occupational": 3}
_MARGIN_M = 0.002  # more than the rounding of the corners


def search_bounds(antennas: Sequence[AntennaAnalysis], tier: Tier, part: float) -> Bounds:
    """A box outside which even the sum of all main beams is within this fraction of the limit."""
    count = sum(antenna.count for antenna in antennas)
    reach = max(
        a.radiator.field.search_radius_m(part * a.levels.limits_w_m2[tier] / count)
        for a in antennas
    )
    easts, norths = zip(*(antenna.position_m for antenna in antennas), strict=True)
    return min(easts) - reach, min(norths) - reach, max(easts) + reach, max(norths) + reach


@dataclass
class ZoneMapper:
    """Finds and caches the outlines. Each contains one category and all higher ones."""

    site: Site
    antennas: Sequence[AntennaAnalysis]
    areas: Sequence[AreaAnalysis]
    shapes: Sequence[Shape]
    most_cells: int = MOST_CELLS
    _confine: Shape = None
    _found: dict[tuple[int, int], Shape] = field(default_factory=dict)

    @property
    def _open_air(self) -> ExposureConditions:
        return ExposureConditions(
            "general", 0, self.site.other_sources_percent, not self.site.blanket
        )

    def confine_ground_to(self, shape: Shape) -> None:
        self._confine = shape.buffer(_MARGIN_M)

    def on_ground(self, category: int) -> Shape:
        if (0, category) not in self._found:
            tier, multiple = threshold(category)
            part = allowance(tier, self.site.other_sources_percent, multiple)
            within = self._confine or shapely.box(*search_bounds(self.antennas, tier, part))
            within = within if category == 2 else self.on_ground(category - 1)
            self._found[0, category] = self._outline(within, 0, self._open_air, category)
        return self._found[0, category]

    def in_area(self, area: AreaAnalysis, category: int) -> Shape:
        if (area.number, category) not in self._found:
            shape, floor = self.shapes[area.number - 1], area.inputs.height_m
            within = shape.buffer(_MARGIN_M, join_style="mitre")
            if not floor and replace(area.conditions, tier="general") == self._open_air:
                zone = self.on_ground(category).intersection(within)
            else:
                within = within if category == 2 else self.in_area(area, category - 1)
                zone = self._outline(within, floor, area.conditions, category)
            self._found[area.number, category] = zone
        return self._found[area.number, category]

    def _outline(
        self, within: Shape, floor_m: float, conditions: ExposureConditions, category: int
    ) -> Shape:
        if within.is_empty:
            return within
        with_feed = [antenna.radiator.with_unknown_feed() for antenna in self.antennas]
        sources = Sources.of(self.antennas, with_feed, conditions, category)
        return zone_within(within.bounds, sources, floor_m, self.most_cells).intersection(within)

    def rough_zones(self) -> tuple[Zone, ...]:
        rough = replace(self, most_cells=MOST_ROUGH_CELLS, _found={})
        return tuple(zone for zone, _ in rough._zones())

    def _zones(self) -> list[tuple[Zone, Shape]]:
        categories = {tier: _ZONE_CATEGORIES[tier] for tier in self.site.tiers}
        found = [(tier, GROUND, 0.0, self.on_ground(n)) for tier, n in categories.items()]
        for area in self.areas:
            for tier, category in categories.items():
                # An area that the search found compliant must not be marked by an outline's margin.
                is_cleared = category > area.category and not (area.too_close or area.holds_antenna)
                if not is_cleared:
                    shape = self.in_area(area, category)
                    found.append((tier, area.inputs.name, area.inputs.height_m, shape))
        return [
            (Zone(tier, name, floor, rings), shape)
            for tier, name, floor, shape in found
            if (rings := rings_of(shape))
        ]

    def zoning(self) -> Zoning:
        zones, has_signs = self._zones(), "signs" in self.site.station_kind.measures
        return Zoning(
            zones=tuple(zone for zone, _ in zones),
            parts=tuple(part for a in self.areas if a.holds_antenna for part in self._parts(a)),
            sign_positions=tuple(
                sign_positions_of(self.areas, zones, self._categories()) if has_signs else ()
            ),
        )

    def _categories(self) -> set[int]:
        """The categories that occur at the site, each of which has a sign."""
        overlap = overlap_of(self.antennas)
        found = {interval.category for interval in overlap.intervals} if overlap else set()
        for antenna in counted_designs(self.antennas)[0]:
            found |= {each.category for each in antenna.levels.accessible_regions}
            found |= {each.category for each in intervals_of(antenna.levels)}
        return found | {area.category for area in self.areas}

    def _parts(self, area: AreaAnalysis) -> Iterator[CategoryPart]:
        whole, higher = self.shapes[area.number - 1], shapely.Polygon()
        antennas = shapely.multipoints([antenna.position_m for antenna in self.antennas])
        for category in (4, 3, 2, 1):
            at_least = whole if category == 1 else self.in_area(area, category).intersection(whole)
            part, higher = at_least.difference(higher), at_least
            if rings := rings_of(part):
                edge = shapely.get_coordinates(part.segmentize(part.length / 400))
                reach = float(shapely.distance(antennas, shapely.points(edge)).max())
                name, floor = area.inputs.name, area.inputs.height_m
                yield CategoryPart(
                    name, floor, category, rings, part.area, part.area / whole.area, reach
                )
