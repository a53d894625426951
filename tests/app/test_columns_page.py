"""Saying what a sheet's headings mean."""

import lxml.html
import pytest
from selenium.webdriver.support.ui import Select

from rfreport import RfreportError, analyze, load_sites
from rfreport.app.column_mapping import saving_meanings
from rfreport.sites import read_sites
from rfreport.sites.sheets.headings import column
from tests.helpers import write
from tests.sites.sheets.test_ignored_columns import READY, sheet

ROW = READY | {"Walkway": "200", "Cable <b>(ft)": "80", "Owner": "Pat"}


def choose(page, label, text):
    Select(page.find(f"[aria-label='{label}']")).select_by_visible_text(text)


def test_a_new_sheet_is_mapped_once_and_the_change_can_be_undone(page, tmp_path):
    page.home()
    page.reloading(lambda: page.drop(sheet(tmp_path, ROW)))
    page.says("main", "Cable <b>(ft)")
    choose(page, "Meaning of Walkway", "Barrier")
    choose(page, "Unit of Walkway", "ft")
    choose(page, "Meaning of Cable <b>(ft)", "Ignore this column")
    choose(page, "Meaning of Owner", "Licensee")
    page.change("Save")
    page.says("#stations", "Ready to file")
    [site] = load_sites(page.folder)
    assert (site.barrier_m, site.licensee) == (pytest.approx(60.96), "Pat")

    page.drop(sheet(tmp_path, ROW | {"Walkway": "10"}))
    page.says("#existing-file", "fleet.csv")
    page.change("Replace", "#ask-replace")
    page.says("#stations", "Not ready to file")
    assert load_sites(page.folder)[0].barrier_m == pytest.approx(3.048)
    page.change("Undo")
    page.change("Undo")
    assert not (page.folder / "_headings.yaml").exists()


def test_the_review_item_leads_to_the_page(page):
    sheet(page.folder, ROW)
    page.home()
    page.click("Yard")
    page.click("Map columns", "#results")
    page.says("h1", "Columns of fleet.csv")


def test_a_station_file_that_is_made_from_the_row_keeps_the_review_item(app, folder):
    sheet(folder, ROW)
    assert app.act("make-files", file="fleet.csv").status == 200
    [site] = load_sites(folder / "Yard.yaml")
    assert [item.value for item in analyze(site).verdict.reasons] == ["Cable <b>(ft): 80"]


def test_a_station_file_does_not_hide_a_measurement_that_its_row_gains(app, folder):
    other = READY | {"Name": "Other"}
    sheet(folder, READY, other)
    assert app.act("make-files", "Yard").status == 200
    assert len(load_sites(folder)) == 2
    sheet(folder, READY | {"Walkway": "3 m"}, other | {"Walkway": ""})
    assert [each.name for each in read_sites(folder) if each.site] == ["Other"]


def test_every_meaning_that_is_offered_is_understood(app, folder):
    sheet(folder, ROW)
    options = lxml.html.fromstring(app.request("/columns?file=fleet.csv").text).xpath(
        "//optgroup/*"
    )
    meanings = {option.get("value") for option in options}
    assert "barrier" in meanings and all(map(column, meanings))


def test_other_lines_and_comments_stay(tmp_path):
    path = write(tmp_path, "_headings.yaml", "# Ours\nA: ignore  # old\nB: ignore\nC: ignore\n")
    change = saving_meanings(tmp_path, {"b": "barrier (m)", "C": "", "D: #1": "ignore"})
    assert change.files == {path: b'# Ours\nA: ignore  # old\nb: barrier (m)\n"D: #1": ignore\n'}


@pytest.mark.parametrize(
    ("text", "meaning"), [("{A: ignore, B: ignore}", "barrier"), ("A: ignore", "nonsense")]
)
def test_a_change_that_would_damage_the_map_is_refused(tmp_path, text, meaning):
    write(tmp_path, "_headings.yaml", text)
    with pytest.raises(RfreportError):
        saving_meanings(tmp_path, {"B": meaning})
