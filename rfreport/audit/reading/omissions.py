from collections.abc import Iterator, Sequence

from ...sites import Position, Problem
from ..documents.lines import Line
from .draft import SiteDraft


def not_imported(lines: Sequence[Line], draft: SiteDraft, at: Position) -> Iterator[Problem]:
    yield from ()
