"""The supporting calculations: each antenna's inputs, and every step with its numbers."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from markupsafe import Markup

from ...hazard import AntennaAnalysis
from ...hazard.antenna.conservative_case import additional_steps
from ...hazard.compliance.reasons import EvaluatedLocation
from ...hazard.people.places import Total
from ...hazard.plan.results import AreaAnalysis
from ...hazard.rules.limits import TIERS
from ...hazard.worksheet.steps import Step, Worksheet
from ..steps import PrintedStep, print_steps
from ..views.calculations import ContributionRow, Group, antenna_groups, brief_group, total_groups
from .appendix_inputs import inputs_table, symbol
from .blocks import Table, joined
from .device import density_at_separation
from .mounting import has_useful_power_limit, relies_on_height
from .writer import Writer, with_unit

_MOST_CONTRIBUTIONS = 4
_LINE_ROOM_PT, _SYMBOL_ROOM_PT = 252, 14
_HEIGHT_STEPS = ("limit_of_each", "lowest_center", "lowest_edge")
_POWER_STEPS = ("harmless_power", "harmless_duty")


@dataclass(frozen=True)
class Row:
    quantity: Markup
    source: Markup | None
    # The lines of one cell; with `in_two_cells`, a formula and its numbers.
    working: Sequence[Markup]
    results: Sequence[str]
    in_two_cells: bool = False
    heading: Markup | None = None  # of the group that this row opens


@dataclass(frozen=True)
class Part:
    title: Markup | None
    inputs: Table | None
    rows: Sequence[Row]


@dataclass(frozen=True)
class Appendix:
    introduction: Markup
    symbols: Markup
    parts: list[Part]
    starts_page: bool = True


def appendix(w: Writer) -> Appendix:
    site_groups = _site_groups(w)
    site_rows = list(_rows(w, site_groups))
    parts = []
    seen: list[Markup] = []
    for design in w.designs:
        rows = list(_rows(w, _antenna_groups(w, design.antenna, seen)))
        title = w.design(design) if w.analysis.antennas[1:] else None
        parts.append(Part(title, inputs_table(w, design.antenna), rows))
    if not w.analysis.antennas[1:]:
        parts = [replace(parts[0], rows=[*parts[0].rows, *site_rows])]
    elif site_rows:
        name = "appendix_separate_antennas" if w.site.blanket else "appendix_accessible_areas"
        parts.append(Part(w.say(name), None, site_rows))
    introduction = w.say("appendix_introduction", digits=w.site.digits)
    if relies_on_height(w):  # a height of exactly 2.6 m would put a head on the region's boundary
        introduction = joined([introduction, w.say("appendix_mounting_heights")])
    # A mobile device's whole exhibit is so short that a new page would leave one nearly empty.
    return Appendix(introduction, joined(_symbols(w, site_groups)), parts, not w.kind.is_carried)


def _antenna_groups(w: Writer, antenna: AntennaAnalysis, seen: list[Markup]) -> list[Group]:
    groups = antenna_groups(antenna, w.is_full, w.fmt, seen, _governing_far_field(antenna))
    installation = w.analysis.installations.get(antenna.design_id)
    if installation and w.analysis.verdict.has_hazard:
        is_stated = dict.fromkeys(_HEIGHT_STEPS, relies_on_height(w))
        is_stated |= dict.fromkeys(_POWER_STEPS, has_useful_power_limit(installation))
        steps = [step for step in installation.steps if is_stated.get(step.equation.key, True)]
        groups.append(Group("installation", print_steps(steps, fmt=w.fmt)))
    return groups


def _governing_far_field(antenna: AntennaAnalysis) -> list[Step]:
    """The step behind the far field's second row, where the engine has not recorded it already."""
    levels = antenna.levels
    if not (levels.beam and levels.conservative and antenna.efficiency_disagrees):
        return []
    recorded, sheet = Worksheet(steps=list(levels.steps)), Worksheet()
    levels.conservative.beam.on_axis(levels.beam.far_field_distance_m, sheet)
    return additional_steps(sheet.steps, recorded, levels.conservative.by)


def _site_groups(w: Writer) -> list[Group]:
    analysis, fmt = w.analysis, w.fmt
    overlap, beyond, public = analysis.overlap, analysis.installed.beyond, analysis.public_level
    if relies_on_height(w) and not all(antenna.ground for antenna in analysis.antennas):
        beyond = beyond if beyond and beyond.needs_remedy else None  # the heights are the result
    groups = [Group("overlap", print_steps(overlap.steps, fmt=fmt))] if overlap else []
    if density_at_separation(w, sheet := Worksheet()) is not None:
        groups.append(Group("separation", print_steps(sheet.steps, fmt=fmt)))
    locations: list[EvaluatedLocation] = [
        *analysis.places,
        *(analysis.plan.limited if analysis.plan else ()),
    ]
    # The ground beyond a distance is worked in full only where the exhibit's result rests on it.
    if beyond and (beyond.needs_remedy or (w.is_full and public and public.location is beyond)):
        locations, beyond = [*locations, beyond], None
    groups += total_groups(locations, w.is_full, fmt)
    return [*groups, brief_group(beyond)] if beyond else groups


def _symbols(w: Writer, site_groups: Sequence[Group]) -> Iterator[Markup]:
    totals = [group.subject for group in site_groups if group.subject]
    if totals:
        yield w.say("symbols_person" if w.is_directional else "symbols_person_without_elevation")
    if any(
        contribution.observer.offset_m for total in totals for contribution in total.contributions
    ):
        yield w.say("symbols_position")
    if w.analysis.overlap:
        yield w.say("symbols_count")
    if any(total.remedy for total in totals) and w.analysis.overlap:
        yield w.say("symbols_other_antennas")
    if w.site.has_other_sources:
        yield w.say("symbols_other_sources")
    if any(isinstance(total, AreaAnalysis) and total.remedy for total in totals):
        yield w.say("area_power_is_a_bound")


def _rows(w: Writer, groups: Sequence[Group]) -> Iterator[Row]:
    has_workers = "occupational" in w.site.tiers
    for group in groups:
        steps = [s for s in group.steps if has_workers or not s.about.startswith("occupational")]
        rows = [_step_row(w, step, group) for step in steps]
        if group.kind == "overlap" and w.analysis.overlap:
            added = (d for d in w.designs if d.antenna.number in w.analysis.overlap.added)
            for index, design in enumerate(added):
                antennas = w.in_band(w.antennas(design.numbers), design.antenna)
                rows[index] = replace(rows[index], quantity=w.say("step_from", antennas=antennas))
        rows += _contribution_rows(w, group.rows)
        if rows:
            yield replace(rows[0], heading=_heading(w, group))
            yield from rows[1:]


def _math(*pieces: str) -> Markup:
    return Markup('<span class="math">{}</span>').format(joined(pieces))


def _step_row(w: Writer, step: PrintedStep, group: Group) -> Row:
    formula = joined([step.symbol, "=", step.formula])
    numbers = joined(["=", step.numbers])
    in_two_cells = group.kind == "antenna" and not step.wide
    if step.key == "total":  # as text, because a long sum must be able to wrap
        working = [joined([step.symbol, numbers])]
    elif step.halves:
        first = _math(step.symbol if step.repeated else "", "=", step.halves[0])
        working = [*[_math(formula)] * (not step.repeated), first, _math(step.halves[1])]
    elif (
        step.numbers_width + step.repeated * _SYMBOL_ROOM_PT > _LINE_ROOM_PT
        and 'class="over"' not in numbers
    ):
        # An equation cannot wrap, and LibreOffice would cut it off at the edge of its cell.
        working = [joined([step.symbol, numbers])] if step.repeated else [_math(formula), numbers]
    elif in_two_cells or (
        step.formula_width + step.numbers_width > _LINE_ROOM_PT and not step.repeated
    ):
        working = [_math(formula), _math(numbers)]
    else:
        working = [_math(step.symbol if step.repeated else formula, numbers)]
    source = step.source and w.say(
        "source_equation" if step.source.isdigit() else f"source_{step.source.replace('.', '')}",
        number=step.source,
    )
    results = [step.result, *filter(None, [step.converted])]
    quantity = _quantity(w, step)
    if _is_superseded(step, group):
        quantity = w.say("step_not_governing", quantity=quantity)
    return Row(quantity, source or None, working, results, in_two_cells)


def _is_superseded(step: PrintedStep, group: Group) -> bool:
    """Whether a later step gives a higher result, because the gain and efficiency disagree."""
    if step.key in ("near_field", "far_field") and not step.about:
        later = ("by_gain", "by_efficiency")
        return any(each.key == step.key and each.about in later for each in group.steps)
    later = (f"{step.about}_by_gain", f"{step.about}_by_efficiency")
    return step.about in TIERS and any(each.about in later for each in group.steps)


def _quantity(w: Writer, step: PrintedStep) -> Markup:
    is_below = step.key == "ground" and (not w.kind.is_attended or w.has_antenna_on_roof)
    elevation = w.fmt.angle(step.values.get("alpha", 0))
    name = w.say("region_below_reflector" if is_below else f"step_{step.key}", elevation=elevation)
    about = f"about_{step.about}"
    return joined([name, w.say(about) if about in w.statements else None], ", ")


def _heading(w: Writer, group: Group) -> Markup | None:
    if group.kind in ("look_angles", "geometry", "overlap", "separation"):
        return w.say(f"group_{group.kind}")
    if group.kind == "installation":
        keys = {step.key for step in group.steps}
        if "lowest_edge" in keys:
            return w.say("group_mounting_with_edge")
        return w.say("group_mounting" if "lowest_center" in keys else "group_terminal")
    if not (group.subject and group.contribution):
        return None
    contribution, point, fmt = group.contribution, group.contribution.point, w.fmt
    position = f"({fmt.position(contribution.position_m)})" if contribution.position_m else None
    subject = [joined([_location(w, group.subject), position]), _remedy(w, group)]
    if not contribution.antenna.inputs.has_mounting_height:
        height = fmt.rounded_up_meters(contribution.antenna.radiator.mount.center_m or 0)
        subject.append(w.say("group_at_height", height=height))
    if w.analysis.antennas[1:]:
        subject.append(w.say("group_from", antenna=w.antenna(contribution.antenna)))
    values = [
        ("x", with_unit(fmt.specified(round(point.distance_m, 3)), "m")),
        ("h", with_unit(fmt.specified(round(point.height_m, 3)), "m")),
        *[("α", fmt.angle(point.elevation_deg))] * (point.rule != "compact"),
    ]
    return w.say(
        "group_point_bound" if point.is_bound else "group_point",
        subject=joined(subject, ", "),
        values=[joined([symbol(name), "=", value]) for name, value in values],
        rule=w.say(f"rule_{point.rule}"),
    )


def _location(w: Writer, total: Total) -> Markup:
    assert isinstance(total, EvaluatedLocation)
    if total.is_interior:
        return w.say("row_interior", name=total.inputs.name)
    if not total.is_public_ground:
        return Markup.escape(total.inputs.name)
    return w.say(f"row_{w.public_ground(total)}", distance=w.setback(total))


def _remedy(w: Writer, group: Group) -> Markup | None:
    remedy = group.subject and group.subject.remedy
    if remedy and group.kind == "muted" and remedy.sector:
        return w.say("group_muted", zone=w.inhibit_zone(remedy.sector))
    if remedy and group.kind in ("raised", "lowered"):
        angle = remedy.min_elevation_deg if group.kind == "raised" else remedy.max_elevation_deg
        return w.say(f"group_{group.kind}", angle=w.fmt.angle(angle or 0))
    return None


def _contribution_rows(w: Writer, rows: Sequence[ContributionRow]) -> list[Row]:
    """A large site lists its largest contributions, and sums the rest."""
    if alternatives := [row for row in rows if row.is_alternative]:
        added = _contribution_rows(w, [row for row in rows if not row.is_alternative])
        return [*(_contribution_row(w, row) for row in alternatives), *added]
    if len(rows) <= _MOST_CONTRIBUTIONS + 1 or w.site.blanket:
        return [_contribution_row(w, row) for row in rows]
    ranked = sorted(rows, key=lambda row: -row.contribution.percent_of_limit)
    rest = [
        contribution for row in ranked[_MOST_CONTRIBUTIONS:] for contribution in row.contributions
    ]
    total = f"{w.fmt.percent(sum(contribution.percent_of_limit for contribution in rest))}%"
    is_by_band = len({contribution.antenna.unit for contribution in rest}) < len(rest)
    name = "step_remaining_contributions" if is_by_band else "step_remaining"
    remainder = Row(w.say(name, count=len(rest)), None, [w.say("remaining")], [total])
    return [*(_contribution_row(w, row) for row in ranked[:_MOST_CONTRIBUTIONS]), remainder]


def _contribution_row(w: Writer, row: ContributionRow) -> Row:
    """One line for an antenna whose calculation is not shown step by step."""
    contribution, point, fmt = row.contribution, row.contribution.point, w.fmt
    near, far = (with_unit(fmt.number(row.distances_m[end]), "m") for end in (0, -1))
    values = [f"x = {near}" if near == far else "x = " + w.say("range", low=near, high=far)]
    if point.rule != "off_axis" and not row.numbers.several:
        values.append(f"h = {with_unit(fmt.number(point.height_m), 'm')}")
        values += [f"α = {fmt.angle(point.elevation_deg)}"] * (point.rule != "compact")
        values += [f"δ = {fmt.angle(point.azimuth_offset_deg)}"] * bool(point.azimuth_offset_deg)
    working = w.say(
        "contribution_each"
        if row.numbers.several or contribution.antenna.count > 1
        else "contribution_one",
        values=values,
        rule=w.say(f"short_rule_{point.rule}"),
        density=w.density(contribution.density_mw_cm2, contribution.antenna.levels),
    )
    result = f"{fmt.percent(contribution.percent_of_limit)}%"
    is_alone = not w.analysis.antennas[1:]
    name = "step_share" if is_alone else "step_from"
    if w.site.blanket and not is_alone and not w.analysis.overlap:
        name = "step_alone"
    antennas = w.in_band(w.antennas(row.numbers), contribution.antenna)
    quantity = w.say("step_alternative" if row.is_alternative else name, antennas=antennas)
    return Row(
        quantity, None, [working], [w.say("each", value=result) if row.numbers.several else result]
    )
