"""Problems with an input, their positions in its files, and the exceptions that carry them."""

import dataclasses
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal, overload

from ..messages import Audience, Message
from ..messages.wording import verbatim

Severity = Literal["error", "warning", "advice"]
# These are only warnings, so that the sheet still opens, but the exhibit then does not claim
# compliance. The user can confirm an ignored column, but must correct an unread cell.
UNREAD_CELL = "unread-cell"
IGNORED_COLUMN = "ignored-column"
WITHHOLDING_CODES = (UNREAD_CELL, IGNORED_COLUMN)


@dataclass(frozen=True, slots=True)
class Position:
    """A line of a file or, in a fleet sheet, a row (`line`) and a column."""

    source: str
    line: int | None = None
    sheet: str | None = None
    column: str | None = None

    def __str__(self) -> str:
        if self.sheet is None and self.column is None:
            return f"{self.source}:{self.line}" if self.line else self.source
        parts = {"sheet": self.sheet, "row": self.line, "column": self.column}
        return ", ".join([self.source, *(f"{k} {v}" for k, v in parts.items() if v)])


@dataclass(frozen=True, slots=True)
class Problem:
    """An error, a warning or a piece of advice. ``str(problem)`` is the line that `check` prints.

    Attributes
    ----------
    severity : {"error", "warning", "advice"}
        An error stops the site from being built. A warning does so only in strict mode, and advice
        never does.
    code : str
        A stable identifier, such as "missing-unit". Programs should test this and not the wording.
    message : str
        What is wrong and how to correct it, as the terminal words it.
    field : str or None
        Path of the value concerned, such as "antennas[0].gain".
    position : Position or None
        The file (``source``) and ``line``, and for a fleet sheet the ``sheet`` and ``column``.
    content : Message or None
        The message as data, from which the app words it with its own labels.
    """

    severity: Severity
    code: str
    message: str
    field: str | None = None
    position: Position | None = None
    content: Message | None = dataclasses.field(default=None, compare=False, repr=False)

    def __str__(self) -> str:
        parts = (self.position, self.severity, self.field, self.message)
        return ": ".join(str(part) for part in parts if part) + f" [{self.code}]"

    def as_message(self) -> Message:
        return self.content or verbatim(self.message)

    def text(self, to: Audience) -> str:
        return self.as_message().text(to)

    def under(self, parent: str) -> "Problem":
        """Return the same problem with `parent` prefixed to the path of its field."""
        return replace(self, field=".".join(part for part in (parent, self.field) if part))


class _Reporter:
    """Makes problems of one severity, from a message of the catalog or from a code and its text."""

    def __init__(self, severity: Severity) -> None:
        self.severity = severity

    @overload
    def __call__(
        self, content: Message, /, field: str | None = None, at: Position | None = None
    ) -> Problem: ...

    @overload
    def __call__(
        self, code: str, message: str, /, field: str | None = None, at: Position | None = None
    ) -> Problem: ...

    def __call__(self, first: Message | str, /, *rest: Any, **named: Any) -> Problem:
        if isinstance(first, str):
            return self._problem(None, first, *rest, **named)
        return self._problem(first, first.code, first.text(), *rest, **named)

    def _problem(
        self,
        content: Message | None,
        code: str,
        message: str,
        field: str | None = None,
        at: Position | None = None,
    ) -> Problem:
        return Problem(self.severity, code, message, field, at, content)


error = _Reporter("error")
warning = _Reporter("warning")
# Advice never counts as a warning, so it never changes an exit status.
advice = _Reporter("advice")


def split_advice(problems: Iterable[Problem]) -> tuple[tuple[Problem, ...], tuple[Problem, ...]]:
    """Return the errors and warnings, and separately the advice."""
    listed = list(problems)
    return (
        tuple(problem for problem in listed if problem.severity != "advice"),
        tuple(problem for problem in listed if problem.severity == "advice"),
    )


def has_errors(problems: Iterable[Problem]) -> bool:
    return any(problem.severity == "error" for problem in problems)


def printable(text: str) -> str:
    """Escape control characters, so that a terminal or a spreadsheet cannot act on them."""
    return "".join(c if c.isprintable() or c == "\u00a0" else ascii(c)[1:-1] for c in text)


class RfreportError(Exception):
    """The base class of the exceptions that rfreport raises.

    Attributes
    ----------
    problems : tuple of Problem
        Why the operation failed. ``str(exception)`` has one line for each.
    """

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class SiteError(RfreportError):
    """An input cannot be read, or describes a station that cannot exist.

    Attributes
    ----------
    problems : tuple of Problem
        At least one error, and any warnings that were found with it.
    """


@dataclass(frozen=True, slots=True)
class Headings:
    """A table's row of headings, and how each was interpreted."""

    position: Position
    taken: tuple[tuple[str, str], ...]  # each heading with its interpretation
    samples: tuple[str, ...] = ()  # the first value under each heading
    unknown: tuple[str, ...] = ()  # the headings of the columns that are ignored with a message
    listed: str | None = None  # "place" or "area" if the rows are not antennas
    heading_map: tuple[tuple[str, str], ...] = ()  # the entries of the folder's _headings.yaml


@dataclass(frozen=True)
class Origin:
    """Where a site and each of its values were read."""

    position: Position = Position("")
    stem: str | None = None  # the file's own name, if the file holds this site alone
    fields: Mapping[str, Position] = field(default_factory=dict)
    warnings: tuple[Problem, ...] = ()
    advice: tuple[Problem, ...] = ()
    headings: tuple[Headings, ...] = ()  # of the tables that it was read from
    made_of_row: str = ""  # a `RowMark` as text, if the file was made from a row of a sheet

    def locate(self, problem: Problem) -> Problem:
        """Give a problem the position of its field, or else of the nearest enclosing section."""
        if problem.position is not None:
            return problem
        path = problem.field or ""
        while path and path not in self.fields:
            path = path[: max(path.rfind("."), path.rfind("["), 0)]
        return replace(problem, position=self.fields.get(path, self.position))
