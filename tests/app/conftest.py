import shutil

import pytest

from tests.app.page import Page
from tests.app.running import InProcess, Running
from tests.helpers import EXAMPLES


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "sites").mkdir()
    return tmp_path / "sites"


@pytest.fixture
def examples(folder):
    return shutil.copytree(EXAMPLES, folder, dirs_exist_ok=True)


@pytest.fixture
def app(folder, request, monkeypatch):
    # Without a worker count, an app in this process builds without starting workers.
    monkeypatch.setattr("rfreport.app.build_all.core_count", lambda: None)
    start = Running if request.node.get_closest_marker("own_process") else InProcess
    with start(folder) as running:
        yield running


@pytest.fixture
def page(app, browser, folder, tmp_path):
    """`app` is requested before `browser`, so that it stops only after the tab has left it."""
    downloads = {"behavior": "allow", "downloadPath": str(tmp_path / "downloads")}
    browser.execute_cdp_cmd("Browser.setDownloadBehavior", downloads)
    page = Page(browser, app, folder, tmp_path / "downloads")
    page.resize(1366)
    yield page
    errors = [each["message"] for each in browser.get_log("browser") if each["level"] == "SEVERE"]
    assert [text for text in errors if not any(words in text for words in page.expected)] == []
