"""Shared and summed bands, against brute force over the reference model."""

import copy
import math

import numpy as np
import pytest

from rfreport import Site, analyze
from tests.hazard.reference import Station
from tests.helpers import ALL_MEASURES

# In mW/cm². The first band has a lower limit than the others, so the bands' weights differ.
LIMITS = {900: 0.6, 6175: 1.0, 14250: 1.0, 29000: 1.0}
EITHER_POWER = pytest.mark.parametrize("is_shared", [True, False], ids=["shared", "summed"])


class Multiband:
    """A seeded antenna in two or three bands, each of which is a reference station."""

    def __init__(self, seed, is_shared, heat=(-0.7, 1.5)):
        base = Station(seed, sizes=(1.2, 1.8, 3.8), heat=heat)
        self.chance, self.is_shared = base.chance, is_shared
        own = ("frequency", "gain", "efficiency", *["feed_power"] * (not is_shared))
        self.keys = {key: value for key, value in base.keys.items() if key not in own}
        self.keys["bands"], self.bands = [], []
        for mhz in self.chance.sample(sorted(LIMITS), self.chance.choice([2, 3])):
            eta = self.chance.uniform(0.4, 0.8)
            watts = base.watts * (1 if is_shared else self.chance.uniform(0.2, 1))
            self.bands.append(in_band(base, mhz, eta, watts))
            power = {} if is_shared else {"feed_power": f"{watts} W"}
            self.keys["bands"].append({"frequency": f"{mhz} MHz", "efficiency": eta, **power})

    def percent(self, level_of):
        each = [100 * level_of(band) / LIMITS[band.mhz] for band in self.bands]
        return np.max(each, axis=0) if self.is_shared else np.sum(each, axis=0)

    def on_person(self, x, feet=0, **grid):
        return self.percent(lambda band: band.on_person(x, feet, feet + 2, **grid))


def in_band(base, mhz, eta, watts):
    band = copy.copy(base)
    area = math.pi * base.d**2 / 4
    if base.panel:
        area = math.sqrt(base.d**2 - base.upright**2) * base.upright
    band.mhz, band.lam, band.watts = mhz, 299.792458 / mhz, watts
    band.gain = 4 * math.pi * eta * area / band.lam**2
    band.near, surface = 4 * eta * watts / area / 10, 4 * watts / area / 10
    band.highest, band.under = (surface, 0) if base.panel else (64 * surface, surface / 4)
    band.rnf, band.rff = base.d**2 / (4 * band.lam), 0.6 * base.d**2 / band.lam
    return band


def analysis_of(*antennas, **site):
    return analyze(Site.model_validate({"name": "Test", "antennas": antennas} | site))


@EITHER_POWER
@pytest.mark.parametrize("blanket", [False, True], ids=["one site", "blanket"])
@pytest.mark.parametrize("seed", range(8))
def test_the_exposure_at_a_point_is_that_of_the_reference(seed, blanket, is_shared):
    first, second = Multiband(seed, is_shared), Multiband(seed + 100, seed % 2)
    x, floor = round(first.chance.uniform(5, 60), 1), first.chance.choice([0, 3, 12])
    point = {"name": "P", "distance": f"{x} m", "floor_height": f"{floor} m"}
    found = analysis_of(first.keys | {"count": 3}, second.keys, places=[point], blanket=blanket)
    each = [antenna.on_person(x, floor, points=81, pointings=1500) for antenna in (first, second)]
    expected = max(each) if blanket else 3 * each[0] + each[1]
    assert expected * (1 - 1e-4) <= found.places[0].percent_of_limit <= expected * 1.03


@EITHER_POWER
@pytest.mark.parametrize("seed", range(4))
def test_the_worst_point_of_an_area_is_that_of_the_reference(seed, is_shared):
    antenna, positions = Multiband(seed, is_shared, heat=(-1.5, -1)), [(-6, 0), (7, 2)]
    lawn = {"name": "Lawn", "outline": "-10 m, 14 m; 10 m, 14 m; 10 m, 20 m; -10 m, 20 m"}
    placed = antenna.keys | {"positions": [[f"{e} m", f"{n} m"] for e, n in positions]}
    [area] = analysis_of(placed, areas=[lawn]).plan.areas

    def total(east, north, **grid):
        return sum(antenna.on_person(np.hypot(east - e, north - n), **grid) for e, n in positions)

    sampled = total(*np.mgrid[-10:10:21j, 14:20:4j], points=5, pointings=60).max()
    assert area.percent_of_limit >= sampled * (1 - 0.006)  # the search's own tolerance
    assert area.percent_of_limit <= total(*area.position_m, pointings=1500) * 1.03


@EITHER_POWER
@pytest.mark.parametrize("seed", range(4))
def test_the_distance_on_the_ground_is_safe_and_no_longer_than_needed(seed, is_shared):
    antenna = Multiband(seed + 20, is_shared, heat=(0.5, 2))
    distance = analysis_of(antenna.keys, mitigation=ALL_MEASURES).ground_safe_distance_m
    beyond = distance + np.geomspace(0.01, 300, 60)
    assert antenna.on_person(beyond, points=21, pointings=120).max() <= 100.01
    if distance:
        assert antenna.on_person(distance * np.linspace(0.9, 0.999, 12)).max() > 100


@EITHER_POWER
@pytest.mark.parametrize("blanket", [False, True], ids=["one site", "blanket"])
@pytest.mark.parametrize("seed", range(4))
def test_the_distance_along_the_beams_is_that_of_the_reference(seed, blanket, is_shared):
    antenna = Multiband(seed + 40, is_shared, heat=(0.5, 2))
    found = analysis_of(antenna.keys | {"count": 2}, blanket=blanket)
    ranges = np.geomspace(0.1, 50_000, 20_000)
    percents = antenna.percent(lambda band: band.on_axis(ranges)) * (1 if blanket else 2)
    expected = ranges[percents > 100].max()
    assert expected <= found.beam_safe_distance_m.general <= expected * 1.002


@EITHER_POWER
@pytest.mark.parametrize("seed", range(3))
def test_a_terminal_at_its_minimum_height_is_safe_in_all_its_bands(seed, is_shared):
    antenna = Multiband(seed + 60, is_shared, heat=(0, 1))
    keys = {key: value for key, value in antenna.keys.items() if not key.endswith("_height")}
    found = analysis_of(keys, kind="terminal", blanket=True)
    [height] = {each.lowest.center_m for each in found.installations.values()}

    def worst_at(center_m):
        for band in antenna.bands:
            band.edge, band.height = False, center_m
        return antenna.on_person(np.linspace(0, 30, 241), points=5, pointings=90).max()

    assert worst_at(height) <= 100.01
    if is_shared:  # summed bands get equal parts of the limit, which can ask for more
        assert worst_at(height - 0.15) > 100
