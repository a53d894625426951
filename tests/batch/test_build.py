import errno
import io
import shutil
from pathlib import Path

import docx
import pypdf
import pytest

from rfreport import Renderer, build, load_sites
from rfreport.batch.names import safe_stem
from tests.helpers import FLEET_HEADINGS, ROOT, SITE_FILE, codes, fleet, run_in_own_process, write


@pytest.fixture
def site(tmp_path):
    return write(tmp_path, "in/a.yaml", SITE_FILE)


def statuses(result):
    return [outcome.status for outcome in result.outcomes]


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_only_a_real_change_rebuilds(tmp_path, site, monkeypatch):
    def status(**options):
        return statuses(build(site, tmp_path / "out", formats=["html"], **options))[0]

    assert [status(), status(), status(force=True)] == ["built", "unchanged", "built"]
    site.write_text(f"# a remark\n{SITE_FILE}    filed: {{near_field: 9 mW/cm2}}\n", "utf-8")
    assert status() == "unchanged"
    shared = write(tmp_path, "in/_co.yaml", "licensee: One")
    site.write_text(SITE_FILE + "extends: _co.yaml", "utf-8")
    assert status() == "built"
    shared.write_text("licensee: Two")
    assert status() == "built"
    (tmp_path / "out/a.html").unlink()
    assert status() == "built"
    write(tmp_path, "out/a.html", "damaged")
    assert status() == "built"
    monkeypatch.setattr("rfreport.batch.fingerprint.__version__", "99")
    assert status() == "built"
    for words in ("one", "two"):
        own = write(tmp_path, "own/section_method.html", words).parent
        assert [status(templates=own), status(templates=own)] == ["built", "unchanged"]


def test_a_site_that_now_fails_leaves_its_files_untouched_and_calls_them_stale(tmp_path, site):
    build(site, tmp_path / "out", formats=["docx"])
    before = contents(tmp_path / "out")
    site.write_text(SITE_FILE.replace("2 W", "2"), "utf-8")
    [outcome] = build(site, tmp_path / "out", formats=["docx"]).outcomes
    assert codes(outcome.problems) == ["missing-unit", "stale-output"]
    assert contents(tmp_path / "out") == before


def test_the_exhibits_of_a_sheet_that_can_no_longer_be_read_are_stale(tmp_path):
    build(fleet(tmp_path, 2), tmp_path / "out", formats=["html"])
    [outcome] = build(
        write(tmp_path, "fleet.csv", "spoiled"), tmp_path / "out", formats=["html"]
    ).outcomes
    assert outcome.problems[-1].content.parameters["names"] == ["s0.html", "s1.html"]


def test_a_format_that_was_not_rebuilt_is_stale(tmp_path, site):
    build(site, tmp_path, formats=["docx"])
    site.write_text(SITE_FILE.replace("2 W", "1 W"), "utf-8")
    assert codes(build(site, tmp_path, formats=["html"]).outcomes[0].problems) == ["stale-output"]


def test_an_edited_word_file_is_overwritten_only_with_force(tmp_path, site):
    def again(**options):
        return build(site, tmp_path, formats=["docx", "html"], **options).outcomes[0]

    again()
    document = docx.Document(tmp_path / "a.docx")
    document.add_paragraph("My own words")
    document.save(tmp_path / "a.docx")
    edited = (tmp_path / "a.docx").read_bytes()
    assert (again().status, again().problems) == ("unchanged", ())
    site.write_text(SITE_FILE.replace("2 W", "1 W"), "utf-8")
    assert codes(again().problems) == codes(again().problems) == ["edited-output"]
    (tmp_path / ".rfreport-built.jsonl").unlink()
    assert codes(again().problems) == ["edited-output"]
    assert (tmp_path / "a.docx").read_bytes() == edited
    assert again(force=True).problems == ()
    assert (tmp_path / "a.docx").read_bytes() != edited


@pytest.mark.parametrize(
    ("number", "words"),
    [(errno.ENOSPC, "disk is full"), (errno.EROFS, "read-only"), (errno.EACCES, "close it")],
)
def test_a_failed_write_leaves_every_earlier_file_whole(tmp_path, site, monkeypatch, number, words):
    build(site, tmp_path / "out", formats=["html", "docx"])
    before = contents(tmp_path / "out")
    site.write_text(SITE_FILE.replace("2 W", "1 W"), "utf-8")
    real = Path.write_bytes

    def failing_on_the_second_file(path, data):
        if data.startswith(b"PK"):
            real(path, data[:100])
            raise OSError(number, "refused")
        return real(path, data)

    monkeypatch.setattr(Path, "write_bytes", failing_on_the_second_file)
    [outcome] = build(site, tmp_path / "out", formats=["html", "docx"]).outcomes
    assert outcome.status == "failed"
    assert words in outcome.problems[0].message
    assert contents(tmp_path / "out") == before


def test_an_output_folder_that_cannot_be_made_is_a_clear_error(site):
    assert codes(build(site, site / "out", formats=["html"]).outcomes[0].problems) == [
        "cannot-write"
    ]


def test_two_sites_that_would_share_a_name_both_fail_and_the_rest_build(tmp_path):
    rows = "".join(f"panel,{name},N,1.2,14.25,43.2,1\n" for name in ("a/b", "A:B", "fine", "Index"))
    result = build(
        write(tmp_path, "f.csv", FLEET_HEADINGS + rows), tmp_path / "out", formats=["html"]
    )
    assert [codes(outcome.problems) for outcome in result.outcomes] == [
        ["name-clash"],
        ["name-clash"],
        [],
        ["name-clash"],
    ]
    assert "f.csv:3" in result.outcomes[0].problems[0].message
    assert not result.ok


@pytest.mark.parametrize(
    ("text", "stem"),
    [
        ("../../etc/x", "_.._etc_x"),
        ("C:\\x", "C__x"),
        ("CON", "site_CON"),
        ("nul.txt", "site_nul.txt"),
        ("Łódź 4. ", "Łódź 4"),
        ("..", "site"),
        ("a\x1bb?", "a_b_"),
        ("é" * 200, "é" * 60),
    ],
)
def test_output_names_are_safe_on_windows(text, stem):
    assert safe_stem(text) == stem


def test_strict_builds_no_site_with_a_warning(tmp_path):
    path = write(tmp_path, "a.yaml", SITE_FILE.replace("2 W", "200 W"))
    assert statuses(build(path, tmp_path / "out", formats=["html"], strict=True)) == ["failed"]
    assert not list(tmp_path.glob("out/[!.]*"))


def test_signs_need_a_contact(tmp_path, site):
    [outcome] = build(site, tmp_path, formats=["html"], signs=True).outcomes
    assert [(p.code, p.field) for p in outcome.problems] == [("missing-key", "contact")]
    [loaded] = load_sites(write(tmp_path, "b.yaml", SITE_FILE + "contact: Desk"))
    [outcome] = build(loaded, tmp_path, formats=["html"], signs=True).outcomes
    assert [file.name for file in outcome.files] == ["b.html", "b-signs.html"]


def test_combine_binds_the_exhibits_with_a_bookmark_each_and_says_what_it_lacks(tmp_path):
    path = write(
        tmp_path, "f.csv", fleet(tmp_path, 2).read_text() + "panel,bad,Bad,1.2,14.25,99,1\n"
    )
    result = build(path, tmp_path / "out", formats=["pdf"], combine=tmp_path / "all.pdf")
    bound = pypdf.PdfReader(io.BytesIO((tmp_path / "all.pdf").read_bytes()))
    each = len(pypdf.PdfReader(tmp_path / "out/s0.pdf").pages)
    assert [
        (item.title, bound.get_destination_page_number(item)) for item in bound.outline[::2]
    ] == [
        ("Site 0", 0),
        ("Site 1", each),
    ]
    assert [item.title for item in bound.outline[3]][-1] == "Appendix: Supporting Calculations"
    assert codes(result.problems) == ["incomplete-combination"]


def test_a_changed_calculation_rebuilds_with_no_new_version_number(tmp_path):
    shutil.copytree(ROOT / "rfreport", tmp_path / "rfreport")
    shutil.copytree(ROOT / "templates", tmp_path / "rfreport/templates")
    write(tmp_path, "a.yaml", SITE_FILE)

    def built(formats):
        return run_in_own_process("build", "a.yaml", "--format", formats, cwd=tmp_path)

    assert "1 built" in built("html,docx").stdout and "1 unchanged" in built("html").stdout
    equations = tmp_path / "rfreport/hazard/equations.py"
    equations.write_text(equations.read_text("utf-8").replace("S / 100", "S / 50"), "utf-8")
    again = built("html")
    assert "1 built" in again.stdout
    assert "[stale-output]" in again.stderr and "a.docx" in again.stderr


@pytest.mark.parametrize(
    ("sites", "engine", "told"), [(3, None, 1), (2, None, 0), (3, "weasyprint", 0)]
)
def test_a_slow_fleet_is_told_once_of_the_fast_engine(tmp_path, monkeypatch, sites, engine, told):
    monkeypatch.setattr("rfreport.batch.runner._SLOW_FLEET", 3)
    monkeypatch.setattr(Renderer, "convert", lambda *_: b"Only the advice matters here.")
    result = build(fleet(tmp_path, sites), tmp_path / "out", formats=["pdf"], pdf_engine=engine)
    assert result.count("built") == sites
    assert codes(result.advice) == ["faster-engine"] * told
    assert not any("faster-engine" in codes(outcome.advice) for outcome in result.outcomes)
