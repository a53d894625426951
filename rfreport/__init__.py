"""RF exposure exhibits for FCC earth station filings. docs/api.md describes this API."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .version import __version__

if TYPE_CHECKING:
    from .audit import Comparison, ImportedExhibit, compare_filed, import_exhibit
    from .batch import BuildResult, Outcome, build
    from .exhibit.renderer import Renderer
    from .exhibit.templates import RenderError
    from .hazard import Analysis, AntennaAnalysis, PlaceAnalysis, analyze
    from .sites import (
        Antenna,
        Area,
        Backdrop,
        Mitigation,
        Photo,
        Place,
        Problem,
        RfreportError,
        Site,
        SiteError,
        load_sites,
    )

# Each name is imported on first use. A command then loads only what it needs, and only after
# `cli.main` has tuned the garbage collector.
_LAZY = {
    ".sites": (
        *("Antenna", "Area", "Backdrop", "Mitigation", "Photo", "Place", "Site", "load_sites"),
        *("Problem", "RfreportError", "SiteError"),
    ),
    ".hazard": ("Analysis", "AntennaAnalysis", "PlaceAnalysis", "analyze"),
    ".audit": ("Comparison", "ImportedExhibit", "compare_filed", "import_exhibit"),
    ".batch": ("BuildResult", "Outcome", "build"),
    ".exhibit.renderer": ("Renderer",),
    ".exhibit.templates": ("RenderError",),
}

__all__ = [
    "Analysis",
    "Antenna",
    "AntennaAnalysis",
    "Area",
    "Backdrop",
    "BuildResult",
    "Comparison",
    "ImportedExhibit",
    "Mitigation",
    "Outcome",
    "Photo",
    "Place",
    "PlaceAnalysis",
    "Problem",
    "RenderError",
    "Renderer",
    "RfreportError",
    "Site",
    "SiteError",
    "__version__",
    "analyze",
    "build",
    "compare_filed",
    "import_exhibit",
    "load_sites",
]


def __getattr__(name: str) -> Any:
    if name in ("sites", "hazard"):  # which `import rfreport` alone has always made available
        return import_module(f".{name}", __name__)
    for module, names in _LAZY.items():
        if name in names:
            return getattr(import_module(module, __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
