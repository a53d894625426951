"""Short exhibits that are easy to misread. Unless they say otherwise: 3.7 m, 14.25 GHz, 100 W."""

from pathlib import Path

import pytest
import yaml

from rfreport import import_exhibit
from rfreport.audit.auditor import audit_paths
from tests.helpers import codes, run, write

CASES = Path(__file__).with_name("cases")
USUAL = {"diameter": "3.7 m", "frequency": "14.25 GHz", "gain": "52.9 dBi", "feed_power": "100 W"}
SMALL = {"diameter": "2.4 m", "gain": "49.2 dBi"}
# What differs from USUAL; the filed figures; those that disagree; a message that must be given.
RIGHT = {
    "limits-table-as-frequency": ({"frequency": "14250 MHz"}, {}, "", None),
    "formula-as-distance": ({}, {"far_field_distance": 390}, "", None),
    "feed-row-as-surface": ({}, {"feed": 5093}, "feed", None),
    "dish-size-as-distance": ({}, {"far_field": 1.02}, "", None),
    "several-pairs-on-a-line": ({}, {}, "", None),
    "density-dropped-scanned-unit": (
        {},
        {"far_field": 0.102, "near_field": 0.238},
        "near_field far_field",
        "figures-disagree",
    ),
    "density-dropped-above-label": (
        {},
        {"far_field": 1.018, "near_field": 0.238},
        "near_field",
        "figures-disagree",
    ),
    "density-dropped-unit-in-heading": (
        {},
        {"far_field": 0.102, "near_field": 0.238},
        "near_field far_field",
        "figures-disagree",
    ),
    "density-dropped-numbered-rows": (
        {},
        {"far_field": 0.1, "near_field": 0.24},
        "near_field far_field",
        "figures-disagree",
    ),
    "stale-frequency-label": (
        {"frequency": "14.250 GHz", "wavelength": "0.0211 m"},
        {},
        "",
        "conflicting-values",
    ),
    "lost-point-blamed-on-filer": ({}, {"area": 10.7521}, "", "lost-decimal-point"),
    "joined-words": ({}, {}, "", None),
    "joined-words-amplifier": (
        {"feed_power": None, "amplifier_power": "21.000 dBW", "line_loss": "1.0 dB"},
        {"feed_power": 100},
        "",
        None,
    ),
    "gain-ratio-then-dbi": ({}, {}, "", None),
    "mathcad-trailing-point": ({"frequency": "14.5 GHz", "gain": "53.0 dBi"}, {}, "", "not-used"),
    "short-labels": (
        {"feed_power": None, "amplifier_power": "100 W", "frequency": "14100-14136 MHz"},
        {},
        "",
        None,
    ),
    "running-text": (
        {
            "feed_power": None,
            "gain": None,
            "eirp": "72.9 dBW",
            "frequency": "14000-14500 MHz",
            "center_height": "3.1 m",
        },
        {},
        "",
        "missing-key",
    ),
    "junk-name": ({}, {}, "", None),
    "place-read-as-area": ({}, {}, "", "not-used"),
    "wrong-verdict-unchecked": ({}, {"surface": 3.72}, "", "wrong-verdict"),
    "per-carrier": (SMALL | {"feed_power": "400 W"}, {"near_field": 22.9}, "", "derived-value"),
    "two-amplifiers": (
        SMALL
        | {"feed_power": None, "amplifier_power": "400 W", "line_loss": "0.9 dB", "amplifiers": 2},
        {},
        "",
        None,
    ),
}


@pytest.mark.parametrize("path", sorted(CASES.iterdir()), ids=lambda path: path.stem)
def test_each_case(path):
    changes, filed, wrong, code = RIGHT[path.stem]
    imported, audit = import_exhibit(path), next(audit_paths([path]))
    [antenna] = yaml.safe_load(imported.yaml)["antennas"]
    read = {key: float(text.split()[0]) for key, text in antenna.pop("filed", {}).items()}
    assert antenna == {key: value for key, value in (USUAL | changes).items() if value}
    assert read.items() >= filed.items()
    assert [figure.field for figure in audit.figures if not figure.agrees] == wrong.split()
    assert set(codes(imported.problems)) - {"older-convention"} == {code} - {None}
    assert audit.passed == (
        path.stem
        in ("formula-as-distance", "dish-size-as-distance", "joined-words-amplifier", "per-carrier")
    )


def test_a_page_label_is_no_name():
    site = yaml.safe_load(import_exhibit(CASES / "junk-name.txt").yaml)
    assert (site["name"], site["exhibit"]) == ("junk-name", "Exhibit #C")


def test_a_lost_point_is_not_blamed_on_the_filer():
    done = run("audit", CASES / "lost-point-blamed-on-filer.txt")
    assert "lost its decimal point" in done.stdout
    assert "understat" not in done.stdout + done.stderr


def test_an_audit_that_compared_nothing_does_not_pass():
    done = run("audit", CASES / "joined-words.txt")
    assert (done.returncode, "agree" in done.stdout) == (1, False)


def test_a_region_that_is_named_and_not_read_is_listed(tmp_path):
    text = (CASES / "formula-as-distance.txt").read_text() + "\nMain reflector     see sheet two\n"
    audit = next(audit_paths([write(tmp_path, "a.txt", text)]))
    assert not audit.passed
    assert "density at the antenna surface, but no value" in audit.review.problems[0].message


def test_2p_over_a_is_the_same_whether_typed_or_imported(tmp_path):
    text = (CASES / "joined-words.txt").read_text() + "Main reflector = 1.860 mW/cm2\n"
    typed = {"name": "A", "antennas": [USUAL | {"filed": {"surface": "1.860 mW/cm2"}}]}
    first, second = audit_paths(
        [write(tmp_path, "a.txt", text), write(tmp_path, "b.yaml", yaml.safe_dump(typed))]
    )
    assert first.figures == second.figures
    assert (first.passed, second.passed, first.figures[0].convention) == (True, True, "2P/A")
