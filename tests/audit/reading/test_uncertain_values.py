"""A value is written only if it is named or confirmed. The documents are model-written."""

import random
import re
from pathlib import Path

import pytest
import yaml

from rfreport import import_exhibit
from rfreport.audit.auditor import audit_paths
from tests.audit.helpers import FAST_LOADER
from tests.audit.reading.test_forms import FORMS, stations
from tests.helpers import codes, run, write

HERE = Path(__file__).parent
RADIO = {"frequency": "14.25 GHz", "gain": "52.5 dBi"}
USUAL = {"diameter": "3.7 m", **RADIO, "feed_power": "40 W"}
BASE = "Dish diameter: 3.7 m\nTransmit frequency: 14.25 GHz\nTransmit gain: 52.5 dBi\n"


def antenna(size, frequency, gain, **more):
    keys = {"diameter": size, "frequency": frequency, "gain": gain} | more
    return {key: text for key, text in keys.items() if text}


# The inputs of each antenna, and the codes of the messages.
RIGHT = {
    "zip-as-gain": ([antenna("3.7 m", "14.25 GHz", None, feed_power="40 W")], "missing-key"),
    "latitude-as-elevation": ([USUAL], ""),
    "coordinates-label-after": ([USUAL], ""),
    "rating-as-power": ([{"diameter": "3.7 m", **RADIO}], "not-used missing-key"),
    "reference-power-as-power": ([antenna("1.2 m", "1640 MHz", "24.0 dBi", eirp="34.0 dBW")], ""),
    "carrier-table": (
        [antenna("1.8 m", "28600.0-29100.0 MHz", "52.3 dBi", eirp="63.0 dBW per carrier")],
        "unclear-remark",
    ),
    "roof-height": ([USUAL | {"bottom_edge_height": "0.9 m"}], ""),
    "wavelength-with-constant": (
        [antenna("370.0 cm", "14250 MHz", "52.5 dBi", feed_power="40000 mW")],
        "figures-disagree",
    ),
    "amplifier-count": (
        [{"diameter": "3.7 m", **RADIO, "amplifier_power": "200 W", "amplifiers": 2}],
        "",
    ),
    "count-in-words": (
        [antenna("2.4 m", "28.6-29.1 GHz, 29.5-30.0 GHz", "55.1 dBi", feed_power="15 W", count=12)],
        "",
    ),
    "feed-wrong-unit": (
        [USUAL | {"subreflector_diameter": "50.0 cm", "feed_diameter": "12.0 cm"}],
        "derived-value",
    ),
    "limit-rows-as-area": ([USUAL], ""),
    "square-panel-prose": (
        [
            antenna(
                None,
                "1640 MHz",
                "19.5 dBi",
                feed_power="3 W",
                type="panel",
                width="0.62 m",
                height="0.62 m",
            )
        ],
        "",
    ),
    "labels-then-values": (
        [
            antenna("0.33 m", "1640 MHz", "13.1 dBi", feed_power="3.2 W"),
            antenna("0.24 m", "1640 MHz", "10.2 dBi", feed_power="2.1 W"),
        ],
        "",
    ),
    "eirp-after-value": ([{"eirp": "51.0 dBW"}], "missing-key"),
    "bang-for-space": ([USUAL], ""),
    "workbook-exhibit": ([USUAL], ""),
    "area-as-power": ([{"diameter": "0.8 m"}, {"diameter": "1.4 m"}], "not-used missing-key"),
    "unit-in-label": ([antenna("1.8 m", "14.25 GHz", "46.7 dBi", feed_power="8 W")], ""),
    "index-as-value": ([antenna("2.4 m", "14.5 GHz", "49.3 dBi", feed_power="60 W")], "not-used"),
    "license": (
        [
            antenna(
                "3.7 m",
                "14000.0000-14500.0000 MHz",
                "52.5 dBi",
                feed_power="100.00 W",
                min_elevation="24.9 deg",
            )
        ],
        "",
    ),
    "notice": (
        [antenna("3.7 m", "14000.0000-14500.0000 MHz", None, eirp="72.00 dBW per carrier")],
        "unclear-remark missing-key",
    ),
    "product-sheet": (
        [antenna("2.4 m", "13.75-14.50 GHz", "49.20 dBi", min_elevation="5 deg")],
        "not-used missing-key",
    ),
    "sections": (
        [
            antenna(
                "103 cm",
                "13.75-14.50 GHz",
                "41.6 dBi",
                amplifier_power="8 W",
                min_elevation="-25 deg",
            )
        ],
        "figures-disagree",
    ),
    "request": ([antenna("9.1 m", "5925-6425 MHz", "53.7 dBi", feed_power="750 W")], ""),
}


def inputs_of(imported):
    antennas = yaml.load(imported.yaml, FAST_LOADER)["antennas"]
    return [{k: text for k, text in (each or {}).items() if k != "filed"} for each in antennas]


def from_text(folder, text):
    return import_exhibit(write(folder, "old.txt", text))


@pytest.mark.parametrize("path", sorted((HERE / "doubtful").iterdir()), ids=lambda path: path.stem)
def test_each_document(path):
    antennas, messages = RIGHT[path.stem]
    imported = import_exhibit(path)
    assert inputs_of(imported) == antennas
    assert set(codes(imported.problems)) == set(messages.split())
    assert imported.is_complete == (not {"missing-key", "unclear-remark"} & {*messages.split()})
    assert yaml.safe_load(imported.yaml)["name"] == path.stem


@pytest.mark.parametrize(
    ("name", "filed"),
    [
        ("unit-in-label", {"surface": 1.26, "near_field": 0.814}),
        ("index-as-value", {"wavelength": 0.0206896}),
        ("wavelength-with-constant", {"wavelength": 0.2104}),
    ],
)
def test_the_filed_figures(name, filed):
    [audit] = audit_paths([HERE / f"doubtful/{name}.txt"])
    assert {f.field: f.filed for f in audit.figures if f.field in filed} == pytest.approx(filed)
    assert audit.passed == (name != "wavelength-with-constant")


def test_a_hint_is_a_comment_with_its_line():
    done = run("import", HERE / "doubtful/rating-as-power.txt")
    assert done.returncode == 1
    assert re.search(r'#feed_power: 800 W +# unconfirmed; line 7: "800 W CW per port"', done.stdout)


@pytest.mark.parametrize(
    ("text", "position"),
    [
        ("44 ° 12 ' 08.50 \" N LAT.    71 ° 03 ' 22.10 \" W LONG.", (44.20236, -71.05614)),
        ("44o 12’ 08.50” N. Latitude\n71o 03’ 22.10” W. Longitude", (44.20236, -71.05614)),
        ("Latitude: 44.2024   Longitude: -71.0561", (44.2024, -71.0561)),
        ("Site at 44.2024 N, 71.0561 W", (44.2024, -71.0561)),
        ("Latitude: 44.2024   Longitude: 71.0561", (None, None)),
        ("Latitude: 44 12 08.5 N", (None, None)),
        ("Latitude: 44\nLongitude: 71 03 22.1 W", (None, None)),
        ("44 12 08 N 71 03 22 W\n45 12 08 N 72 03 22 W", (None, None)),
    ],
)
def test_coordinates_are_read_whole_and_as_a_pair(tmp_path, text, position):
    site = from_text(tmp_path, f"{BASE}{text}\nPower at feed: 100.00 W").load_result.site
    assert (site.latitude_deg, site.longitude_deg) == pytest.approx(position, abs=1e-5)
    assert site.antennas[0].feed_power_w == 100


@pytest.mark.parametrize(
    "lines",
    [
        "HPA power: 200 W\nNumber of HPAs: 2O",
        "HPA power: 200 W\nThe station will use several amplifiers that are combined at the feed.",
        "Transmit power: 200 W\nNumber of carriers: 3",
        "Transmit power per carrier: 200 W",
    ],
)
def test_a_line_that_could_raise_the_power_leaves_the_import_incomplete(tmp_path, lines):
    imported = from_text(tmp_path, BASE + lines)
    assert not imported.is_complete
    assert "200 W" in imported.yaml
    assert run("check", write(tmp_path, "new.yaml", imported.yaml)).returncode == 1


@pytest.mark.parametrize(
    ("lines", "more"),
    [
        ("Antenna height: 12 m", {}),
        ("The dish is on the roof of the library.\nCenter height above ground: 22 m", {}),
        ("At an elevation angle of 40 degrees the beam will clear the trees.", {}),
        (
            "The elevation angle will never be lower than 12 degrees at this site.",
            {"min_elevation": "12 deg"},
        ),
        ("Radome loss: 1.5", {}),
        ("Number of antennas: three", {"count": 3}),
        (
            "Bottom edge height: 1 m\nCenter height: 2.7 m",
            {"bottom_edge_height": "1 m", "center_height": "2.7 m"},
        ),
        (
            "Antenna type: phased array\nMaximum scan angle: 60 deg",
            {"type": "panel", "max_scan": "60 deg"},
        ),
    ],
)
def test_what_makes_a_station_look_safer_must_be_plain(tmp_path, lines, more):
    imported = from_text(tmp_path, f"{BASE}Power at feed: 40 W\n{lines}")
    assert inputs_of(imported) == [USUAL | more]
    assert more or (codes(imported.problems) == ["not-used"] and "# unconfirmed" in imported.yaml)


def test_a_worked_sheet_draws_no_message_for_what_was_read():
    imported = import_exhibit(HERE / "samples/worked_in_tex.txt")
    expected = ["conflicting-values", "older-convention", "older-convention", "figures-disagree"]
    assert codes(imported.problems) == expected


def test_a_figure_that_is_read_nowhere_is_still_listed(tmp_path):
    text = (HERE / "samples/worked_in_tex.txt").read_text() + "Wx = $Wx: = 2$ Wx = 7.77 mw sq cm"
    assert "7.77" in from_text(tmp_path, text).problems[0].message


def foreign_lines(chance):
    def n(low, high):
        return chance.randint(low, high)

    return [
        f"{n(10, 9999)} Quarry Lane, Suite {n(1, 900)}\nElk Hollow, NE\n{n(10000, 99999)}",
        f"Tel: ({n(200, 999)}) 555-0{n(100, 199)}    Fax: {n(200, 999)}-555-0{n(100, 199)}",
        f"Date: {n(1, 12)}/{n(1, 28)}/{n(1995, 2026)}",
        f"Granted March {n(1, 28)}, {n(1995, 2026)} for a term of {n(5, 15)} years",
        f"Antenna Noise Temperature\n10° Elevation   {n(40, 70)} K\n40° Elevation   {n(20, 39)} K",
        f"Elevation (deg)    Noise (K)\n10        {n(40, 70)}\n20        {n(20, 39)}",
        f"G/T at 20° elevation: {n(19, 35)}.{n(0, 9)} dB/K at 11.95 GHz",
        f"Power handling: {n(200, 2000)} W CW",
        f"Feed power rating\n{n(1, 5)} kW per port",
        f"Power consumption: {n(100, 900)} W",
        f"The feed is rated to handle a power of {n(500, 900)} W at 14.5 GHz without arcing.",
        f"Receive gain: {n(38, 51)}.{n(0, 9)} dBi\nReceive frequency: 11.7-12.2 GHz",
        f"Gain at 11.95 GHz (Rx): {n(38, 51)}.{n(0, 9)} dBi",
        "Downlink band: 3700-4200 MHz",
        f"Wind loading: {n(45, 125)} mph    Weight: {n(50, 900)} kg",
        f"Site elevation: {n(5, 2000)} m AMSL",
        f"The station will stand {n(20, 90)} m from a {n(20, 60)} m tower, behind a 3 m fence.",
    ]


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("name", FORMS)
def test_foreign_numbers_change_no_input_and_add_none(scratch, name, seed):
    chance, (first, second) = random.Random(f"{name}{seed}"), stations(seed)
    text = FORMS[name].format(**first, b=second)
    if seed % 2 and "{b[" not in FORMS[name]:  # with an input gone, none may take its place
        gone = chance.choice(["[Gg]ain|GAIN", "(?i)power(?! dens)|EIRP", "(?i)frequency"])
        text = "\n".join(line for line in text.split("\n") if not re.search(gone, line))
    blocks = text.split("\n\n")
    for lines in chance.sample(foreign_lines(chance), 6):
        blocks.insert(chance.randint(1, len(blocks)), lines)
    mixed = "\n\n".join(blocks)
    assert inputs_of(from_text(scratch, mixed)) == inputs_of(from_text(scratch, text)), mixed


@pytest.mark.parametrize(
    ("lines", "written"),
    [
        ("The power at the flange is 60 watts for each of two carriers.", {"feed_power": "120 W"}),
        (
            "The antenna is fed by a pair of 125 watt amplifiers that are phase combined.",
            {"amplifier_power": "125 W", "amplifiers": 2},
        ),
        ("Amplifier power: 200 W\nNote: power shown is per amplifier.", {}),
        ("Amplifier power: 200 W\nHPAs on line\t2", {}),
        ("SSPA output power: 100 W\nConfiguration: 4-way combined", {}),
        ("Amplifier power: 200 W\nEach polarization has its own amplifier, and both are on.", {}),
        ("Power at feed: 25 W\nThat figure applies to each of the channels that are on.", {}),
        ("Amplifier power: 125 W\nThe amplifier is now replaced with a 400 W unit.", {}),
        ("Power at feed: 20 W (clear sky)", {}),
        (
            "Amplifier power: 200 W\nNote: per amplifier; the second is a standby.",
            {"amplifier_power": "200 W"},
        ),
        ("HPA power: 9 W\nWaveguide loss: 4.5 dB per 100 ft", {"amplifier_power": "9 W"}),
        ("HPA power: 9 W\nWaveguide loss: 4.5 dB/100 ft", {"amplifier_power": "9 W"}),
        ("HPA power: 9 W\nRain loss: 5.0 dB", {"amplifier_power": "9 W"}),
        (
            "The minimum elevation is 30 degrees for domestic service and 6 degrees for Europe.",
            {"min_elevation": "6 deg"},
        ),
        (
            "It points at an elevation of 41 degrees, but will never be run below 12 degrees.",
            {"min_elevation": "12 deg"},
        ),
        ("Minimum elevation angle: 7° 30'", {"min_elevation": "7.5 deg"}),
        ("Centerline height: 3.5 m (mast up), 1.9 m (mast down)", {}),
        ("Centerline height: 2.2 m (7 ft)", {"center_height": "2.2 m"}),
        ("Centerline height: 24.3 m\nThe dish sits atop the six-story Example Building.", {}),
        ("The center of the antenna would have to be 6.5 m above ground to clear trees.", {}),
        ("Height to bottom of reflector: 4 ft 6 in", {"bottom_edge_height": "54 in"}),
    ],
)
def test_a_value_with_a_condition_is_written_at_its_worst_or_not_at_all(tmp_path, lines, written):
    assert inputs_of(from_text(tmp_path, BASE + lines)) == [{"diameter": "3.7 m"} | RADIO | written]


def test_a_gain_goes_by_its_own_frequency_and_not_by_an_earlier_heading(tmp_path):
    text = (
        "Emission  Tx/Rx\nDiameter: 4.5 m\nMax Gains(s): 43.6 dBi @ 4.0 GHz  47.1 dBi @ 6.175 GHz"
    )
    assert inputs_of(from_text(tmp_path, text)) == [antenna("4.5 m", "6.175 GHz", "47.1 dBi")]


def test_of_two_losses_that_nothing_confirms_the_lower_is_used(tmp_path):
    imported = from_text(tmp_path, BASE + "HPA power: 9 W\nLine loss: 2 dB\nLine loss: 1 dB")
    assert inputs_of(imported)[0]["line_loss"] == "1 dB"
