import itertools
import re

import pytest
from fontTools.ttLib import TTFont
from lxml import etree

from rfreport.exhibit.fonts import FOLDER
from tests.exhibit.cases import ANALYSES
from tests.helpers import RENDERER, station

FONT = TTFont(FOLDER / "Arimo-Regular.ttf")
PLACES = [
    {"name": f"Place with a long name {n}", "distance": f"{x} m", "height": f"{h} m"}
    for n, (x, h) in enumerate([(3, 2), (3.1, 2), (3.2, 6), (40, 2), (900, 40)])
]


def figures(analysis):
    return [
        etree.fromstring(svg) for svg in re.findall("<svg.*?</svg>", RENDERER.html(analysis), re.S)
    ]


def label_boxes(svg):
    for label in svg.iter("{*}text"):
        width = sum(FONT["hmtx"][FONT.getBestCmap()[ord(c)]][0] for c in label.text) * 8 / 2048
        x, y = float(label.get("x")), float(label.get("y"))
        yield label.text, x, y - 6, x + width, y + 1.7


@pytest.mark.parametrize("size", [0.3, 1.2, 13])
@pytest.mark.parametrize("elevation", [5, 30, 85])
@pytest.mark.parametrize(("watts", "height", "places"), [(0.05, 0.5, 0), (40, 60, 3), (3000, 2, 5)])
def test_labels_stay_inside_the_figure_and_never_collide(size, elevation, watts, height, places):
    analysis = station(
        {"places": PLACES[:places]},
        diameter=f"{size} m",
        min_elevation=elevation,
        feed_power=f"{watts} W",
        bottom_edge_height=f"{height} m",
    )
    found = figures(analysis)
    assert len(found) == 2
    assert_labels_are_clear(found)


@pytest.mark.parametrize("name", ["gateway", "rooftop", "fenced_teleport", "over_the_fence"])
def test_so_do_the_labels_of_a_plan(name):
    [plan] = [svg for svg in figures(ANALYSES[name]) if "Plan to scale" in svg[0].text]
    assert_labels_are_clear([plan])
    texts = {label.text for label in plan.iter("{*}text")}
    assert texts >= {
        "N",
        *(f"A{a.number}" for a in ANALYSES[name].antennas),
        *(a.name for a in ANALYSES[name].site.areas),
    }


def assert_labels_are_clear(found):
    for svg in found:
        _, _, width, tall = map(float, svg.get("viewBox").split())
        boxes = list(label_boxes(svg))
        assert [
            b for b in boxes if b[1] < -0.1 or b[2] < 0 or b[3] > width + 0.1 or b[4] > tall
        ] == []
        for a, b in itertools.combinations(boxes, 2):
            assert a[3] <= b[1] or b[3] <= a[1] or a[4] <= b[2] or b[4] <= a[2], (a, b)


def test_the_side_view_has_one_scale_both_ways():
    places = [
        {"name": "A", "distance": "10 m", "height": "2 m"},
        {"name": "B", "distance": "22 m", "height": "5 m"},
    ]
    side = figures(station({"places": places}, center_height="4 m"))[1]
    a, b = [
        (float(c.get("cx")), float(c.get("cy")))
        for c in side.iter("{*}circle")
        if c.get("fill") == "#fff"
    ]
    assert (a[1] - b[1]) / (b[0] - a[0]) == pytest.approx(3 / 12, rel=0.01)
