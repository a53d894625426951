"""The site plan in latitudes and longitudes, for the KML template."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from ...hazard import Analysis, AntennaAnalysis
from ...hazard.people.positions import Point, coordinates_of, origin_of
from ...hazard.plan.results import Polygons, SitePlan
from ...messages import Message
from ...messages import templates as messages
from ...sites import Site
from ..figures.plan import sector_outline
from .antimeridian import split_line, split_polygon


def kml_fault(site: Site) -> Message | None:
    if site.station_kind.is_in_motion:
        return messages.kml_in_motion()
    if origin_of(site) is None:
        return messages.kml_without_coordinates()
    if not all(antenna.has_mounting_height for antenna in site.antennas):
        return messages.kml_without_heights()
    return None


def _as_text(points: Iterable[Point], height_m: float) -> str:
    return " ".join(f"{east:.8f},{north:.8f},{max(height_m, 0):g}" for east, north in points)


@dataclass
class Earth:
    analysis: Analysis

    @cached_property
    def plan(self) -> SitePlan:
        """The site plan. A site that gives no positions still has zones around its origin."""
        from ...hazard.plan.survey import survey

        return self.analysis.plan or survey(self.analysis.site, self.analysis.antennas)

    def coordinates(self, points: Iterable[Point], height_m: float = 0) -> str:
        """The text of a KML `coordinates` element, for points east and north of the origin."""
        return _as_text(self._degrees(points), height_m)

    def polygons(self, polygons: Polygons, height_m: float) -> list[list[str]]:
        """The coordinates of each polygon's outer ring and holes, split at the 180° meridian."""
        in_degrees = [[self._degrees(ring) for ring in polygon] for polygon in polygons]
        parts = (part for polygon in in_degrees for part in split_polygon(polygon))
        return [[_as_text(ring, height_m) for ring in part] for part in parts]

    def lines(self, points: Iterable[Point]) -> list[str]:
        """The coordinates of a line, split at the 180° meridian."""
        return [_as_text(part, 0) for part in split_line(self._degrees(points))]

    def _degrees(self, points: Iterable[Point]) -> list[Point]:
        """Longitude first, as KML has it."""
        origin = origin_of(self.analysis.site)
        assert origin
        pairs = (coordinates_of(point, origin) for point in points)
        return [(longitude, latitude) for latitude, longitude in pairs]

    def sector(self, antenna: AntennaAnalysis) -> list[Point]:
        size = antenna.levels.beam.diameter_m if antenna.levels.beam else 1
        return sector_outline(antenna.position_m, antenna.azimuths, 1.5 * size)
