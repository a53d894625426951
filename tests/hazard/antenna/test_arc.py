"""Pointing along the geostationary arc, against look angles and levels worked independently."""

import numpy as np
import pytest

from rfreport import Site, analyze
from rfreport.exhibit.legacy.coverage import newer_features
from rfreport.hazard.plan import arrays
from tests.hazard.antenna.cases import case
from tests.hazard.reference import Station, arc_pointings, look_angles
from tests.helpers import ALL_MEASURES, exhibit_text

IN_BEAM_PERCENT = 475.2


def orbit(longitude):
    return f"{abs(longitude):.2f}{'EW'[longitude < 0]}"


class ArcStation:
    """A random antenna at 100° W, in either hemisphere, with an arc that is above its horizon."""

    def __init__(self, seed, **options):
        self.model = Station(seed, **options)
        chance = self.chance = self.model.chance
        self.latitude = round(chance.choice([1, -1]) * chance.uniform(4, 58), 2)
        self.west = round(chance.uniform(-58, 20), 2)
        self.east = round(chance.uniform(self.west + 10, 58), 2)
        self.keys = {k: v for k, v in self.model.keys.items() if not k.endswith("_elevation")}
        self.keys["satellite_arc"] = f"{orbit(self.east - 100)} to {orbit(self.west - 100)}"

    def analysis(self, **site):
        where = {"latitude": str(self.latitude), "longitude": "100 W"}
        return analyze(Site.model_validate({"name": "A", "antennas": [self.keys]} | where | site))

    def toward_the_arc(self):
        """A bearing near the arc, and the angle above the horizon a little under it."""
        azimuth, elevation = look_angles(self.latitude, self.chance.uniform(self.west, self.east))
        return azimuth + self.chance.uniform(-5, 5), max(elevation - self.chance.uniform(0, 12), 0)

    def on_person(self, east, north, floor, margin, **grid):
        azimuths, elevations = arc_pointings(self.latitude, self.west, self.east, margin, **grid)
        aside = abs((np.degrees(np.arctan2(east, north)) - azimuths + 180) % 360 - 180)
        x, heights = np.hypot(east, north), np.linspace(floor, floor + 2, 21)
        return max(self.model.level(x, h, elevations, aside).max() for h in heights)


@pytest.mark.parametrize("seed", range(30))
def test_the_staircase_lies_within_a_degree_under_the_curve(seed):
    station = ArcStation(seed)
    [antenna] = station.analysis().antennas
    azimuths, elevations = look_angles(
        station.latitude, np.linspace(station.west, station.east, 500)[1:-1]
    )
    lowest = look_angles(station.latitude, np.array([station.west, station.east]))[1].min()
    for azimuth, curve in zip(azimuths, np.maximum(elevations - 1, lowest), strict=True):
        floor = min(each.low_deg for each in antenna.sweeps if each.azimuths.holds(azimuth))
        assert curve - 1.001 <= floor <= curve + 0.001
    assert antenna.lowest_elevation_deg == pytest.approx(lowest, abs=0.001)


@pytest.mark.parametrize("seed", range(40))
def test_a_place_lies_between_the_curve_and_a_degree_under_it(seed):
    station = ArcStation(seed)
    bearing, angle = np.radians(station.toward_the_arc())
    slant = station.model.d * 10 ** station.chance.uniform(0.1, 1.6)
    east, north = (slant * np.cos(angle) * turn(bearing) for turn in (np.sin, np.cos))
    floor = np.clip(station.model.height + slant * np.sin(angle) - 2, 0, 690)
    place = {"name": "P", "east": f"{east} m", "north": f"{north} m", "floor_height": f"{floor} m"}
    [found] = station.analysis(places=[place]).places
    level = found.contributions[0].density_mw_cm2
    assert level >= 0.999 * station.on_person(east, north, floor, margin=1)
    assert level <= 1.04 * station.on_person(east, north, floor, margin=2.05, azimuths=900)


@pytest.mark.parametrize("seed", range(10))
def test_a_roof_is_never_lower_than_any_of_its_points_and_its_worst_point_is_real(seed):
    station = ArcStation(seed, sizes=(0.75, 1.2, 3.8), heat=(-2, -0.5))
    bearing, angle = np.radians(station.toward_the_arc())
    distance = station.chance.uniform(15, 40)
    east, north = distance * np.sin(bearing), distance * np.cos(bearing)
    floor = station.model.height + (distance - 4) * np.tan(min(angle, 1.1))
    roof = {"name": "R", "east": f"{east} m", "north": f"{north} m", "radius": "4 m"}
    [area] = station.analysis(
        areas=[roof | {"height": f"{floor} m", "occupied_below": False}]
    ).plan.areas
    level = area.contributions[0].density_mw_cm2
    for turn in np.linspace(0, 2 * np.pi, 12, endpoint=False):
        spot = east + 3.95 * np.sin(turn), north + 3.95 * np.cos(turn)
        assert level >= 0.99 * station.on_person(*spot, floor, margin=1, azimuths=120)
    assert level <= 1.04 * station.on_person(*area.position_m, floor, margin=2.05, azimuths=900)


def percents(**changes):
    return [place.percent_of_limit for place in case("wide-arc", **changes).places]


def test_a_roof_under_the_middle_of_the_arc_is_safe_and_one_at_its_end_is_not():
    assert percents() == pytest.approx([0.171, IN_BEAM_PERCENT], rel=1e-3)


# From 40° N, the arc runs from azimuth 106.7° to 253.3°, and from 10.3° up to 43.7°.
@pytest.mark.parametrize(
    "stated", [{"min_elevation": 9.5}, {"max_elevation": 44.5}, {"azimuth": "106 to 254"}]
)
def test_angles_that_restate_the_arc_keep_its_credit(stated):
    assert percents(**stated) == pytest.approx([0.171, IN_BEAM_PERCENT], rel=1e-3)


@pytest.mark.parametrize(
    "stated",
    [
        {"min_elevation": 9},
        {"max_elevation": 45},
        {"azimuth": "105 to 253"},
        {"azimuth": "107 to 255"},
        {"azimuth": "0 to 360"},
    ],
)
@pytest.mark.usefixtures("coarse_zones")
def test_an_angle_beyond_the_arc_gives_up_its_credit(stated):
    assert percents(**stated)[0] == pytest.approx(IN_BEAM_PERCENT, rel=1e-3)
    assert "only toward" not in exhibit_text(case("wide-arc", **stated))


def test_a_place_without_a_bearing_gets_the_lowest_elevation():
    place = {"name": "Roof", "distance": "60 m", "floor_height": "14 m"}
    assert percents(site={"places": [place]}) == pytest.approx([IN_BEAM_PERCENT], rel=1e-3)


def test_an_inhibit_zone_combines_with_the_arc():
    south, east = percents(no_transmit=["100 to 120 below 25"])
    assert south == pytest.approx(0.171, rel=1e-3) and east < 1


def test_the_exhibit_states_the_arc_as_an_assumption_and_a_commitment():
    place = {"name": "Roof", "east": "0 m", "north": "-60 m", "floor_height": "14 m"}
    text = exhibit_text(case("wide-arc", site={"places": [place], "mitigation": ALL_MEASURES}))
    assert "transmits only toward the stated geostationary arc" in text
    assert "will transmit only toward its stated geostationary arc" in text


def test_the_steps_do_not_multiply_the_work_of_a_plan(monkeypatch):
    bounded, upper_bound = [], arrays.upper_bound
    monkeypatch.setattr(
        arrays,
        "upper_bound",
        lambda r, span: bounded.append(len(span.near_m)) or upper_bound(r, span),
    )
    yard = {"name": "Yard", "tier": "occupational", "radius": "25 m"}

    def work(**stated):
        bounded.clear()
        analysis = case("wide-arc", site={"places": [], "areas": [yard]}, **stated)
        return len(analysis.antennas[0].sweeps), sum(bounded)

    (steps, with_steps), (one, without) = work(), work(max_elevation=45)
    assert steps > 60 and one == 1 and with_steps < 4 * without


def test_an_arc_seen_from_the_equator_gets_no_credit():
    [antenna] = case("wide-arc", site={"latitude": "0"}).antennas
    assert [sweep.azimuths.width_deg for sweep in antenna.sweeps] == [360]


def test_the_frozen_templates_are_not_used_where_compliance_rests_on_the_arc():
    def newer(floor):
        place = {"name": "Roof", "east": "0 m", "north": "-60 m", "floor_height": floor}
        return list(newer_features(case("wide-arc", site={"places": [place]})))

    assert (newer("14 m"), newer("2 m")) == (["pointing only along the satellite arc"], [])
