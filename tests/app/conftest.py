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
    # With no number of workers, an app in this process builds here too, and starts none.
    monkeypatch.setattr("rfreport.app.building.core_count", lambda: None)
    start = Running if request.node.get_closest_marker("own_process") else InProcess
    with start(folder) as running:
        yield running


@pytest.fixture
def page(app, browser, folder, tmp_path):
    """The app comes first, so that it stops only after the tab that talks to it has closed."""
    downloads = {"behavior": "allow", "downloadPath": str(tmp_path / "downloads")}
    browser.execute_cdp_cmd("Browser.setDownloadBehavior", downloads)
    browser.set_window_size(1366, 900)
    yield (page := Page(browser, app, folder, tmp_path / "downloads"))
    errors = [each["message"] for each in browser.get_log("browser") if each["level"] == "SEVERE"]
    assert [text for text in errors if not any(words in text for words in page.expected)] == []
