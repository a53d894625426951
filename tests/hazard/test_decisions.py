"""Each decision of the compliance finding, held from both sides of its threshold.

Most stations here have compact antennas, whose exposure is one formula: equation 7 of OET Bulletin
65. The tests are quick, so that a mutation tool can run them for every mutant.
"""

import math

import pytest

from rfreport import Site, analyze
from rfreport.hazard.rules.limits import AVERAGING_MINUTES, ByTier, limits_mw_cm2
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
    ("own", "others", "tier", "exceeds"),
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
def test_an_evaluation_point_is_held_to_its_limit(own, others, tier, exceeds):
    analysis = site(compact(own, 2), places=[point(2, tier=tier, other_sources=f"{others}%")])
    assert reasons(analysis) == ["place-over-limit"] * exceeds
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


@pytest.mark.parametrize(("others", "exceeds"), [(39.8, False), (40.2, True)])
def test_other_licensees_count_toward_the_sum_of_the_beams(others, exceeds):
    analysis = site(panel(50), panel(50), other_sources=f"{others}%")  # each beam is at 30%
    assert [antenna.levels.category for antenna in analysis.antennas] == [1, 1]
    assert analysis.category == 1 + exceeds
    assert ("beam_path_kept_clear" in analysis.required_measures) == exceeds


def test_a_remedy_for_one_antenna_leaves_room_for_the_others():
    stronger, other = DISH | {"feed_power": "12 W"}, compact(60, 20)
    assert site(stronger, places=[point(20)]).ready_to_file  # alone, its beam gives 69%
    remedy = site(stronger, other, places=[point(20)]).places[0].remedy
    for change in (
        {"min_elevation": remedy.min_elevation_deg},
        {"feed_power": f"{remedy.feed_power_w * 0.999} W"},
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
    assert analysis.setback_m == barrier_m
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
        ([panel(10, frequency="900 MHz")], {"mitigation": {}}, "antenna", 10 / 0.6),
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


def test_the_averaging_times():
    assert ByTier(general=30, occupational=6) == AVERAGING_MINUTES


def test_each_reason_names_its_own_location():
    analysis = site(compact(150, 2), places=[point(9), point(2, name="Gate"), point(8)])
    assert [reason.field for reason in analysis.verdict.reasons] == ["places[1]"]
    assert (analysis.public_level.name, analysis.places[0].responsible) == ("Gate", ())


@pytest.mark.parametrize(("percent", "is_too_low"), [(40, False), (60, True)])
def test_terminals_that_stand_together_are_held_to_their_sum(percent, is_too_low):
    measures = TERMINAL | {"mounted_out_of_reach": True}
    # One takes more than an equal part of the limit, which alone is no fault.
    pair = (compact(each, 1, center_height="3 m") for each in (55, percent))
    analysis = site(*pair, kind="terminal", mitigation=measures)
    assert set(reasons(analysis)) == ({"mounted-too-low"} if is_too_low else set())
    assert analysis.setback_m == 0


@pytest.mark.parametrize(("percent", "is_within_reach"), [(90, False), (110, True)])
def test_a_mounted_terminal_can_be_within_reach_from_a_roof(percent, is_within_reach):
    measures = TERMINAL | {"mounted_out_of_reach": True, "training": True}
    roof = {"name": "Roof", "tier": "occupational", "height": "2 m", "radius": "1 m"}
    antenna = compact(percent, 0.2, center_height="3 m")
    analysis = site(antenna, kind="terminal", mitigation=measures, areas=[roof])
    assert reasons(analysis) == ["mounted-too-low"] * is_within_reach


@pytest.mark.parametrize(("apart_m", "distance_m"), [(0, math.sqrt(0.4)), (20, 0)])
def test_antennas_far_apart_are_not_summed_as_if_on_one_point(apart_m, distance_m):
    pair = [compact(70, 1, center_height="3 m", east=f"{x} m", north="0 m") for x in (0, apart_m)]
    assert site(*pair).ground_safe_distance_m == pytest.approx(distance_m, abs=1e-3)


def test_the_public_ground_begins_at_the_required_distance():
    analysis = site(compact(100, 2.05))
    assert analysis.setback_m == 2.1
    assert analysis.public_level.percent_of_limit == pytest.approx(100 * (2.05 / 2.1) ** 2, 1e-4)
    assert site(compact(1, 0.2), barrier="0.3 m").setback_m == 0.3


def test_a_sentence_that_denies_nothing_stays_a_commitment():
    measures = ALL_MEASURES | {"restricted_access": "The gate is locked."}
    assert site(DISH, mitigation=measures).verdict.declared.restricted_access


def test_shielding_inside_the_antennas_own_compound_is_questioned():
    wall = {"shielding": "10 dB", "shielding_basis": "A concrete wall."}
    yard = {"name": "Yard", "tier": "occupational", "radius": "3 m"} | wall
    antenna = panel(50, center_height="1 m", min_elevation=90)
    [item] = site(antenna, areas=[yard]).verdict.reasons
    assert (item.code, item.field) == ("shielded-in-beam", "areas[0].shielding")


def test_shielding_outside_the_beam_is_not_questioned():
    wall = {"shielding": "10 dB", "shielding_basis": "A concrete wall."}
    # Spillover, P/(πR²), is 177% of the limit at a head 6 m below it.
    steep = DISH | {"min_elevation": 80, "center_height": "8 m", "feed_power": "2 kW"}
    analysis = site(steep, places=[point(0, **wall)])
    assert analysis.places[0].unshielded_percent > 100 and analysis.ready_to_file


@pytest.mark.parametrize(("others", "is_evaluated"), [(0, True), (60, False)])
def test_a_feed_of_unknown_size_is_summed_with_the_other_antennas(others, is_evaluated):
    # A feed one wavelength across gives 4P/a = 58% of the limit.
    dish = {key: value for key, value in DISH.items() if key != "feed_diameter"}
    antennas = [dish | {"feed_power": "0.5 mW"}, compact(others or 1, 1)]
    found = reasons(site(*antennas, places=[point(1)]))
    assert found == ["place-not-evaluated"] * (not is_evaluated)


@pytest.mark.parametrize(
    ("antenna", "keys", "entry"),
    [
        ({"count": 2}, {"places": [point(9, bearing=0)]}, "antennas[0].count = 2 antennas"),
        ({"frequency": "102 GHz"}, {}, "antennas[0].frequency = 102 GHz"),
        ({"feed_power": "1 W", "eirp": "1 dBW"}, {}, "antennas[0].eirp = 1.00 dBW (+1.00 dB)"),
        ({}, {"places": [point(10_001)]}, "places[0].distance = 10001 m"),
        ({}, {"barrier": "1000.5 m"}, "barrier = 1000.5 m"),
        (
            {"feed_power": "1 W", "duty_cycle": "10%", "duty_cycle_basis": "One slot in ten."},
            {},
            "antennas[0].duty_cycle = 10%",
        ),
    ],
)
def test_a_review_item_records_the_value_that_raised_it(antenna, keys, entry):
    [item] = site(compact(1, 0.2, frequency="400 MHz") | antenna, **keys).verdict.reasons
    assert item.content.parameters["confirmation"] == f"{item.code} at {entry}"


@pytest.mark.parametrize("first_height", [{"center_height": "9 m"}, {"center_height": None}])
def test_every_model_of_a_blanket_license_must_be_out_of_reach(first_height):
    first = {key: value for key, value in (compact(100, 1) | first_height).items() if value}
    measures = TERMINAL | {"mounted_out_of_reach": True}
    analysis = site(first, compact(100, 2), kind="terminal", blanket=True, mitigation=measures)
    assert [reason.field for reason in analysis.verdict.reasons] == ["antennas[1].center_height"]


def test_a_barrier_that_is_too_close_is_told_the_required_distance():
    [reason] = site(compact(100, 2.05), barrier="1.5 m").verdict.reasons
    assert "barrier is at 1.5 m, but the minimum public distance is 2.1 m" in reason.message


def test_without_a_height_the_required_distance_is_that_of_the_general_population_limit():
    antenna = {key: value for key, value in compact(100, 2).items() if key != "center_height"}
    assert site(antenna).required_distance_m == pytest.approx(2, rel=1e-3)


def test_other_licensees_reduce_what_the_station_may_add():
    [place] = site(compact(10, 2), places=[point(2, other_sources="40%")]).places
    assert place.conditions.allowed_percent == pytest.approx(60)


def test_a_measure_or_a_wall_that_is_only_planned_does_not_count():
    planned = site(DISH, mitigation=ALL_MEASURES | {"restricted_access": "A fence is planned."})
    assert not (planned.ready_to_file or planned.verdict.declared.restricted_access)
    wall = {"shielding": "10 dB", "shielding_basis": "A wall is planned."}
    assert "measure-not-in-place" in reasons(site(compact(10, 2), places=[point(2, **wall)]))
