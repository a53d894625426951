"""What is wrong with an input, and where."""

import dataclasses
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal, overload

from ..messages import Audience, Message
from ..messages import quoted as quoted
from ..messages.wording import verbatim

Severity = Literal["error", "warning", "advice"]
# A warning as the sheet is read, so that it still opens. The verdict then withholds the claim.
UNREAD_CELL = "unread-cell"
IGNORED_COLUMN = "ignored-column"  # the same, but the user can confirm it
WITHHOLDING_CODES = (UNREAD_CELL, IGNORED_COLUMN)


@dataclass(frozen=True, slots=True)
class Position:
    """A line of a file. In a fleet sheet the line is the row, and a column goes with it."""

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
    severity: Severity
    code: str
    message: str  # as the terminal words it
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
        """The same problem, with its field named from one level further out."""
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
# Worth knowing. It never counts as a warning, so it never changes an exit status.
advice = _Reporter("advice")


def split_advice(problems: Iterable[Problem]) -> tuple[tuple[Problem, ...], tuple[Problem, ...]]:
    """The errors and warnings; the advice."""
    listed = list(problems)
    return (
        tuple(problem for problem in listed if problem.severity != "advice"),
        tuple(problem for problem in listed if problem.severity == "advice"),
    )


def has_errors(problems: Iterable[Problem]) -> bool:
    return any(problem.severity == "error" for problem in problems)


def printable(text: str) -> str:
    """With control characters spelled out, so that a terminal or a spreadsheet takes it as text."""
    return "".join(c if c.isprintable() or c == "\u00a0" else ascii(c)[1:-1] for c in text)


class RfreportError(Exception):
    """The work cannot go on; `problems` says why."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class SiteError(RfreportError):
    """An input cannot be read, or describes a station that cannot exist."""


@dataclass(frozen=True, slots=True)
class Headings:
    """A table's row of headings, each with what it was taken for."""

    position: Position
    taken: tuple[tuple[str, str], ...]
    samples: tuple[str, ...] = ()  # the first value under each heading
    unknown: tuple[str, ...] = ()  # the headings of the columns that are ignored with a message
    listed: str | None = None  # "place" or "area" if the rows are not antennas
    heading_map: tuple[tuple[str, str], ...] = ()  # the entries of the folder's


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
        """Place a problem at its field, or at the nearest thing that holds the field."""
        if problem.position is not None:
            return problem
        path = problem.field or ""
        while path and path not in self.fields:
            path = path[: max(path.rfind("."), path.rfind("["), 0)]
        return replace(problem, position=self.fields.get(path, self.position))
