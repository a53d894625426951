"""Height limits under the beam, against brute force."""

import json

import numpy as np
import pytest

from rfreport import analyze, load_sites
from rfreport.hazard.people import height_limits as module
from rfreport.hazard.people.height_limits import height_limits
from tests.hazard.antenna.cases import analysis_of, case
from tests.hazard.reference import Station, yagi_level
from tests.helpers import ALL_MEASURES, DISH, EXAMPLES, exhibit_text, run, station

TRUCK = EXAMPLES / "ku_news_truck.yaml"


def check(limits, level_up_to):
    """`level_up_to` gives the worst fraction of the limit from the ground up to a height."""
    assert limits
    for x, height in limits:
        assert not height or level_up_to(x, height) <= 1
        assert level_up_to(x, height + 0.12) > 1


@pytest.mark.parametrize("seed", range(36))
def test_each_height_is_within_the_limit_and_a_little_higher_is_not(seed):
    model = Station(seed, heat=(0.1, 2.5), aspect=4 * (seed % 6 == 1), scan=60 * (seed % 6 == 2))
    if seed % 6 == 3:
        model.in_radome(round(1.4 * model.d, 3))
    analysis = analysis_of(model.keys)
    limits = height_limits(analysis.antennas)

    def level_up_to(x, height):
        whole = model.on_person(x, 0, height, points=60, pointings=100)
        return max(whole, model.on_person(x, max(height - 0.2, 0), height, pointings=300))

    check([each for each in limits if each.distance_m > model.radome], level_up_to)
    assert 4 <= len(limits) <= 8
    assert limits[-1].distance_m <= analysis.beam_safe_distance_m.general


def test_under_a_yagi():
    boom = 299.792458 / 450 * (10**1.6 / 10 + 0.5)

    def level_up_to(x, height):
        rise = np.linspace(0, height, 2000) - 8.5
        theta = np.maximum(5 - np.degrees(np.arctan2(rise, x)), 0)
        return yagi_level(20, 16, 450, boom, np.hypot(x, rise), theta).max() / 0.3

    check(height_limits(case("uhf-yagi").antennas), level_up_to)


def test_the_underside_of_a_beam_by_hand():
    """One diameter under the axis is 3 m + x tan 20° − 2.4 m / cos 20°, rounded down."""
    limits = height_limits(station(center_height="3 m", min_elevation=20).antennas)
    assert limits[:2] == [(40, 15.0), (80, 29.5)]


def test_without_a_mounting_height_they_are_above_the_lower_edge():
    unstated = station({"mitigation": ALL_MEASURES})
    on_ground = station(bottom_edge_height="0 m")
    assert height_limits(unstated.antennas) == height_limits(on_ground.antennas)
    assert "above the antenna’s lower edge" in exhibit_text(unstated)


def test_bands_are_summed_only_if_each_has_its_own_power():
    band = {key: DISH[key] for key in ("frequency", "efficiency")}
    bands = [band, band | {"frequency": "14251 MHz"}]
    mount = {"diameter": "2.4 m", "center_height": "3 m"}

    def limits(**keys):
        return np.array(height_limits(analysis_of(mount | keys).antennas))

    shared = limits(bands=bands, feed_power="100 W")
    summed = limits(bands=[each | {"feed_power": "100 W"} for each in bands])
    assert shared == pytest.approx(limits(**band, feed_power="100 W"), abs=0.11)
    assert summed == pytest.approx(limits(**band, feed_power="200 W"), abs=0.11)
    assert limits(**band, feed_power="100 W", count=2) == pytest.approx(summed, abs=0.11)


def test_a_beam_that_points_down_leaves_no_height():
    analysis = station({"kind": "ship"}, center_height="3 m", min_elevation=-10)
    assert height_limits(analysis.antennas)[0].height_m == 0


def test_there_are_none_without_a_beam_over_the_limit():
    compact = {"type": "compact", "diameter": None, "efficiency": None, "gain": 9}
    for keys in ({"feed_power": "1 W"}, compact):
        assert height_limits(station(center_height="3 m", **keys).antennas) == []


def test_json_and_the_exhibit_give_the_same_figures():
    [site] = json.loads(run("check", TRUCK, "--json").stdout)["sites"]
    text = exhibit_text(analyze(load_sites(TRUCK)[0]))
    assert "gives the resulting height limits" in text
    table = text.partition("Height limits under the main beam")[2]
    limits = site["antennas"][0]["height_limits"]
    assert len(limits) == 6
    for each in limits:
        assert f"{each['distance_m']:g} m (" in table and f"{each['height_m']:.1f} m (" in table


def test_a_plain_check_does_not_calculate_them(monkeypatch):
    monkeypatch.setattr(module, "_Search", None)
    assert run("check", TRUCK).returncode == 0
