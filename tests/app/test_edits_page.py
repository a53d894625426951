"""That the page passes edits on by identity. tests/js has the logic's own tests."""

from selenium.webdriver import ActionChains

from rfreport import load_sites
from tests.app.page import UNFENCED
from tests.app.running import InProcess

THREE = "name: Yard\nantennas:\n" + "".join(
    f"  - {{name: {name}, diameter: 1.2 m, frequency: 14 GHz, gain: 43 dBi, feed_power: {n}0 W}}\n"
    for n, name in enumerate("ABC", 1)
)
PLACES = "places:\n" + "".join(
    f"  - {{name: {name}, east: {n}0 m, north: 30 m}}\n" for n, name in enumerate("PQR")
)
HOLD_PREVIEWS = """const [real, gate] = [fetch, new Promise((open) => (window.letThrough = open))];
    window.fetch = async (url, options) => (url === "/preview" && await gate, real(url, options))"""


def test_typing_stays_with_its_antenna_when_another_is_removed(page):
    path = page.open(THREE, "Yard")
    page.run(HOLD_PREVIEWS)
    page.click("Remove antenna 1")
    page.type("antennas[1].feed_power", "222 ")
    page.run("letThrough()")
    page.holds("antennas[0].name", "B")
    page.press("W")
    page.save()
    found = [(each.name, each.feed_power_w) for each in load_sites(path)[0].antennas]
    assert found == [("B", 222), ("C", 30)]


def test_the_second_half_of_a_double_click_removes_nothing(page):
    path = page.open(THREE, "Yard")
    page.click("Remove antenna 2")
    page.holds("antennas[1].name", "C")
    second = "arguments[0].dispatchEvent(new MouseEvent('click', {bubbles: true, detail: 2}))"
    page.run(second, page.find("[data-remove='antennas[1]']"))
    page.save()
    assert [each.name for each in load_sites(path)[0].antennas] == ["A", "C"]


def test_a_drag_stays_with_its_point_when_another_is_deleted(page):
    path = page.open(UNFENCED + PLACES, "Yard")
    page.handle("places[0]").click()
    page.run(HOLD_PREVIEWS)
    page.click("Delete", "#plan-card")
    drag = ActionChains(page.browser, 0).click_and_hold(page.handle("places[1]"))
    drag.move_by_offset(0, 20).perform()
    page.run("letThrough()")
    ActionChains(page.browser, 0).move_by_offset(0, 20).release().perform()
    page.save()
    q, r = load_sites(path)[0].places
    assert (q.name, r.name, r.north_m) == ("Q", "R", 30) and q.north_m < 29


def test_a_duplicated_tab_keeps_its_own_work(page):
    page.open(THREE, "Yard")
    first = page.browser.current_window_handle
    others = set(page.browser.window_handles)
    page.type("antennas[0].feed_power", "200 W")
    page.until(lambda: "Unsaved changes" in page.app.request("/").text)
    page.run("open(location.href)")  # as Duplicate does, this copies the tab's session storage
    [second] = page.until(lambda: set(page.browser.window_handles) - others)
    page.type("antennas[0].feed_power", "300 W")
    page.browser.switch_to.window(second)
    page.holds("antennas[0].feed_power", "200 W")
    page.type("licensee", "Example Inc")
    page.until(lambda: "Example Inc" in page.app.request("/station?file=site.yaml").text)
    page.browser.close()
    page.browser.switch_to.window(first)
    page.browser.refresh()
    page.holds("antennas[0].feed_power", "300 W")
    assert page.value("licensee") == ""
    page.click("Show the other")
    page.holds("licensee", "Example Inc")


def test_a_fence_drawn_while_the_app_is_stopped_is_kept(page, app, folder):
    path = page.open(UNFENCED + PLACES, "Yard")
    page.expected.append("net::ERR")
    app.__exit__()
    page.click("Draw the fence")
    page.click_plan((-60, -60), (60, -60), (60, 60), (-60, -60))
    page.says("#notice", "not running")
    assert page.text("#saved") == "Unsaved changes"
    with InProcess(folder):
        page.holds("areas[0].name", "Fence")
        page.save()
    assert len(load_sites(path)[0].areas[0].outline) == 3
