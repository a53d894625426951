"""Each decision of the compliance finding, held from both sides of its threshold.

Most stations here have compact antennas, whose exposure is one formula: equation 7 of OET Bulletin
65. The tests are quick, so that a mutation tool can run them for every mutant.
"""

import math

import pytest

from rfreport import Site, analyze
from rfreport.hazard.rules.limits import limits_mw_cm2
from rfreport.sites.values.units import Band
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


@pytest.mark.parametrize(
    ("mhz", "general", "occupational"),
    [  # 47 CFR 1.1310(e)(1), Table 1
        (0.3, 100, 100),
        (1.3, 100, 100),
        (1.5, 80, 100),
        (2.5, 28.8, 100),
        (3.75, 12.8, 64),
        (29.5, 0.206837, 1.034186),
        (30.5, 0.2, 1),
        (299.5, 0.2, 1),
        (300.6, 0.2004, 1.002),
        (1499.7, 0.9998, 4.999),
        (1500.6, 1, 5),
        (100_000, 1, 5),
    ],
)
def test_the_limits(mhz, general, occupational):
    limits = limits_mw_cm2(Band(mhz, mhz))
    assert (limits.general, limits.occupational) == pytest.approx((general, occupational), rel=1e-5)


@pytest.mark.parametrize(
    ("percent", "category", "measures"),
    [  # the occupational limit is 500% of the general population limit
        (99.9, 1, {"restricted_access"}),
        (100.1, 2, {"restricted_access", "signs", "training"}),
        (499.5, 2, {"restricted_access", "signs", "training"}),
        (500.5, 3, {"restricted_access", "signs", "training", "power_off_for_maintenance"}),
        (4995, 3, {"restricted_access", "signs", "training", "power_off_for_maintenance"}),
        (5005, 4, {"restricted_access", "signs", "training", "power_off_for_maintenance"}),
    ],
)
def test_each_category_requires_its_measures(percent, category, measures):
    analysis = site(compact(percent, 0.2), mitigation={})
    assert analysis.category == category
    assert set(analysis.missing_measures) - {"beam_path_kept_clear"} == measures
    assert reasons(analysis) == ["not-ready-to-file"]


@pytest.mark.parametrize(
    ("surface", "declared", "missing"),
    [
        (99, "", set()),
        (101, "auto_shutoff", {"label", "professional_installation", "power_off_for_maintenance"}),
        (101, "all", {"mounted_out_of_reach"}),
        (101, "all restricted_access", set()),
        (166, "all auto_shutoff", set()),
        (168, "all auto_shutoff", {"mounted_out_of_reach"}),  # its beam is now at 100.8%
    ],
)
def test_what_a_terminal_needs(surface, declared, missing):
    keys = declared.replace("all", " ".join(TERMINAL)).split()
    analysis = site(panel(surface), kind="terminal", mitigation=dict.fromkeys(keys, True))
    assert set(analysis.missing_measures) == missing
    assert analysis.ready_to_file == (not missing)


@pytest.mark.parametrize(("height", "is_too_low"), [("2.99 m", True), ("3.01 m", False)])
@pytest.mark.parametrize("is_restricted", [False, True])
def test_a_terminal_is_out_of_reach_only_above_a_head(height, is_too_low, is_restricted):
    measures = TERMINAL | {"mounted_out_of_reach": True, "restricted_access": is_restricted}
    analysis = site(compact(100, 1, center_height=height), kind="terminal", mitigation=measures)
    assert reasons(analysis) == ["mounted-too-low"] * (is_too_low and not is_restricted)
    assert bool(analysis.verdict.unmet) == (is_too_low and is_restricted)
    assert analysis.verdict.declared.mounted_out_of_reach != is_too_low


@pytest.mark.parametrize(("reach_m", "is_practical"), [(2.9, True), (3.1, False)])
def test_a_vehicle_cannot_rely_on_a_mount_over_5_m(reach_m, is_practical):
    antenna, measures = compact(100, reach_m), {"mounted_out_of_reach": True}
    del antenna["center_height"]
    analysis = site(antenna, kind="vehicle", mitigation=TERMINAL | measures)
    assert reasons(analysis) == ["mounted-too-low"] * (not is_practical)


@pytest.mark.parametrize(("barrier_m", "is_too_close"), [(2.82, True), (2.84, False)])
def test_a_barrier_is_held_to_the_sum_of_the_antennas(barrier_m, is_too_close):
    analysis = site(compact(100, 2), compact(100, 2), barrier=f"{barrier_m} m")
    assert reasons(analysis) == ["barrier-too-close"] * is_too_close
    assert analysis.ground_safe_distance_m == pytest.approx(2 * math.sqrt(2), rel=1e-3)
    assert analysis.kept_back_m == barrier_m
    assert analysis.public_level.percent_of_limit == pytest.approx(800 / barrier_m**2, rel=1e-3)


@pytest.mark.parametrize(("distance_m", "is_evaluated"), [(0.19, False), (0.21, True)])
def test_nothing_is_claimed_within_20_cm_of_a_compact_antenna(distance_m, is_evaluated):
    weak = compact(1, 0.2)
    assert site(weak, places=[point(distance_m)]).ready_to_file == is_evaluated
    assert site(weak, barrier=f"{distance_m} m").ready_to_file == is_evaluated
    for floor_m in (1 + distance_m, -1 - distance_m):  # the feet above it, or the head below it
        above = point(0, floor_height=f"{floor_m:.2f} m")
        assert site(weak, places=[above]).ready_to_file == is_evaluated


def test_shielding_lowers_only_the_stations_own_part():
    wall = {"shielding": "10 dB", "shielding_basis": "A concrete wall.", "other_sources": "30%"}
    [place] = site(compact(500, 2), places=[point(2, **wall)]).places
    assert (place.percent_of_limit, place.unshielded_percent) == pytest.approx((80, 530), rel=1e-4)


@pytest.mark.parametrize(("watts", "is_questioned"), [(17, False), (18, True)])
def test_shielding_in_the_beam_is_questioned_if_compliance_depends_on_it(watts, is_questioned):
    wall = {"shielding": "10 dB", "shielding_basis": "A concrete wall."}
    dish = DISH | {"feed_power": f"{watts} W"}  # 16ηP/(πD²) is 5.73% of the limit for each watt
    assert reasons(site(dish, places=[point(20, **wall)])) == ["shielded-in-beam"] * is_questioned


@pytest.mark.parametrize(
    ("antenna", "efficiency", "is_questioned"),
    [(DISH, 0.24, True), (DISH, 0.25, False), (panel(1), 0.09, True), (panel(1), 0.1, False)],
)
def test_a_low_efficiency_is_questioned(antenna, efficiency, is_questioned):
    keys = {key: value for key, value in antenna.items() if key != "gain"}
    found = reasons(site(keys | {"efficiency": efficiency}))
    assert found == ["implausible-efficiency"] * is_questioned


@pytest.mark.parametrize(("low", "high"), [(3650, 4200), (10_950, 12_700), (18_400, 20_200)])
def test_each_receive_band_is_questioned_to_its_edges(low, high):
    inside = (low, high, f"{low - 9}-{low + 0.5}", f"{high - 0.5}-{high + 9}")
    outside = (low - 0.5, high + 0.5, f"{low - 9}-{low}", f"{high}-{high + 9}")
    for mhz in (*inside, *outside):
        found = reasons(site(compact(1, 0.2, frequency=f"{mhz} MHz")))
        assert found == ["receive-band"] * (mhz in inside), mhz


@pytest.mark.parametrize(
    ("antennas", "keys", "where", "percent"),
    [
        ([panel(50)], {"mitigation": {}}, "antenna", 50),
        ([panel(50)], {"mitigation": {}, "other_sources": "20%"}, "antenna", 70),
        ([panel(50)], {"mitigation": {"restricted_access": True}}, "beam", 30),
        ([panel(50)] * 2, {"mitigation": {}, "other_sources": "20%"}, "beam", 80),
        ([panel(150)], {"kind": "terminal", "mitigation": {"auto_shutoff": True}}, "beam", 90),
        ([compact(80, 2)], {"barrier": "4 m", "places": [point(2)]}, "place", 80),
        (
            [compact(80, 2)],
            {"barrier": "4 m", "places": [point(2, tier="occupational")]},
            "ground",
            20,
        ),
    ],
)
def test_the_highest_public_exposure(antennas, keys, where, percent):
    level = site(*antennas, **keys).public_level
    assert (level.where, level.percent_of_limit) == (where, pytest.approx(percent, rel=1e-4))
