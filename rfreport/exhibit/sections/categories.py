"""The exposure categories of 47 CFR 1.1307(b)(4): how far each extends, and what it requires."""

from collections.abc import Iterator

from markupsafe import Markup

from ...hazard.plan.results import AreaAnalysis, CategoryPart
from ...hazard.reasons import Spot
from ...hazard.rules.limits import CATEGORY_FOUR_FACTOR
from .blocks import Cell, Table, bold, centered, joined, lines, number
from .writer import Writer, with_unit


def category_meaning(w: Writer, category: int) -> Markup:
    return w.say(f"category_meaning_{category}", factor=CATEGORY_FOUR_FACTOR)


def categories_table(w: Writer) -> Table:
    """Its distances are those on the signs."""
    columns = ["in_beam", "outside_beam"] if w.is_directional else ["any_direction"]
    rows = []
    categories = [control.category for control in reversed(w.controls) if control.category > 1]
    for category in categories:
        # Category Three's controls refer to Category Two's, if the table has that row.
        controls = "3_alone" if category == 3 and 2 not in categories else category
        approach = w.farthest_approach(category)
        distances = [approach.along_beam_m, approach.closest_m][-len(columns) :]
        meaning = Markup("<small>{}</small>").format(category_meaning(w, category))
        rows.append(
            [
                Cell(lines(bold(w.say(f"category_{category}")), meaning)),
                *(number(w.distance(each) if each else w.say("not_reached")) for each in distances),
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
    widths = [19, 16, 15.5, 10.5, 39] if w.is_directional else [24, 18, 12, 46]
    return Table(widths, rows, headings, "signs", w.say("categories_title"), [joined(_notes(w))])


def _notes(w: Writer) -> Iterator[Markup]:
    name = "note_posted_distances" if w.analysis.antennas[0].ground else "note_sign_distances"
    yield w.say(f"{name}_summed" if w.analysis.overlap else name)
    if w.site.blanket and w.designs[1:]:
        yield w.say("note_highest_model")
    if w.controls[0].is_assumed:
        yield w.say("note_category_assumed", category=w.say(f"category_{w.analysis.category}"))
    if w.analysis.category == 4:
        yield w.say("note_danger_sign")


def has_categories(w: Writer) -> bool:
    return w.is_full and w.kind.is_attended and w.analysis.category > 1


def table_describing(w: Writer, area: Spot) -> str | None:
    """The key of the table that gives the categories in a restricted area."""
    if not has_categories(w):
        return None
    return f"area-{area.number}" if _parts(w, area) else "signs"


def _parts(w: Writer, area: Spot) -> tuple[CategoryPart, ...]:
    """Empty unless the area holds an antenna and has more than one category."""
    plan = w.analysis.plan
    if not (plan and isinstance(area, AreaAnalysis) and area.holds_antenna):
        return ()
    parts = plan.parts_of(area)
    return parts if parts[1:] else ()


def restricted_area_tables(w: Writer) -> Iterator[Table]:
    for area in w.analysis.plan.areas if w.analysis.plan else ():
        if parts := _parts(w, area):
            sizes = [w.fmt.rough(part.size_m2) for part in parts]
            rows = [
                [
                    Cell(w.say(f"category_{part.category}")),
                    Cell(_extent(w, part) if part is not parts[-1] else w.say("rest_of_area")),
                    number(with_unit(w.fmt.aligned(size, sizes), "m²")),
                ]
                for part, size in zip(parts, sizes, strict=True)
            ]
            headings = [Cell(w.say("heading_category")), Cell(w.say("heading_extent_in_area"))]
            headings.append(number(w.say("heading_size")))
            title = w.say("restricted_area_title", name=area.given.name)
            yield Table([25, 55, 20], rows, headings, f"area-{area.number}", title)


def _extent(w: Writer, part: CategoryPart) -> Markup:
    return w.say("extent_in_area", distance=w.distance(part.reach_m))
