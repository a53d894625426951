"""What every figure must satisfy, and the on-axis graph and the terminal's label."""

import io
import re

import pytest
from PIL import Image, ImageChops, ImageFilter

from rfreport.exhibit.pictures import svg_png
from rfreport.exhibit.word.drawings import drawing_png, is_own_drawing
from tests.exhibit.cases import ANALYSES
from tests.exhibit.figure_cases import (
    AWKWARD,
    AXIS_WORDS,
    COMPACT,
    LABEL_WORDS,
    PANEL,
    YAGI,
    awkward,
    axis_svg,
    label_svg,
    plan_svg,
    side_svg,
)
from tests.exhibit.svg import Figure
from tests.helpers import RENDERER, station


@pytest.mark.parametrize("name", ANALYSES)
def test_nothing_is_clipped_and_no_labels_collide_with_the_templates_own_words(name):
    analysis = ANALYSES[name]
    found = re.findall("<svg.*?</svg>", RENDERER.html(analysis), re.S)
    assert found or not analysis.plan
    for figure in map(Figure, found):
        assert figure.clipped() == []
        assert figure.overlapping_labels() == []


@pytest.mark.parametrize(
    "draw",
    [
        lambda: side_svg(awkward("skyscraper")),
        lambda: plan_svg(awkward("over_the_limit")),
        lambda: axis_svg(awkward("gain_disagrees")),
    ],
    ids=["side", "plan", "axis"],
)
def test_word_gets_the_same_picture_as_a_general_renderer_draws(draw):
    svg = str(draw())
    assert is_own_drawing(svg)
    ours, general = (
        Image.open(io.BytesIO(png)).convert("RGB").filter(ImageFilter.GaussianBlur(4))
        for png in (drawing_png(svg, 1440), svg_png(svg, 1440))
    )
    difference = ImageChops.difference(ours, general.crop((0, 0, *ours.size)))
    assert max(high for _, high in difference.getextrema()) < 45


@pytest.mark.parametrize("name", [name for name in AWKWARD if name not in ("yagi", "compact")])
@pytest.mark.parametrize("repeats", [1, 2])
def test_the_graph_makes_room_for_its_words(name, repeats):
    words = {key: " ".join([text] * repeats) for key, text in AXIS_WORDS.items()}
    figure = Figure(axis_svg(awkward(name), words))
    assert figure.clipped() == []
    assert figure.overlapping_labels() == []
    assert figure.labels_over("curve", "limit") == []


def test_the_graph_marks_where_the_curve_crosses_each_limit():
    figure = Figure(axis_svg(station()))
    crossings = [dot.centroid for dot in figure.shapes("crossing")]
    assert len(crossings) == 2
    for crossing in crossings:
        assert crossing.distance(figure.whole("curve")) < 0.1
        assert crossing.distance(figure.whole("limit")) < 0.1
    assert "General population limit: 1 mW/cm² Compliance distance: 257.8 m" in figure.text


@pytest.mark.parametrize(
    "antenna",
    [
        {"diameter": "1.2 m", "feed_power": "40 W"},
        {"diameter": "0.12 m", "feed_power": "5 W", "frequency": "30 GHz"},
        PANEL | {"max_scan": 60},
        YAGI,
        COMPACT,
    ],
)
@pytest.mark.parametrize("repeats", [1, 3])
def test_a_labels_diagram_and_words_stay_apart_and_inside_it(antenna, repeats):
    words = {key: " ".join([text] * repeats) for key, text in LABEL_WORDS.items()}
    figure = Figure(label_svg(station({"kind": "terminal"}, **antenna), words))
    assert figure.shapes("region")
    assert figure.clipped() == []
    assert figure.overlapping_labels() == []
    assert figure.labels_over("region", "dimension") == []
