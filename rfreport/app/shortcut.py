"""A shortcut on the desktop that starts the app on one folder, with no terminal."""

import os
import platform
import plistlib
import re
import shlex
import subprocess
import sys
from pathlib import Path

from platformdirs import user_desktop_path

from ..batch.names import safe_stem
from ..batch.writing import as_write_error, write_atomically
from ..messages.app_server import shortcut_failed
from ..sites.problems import RfreportError, error

# WScript.Shell, the usual way to create a shortcut, loses characters outside the ANSI code page.
# Shell.Application keeps them, but can only fill in a file that exists.
# The paths are passed in environment variables, so that PowerShell never parses them as code.
_POWERSHELL = (
    "$ErrorActionPreference = 'Stop'; "
    "$desktop = (New-Object -ComObject Shell.Application).NameSpace($env:RFREPORT_DESKTOP); "
    "$link = $desktop.ParseName($env:RFREPORT_LINK).GetLink; "
    "$link.Path = $env:RFREPORT_PYTHON; $link.Arguments = $env:RFREPORT_ARGUMENTS; "
    "$link.Save()"
)


def make(folder: Path) -> Path:
    name = "rfreport" if folder.name == "rfreport" else safe_stem(f"rfreport ({folder.name})")
    maker = {"win32": _for_windows, "darwin": _for_macos}.get(sys.platform, _for_linux)
    # Without -P, Python could import a folder named rfreport, such as the one in Documents.
    return maker(user_desktop_path(), name, ["-P", "-m", __package__, str(folder)])


def _for_windows(desktop: Path, name: str, arguments: list[str]) -> Path:
    link, windowless = desktop / f"{name}.lnk", Path(sys.executable).with_name("pythonw.exe")
    variables = {
        "RFREPORT_DESKTOP": str(desktop),
        "RFREPORT_LINK": link.name,
        "RFREPORT_PYTHON": str(windowless) if windowless.exists() else sys.executable,
        "RFREPORT_ARGUMENTS": subprocess.list2cmdline(arguments),
    }
    with as_write_error(link):
        link.touch()
        try:
            done = subprocess.run(
                ["powershell", "-NoProfile", "-NonInteractive", "-Command", _POWERSHELL],
                env=os.environ | variables,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        finally:
            if not link.stat().st_size:
                link.unlink()
    if done.returncode or not link.exists():
        raise RfreportError(error(shortcut_failed()))
    return link


def _for_macos(desktop: Path, name: str, arguments: list[str]) -> Path:
    bundle, architecture = desktop / f"{name}.app", platform.machine()
    properties = {
        "CFBundleExecutable": "start",
        "CFBundleName": name,
        "CFBundlePackageType": "APPL",
        # macOS may run a script under Rosetta, where ARM wheels do not load. The installed wheels
        # match the running Python, which on an ARM Mac can also be an Intel one.
        "LSArchitecturePriority": [architecture],
        "LSRequiresNativeExecution": architecture == "arm64",
    }
    write_atomically({bundle / "Contents/Info.plist": plistlib.dumps(properties)})
    # The script exits at once, so that a second double click runs it again and finds the app.
    command = shlex.join([sys.executable, *arguments])
    _write_program(bundle / "Contents/MacOS/start", f"#!/bin/sh\n{command} >/dev/null 2>&1 &\n")
    return bundle


def _for_linux(desktop: Path, name: str, arguments: list[str]) -> Path:
    def quoted(word: str) -> str:
        """The Desktop Entry format escapes a word twice: as an argument, and as a value."""
        argument = '"' + re.sub(r'["`$\\]', r"\\\g<0>", word).replace("%", "%%") + '"'
        return argument.replace("\\", "\\\\").replace("\n", "\\n")

    command = " ".join(map(quoted, [sys.executable, *arguments]))
    icon = Path(__file__).with_name("static") / "icon.svg"
    lines = [
        "[Desktop Entry]",
        "Type=Application",
        f"Name={name}",
        f"Exec={command}",
        f"Icon={icon}",
    ]
    return _write_program(desktop / f"{name}.desktop", "\n".join(lines) + "\n")


def _write_program(path: Path, text: str) -> Path:
    write_atomically({path: text.encode()})
    with as_write_error(path):
        path.chmod(0o755)
    return path
