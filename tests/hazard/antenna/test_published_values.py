"""Expected values from an exhibit in use, from keberhart/link_engineering, and from 47 CFR."""

import pytest

from rfreport import analyze, load_sites
from rfreport.hazard.rules.limits import ByTier, category, limits_mw_cm2
from rfreport.sites.values.units import Band
from tests.helpers import EXAMPLES, codes, station


def printed(text):
    return pytest.approx(float(text), abs=0.5 * 10 ** -len(text.partition(".")[2]))


def figures(levels):
    beam, safe = levels.beam, levels.safe_distance_m
    return {key: region.density_mw_cm2 for key, region in levels.regions.items()} | {
        "area": levels.aperture.area_m2,
        "power": levels.feed_power_w,
        "dbi": levels.gain.dbi,
        "rnf": beam.near_field_extent_m,
        "rff": beam.far_field_distance_m,
        "general": safe.general,
        "occupational": safe.occupational,
    }


COMMON = {
    "area": "23.758",
    "power": "638.35",
    "near_field": "6.4485",
    "transition": "6.4485",
    "ground": "2.6869",
    "general": "444.56",
}


def test_the_reference_station_with_its_own_conventions():
    analysis = analyze(load_sites(EXAMPLES / "pssi_c27.yaml")[0])
    levels = analysis.antennas[0].levels
    expected = COMMON | {
        "rff": "370.408",
        "far_field": "1.4404",
        "rnf": "154.337",
        "surface": "5.3737",
        "occupational": "199.05",
    }
    assert {key: figures(levels)[key] for key in expected} == {
        k: printed(v) for k, v in expected.items()
    }
    assert levels.regions["surface"].bulletin_mw_cm2 == printed("10.747")
    assert (
        levels.regions["ground"].exceeds
        == levels.regions["far_field"].exceeds
        == ByTier(True, False)
    )
    assert levels.gain.implied_efficiency == printed("0.31")
    assert codes(analysis.problems) == ["efficiency-gain-mismatch"]
    assert analysis.ready_to_file


def test_the_reference_station_with_the_defaults():
    analysis = station(
        diameter="5.5 m",
        frequency="6.175 GHz",
        gain="45.9",
        efficiency="60%",
        feed_power=None,
        amplifier_power="750 W",
        line_loss="0.7",
    )
    expected = COMMON | {
        "rff": "373.846",
        "far_field": "1.4141",
        "rnf": "155.769",
        "surface": "10.747",
        "occupational": "200.89",
    }
    found = figures(analysis.antennas[0].levels)
    assert {key: found[key] for key in expected} == {k: printed(v) for k, v in expected.items()}


@pytest.mark.parametrize(
    ("diameter", "power", "expected"),
    [
        ("1.2 m", "87.1 W", "43.1956 30.8053 17.1118 20.0235 41.0684 8.5774"),
        ("2.4 m", "100 W", "49.2162 8.8419 68.4474 5.7473 164.2736 2.4619"),
    ],
)
def test_an_open_implementation_agrees(diameter, power, expected):
    found = figures(station(diameter=diameter, feed_power=power).antennas[0].levels)
    keys = ("dbi", "surface", "rnf", "near_field", "rff", "far_field")
    assert [found[key] for key in keys] == [printed(text) for text in expected.split()]


@pytest.mark.parametrize(
    ("low", "high", "general", "occupational"),
    [
        (0.3, 0.3, 100, 100),
        (1.34, 1.34, 100, 100),
        (1.35, 1.35, 98.7654, 100),
        (3, 3, 20, 100),
        (3.01, 3.01, 19.8673, 99.3367),
        (10, 10, 1.8, 9),
        (30, 30, 0.2, 1),
        (100, 100, 0.2, 1),
        (300, 300, 0.2, 1),
        (900, 900, 0.6, 3),
        (1499, 1499, 0.999333, 4.99667),
        (1500, 1500, 1, 5),
        (100_000, 100_000, 1, 5),
        (1200, 1800, 0.8, 4),
        (10, 900, 0.2, 1),
    ],
)
def test_the_limit_table_at_every_edge_and_over_ranges(low, high, general, occupational):
    limits = limits_mw_cm2(Band(low, high))
    assert (limits.general, limits.occupational) == pytest.approx((general, occupational), rel=1e-5)


@pytest.mark.parametrize("mhz", [0.29, 300_001])
def test_there_is_no_limit_outside_the_table(mhz):
    with pytest.raises(ValueError, match="no limit"):
        limits_mw_cm2(Band(mhz, mhz))


@pytest.mark.parametrize(
    ("level", "expected"), [(1, 1), (1.001, 2), (5, 2), (5.001, 3), (50, 3), (50.01, 4)]
)
def test_a_level_at_a_limit_is_in_the_lower_category(level, expected):
    assert category(ByTier(level / 1, level / 5)) == expected
