"""Buildings in the form and the results, and remedies that follow the finding."""

import threading

from selenium.webdriver.support.ui import Select

from rfreport import load_sites
from rfreport.hazard import analysis
from tests.app.page import FENCED, UNFENCED

HOTEL = UNFENCED + "areas:\n  - {name: Hotel, height: 60 m, radius: 9 m, east: 0 m, north: -50 m}\n"


def test_the_finding_appears_while_the_remedies_are_still_being_found(page, monkeypatch):
    search, may_finish = analysis.remedies_for, threading.Event()

    def held_back(*arguments):
        assert may_finish.wait(60)
        return search(*arguments)

    monkeypatch.setattr(analysis, "remedies_for", held_back)
    page.open(FENCED, "Yard")
    page.says("#results", "Exposure outside the fence reaches")
    page.says("#results", "Searching for changes")
    # A newer finding does not wait for that search either.
    page.type("antennas[0].feed_power", "200 W")
    page.says("#results", "11.45 times")
    assert "To comply" not in page.text("#results")
    may_finish.set()
    page.says("#results", "To comply")
    page.settled()
    assert "11.45 times" in page.text("#results") and page.find("#preview").is_displayed()


def test_an_area_is_a_building_until_the_form_says_otherwise(page):
    path = page.open(HOTEL, "Yard")
    page.says("#results", "Hotel (inside the building)")
    page.click("Go to it", "#results")
    field = page.find('[name="areas[0].occupied_below"]')
    page.run("arguments[0].closest('details').open = true", field)
    assert Select(field).first_selected_option.text == "Yes: a building"
    Select(field).select_by_value("false")
    page.says("#verdict", "Ready to file")
    page.save()
    assert load_sites(path)[0].areas[0].occupied_below is False
