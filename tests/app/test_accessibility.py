"""axe-core, on every page and in every dialog, wide and narrow."""

import os
import sys
from pathlib import Path

import pytest

from tests.app.page import FENCED, OLD_EXHIBIT
from tests.helpers import SITE_FILE, fleet, write

AXE = Path(sys.prefix, "axe/node_modules/axe-core/axe.min.js")
# Only the rules whose violations are serious or critical are run.
# The exhibit's frame runs no script, so axe cannot enter it.
CHECK = """const [context, done] = arguments;
    const runOnly = axe._audit.rules
        .filter((rule) => rule.enabled && !rule.tags.includes("experimental"))
        .filter((rule) => !["minor", "moderate"].includes(rule.impact)).map((rule) => rule.id);
    axe.run(context, {runOnly, iframes: false, resultTypes: ["violations"], selectors: false})
        .then((found) => done(found.violations))"""


def serious_faults(page, context="html"):
    page.settled()
    if not page.run("return 'axe' in window"):
        page.browser.execute_cdp_cmd("Runtime.evaluate", {"expression": AXE.read_text("utf-8")})
    found = page.browser.execute_async_script(CHECK, context)
    return [(each["id"], each["nodes"][0]["html"][:200]) for each in found]


@pytest.fixture(autouse=True)
def _needs_axe():
    if not AXE.exists():
        assert not os.environ.get("CI"), "CI must install axe-core"
        pytest.skip("axe-core is not installed")


def test_the_check_finds_a_fault(page):
    page.home()
    page.run("document.querySelector('main').append(document.createElement('input'))")
    assert [name for name, _ in serious_faults(page)] == ["label"]


def test_no_page_has_a_serious_fault(page, tmp_path):
    def check(context="html"):
        for width in (500, 1366):
            page.resize(width)
            assert serious_faults(page, context) == [], (page.browser.current_url, width)
            assert page.run("return document.documentElement.scrollWidth <= innerWidth")

    page.home()
    check()
    page.drop(write(tmp_path, "old.txt", OLD_EXHIBIT))
    page.says("#audit", "disagree")
    check()
    fleet(page.folder, 2)
    write(page.folder, "faulty.yaml", SITE_FILE.replace("1.2 m", "wide"))
    write(page.folder, "_deleted/2026-01-01 10.00.00/gone.yaml", SITE_FILE)
    page.open(FENCED + "places: [{name: Gate, east: 9 m, north: 9 m}]", "Yard")
    page.run("document.querySelectorAll('details').forEach((each) => each.open = true)")
    check()
    page.run("document.querySelector('#ask-roof').showModal()")
    check("#ask-roof")
    for name in ("Site 1", "Cañon Truck", "New station", "The firm"):
        page.home()
        page.click(name)
        page.find("#form")
        check()
    page.home()
    page.click("Map columns")
    page.find("#columns")
    check()
    page.home()
    page.build_all()
    page.says("#progress", "3 of 4 built")
    check()
    for dialog in page.all("dialog"):
        page.run("arguments[0].showModal()", dialog)
        check(dialog)
        page.run("arguments[0].close()", dialog)
    page.expected.append("status of 400")
    page.browser.get(f"{page.app.origin}/station?file=none.yaml")
    check()
