"""An antenna's bands and positions in the form and on the plan, in a real browser."""

from selenium.webdriver import Keys

from rfreport import load_sites

ONE_BAND = """\
name: Yard
antennas:
  - diameter: 1.85 m
    subreflector_diameter: 20 cm
    frequency: 27.5-30 GHz
    gain: 52.6 dBi
    feed_power: 20 W
    center_height: 2 m
    min_elevation: 25
"""


def test_a_second_band_is_added_copied_and_removed(page):
    path = page.open(ONE_BAND, "Yard")
    page.click("Add a band")
    page.holds("antennas[0].bands[0].gain", "52.6 dBi")
    page.type("antennas[0].bands[1].frequency", "81-86 GHz")
    page.type("antennas[0].bands[1].gain", "60.9 dBi")
    page.click("Add one like the last")
    page.holds("antennas[1].bands[1].gain", "60.9 dBi")
    page.save()
    for entry in load_sites(path)[0].antennas:
        assert [band.gain_dbi for band in entry.bands] == [52.6, 60.9] and entry.bands_share_power
    page.click("Remove band 1")
    page.holds("antennas[0].bands[0].gain", "60.9 dBi")
    page.save()
    assert [len(entry.bands) for entry in load_sites(path)[0].antennas] == [1, 2]


def test_each_position_is_on_the_plan_and_moves_alone(page):
    path = page.open(ONE_BAND + "    positions: [[-10 m, 0 m], [10 m, 0 m]]\n", "Yard")
    page.until(lambda: len(page.all("#plan .handle.antenna")) == 2)
    page.run("arguments[0].focus()", page.handle("antennas[0].positions[1]"))
    page.press(Keys.ARROW_UP)
    page.save()
    first, (east, north) = load_sites(path)[0].antennas[0].positions
    assert first == (-10, 0) and east == 10 and north > 0
    page.type("antennas[0].positions", "-10 m, 0 m\n0 m, 0 m\n10 m, 0 m")
    page.until(lambda: len(page.all("#plan .handle.antenna")) == 3)
