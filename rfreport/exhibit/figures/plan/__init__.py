"""The site plan, to scale: zones, areas, antennas, evaluation points and signs."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from markupsafe import Markup

from ....hazard import Analysis
from ....hazard.plan.results import SitePlan
from ...numbers import Format
from ..backdrop import backdrop_within
from ..drawing import ACCENT, GRAY, INK, WIDTH, Box, Drawing, Point, Style, arrowhead, width_of
from ..labels import Labels, numbers_after, short_name
from ..legend import Legend
from .contents import Pointing, evaluation_points, fit_view, regions_of
from .symbols import (
    arrow_tip,
    draw_azimuths,
    draw_inhibit_zones,
    draw_marks,
    draw_region,
    draw_swatch,
    mark_radius,
    sector_outline,
)
from .view import BELOW_FRAME, View, draw_grid

__all__ = ["plan_figure", "sector_outline"]

_LEFT, _RIGHT, _TOP = 32.0, WIDTH - 2, 13.0
_TALLEST, _TALLEST_BESIDE_LEGEND = 325.0, 280.0
_COLUMN_WIDTH, _COLUMN_GAP = 124.0, 10.0
_MOST_WITH_ANGLES = 3  # with more antennas, the angles would crowd the plan


class _Layout(NamedTuple):
    view: View
    pointings: list[Pointing]
    legend: Legend
    legend_at: Point

    @property
    def height(self) -> float:
        return max(self.view.box.bottom + BELOW_FRAME, self.legend_at[1] + self.legend.height + 1)


def plan_figure(analysis: Analysis, words: Mapping[str, str], alt: str) -> Markup:
    plan = analysis.plan
    assert plan
    layout = _lay_out(analysis, plan, words)
    view, drawing = layout.view, Drawing(round(layout.height, 1))
    left, top, right, bottom = view.box
    labels = Labels(drawing, Box(left + 1, top + 1, right - 1, bottom - 1))
    if backdrop := backdrop_within(analysis.site, view.bounds_m):
        url, (west, south, east, north) = backdrop
        drawing.picture(url, view((west, north)), view((east, south)))
    draw_grid(drawing, view, words)
    for key, polygons in regions_of(plan):
        rings = [view.outline(ring) for polygon in polygons for ring in polygon]
        draw_region(drawing, key, rings, part=key)
        labels.avoid(rings)
    _draw_pointings(drawing, labels, view, layout.pointings)
    numbered = _draw_marks(drawing, labels, view, analysis, plan)

    for spot, text in numbered:
        labels.place([spot], text)
    _name_antennas_and_areas(labels, view, analysis, plan, words)
    if len(layout.pointings) <= _MOST_WITH_ANGLES:
        _name_angles(labels, view, layout.pointings, words, Format(analysis.site.digits))
    labels.finish()

    points = evaluation_points(analysis)
    if outside := [each.place.number for each in points if not view.shows(each.position_m)]:
        room = _RIGHT - width_of(words["north_axis"]) - 12
        drawing.text(_RIGHT, 8, numbers_after(words["beyond_picture"], outside, room), 1, GRAY)

    def swatch(key: str, box: Box) -> None:
        # Without words of its own, the azimuth range shares the antenna's entry.
        if key == ("azimuth" if "azimuth" in words else "sector"):
            is_all_round = all(pointing.is_all_round for pointing in layout.pointings)
            draw_swatch(drawing, "all_round" if is_all_round else "azimuth", box)
        if key != "azimuth":
            draw_swatch(drawing, key, box)

    layout.legend.draw(drawing, *layout.legend_at, swatch)
    return drawing.svg(alt)


def _lay_out(analysis: Analysis, plan: SitePlan, words: Mapping[str, str]) -> _Layout:
    """The legend goes beside the plan, unless the site is so wide that it needs the whole page."""

    def legend(view: View | None, room: float, in_column: bool = False) -> Legend:
        keys = _legend_keys(analysis, plan, view)
        return Legend.of({key: words[key] for key in words if key in keys}, room, in_column)

    right = _RIGHT - _COLUMN_WIDTH - _COLUMN_GAP
    room = Box(_LEFT, _TOP, right, _TALLEST_BESIDE_LEGEND - BELOW_FRAME)
    view, pointings = fit_view(analysis, plan, room)
    beside = _Layout(
        view, pointings, legend(view, _COLUMN_WIDTH, True), (right + _COLUMN_GAP, _TOP)
    )

    footer = BELOW_FRAME + legend(None, _RIGHT - _LEFT).height
    view, pointings = fit_view(
        analysis, plan, Box(_LEFT, _TOP, _RIGHT, max(_TALLEST - footer, 130))
    )
    at = _LEFT, view.box.bottom + BELOW_FRAME
    below = _Layout(view, pointings, legend(view, _RIGHT - _LEFT), at)
    is_as_good = beside.view.scale >= 0.85 * below.view.scale and beside.height <= _TALLEST
    return beside if is_as_good else below


def _legend_keys(analysis: Analysis, plan: SitePlan, view: View | None) -> set[str]:
    """The keys of the legend. Without a view, these are all that any view could need."""
    directional = [each for each in analysis.antennas if each.levels.field.is_directional]
    keys = {"sector", *(region.key for region in regions_of(plan))}
    keys |= {f"post_{post.category}" for post in plan.sign_positions}
    keys |= {"azimuth" for _ in directional}
    keys |= {"muted" for antenna in directional if antenna.inputs.no_transmit}
    keys |= {"spot" for area in plan.limited if area.exceeds}
    for point in evaluation_points(analysis):
        if point.place.exceeds or not view or view.shows(point.position_m):
            keys.add(point.key)
    return keys


def _draw_pointings(
    drawing: Drawing, labels: Labels, view: View, pointings: Sequence[Pointing]
) -> None:
    muted = [list(map(view, wedge)) for each in pointings for _, wedge in each.muted]
    wedges = [list(map(view, each.azimuths)) for each in pointings if not each.is_all_round]
    circles = [view.outline(each.azimuths) for each in pointings if each.is_all_round]
    draw_inhibit_zones(drawing, muted, part="muted")
    draw_azimuths(drawing, wedges, circles, part="azimuth")
    labels.avoid([*muted, *wedges, *circles])


def _draw_marks(
    drawing: Drawing, labels: Labels, view: View, analysis: Analysis, plan: SitePlan
) -> list[tuple[Point, str]]:
    """Draw the symbols. Returns the evaluation points' labels, each with its position."""
    marks: dict[str, list[Point]] = {}

    def add(key: str, spot: Point) -> None:
        marks.setdefault(key, []).append(spot)
        labels.reserve(Box.around(spot, mark_radius(key), mark_radius(key)))

    for position in dict.fromkeys(antenna.position_m for antenna in analysis.antennas):
        add("sector", view(position))
    numbered, arrows = [], []
    for point in sorted(evaluation_points(analysis), key=lambda each: each.place.exceeds):
        place, spot = point.place, view(point.position_m)
        is_shown, text = view.shows(point.position_m), str(place.number)
        if not is_shown and not place.exceeds:
            continue
        if not is_shown:  # it stands at the edge, with an arrow toward where it really is
            spot, tip = (view.edge_toward(point.position_m, inset) for inset in (15, 2))
            arrows.append([spot, tip])
            labels.reserve(Box.around(tip, 3, 3))
        if not (is_shown and place.position_m):
            text += f" ({round(place.largest.observer.distance_m, 1):.10g} m)"
        add(point.key, spot)
        numbered.append((spot, text))
    for area in plan.limited:
        if area.exceeds:
            add("spot", view(area.position_m))
    for post in plan.sign_positions:  # a sign gives way to the symbol that it would hide
        x, y = view(post.position_m)
        nearby = ((x + dx, y + dy) for dx, dy in ((0, 0), (8, 0), (-8, 0), (0, 8), (0, -8)))
        free = (spot for spot in nearby if labels.is_free(Box.around(spot, 2.5, 2.5)))
        add(f"post_{post.category}", next(free, (x, y)))
    drawing.lines(arrows, INK, 0.7)
    drawing.polygons([arrowhead(tail, tip) for tail, tip in arrows], Style(INK))
    for key in sorted(marks, key=lambda key: not key.startswith("post")):
        draw_marks(drawing, key, marks[key], part=key)
    return numbered[::-1]  # those that exceed a limit choose their room first


def _name_antennas_and_areas(
    labels: Labels, view: View, analysis: Analysis, plan: SitePlan, words: Mapping[str, str]
) -> None:
    together: dict[tuple[Point, bool], list[str]] = {}
    for antenna in analysis.antennas:
        if not antenna.band_index:
            group = antenna.position_m, antenna.inputs.status == "proposed"
            together.setdefault(group, []).append(str(antenna.unit))
    for (spot, is_proposed), numbers in together.items():
        text = words["antenna"] + ", ".join(numbers[:4]) + ("…" if numbers[4:] else "")
        labels.place([view(spot)], f"{text} ({words['proposed']})" if is_proposed else text, ACCENT)
    for area in plan.areas:
        on_edges = [
            view((east + part * (next_east - east), north + part * (next_north - north)))
            for (east, north), (next_east, next_north) in pairwise(area.outline)
            for part in (0.5, 0.25, 0.75)
        ]
        on_edges.sort(key=lambda at: at[0] + 10 * at[1])  # the top left first
        labels.place(on_edges[:: 1 + len(on_edges) // 13], short_name(area.inputs.name))


def _name_angles(
    labels: Labels, view: View, pointings: Sequence[Pointing], words: Mapping[str, str], fmt: Format
) -> None:
    angles: dict[tuple[Point, str], None] = {}  # antennas that stand together may share them
    for pointing in pointings:
        sector, (center, *rim, _) = pointing.antenna.azimuths, map(view, pointing.azimuths)
        if not pointing.is_all_round:
            for end, degrees in ((rim[0], sector.from_deg), (rim[-1], sector.to_deg)):
                angles[arrow_tip(center, end), fmt.angle(degrees)] = None
        for muted, wedge in pointing.muted:
            if muted.below_deg is not None and "muted_below" in words:
                text = f"{words['muted_below']} {fmt.angle(muted.below_deg)}"
                angles[view(wedge[len(wedge) // 2]), text] = None
    for spot, text in angles:
        labels.place([spot], text, ACCENT)
