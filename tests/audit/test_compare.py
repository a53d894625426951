from pathlib import Path

import pytest
import yaml

from rfreport import analyze, compare_filed, load_sites
from tests.helpers import ALL_MEASURES, EXAMPLES, RENDERER, codes, problems_in, station, write

FILINGS = {
    f["file_number"]: f
    for f in yaml.safe_load(Path(__file__).with_name("filings.yaml").read_text())
}


def site_file(folder, filing):
    antenna = filing["antenna"] | {"filed": filing.get("filed")}
    return write(
        folder,
        "a.yaml",
        yaml.safe_dump({"name": "A", "antennas": [antenna], "mitigation": ALL_MEASURES}),
    )


@pytest.mark.parametrize(
    "number", [number for number, filing in FILINGS.items() if "filed" in filing]
)
def test_on_real_filings_exactly_the_wrong_figures_are_flagged_with_their_causes(tmp_path, number):
    filing = FILINGS[number]
    analysis = analyze(load_sites(site_file(tmp_path, filing))[0])
    comparisons = compare_filed(analysis.antennas[0])
    flagged = {c.field: c.cause for c in comparisons if not c.agrees}
    assert {c.field for c in comparisons} == filing["filed"].keys()
    assert flagged.keys() == filing.get("wrong", {}).keys()
    assert all(filing["wrong"][field] in cause for field, cause in flagged.items())
    assert ("efficiency-gain-mismatch" in codes(analysis.problems)) == (
        number == "SES-MOD-20110214-00152"
    )


def test_the_filing_with_a_negative_power_is_an_error(tmp_path):
    assert codes(problems_in(site_file(tmp_path, FILINGS["SES-LIC-20130530-00459"]))) == [
        "power-not-positive"
    ]


def test_the_reference_exhibit_has_four_wrong_figures_and_one_known_cause():
    comparisons = compare_filed(analyze(load_sites(EXAMPLES / "pssi_c27.yaml")[0]).antennas[0])
    assert {c.field: (c.cause, c.understates) for c in comparisons if not c.agrees} == {
        "feed_power": ("a line loss of 1.0 dB in place of 0.7 dB", True),
        "far_field": (None, False),
        "near_field": (None, False),
        "transition": (None, False),
    }
    assert [c.field for c in comparisons if c.passed_old_limit_only] == ["far_field", "ground"]


def compared(**filed):
    """A 2.4 m dish with 100 W at the feed: surface 8.842, near field 5.747, Rnf 68.45 m."""
    analysis = station(feed_power=None, amplifier_power="150 W", line_loss="1.761 dB", filed=filed)
    return {c.field: c for c in compare_filed(analysis.antennas[0])}


@pytest.mark.parametrize(
    ("filed", "words"),
    [
        ({"surface": "4.421 mW/cm2"}, "2P/A in place of 4P/A"),
        ({"surface": "13.26 mW/cm2"}, "line loss left out"),
        ({"surface": "88.42 mW/cm2"}, "W/m² given as mW/cm²"),
        ({"surface": "27.78 mW/cm2"}, "π"),
        ({"near_field_extent": "224.6 m"}, "feet given as meters"),
        ({"near_field_extent": "684.5 m"}, "factor of ten"),
        ({"surface": "1.768 mW/cm2"}, "decibels"),
        ({"feed_power": "20.0 W"}, "decibels"),
        ({"feed_power": "70 W", "near_field": "4.023 mW/cm2"}, "filed feed power"),
    ],
)
def test_a_known_error_is_named(filed, words):
    assert words in compared(**filed)[list(filed)[-1]].cause


@pytest.mark.parametrize(
    "filed",
    [
        {"surface": "7.1 mW/cm2"},
        {"feed_power": "91.3 W"},
        {"near_field": "-2 mW/cm2"},
        {"eirp": "69.6 dBW"},
    ],
)
def test_an_unexplained_figure_gets_no_guess(filed):
    [comparison] = compared(**filed).values()
    assert (comparison.agrees, comparison.cause) == (False, None)


@pytest.mark.parametrize(
    ("text", "agrees"),
    [("5.80", True), ("5.81", False), ("6", True), ("6.0", False), ("5.7", True)],
)
def test_a_figure_agrees_within_one_percent_or_half_its_last_digit(text, agrees):
    assert compared(near_field=f"{text} mW/cm2")["near_field"].agrees == agrees


def test_an_understated_density_says_which_finding_changes():
    comparison = compared(surface="4.421 mW/cm2")["surface"]
    assert (comparison.understates, comparison.verdict_changes) == (True, ("occupational",))


def test_a_density_for_a_part_that_the_antenna_lacks_does_not_pass():
    comparison = compared(subreflector="80 mW/cm2")["subreflector"]
    assert (comparison.agrees, comparison.computed) == (False, None)


def test_filed_figures_never_change_the_exhibit():
    assert RENDERER.html(
        station(filed={"feed_power": "1 W", "wavelength": "1 m"})
    ) == RENDERER.html(station())
