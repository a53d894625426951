"""The site plan against known values, and against brute force over the reference model."""

import math
import random
import re

import numpy as np
import pymap3d
import pytest
import shapely
from lxml import etree

from rfreport import Site, SiteError, analyze, build, load_sites
from tests.hazard.reference import Station
from tests.helpers import (
    ALL_MEASURES,
    DISH,
    RENDERER,
    claims_compliance,
    codes,
    exhibit_text,
    problems_in,
    station,
    write,
)

KNOWN = {
    "feed_power": "200 W",
    "center_height": "2 m",
    "min_elevation": 10,
    "max_elevation": 60,
    "azimuth": "120 to 240",
    "feed_diameter": "10 cm",
}
SITE = {"mitigation": ALL_MEASURES}


def at(east, north, **more):
    return {"name": "P", "east": f"{east} m", "north": f"{north} m"} | more


def box(west, south, east, north, **more):
    corners = [(west, south), (east, south), (east, north), (west, north)]
    return {"name": "Box", "outline": [[f"{e} m", f"{n} m"] for e, n in corners]} | more


def zone_of(analysis, tier="general", surface="ground", zones=None):
    zones = analysis.plan.zones if zones is None else zones
    zones = [z for z in zones if (z.tier, z.surface) == (tier, surface)]
    return shapely.MultiPolygon(
        [(rings[0], rings[1:]) for zone in zones for rings in zone.polygons]
    )


def test_known_power_densities_around_a_dish():
    spots = [(0, -2), (0, -10), (0, -14), (0, -50), (10, -3), (0, 10), (0, 100)]
    analysis = station({"places": [at(*spot) for spot in spots]}, **KNOWN)
    levels = [place.contributions[0].density_mw_cm2 for place in analysis.places]
    expected = [10_190, 11.49, 0.0407, 0.003191, 0.05841, 0.06366, 0.0006366]
    assert levels == pytest.approx(expected, rel=5e-4)
    assert [zone_of(analysis).contains(shapely.Point(spot)) for spot in spots] == [
        level > 1 for level in levels
    ]
    # The beam's edge meets a head 2.4 m / sin 10° to the south.
    assert -13.821 - 0.2 < zone_of(analysis).bounds[1] < -13.821


def test_a_place_by_bearing_or_by_coordinates_is_the_same_place():
    latitude, longitude, _ = pymap3d.enu2geodetic(300, -400, 0, 38.9, -95.3, 0)
    places = [
        {"name": "A", "distance": "500 m", "bearing": math.degrees(math.atan2(3, -4))},
        {"name": "B", "latitude": f"{latitude:.9f}", "longitude": f"{longitude:.9f}"},
    ]
    for place in station({"places": places, "latitude": 38.9, "longitude": -95.3}, **KNOWN).places:
        assert place.position_m == pytest.approx((300, -400), abs=0.01)


@pytest.mark.parametrize(("latitude", "inside", "outside"), [(39, 180, 0), (-30, 0, 180)])
def test_an_arc_sets_the_azimuths_in_either_hemisphere(latitude, inside, outside):
    places = [
        {"name": "P", "distance": "50 m", "bearing": bearing} for bearing in (inside, outside)
    ]
    site = {"latitude": latitude, "longitude": -90, "places": places}
    near, far = station(site, center_height="3 m", satellite_arc="60W to 120W").places
    assert (
        near.contributions[0].point.azimuth_offset_deg,
        far.contributions[0].point.azimuth_offset_deg > 120,
    ) == (
        0,
        True,
    )


class RandomSite:
    def __init__(self, seed):
        self.chance = chance = random.Random(seed)
        self.models = [
            Station(1000 * seed + n, (0.45, 1.2, 2.4), (-0.5, 2.1))
            for n in range(chance.randint(1, 3))
        ]
        self.spots = [(chance.randint(-15, 15), chance.randint(-15, 15)) for _ in self.models]
        self.sectors = [
            (chance.randrange(360), chance.choice([0, 40, 150, 360])) for _ in self.models
        ]
        self.floor = chance.choice([-6, 3, 8, 15])
        west, south = chance.randint(-50, 20), chance.randint(-50, 20)
        self.roof = (west, south, west + 30, south + 30)
        antennas = [
            model.keys
            | {
                "east": f"{e} m",
                "north": f"{n} m",
                "azimuth": "0 to 360" if width == 360 else f"{start} to {(start + width) % 360}",
            }
            for model, (e, n), (start, width) in zip(
                self.models, self.spots, self.sectors, strict=True
            )
        ]
        self.places = [(chance.uniform(-25, 25), chance.uniform(-25, 25)) for _ in range(4)]
        # Interiors have a test of their own.
        deck = {"height": f"{self.floor} m", "tier": "occupational", "occupied_below": False}
        site = {
            "name": "S",
            "antennas": antennas,
            "areas": [box(*self.roof, **deck)],
            "places": [at(*spot) for spot in self.places],
        }
        self.analysis = analyze(Site.model_validate(site))

    def levels(self, east, north, floor, **grid):
        total = 0
        for model, (e, n), (start, width) in zip(
            self.models, self.spots, self.sectors, strict=True
        ):
            past = (np.degrees(np.arctan2(east - e, north - n)) - start) % 360
            aside = np.where(past <= width, 0, np.minimum(past - width, 360 - past))
            total = total + model.on_person(
                np.hypot(east - e, north - n), floor, floor + 2, aside, **grid
            )
        return total


@pytest.mark.parametrize("seed", range(24))
def test_brute_force_finds_no_point_over_the_limit_outside_a_zone(seed):
    site, numbers = RandomSite(seed), np.random.default_rng(seed)
    analysis = site.analysis
    # The app shows rough zones first, and they too must contain the true ones.
    zones = analysis.plan.zone_mapper.rough_zones() if seed % 2 else analysis.plan.zones
    for surface, floor in (("ground", 0), ("Box", site.floor)):
        # Spots all over, and more of them just outside each zone, where a miss would lie.
        spots = [
            numbers.uniform(site.roof[:2], site.roof[2:], (500, 2)),
            *(numbers.normal(spot, 6, (200, 2)) for spot in site.spots),
        ]
        for tier in ("general", "occupational"):
            rim = zone_of(analysis, tier, surface, zones).buffer(0.003).boundary
            spots += (
                []
                if rim is None or rim.is_empty
                else [
                    shapely.get_coordinates(
                        shapely.line_interpolate_point(rim, numbers.random(250), normalized=True)
                    )
                ]
            )
        spots = np.vstack(spots)
        spots = (
            spots
            if surface == "ground"
            else spots[shapely.contains_xy(shapely.box(*site.roof), *spots.T)]
        )
        levels = site.levels(*spots.T, floor, points=7, pointings=45)
        for tier, limit in (("general", 1), ("occupational", 5)):
            inside = shapely.intersects_xy(zone_of(analysis, tier, surface, zones), *spots.T)
            assert spots[(levels > limit) & ~inside].tolist() == []
    [area] = analysis.plan.areas
    assert area.percent_of_limit >= 20 * levels.max() * 0.99
    assert area.percent_of_limit == pytest.approx(
        20 * site.levels(*area.position_m, site.floor, points=201, pointings=3000), rel=0.02
    )
    found = [place.percent_of_limit for place in analysis.places]
    assert found == pytest.approx(
        100 * site.levels(*np.array(site.places).T, 0, points=101, pointings=2000), rel=0.02
    )


def test_a_thin_beam_across_a_far_roof_is_found():
    keys = KNOWN | {
        "diameter": "0.3 m",
        "frequency": "29 GHz",
        "feed_power": "3000 W",
        "azimuth": "137",
        "max_elevation": 10,
        "feed_diameter": "2 cm",
    }
    analysis = station(
        SITE | {"areas": [box(-200, -300, 300, -20, height="18 m", occupied_below=False)]}, **keys
    )
    [area] = analysis.plan.areas
    assert area.exceeds and [r.code for r in analysis.verdict.reasons] == ["area-over-limit"]
    assert zone_of(analysis, surface="Box").area < 0.01 * 500 * 280
    assert math.degrees(math.atan2(*area.position_m)) == pytest.approx(137, abs=4)


def fenced(south, **changes):
    return station(
        SITE | {"areas": [box(-20, south, 20, 10, tier="occupational")]}, **KNOWN | changes
    )


def test_a_zone_that_crosses_the_fence_withholds_the_claim_and_each_remedy_works():
    analysis = fenced(-10)
    [reason], [crossing], remedy = (
        analysis.verdict.reasons,
        analysis.plan.crossings,
        analysis.plan.outside.remedy,
    )
    assert (reason.code, crossing.side) == ("zone-crosses-fence", "south")
    assert 3.821 < crossing.depth_m < 4.1
    text = exhibit_text(analysis)
    assert re.search(r"beyond the restricted area by (3\.9|4\.0|4\.1) m .{1,9} to the south", text)
    assert not claims_compliance(text)
    assert remedy.min_elevation_deg == math.ceil(10 * math.degrees(math.asin(2.4 / 10))) / 10
    assert fenced(-10 - crossing.depth_m).ready_to_file
    assert fenced(-10, min_elevation=remedy.min_elevation_deg).ready_to_file
    assert fenced(-10, feed_power=f"{remedy.feed_power_w * 0.9999} W").ready_to_file


@pytest.mark.parametrize(("south", "ready"), [(-13.81, False), (-13.83, True)])
def test_the_verdict_rests_on_the_exposures_and_not_on_the_margin_of_the_drawn_zone(south, ready):
    analysis = fenced(south)
    assert analysis.ready_to_file == ready
    assert (zone_of(analysis).bounds[1] < south - 0.005) != ready


def test_an_occupational_area_calls_for_measures_and_withholds_nothing():
    analysis = fenced(-20)
    assert (
        analysis.plan.areas[0].exceeds,
        analysis.plan.areas[0].category,
        analysis.ready_to_file,
    ) == (True, 4, True)


def test_a_public_area_that_reaches_a_feed_of_unknown_size_is_not_passed():
    analysis = station(SITE | {"areas": [box(-5, -5, 5, 5)]}, feed_power="2 W", center_height="2 m")
    assert [reason.code for reason in analysis.verdict.reasons] == ["place-not-evaluated"]


PLACED = DISH | {"center_height": "3 m", "east": "0 m", "north": "0 m"}
BOW_TIE = {"name": "A", "outline": [["0", "0"], ["9 m", "9 m"], ["9 m", "0"], ["0", "9 m"]]}


@pytest.mark.parametrize(
    ("site", "code"),
    [
        ({"antennas": [PLACED, DISH | {"center_height": "3 m"}]}, "missing-position"),
        ({"areas": [BOW_TIE]}, "bad-outline"),
        ({"areas": [box(0, 0, 1, 1), box(2, 2, 3, 3)]}, "duplicate-key"),
        ({"antennas": [DISH], "areas": [box(0, 0, 1, 1)]}, "missing-height"),
        ({"places": [{"name": "P", "latitude": 39, "longitude": -95}]}, "missing-key"),
        (
            {
                "latitude": 39,
                "longitude": -95,
                "places": [{"name": "P", "latitude": 39, "longitude": 95}],
            },
            "out-of-range",
        ),
    ],
)
def test_a_plan_that_cannot_be_worked_is_an_error(site, code):
    with pytest.raises(SiteError) as failure:
        station({"antennas": [PLACED]} | site)
    assert codes(failure.value.problems) == [code]


START = (
    "name: A\nantennas: [{diameter: 2 m, frequency: 14 GHz, gain: 47, feed_power: 9 W, "
    "center_height: 3 m}]\n"
)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("places: [{name: P, east: 1 m}]", "value for north"),
        ("places: [{name: P, bearing: 90}]", "value for distance"),
        ("places: [{name: P, distance: 9 m, east: 1 m, north: 1 m}]", "Keep only one"),
        ("areas: [{name: A}]", "corners in outline"),
        (
            "areas: [{name: A, outline: [[0 m, 0 m], [5, 5], [5 m, 0 m]]}]",
            "in corner 2 has no unit",
        ),
        ("areas: [{name: A, outline: [[0 m, 0 m], [5 m], [5 m, 0 m]]}]", "not a pair"),
        ("areas: [{name: A, outline: [" + "[0 m, 0 m], " * 1001 + "]}]", "at most 1,000"),
        ("places: [" + "{name: P, distance: 9 m}, " * 501 + "]", "maximum is 500"),
    ],
    ids=lambda value: value[:40],
)
def test_a_faulty_position_has_one_clear_problem(tmp_path, text, words):
    [problem] = problems_in(write(tmp_path, "a.yaml", START + text))
    assert words in problem.message


def test_a_sheet_gives_positions_places_and_areas(tmp_path):
    rows = """Name,Size (m),Freq,Gain,HPA (W),Center Height (m),East (ft),North (ft),Azimuth
A,2.4,14.25,49.2,100,3,10,-10,300 to 40

Site,Place,East (m),North (m)
A,Gate,5,-20

Site,Area,Tier,Outline (m)
A,Fence,occupational,"-30,-30; 30,-30; 30,30.5; -30,30.5"
"""
    [site] = load_sites(write(tmp_path, "a.csv", rows))
    antenna = site.antennas[0]
    assert (antenna.east_m, antenna.azimuth.from_deg, antenna.azimuth.width_deg) == (
        3.048,
        300,
        100,
    )
    assert (site.places[0].north_m, site.areas[0].outline[2]) == (-20, (30, 30.5))


def test_the_kml_file_holds_the_same_zone_on_the_earth():
    analysis = station({"name": "A <b>&", "latitude": 38.9, "longitude": -95.3}, **KNOWN)
    root = etree.fromstring(RENDERER.render(analysis, "kml"))
    assert root.findtext(".//{*}name").startswith("A <b>&")
    points = [
        map(float, point.split(","))
        for point in root.findtext(".//{*}LinearRing/{*}coordinates").split()
    ]
    seen = [pymap3d.geodetic2enu(north, east, 0, 38.9, -95.3, 0)[:2] for east, north, _ in points]
    assert np.array(seen) == pytest.approx(
        np.array(analysis.plan.zones[0].polygons[0][0]), abs=0.005
    )


def test_a_site_with_no_coordinates_gets_its_other_files_and_a_warning(tmp_path):
    [outcome] = build(station(SITE, **KNOWN).site, tmp_path, formats=["html", "kml"]).outcomes
    assert ([file.suffix for file in outcome.files], codes(outcome.problems)) == (
        [".html"],
        ["no-kml"],
    )
