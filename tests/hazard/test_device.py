"""A mobile device: its required separation, its label and its exhibit."""

import json
import math

import pytest

from rfreport import Site, SiteError, analyze, build, load_sites
from rfreport.app.fixes import shown_problem
from rfreport.audit import import_exhibit
from tests.app.test_form import fields_of
from tests.helpers import (
    EXAMPLES,
    RENDERER,
    SITE_FILE,
    codes,
    exhibit_text,
    html_text,
    problems_in,
    run,
    write,
)

ANTENNA = {"type": "compact", "frequency": "1640 MHz", "gain": "12 dBi", "feed_power": "3 W"}
TRACKER = {"gain": "3 dBi", "feed_power": "0.2 W"}
BURSTS = {"duty_cycle": "2%", "duty_cycle_basis": "The modem sends one burst in each frame."}
# Equation 7 of OET Bulletin 65, solved for the distance at 10 W/m².
REQUIRED_M = math.sqrt(2.56 * 3 * 10**1.2 / (4 * math.pi * 10))


def device(*antennas, label=True, **keys):
    given = {"name": "Terminal", "kind": "device", "mitigation": {"label": label}}
    listed = [ANTENNA | each for each in antennas or [{}]]
    return analyze(Site.model_validate(given | {"antennas": listed} | keys))


@pytest.mark.parametrize(
    ("separation", "reasons"),
    [
        (None, []),
        ("1 m", []),
        ("0.985 m", []),
        ("0.984 m", ["separation-too-short"]),
        ("0.5 m", ["separation-too-short"]),
        ("20 cm", ["separation-too-short"]),
        ("5 cm", ["portable-use"]),
        ("0 m", ["portable-use"]),
    ],
)
def test_the_separation_is_assessed(separation, reasons):
    analysis = device(separation=separation)
    assert analysis.separation.required_m == pytest.approx(REQUIRED_M, rel=1e-4)
    assert codes(analysis.verdict.reasons) == codes(analysis.problems) == reasons
    assert ("complies" in exhibit_text(analysis)) == (not reasons)


def test_a_label_is_required_only_beyond_20_cm():
    assert device(label=False).missing_measures == ("label",)
    assert codes(device(label=False).verdict.reasons) == ["not-ready-to-file"]
    for separation in (None, "20 cm"):
        tracker = device(TRACKER, label=False, separation=separation)
        assert (tracker.ready_to_file, tracker.separation.required_m) == (True, 0.2)
    assert codes(device(TRACKER, separation="19 cm").verdict.reasons) == ["portable-use"]


def test_a_weak_yagi_needs_no_label_for_its_boom():
    helix = {"type": "yagi", "length": "0.6 m", "feed_power": "0.01 W"}
    assert device(helix, label=False).ready_to_file


@pytest.mark.parametrize(
    ("antennas", "keys", "factor"),
    [
        ([{}, {}], {}, 2),
        ([{"count": 3}], {}, 3),
        ([{"positions": "0 m, 0 m; 50 m, 0 m"}], {}, 2),
        ([{}, TRACKER], {"blanket": True}, 1),
        ([{}], {"other_sources": "50%"}, 2),
    ],
)
def test_every_source_counts(antennas, keys, factor):
    required = device(*antennas, **keys).separation.required_m
    assert required == pytest.approx(REQUIRED_M * math.sqrt(factor), rel=1e-3)


def test_a_panel_is_assessed_along_its_beam():
    panel = {"type": "panel", "width": "30 cm", "height": "30 cm", "feed_power": "5 W"}
    far_field_m = math.sqrt(5 * 10**1.2 / (4 * math.pi * 10))
    assert device(panel).separation.required_m >= far_field_m * (1 - 1e-9)


def test_a_duty_cycle_that_shortens_the_separation_is_questioned():
    for duty in (BURSTS, BURSTS | {"duty_cycle": "50%"}):
        assert codes(device(duty).verdict.reasons) == ["duty-cycle-window"]
    assert device(BURSTS, separation="1 m").ready_to_file
    assert not device(BURSTS, separation="1 m", label=False).ready_to_file
    assert device(BURSTS | {"longest_transmission": "40 ms"}, label=False).ready_to_file


def test_a_height_is_not_credited_and_a_place_is_refused():
    raised = device({"center_height": "10 m"}, separation="0.5 m")
    assert codes(raised.problems) == ["unused-key", "separation-too-short"]
    for keys in ({"barrier": "0 m"}, {"places": [{"name": "User", "distance": "0.3 m"}]}):
        with pytest.raises(SiteError, match="no fixed surroundings"):
            device(**keys)


def test_no_other_measure_counts_and_no_other_kind_has_a_separation():
    trained = device(mitigation={"label": True, "training": True})
    assert (trained.site.tiers, codes(trained.problems)) == (
        ("general",),
        ["measure-of-another-kind"],
    )
    installed = device(kind="terminal", separation="1 m")
    assert installed.separation is None and "unused-key" in codes(installed.problems)


@pytest.mark.parametrize("layout", ["full", "brief"])
@pytest.mark.parametrize(
    "antenna", [{}, TRACKER, {"type": "panel", "width": "30 cm", "height": "30 cm"}]
)
def test_the_exhibit_describes_a_carried_device(antenna, layout):
    text = exhibit_text(device(antenna, layout=layout))
    assert "47 CFR 2.1091(b)" in text and "user manual" in text
    untrue = ("install", "mounting", "fence", "barrier", "authorized", "ground level")
    assert [word for word in untrue if word in text.lower()] == []


def test_the_exhibit_works_the_power_density_at_the_stated_separation():
    text = exhibit_text(device(separation="2 m"))
    assert text.count("0.2422 mW/cm²") == 2  # 2.56 × 3 × 15.85 / (4π × 2²) W/m²


@pytest.mark.parametrize(("separation", "printed"), [("2 m", "2 m"), ("0.5 m", "0.99 m")])
def test_the_label_never_gives_less_than_the_required_separation(separation, printed):
    label = html_text(RENDERER.html(device(separation=separation), True))
    assert f"Keep everyone at least {printed} (" in label


def test_a_starter_of_each_type_has_the_required_separation_in_its_json(tmp_path):
    for name in ("new.yaml", "new.csv"):
        run("new", tmp_path / name, "--kind", "device")
        [site] = json.loads(run("check", tmp_path / name, "--json").stdout)["sites"]
        assert site["required_separation_m"] == pytest.approx(REQUIRED_M, rel=1e-4)
        assert [problem["code"] for problem in site["problems"]] == ["not-ready-to-file"]


def test_a_sheet_gives_the_separation_and_never_loses_it(tmp_path):
    rows = "Name,Kind,Type,Frequency,Gain,Feed Power,Label,Separation (cm)\n" + "".join(
        f"T{n},device,compact,1640 MHz,12 dBi,3 W,yes,{cell}\n"
        for n, cell in enumerate(("100", "50", "5 cn"))
    )
    sites = load_sites(write(tmp_path, "fleet.csv", rows))
    found = [codes(analyze(site).verdict.reasons) for site in sites]
    assert found == [[], ["separation-too-short"], ["unread-cell"]]


def test_the_separation_comes_back_from_an_exhibit(tmp_path):
    build(EXAMPLES / "l_band_data_terminal.yaml", tmp_path, formats=["docx"])
    site = import_exhibit(tmp_path / "l_band_data_terminal.docx").load_result.site
    assert (site.kind, site.separation_m) == ("device", 1)


def test_the_app_asks_for_a_separation_and_offers_one_that_is_enough():
    paths = {field.path for field in fields_of("kind: device\nantennas: [{type: compact}]")}
    assert "separation" in paths
    assert not paths & {"barrier", "antennas[0].center_height", "mitigation.training"}
    short = device(separation="0.5 m")
    [fix] = shown_problem(short.problems[0], short, 1).fixes
    assert device(**fix.values).ready_to_file


def test_a_device_just_over_the_limit_at_20_cm_needs_its_label():
    slightly = device({"feed_power": "0.15 W"}, label=False)  # 121% of the limit there
    assert slightly.separation.required_m == pytest.approx(REQUIRED_M * math.sqrt(0.05), rel=1e-4)
    assert slightly.missing_measures == ("label",)


def test_a_duty_cycle_that_changes_nothing_is_not_questioned():
    assert device(TRACKER | BURSTS, label=False).ready_to_file


def test_a_basis_without_a_duty_cycle_is_not_dropped_in_silence(tmp_path):
    path = write(tmp_path, "a.yaml", SITE_FILE + "    duty_cycle_basis: The modem limits it.\n")
    found = [(p.code, p.field) for p in problems_in(path)]
    assert ("unused-key", "antennas[0].duty_cycle_basis") in found
