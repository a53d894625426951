"""Many sites to many files: names, the up-to-date check, workers and the overview."""

from .outcome import BuildResult, Outcome
from .runner import build

__all__ = ["BuildResult", "Outcome", "build"]
