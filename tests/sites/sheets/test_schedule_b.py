"""Form 312 Schedule B as filers write it, and the columns for bands and positions."""

import csv
from pathlib import Path

import pytest

from rfreport import analyze, import_exhibit, load_sites
from rfreport.audit.auditor import audit_paths
from rfreport.exhibit.legacy.coverage import newer_features
from tests.helpers import RENDERER, codes, exhibit_text, problems_in, station, write

SHEET = Path(__file__).with_name("schedule_b.csv")
FILED = {site.id or site.name: analyze(site) for site in load_sites(SHEET)}
HEADINGS, *ROWS = csv.reader(SHEET.read_text("utf-8").splitlines())
ROOFTOP, GATEWAY = ROWS[0], ROWS[3:6]


def sheet(folder, rows, more="", headings=HEADINGS):
    lines = [",".join(f'"{cell}"' for cell in row) for row in (headings, *rows)]
    return write(folder, "filed.csv", "\n".join(lines) + "\n" + more)


def with_cell(row, item, text):
    return [text if h.startswith(item) else cell for h, cell in zip(HEADINGS, row, strict=True)]


def analysis_of(path):
    [site] = load_sites(path)
    return analyze(site)


def review_items(analysis):
    return [each.code for each in analysis.verdict.reasons if each.code != "not-ready-to-file"]


@pytest.mark.parametrize(
    ("name", "items", "disclosures"),
    [
        ("Rooftop", [], ["its height above the roof is used", "Overall height above roof"]),
        ("North", [], ["210° W is the same meridian as 150° E", "29500–30000 MHz"]),
        (
            "Gateway",
            [],
            [
                "is the total for all bands",
                "76.4 dBW is 1.98 dB lower",
                "lower antenna edge is assumed to be at ground level",
            ],
        ),
        ("Node", ["power-eirp-mismatch"], ["0.73 dB higher than the specified power of 30 W"]),
        ("W Band", ["above-100-ghz"], ["47 CFR 1.1310 ends at 100 GHz"]),
    ],
)
def test_each_filed_site_has_an_exhibit_that_discloses_its_assumptions(name, items, disclosures):
    analysis = FILED[f"Example {name}"]
    assert review_items(analysis) == items
    text = exhibit_text(analysis)
    assert [each for each in disclosures if each not in text] == []


def test_the_filed_values_are_read_in_the_conservative_way():
    [rooftop], [node] = FILED["Example Rooftop"].antennas, FILED["Example Node"].antennas
    assert rooftop.ground.top_height_m == 4
    assert (node.ground.top_height_m, node.inputs.measured_from_roof) == (2.9, False)
    assert node.levels.feed_power_w == pytest.approx(10 ** ((68 - 52.5) / 10))
    gateway = FILED["Example Gateway"]
    assert [band.levels.feed_power_w for band in gateway.antennas] == [60, 60, 60]
    assert gateway.antennas[0].ground.mount.bottom_edge_m == 0
    # 24 antennas, each at the 16ηP/(πD²) of its most efficient band, in which η is 0.595.
    assert gateway.overlap.percent_of_limit.general == pytest.approx(24 * 562, rel=2e-3)
    limits = FILED["Example W Band"].antennas[0].levels.limits_mw_cm2
    assert (limits.general, limits.occupational) == (1, 5)


@pytest.mark.parametrize(
    ("excess_db", "found", "watts"),
    [
        (0.29, [], 10.69),
        (0.31, ["power-eirp-mismatch"], 10.74),
        (3, ["power-eirp-mismatch"], 19.95),
        (-0.29, [], 10),
        (-0.31, ["eirp-below-power"], 10),
        (-3, ["eirp-below-power"], 10),
    ],
)
def test_an_eirp_within_3_db_gives_the_higher_power(excess_db, found, watts):
    analysis = station(gain="43 dBi", feed_power="10 W", eirp=f"{53 + excess_db:.2f} dBW")
    assert [code for code in codes(analysis.problems) if "eirp" in code] == found
    assert analysis.antennas[0].levels.feed_power_w == pytest.approx(watts, rel=1e-3)
    assert ("eirp" in newer_features(analysis)) == bool(found)


@pytest.mark.parametrize("eirp", ["54.3", "48.2"])
def test_an_eirp_more_than_3_db_away_is_an_error(tmp_path, eirp):
    problems = problems_in(sheet(tmp_path, [with_cell(ROOFTOP, "E40", eirp)]))
    assert [p.field for p in problems if p.severity == "error"] == ["antennas[0].eirp"]


def test_rows_under_another_heading_or_with_different_totals_are_summed(tmp_path):
    rows = [with_cell(row, "E40", "") for row in GATEWAY]
    plain = ["Feed Power (W)" if each.startswith("E38") else each for each in HEADINGS]
    assert len(analysis_of(sheet(tmp_path, rows, headings=plain)).site.antennas) == 3
    for item, text in (("E38", "30"), ("E28", "GW-2")):
        entries = analysis_of(sheet(tmp_path, [*rows[:2], with_cell(rows[2], item, text)])).site
        assert [len(entry.bands) for entry in entries.antennas] == [2, 0]


def test_merged_rows_keep_the_worst_case_of_each(tmp_path):
    ka, _, e_band = GATEWAY
    [entry] = analysis_of(sheet(tmp_path, [ka, with_cell(e_band, "E57", "10"), ka])).site.antennas
    assert (entry.min_elevation_deg, len(entry.bands)) == (10, 2)
    # 72 dBW is 93 W in the Ka band, which the E band's EIRP would hide.
    for row in (with_cell(ka, "E40", "72"), with_cell(with_cell(ka, "E40", "70.1"), "E54", "101W")):
        analysis = analysis_of(sheet(tmp_path, [row, e_band]))
        assert len(analysis.site.antennas) == 2 and "rows-not-merged" in codes(analysis.problems)


def test_a_roof_is_found_from_the_buildings_height_too(tmp_path):
    [antenna] = analysis_of(sheet(tmp_path, [with_cell(ROOFTOP, "E39", "0")])).antennas
    assert antenna.ground.top_height_m == 4


def test_heights_above_the_ground_are_not_mixed_with_one_above_the_roof(tmp_path):
    balcony = "\nSite,Place,Distance (m),Floor Height (m)\nExample Rooftop,Balcony,40,13\n"
    roof = "\nSite,Area,Floor Height (m),Radius (m),Tier\nExample Rooftop,Roof,8,9,occupational\n"
    unlisted = analysis_of(sheet(tmp_path, [ROOFTOP], balcony))
    assert unlisted.antennas[0].ground.top_height_m == 12
    assert "unread-cell" in review_items(unlisted)
    assert "exposure on that roof has not been evaluated" in exhibit_text(unlisted)
    listed = analysis_of(sheet(tmp_path, [ROOFTOP], balcony + roof))
    assert listed.antennas[0].ground.top_height_m == 12
    assert "unread-cell" not in review_items(listed)


def test_a_space_that_groups_digits_is_no_range(tmp_path):
    path = write(tmp_path, "a.csv", "Name,Diameter (m),Frequency (MHz),Gain,Feed Power (W)\n")
    path.write_text(path.read_text() + "A,1.2,14 250,43,2\nB,1.2,14000 14500,43,2\n")
    bands = [site.antennas[0].frequency for site in load_sites(path)]
    assert [(each.low_mhz, each.high_mhz) for each in bands] == [(14250, 14250), (14000, 14500)]


def test_a_west_longitude_past_180_degrees_is_the_same_meridian():
    site = station({"latitude": "15 N", "longitude": "221W"})
    assert site.site.longitude_deg == 139 and "unsigned-longitude" not in codes(site.advice)
    for text in ("221E", "361W", "221"):
        with pytest.raises(ValueError, match="longitude"):
            station({"longitude": text})


COLUMNS = ["Name", "Diameter (m)", "Center Height (m)", "Bands", "Positions (m)"]


def test_a_row_can_list_bands_and_positions(tmp_path):
    bands = "27.5-30 GHz, 52.6 dBi, 20 W; 81-86 GHz, 45%, 10 W"
    path = sheet(tmp_path, [["A", "1.85", "2", bands, "-10,0; 10.5,0"]], headings=COLUMNS)
    [entry] = analysis_of(path).site.antennas
    assert entry.positions == ((-10, 0), (10.5, 0)) and entry.count == 2
    values = [(band.gain_dbi, band.efficiency, band.feed_power_w) for band in entry.bands]
    assert values == [(52.6, None, 20), (None, 0.45, 10)]


@pytest.mark.parametrize(
    ("bands", "positions", "items"),
    [
        ("Ku, Ka", "GSO", []),
        ("", "0, 0; 5, x", ["unread-cell"]),
        ("30 GHz 50 dBi", "", ["unread-cell"]),
    ],
)
def test_an_older_sheets_own_columns_are_ignored_unless_meant(tmp_path, bands, positions, items):
    headings = [*COLUMNS, "Frequency (GHz)", "Gain", "Feed Power (W)"]
    row = ["A", "1.2", "2", bands, positions, "14.25", "43", "2"]
    assert review_items(analysis_of(sheet(tmp_path, [row], headings=headings))) == items


def test_a_filed_multiband_site_comes_back_from_its_exhibit_and_passes_the_audit(tmp_path):
    for name in ("Example Gateway", "Example Rooftop"):
        exhibit = write(tmp_path, f"{name}.docx", RENDERER.render(FILED[name], "docx"))
        restored = analysis_of(write(tmp_path, "a.yaml", import_exhibit(exhibit).yaml))
        assert exhibit_text(restored) == exhibit_text(FILED[name])
        [audit] = audit_paths([exhibit])
        assert audit.passed
        assert all(audit.comparisons) and len(audit.comparisons) == len(restored.antennas)
        assert len(audit.data()["antennas"]) == 1


@pytest.mark.parametrize(
    ("heights", "top_m", "code"),
    [("23,20,23", 3, "height-above-roof"), ("20,20,0", 20, "unread-cell")],
)
def test_heights_that_disagree_never_lose_the_roof(tmp_path, heights, top_m, code):
    headings = (
        "Name,Diameter (m),Frequency (GHz),Gain,Feed Power (W),E35. Above Ground Level (meters),"
        "E37. Building Height Above Ground Level (meters),"
        "E39. Maximum Antenna Height Above Rooftop (meters)"
    )
    sheet = write(tmp_path, "b.csv", f"{headings}\nA,2.4,14.25,49.2,200,{heights}\n")
    analysis = analyze(load_sites(sheet)[0])
    assert analysis.site.antennas[0].top_height_m == top_m
    assert code in codes(analysis.problems)
