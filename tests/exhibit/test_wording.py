import re

import pytest

from tests.exhibit.cases import ANALYSES
from tests.helpers import (
    ALL_MEASURES,
    MEASURES,
    RENDERER,
    claims_compliance,
    exhibit_text,
    html_text,
    section_text,
    station,
    table_rows,
)

SENTENCES = dict(
    zip(
        MEASURES,
        [
            "signs will be posted",
            "will be limited to authorized",
            "turned off and tagged",
            "will be trained",
            "will be kept clear",
        ],
        strict=True,
    )
)


def test_a_station_under_every_limit_speaks_of_no_hazard():
    harmless = station(type="panel", feed_power="2 W", center_height="3 m")
    assert claims_compliance(section_text(harmless, "Conclusion"))
    hot = exhibit_text(station({"mitigation": ALL_MEASURES})) + exhibit_text(station())
    for phrase in ("densities exceed", "Exceeds", "measures", "Not ready"):
        assert phrase in hot and phrase not in exhibit_text(harmless)


def test_a_station_over_the_limits_with_no_measures_is_not_ready_and_promises_none():
    text = exhibit_text(station())
    assert "Not ready to file" in text
    assert not claims_compliance(text)
    assert not any(sentence in text for sentence in SENTENCES.values())


@pytest.mark.parametrize("left_out", [None, *MEASURES])
def test_only_specified_measures_are_stated(left_out):
    text = exhibit_text(station({"mitigation": {key: key != left_out for key in MEASURES}}))
    unstated = [key for key, sentence in SENTENCES.items() if sentence not in text]
    assert unstated == [left_out] * bool(left_out)
    assert claims_compliance(text) == (left_out is None)


def test_the_reference_exhibit_names_the_regions_over_each_limit():
    analysis = ANALYSES["pssi_c27"]
    rows = table_rows(analysis)
    for region in ("Near field", "Transition region", "Main reflector surface (2P/A)"):
        assert rows[region][-2:] == ["Exceeds limit", "Exceeds limit"]
    for region in ("Far field", "Between reflector and ground"):
        assert rows[region][-2:] == ["Exceeds limit", "Complies"]
    assert rows["Feed aperture"][-2:] == ["Assumed to exceed"] * 2
    text = exhibit_text(analysis)
    assert all(figure in text for figure in ("444.6 m", "199.1 m", "7 ft (2.13 m)"))
    # The stated efficiency implies more than the stated gain, and gives the longer distance.
    conclusion = section_text(analysis, "Conclusion")
    assert "615.7 m" in conclusion and "30.3 m" in conclusion and claims_compliance(conclusion)


def test_older_conventions_are_disclosed():
    text, rows = exhibit_text(ANALYSES["pssi_c27"]), table_rows(ANALYSES["pssi_c27"])
    surfaces = [rows[f"Main reflector surface ({formula})"][1] for formula in ("2P/A", "4P/A")]
    assert surfaces == ["5.374", "10.75"]
    assert "c/f" in text
    assert "efficiency of 0.31" in text


def test_a_power_density_over_a_limit_never_prints_as_equal_to_it():
    row = table_rows(ANALYSES["a_hair_over"])["Main reflector surface"]
    assert row[1:3] == ["1.00001", "Exceeds limit"]


def test_without_a_height_no_geometry_is_claimed():
    without, with_height = exhibit_text(station()), exhibit_text(station(center_height="3 m"))
    assert "height was not specified" in without and "height was not" not in with_height
    assert "Side view" in with_height and "Side view" not in without


def test_a_point_over_its_limit_withholds_compliance_and_names_the_remedies():
    roof = {"name": "Roof", "distance": "30 m", "height": "9 m"}
    analysis = station({"mitigation": ALL_MEASURES, "places": [roof]}, center_height="3 m")
    summary = section_text(analysis, "Summary")
    assert "“Roof” is 574.7% of the general population limit" in summary
    assert re.search(r"power at the \w+ to 17\.39 W.*elevation angle to 15\.9°", summary)
    assert not claims_compliance(exhibit_text(analysis))


def test_a_beam_clearance_that_is_not_enough_is_not_the_compliance_distance():
    analysis = ANALYSES["hot_off_axis"]
    rows = table_rows(analysis)
    # At 5°, a head is 0.75 m below the axis from (0.75/cos 5° + 1)/tan 5° = 20.03 m on.
    assert rows["Beam clearance"][0].startswith("20.1 m")
    assert rows["Compliance distance"][0].startswith("29.5 m")
    assert "within 29.5 m" in section_text(analysis, "Mitigation")


@pytest.mark.parametrize(
    ("name", "phrases"),
    [("flat_panel", ["eflector"]), ("uhf_yagi", ["eflector", "Near field", "fficiency"])],
)
def test_an_antenna_prints_only_what_applies_to_it(name, phrases):
    text, of_a_dish = exhibit_text(ANALYSES[name]), exhibit_text(ANALYSES["ku_news_truck"])
    assert [phrase for phrase in phrases if phrase in text or phrase not in of_a_dish] == []


def test_a_searched_safe_distance_is_checked_at_the_figure_that_is_printed():
    fixed = {"center_height": "2 m", "min_elevation": 5, "max_elevation": 5}
    text = exhibit_text(station({"digits": 2}, feed_power="3000 W", **fixed))
    # 3000 W × G/(4πx²) is 10 W/m² at 26.08 m, with G = 32 − 25 log 5° dBi, but the beam itself
    # reaches a head out to 2.4 m/sin 5°, which is 27.54 m.
    assert "28 m (91 ft) required" in text
    assert "x = 28 m" in text


def test_several_antennas_share_one_conclusion_and_one_statement_of_limits():
    text = exhibit_text(ANALYSES["three_antenna_teleport"])
    phrases = ("Conclusion", "Limits and Method", "general population/uncontrolled")
    assert [text.count(phrase) for phrase in phrases] == [1, 1, 1]


@pytest.mark.parametrize("name", ANALYSES)
def test_sentences_are_whole(name):
    html = re.sub("<svg.*?</svg>", "", RENDERER.html(ANALYSES[name]))
    text = html_text(re.sub("</(p|li|td|th)>", r" \g<0>", html))
    assert not re.findall(
        r".{9}(?:[a-z]\.[A-Z][a-z]| [,.;] |\.\.|,,|\bNone\b(?! required|;)|&\w+;).{9}", text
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
