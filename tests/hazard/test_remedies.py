"""Remedies are data, with one wording for the terminal, the app and the exhibit."""

import pytest

from rfreport import analyze, load_sites
from rfreport.app.fixes import shown_problem
from rfreport.app.form import with_values
from rfreport.app.store.draft import Draft
from tests.helpers import MEASURES, write

DISH = "diameter: 2.4 m, frequency: 14.25 GHz, gain: 49.2 dBi, center_height: 3 m"
ROOF = "{name: Roof, distance: 40 m, bearing: 180, floor_height: 10 m}"


def site_text(*powers):
    antennas = ", ".join(f"{{{DISH}, {power}}}" for power in powers)
    measures = ", ".join(f"{key}: true" for key in MEASURES)
    return f"name: A\nantennas: [{antennas}]\nplaces: [{ROOF}]\nmitigation: {{{measures}}}\n"


def analyzed(tmp_path, text):
    return analyze(load_sites(write(tmp_path, "a.yaml", text))[0])


@pytest.mark.parametrize(
    ("power", "words"),
    [
        ("feed_power: 100 W", "Reduce the power at the feed to"),
        ("amplifier_power: 200 W, line_loss: 3 dB", "Reduce the amplifier power to"),
        ("eirp: 69 dBW", "Reduce the EIRP to"),
    ],
)
def test_only_the_terminal_names_the_key_of_the_power_that_was_given(tmp_path, power, words):
    analysis = analyzed(tmp_path, site_text(power))
    [advice] = analysis.remedy_advice()
    key = power.partition(":")[0]
    assert analysis.remedies[0].sentence.startswith(words) and f"({key})" in advice.message
    assert [each.sentence for each in analysis.remedies if "_" in each.sentence] == []


def test_a_power_at_which_no_link_closes_is_not_offered(tmp_path):
    analysis = analyzed(tmp_path, site_text("feed_power: 5000 W"))
    assert analysis.places[0].percent_of_limit > 10_000
    assert [each.code for each in analysis.remedies][:1] == ["raise-min-elevation"]


def test_each_remedy_has_a_button_that_achieves_compliance(tmp_path):
    text = site_text(
        "feed_power: 100 W, east: 0 m, north: 0 m", "eirp: 50 dBW, east: 5 m, north: 0 m"
    )
    text += "digits: 3\n"
    analysis = analyzed(tmp_path, text)
    [problem] = analysis.remedy_advice()
    assert [each.code for each in analysis.remedies] == [
        "reduce-power",
        "reduce-all-power",
        "raise-min-elevation",
        "lower-max-elevation",
        "inhibit-transmission",
    ]
    fixes = shown_problem(problem, analysis, 2).fixes
    assert [f"{fix.label}." for fix in fixes] == [each.sentence for each in analysis.remedies]
    assert f"of Antenna 1 to {fixes[0].values['antennas[0].feed_power']}" in fixes[0].label
    for fix in fixes:
        changed = with_values(Draft(tmp_path / "a.yaml", text), fix.values).text
        assert analyzed(tmp_path, changed).ready_to_file, fix.label
