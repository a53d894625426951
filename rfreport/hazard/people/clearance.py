"""The distances at which a person on level ground is clear of the beam, and within the limit."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from ...aliases import with_earlier_names
from .. import equations as eq
from ..antenna.levels import Levels
from ..antenna.mount import Mount
from ..worksheet.search import first_where
from ..worksheet.steps import UNRECORDED, Calculator, Step
from .body import JUST_PAST, farthest_exceedance, highest_in, on_ground, worst_exposure
from .radiator import BODY_HEIGHT_M, Exposure, Radiator, geometry_sheet

_USUAL_ELEVATIONS_DEG = (0, 10, 20, 30, 45, 60)
_MOST_ROWS = 5
_SUM_TOLERANCE, _SUM_HALVINGS = 1e-3, 300


@with_earlier_names
@dataclass(frozen=True)
class Clearance:
    """The distances in front of an antenna at one elevation angle.

    Attributes
    ----------
    center_height_m : float
        The height of the aperture's center at this elevation.
    distance_m : float or None
        The clearance, beyond which the whole body is at least one diameter below the axis (the
        one-diameter rule of OET Bulletin 65). None for a beam that does not rise.
    compliance_distance_m : float
        The compliance distance at ground level, for the general population limit.
    """

    elevation_deg: float
    center_height_m: float
    distance_m: float | None
    compliance_distance_m: float
    steps: tuple[Step, ...]

    @property
    def safe_distance_m(self) -> float:
        """The longer of the clearance and the compliance distance."""
        return max(self.distance_m or 0, self.compliance_distance_m)

    @property
    def is_safe(self) -> bool:
        return self.distance_m is None or self.compliance_distance_m <= self.distance_m

    @property
    def is_cautious(self) -> bool:
        """Whether the compliance distance is shorter than the clearance."""
        return self.compliance_distance_m < (self.distance_m or 0)


@with_earlier_names
@dataclass(frozen=True)
class Ground:
    """The results for people on level ground around one antenna, including its `count`.

    Most of them need a search, which runs when the result is first read.
    """

    levels: Levels
    radiator: Radiator
    count: int
    head_height_m: float = BODY_HEIGHT_M

    @property
    def mount(self) -> Mount:
        return self.radiator.mount

    @property
    def limit_w_m2(self) -> float:
        """The power density that each of the identical antennas may contribute."""
        return self.levels.threshold_w_m2(2) / self.count

    @property
    def top_height_m(self) -> float | None:
        """None without an aperture, and for a steered panel whose top is not stated."""
        is_known = self.mount.tilts or self.mount.top_m is not None
        return self.mount.top() if self.levels.aperture and is_known else None

    @cached_property
    def compliance_distance_m(self) -> float:
        """The compliance distance at ground level, over the whole range of elevation."""
        if not self.radiator.field.is_directional:
            return self._all_round(UNRECORDED)
        return self._farthest_exceedance(self.radiator)

    def _farthest_exceedance(self, radiator: Radiator) -> float:
        farthest = farthest_exceedance(radiator.with_unknown_feed(), self.limit_w_m2)
        # People must also be kept from where the power density cannot be calculated, and from a
        # radome that exceeds the limit.
        closest = max(radiator.field.closest_m, self.levels.radome_keep_out_m(self.limit_w_m2))
        return max(farthest, _on_ground(radiator, closest, UNRECORDED)) if closest else farthest

    @property
    def touches_radome_m(self) -> float:
        """The distance within which a person can touch a radome that exceeds the limit, or 0."""
        radius = self.levels.radome_keep_out_m(self.limit_w_m2)
        return _on_ground(self.radiator, radius, UNRECORDED) if radius else 0.0

    def from_elevation(self, low_deg: float) -> "Ground":
        return replace(self, radiator=self.radiator.from_elevation(low_deg))

    @property
    def safe_distance_m(self) -> float:
        """The longest of the compliance distance and the clearances."""
        return max([self.compliance_distance_m, *(row.distance_m or 0 for row in self.clearances)])

    @cached_property
    def clearances(self) -> tuple[Clearance, ...]:
        """Lowest elevation first; none for an antenna with no aperture."""
        elevations = table_elevations(self.radiator) if self.levels.aperture else ()
        return tuple(map(self._clearance, elevations))

    @property
    def clearance_is_safe(self) -> bool:
        return all(row.is_safe for row in self.clearances) and not self.check

    @cached_property
    def check(self) -> Exposure | None:
        """The worst point at the compliance distance, if that is beyond every clearance."""
        x = self.compliance_distance_m
        if not self.levels.aperture or x <= self.radiator.widest_clearance_m:
            return None
        return worst_exposure(self.radiator, on_ground(self.radiator, x * JUST_PAST, x * JUST_PAST))

    @property
    def governing(self) -> tuple[Clearance, ...]:
        """The row whose clearance equals the compliance distance, if there is one."""
        return tuple(
            row for row in self.clearances if row.distance_m == self.compliance_distance_m
        )[:1]

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        sheet = geometry_sheet(self.levels)
        if self.top_height_m is not None:
            self.mount.top(sheet)
        elif not self.radiator.field.is_directional:
            self._all_round(sheet)
        return tuple(sheet.steps)

    def _all_round(self, sheet: Calculator) -> float:
        field = self.radiator.field
        own = sheet if self.count > 1 else UNRECORDED  # for one, `Levels.steps` already has this
        reach = max(field.safe_distance(self.limit_w_m2, "general", own), field.closest_m)
        return _on_ground(self.radiator, reach, sheet)

    def _clearance(self, elevation: float) -> Clearance:
        sheet = geometry_sheet(self.levels)
        distance = self.radiator.clearance_at(elevation, sheet)
        fixed = replace(self.radiator, low_deg=elevation, high_deg=elevation)
        over_within = self.compliance_distance_m and self._farthest_exceedance(fixed)
        return Clearance(
            elevation,
            self.mount.center_at(elevation),
            distance if elevation > 0 else None,
            min(over_within, self.compliance_distance_m),  # the two searches can differ slightly
            tuple(sheet.steps),
        )


def _on_ground(radiator: Radiator, reach: float, sheet: Calculator) -> float:
    """The horizontal distance at which a person comes within `reach` of the antenna's center."""
    center = radiator.mount.center_between(radiator.low_deg, radiator.high_deg)[0]
    if center - BODY_HEIGHT_M >= reach:
        return 0.0
    if center <= BODY_HEIGHT_M:  # some part of the body is level with the antenna
        return reach
    return sheet.work(eq.COMPACT_CLEARANCE, R=reach, H_c=center, h=BODY_HEIGHT_M)


def table_elevations(radiator: Radiator) -> list[float]:
    """The table's elevation angles. For a tall mount, the highest has the longest clearance."""
    low, high = radiator.low_deg, radiator.high_deg
    between = [float(angle) for angle in _USUAL_ELEVATIONS_DEG if low + 1 < angle < high - 1]
    return sorted({low, *between[: _MOST_ROWS - 2], high})


def combined_compliance_distance(
    grounds: Sequence[Ground], combine: Callable[[Sequence[float]], float]
) -> float:
    """The distance from every antenna at which their sum is within the general population limit.

    `combine` takes a fraction of the limit for each item of `grounds`, and returns their total.
    """
    start = max(ground.compliance_distance_m for ground in grounds)
    if combine([1.0] * len(grounds)) == 1:  # nothing is summed
        return start
    radiators = [ground.radiator.with_unknown_feed() for ground in grounds]
    weights: dict[Radiator, float] = {}
    for with_feed, ground in zip(radiators, grounds, strict=True):
        weights[with_feed] = weights.get(with_feed, 0) + 1 / ground.limit_w_m2
    end = max(each.field.search_radius_m(1 / (w * len(weights))) for each, w in weights.items())

    def within(x: float) -> bool:
        highest = {}
        for each in weights:
            span = on_ground(each, x * JUST_PAST, 2 * end)
            highest[each] = highest_in(each, span, _SUM_TOLERANCE, _SUM_HALVINGS)[0]
        pairs = zip(radiators, grounds, strict=True)
        return combine([highest[each] / ground.limit_w_m2 for each, ground in pairs]) <= 1

    edges = [x for each in weights for x in (*each.field.edges_m, each.widest_clearance_m)]
    return start if start >= end else first_where(within, start, end, edges)
