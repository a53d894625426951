"""The site plan in latitudes and longitudes, for the KML template."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from ...hazard import Analysis, AntennaAnalysis
from ...hazard.people.positions import Point, coordinates_of, origin_of
from ...hazard.plan.results import SitePlan
from ...messages import Message
from ...messages import templates as messages
from ...sites import Site
from ..figures.plan import sector_outline


def kml_fault(site: Site) -> Message | None:
    if site.station_kind.is_in_motion:
        return messages.kml_in_motion()
    if origin_of(site) is None:
        return messages.kml_without_coordinates()
    if not all(antenna.has_mounting_height for antenna in site.antennas):
        return messages.kml_without_heights()
    return None


@dataclass
class Earth:
    analysis: Analysis

    @cached_property
    def plan(self) -> SitePlan:
        """A site with no positions still has zones, about its origin."""
        from ...hazard.plan.survey import survey

        return self.analysis.plan or survey(self.analysis.site, self.analysis.antennas)

    def coordinates(self, points: Iterable[Point], height_m: float = 0) -> str:
        origin = origin_of(self.analysis.site)
        assert origin
        pairs = (coordinates_of(point, origin) for point in points)
        return " ".join(f"{east:.8f},{north:.8f},{max(height_m, 0):g}" for north, east in pairs)

    def sector(self, antenna: AntennaAnalysis) -> list[Point]:
        size = antenna.levels.beam.diameter_m if antenna.levels.beam else 1
        return sector_outline(antenna.position_m, antenna.azimuths, 1.5 * size)
