"""HTML to PDF, through either of two engines. Both are imported only when they are needed."""

import contextlib
import importlib
import io
import sys
from typing import Literal, Protocol

from ...messages import rendering as say
from ...sites.problems import error
from ..templates import RenderError, Templates

EngineName = Literal["weasyprint", "plutoprint"]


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
    """The requested engine. By default it is WeasyPrint if that can run, or else PlutoPrint."""
    candidates: tuple[EngineName, ...] = (wanted,) if wanted else ("weasyprint", "plutoprint")
    for name in candidates:
        if is_available(name):
            return name
    if wanted == "plutoprint":
        raise RenderError(error(say.plutoprint_unavailable()))
    raise RenderError(
        error(say.weasyprint_unavailable() if wanted else say.no_pdf_engine(sys.platform))
    )


def open_engine(name: EngineName, templates: Templates) -> Engine:
    if name == "weasyprint":
        from .weasy import WeasyEngine

        return WeasyEngine(templates)
    from .pluto import PlutoEngine

    return PlutoEngine(templates)
