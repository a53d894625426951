"""What a survey of the site plan finds."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Protocol

from ...sites import Area, Tier
from ..people.places import Total
from ..people.positions import Point

Ring = tuple[Point, ...]  # its last point is its first
Polygons = tuple[tuple[Ring, ...], ...]  # each an outer ring and then its holes, as in GeoJSON
GROUND = "ground"
_HIGHEST_PAD_M = 1.0


def lies_on_ground(area: Area) -> bool:
    """A concrete pad does, and a roof does not."""
    return abs(area.height_m) < _HIGHEST_PAD_M


def bounds_of(polygons: Polygons) -> tuple[float, float, float, float]:
    """West, south, east and north."""
    easts, norths = zip(*(point for polygon in polygons for point in polygon[0]), strict=True)
    return min(easts), min(norths), max(easts), max(norths)


@dataclass(frozen=True)
class AreaAnalysis(Total):
    """The sum at an area's worst spot."""

    number: int  # counted from 1; 0 for the public ground
    given: Area
    position_m: Point
    outline: Ring
    # An occupational area with an antenna in its footprint is controlled by zone, and has no limit.
    holds_antenna: bool = False

    @property
    def must_be_cured(self) -> bool:
        return super().must_be_cured and not self.holds_antenna


@dataclass(frozen=True)
class Zone:
    """It encloses every spot of one surface at which a person is over a tier's limit."""

    tier: Tier
    surface: str  # GROUND, or an area's name
    height_m: float
    polygons: Polygons

    @property
    def bounds_m(self) -> tuple[float, float, float, float]:
        return bounds_of(self.polygons)


@dataclass(frozen=True)
class CategoryPart:
    """Where one category holds in an occupational area."""

    area: str
    height_m: float
    category: int
    polygons: Polygons
    size_m2: float
    fraction: float  # of the area
    reach_m: float  # of its farthest point, from the nearest antenna


@dataclass(frozen=True)
class Crossing:
    """A piece of the general zone that lies outside the fence."""

    side: str  # of the compass
    depth_m: float
    position_m: Point  # of its farthest point


@dataclass(frozen=True)
class Post:
    """Where a sign goes."""

    category: int
    position_m: Point
    height_m: float


@dataclass(frozen=True)
class Zoning:
    zones: tuple[Zone, ...]  # only those that are not empty
    parts: tuple[CategoryPart, ...]  # by area, the highest category first
    posts: tuple[Post, ...]


class ZoneFinder(Protocol):
    def zoning(self) -> Zoning: ...

    def rough_zones(self) -> tuple[Zone, ...]:
        """From larger cells, and so sooner. They too never fall short of the true zones."""


@dataclass(frozen=True)
class SitePlan:
    areas: tuple[AreaAnalysis, ...]
    # The public ground. None until an occupational area lies on the ground or holds an antenna.
    outside: AreaAnalysis | None
    crossings: tuple[Crossing, ...]  # the deepest first
    setback_m: float  # from the public ground to the nearest antenna
    zoner: ZoneFinder = field(repr=False, compare=False)
    has_fence: bool = False  # as against a roof, which bounds the public ground with no fence

    @cached_property
    def _zoning(self) -> Zoning:
        """The verdict needs none of it, and it takes longer than all the rest."""
        return self.zoner.zoning()

    @property
    def zones(self) -> tuple[Zone, ...]:
        return self._zoning.zones

    @property
    def posts(self) -> tuple[Post, ...]:
        return self._zoning.posts

    def parts_of(self, area: AreaAnalysis) -> tuple[CategoryPart, ...]:
        return tuple(part for part in self._zoning.parts if part.area == area.given.name)

    @property
    def surfaces(self) -> tuple[AreaAnalysis, ...]:
        """The areas, and the public ground."""
        return (*self.areas, self.outside) if self.outside else self.areas

    @property
    def judged(self) -> tuple[AreaAnalysis, ...]:
        """Where the public may be."""
        return tuple(area for area in self.surfaces if area.given.tier == "general")

    @property
    def limited(self) -> tuple[AreaAnalysis, ...]:
        """Those that must be within a limit all over."""
        return tuple(area for area in self.surfaces if not area.holds_antenna)

    @property
    def controlled(self) -> tuple[AreaAnalysis, ...]:
        return tuple(area for area in self.areas if area.given.tier == "occupational")
