"""The result panel: its order, its buttons, and the unit of its lengths."""

import json
import re
from decimal import Decimal

import lxml.html
import pytest
from selenium.webdriver.support.ui import Select

from rfreport.app.form.lengths import FORM_IN_FEET
from tests.app.page import FENCED, UNFENCED
from tests.app.test_answers import DISH, is_ready, preview, values_of
from tests.helpers import run, write
from tests.messages.glossary import retired_terms

IN_FEET = UNFENCED.replace("center_height: 2 m", "center_height: 7 ft")
DEVICE = """\
name: Handset
kind: device
antennas: [{type: compact, frequency: 1640 MHz, gain: 12 dBi, feed_power: 30 W}]
mitigation: {label: true}
"""


def panel_of(answer):
    return lxml.html.fromstring(answer["results"])


def test_what_blocks_filing_comes_first_with_its_remedies(app, folder):
    text = FENCED + "longitude: 95.3\nlatitude: 39 N\nseparation: 1 m\n"
    first, *others = panel_of(preview(app, folder, text, with_remedies=True)).xpath("//li")
    assert "Exposure outside the fence" in first.text_content()
    assert any(each.text.startswith("Move the fence") for each in first.iter("button"))
    assert [each.get("class") for each in others] == ["warning", "advice"]
    assert {each.getparent().get("id") for each in others} == {"notes"}


def test_a_warning_about_two_antennas_is_said_once_with_a_button_for_each(app, folder):
    unusual = DISH.replace("14.25 GHz", "12.2 GHz").replace("49.2", "47.8")
    answer = preview(app, folder, UNFENCED.replace(DISH, unusual * 2))
    [item] = panel_of(answer).xpath("//ul[@id='blockers']/li")
    fields = ["antennas[0].frequency", "antennas[1].frequency"]
    assert json.loads(item.get("data-fields")) == fields
    for number, field in enumerate(fields, 1):
        assert field in values_of(answer, f"(Antenna {number}")["confirmed"]


def test_each_missing_mitigation_measure_has_its_own_button(app, folder):
    text = UNFENCED.replace("  signs: true\n", "").replace("  training: true\n", "")
    answer = preview(app, folder, text)
    signs, training = values_of(answer, "“Signs”"), values_of(answer, "“Training”")
    assert not is_ready(preview(app, folder, text, values=signs))
    assert is_ready(preview(app, folder, text, values=signs | training))


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        (UNFENCED, "m"),
        (IN_FEET, "ft"),
        (IN_FEET + "barrier: 30 m\n", "m"),
        (UNFENCED + "barrier: 99' 6\"\n", "ft"),
        (IN_FEET.replace("    azimuth", "    east: 0 m\n    north: 0 m\n    azimuth"), "ft"),
        (IN_FEET.replace("300 W", "much") + "barrier: far\n", "ft"),
        (FENCED.replace("9 m", "30 ft").replace("6 m", "20 ft") + "barrier: 5 m\n", "ft"),
        (IN_FEET + "extends: _shared.yaml\n", "ft"),
    ],
)
def test_the_unit_is_that_of_the_stations_own_lengths(app, folder, text, unit):
    write(folder, "_shared.yaml", "barrier: 30 m\n")
    assert preview(app, folder, text)["plan"]["unit"] == unit


@pytest.mark.parametrize(
    "text",
    [
        IN_FEET,
        IN_FEET + "barrier: 20 ft\n",
        FENCED.replace("9 m", "30 ft").replace("6 m", "20 ft"),
        IN_FEET + "areas: [{name: Inn, height: 200 ft, radius: 30 ft, east: 0 m, north: -160 ft}]",
        IN_FEET.split("mitigation")[0].replace("300 W", "9 W") + "kind: terminal\n",
        DEVICE + "separation: 1 ft\n",
    ],
)
def test_a_station_in_feet_is_shown_no_meters(app, folder, text):
    shown = panel_of(preview(app, folder, text, with_remedies=True)).text_content()
    assert re.search(r"\d ft\b", shown)
    assert re.findall(r".{0,40}\d\sm\b", shown) == []


@pytest.mark.parametrize(
    ("text", "remedy"),
    [
        (IN_FEET + "barrier: 20 ft\n", "Move the barrier out to"),
        (DEVICE + "separation: 1 ft\n", "Increase the separation to"),
    ],
)
def test_a_button_enters_the_feet_that_it_names(app, folder, text, remedy):
    answer = preview(app, folder, text, with_remedies=True)
    values = values_of(answer, remedy)
    [length] = values.values()
    assert length.endswith(" ft") and f"{remedy} {length}<" in answer["results"]
    assert is_ready(preview(app, folder, text, values=values))
    assert " ft" not in run("check", folder / "a.yaml").stderr


def test_a_sheets_row_is_shown_in_the_unit_of_its_columns(app, folder):
    headings = "name,diameter (m),frequency (GHz),gain (dBi),feed power (W),center height (ft)"
    write(folder, "a.csv", f"{headings},barrier (ft)\nYard,2.4,14.25,49.2,300,7,20\n")
    panel = panel_of(app.request("/preview", {"file": "a.csv", "with_remedies": True}).json())
    assert re.search(r"Move the barrier out to [\d.]+ ft\.", panel.text_content())
    assert panel.xpath("//button[@data-values]") == []


def test_the_changes_of_a_modification_are_in_feet(app, folder):
    write(folder, "_before.yaml", IN_FEET.replace("300 W", "100 W"))
    answer = preview(app, folder, IN_FEET + "previous: _before.yaml\n")
    changes = panel_of(answer).get_element_by_id("changes").xpath(".//td/text()")
    assert {each.split()[-1] for each in changes} & {"m", "ft"} == {"ft"}


def test_a_required_length_in_feet_is_never_rounded_down():
    meters = ("3.048", "3.049", "30.48", "0")
    feet = [FORM_IN_FEET.at_least(Decimal(each)) for each in meters]
    assert feet == ["10 ft", "10.1 ft", "100 ft", "0 ft"]


@pytest.mark.parametrize("kind", ["fixed", "ship", "device"])
def test_labels_and_hints_use_the_standard_terms_and_stand_alone(app, folder, kind):
    text = FENCED + "places: [{name: Gate, distance: 9 m}]\n"
    form = preview(app, folder, text, values={"kind": kind}, with_form=True)["form"]
    words = lxml.html.fromstring(form).xpath("//label/text() | //small/text() | //option/text()")
    assert len(words) > 100
    assert retired_terms(" | ".join(words)) == []
    assert [each for each in words if re.match(r"\s*(Of|For|From|On|Or) |.*\w_\w", each)] == []


def test_the_page_says_a_warning_once_and_follows_the_kind_and_the_unit(page):
    page.open(UNFENCED + "barrier: 6 m\n", "Yard")
    page.says("#results", "The barrier is at 6 m")
    page.type("barrier", "20 ft")
    page.says("#results", "The barrier is at 20 ft")
    page.settled()
    assert page.text("body").count("The barrier is at") == 1
    assert page.run("return document.querySelector('#plan-unit').value") == "ft"
    page.click("see the compliance finding", "[id='barrier:problems']")
    assert "The barrier is at" in page.browser.switch_to.active_element.text
    page.says("[data-download=signs]", "signs")
    Select(page.field("kind")).select_by_value("terminal")
    page.says("[data-download=signs]", "label")
