import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rfreport import SiteError
from tests.helpers import ALL_MEASURES, DISH, codes, station

approx = pytest.approx


def levels(**antenna):
    return station(**antenna).antennas[0].levels


def densities(**antenna):
    return {key: region.density_mw_cm2 for key, region in levels(**antenna).regions.items()}


@given(st.floats(0.1, 2000), st.floats(1.01, 9))
def test_levels_are_linear_in_power(watts, factor):
    low, high = (
        densities(feed_power=f"{w} W", feed_diameter="9 cm") for w in (watts, watts * factor)
    )
    assert high == approx({key: level * factor for key, level in low.items()})


@given(st.floats(2, 40))
def test_feet_and_meters_give_the_same(feet):
    a, b = levels(diameter=f"{feet} ft"), levels(diameter=f"{feet * 0.3048} m")
    assert a.regions["near_field"].density_mw_cm2 == approx(b.regions["near_field"].density_mw_cm2)
    assert a.safe_distance_m.general == approx(b.safe_distance_m.general)


def test_an_ellipse_and_a_rectangle_use_the_true_area_and_the_largest_dimension():
    ellipse = levels(diameter=None, major_axis="2 m", minor_axis="1 m", wavelength="0.021 m")
    assert ellipse.regions["near_field"].density_mw_cm2 == approx(
        4 * 0.65 * 100 / (math.pi / 2) / 10
    )
    assert ellipse.beam.near_field_extent_m == approx(4 / 0.084)
    panel = levels(type="panel", diameter=None, width="40 cm", height="30 cm", wavelength="0.021 m")
    assert panel.beam.far_field_distance_m == approx(0.6 * 0.25 / 0.021)
    assert panel.regions["surface"].density_mw_cm2 == approx(400 / 0.12 / 10)
    assert "ground" not in panel.regions


def test_a_compact_antenna_is_a_point_source_with_ground_reflection():
    place = {"places": [{"name": "P", "distance": "4 m", "height": "2 m"}]}
    analysis = station(
        place,
        type="compact",
        diameter=None,
        efficiency=None,
        gain="10",
        frequency="450 MHz",
        center_height="5 m",
    )
    assert analysis.antennas[0].levels.safe_distance_m.general == approx(
        math.sqrt(2560 / (4 * math.pi * 3))
    )
    assert analysis.places[0].percent_of_limit == approx(100 * 2560 / (4 * math.pi * 25) / 3)
    assert analysis.antennas[0].ground.safe_distance_m == approx(
        math.sqrt(2560 / (12 * math.pi) - 9)
    )


def test_a_radome_lowers_only_the_exposures_outside_it():
    bare, covered = (
        densities(feed_diameter="9 cm"),
        densities(feed_diameter="9 cm", radome_loss="10 dB"),
    )
    inside = ("feed", "surface", "ground")
    assert covered == approx(
        {key: level if key in inside else level / 10 for key, level in bare.items()}
    )


def test_a_duty_cycle_lowers_every_level_but_not_the_eirp():
    duty = {"duty_cycle": "25%", "duty_cycle_basis": "One slot in four"}
    assert densities(**duty) == approx({key: level / 4 for key, level in densities().items()})
    assert levels(**duty).eirp_dbw == approx(69.2162, abs=1e-4)


@pytest.mark.parametrize(
    "power",
    [
        {"amplifier_power": "500 W", "amplifiers": 2, "line_loss": "10 dB"},
        {"eirp": "69 dBW"},
        {"eirp": "68 dBW", "radome_loss": "1 dB"},
    ],
)
def test_each_way_to_give_the_power_arrives_at_the_feed(power):
    assert levels(feed_power=None, gain="49 dBi", **power).feed_power_w == approx(100)


def test_2p_over_a_halves_the_surface_and_subreflector_but_not_the_feed():
    parts = {"subreflector_diameter": "20 cm", "feed_diameter": "20 cm"}
    found = densities(surface_formula="2P/A", **parts)
    assert (found["subreflector"], found["feed"]) == approx((636.62, 1273.24), rel=1e-5)


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({"gain": "51.2"}, "impossible-gain"),
        ({"wavelength": "0.0216 m"}, "wavelength-frequency-mismatch"),
        ({"subreflector_diameter": "22 m"}, "part-larger-than-dish"),
        ({"feed_diameter": "2.4 m"}, "part-larger-than-dish"),
        ({"diameter": "2 cm"}, "implausible-size"),
        ({"efficiency": None, "gain": "4.92"}, "implausible-gain"),
        ({"min_elevation": 40, "max_elevation": 30}, "conflicting-keys"),
        ({"satellite_arc": "101W"}, "missing-key"),
    ],
)
def test_contradictory_inputs_stop_the_analysis(change, code):
    with pytest.raises(SiteError) as failure:
        station(**change)
    assert codes(failure.value.problems) == [code]


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"gain": "49.6"}, []),
        ({"gain": "49.7"}, ["efficiency-gain-mismatch"]),
        ({"diameter": "48 m"}, ["implausible-size"]),
        ({"efficiency": None, "gain": "46"}, ["implausible-gain"]),
        ({"efficiency": None, "gain": "44"}, ["implausible-gain", "implausible-efficiency"]),
        ({"frequency": "6-9 GHz"}, ["wide-frequency-range"]),
        ({"surface_formula": "2P/A"}, ["surface-formula-changes-verdict"]),
        ({"feed_power": "5 mW"}, ["implausible-power"]),
        ({"min_elevation": 4}, []),
        ({"min_elevation": 2.9}, ["low-elevation"]),
        ({"min_elevation": 4, "frequency": "6 GHz"}, ["low-elevation"]),
    ],
)
def test_review_itemful_inputs_warn(change, expected):
    assert codes(station({"mitigation": ALL_MEASURES}, **change).problems) == expected


@pytest.mark.parametrize(
    ("change", "missing"),
    [
        ({"feed_power": "11 W"}, ""),
        ({"feed_power": "12 W"}, "signs restricted_access training"),
        ({"feed_power": "12 W", "surface_formula": "2P/A"}, "signs restricted_access training"),
        ({"feed_power": "20 W"}, "signs restricted_access training beam_path_kept_clear"),
        (
            {"feed_power": "1 W", "feed_diameter": "9 cm"},
            "signs restricted_access training power_off_for_maintenance",
        ),
    ],
)
def test_the_exposures_decide_which_measures_are_required(change, missing):
    change = {"subreflector_diameter": "2.399 m"} | change  # so large that it adds nothing
    analysis = station(**change)
    assert analysis.missing_measures == tuple(missing.split())
    assert analysis.ready_to_file == (not missing)
    assert station({"mitigation": dict.fromkeys(missing.split(), True)}, **change).ready_to_file


def test_antennas_that_comply_alone_warn_that_their_sum_may_not():
    analysis = station({"antennas": [DISH | {"feed_power": "8 W", "type": "panel"}] * 2})
    assert codes(analysis.problems) == ["sum-not-evaluated"]
