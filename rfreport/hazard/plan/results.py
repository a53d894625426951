"""The results for a site plan. This module needs neither numpy nor shapely."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, Protocol

from ...aliases import with_earlier_names
from ...messages.buildings import location_label
from ...sites import Area, Tier
from ...sites.values.kinds import MAX_SHIELDING_DB
from ..antenna.analysis import AntennaAnalysis
from ..people.places import RemedyFinder, Total
from ..people.positions import Point

if TYPE_CHECKING:  # only a plan needs numpy and shapely
    from .interiors import Interior
    from .maximum_exposure import Surface

Ring = tuple[Point, ...]  # its last point is its first
Polygons = tuple[tuple[Ring, ...], ...]  # each an outer ring and then its holes, as in GeoJSON
GROUND = "ground"
_HIGHEST_PAD_M = 1.0
LOWEST_ROOF_M = 2.5
MOST_OF_AN_AREA = 0.5
ROOF_DECK_M = 0.1  # the least thickness of a roof


def lies_on_ground(area: Area) -> bool:
    """Whether an area is at ground level. A concrete pad is, and a roof is not."""
    return abs(area.height_m) < _HIGHEST_PAD_M


def is_building(area: Area) -> bool:
    """Whether an area is the roof of an occupied building."""
    return area.height_m >= LOWEST_ROOF_M and area.occupied_below


def is_platform(area: Area) -> bool:
    """Whether an area is high enough to walk under, and has no rooms below."""
    return area.height_m >= LOWEST_ROOF_M and not area.occupied_below


def bounds_of(polygons: Polygons) -> tuple[float, float, float, float]:
    """West, south, east and north."""
    easts, norths = zip(*(point for polygon in polygons for point in polygon[0]), strict=True)
    return min(easts), min(norths), max(easts), max(norths)


@dataclass(frozen=True)
class FencedPart:
    """The part of a public area that lies inside occupational areas, and so is cut out of it.

    Attributes
    ----------
    fences : tuple of str
        The names of those occupational areas.
    fraction : float
        The size of the part as a fraction of the whole public area.
    exposure : AreaAnalysis
        The maximum exposure in the part, evaluated as if the public could enter it.
    """

    fences: tuple[str, ...]
    fraction: float
    exposure: "AreaAnalysis"

    @property
    def is_most_of_area(self) -> bool:
        return self.fraction > MOST_OF_AN_AREA

    @property
    def is_hazardous(self) -> bool:
        """Whether the station could not be filed if the part were public after all."""
        return self.exposure.needs_remedy or bool(self.exposure.too_close)


@with_earlier_names
@dataclass(frozen=True)
class AreaAnalysis(Total):
    """The maximum exposure of a person in an area. It also has the attributes of `Total`.

    Attributes
    ----------
    number : int
        Its position under the site's `areas`, counted from 1.
    inputs : Area
    position_m : (float, float)
        The location of maximum exposure, in meters east and north of the origin.
    outline : Ring
        The corners of the whole area, in the same coordinates.
    holds_antenna : bool
        Whether it is an occupational area that contains an antenna. Such an area has no limit, and
        is controlled by zone.
    excluded : tuple of str
        The names of the occupational areas that are cut out of it.
    interior : InteriorAnalysis or None
        The results inside the building whose roof it is.
    fenced_part : FencedPart or None
        The part that is cut out, if the overlap looks like an input error.
    upper_bound_percent : float
        A percentage of the limit that the station's own exposure exceeds nowhere in the area.
    """

    number: int
    inputs: Area
    position_m: Point
    outline: Ring
    holds_antenna: bool = False
    excluded: tuple[str, ...] = ()
    interior: "InteriorAnalysis | None" = None
    fenced_part: FencedPart | None = None
    upper_bound_percent: float = field(kw_only=True)
    region: "Surface | Interior" = field(kw_only=True, repr=False, compare=False)

    @property
    def label(self) -> str:
        """Its name in a list of locations. A building has the name of its roof."""
        return location_label(self.inputs.name, self.is_interior).text()

    @property
    def needs_remedy(self) -> bool:
        return super().needs_remedy and not self.holds_antenna


@dataclass(frozen=True)
class GroundAnalysis(AreaAnalysis):
    """The public ground of the site plan, which the site file does not list. Its number is 0."""

    is_public_ground: ClassVar[bool] = True


@dataclass(frozen=True)
class InteriorAnalysis(AreaAnalysis):
    """The maximum exposure of a person inside a building.

    `inputs` is the building's roof, with the limit and the shielding that apply indoors.
    """

    region: "Interior" = field(kw_only=True, repr=False, compare=False)

    is_interior: ClassVar[bool] = True

    @property
    def height_m(self) -> float:
        return self.largest.point.height_m

    @property
    def is_in_beam(self) -> bool:
        return self.largest.point.in_main_lobe

    @property
    def sufficient_shielding_db(self) -> float | None:
        """The attenuation that complies. None above 30 dB, or in a beam, which may hit a window."""
        excess_db = 10 * math.log10(self.upper_bound_percent / self.conditions.allowed_percent)
        # The search that verifies this value uses upper bounds, so it needs a small margin.
        needed = math.ceil(10 * (self.conditions.shielding_db + excess_db + 0.02)) / 10
        return None if self.is_in_beam or needed > MAX_SHIELDING_DB else needed


@dataclass(frozen=True)
class Zone:
    """The outline of every point of one surface at which a person's exposure exceeds a limit.

    Attributes
    ----------
    tier : {"general", "occupational"}
        The limit that is exceeded.
    surface : str
        `GROUND`, or the name of an area.
    height_m : float
        The height of that surface above the ground.
    polygons : Polygons
        In meters east and north of the origin. They may be slightly larger than the true zone.
    """

    tier: Tier
    surface: str
    height_m: float
    polygons: Polygons

    @property
    def bounds_m(self) -> tuple[float, float, float, float]:
        return bounds_of(self.polygons)


@dataclass(frozen=True)
class CategoryPart:
    """The part of an occupational area in which one exposure category applies."""

    area: str
    height_m: float
    category: int
    polygons: Polygons
    size_m2: float
    fraction: float  # of the area
    reach_m: float  # from the part's farthest point to the nearest antenna


@dataclass(frozen=True)
class Crossing:
    """A piece of the zone that exceeds the general population limit and lies outside the fence."""

    side: str  # a compass direction, such as "southwest"
    depth_m: float
    position_m: Point  # of its farthest point


@dataclass(frozen=True)
class SignPosition:
    """The position of one sign, with the exposure category that it warns of."""

    category: int
    position_m: Point
    height_m: float


@dataclass(frozen=True)
class Zoning:
    zones: tuple[Zone, ...]  # only those that are not empty
    parts: tuple[CategoryPart, ...]  # by area, the highest category first
    sign_positions: tuple[SignPosition, ...]


class ZoneFinder(Protocol):
    def zoning(self) -> Zoning: ...

    def rough_zones(self) -> tuple[Zone, ...]:
        """The zones from larger cells, which is faster. They still contain the true zones."""


@with_earlier_names
@dataclass(frozen=True)
class SitePlan:
    """The results for the areas, the buildings and the public ground of a site.

    Attributes
    ----------
    areas : tuple of AreaAnalysis
        One for each entry under `areas`.
    outside : AreaAnalysis or None
        The public ground. None unless an occupational area is on the ground or contains an antenna.
    crossings : tuple of Crossing
        Where the limit is exceeded outside the fence, the deepest first.
    setback_m : float
        The distance from the public ground to the nearest antenna.
    has_fence : bool
        Whether a fence bounds the public ground, as opposed to the edge of a roof.
    closed_ground : shapely geometry or None
        The ground that is not public, or is evaluated as a building or a shielded area.
    enclosed_antennas : tuple of (AntennaAnalysis, AreaAnalysis)
        Each antenna that is inside a building, with the highest roof above it.
    """

    areas: tuple[AreaAnalysis, ...]
    outside: AreaAnalysis | None
    crossings: tuple[Crossing, ...]
    setback_m: float
    zone_mapper: ZoneFinder = field(repr=False, compare=False)
    has_fence: bool = False
    closed_ground: Any = field(default=None, repr=False, compare=False)
    enclosed_antennas: tuple[tuple[AntennaAnalysis, AreaAnalysis], ...] = ()

    def with_remedies(self, find_remedy: RemedyFinder) -> "SitePlan":
        def linked(area: AreaAnalysis) -> AreaAnalysis:
            interior = area.interior and replace(area.interior, find_remedy=find_remedy)
            return replace(area, find_remedy=find_remedy, interior=interior)

        outside = self.outside and linked(self.outside)
        return replace(self, areas=tuple(map(linked, self.areas)), outside=outside)

    @cached_property
    def _zoning(self) -> Zoning:
        """This is the slowest result, and the compliance finding does not need it."""
        return self.zone_mapper.zoning()

    @property
    def zones(self) -> tuple[Zone, ...]:
        return self._zoning.zones

    @property
    def sign_positions(self) -> tuple[SignPosition, ...]:
        return self._zoning.sign_positions

    def parts_of(self, area: AreaAnalysis) -> tuple[CategoryPart, ...]:
        return tuple(part for part in self._zoning.parts if part.area == area.inputs.name)

    @property
    def surfaces(self) -> tuple[AreaAnalysis, ...]:
        """The areas, and the public ground."""
        return (*self.areas, self.outside) if self.outside else self.areas

    @property
    def interiors(self) -> tuple[InteriorAnalysis, ...]:
        return tuple(area.interior for area in self.areas if area.interior)

    @property
    def locations(self) -> tuple[AreaAnalysis, ...]:
        """The surfaces, each followed by the interior under it."""
        return tuple(each for area in self.surfaces for each in (area, area.interior) if each)

    @property
    def public_surfaces(self) -> tuple[AreaAnalysis, ...]:
        """The surfaces where the public may be."""
        return tuple(area for area in self.surfaces if area.inputs.tier == "general")

    @property
    def public(self) -> tuple[AreaAnalysis, ...]:
        """The surfaces and the interiors where the public may be."""
        return tuple(area for area in self.locations if area.inputs.tier == "general")

    @property
    def limited(self) -> tuple[AreaAnalysis, ...]:
        """The locations that must be within their limit at every point."""
        return tuple(area for area in self.locations if not area.holds_antenna)

    @property
    def is_fenced_all_round(self) -> bool:
        """Whether the whole boundary is a fence, which unlike the edge of a roof can be moved."""
        return self.has_fence and all(lies_on_ground(area.inputs) for area in self.controlled)

    @property
    def controlled(self) -> tuple[AreaAnalysis, ...]:
        return tuple(area for area in self.areas if area.inputs.tier == "occupational")
