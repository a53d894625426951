"""One station's page, in a real browser. Any script error fails the test."""

import re
import time

import pytest
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select

from rfreport import load_sites
from tests.app.page import FENCED, UNFENCED
from tests.app.running import Running
from tests.helpers import HOSTILE, MEASURES, SITE_FILE, pdf_pages, run, write

VISIBLE_TEXTS = """return [...document.querySelectorAll(arguments[0])]
    .filter((each) => each.checkVisibility()).map((each) => each.innerText)"""


def test_a_new_station_becomes_the_files_that_build_writes(page, app, folder, tmp_path):
    page.home()
    page.says("main", "no stations yet")
    page.click("New station")
    page.says("#verdict", "values are missing")
    labels = page.run(VISIBLE_TEXTS, "#form :is(h2, h3, label)")
    assert " | ".join(labels).startswith(
        "Filing | Kind of station | Name | Licensee | Call sign | Antenna | Type of antenna | "
        "Diameter | Frequency | Gain | Feed diameter | Transmitter | Amplifier power | Line loss | "
        "Mounting and pointing | Bottom edge height | Center height | Minimum elevation angle | "
        "Surroundings | Barrier | Evaluation points | Areas | Mitigation measures | Signs"
    )
    page.type("name", "Truck 4")
    typed = {
        "diameter": "2.4 m",
        "frequency": "14.25 GHz",
        "gain": "49.2 dBi",
        "amplifier_power": "400 W",
    }
    for key, text in typed.items():
        page.type(f"antennas[0].{key}", text)
    page.says("#verdict", "Not ready to file")
    for key in MEASURES:
        assert not page.field(f"mitigation.{key}").is_selected()
        page.field(f"mitigation.{key}").click()
    page.says("#verdict", "Ready to file")
    page.says("#why", "complies because these mitigation measures prevent access")
    page.says("#results", "Category Four means that ten times the occupational limit is exceeded")
    page.browser.refresh()
    page.says("#verdict", "Ready to file")
    assert page.field("antennas[0].gain").get_property("value") == "49.2 dBi"
    page.browser.switch_to.frame(page.find("#preview"))
    page.says("body", "complies with 47\xa0CFR\xa01.1310")
    page.browser.switch_to.default_content()
    page.save()
    assert (
        (folder / "Truck 4.yaml")
        .read_text()
        .startswith("name: Truck 4\nantennas:\n  - diameter: 2.4 m\n")
    )
    run("build", folder, "-o", tmp_path / "built")
    for words, name in (("Download PDF", "Truck 4.pdf"), ("Download Word", "Truck 4.docx")):
        assert page.download(words, name).read_bytes() == (tmp_path / "built" / name).read_bytes()


def test_an_error_shows_at_its_field_in_the_words_of_check(page, app, folder):
    path = page.open(SITE_FILE, "Cañon Truck")
    page.type("antennas[0].diameter", "1.2 parsecs")
    page.says("#verdict", "needs correcting")
    page.says("[id='antennas[0].diameter:problems']", "parsecs")
    page.save()
    message = page.find("[id='antennas[0].diameter:problems']").text.removeprefix("Error: ")
    assert message in run("check", path).stderr
    assert not page.find("#preview").is_displayed()
    page.type("antennas[0].diameter", "1.2 m")
    page.says("#verdict", "to file")
    page.save()
    assert path.read_text("utf-8") == SITE_FILE


@pytest.mark.parametrize("remedy", ["Move the fence", "Reduce the power", "Raise the minimum"])
def test_one_click_applies_a_remedy(page, app, folder, remedy):
    page.open(FENCED, "Yard")
    page.click(remedy)
    page.says("#verdict", "Ready to file")


def test_a_review_item_is_confirmed_and_taken_back(page):
    path = page.open(UNFENCED.replace("14.25 GHz", "12.2 GHz"), "Yard")
    page.click("Confirm")
    page.says("#verdict", "Ready to file")
    page.save()
    assert load_sites(path)[0].confirmed == ("receive-band at antennas[0].frequency = 12200 MHz",)
    page.click("Take back")
    page.says("#verdict", "Not ready to file")


def test_the_second_of_two_tabs_overwrites_nothing_and_loses_nothing(page, app, folder):
    path = page.open(SITE_FILE, "Cañon Truck")
    first, address = page.browser.current_window_handle, page.browser.current_url
    page.type("antennas[0].gain", "43 dBi")
    page.browser.switch_to.new_window("tab")
    page.browser.get(address)
    page.type("antennas[0].feed_power", "3 W")
    page.save()
    page.browser.close()
    page.browser.switch_to.window(first)
    page.expected.append("status of 409")
    page.click("Save")
    page.says("#notice", "were not saved")
    assert path.read_text("utf-8") == SITE_FILE.replace("2 W", "3 W")
    page.click("Keep my work")
    page.says("#saved", "Saved in")
    assert (folder / "Cañon Truck.yaml").read_text("utf-8") == SITE_FILE.replace("43.2", "43")


@pytest.mark.own_process
def test_users_text_stays_text_and_the_page_can_quit(page, app, folder):
    markup = HOSTILE + "<img src=x onerror=console.error(1)>"
    page.open(SITE_FILE, "Cañon Truck")
    page.type("name", markup)
    page.says("#title", "A&B <b>")
    page.save()
    page.click("Stations")
    page.says("#stations", markup)
    page.click("Copy")
    assert page.field("name").get_property("value") == f"{markup} (copy)"
    page.click("Quit")
    page.says("main", "has stopped")
    assert app.process.wait(20) == 0


def test_the_kind_comes_first_and_chooses_the_measures(page, app, folder):
    path = page.open(SITE_FILE.replace("2 W", "4 W"), "Cañon Truck")
    assert page.find("#form [name]").get_attribute("name") == "kind"
    Select(page.field("kind")).select_by_value("terminal")
    page.field("mitigation.label")
    for key in ("label", "professional_installation", "auto_shutoff", "power_off_for_maintenance"):
        page.field(f"mitigation.{key}").click()
    page.says("#verdict", "Ready to file")
    assert not page.browser.find_elements(By.NAME, "mitigation.signs")
    page.save()
    assert load_sites(path)[0].kind == "terminal"


def test_a_click_inhibits_transmission_toward_a_neighbor(page, app, folder):
    roof = "places: [{name: Roof, distance: 30 m, bearing: 200, floor_height: 10 m}]\n"
    text = re.sub("(?s)areas:.*?(?=mitigation)", roof, FENCED).replace("180", "120 to 240")
    path = page.open(text, "Yard")
    page.click("Add a transmit-inhibit zone")
    page.says("#verdict", "Ready to file")
    page.save()
    assert load_sites(path)[0].antennas[0].no_transmit[0].azimuth.holds(200)


def test_the_form_shows_what_fits_the_antennas_type(page):
    page.open(UNFENCED, "Yard")
    assert page.value("antennas[0].max_scan") is None
    Select(page.field("antennas[0].type")).select_by_value("yagi")
    page.field("antennas[0].length")
    assert page.value("antennas[0].subreflector_diameter") is None
    assert page.value("antennas[0].diameter") == "2.4 m"  # what the file gives is never hidden


def test_every_kind_of_change_is_undone_and_redone(page):
    path = page.open(FENCED, "Yard")
    page.type("licensee", "Example Inc")
    page.field("mitigation.signs").click()
    page.click("Reduce the power")
    page.until(lambda: page.value("antennas[0].feed_power") != "300 W")
    page.click("Remove area")
    page.holds("areas[0].name", None)
    page.save()
    changed = path.read_text()
    page.click("Undo")
    page.holds("areas[0].name", "Compound")
    page.shortcut("z")
    page.holds("antennas[0].feed_power", "300 W")
    assert not page.field("mitigation.signs").is_selected()
    page.shortcut("z")
    page.shortcut("z")
    page.holds("licensee", "")
    assert not page.find("#undo").is_enabled()
    page.save()
    assert path.read_text() == FENCED
    page.click("Redo")
    for _ in range(3):
        page.shortcut("y")
    page.holds("areas[0].name", None)
    page.save()
    assert path.read_text() == changed


def test_what_is_typed_straight_after_a_run_of_undos_is_kept(page):
    path = page.open(FENCED, "Yard")
    for key in MEASURES:
        page.field(f"mitigation.{key}").click()
    page.field("licensee").click()
    for _ in MEASURES:
        page.shortcut("z")
    for letter in "Example Links LLC":
        page.press(letter)
        time.sleep(0.03)  # so that the typing spans several previews
    page.settled()
    page.save()
    assert path.read_text() == FENCED.replace("antennas:", "licensee: Example Links LLC\nantennas:")


def test_discarding_is_undone_too(page):
    page.open(SITE_FILE, "Cañon Truck")
    page.type("licensee", "Example Inc")
    page.click("Discard")
    page.holds("licensee", "")
    page.click("Undo")
    page.holds("licensee", "Example Inc")


def test_unsaved_work_outlives_its_tab_and_the_list_marks_it(page):
    path = page.open(SITE_FILE, "Cañon Truck")
    page.type("antennas[0].gain", "43 dBi")
    page.click("Stations")
    page.click("New station")
    page.type("name", "Half done")
    page.says("#title", "Half done")
    page.until(lambda: "Half done" in page.app.request("/").text)
    old = page.browser.current_window_handle
    page.browser.switch_to.new_window("tab")
    new = page.browser.current_window_handle
    page.browser.switch_to.window(old)
    page.browser.close()
    page.browser.switch_to.window(new)
    page.home()
    page.says("#stations", "Unsaved changes")
    page.click("Half done", "#unsaved")
    page.holds("name", "Half done")
    page.home()
    page.click("Cañon Truck")
    page.holds("antennas[0].gain", "43 dBi")
    assert path.read_text("utf-8") == SITE_FILE
    page.save()
    page.home()
    assert "Unsaved" not in page.text("#stations")


def test_two_tabs_keep_their_unsaved_work_apart_and_say_so(page):
    page.open(SITE_FILE, "Cañon Truck")
    first, address = page.browser.current_window_handle, page.browser.current_url
    page.browser.switch_to.new_window("tab")
    page.browser.get(address)
    page.type("antennas[0].feed_power", "3 W")
    page.settled()
    page.browser.close()
    page.browser.switch_to.window(first)
    page.type("call_sign", "E000001")
    page.settled()
    page.browser.refresh()
    page.holds("call_sign", "E000001")
    page.click("Show the other")
    page.holds("antennas[0].feed_power", "3 W")


def test_an_open_page_finds_a_restarted_server_and_saves(page, app, folder):
    path = page.open(SITE_FILE, "Cañon Truck")
    page.expected.append("net::ERR")
    app.__exit__()
    page.type("antennas[0].gain", "43 dBi")
    page.says("#notice", "not running")
    page.says("#status", "Not checked")
    with Running(folder):
        page.says("#status", "to file")
        page.save()
    assert path.read_text("utf-8") == SITE_FILE.replace("43.2", "43")


def test_an_editors_write_after_a_save_is_noticed(page):
    path = page.open(SITE_FILE, "Cañon Truck")
    page.type("licensee", "Example Inc")
    page.save()
    page.settled()
    path.write_text(path.read_text("utf-8").replace("2 W", "3 W"), "utf-8")
    page.run("dispatchEvent(new Event('focus'))")
    page.holds("antennas[0].feed_power", "3 W")
    page.says("#notice", "changed by another program")


def test_a_copy_has_none_of_the_originals_filing(page):
    filing = "call_sign: E000001\nfile_number: SES-LIC-1\ndate: May 1\nlicensee: Example Inc\n"
    write(page.folder, "a.yaml", filing + SITE_FILE + "    filed: {surface: 1 mW/cm2}\n")
    page.home()
    page.click("Copy")
    page.save()
    [copy] = load_sites(page.folder / "Cañon Truck (copy).yaml")
    assert (copy.call_sign, copy.file_number, copy.date, copy.antennas[0].filed) == (None,) * 4
    assert copy.licensee == "Example Inc"


def test_a_remedy_leaves_a_usable_power_and_says_one_figure(page):
    at_feed = "places: [{name: Step, distance: 1.2 m}]\n"
    page.open(UNFENCED + at_feed, "Yard")
    page.says("#results", 'Exposure at "Step" is')
    assert "reduce the power" not in page.text("#results").lower()
    page.open(FENCED, "Yard")
    page.says("#results", "Reduce the power")
    assert page.text("#results").lower().count("move the fence out by") == 1
    page.click("Move the fence out by")
    page.says("#verdict", "Ready to file")


def test_signs_and_kml_are_downloaded_or_say_what_they_need(page):
    page.open(FENCED, "Yard")
    page.expected.append("status of 400")
    page.click("Download KML")
    page.says("#notice", "“Latitude” and “Longitude”")
    page.click("File number")
    page.type("latitude", "38.9 N")
    page.type("longitude", "95.3 W")
    assert "<kml" in page.download("Download KML", "site.kml").read_text()
    page.type("contact", "Example operations")
    signs = page.download("Download signs", "site-signs.pdf")
    assert "Example operations" in pdf_pages(signs.read_bytes())[0]


def test_another_antenna_starts_as_a_copy_of_the_last(page):
    path = page.open(UNFENCED, "Yard")
    page.click("Add one like the last")
    page.holds("antennas[1].gain", "49.2 dBi")
    page.save()
    first, second = load_sites(path)[0].antennas
    assert first == second
