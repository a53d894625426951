"""A sealed radome: nobody is inside it, and its surface is the region that can be reached."""

import json

import numpy as np
import pytest

from rfreport import SiteError
from tests.hazard.antenna.cases import analysis_of, case
from tests.hazard.reference import Station
from tests.helpers import RENDERER, codes, exhibit_text, html_text, run, write

POWER_OFF = "power_off_for_maintenance"
FIXED = {"kind": "fixed", "places": []}

pytestmark = pytest.mark.usefixtures("coarse_zones")


def in_radome(seed):
    model = Station(seed, sizes=(0.6, 1.2, 3.8), heat=(-0.5, 2))
    return model.in_radome(round(model.d * model.chance.uniform(1.01, 1.9), 3))


def test_a_walkway_beside_a_radome():
    analysis = case("sealed-radome")
    regions = analysis.antennas[0].levels.regions
    assert analysis.ready_to_file and analysis.category == 2
    assert analysis.places[0].percent_of_limit == pytest.approx(66.21, abs=0.005)
    assert regions["radome"].density_mw_cm2 == pytest.approx(1.019, abs=0.0005)
    assert {key for key in regions if regions[key].is_enclosed} == {"feed", "surface", "ground"}
    bare = case("sealed-radome", radome_diameter=None)
    assert bare.places[0].percent_of_limit == pytest.approx(40_740, rel=1e-3)


@pytest.mark.parametrize("seed", range(40))
def test_a_person_beside_or_against_a_radome(seed):
    model = in_radome(seed)
    x = model.radome * model.chance.uniform(0, 1.6)
    floor = max(model.height + model.chance.uniform(-2 - model.radome, model.radome), 0)
    place = {"name": "P", "distance": f"{x} m", "floor_height": f"{floor} m"}
    [found] = analysis_of(model.keys, places=[place]).places
    expected = model.on_person(x, floor, floor + 2, points=801, pointings=300)
    assert 0.9999 * expected <= found.contributions[0].density_mw_cm2 <= 1.05 * expected


@pytest.mark.parametrize("seed", range(15))
def test_the_distance_on_the_ground(seed):
    model = in_radome(seed)
    distance = analysis_of(model.keys).ground_safe_distance_m
    beyond = distance * 1.0001 + np.geomspace(1e-3, 300, 40)
    assert model.on_person(beyond, 0, 2, pointings=100).max() <= 1
    if distance > model.radome:
        assert model.on_person(0.98 * distance, 0, 2, points=201) > 1


@pytest.mark.parametrize("seed", range(6))
def test_a_deck_around_a_radome(seed):
    model = in_radome(seed)
    floor, radius = max(model.height - 1.5, 0), 3 * model.radome
    deck = {"name": "Deck", "tier": "occupational", "radius": f"{radius} m", "height": f"{floor} m"}
    [area] = analysis_of(model.keys, areas=[deck | {"occupied_below": False}]).plan.areas
    spots = np.linspace(0, 0.99 * radius, 120)
    expected = model.on_person(spots, floor, floor + 2, points=81, pointings=60).max()
    assert 0.99 * expected <= area.contributions[0].density_mw_cm2 <= 1.06 * expected


def test_the_radome_loss_lowers_its_surface_and_not_what_it_encloses():
    regions = case("sealed-radome", radome_loss="3 dB").antennas[0].levels.regions
    assert regions["radome"].density_mw_cm2 == pytest.approx(0.5105, rel=1e-3)
    assert regions["surface"].density_mw_cm2 == pytest.approx(1.0186, rel=1e-3)


@pytest.mark.parametrize("feed", ["5 cm", None])
def test_enclosed_regions_require_only_that_the_power_be_turned_off(feed):
    low = {"feed_power": "1 W", "feed_diameter": feed}
    analysis = case("sealed-radome", FIXED | {"mitigation": {}}, **low)
    assert (analysis.category, analysis.missing_measures) == (1, (POWER_OFF,))
    analysis = case("sealed-radome", FIXED | {"mitigation": {POWER_OFF: True}}, **low)
    assert analysis.ready_to_file and analysis.ground_safe_distance_m == 0
    text = exhibit_text(analysis)
    assert "No calculated power density outside the radome exceeds" in text
    assert "inside the sealed radome" in text and "The radome will remain closed" in text
    sign = html_text(RENDERER.html(analysis, signs=True))
    assert "outside this radome is within" in sign and "before opening it" in sign


def test_a_surface_over_the_limit_must_be_out_of_reach():
    """The beam and the spillover are within the limit here, so only the surface sets these."""
    measures = dict.fromkeys(("label", "professional_installation", POWER_OFF), True)
    site = {"mitigation": measures | {"mounted_out_of_reach": True}, "places": []}
    analysis = case("sealed-radome", site)
    assert codes(analysis.verdict.reasons) == ["mounted-too-low"]
    assert analysis.installations[1].lowest.center_m == pytest.approx(2 + 0.65, abs=1e-4)
    assert analysis.installations[1].approach.closest_m == pytest.approx(0.65)
    assert analysis.ground_safe_distance_m == pytest.approx((0.65**2 - 0.3**2) ** 0.5)
    assert case("sealed-radome", site, center_height="2.7 m").ready_to_file


def test_a_barrier_must_keep_people_from_a_surface_that_is_over_the_limit():
    def fenced(barrier, **antenna):
        return case("sealed-radome", {"barrier": barrier, "places": []}, **antenna)

    assert codes(fenced("0.3 m").verdict.reasons) == ["barrier-too-close"]
    assert "minimum public distance is 0.58" in exhibit_text(fenced("0.3 m"))
    assert fenced("0.58 m").ready_to_file and fenced("0.3 m", feed_power="1.9 W").ready_to_file


def test_a_room_under_the_roof_is_evaluated_even_inside_the_sphere():
    roof = {"name": "Roof", "tier": "occupational", "height": "12 m", "radius": "0.3 m"}
    antenna = {"center_height": "12.5 m", "radome_diameter": "2.4 m", "min_elevation": 89}
    [area] = case("sealed-radome", FIXED | {"areas": [roof]}, **antenna).plan.areas
    spillover_w_m2 = 2 / (np.pi * 0.5**2)
    assert area.interior.contributions[0].density_w_m2 == pytest.approx(spillover_w_m2, rel=0.01)


def test_the_exhibit_and_the_label():
    analysis = case("sealed-radome")
    text, html = exhibit_text(analysis), RENDERER.html(analysis)
    assert text.count("Enclosed by the radome") == 3 and "Radome surface" in text
    assert "feed position" not in text and "Feed region" not in html and ">Radome<" in html
    assert "before opening the radome" in RENDERER.html(analysis, signs=True)


def test_json_and_a_sheet(tmp_path):
    rows = "name,Diameter (m),Radome diameter (m),Frequency (GHz),Efficiency,Feed power (W)\n"
    rows += "Sealed,1,1.3,14.25,0.65,2\nOpen,1,none,14.25,0.65,2\n"
    printed = json.loads(run("check", write(tmp_path, "ships.csv", rows), "--json").stdout)
    sealed, bare = (site["antennas"][0]["regions"] for site in printed["sites"])
    assert sealed["radome"]["density_mw_cm2"] == pytest.approx(1.019, abs=0.0005)
    assert (sealed["radome"]["enclosed"], sealed["surface"]["enclosed"]) == (False, True)
    assert bare["radome"] is None and not bare["surface"]["enclosed"]


@pytest.mark.parametrize("size", ["0.9 m", "13 m"])
def test_an_impossible_size_is_an_error(size):
    with pytest.raises(SiteError) as failure:
        case("sealed-radome", radome_diameter=size)
    [problem] = failure.value.problems
    assert (problem.code, problem.field) == ("implausible-size", "antennas[0].radome_diameter")


@pytest.mark.parametrize("keys", [{"radome_diameter": "4.3 m"}, {"feed_distance": "0.9 m"}])
def test_an_unusual_size_is_a_warning(keys):
    assert "implausible-size" in codes(case("sealed-radome", **keys).problems)


def test_a_place_inside_the_radome_is_pointed_out():
    place = {"name": "Inside", "distance": "0 m", "floor_height": "1.3 m"}
    analysis = case("sealed-radome", {"places": [place]}, radome_diameter="2.4 m")
    assert analysis.places[0].percent_of_limit == 0
    assert "inside-radome" in codes(analysis.problems)
    assert "The point is inside the sealed radome" in exhibit_text(analysis)


def test_a_yagi_gets_no_credit_for_a_radome():
    plain, covered = (case("uhf-yagi", radome_diameter=size) for size in (None, "4 m"))
    assert covered.antennas[0].levels.regions == plain.antennas[0].levels.regions
