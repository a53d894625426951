"""A whole exhibit in each form, written by a model for these tests, as text, PDF and Word."""

import math
import random
import re
from pathlib import Path

import pytest
import yaml

from rfreport import Antenna, analyze, import_exhibit, load_sites
from rfreport.hazard.antenna.levels import compute_levels
from tests.audit.helpers import FAST_LOADER, audit_of_import
from tests.audit.reading.test_import import as_pdf, as_word
from tests.helpers import codes, write

HERE = Path(__file__).parent
FORMS = {path.stem: path.read_text("utf-8") for path in sorted((HERE / "forms").iterdir())}
DENSITIES = (
    "near_field",
    "far_field",
    "transition",
    "subreflector",
    "feed",
    "surface",
    "ground",
    "near_field_off_axis",
    "far_field_off_axis",
)
RESULTS = (*DENSITIES, "near_field_extent", "far_field_distance", "area", "wavelength")


def figures(diameter, frequency, efficiency, density):
    """By the bulletin's formulas. `density` is the near field in mW/cm², high enough to be a
    hazard."""
    lam, area = 299.792458 / frequency, math.pi * diameter**2 / 4
    ratio, watts = 4 * math.pi * efficiency * area / lam**2, 10 * density * area / (4 * efficiency)
    near_m, far_m, amplifier = diameter**2 / (4 * lam), 0.6 * diameter**2 / lam, watts * 10**0.06
    far, surface, gain = (
        watts * ratio / (4 * math.pi * far_m**2) / 10,
        0.4 * watts / area,
        10 * math.log10(ratio),
    )
    return {
        **{"diameter": diameter, "diameter_ft": diameter * 3.281, "area": area, "wavelength": lam},
        **{"frequency": frequency, "ghz": frequency / 1000, "low_ghz": (frequency - 250) / 1000},
        **{"gain": gain, "receive_gain": gain - 1.5, "ratio": ratio, "efficiency": efficiency},
        "low_gain": gain + 20 * math.log10(1 - 250 / frequency),
        **{"percent": 100 * efficiency, "feed_power": watts, "amplifier_power": amplifier},
        **{"half_amplifier": amplifier / 2, "amplifier_dbw": 10 * math.log10(amplifier)},
        **{"eirp_dbw": 10 * math.log10(watts) + gain, "low_near": near_m * (1 - 250 / frequency)},
        **{"near_field_extent": near_m, "far_field_distance": far_m},
        **{"near_ft": near_m / 0.3048, "far_ft": far_m / 0.3048},
        **{
            "near_field": density,
            "transition": density,
            "near_w": 10 * density,
            "near_field_off_axis": density / 100,
        },
        **{"far_field": far, "far_w": 10 * far, "far_field_off_axis": far / 100},
        **{"surface": surface, "surface_w": 10 * surface, "ground": surface / 4},
        **{
            "subreflector_diameter": 0.36,
            "subreflector_cm": 36.0,
            "subreflector": 0.4 * watts / (math.pi * 0.18**2),
        },
        **{
            "feed_cm": 9.1,
            "feed_area_cm": math.pi * 4.55**2,
            "feed": 0.4 * watts / (math.pi * 0.0455**2),
        },
    }


def stations(seed):
    chance = random.Random(seed)
    sizes = chance.sample([1.2, 1.5, 1.8, 2.4, 3.7, 4.5], 2)
    return [
        figures(
            size, chance.choice([14250, 14500]), chance.uniform(0.55, 0.7), chance.uniform(16, 40)
        )
        for size in sizes
    ]


def antennas_of(imported):
    entries = yaml.load(imported.yaml, FAST_LOADER)["antennas"]
    return [Antenna.model_validate(keys) for keys in entries]


def misreadings(antenna, right):
    levels = compute_levels(antenna)
    found = {
        "diameter": antenna.diameter_m,
        "frequency": levels.frequency_mhz,
        "ratio": levels.gain.ratio,
        "feed_power": levels.feed_power_w,
    }
    found |= {key: figure.value for key in RESULTS if (figure := getattr(antenna.filed, key, None))}
    return {
        key: value for key, value in found.items() if value != pytest.approx(right[key], rel=0.01)
    }


@pytest.mark.parametrize(
    ("suffix", "convert"), [("txt", str.encode), ("pdf", as_pdf), ("docx", as_word)]
)
@pytest.mark.parametrize("name", FORMS)
def test_every_input_and_result_of_each_form_is_read(tmp_path, name, suffix, convert):
    first, second = stations(1)
    text = FORMS[name].format(**first, b=second)
    path = write(
        tmp_path,
        f"old.{suffix}",
        convert(text if suffix == "txt" else re.sub(r"(?<=\S) {3,}", "\t", text)),
    )
    imported = import_exhibit(path)
    expected = [first, second] if "{b[" in FORMS[name] else [first]
    for antenna, right in zip(antennas_of(imported), expected, strict=True):
        assert misreadings(antenna, right) == {}
        assert [
            key for key in RESULTS if f"{{{key}:" in FORMS[name] and not getattr(antenna.filed, key)
        ] == []
    assert set(codes(imported.problems)) <= {"older-convention", "derived-value", "not-used"}
    assert audit_of_import(imported).passed
    analyze(load_sites(write(tmp_path, "new.yaml", imported.yaml))[0])


def site_of(tmp_path, name):
    first, second = stations(1)
    return yaml.safe_load(
        import_exhibit(write(tmp_path, "old.txt", FORMS[name].format(**first, b=second))).yaml
    )


def test_the_station_its_position_and_its_geometry_are_taken(tmp_path):
    site = site_of(tmp_path, "side_by_side")
    assert (site["name"], site["latitude"], site["longitude"]) == (
        "Example Hill Uplink",
        "38° 53' 23.0\" N",
        "77° 00' 32.0\" W",
    )
    assert site["places"] == [{"name": "Nearest public point", "distance": "20 m"}]
    assert (
        site["antennas"][0].items() >= {"center_height": "4.5 m", "min_elevation": "12 deg"}.items()
    )
    site = site_of(tmp_path, "statement")
    assert (site["exhibit"], site["longitude"]) == ("Attachment A", "101-52-30.0 W")
    assert (
        site["antennas"][0].items() >= {"center_height": "6.1 m", "min_elevation": "18 deg"}.items()
    )
    assert [site_of(tmp_path, name)["name"] for name in ("truck_sheet", "formula_table")] == [
        "Example News Truck 12",
        "old",
    ]


def joined_words(text, chance):
    gaps = [m.start() for m in re.finditer(r"(?<=[A-Za-z]) (?=[A-Za-z])", text)]
    for at in sorted(chance.sample(gaps, min(4, len(gaps))), reverse=True):
        text = text[:at] + text[at + 1 :]
    return text


def moved_value(text, chance):
    """The end of a row misspellings onto the line above or below, as in a skewed scan."""
    lines = text.split("\n")
    rows = [(n, m) for n, line in enumerate(lines) if (m := re.match(r"(.*?\S)(\s{3,}\d.*)", line))]
    for number, match in chance.sample(rows, min(1, len(rows))):
        lines[number : number + 1] = chance.sample([match[1], " " * len(match[1]) + match[2]], 2)
    return "\n".join(lines)


def misread_units(text, chance):
    misspellings = ["mW/om", "mW/cem", "mW/ent", "mWicm*2", "mVV/crn?", "rnW/ern2", "nW/xq"]
    text = re.sub(r"(?i)mW/cm(\^?2|²)?", lambda m: chance.choice([*misspellings, m[0], m[0]]), text)
    return re.sub(
        "dBi|Watts|meters",
        lambda m: chance.choice(
            [m[0], m[0].replace("B", "8").replace("tt", "lt").replace("m", "rn")]
        ),
        text,
    )


def lost_point(text, chance):
    at = chance.choice([m.start() for m in re.finditer(r"(?<=\d)\.(?=\d)", text)])
    return text[:at] + text[at + 1 :]


@pytest.mark.parametrize("seed", range(40))
@pytest.mark.parametrize("name", FORMS)
def test_a_damaged_exhibit_hides_no_wrong_value(scratch, name, seed):
    chance, (first, second), planted = random.Random(seed), stations(seed), None
    printed = dict(first)
    if seed % 2:
        planted = chance.choice([key for key in DENSITIES if f"{{{key}:" in FORMS[name]])
        printed[planted] /= 10
    text = FORMS[name].format(**printed, b=second)
    for damage in chance.sample(
        [joined_words, moved_value, misread_units, lost_point], chance.randint(0, 3)
    ):
        text = damage(text, chance)
    imported = import_exhibit(write(scratch, "old.txt", text))
    assert not (planted and audit_of_import(imported).passed), text
    if not set(codes(imported.problems)) - {"older-convention", "derived-value"}:
        assert not planted, text
        expected = [first, second] if "{b[" in FORMS[name] else [first]
        for antenna, right in zip(antennas_of(imported), expected, strict=True):
            assert misreadings(antenna, right) == {}, text
