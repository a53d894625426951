"""The engine's searches against a brute-force one over a model that is written out again here."""

import math
import random

import pymap3d
import pytest

from rfreport import SiteError
from tests.helpers import ALL_MEASURES, DISH, codes, station


class Model:
    def __init__(self, seed):
        self.chance = chance = random.Random(seed)
        self.d, self.mhz = chance.choice([0.3, 1.2, 3.8, 13]), chance.choice([6175, 14250, 29000])
        lam = 299.792458 / self.mhz
        eta = chance.uniform(0.3, 0.8)
        self.gain = chance.choice([eta, chance.uniform(0.1, 0.99)]) * (math.pi * self.d / lam) ** 2
        self.near = 10 ** chance.uniform(-0.5, 3)  # mW/cm², up to a thousand times the limit
        self.watts = self.near * 10 * math.pi * self.d**2 / (16 * eta)
        self.rnf, self.rff = self.d**2 / (4 * lam), 0.6 * self.d**2 / lam
        self.low = chance.choice([1, 5, chance.uniform(5, 60)])
        self.high = chance.choice([self.low, 90, chance.uniform(self.low, 89)])
        self.edge, self.height = chance.random() < 0.5, chance.uniform(0.2, 12)
        self.keys = {
            "diameter": f"{self.d} m",
            "frequency": f"{self.mhz} MHz",
            "efficiency": eta,
            "gain": 10 * math.log10(self.gain),
            "feed_power": f"{self.watts} W",
            "min_elevation": self.low,
            "max_elevation": self.high,
            "bottom_edge_height" if self.edge else "center_height": f"{self.height} m",
        }

    def on_axis(self, r, gain=None):
        if r >= self.rff:
            return self.watts * (gain or self.gain) / (4 * math.pi * r**2) / 10
        return self.near * min(1, self.rnf / max(r, 1e-9))

    def envelope_dbi(self, t):
        slope = 32 - 25 * math.log10(t)
        if self.mhz == 29000:
            return (
                math.inf
                if t < 3.5
                else slope
                if t <= 7
                else 10.9
                if t <= 9.2
                else slope + 3
                if t <= 19.1
                else 3
            )
        end, floor = (19.1, 0) if self.mhz == 14250 else (48, -10)
        return math.inf if t < 3 else slope if t <= end else floor

    def center(self, elevation):
        return self.height + self.edge * self.d / 2 * math.cos(math.radians(elevation))

    def level(self, x, h, elevation):
        rise = h - self.center(elevation)
        slant, off = math.hypot(x, rise), math.atan2(rise, x) - math.radians(elevation)
        r, rho = max(0, slant * math.cos(off)), abs(slant * math.sin(off))
        if rho < self.d:
            return self.on_axis(r)
        if r < self.rff:
            return self.on_axis(r) / 100
        return self.on_axis(
            r, min(self.gain, 10 ** (self.envelope_dbi(abs(math.degrees(off))) / 10))
        )


def steps(start, end, count):
    return [start + (end - start) * n / count for n in range(count + 1)]


@pytest.mark.parametrize("seed", range(60))
def test_the_safe_distance_is_the_farthest_range_over_the_limit(seed):
    model = Model(seed)
    safe = station(**model.keys).antennas[0].levels.safe_distance_m
    ranges = [model.rff * 10**e for e in steps(-1, 2.5, 7000)]
    for found, limit in ((safe.general, 1), (safe.occupational, 5)):
        farthest = max((r for r in ranges if model.on_axis(r) > limit), default=0)
        assert farthest <= found <= farthest * 1.002


@pytest.mark.parametrize("seed", range(120))
def test_a_place_gets_the_worst_level_over_every_elevation(seed):
    model = Model(seed)
    chance = model.chance
    x = chance.choice(
        [
            chance.uniform(0, 4) * model.d,
            chance.uniform(0.99, 1.05) * model.rff,
            chance.uniform(0, 3) * model.rff,
        ]
    )
    h = min(
        700, chance.choice([2, model.height + x * math.tan(math.radians(chance.uniform(0, 40)))])
    )
    place = {"name": "P", "distance": f"{x:.6f} m", "height": f"{h:.6f} m"}
    [found] = station({"places": [place]}, **model.keys).places
    worst = max(model.level(x, h, a) for a in steps(model.low, model.high, 9000))
    assert found.percent_of_limit >= 100 * worst * (1 - 1e-5)
    # It may be higher than the grid's, but only by finding a pointing that really gives it.
    elevation = found.shares[0].exposure.elevation_deg
    nearby = [model.level(round(x, 6), round(h, 6), elevation + e) for e in (-2e-7, 0, 2e-7)]
    assert model.low <= elevation <= model.high
    assert any(found.percent_of_limit == pytest.approx(100 * level, rel=1e-5) for level in nearby)


@pytest.mark.parametrize("seed", range(80))
def test_beyond_the_safe_clearance_nothing_is_over_the_limit(seed):
    model = Model(seed)
    for row in station(**model.keys).antennas[0].ground.clearances:
        a = math.radians(row.elevation_deg)
        textbook = model.d / math.sin(a) + (2 - model.center(row.elevation_deg)) / math.tan(a)
        assert row.distance_m == pytest.approx(max(0, textbook))
        distances = [row.distance_m + 10**e for e in steps(-3, 6, 1500)]
        over = [x for x in distances if model.level(x, 2, row.elevation_deg) > 1]
        if row.safe_distance_m is None:
            assert over[-1] == distances[-1]
        else:
            farthest = max(over, default=row.distance_m)
            assert farthest - 1e-6 <= row.safe_distance_m <= farthest * 1.02 + 0.002


def test_the_seeds_cover_the_hard_cases():
    models = [Model(seed) for seed in range(60)]
    steps_at_rff = [m.on_axis(m.rff) / m.on_axis(m.rff * (1 - 1e-9)) for m in models]
    assert any(m.near > 100 for m in models)
    assert min(steps_at_rff) < 0.5 and max(steps_at_rff) > 1.5
    assert any(step == pytest.approx(1.028, abs=1e-3) for step in steps_at_rff)


@pytest.mark.parametrize("seed", range(40))
def test_look_angles_agree_with_pymap3d(seed):
    chance = random.Random(seed)
    latitude, longitude = chance.uniform(-65, 65), chance.uniform(-180, 180)
    satellite = (longitude + chance.uniform(-55, 55) + 180) % 360 - 180
    site = {"latitude": f"{latitude:.6f}", "longitude": f"{longitude:.6f}"}
    [look] = station(site, satellite_arc=f"{satellite:+.6f}").antennas[0].pointing.look_angles
    azimuth, elevation, _ = pymap3d.geodetic2aer(0, satellite, 35_786_033, latitude, longitude, 0)
    assert (look.azimuth_deg, look.elevation_deg) == pytest.approx((azimuth, elevation), abs=0.1)


def test_an_arc_is_lowest_at_its_far_end_and_highest_on_the_meridian():
    pointing = (
        station({"latitude": 39, "longitude": -77}, satellite_arc="60W to 143W")
        .antennas[0]
        .pointing
    )
    low, high = (pymap3d.geodetic2aer(0, at, 35_786_033, 39, -77, 0)[1] for at in (-143, -77))
    assert (pointing.min_elevation_deg, pointing.max_elevation_deg) == pytest.approx(
        (low, high), abs=0.1
    )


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


def test_each_cure_cures_and_is_the_least_change_that_does():
    def exceeds(**change):
        return station(ROOF, center_height="3 m", **change).places[0].exceeds

    analysis = station(ROOF, center_height="3 m")
    cure = analysis.places[0].cure
    assert not analysis.ready_to_file
    assert (
        "at most 17.39 W at the feed, or with a lowest elevation of 15.9 deg"
        in analysis.problems[0].message
    )
    assert not exceeds(feed_power="17.39 W") and exceeds(feed_power="17.41 W")
    assert not exceeds(min_elevation=cure.min_elevation_deg) and exceeds(min_elevation=15.8)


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
    assert [share.percent_of_limit for share in place.shares] == pytest.approx(expected, rel=1e-4)
    assert place.percent_of_limit == pytest.approx(sum(expected), rel=1e-4)
    assert place.responsible == place.shares[:1]


def test_a_beam_that_passes_under_a_head_is_pointed_out():
    site = {"places": [{"name": "Path", "distance": "3 m"}], "mitigation": ALL_MEASURES}
    fixed = {
        "diameter": "0.4 m",
        "feed_power": "4 W",
        "center_height": "0.5 m",
        "min_elevation": 10,
        "max_elevation": 10,
    }
    assert codes(station(site, **fixed).problems) == ["beam-below-head"]


def test_the_search_ends_even_where_distances_outgrow_a_floats_precision():
    analysis = station(feed_power=None, eirp="200 dBW", center_height="3 m", min_elevation=89.999)
    assert analysis.antennas[0].ground.clearances[0].safe_distance_m > 2.4
