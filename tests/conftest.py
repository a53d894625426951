import compileall
import gc
import logging
import os
import shutil

import pytest
from hypothesis import settings
from selenium import webdriver
from selenium.webdriver.support.ui import WebDriverWait

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")

# pytest already runs a worker on each core, and idle OpenBLAS threads would waste CPU time.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# Page layout makes many objects and little garbage. The command line has the same threshold.
gc.set_threshold(50_000)


def pytest_configure():
    from tests.remembered import remember_searches  # numpy must load after the setting above

    remember_searches()


def pytest_sessionstart(session):
    """Where Python is told to write no bytecode, each subprocess would compile the package."""
    if not hasattr(session.config, "workerinput"):
        compileall.compile_dir(session.config.rootpath / "rfreport", quiet=2)


def pytest_collection_finish():
    """The garbage collector can skip the libraries and shared analyses, which are never freed."""
    gc.collect()
    gc.freeze()


@pytest.fixture(autouse=True)
def _weasyprint_stays_quiet(caplog):
    """WeasyPrint only logs the CSS that it ignores and the glyphs that it lacks."""
    yield
    logged = [r for r in caplog.get_records("call") if r.name == "weasyprint"]
    warnings = [record.getMessage() for record in logged if record.levelno == logging.WARNING]
    # That library only makes WeasyPrint faster.
    assert [text for text in warnings if "HarfBuzz-Subset" not in text] == []


@pytest.fixture(autouse=True, scope="session")
def _the_app_keeps_nothing_in_the_real_home(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_STATE_HOME", str(tmp_path_factory.mktemp("state")))
        yield


@pytest.fixture(scope="session")
def _chrome():
    if not (driver := shutil.which("chromedriver")):
        assert not os.environ.get("CI"), "CI must install a browser"
        pytest.skip("chromedriver is not installed")
    options = webdriver.ChromeOptions()
    # The headless shell is Chromium without its user interface, and takes far less CPU time,
    # especially as a single process. Debian's script for it in /usr/bin would leave it running.
    shell = shutil.which("chromium-headless-shell", path="/usr/lib/chromium")
    options.binary_location = shell or ""
    flags = "headless disable-gpu disable-quic no-first-run disable-sync"
    flags += " disable-background-networking disable-component-update"
    flags += " single-process" if shell else ""
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    for flag in flags.split() + ["no-sandbox"] * is_root:
        options.add_argument(f"--{flag}")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as chrome:
        yield chrome


@pytest.fixture
def browser(_chrome):
    """The worker's browser, with one blank tab. Reusing the tab is faster than a new one."""
    _chrome.get_log("browser")  # discards the messages of earlier tests
    yield _chrome
    kept, *others = _chrome.window_handles
    _chrome.switch_to.window(kept)
    for tab in others:
        # A page with unsaved work cannot ask to stay when it is closed in this way.
        _chrome.execute_cdp_cmd("Target.closeTarget", {"targetId": tab})
    _chrome.get("about:blank")
    _chrome.execute_cdp_cmd("Storage.clearCookies", {})
    WebDriverWait(_chrome, 60, 0.02).until(lambda _: _chrome.window_handles == [kept])
