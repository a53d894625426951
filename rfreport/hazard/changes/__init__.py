"""The differences between a station and its previous version, both analyzed by this release."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from ...previous import PreviousVersion, previous_version
from ..analysis import Analysis
from .inputs import POWER_KEYS, InputChange, input_changes
from .matching import Match, bands_of, matched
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
        found = input_changes(self.before.site, self.after.site, self.previous.is_whole)
        return [each for each in found if not self._restates_power(each)]

    def _restates_power(self, change: InputChange) -> bool:
        """The same power at the flange, specified in another way, is no change."""
        if change.key not in POWER_KEYS or None not in (change.before_text, change.after_text):
            return False
        own = (
            r
            for r in self.results
            if r.antenna and r.antenna.entry_index == change.entries[0].index
        )
        return not any(result.differs for result in own if result.quantity == "feed_power")

    @cached_property
    def results(self) -> list[ResultChange]:
        return result_changes(self.before, self.after, self.antennas, self.previous.is_whole)

    @property
    def added_antennas(self) -> list[int]:
        """Their indexes in the site's `antennas`."""
        return [new for old, new in self.antennas if old is None and new is not None]

    @property
    def removed_antennas(self) -> list[int]:
        """Their indexes in the previous version's `antennas`."""
        return [old for old, new in self.antennas if new is None and old is not None]

    def _band_direction(self, old: int | None, new: int | None) -> int:
        """Return 1 if more bands are summed than before, -1 if fewer, and otherwise 0."""
        if old is None or new is None:
            return 0
        antennas = self.before.site.antennas[old], self.after.site.antennas[new]
        before, after = (1 if a.bands_share_power else len(bands_of(a)) for a in antennas)
        return (after > before) - (after < before)

    @property
    def exposure(self) -> Trend:
        directions = {result.direction for result in self.results}
        directions |= {self._band_direction(*pair) for pair in self.antennas}
        before, after = (_number_of_antennas(each) for each in (self.before, self.after))
        rises = 1 in directions or bool(self.added_antennas) or after > before
        falls = -1 in directions or bool(self.removed_antennas) or after < before
        if rises:
            return "mixed" if falls else "increases"
        return "decreases" if falls else "unchanged"


def changes_of(analysis: Analysis) -> Changes | None:
    previous = previous_version(analysis.site)
    return Changes(previous, previous.analysis, analysis) if previous else None


def _number_of_antennas(analysis: Analysis) -> int:
    """Count the antennas at one site. A blanket license has one at each."""
    return 1 if analysis.site.blanket else sum(each.count for each in analysis.site.antennas)
