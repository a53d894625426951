"""Heights that suggest that a roof or a building is missing from the evaluation."""

import re
from collections.abc import Iterator, Sequence

from ...messages import buildings as say
from ...sites import Area, Problem, Site
from ...sites.problems import advice, warning
from ..antenna.analysis import AntennaAnalysis
from ..antenna.groups import by_entry
from ..plan.results import LOWEST_ROOF_M, AreaAnalysis, SitePlan

# A pedestal on the ground puts the lower edge of an antenna no higher than this.
HIGHEST_PEDESTAL_M = 6.0
_NAMES_A_ROOF = re.compile(r"\b(roof(top)?s?|terraces?|balcon(y|ies))\b", re.I)


def height_problems(
    site: Site, antennas: Sequence[AntennaAnalysis], plan: SitePlan | None
) -> Iterator[Problem]:
    yield from _missing_heights(site)
    for antenna, *_ in by_entry(antennas):
        yield from _missing_roof(site, antenna, plan)


def _missing_heights(site: Site) -> Iterator[Problem]:
    is_from_roof = any(antenna.measured_from_roof for antenna in site.antennas)
    for index, area in enumerate(site.areas):
        field = f"areas[{index}].height"
        if "height_m" in area.model_fields_set:
            continue
        if _is_left_empty(site, field):
            yield warning(say.height_left_empty(area.name), field)
        elif _NAMES_A_ROOF.search(area.name.replace("_", " ")) and not is_from_roof:
            yield warning(say.roof_without_height(area.name), f"areas[{index}]")
    for index, place in enumerate(site.places):
        if not place.model_fields_set & {"height_m", "floor_height_m"}:
            fields = (f"places[{index}].{key}" for key in ("height", "floor_height"))
            if field := next((each for each in fields if _is_left_empty(site, each)), ""):
                yield warning(say.height_left_empty(place.name), field)


def _is_left_empty(site: Site, field: str) -> bool:
    """Whether a site file has the key with no value. An empty cell of a sheet is ordinary."""
    position = site.origin.fields.get(field)
    return position is not None and position.source.lower().endswith((".yaml", ".yml"))


def _missing_roof(site: Site, antenna: AntennaAnalysis, plan: SitePlan | None) -> Iterator[Problem]:
    if not (antenna.ground and antenna.inputs.mounting) or site.kind != "fixed":
        return
    field, mount = antenna.field(antenna.inputs.mounting[0]), antenna.radiator.mount
    roof = roof_under(antenna, plan)
    if antenna.inputs.measured_from_roof:
        if roof and mount.center_at(0) > roof.height_m:
            message = say.heights_from_two_surfaces(roof.name, roof.height_m)
            yield warning(message, antenna.field("measured_from_roof"))
        elif not roof:
            yield advice(say.rooms_not_evaluated(), antenna.field("measured_from_roof"))
    elif not roof and mount.center_at(0) - mount.upright_m / 2 > HIGHEST_PEDESTAL_M:
        yield advice(say.no_roof_under_antenna(), field)


def roof_under(antenna: AntennaAnalysis, plan: SitePlan | None) -> Area | None:
    """The raised area whose footprint contains the antenna, if there is one."""
    raised = (area for area in plan.areas if area.inputs.height_m >= LOWEST_ROOF_M) if plan else ()
    return next((area.inputs for area in raised if lies_within(antenna.position_m, area)), None)


def is_on_roof(antenna: AntennaAnalysis, plan: SitePlan | None) -> bool:
    return antenna.inputs.measured_from_roof or roof_under(antenna, plan) is not None


def lies_within(position_m: tuple[float, float], area: AreaAnalysis) -> bool:
    import shapely  # the site plan has loaded it already

    return bool(shapely.intersects_xy(shapely.Polygon(area.outline), *position_m))
