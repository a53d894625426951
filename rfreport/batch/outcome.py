"""The results of a build. They hold no analysis, so a large batch needs little memory."""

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
class KeyResults:
    """A site's key results, for the overview."""

    antennas: int
    highest_mw_cm2: float
    safe_distance_m: ByTier[float]
    category: int
    ready_to_file: bool

    @staticmethod
    def of(analysis: Analysis) -> "KeyResults":
        levels = [antenna.levels for antenna in analysis.antennas]
        return KeyResults(
            antennas=analysis.antennas[-1].unit,
            highest_mw_cm2=max(each.highest_mw_cm2 for each in levels),
            safe_distance_m=analysis.beam_safe_distance_m,
            category=analysis.category,
            ready_to_file=analysis.ready_to_file,
        )


@dataclass(frozen=True)
class Outcome:
    """What a build did for one site.

    Attributes
    ----------
    name : str
        The site's name, or else its ID or the name of its file.
    id : str or None
        The site's ``id`` key.
    status : {"built", "unchanged", "failed"}
        ``"unchanged"`` means that no file was written.
    problems : tuple of Problem
        The site's errors and warnings.
    files : tuple of pathlib.Path
        The site's files that are up to date, whether or not this build wrote them.
    stale : bool
        Whether files of an earlier build remain that no longer match the site.
    advice : tuple of Problem
        Suggestions, which do not count as warnings.
    warned : bool
        Whether the site has warnings but did not fail.
    """

    name: str
    id: str | None
    position: Position
    status: Status
    problems: tuple[Problem, ...]
    files: tuple[Path, ...] = ()
    exhibit_pdf: Path | None = None
    figures: KeyResults | None = None
    stale: bool = False
    advice: tuple[Problem, ...] = ()
    fingerprints: Mapping[str, Fingerprint] = field(default_factory=dict, hash=False)  # of `files`

    @property
    def warned(self) -> bool:
        return self.status != "failed" and bool(self.problems)


@dataclass(frozen=True)
class BuildResult:
    """The result of `build`.

    Attributes
    ----------
    outcomes : tuple of Outcome
        One for each site, in the order in which the sites were read.
    files : tuple of pathlib.Path
        The overview files and the combined PDF.
    problems : tuple of Problem
        Errors and warnings about those files, and about the output folder.
    advice : tuple of Problem
        Suggestions about the templates, the PDF engine and the output names.
    ok : bool
        Whether no site failed and none of the `problems` is an error.
    """

    outcomes: tuple[Outcome, ...]
    files: tuple[Path, ...] = ()
    problems: tuple[Problem, ...] = ()
    advice: tuple[Problem, ...] = ()

    def count(self, status: Status) -> int:
        """Return the number of sites that are ``"built"``, ``"unchanged"`` or ``"failed"``."""
        return sum(outcome.status == status for outcome in self.outcomes)

    @property
    def ok(self) -> bool:
        return not self.count("failed") and not has_errors(self.problems)
