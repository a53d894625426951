"""The regions around an antenna in a side view, each by the key of its words."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ....hazard.antenna.beam import FEED_CONE_DEG
from ...views.section import Section
from ..drawing import ACCENT, INHIBITED, INK, SHADE, Box, Drawing, Point, Style, arrowhead
from ..labels import Labels
from .antenna import along_beam, size_of
from .frame import Extent, Frame

# The fill and the dashes of each region, in the order of the legend.
STYLES = {
    "beam": ("#c5d0de", ""),
    "axis": ("", "7 2 1 2"),
    "margin": (SHADE, "4 2.5"),
    "main_lobe": (SHADE, "1 1.6"),
    "feed_reach": ("", "2 1"),
    "radome": ("#fbfaf5", ""),
    "compliance_radius": (SHADE, "4 2.5"),
    "muted": (INHIBITED, "1 1.2"),
}
_BACK_TO_FRONT = ("compliance_radius", "main_lobe", "margin", "muted", "beam", "radome")
_SMALLEST_ARC_PT = 9


class Region(NamedTuple):
    area: Sequence[Sequence[Point]] = ()
    edges: Sequence[Sequence[Point]] = ()


def extent_of_antenna(section: Section) -> Extent:
    """The antenna, the start of its beam, and every region that ends near it."""
    size, radius = size_of(section), section.antenna.radiator.field.beam_radius_m
    side = max(radius, size / 2)
    corners = [(-size / 2, 0), (0, side), (0, -side), (1.2 * size, 0)]
    points = [along_beam(section, *corner) for corner in corners]
    points += [*_feed_arc(section), *_inhibited_fan(section), *_compliance_circle(section)]
    points += _radome(section)
    return Extent.of((x, max(height, section.footing_m)) for x, height in points)


def visible_regions(section: Section, frame: Frame) -> dict[str, Region]:
    """The regions that fall inside the frame, as outlines in points."""
    visible = {}
    for key, region in _regions(section, frame).items():
        area = [piece for outline in region.area for piece in frame.visible_areas(outline)]
        edges = [run for line in region.edges for run in frame.visible_runs(line)]
        if edges or (area and not region.edges):
            visible[key] = Region(area, edges)
    return {key: visible[key] for key in STYLES if key in visible}


def draw_regions(drawing: Drawing, labels: Labels, regions: dict[str, Region]) -> None:
    for key in _BACK_TO_FRONT:
        if key in regions:
            drawing.polygons(regions[key].area, Style(STYLES[key][0]), key)
    for key, region in regions.items():
        drawing.lines(region.edges, ACCENT, 0.6, STYLES[key][1], f"{key}_edge")
        labels.avoid(region.edges)
    if "axis" in regions:  # the arrow says that the beam goes on
        runs = regions["axis"].edges
        heads = [arrowhead(run[0], run[-1], 6) for run in runs if math.dist(run[0], run[-1]) > 12]
        drawing.polygons(heads, Style(ACCENT))


def draw_swatch(drawing: Drawing, key: str, box: Box) -> None:
    fill, dash = STYLES[key]
    if fill:
        drawing.polygons([box.corners], Style(fill, "" if key == "beam" else ACCENT, dash=dash))
    else:
        middle = (box.top + box.bottom) / 2
        drawing.lines([[(box.left, middle), (box.right, middle)]], ACCENT, 0.6, dash)


def draw_elevation(
    drawing: Drawing, labels: Labels, section: Section, frame: Frame, text: str
) -> None:
    """The angle between the horizontal and the axis, if there is room for its label."""
    x, y = frame(0, section.center_m)
    radius = max(1.1 * size_of(section) * frame.scale, 14)
    facing = -1 if section.faces_away else 1
    turns = (math.radians(section.elevation_deg * n / 8) for n in range(9))
    arc = [(x + facing * radius * math.cos(t), y - radius * math.sin(t)) for t in turns]
    lines = [[(x, y), (x + facing * (radius + 3), y)], arc]
    labels.avoid(lines)
    if labels.place([arc[4], lines[0][1]], text):
        drawing.lines(lines, INK, 0.4, part="elevation")


def _regions(section: Section, frame: Frame) -> dict[str, Region]:
    """The regions around the antenna, as outlines in meters."""
    levels, field = section.antenna.levels, section.antenna.radiator.field
    if not field.is_directional:
        circle = _compliance_circle(section)
        return {"compliance_radius": Region([circle], [circle])} if circle else {}

    def line(*points: Point) -> list[Point]:
        return [along_beam(section, *point) for point in points]

    far = 2 * sum(axis.end_m - axis.start_m for axis in (frame.across, frame.up))
    regions = {"axis": Region(edges=[line((0, 0), (far, 0))])}
    if fan := _inhibited_fan(section):
        regions["muted"] = Region([fan], [fan])
    if not (levels.beam and levels.aperture):
        center, arc = (0, section.center_m), _arc(section, far, field.half_angle_deg)
        return regions | {"main_lobe": Region([[center, *arc]], [[arc[0], center, arc[-1]]])}

    half, size = levels.aperture.upright_m / 2, levels.beam.diameter_m
    regions["beam"] = Region([line((0, -half), (far, -half), (far, half), (0, half))])
    margin = line((far, size), (0, size), (0, -size), (far, -size))
    regions["margin"] = Region([margin], [margin])
    # The main lobe matters only from where it grows wider than the margin.
    lobe = math.radians(min(levels.beam.main_lobe_deg, 89))
    start, ahead, aside = size / math.tan(lobe), far * math.cos(lobe), far * math.sin(lobe)
    upper, lower = (
        line((start, side * size), (start + ahead, side * (size + aside))) for side in (1, -1)
    )
    regions["main_lobe"] = Region([[*upper, *reversed(lower)]], [upper, lower])
    if levels.beam.feed_reach_m * frame.scale > _SMALLEST_ARC_PT and (arc := _feed_arc(section)):
        regions["feed_reach"] = Region(edges=[arc])
    if radome := _radome(section):
        regions["radome"] = Region([radome], [radome])
    return regions


def _arc(section: Section, radius_m: float, half_angle_deg: float) -> list[Point]:
    steps = math.ceil(half_angle_deg / 10)
    turns = (math.radians(half_angle_deg * n / steps) for n in range(-steps, steps + 1))
    return [along_beam(section, radius_m * math.cos(t), radius_m * math.sin(t)) for t in turns]


def _feed_arc(section: Section) -> list[Point]:
    beam = section.antenna.levels.beam
    if not beam or beam.radome_radius_m or beam.feed_reach_m <= beam.diameter_m / 2:
        return []
    return _arc(section, beam.feed_reach_m, FEED_CONE_DEG)


def _radome(section: Section) -> list[Point]:
    """The radome's outline. A large one is cut off by the floor that it stands on."""
    radius = section.antenna.radiator.field.radome_radius_m
    circle = _arc(section, radius, 180) if radius else []
    return [(x, max(height, section.footing_m)) for x, height in circle]


def _compliance_circle(section: Section) -> list[Point]:
    antenna = section.antenna
    radius = antenna.levels.governing_safe_distance_m.general
    return (
        _arc(section, radius, 180) if radius and not antenna.radiator.field.is_directional else []
    )


def _inhibited_fan(section: Section) -> list[Point]:
    """The elevations at which the antenna does not transmit in the direction of the view."""
    if not section.muted_deg:
        return []
    (low, high), radius = section.muted_deg, max(1.6 * size_of(section), 2)
    high = max(high, low + 2)
    turns = (math.radians(low + (high - low) * n / 10) for n in range(11))
    arc = [(radius * math.cos(t), section.center_m + radius * math.sin(t)) for t in turns]
    return [(0, section.center_m), *arc, (0, section.center_m)]
