"""Typed values that could change or vanish on their way to a compliance finding."""

import copy

import pytest
import yaml
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from rfreport.hazard import review
from rfreport.sites import read_sites
from rfreport.sites.model import is_key
from rfreport.sites.tree import key_name
from rfreport.sites.validate import validate
from rfreport.sites.yaml.reader import parse_document
from tests.helpers import ROOT, claims_compliance, codes, exhibit_text

CASES = ROOT / "tests/sites/cases/typed-values.yaml"
SECTOR_TYPO, BARRIER_DIAMETER, COMMA_IN_METERS = CASES.read_text("utf-8").split("---\n")


def checked(text):
    return review(validate(parse_document(text, "site.yaml"), None))


def reasons(text):
    return codes(checked(text).analysis.verdict.reasons)


def errors(text):
    return [each for each in checked(text).problems if each.severity == "error"]


def test_no_case_is_ready_to_file():
    analyses = [review(reading).analysis for reading in read_sites(CASES)]
    assert [bool(each and each.ready_to_file) for each in analyses] == [False] * 3


@pytest.mark.parametrize(
    ("typed", "named"),
    [("below:10", "below: 10"), ("below: 7,5", "7,5"), ("belov: ", "belov"), ("below 10", "below")],
)
def test_a_key_without_a_value_in_a_zone_is_an_error(typed, named):
    [error] = errors(SECTOR_TYPO.replace("below:10}", typed + "}"))
    assert named in error.message


def test_the_corrected_zone_leaves_the_bridge_exposed():
    [bridge] = checked(SECTOR_TYPO.replace("below:10}", "below: 10}")).analysis.places
    assert bridge.percent_of_limit > 500


def test_a_hyphen_does_not_hide_a_key_as_an_underscore_does():
    assert codes(errors(BARRIER_DIAMETER.replace("barrier:", "-barrier:"))) == ["unknown-key"]
    assert reasons(BARRIER_DIAMETER.replace("barrier:", "_barrier:")) == []


@pytest.mark.parametrize(
    ("typed", "meters", "printed"),
    [
        ("20 m diameter", 10, "10 m"),
        ("Ø20 m", 10, "10 m"),
        ("20m dia.", 10, "10 m"),
        ("50 ft (15.2 m) in diameter", 7.62, "25 ft"),
        ("10 m radius", 10, "10 m"),
        ("radius of 10 m", 10, "10 m"),
    ],
)
def test_a_barrier_is_measured_from_the_center(typed, meters, printed):
    text = BARRIER_DIAMETER.replace("20 m diameter", typed)
    barrier = checked(text).analysis.site.barrier_m
    assert (barrier, barrier.text) == (pytest.approx(meters), printed)
    assert reasons(text) == ["barrier-too-close"]


@pytest.mark.parametrize("typed", ["20 m square", "20 m across", "60 m circumference"])
def test_the_size_of_an_enclosure_is_no_distance(typed):
    [error] = errors(BARRIER_DIAMETER.replace("20 m diameter", typed))
    assert "shortest distance from the center" in error.message


@pytest.mark.parametrize("typed", ["40,500 m", "40500 m", "4,500 m", "40 km"])
def test_an_implausible_distance_is_a_review_item(typed):
    assert reasons(COMMA_IN_METERS.replace("40,500 m", typed)) == ["implausible-distance"]


@pytest.mark.parametrize("typed", ["4500 m", "4.5 km", "1,200 m", "8,000 ft"])
def test_a_distant_hillside_is_ordinary(typed):
    assert reasons(COMMA_IN_METERS.replace("40,500 m", typed)) == []


@pytest.mark.parametrize(
    ("old", "new", "field"),
    [
        ("20 m diameter", "1,500 m", "barrier"),
        ("barrier: 20 m diameter", "places: {name: A, east: 0, north: '-12,500 m'}", "north"),
    ],
)
def test_barriers_and_offsets_are_questioned_too(old, new, field):
    [item] = checked(BARRIER_DIAMETER.replace(old, new)).analysis.verdict.reasons
    assert item.code == "implausible-distance" and item.field.endswith(field)


def test_a_long_distance_can_be_confirmed():
    text = exhibit_text(checked(COMMA_IN_METERS).analysis)
    assert "read as 40500 m" in text and not claims_compliance(text)
    entry = "confirmed: implausible-distance at places[0].distance = 40500 m\n"
    text = exhibit_text(checked(COMMA_IN_METERS + entry).analysis)
    assert "confirmed that the distance of 40500 m" in text and claims_compliance(text)


@pytest.mark.parametrize(
    ("old", "new", "is_questioned"),
    [
        ("center_height: 2 m", "bottom_edge_height: 2 m to center", True),
        ("center_height: 2 m", "center_height: 2 m to center", False),
        ("feed_power: 200 W", "eirp: 200 W at the feed", True),
        ("feed_power: 200 W", "feed_power: 200 W at the feed", False),
        ("feed_power: 200 W", "eirp: 70 dBW (HPA saturated)", False),
    ],
)
def test_words_that_name_another_key_are_a_review_item(old, new, is_questioned):
    analysis = checked(COMMA_IN_METERS.replace("40,500", "900").replace(old, new)).analysis
    assert codes(analysis.verdict.reasons) == ["conflicting-remark"] * is_questioned
    assert ("describes a different quantity" in exhibit_text(analysis)) == is_questioned


def antenna(keys):
    return checked(f"name: A\nantennas: [{{feed_power: 1 W, {keys}}}]").analysis.site.antennas[0]


@pytest.mark.parametrize("typed", ["helix", "Yagi-Uda", "Yagi–Uda", "yagi uda"])
def test_other_names_for_a_yagi(typed):
    assert antenna(f"type: {typed}, frequency: 401 MHz, gain: 12 dBi").type == "yagi"


@pytest.mark.parametrize("typed", ["27.5-29.1/29.5-30 GHz", "27.5-29.1 GHz / 29500-30000 MHz"])
def test_a_slash_separates_the_ranges_of_a_split_band(typed):
    band = antenna(f"diameter: 1 m, efficiency: 60%, frequency: {typed}").frequency
    assert [(p.low_mhz, p.high_mhz) for p in band.parts] == [(27500, 29100), (29500, 30000)]


def test_a_slash_does_not_pass_a_receive_band():
    text = BARRIER_DIAMETER.replace("20 m diameter", "90 m")
    assert reasons(text.replace("14.25 GHz", "11.7-12.2/14-14.5 GHz")) == ["receive-band"]
    assert errors(text.replace("14.25 GHz", "3.7-4.2/5.925-6.425 GHz"))


@pytest.mark.parametrize("form", ["notes: [{}]", "mitigation: {{other: [{}]}}"])
def test_the_number_of_sentences_is_limited(form):
    start = BARRIER_DIAMETER.partition("mitigation:")[0]
    assert errors(start + form.format("A sentence., " * 500)) == []
    assert codes(errors(start + form.format("A sentence., " * 501))) == ["too-many-values"]


READY = yaml.safe_load("""
name: Every section
antennas:
  - diameter: 1.2 m
    center_height: 4 m
    feed_power: 2 W
    bands: [{frequency: 14.25 GHz, gain: 43 dBi}]
    no_transmit: [{azimuth: 150 to 210, below: 10}]
  - {diameter: 1 m, frequency: 6 GHz, efficiency: 60%, feed_power: 1 W, center_height: 4 m,
     filed: {near_field: 0.3 mW/cm2}}
places: [{name: Street, distance: 90 m}]
mitigation: {signs: y, restricted_access: y, power_off_for_maintenance: y, training: y,
             beam_path_kept_clear: y}
""")


def mappings_in(value):
    if isinstance(value, dict):
        yield value
        value = list(value.values())
    for each in value if isinstance(value, list) else ():
        yield from mappings_in(each)


def test_the_station_of_the_property_is_ready():
    assert checked(yaml.safe_dump(READY)).analysis.ready_to_file


@pytest.mark.parametrize("section", range(len(list(mappings_in(READY)))))
@seed(25)
@settings(max_examples=25, deadline=None, database=None)
@given(
    key=st.text("abelowZ159 :-.é", min_size=1, max_size=10).filter(
        lambda key: not is_key(key_name(key)) and key_name(key) != "below"
    ),
    value=st.sampled_from([None, "", "N/A", "3 m", [], {}, {"inner": None}, [None]]),
    has_braces=st.booleans(),
)
def test_an_unknown_key_never_leaves_a_station_ready(section, key, value, has_braces):
    site = copy.deepcopy(READY)
    list(mappings_in(site))[section][key] = value
    assert checked(yaml.safe_dump(site, default_flow_style=has_braces)).analysis is None
