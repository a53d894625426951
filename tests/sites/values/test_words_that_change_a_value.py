import pytest

from rfreport import Antenna, analyze, load_sites
from rfreport.messages import input_values as messages
from rfreport.sites.model import fault_in
from tests.helpers import DISH, codes, station, write


@pytest.mark.parametrize(
    ("site", "antenna"),
    [
        ({"barrier": "100 ft perimeter"}, {}),
        ({"barrier": "20 ft tall"}, {}),
        ({}, {"min_elevation": "10 deg below horizon"}),
    ],
)
def test_words_that_name_another_quantity_are_a_review_item(site, antenna):
    assert "conflicting-remark" in codes(
        station(site, center_height="4 m", **antenna).verdict.reasons
    )


@pytest.mark.parametrize(("text", "meters"), [('5 3/4"', 0.14605), ("12-1/2 ft", 3.81)])
def test_a_fraction_of_an_inch_or_a_foot_is_read(text, meters):
    assert station(bottom_edge_height=text).site.antennas[0].bottom_edge_height_m == pytest.approx(
        meters
    )


@pytest.mark.parametrize("text", ["12°30'", "12°30' (12.5°)", "12° 30' fixed"])
def test_an_elevation_may_be_given_in_degrees_and_minutes(text):
    assert Antenna(**DISH, min_elevation=text).min_elevation_deg == 12.5


def test_an_azimuth_range_may_be_given_in_degrees_and_minutes():
    azimuth = Antenna(**DISH, azimuth="150°15' - 210°45'").azimuth
    assert (azimuth.from_deg, azimuth.to_deg) == (150.25, 210.75)


@pytest.mark.parametrize(
    ("key", "text", "wording"),
    [
        ("min_elevation", "12°60'", messages.minutes_range),
        ("min_elevation", "12°30' (12.3°)", messages.two_values),
        ("gain", "49.2 dBi ± 0.2 dB", messages.has_tolerance),
        ("gain", "49.2 +/- .2 dBi", messages.has_tolerance),
        ("feed_power", "100 W (±5%)", messages.has_tolerance),
        ("frequency", "14.25 GHz ± 250 MHz", messages.frequency_has_tolerance),
    ],
)
def test_a_tolerance_or_a_faulty_angle_is_refused_with_its_reason(key, text, wording):
    assert fault_in(Antenna, key, text).is_a(wording)


@pytest.mark.parametrize(
    ("heading", "cell", "is_reviewed"),
    [
        ("HPA Config", "2 x phase combined", True),
        ("No. of Dishes", "3", True),
        ("No. of Dishes", "1", False),
        ("HPA Config", "1:1 redundant", False),
        ("No. of Staff", "3", False),
    ],
)
def test_an_ignored_cell_that_multiplies_the_equipment_is_a_review_item(
    tmp_path, heading, cell, is_reviewed
):
    text = (
        f"Name,Diameter (m),Frequency (GHz),Gain,HPA (W),{heading}\nA,2.4,14.25,49.2,400,{cell}\n"
    )
    analysis = analyze(load_sites(write(tmp_path, "fleet.csv", text))[0])
    assert ("ignored-column" in codes(analysis.verdict.reasons)) == is_reviewed
