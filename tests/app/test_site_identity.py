"""Work stays with its station when another program rearranges the file."""

import pytest

from rfreport.app.store.site_text import GONE, SiteFile
from tests.helpers import write

ALPHA, BETA, NEW = (f"---\nname: {name}\nbarrier: 5 m\n" for name in ("Alpha", "Beta", "New"))


@pytest.mark.parametrize(
    ("now", "number"),
    [
        (NEW + ALPHA + BETA, 2),
        (BETA, 0),
        (NEW + ALPHA + BETA.replace("5 m", "6 m"), 2),
        (ALPHA + BETA.replace("Beta", "Renamed"), 1),
        (ALPHA, GONE),
        (ALPHA + NEW.replace("5 m", "6 m"), GONE),
    ],
)
def test_the_second_site_is_found_again(folder, now, number):
    assert SiteFile.read(write(folder, "a.yaml", now)).number_of(BETA, 1) == number


def test_a_draft_is_listed_opened_and_saved_with_its_station(app, folder):
    path = write(folder, "a.yaml", ALPHA + BETA)
    work = app.open("a.yaml", 1) | {"key": "k", "stored": BETA, "values": {"barrier": "77 m"}}
    app.request("/unsaved", work)
    path.write_text(NEW + ALPHA + BETA)
    pages = [app.request(f"/station?file=a.yaml&site={number}").text for number in range(3)]
    assert ["77 m" in page for page in pages] == [False, False, True]
    listed = app.request("/").text
    assert listed.index(">Beta<") < listed.index("Unsaved changes")
    assert app.request("/save", work).json()["address"]["site"] == 2
    assert path.read_text() == NEW + ALPHA + BETA.replace("5 m", "77 m")


def test_a_reload_opens_the_same_station_after_the_file_is_rearranged(page):
    path = write(page.folder, "a.yaml", ALPHA + BETA)
    page.visit("/station?file=a.yaml&site=1")
    for rearranged in (NEW + ALPHA + BETA, BETA):
        page.says("#saved", "Saved in")
        path.write_text(rearranged)
        page.browser.refresh()
        assert page.value("name") == "Beta"
