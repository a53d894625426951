"""What a side view shows: a vertical section through one antenna, toward the highest exposure."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from ...hazard import Analysis, AntennaAnalysis, PlaceAnalysis
from ...hazard.people.contributions import Contribution
from ...hazard.people.radiator import BODY_HEIGHT_M
from ...hazard.plan.results import AreaAnalysis, lies_on_ground
from .designs import Design

_IN_SECTION_M = 1.0  # an evaluation point this near to the section is drawn in it
_IN_FRONT_M = 1.5


@dataclass(frozen=True)
class Person:
    distance_m: float  # negative behind the antenna
    feet_m: float
    head_m: float
    place: PlaceAnalysis | None = None
    is_indoors: bool = False


@dataclass(frozen=True)
class Floor:
    """The part of an area that the section crosses."""

    area: AreaAnalysis
    from_m: float
    to_m: float

    @property
    def height_m(self) -> float:
        return self.area.inputs.height_m

    @property
    def is_fenced_ground(self) -> bool:
        return self.area.inputs.tier == "occupational" and lies_on_ground(self.area.inputs)


@dataclass(frozen=True)
class Section:
    antenna: AntennaAnalysis
    elevation_deg: float
    people: Sequence[Person]  # the first is the one whom the view must show
    marks: dict[str, float]  # distances on the ground, by the keys of their words
    floors: Sequence[Floor] = ()
    toward: PlaceAnalysis | AreaAnalysis | None = None
    bearing_deg: float | None = None  # None where the site gives no directions
    aside_deg: float = 0  # from the cut to the antenna's nearest azimuth

    @property
    def center_m(self) -> float:
        """The height of the antenna's center."""
        return self.antenna.radiator.mount.center_at(self.elevation_deg)

    @property
    def footing_m(self) -> float:
        """The height of the roof or the ground that the antenna stands on."""
        under = (floor.height_m for floor in self.floors if floor.from_m <= 0 <= floor.to_m)
        return max((height for height in under if height <= self.center_m), default=0)

    @property
    def faces_away(self) -> bool:
        return self.aside_deg > 90

    @property
    def muted_deg(self) -> tuple[float, float] | None:
        """The elevation angles at which transmission is inhibited along the section."""
        antenna, bearing = self.antenna, self.bearing_deg
        if bearing is None or not antenna.azimuths.holds(bearing) or not antenna.inputs.no_transmit:
            return None
        low, high = antenna.pointing.min_elevation_deg, antenna.pointing.max_elevation_deg
        lows = [sweep.low_deg for sweep in antenna.sweeps if sweep.azimuths.holds(bearing)]
        return (low, min(lows, default=high)) if not lows or min(lows) > low else None


def plain_section(antenna: AntennaAnalysis, places: Sequence[PlaceAnalysis]) -> Section:
    """The section at the minimum elevation angle, with a person at the beam clearance distance."""
    assert antenna.ground
    if not antenna.ground.clearances:  # it has no aperture
        safe = antenna.ground.compliance_distance_m
        people = [_on_the_ground(antenna, safe), *_listed(antenna, places, None)]
        return Section(antenna, antenna.radiator.low_deg, people, {"safe": safe} if safe else {})
    row = antenna.ground.clearances[0]
    marks = {} if row.distance_m is None else {"clearance": row.distance_m}
    marks |= {} if marks and row.is_safe else {"safe": row.compliance_distance_m}
    person = _on_the_ground(antenna, row.distance_m)
    return Section(antenna, row.elevation_deg, [person, *_listed(antenna, places, None)], marks)


def section_of(analysis: Analysis, design: Design) -> Section:
    plan, barrier = analysis.plan, analysis.perimeter.at_barrier
    spots: list[PlaceAnalysis | AreaAnalysis] = [*analysis.places, *(plan.limited if plan else ())]
    spots += [barrier] if barrier and (barrier.needs_remedy or not spots) else []
    if not spots:
        return _toward_the_beam(analysis, design.antenna)
    toward = max(spots, key=lambda spot: spot.own_percent / spot.conditions.allowed_percent)
    contribution = max(
        (toward.contributions[member.number - 1] for member in design.members),
        key=lambda each: each.percent_of_limit,
    )
    antenna, observer, point = contribution.antenna, contribution.observer, contribution.point
    bearing = _bearing(contribution) if plan else None
    place = toward if isinstance(toward, PlaceAnalysis) and not toward.is_public_ground else None
    people = [Person(point.distance_m, observer.feet_m, observer.head_m, place)]
    if toward.is_interior:  # the search covered many floors at once
        feet = max(point.height_m - BODY_HEIGHT_M, 0)
        people = [Person(point.distance_m, feet, feet + BODY_HEIGHT_M, is_indoors=True)]
    others = [each for each in analysis.places if each is not place]
    people += _listed(antenna, others, bearing, point.azimuth_offset_deg)
    on_ground = not point.azimuth_offset_deg and not people[0].feet_m
    marks = _marks(analysis, antenna, point.elevation_deg if on_ground else None)
    floors = list(_floors(plan.areas, antenna, bearing)) if plan and bearing is not None else []
    return Section(
        antenna,
        point.elevation_deg,
        people,
        marks,
        floors,
        toward,
        bearing,
        point.azimuth_offset_deg,
    )


def _toward_the_beam(analysis: Analysis, antenna: AntennaAnalysis) -> Section:
    """The section at the elevation angle that needs the longest public distance."""
    assert antenna.ground
    rows, safe = antenna.ground.clearances, antenna.ground.compliance_distance_m
    worst = max(rows, key=lambda row: round(row.compliance_distance_m, 2), default=None)
    elevation = worst.elevation_deg if worst else antenna.radiator.low_deg
    person = _on_the_ground(antenna, safe)
    return Section(antenna, elevation, [person], _marks(analysis, antenna, elevation))


def _on_the_ground(antenna: AntennaAnalysis, distance_m: float | None) -> Person:
    """A section with a person on the ground: just in front, if no limit is exceeded."""
    in_front = max(2 * antenna.radiator.field.beam_radius_m, _IN_FRONT_M)
    return Person(distance_m or in_front, 0, BODY_HEIGHT_M)


def _marks(
    analysis: Analysis, antenna: AntennaAnalysis, elevation: float | None
) -> dict[str, float]:
    """The distances to mark. They apply only to a view along the beam, on the ground."""
    marks = {}
    if antenna.ground and elevation is not None:
        safe, clearance = (
            antenna.ground.compliance_distance_m,
            antenna.radiator.clearance_at(elevation),
        )
        marks = {"clearance": clearance} if clearance == safe else {"safe": safe}
    marks["barrier"] = analysis.site.barrier_m or 0
    return {key: distance for key, distance in marks.items() if distance}


def _bearing(contribution: Contribution) -> float:
    """The section's bearing. A point without one is assumed to lie in the azimuth range."""
    lowest = min(contribution.antenna.sweeps, key=lambda sweep: sweep.low_deg)
    offset, sector = contribution.observer.offset_m, lowest.azimuths
    if offset and any(offset):
        return math.degrees(math.atan2(*offset)) % 360
    return sector.middle_deg


def _turned(offset: tuple[float, float], bearing_deg: float) -> tuple[float, float]:
    """A position east and north, converted to distances along the section and to its side."""
    sine, cosine = math.sin(math.radians(bearing_deg)), math.cos(math.radians(bearing_deg))
    return offset[0] * sine + offset[1] * cosine, offset[0] * cosine - offset[1] * sine


def _listed(
    antenna: AntennaAnalysis,
    places: Sequence[PlaceAnalysis],
    bearing_deg: float | None,
    aside_deg: float = 0,
) -> Iterator[Person]:
    for place in places:
        observer = place.contributions[antenna.number - 1].observer
        if observer.offset_m is None and not aside_deg:
            yield Person(observer.distance_m, observer.feet_m, observer.head_m, place)
        elif observer.offset_m and bearing_deg is not None:
            along, beside = _turned(observer.offset_m, bearing_deg)
            if abs(beside) <= _IN_SECTION_M:
                yield Person(along, observer.feet_m, observer.head_m, place)


def _floors(
    areas: Sequence[AreaAnalysis], antenna: AntennaAnalysis, bearing_deg: float
) -> Iterator[Floor]:
    east, north = antenna.position_m
    for area in areas:
        corners = [_turned((x - east, y - north), bearing_deg) for x, y in area.outline]
        cuts = sorted(
            along + (next_along - along) * beside / (beside - next_beside)
            for (along, beside), (next_along, next_beside) in pairwise(corners)
            if (beside > 0) != (next_beside > 0)
        )
        # The maximum exposure is often at a corner, which the section only touches.
        cuts = cuts or [along for along, beside in corners if abs(beside) < 0.05][:1] * 2
        yield from (Floor(area, *ends) for ends in zip(cuts[::2], cuts[1::2], strict=True))
