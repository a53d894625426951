"""The occupants of a vehicle or an aircraft, who need not stay at the listed position."""

import math
from collections.abc import Sequence

from ...sites import Site
from ..antenna.field_setup import WIDE_SCAN_DEG
from .contributions import ObserverPosition, contribution_at
from .places import PlaceAnalysis, Total, total_of


def cabin_maxima(site: Site, places: Sequence[PlaceAnalysis]) -> dict[int, Total]:
    """By each shielded point's number, the highest exposure at its height and any distance.

    Directly under the antenna is seldom the worst position, because a low beam passes ahead of it.
    """
    shielded = (place for place in places if place.conditions.shielding_db)
    return {
        place.number: _at_any_distance(place)
        for place in (shielded if site.station_kind.has_occupants else ())
    }


def scan_increase(worst: Total) -> float:
    """The factor by which a steered panel's smaller projected aperture raises the power density."""
    scan_deg = max(each.antenna.inputs.max_scan_deg for each in worst.contributions)
    # The near-field value already allows for the part of a scan beyond WIDE_SCAN_DEG.
    return 1 / math.cos(math.radians(min(scan_deg, WIDE_SCAN_DEG)))


def upper_bound_percent(worst: Total) -> float:
    return worst.percent_of_limit + worst.own_percent * (scan_increase(worst) - 1)


def _at_any_distance(place: PlaceAnalysis) -> Total:
    return total_of(
        [
            contribution_at(
                ObserverPosition(0, each.observer.feet_m, each.observer.head_m, or_farther=True),
                each.conditions,
                each.antenna,
            )
            for each in place.contributions
        ]
    )
