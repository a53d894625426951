"""Exposure in accessible areas: on the ground, in listed areas and at evaluation points."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from ...hazard import PlaceAnalysis
from ...hazard.compliance.reasons import EvaluatedLocation, field_of, shielding_field
from ...hazard.people.radiator import BODY_HEIGHT_M
from ...hazard.plan.results import ROOF_DECK_M, AreaAnalysis, InteriorAnalysis, is_platform
from ..grammar import is_sentence
from .blocks import Cell, Figure, Table, bold, centered, joined, marked_input, number
from .categories import has_categories
from .drawings import antenna_positions, side_view, site_plan
from .ground import Ground, ground
from .margins import bounding_case_indoors, close_to_a_beam, further_results, worst_in_cabin
from .public_access import PublicAccess, density_at
from .writer import LARGEST_PERCENT, SMALLEST_PERCENT, Writer, with_unit


@dataclass(frozen=True)
class AccessibleAreas:
    introduction: Markup
    table: Table | None
    paragraphs: list[Markup]  # on buildings, on shielding and on other sources
    ground: Ground | None
    site_plan: Figure | None
    antenna_positions: Table | None
    side_view: Figure | None


def accessible_areas(w: Writer, access: PublicAccess) -> AccessibleAreas | None:
    plan = w.analysis.plan
    locations: list[EvaluatedLocation] = [
        *filter(None, [access.ground]),
        *(plan.locations if plan else ()),
    ]
    locations = sorted(locations, key=lambda location: location.number) + list(w.analysis.places)
    on_ground = ground(w, access) if w.is_full else None
    is_listed = not all(location.is_public_ground for location in locations)
    if not (is_listed or plan or on_ground or (locations and w.is_full)):
        return None
    if is_listed or locations[1:]:
        introduction, table = w.say("accessible_introduction"), _table(w, locations)
    else:  # a table of one row is better as a sentence
        introduction, table = joined(_in_a_sentence(w, location) for location in locations), None
    figures = {"site_plan": site_plan(w), "side_view": side_view(w, access) if w.is_full else None}
    if shown := [key for key, figure in figures.items() if figure]:
        introduction = joined([introduction, w.say(f"introduce_{'_and_'.join(shown)}")])
    texts = [joined([_restricted_areas(w), *close_to_a_beam(w, locations)]), joined(_buildings(w))]
    texts += [joined(_shielding(w, locations)), joined(_other_sources(w, locations))]
    return AccessibleAreas(
        introduction,
        table,
        [text for text in texts if text],
        on_ground,
        figures["site_plan"],
        antenna_positions(w),
        figures["side_view"],
    )


def _in_a_sentence(w: Writer, location: EvaluatedLocation) -> Markup:
    return w.say(
        "maximum_with_other_sources"
        if location.conditions.other_percent
        else "maximum_on_the_ground",
        location=w.location(location),
        density=w.density(density_at(location), location.largest.antenna.levels),
        exposure=w.exposure_at(location),
    )


def _table(w: Writer, locations: Sequence[EvaluatedLocation]) -> Table:
    limited = [location for location in locations if not location.holds_antenna]
    densities = [
        w.fmt.level(density_at(location), location.largest.antenna.levels) for location in limited
    ]
    aligned = (w.fmt.aligned(text, densities) for text in densities)
    rows = []
    for location in locations:
        title = _name(w, location)
        if location.conditions.shielding_db and not location.holds_antenna:
            title = w.say("row_after_shielding", name=title)
        row = [Cell(title), Cell(_position(w, location)), Cell(_height(w, location))]
        row.append(Cell(w.say(f"tier_{location.inputs.tier}")))
        if location.holds_antenna:
            name = "restricted_see_table" if has_categories(w) else "restricted"
            row.append(centered(w.say(name), span=3))
        else:
            row += [
                number(next(aligned)),
                number(_percent(w, location.percent_of_limit)),
                centered(_finding(w, location)),
            ]
        rows.append(row)
        for name, mw_cm2, percent in further_results(w, location):
            density = w.fmt.level(mw_cm2, location.largest.antenna.levels)
            results = number(w.fmt.aligned(density, densities)), number(_percent(w, percent))
            rows.append([Cell(name, span=3), row[3], *results, centered(w.say("finding_complies"))])
    headings = [
        Cell(w.say(f"heading_{key}")) for key in ("location", "position", "height", "limit")
    ]
    headings += [number(w.say("heading_density")), number(w.say("heading_exposure"))]
    headings.append(centered(w.say("heading_finding")))
    title, notes = w.say("accessible_title"), [joined(_notes(w, locations))]
    return Table([18, 18, 14, 16.5, 13, 9, 11.5], rows, headings, "accessible", title, notes)


def _name(w: Writer, location: EvaluatedLocation) -> Markup:
    if location.is_public_ground:
        return w.say(f"row_{w.public_ground(location)}", distance=w.setback(location))
    if isinstance(location, InteriorAnalysis):
        return w.say("row_interior", name=location.inputs.name)
    name = marked_input(f"{field_of(location)}.name", location.inputs.name)
    return name if isinstance(location, AreaAnalysis) else f"{location.number}. " + name


def _position(w: Writer, location: EvaluatedLocation) -> Markup:
    if location.holds_antenna:
        return Markup("–")
    if location.position_m:
        east, north = (with_unit(w.fmt.offset(each), "m") for each in location.position_m)
        return w.say("position_on_plan", east=east, north=north)
    assert isinstance(location, PlaceAnalysis)
    distance = w.fmt.specified_length(location.inputs.distance_m or 0)
    if not location.is_public_ground:
        return marked_input(f"{field_of(location)}.distance", distance)
    if w.site.barrier_m:
        return w.say("position_or_farther", distance=marked_input("barrier", distance))
    return w.say("position_anywhere")


def _height(w: Writer, location: EvaluatedLocation) -> Markup:
    if isinstance(location, InteriorAnalysis):
        return w.say("height_indoors", height=with_unit(w.fmt.offset(location.height_m), "m"))
    if isinstance(location, AreaAnalysis):
        key, kind, meters = "height", "floor", location.inputs.height_m
    elif location.inputs.floor_height_m is not None:
        key, kind, meters = "floor_height", "floor", location.inputs.floor_height_m
    else:
        key, kind, meters = "height", "head", location.inputs.height_m
    if meters == (BODY_HEIGHT_M if kind == "head" else 0):
        return w.say("height_on_surface")
    height = marked_input(f"{field_of(location)}.{key}", w.fmt.specified_length(meters))
    return w.say(f"height_of_{kind}", height=height)


def _percent(w: Writer, percent: float) -> str:
    if percent > LARGEST_PERCENT:
        return w.say("cell_multiple", multiple=w.fmt.multiple(percent))
    return f"<{SMALLEST_PERCENT}%" if percent < SMALLEST_PERCENT else f"{w.fmt.exposure(percent)}%"


def _finding(w: Writer, location: EvaluatedLocation) -> Markup:
    if location.needs_remedy:
        return bold(w.say("finding_exceeds"))
    if location.too_close:
        return bold(w.say("finding_not_evaluated"))
    return w.say("finding_minor_contribution" if location.exceeds else "finding_complies")


def _notes(w: Writer, locations: Sequence[EvaluatedLocation]) -> Iterator[Markup]:
    analysis = w.analysis
    if any(location.position_m for location in locations if not location.holds_antenna):
        yield w.say("note_positions")
    if any(
        isinstance(location, AreaAnalysis) and not location.holds_antenna for location in locations
    ):
        yield w.say("note_area_maximum")
    if any(place.position_m is None for place in analysis.places):
        yield w.say("note_distances" if w.is_directional else "note_distances_any_direction")
    if w.site.blanket and w.units[1:]:
        yield w.say("note_highest_model")
    if any(location.is_bound for location in locations):
        yield w.say("note_upper_bound")
    if any(location.conditions.other_percent for location in locations):
        yield w.say("note_other_sources_included")


def _restricted_areas(w: Writer) -> Markup | None:
    """The table gives no finding for an area that holds an antenna, so the text gives one."""
    plan = w.analysis.plan
    if not (plan and any(zone.tier == "occupational" for zone in plan.zones)):
        return None
    exceeding = [area.inputs.name for area in plan.areas if area.holds_antenna and area.exceeds]
    names = [w.say("quoted", text=name) for name in exceeding]
    return w.say("restricted_area_exceeds", areas=names) if names else None


def _buildings(w: Writer) -> Iterator[Markup]:
    if not (plan := w.analysis.plan):
        return
    if plan.interiors:
        yield w.say("buildings_evaluated" if plan.interiors[1:] else "building_evaluated")
    under_antennas = (area for area in plan.areas if area.interior and area.holds_antenna)
    if any(under_antennas) and any(each.inputs.type == "dish" for each in w.analysis.antennas):
        yield w.say("indoors_below_reflector")
    if any(interior.region.is_grazed for interior in plan.interiors):
        yield w.say("roof_deck", thickness=with_unit(f"{100 * ROOF_DECK_M:g}", "cm"))
    for area in plan.areas:
        name = area.inputs.name
        if area.interior and area.interior.inputs.tier == "occupational":
            yield w.say("building_in_restricted_area", name=name)
        if is_platform(area.inputs):
            yield w.say("not_occupied_below", name=name)
        if area.excluded:
            excluded = [w.say("quoted", text=each) for each in area.excluded]
            yield w.say("area_excludes", name=name, areas=excluded)


def _shielding(w: Writer, locations: Sequence[EvaluatedLocation]) -> Iterator[Markup]:
    for location in locations:
        if decibels := location.conditions.shielding_db:
            attenuation = with_unit(w.fmt.specified(decibels), "dB")
            basis = location.inputs.shielding_basis or ""
            yield w.say(
                "shielding" if is_sentence(basis) else "shielding_with_phrase",
                location=w.location(location),
                attenuation=marked_input(shielding_field(location), attenuation),
                basis=basis,
            )
            in_cabin = list(worst_in_cabin(w, location))
            if not (location.holds_antenna or in_cabin):
                exposure = w.exposure(location.unshielded_percent, location.inputs.tier)
                yield w.say("without_shielding", exposure=exposure)
            yield from in_cabin
            yield from bounding_case_indoors(w, location)


def _other_sources(w: Writer, locations: Sequence[EvaluatedLocation]) -> Iterator[Markup]:
    for location in locations:
        own = None if location.is_public_ground else location.inputs.other_sources_percent
        if own is not None:
            percent = marked_input(
                f"{field_of(location)}.other_sources", f"{w.fmt.specified(own)}%"
            )
            yield w.say("other_sources_here", location=w.location(location), percent=percent)
        if (
            location.conditions.other_percent
            and (own or location.exceeds)
            and not location.holds_antenna
        ):
            is_minor = location.exceeds and not location.needs_remedy
            yield w.say(
                "contribution_minor" if is_minor else "contribution",
                location=w.location(location),
                contribution=w.exposure(location.own_percent, location.inputs.tier),
            )
