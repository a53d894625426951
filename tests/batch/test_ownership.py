import shutil

import pytest

from rfreport import build
from tests.audit.embedded.pages import ENGINES
from tests.helpers import RELEASES, SITE_FILE, codes, fleet, write


def built(source, folder, **options):
    return build(source, folder, **{"formats": ["html"], "pdf_engine": ENGINES[-1]} | options)


def test_another_sources_exhibit_is_replaced_only_with_force(tmp_path):
    out, first = tmp_path / "out", write(tmp_path, "a/truck.yaml", SITE_FILE)
    second = write(tmp_path, "b/truck.yaml", SITE_FILE.replace("2 W", "1 W"))
    built(first, out)
    before = (out / "truck.html").read_bytes()
    assert codes(built(second, out).outcomes[0].problems) == ["output-taken"]
    assert (out / "truck.html").read_bytes() == before
    assert built(second, out, force=True).outcomes[0].status == "built"


def test_a_source_that_was_moved_and_edited_rebuilds_but_another_station_does_not(tmp_path):
    out, first = tmp_path / "out", write(tmp_path, "a/truck.yaml", SITE_FILE)
    built(first, out)
    first.unlink()
    other = write(tmp_path, "c/truck.yaml", SITE_FILE.replace("Cañon", "Other"))
    assert built(other, out).outcomes[0].status == "failed"
    result = built(write(tmp_path, "b/truck.yaml", SITE_FILE.replace("2 W", "1 W")), out)
    assert (result.outcomes[0].status, result.problems) == ("built", ())


def test_a_copy_of_the_whole_project_is_its_own(tmp_path):
    built(write(tmp_path, "a/truck.yaml", SITE_FILE), tmp_path / "a/out")
    shutil.copytree(tmp_path / "a", tmp_path / "b")
    edited = write(tmp_path, "b/truck.yaml", SITE_FILE.replace("Cañon", "Renamed"))
    assert built(edited, tmp_path / "b/out").outcomes[0].status == "built"


@pytest.mark.parametrize("kind", ["html", "docx"])
def test_a_released_folder_keeps_its_exhibit_from_another_station(tmp_path, kind):
    out = shutil.copytree(RELEASES[0] / "output", tmp_path / "out")
    result = built(write(tmp_path, "small_vsat.yaml", SITE_FILE), out, formats=[kind])
    assert codes(result.outcomes[0].problems) == ["output-taken"]


def test_the_files_of_a_removed_or_renamed_site_are_reported_and_kept(tmp_path):
    out = tmp_path / "out"
    built([fleet(tmp_path, 3), write(tmp_path, "truck.yaml", SITE_FILE)], out)
    assert built(fleet(tmp_path, 3), out).problems == ()
    (tmp_path / "truck.yaml").rename(tmp_path / "van.yaml")
    [problem] = built([fleet(tmp_path, 2), tmp_path / "van.yaml"], out).problems
    assert problem.content.parameters["names"] == ["s2.html", "truck.html"]
    assert (out / "s2.html").exists()


def test_an_outdated_overview_and_binding_are_reported(tmp_path):
    out, paths = tmp_path / "out", [write(tmp_path, f"{n}.yaml", SITE_FILE) for n in "ab"]
    built(paths, out, formats=["pdf"], combine=tmp_path / "all.pdf")
    assert built(paths[0], out, formats=["pdf"]).problems == ()
    write(tmp_path, "a.yaml", SITE_FILE.replace("2 W", "1 W"))
    stale = [
        p.position.source.rpartition("/")[2] for p in built(paths[0], out, formats=["pdf"]).problems
    ]
    assert sorted(stale) == ["all.pdf", "index.html", "summary.xlsx"]
    assert built(paths, out, formats=["pdf"], combine=tmp_path / "all.pdf").problems == ()


def test_a_template_that_has_no_effect_draws_advice(tmp_path):
    write(tmp_path, "t/section_method.html", '{% include "ours.html" %}')
    write(tmp_path, "t/ours.html", "<p>Ours</p>")
    write(tmp_path, "t/section_conclusions.html", "<p>Unused</p>")
    result = built(
        write(tmp_path, "a.yaml", SITE_FILE),
        tmp_path / "out",
        templates=tmp_path / "t",
        strict=True,
    )
    [advice] = result.advice
    assert result.ok and "Did you mean section_conclusion.html?" in advice.message
