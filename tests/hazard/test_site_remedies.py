"""Each remedy, once applied, brings the whole site within its limits."""

import random
from unittest import mock

import pytest
import yaml

from rfreport import analyze, load_sites
from rfreport.app.fixes import values_for
from rfreport.app.form import with_values
from rfreport.app.store.draft import Draft
from rfreport.hazard.remedies import search as remedy_search
from tests.hazard.shortcuts import findings_only
from tests.helpers import ALL_MEASURES, codes, exhibit_text, run, write

OVER_LIMIT = {"place-over-limit", "area-over-limit", "building-over-limit"}
OVER_LIMIT |= {"zone-crosses-fence", "barrier-too-close", "place-not-evaluated"}
DISH = {"diameter": "2.4 m", "feed_diameter": "10 cm", "frequency": "14.25 GHz"}
DISH |= {"gain": "49.2 dBi", "feed_power": "100 W", "center_height": "2 m"}


def random_antenna(chance, east):
    antenna = {
        "diameter": chance.choice(["1.2 m", "2.4 m"]),
        "feed_diameter": "9 cm",
        "center_height": f"{chance.choice([2, 3, 6])} m",
        "min_elevation": chance.choice([5, 12, 25]),
        "max_elevation": chance.choice([35, 60, 90]),
        "azimuth": chance.choice(["100 to 260", "150 to 200", "0 to 360"]),
    }
    power = {"feed_power": f"{chance.choice([15, 40, 120])} W"}
    bands = [{"frequency": each, "efficiency": 0.6} for each in ("14.25 GHz", "29 GHz")]
    antenna |= chance.choice(
        [*[bands[0] | power] * 3, {"bands": bands} | power, {"bands": [b | power for b in bands]}]
    )
    if chance.random() < 0.2:
        return antenna | {"positions": [[f"{east} m", "0 m"], [f"{east} m", "4 m"]]}
    return antenna | {"east": f"{east} m", "north": "0 m"}


def random_site(seed):
    chance = random.Random(seed)

    def somewhere():
        return {"east": f"{chance.randint(-30, 30)} m", "north": f"{-chance.randint(20, 60)} m"}

    site = {
        "name": "S",
        "antennas": [
            random_antenna(chance, east) for east in range(chance.choice([0, 0, -4]), 1, 4)
        ],
        "areas": [
            {"name": f"Roof {n}", "height": f"{chance.choice([4, 12, 30])} m", "radius": "6 m"}
            | somewhere()
            for n in range(chance.randint(0, 2))
        ],
        "places": [
            {"name": f"Point {n}", "floor_height": f"{chance.choice([0, 9, 25])} m"} | somewhere()
            for n in range(chance.randint(0, 2))
        ],
        "other_sources": chance.choice(["0%", "0%", "40%"]),
        "mitigation": ALL_MEASURES,
    }
    boundary = f"{chance.choice([9, 12])} m"
    if chance.random() < 0.4:
        site["barrier"] = boundary
    else:
        site["areas"].append({"name": "Yard", "tier": "occupational", "radius": boundary})
    return site


def analyzed(folder, text):
    return analyze(load_sites(write(folder, "a.yaml", text))[0])


def check_remedies(folder, site):
    """Returns the analysis before any change."""
    text = yaml.safe_dump({key: value for key, value in site.items() if value})
    analysis = analyzed(folder, text)
    for remedy in analysis.remedies:
        changed = with_values(Draft(folder / "a.yaml", text), values_for(remedy, analysis)).text
        with findings_only():
            left = codes(analyzed(folder, changed).verdict.reasons)
        assert not OVER_LIMIT.intersection(left), remedy.sentence
    return analysis


@pytest.mark.parametrize("seed", range(12))
def test_every_remedy_clears_every_location(tmp_path, seed):
    analysis = check_remedies(tmp_path, random_site(seed))
    assert bool(analysis.remedies) != analysis.ready_to_file


def point(name, bearing, floor):
    return {"name": name, "distance": "40 m", "bearing": bearing, "floor_height": f"{floor} m"}


def site_with(*antennas, **keys):
    return {"name": "S", "antennas": list(antennas), "mitigation": ALL_MEASURES} | keys


def test_an_elevation_that_clears_a_low_roof_but_not_a_tower_is_not_offered(tmp_path):
    antenna = DISH | {"min_elevation": 10, "max_elevation": 30, "azimuth": "170 to 190"}
    site = site_with(antenna, places=[point("Roof", 180, 8)])
    assert "raise-min-elevation" in codes(check_remedies(tmp_path, site).remedies)
    tower = {"name": "Tower", "height": "90 m", "radius": "9 m", "east": "0 m", "north": "-70 m"}
    assert codes(check_remedies(tmp_path, site | {"areas": [tower]}).remedies) == ["reduce-power"]


@pytest.mark.usefixtures("coarse_zones")
def test_one_inhibit_zone_covers_every_location(tmp_path):
    places = [point("A", 170, 8), point("B", 200, 15)]
    analysis = check_remedies(tmp_path, site_with(DISH, places=places))
    first, second = (place.remedy for place in analysis.places)
    assert first.sector == second.sector and first.min_elevation_deg == second.min_elevation_deg
    assert first.sector.azimuth.holds(170) and first.sector.azimuth.holds(200)
    assert exhibit_text(analysis).count("To comply") == 1


@pytest.mark.parametrize(
    ("boundary", "code"),
    [
        ({"barrier": "5 m"}, "move-barrier"),
        ({"areas": [{"name": "Yard", "tier": "occupational", "radius": "5 m"}]}, "move-fence"),
    ],
)
def test_moving_the_boundary_is_offered_only_where_that_is_enough(tmp_path, boundary, code):
    site = site_with(DISH | {"min_elevation": 10}, **boundary)
    assert code in codes(check_remedies(tmp_path, site).remedies)
    with_roof = check_remedies(tmp_path, site | {"places": [point("Roof", 180, 8)]})
    assert with_roof.remedies and code not in codes(with_roof.remedies)


def test_a_remedy_for_one_antenna_leaves_room_for_the_other(tmp_path):
    site = site_with(DISH, DISH | {"feed_power": "10 W"}, places=[point("Roof", 180, 8)])
    remedy = check_remedies(tmp_path, site).places[0].remedy
    # Each watt gives 5.726% in the near field, so 17.46 W is the most for the two together.
    assert remedy.feed_power_w == pytest.approx(17.46 - 10, abs=0.01)


def test_nothing_is_promised_while_a_location_cannot_be_evaluated(tmp_path):
    no_feed = {key: value for key, value in DISH.items() if key != "feed_diameter"}
    places = [point("Roof", 180, 8), {"name": "Path", "distance": "2 m"}]
    analysis = check_remedies(tmp_path, site_with(no_feed, places=places))
    assert (analysis.remedies, analysis.remedy_advice()) == ((), ())


def test_the_search_waits_until_it_is_asked_for_and_then_runs_once(tmp_path):
    text = yaml.safe_dump(site_with(DISH, places=[point("A", 170, 8), point("B", 200, 15)]))
    with mock.patch.object(
        remedy_search, "RemedyOptions", wraps=remedy_search.RemedyOptions
    ) as made:
        analysis = analyzed(tmp_path, text)
        assert analysis.needs_remedy and len(analysis.problems) == 2 and not made.called
        assert analysis.remedies and all(place.remedy for place in analysis.places)
        assert made.call_count == 1
    printed = run("check", tmp_path / "a.yaml").stderr.splitlines()
    assert [line for line in printed if "To comply" in line] == printed[-1:]
