import math

import pytest

from rfreport import SiteError
from tests.helpers import ALL_MEASURES, DISH, codes, station


@pytest.mark.parametrize(
    ("site", "change", "code"),
    [
        ({"latitude": 39, "longitude": 77}, {"satellite_arc": "101W"}, "satellite-below-horizon"),
        ({"places": [{"name": "P", "distance": "9 m"}]}, {}, "missing-height"),
    ],
)
def test_geometry_that_cannot_be_worked_is_an_error(site, change, code):
    with pytest.raises(SiteError) as failure:
        station(site, **change)
    assert codes(failure.value.problems) == [code]


ROOF = {
    "places": [{"name": "Roof", "distance": "30 m", "height": "9 m"}],
    "mitigation": ALL_MEASURES,
}


def test_each_remedy_works_and_is_the_least_change_that_does():
    def exceeds(**change):
        return station(ROOF, center_height="3 m", **change).places[0].exceeds

    analysis = station(ROOF, center_height="3 m")
    remedy = analysis.places[0].remedy
    assert not analysis.ready_to_file
    assert [each.sentence for each in analysis.remedies] == [
        "Reduce the power at the feed to 17.39 W.",
        "Raise the minimum elevation angle to 15.9°.",
    ]
    assert not exceeds(feed_power="17.39 W") and exceeds(feed_power="17.41 W")
    assert not exceeds(min_elevation=remedy.min_elevation_deg) and exceeds(min_elevation=15.8)


def test_shares_are_fractions_of_each_antennas_own_limit_times_its_count():
    dish = DISH | {"center_height": "3 m", "feed_power": "10 W", "count": 2}
    yagi = {
        "type": "compact",
        "frequency": "150 MHz",
        "gain": 0,
        "feed_power": "20 W",
        "center_height": "9 m",
    }
    [place] = station(ROOF | {"antennas": [dish, yagi]}).places
    expected = [2 * 57.473, 100 * 2.56 * 20 / (4 * math.pi * 900) / 2]
    assert [share.percent_of_limit for share in place.contributions] == pytest.approx(
        expected, rel=1e-4
    )
    assert place.percent_of_limit == pytest.approx(sum(expected), rel=1e-4)
    assert place.responsible == place.contributions[:1]


def test_a_highest_elevation_remedies_a_place_above_the_beams_lower_pointings():
    site = ROOF | {"places": [{"name": "Tower", "distance": "30 m", "height": "33 m"}]}
    analysis = station(site, center_height="3 m")
    # The feet are 28 m above the center, and must be 2.4 m from the axis.
    edge = math.degrees(math.atan2(28, 30) - math.asin(2.4 / math.hypot(28, 30)))
    assert analysis.places[0].remedy.max_elevation_deg == math.floor(10 * edge) / 10
    assert "(max_elevation)" in analysis.remedy_advice()[0].message


def test_a_street_below_a_roof_is_the_same_as_a_mast_as_tall():
    def percent(head, center):
        site = {"places": [{"name": "Street", "distance": "150 m", "height": f"{head} m"}]}
        return (
            station(site, diameter="1.2 m", center_height=f"{center} m").places[0].percent_of_limit
        )

    assert percent(-28, 3) == pytest.approx(percent(2, 33))


@pytest.mark.parametrize(
    "antenna",
    [
        {"feed_power": "2 W"},
        {"type": "compact", "diameter": None, "efficiency": None, "gain": 0, "feed_power": "0.1 W"},
    ],
)
def test_a_body_where_no_level_was_calculated_withholds_the_claim(antenna):
    site = ROOF | {"places": [{"name": "Against it", "distance": "0.1 m"}]}
    analysis = station(site, center_height="1.3 m", **antenna)
    assert not analysis.places[0].exceeds
    assert [reason.code for reason in analysis.verdict.reasons] == ["place-not-evaluated"]


def test_the_search_ends_even_where_distances_outgrow_a_floats_precision():
    analysis = station(feed_power=None, eirp="200 dBW", center_height="3 m", min_elevation=89.999)
    assert analysis.antennas[0].ground.clearances[0].safe_distance_m > 2.4
