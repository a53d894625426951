import re

import pytest

from tests.exhibit.cases import ANALYSES
from tests.helpers import ALL_MEASURES, MEASURES, RENDERER, exhibit_text, html_text, station

SENTENCES = dict(
    zip(
        MEASURES,
        [
            "signs are posted",
            "Access is limited",
            "switched off and tagged",
            "are trained",
            "is kept clear",
        ],
        strict=True,
    )
)


def conclusion(analysis):
    return re.search("Conclusion (.*?) The calculations are on", exhibit_text(analysis))[1]


def test_a_station_under_every_limit_speaks_of_no_hazard():
    text = conclusion(station(type="panel", feed_power="2 W", center_height="3 m"))
    assert "The station complies" in text
    assert not re.search("hazard|exceed|measures|Not ready", text)


def test_a_station_over_the_limits_with_no_measures_is_not_ready_and_promises_none():
    text = conclusion(station())
    assert "Not ready to file" in text
    assert "complies" not in text
    assert not any(sentence in text for sentence in SENTENCES.values())


@pytest.mark.parametrize("left_out", MEASURES)
def test_only_declared_measures_are_stated(left_out):
    text = conclusion(station({"mitigation": ALL_MEASURES | {left_out: False}}))
    assert {key for key, sentence in SENTENCES.items() if sentence not in text} == {left_out}
    assert "complies" not in text


def test_the_reference_conclusion_names_the_regions_over_each_limit():
    text = conclusion(ANALYSES["pssi_c27"])
    assert (
        "in the near field, in the transition region and at the main reflector surface. The" in text
    )
    assert "is exceeded in the far field and between the reflector and the ground. No feed" in text
    assert all(
        figure in text for figure in ("444.6 m", "199.1 m", "7 ft (2.13 m)", "30.3 m", "complies")
    )


def test_older_conventions_are_disclosed():
    text = exhibit_text(ANALYSES["pssi_c27"])
    assert "4P/A (Eq. 11) gives 10.75 mW/cm²" in text
    assert "used in place of c/f" in text
    assert "implies an efficiency of 0.3129" in text


def test_a_level_over_a_limit_never_prints_as_equal_to_it():
    assert "At the antenna 1.00001 Potential hazard" in exhibit_text(ANALYSES["a_hair_over"])


def test_without_a_height_no_geometry_is_claimed():
    text = exhibit_text(station())
    assert "geometry was not evaluated" in text
    assert "Side view" not in text


def test_a_place_over_its_limit_withholds_compliance_and_names_the_cure():
    analysis = station(
        {
            "mitigation": ALL_MEASURES,
            "places": [{"name": "Roof", "distance": "30 m", "height": "9 m"}],
        },
        center_height="3 m",
    )
    assert "“Roof” is 574.7% of the general population limit" in conclusion(analysis)
    assert "complies" not in conclusion(analysis)
    assert (
        "at most 17.39 W at the feed flange, or with a lowest elevation of 15.9°."
        in exhibit_text(analysis)
    )


def test_a_clearance_that_is_not_safe_is_not_called_safe():
    text = exhibit_text(ANALYSES["hot_off_axis"])
    assert "The clearance alone is not a safe distance" in text
    assert "The level there is within" not in text


@pytest.mark.parametrize(
    ("name", "absent"),
    [("flat_panel", "eflector"), ("uhf_yagi", "eflector|Near field|fficiency")],
)
def test_an_antenna_prints_only_what_applies_to_it(name, absent):
    assert not re.search(absent, exhibit_text(ANALYSES[name]))


def test_a_searched_safe_distance_is_checked_at_the_figure_that_is_printed():
    fixed = {"center_height": "2 m", "min_elevation": 5, "max_elevation": 5}
    text = exhibit_text(station({"digits": 2}, feed_power="3000 W", **fixed))
    # 3000 W × G/(4πx²) is 10 W/m² at 26.08 m, with G = 32 − 25 log 5° dBi, but the beam itself
    # reaches a head out to 2.4 m/sin 5°, which is 27.54 m.
    assert "beyond 28 m (91 ft)" in text
    assert "On the public ground: x = 28 m" in text


def test_several_antennas_share_one_conclusion_and_one_statement_of_limits():
    text = exhibit_text(ANALYSES["three_antenna_teleport"])
    assert [text.count(words) for words in ("Conclusion", "Method and Limits", "Form 312")] == [
        1,
        1,
        3,
    ]


@pytest.mark.parametrize("name", ANALYSES)
def test_sentences_are_whole(name):
    text = exhibit_text(ANALYSES[name])
    assert not re.findall(
        r".{9}(?:[a-z]\.[A-Z][a-z]| [,.;] |\.\.|,,|\bNone\b(?! shown|\.)|&\w+;).{9}", text
    )


def test_a_sign_has_the_five_required_elements_and_the_distances():
    html = RENDERER.html(ANALYSES["ku_news_truck"], signs=True)
    assert re.findall(r'class="sign-(warning|caution|notice|information)"', html) == [
        "warning",
        "caution",
        "notice",
        "information",
    ]
    for element in (
        "WARNING",
        "advisory symbol",
        "Source: transmitting satellite antenna",
        "Do not enter",
        "555-0142",
        "246.0 m",
    ):
        assert element in html_text(html)
