"""Build all and its ZIP never hand out an outdated file."""

import io
import zipfile

import docx
import pytest

from tests.helpers import SITE_FILE, fleet, run, word_text, write


def zipped(app):
    return zipfile.ZipFile(io.BytesIO(app.request("/exhibits.zip").body))


def is_refused(app):
    return (
        "out of date" in app.request("/build").text and app.request("/exhibits.zip").status == 409
    )


def test_an_outdated_word_file_that_is_restored_stays_out_of_the_zip(app, folder):
    write(folder, "x.yaml", SITE_FILE)
    app.build()
    edited = docx.Document(word := folder / "_exhibits/x.docx")
    edited.add_paragraph("My own words")
    edited.save(word)
    assert "My own words" in word_text(zipped(app).read("x.docx"))
    write(folder, "x.yaml", SITE_FILE.replace("2 W", "1.75 W"))
    app.build()
    app.build(set_aside=True)
    [kept] = folder.glob("_deleted/*")
    app.act("restore", when=kept.name, file="_exhibits/x.docx")
    assert is_refused(app)
    assert "x.docx has been edited since it was built" in app.build()
    assert zipped(app).namelist() == ["x.pdf"]


@pytest.mark.parametrize("start", ["contact: Ops\n", "{}\n"])
def test_a_change_to_a_shared_file_in_a_hidden_folder_outdates_the_zip(app, folder, start):
    write(folder, ".shared/m.yaml", start)
    write(folder, "x.yaml", SITE_FILE + "extends: .shared/m.yaml")
    app.build()
    write(folder, ".shared/m.yaml", "# only a comment is new\n" + start)
    assert zipped(app).namelist() == ["x.pdf", "x.docx"]
    write(folder, ".shared/m.yaml", "mitigation: {signs: true}")
    assert is_refused(app)


def test_the_app_and_the_command_make_the_same_files_and_a_replaced_overview_is_refused(
    app, folder, tmp_path
):
    write(folder, "_firm.yaml", "letterhead: [Example RF]")
    fleet(folder, 2)
    app.act("make-files", "Site 0")
    app.build()
    run("build", folder, "-o", tmp_path / "out", "--pdf-engine", "plutoprint", "--jobs", 1)
    archive = zipped(app)
    files = {path.name: path.read_bytes() for path in tmp_path.glob("out/[!.]*")}
    assert files == {name: archive.read(name) for name in archive.namelist()}
    assert all("Example RF" in word_text(files[f"s{n}.docx"]) for n in range(2))
    write(folder, "_exhibits/summary.xlsx", "An earlier one")
    assert is_refused(app)
