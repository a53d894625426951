"""The list of stations and the firm's page, in a real browser."""

import io
import zipfile

import docx
import openpyxl
import pytest
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.ui import Select

from rfreport import analyze, load_sites
from tests.app.page import FENCED, OLD_EXHIBIT, UNFENCED
from tests.helpers import (
    EXAMPLES,
    MEASURES,
    RENDERER,
    ROOT,
    SITE_FILE,
    fleet,
    pdf_pages,
    run,
    word_text,
    write,
)


def files_in(folder):
    return {
        p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*") if p.is_file()
    }


def zipped(page):
    path = page.download("Download ZIP", "exhibits.zip")
    content = path.read_bytes()
    path.unlink()
    return zipfile.ZipFile(io.BytesIO(content))


def test_the_empty_page_offers_the_examples_and_a_blank_sheet(page):
    page.home()
    sheet = openpyxl.load_workbook(page.download("Download a blank sheet", "stations.xlsx")).active
    assert sheet["B1"].value == "Name" and not any(cell.value for cell in sheet[2])
    page.change("Add the examples")
    page.until(lambda: "Checking" not in page.text("#stations"))
    assert page.text("#stations").count("Ready to file") == len(load_sites(EXAMPLES))
    page.change("Undo")
    assert files_in(page.folder) == {}


@pytest.mark.own_process
def test_a_fleet_is_built_with_every_output_and_its_zip_outlasts_a_reload(page, tmp_path):
    write(
        page.folder, "yard.yaml", UNFENCED + "contact: Ops\nlatitude: 38.9 N\nlongitude: 95.3 W\n"
    )
    page.home()
    page.reloading(lambda: page.drop(fleet(tmp_path, 3)))
    page.find("#search").send_keys("s2")
    page.says("#found", "1 of 4")
    for option in ("kml", "fast"):
        page.field(option).click()
    page.click("Build all")
    page.says("#progress", "4 of 4 built")
    assert page.text("#progress").count("A KML file needs") == 3
    page.browser.refresh()
    archive = zipped(page)
    assert {"s0.pdf", "s2.docx", "yard.kml"} < set(archive.namelist())
    assert b"WeasyPrint" not in archive.read("s0.pdf")
    page.field("signs").click()
    page.click("Build all")
    page.says("#progress", "Site 2: A sign or label must give a point of contact")
    assert "yard-signs.pdf" in zipped(page).namelist()
    write(page.folder, "yard.yaml", UNFENCED)
    assert page.app.request("/exhibits.zip").status == 409
    page.run("dispatchEvent(new Event('focus'))")
    page.says("#progress", "may be out of date")
    assert "Download ZIP" not in page.text("#progress")


def test_an_edited_word_file_with_the_old_power_is_reported_and_set_aside(page):
    path = write(page.folder, "a.yaml", SITE_FILE)
    page.home()
    page.build_all()
    page.says("#progress", "1 of 1 built")
    edited = docx.Document(word := page.folder / "_exhibits/a.docx")
    edited.add_paragraph("My own words")
    edited.save(word)
    write(page.folder, path.name, SITE_FILE.replace("2 W", "1.75 W"))
    page.expected.append("status of 409")
    page.click("Download ZIP")
    page.says("main", "The folder has changed since the last build")
    page.click("Back to the stations")
    page.says("#progress", "may be out of date")
    page.build_all()
    page.says("#progress", "1 with an out-of-date file")
    page.says("#progress", "a.docx has been edited since it was built")
    assert "--force" not in page.text("#progress")
    page.change("Set the old files aside")
    assert "1.75" in word_text(zipped(page).read("a.docx"))
    [kept] = page.folder.glob("_deleted/*/_exhibits/a.docx")
    assert "My own words" in word_text(kept.read_bytes())


@pytest.mark.parametrize("name", ["fleet.csv", "Fleet (1).csv"])
def test_a_corrected_sheet_takes_the_old_ones_place(page, tmp_path, name):
    old = fleet(page.folder, 2).read_bytes()
    page.home()
    page.drop(write(tmp_path, name, old.replace(b"Site 1", b"Corrected")))
    page.says("#existing-file", "the same station IDs or names as fleet.csv")
    page.change("Replace", "#ask-replace")
    page.says("#stations", "Corrected")
    page.build_all()
    page.says("#progress", "2 of 2 built")
    page.change("Restore")
    assert (page.folder / "fleet.csv").read_bytes() == old
    page.click("Replace", "#stations")
    page.reloading(lambda: page.drop(fleet(tmp_path, 3), into="#replacement"))
    page.says("#stations", "Site 2")


def test_a_damaged_file_is_not_taken_in_and_one_that_is_there_can_be_deleted(page, tmp_path):
    write(page.folder, "old.xlsx", b"PK\x03\x04 cut short")
    page.home()
    page.expected.append("status of 400")
    page.drop(write(tmp_path, "new.xlsx", b"PK\x03\x04 cut short"))
    page.says("#notice", "new.xlsx was not added")
    page.change("Delete")
    assert [path.name for path in page.folder.iterdir()] == ["_deleted"]


def test_a_station_is_renamed_deleted_and_restored_and_each_step_is_undone(page):
    write(page.folder, "a.yaml", "# kept\n" + SITE_FILE)
    start = files_in(page.folder)
    page.home()
    page.click("Rename")
    page.reloading(lambda: page.press("Truck 9", Keys.ENTER))
    renamed = {"Truck 9.yaml": ("# kept\n" + SITE_FILE.replace("Cañon Truck", "Truck 9")).encode()}
    assert files_in(page.folder) == renamed
    page.change("Delete")
    page.says("main", "no stations yet")
    page.change("Restore")
    assert files_in(page.folder) == renamed
    for _ in range(3):
        page.reloading(lambda: page.shortcut("z"))
    assert files_in(page.folder) == start
    page.change("Redo")
    assert files_in(page.folder) == renamed


def test_a_double_click_on_undo_brings_back_one_station(page):
    for name in "AB":
        write(page.folder, f"{name}.yaml", SITE_FILE.replace("Cañon Truck", name))
        page.app.act("delete", name)
    page.home()
    page.says("#undo", "Undo: delete “B”")
    page.reloading(ActionChains(page.browser, 0).double_click(page.find("#undo")).perform)
    # A slow second click arrives after the page has been loaded again.
    page.run("undo.dispatchEvent(new MouseEvent('click', {bubbles: true, detail: 2}))")
    assert list(page.app.keys()) == ["B"]
    page.says("#undo", "Undo: delete “A”")


def test_a_bad_row_becomes_a_file_that_is_corrected_and_built_in_its_place(page):
    sheet = fleet(page.folder, 2)
    write(page.folder, sheet.name, sheet.read_text().replace("43.2,1.001", "43.2,lots"))
    page.home()
    page.says("#stations", "Has errors")
    page.click("Site 1")
    page.says("#read-only", "row 3 of fleet.csv")
    assert not page.field("antennas[0].diameter").is_enabled()
    page.change("Make a station file")
    page.says("#verdict", "needs correcting")
    page.type("antennas[0].feed_power", "1 W")
    page.save()
    page.home()
    page.says("#stations", "s1.yaml is built instead")
    page.click("Build all")
    page.says("#progress", "2 of 2 built")


def test_all_rows_become_files_and_measures_are_set_on_the_chosen(page):
    sites = load_sites(fleet(page.folder, 3))
    page.home()
    page.change("Make all into station files")
    assert [(s.id, s.name, s.antennas) for s in load_sites(page.folder)] == [
        (s.id, s.name, s.antennas) for s in sites
    ]
    for box in page.all("#stations tbody input")[:2]:
        box.click()
    page.click("Set mitigation measures")
    for key in MEASURES:
        Select(page.find(f"#measure-{key}")).select_by_value("yes")
    page.change("Apply", "#ask-measures")
    assert [site.mitigation.training for site in load_sites(page.folder)] == [True, True, False]


def test_the_firm_is_given_once_and_new_imported_and_old_stations_take_it(page, tmp_path):
    old = write(page.folder, "yard/old.yaml", FENCED)
    page.home()
    page.click("The firm")
    page.type("letterhead", "Example RF LLC\n1 Example Way")
    page.type("prepared_by", "Example RF LLC")
    page.drop(EXAMPLES / "_firm/logo.svg", into="[data-picture=logo]")
    page.find("#results img")
    assert not page.all("[type=checkbox]")
    page.save()
    assert old.read_text() == FENCED
    assert load_sites(old)[0].letterhead == ("Example RF LLC", "1 Example Way")
    page.home()
    page.click("New station")
    page.holds("prepared_by", "Example RF LLC")
    page.home()
    page.drop(write(tmp_path, "old.txt", OLD_EXHIBIT))
    page.holds("prepared_by", "Example RF LLC")


def test_an_old_exhibit_is_audited_corrected_and_freed_of_its_conventions(page, tmp_path):
    halved = (
        OLD_EXHIBIT.replace("8.842", "4.421") + "It was tested at an elevation of 12 degrees.\n"
    )
    page.home()
    page.drop(write(tmp_path, "old.txt", halved))
    page.says("#audit", "1 of 2 figures disagree")
    page.says(".field:has([name='antennas[0].gain'])", "Antenna gain = 49.2 dBi")
    page.holds("antennas[0].surface_formula", "2P/A")
    page.click("Drop the older conventions")
    page.holds("antennas[0].surface_formula", "4P/A")
    page.click("Use 12 deg")
    page.holds("antennas[0].min_elevation", "12 deg")
    page.type("name", "Corrected")
    page.save()
    # 16ηP/πD² with η = Gλ²/π²D² = 0.6476, and 4P/A
    text = " ".join(pdf_pages(page.download("Download PDF", "Corrected.pdf").read_bytes()))
    assert "5.726" in text and "8.842" in text
    assert "2P/A" not in run("check", page.folder).stdout


def test_an_incomplete_import_gives_no_result_until_its_notice_is_removed(page):
    page.home()
    page.drop(ROOT / "tests/audit/reading/earlier/balcony.docx")
    page.says("body", "This station was not imported completely")
    page.holds("antennas[0].feed_power", "80 W")
    page.click("Remove it")
    page.says("body", "Not ready to file")


def test_our_own_exhibit_comes_back_with_its_barrier_and_asks_for_its_logo(page, tmp_path):
    [site] = load_sites(EXAMPLES / "rooftop.yaml")
    analysis = analyze(site.model_copy(update={"barrier_m": 7.5}))
    page.home()
    page.drop(write(tmp_path, "own.docx", RENDERER.render(analysis, "docx")))
    page.holds("barrier", "7.5 m")
    page.holds("areas[1].name", "Hotel terrace")
    page.says("#audit", "The exhibit has a logo")
    page.save()
    page.browser.refresh()
    page.says("#audit", "The exhibit has a logo")
    page.click("Remove these notes")
    page.until(lambda: "The exhibit has a logo" not in page.text("body"))


def test_several_old_exhibits_are_dropped_at_once_and_their_audit_is_downloaded(page, tmp_path):
    texts = {
        "=wrong.txt": OLD_EXHIBIT,
        "right.txt": OLD_EXHIBIT.replace("0.57", "5.726"),
        "no.txt": "Hi",
    }
    page.home()
    page.expected.append("status of 400")
    page.reloading(lambda: page.drop(*(write(tmp_path, *each) for each in texts.items())))
    page.says("#notice", "no.txt was not added")
    page.says("#unsaved", "All 2 figures agree")
    sheet = openpyxl.load_workbook(page.download("Download audit", "audit.xlsx")).active
    rows = {(row[0], row[3]): row for row in sheet.iter_rows(values_only=True)}
    assert rows["=wrong.txt", "Near field"][4:6] == (0.57, pytest.approx(5.726, abs=0.001))
    assert rows["right.txt", "Near field"][7] == "Agrees."
    assert {cell.data_type for cell in sheet["A"]} == {"s"}
    assert files_in(page.folder) == {}
