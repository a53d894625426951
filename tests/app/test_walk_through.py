"""The walk-through, with the values that its page gives."""

import re

from selenium.webdriver.support.ui import Select

from tests.helpers import MEASURES, ROOT, pdf_pages

TEXT = (ROOT / "docs/walk-through.md").read_text("utf-8")
LABELED = """return [...document.querySelectorAll("#form label")]
    .filter((each) => each.innerText === arguments[0]).map((each) => each.htmlFor)"""


def test_the_truck_is_typed_remedied_and_downloaded(page, picture=lambda name: None):
    def fill_in(label, text, which=0):
        found = page.until(lambda: page.run(LABELED, label))
        page.type(found[which], text)

    page.home()
    picture("empty")
    page.click("The firm")
    fill_in("Signer", "Example RF Consulting LLC")
    fill_in("Contact", "Example operations, (202) 555-0100")
    page.save()
    page.click("Stations")
    page.click("New station")
    Select(page.field("kind")).select_by_value("transportable")
    page.settled()
    for label, text in re.findall(r"(?m)^\| ([A-Z][\w ]+) \| `(.*)` \|$", TEXT):
        fill_in(label, text)
    page.says("#results", "“Signs”, “Restricted access”, “Training”, “Power off for maintenance”")
    picture("measures")
    for key in MEASURES:
        page.field(f"mitigation.{key}").click()
    page.says("#verdict", "Ready to file")
    picture("ready")
    page.click("Add evaluation point")
    page.holds("places[0].name", "")
    place = re.search(
        r"named `(.*?)`, with the distance `(.*?)` and the floor height `(.*?)`", TEXT
    )
    for label, text in zip(("Name", "Distance", "Floor height"), place.groups(), strict=True):
        fill_in(label, text, -1)
    page.says("#results", "Raise the minimum elevation angle")
    picture("remedies")
    page.click("Raise the minimum elevation angle")
    page.says("#verdict", "Ready to file")
    page.save()
    exhibit = pdf_pages(page.download("Download PDF", "Ku Truck 4.pdf").read_bytes())
    assert "the station complies" in exhibit[0] and "Example RF Consulting" in " ".join(exhibit)
    assert (
        "barrier"
        in pdf_pages(page.download("Download signs", "Ku Truck 4-signs.pdf").read_bytes())[
            0
        ].lower()
    )
