"""HTML to PDF, through either of two engines. Both are imported only when they are needed."""

import contextlib
import importlib
import io
import sys
from typing import Literal, Protocol

from ..templates import Templates, render_error

EngineName = Literal["weasyprint", "plutoprint"]
_PANGO_COMMANDS = {
    "darwin": "brew install pango",
    "win32": "install MSYS2 and run pacman -S mingw-w64-x86_64-pango",
    "linux": (
        "Debian or Ubuntu: sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 "
        "libharfbuzz-subset0; Fedora: sudo dnf install pango; Alpine: apk add pango"
    ),
}


class Engine(Protocol):
    def render(self, html: str) -> bytes: ...


def is_available(name: EngineName) -> bool:
    try:
        # Without Pango, WeasyPrint prints a banner before it raises.
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            importlib.import_module(name)
    except (ImportError, OSError):
        return False
    return True


def choose_engine(wanted: EngineName | None) -> EngineName:
    """With no wish, WeasyPrint if it can run and PlutoPrint if not."""
    candidates: tuple[EngineName, ...] = (wanted,) if wanted else ("weasyprint", "plutoprint")
    for name in candidates:
        if is_available(name):
            return name
    raise render_error("pdf-engine", _remedy(wanted))


def _remedy(wanted: EngineName | None) -> str:
    if wanted == "plutoprint":
        return (
            "PlutoPrint is not installed, or has no build for this computer. "
            "Use --pdf-engine weasyprint or --format docx."
        )
    if wanted:
        commands = f"{_PANGO_COMMANDS['linux']}; macOS: {_PANGO_COMMANDS['darwin']}"
        return (
            f"WeasyPrint needs the Pango library. Install it ({commands}), or use "
            "--pdf-engine plutoprint or --format docx."
        )
    command = _PANGO_COMMANDS.get(sys.platform, "your system's pango package")
    return (
        f"No PDF was written, because this computer has no PDF engine. Install the Pango library "
        f"({command}). Until then, Word can save the Word file as a PDF."
    )


def open_engine(name: EngineName, templates: Templates) -> Engine:
    if name == "weasyprint":
        from .weasy import WeasyEngine

        return WeasyEngine(templates)
    from .pluto import PlutoEngine

    return PlutoEngine(templates)
