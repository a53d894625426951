"""The search of a building's interior against brute force over the reference model."""

import copy
import random

import numpy as np
import pytest

from rfreport import Site, analyze
from tests.hazard.reference import Station

ROOF_DECK_M = 0.1


class RandomBuilding:
    """Antennas on its roof, and others on the ground or on masts that may aim at it."""

    def __init__(self, seed):
        chance = random.Random(seed)
        self.roof, self.half = chance.choice([3, 9, 25, 60]), chance.choice([3, 8, 15])
        self.antennas, entries = [], []
        for number in range(chance.choice([1, 1, 2, 3])):
            model = Station(1000 * seed + number, (0.45, 1.2, 2.4), (-0.5, 2.1))
            is_on_roof = chance.random() < 0.35
            reach = self.half * 0.8 if is_on_roof else self.half + chance.choice([2, 20, 90])
            east, north = round(chance.uniform(-reach, reach), 2), -reach
            if is_on_roof:
                model.height += self.roof
                key = "bottom_edge_height" if model.edge else "center_height"
                model.keys[key] = f"{model.height} m"
            toward = np.degrees(np.arctan2(-east, -north))
            start, width = (
                round(toward + chance.uniform(-40, 10)) % 360,
                chance.choice([0, 40, 150]),
            )
            indoors = copy.copy(model)
            indoors.highest = indoors.under = 0  # the two rules for contact
            self.antennas.append((indoors, east, north, start, width, is_on_roof))
            place = {"east": f"{east} m", "north": f"{north} m"}
            entries.append(model.keys | place | {"azimuth": f"{start} to {(start + width) % 360}"})
        corners = [(-1, -1), (1, -1), (1, 1), (-1, 1)]
        outline = [[f"{self.half * each} m" for each in corner] for corner in corners]
        area = {"name": "Roof", "height": f"{self.roof} m", "outline": outline}
        site = Site.model_validate({"name": "S", "antennas": entries, "areas": [area]})
        [self.interior] = analyze(site).plan.interiors

    def percent(self, east, north, heights, pointings, under_deck):
        """For people, each of whom is a row of `heights`. Each antenna is at its own worst."""
        total = 0
        for model, e, n, start, width, is_on_roof in self.antennas:
            past = (np.degrees(np.arctan2(east - e, north - n)) - start) % 360
            aside = np.where(past <= width, 0, np.minimum(past - width, 360 - past))
            own = np.minimum(heights, self.roof - ROOF_DECK_M * (under_deck and is_on_roof))
            x, aside = (np.reshape(a, (-1, 1)) for a in (np.hypot(east - e, north - n), aside))
            elevations = np.unique(np.linspace(model.low, model.high, pointings))
            total = total + model.worst_pointing(x, own, elevations, aside).max(axis=1)
        return 100 * total


@pytest.mark.parametrize("seed", range(30))
def test_an_interior_is_never_lower_than_the_reference_nor_needlessly_higher(seed):
    building, numbers = RandomBuilding(seed), np.random.default_rng(seed)
    interior, half, roof = building.interior, building.half, building.roof
    # People all through the building, and more of them at its walls and under its ceiling.
    east, north = np.clip(numbers.uniform(-1.2 * half, 1.2 * half, (2, 2500)), -half, half)
    feet = np.clip(numbers.uniform(-1, 1.2 * roof, (2500, 1)), 0, roof - 2)
    anywhere = building.percent(east, north, feet + np.arange(3), 40, under_deck=True)
    assert interior.percent_of_limit >= 0.995 * anywhere.max()

    # Someone on a floor at the reported position receives that much. For a sum the search may stop
    # at a narrow range of floors, so the person is given 25 cm more.
    tops, tall = [share.point.height_m for share in interior.contributions], 2.25
    feet = np.clip([top - drop for top in tops for drop in (0, 1, tall)], 0, roof - tall)[:, None]
    heights = np.hstack([feet + np.linspace(0, tall, 41), np.clip(tops, feet, feet + tall)])
    there = building.percent(*interior.position_m, heights, 3000, under_deck=False)
    if interior.percent_of_limit > 1.03 * there.max():  # then someone on the top floor does
        east, north = np.mgrid[-half:half:41j, -half:half:41j].reshape(2, -1)
        top_floor = building.percent(east, north, np.linspace([roof - 2], [roof], 9).T, 200, False)
        assert interior.percent_of_limit <= 1.03 * top_floor.max()


def two_beams(watts):
    """They strike one wall at heights of 15 m and 31 m."""
    dish = {"diameter": "1.2 m", "frequency": "14.25 GHz", "efficiency": 0.6, "azimuth": "180"}
    dish |= {"feed_power": f"{watts} W", "center_height": "2 m", "east": "0 m", "north": "15 m"}
    antennas = [dish | {"min_elevation": angle, "max_elevation": angle} for angle in (52, 71)]
    area = {"name": "Tower", "height": "50 m", "radius": "5 m"}
    return analyze(Site.model_validate({"name": "S", "antennas": antennas, "areas": [area]}))


def test_beams_that_strike_different_floors_are_not_added():
    near_field = 100 * 16 * 0.6 * 4 / (np.pi * 1.2**2) / 10  # 85%, and the other's is 48%
    [interior] = two_beams(4).plan.interiors
    assert interior.percent_of_limit == pytest.approx(near_field, rel=0.02)
