"""A confirmation covers one code, for one field, while that field has one value."""

import re

import pytest

from rfreport import Site, analyze, load_sites
from rfreport.app.fixes import listed_confirmations, shown_problem
from rfreport.app.store.confirmations import after_removal
from rfreport.app.store.draft import Draft
from tests.helpers import ALL_MEASURES, codes, exhibit_text, run, write

DISH = {
    "diameter": "2.4 m",
    "frequency": "14.25 GHz",
    "gain": "49.2 dBi",
    "feed_power": "100 W",
    "center_height": "3 m",
}
RECEIVING = {"frequency": "12.2 GHz", "gain": "47.8 dBi"}
C_BAND = {"frequency": "3.95 GHz", "gain": "38 dBi"}
FIRST = "receive-band at antennas[0].frequency = 12200 MHz"


def site(*antennas, **keys):
    given = {"name": "Test", "antennas": [DISH | each for each in antennas or [{}]]}
    return analyze(Site.model_validate(given | {"mitigation": ALL_MEASURES} | keys))


def open_items(analysis):
    return [(reason.code, reason.field) for reason in analysis.verdict.reasons]


def confirm_in_app(analysis):
    problem = next(p for p in analysis.problems if p.code == analysis.verdict.reasons[0].code)
    return shown_problem(problem, analysis, len(analysis.antennas)).fixes[0].values["confirmed"]


def test_a_confirmation_does_not_cover_another_antenna():
    confirmed = confirm_in_app(site(RECEIVING, {}))
    assert confirmed == FIRST
    assert site(RECEIVING, {}, confirmed=confirmed).ready_to_file
    for second in (C_BAND, RECEIVING):
        changed = site(RECEIVING, second, confirmed=confirmed)
        assert open_items(changed) == [("receive-band", "antennas[1].frequency")]


@pytest.mark.parametrize("change", [{"gain": "41.9 dBi"}, {"diameter": "3 m"}])
def test_a_confirmation_does_not_cover_a_changed_value(change):
    low = {"gain": "44.9 dBi"}
    confirmed = confirm_in_app(site(low))
    assert confirmed == "implausible-efficiency at antennas[0].gain = 44.9 dBi (24%)"
    assert site(low, confirmed=confirmed).ready_to_file
    changed = site(low | change, confirmed=confirmed)
    assert open_items(changed) == [("implausible-efficiency", "antennas[0].gain")]
    assert "unused-confirmation" in codes(changed.advice)
    again = site(low | change, confirmed=confirm_in_app(changed))
    assert (again.ready_to_file, len(again.site.confirmed)) == (True, 1)


def test_the_same_value_in_another_unit_stays_confirmed():
    analysis = site(RECEIVING | {"frequency": "12200 MHz"}, confirmed=FIRST)
    assert analysis.ready_to_file
    assert "has confirmed that it is correct" in exhibit_text(analysis)


def test_a_bare_code_covers_every_antenna():
    analysis = site(RECEIVING, C_BAND, confirmed="Receive band")
    assert (analysis.ready_to_file, analysis.site.confirmed) == (True, ("receive-band",))


def test_the_end_of_a_long_sentence_is_covered_too():
    def saying(end, **keys):
        sentence = f'A second gate is planned; the "north" one, #2: locked at all times {end}'
        return site(mitigation=ALL_MEASURES | {"restricted_access": sentence}, **keys)

    confirmed = confirm_in_app(saying("by day"))
    assert saying("by day", confirmed=confirmed).ready_to_file
    assert not saying("by night", confirmed=confirmed).ready_to_file


def test_what_check_says_to_write_confirms_the_item(tmp_path):
    text = (
        "name: Test\nantennas: [{type: panel, diameter: 1.2 m, frequency: 11.7-12.2 GHz,"
        " efficiency: 0.6, feed_power: 1 W}]\nmitigation: {other: 'Signs: planned, for #2'}\n"
    )
    path = write(tmp_path, "site.yaml", text)
    entries = re.findall(r'adding (".*?") under confirmed', run("check", path).stderr)
    assert len(entries) == 2
    write(tmp_path, "site.yaml", f"{text}confirmed: [{', '.join(entries)}]\n")
    assert run("check", "--strict", path).returncode == 0


def test_each_row_of_a_sheet_can_confirm_its_own_antenna(tmp_path):
    rows = (
        "name,antenna,type,diameter,frequency,efficiency,feed_power,confirmed\n"
        f"Hub,A,panel,1.2 m,12.2 GHz,0.6,0.1 W,{FIRST}\n"
        "Hub,B,panel,1.2 m,4 GHz,0.6,0.1 W,receive-band at antennas[1].frequency = 4000 MHz\n"
        "Hub,C,panel,1.2 m,4 GHz,0.6,0.1 W,\n"
    )
    (hub,) = load_sites(write(tmp_path, "fleet.csv", rows))
    assert open_items(analyze(hub)) == [("receive-band", "antennas[2].frequency")]


def test_the_app_lists_each_confirmation_and_takes_back_one():
    first, second = listed_confirmations(f"{FIRST}\nduty-cycle-window")
    assert first.label.endswith("(Antenna 1, Frequency: 12200 MHz)")
    assert (first.values, second.values) == (
        {"confirmed": "duty-cycle-window"},
        {"confirmed": FIRST},
    )


@pytest.mark.parametrize("style", ["\n  - {}", ' ["{}"]', " {}"])
@pytest.mark.parametrize(
    ("removed", "still_open"),
    [(0, ["antennas[1]"]), (1, ["antennas[0]", "antennas[1]"]), (2, ["antennas[0]"])],
)
def test_a_confirmation_stays_with_its_antenna_when_one_is_removed(
    tmp_path, style, removed, still_open
):
    antenna = (
        "  - {type: panel, diameter: 1 m, frequency: 12.2 GHz, gain: 41 dBi, feed_power: 0.1 W}\n"
    )
    second = style.format(FIRST.replace("[0]", "[1]"))
    draft = Draft(tmp_path / "a.yaml", f"name: Hub\nantennas:\n{antenna * 3}confirmed:{second}\n")
    text = after_removal(draft.without(("antennas", removed)), f"antennas[{removed}]").text
    (hub,) = load_sites(write(tmp_path, "a.yaml", text))
    assert [field.partition(".")[0] for _, field in open_items(analyze(hub))] == still_open
