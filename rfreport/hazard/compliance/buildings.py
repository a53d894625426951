"""Inputs about buildings that look like errors, or that have no effect."""

from collections.abc import Iterator

from ...messages import buildings as say
from ...sites import Problem, Site
from ...sites.problems import warning
from ..plan.results import LOWEST_ROOF_M, SitePlan, is_building
from .reasons import Reason


def unused_interior_shielding(site: Site) -> Iterator[Problem]:
    for index, area in enumerate(site.areas):
        if area.interior_shielding_db and not is_building(area):
            yield warning(say.no_interior(LOWEST_ROOF_M), f"areas[{index}].interior_shielding")


def antennas_inside_buildings(plan: SitePlan) -> Iterator[Reason]:
    """A height below the roof was usually measured from the roof instead of the ground."""
    for antenna, building in plan.enclosed_antennas:
        assert antenna.inputs.mounting
        key, stated_m = antenna.inputs.mounting
        roof_m = building.inputs.height_m
        message = say.antenna_inside_building(building.inputs.name, key, stated_m, roof_m)
        field = antenna.field(key)
        checked = f"{stated_m:g} m (under a roof at {roof_m:g} m)"
        yield Reason.of(message, field, antenna, building, round(roof_m + stated_m, 3), checked)
