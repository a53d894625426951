"""How high a terminal must be mounted to be out of reach."""

from collections.abc import Iterator
from dataclasses import dataclass

from markupsafe import Markup

from ...hazard.installation import Heights, Installation
from .blocks import Cell, Table, equal_widths, joined, label, number
from .writer import Writer, with_unit

_LEAST_USEFUL_FRACTION = 0.01  # of the operating power or duty cycle; less is of no practical use


@dataclass(frozen=True)
class Mounting:
    text: Markup
    table: Table | None


def relies_on_height(w: Writer) -> bool:
    verdict = w.analysis.verdict
    is_named = (
        verdict.access_control == "mounted_out_of_reach" or verdict.declared.mounted_out_of_reach
    )
    return bool(w.analysis.installations and verdict.has_hazard and is_named)


def has_useful_power_limit(installation: Installation) -> bool:
    """Whether the power at which no measure is needed is worth stating."""
    present = installation.antenna.levels.feed_power_w
    return (
        _LEAST_USEFUL_FRACTION * present
        <= (installation.power_without_mitigation_w() or 0)
        < present
    )


def mounting(w: Writer) -> Mounting | None:
    analysis = w.analysis
    if not (analysis.installations and analysis.verdict.has_hazard):
        return None
    installations = [analysis.installations[bands[0].antenna.design_id] for bands in w.models]
    texts: list[Markup] = []
    table = None
    if relies_on_height(w) and any(each.lowest.center_m for each in installations):
        table = _by_antenna(w) if installations[1:] else _by_elevation(w, installations[0])
        texts += _heights(w, installations[0].lowest, table)
    limits = w.by_antenna(
        lambda antenna: _power_limit(w, analysis.installations[antenna.design_id])
    )
    texts += limits
    return Mounting(joined(texts), table) if texts else None


def _heights(w: Writer, lowest: Heights, table: Table | None) -> Iterator[Markup]:
    if table:
        yield w.say("heights_in_table")
        if any(each.lowest.bottom_edge_m for each in w.analysis.installations.values()):
            yield w.say("heights_either")
    elif lowest.bottom_edge_m:
        yield w.say("heights_center_or_edge", edge=w.fmt.height(lowest.bottom_edge_m))
    else:
        yield w.say("heights_center")
    if w.analysis.overlap:
        yield w.say("heights_for_equal_parts")


def _cell(w: Writer, meters: float | None) -> Cell:
    if meters is None:
        return number("–")
    return number(w.fmt.height(meters) if meters else w.say("no_minimum_height"))


def _cells(w: Writer, heights: Heights) -> list[Cell]:
    return [_cell(w, heights.center_m), _cell(w, heights.bottom_edge_m)]


def _by_elevation(w: Writer, installation: Installation) -> Table | None:
    columns: list[Heights] = []
    for heights in installation.by_elevation:  # a column that repeats the last adds nothing
        if heights.elevation_deg < 90 and (
            not columns or _cells(w, heights) != _cells(w, columns[-1])
        ):
            columns.append(heights)
    if len(columns) < 2:
        return None
    rows = {"row_center_height": [_cell(w, each.center_m) for each in columns]}
    if installation.lowest.bottom_edge_m:
        rows["row_edge_height"] = [_cell(w, each.bottom_edge_m) for each in columns]
    headings = [number(w.fmt.angle(each.elevation_deg)) for each in columns]
    return Table(
        equal_widths(30, len(columns)),
        [[label(w.say(name)), *cells] for name, cells in rows.items()],
        [Cell(w.say("heading_minimum_elevation")), *headings],
        "mounting",
        w.say("mounting_title"),
    )


def _by_antenna(w: Writer) -> Table:
    rows = []
    for design, *_ in w.models:
        installation = w.analysis.installations[design.antenna.design_id]
        lowest, is_aimed = installation.lowest, design.antenna.levels.field.is_directional
        rows.append(
            [
                Cell(w.model(design)),
                number(w.fmt.angle(lowest.elevation_deg) if is_aimed else "–"),
                *_cells(w, lowest),
                number(w.distance(installation.approach.closest_m)),
            ]
        )
    names = ("heading_minimum_elevation", "row_center_height", "row_edge_height")
    headings = [Cell(w.say("heading_antenna")), *(number(w.say(name)) for name in names)]
    has_beam_distance = w.farthest_approach(2).along_beam_m
    last = "heading_distance_outside_beam" if has_beam_distance else "heading_distance_from_center"
    headings.append(number(w.say(last)))
    return Table([30, 14, 17, 18, 21], rows, headings, "mounting", w.say("mounting_title"))


def _power_limit(w: Writer, installation: Installation) -> Markup | None:
    if not has_useful_power_limit(installation):
        return None
    power = with_unit(w.fmt.number(installation.power_without_mitigation_w() or 0, "down"), "W")
    if duty_cycle := installation.duty_without_mitigation_percent():
        percent = f"{w.fmt.number(duty_cycle, 'down')}%"
        return w.say("power_or_duty_cycle_without_measures", power=power, duty_cycle=percent)
    return w.say("power_without_measures", power=power)
