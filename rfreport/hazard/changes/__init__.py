"""What differs between a station and its previous version. Both get today's method."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from ...sites.previous import PreviousVersion, previous_version
from ..analysis import Analysis, analyze
from .inputs import InputChange, input_changes
from .matching import Match, matched
from .results import ResultChange, result_changes

Trend = Literal["increases", "decreases", "mixed", "unchanged"]


@dataclass(frozen=True)
class Changes:
    previous: PreviousVersion
    before: Analysis
    after: Analysis

    @cached_property
    def antennas(self) -> list[Match]:
        return matched(self.before.site.antennas, self.after.site.antennas)

    @cached_property
    def inputs(self) -> list[InputChange]:
        return input_changes(self.before.site, self.after.site, self.previous.is_whole)

    @cached_property
    def results(self) -> list[ResultChange]:
        return result_changes(self.before, self.after, self.antennas, self.previous.is_whole)

    @property
    def added_antennas(self) -> list[int]:
        """Their indexes in the site's `antennas`."""
        return [new for old, new in self.antennas if old is None and new is not None]

    @property
    def removed_antennas(self) -> list[int]:
        """Their indexes in the previous version's."""
        return [old for old, new in self.antennas if new is None and old is not None]

    @property
    def exposure(self) -> Trend:
        directions = {result.direction for result in self.results}
        before, after = (_number_of_antennas(each) for each in (self.before, self.after))
        rises = 1 in directions or bool(self.added_antennas) or after > before
        falls = -1 in directions or bool(self.removed_antennas) or after < before
        if rises:
            return "mixed" if falls else "increases"
        return "decreases" if falls else "unchanged"


def changes_of(analysis: Analysis) -> Changes | None:
    previous = previous_version(analysis.site)
    return Changes(previous, analyze(previous.site), analysis) if previous else None


def _number_of_antennas(analysis: Analysis) -> int:
    """At one site. More terminals under a blanket license expose no one to more."""
    return 1 if analysis.site.blanket else sum(each.count for each in analysis.site.antennas)
