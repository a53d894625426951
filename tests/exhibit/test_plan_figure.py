import math

import pytest

from tests.exhibit.cases import ANALYSES
from tests.exhibit.figure_cases import PLAN_WORDS, awkward, place, plan_svg
from tests.exhibit.svg import Figure
from tests.helpers import station

EXAMPLES = ["gateway", "rooftop", "fenced_teleport", "ship_terminal", "over_the_fence"]
SYMBOLS = ("sector", "place", "place_over", "spot", "post_1", "post_2", "post_3", "post_4")
NOT_IN_THE_LEGEND = {"frame", "scale", "leader"}


def bearings_of(figure, outline):
    """Of a wedge's two straight edges, from the antenna."""
    [antenna] = figure.shapes("sector")
    x, y = antenna.centroid.coords[0]
    ends = outline.coords[1], outline.coords[-2]
    return [math.degrees(math.atan2(east - x, y - down)) % 360 for east, down in ends]


@pytest.mark.parametrize("name", [*EXAMPLES, "skyscraper", "over_the_limit", "long_and_narrow"])
def test_everything_is_inside_named_and_in_the_legend(name):
    analysis = ANALYSES.get(name) or awkward(name)
    figure = Figure(plan_svg(analysis))
    assert figure.height <= 330
    assert figure.clipped() == []
    assert figure.overlapping_labels() == []
    assert figure.labels_over(*SYMBOLS, "scale") == []
    parts = {element.get("data-part") for element in figure.root} - {None} - NOT_IN_THE_LEGEND
    assert figure.whole("frame").covers(figure.whole(*parts))
    assert [part for part in parts if PLAN_WORDS[part] not in figure.text] == []
    assert {text for text, _ in figure.labels} >= {
        "N",
        *(f"A{antenna.unit}" for antenna in analysis.antennas),
        *(area.name for area in analysis.site.areas),
    }


def test_a_wide_site_takes_less_of_the_page():
    assert Figure(plan_svg(awkward("long_and_narrow"))).height < 200


def test_every_point_that_exceeds_its_limit_has_a_mark_of_another_shape():
    analysis = awkward("over_the_limit")
    assert [each.exceeds for each in analysis.places] == [True, False, True, True]
    figure = Figure(plan_svg(analysis))
    stars, [circle] = figure.shapes("place_over"), figure.shapes("place")
    assert len(stars) == 3
    assert all(star.area < 0.8 * star.convex_hull.area > circle.area for star in stars)
    # One has no bearing, and one lies outside the frame.
    assert "3 (30 m)" in figure.text and "4 (150 m)" in figure.text


def test_a_far_point_that_complies_is_only_listed():
    places = [place("Farm", 3000, bearing=0)]
    figure = Figure(plan_svg(station({"places": places}, center_height="2 m", min_elevation=20)))
    assert not figure.shapes("place", "place_over")
    assert "Evaluation points outside this view: 1" in figure.text


def test_the_azimuth_range_of_a_satellite_arc_and_a_transmit_inhibit_zone():
    analysis = awkward("over_the_limit")
    figure, looks = Figure(plan_svg(analysis)), analysis.antennas[0].pointing.look_angles
    [azimuths], [muted] = figure.shapes("azimuth"), figure.shapes("muted")
    ends = [look.azimuth_deg for look in looks[:2]]
    assert bearings_of(figure, azimuths) == pytest.approx(ends, abs=0.1)
    assert bearings_of(figure, muted.exterior) == pytest.approx([130, 145], abs=0.1)
    assert all(f"{end:.1f}°" in figure.text for end in ends)


def test_a_zone_that_ends_at_an_elevation_says_so():
    assert "below 60°" in Figure(plan_svg(ANALYSES["ship_terminal"])).text


def test_words_from_before_the_newer_keys_still_serve():
    newer = ("azimuth", "place_over", "muted_below")
    words = {key: text for key, text in PLAN_WORDS.items() if key not in newer}
    for analysis in (awkward("over_the_limit"), ANALYSES["ship_terminal"]):
        figure = Figure(plan_svg(analysis, words))
        assert figure.shapes("azimuth")
        assert not any(PLAN_WORDS[key] in figure.text for key in newer)
