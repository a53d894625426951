"""Finds the point of maximum exposure inside a building.

The search of a surface already bounds a range of heights, from a person's feet to the head. A
building is a taller range, so no story is sampled and no beam can pass between two stories.
"""

import heapq
import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import shapely

from ..antenna.analysis import AntennaAnalysis
from ..antenna.field import BeamCoordinates
from ..antenna.groups import by_unit, governing
from ..people.conditions import ExposureConditions
from ..people.contributions import governing_contributions, total_percent
from ..people.geometry import Span
from ..people.positions import Point
from ..people.radiator import BODY_HEIGHT_M, Exposure, Radiator
from ..worksheet.steps import Calculator
from .maximum_exposure import Surface, SurfacePoint
from .results import ROOF_DECK_M
from .shapes import Shape

_TOLERANCE = 0.01
_MOST_HALVINGS = 8
_MOST_HALVINGS_NEAR_LIMIT = 60


@dataclass(frozen=True)
class _OnTheRoof(Radiator):
    """A rooftop antenna whose beam is not counted within the roof deck, where no one can be.

    The beam is assumed to extend one diameter from its axis, so it often dips into its own roof.
    """

    deck_m: float = field(kw_only=True)  # the underside

    def exposure(self, x: float, h: float, alpha: float, az_offset: float = 0) -> Exposure:
        found = super().exposure(x, h, alpha, az_offset)
        return found._replace(density_w_m2=0) if found.in_beam and h > self.deck_m else found

    def nearest_coordinates(self, span: Span, sheet: Calculator) -> BeamCoordinates:
        feet, head = (sheet.smaller(each, self.deck_m) for each in (span.feet_m, span.head_m))
        rooms = super().nearest_coordinates(span._replace(feet_m=feet, head_m=head), sheet)
        is_ahead = (rooms.angle_deg < 90) & (span.feet_m <= self.deck_m)
        offset = sheet.choose(is_ahead, lambda: rooms.offset_m, lambda: math.inf)
        return super().nearest_coordinates(span, sheet)._replace(offset_m=offset)


@dataclass(frozen=True)
class Interior:
    """The volume of a footprint, from the ground up to the roof. It is searched like a surface."""

    shape: Shape
    roof_m: float
    conditions: ExposureConditions
    antennas: Sequence[AntennaAnalysis]

    def maximum_exposure(self, radiators: Sequence[Radiator]) -> SurfacePoint:
        """Find the highest exposure of one person on any floor.

        Each antenna may be at its worst on a different floor, and their sum then overstates the
        exposure. The range of floors is halved until one person receives nearly that sum. If the
        halvings run out, the sum is used, which is conservative.
        """
        radiators, allowed = self._indoors(radiators), self.conditions.allowed_percent
        pending: list[tuple[float, float, float, SurfacePoint]] = []

        def search(low_m: float, high_m: float) -> None:
            point = self._floors(low_m, high_m).maximum_exposure(radiators)
            heapq.heappush(pending, (-point.upper_bound_percent, low_m, high_m, point))

        search(0, self._top_floor_m)
        reached = 0.0
        for halvings in range(_MOST_HALVINGS_NEAR_LIMIT if self._is_a_sum else 0):
            _, low, high, point = pending[0]
            reached = max(reached, self._one_person(point, radiators).percent)
            if not halvings and point.percent > reached * (1 + _TOLERANCE):
                # A rising beam is usually worst on the top floor, which can save every halving.
                reached = max(reached, self._floors(high, high).maximum_exposure(radiators).percent)
            is_close = point.percent <= reached * (1 + _TOLERANCE)
            is_decided = not reached <= allowed < point.upper_bound_percent
            if is_decided and (is_close or halvings >= _MOST_HALVINGS):
                break
            if point.percent <= reached * (1 + 1e-9):  # thinner ranges would change nothing
                break
            heapq.heappop(pending)
            search(low, (low + high) / 2)
            search((low + high) / 2, high)
        worst = max((point for *_, point in pending), key=lambda point: point.percent)
        return replace(worst, upper_bound_percent=-pending[0][0])

    def failing_point(self, radiators: Sequence[Radiator], likely: Point) -> Point | None:
        """Any point that cannot be shown to comply on every floor, or None."""
        radiators, pending = self._indoors(radiators), [(0.0, self._top_floor_m)]
        halvings = _MOST_HALVINGS if self._is_a_sum else 0
        while pending:
            low, high = pending.pop()
            if failing := self._floors(low, high).failing_point(radiators, likely):
                if not halvings:
                    return failing
                likely, halvings = failing, halvings - 1
                pending += [(low, (low + high) / 2), ((low + high) / 2, high)]
        return None

    def percent_in_beams(self) -> float:
        """The sum for the antennas whose own worst point is in a main beam, wherever each falls."""
        alone = (replace(self, antennas=bands) for bands in by_unit(self.antennas))
        points = (
            each.maximum_exposure([band.radiator for band in each.antennas]) for each in alone
        )
        return total_percent(
            [each for found in points for each in found.contributions if each.point.in_main_lobe]
        )

    @property
    def is_grazed(self) -> bool:
        """Whether the rule for the roof deck excludes a part of any antenna's beam."""
        return any(self._can_graze(each) and self._reaches_roof(each) for each in self.antennas)

    def _reaches_roof(self, antenna: AntennaAnalysis) -> bool:
        """The edge of a beam that tilts upward starts above its lowest possible height."""
        own = antenna.radiator
        if own.low_deg <= own.field.half_angle_deg:  # the main lobe itself descends
            return True
        lowest_m, _ = own.mount.center_between(own.low_deg, own.high_deg)
        drop_m = own.field.beam_radius_m * math.cos(math.radians(own.low_deg))
        return lowest_m - drop_m <= self.roof_m

    def _can_graze(self, antenna: AntennaAnalysis) -> bool:
        own = antenna.radiator
        lowest_m, _ = own.mount.center_between(own.low_deg, own.high_deg)
        is_above = bool(shapely.intersects_xy(self.shape, *antenna.position_m))
        return is_above and 0 < lowest_m - self.roof_m < own.field.beam_radius_m

    def _indoors(self, radiators: Sequence[Radiator]) -> list[Radiator]:
        deck_m = self.roof_m - ROOF_DECK_M
        inside = (replace(each, field=each.field.indoors()) for each in radiators)
        return [
            _OnTheRoof(own.field, own.mount, own.low_deg, own.high_deg, deck_m=deck_m)
            if self._can_graze(antenna)
            else own
            for antenna, own in zip(self.antennas, inside, strict=True)
        ]

    @property
    def _is_a_sum(self) -> bool:
        return len(governing(self.antennas, [1] * len(self.antennas))) > 1

    @property
    def _top_floor_m(self) -> float:
        return self.roof_m - BODY_HEIGHT_M

    def _floors(self, low_m: float, high_m: float) -> Surface:
        """The surface for a person whose feet are anywhere between these heights."""
        return Surface(self.shape, low_m, self.conditions, self.antennas, high_m + BODY_HEIGHT_M)

    def _one_person(self, point: SurfacePoint, radiators: Sequence[Radiator]) -> SurfacePoint:
        """The exposure on a floor at which the largest contribution has its maximum."""
        height = max(
            governing_contributions(point.contributions),
            key=lambda each: each.percent_of_limit,
        ).point.height_m
        floors = {min(max(feet, 0), self._top_floor_m) for feet in (height - BODY_HEIGHT_M, height)}
        people = (
            self._floors(at, at).point_at(point.position_m, radiators) for at in sorted(floors)
        )
        return max(people, key=lambda person: person.percent)
