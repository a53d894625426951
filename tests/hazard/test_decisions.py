"""Each decision of the compliance finding, held from both sides of its threshold.

Most stations here have compact antennas, whose exposure is one formula: equation 7 of OET Bulletin
65. The tests are quick, so that a mutation tool can run them for every mutant.
"""

import math

import pytest

from rfreport import Site, analyze
from tests.helpers import ALL_MEASURES, codes

TERMINAL = dict.fromkeys(
    ("label", "professional_installation", "power_off_for_maintenance", "beam_path_kept_clear"),
    True,
)
DISH = {
    "diameter": "2.4 m",
    "feed_diameter": "10 cm",
    "frequency": "14.25 GHz",
    "gain": "49.2 dBi",
    "feed_power": "100 W",
    "center_height": "2 m",
    "min_elevation": 5,
}


def compact(percent, at_m, **keys):
    """An antenna that gives this percentage of the general population limit at that distance."""
    watts = percent / 100 * 10 * 4 * math.pi * at_m**2 / 2.56
    fixed = {"type": "compact", "frequency": "2 GHz", "gain": "0 dBi", "center_height": "1 m"}
    return fixed | {"feed_power": f"{watts:.9f} W"} | keys


def panel(surface_percent, **keys):
    """Its surface, 4P/A, is at this percentage of the limit, and its beam at 0.6 of that."""
    watts = surface_percent / 100 * 10 * math.pi * 0.5**2 / 4
    fixed = {"type": "panel", "diameter": "1 m", "frequency": "14.25 GHz", "efficiency": 0.6}
    return fixed | {"feed_power": f"{watts:.9f} W"} | keys


def site(*antennas, **keys):
    given = {"name": "Test", "antennas": antennas, "mitigation": ALL_MEASURES}
    return analyze(Site.model_validate(given | keys))


def point(distance_m, **keys):
    return {"name": "Point", "distance": f"{distance_m} m"} | keys


def reasons(analysis):
    return codes(analysis.verdict.reasons)


@pytest.mark.parametrize(
    ("own", "others", "tier", "is_over"),
    [
        (99.5, 0, "general", False),
        (100.5, 0, "general", True),
        (497.5, 0, "occupational", False),
        (502.5, 0, "occupational", True),
        (59.5, 40, "general", False),
        (60.5, 40, "general", True),
        (397.5, 100, "occupational", False),
        (402.5, 100, "occupational", True),
        # 47 CFR 1.1307(b)(5): only a source that adds more than 5% is responsible.
        (4.9, 150, "general", False),
        (5.1, 150, "general", True),
    ],
)
def test_an_evaluation_point_is_held_to_its_limit(own, others, tier, is_over):
    analysis = site(compact(own, 2), places=[point(2, tier=tier, other_sources=f"{others}%")])
    assert reasons(analysis) == ["place-over-limit"] * is_over
    expected = (own + others) / (5 if tier == "occupational" else 1)
    assert analysis.places[0].percent_of_limit == pytest.approx(expected, rel=1e-4)


def test_only_antennas_that_add_more_than_5_percent_are_responsible():
    [place] = site(*(compact(each, 2) for each in (95, 5.1, 4.9)), places=[point(2)]).places
    assert [share.antenna.number for share in place.responsible] == [1, 2]


@pytest.mark.parametrize(("others", "category"), [(15, 1), (25, 2)])
@pytest.mark.parametrize("key", ["places", "areas"])
def test_a_location_can_raise_the_category(key, others, category):
    where = {"distance": "0.21 m"} if key == "places" else {"radius": "2 m"}
    location = {"name": "Yard", "tier": "occupational", "other_sources": f"{others}%"} | where
    analysis = site(compact(84, 0.2), **{key: [location]})
    own = 84 if key == "areas" else 84 * (0.2 / 0.21) ** 2
    assert analysis.antennas[0].levels.category == 1
    assert analysis.category == (2 if own + others > 100 else 1) == category
    assert ("training" in analysis.required_measures) == (category == 2)


@pytest.mark.parametrize(("others", "is_over"), [(39, False), (41, True)])
def test_other_licensees_count_toward_the_sum_of_the_beams(others, is_over):
    analysis = site(panel(50), panel(50), other_sources=f"{others}%")  # each beam is at 30%
    assert [antenna.levels.category for antenna in analysis.antennas] == [1, 1]
    assert analysis.category == 1 + is_over
    assert ("beam_path_kept_clear" in analysis.required_measures) == is_over


def test_a_remedy_for_one_antenna_leaves_room_for_the_others():
    stronger, other = DISH | {"feed_power": "12 W"}, compact(60, 20)
    assert site(stronger, places=[point(20)]).ready_to_file  # alone, its beam gives 69%
    cure = site(stronger, other, places=[point(20)]).places[0].cure
    for change in (
        {"min_elevation": cure.min_elevation_deg},
        {"feed_power": f"{cure.feed_power_w * 0.999} W"},
    ):
        assert site(stronger | change, other, places=[point(20)]).ready_to_file
