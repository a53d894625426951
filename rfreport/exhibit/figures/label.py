"""A terminal's label at its real size, with a scale diagram of where the limit may be exceeded."""

import math
from collections.abc import Iterator, Mapping, Sequence

from markupsafe import Markup

from ...hazard.antenna.field import CLOSEST_RANGE_M
from ..fonts import text_width
from ..numbers import Format
from ..views.labels import Label
from .drawing import INK, Box, Drawing, Point, Style, arrowhead, wrapped

_BANDS = {1: ("#00843d", "#fff"), 2: ("#005eb8", "#fff"), 3: ("#ffd100", INK), 4: ("#ff8200", INK)}
_SHADE = "#b9c0c9"
_SIZES_PT = {6: 12.0, 4: 8.5, 3: 6.5}  # of the text, by the label's width in inches
_CLOSE_UP = 0.3  # of the width, where the beam is too long to show the antenna at its scale


def label_figure(
    label: Label, signal: str, lines: Sequence[str], words: Mapping[str, str], fmt: Format
) -> Markup:
    """The label as SVG. The first of `lines` is bold."""
    width, height = (72.0 * inches for inches in label.size_in)
    drawing, size = Drawing(height, width), _SIZES_PT[label.size_in[0]]
    fill, ink = _BANDS[label.category]
    band, margin = 0.16 * height, 0.7 * size
    drawing.polygons([Box(0, 0, width, band).corners], Style(fill))
    symbol = 0.84 * band
    _advisory_symbol(drawing, margin, (band - symbol) / 2, symbol)
    heading = _size_to_fit(signal, 0.78 * band, width - 2 * (margin + 1.3 * symbol), bold=True)
    drawing.lettering(width / 2, band / 2 + 0.36 * heading, signal, heading, ink, bold=True)
    has_diagram = bool(label.approach.closest_m or label.approach.along_beam_m)
    size *= 1 if has_diagram else 1.5
    while (
        len(rows := list(_wrapped(lines, size, width - 2 * margin))) * 1.2 * size
        > (0.48 if has_diagram else 0.75) * height
    ):
        size *= 0.95
    for number, (text, is_bold) in enumerate(rows, 1):
        drawing.lettering(width / 2, band + 2 + 1.2 * size * number, text, size, bold=is_bold)
    top = band + 2 + 1.2 * size * len(rows) + margin
    if has_diagram:
        _diagram(
            drawing, Box(margin, top, width - margin, height - 3), label, 0.9 * size, words, fmt
        )
    drawing.polygons([Box(0.5, 0.5, width - 0.5, height - 0.5).corners], Style(stroke=INK, width=1))
    # The caption states the label's size, so a style sheet that resizes figures must not change it.
    own_size = Markup(f' style="width: {width:g}pt; height: {height:g}pt" viewBox=')
    return drawing.svg(" ".join([f"{signal}.", *lines])).replace(" viewBox=", own_size, 1)


def _advisory_symbol(drawing: Drawing, left: float, top: float, height: float) -> None:
    """The RF energy advisory symbol of 47 CFR 1.1307(b)(4)(vi), as `advisory.svg` draws it."""
    scale = height / 220

    def at(x: float, y: float) -> Point:
        return left + x * scale, top + y * scale

    triangle = [at(125, 10), at(241, 211), at(9, 211)]
    drawing.polygons([triangle], Style(_BANDS[3][0], INK, 13 * scale), "advisory-symbol")
    drawing.polygons([[at(125, 132), at(141, 196), at(109, 196)]], Style(INK))
    drawing.dot(at(125, 128), round(6 * scale, 2))
    turns = [math.radians(angle) for angle in range(-45, 46, 15)]
    waves = (
        [at(125 + side * radius * math.cos(t), 128 + radius * math.sin(t)) for t in turns]
        for radius in (18.4, 29.7, 41)
        for side in (1, -1)
    )
    drawing.lines(waves, INK, 5 * scale)


def _wrapped(lines: Sequence[str], size: float, room: float) -> Iterator[tuple[str, bool]]:
    for number, line in enumerate(lines):
        yield from ((row, not number) for row in wrapped(line, room, size, bold=not number))


def _size_to_fit(text: str, size: float, room: float, bold: bool = False) -> float:
    return size * room / max(text_width(text, size, bold), room)


def _diagram(
    drawing: Drawing, box: Box, label: Label, size: float, words: Mapping[str, str], fmt: Format
) -> None:
    near, far = label.approach.closest_m, label.approach.along_beam_m
    left, top, right, bottom = box
    if near and far > 5 * near:
        caption = f"{words['close_up']} {fmt.rounded_up_meters(near)}"
        width = max(_CLOSE_UP * (right - left), text_width(caption, size))
        split = left + min(width, (right - left) / 2)
        _view(drawing, Box(left, top, split, bottom), label, False, caption, size)
        box = Box(split + size, top, right, bottom)
    caption = f"{words['beam' if far else 'around']} {fmt.rounded_up_meters(far or near)}"
    _view(drawing, box, label, bool(far), caption, size)


def _view(
    drawing: Drawing, box: Box, label: Label, with_beam: bool, caption: str, size: float
) -> None:
    """Draw the antenna from the side, with its axis horizontal."""
    levels = label.design.antenna.levels
    half = levels.aperture.largest_m / 2 if levels.aperture else 0.0
    boom = max(levels.field.closest_m - CLOSEST_RANGE_M, 0)
    reach = label.approach.along_beam_m if with_beam else label.approach.closest_m
    shapes = [_fan(label.approach.closest_m, 180), *(_beam(label) if with_beam else ())]
    radome = _fan(levels.field.radome_radius_m, 180)[1:] if levels.field.radome_radius_m else []
    points = (point for shape in (*shapes, radome) for point in shape)
    xs, ys = zip(*points, (0, half), strict=True)
    left, top, right, bottom = box._replace(bottom=box.bottom - 2.2 * size)
    scale = min((right - left) / (max(xs) - min(xs)), (bottom - top) / (2 * max(ys)))
    origin = (left + right - scale * (max(xs) + min(xs))) / 2

    def at(along: float, across: float) -> Point:
        return origin + along * scale, (top + bottom) / 2 - across * scale

    drawing.polygons([[at(*point) for point in shape] for shape in shapes], Style(_SHADE), "region")
    if radome:
        drawing.polygons([[at(*point) for point in radome]], Style(stroke=INK, width=0.6), "radome")
    depth = 0.36 * half * (label.design.antenna.inputs.type == "dish")
    face = [at(-depth * (1 - (n / 8) ** 2), half * n / 8) for n in range(-8, 9)]
    drawing.lines([face if half else [at(-boom, 0), at(boom, 0)]], INK, 1.4, part="antenna")
    drawing.dot(at(0, 0), 0.9)
    start, end, level = at(0, 0)[0], at(reach, 0)[0], at(0, -max(ys))[1] + 0.45 * size
    # The extension lines show that the distance is from the antenna's center.
    drawing.lines([[(x, at(0, 0)[1] + 2), (x, level + 2)] for x in (start, end)], INK, 0.35)
    drawing.lines([[(start, level), (end, level)]], INK, 0.6, part="dimension")
    if end - start > 1.2 * size:
        ends = (start, level), (end, level)
        heads = [arrowhead(*ends, size / 2), arrowhead(*ends[::-1], size / 2)]
        drawing.polygons(heads, Style(INK))
    baseline, size = level + 1.25 * size, _size_to_fit(caption, size, right - left)
    room = text_width(caption, size) / 2
    middle = min(max((start + end) / 2, left + room), right - room)
    drawing.lettering(middle, baseline, caption, size)


def _beam(label: Label) -> list[list[Point]]:
    """The main beam as a strip and a cone. A steered beam sweeps both from side to side."""
    antenna, length = label.design.antenna, label.approach.along_beam_m
    field, scan = antenna.levels.governing_field, antenna.inputs.max_scan_deg
    radius = field.beam_radius_m
    strip = [(0, -radius), (length, -radius), (length, radius), (0, radius)]
    turns = {math.radians(side * scan) for side in (1, -1)}
    strips = [
        [(x * math.cos(t) - y * math.sin(t), x * math.sin(t) + y * math.cos(t)) for x, y in strip]
        for t in turns
    ]
    return [_fan(length, min(scan + field.half_angle_deg, 180)), *strips]


def _fan(radius: float, half_angle_deg: float) -> list[Point]:
    turns = (math.radians(half_angle_deg * n / 24) for n in range(-24, 25))
    return [(0, 0), *((radius * math.cos(t), radius * math.sin(t)) for t in turns)]
