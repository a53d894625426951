"""A side view to scale: the antenna and its beam, the buildings, the people and the barrier."""

from collections.abc import Mapping

from markupsafe import Markup

from ...numbers import Format
from ...views.section import Section
from ..drawing import GRAY, Box, Drawing
from ..labels import Labels
from .antenna import draw_antenna
from .beam import draw_elevation, draw_regions, draw_swatch, visible_regions
from .dimensions import draw_dimensions
from .layout import lay_out
from .scales import draw_break_swatch, draw_breaks, draw_scales
from .scene import Scene


def section_figure(section: Section, words: Mapping[str, str], alt: str, fmt: Format) -> Markup:
    def distance(key: str, meters: float) -> str:
        return fmt.specified_length(meters) if key == "barrier" else fmt.rounded_up_distance(meters)

    marks = [(x, f"{words[key]} {distance(key, x)}") for key, x in section.marks.items()]
    layout = lay_out(section, marks, words)
    frame, drawing = layout.frame, Drawing(round(layout.height, 1))
    labels = Labels(drawing, frame.box._replace(left=frame.left + 1, top=0))
    scene = Scene(drawing, labels, section, frame)

    draw_regions(drawing, labels, visible_regions(section, frame))
    scene.draw_ground_and_buildings()
    support_x = draw_antenna(drawing, labels, section, frame)
    draw_breaks(drawing, labels, frame, support_x)
    scene.draw_people_and_barriers()

    scene.name_people()
    scene.name_areas()
    if "elevation" in words and section.antenna.radiator.field.is_directional:
        angle = fmt.angle(section.elevation_deg)
        draw_elevation(drawing, labels, section, frame, f"{words['elevation']} {angle}")
    labels.finish()

    draw_dimensions(drawing, frame.box.bottom, layout.dimensions)
    draw_scales(drawing, frame, layout.dimensions_height)

    def swatch(key: str, box: Box) -> None:
        if key == "break":
            draw_break_swatch(drawing, box)
        else:
            draw_swatch(drawing, key, box)

    layout.legend.draw(drawing, *layout.legend_at, swatch)
    if layout.note:
        drawing.text(frame.left, drawing.height - 3, layout.note, color=GRAY)
    return drawing.svg(alt)
