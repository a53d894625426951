"""Reading a figure's geometry back from its SVG, with text measured from the font itself."""

import itertools
import re
from functools import cache

from fontTools.ttLib import TTFont
from lxml import etree
from shapely import LineString, Point, Polygon, box, unary_union

from rfreport.exhibit.fonts import FOLDER


@cache
def _advances(weight):
    font = TTFont(FOLDER / f"Arimo-{'Bold' if weight == 'bold' else 'Regular'}.ttf")
    return {chr(code): font["hmtx"][name][0] / 2048 for code, name in font.getBestCmap().items()}


def _text_box(text):
    size, advances = float(text.get("font-size", 8)), _advances(text.get("font-weight"))
    width = size * sum(advances[character] for character in text.text)
    left = float(text.get("x")) - (width / 2 if text.get("text-anchor") else 0)
    baseline = float(text.get("y"))
    return box(left, baseline - 0.75 * size, left + width, baseline + 0.21 * size)


def _shapes_of(element):
    if element.get("r"):
        x, y, radius = (float(element.get(key)) for key in ("cx", "cy", "r"))
        yield Point(x, y).buffer(radius)
    for outline, is_closed in re.findall("M([^MZ]+)(Z?)", element.get("d", "")):
        points = [tuple(map(float, pair.split(","))) for pair in outline.split()]
        yield Polygon(points) if is_closed and len(points) > 2 else LineString(points)


class Figure:
    def __init__(self, svg):
        self.root = etree.fromstring(str(svg))
        _, _, self.width, self.height = map(float, self.root.get("viewBox").split())
        self.labels = [(text.text, _text_box(text)) for text in self.root.iter("{*}text")]

    @property
    def text(self):
        """All of it, with wrapped lines joined again."""
        return " ".join(text for text, _ in self.labels).replace("\u00a0", " ")

    def elements(self, part):
        return self.root.findall(f"*[@data-part='{part}']")

    def shapes(self, *parts):
        return [s for part in parts for each in self.elements(part) for s in _shapes_of(each)]

    def whole(self, *parts):
        return unary_union([shape.buffer(0.01) for shape in self.shapes(*parts)])

    def clipped(self):
        page = box(-0.1, -0.1, self.width + 0.1, self.height + 0.1)
        shapes = [(each.attrib, shape) for each in self.root for shape in _shapes_of(each)]
        return [name for name, shape in shapes + self.labels if not page.covers(shape.envelope)]

    def overlapping_labels(self):
        pairs = itertools.combinations(self.labels, 2)
        return [(a, b) for (a, first), (b, second) in pairs if first.intersects(second)]

    def labels_over(self, *parts):
        covered = self.whole(*parts)
        return [text for text, area in self.labels if area.intersects(covered)]
