"""Read site files and fleet sheets, and validate them into `Site` objects."""

from .loading import load_sites, read_sites
from .model import Antenna, Area, Backdrop, Filed, Mitigation, Photo, Place, Site, Tier
from .problems import Origin, Position, Problem, RfreportError, SiteError
from .validate import LoadResult

__all__ = [
    "Antenna",
    "Area",
    "Backdrop",
    "Filed",
    "LoadResult",
    "Mitigation",
    "Origin",
    "Photo",
    "Place",
    "Position",
    "Problem",
    "RfreportError",
    "Site",
    "SiteError",
    "Tier",
    "load_sites",
    "read_sites",
]
