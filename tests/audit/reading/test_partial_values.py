"""Values that are only a part of what the exhibit states. The lines are model-written."""

import pytest

from tests.audit.reading.test_lookalikes import OPENING, WHOLE, messages, power_of
from tests.audit.reading.test_uncertain_values import from_text


@pytest.mark.parametrize(
    ("lines", "key", "text"),
    [
        (WHOLE + "Subreflector diameter: 14 1/2 inches", "subreflector_diameter", "14.5 in"),
        (WHOLE + "Subreflector diameter: 14-3/8 in.", "subreflector_diameter", "14.375 in"),
        (WHOLE + "Subreflector diameter: 14½ inches", "subreflector_diameter", "14.5 in"),
        (WHOLE + "Subreflector diameter (inches): 14 1/2", "subreflector_diameter", "14.5 in"),
        (WHOLE + "Subreflector diameter: 1 ft 2 1/2 in", "subreflector_diameter", "14.5 in"),
        (WHOLE + "Minimum elevation: 12 1/2 deg", "min_elevation", "12.5 deg"),
        (OPENING + "HPA power: 1 1/2 kW", "amplifier_power", "1.5 kW"),
        (OPENING + "HPA power: 3/4 kW", "amplifier_power", "0.75 kW"),
        (OPENING + "The power at the feed is 1 1/2 kW at most.", "feed_power", "1.5 kW"),
        (OPENING + "HPA power: 400 W\nWaveguide loss (1/2 inch line): 1 dB", "line_loss", "1 dB"),
    ],
    ids=lambda each: each.splitlines()[-1],
)
def test_a_fraction_is_kept(tmp_path, lines, key, text):
    assert power_of(from_text(tmp_path, lines))[key] == text


def test_two_powers_are_not_a_fraction(tmp_path):
    assert "0.5 W" not in power_of(from_text(tmp_path, OPENING + "BUC power: 8/16 W")).values()


@pytest.mark.parametrize(
    "angles",
    [
        "35.2 deg (east) / 12.1 deg (west)",
        "12.1 deg (east) / 35.2 deg (west)",
        "35.2° east, 12.1° west",
        "East 35.2 deg, West 12.1 deg",
        "35.2 deg (primary) / 12.1 deg (backup)",
        "12.1 deg    Feed tilt    5 deg",
    ],
)
def test_the_lower_of_two_elevations(tmp_path, angles):
    imported = from_text(tmp_path, f"{WHOLE}Minimum elevation angle: {angles}")
    assert power_of(imported)["min_elevation"] == "12.1 deg"


def test_an_unexplained_lower_angle_leaves_the_elevation_blank(tmp_path):
    imported = from_text(tmp_path, f"{WHOLE}Minimum elevation: 35.2 deg normally, 12.1 deg abroad")
    assert "min_elevation" not in power_of(imported)
    assert "12.1 deg" in messages(imported)


@pytest.mark.parametrize(
    ("line", "is_reported"),
    [
        ("Maximum input power: +10 dBm", True),
        ("Input power: 0 dBm max", True),
        ("Input power: 5 mW", True),
        ("BUC input power: 0 dBm", False),
        ("Input power: 90-264 VAC, 140 W", False),
        ("Input power: 140 W at 48 VDC", False),
        ("Input power: 48 V, 140 W", False),
        ("BUC power: 48 VDC, 140 W", False),
    ],
)
def test_what_goes_into_an_amplifier_is_not_its_output(tmp_path, line, is_reported):
    imported = from_text(tmp_path, f"{OPENING}Output power: 16 W\n{line}")
    assert power_of(imported) == {"amplifier_power": "16 W"}
    assert ("drives the amplifier" in messages(imported)) == is_reported
    assert not imported.draft.antennas[0].filed


@pytest.mark.parametrize(
    ("lines", "feed", "is_reported"),
    [
        ("Power at the feed: 2 W", "2 W", True),
        ("Input power: 20 W", "20 W", True),
        ("Input power: 2 W\nEIRP: 52.2 dBW", "2 W", True),
        ("Input power: 300 W", "300 W", False),
        ("Input power: 300 W    Voltage: 230 VAC", "300 W", False),
    ],
)
def test_a_feed_power_far_below_the_amplifier_is_reported(tmp_path, lines, feed, is_reported):
    imported = from_text(tmp_path, f"{OPENING}HPA power: 400 W\n{lines}")
    assert power_of(imported) == {"feed_power": feed}
    assert ("at least 10 dB below" in messages(imported)) == is_reported


@pytest.mark.parametrize(
    "lines",
    [
        "HPA power: 200 W (each of two HPAs)",
        "HPA power: 200 W each",
        "Transmitter power: 200 W (each of 2 feeds)",
        "Power at feed: 200 W (each of two HPAs)",
        "Power per feed: 200 W",
        "HPA power: 200 W\nThe antenna is dual-polarized, with one 200 W HPA per polarization.",
        "Power at feed (H): 200 W\nPower at feed (V): 200 W",
        "Power at feed: 200 W (H) / 200 W (V)",
        "RHCP power at feed: 200 W\nLHCP power at feed: 100 W",
        "HPA A power: 200 W\nHPA B power: 200 W",
    ],
)
def test_the_power_of_one_part_is_not_the_total(tmp_path, lines):
    imported = from_text(tmp_path, OPENING + lines)
    assert power_of(imported) == {}
    assert "200 W" in messages(imported)


@pytest.mark.parametrize(
    ("lines", "power"),
    [
        ("Power at feed (H): 100 W", {"feed_power": "100 W"}),
        (
            "Power at feed (H): 100 W\nPower at feed (V): 100 W\nTotal power at feed: 200 W",
            {"feed_power": "200 W"},
        ),
        ("HPA power: 200 W (each of two redundant HPAs)", {"amplifier_power": "200 W"}),
        (
            "HPA power: 200 W (each of two HPAs)\nNumber of HPAs: 2",
            {"amplifier_power": "200 W", "amplifiers": 2},
        ),
    ],
)
def test_a_power_whose_total_is_known(tmp_path, lines, power):
    assert power_of(from_text(tmp_path, OPENING + lines)) == power
