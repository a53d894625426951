"""A Site in, an Analysis out. Nothing here reads or writes a file."""

from .analysis import Analysis, Review, analyze, review
from .antenna import AntennaAnalysis
from .levels import Levels, Region
from .limits import ByTier
from .places import PlaceAnalysis

__all__ = [
    "Analysis",
    "AntennaAnalysis",
    "ByTier",
    "Levels",
    "PlaceAnalysis",
    "Region",
    "Review",
    "analyze",
    "review",
]
