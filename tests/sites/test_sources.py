import pytest

from rfreport import load_sites
from tests.helpers import SITE_FILE, codes, problems_in, write

KU = "diameter: 1.2 m\nfrequency: 14.25 GHz\ngain: 43.2 dBi\nfeed_power: 1 W\n"


@pytest.fixture
def tree(tmp_path):
    for name in (
        "a.yaml",
        "deep/er/b.YML",
        "_c.yaml",
        "_shared/d.yaml",
        ".e.yaml",
        "~$f.xlsx",
        "g.txt",
    ):
        write(tmp_path, name, SITE_FILE)
    return tmp_path


@pytest.mark.parametrize(
    ("paths", "stems"),
    [
        (["."], ["a", "b"]),
        (["**/*.y*ml"], ["a"]),
        (["*"], ["a", "b"]),
        (["a.yaml", "_c.yaml", "."], ["a", "b"]),
    ],
)
def test_folders_and_patterns_find_each_site_once(tree, paths, stems):
    assert [site.origin.stem for site in load_sites([tree / path for path in paths])] == stems


@pytest.mark.parametrize(
    ("path", "code"),
    [("_c.yaml", "no-sites"), ("x*.yaml", "file-not-found"), ("g.txt", "unknown-file-type")],
)
def test_a_path_that_holds_no_site_is_an_error(tree, path, code):
    assert codes(problems_in(tree / path)) == [code]


def test_extends_is_relative_to_the_file_that_names_it_and_own_values_win(tmp_path):
    write(tmp_path, "_s/base.yaml", "licensee: Base\nmitigation: {signs: yes, training: yes}\n")
    write(tmp_path, "_s/company.yaml", "extends: base.yaml\ncall_sign: E1\n")
    write(tmp_path, "_s/ku.yaml", KU)
    text = "name: A\nextends: _s\\company.yaml\nmitigation: {signs: no}\n"
    text += "antennas:\n  - extends: _s/ku.yaml\n    feed_power: N/A\n    eirp: 45 dBW\n"
    [site] = load_sites(write(tmp_path, "a.yaml", text))
    assert (site.licensee, site.call_sign, site.mitigation.signs, site.mitigation.training) == (
        "Base",
        "E1",
        False,
        True,
    )
    assert (site.antennas[0].diameter_m, site.antennas[0].feed_power_w) == (1.2, None)


def test_a_problem_points_at_the_shared_file_that_holds_the_value(tmp_path):
    shared = write(tmp_path, "_ku.yaml", KU.replace("43.2", "63.2"))
    [problem] = problems_in(
        write(tmp_path, "a.yaml", "name: A\nantennas:\n  - extends: _ku.yaml\n")
    )
    assert (problem.code, problem.position.source, problem.position.line) == (
        "impossible-gain",
        str(shared),
        3,
    )


@pytest.mark.parametrize(
    ("shared", "code"),
    [
        ("extends: a.yaml", "extends-cycle"),
        ("extends: _b.yaml", "extends-cycle"),
        ("extends: no.yaml", "bad-extends"),
        ("- 1", "bad-extends"),
    ],
)
def test_a_broken_chain_is_the_only_problem_reported(tmp_path, shared, code):
    write(tmp_path, "_b.yaml", shared)
    assert codes(problems_in(write(tmp_path, "a.yaml", "name: A\nextends: _b.yaml\n"))) == [code]
