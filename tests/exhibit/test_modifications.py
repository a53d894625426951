"""A station with a previous version: what is compared, what is printed, and what is refused."""

import json
import math

import pytest
import yaml

from rfreport import SiteError, analyze, build, import_exhibit, load_sites
from rfreport.exhibit.sections.changed_inputs import input_label
from rfreport.exhibit.sections.writer import Writer
from rfreport.hazard.changes.inputs import NOT_COMPARED
from rfreport.sites.model import SECTIONS, Site, keys_of
from tests.helpers import (
    ALL_MEASURES,
    DISH,
    EXAMPLES,
    HOSTILE,
    RENDERER,
    codes,
    exhibit_text,
    pdf_pages,
    problems_in,
    run,
    section_text,
    station,
    table_rows,
    word_text,
    write,
)

MOUNTED = DISH | {"center_height": "4 m", "min_elevation": "20 deg", "feed_diameter": "9 cm"}
CHANGES = "Changes from the Previous Filing"


def site_file(folder, name, *antennas, **keys):
    data = {"name": "Uplink", "antennas": list(antennas), "mitigation": ALL_MEASURES} | keys
    return write(folder, name, yaml.safe_dump(data))


def modified(folder, before, after, earlier=None, **keys):
    site_file(folder, "_filed.yaml", *before, **(earlier or {}))
    return analyze(
        load_sites(site_file(folder, "new.yaml", *after, previous="_filed.yaml", **keys))[0]
    )


def test_a_larger_amplifier_is_shown_with_its_results():
    analysis = analyze(load_sites(EXAMPLES / "truck_modification.yaml")[0])
    rows, at_feed = table_rows(analysis), [watts * 10**-0.08 for watts in (125, 350)]
    assert rows["Amplifier power"] == ["125 W", "350 W"]
    surface = [4 * watts / (math.pi * 0.9**2) / 10 for watts in at_feed]
    assert rows["Main reflector surface (mW/cm²)"] == [f"{each:.2f}" for each in surface]
    far = [math.sqrt(watts * 10**4.66 / (4 * math.pi * 10)) for watts in at_feed]
    printed = rows["Compliance distance, general population"]
    assert [float(text.split()[0]) for text in printed] == pytest.approx(far, abs=0.1)
    assert rows["Highest exposure category"] == ["Category Four"] * 2
    assert "The changes increase RF exposure." in section_text(analysis, CHANGES)
    assert "application for modification" in section_text(analysis, "Summary")


def test_a_station_without_the_keys_says_nothing_of_them():
    text = exhibit_text(station())
    for words in (CHANGES, "modif", "Revision", "roposed", "Existing"):
        assert words not in text


@pytest.mark.parametrize(
    ("change", "site", "trend"),
    [
        ({"feed_power": "50 W"}, {}, "decreases"),
        ({"feed_power": "101 W"}, {}, "increases"),
        ({"count": 2}, {}, "increases"),
        ({"center_height": "2.5 m"}, {}, "increases"),
        ({"min_elevation": "5 deg"}, {}, "increases"),
        ({}, {"barrier": "4 m"}, "increases"),
        ({}, {"barrier": "30 m"}, "decreases"),
        ({}, {"other_sources": "30%"}, "increases"),
        ({"diameter": "3.8 m"}, {}, "mixed"),
        ({"feed_power": "20 dBW", "diameter": "240 cm"}, {}, "unchanged"),
    ],
)
def test_whether_exposure_increases(tmp_path, change, site, trend):
    barrier = {"barrier": "8 m"}
    changes = modified(tmp_path, [MOUNTED], [MOUNTED | change], barrier, **barrier | site).changes
    assert changes.exposure == trend
    assert {each.key for each in changes.inputs} == (
        set() if trend == "unchanged" else {*change, *site}
    )


def test_antennas_match_by_name_and_then_by_order(tmp_path):
    a, b, c = (
        DISH | {"name": n, "feed_power": f"{w} W"} for n, w in zip("ABC", (10, 20, 30), strict=True)
    )
    reordered = modified(tmp_path, [a, b, c], [c, a])
    assert reordered.changes.antennas == [(2, 0), (0, 1), (1, None)]
    assert "remove former Antenna 2 (B)" in section_text(reordered, CHANGES)
    assert reordered.changes.exposure == "decreases"
    renamed = modified(tmp_path, [a, b], [b, a | {"name": "D"}, c]).changes
    assert (renamed.antennas, renamed.added_antennas) == ([(1, 0), (0, 1), (None, 2)], [2])


def test_a_proposed_antenna_is_marked_and_the_summary_gives_both_exposures(tmp_path):
    old = MOUNTED | {"east": "0 m", "north": "0 m"}
    new = old | {"east": "8 m", "feed_power": "300 W", "status": "proposed"}
    fence = {"areas": [{"name": "Yard", "tier": "occupational", "radius": "25 m"}]}
    analysis = modified(tmp_path, [old], [new, old], fence, **fence)
    assert analysis.changes.added_antennas == [0]
    rows, label = table_rows(analysis), "Maximum power density in publicly accessible areas"
    alone = table_rows(analyze(load_sites(site_file(tmp_path, "old.yaml", old, **fence))[0]))[label]
    assert rows[f"{label}, without the proposed antenna"] == alone != rows[label]
    assert rows["Status"] == ["Proposed", "Existing"]
    assert RENDERER.html(analysis).count("A1 (proposed)") == 2  # on the plan, and in its table


def test_without_heights_the_summary_compares_distances():
    antennas = [DISH, DISH | {"status": "proposed"}]
    rows = table_rows(analyze(Site.model_validate({"name": "Pair", "antennas": antennas})))
    label = "General population compliance distance if main beams overlap"
    both, one = (
        float(rows[label + end][0].split()[0]) for end in ("", ", without the proposed antenna")
    )
    assert both == pytest.approx(one * math.sqrt(2), rel=0.01)


def test_an_amendment_corrects_the_three_figures_of_the_reference_station(tmp_path):
    filed = (EXAMPLES / "pssi_c27.yaml").read_text("utf-8")
    write(tmp_path, "_filed.yaml", filed)
    analysis = analyze(load_sites(write(tmp_path, "new.yaml", filed + "previous: _filed.yaml"))[0])
    rows = table_rows(analysis)
    assert rows["Power at the antenna flange"] == ["595.799 W", "638.4 W"]
    assert rows["Far-field power density"] == [
        "1.7354 mW/cm²",
        "2.762 mW/cm² from the stated efficiency (governing); 1.440 mW/cm² from the stated gain",
    ]
    assert rows["Near-field power density"] == ["13.608 mW/cm²", "6.448 mW/cm²"]
    assert len(analysis.changes.previous.corrections) == 4  # the transition repeats the near field
    assert "are the same as in the previous filing" in section_text(analysis, CHANGES)


OLD_EXHIBIT = """Radiation Hazard Study
Antenna diameter: 2.4 m
Frequency: 14250 MHz
Antenna gain: 49.2 dBi
Power at the feed: 100 W
Power density at the main reflector surface: 7.1 mW/cm2
"""


def test_an_old_exhibit_is_compared_only_in_what_it_states(tmp_path):
    write(tmp_path, "old.txt", OLD_EXHIBIT)
    antenna = MOUNTED | {"gain": "49.2 dBi", "efficiency": None, "feed_power": "200 W"}
    analysis = analyze(load_sites(site_file(tmp_path, "new.yaml", antenna, previous="old.txt"))[0])
    assert [each.key for each in analysis.changes.inputs] == ["feed_power"]
    assert table_rows(analysis)["Power density at the antenna surface"] == [
        "7.1 mW/cm²",
        "8.842 mW/cm²",
    ]
    assert "covers the parameters stated in the previous exhibit" in section_text(analysis, CHANGES)


@pytest.mark.parametrize("suffix", ["pdf", "docx"])
def test_our_own_exhibit_is_a_whole_previous_version_and_is_never_overwritten(tmp_path, suffix):
    build(site_file(tmp_path, "uplink.yaml", MOUNTED, barrier="8 m"), tmp_path / "out")
    filed = (tmp_path / f"out/uplink.{suffix}").read_bytes()
    path = site_file(
        tmp_path, "uplink.yaml", MOUNTED, barrier="9 m", previous=f"out/uplink.{suffix}"
    )
    changes = analyze(load_sites(path)[0]).changes
    assert [(c.field, c.before, c.after) for c in changes.inputs] == [("barrier", 8, 9)]
    assert not changes.previous.corrections
    [outcome] = build(path, tmp_path / "out", force=True).outcomes
    assert "previous-overwritten" in codes(outcome.problems)
    assert (tmp_path / f"out/uplink.{suffix}").read_bytes() == filed


@pytest.mark.parametrize(
    ("name", "content", "code", "words"),
    [
        ("gone.yaml", None, "previous-missing", "was not found"),
        ("new.yaml", None, "previous-unusable", "station's own file"),
        (
            "_old.yaml",
            "name: Uplink\nantennas: [{diameter: 2 m}]",
            "previous-unusable",
            "_old.yaml:2",
        ),
        (
            "_old.yaml",
            "name: A\nantennas: []\n---\nname: B\nantennas: []",
            "previous-unusable",
            "2 stations",
        ),
        (
            "old.txt",
            OLD_EXHIBIT.replace("Power at the feed: 100 W", ""),
            "previous-incomplete",
            "import",
        ),
    ],
)
def test_a_missing_or_incomplete_previous_version_stops_the_station(
    tmp_path, name, content, code, words
):
    if content:
        write(tmp_path, name, content)
    [problem] = problems_in(site_file(tmp_path, "new.yaml", DISH, previous=name))
    assert (problem.severity, problem.code, problem.field) == ("error", code, "previous")
    assert words in problem.message


def test_a_site_made_by_a_program_is_refused_too(tmp_path):
    with pytest.raises(SiteError, match="was not found"):
        station({"previous": str(tmp_path / "gone.yaml")})


def test_a_change_to_the_previous_version_makes_the_exhibit_out_of_date(tmp_path):
    def statuses():
        return [
            each.status
            for each in build(tmp_path / "new.yaml", tmp_path / "out", formats=["html"]).outcomes
        ]

    modified(tmp_path, [DISH | {"feed_power": "50 W"}], [DISH])
    assert (statuses(), statuses()) == (["built"], ["unchanged"])
    site_file(tmp_path, "_filed.yaml", DISH | {"feed_power": "60 W"})
    assert statuses() == ["built"]
    assert [path.name for path in (tmp_path / "out").glob("*.html")] == ["new.html"]


def test_the_revision_is_on_every_page_and_the_purpose_stays_text():
    analysis = station({"revision": "2", "purpose": HOSTILE})
    assert all("Revision 2" in page for page in pdf_pages(RENDERER.render(analysis, "pdf")))
    assert "Revision 2" in word_text(RENDERER.render(analysis, "docx"), "word/footer1.xml")
    summary = section_text(analysis, "Summary")
    assert summary.startswith(HOSTILE)
    assert "This exhibit evaluates" not in summary
    assert "Analysis, Amendment 1" in exhibit_text(station({"revision": "Amendment 1"}))


def test_the_exhibit_stores_no_path_and_its_import_says_what_is_left_out(tmp_path):
    analysis = modified(tmp_path, [DISH | {"feed_power": "50 W"}], [DISH])
    imported = import_exhibit(write(tmp_path, "new.pdf", RENDERER.render(analysis, "pdf")))
    assert "_filed" not in imported.yaml
    assert [p.field for p in imported.problems if "previous version" in p.message] == ["previous"]
    assert imported.load_result.site.antennas[0].feed_power_w == 100


def test_check_prints_the_changes_and_gives_them_as_json(tmp_path):
    modified(tmp_path, [DISH | {"feed_power": "50 W"}], [DISH])
    text = " ".join(run("check", tmp_path).stdout.split())
    assert "Exposure increases. Input Previous Now antennas[0].feed_power 50 W 100 W" in text
    [site] = json.loads(run("check", "--json", tmp_path).stdout)["sites"]
    assert site["changes"]["inputs"] == [
        {"field": "antennas[0].feed_power", "before": "50 W", "after": "100 W"}
    ]
    surface = next(each for each in site["changes"]["results"] if each["quantity"] == "surface")
    assert (surface["before"], surface["after"]) == pytest.approx((4.421, 8.842), rel=1e-3)


def test_an_older_sheets_own_columns_do_not_become_these_keys(tmp_path):
    headings = "Name,Diameter,Frequency,Efficiency,Feed Power,Status,Purpose,Previous\n"
    [site] = load_sites(
        write(tmp_path, "fleet.csv", headings + "A,2.4 m,14 GHz,60%,9 W,Active,Backhaul,E990001\n")
    )
    assert (site.antennas[0].status, site.purpose, site.previous) == (None, None, None)


def _compared_keys(model=Site, section="station"):
    for key in keys_of(model).keys() - NOT_COMPARED:
        inner = SECTIONS.get(model, {}).get(key)
        yield from _compared_keys(inner, key) if inner else [(section, key)]


def test_every_key_that_can_change_has_a_label():
    w = Writer(station(), RENDERER.templates.statements)
    assert all(input_label(w, section, key) for section, key in _compared_keys())


@pytest.mark.parametrize("name", sorted(path.name for path in EXAMPLES.glob("*.yaml")))
def test_every_example_can_follow_and_precede_a_plain_dish(tmp_path, name):
    plain = site_file(tmp_path, "plain.yaml", MOUNTED)
    for later, earlier in ((EXAMPLES / name, plain), (plain, EXAMPLES / name)):
        analysis = analyze(load_sites(later)[0].model_copy(update={"previous": str(earlier)}))
        text = section_text(analysis, CHANGES)
        assert "lists every parameter that differs" in text
        assert not any(mark in text for mark in ("{", "['", "[omitted]", "_"))


C_BAND, KU_BAND = (
    {"frequency": "6 GHz", "efficiency": "0.65"},
    {"frequency": "14 GHz", "efficiency": "0.65"},
)
BARE = {"diameter": "2.4 m", "feed_power": "100 W"}
POINT = {"name": "Yard", "distance": "40 m"}


@pytest.mark.parametrize(
    ("before", "after", "trend", "fields"),
    [
        (C_BAND, {"bands": [C_BAND, KU_BAND]}, "increases", ["antennas[0].bands[1]"]),
        ({"bands": [C_BAND, KU_BAND]}, C_BAND, "decreases", ["antennas[0].bands[1]"]),
        ({"bands": [C_BAND, KU_BAND]}, {"bands": [KU_BAND, C_BAND]}, "unchanged", []),
        (KU_BAND, KU_BAND | {"feed_power": None, "amplifier_power": "100 W"}, "unchanged", []),
        (
            KU_BAND | {"subreflector_diameter": "40 cm"},
            KU_BAND | {"feed_diameter": "6 cm"},
            "increases",
            ["antennas[0].subreflector_diameter", "antennas[0].feed_diameter"],
        ),
    ],
)
def test_bands_and_regions_that_come_or_go(tmp_path, before, after, trend, fields):
    analysis = modified(tmp_path, [BARE | before], [BARE | after])
    assert (analysis.changes.exposure, [c.field for c in analysis.changes.inputs]) == (
        trend,
        fields,
    )
    assert section_text(analysis, CHANGES)


def test_a_point_that_changes_its_limit_is_compared_against_the_present_one(tmp_path):
    now = [POINT | {"tier": "occupational"}]
    assert (
        modified(tmp_path, [MOUNTED], [MOUNTED], {"places": [POINT]}, places=now).changes.exposure
        == "unchanged"
    )
    now[0]["distance"] = "20 m"
    assert (
        modified(tmp_path, [MOUNTED], [MOUNTED], {"places": [POINT]}, places=now).changes.exposure
        == "increases"
    )


def test_more_antennas_than_an_old_exhibit_had_is_listed(tmp_path):
    write(tmp_path, "old.txt", OLD_EXHIBIT)
    antenna = DISH | {"gain": "49.2 dBi", "efficiency": None, "count": 3}
    analysis = analyze(load_sites(site_file(tmp_path, "new.yaml", antenna, previous="old.txt"))[0])
    assert table_rows(analysis)["Quantity"] == ["1", "3"]


def test_a_status_that_contradicts_the_previous_version_draws_a_warning(tmp_path):
    a, b = DISH | {"name": "A"}, DISH | {"name": "B", "feed_power": "9 W"}
    wrong = modified(tmp_path, [a], [a | {"status": "proposed"}, b])
    assert codes(wrong.problems).count("status-contradicts-previous") == 2
    right = modified(tmp_path, [a], [a, b | {"status": "proposed"}])
    assert "status-contradicts-previous" not in codes(right.problems)


def test_an_unfinished_import_is_not_said_to_have_had_no_mitigation(tmp_path):
    imported = import_exhibit(write(tmp_path, "old.txt", OLD_EXHIBIT))
    write(tmp_path, "_old.yaml", imported.yaml)
    antenna = DISH | {"gain": "49.2 dBi", "efficiency": None, "count": 3}

    def changed(previous):
        path = site_file(tmp_path, "new.yaml", antenna, previous=previous)
        return [each.field for each in analyze(load_sites(path)[0]).changes.inputs]

    assert changed("_old.yaml") == changed("old.txt") != []


@pytest.mark.parametrize(("date", "advised"), [("May 1, 2019", True), ("May 1, 2026", False)])
def test_a_modification_that_keeps_the_old_date_gets_advice(tmp_path, date, advised):
    site_file(tmp_path, "_old.yaml", DISH, date="May 1, 2019")
    path = site_file(tmp_path, "new.yaml", DISH, date=date, previous="_old.yaml")
    assert ("same-date-as-previous" in codes(analyze(load_sites(path)[0]).advice)) == advised
