"""Terminals, blanket licenses, and stations that move: their verdicts and their conditions."""

import json
import random
import re
from pathlib import Path

import numpy as np
import pytest
import yaml

from rfreport import Site, SiteError, analyze, load_sites
from rfreport.sites.starter import starter
from rfreport.sites.stations import KINDS
from tests.hazard.reference import Station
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

FILE = Path(__file__).with_name("kinds.yaml")
SITES = {site["name"]: site for site in yaml.safe_load_all(FILE.read_text())}
USUAL = {"label": True, "professional_installation": True, "power_off_for_maintenance": True}
MOUNTED = USUAL | {"mounted_out_of_reach": True, "beam_path_kept_clear": True}


def judged(name, antenna=None, **keys):
    """None removes a key."""

    def given(entries):
        return {key: value for key, value in entries.items() if value is not None}

    site = SITES[name] | keys
    site["antennas"] = [given(each | (antenna or {})) for each in site["antennas"]]
    return analyze(Site.model_validate(given(site)))


def reasons(analysis):
    return [reason.code for reason in analysis.verdict.reasons]


def printed_heights(analysis):
    """Of the center and of the lower edge, at the minimum elevation angle."""
    text = exhibit_text(analysis)
    center = re.search(r"mounting height of the antenna center ?([\d.]+)", text)
    edge = re.search(r"eight of the lower antenna edge(?: is )?([\d.]+)", text)
    assert center or not any(each.lowest.center_m for each in analysis.installations.values())
    return [found and float(found[1]) for found in (center, edge)]


@pytest.mark.parametrize(
    ("name", "reason", "percents"),
    [
        ("home-dish", None, []),
        ("store-dish", "mounted-too-low", []),
        ("blanket", None, []),
        ("ship", "place-over-limit", [0.9439, 347.9]),
        ("airliner", None, [2.837, 3.325]),
        ("cubesat-yagi", None, [6.704, 20.94]),
        ("as-filers-write", None, []),
    ],
)
def test_the_stations(name, reason, percents):
    analysis = judged(name)
    assert reasons(analysis) == [reason] * bool(reason)
    assert [p.percent_of_limit for p in analysis.places] == pytest.approx(percents, rel=1e-3)
    assert claims_compliance(exhibit_text(analysis)) == (reason is None)


def test_the_json_gives_the_kind_and_the_lowest_height():
    sites = json.loads(run("check", "--json", FILE).stdout)["sites"]
    assert [site["kind"] for site in sites] == [
        *["terminal"] * 3,
        "ship",
        "aircraft",
        *["fixed"] * 2,
    ]
    heights = [site["antennas"][0]["lowest_center_height_m"] for site in sites]
    assert heights[:2] == pytest.approx([2.70, 3.08], abs=0.005)
    assert heights[-1] is None
    assert sites[3]["places"][1]["cure"]["no_transmit"]["below_deg"] == -9


def test_values_as_filers_state_them():
    analysis = judged("as-filers-write")
    [antenna] = analysis.antennas
    assert (antenna.levels.frequency_mhz, antenna.levels.feed_power_w) == (28_750, 35)
    assert antenna.levels.implied_loss_db == pytest.approx(1.0914, abs=1e-4)
    assert antenna.radiator.mount.center_at(0) == pytest.approx(1.5 + 3.5 / 2)
    assert analysis.site.longitude_deg == pytest.approx(-74.49481, abs=1e-5)
    assert "27.5–29.1 GHz, 29.5–30 GHz" in exhibit_text(analysis)
    assert not analysis.problems
    far_apart = judged("as-filers-write", {"center_height": "1 m"})
    assert codes(far_apart.problems) == ["heights-disagree"]
    assert far_apart.antennas[0].radiator.mount.center_at(5) == 1
    with pytest.raises(SiteError, match=r"differ by 6\.12 dB"):
        judged("as-filers-write", {"feed_power": "11 W"})


def test_a_published_terminal_needs_no_measure():
    panel = {"type": "panel", "diameter": "0.48 m", "feed_power": "4.06 W", "duty_cycle": "11%"}
    basis = {"duty_cycle_basis": "The modem limits it.", "longest_transmission": "40 ms"}
    analysis = station({"kind": "terminal"}, **panel, **basis)
    surface = analysis.antennas[0].levels.regions["surface"]
    assert surface.density_mw_cm2 == pytest.approx(0.987, abs=5e-4)
    assert analysis.ready_to_file
    assert not analysis.required_measures
    assert "Access restrictionNone required" in exhibit_text(analysis)


def test_a_published_safe_distance():
    ship = {"diameter": "1 m", "efficiency": None, "gain": "41.3 dBi", "feed_power": None}
    analysis = station({"kind": "ship"}, **ship, eirp="54.3 dBW")
    assert analysis.beam_safe_distance_m.general == pytest.approx(46.3, abs=0.05)


@pytest.mark.parametrize(
    ("name", "measures", "missing"),
    [
        ("home-dish", {}, [*USUAL, "mounted_out_of_reach", "beam_path_kept_clear"]),
        (
            "home-dish",
            MOUNTED | {"mounted_out_of_reach": False, "auto_shutoff": True},
            ["mounted_out_of_reach"],
        ),
        ("home-dish", USUAL | {"restricted_access": True}, ["beam_path_kept_clear"]),
        ("store-dish", USUAL | {"auto_shutoff": True}, []),
        ("store-dish", USUAL | {"restricted_access": True}, []),
        ("store-dish", USUAL, ["mounted_out_of_reach"]),
        ("store-dish", ALL_MEASURES, ["label", "professional_installation"]),
    ],
)
def test_a_terminal_needs_its_own_measures(name, measures, missing):
    analysis = judged(name, mitigation=measures)
    assert list(analysis.missing_measures) == missing
    assert analysis.ready_to_file == (not missing)


def test_a_shutoff_does_not_serve_where_only_the_sum_of_the_beams_is_over():
    analysis = judged("blanket", {"count": 1}, blanket=False)
    assert analysis.missing_measures == ("mounted_out_of_reach", "beam_path_kept_clear")


def test_a_mounting_that_is_too_low_is_never_declared():
    analysis = judged("store-dish", mitigation=MOUNTED | {"auto_shutoff": True})
    assert analysis.ready_to_file
    assert codes(analysis.problems) == ["measure-not-met"]
    assert "antenna will be mounted" in exhibit_text(judged("home-dish"))
    assert "antenna will be mounted" not in exhibit_text(analysis)


def test_a_height_that_no_vehicle_has_is_no_measure():
    hot = {"feed_power": "100 W", "min_elevation": -10, "max_elevation": None}
    assert reasons(judged("home-dish", hot, kind="vehicle")) == ["mounted-too-low"]


@pytest.mark.parametrize(("height", "complies"), [(3.07, False), (3.08, True)])
def test_the_stated_height_is_held_against_the_lowest(height, complies):
    assert judged("store-dish", {"center_height": f"{height} m"}).ready_to_file == complies


@pytest.mark.parametrize(
    ("kind", "own_kind", "measure", "sentence"),
    [
        ("terminal", "fixed", "signs", "signs will be posted"),
        ("fixed", "terminal", "auto_shutoff", "will stop transmitting"),
    ],
)
def test_a_measure_of_another_kind_is_named_and_not_printed(kind, own_kind, measure, sentence):
    analysis = judged("home-dish", kind=kind, mitigation={measure: True})
    [problem] = [each for each in analysis.problems if each.code == "measure-of-another-kind"]
    assert problem.field == f"mitigation.{measure}"
    assert sentence not in exhibit_text(analysis)
    assert sentence in exhibit_text(judged("home-dish", kind=own_kind, mitigation={measure: True}))


def test_only_training_makes_a_place_near_a_terminal_occupational():
    places = [{"name": "Mast", "east": "0 m", "north": "6 m", "tier": "occupational"}]
    untrained = judged("ship", places=places)
    assert untrained.places[0].percent_of_limit == pytest.approx(347.9, rel=1e-3)
    assert "no-trained-people" in codes(untrained.problems)
    trained = judged(
        "ship", places=places, mitigation=SITES["ship"]["mitigation"] | {"training": True}
    )
    assert trained.places[0].percent_of_limit == pytest.approx(347.9 / 5, rel=1e-3)
    assert trained.ready_to_file


def test_a_small_weak_dish_is_told_of_the_kind():
    hint = "set kind to terminal"
    assert hint in judged("home-dish", kind=None, mitigation={}).verdict.reasons[0].message
    assert hint not in station().verdict.reasons[0].message


def test_an_unproven_duty_cycle_cannot_lower_the_printed_height():
    hot = {"feed_power": "400 W", "duty_cycle": "2%", "duty_cycle_basis": "The modem limits it."}
    assert reasons(judged("home-dish", hot)) == ["duty-cycle-window"]


@pytest.mark.parametrize(
    ("name", "watts"), [("home-dish", 0.2), ("store-dish", 0.5), ("airliner", 10)]
)
def test_the_printed_power_and_duty_cycle_need_no_measure(name, watts):
    # Neither figure depends on the pointing, and one elevation spares a table of mounting heights.
    present = {"feed_power": f"{watts} W", "min_elevation": 30, "max_elevation": 30}
    text = exhibit_text(judged(name, present))
    power = float(re.search(r"would be exceeded with ([\d.]+) W", text)[1])
    duty = float(re.search(r"duty cycle of ([\d.]+)% or less", text)[1])
    basis = {"duty_cycle_basis": "The modem limits it.", "longest_transmission": "1 ms"}
    for factor, is_harmless in ((1, True), (1.002, False)):
        for change in (
            {"feed_power": f"{factor * power} W"},
            {"duty_cycle": f"{factor * duty}%"} | basis,
        ):
            assert (not judged(name, present | change).verdict.has_hazard) == is_harmless


@pytest.mark.parametrize("seed", range(24))
def test_no_one_under_the_printed_height_is_over_the_limit(seed):
    drawn = Station(seed, sizes=(0.3, 0.75, 1.2), heat=(-0.3, 1.6), scan=[0, 0, 55][seed % 3])
    if seed % 4 == 0:
        drawn.low = drawn.keys["min_elevation"] = -12
    keys = {key: value for key, value in drawn.keys.items() if not key.endswith("_height")}
    site = {"name": "T", "kind": "ship", "antennas": [keys], "mitigation": MOUNTED}
    analysis = analyze(Site.model_validate(site))
    x = np.concatenate([np.linspace(0, 3 * drawn.d, 200), np.geomspace(3 * drawn.d, 3000, 500)])

    def worst(height, is_edge):
        drawn.height, drawn.edge = height, is_edge
        return drawn.on_person(x, 0, 2, points=3, pointings=120).max()

    for key, height in zip(
        ("center_height", "bottom_edge_height"), printed_heights(analysis), strict=True
    ):
        if height:
            assert worst(height, key != "center_height") <= 1
            assert worst(0.97 * height - 0.15, key != "center_height") > 1
            stated = site | {"antennas": [keys | {key: f"{height} m"}]}
            assert "mounted-too-low" not in reasons(analyze(Site.model_validate(stated)))


@pytest.mark.parametrize("seed", range(12))
def test_a_blanket_takes_its_worst_model_whatever_the_counts(seed):
    chance = random.Random(seed)
    models = [Station(100 * seed + n, sizes=(0.75, 1.2), heat=(-1, 0.7)).keys for n in range(3)]
    places = [{"name": "Window", "distance": "6 m", "height": f"{chance.uniform(2, 9)} m"}]

    def result(antennas):
        site = {"name": "B", "kind": ["terminal", "fixed"][seed % 2], "blanket": True}
        site["mitigation"] = {"restricted_access": True}  # so no mounting height is searched for
        analysis = analyze(Site.model_validate(site | {"antennas": antennas, "places": places}))
        figures = analysis.places[0].percent_of_limit, analysis.ground_safe_distance_m
        return (*figures, analysis.category), analysis.required_measures, reasons(analysis)

    once = result(models)
    assert result([each | {"count": chance.randint(2, 9000)} for each in models]) == once
    alone = [result([each])[0] for each in models]
    assert once[0] == tuple(map(max, zip(*alone, strict=True)))


@pytest.mark.parametrize(
    ("change", "code", "key"),
    [
        ({"no_transmit": ["0 to 200", "180 to 10"]}, "all-muted", "no_transmit"),
        ({"no_transmit": [{"azimuth": "0 to 360", "below": 60}]}, "all-muted", "no_transmit"),
        ({"no_transmit": [{"azimuth": "10 to 20", "above": 5}]}, "unknown-key", "no_transmit"),
        ({"no_transmit": [{"below": 5}]}, "missing-key", "no_transmit"),
        ({"max_scan": 50}, "conflicting-keys", "max_scan"),
        ({"min_elevation": -5}, "out-of-range", "min_elevation"),
    ],
)
def test_bad_input_names_its_place(tmp_path, change, code, key):
    site = SITES["home-dish"] | {"antennas": [SITES["home-dish"]["antennas"][0] | change]}
    [problem] = problems_in(write(tmp_path, "t.yaml", yaml.safe_dump(site)))
    assert (problem.severity, problem.code, problem.field) == ("error", code, f"antennas[0].{key}")


@pytest.mark.parametrize("suffix", ["yaml", "csv", "xlsx"])
@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_has_a_starter_that_declares_nothing(tmp_path, kind, suffix):
    path = write(tmp_path, f"new.{suffix}", starter(Path(f"new.{suffix}"), kind))
    [site] = load_sites(path)
    assert site.kind == kind
    assert codes(analyze(site).problems) == ["not-ready-to-file"]


def test_a_sheet_holds_the_new_keys(tmp_path):
    sheet = (
        "Name,Kind,Blanket,Diameter (m),Frequency,Gain,Feed Power (W),Min Elevation,"
        "No Transmit,Label\n"
        'S,Ship,yes,1,"13.75-14 GHz, 14.25-14.5 GHz",41,8,-15,150 to 210 below 60; 350 to 10,yes\n'
    )
    [site] = load_sites(write(tmp_path, "ships.csv", sheet))
    assert (site.kind, site.blanket, site.mitigation.label) == ("ship", True, True)
    assert list(map(str, site.antennas[0].no_transmit)) == ["150 to 210 below 60", "350 to 10"]
    assert [part.high_mhz for part in site.antennas[0].frequency.parts] == [14_000, 14_500]


def test_a_roof_that_holds_the_antenna_brings_it_within_reach():
    roof = {"name": "Roof", "tier": "occupational", "height": "11 m", "radius": "15 m"}
    site = {"areas": [roof], "mitigation": MOUNTED | {"training": True}}
    low, high = (judged("home-dish", {"center_height": each}, **site) for each in ("12 m", "14 m"))
    assert (reasons(low), reasons(high)) == (["mounted-too-low"], [])
    assert "within reach of a person in “Roof" in exhibit_text(low)


@pytest.mark.parametrize("text", ["±15", "(15)", "(15) deg", "(15°)"])
def test_an_elevation_with_no_clear_sign_is_refused(text):
    with pytest.raises(ValueError, match="positive or negative"):
        judged("ship", {"min_elevation": text})


def test_a_sector_may_span_the_bow_with_a_minus():
    [sector] = judged("ship", {"no_transmit": "-30 to 30 below -5"}).site.antennas[0].no_transmit
    assert str(sector) == "330 to 30 below -5"


def test_a_sheets_scan_is_read_or_withholds_the_claim(tmp_path):
    rows = "".join(
        f"{name},panel,0.5,14.25,35,0.1,{scan}\n" for name, scan in (("A", 75), ("B", 80))
    )
    headings = "Name,Type,Diameter (m),Frequency (GHz),Gain,Feed Power (W),Scan Angle\n"
    read, unread = map(analyze, load_sites(write(tmp_path, "panels.csv", headings + rows)))
    assert read.site.antennas[0].max_scan_deg == 75
    assert reasons(unread) == ["unread-cell"]
    assert "from 0 to 75" in unread.problems[0].message
