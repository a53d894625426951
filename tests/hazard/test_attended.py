"""The verdict at an attended site: public ground, barriers, shielding and other licensees."""

import dataclasses
import json
import random
import re
from pathlib import Path

import pytest
import yaml

from rfreport import Renderer, RenderError, Site, SiteError, analyze, build, load_sites
from rfreport.hazard.plan import maximum_exposure
from rfreport.hazard.remedies.suggestions import power_keys
from rfreport.hazard.sentences import distances_in
from tests.hazard.reference import Station
from tests.hazard.shortcuts import findings_only
from tests.hazard.test_kinds import MOUNTED
from tests.helpers import (
    ALL_MEASURES,
    RELEASES,
    RENDERER,
    claims_compliance,
    codes,
    edited_copies,
    exhibit_text,
    html_text,
    problems_in,
    run,
    station,
    table_rows,
    write,
)

FILE = Path(__file__).with_name("attended.yaml")
SITES = {site["name"]: site for site in yaml.safe_load_all(FILE.read_text())}
WALL = {"shielding_basis": "A concrete wall lies between."}


def analyzed(name, antenna=None, place=None, **keys):
    site = SITES[name] | keys
    site["antennas"] = [site["antennas"][0] | (antenna or {})]
    if place:
        site["places"] = [site["places"][0] | place]
    return analyze(Site.model_validate({k: v for k, v in site.items() if v is not None}))


def reasons(analysis):
    return [reason.code for reason in analysis.verdict.reasons]


@pytest.mark.parametrize(
    ("name", "reason", "percents"),
    [
        ("concrete-pad", "zone-crosses-fence", [1718]),
        ("low-roof", "zone-crosses-fence", [686.5]),
        ("offset-feed", "place-over-limit", [56_590]),  # 4P/a at the feed
        ("azimuth-and-arc", "place-over-limit", [1718]),
        ("daily-upload", "duty-cycle-window", []),
        ("neighbors-roof", "area-over-limit", [610.6]),
        ("short-rope", "barrier-too-close", []),
        ("terrace", "place-over-limit", [831.8]),
        ("truck-operator", None, [36.84]),
        ("office-behind", "place-over-limit", [24.87, 104.9]),
        ("gateway-of-32", None, [20.17, 0.1257, 0.1135]),
    ],
)
@pytest.mark.usefixtures("coarse_zones")
def test_the_verdict_and_the_exposures(name, reason, percents):
    analysis = analyzed(name)
    spots = [*analysis.places, *(analysis.plan.limited if analysis.plan else ())]
    outdoors = [spot.percent_of_limit for spot in spots if not spot.is_interior]
    assert outdoors == pytest.approx(percents, rel=5e-4)
    # These two beams also pass through the building under the roof.
    indoors = {"building-over-limit"} if name in ("low-roof", "neighbors-roof") else set()
    assert set(reasons(analysis)) == {reason} - {None} | indoors
    assert claims_compliance(exhibit_text(analysis)) == (reason is None)


def test_a_sign_keeps_people_from_an_offset_feed():
    signs = html_text(RENDERER.html(analyzed("offset-feed"), signs=True))
    assert set(re.findall(r"[Ss]tay ([\d.]+) m", signs)) == {"1.1"}
    assert analyzed("offset-feed", {"feed_distance": "0.8 m"}).ready_to_file
    assert analyzed("offset-feed", {"feed_distance": "0.2 m"}).ground_safe_distance_m < 1


def test_each_sign_has_the_public_distance_and_that_of_its_own_category():
    html = RENDERER.html(analyzed("truck-operator", contact="Desk"), signs=True)
    pages = [html_text(f"<html><body><section{page}") for page in html.split("<section")[1:]]
    # The feed region is 0.9 × 2.4 m; the beam is √(PG/4πL) long for L = 50 and 10 W/m².
    assert ["beam for 458.6 m" in page for page in pages] == [True] * 4
    assert ["out to 205.1 m" in page for page in pages] == [True, True, False, False]
    assert re.search(r"10 times the occupational limit within 2\.2 m", pages[0])


def test_each_remedy_of_a_barrier_remedies():
    analysis = analyzed("short-rope", barrier="8 m")
    [reason], remedy = analysis.verdict.reasons, analysis.perimeter.at_barrier.remedy
    assert analysis.remedies[0].sentence == "Move the barrier out to 16.1 m."
    assert "distance is 16.1 m" in reason.message and "out to 16.1 m" in exhibit_text(analysis)
    power = power_keys(remedy.antenna, remedy.power_fraction)
    for change in (power, {"min_elevation": remedy.min_elevation_deg}):
        assert analyzed("short-rope", change, barrier="8 m").ready_to_file
    assert analyzed("short-rope", barrier="16.1 m").ready_to_file
    assert not analyzed("short-rope", barrier="16.08 m").ready_to_file


def test_without_a_barrier_the_measure_states_the_distance():
    text = exhibit_text(analyzed("short-rope", barrier=None))
    assert "limited to authorized personnel within 16.1 m (53 ft)" in text


def test_a_barrier_within_reach_of_a_feed_of_unknown_size_is_too_close():
    site = {"barrier": "1.5 m", "mitigation": ALL_MEASURES}
    analysis = station(site, feed_power="2 W", center_height="2 m")
    assert reasons(analysis) == ["barrier-too-close"]
    assert analysis.ground_safe_distance_m == pytest.approx(0.9 * 2.4)


@pytest.mark.parametrize("seed", range(7, 27))
def test_a_raised_area_or_a_shorter_barrier_never_frees_the_public_ground(seed):
    model, chance = Station(seed, sizes=(0.75, 1.2, 3.8), heat=(-0.5, 1.5)), random.Random(seed)
    radius = chance.uniform(0.3, 8) * model.d

    def verdict(**keys):
        site = {"name": "S", "antennas": [model.keys], "mitigation": ALL_MEASURES} | keys
        with findings_only():
            return analyze(Site.model_validate(site)).ready_to_file

    area = {"name": "A", "tier": "occupational", "radius": f"{radius} m"}
    at_barrier = verdict(barrier=f"{radius} m")
    for height in (0, 0.15, 2):
        assert verdict(areas=[area | {"height": f"{height} m"}]) == at_barrier
    for more in ({"height": "3 m"}, {"height": "30 m", "occupied_below": False}):
        assert at_barrier or not verdict(areas=[area | more])
    assert at_barrier or not verdict(barrier=f"{radius * chance.random()} m")
    beyond = [
        model.on_person(radius * step, 0, 2, points=21, pointings=60) for step in (1.001, 2, 5)
    ]
    assert not at_barrier or max(beyond) <= 1


def test_an_area_that_the_search_cannot_settle_is_assessed_by_its_bound(monkeypatch):
    deck = {"name": "Deck", "radius": "30 m", "east": "-31 m", "north": "-31 m"}
    keys = {"barrier": None, "areas": [deck], "antenna": {"center_height": "2 m"}}
    assert analyzed("short-rope", **keys).ready_to_file
    monkeypatch.setattr(maximum_exposure, "_FINEST_CELL_M", 1e9)
    [area] = (analysis := analyzed("short-rope", **keys)).plan.areas
    assert area.is_bound and reasons(analysis) == ["area-over-limit"]
    assert "“Deck” is at most" in exhibit_text(analysis)


def test_an_area_that_holds_an_antenna_says_where_each_category_is():
    analysis = analyzed("concrete-pad")
    parts = analysis.plan.parts_of(analysis.plan.areas[0])
    assert [part.category for part in parts] == [4, 3, 2, 1]
    assert 2.16 <= parts[0].reach_m < 2.35 and sum(p.size_m2 for p in parts) == pytest.approx(64)
    [*_, cell] = table_rows(analysis)["Compound"]
    assert cell.startswith("Restricted area")


def test_a_terrace_has_a_floor():
    terrace = {"name": "Roof terrace", "east": "0 m", "north": "-17 m", "height": "10 m"}
    assert codes(analyzed("terrace", places=[terrace]).advice) == ["head-or-floor"]
    assert analyzed("terrace").advice == ()
    sunken = analyzed("terrace", place={"floor_height": "-1 m"}).places[0].contributions[0].observer
    assert (sunken.feet_m, sunken.head_m) == (-1, 1)


@pytest.mark.parametrize(
    ("azimuth", "expected"),
    [
        ("180", (131.6, 105.1)),
        ("90 to 140", (90, 146.7)),
        ("300", (131.6, 168.4)),
        ("200 to 160", (0, 360)),
    ],
)
def test_an_azimuth_and_an_arc_give_the_wider_range(azimuth, expected):
    sector = analyzed("azimuth-and-arc", {"azimuth": azimuth}).antennas[0].azimuths
    assert (sector.from_deg, sector.width_deg) == pytest.approx(expected, abs=0.1)


def test_the_review_item_about_a_duty_cycle_has_two_answers():
    assert analyzed("daily-upload", {"longest_transmission": "40 ms"}).ready_to_file
    assert analyzed("daily-upload", confirmed="duty-cycle-window").ready_to_file
    assert analyzed("daily-upload", {"longest_transmission": "15 min"}).category == 4


def test_shielding_lowers_the_level_and_both_figures_print():
    analysis = analyzed("truck-operator", place={"tier": "general", "shielding": "10 dB"} | WALL)
    assert analysis.ready_to_file
    text = exhibit_text(analysis)
    assert re.search(r"10 dB of shielding.{1,40} A concrete wall lies between\.", text)
    assert "18.4%" in table_rows(analysis)["1. Operator (after shielding)"]
    assert re.search(r"Without shielding.{1,30} 184\.2%", text)


def test_shielding_in_a_beam_is_a_review_item_if_the_verdict_rests_on_it():
    place = {"shielding": "10 dB"} | WALL
    assert reasons(analyzed("terrace", place=place)) == ["shielded-in-beam"]
    assert analyzed("terrace", place=place, confirmed="shielded-in-beam").ready_to_file
    assert analyzed("terrace", {"feed_power": "4 W"}, place).ready_to_file
    area = SITES["neighbors-roof"]["areas"][0] | place | {"occupied_below": False}
    assert reasons(analyzed("neighbors-roof", areas=[area])) == ["shielded-in-beam"]


def test_a_station_that_adds_five_percent_or_less_keeps_its_claim():
    house = {"name": "House", "distance": "190 m", "other_sources": "120%"}
    analysis = analyzed("gateway-of-32", places=[house])
    assert analysis.ready_to_file and analysis.places[0].exceeds
    text = exhibit_text(analysis)
    percent, finding = table_rows(analysis)["1. House"][-2:]
    assert percent == "120.1%" and "5% or less" in finding
    assert "contributes 0.1%" in text and "not responsible for the excess" in text


def test_other_licensees_count_at_places_on_the_ground_and_for_the_measures():
    analysis = analyzed(
        "office-behind", places=SITES["office-behind"]["places"][:1], other_sources="80%"
    )
    remedy = analysis.places[0].remedy
    assert remedy.feed_power_w == pytest.approx(595.7 * 20 / 24.87, rel=1e-3)
    weak = {"type": "panel", "diameter": "0.5 m", "feed_power": "0.3 W", "center_height": "1 m"}
    assert station(**weak).ready_to_file  # its surface is at 61%
    beside = station({"other_sources": "50%"}, **weak)
    assert (beside.category, beside.ground_safe_distance_m) == (2, 0.25)


def test_antennas_that_are_over_only_together_need_control_of_access():
    weak = {"type": "panel", "diameter": "0.5 m", "feed_power": "0.3 W", "center_height": "1 m"}
    together = station(count=2, **weak)
    assert together.missing_measures == ("restricted_access",)
    keys = weak | {"frequency": "14 GHz", "efficiency": 0.65, "north": "0 m"}
    assert station({"antennas": [keys | {"east": f"{x} m"} for x in (0, 20)]}).ready_to_file


@pytest.mark.parametrize(
    ("sentence", "meters"),
    [
        ("A rope at 3 m keeps people away", [3]),
        ("Cones stand 10 feet from the dish", [3.048]),
        ("A 20 ft perimeter is roped off", [6.096]),
        ("The fence is five meters away", [5]),
        ("The antenna stands inside a locked fence, 2.4 m high.", []),
        ("An 8-foot chain-link fence surrounds it", []),
        ("The 2.4 m dish is on a 6 m mast", []),
    ],
)
def test_a_distance_in_a_sentence(sentence, meters):
    assert distances_in(sentence) == pytest.approx(meters)
    measures = ALL_MEASURES | {"restricted_access": sentence}
    analysis = analyzed("short-rope", barrier="40 m", mitigation=measures)
    found = codes([*analysis.advice, *analysis.verdict.reasons])
    assert found == ["distance-in-sentence"] * len(meters)
    if meters:
        assert analyzed("short-rope", barrier=f"{meters[0]} m", mitigation=measures).advice == ()


START = """name: A
antennas: [{diameter: 2 m, frequency: 14 GHz, gain: 47, feed_power: 9 W, center_height: 3 m}]
"""


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("places: [{name: P, distance: 9 m, shielding: 10 dB}]", "in shielding_basis"),
        ("areas: [{name: P, radius: 9 m, shielding: 31, shielding_basis: A wall}]", "0 to 30 dB"),
        ("places: [{name: P, distance: 9 m, height: 9 m, floor_height: 7 m}]", "Keep only one"),
        ("other_sources: 0.8", "with a % sign"),
        ("other_sources: 0.2 mW/cm2", "general population limit"),
        ("barrier: 3", "has no unit"),
    ],
)
def test_a_faulty_key_has_one_clear_problem(tmp_path, text, words):
    [problem] = problems_in(write(tmp_path, "a.yaml", START + text))
    assert words in problem.message


def test_a_barrier_cannot_be_checked_without_a_height():
    with pytest.raises(SiteError, match="at the barrier depends on the height of this antenna"):
        station({"barrier": "3 m"})


def test_a_sheet_gives_the_same_keys(tmp_path):
    rows = """\
Name,Size (m),Freq,Gain,HPA (W),Center Height (m),Barrier (ft),Other Sources,Feed Distance (m)
A,2.4,14.25,49.2,100,3,10,15%,1.9

Site,Place,Distance (m),Floor Height (m),Shielding (dB),Shielding Basis,Other Sources (%)
A,Office,20,6,10,A brick wall.,30
"""
    [site] = load_sites(write(tmp_path, "a.csv", rows))
    [place] = site.places
    assert (site.barrier_m, site.other_sources_percent) == (3.048, 15)
    assert (site.antennas[0].feed_distance_m, place.floor_height_m) == (1.9, 6)
    assert (place.shielding_db, place.other_sources_percent) == (10, 30)


def test_a_reason_with_no_sentence_is_an_error():
    analysis = analyzed("short-rope")
    reason = dataclasses.replace(analysis.verdict.reasons[0], code="new-reason")
    for key in ("reasons", "confirmed"):
        verdict = dataclasses.replace(analysis.verdict, **{key: (reason,)})
        with pytest.raises(RenderError, match="no statement for the reason new-reason"):
            RENDERER.html(dataclasses.replace(analysis, verdict=verdict))


@pytest.mark.parametrize("name", SITES)
@pytest.mark.usefixtures("coarse_zones")
def test_the_json_and_page_one_give_the_same_figures(name, tmp_path):
    write(tmp_path, "a.yaml", yaml.safe_dump(SITES[name]))
    [data] = json.loads(run("check", tmp_path / "a.yaml", "--json").stdout)["sites"]
    analysis = analyzed(name)
    text, rows = exhibit_text(analysis), table_rows(analysis)
    public = rows.get("Maximum power density in publicly accessible areas")
    listed = rows.get("Maximum power density at the public locations evaluated")
    required = rows.get("Minimum public distance at ground level")
    # At a boundary that the tool calculated, the distance is the result and the exposure is not.
    assert public or required
    if headline := public or listed:
        number, unit = re.search(r"([\d.,]+)(%| times)", headline[0]).groups()
        percent = float(number.replace(",", "")) * (1 if unit == "%" else 100)
        places = [place["percent_of_limit"] for place in data["places"]]
        expected = data["public"]["percent_of_limit"] if public else max(places)
        assert percent == pytest.approx(
            expected, **({"abs": 0.05} if unit == "%" else {"rel": 5e-3})
        )
    if required:
        ground = float(re.search(r"([\d.]+) m", required[0])[1])
        assert -1e-9 <= ground - data["antennas"][0]["ground_safe_distance_m"] < 0.1
    assert not re.search(r"√\(?0²|\(0\)²", text)


# The older templates cannot describe a building that exceeds its limit, and this is no building.
LOW_ROOF = analyzed(
    "neighbors-roof",
    {"center_height": "2 m", "min_elevation": 5},
    areas=[SITES["neighbors-roof"]["areas"][0] | {"height": "2 m"}],
)
NEW_KEYS = {
    "barrier": (analyzed("short-rope"), "must be moved out to 16.1", "notices.html"),
    "duty": (analyzed("daily-upload"), "State the longest transmission", "notices.html"),
    "others": (analyzed("office-behind"), "this station’s part is 24.87%", "conclusion.html"),
    "roof": (
        LOW_ROOF,
        "would be within its limit with at most",
        "plan.html",
    ),
    "wall": (
        analyzed("truck-operator", place={"shielding": "3 dB"} | WALL),
        "A concrete wall lies between",
        "places.html",
    ),
}


@pytest.mark.parametrize("release", RELEASES, ids=lambda each: each.name)
@pytest.mark.parametrize("case", NEW_KEYS)
@pytest.mark.usefixtures("coarse_zones")
def test_an_older_copy_gives_way_where_it_could_mislead(release, case, copied_templates, tmp_path):
    analysis, words, name = NEW_KEYS[case]
    folder = copied_templates[release]
    write(folder, "exhibit.css", "p { color: navy }")
    [outcome] = build(analysis.site, tmp_path, formats=["html"], templates=folder).outcomes
    html = outcome.files[0].read_text("utf-8")
    assert words in html_text(html) and "color: navy" in html
    named = [
        Path(p.position.source).name for p in outcome.problems if p.code == "outdated-template"
    ]
    assert (name in named) == (folder / name).exists()
    assert Renderer(folder).problems(analyzed("gateway-of-32")) == []


@pytest.mark.parametrize(("cell", "ready"), [("3", False), ("3-5 m", False), ("a rope", True)])
def test_a_figure_for_a_barrier_that_cannot_be_read_withholds_the_claim(cell, ready, tmp_path):
    rows = f"Name,Type,Size (m),Freq,Gain,HPA (W),Barrier\nA,panel,1.2,14.25,43,1,{cell}\n"
    analysis = analyze(load_sites(write(tmp_path, "a.csv", rows))[0])
    assert (analysis.ready_to_file, len(analysis.problems)) == (ready, 1)
    assert ("“barrier” could not be read" in exhibit_text(analysis)) != ready


def test_shielding_that_is_still_to_come_or_inside_a_compound_is_a_review_item():
    place = {"shielding": "3 dB", "shielding_basis": "A wall is planned."}
    assert reasons(analyzed("truck-operator", place=place)) == ["measure-not-in-place"]
    fence = {"name": "F", "tier": "occupational", "radius": "17 m", "shielding": "30 dB"} | WALL
    assert reasons(analyzed("concrete-pad", areas=[fence])) == ["shielded-in-beam"]


def test_statements_that_do_not_fit_together_draw_a_warning():
    assert (
        codes(analyzed("office-behind", barrier="15 m").problems).count("place-inside-barrier") == 2
    )
    for height in ("30 m", "-4 m"):
        floor = {"name": "F", "tier": "occupational", "radius": "17 m", "height": height}
        assert "floor-off-level" in codes(analyzed("concrete-pad", areas=[floor]).problems)


def test_where_others_fill_the_limit_no_one_is_said_to_be_within_it():
    assert claims_compliance(
        exhibit_text(analyzed("short-rope", barrier="30 m", other_sources="150%"))
    )
    site = {"kind": "terminal", "mitigation": MOUNTED}
    alone, crowded = (
        station(site | keys, min_elevation=30) for keys in ({}, {"other_sources": "150%"})
    )
    phrase = "exposed above the general population limit"
    assert crowded.ready_to_file
    assert phrase in exhibit_text(alone) and phrase not in exhibit_text(crowded)


def test_older_copies_cannot_lose_the_distance_that_the_claim_rests_on(tmp_path):
    html = Renderer(edited_copies(RELEASES[1], tmp_path)).html(analyzed("short-rope", barrier=None))
    assert "limited to authorized personnel within 16.1 m" in html_text(html)
