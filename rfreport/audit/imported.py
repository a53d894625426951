"""The result of importing an exhibit."""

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
    """The result of `import_exhibit`.

    Attributes
    ----------
    yaml : str
        The text of the site file, with comments on where each value was read.
    problems : tuple of Problem
        Warnings about how the exhibit was read, and errors for what the site file still lacks.
    is_complete : bool
        Whether none of the problems is an error.
    """

    yaml: str
    problems: tuple[Problem, ...]
    load_result: LoadResult  # the station as the exhibit prints it, which is what the audit checks
    draft: SiteDraft  # the values that were read from the text, each with its line
    lines: Mapping[str, str] = field(default_factory=dict)  # each line's text, by where it is
    has_all_inputs: bool = False  # they were stored in the exhibit, and not read from its text

    @property
    def is_complete(self) -> bool:
        return not has_errors(self.problems)


def incomplete(unresolved: Sequence[Problem], at: Position) -> tuple[Problem, ...]:
    """Return the error that marks the import as incomplete, if anything is unresolved."""
    message = importing.import_incomplete(len(unresolved), UNRESOLVED)
    return (error(message, at=at),) if unresolved else ()
