"""The bounds on a long aperture's axis and beside a Yagi's boom."""

import math
import random

import numpy as np
import pytest

from rfreport.audit.figures import acceptable_values
from tests.hazard.antenna.cases import analysis_of, case
from tests.hazard.reference import Station, yagi_level
from tests.helpers import exhibit_text, station


def long_panel(seed):
    return Station(seed, (0.6, 0.9, 2), (0, 2), aspect=random.Random(seed).uniform(1, 6))


def test_a_long_panel():
    analysis = case("long-panel")
    assert analysis.ready_to_file
    assert analysis.places[0].percent_of_limit == pytest.approx(73.22, abs=0.02)
    assert analysis.beam_safe_distance_m.general == pytest.approx(17.11, abs=0.005)
    text = exhibit_text(analysis)
    assert "is an upper bound on the axis at every distance" in text
    assert "Transition region, upper bound" in text


def test_a_uhf_yagi():
    analysis = case("uhf-yagi")
    assert analysis.antennas[0].levels.highest_mw_cm2 == pytest.approx(40.74, abs=0.005)
    assert "Power density, upper bound" in exhibit_text(analysis)


@pytest.mark.parametrize("seed", range(30))
def test_a_long_panels_axis_and_a_person_near_it(seed):
    model = long_panel(seed)
    x = model.rff * 10 ** model.chance.uniform(-1.7, 0.1)
    rise = x * math.tan(math.radians(model.low)) * model.chance.uniform(0.7, 1.1)
    floor = min(model.height + rise, 600)
    place = {"name": "P", "distance": f"{x} m", "floor_height": f"{floor} m"}
    analysis = analysis_of(model.keys, places=[place])
    expected = model.on_person(x, floor, floor + 2, points=161, pointings=1500)
    assert (
        0.9999 * expected <= analysis.places[0].contributions[0].density_mw_cm2 <= 1.05 * expected
    )

    ranges = np.geomspace(0.01, 100 * model.rff, 40_000)
    on_axis, levels = model.on_axis(ranges), analysis.antennas[0].levels
    farthest = ranges[on_axis > 1].max()
    assert farthest <= levels.governing_safe_distance_m.general <= 1.001 * farthest
    [transition] = (each for each in levels.accessible_regions if each.key == "transition")
    assert transition.density_mw_cm2 == pytest.approx(model.on_axis(model.rnf))


@pytest.mark.parametrize("seed", range(30))
def test_a_yagis_compliance_distance(seed):
    chance = random.Random(seed)
    mhz, dbi = chance.choice([146, 437, 2250]), chance.uniform(5, 22)
    watts, boom = 10 ** chance.uniform(-0.5, 2.3), 299.792458 / mhz * (10 ** (dbi / 10) / 10 + 0.5)
    keys = {"type": "yagi", "frequency": f"{mhz} MHz", "gain": dbi, "feed_power": f"{watts} W"}
    levels = analysis_of(keys).antennas[0].levels
    ranges = boom / 2 + np.geomspace(0.2, 500, 40_000)
    on_axis = yagi_level(watts, dbi, mhz, boom, ranges, 0)
    assert levels.highest_mw_cm2 == pytest.approx(on_axis[0])
    for tier in ("general", "occupational"):
        farthest = ranges[on_axis > levels.limits_mw_cm2[tier]].max(initial=0)
        assert farthest <= levels.safe_distance_m[tier] <= 1.001 * max(farthest, ranges[0])


def test_a_round_dish_is_unchanged_even_where_its_gain_is_far_too_low_for_its_efficiency():
    beam = station(gain="44 dBi").antennas[0].levels.beam
    at = 0.9 * beam.far_field_distance_m
    assert beam.on_axis(at) == pytest.approx(beam.near_field_w_m2 * beam.near_field_extent_m / at)


def test_an_audit_accepts_the_bulletins_own_figures():
    panel, yagi = (case(name).antennas[0].inputs for name in ("long-panel", "uhf-yagi"))
    assert acceptable_values(panel)["transition"] == pytest.approx([3.051, 44.44], rel=1e-3)
    assert acceptable_values(yagi)["far_field"] == pytest.approx([40.74, 405.5], rel=1e-3)
