"""The power density in each region of each antenna, and the compliance distances on its axis."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from markupsafe import Markup

from ...hazard import AntennaAnalysis
from ...hazard import equations as eq
from ...hazard.antenna.field_setup import WIDE_SCAN_DEG
from ...hazard.people.intervals import overlap_of
from ...hazard.rules.limits import CATEGORY_FOUR_FACTOR
from ...sites import Tier
from ..figures.axis import axis_figure
from ..views.designs import Design
from .band_sums import bands_on_one_axis
from .blocks import Cell, Figure, Table, bold, centered, joined, marked_result, number
from .mounting import relies_on_height
from .writer import Writer, field_of, in_mw_cm2, plain_text, with_unit


@dataclass(frozen=True)
class Regions:
    introduction: Markup
    tables: list[Table]
    distances: Markup
    distance_table: Table | None
    overlapping_beams: Markup | None
    graph: Figure | None


class _Entry(NamedTuple):
    key: str
    name: Markup
    mw_cm2: float
    ending: str = ""  # of a second row's mark, by which the audit knows it


def regions(w: Writer) -> Regions:
    is_single = len(w.designs) == 1
    with_beams = [design for design in w.designs if design.antenna.levels.beam]
    # The graphs of several antennas would all have one shape, so only the longest beam is drawn.
    longest = max(with_beams, key=_strength, default=None)
    graph = _graph(w, longest) if longest and w.is_full else None
    tables = []
    for bands in w.models:
        tables += [_table(w, design) for design in bands]
        tables += [_table_of_sums(w, bands)] if bands[0].antenna.levels.other_bands else []
    name = "regions_introduction" if is_single else "regions_introduction_tables"
    if len(tables) > len(w.designs):
        name = "regions_introduction_with_sums"
    introduction = w.say(name, first=tables[0].key, last=tables[-1].key, count=len(tables))
    table = None if is_single else _distance_table(w)
    on_axis = w.say("distances_in_table") if table else _distances(w, w.designs[0].antenna)
    if graph and longest:
        name = "graph_introduction" if is_single else "graph_introduction_named"
        introduction = joined([introduction, w.say(name, antennas=w.antenna(longest.antenna))])
    return Regions(
        introduction=introduction,
        tables=tables,
        distances=joined([on_axis, _outside_the_beam(w)]),
        distance_table=table,
        overlapping_beams=_overlapping_beams(w),
        graph=graph,
    )


def _strength(design: Design) -> tuple[float, float]:
    antenna = design.antenna
    return beam_distance_m(antenna, "general"), antenna.levels.governing_field.peak_w_m2


def beam_distance_m(antenna: AntennaAnalysis, tier: Tier) -> float:
    """The compliance distance on the main beam axis, or 0 if the limit is not exceeded there."""
    distance = antenna.levels.governing_safe_distance_m[tier]
    return distance if distance > antenna.levels.field.closest_m else 0.0


def region_name(w: Writer, antenna: AntennaAnalysis, key: str) -> Markup:
    if not antenna.levels.beam:
        return w.say("region_closest")
    if key == "surface" and antenna.inputs.type == "panel":
        return w.say("region_panel_surface")
    is_below = key == "ground" and not w.kind.is_attended
    return w.say("region_below_reflector" if is_below else f"region_{key}")


def _table(w: Writer, design: Design) -> Table:
    antenna, tiers, fmt = design.antenna, w.site.tiers, w.fmt
    levels = antenna.levels
    entries = list(_entries(w, antenna))
    printed = [fmt.level(entry.mw_cm2, levels) for entry in entries]
    rows = []
    for entry, text in zip(entries, printed, strict=True):
        value = marked_result(field_of(antenna, entry.key) + entry.ending, text)
        rows.append(
            [
                Cell(entry.name),
                Cell(_extent(w, antenna, entry.key)),
                number(value + fmt.aligned(text, printed).removeprefix(text)),
                *(_entry_finding(w, antenna, entry, tier) for tier in tiers),
            ]
        )
    if feed := levels.unknown_feed:
        findings = ("finding_assumed" if feed.exceeds[t] else "finding_complies" for t in tiers)
        unknown = [w.say("region_feed"), _extent(w, antenna, "feed"), w.say("not_calculated")]
        rows.append([*map(Cell, unknown[:2]), number(unknown[2])])
        rows[-1] += [centered(w.say(name)) for name in findings]
    headings = [Cell(w.say("heading_region")), Cell(w.say("heading_extent"))]
    headings.append(number(w.say("heading_density")))
    headings += [
        centered(w.say(f"heading_{tier}_value", limit=in_mw_cm2(fmt.limit(levels, tier))))
        for tier in tiers
    ]
    title = (
        "regions_title_for_each"
        if design.antenna.count > 1 or design.members[1:]
        else "regions_title"
    )
    if len(w.designs) > 1:
        title += "_named"
    return Table(
        [28, 24.5, 13.5, 17, 17] if tiers[1:] else [29, 33, 16, 22],
        rows,
        headings,
        f"regions-{antenna.number}",
        w.say(title, antennas=w.design(design)),
        [joined(_notes(w, antenna))],
    )


def _table_of_sums(w: Writer, bands: Sequence[Design]) -> Table:
    """The summed power densities of bands that transmit together, in the regions that all have."""
    antenna, tiers = bands[0].antenna, w.site.tiers
    each_band = [region for band in bands for region in band.antenna.levels.governing_regions]
    common = [
        r for r in antenna.levels.accessible_regions if antenna.levels.is_common_region(r.key)
    ]
    totals = [sum(r.governing_mw_cm2 for r in each_band if r.key == each.key) for each in common]
    printed = [w.fmt.level(total, antenna.levels) for total in totals]
    rows = []
    for region, text in zip(common, printed, strict=True):
        exceeded = [region.exceeds[tier] for tier in tiers]
        cells = [number(w.fmt.aligned(text, printed)), *(_finding(w, each) for each in exceeded)]
        if region.key == "feed" and antenna.levels.unknown_feed:
            names = ("finding_assumed" if each else "finding_complies" for each in exceeded)
            cells = [number(w.say("not_calculated")), *(centered(w.say(name)) for name in names)]
        rows.append([Cell(region_name(w, antenna, region.key)), *cells])
    headings = [Cell(w.say("heading_region")), number(w.say("heading_density"))]
    headings += [centered(w.say(f"heading_{tier}")) for tier in tiers]
    return Table(
        [36, 18, 23, 23] if tiers[1:] else [45, 25, 30],
        rows,
        headings,
        f"regions-summed-{antenna.number}",
        w.say("regions_title_named", antennas=_all_bands(w, bands)),
    )


def _all_bands(w: Writer, bands: Sequence[Design]) -> Markup:
    name = "bands_together_named" if w.units[1:] else "bands_together"
    return w.say(name, antennas=w.model(bands[0]))


def _extent(w: Writer, antenna: AntennaAnalysis, key: str) -> Markup:
    beam, fmt = antenna.levels.beam, w.fmt
    if not beam:
        return w.say(f"extent_{antenna.inputs.type}")
    near, far = beam.near_field_extent_m, beam.far_field_distance_m
    match key:
        case "far_field":
            start = marked_result(field_of(antenna, "far_field_distance"), fmt.length(far))
            return w.say("extent_far_field", distance=start)
        case "near_field":
            end = marked_result(field_of(antenna, "near_field_extent"), fmt.length(near))
            return w.say("extent_near_field", distance=end)
        case "transition":
            low, high = (with_unit(fmt.number(each), "m") for each in (near, far))
            return w.say("range", low=low, high=high)
        case "near_field_off_axis":
            return w.say(
                "extent_off_axis", distance=with_unit(fmt.specified(round(beam.diameter_m, 2)), "m")
            )
        case "radome":
            return w.say("extent_radome")
    return w.say("extent_enclosed" if beam.radome_radius_m else "extent_antenna")


def _entries(w: Writer, antenna: AntennaAnalysis) -> Iterator[_Entry]:
    """The table's rows. A region has a second row if its finding rests on a higher value."""
    worse = antenna.levels.conservative
    for key, region in antenna.levels.regions.items():
        name = region_name(w, antenna, key)
        if region.bulletin_mw_cm2:
            yield _Entry(key, w.say("region_by_2pa", region=name), region.density_mw_cm2)
            yield _Entry(
                key, w.say("region_by_4pa", region=name), region.bulletin_mw_cm2, "_bulletin"
            )
        else:
            yield _Entry(key, name, region.density_mw_cm2)
        if worse and (other := worse.regions.get(key)):
            is_notable = antenna.efficiency_disagrees and key in ("near_field", "far_field")
            is_higher = other.governing_mw_cm2 > 1.001 * region.governing_mw_cm2
            if is_higher and (is_notable or other.governing_exceeds != region.governing_exceeds):
                second = w.say(f"region_by_{worse.by}", region=name)
                yield _Entry(key, second, other.governing_mw_cm2, "_worse")


def _entry_finding(w: Writer, antenna: AntennaAnalysis, entry: _Entry, tier: Tier) -> Cell:
    exceeds = entry.mw_cm2 > antenna.levels.limits_mw_cm2[tier]
    if entry.key == "near_field_off_axis" and not exceeds:
        if _spillover_exceeds(antenna, tier):
            return centered(w.say("finding_except_near"))
        if antenna.inputs.type == "panel":  # its sidelobes can be far above this estimate
            return centered(w.say("finding_estimate_only"))
    return _finding(w, exceeds)


def _spillover_exceeds(antenna: AntennaAnalysis, tier: Tier) -> bool:
    """Whether spillover exceeds a limit where the bulletin's off-axis estimate begins."""
    beam = antenna.levels.beam
    assert beam
    nearest = max(beam.diameter_m, beam.radome_radius_m)
    return eq.SPILLOVER(P=beam.power_w, R=nearest) > antenna.levels.limits_w_m2[tier]


def _finding(w: Writer, exceeds: bool) -> Cell:
    return centered(bold(w.say("finding_exceeds")) if exceeds else w.say("finding_complies"))


def _notes(w: Writer, antenna: AntennaAnalysis) -> Iterator[Markup]:
    levels, beam = antenna.levels, antenna.levels.beam
    if levels.conservative:
        yield w.say("note_gain_and_efficiency")
    if beam and beam.radome_radius_m:
        yield w.say("note_enclosed")
    elif relies_on_height(w) and antenna is w.designs[0].antenna:
        # A terminal's mounting height is set by the regions that this row leaves out.
        below = levels.regions.get("ground")
        if below and not below.exceeds.general:
            yield w.say("note_below_reflector")
    if beam and beam.bounded_from_m < beam.near_field_extent_m:
        yield w.say("note_transition_bound")
    if beam and 0 < beam.scan_deg <= WIDE_SCAN_DEG:
        yield w.say("note_steered_near_field")
    if any(entry.ending for entry in _entries(w, antenna)):
        yield w.say("note_two_values")
    if any(region.bulletin_mw_cm2 for region in levels.regions.values()):
        yield w.say("note_older_surface_formula")
    if feed := levels.unknown_feed:
        exceeded = [tier for tier in w.site.tiers if feed.exceeds[tier]]
        limits = w.say("both_limits") if exceeded[1:] else w.limit_name("general")
        name = "note_unknown_feed" if exceeded else "note_unknown_feed_complies"
        if w.kind.is_attended and feed.category == 4:
            name = "note_unknown_feed_category_four"
        yield w.say(name, limits=limits, factor=CATEGORY_FOUR_FACTOR)
    if beam:
        off_axis = levels.regions["near_field_off_axis"]
        tiers = [tier for tier in w.site.tiers if not off_axis.exceeds[tier]]
        if exceeded := [tier for tier in tiers if _spillover_exceeds(antenna, tier)]:
            limits = w.say("both_limits") if exceeded[1:] else w.limit_name(exceeded[0])
            yield w.say("note_off_axis_exceeded", limits=limits)
        elif "general" in tiers and antenna is w.designs[0].antenna:
            yield w.say("note_off_axis")
    if levels.other_percent:
        yield w.say("note_other_sources_excluded")


def _distances(w: Writer, antenna: AntennaAnalysis) -> Markup:
    meters = {tier: beam_distance_m(antenna, tier) for tier in w.site.tiers}
    values = {tier: w.distance(each) for tier, each in meters.items()}
    direction = w.say("on_the_axis" if w.is_directional else "in_any_direction")
    if not meters["general"]:
        name = "distances_none" if antenna.levels.beam else "distances_none_beyond_closest"
    elif len(meters) == 1:
        name = "distance_for_terminal"
    elif meters["occupational"]:
        name = "distances"
    else:
        name = "distance_general_only" if antenna.levels.beam else "distance_general_beyond_closest"
    return w.say(name, direction=direction, **values)


def _outside_the_beam(w: Writer) -> Markup | None:
    """The distance outside the main beam, for a terminal. Other stations list it with the signs."""
    if w.kind.is_attended or not w.is_directional:
        return None
    if w.analysis.verdict.access_control == "mounted_out_of_reach":
        return None  # the mounting height is the result, and a radius would read as a second one
    meters = w.farthest_approach(2).closest_m
    return w.say("distance_outside_beam", distance=w.distance(meters)) if meters else None


def _distance_table(w: Writer) -> Table | None:
    """The compliance distances by antenna, or None if every row would be the same."""
    tiers = w.site.tiers

    def cell(antenna: AntennaAnalysis, tier: Tier) -> Cell:
        meters = beam_distance_m(antenna, tier)
        none = "limit_not_exceeded" if antenna.levels.beam else "within_closest"
        return number(w.distance(meters) if meters else w.say(none))

    rows = []
    for bands in w.models:
        rows += [[Cell(w.design(d)), *(cell(d.antenna, tier) for tier in tiers)] for d in bands]
        if together := bands_on_one_axis(bands):
            texts = (w.distance(together[t]) if together[t] else None for t in tiers)
            name = _all_bands(w, bands)
            name = name[:1].upper() + name[1:]
            rows.append([Cell(name), *(number(t or w.say("limit_not_exceeded")) for t in texts)])
    if all(row[1:] == rows[0][1:] for row in rows):
        return None
    first = "heading_antenna" if w.units[1:] else "heading_band"
    headings = [Cell(w.say(first)), *(number(w.say(f"heading_{t}")) for t in tiers)]
    widths = [44, 28, 28] if tiers[1:] else [60, 40]
    beams = [design.antenna for design in w.designs if design.antenna.levels.beam]
    has_no_distance = any(not beam_distance_m(each, tier) for each in beams for tier in tiers)
    scope = w.say("note_distances_exclude_antenna") if has_no_distance else None
    notes = [joined([scope, *units_together(w, "note_units")])]
    return Table(widths, rows, headings, "distances", w.say("distances_title"), notes)


def units_together(w: Writer, statement: str) -> Iterator[Markup]:
    """Units that are listed as one antenna have one position and pointing, so their beams add."""
    for design, *other_bands in () if w.site.blanket else w.models:
        together = None if other_bands else overlap_of([design.antenna])
        if together and (meters := together.safe_distance_m.general):
            antenna, count = w.antennas(design.numbers), design.antenna.count
            yield w.say(statement, antennas=antenna, count=count, distance=w.distance(meters))


def _overlapping_beams(w: Writer) -> Markup | None:
    if not (overlap := w.analysis.overlap) or not w.sums_antennas:
        return None  # the tables give the sum of one antenna's bands
    meters = {tier: overlap.safe_distance_m[tier] for tier in w.site.tiers}
    if not meters["general"]:
        name = "overlap_complies"
    else:
        name = "overlap_distances" if meters.get("occupational") else "overlap_distance"
    exposure = w.exposure(overlap.percent_of_limit.general, "general")
    result = w.say(name, exposure=exposure, **{t: w.distance(m) for t, m in meters.items()})
    return joined([result, w.say("overlap_method") if meters["general"] else None])


def _graph(w: Writer, design: Design) -> Figure:
    name = "graph_caption_named" if w.designs[1:] else "graph_caption"
    caption = w.say(name, antennas=w.antenna(design.antenna))
    beam = design.antenna.levels.beam
    assert beam
    start = beam.far_field_distance_m
    if not math.isclose(beam.on_axis(start), beam.on_axis(0.999 * start), rel_tol=0.2):
        caption = joined([caption, w.say("graph_step")])
    if w.analysis.verdict.has_hazard and not beam_distance_m(design.antenna, "general"):
        caption = joined([caption, w.say("graph_excludes_antenna")])
    labels = w.figure_labels("graph_label_")
    image = axis_figure(design.antenna, labels, plain_text(caption), w.fmt, w.site.tiers)
    return Figure("graph", image, caption)
