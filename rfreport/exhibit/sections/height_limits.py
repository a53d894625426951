"""The heights under each main beam up to which the general population limit is met."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

from markupsafe import Markup

from ...hazard.antenna.groups import by_unit
from ...hazard.people.height_limits import HeightLimit, height_limits
from ...sites.values.units import METERS_PER_FOOT
from ..views.designs import Design
from .blocks import Cell, Table, equal_widths, joined, label, lines, number
from .writer import Writer, with_unit

_MOST_WITH_NAMES = 5  # several antennas need longer labels, which leave room for fewer distances
_MOST_ON_ONE_LINE = 6  # with more columns, only some of the cells would wrap


def height_limits_table(w: Writer) -> Table | None:
    """The table that lets a reader check the commitment to keep the main beam clear."""
    if not (w.is_full and w.analysis.verdict.declared.beam_path_kept_clear):
        return None
    design_of = {design.antenna.number: design for design in w.designs}
    antennas = by_unit(design.antenna for design in w.designs)
    found: list[tuple[Design, Sequence[HeightLimit]]]
    found = [
        (design_of[bands[0].number], height_limits(bands, in_detail=True)) for bands in antennas
    ]
    if not (found := [(design, limits) for design, limits in found if limits]):
        return None
    found = [(design, _thinned(limits) if antennas[1:] else limits) for design, limits in found]
    columns = max(len(limits) for _, limits in found)
    rows = [
        [*row, *[Cell("")] * (columns + 1 - len(row))]
        for design, limits in found
        for row in _rows(w, design, limits, is_named=len(antennas) > 1)
    ]
    notes = [joined(_notes(w, [design for design, _ in found]))]
    title = w.say("height_limits_title")
    return Table(
        equal_widths(24 if antennas[1:] else 17, columns), rows, (), "height-limits", title, notes
    )


def _thinned(limits: Sequence[HeightLimit]) -> list[HeightLimit]:
    """An evenly spaced selection, which includes the nearest and the farthest."""
    step = (len(limits) - 1) / (_MOST_WITH_NAMES - 1)
    return [limits[index] for index in sorted({round(step * n) for n in range(_MOST_WITH_NAMES)})]


def _rows(
    w: Writer, design: Design, limits: Sequence[HeightLimit], is_named: bool
) -> Iterator[list[Cell]]:
    name = "row_distance_from" if is_named else "row_horizontal_distance"
    length = partial(_length, w, on_two_lines=len(limits) > _MOST_ON_ONE_LINE)
    distances = [
        length(w.fmt.specified(x), round(x / METERS_PER_FOOT, int(x < 3))) for x, _ in limits
    ]
    yield [label(w.say(name, antennas=w.antennas(design.numbers))), *distances]
    is_from_ground = design.antenna.ground is not None
    heights = [
        length(f"{h:,.1f}", math.floor(h / METERS_PER_FOOT))
        if h
        else number(w.say("no_clear_height"))
        for _, h in limits
    ]
    yield [label(w.say("row_height_limit" if is_from_ground else "row_height_over_edge")), *heights]


def _length(w: Writer, meters: str, feet: float, on_two_lines: bool) -> Cell:
    parts = f"{with_unit(meters, 'm')} ", f"({with_unit(w.fmt.specified(feet), 'ft')})"
    return number(lines(*parts) if on_two_lines else "".join(parts))


def _notes(w: Writer, designs: Sequence[Design]) -> Iterator[Markup]:
    has_several = bool(w.analysis.overlap) and len(by_unit(w.analysis.antennas)) > 1
    yield w.say("note_height_limits_each_antenna" if has_several else "note_height_limits")
    beams = [
        levels.beam
        for levels in (design.antenna.levels for design in designs)
        if levels.beam
        and levels.governing_safe_distance_m.general > levels.beam.far_field_distance_m
    ]
    if angles := sorted(
        {b.envelope.from_deg for b in beams if b.envelope.from_deg > b.main_lobe_deg}
    ):
        yield w.say("note_far_field_cone", angles=[w.fmt.angle(each) for each in angles])
    if any(design.antenna.ground for design in designs):
        yield w.say("note_heights_above_surface")
    if has_several:
        is_combined = any(design.antenna.count > 1 for design in designs)
        yield w.say("note_height_limits_combined" if is_combined else "note_height_limits_alone")
