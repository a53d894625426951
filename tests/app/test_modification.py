from rfreport import analyze, load_sites
from tests.helpers import SITE_FILE, write


def test_a_modification_keeps_a_copy_and_shows_the_changes_as_they_are_typed(page):
    path = page.open(SITE_FILE + "date: May 1, 2020\n", "Cañon Truck")
    page.click("Start a modification")
    page.says("#changes", "Exposure is unchanged.")
    page.type("antennas[0].feed_power", "3 W")
    page.says("#changes", "Exposure increases.")
    page.save()
    [site] = load_sites(page.folder)
    assert (site.origin.position.source, site.date) == (str(path), None)
    assert [(each.before, each.after) for each in analyze(site).changes.inputs] == [(2, 3)]


def test_the_copy_does_not_follow_a_shared_file(app, folder):
    shared = write(folder, "_shared.yaml", "other_sources: 5%\n")
    path = write(folder, "truck.yaml", SITE_FILE + "    status: proposed\nextends: _shared.yaml\n")
    values = app.request("/modification", {"file": "truck.yaml"}).json()["values"]
    assert app.save("truck.yaml", values=values).status == 200
    shared.write_text("other_sources: 7%\n")
    [site] = load_sites(path)
    assert site.antennas[0].status == "existing"
    assert [(each.before, each.after) for each in analyze(site).changes.inputs] == [(5, 7)]


def test_a_station_without_a_result_cannot_be_modified(app, folder):
    write(folder, "truck.yaml", SITE_FILE.replace("2 W", "2 bananas"))
    answer = app.request("/modification", {"file": "truck.yaml"})
    assert (answer.status, "saved station" in answer.text) == (400, True)
    assert not (folder / "_previous").exists()
