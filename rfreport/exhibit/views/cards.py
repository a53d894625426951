"""The operator's card of a transportable station: the barrier distance at each elevation angle."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import accumulate

from ...hazard import Analysis, AntennaAnalysis
from ...hazard.antenna.groups import by_unit, combined
from ...hazard.people.approach import Approach, approaches, widest
from ...hazard.people.clearance import Ground, combined_compliance_distance
from .designs import Design

_ELEVATIONS_DEG = (10, 15, 20, 25, 30, 40, 50, 60)


@dataclass(frozen=True)
class Card:
    design: Design | None  # None where the antennas are set up together
    rope_m: dict[float, float]  # by elevation; each also applies at higher ones
    highest_deg: float
    approach: Approach  # for the general population limit
    assumes_height: bool


def cards_of(analysis: Analysis, designs: Sequence[Design]) -> list[Card]:
    if not analysis.site.station_kind.is_set_up_anew:
        return []
    if analysis.site.blanket:
        by_number = {design.antenna.number: design for design in designs}
        units = by_unit(design.antenna for design in designs)
        return [_card(analysis, bands, by_number[bands[0].number]) for bands in units]
    return [_card(analysis, analysis.antennas, None)]


def _card(analysis: Analysis, antennas: Sequence[AntennaAnalysis], design: Design | None) -> Card:
    grounds = [_ground(antenna) for antenna in antennas]
    low = min(ground.radiator.low_deg for ground in grounds)
    high = max(ground.radiator.high_deg for ground in grounds)
    has_beam = any(ground.radiator.field.is_directional for ground in grounds)
    elevations = [
        low,
        *(angle for angle in _ELEVATIONS_DEG if has_beam and low + 1 < angle <= high),
    ]
    combine = partial(combined, antennas)
    needed = (
        combined_compliance_distance([each.from_elevation(a) for each in grounds], combine)
        for a in elevations
    )
    barrier = analysis.site.barrier_m or 0
    # A higher minimum elevation never needs more distance, though two searches may differ.
    ropes = [max(distance, barrier) for distance in accumulate(needed, min)]
    found = approaches(antennas, analysis.overlap, 2).values()
    return Card(
        design=design,
        rope_m=dict(zip(elevations, ropes, strict=True)),
        highest_deg=high,
        approach=widest(found),
        assumes_height=not all(antenna.ground for antenna in antennas),
    )


def _ground(antenna: AntennaAnalysis) -> Ground:
    ground = antenna.on_lowest_mount().ground
    assert ground
    return ground
