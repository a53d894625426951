"""Build many sites: output names, the up-to-date check, worker processes and the overview."""

from .outcome import BuildResult, Outcome
from .runner import build

__all__ = ["BuildResult", "Outcome", "build"]
