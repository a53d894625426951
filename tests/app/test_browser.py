"""What a user does, in a real browser. Any script error fails the test."""

import re
import zipfile

import pytest
from selenium.common.exceptions import StaleElementReferenceException
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select, WebDriverWait

from rfreport import load_sites
from tests.helpers import HOSTILE, MEASURES, SITE_FILE, fleet, pdf_pages, run, write

FENCED = """\
name: Yard
antennas:
  - diameter: 2.4 m
    feed_diameter: 9 cm
    frequency: 14.25 GHz
    gain: 49.2 dBi
    feed_power: 300 W
    center_height: 2 m
    min_elevation: 12 deg
    max_elevation: 40 deg
    azimuth: 180
areas:
  - name: Compound
    tier: occupational
    outline:
      - [-9 m, 9 m]  # by the gate
      - [9 m, 9 m]
      - [9 m, -6 m]
      - [-9 m, -6 m]
mitigation:
""" + "".join(f"  {key}: true\n" for key in MEASURES)
OLD_EXHIBIT = """\
Antenna diameter (D) = 2.4 meters
Frequency = 14250 MHz
Antenna gain = 49.2 dBi
Power at the feed = 100 W
Near field power density = 0.57 mW/cm2
Main reflector surface power density = 8.842 mW/cm2
"""


class Page:
    def __init__(self, browser, downloads):
        self.browser, self.downloads = browser, downloads

    def until(self, condition):
        wait = WebDriverWait(self.browser, 45, 0.05, [StaleElementReferenceException])
        return wait.until(lambda _: condition())

    def find(self, selector):
        return self.until(lambda: self.browser.find_element(By.CSS_SELECTOR, selector))

    def says(self, selector, words):
        self.until(lambda: words in self.find(selector).text)

    def click(self, words):
        found = (
            f"//*[self::a or self::button or self::summary][starts-with(normalize-space(), "
            f"'{words}')]"
        )
        self.until(lambda: self.browser.find_element(By.XPATH, found).click() or True)

    def field(self, path):
        return self.find(f"[name='{path}']")

    def type(self, path, text):
        self.field(path).send_keys(Keys.CONTROL, "a")
        self.field(path).send_keys(text or Keys.DELETE)

    def save(self):
        self.click("Save")
        self.says("#saved", "Saved in")

    def download(self, words, name):
        self.click(words)
        path = self.downloads / name
        self.until(lambda: path.exists() and path.stat().st_size)
        return path


@pytest.fixture
def page(browser, app, tmp_path):
    downloads = {"behavior": "allow", "downloadPath": str(tmp_path / "downloads")}
    browser.execute_cdp_cmd("Browser.setDownloadBehavior", downloads)
    browser.set_window_size(1366, 900)
    yield Page(browser, tmp_path / "downloads")
    logged = [entry for entry in browser.get_log("browser") if entry["level"] == "SEVERE"]
    assert [entry for entry in logged if "status of 409" not in entry["message"]] == []


def opened(page, app, folder, text, name):
    path = write(folder, "site.yaml", text)
    page.browser.get(app.address)
    page.click(name)
    page.says("#saved", "Saved in")
    return path


def test_a_new_station_becomes_the_files_that_build_writes(page, app, folder, tmp_path):
    page.browser.get(app.address)
    page.says("main", "no stations yet")
    page.click("New station")
    page.says("#verdict", "values are missing")
    shown = page.browser.find_elements(By.CSS_SELECTOR, "input[type=text]")
    assert len([field for field in shown if field.is_displayed()]) == 5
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
    page.browser.refresh()
    page.says("#verdict", "Ready to file")
    assert page.field("antennas[0].gain").get_property("value") == "49.2 dBi"
    page.browser.switch_to.frame(page.find("#preview"))
    page.says("body", "the station complies with 47 CFR 1.1310")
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


def test_an_old_exhibit_is_audited_and_corrected(page, app, tmp_path):
    page.browser.get(app.address)
    page.find("#upload").send_keys(str(write(tmp_path, "old.txt", OLD_EXHIBIT)))
    page.says("#audit", "1 of 2 figures disagree")
    assert (
        "Antenna gain = 49.2 dBi"
        in page.field("antennas[0].gain").find_element(By.XPATH, "..").text
    )
    page.type("name", "Corrected")
    page.save()
    # 16ηP/πD² with η = Gλ²/π²D² = 0.6476
    assert "5.726" in pdf_pages(page.download("Download PDF", "Corrected.pdf").read_bytes())[0]


def test_an_error_shows_at_its_field_in_the_words_of_check(page, app, folder):
    path = opened(page, app, folder, SITE_FILE, "Cañon Truck")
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


def test_a_fence_is_dragged_until_it_complies(page, app, folder):
    path = opened(page, app, folder, FENCED, "Yard")
    page.says("#results", "crosses the fence")
    for _ in range(8):
        for corner in (2, 3):
            handle = f"[data-handle='areas[0].outline[{corner}]']"
            page.browser.execute_script("document.querySelector('#plan').scrollIntoView()")
            page.until(
                lambda h=handle: (
                    ActionChains(page.browser, 50)
                    .drag_and_drop_by_offset(page.find(h), 0, 70)
                    .perform()
                    or True
                )
            )
        page.save()
        if "NOT READY" not in run("check", path).stdout:
            break
    page.says("#verdict", "Ready to file")
    assert "      - [-9 m, 9 m]  # by the gate\n      - [9 m, 9 m]\n" in path.read_text()


@pytest.mark.parametrize("cure", ["Move the fence", "Lower the power", "Raise the lowest"])
def test_one_click_applies_a_cure(page, app, folder, cure):
    opened(page, app, folder, FENCED, "Yard")
    page.click(cure)
    page.says("#verdict", "Ready to file")


def test_a_fence_is_drawn_and_a_doubt_is_confirmed(page, app, folder):
    text = FENCED[: FENCED.index("areas:")].replace("14.25 GHz", "12.2 GHz")
    path = opened(page, app, folder, text, "Yard")
    page.click("Confirm")
    page.until(lambda: "receive" not in page.find("#results").text)
    page.click("Draw the fence")
    page.browser.execute_script("document.querySelector('#plan').scrollIntoView()")
    for spot in ((-150, -150), (150, -150), (150, 150), (-150, 150)):
        ActionChains(page.browser, 20).move_to_element_with_offset(
            page.find("#plan"), *spot
        ).click().perform()
    page.click("Finish the fence")
    page.field("areas[0].outline")
    page.save()
    [site] = load_sites(path)
    assert site.confirmed == ("receive-band",) and len(site.areas[0].outline) == 4


def test_a_dropped_fleet_is_searched_and_built_into_a_zip(page, app, tmp_path):
    page.browser.get(app.address)
    page.find("#upload").send_keys(str(fleet(tmp_path, 3)))
    page.find("#search").send_keys("s2")
    page.says("#found", "1 of 3")
    page.click("Build all")
    page.says("#progress", "3 of 3 built")
    names = zipfile.ZipFile(page.download("Download ZIP", "exhibits.zip")).namelist()
    assert {f"s{n}.{kind}" for n in range(3) for kind in ("pdf", "docx")} < set(names)
    page.click("Site 2")
    page.says("#form", "edit fleet.csv, row 4")
    assert not page.field("antennas[0].diameter").is_enabled()


def test_the_second_of_two_tabs_overwrites_nothing_and_loses_nothing(page, app, folder):
    path = opened(page, app, folder, SITE_FILE, "Cañon Truck")
    first, address = page.browser.current_window_handle, page.browser.current_url
    page.type("antennas[0].gain", "43 dBi")
    page.browser.switch_to.new_window("tab")
    page.browser.get(address)
    page.type("antennas[0].feed_power", "3 W")
    page.save()
    page.browser.close()
    page.browser.switch_to.window(first)
    page.click("Save")
    page.says("#notice", "Not saved")
    assert path.read_text("utf-8") == SITE_FILE.replace("2 W", "3 W")
    page.click("Keep my work")
    page.says("#saved", "Saved in")
    assert (folder / "Cañon Truck.yaml").read_text("utf-8") == SITE_FILE.replace("43.2", "43")


def test_users_text_stays_text_and_the_page_can_quit(page, app, folder):
    markup = HOSTILE + "<img src=x onerror=console.error(1)>"
    opened(page, app, folder, SITE_FILE, "Cañon Truck")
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
    path = opened(page, app, folder, SITE_FILE.replace("2 W", "4 W"), "Cañon Truck")
    assert page.find("#form [name]").get_attribute("name") == "kind"
    Select(page.field("kind")).select_by_value("terminal")
    for key in ("label", "professional_installation", "auto_shutoff", "power_off_for_maintenance"):
        page.field(f"mitigation.{key}").click()
    page.says("#verdict", "Ready to file")
    assert not page.browser.find_elements(By.NAME, "mitigation.signs")
    page.save()
    assert load_sites(path)[0].kind == "terminal"


def test_a_click_mutes_the_sector_toward_a_neighbor(page, app, folder):
    roof = "places: [{name: Roof, distance: 30 m, bearing: 200, floor_height: 10 m}]\n"
    text = re.sub("(?s)areas:.*?(?=mitigation)", roof, FENCED).replace("180", "120 to 240")
    path = opened(page, app, folder, text, "Yard")
    page.click("Mute the beam at azimuth")
    page.says("#verdict", "Ready to file")
    page.save()
    assert load_sites(path)[0].antennas[0].no_transmit[0].azimuth.holds(200)
