"""What became of each site. It holds no analysis, so a large batch stays small in memory."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from ..hazard import Analysis, ByTier
from ..sites import Position, Problem
from ..sites.problems import has_errors
from .fingerprint import Fingerprint

Status = Literal["built", "unchanged", "failed"]


@dataclass(frozen=True)
class Figures:
    """A site's highest level, and the reach of its beams as page 1 gives it."""

    antennas: int
    highest_mw_cm2: float
    safe_distance_m: ByTier[float]
    category: int
    ready_to_file: bool

    @staticmethod
    def of(analysis: Analysis) -> "Figures":
        levels = [antenna.levels for antenna in analysis.antennas]
        return Figures(
            antennas=analysis.antennas[-1].unit,
            highest_mw_cm2=max(each.highest_mw_cm2 for each in levels),
            safe_distance_m=analysis.beam_safe_distance_m,
            category=analysis.category,
            ready_to_file=analysis.ready_to_file,
        )


@dataclass(frozen=True)
class Outcome:
    name: str
    id: str | None
    position: Position
    status: Status
    problems: tuple[Problem, ...]
    files: tuple[Path, ...] = ()  # those that are current
    exhibit_pdf: Path | None = None
    figures: Figures | None = None
    stale: bool = False  # files of an earlier build remain, and no longer match the site
    advice: tuple[Problem, ...] = ()
    fingerprints: Mapping[str, Fingerprint] = field(default_factory=dict, hash=False)  # of `files`

    @property
    def warned(self) -> bool:
        return self.status != "failed" and bool(self.problems)


@dataclass(frozen=True)
class BuildResult:
    outcomes: tuple[Outcome, ...]  # in the order of the input
    files: tuple[Path, ...] = ()  # the overview and the combined PDF
    problems: tuple[Problem, ...] = ()  # with those, and with the output folder
    advice: tuple[Problem, ...] = ()  # about the templates and the engine

    def count(self, status: Status) -> int:
        return sum(outcome.status == status for outcome in self.outcomes)

    @property
    def ok(self) -> bool:
        return not self.count("failed") and not has_errors(self.problems)
