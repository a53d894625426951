"""Values that are only a part of what the exhibit states. The lines are model-written."""

import pytest

from tests.audit.reading.test_doubtful import from_text
from tests.audit.reading.test_lookalikes import OPENING, WHOLE, messages, power_of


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
