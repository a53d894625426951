"""Tests the remedy of moving the fence out until it contains the zone that crosses it."""

from collections.abc import Sequence

from ...sites import Area, Site
from ..antenna.analysis import AntennaAnalysis
from .results import SitePlan, lies_on_ground
from .shapes import shape_of
from .survey import survey

_ROOM_M = 0.01  # for the corners to be rounded to a centimeter


def widened(area: Area, by_m: float) -> Area:
    if area.radius_m:
        return area.model_copy(update={"radius_m": round(area.radius_m + by_m + _ROOM_M, 2)})
    corners = shape_of(area).buffer(by_m + _ROOM_M, join_style="mitre").exterior.coords[:-1]
    outline = tuple((round(east, 2) + 0.0, round(north, 2) + 0.0) for east, north in corners)
    return area.model_copy(update={"outline": outline})


def wider_fence_complies(site: Site, antennas: Sequence[AntennaAnalysis], plan: SitePlan) -> bool:
    """A roof cannot be made wider, so the ground around it is restricted instead."""
    areas, depth_m = list(site.areas), plan.crossings[0].depth_m
    for area in plan.controlled:
        wider = widened(area.inputs, depth_m)
        if lies_on_ground(area.inputs):
            areas[area.number - 1] = wider
        else:
            areas.append(wider.model_copy(update={"height_m": 0.0, "shielding_db": 0.0}))
    changed = survey(site.model_copy(update={"areas": tuple(areas)}), antennas)
    return not any(area.needs_remedy or area.too_close for area in changed.limited)
