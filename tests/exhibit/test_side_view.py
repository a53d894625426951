import math

import pytest

from rfreport.exhibit.figures.side import section_figure
from rfreport.exhibit.numbers import Format
from rfreport.exhibit.views.section import plain_section
from tests.exhibit.cases import ANALYSES
from tests.exhibit.figure_cases import (
    AWKWARD,
    CROWD,
    SIDE_WORDS,
    awkward,
    place,
    rectangle,
    side_svg,
)
from tests.exhibit.svg import Figure
from tests.helpers import station


def assert_is_well_drawn(figure):
    assert figure.height <= 170
    assert figure.clipped() == []
    assert figure.overlapping_labels() == []
    assert figure.labels_over("antenna", "support", "person", "barrier", "dimension") == []
    support, ground = figure.whole("support"), figure.whole("ground")
    assert support.distance(figure.whole("antenna", "hub")) < 0.1
    assert support.distance(figure.whole("ground", "building")) < 0.1
    assert figure.whole("antenna").bounds[3] <= ground.bounds[3] + 0.1
    underfoot = figure.whole("ground", "building", "platform")
    bodies = figure.shapes("person")[::2]  # each is followed by its head
    assert bodies
    assert all(body.distance(underfoot) < 0.1 for body in bodies)


@pytest.mark.parametrize("size", [0.3, 1.2, 13])
@pytest.mark.parametrize("elevation", [5, 30, 85])
@pytest.mark.parametrize(("watts", "height", "places"), [(0.05, 0.5, 0), (40, 60, 3), (3000, 2, 5)])
def test_a_dish_of_any_size_height_and_elevation(size, elevation, watts, height, places):
    analysis = station(
        {"places": CROWD[:places]},
        diameter=f"{size} m",
        min_elevation=elevation,
        feed_power=f"{watts} W",
        bottom_edge_height=f"{height} m",
    )
    assert_is_well_drawn(Figure(side_svg(analysis)))


@pytest.mark.parametrize("name", AWKWARD)
def test_an_awkward_station(name):
    analysis = awkward(name)
    assert_is_well_drawn(Figure(side_svg(analysis)))
    plain = plain_section(analysis.antennas[0], analysis.places)
    assert_is_well_drawn(Figure(section_figure(plain, SIDE_WORDS, "Side", Format(4))))


@pytest.mark.parametrize("name", [n for n, each in ANALYSES.items() if each.antennas[0].ground])
def test_an_example(name):
    assert_is_well_drawn(Figure(side_svg(ANALYSES[name])))


def test_it_has_one_scale_both_ways():
    places = [place("A", 10, 2), place("B", 22, 5)]
    figure = Figure(side_svg(station({"places": places}, center_height="4 m")))
    a, b = sorted((head.centroid for head in figure.shapes("person")[1::2]), key=lambda at: at.x)
    assert (a.y - b.y) / (b.x - a.x) == pytest.approx(3 / 12, rel=0.01)
    assert not figure.shapes("break")


@pytest.mark.parametrize("elevation", [-15, 5, 45, 85])
def test_the_dish_faces_along_its_beam(elevation):
    [antenna] = station({"kind": "ship"}, center_height="5 m", min_elevation=elevation).antennas
    figure = Figure(section_figure(plain_section(antenna, []), SIDE_WORDS, "Side", Format(4)))
    start, end = figure.shapes("axis_edge")[0].coords
    assert math.degrees(math.atan2(start[1] - end[1], end[0] - start[0])) == pytest.approx(
        elevation, abs=0.1
    )
    [dish] = figure.shapes("antenna")
    behind = math.atan2(dish.centroid.y - start[1], start[0] - dish.centroid.x)
    assert math.degrees(behind) == pytest.approx(elevation, abs=1)
    assert f"Elevation {elevation}°".replace("-", "−") in figure.text


def test_a_tall_mast_is_broken_so_that_the_antenna_and_the_person_can_be_seen():
    figure = Figure(side_svg(awkward("tiny_on_a_tower")))
    assert figure.whole("break").intersects(figure.whole("support"))
    _, head, _, feet = figure.whole("person").bounds
    assert feet - head > 20
    assert "60 m" in figure.text and "Break in scale" in figure.text


def test_a_far_point_is_shown_in_the_beam_that_reaches_it():
    figure = Figure(side_svg(awkward("far_tower")))
    assert "1: Water tower" in figure.text and "2000 m" in figure.text
    assert figure.whole("person").intersects(figure.whole("beam"))


def test_points_that_are_left_out_are_listed():
    places = [place(f"Point {number}", 5 * 10**number) for number in range(5)]
    figure = Figure(side_svg(station({"places": places}, center_height="3 m")))
    listed = figure.text.partition(SIDE_WORDS["beyond_picture"])[2].split(",")
    names = (text.partition(":")[0] for text, _ in figure.labels)
    assert sorted(map(int, [*filter(str.isdigit, names), *listed])) == [1, 2, 3, 4, 5]


def test_an_antenna_on_a_roof_stands_on_a_building_that_stands_on_the_ground():
    areas = [rectangle("Roof", 6, -8, -8, 8, 8, tier="occupational")]
    figure = Figure(side_svg(station({"areas": areas}, center_height="8 m", min_elevation=30)))
    _, roof, _, base = figure.whole("building").bounds
    assert figure.whole("support").bounds[3] == pytest.approx(roof, abs=0.1)
    assert base == pytest.approx(figure.whole("ground").centroid.y, abs=0.1)
    assert "Roof" in figure.text


def test_the_barrier_is_drawn_and_measured_and_the_person_stands_outside_it():
    figure = Figure(side_svg(ANALYSES["ku_news_truck"]))
    assert "Barrier: 10 ft (3.05 m)" in figure.text
    assert 0 < figure.whole("person").bounds[0] - figure.whole("barrier").bounds[2] < 1


def test_a_transmit_inhibit_zone_is_drawn_and_named():
    figure = Figure(side_svg(ANALYSES["ship_terminal"]))
    assert figure.shapes("muted")
    assert "Transmit-inhibit zone" in figure.text


def test_a_long_dimension_text_goes_under_its_line():
    words = SIDE_WORDS | {"safe": " ".join([SIDE_WORDS["safe"]] * 2)}
    figure = Figure(side_svg(awkward("compact"), words))
    assert words["safe"] in figure.text
    assert_is_well_drawn(figure)


def test_words_from_before_the_newer_keys_still_serve():
    newer = ("elevation", "break", "compliance_radius")
    words = {key: text for key, text in SIDE_WORDS.items() if key not in newer}
    for name in ("far_tower", "compact"):
        figure = Figure(side_svg(awkward(name), words))
        assert_is_well_drawn(figure)
        assert not any(SIDE_WORDS[key] in figure.text for key in newer)
