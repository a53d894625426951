"""How much of its surroundings a side view takes in, and where its legend goes."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...views.section import Section
from ..drawing import WIDTH, Box, Point
from ..labels import numbers_after
from ..legend import ROW_HEIGHT, Legend
from .antenna import size_of
from .beam import extent_of_antenna, visible_regions
from .dimensions import DIMENSION_HEIGHT, Dimension, Mark, place_dimensions
from .frame import Extent, Frame, fit_frame
from .scales import height_below_ground
from .scene import FENCE_M, extent_of_person

_TALLEST = 170.0
_LEFT, _RIGHT, _TOP = 32.0, WIDTH - 2, 2.0
_COLUMN_WIDTH, _COLUMN_GAP = 104.0, 10.0
_MOST_SOUGHT = 10  # further people and floors are drawn only if they fall inside the picture
_LEGIBLE_ANTENNA_PT = 10.0
_LEGIBLE_SCALES = (3.0, 8.0)  # points to a meter: enough for a person, and ample for any antenna


class Layout(NamedTuple):
    frame: Frame
    dimensions: list[Dimension]
    dimensions_height: float
    legend: Legend
    legend_at: Point
    note: str  # which evaluation points are left out; it takes the last line
    height: float


def lay_out(section: Section, marks: Sequence[Mark], words: Mapping[str, str]) -> Layout:
    """The legend goes beside the picture, unless that would make the picture smaller."""
    beside, ample = _layout(section, marks, words, in_column=True), 2 * _legible_scale(section)
    legend_fits = beside.legend.height <= beside.frame.box.bottom
    if (
        legend_fits
        and beside.frame.scale >= ample
        and not (beside.frame.break_count or beside.note)
    ):
        return beside
    below = _layout(section, marks, words, in_column=False)
    is_as_good = (
        beside.frame.scale >= 0.95 * min(below.frame.scale, ample)
        and beside.frame.break_count <= below.frame.break_count
        and len(beside.note) <= len(below.note)
    )
    return beside if legend_fits and is_as_good else below


def _layout(
    section: Section, marks: Sequence[Mark], words: Mapping[str, str], in_column: bool
) -> Layout:
    right = _RIGHT - (_COLUMN_WIDTH + _COLUMN_GAP if in_column else 0)
    # What stands under the picture depends on the frame, which gets the room that is left.
    footer = height_below_ground(DIMENSION_HEIGHT * len(marks)) + (0 if in_column else ROW_HEIGHT)
    while True:
        frame = _frame(section, Box(_LEFT, _TOP, right, max(_TALLEST - footer, 70)))
        dimensions, dimensions_height = place_dimensions(frame, marks)
        keys = [*visible_regions(section, frame), *(["break"] if frame.break_count else [])]
        texts = {key: words[key] for key in keys if key in words}
        legend = Legend.of(texts, _COLUMN_WIDTH if in_column else _RIGHT - _LEFT, in_column)
        note = _note(section, frame, words)
        measurements = height_below_ground(dimensions_height)
        needed = measurements + (0 if in_column else legend.height) + (ROW_HEIGHT if note else 0)
        if needed <= footer:
            break
        footer = needed
    ground = frame.box.bottom
    legend_at = (right + _COLUMN_GAP, _TOP) if in_column else (_LEFT, ground + measurements)
    return Layout(frame, dimensions, dimensions_height, legend, legend_at, note, ground + needed)


def _note(section: Section, frame: Frame, words: Mapping[str, str]) -> str:
    left_out = sorted(
        person.place.number
        for person in section.people
        if person.place and not frame.shows(extent_of_person(person))
    )
    return numbers_after(words["beyond_picture"], left_out, _RIGHT - _LEFT) if left_out else ""


def _legible_scale(section: Section) -> float:
    least, most = _LEGIBLE_SCALES
    return min(max(_LEGIBLE_ANTENNA_PT / size_of(section), least), most)


def _frame(section: Section, room: Box) -> Frame:
    """It always shows the antenna, its footing, the first person and the marked distances."""
    legible, (first, *others) = _legible_scale(section), section.people
    extents = [extent_of_antenna(section), extent_of_person(first)]
    extents += [Extent.of([point]) for point in ((0, 0), (0, section.footing_m))]
    extents += [Extent.of([(distance, 0)]) for distance in section.marks.values()]
    frame = fit_frame(extents, room, legible)

    def take_in(extent: Extent, least_scale: float, most_breaks: int) -> None:
        nonlocal frame
        wider = fit_frame([*extents, extent], room, legible)
        if wider.scale >= least_scale and wider.break_count <= most_breaks:
            extents.append(extent)
            frame = wider

    least, breaks = 0.75 * min(frame.scale, legible), max(frame.break_count, 2)
    others.sort(key=lambda each: (not (each.place and each.place.exceeds), abs(each.distance_m)))
    for person in others[:_MOST_SOUGHT]:
        take_in(extent_of_person(person), least, breaks)
    # The rest is context, which is worth a little of the scale but no further break.
    least = max(least, 0.6 * frame.scale)
    context = [
        Extent((x, x), (floor.height_m, floor.height_m + FENCE_M * floor.is_fenced_ground))
        for floor in section.floors
        for x in (floor.from_m, floor.to_m)
    ]
    if barrier := section.marks.get("barrier"):
        context.append(Extent.of([(-barrier, 0)]))
    for extent in sorted(context, key=lambda each: abs(each.across[0]))[:_MOST_SOUGHT]:
        take_in(extent, least, frame.break_count)
    return frame
