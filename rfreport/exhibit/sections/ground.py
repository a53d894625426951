"""The compliance distance at ground level, and how it depends on the antenna and its elevation."""

from collections.abc import Iterator
from dataclasses import dataclass

from markupsafe import Markup

from ...hazard import AntennaAnalysis
from .blocks import Cell, Table, equal_widths, joined, label, number
from .public_access import PublicAccess
from .writer import Writer


@dataclass(frozen=True)
class Ground:
    text: Markup
    table: Table | None


def ground(w: Writer, access: PublicAccess) -> Ground | None:
    """None where a site plan bounds the public ground: one distance in all directions would
    overstate what the fence must enclose."""
    antennas = [design.antenna for design in w.designs if design.antenna.ground]
    if not antennas or w.analysis.perimeter.is_drawn:
        return None
    distance = w.analysis.ground_safe_distance_m
    if distance == 0:
        return None if access.ground else Ground(w.say("ground_complies"), None)
    texts = []
    if distance:
        name = "ground_distance_summed" if w.analysis.overlap else "ground_distance"
        texts.append(w.say(name, distance=w.distance(distance)))
    table = _by_antenna(w, antennas) if w.designs[1:] else _by_elevation(w, antennas[0])
    if table:
        texts.append(w.say("ground_by_antenna" if w.designs[1:] else "ground_by_elevation"))
    return Ground(joined(texts), table)


def _distance_cell(w: Writer, meters: float | None) -> Cell:
    if meters is None:
        return number("–")
    return number(w.distance(meters) if meters else w.say("no_distance_required"))


def _by_elevation(w: Writer, antenna: AntennaAnalysis) -> Table | None:
    assert antenna.ground
    columns = antenna.ground.clearances
    distances = [_distance_cell(w, each.over_within_m) for each in columns]
    if len(set(distances)) < 2:
        return None
    clearances = [_distance_cell(w, each.distance_m) for each in columns]
    rows = [[label(w.say("row_ground_distance")), *distances]]
    has_clearance = clearances != distances and any(each.distance_m for each in columns)
    if has_clearance:
        rows.append([label(w.say("row_clearance")), *clearances])
    headings = [number(w.fmt.angle(each.elevation_deg)) for each in columns]
    return Table(
        equal_widths(19, len(columns)),
        rows,
        [Cell(w.say("heading_elevation")), *headings],
        "ground",
        w.say("ground_by_elevation_title"),
        [joined(_notes(w, antenna, has_clearance))],
    )


def _notes(w: Writer, antenna: AntennaAnalysis, has_clearance: bool) -> Iterator[Markup]:
    assert antenna.ground
    columns = antenna.ground.clearances
    if has_clearance:
        yield w.say("note_clearance")
        if not all(each.is_safe for each in columns):
            yield w.say("note_clearance_not_enough")
    longest = max(each.over_within_m for each in columns)
    if w.distance(longest) != w.distance(antenna.ground.over_within_m):
        yield w.say("note_longest_between_angles")
    if antenna.given.no_transmit:
        yield w.say("note_outside_inhibit_zones")


def _by_antenna(w: Writer, antennas: list[AntennaAnalysis]) -> Table | None:
    rows = [
        [Cell(w.design(design)), _distance_cell(w, design.antenna.ground.over_within_m)]
        for design in w.designs
        if design.antenna.ground
    ]
    if w.site.blanket and len({row[1] for row in rows}) == 1 and len(antennas) == len(w.designs):
        return None
    headings = [Cell(w.say("heading_antenna")), number(w.say("row_ground_distance"))]
    has_groups = any(antenna.count > 1 for antenna in antennas)
    notes = [w.say("note_ground_for_groups")] * has_groups
    return Table([60, 40], rows, headings, "ground", w.say("ground_by_antenna_title"), notes)
