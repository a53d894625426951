"""The site plan for Google Earth, as folders of placemarks."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from ...hazard.compliance.reasons import EvaluatedLocation
from ...hazard.people.positions import Point
from ...hazard.plan.results import Polygons
from ..views.earth import Earth
from .writer import Writer, plain_text


@dataclass(frozen=True)
class Placemark:
    """One KML feature. Users' text goes only in `name`, which is never read as HTML."""

    name: str
    description: str = ""
    style: str = ""
    is_raised: bool = False
    polygons: Sequence[Sequence[str]] = ()  # each an outer ring and then its holes
    point: str = ""
    line: str = ""
    more_lines: Sequence[str] = ()  # the rest of a line that crosses the 180° meridian


def kml_context(w: Writer) -> dict[str, Any]:
    earth = Earth(w.analysis)
    folders = {
        "zones": _zones(w, earth),
        "areas": _areas(w, earth),
        "antennas": _antennas(w, earth),
        "points": _points(w, earth),
        "signs": _signs(w, earth),
    }
    return {
        "name": w.site.name if w.analysis.ready_to_file else _say(w, "not_ready_name"),
        "description": _say(w, "kml_description"),
        "folders": {_say(w, f"kml_{key}"): list(marks) for key, marks in folders.items()},
    }


def _say(w: Writer, statement: str, **values: object) -> str:
    """A statement as plain text, since XML does not know HTML's entities."""
    return plain_text(w.say(statement, **values))


def _shape(earth: Earth, polygons: Polygons, height_m: float) -> dict[str, Any]:
    return {"polygons": earth.polygons(polygons, height_m), "is_raised": height_m > 0}


def _point(earth: Earth, position_m: Point, height_m: float = 0) -> dict[str, Any]:
    return {"point": earth.coordinates([position_m], height_m), "is_raised": height_m > 0}


def _exposure(w: Writer, location: EvaluatedLocation) -> str:
    texts = [_say(w, "kml_exposure", exposure=w.exposure_at(location))]
    texts += [_say(w, "kml_shielding")] * bool(location.conditions.shielding_db)
    texts += [_say(w, "kml_other_sources")] * bool(location.conditions.other_percent)
    return " ".join(texts)


def _zones(w: Writer, earth: Earth) -> Iterator[Placemark]:
    for zone in earth.plan.zones:
        name = _say(w, "kml_zone", limit=w.limit_name(zone.tier), area=zone.surface)
        yield Placemark(name, style=zone.tier, **_shape(earth, zone.polygons, zone.height_m))
    for area in earth.plan.areas:
        for part in earth.plan.parts_of(area):
            if part.category == 4:
                name = f"{_say(w, 'category_4')}: {part.area}"
                yield Placemark(name, style="four", **_shape(earth, part.polygons, part.height_m))


def _areas(w: Writer, earth: Earth) -> Iterator[Placemark]:
    for area in earth.plan.areas:
        if area.holds_antenna:
            category = w.say(f"category_{earth.plan.parts_of(area)[0].category}")
            description = _say(w, "kml_restricted_area", category=category)
        else:
            description = _exposure(w, area)
        shape = _shape(earth, ((area.outline,),), area.inputs.height_m)
        yield Placemark(area.inputs.name, description, "outline", **shape)


def _antennas(w: Writer, earth: Earth) -> Iterator[Placemark]:
    for bands in w.units:
        antenna = bands[0]
        category = w.say(f"category_{max(band.levels.category for band in bands)}")
        frequency = ", ".join(w.fmt.band(band.inputs.frequency) for band in bands)
        description = _say(w, "kml_antenna", frequency=frequency, category=category)
        line, *more = earth.lines(earth.sector(antenna))
        point = _point(earth, antenna.position_m)
        yield Placemark(antenna.name, description, "outline", line=line, more_lines=more, **point)


def _points(w: Writer, earth: Earth) -> Iterator[Placemark]:
    for place in w.analysis.places:
        if place.position_m:
            point = _point(earth, place.position_m, place.inputs.height_m)
            yield Placemark(f"{place.number}. {place.inputs.name}", _exposure(w, place), **point)


def _signs(w: Writer, earth: Earth) -> Iterator[Placemark]:
    for post in earth.plan.sign_positions:
        name = _say(w, f"signal_word_{post.category}")
        yield Placemark(name, style="sign", **_point(earth, post.position_m, post.height_m))
