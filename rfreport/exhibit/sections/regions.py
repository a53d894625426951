"""The section on regions: its tables, the compliance distances on the axis, and the graph."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from markupsafe import Markup

from ...hazard import AntennaAnalysis
from ...hazard.people.intervals import overlap_of
from ...sites import Tier
from ..figures.axis import axis_figure
from ..views.designs import Design
from .band_sums import bands_on_one_axis
from .blocks import Cell, Figure, Table, joined, number
from .region_tables import all_bands, region_table, table_of_sums
from .writer import Writer, plain_text


@dataclass(frozen=True)
class Regions:
    introduction: Markup
    tables: list[Table]
    distances: Markup
    distance_table: Table | None
    overlapping_beams: Markup | None
    graph: Figure | None


def regions(w: Writer) -> Regions:
    is_single = len(w.designs) == 1
    with_beams = [design for design in w.designs if design.antenna.levels.beam]
    # The graphs of several antennas would all have one shape, so only the longest beam is drawn.
    longest = max(with_beams, key=_strength, default=None)
    graph = _graph(w, longest) if longest and w.is_full else None
    tables = []
    for bands in w.models:
        tables += [region_table(w, design) for design in bands]
        tables += [table_of_sums(w, bands)] if bands[0].antenna.levels.other_bands else []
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
            name = all_bands(w, bands)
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
