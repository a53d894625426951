"""Yagis, steered panels and muted sectors against brute force and an integral."""

import math
import random

import numpy as np
import pytest

from rfreport import Site, SiteError, analyze
from rfreport.hazard.people.geometry import beam_coordinates_of
from tests.hazard.reference import Station, yagi_level
from tests.helpers import ALL_MEASURES, station


def analysis_of(keys, **site):
    return analyze(
        Site.model_validate({"name": "T", "antennas": [keys], "mitigation": ALL_MEASURES} | site)
    )


def place_at(distance, bearing, head):
    return {"name": "P", "distance": f"{distance} m", "bearing": bearing, "height": f"{head} m"}


@pytest.mark.parametrize("seed", range(25))
def test_a_yagi(seed):
    chance = random.Random(seed)
    mhz, dbi, watts = chance.choice([146, 437, 2250]), chance.uniform(7, 22), chance.uniform(5, 200)
    gain = 10 ** (dbi / 10)
    boom = 299.792458 / mhz * (gain / 10 + 0.5)
    low, center = chance.uniform(1, 50), chance.uniform(2, 12)
    high, head = chance.uniform(low, 90), chance.uniform(2, 14)
    keys = {"type": "yagi", "frequency": f"{mhz} MHz", "gain": dbi, "feed_power": f"{watts} W"}
    keys |= {"center_height": f"{center} m", "min_elevation": low, "max_elevation": high}
    if seed % 2:
        boom *= chance.uniform(0.8, 1.2)
        keys["length"] = f"{boom} m"
    x, bearing = boom / 2 + chance.uniform(0.3, 15), chance.uniform(0, 180)

    rise = np.linspace(head - 2, head, 201)[:, None] - center
    alpha, slant = np.radians(np.linspace(low, high, 400)), np.hypot(x, rise)
    cosine = (x * math.cos(math.radians(bearing)) * np.cos(alpha) + rise * np.sin(alpha)) / slant
    theta = np.maximum(np.degrees(np.arccos(np.clip(cosine, -1, 1))), 1e-9)
    expected = yagi_level(watts, dbi, mhz, boom, slant, theta).max()

    [place] = analysis_of(keys | {"azimuth": 0}, places=[place_at(x, bearing, head)]).places
    assert place.contributions[0].density_mw_cm2 == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize("seed", range(25))
def test_a_steered_panel(seed):
    drawn = Station(seed, sizes=(0.3, 0.5, 0.8), scan=random.Random(seed).uniform(20, 75))
    x, head, bearing = (drawn.chance.uniform(*ends) for ends in ((0.7, 12), (2, 9), (0, 150)))
    [place] = analysis_of(drawn.keys | {"azimuth": 0}, places=[place_at(x, bearing, head)]).places
    expected = drawn.on_person(x, head - 2, head, bearing, points=401, pointings=800)
    assert place.contributions[0].density_mw_cm2 == pytest.approx(expected, rel=0.02)


def muted_station(seed):
    drawn = Station(seed, sizes=(0.75, 1.2, 2.4), heat=(0, 1.5))
    chance = drawn.chance
    drawn.low, drawn.high = chance.choice([-20, 5]), 80
    sectors = [
        (
            start := chance.randrange(360),
            (start + chance.randrange(10, 110)) % 360,
            chance.choice([None, 15, 50]),
        )
        for _ in range(3)
    ]
    spot = (
        chance.uniform(3, 25),
        (sectors[0][0] + chance.uniform(-3, 30)) % 360,
        chance.uniform(2, 12),
    )
    return drawn, sectors, spot


def with_sectors(drawn, sectors, spot):
    muted = [
        {"azimuth": f"{a} to {b}"} | ({"below": below} if below else {}) for a, b, below in sectors
    ]
    keys = drawn.keys | {"min_elevation": drawn.low, "max_elevation": drawn.high}
    return analysis_of(keys | {"no_transmit": muted}, kind="ship", places=[place_at(*spot)])


@pytest.mark.parametrize("seed", range(20))
def test_muted_sectors(seed):
    drawn, sectors, spot = muted_station(seed)
    x, bearing, head = spot
    # A sector's own edges transmit. For each lowest elevation, only the nearest azimuth matters.
    nearest = {}
    for azimuth in [
        bearing,
        *np.arange(0.5, 360),
        *(e + t for s in sectors for e in s[:2] for t in (1e-6, -1e-6)),
    ]:
        floors = [below or 999 for a, b, below in sectors if (azimuth - a) % 360 < (b - a) % 360]
        low, aside = max([drawn.low, *floors]), abs((azimuth - bearing + 180) % 360 - 180)
        nearest[low] = min(nearest.get(low, 180), aside)
    expected = max(
        drawn.on_person(x, head - 2, head, aside, (low, drawn.high), points=201, pointings=1500)
        for low, aside in nearest.items()
        if low <= drawn.high
    )
    [place] = with_sectors(drawn, sectors, spot).places
    assert place.contributions[0].density_mw_cm2 == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize("seed", range(20, 35))
def test_another_sector_never_worsens_a_verdict(seed):
    drawn, sectors, spot = muted_station(seed)
    fewer, more = (with_sectors(drawn, each, spot) for each in (sectors[1:], sectors))
    assert more.places[0].percent_of_limit <= fewer.places[0].percent_of_limit * 1.001
    assert more.ground_safe_distance_m <= fewer.ground_safe_distance_m * 1.001
    assert set(more.required_measures) <= set(fewer.required_measures)
    assert {r.code for r in more.verdict.reasons} <= {r.code for r in fewer.verdict.reasons}


@pytest.mark.parametrize(
    "neighbor",
    [
        {"places": [place_at(30, 200, 12)]},
        {
            "areas": [
                {"name": "Roof", "height": "10 m", "radius": "4 m", "east": "9 m", "north": "-30 m"}
            ]
        },
    ],
)
def test_the_sector_that_is_offered_is_enough(neighbor):
    keys = {
        "feed_diameter": "9 cm",
        "center_height": "9 m",
        "min_elevation": 8,
        "azimuth": "120 to 240",
    }
    site = neighbor | {"mitigation": ALL_MEASURES}
    analysis = station(site, **keys)
    sector = analysis.verdict.reasons[0].place.remedy.sector
    start, end = sector.azimuth.from_deg, sector.azimuth.to_deg
    assert f"zone from azimuth {start:g}° to {end:g}°" in analysis.remedies[-1].sentence
    assert analysis.remedy_advice()[0].message.endswith("(no_transmit).")
    assert sector.azimuth.width_deg < 30
    assert station(site, **keys, no_transmit=str(sector)).ready_to_file


def test_a_scan_is_refused_past_75_degrees():
    with pytest.raises((SiteError, ValueError), match="75"):
        station(type="panel", max_scan=80)


@pytest.mark.parametrize("wavelengths", [4, 12, 30])
@pytest.mark.parametrize(("scan", "steered"), [(30, 30), (60, 0), (60, 60), (75, 45), (75, 75)])
def test_a_steered_arrays_integral_outside_the_beam(wavelengths, scan, steered):
    """Elements half a wavelength apart, each with its own cell's pattern, and 1 W in all."""
    lam, turn = 0.02, math.radians(steered)
    side, k = wavelengths * lam, 2 * math.pi / lam
    ticks = (np.arange(2 * wavelengths) + 0.5) * lam / 2 - side / 2
    u, v = (each.ravel() for each in np.meshgrid(ticks, ticks))
    sizes = {"diameter": None, "width": f"{side} m", "height": f"{side} m", "efficiency": 1}
    panel = station(
        type="panel", **sizes, frequency=f"{299.792458 / lam} MHz", feed_power="1 W", max_scan=scan
    )
    field, chance, ratios = panel.antennas[0].levels.governing_field, random.Random(scan), []
    for _ in range(400):
        slant = (
            field.diameter_m
            * (3 * field.far_field_distance_m / field.diameter_m) ** chance.random()
        )
        tilt = math.radians(chance.uniform(0, 89))
        round_ = chance.choice([0, math.pi, chance.uniform(0, math.pi)])
        at = slant * np.array(
            [math.sin(tilt) * math.cos(round_), math.sin(tilt) * math.sin(round_), math.cos(tilt)]
        )
        ranges = np.sqrt((at[0] - u) ** 2 + (at[1] - v) ** 2 + at[2] ** 2)
        waves = np.sqrt(at[2] / ranges) * np.exp(-1j * k * (ranges + u * math.sin(turn))) / ranges
        level = abs(waves.sum() * (lam / 2) ** 2) ** 2 / (lam * side) ** 2
        along = at[0] * math.sin(turn) + at[2] * math.cos(turn)
        model = field.density_at(
            beam_coordinates_of(along, math.sqrt(max(slant**2 - along**2, 0)), 0, 0, 0)
        )
        ratios += [] if model.in_beam else [level / model.w_m2]
    assert 0.05 < max(ratios) <= 1.1
