"""The compliance distance at ground level, and how it depends on the antenna and its elevation."""

from collections.abc import Sequence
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
    """The compliance distance at ground level, or None if a site plan bounds the public ground.

    With a plan, one distance for all directions would overstate what the fence must enclose.
    """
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
    table = _by_antenna(w) if w.designs[1:] else _by_elevation(w, antennas[0])
    if table:
        texts.append(w.say("ground_by_antenna" if w.designs[1:] else "ground_by_elevation"))
    return Ground(joined(texts), table)


def has_distances_by_elevation(w: Writer) -> bool:
    antenna = w.designs[0].antenna
    return bool(not w.designs[1:] and antenna.ground and _by_elevation(w, antenna))


def _cells(w: Writer, distances_m: Sequence[float]) -> list[Cell]:
    texts = zip(distances_m, w.fmt.distance_column(distances_m), strict=True)
    return [number(text if meters else w.say("no_distance_required")) for meters, text in texts]


def _by_elevation(w: Writer, antenna: AntennaAnalysis) -> Table | None:
    """The distances by elevation angle, or None if they are all equal or omit the longest."""
    assert antenna.ground
    columns = antenna.ground.clearances
    distances = _cells(w, [each.compliance_distance_m for each in columns])
    if (
        len(set(distances)) < 2
        or _cells(w, [antenna.ground.compliance_distance_m])[0] not in distances
    ):
        return None
    rows, notes = [[label(w.say("row_ground_distance")), *distances]], []
    clearances = _cells(w, [each.distance_m or 0 for each in columns])
    if all(each.distance_m for each in columns):
        if clearances == distances:
            notes.append(w.say("note_distance_is_clearance"))
        else:
            rows.append([label(w.say("row_clearance")), *clearances])
            notes.append(w.say("note_clearance"))
            notes += [w.say("note_clearance_not_enough")] * any(not c.is_safe for c in columns)
    notes += [w.say("note_outside_inhibit_zones")] * bool(antenna.inputs.no_transmit)
    headings = [number(w.fmt.angle(each.elevation_deg)) for each in columns]
    return Table(
        equal_widths(19, len(columns)),
        rows,
        [Cell(w.say("heading_elevation")), *headings],
        "ground",
        w.say("ground_by_elevation_title"),
        [joined(notes)],
    )


def _by_antenna(w: Writer) -> Table | None:
    """The distances by antenna, or None if they are all equal or the finding rests on their sum."""
    grounds = {w.design(each): each.antenna.ground for each in w.designs if each.antenna.ground}
    cells = _cells(w, [ground.compliance_distance_m for ground in grounds.values()])
    is_complete = len(grounds) == len(w.designs)
    if is_complete and (w.analysis.overlap or len(set(cells)) == 1):
        return None
    rows = [[Cell(name), cell] for name, cell in zip(grounds, cells, strict=True)]
    first = "heading_antenna" if w.units[1:] else "heading_band"
    headings = [Cell(w.say(first)), number(w.say("row_ground_distance"))]
    return Table([60, 40], rows, headings, "ground", w.say("ground_by_antenna_title"))
