"""What the page needs to draw the plan, in meters east and north."""

from collections.abc import Iterator
from typing import Any, TypeVar
from urllib.parse import urlencode

from pydantic import BaseModel

from ..exhibit.figures.backdrop import ROOM_PT
from ..exhibit.pictures import Picture, fitted
from ..hazard import Analysis
from ..hazard.antenna.pointing import azimuths_of, pointing_of
from ..hazard.people.positions import has_plan, position_of
from ..hazard.plan.results import GROUND, Polygons, SitePlan, Zone
from ..hazard.worksheet.rounding import distinct_from
from ..sites import Antenna, Area, Backdrop, Place, RfreportError, Site
from ..sites.model import keys_of, value_in
from ..sites.pictures import beside, read_picture
from ..sites.tree import Node
from ..sites.values.coordinates import Sector
from .form.lengths import FORM_IN_FEET
from .station import Station
from .store.draft import plain
from .store.folder import Folder

Model = TypeVar("Model", bound=BaseModel)
_POSITION_KEYS = ("name", "east", "north")


def plan_data(station: Station, folder: Folder, is_rough: bool) -> dict[str, Any]:
    """Whatever has a position is drawn even if other values have errors. Zones need an analysis."""
    root, analysis = station.document.root, station.reviewed.analysis
    site = _partial_model(Site, root, "latitude", "longitude").model_copy(
        update={
            "antennas": list(
                _entries(
                    Antenna,
                    root,
                    "antennas",
                    *_POSITION_KEYS,
                    "positions",
                    "azimuth",
                    "no_transmit",
                )
            ),
            "places": list(
                _entries(
                    Place,
                    root,
                    "places",
                    *_POSITION_KEYS,
                    "distance",
                    "bearing",
                    "latitude",
                    "longitude",
                )
            ),
            "areas": list(
                _entries(Area, root, "areas", *_POSITION_KEYS, "tier", "outline", "radius")
            ),
        }
    )
    plan, backdrop = analysis and analysis.plan, _backdrop(root, folder)
    placed = [place for place in site.places if position_of(place, site)]
    zones = (plan.zone_mapper.rough_zones() if is_rough else plan.zones) if plan else ()
    excesses = _excesses(analysis) if analysis else {}
    return {
        "isUsed": bool(backdrop) or has_plan(site.model_copy(update={"places": placed})),
        "unit": "ft" if station.audience is FORM_IN_FEET else "m",
        "hasZones": bool(plan),
        "backdrop": backdrop,
        "up": analysis.site.station_kind.front.capitalize() if analysis else "",
        "antennas": _antennas(site, analysis.site if analysis else None),
        "places": [
            {
                "name": place.name or f"Evaluation point {number}",
                "at": position_of(place, site),
                "distance": place.distance_m,
                "excess": excesses.get(number),
            }
            for number, place in enumerate(site.places, 1)
        ],
        "areas": [
            {
                "name": area.name or f"Area {number}",
                "tier": area.tier,
                "outline": area.outline,
                "radius": area.radius_m,
                "at": (area.east_m or 0, area.north_m or 0),
            }
            for number, area in enumerate(site.areas, 1)
        ],
        "zones": [{"tier": z.tier, "polygons": z.polygons} for z in zones],
        "outside": _noncompliant_shapes(plan, zones) if plan else (),
    }


def _excesses(analysis: Analysis) -> dict[int, str]:
    """The exposure at each evaluation point that prevents compliance, by its number."""
    digits = analysis.site.digits
    return {
        place.number: f"{distinct_from(place.percent_of_limit, digits, [100]):f}%"
        for place in analysis.places
        if place.needs_remedy
    }


def _sector(sector: Sector | None) -> dict[str, float] | None:
    return {"from": sector.from_deg, "width": sector.width_deg} if sector else None


def _azimuths(entry: Antenna, site: Site) -> Sector | None:
    """The azimuth range, which may come from a satellite arc, or None if it is a full circle."""
    sector = azimuths_of(entry, pointing_of(entry, site))
    return sector if sector.width_deg < 360 else None


def _antennas(site: Site, analyzed: Site | None) -> list[dict[str, Any]]:
    """One for each position. `line` is its index in the entry's `positions`, if it has any."""
    found: list[dict[str, Any]] = []
    for index, entry in enumerate(site.antennas):
        azimuths = _azimuths(analyzed.antennas[index], analyzed) if analyzed else entry.azimuth
        for line, position in enumerate(entry.positions_m):
            name = f"{entry.name} {line + 1}" if entry.name and entry.positions[1:] else entry.name
            found.append(
                {
                    "name": name or f"Antenna {len(found) + 1}",
                    "entry": f"antennas[{index}]",
                    "line": line if entry.positions else None,
                    "at": position,
                    "isPlaced": entry.is_placed,
                    "azimuth": _sector(azimuths),
                    "inhibited": [_sector(zone.azimuth) for zone in entry.no_transmit],
                }
            )
    return found


def backdrop_picture(path: str) -> Picture:
    return fitted(read_picture(path), ROOM_PT, (ROOM_PT[0], None), path)


def _partial_model(model: type[Model], node: Node, *keys: str) -> Model:
    """An unvalidated model that has those of the keys whose values are valid."""
    values = {key: value_in(model, key, plain(node.mapping.get(key)) or None) for key in keys}
    known = {keys_of(model)[key]: value for key, value in values.items() if value is not None}
    return model.model_construct(None, **{keys_of(model)[keys[0]]: None} | known)


def _entries(model: type[Model], root: Node, listed: str, *keys: str) -> Iterator[Model]:
    node = root.mapping.get(listed)
    return (_partial_model(model, item, *keys) for item in (node.items if node else []))


def _backdrop(root: Node, folder: Folder) -> dict[str, Any] | None:
    node = root.mapping.get("backdrop")
    if not node or not (name := node.text_at("file")):
        return None
    path = beside(node.mapping["file"].position.source, name)
    try:
        picture = backdrop_picture(path)
    except RfreportError:  # the result panel reports it
        return None
    backdrop = _partial_model(Backdrop, node, "width", "east", "north")
    return {
        "url": f"/backdrop?{urlencode({'file': folder.name_of(path)})}",
        "width": backdrop.width_m,
        "aspect": picture.height_pt / picture.width_pt,
        "at": (backdrop.east_m, backdrop.north_m),
    }


def _noncompliant_shapes(plan: SitePlan, zones: tuple[Zone, ...]) -> Polygons:
    """The shapes that prevent compliance: zones in an area or outside the fence, and buildings."""
    over = {(area.inputs.name, area.inputs.tier) for area in plan.areas if area.needs_remedy}
    in_areas = (each for z in zones if (z.surface, z.tier) in over for each in z.polygons)
    buildings = ((each.outline,) for each in plan.interiors if each.needs_remedy)
    return (*in_areas, *buildings, *(_outside_the_fence(plan, zones) if plan.crossings else ()))


def _outside_the_fence(plan: SitePlan, zones: tuple[Zone, ...]) -> Polygons:
    import shapely  # only a plan needs it

    from ..hazard.plan.shapes import rings_of

    on_ground = (zone for zone in zones if zone.surface == GROUND and zone.tier == "general")
    parts = [shapely.Polygon(rings[0], rings[1:]) for zone in on_ground for rings in zone.polygons]
    return rings_of(shapely.union_all(shapely.make_valid(parts)).difference(plan.closed_ground))
