"""What the releases with no stamps did not know, and which of their files could mislead for it."""

from collections.abc import Callable
from typing import NamedTuple

from ...hazard import Analysis
from .corrections import misses_a_correction
from .origin import FIRST, Copy, Release


class Gap(NamedTuple):
    subject: str  # as the warning names it
    known_since: Release
    files: str  # never the letterhead or the style sheet
    applies: Callable[[Analysis], bool]


_GAPS: tuple[Gap, ...] = ()


def gap_in(name: str, copy: Copy, analysis: Analysis) -> str | None:
    """What this edited copy could get wrong about the station, if anything."""
    for gap in _GAPS:
        if copy.release < gap.known_since and name in gap.files.split() and gap.applies(analysis):
            return gap.subject
    if copy.release == FIRST and misses_a_correction(name, copy.source, analysis):
        return "a corrected rule"
    return None
