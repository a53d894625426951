"""The exposure categories of 47 CFR 1.1307(b)(4): how far each extends, and what it requires."""

import math
from collections.abc import Iterator

from markupsafe import Markup

from ...hazard.antenna.beam import Beam
from ...hazard.rules.limits import CATEGORY_FOUR_FACTOR
from .blocks import Cell, Table, bold, centered, joined, lines, number
from .writer import Writer


def category_meaning(w: Writer, category: int) -> Markup:
    return w.say(f"category_meaning_{category}", factor=CATEGORY_FOUR_FACTOR)


def categories_table(w: Writer) -> Table:
    """The table of required signs and controls. Its distances are those on the signs."""
    columns = ["in_beam", "outside_beam"] if w.is_directional else ["any_direction"]
    rows = []
    categories = [control.category for control in reversed(w.controls) if control.category > 1]
    for category in categories:
        # Category Three's controls refer to Category Two's, if the table has that row.
        controls = "3_alone" if category == 3 and 2 not in categories else category
        approach = w.farthest_approach(category)
        # A category that the beam itself does not reach still extends in front of the antenna.
        in_front_m = approach.along_beam_m or approach.closest_m
        distances: list[str] = [
            w.distance(each) if each else w.say("not_reached")
            for each in [in_front_m, approach.closest_m][-len(columns) :]
        ]
        if approach.beneath_m:
            distances[-1] = w.say("distance_and_beneath", distance=distances[-1])
        meaning = Markup("<small>{}</small>").format(category_meaning(w, category))
        rows.append(
            [
                Cell(lines(bold(w.say(f"category_{category}")), meaning)),
                *map(number, distances),
                centered(w.say(f"sign_name_{category}")),
                Cell(w.say(f"controls_{controls}")),
            ]
        )
    headings = [
        Cell(w.say("heading_category")),
        *(number(w.say(f"heading_{key}")) for key in columns),
        centered(w.say("heading_sign")),
        Cell(w.say("heading_controls")),
    ]
    widths = [19, 15.5, 17.5, 10.5, 37.5] if w.is_directional else [24, 18, 12, 46]
    return Table(widths, rows, headings, "signs", w.say("categories_title"), [joined(_notes(w))])


def _notes(w: Writer) -> Iterator[Markup]:
    if w.analysis.antennas[0].ground:
        yield w.say(
            "note_posted_distances_summed" if w.analysis.overlap else "note_posted_distances"
        )
    else:
        yield w.say("note_sign_distances_summed" if w.analysis.overlap else "note_sign_distances")
    if any(w.farthest_approach(category).beneath_m for category in (2, 3, 4)):
        yield w.say("note_region_beneath")
    closest_m = w.farthest_approach(2).closest_m
    for antenna in w.analysis.antennas:
        beam = antenna.levels.governing_field
        if (
            isinstance(beam, Beam)
            and beam.under_dish_w_m2
            and math.isclose(closest_m, beam.under_dish_depth_m, rel_tol=1e-4)
        ):
            subject = w.unit(antenna) if w.units[1:] else w.say("the_antenna")
            yield w.say("note_two_diameters", distance=w.distance(closest_m), antenna=subject)
            break
    if w.analysis.plan and w.analysis.plan.interiors:
        yield w.say("note_distances_outdoors")
    if w.site.blanket and w.models[1:]:
        yield w.say("note_highest_model")
    if w.controls[0].is_assumed:
        yield w.say("note_category_assumed", category=w.say(f"category_{w.analysis.category}"))
    if w.analysis.category == 4:
        yield w.say("note_danger_sign")


def categories_text(w: Writer) -> Markup:
    """It introduces the table. A station that is ready to file commits to what the table lists."""
    if not w.analysis.ready_to_file:
        return w.say("categories_introduction")
    return joined([w.say("categories_commitment"), _inside_vehicle(w)])


def _inside_vehicle(w: Writer) -> Markup | None:
    """An operator may sit under a truck's antenna. A site plan shows its own zones and rooms."""
    approach = w.farthest_approach(3)
    if w.analysis.plan or w.has_several or not approach.beneath_m:
        return None
    has_shielding = any(place.shielding_db for place in w.site.places)
    name = "commitment_inside_vehicle" + "_unless_evaluated" * has_shielding
    public = w.distance(w.farthest_approach(2).closest_m)
    return w.say(name, distance=w.distance(approach.closest_m), public_distance=public)


def has_categories(w: Writer) -> bool:
    return w.is_full and w.kind.is_attended and w.analysis.category > 1
