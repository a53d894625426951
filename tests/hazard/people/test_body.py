"""The engine's searches against brute force over the reference model."""

import math
from functools import cache

import numpy as np
import pytest

from rfreport import Site, analyze
from rfreport.hazard.people import body
from rfreport.hazard.people.approach import approaches
from tests.hazard.reference import Station


def analysis_of(*stations, **site):
    return analyze(
        Site.model_validate({"name": "S", "antennas": [s.keys for s in stations]} | site)
    )


def random_place(model):
    chance = model.chance
    x = chance.choice(
        [
            chance.uniform(0, 3) * model.d,
            chance.uniform(0.97, 1.05) * model.rff,
            chance.uniform(0, 3) * model.rff,
        ]
    )
    aimed = model.height + x * math.tan(math.radians(chance.uniform(0, 40)))
    return round(x, 6), round(min(700, chance.choice([2, 1.2, -9, aimed, aimed])), 6)


@cache
def analyzed_place(seed):
    model = Station(seed)
    x, head = random_place(model)
    place = {"name": "P", "distance": f"{x} m", "height": f"{head} m"}
    return model, x, head, analysis_of(model, places=[place]).places[0]


@pytest.mark.parametrize("seed", range(300))
def test_a_place_gets_the_highest_exposure_from_head_to_feet_over_every_elevation(seed):
    model, x, head, place = analyzed_place(seed)
    feet = 0 if 0 <= head <= 2 else head - 2
    assert place.percent_of_limit >= 100 * model.on_person(x, feet, head, pointings=1500) * (
        1 - 1e-4
    )
    # It may be higher than the grid's, but only at a point and a pointing that really give it.
    point = place.contributions[0].point
    assert feet <= point.height_m <= head and model.low <= point.elevation_deg <= model.high
    nearby = model.level(x, point.height_m + np.array([-1e-9, 0, 1e-9]), point.elevation_deg)
    assert any(place.percent_of_limit == pytest.approx(100 * level, rel=1e-5) for level in nearby)


def test_the_seeds_reach_every_rule():
    rules = {analyzed_place(seed)[-1].contributions[0].point.rule for seed in range(300)}
    assert len(rules) == 8


@pytest.mark.parametrize("seed", range(60))
def test_the_safe_distance_is_the_farthest_range_over_the_limit(seed):
    model = Station(seed)
    safe = analysis_of(model).antennas[0].levels.governing_safe_distance_m
    ranges = model.rff * np.logspace(-1, 2.5, 7000)
    for found, limit in ((safe.general, 1), (safe.occupational, 5)):
        farthest = ranges[model.on_axis(ranges) > limit].max(initial=0)
        assert farthest <= found <= farthest * 1.002


BEYOND = np.logspace(-4, 4.5, 110)


@pytest.mark.parametrize("seed", range(80))
def test_no_person_beyond_a_distance_on_the_ground_is_over_the_limit(seed):
    model = Station(seed)
    ground = analysis_of(model).antennas[0].ground
    assert (
        model.on_person(ground.compliance_distance_m + BEYOND, 0, 2, points=11, pointings=90).max()
        <= 1
    )
    if ground.compliance_distance_m:
        inside = ground.compliance_distance_m * np.linspace(0.98, 1, 9)
        assert model.on_person(inside, 0, 2, points=101, pointings=500).max() > 0.99
    for row in ground.clearances:
        a, fixed = math.radians(row.elevation_deg), (row.elevation_deg,) * 2
        textbook = model.d / math.sin(a) + (2 - model.center(row.elevation_deg)) / math.tan(a)
        assert row.distance_m == pytest.approx(max(0, textbook))
        assert (
            model.on_person(row.compliance_distance_m + BEYOND, 0, 2, elevations=fixed).max() <= 1
        )
        if row.compliance_distance_m:  # and it is no farther than it need be
            inside = row.compliance_distance_m * np.linspace(0.97, 1, 60)
            assert model.on_person(inside, 0, 2, elevations=fixed, points=201).max() > 0.99


@pytest.mark.parametrize("seed", range(25))
def test_nor_is_one_beyond_the_distance_for_all_antennas_together(seed):
    models = [Station(seed + 100 * n, heat=(0, 2.3)) for n in range(3)]
    analysis = analysis_of(*models)
    beyond = analysis.ground_safe_distance_m + BEYOND
    assert (
        sum(model.on_person(beyond, 0, 2, points=11, pointings=60).max() for model in models) <= 1
    )
    ranges = analysis.overlap.safe_distance_m.general + BEYOND
    assert sum(model.on_axis(ranges) for model in models).max() <= 1


@pytest.mark.parametrize("seed", range(60))
@pytest.mark.parametrize(("count", "others"), [(1, 0), (3, 40)])
def test_no_sign_admits_a_body_to_an_exposure_above_the_one_that_it_names(seed, count, others):
    model = Station(seed)
    model.keys["count"] = count
    analysis = analysis_of(model, other_sources=f"{others}%")
    half_angle = math.radians(analysis.antennas[0].levels.beam.half_angle_deg)
    theta = np.radians(np.linspace(0, 180, 362))[:, None]
    for category, limit in ((2, 1), (3, 5), (4, 50)):
        sign = approaches(analysis.antennas, analysis.overlap, category)[1]
        slant = sign.closest_m + BEYOND
        along, off = slant * np.cos(theta), slant * np.sin(theta)
        in_beam = (theta < half_angle) | ((off < model.d) & (along > 0))
        allowed = ~in_beam | (along > sign.along_beam_m) | (sign.along_beam_m == 0)
        for side in (1, -1):
            height = model.center(0) + side * off
            found = model.level(abs(along), height, 0, np.where(along < 0, 180, 0))
            assert count * found[allowed].max() + others / 100 <= limit * (1 + 1e-9)


def test_a_search_that_runs_out_answers_with_its_upper_bound(monkeypatch):
    monkeypatch.setattr(body, "MOST_HALVINGS", 0)
    bounds = 0
    for model in map(Station, range(100)):
        x, head = random_place(model)
        place = {"name": "P", "distance": f"{x} m", "height": f"{head} m"}
        [place] = analysis_of(model, places=[place]).places
        most = model.on_person(x, 0 if 0 <= head <= 2 else head - 2, head)
        assert place.percent_of_limit >= 100 * most * 0.999
        bounds += place.is_bound
    assert bounds > 5
