"""The site plan, in a real browser."""

import io
import itertools

import pytest
from PIL import Image
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.ui import Select

from rfreport import load_sites
from tests.app.page import FENCED, UNFENCED
from tests.helpers import EXAMPLES, run, write

SQUARE = ((-120, -120), (120, -120), (120, 120), (-120, 120))
BOXES = """return [...document.querySelectorAll(arguments[0])]
    .map((each) => each.getBoundingClientRect().toJSON())"""


def test_a_fence_that_is_closed_at_its_first_corner_is_analyzed_and_saved(page):
    path = page.open(UNFENCED, "Yard")
    page.says("#status", "Ready to file")
    page.click("Draw the fence")
    page.click_plan((-30, -30), (30, -30), (30, 30), (-30, 30))
    assert page.text("#status") == "Finish the outline"
    page.click_plan((-29, -31))
    page.says("#results", "Exposure outside the fence reaches")
    page.says("#saved", "Unsaved")
    page.find("#plan .outside")
    page.save()
    assert len(load_sites(path)[0].areas[0].outline) == 4
    assert "NOT READY" in run("check", path).stdout


def test_saving_closes_an_outline_that_is_still_open(page):
    path = page.open(UNFENCED, "Yard")
    page.click("Draw the fence")
    page.click_plan(*SQUARE, (0, 0))
    page.shortcut("z")
    page.click("Save")
    page.until(lambda: load_sites(path)[0].areas)
    assert len(load_sites(path)[0].areas[0].outline) == 4


@pytest.mark.parametrize("width", [1366, 500])
def test_nothing_shifts_during_a_drag_and_the_zones_follow(page, width):
    page.resize(width)
    page.open(FENCED.replace("9 m", "20 m").replace("6 m", "20 m"), "Yard")
    page.says("#verdict", "Ready to file")
    page.run("document.querySelector('#plan').scrollIntoView({block: 'center'})")
    fixed, antenna = "#plan, .corner", page.handle("antennas[0]")
    before, zone = page.run(BOXES, fixed), page.run(BOXES, "#plan .zone")
    north, _, south, _ = (box["y"] for box in before[1:])
    step = round((south - north) / 40 * 17)  # the fence is 40 m deep
    ActionChains(page.browser, 0).click_and_hold(antenna).move_by_offset(0, step).perform()
    page.says("#verdict", "Not ready to file")
    assert page.run(BOXES, "#plan .zone") != zone
    ActionChains(page.browser, 0).move_by_offset(1, 0).release().perform()
    page.settled()
    assert page.run(BOXES, fixed) == [pytest.approx(box, abs=1) for box in before]
    assert float(page.value("antennas[0].north").split()[0]) == pytest.approx(-17, abs=0.3)
    page.click("Undo")
    page.says("#saved", "Saved in")


def test_corners_are_dragged_added_and_deleted_and_the_others_keep_their_lines(page):
    path = page.open(FENCED, "Yard")
    ActionChains(page.browser, 0).drag_and_drop_by_offset(
        page.handle("areas[0].outline[2]"), 0, 20
    ).perform()
    page.settled()
    page.find("[data-side='areas[0].outline[2]']").click()
    page.handle("areas[0].outline[4]")
    page.save()
    assert len(load_sites(path)[0].areas[0].outline) == 5
    page.handle("areas[0].outline[3]").click()
    page.click("Delete", "#plan-card")
    page.save()
    *kept, moved, last = load_sites(path)[0].areas[0].outline
    assert (*kept, last) == ((-9, 9), (9, 9), (-9, -6)) and moved[1] < -6
    assert "      - [-9 m, 9 m]  # by the gate\n      - [9 m, 9 m]\n" in path.read_text()


def test_a_roof_and_a_point_are_added_in_feet(page):
    path = page.open(FENCED, "Yard")
    Select(page.find("#plan-unit")).select_by_value("ft")
    page.click("Draw a roof")
    page.click_plan((150, -40), (220, -40), (220, 20), (150, -40))
    page.find("#roof-height").send_keys("29' 6\"", Keys.ENTER)
    page.holds("areas[1].height", "29.5 ft")
    page.click("Mark an evaluation point")
    page.click_plan((-200, 0))
    page.press("Gate", Keys.ENTER)
    page.holds("places[0].name", "Gate")
    assert page.value("places[0].east").endswith(" ft")
    page.save()
    [site] = load_sites(path)
    assert (site.areas[1].tier, site.areas[1].height_m) == ("general", pytest.approx(8.9916))
    assert site.places[0].east_m < -9


def test_the_view_zooms_and_pans_and_changes_no_value(page):
    page.open(FENCED, "Yard")

    def fence():
        return page.run(BOXES, "#plan .area")[0]

    first = fence()
    page.find("[aria-label='Zoom out']").click()
    page.until(lambda: fence()["width"] < 0.8 * first["width"])
    left = fence()["x"]
    drag = ActionChains(page.browser, 0).move_to_element_with_offset(page.find("#plan"), -250, 0)
    drag.click_and_hold().move_by_offset(60, 0).release().perform()
    page.until(lambda: fence()["x"] == pytest.approx(left + 60, abs=1))
    page.click("Fit")
    page.until(lambda: fence() == first)
    assert "Saved in" in page.text("#saved")


def test_all_of_it_works_by_keyboard_from_the_top_of_the_page(page):
    path = page.open(UNFENCED, "Yard")
    page.press(Keys.TAB, Keys.ENTER, "f")
    for arrow in (Keys.LEFT, Keys.DOWN, Keys.RIGHT * 2, Keys.UP * 2):
        page.press(arrow * 8, Keys.SPACE)
    page.press(Keys.ENTER)
    page.holds("areas[0].name", "Fence")
    page.press(Keys.TAB, Keys.UP, Keys.UP)
    page.holds("antennas[0].north", "1 m")
    page.press(
        Keys.TAB, "a", Keys.UP, Keys.TAB, Keys.TAB, Keys.DELETE, "p", Keys.UP * 9, Keys.SPACE
    )
    page.press(Keys.ENTER)
    page.holds("places[0].name", "Point")
    page.shortcut("s")
    page.says("#saved", "Saved in")
    assert len(load_sites(path)[0].areas[0].outline) == 4


def test_a_picture_is_scaled_by_two_clicks_and_a_distance(page, tmp_path):
    Image.new("RGB", (800, 400), "green").save(saved := io.BytesIO(), "png")
    path = page.open(FENCED, "Yard")
    page.drop(write(tmp_path, "aerial.png", saved.getvalue()), into="#backdrop-file")
    page.says("#plan-help", "two points")
    assert page.value("backdrop.width") == "" and "Ready" not in page.text("#status")
    [picture] = page.run(BOXES, "#plan image")
    page.click_plan((-100, 50), (100, 50))
    page.find("#distance").send_keys("40 furlongs", Keys.ENTER)
    assert page.find("#ask-distance").is_displayed()
    page.find("#distance").clear()
    page.find("#distance").send_keys("164 ft", Keys.ENTER)
    page.says("#verdict", "to file")
    page.save()
    backdrop = load_sites(path)[0].backdrop
    assert backdrop.width_m == pytest.approx(49.987 * picture["width"] / 200, abs=0.1)
    exhibit = "document.querySelector('#preview').contentDocument"
    # The exhibit of a station that does not comply comes after the search for remedies.
    page.until(lambda: page.run(f"return {exhibit}.querySelectorAll('svg image').length") == 1)


def test_labels_do_not_collide(page):
    crowd = "".join(
        f"  - {{name: Neighbor {n}, east: {n % 4} m, north: {40 + n // 4} m}}\n" for n in range(8)
    )
    text = (
        (EXAMPLES / "fenced_teleport.yaml")
        .read_text("utf-8")
        .replace("places:\n", f"places:\n{crowd}")
    )
    page.open(text, "Example Meadow")
    assert len(page.all("#plan .name")) >= 12
    for a, b in itertools.combinations(page.run(BOXES, "#plan text"), 2):
        assert not (
            a["left"] < b["right"]
            and b["left"] < a["right"]
            and a["top"] < b["bottom"]
            and b["top"] < a["bottom"]
        )


def test_what_a_shared_file_gives_cannot_be_moved(page):
    write(page.folder, "_yard.yaml", FENCED[FENCED.index("areas:") :])
    page.open("extends: _yard.yaml\n" + UNFENCED, "Yard")
    before = page.run(BOXES, ".corner")
    page.press(Keys.TAB, Keys.ENTER, Keys.TAB, Keys.TAB)
    assert page.all("#plan [tabindex]") == [page.handle("antennas[0]")]
    assert page.run(BOXES, ".corner") == before


def test_a_whole_area_is_selected_moved_and_deleted(page):
    roof = "[[12 m, 0 m], [22.25 m, 0 m], [22.25 m, 8 m], [17 m, 12 m], [12 m, 8 m]]"
    text = FENCED.replace(
        "mitigation:", f"  - {{name: Roof, height: 3 m, outline: {roof}}}\nmitigation:"
    )
    path = page.open(text, "Yard")
    inside = ActionChains(page.browser, 0).move_to_element(page.handle("areas[1]"))
    inside.click().click_and_hold().move_by_offset(30, 0).release().perform()
    page.save()
    (west, _), (east, _), *_ = load_sites(path)[0].areas[1].outline
    assert west > 13 and east - west == pytest.approx(10.25)
    page.click("Delete", "#plan-card")
    page.save()
    assert path.read_text() == FENCED


def test_a_tracing_moves_with_its_picture_unless_that_is_turned_off(page):
    Image.new("RGB", (800, 400), "green").save(page.folder / "aerial.png")
    more = "backdrop: {file: aerial.png, width: 60 m}\n"
    more += "places: [{name: Gate, east: 11 m, north: 2 m}]\n"
    path = page.open(FENCED + more, "Yard")

    def eastings_after_a_drag():
        drag = ActionChains(page.browser, 0)
        drag.drag_and_drop_by_offset(page.handle("backdrop"), 30, 0).perform()
        page.save()
        [site] = load_sites(path)
        traced = site.antennas[0].east_m, site.areas[0].outline[0][0], site.places[0].east_m
        return site.backdrop.east_m, traced

    shift, traced = eastings_after_a_drag()
    assert shift > 1 and traced == pytest.approx((shift, shift - 9, shift + 11))
    page.find("#with-tracing").click()
    further, stayed = eastings_after_a_drag()
    assert further > shift and stayed == traced
