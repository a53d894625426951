"""What the list does to the folder, and what it refuses to."""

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


def test_a_status_is_calculated_once_and_again_when_a_shared_file_changes(folder, monkeypatch):
    reviewed, review = [], listing.review
    monkeypatch.setattr(listing, "review", lambda each: reviewed.append(each.name) or review(each))
    write(folder, "_site.yaml", FENCED)
    write(folder, "a.yaml", "extends: _site.yaml")
    write(folder, "b.yaml", SITE_FILE)
    stations = listing.Listing(Folder(folder))

    def readiness(**options):
        stations.calculate_statuses(listed := stations.stations(), 60, **options)
        return [(found := stations.status(each)) and found.is_ready for each in listed]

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


def test_the_firm_never_holds_measures(app, folder):
    version = app.request("/firm/preview", {}).json()["version"]
    for change in ({"values": {"mitigation.signs": "true"}}, {"text": "mitigation: {signs: true}"}):
        assert app.request("/firm/save", {"version": version} | change).status == 400
    assert not list(folder.iterdir())
    write(folder, "_firm.yaml", "contact: Ops\nmitigation: {signs: true}\n")
    assert "describe a station: “Mitigation measures”" in app.request("/firm").text
    assert "_firm" not in app.request("/preview", {"draft": "a"}).json()["text"]


def test_a_stations_page_has_the_firms_details_and_can_decline_one(app, folder):
    write(folder, "_firm.yaml", "contact: Ops\nprepared_by: A. Signer\n")
    path = write(folder, "a.yaml", SITE_FILE)
    fleet(folder, 1)
    for file in ("a.yaml", "fleet.csv"):
        assert "A. Signer" in app.request("/preview", {"file": file}).json()["exhibit"]
    app.save("a.yaml", values={"prepared_by": "", "contact": "Ops"})
    [site] = load_sites(path)
    assert (site.prepared_by, site.contact) == (None, "Ops")
    assert "Ops" not in path.read_text("utf-8")


@pytest.mark.parametrize(("firm", "extends"), [("contact: Ops", False), ("paper: a4", True)])
def test_a_new_station_extends_the_firms_file_only_for_more_than_its_details(
    app, folder, firm, extends
):
    write(folder, "_firm.yaml", firm)
    assert ("_firm.yaml" in app.request("/preview", {"draft": "a"}).json()["text"]) == extends


def test_a_workbook_that_is_an_exhibit_is_imported(app, folder):
    [book] = (RELEASES[0].parents[1] / "audit/reading/doubtful").glob("workbook-exhibit.*")
    assert "/station?draft=" in app.upload("/dropped", book.name, book.read_bytes()).text
    assert not list(folder.iterdir())


def test_the_list_says_when_two_exhibits_would_share_a_name(app, folder):
    fleet(folder, 2)
    write(folder, "S1.yaml", SITE_FILE)
    assert app.request("/").text.count("cannot be built") == 2


@pytest.mark.parametrize(("choice", "watts"), [("use-rows", 1.5), ("keep-file", 1.001)])
def test_a_row_that_changed_after_it_became_a_file_is_not_built_until_one_is_chosen(
    app, folder, choice, watts
):
    sheet = fleet(folder, 2).read_bytes()
    app.act("make-files", file="fleet.csv")
    assert app.upload("/dropped", "new.csv", sheet).json()["existingFile"] == "fleet.csv"
    app.upload("/dropped?replace=fleet.csv", "new.csv", sheet.replace(b"1.001", b"1.5"))
    html = app.build()
    assert "1 of 2 built" in html and "has changed since this station file was made" in html
    assert app.act(choice, "Site 1").status == 200
    assert "2 of 2 built" in app.build()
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


def test_undo_reverses_the_last_change_whatever_it_was_and_its_button_names_it(app, folder):
    path = write(folder, "a.yaml", SITE_FILE)
    app.save("a.yaml", values={"antennas[0].feed_power": "200 W"})
    app.request("/save", {"file": "a.yaml", "draft": "copy"})
    app.upload("/picture", "logo.svg", (EXAMPLES / "_firm/logo.svg").read_bytes())
    for label in ("add the picture logo.svg", "add Cañon Truck (copy).yaml"):
        assert app.button("undo")[0] == f"Undo: {label}"
        app.act("undo")
        assert app.button("redo")[0] == f"Redo: {label}"
    assert list(folder.iterdir()) == [path] and "200 W" in path.read_text("utf-8")


def test_an_undo_that_is_sent_twice_undoes_one_change(app, folder):
    write(folder, "a.yaml", SITE_FILE)
    write(folder, "b.yaml", OTHER)
    app.act("delete", "Cañon Truck")
    app.act("delete", "Other")
    params = app.button("undo")[1]
    assert [app.request("/folder/undo", params).status for _ in range(2)] == [200, 409]
    assert list(app.keys()) == ["Other"]


@pytest.mark.parametrize("as_files", [False, True])
def test_another_clients_sheet_with_the_same_name_and_ids_can_be_kept_too(app, folder, as_files):
    theirs = fleet(folder, 2).read_bytes().replace(b"Site", b"Van")
    if as_files:
        app.act("make-files", file="fleet.csv")
    assert app.upload("/dropped", "fleet.csv", theirs).json()["canKeepBoth"]
    app.upload("/dropped?beside", "fleet.csv", theirs)
    assert sorted(site.name for site in load_sites(folder)) == [
        "Site 0",
        "Site 1",
        "Van 0",
        "Van 1",
    ]
    page = app.request("/").text
    assert "“s0 (fleet 2)”" in page and "cannot be built" not in page
    assert app.upload("/dropped", "fleet.csv", theirs).json()["existingFile"] == "fleet 2.csv"


def test_a_file_whose_row_has_left_its_renamed_sheet_waits_to_be_kept(app, folder):
    sheet = fleet(folder, 2).read_bytes()
    app.act("make-files", "Site 0")
    app.act("rename", file="fleet.csv", stem="vans")
    app.upload("/dropped?replace=vans.csv", "new.csv", sheet.replace(b"s0,Site 0", b"v0,Van 0"))
    assert "Its row is no longer in vans.csv" in app.request("/").text
    app.act("keep-file", "Site 0")
    assert [site.name for site in load_sites(folder)] == ["Site 0", "Van 0", "Site 1"]
