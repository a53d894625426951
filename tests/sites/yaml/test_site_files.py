import pytest
from pydantic import ValidationError

from rfreport import Antenna, SiteError, load_sites
from rfreport.sites import read_sites
from tests.helpers import DISH, SITE_FILE, codes, problems_in, write

FAULTY = """\
name: Faulty
papper: a4
antennas:
  - diameter: 5.5
    frequency: 6.175 GHz
    gain: 45.9 dBi
    amplifier_power: 28.75 dB
    line_los: 0.7 dB
  - diameter: 1.2 m
    frequency: 14 GHz
    gain: 60 dBi
    feed_power: -15.5 W
mitigation:
  signs: maybe
"""


def test_every_problem_is_reported_at_once_with_its_line_value_and_fix(tmp_path):
    found = {p.field: p for p in problems_in(write(tmp_path, "a.yaml", FAULTY))}
    expected = {
        "papper": (2, "Did you mean paper?"),
        "antennas[0].diameter": (4, '"5.5" has no unit'),
        "antennas[0].amplifier_power": (7, '"28.75 dBW"'),
        "antennas[0].line_los": (8, "Did you mean line_loss?"),
        "antennas[1].gain": (11, "cannot exceed 44.91 dBi"),
        "antennas[1].feed_power": (12, '"-15.5 W" is not a positive power'),
        "mitigation.signs": (14, "true or false"),
    }
    assert found.keys() == expected.keys()
    for field, (line, words) in expected.items():
        assert f"a.yaml:{line}: error: {field}: " in str(found[field])
        assert words in found[field].message


@pytest.mark.parametrize(
    "content",
    [
        SITE_FILE.encode("utf-8-sig"),
        SITE_FILE.encode("utf-16"),
        SITE_FILE.encode("utf-16-be"),
        SITE_FILE.encode("cp1252"),
        SITE_FILE.replace(": ", ":\u00a0").replace("  ", "\u00a0\u00a0"),
        SITE_FILE.replace("\n", "\r\n"),
        SITE_FILE.replace("name", "NAME").replace("feed_power", "Feed Power"),
        "%YAML 1.1\n---\n" + SITE_FILE + "...\n",
    ],
)
def test_the_way_a_file_was_saved_does_not_matter(tmp_path, content):
    [site] = load_sites(write(tmp_path, "a.yaml", content))
    assert (site.name, site.antennas[0].feed_power_w, site.origin.warnings) == (
        "Cañon Truck",
        2,
        (),
    )


def test_another_code_page_is_not_taken_for_windows_1252_in_silence(tmp_path):
    path = write(tmp_path, "a.yaml", SITE_FILE.replace("Cañon", "Łódź").encode("cp1250"))
    assert codes(problems_in(path)) == ["guessed-encoding"]


def test_yaml_does_not_retype_text(tmp_path):
    extra = "frn: 0012345670\ncall_sign: NO\nid: 045\nexhibit: 1.10\n"
    [site] = load_sites(write(tmp_path, "a.yaml", SITE_FILE + extra))
    assert (site.frn, site.call_sign, site.id, site.exhibit) == ("0012345670", "NO", "045", "1.10")


def test_anchors_and_merges_work(tmp_path):
    text = (
        SITE_FILE.replace("  - diam", "  - &base\n    diam")
        + "  - <<: *base\n    feed_power: 3 W\n"
    )
    [site] = load_sites(write(tmp_path, "a.yaml", text))
    assert [(a.diameter_m, a.feed_power_w) for a in site.antennas] == [(1.2, 2), (1.2, 3)]


@pytest.mark.parametrize("absent", ["N/A", "none", "0", "0.0000 cm", ""])
def test_there_are_several_ways_to_have_no_subreflector(tmp_path, absent):
    [site] = load_sites(
        write(tmp_path, "a.yaml", f"{SITE_FILE}    subreflector_diameter: {absent}\n")
    )
    assert site.antennas[0].subreflector_diameter_m is None


BOMB = "a0: &a0 [x, x]\n" + "".join(f"a{n}: &a{n} [*a{n - 1}, *a{n - 1}]\n" for n in range(1, 40))


@pytest.mark.parametrize(
    ("content", "code", "words"),
    [
        (SITE_FILE + "    Gain: 40\n", "duplicate-key", "line 5 and again on line 8"),
        (SITE_FILE.replace("Truck", "Truck #4"), "comment-in-value", '"#4"'),
        (SITE_FILE + "\tcall_sign: E1\n", "yaml-syntax", "not tabs"),
        (SITE_FILE + "notes: a\x07b\n", "yaml-syntax", "control character"),
        (SITE_FILE + 'notes: "a\\eb"\n', "bad-value", "U+001B"),
        (SITE_FILE + "diameter: 2 m\n", "unknown-key", "under antennas"),
        (SITE_FILE + "format: 2\n", "unknown-format", "upgrade"),
        (SITE_FILE + "    eirp: 50 dBW\n", "conflicting-keys", "+ 43.20 dBi = 46.21 dBW"),
        (SITE_FILE + "    line_loss: 1 dB\n", "conflicting-keys", "only with amplifier_power"),
        (SITE_FILE + "    duty_cycle: 10%\n", "duty-cycle-basis", "inherent mechanism"),
        (
            SITE_FILE + "    duty_cycle: 10%\n    duty_cycle_basis: typical use\n",
            "duty-cycle-basis",
            "typical",
        ),
        (SITE_FILE + "    efficiency: true\n", "bad-value", "not a number"),
        (SITE_FILE + "    efficiency: [1, 2]\n", "bad-value", "single value"),
        (SITE_FILE + "mitigation: {restricted_access: flase}\n", "bad-value", "whether access"),
        (SITE_FILE + "confirmed: everything\n", "bad-value", "receive-band"),
        (SITE_FILE + "mitigation: yes\n", "bad-structure", "group of keys"),
        (SITE_FILE + "places: [fence]\n", "bad-structure", "group of keys"),
        (SITE_FILE + "places: [{name: a}]\n", "missing-key", "value for distance"),
        (SITE_FILE.replace("14.25 GHz", "14250 GHz"), "frequency-out-of-range", "300 GHz"),
        (SITE_FILE.replace("    frequency: 14.25 GHz\n", ""), "missing-key", "frequency"),
        ("name: x\n", "missing-key", "no antenna"),
        ("just words\n", "bad-structure", "group of keys"),
        ("# nothing\n", "no-sites", "empty"),
        (b"\x89PNG\0\0\0\x01\x81\x8d", "unknown-encoding", "UTF-8"),
        (SITE_FILE.encode() + b"notes: \xff\n", "unknown-encoding", "Retype the line"),
        ("a: &a [*a]\n", "bad-alias", "*a"),
        (BOMB, "too-many-values", "100,000"),
        ("a: " + "[" * 100_000, "too-deep", "20 deep"),
        ("#" * 10_000_001, "file-too-large", "10 MB"),
    ],
    ids=lambda value: value[-24:] if isinstance(value, str) else None,
)
def test_each_fault_has_one_clear_problem(tmp_path, content, code, words):
    [problem] = problems_in(write(tmp_path, "a.yaml", content))
    assert problem.code == code
    assert words in problem.message


def test_a_broken_document_spares_the_others(tmp_path):
    path = write(tmp_path, "a.yaml", f"{SITE_FILE}---\nname: [oops\n---\n{SITE_FILE}papr: a4\n")
    first, second, third = read_sites(path)
    assert first.site is not None
    assert [(p.code, p.position.line) for p in second.problems + third.problems] == [
        ("yaml-syntax", 9),
        ("unknown-key", 18),
    ]


def test_load_sites_raises_with_every_problem(tmp_path):
    with pytest.raises(SiteError) as failure:
        load_sites([write(tmp_path, "a.yaml", FAULTY), tmp_path / "missing.yaml"])
    assert len(failure.value.problems) == 7


def test_an_antenna_made_in_python_obeys_the_same_rules():
    with pytest.raises(ValidationError, match="Keep only one"):
        Antenna(**DISH, center_height="3 m", top_height="4 m")
