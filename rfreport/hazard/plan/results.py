"""What a survey of the site plan finds."""

from dataclasses import dataclass

from ...sites import Area, Tier
from ..people.places import Total
from ..people.positions import Point

Ring = tuple[Point, ...]  # its last point is its first
Polygons = tuple[tuple[Ring, ...], ...]  # each an outer ring and then its holes, as in GeoJSON
GROUND = "ground"


@dataclass(frozen=True)
class AreaAnalysis(Total):
    """The sum at an area's worst spot."""

    number: int  # counted from 1; 0 for the ground outside the fence
    given: Area
    position_m: Point
    outline: Ring


@dataclass(frozen=True)
class Zone:
    """It encloses every spot of one surface at which a person is over a tier's limit."""

    tier: Tier
    surface: str  # GROUND, or an area's name
    height_m: float
    polygons: Polygons

    @property
    def bounds_m(self) -> tuple[float, float, float, float]:
        """West, south, east and north."""
        easts, norths = zip(
            *(point for polygon in self.polygons for point in polygon[0]), strict=True
        )
        return min(easts), min(norths), max(easts), max(norths)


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
class SitePlan:
    areas: tuple[AreaAnalysis, ...]
    zones: tuple[Zone, ...]  # only those that are not empty
    outside: AreaAnalysis | None  # None without an occupational area on the ground
    crossings: tuple[Crossing, ...]  # the deepest first
    posts: tuple[Post, ...]

    @property
    def judged(self) -> tuple[AreaAnalysis, ...]:
        """Where the public may be."""
        general = tuple(area for area in self.areas if area.given.tier == "general")
        return (*general, self.outside) if self.outside else general
