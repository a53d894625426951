"""A page in a real browser, and the stations that its tests start from."""

from selenium.common.exceptions import (
    ElementClickInterceptedException,
    StaleElementReferenceException,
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


class Page:
    def __init__(self, browser, app, folder, downloads):
        self.browser, self.app, self.folder, self.downloads = browser, app, folder, downloads
        self.expected = []  # words of the console's errors that the test brings about

    def until(self, condition):
        passing = [StaleElementReferenceException, ElementClickInterceptedException]
        return WebDriverWait(self.browser, 60, 0.05, passing).until(lambda _: condition())

    def home(self):
        self.browser.get(self.app.address)

    def open(self, text, name):
        path = write(self.folder, "site.yaml", text)
        self.home()
        self.click(name)
        self.says("#saved", "Saved in")
        return path

    def run(self, script, *arguments):
        return self.browser.execute_script(script, *arguments)

    def all(self, selector):
        return self.browser.find_elements(By.CSS_SELECTOR, selector)

    def find(self, selector):
        return self.until(lambda: self.browser.find_element(By.CSS_SELECTOR, selector))

    def text(self, selector):
        return self.run("return document.querySelector(arguments[0])?.innerText ?? ''", selector)

    def says(self, selector, words):
        self.until(lambda: words in self.text(selector))

    def settled(self):
        self.until(lambda: not self.all("body.pending, body.searching"))

    def click(self, words, within="body"):
        begins = f"starts-with(normalize-space(), '{words}')"
        path = f".//*[self::a or self::button or self::summary][{begins}]"

        def clicked():
            found = self.find(within).find_elements(By.XPATH, path)
            for each in (each for each in found if each.is_displayed() and each.is_enabled()):
                self.run("arguments[0].scrollIntoView({block: 'nearest'})", each)
                each.click()
                return True

        self.until(clicked)

    def change(self, words, within="main"):
        """A click on the list that changes the folder, and so loads the page again."""
        self.reloading(lambda: self.click(words, within))

    def reloading(self, action):
        self.run("window.isOld = true")
        action()
        self.until(lambda: self.run("return !window.isOld && document.readyState === 'complete'"))

    def drop(self, *paths, into="#upload"):
        self.find(into).send_keys("\n".join(map(str, paths)))

    def field(self, path):
        return self.find(f"[name='{path}']")

    def value(self, path):
        return self.run("return document.getElementsByName(arguments[0])[0]?.value", path)

    def holds(self, path, text):
        self.until(lambda: self.value(path) == text)

    def type(self, path, text):
        self.field(path).send_keys(Keys.CONTROL, "a")
        self.field(path).send_keys(text or Keys.DELETE)

    def press(self, *keys):
        ActionChains(self.browser, 0).send_keys(*keys).perform()

    def shortcut(self, letter):
        ActionChains(self.browser, 0).key_down(Keys.CONTROL).send_keys(letter).key_up(
            Keys.CONTROL
        ).perform()

    def click_plan(self, *spots):
        """In pixels from its middle."""
        for spot in spots:
            ActionChains(self.browser, 0).move_to_element_with_offset(
                self.find("#plan"), *spot
            ).click().perform()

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
