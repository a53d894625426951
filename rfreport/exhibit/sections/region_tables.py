"""The table of the power density in each region of an antenna, with its findings and notes."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from markupsafe import Markup

from ...hazard import AntennaAnalysis
from ...hazard import equations as eq
from ...hazard.antenna.field_setup import WIDE_SCAN_DEG
from ...hazard.compliance.heights import is_on_roof
from ...hazard.rules.limits import CATEGORY_FOUR_FACTOR
from ...sites import Tier
from ..views.designs import Design
from .blocks import Cell, Table, bold, centered, joined, marked_result, number
from .writer import Writer, field_of, in_mw_cm2, with_unit


class _Entry(NamedTuple):
    key: str
    name: Markup
    mw_cm2: float
    ending: str = ""  # of a second row's mark, by which the audit knows it


def region_name(w: Writer, antenna: AntennaAnalysis, key: str) -> Markup:
    if not antenna.levels.beam:
        return w.say("region_closest")
    if key == "surface" and antenna.inputs.type == "panel":
        return w.say("region_panel_surface")
    if key in ("near_field", "transition") and _is_at_broadside(antenna):
        return w.say("region_at_broadside", region=w.say(f"region_{key}"))
    if key == "ground" and w.kind.is_attended and is_on_roof(antenna, w.analysis.plan):
        return w.say("region_above_roof")
    is_below = key == "ground" and not w.kind.is_attended
    return w.say("region_below_reflector" if is_below else f"region_{key}")


def region_table(w: Writer, design: Design) -> Table:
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


def table_of_sums(w: Writer, bands: Sequence[Design]) -> Table:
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
        w.say("regions_title_named", antennas=all_bands(w, bands)),
    )


def all_bands(w: Writer, bands: Sequence[Design]) -> Markup:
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
        if antenna.inputs.type == "panel":  # its sidelobes can be far above this estimate
            return centered(w.say("finding_estimate_only"))
        if _spillover_exceeds(antenna, tier):
            return centered(w.say("finding_except_near"))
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
    elif antenna is next((d.antenna for d in w.designs if _is_worse_below(w, d.antenna)), None):
        yield w.say("note_below_reflector")
    if beam and beam.bounded_from_m < beam.near_field_extent_m:
        yield w.say("note_transition_bound")
    if beam and _is_at_broadside(antenna):
        yield _steered_near_field(w, antenna, beam.scan_deg)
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
        if antenna.inputs.type == "panel" and tiers:
            yield w.say("note_off_axis_panel")
        elif exceeded := [tier for tier in tiers if _spillover_exceeds(antenna, tier)]:
            limits = w.say("both_limits") if exceeded[1:] else w.limit_name(exceeded[0])
            meters = eq.SEPARATION_FOR_SPILLOVER(P=beam.power_w, L=levels.limits_w_m2[exceeded[0]])
            yield w.say("note_off_axis_exceeded", limits=limits, distance=w.distance(meters))
        elif "general" in tiers and antenna is w.designs[0].antenna:
            yield w.say("note_off_axis")
    if levels.other_percent:
        yield w.say("note_other_sources_excluded")


def _is_worse_below(w: Writer, antenna: AntennaAnalysis) -> bool:
    """Whether the region below the reflector meets a limit that the feed region exceeds."""
    levels = antenna.levels
    if not (below := levels.regions.get("ground")):
        return False
    feeds = [levels.unknown_feed, *map(levels.regions.get, ("feed", "subreflector"))]
    return not below.is_enclosed and any(
        feed.exceeds[tier] and not below.exceeds[tier]
        for feed in filter(None, feeds)
        for tier in w.site.tiers
    )


def _is_at_broadside(antenna: AntennaAnalysis) -> bool:
    """Whether the beam is steered, but not so far that its near-field value has been increased."""
    return 0 < antenna.inputs.max_scan_deg <= WIDE_SCAN_DEG


def _steered_near_field(w: Writer, antenna: AntennaAnalysis, scan_deg: float) -> Markup:
    levels = antenna.levels
    broadside = levels.regions["near_field"].governing_mw_cm2
    steered = broadside / math.cos(math.radians(scan_deg))
    if any(broadside <= levels.limits_mw_cm2[tier] < steered for tier in w.site.tiers):
        return w.say("note_steered_near_field")  # the bound is too loose to decide a finding
    return w.say("note_steered_near_field_bound", density=w.density(steered, levels))
