"""Each of the reader's thresholds, with a document just on either side of it."""

import pytest
import yaml

from rfreport.audit.reading.numbers import direction_of
from tests.audit.reading.test_uncertain_values import BASE, from_text, inputs_of
from tests.helpers import codes

WHOLE = BASE + "Power at feed: 40 W\n"  # its far field begins at 390.4 m


def read(folder, text):
    imported = from_text(folder, text)
    site = yaml.safe_load(imported.yaml)
    found = site | site["antennas"][0] | site["antennas"][0].get("filed", {})
    return found | {"antennas": len(site["antennas"]), "codes": codes(imported.problems)}


def words(count, word="very"):
    return " ".join([word] * count)


def gains(count):
    return "".join(f"Gain: {60 + n} dBi\n" for n in range(count))


# A document made from a number; two such numbers; a key, and what it holds for each.
PAIRS = {
    "candidates tried": (lambda n: gains(n) + WHOLE, 4, 5, "gain", "52.5 dBi", "64 dBi"),
    "an EIRP over a sentence's power": (
        lambda dbw: f"{BASE}EIRP: {dbw} dBW\nThe power at the feed flange will be 10 W at most.",
        63.49,
        63.52,
        "feed_power",
        "10 W",
        None,
    ),
    "another antenna's power": (
        lambda w: f"{WHOLE}{BASE}Power at feed: {w} W",
        45.9,
        46.1,
        "antennas",
        1,
        2,
    ),
    "a stray figure": (
        lambda m: f"{WHOLE}Far field distance: 390.4 m\nFar field distance: {m} m",
        487,
        489,
        "far_field_distance",
        "487 m",
        "390.4 m",
    ),
    "a rounded frequency": (
        lambda mhz: f"{WHOLE}Frequency: {mhz} MHz",
        14306,
        14308,
        "codes",
        [],
        ["conflicting-values"],
    ),
    "a misspelled word": (
        lambda word: f"{WHOLE}{word}: 64%",
        "Efficxencx",
        "Effixiency",
        "efficiency",
        None,
        "64%",
    ),
    "a bare gain that is a ratio": (
        lambda n: f"Diameter: 1 m\nFrequency: 1200 MHz\nGain: {n}",
        90,
        91,
        "gain",
        None,
        "19.590 dBi",
    ),
    "the words that name a value": (
        lambda n: f"{BASE}The EIRP will be {words(n)} nearly 68 dBW in the end.",
        5,
        6,
        "eirp",
        "68 dBW",
        None,
    ),
    "a heading's reach": (
        lambda n: f"{WHOLE}Region\tLevel (W/m2)\n" + "Remark\n" * n + "Main reflector\t14.88",
        39,
        40,
        "surface",
        "14.88 W/m2",
        None,
    ),
    "the shortest sentence": (
        lambda n: f"{BASE}Power is {words(n)} nearly: 68 W\nPower: 67 W",
        2,
        3,
        "feed_power",
        "68 W",
        "67 W",
    ),
    "the longest label": (
        lambda n: f"{BASE}EIRP {words(n)}\t68 dBW",
        14,
        15,
        "eirp",
        "68 dBW",
        None,
    ),
    "the longest line": (
        lambda n: BASE + "Remark" + "." * n + "x\tEIRP: 68 dBW",
        580,
        581,
        "eirp",
        "68 dBW",
        None,
    ),
    "the opening lines": (
        lambda n: "Remark\n" * n + f"Site name: Mesa\n{WHOLE}",
        24,
        25,
        "name",
        "Mesa",
        "old",
    ),
    "the longest name": (
        lambda n: f"Site name: {words(n, 'Mesa')}\n{WHOLE}",
        12,
        13,
        "name",
        words(12, "Mesa"),
        "old",
    ),
}


@pytest.mark.parametrize("name", PAIRS)
def test_each_threshold(tmp_path, name):
    document, under, over, key, *expected = PAIRS[name]
    assert [read(tmp_path, document(each)).get(key) for each in (under, over)] == expected


@pytest.mark.parametrize(
    ("direction", "bands"),
    [
        ("transmit", "1610-1675 2025-2120 5850-7075 7900-8400 12750-14800 17300-17700 27000-31000"),
        ("receive", "1518-1559 2200-2300 3400-4200 7250-7750 10700-12750 17700-21200"),
    ],
)
def test_the_bands_that_settle_a_frequency(direction, bands):
    for low, high in (map(int, band.split("-")) for band in bands.split()):
        found = [
            direction_of(f"{mhz} MHz") for mhz in (low - 0.5, low + 0.5, high - 0.5, high + 0.5)
        ]
        assert [each == direction for each in found] == [False, True, True, False]


@pytest.mark.parametrize(
    ("text", "key", "expected"),
    [
        # A restored point must leave a gain that the dish can have.
        (WHOLE + "Wavelength: 21.04 cm", "frequency", "14.25 GHz"),
        (
            WHOLE.replace("14.25 GHz", "14250 MHz") + "Wavelength: 21.04 cm",
            "frequency",
            "14250 MHz",
        ),
        # Printed figures outrank a label, and a label outranks a hint that merely fits.
        (WHOLE + "Harrow dish mk2   2.4 m\nArea: 4.524 m2", "diameter", "3.7 m"),
        (
            WHOLE.replace("52.5", "49.2") + "Harrow dish mk2   2.4 m\nArea: 4.524 m2",
            "diameter",
            "2.4 m",
        ),
        (WHOLE.replace("52.5", "47.0") + "Harrow dish mk2   2.4 m", "diameter", "3.7 m"),
        # An impossible gain restores a point, and an unusual one does not.
        (WHOLE.replace("3.7 m", "37 m"), "diameter", "3.7 m"),
        (WHOLE.replace("3.7 m", "12 m").replace("52.5", "46.0"), "diameter", "12 m"),
        # A hint fills a blank only if it fits.
        (WHOLE.replace("52.5 dBi", "52.5"), "gain", "52.5 dBi"),
        (WHOLE.replace("52.5 dBi", "42.5"), "gain", None),
        (BASE + "Power handling: 800 W", "feed_power", None),
        (BASE + "Power at feed: 20 W\nPower at feed: 40 W", "feed_power", "40 W"),
    ],
)
def test_the_order_of_merit(tmp_path, text, key, expected):
    assert inputs_of(from_text(tmp_path, text))[0].get(key) == expected
