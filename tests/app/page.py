"""A page in a real browser, and the stations that its tests start from."""

from selenium.common.exceptions import (
    ElementClickInterceptedException,
    JavascriptException,
    StaleElementReferenceException,
    TimeoutException,
)
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import WebDriverWait

from tests.helpers import MEASURES, write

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


UNFENCED = FENCED[: FENCED.index("areas:")] + FENCED[FENCED.index("mitigation:") :]


# Waiting inside the page is far cheaper than polling through WebDriver.
WAIT = """const done = arguments[arguments.length - 1], end = performance.now() + 2000;
    const poll = () => {
        const found = (() => { %s })();
        if (!found && performance.now() < end) return;
        observer.disconnect();
        clearInterval(timer);
        done(found);
    };
    const observer = new MutationObserver(poll), timer = setInterval(poll, 100);
    observer.observe(document, {subtree: true, childList: true, attributes: true});
    poll();"""
CLICKABLE = """const [words, within] = arguments;
    const found = [...document.querySelectorAll(`:is(${within}) :is(a, button, summary)`)].find(
        (each) => each.textContent.trim().replace(/\\s+/g, " ").startsWith(words)
            && each.checkVisibility({visibilityProperty: true}) && !each.matches(":disabled"));
    found?.scrollIntoView({block: "nearest"});
    return found"""
# As when text is pasted, the field gets one input event. `Page.press` sends single keys.
ENTER_TEXT = """const [field] = document.getElementsByName(arguments[0]);
    field?.focus();
    if (document.activeElement !== field) return false;
    field.select();
    document.execCommand(arguments[1] ? "insertText" : "delete", false, arguments[1]);
    return true"""


class Page:
    def __init__(self, browser, app, folder, downloads):
        self.browser, self.app, self.folder, self.downloads = browser, app, folder, downloads
        self.expected = []  # parts of the console errors that the test causes on purpose

    def until(self, condition):
        # A script that is waiting when the page is replaced ends with one of the last two.
        transient = [StaleElementReferenceException, ElementClickInterceptedException]
        transient += [JavascriptException, TimeoutException]
        return WebDriverWait(self.browser, 60, 0.02, transient).until(lambda _: condition())

    def wait(self, script, *arguments):
        """Wait until the script returns a true value, and return that value."""
        return self.until(lambda: self.browser.execute_async_script(WAIT % script, *arguments))

    def resize(self, width):
        size = {"width": width, "height": 760, "deviceScaleFactor": 1, "mobile": False}
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)

    def visit(self, path):
        self.browser.get(
            f"{self.app.origin}{path}{'&' if '?' in path else '?'}token={self.app.token}"
        )

    def home(self):
        self.visit("/")

    def open(self, text, name):
        """Write the station's file and open its page."""
        path = write(self.folder, "site.yaml", text)
        self.visit("/station?file=site.yaml")
        self.says("#saved", "Saved in")
        assert name in self.text("#title")
        return path

    def run(self, script, *arguments):
        return self.browser.execute_script(script, *arguments)

    def all(self, selector):
        return self.browser.find_elements(By.CSS_SELECTOR, selector)

    def find(self, selector):
        return self.wait("return document.querySelector(arguments[0])", selector)

    def text(self, selector):
        return self.run("return document.querySelector(arguments[0])?.innerText ?? ''", selector)

    def says(self, selector, words):
        script = "return document.querySelector(arguments[0])?.innerText.includes(arguments[1])"
        self.wait(script, selector, words)

    def settled(self):
        self.wait("return !document.body.matches('.pending, .searching')")

    def click(self, words, within="body"):
        """Click the first visible link or button whose text begins with the words."""
        self.until(lambda: self.wait(CLICKABLE, words, within).click() or True)

    def build_all(self):
        """With the fast PDF engine, for a test that is not about the PDFs."""
        if not (fast := self.field("fast")).is_selected():
            fast.click()
        self.click("Build all")

    def change(self, words, within="main"):
        """Click a button of the list that changes the folder, and wait for the page to reload."""
        self.reloading(lambda: self.click(words, within))

    def reloading(self, action):
        self.run("window.isOld = true")
        action()
        self.wait("return !window.isOld && document.readyState === 'complete'")

    def drop(self, *paths, into="#upload"):
        self.find(into).send_keys("\n".join(map(str, paths)))

    def field(self, path):
        return self.find(f"[name='{path}']")

    def value(self, path):
        return self.run("return document.getElementsByName(arguments[0])[0]?.value", path)

    def holds(self, path, text):
        script = (
            "return (document.getElementsByName(arguments[0])[0]?.value ?? null) === arguments[1]"
        )
        self.wait(script, path, text)

    def type(self, path, text):
        self.wait(ENTER_TEXT, path, text)

    def press(self, *keys):
        ActionChains(self.browser, 0).send_keys(*keys).perform()

    def shortcut(self, letter):
        ActionChains(self.browser, 0).key_down(Keys.CONTROL).send_keys(letter).key_up(
            Keys.CONTROL
        ).perform()

    def click_plan(self, *points):
        """Each point is in pixels from the center of the plan."""
        plan, actions = self.find("#plan"), ActionChains(self.browser, 0)
        for point in points:
            actions.move_to_element_with_offset(plan, *point).click()
        actions.perform()

    def handle(self, name):
        return self.find(f"[data-handle='{name}']")

    def save(self):
        self.click("Save")
        self.says("#saved", "Saved in")

    def download(self, words, name):
        self.click(words)
        path = self.downloads / name
        self.until(lambda: path.exists() and path.stat().st_size)
        return path
