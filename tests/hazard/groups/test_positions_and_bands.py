"""Entries that stand for several antennas or several bands."""

import json
import re
from pathlib import Path

import pytest
import yaml

from rfreport import Site, analyze, load_sites
from rfreport.app.fixes import values_for
from rfreport.app.form import with_values
from rfreport.app.store.draft import Draft
from tests.hazard.shortcuts import findings_only
from tests.helpers import (
    claims_compliance,
    codes,
    exhibit_text,
    problems_in,
    run,
    table_rows,
    write,
)

CASES_FILE = Path(__file__).with_name("stations.yaml")
CASES = {case["name"]: case for case in yaml.safe_load_all(CASES_FILE.read_text("utf-8"))}
KA, E_BAND = CASES["two-bands-one-total"]["antennas"][0]["bands"]
OWN_POWERS = {"feed_power": None, "bands": [b | {"feed_power": "80 W"} for b in (KA, E_BAND)]}

pytestmark = pytest.mark.usefixtures("coarse_zones")


def changed(name, site=None, **antenna):
    """A case with these changes to its antenna. None removes a key."""
    keys = {k: v for k, v in (CASES[name]["antennas"][0] | antenna).items() if v is not None}
    return CASES[name] | {"antennas": [keys]} | (site or {})


def case(name, site=None, **antenna):
    return analyze(Site.model_validate(changed(name, site, **antenna)))


def reasons(analysis):
    return [reason.code for reason in analysis.verdict.reasons]


def test_antennas_on_one_point_withhold_the_finding_until_that_is_confirmed():
    stacked = case("eight-on-one-spot")
    assert reasons(stacked) == ["positions-unknown"]
    assert not claims_compliance(exhibit_text(stacked))
    confirmed = case("eight-on-one-spot", {"confirmed": ["positions-unknown"]})
    assert confirmed.ready_to_file
    assert "eight antennas were evaluated at a single position" in exhibit_text(confirmed)


def test_which_antennas_lack_positions():
    one = changed("eight-on-one-spot", count=None)["antennas"][0]
    placed = one | {"east": "1 m", "north": "0 m"}
    assert reasons(case("eight-on-one-spot", {"antennas": [one, one]})) == ["positions-unknown"]
    assert reasons(case("eight-on-one-spot", east="1 m", north="0 m")) == ["positions-unknown"]
    assert case("eight-on-one-spot", {"antennas": [placed, placed]}).ready_to_file
    assert case("eight-on-one-spot", {"blanket": True}).ready_to_file
    by_distance = {"areas": [], "places": [{"name": "Road", "distance": "30 m"}]}
    assert case("eight-on-one-spot", by_distance).ready_to_file
    by_bearing = {"areas": [], "places": [{"name": "Road", "distance": "30 m", "bearing": 90}]}
    assert reasons(case("eight-on-one-spot", by_bearing)) == ["positions-unknown"]
    assert case("two-bands-one-total", by_bearing).ready_to_file  # two bands are one antenna


def test_positions_give_the_result_of_separate_entries():
    listed = case("two-with-positions")
    one = changed("two-with-positions", positions=None)["antennas"][0]
    entries = [one | {"east": east, "north": "0 m"} for east in ("-10 m", "10 m")]
    separate = case("two-with-positions", {"antennas": entries})
    assert reasons(listed) == reasons(separate) == ["zone-crosses-fence"]
    assert listed.plan.outside.percent_of_limit == separate.plan.outside.percent_of_limit
    assert listed.plan.crossings == separate.plan.crossings
    assert listed.site.antennas[0].count == 2


@pytest.mark.parametrize("blanket", [False, True])
def test_bands_with_one_total_are_alternatives_and_with_their_own_powers_are_summed(blanket):
    shared = case("two-bands-one-total", {"blanket": blanket})
    summed = case("two-bands-one-total", {"blanket": blanket}, **OWN_POWERS)
    assert shared.ready_to_file and shared.overlap is None
    assert shared.places[0].percent_of_limit == pytest.approx(0.2829, rel=3e-4)
    assert summed.places[0].percent_of_limit == pytest.approx(0.5659, rel=3e-4)


def test_bands_that_each_comply_at_the_aperture_can_exceed_the_limit_there_together():
    # 4P/A is 0.8 mW/cm² in each band, and the two near fields come to 0.64 mW/cm².
    panel = {"type": "panel", "width": "1 m", "height": "1 m"}
    bands = [{"frequency": each, "efficiency": 0.4} for each in ("14.25 GHz", "29 GHz")]
    own = [band | {"feed_power": "2 W"} for band in bands]
    shared, summed = (
        analyze(Site.model_validate({"name": "Panel", "antennas": [panel | keys]}))
        for keys in ({"bands": bands, "feed_power": "2 W"}, {"bands": own})
    )
    assert (shared.category, shared.ready_to_file) == (1, True)
    assert (summed.category, summed.ready_to_file) == (2, False)
    in_total = exhibit_text(summed).partition("by region, all bands together")[2]
    assert re.search(r"surface ?1\.600\W*Exceeds limit ?Complies", in_total)


def test_the_bands_are_summed_on_a_radome_and_inside_it():
    # On the radome, 4P/A is 0.64 mW/cm² in each band.
    dish = {"diameter": "1 m", "feed_diameter": "5 cm", "radome_diameter": "1.3 m"}
    dish |= {"center_height": "2.3 m", "min_elevation": 60}
    bands = [{"frequency": each, "efficiency": 0.4} for each in ("14.25 GHz", "29 GHz")]
    own = [band | {"feed_power": "1.25 W"} for band in bands]
    shared, summed = (
        analyze(Site.model_validate({"name": "Ship", "kind": "ship", "antennas": [dish | keys]}))
        for keys in ({"bands": bands, "feed_power": "1.25 W"}, {"bands": own})
    )
    assert (shared.category, shared.ground_safe_distance_m) == (1, 0)
    # A head 0.3 m below the center touches the radome 0.577 m out.
    assert summed.category == 2 and summed.ground_safe_distance_m >= 0.576


def test_a_device_needs_the_separation_for_its_worst_band_or_for_their_sum():
    bands = [{"frequency": each, "gain": "12 dBi"} for each in ("1640 MHz", "2000 MHz")]
    own = [band | {"feed_power": "3 W"} for band in bands]
    for keys, meters in (({"bands": bands, "feed_power": "3 W"}, 0.984), ({"bands": own}, 1.392)):
        device = {"name": "Device", "kind": "device", "antennas": [{"type": "compact"} | keys]}
        found = analyze(Site.model_validate(device)).separation
        assert found.required_m == pytest.approx(meters, abs=1e-3)


@pytest.mark.parametrize(
    "keys", [{}, OWN_POWERS, {"eirp": "80.2 dBW"}], ids=["total", "own", "eirp"]
)
def test_each_remedy_that_the_app_applies_makes_the_site_comply(tmp_path, keys):
    tower = {"name": "Tower", "height": "30 m", "radius": "4 m", "east": "0 m", "north": "50 m"}
    site = {"areas": [tower], "places": []}
    values = changed("two-bands-one-total", site, positions="-3 m, 0; 3 m, 0", **keys)
    analysis = analyze(Site.model_validate(values))
    assert "building-over-limit" in reasons(analysis)
    assert len(analysis.remedies) >= 3
    for remedy in analysis.remedies:
        fix = values_for(remedy, analysis)
        draft = with_values(Draft(tmp_path / "a.yaml", yaml.dump(values)), fix)
        [site] = load_sites(write(tmp_path, "a.yaml", draft.text))
        with findings_only():
            assert analyze(site).ready_to_file, fix


def test_summed_bands_give_the_result_of_separate_entries_along_an_arc_and_indoors():
    office = {"name": "Office", "height": "20 m", "radius": "8 m", "east": "45 m", "north": "-20 m"}
    site = {"areas": [office], "latitude": "40 N", "longitude": "100 W"}
    keys = OWN_POWERS | {"satellite_arc": "40W to 140W", "min_elevation": None}
    together = case("two-bands-one-total", site, **keys)
    [dish] = changed("two-bands-one-total", **keys | {"bands": None})["antennas"]
    entries = [dish | band | {"east": "0 m", "north": "0 m"} for band in OWN_POWERS["bands"]]
    [found], [expected] = (
        each.plan.areas
        for each in (together, case("two-bands-one-total", site | {"antennas": entries}))
    )
    assert found.interior.percent_of_limit > 1000  # both near fields are over 550%
    for own, other in ((found, expected), (found.interior, expected.interior)):
        assert own.percent_of_limit == pytest.approx(other.percent_of_limit, rel=0.01)


def test_the_antennas_eirp_is_compared_with_the_band_of_highest_gain():
    # 80 W is 19.03 dBW, so the E band gives 79.93 dBW and the Ka band 71.63 dBW.
    assert case("two-bands-one-total", eirp="79.9 dBW").problems == ()
    higher = case("two-bands-one-total", eirp="81.93 dBW")
    assert [(r.code, r.field) for r in higher.verdict.reasons] == [
        ("power-eirp-mismatch", "antennas[0].eirp")
    ]
    powers = [band.levels.feed_power_w for band in higher.antennas]
    assert powers == pytest.approx([80 * 10**0.2] * 2, rel=1e-3)
    alone = case("two-bands-one-total", eirp="79.93 dBW", feed_power=None)
    assert [band.levels.feed_power_w for band in alone.antennas] == pytest.approx([80, 80], 1e-3)
    assert codes(alone.problems) == ["shared-eirp"]


@pytest.mark.parametrize(
    ("keys", "code", "field"),
    [
        ({"bands": OWN_POWERS["bands"]}, "conflicting-keys", "feed_power"),
        (
            OWN_POWERS | {"bands": [OWN_POWERS["bands"][0], KA]},
            "missing-key",
            "bands[1].feed_power",
        ),
        ({"feed_power": None}, "missing-key", "amplifier_power"),
        ({"frequency": "14 GHz"}, "conflicting-keys", "frequency"),
        ({"efficiency": 0.6}, "conflicting-keys", "efficiency"),
        ({"bands": [KA, {"frequency": "83 GHz"}]}, "missing-key", "bands[1].gain"),
        ({"bands": [KA, {"gain": "60 dBi"}]}, "missing-key", "bands[1].frequency"),
        ({"bands": [KA, E_BAND | {"gain": "70 dBi"}]}, "impossible-gain", "bands[1].gain"),
        ({"bands": [KA, E_BAND | {"diameter": "1 m"}]}, "unknown-key", "bands[1].diameter"),
        ({"bands": []}, "missing-key", "frequency"),
        ({"positions": [["0 m", "0 m"]], "count": 2}, "conflicting-keys", "count"),
        ({"positions": [["0 m", "0 m"]], "east": "1 m"}, "conflicting-keys", "east"),
        ({"positions": [["0 m"]]}, "bad-value", "positions"),
    ],
)
def test_a_faulty_entry_is_refused_at_its_own_field(tmp_path, keys, code, field):
    path = write(tmp_path, "a.yaml", yaml.dump(changed("two-bands-one-total", **keys)))
    errors = [(p.code, p.field) for p in problems_in(path) if p.severity == "error"]
    assert (code, f"antennas[0].{field}") in errors
    assert len(errors) == 1 or keys == {"bands": []}


def test_a_review_item_names_its_own_entry_and_band_once():
    receiving = {"frequency": "19 GHz", "gain": "49 dBi"}
    first = changed("two-with-positions")["antennas"][0]
    second = changed("two-bands-one-total", bands=[KA, receiving], positions="0, 5 m; 0, -5 m")
    analysis = case("two-with-positions", {"antennas": [first, *second["antennas"]], "areas": []})
    fields = [(reason.code, reason.field) for reason in analysis.verdict.reasons]
    assert fields == [("receive-band", "antennas[1].bands[1].frequency")]
    assert "Antennas 3 and 4 at 19 GHz: The frequency" in exhibit_text(analysis)


def test_the_json_has_one_antenna_for_each_entry(tmp_path):
    values = changed("two-bands-one-total", positions="0, 5 m; 0, -5 m; 9 m, 0")
    path = write(tmp_path, "a.yaml", yaml.dump(values))
    [site] = json.loads(run("check", "--json", path).stdout)["sites"]
    [entry] = site["antennas"]
    assert (entry["count"], len(entry["positions"]), entry["bands_share_power"]) == (3, 3, True)
    assert [band["frequency_mhz"] for band in entry["bands"]] == [28_750, 83_500]
    assert entry["safe_distance_m"] == entry["bands"][1]["safe_distance_m"]
    for place in site["places"]:
        counted = [share["percent_of_limit"] for share in place["shares"] if share["is_counted"]]
        assert len(counted) == 3 and sum(counted) == pytest.approx(place["own_percent"])


def test_the_exhibit_describes_the_antenna_once_with_a_column_for_each_band():
    analysis = case("two-bands-one-total")
    rows, text = table_rows(analysis), exhibit_text(analysis)
    assert rows["Parameter"] == ["27.5–30 GHz", "81–86 GHz"]
    assert rows["Antenna diameter"] == ["1.85 m (6.1 ft)"]
    assert rows["Power at the antenna flange"] == ["80 W"]
    assert rows["Maximum EIRP"] == ["71.63 dBW", "79.93 dBW"]
    assert "Each band is evaluated at that full power" in text
    summed = exhibit_text(case("two-bands-one-total", **OWN_POWERS))
    assert "has its own power" in summed and "that full power" not in summed
    for each in (text, summed):
        assert "Antenna 2" not in each and "all antennas" not in each.lower()
