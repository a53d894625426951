"""The outcome of an import."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ..aliases import with_earlier_names
from ..messages import importing
from ..sites import LoadResult, Position, Problem
from ..sites.problems import error, has_errors
from ..sites.validate import UNRESOLVED
from .reading.draft import SiteDraft


@with_earlier_names
@dataclass(frozen=True)
class ImportedExhibit:
    yaml: str  # the site file
    # Warnings on how the exhibit was read, and errors for what the site file still lacks.
    problems: tuple[Problem, ...]
    load_result: LoadResult  # the station as the exhibit prints it, which is what the audit checks
    draft: SiteDraft  # the values that were read from the text, each with its line
    lines: Mapping[str, str] = field(default_factory=dict)  # the exhibit's text, by its place
    has_all_inputs: bool = False  # they were stored in the exhibit, and not read from its text

    @property
    def is_complete(self) -> bool:
        return not has_errors(self.problems)


def incomplete(unresolved: Sequence[Problem], at: Position) -> tuple[Problem, ...]:
    """The error that these warnings add up to, if there are any."""
    message = importing.import_incomplete(len(unresolved), UNRESOLVED)
    return (error(message, at=at),) if unresolved else ()
