"""The interiors of buildings, and areas that overlap, against values worked by hand."""

import copy
import json
import math
from pathlib import Path

import pytest
import yaml

from rfreport import Site, analyze, load_sites
from tests.helpers import (
    ALL_MEASURES,
    claims_compliance,
    codes,
    exhibit_text,
    problems_in,
    run,
    station,
    write,
)

pytestmark = pytest.mark.usefixtures("coarse_zones")

CASES = Path(__file__).with_name("buildings.yaml").read_text("utf-8")
SITES = {site["name"]: site | {"mitigation": ALL_MEASURES} for site in yaml.safe_load_all(CASES)}
HOTEL, OFFICES, TERRACE, YARDS = SITES
SLAB = {"interior_shielding": "10 dB", "shielding_basis": "The roof is a concrete slab."}
AT_CEILING = 100 * 300 / (math.pi * 2**2) / 10  # spillover, 2 m under the dish


def changed(name, antenna=None, area=None, more_areas=(), **keys):
    """`area` changes the last one."""
    site = copy.deepcopy(SITES[name]) | keys
    site["antennas"][0] |= antenna or {}
    site["areas"][-1] |= area or {}
    site["areas"] += more_areas
    return site


def analyzed(*arguments, **keys):
    return analyze(Site.model_validate(changed(*arguments, **keys)))


def reasons(analysis):
    return codes(analysis.verdict.reasons)


def test_a_beam_through_the_side_of_a_building_withholds_the_claim():
    analysis = analyzed(HOTEL)
    hotel, [reason] = analysis.plan.areas[1], analysis.verdict.reasons
    assert (reason.code, reason.field) == ("building-over-limit", "areas[1]")
    assert hotel.percent_of_limit < 1
    assert hotel.interior.percent_of_limit == pytest.approx(1145, rel=1e-3)
    # At the wall, the beam covers 2.4 m each side of an axis that is 15.4 m to 20.2 m high.
    assert 12.9 < hotel.interior.height_m < 22.8
    assert "main beam" in reason.message and "dB" not in reason.message
    assert (analysis.public_level.where, analysis.public_level.name) == ("interior", "Hotel")
    text = exhibit_text(analysis)
    assert "inside the building under “Hotel” is 11.5 times" in text
    assert not claims_compliance(text)


def test_the_rooms_under_an_antenna_get_spillover_and_not_the_rules_for_contact():
    analysis = analyzed(OFFICES)
    [interior], [reason] = analysis.plan.interiors, analysis.verdict.reasons
    assert interior.percent_of_limit == pytest.approx(AT_CEILING, rel=1e-3)
    assert (interior.height_m, interior.position_m) == (12, (0, 0))
    assert "at a height of 12 m" in reason.message and "3.8 dB would be enough" in reason.message
    for decibels, is_ready in ((3.7, False), (3.8, True)):
        shielding = SLAB | {"interior_shielding": f"{decibels} dB"}
        assert analyzed(OFFICES, area=shielding).ready_to_file == is_ready


def test_a_beam_that_dips_below_the_roof_deck_counts():
    # The beam's lower edge is 2.4 m × cos 25° = 2.18 m under the center, or 18 cm under the roof.
    [interior] = analyzed(OFFICES, {"min_elevation": 25}).plan.interiors
    assert interior.percent_of_limit == pytest.approx(1718, rel=1e-3)
    assert interior.height_m <= 11.9


def test_a_shielded_interior_is_reported_with_its_basis_and_its_calculation():
    analysis = analyzed(OFFICES, area=SLAB)
    assert analysis.public_level.percent_of_limit == pytest.approx(AT_CEILING / 10, rel=1e-3)
    text = exhibit_text(analysis)
    assert claims_compliance(text)
    assert "allows for 10 dB of shielding. The roof is a concrete" in text
    assert "would be 238.7%" in text and "The top 10 cm of a building" in text
    assert text.count("Building under “Roof”") == 2  # the table and the appendix


def test_shielding_on_the_roof_does_not_shield_the_rooms():
    roof = {"shielding": "10 dB", "shielding_basis": "A wall."}
    assert "building-over-limit" in reasons(analyzed(OFFICES, area=roof))


def test_shielding_against_a_beam_must_be_confirmed():
    walls = SLAB | {"interior_shielding": "15 dB"}
    [item] = analyzed(HOTEL, area=walls).verdict.reasons
    assert (item.code, item.field) == ("shielded-in-beam", "areas[1].interior_shielding")
    assert analyzed(HOTEL, area=walls, confirmed="shielded-in-beam").ready_to_file


def test_a_beam_is_questioned_even_where_spillover_elsewhere_in_the_building_is_higher():
    # This beam gives 172% on a low floor, and the rooftop antenna 239% at the ceiling.
    placed = {"east": "0 m", "north": "0 m"}
    site = changed(OFFICES, placed, SLAB)
    across = {"feed_power": "30 W", "center_height": "5 m", "min_elevation": 5, "max_elevation": 5}
    site["antennas"].append(site["antennas"][0] | across | {"north": "30 m", "azimuth": "195"})
    analysis = analyze(Site.model_validate(site))
    assert not analysis.plan.interiors[0].is_in_beam
    assert reasons(analysis) == ["shielded-in-beam"]


def test_a_basis_that_defers_the_shielding_is_questioned():
    planned = SLAB | {"shielding_basis": "A copper screen is planned."}
    assert reasons(analyzed(OFFICES, area=planned)) == ["measure-not-in-place"]


@pytest.mark.parametrize(
    ("area", "code"),
    [
        ({"interior_shielding": "10 dB"}, "shielding-basis"),
        (SLAB | {"interior_shielding": "31 dB"}, "out-of-range"),
        (SLAB | {"occupied_below": False}, "unused-key"),
    ],
)
def test_faulty_interior_shielding_is_reported_at_its_key(tmp_path, area, code):
    path = write(tmp_path, "a.yaml", yaml.safe_dump(changed(OFFICES, area=area)))
    assert [(p.code, p.field) for p in problems_in(path)] == [(code, "areas[0].interior_shielding")]


@pytest.mark.parametrize(
    ("area", "is_building"),
    [
        ({"height": "2.5 m"}, True),
        ({"height": "2.49 m"}, False),
        ({"occupied_below": "no"}, False),
        ({"occupied_below": "n/a"}, True),
    ],
)
def test_which_areas_are_roofs(area, is_building):
    assert bool(analyzed(HOTEL, area=area).plan.interiors) == is_building


@pytest.mark.parametrize(("radius", "percent"), [(15, AT_CEILING / 5), (14, AT_CEILING)])
def test_only_a_building_wholly_inside_a_fence_has_the_occupational_limit(radius, percent):
    yard = {"name": "Yard", "tier": "occupational", "radius": f"{radius} m"}
    [interior] = analyzed(OFFICES, more_areas=[yard]).plan.interiors
    assert interior.percent_of_limit == pytest.approx(percent, rel=1e-3)


def test_a_footprint_is_not_evaluated_again_as_open_ground():
    fence = {"name": "Fence", "tier": "occupational", "radius": "3 m"}
    house = {"name": "House", "height": "9 m", "radius": "6 m", "east": "0 m", "north": "-8 m"}
    aimed = {"feed_power": "50 W", "azimuth": "180", "max_elevation": 15}
    site = changed(HOTEL, aimed) | {"areas": [fence, house | SLAB], "confirmed": "shielded-in-beam"}
    site["areas"][0] |= {"radius": "5 m"}
    assert analyze(Site.model_validate(site)).ready_to_file
    site["areas"][1] = house | {"occupied_below": False}
    assert reasons(analyze(Site.model_validate(site))) == ["zone-crosses-fence"]


def test_the_ground_under_a_platform_is_public():
    platform = {"height": "3 m", "occupied_below": False}
    analysis = analyzed(OFFICES, {"center_height": "5 m"}, platform)
    [reason] = analysis.verdict.reasons
    assert reason.code == "zone-crosses-fence" and "under a platform" in reason.message
    assert "no occupied rooms below “Roof,”" in exhibit_text(analysis)
    yard = {"name": "Yard", "tier": "occupational", "radius": "5 m"}
    assert analyzed(OFFICES, {"center_height": "5 m"}, platform, [yard]).ready_to_file


def test_a_height_measured_from_the_roof_is_questioned():
    analysis = analyzed(OFFICES, {"center_height": "2 m", "feed_power": "1 W"})
    [item] = analysis.verdict.reasons
    assert (item.code, item.field) == ("antenna-inside-building", "antennas[0].center_height")
    assert "change center_height to 14 m" in item.message
    assert "height above the ground is 14 m" in exhibit_text(analysis)
    confirmed = analyzed(
        OFFICES, {"center_height": "2 m", "feed_power": "1 W"}, confirmed=item.code
    )
    assert "mounted lower than “Roof.”" in exhibit_text(confirmed)


def test_an_antenna_on_a_wall_is_not_inside():
    wall = {"center_height": "6 m", "feed_power": "1 W", "east": "0 m", "north": "-10 m"}
    assert "antenna-inside-building" not in reasons(analyzed(OFFICES, wall))


@pytest.mark.parametrize(("height", "is_cut_out"), [(20, True), (21, True), (21.1, False)])
def test_an_enclosure_is_cut_out_of_a_terrace_on_its_own_floor(height, is_cut_out):
    analysis = analyzed(TERRACE, area={"height": f"{height} m"})
    assert analysis.ready_to_file == is_cut_out
    if is_cut_out:  # spillover at the fence, 5 m away
        spillover = 100 * 8 / (math.pi * 5**2) / 10
        assert analysis.plan.areas[0].percent_of_limit == pytest.approx(spillover, rel=1e-3)
        assert "“Terrace” excludes “Enclosure”" in exhibit_text(analysis)


def test_a_public_area_wholly_inside_a_fence_is_still_evaluated():
    visitors = {"name": "Visitors", "height": "20 m", "radius": "2 m"}
    [reason] = analyzed(TERRACE, more_areas=[visitors]).verdict.reasons
    assert (reason.code, reason.field) == ("area-over-limit", "areas[2]")


@pytest.mark.parametrize("corner", ["-1.56 m", "-1.555 m"])
def test_no_sliver_of_public_ground_opens_along_a_shared_fence(corner):
    outline = [[corner, "-24 m"], *SITES[YARDS]["areas"][1]["outline"][1:]]
    [reason] = analyzed(YARDS, area={"outline": outline}).verdict.reasons
    assert (reason.code, reason.field) == ("area-over-limit", "areas[1]")


def test_a_path_between_two_yards_is_public():
    outline = [["-1.2 m", "-24 m"], ["30 m", "-24 m"], ["30 m", "24 m"], ["4.7 m", "24 m"]]
    assert "zone-crosses-fence" in reasons(analyzed(YARDS, area={"outline": outline}))


def test_the_json_gives_each_interior(tmp_path):
    path = write(tmp_path, "a.yaml", yaml.safe_dump(SITES[HOTEL]))
    [site] = json.loads(run("check", "--json", path).stdout)["sites"]
    compound, hotel = (area["interior"] for area in site["areas"])
    assert compound is None and hotel["percent_of_limit"] == pytest.approx(1145, rel=1e-3)
    assert abs(hotel["east_m"]) < 9 and -70 <= hotel["north_m"] <= -50 < 12 < hotel["height_m"]
    assert hotel["cure"]["feed_power_w"] == pytest.approx(200 / 11.45, rel=0.01)
    assert [remedy["code"] for remedy in site["remedies"]] == ["reduce-power"]


def test_a_sheet_gives_both_keys(tmp_path):
    rows = """Name,Size (m),Freq,Gain,HPA (W),Center Height (m)
A,2.4,14.25,49.2,100,14

Site,Area,Height (m),Radius (m),Occupied Below,Interior Shielding (dB),Shielding Basis
A,Roof,12,9,,10,A concrete slab
A,Bridge,6,9,no,,
A,Annex,6,9,-,10,
"""
    [site] = load_sites(write(tmp_path, "a.csv", rows))
    found = [(area.occupied_below, area.interior_shielding_db) for area in site.areas]
    assert found == [(True, 10), (False, 0), (True, 0)]


def test_a_modification_that_only_raises_the_exposure_indoors_is_an_increase(tmp_path):
    write(tmp_path, "_filed.yaml", yaml.safe_dump(changed(OFFICES, area=SLAB)))
    thinner = changed(OFFICES, area=SLAB | {"interior_shielding": "5 dB"}, previous="_filed.yaml")
    analysis = analyze(load_sites(write(tmp_path, "a.yaml", yaml.safe_dump(thinner)))[0])
    assert "The changes increase RF exposure." in exhibit_text(analysis)


@pytest.mark.parametrize(("roof", "is_refused"), [({"tier": "general"}, True), ({}, False)])
def test_a_fenced_building_with_a_public_roof_is_public_inside(roof, is_refused):
    building = {
        "name": "Visitors",
        "height": "14 m",
        "radius": "5 m",
        "east": "0 m",
        "north": "-25 m",
    }
    areas = [{"name": "Fence", "tier": "occupational", "radius": "60 m"}, building | roof]
    pointing = {"min_elevation": "10 deg", "max_elevation": "11 deg", "azimuth": "180"}
    # The near field is 16 x 0.65 x 60 W / (pi x 2.4 m squared), or 3.4 mW/cm2: between the limits.
    analysis = station({"areas": areas}, feed_power="60 W", center_height="2 m", **pointing)
    assert ("building-over-limit" in codes(analysis.verdict.reasons)) == is_refused
