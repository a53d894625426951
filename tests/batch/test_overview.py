import openpyxl
import pytest
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select

from rfreport import build
from tests.helpers import FLEET_HEADINGS, codes, fleet, write

FORMULA, MARKUP = "=1+1", "<img src=x onerror=document.title=1>"
ROWS = f"""panel,a,{FORMULA},1.2,14.25,43.2,2
panel,b #1,{MARKUP},1.2,14.25,43.2,100
panel,c,Broken,1.2,14.25,99,1
panel,d,Mid,1.2,14.25,43.2,20
"""


@pytest.fixture
def out(tmp_path):
    build(write(tmp_path, "f.csv", FLEET_HEADINGS + ROWS), tmp_path / "out", formats=["html"])
    return tmp_path / "out"


def test_the_index_sorts_filters_and_links_in_a_real_browser(out, browser):
    def shown():
        return [
            name.text
            for name in browser.find_elements(By.CSS_SELECTOR, "tbody b")
            if name.is_displayed()
        ]

    browser.get((out / "index.html").as_uri())
    assert shown() == ["Broken", MARKUP, "Mid", FORMULA]
    assert browser.title == "RF exposure exhibits"
    worst = browser.find_element(By.XPATH, "//button[starts-with(., 'Maximum power')]")
    worst.click()
    assert shown() == ["Broken", FORMULA, "Mid", MARKUP]
    worst.click()
    assert shown() == [MARKUP, "Mid", FORMULA, "Broken"]
    Select(browser.find_element(By.ID, "status-filter")).select_by_visible_text(
        "Not ready to file (2)"
    )
    assert shown() == [MARKUP, "Mid"]
    browser.find_element(By.ID, "find").send_keys("IMG")
    assert (shown(), browser.find_element(By.ID, "shown").text) == ([MARKUP], "1 of 4 sites")
    browser.find_element(By.LINK_TEXT, "HTML").click()
    assert browser.find_element(By.CLASS_NAME, "subtitle").text == MARKUP


def test_the_summary_holds_the_figures_and_no_formula(out):
    rows = list(openpyxl.load_workbook(out / "summary.xlsx").active.iter_rows(min_row=2))
    assert [row[2].value for row in rows] == [
        "Failed",
        "Not ready to file",
        "Not ready to file",
        "Ready to file",
    ]
    assert (rows[3][0].value, rows[3][0].data_type) == (FORMULA, "s")
    assert [cell.value for cell in rows[1][4:8]] == pytest.approx(
        [35.368, 128.94, 57.665, 3], rel=1e-4
    )


def test_the_summary_is_not_read_back_as_a_fleet(tmp_path):
    fleet(tmp_path, 2)
    build(tmp_path, tmp_path / "out", formats=["html"])
    assert [o.status for o in build(tmp_path, tmp_path / "out", formats=["html"]).outcomes] == [
        "unchanged"
    ] * 2


def test_somebody_elses_index_is_kept(tmp_path):
    index = write(tmp_path, "out/index.html", "mine")
    assert codes(build(fleet(tmp_path, 2), tmp_path / "out", formats=["html"]).problems) == [
        "edited-output"
    ]
    assert index.read_text() == "mine"
