"""The RF exposure analysis: `analyze` turns a `Site` into an `Analysis`, and touches no file."""

from .analysis import Analysis, Review, analyze, review
from .antenna.analysis import AntennaAnalysis
from .antenna.levels import Levels, Region
from .people.places import PlaceAnalysis
from .rules.limits import ByTier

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
