"""Installing and starting, where the system is not this one."""

import json
import mimetypes
import os
import plistlib
import shlex
import socket
import subprocess
import sys
import threading
import time
import tomllib
import zipfile
from io import BytesIO
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest
from packaging.requirements import Requirement

from rfreport import Renderer, RfreportError
from rfreport.app import shortcut
from rfreport.app.app_data import Access, AppData
from tests.app.running import InProcess, Running
from tests.helpers import ROOT, SITE_FILE, fleet, pdf_pages, write

NO_PANGO = "import sys; sys.modules['weasyprint'] = None"
# A gui-script has no streams. What it would open in a browser goes into a file.
LAUNCH = """
import os, pathlib, sys, webbrowser
sys.stdin = sys.stdout = sys.stderr = None
webbrowser.open = pathlib.Path(os.environ["OPENED"]).write_text
from rfreport.app.server import launch
launch()
"""


def launched(tmp_path, folder):
    opened = tmp_path / "opened"
    opened.unlink(missing_ok=True)
    environment = os.environ | {"OPENED": str(opened), "XDG_STATE_HOME": str(tmp_path / "state")}
    process = subprocess.Popen([sys.executable, "-c", LAUNCH, folder], env=environment)
    for _ in range(3000):
        if opened.exists() and (address := opened.read_text()):
            return process, address
        time.sleep(0.02)
    process.kill()
    pytest.fail("nothing was opened")


def test_the_registrys_types_reach_neither_the_app_nor_an_exhibit(tmp_path, monkeypatch):
    mimetypes.init()  # which on Windows reads the registry
    for suffix in (".js", ".css", ".svg"):
        monkeypatch.setitem(mimetypes.types_map, suffix, "text/plain")
    assert mimetypes.guess_type("a.js")[0] == "text/plain"
    with InProcess(tmp_path) as app:
        types = [
            app.request(f"/static/{name}").getheader("Content-Type")
            for name in ("plan.js", "app.css", "icon.svg")
        ]
    assert [each.partition(";")[0] for each in types] == [
        "text/javascript",
        "text/css",
        "image/svg+xml",
    ]
    assert Renderer().templates.read("exhibit.css")[1].startswith("text/css")


def test_with_no_streams_it_starts_and_a_second_launch_opens_the_first(tmp_path):
    first, address = launched(tmp_path, tmp_path / "sites")
    try:
        second, again = launched(tmp_path, tmp_path / "sites")
        assert (second.wait(30), again, first.poll()) == (0, address, None)
    finally:
        first.kill()
        first.wait()


def test_a_failure_to_start_shows_a_page_and_leaves_a_log(tmp_path):
    process, address = launched(tmp_path, write(tmp_path, "<b>Documents", "") / "rfreport")
    page = Path(url2pathname(urlsplit(address).path))
    [log] = tmp_path.glob("state/**/rfreport.log")
    assert process.wait(30) == 1
    assert "&lt;b&gt;Documents" in page.read_text() and str(log) in page.read_text()
    assert "NotADirectoryError" in log.read_text()
    page.unlink()


def test_another_program_on_the_old_port_is_not_taken_for_the_app_and_learns_no_secret(tmp_path):
    heard = []

    def answer(listener):
        with listener.accept()[0] as connection:
            heard.append(connection.recv(4000).decode())
            connection.sendall(b"HTTP/1.0 200 OK\r\n\r\nyes")

    with socket.create_server(("127.0.0.1", 0)) as listener:
        AppData.of(tmp_path).record(earlier := Access.renewed(None, listener.getsockname()[1]))
        threading.Thread(target=answer, args=(listener,), daemon=True).start()
        with Running(tmp_path) as app:
            assert app.port != earlier.port and earlier.session not in app.cookie
    assert earlier.token not in heard[0] and earlier.session not in heard[0]


def test_with_no_pango_the_app_writes_pdfs_and_says_how(tmp_path):
    write(tmp_path, "a.yaml", SITE_FILE)
    fleet(tmp_path, 1)
    with Running(tmp_path, NO_PANGO) as app:
        assert "Cañon Truck" in pdf_pages(app.request("/download/pdf", {"file": "a.yaml"}).body)[0]
        assert "Pango library is not installed" in app.build(fast=False)
        assert "a.pdf" in zipfile.ZipFile(BytesIO(app.request("/exhibits.zip").body)).namelist()


@pytest.mark.parametrize(
    ("machine", "python", "is_installed"),
    [
        ("AMD64", "3.11", True),
        ("ARM64", "3.13", True),
        ("ARM64", "3.12", False),
        ("x86", "3.13", False),
    ],
)
def test_the_fast_engine_is_installed_for_x64_python_on_any_windows(machine, python, is_installed):
    system = {"sys_platform": "win32", "platform_machine": machine, "python_version": python}
    assert bool(plutoprint_versions(system)) == is_installed


@pytest.mark.parametrize(
    ("machine", "darwin", "versions"),
    [
        ("arm64", "22.6.0", []),
        ("arm64", "23.6.0", ["0.22.0"]),
        ("arm64", "24.1.0", ["0.22.0", "0.23.0"]),
        ("x86_64", "23.6.0", []),
    ],
)
def test_macos_gets_only_a_fast_engine_that_has_a_wheel(machine, darwin, versions):
    kernel = f"Darwin Kernel Version {darwin}: Mon Jul 29 21:14:30 PDT 2024; root:xnu"
    system = {"sys_platform": "darwin", "platform_machine": machine, "platform_version": kernel}
    assert plutoprint_versions(system) == versions


def plutoprint_versions(system):
    """Those of the last two releases that pip may install on the system."""
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
    named = [each for each in map(Requirement, listed) if each.name == "plutoprint"]
    ranges = [each.specifier for each in named if each.marker.evaluate(system)]
    return [v for v in ("0.22.0", "0.23.0") if ranges and all(v in each for each in ranges)]


AWKWARD = "My \"$tations' 100%"


@pytest.fixture
def desktop(tmp_path, monkeypatch):
    monkeypatch.setattr(shortcut, "user_desktop_path", lambda: tmp_path / "Pulpit Michała")
    return tmp_path / "Pulpit Michała"


def test_a_shortcut_on_macos_starts_python_on_the_folder(tmp_path, desktop, monkeypatch):
    monkeypatch.setattr(sys, "platform", "darwin")
    bundle = shortcut.make(tmp_path / AWKWARD)
    name = plistlib.loads((bundle / "Contents/Info.plist").read_bytes())["CFBundleExecutable"]
    script = bundle / "Contents/MacOS" / name
    assert os.access(script, os.X_OK)
    words = shlex.split(script.read_text().splitlines()[1])
    assert words[:5] == [sys.executable, "-P", "-m", "rfreport.app", str(tmp_path / AWKWARD)]


@pytest.mark.parametrize(("machine", "is_native"), [("arm64", True), ("x86_64", False)])
def test_a_shortcut_on_macos_keeps_pythons_architecture(
    tmp_path, desktop, monkeypatch, machine, is_native
):
    monkeypatch.setattr(sys, "platform", "darwin")
    monkeypatch.setattr("platform.machine", lambda: machine)
    properties = plistlib.loads((shortcut.make(tmp_path) / "Contents/Info.plist").read_bytes())
    assert properties["LSArchitecturePriority"] == [machine]
    assert properties["LSRequiresNativeExecution"] is is_native


# It behaves as the two COM objects are reported to: WScript.Shell replaces each character outside
# the code page, and Shell.Application opens only a file that exists.
POWERSHELL = """
import json, os, sys
def variable(name):
    code_page = "cp1252" if "WScript.Shell" in sys.argv[-1] else "utf-8"
    return os.environ["RFREPORT_" + name].encode(code_page, "replace").decode(code_page)
with open(os.path.join(variable("DESKTOP"), variable("LINK")), "r+") as link:
    json.dump([sys.argv[1:], variable("PYTHON"), variable("ARGUMENTS")], link)
"""


@pytest.fixture
def powershell(tmp_path, desktop, monkeypatch):
    stand_in = write(tmp_path, "bin/powershell", f"#!{sys.executable}{POWERSHELL}")
    stand_in.chmod(0o755)
    desktop.mkdir()
    monkeypatch.setenv("PATH", str(stand_in.parent))
    monkeypatch.setattr(sys, "platform", "win32")
    return stand_in


@pytest.mark.parametrize("name", ["My $tations", "Łódź 地球局"])
def test_a_shortcut_on_windows_gives_powershell_its_paths_as_data(
    tmp_path, powershell, monkeypatch, name
):
    monkeypatch.setattr(sys, "executable", str(tmp_path / name / "python.exe"))
    link = shortcut.make(tmp_path / name)
    command, python, arguments = json.loads(link.read_text())
    assert link.name == f"rfreport ({name}).lnk" and name[-3:] not in str(command)
    assert (python, arguments) == (sys.executable, f'-P -m rfreport.app "{tmp_path}/{name}"')


@pytest.mark.parametrize("status", [0, 1, None], ids=["does nothing", "fails", "is missing"])
def test_a_failed_shortcut_on_windows_leaves_no_empty_file(tmp_path, desktop, powershell, status):
    powershell.write_text(f"#!/bin/sh\nexit {status}")
    if status is None:
        powershell.unlink()
    with pytest.raises(RfreportError):
        shortcut.make(tmp_path)
    assert not list(desktop.iterdir())


def test_the_apps_shortcut_on_linux_finds_the_running_app(tmp_path, desktop):
    browser = write(tmp_path, "browser", f'#!/bin/sh\necho "$1" > {tmp_path}/opened')
    browser.chmod(0o755)
    environment = os.environ | {"BROWSER": str(browser)}
    with InProcess(tmp_path / "My stations") as app:
        assert app.request("/shortcut", {}).status == 200
        [entry] = desktop.glob("*.desktop")
        command = entry.read_text().partition("Exec=")[2].splitlines()[0]
        subprocess.run(shlex.split(command), env=environment, check=True, capture_output=True)
        assert (tmp_path / "opened").read_text().strip() == app.address
