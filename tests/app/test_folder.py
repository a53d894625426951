"""What the list does to the folder, and what it refuses to."""

import time

import pytest

from rfreport import load_sites
from rfreport.app.store import listing
from rfreport.app.store.folder import Folder
from tests.app.page import FENCED
from tests.helpers import (
    EXAMPLES,
    FLEET_HEADINGS,
    RELEASES,
    SITE_FILE,
    fleet,
    pdf_pages,
    run,
    write,
)

OTHER = SITE_FILE.replace("Cañon Truck", "Other")


def test_a_verdict_is_worked_once_and_again_when_a_shared_file_changes(folder, monkeypatch):
    reviewed, review = [], listing.review
    monkeypatch.setattr(listing, "review", lambda each: reviewed.append(each.name) or review(each))
    write(folder, "_site.yaml", FENCED)
    write(folder, "a.yaml", "extends: _site.yaml")
    write(folder, "b.yaml", SITE_FILE)
    stations = listing.Listing(Folder(folder))

    def readiness(**options):
        stations.judge(listed := stations.stations(), 60, **options)
        return [(found := stations.standing(each)) and found.is_ready for each in listed]

    assert readiness(quick_only=True) == [None, True]
    assert readiness() == readiness() == [False, True]
    write(folder, "_site.yaml", FENCED.replace("300 W", "3.0 W"))
    assert readiness() == [True, True]
    assert reviewed == ["Cañon Truck", "Yard", "Yard"]


def test_one_station_of_several_is_deleted_and_the_others_keep_their_bytes(app, folder):
    path = write(folder, "two.yaml", f"# Both\n---\n{SITE_FILE}---\n{OTHER}")
    assert app.act("delete", "Cañon Truck").status == 200
    assert path.read_text("utf-8") == f"# Both\n---\n{OTHER}"
    [kept] = folder.glob("_deleted/*/*")
    app.act("restore", when=kept.parent.name, file=kept.name)
    assert [site.name for site in load_sites(folder)] == ["Cañon Truck", "Other"]


def test_saving_one_station_is_no_conflict_for_its_neighbor(app, folder):
    path = write(folder, "two.yaml", f"{SITE_FILE}---\n{OTHER}")
    second = app.open("two.yaml", 1)
    app.save("two.yaml", values={"antennas[0].gain": "43 dBi"})
    assert app.request("/save", second | {"values": {"name": "B"}}).status == 200
    assert [(s.name, s.antennas[0].gain_dbi) for s in load_sites(path)] == [
        ("Cañon Truck", 43),
        ("B", 43.2),
    ]


def test_what_would_lose_something_is_refused(app, folder):
    write(folder, "a.yaml", SITE_FILE)
    write(folder, "b.yaml", "extends: a.yaml\nname: Other")
    write(folder, "c.yaml", FENCED)
    fleet(folder, 1)
    app.request("/unsaved", {"key": "k", "file": "c.yaml", "name": "Yard", "values": {"frn": "1"}})
    before = {path: path.read_bytes() for path in folder.iterdir()}
    for answer, words in (
        (app.act("delete", "Cañon Truck"), "supplies values to “Other”"),
        (app.act("rename", "Cañon Truck", stem="new"), "supplies values to"),
        (app.act("rename", "Other", stem="C"), "Another file is already named C"),
        (app.act("rename", "Yard", name="New"), "unsaved changes"),
        (app.act("measures", "Other", "Site 0", measures={"signs": True}), "Nothing was changed"),
        (app.request("/folder/delete", {"keys": ["old"]}), "Reload"),
        (app.act("firm", "Other"), "firm’s page first"),
    ):
        assert words in answer.json()["message"]
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


def test_undo_leaves_a_file_that_has_changed_since(app, folder):
    path = write(folder, "a.yaml", SITE_FILE)
    app.act("measures", "Cañon Truck", measures={"signs": True})
    write(folder, path.name, OTHER)
    assert app.act("undo").status == 409
    assert path.read_text("utf-8") == OTHER


def test_a_change_that_fails_halfway_changes_nothing(app, folder):
    first = write(folder, "a.yaml", SITE_FILE)
    write(folder, "b.yaml", OTHER).chmod(0o444)
    assert "read-only" in app.act("measures", "Cañon Truck", "Other", measures={"signs": True}).text
    assert first.read_text("utf-8") == SITE_FILE


def test_measures_keep_a_sentence_and_pass_over_another_kind(app, folder):
    fenced = write(folder, "a.yaml", SITE_FILE + "mitigation: {restricted_access: By a fence.}\n")
    ship = write(folder, "b.yaml", OTHER + "kind: ship\n")
    measures = {"restricted_access": True, "signs": True, "training": False}
    assert "not set on Other" in app.act("measures", "Cañon Truck", "Other", measures=measures).text
    assert fenced.read_text("utf-8").endswith("{restricted_access: By a fence., signs: true}\n")
    assert ship.read_text("utf-8").endswith("mitigation:\n  restricted_access: true\n")


@pytest.mark.parametrize(
    "sheet",
    [EXAMPLES / "fleet/trucks.csv", *sorted(RELEASES[1].glob("sites/*.[cx]*"))],
    ids=lambda p: p.name,
)
def test_station_files_give_what_their_rows_gave(app, folder, sheet):
    for shared in sheet.parent.glob("_*/*"):
        write(folder, shared.relative_to(sheet.parent), shared.read_bytes())
    for shared in sheet.parent.glob("_*.*"):
        write(folder, shared.name, shared.read_bytes())

    def values():
        return sorted(repr(site.model_dump(warnings=False)) for site in load_sites(folder))

    write(folder, sheet.name, sheet.read_bytes())
    before = values()
    assert app.act("make-files", file=sheet.name).status == 200
    assert not (folder / sheet.name).exists()
    assert values() == before


def test_a_row_with_a_cell_that_was_not_read_does_not_become_a_file_that_complies(app, folder):
    write(
        folder,
        "a.csv",
        FLEET_HEADINGS.strip() + ",Other Sources\npanel,a,A,1.2,14.25,43.2,1,ca. 90 or so\n",
    )
    assert "NOT READY" in run("check", folder).stdout
    assert "Correct a.csv, row 2, column H" in app.act("make-files", "A").text
    assert [path.name for path in folder.iterdir()] == ["a.csv"]


def test_a_file_made_of_one_row_builds_beside_its_sheet_on_the_command_line(app, folder, tmp_path):
    write(
        folder, "a.csv", FLEET_HEADINGS + "panel,,A,1.2,14.25,43.2,1\npanel,,B,1.2,14.25,43.2,1\n"
    )
    app.act("make-files", "A")
    assert "3 built" in run("build", folder, "-o", tmp_path / "out", "--format", "html").stdout


def test_the_firm_never_holds_measures(app, folder):
    version = app.request("/firm/preview", {}).json()["version"]
    for change in ({"values": {"mitigation.signs": "true"}}, {"text": "mitigation: {signs: true}"}):
        assert app.request("/firm/save", {"version": version} | change).status == 400
    assert not list(folder.iterdir())
    write(folder, "_firm.yaml", "contact: Ops\nmitigation: {signs: true}\n")
    assert "describe a station: “Mitigation measures”" in app.request("/firm").text
    assert "_firm" not in app.request("/preview", {"draft": "a"}).json()["text"]


def test_the_firm_goes_under_a_stations_other_shared_files(app, folder):
    write(folder, "_firm.yaml", "contact: The firm\nprepared_by: The firm\n")
    write(folder, "_client.yaml", "contact: The client\n")
    path = write(folder, "a.yaml", "extends: _client.yaml  # theirs\n" + SITE_FILE)
    app.act("firm", "Cañon Truck")
    [site] = load_sites(path)
    assert (site.contact, site.prepared_by) == ("The client", "The firm")
    assert "# theirs" in path.read_text("utf-8")


def test_a_workbook_that_is_an_exhibit_is_imported(app, folder):
    [book] = (RELEASES[0].parents[1] / "audit/reading/doubtful").glob("workbook-exhibit.*")
    assert "/station?draft=" in app.upload("/dropped", book.name, book.read_bytes()).text
    assert not list(folder.iterdir())


def test_the_list_says_when_two_exhibits_would_share_a_name(app, folder):
    fleet(folder, 2)
    write(folder, "S1.yaml", SITE_FILE)
    assert app.request("/").text.count("cannot be built") == 2


def built(app):
    answer = app.request("/build", {"fast": True}).json()
    while answer["isRunning"]:
        time.sleep(0.2)
        answer = app.request("/build").json()
    return answer["html"]


@pytest.mark.parametrize(("choice", "watts"), [("use-rows", 1.5), ("keep-file", 1.001)])
def test_a_row_that_changed_after_it_became_a_file_is_not_built_until_one_is_chosen(
    app, folder, choice, watts
):
    sheet = fleet(folder, 2).read_bytes()
    app.act("make-files", file="fleet.csv")
    app.upload("/dropped", "fleet.csv", sheet.replace(b"1.001", b"1.5"))
    html = built(app)
    assert "1 of 2 built" in html and "has changed since this station file was made" in html
    assert app.act(choice, "Site 1").status == 200
    assert "2 of 2 built" in built(app)
    assert f"{watts} W" in pdf_pages((folder / "_exhibits/s1.pdf").read_bytes())[0]


def test_unsaved_work_comes_back_with_a_restored_station(app, folder):
    write(folder, "a.yaml", SITE_FILE)
    app.request("/unsaved", {"key": "k", "file": "a.yaml", "values": {"frn": "1"}})
    app.act("delete", "Cañon Truck")
    [kept] = folder.glob("_deleted/*/*")
    app.act("restore", when=kept.parent.name, file=kept.name)
    assert "Unsaved changes" in app.request("/").text


def test_the_list_undoes_a_save(app, folder):
    path = write(folder, "a.yaml", SITE_FILE)
    app.save("a.yaml", values={"antennas[0].gain": ""})
    assert "save a.yaml" in app.act("undo").text
    assert path.read_text("utf-8") == SITE_FILE
