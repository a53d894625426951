"""Disks that ignore letter case, and files that another program holds."""

import os
import tempfile

import pytest

from rfreport import load_sites
from tests.app.running import InProcess
from tests.helpers import SITE_FILE, run, write


def built(source, output):
    return run("build", source, "-o", output, "--format", "html")


def test_an_exhibit_is_not_replaced_by_one_whose_name_differs_in_case(tmp_path, either_disk):
    built(write(tmp_path, "a/Truck.yaml", SITE_FILE), output := tmp_path / "out")
    second = write(tmp_path, "b/truck.yaml", SITE_FILE.replace("Cañon", "Other"))
    assert "output-taken" in built(second, output).stderr
    [exhibit] = output.glob("*.html")
    assert "Cañon" in exhibit.read_text("utf-8")


@pytest.mark.parametrize("power", ["2 W", "1 W"])
def test_a_source_that_is_renamed_in_case_takes_its_files_along(tmp_path, either_disk, power):
    source = write(tmp_path, "Truck.yaml", SITE_FILE)
    built(source, output := tmp_path / "out")
    source.unlink()
    done = built(write(tmp_path, "truck.yaml", SITE_FILE.replace("2 W", power)), output)
    assert (done.returncode, done.stderr) == (0, "")
    assert ("1 unchanged" if power == "2 W" else "1 built") in done.stdout
    assert [path.name for path in output.glob("*.html")] == ["truck.html"]


def test_the_app_renames_in_case_alone_and_undoes_it(tmp_path, case_insensitive_disk):
    write(tmp_path, "truck.yaml", SITE_FILE)
    with InProcess(tmp_path) as app:
        assert app.act("rename", "Cañon Truck", stem="TRUCK").status == 200
        assert os.listdir(tmp_path) == ["TRUCK.yaml"]  # noqa: PTH208
        assert app.act("undo").status == 200
    assert {path.name: path.read_text("utf-8") for path in tmp_path.iterdir()} == {
        "truck.yaml": SITE_FILE
    }


def test_a_build_waits_for_a_file_that_is_held(tmp_path, virus_scanner):
    source = write(tmp_path, "a.yaml", SITE_FILE)
    for count in ("1 built", "1 unchanged"):
        done = built(source, tmp_path / "out")
        assert count in done.stdout and not done.stderr
    assert not list(tmp_path.glob("out/*.tmp"))


def test_the_app_waits_for_a_file_that_is_held(tmp_path, virus_scanner):
    path = write(tmp_path, "a.yaml", SITE_FILE)
    with InProcess(tmp_path) as app:
        assert app.save("a.yaml", values={"name": "B"}).status == 200
        assert load_sites(path)[0].name == "B"
        assert app.act("delete", "B").status == 200
    assert not path.exists()


def test_an_import_leaves_no_scratch_in_the_folder_and_outlives_a_failed_clean_up(
    tmp_path, monkeypatch
):
    def refuse(*_, **__):
        raise OSError(39, "The directory is not empty")

    (folder := tmp_path / "synced").mkdir()
    monkeypatch.setattr(os, "rmdir", refuse)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    exhibit = b"Antenna diameter = 2.4 m"
    with InProcess(folder) as app:
        assert "draft=" in app.upload("/dropped", "old.txt", exhibit).text
    assert not list(folder.iterdir())
