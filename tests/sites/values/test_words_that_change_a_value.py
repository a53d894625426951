import pytest

from rfreport import analyze, load_sites
from tests.helpers import codes, station, write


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
