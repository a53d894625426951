import re

import pytest

from rfreport import Antenna, analyze, load_sites
from rfreport.sites.starter import starter
from rfreport.sites.values import coordinates
from tests.helpers import ALL_MEASURES, SITE_FILE, codes, problems_in, station, write

ATTRIBUTES = {
    "diameter": "diameter_m",
    "gain": "gain_dbi",
    "feed_power": "feed_power_w",
    "center_height": "center_height_m",
    "efficiency": "efficiency",
    "feed_diameter": "feed_diameter_m",
}
KEYS = {"diameter": "2.4 m", "frequency": "14.25 GHz", "gain": "49.2", "feed_power": "100 W"}


def site_with(tmp_path, **changes):
    lines = "".join(f"    {key}: '{value}'\n" for key, value in (KEYS | changes).items())
    measures = "".join(f"  {key}: true\n" for key in ALL_MEASURES)
    return write(tmp_path, "a.yaml", f"name: A\nantennas:\n  -\n{lines}mitigation:\n{measures}")


@pytest.mark.parametrize(
    ("key", "text", "value"),
    [
        ("diameter", "2.4-meter", 2.4),
        ("diameter", "2.4 m (8 ft)", 2.4),
        ("diameter", "8 ft (2.4 m)", 2.4384),
        ("diameter", "2.4 meters / 7.87 Feet", 2.4),
        ("diameter", "2.4m offset dish", 2.4),
        ("center_height", "7 ft 6 in (2.29 m) AGL", 2.286),
        ("gain", "49.2 dBi @ 14.25 GHz", 49.2),
        ("gain", "49.2 dBi at 14.125", 49.2),
        ("gain", "49.2 (Tx, mid-band)", 49.2),
        ("gain", "49.20 dBi (2 port antenna gain)", 49.2),
        ("feed_power", "400W TWTA", 400),
        ("feed_power", "400 W (26 dBW) max", 400),
        ("efficiency", "65% (0.65)", 0.65),
        ("feed_diameter", "N/A (prime focus)", None),
    ],
)
def test_a_value_as_a_data_sheet_gives_it(tmp_path, key, text, value):
    [site] = load_sites(site_with(tmp_path, **{key: text}))
    assert getattr(site.antennas[0], ATTRIBUTES[key]) == pytest.approx(value)
    assert analyze(site).problems == ()


@pytest.mark.parametrize(
    "text", ["Ku-band (14.0-14.5 GHz)", "14.0 to 14.5 GHz Tx", "14.0-14.5 GHz (14250 MHz center)"]
)
def test_a_frequency_beside_its_band(text):
    band = Antenna(**KEYS | {"frequency": text}).frequency
    assert (band.low_mhz, band.high_mhz) == (14000, 14500)


@pytest.mark.parametrize(
    ("key", "text", "code", "words"),
    [
        ("diameter", "2.4 m (6 ft)", "conflicting-values", "2.4 m and 6 ft"),
        ("diameter", "2.4 m x 1.8 m", "unclear-remark", "major_axis"),
        ("diameter", "1.2 m radius", "unclear-remark", "diameter"),
        ("gain", "47.6 dBi @ 11.95 GHz", "frequency-mismatch", "11950 MHz"),
        ("gain", "47.6 dBi Rx", "unclear-remark", "transmit value"),
        ("feed_power", "100 W per carrier", "unclear-remark", "all carriers"),
        ("feed_power", "100 W/carrier", "unclear-remark", "all carriers"),
        ("feed_power", "400 W x2", "unclear-remark", "amplifiers"),
        ("feed_power", "2 x 400 W", "unclear-remark", "amplifiers"),
        ("feed_power", "400 W / 400 W", "conflicting-values", "two values"),
        ("feed_power", "400 W (3 dB backoff)", "unclear-remark", "back-off"),
        ("feed_power", "400 W 1:1 redundant", "unclear-remark", "one amplifier"),
        ("feed_power", "40 W typical", "unclear-remark", "maximum power"),
        ("feed_power", "400 W Acme XT-400", "ignored-remark", "Acme XT-400"),
        ("frequency", "Ku", "band-name", "14.0-14.5 GHz"),
        ("frequency", "C-band 14.25 GHz", "conflicting-values", "outside the band"),
        ("frequency", "6.1 GHz / 14.25 GHz", "conflicting-values", "under bands"),
        ("eirp", "72 dBW", "power-eirp-mismatch", "2.80 dB higher"),
        ("eirp", "73 dBW", "conflicting-keys", "20.00 dBW (100 W) + 49.20 dBi = 69.20 dBW"),
        ("top_height", "2 m", "implausible-height", "upper edge"),
    ],
)
def test_what_could_change_the_meaning_gets_a_message(tmp_path, key, text, code, words):
    [problem] = problems_in(site_with(tmp_path, **{key: text}))
    assert (problem.code, problem.field) == (code, f"antennas[0].{key}")
    assert words in problem.message


@pytest.mark.parametrize(("eirp", "watts"), [("69.1 dBW", 102), ("69.45 dBW", 105.93)])
def test_of_powers_that_agree_the_highest_is_used(eirp, watts):
    powers = {"amplifier_power": "200 W", "line_loss": 3, "feed_power": "102 W", "eirp": eirp}
    levels = station(gain=49.2, efficiency=None, **powers).antennas[0].levels
    assert levels.feed_power_w == pytest.approx(watts, abs=0.01)


def test_with_eirp_alone_the_lower_of_gain_and_efficiency_is_the_worse():
    keys = {"feed_power": None, "eirp": "59.2 dBW", "gain": 49.2, "subreflector_diameter": "2.3 m"}
    assert (
        station(efficiency=None, **keys).category,
        station(efficiency="40%", **keys).category,
    ) == (1, 2)


def test_a_top_height_is_a_bottom_edge_one_aperture_lower():
    top, edge = (
        station(**keys).antennas[0].ground
        for keys in ({"top_height": "3.4 m"}, {"bottom_edge_height": "1 m"})
    )
    assert (top.safe_distance_m, top.top_height_m) == pytest.approx((edge.safe_distance_m, 3.4))


@pytest.mark.parametrize(
    ("text", "sign"),
    [
        ("33d 34m 52s North", 1),
        ("33d34m52sS", -1),
        ("33d 34m 52s", 1),
        ("33D 34M 52S N", 1),
        ("33 deg 34 min 52 sec South", -1),
        ("N 33° 34.8667' (NAD83)", 1),
    ],
)
def test_coordinates_in_words(text, sign):
    assert coordinates.latitude_deg(text) == pytest.approx(sign * 33.58111, abs=1e-5)


@pytest.mark.parametrize(
    ("text", "advised"),
    [("101 52 30", True), ("144.8 E", False), ("+144.8", False), ("-101", False)],
)
def test_an_unsigned_longitude_draws_advice(text, advised):
    assert (
        codes(station({"latitude": 33, "longitude": text}).advice)
        == ["unsigned-longitude"] * advised
    )


def test_removing_any_one_hash_or_all_of_them_from_the_starter_leaves_a_valid_file(tmp_path):
    text = starter(tmp_path / "a.yaml").decode()
    variants = [text[: m.start()] + text[m.end() :] for m in re.finditer("#", text)]
    for variant in [*variants, re.sub(r"(?m)^( *)#", r"\1", text)]:
        assert [
            p for p in problems_in(write(tmp_path, "a.yaml", variant)) if p.severity == "error"
        ] == []


@pytest.mark.parametrize(("line", "key"), [(1, "name"), (3, "diameter"), (5, "gain"), (7, "type")])
def test_a_missing_space_is_blamed_on_its_own_line(tmp_path, line, key):
    [problem] = problems_in(write(tmp_path, "a.yaml", SITE_FILE.replace(f"{key}: ", f"{key}:")))
    assert (problem.position.line, "space after the colon" in problem.message) == (line, True)
