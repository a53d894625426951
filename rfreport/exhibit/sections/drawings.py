"""The site plan and the side view, with their captions and the positions that they show."""

import math
from collections.abc import Iterator
from dataclasses import replace

from markupsafe import Markup

from ...hazard import AntennaAnalysis
from ...hazard.plan.results import SitePlan
from ..figures.plan import plan_figure
from ..figures.side import section_figure
from ..views.section import Section, section_of
from .blocks import Cell, Figure, Table, centered, joined, number
from .public_access import PublicAccess
from .writer import Writer, plain_text

_MOST_CORNERS_LISTED = 16
_MOST_POSITIONS_IN_ONE_COLUMN, _MOST_POSITIONS_IN_TWO_COLUMNS = 6, 16
_NOTICEABLE_ANGLE_DEG = 0.5
_WIDEST_CABIN_M = 3


def site_plan(w: Writer) -> Figure | None:
    if not (plan := w.analysis.plan):
        return None
    labels = w.figure_labels("plan_label_")
    labels["north"] = plain_text(w.say(f"arrow_{w.site.kind}"))
    description = w.say("plan_caption" if plan.zones else "plan_caption_no_zones")
    caption = joined([description, *_plan_remarks(w, plan)])
    image = plan_figure(w.analysis, labels, plain_text(description))
    return Figure("site-plan", image, caption, is_tall=True)


def _plan_remarks(w: Writer, plan: SitePlan) -> Iterator[Markup]:
    site, fmt = w.site, w.fmt
    if not site.antennas[0].is_placed:
        yield w.say("plan_antenna_at_origin")
    if None not in (site.latitude_deg, site.longitude_deg) and not w.kind.is_in_motion:
        yield w.say("plan_origin")
    if site.backdrop:
        yield w.say("plan_backdrop")
    if w.kind.is_attended and w.analysis.category > 1:
        yield w.say("plan_signs", signal_word=w.say(f"signal_word_{w.analysis.category}"))
    for area in site.areas:
        if area.radius_m:
            center = fmt.position((area.east_m or 0, area.north_m or 0))
            radius = fmt.specified_length(area.radius_m)
            yield w.say("plan_round_area", name=area.name, radius=radius, center=center)
        elif area.outline and len(area.outline) <= _MOST_CORNERS_LISTED:
            corners = [
                "({},\u00a0{})".format(*(fmt.specified(round(each, 2) + 0.0) for each in corner))
                for corner in area.outline
            ]
            yield w.say("plan_area_corners", name=area.name, corners=corners)


def antenna_positions(w: Writer) -> Table | None:
    antennas = [bands[0] for bands in w.units]
    if not (w.analysis.plan and antennas[1:]):
        return None
    columns = [[w.fmt.offset(each.position_m[axis]) for each in antennas] for axis in (0, 1)]
    entries = [
        [
            Cell(_name_on_plan(w, antenna)),
            number(east),
            number(north),
            number(w.azimuths(antenna.azimuths)),
        ]
        for antenna, east, north in zip(antennas, *columns, strict=True)
    ]
    headings = [Cell(w.say("heading_antenna"))]
    headings += [number(w.say(f"heading_{key}")) for key in ("east", "north", "azimuth")]
    widths: list[float] = [37, 20, 20, 23]
    note = w.say("note_azimuths")
    is_uniform = all(
        each.azimuths == antennas[0].azimuths and not each.inputs.name for each in antennas
    )
    if len(entries) > _MOST_POSITIONS_IN_TWO_COLUMNS and is_uniform:
        entries = _across(
            [[centered(name.text), east, north] for name, east, north, _ in entries], 3
        )
        headings, widths = [centered(headings[0].text), *headings[1:3]] * 3, [11.33, 11, 11] * 3
        is_limited = antennas[0].azimuths.width_deg < 360
        name = "note_common_azimuths" if is_limited else "note_all_azimuths"
        note = w.say(name, azimuths=w.azimuths(antennas[0].azimuths))
    elif len(entries) > _MOST_POSITIONS_IN_ONE_COLUMN:
        entries, headings, widths = _across(entries, 2), headings * 2, [15, 9, 10, 16] * 2
    return Table(widths, entries, headings, "positions", w.say("positions_title"), [note])


def _across(entries: list[list[Cell]], columns: int) -> list[list[Cell]]:
    """Rows that are read down each of several columns."""
    depth = math.ceil(len(entries) / columns)
    padded = entries + [[Cell("", span=len(entries[0]))]] * (depth * columns - len(entries))
    return [[cell for entry in padded[row::depth] for cell in entry] for row in range(depth)]


def _name_on_plan(w: Writer, antenna: AntennaAnalysis) -> Markup:
    name = joined([f"{w.say('plan_label_antenna')}{antenna.unit}", antenna.inputs.name], ": ")
    return w.say("antenna_proposed", antenna=name) if antenna.inputs.status == "proposed" else name


def side_view(w: Writer, access: PublicAccess) -> Figure | None:
    """The station's one side view, of the largest contributor to the highest exposure."""
    designs = [each for each in w.designs if each.antenna.ground]
    if not designs or (w.site.blanket and w.models[1:]):
        return None
    section = max((section_of(w.analysis, design) for design in designs), key=_importance)
    if access.restriction == "area" or w.analysis.overlap:
        # One antenna's own distance would contradict the fence, or the distance for their sum.
        section = replace(section, marks={k: m for k, m in section.marks.items() if k == "barrier"})
    if w.kind.has_occupants:  # a person in the cabin would be drawn on a scaffold
        first, *others = section.people
        if first.feet_m and abs(first.distance_m) < _WIDEST_CABIN_M:
            return None
        outside = [p for p in others if not p.feet_m or abs(p.distance_m) >= _WIDEST_CABIN_M]
        section = replace(section, people=[first, *outside])
    caption = joined(_side_view_caption(w, section))
    labels = w.figure_labels("side_label_")
    image = section_figure(section, labels, plain_text(caption), w.fmt)
    return Figure("side-view", image, caption, is_tall=True)


def _importance(section: Section) -> float:
    antenna = section.antenna
    if section.toward:
        return section.toward.contributions[antenna.number - 1].percent_of_limit
    return antenna.ground.compliance_distance_m if antenna.ground else 0


def _side_view_caption(w: Writer, section: Section) -> Iterator[Markup]:
    antenna, toward, angle = section.antenna, section.toward, w.fmt.angle
    subject = w.unit(antenna) if w.units[1:] else w.say("the_antenna")
    elevation = angle(section.elevation_deg)
    if not antenna.levels.field.is_directional:
        yield w.say("side_caption_without_beam", antenna=subject)
    elif toward:
        location = w.location(toward)
        yield w.say("side_caption_toward", antenna=subject, elevation=elevation, location=location)
    else:
        yield w.say("side_caption", antenna=subject, elevation=elevation)
    if section.bearing_deg is not None:
        yield w.say("side_bearing", bearing=angle(round(section.bearing_deg)))
    if section.aside_deg >= _NOTICEABLE_ANGLE_DEG:
        name = "side_beam_behind" if section.faces_away else "side_beam_turned"
        yield w.say(name, angle=angle(round(section.aside_deg)))
    if antenna.inputs.max_scan_deg:
        yield w.say("side_steered_panel")
    yield w.say("side_cabin" if w.kind.has_occupants else "side_supports")
    if section.muted_deg:
        yield w.say("side_inhibited", angles=w.angles(*section.muted_deg))
