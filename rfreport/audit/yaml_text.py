"""Formatting for imported site files, which both importers share."""

import json
import re
import textwrap
from collections.abc import Iterator, Sequence

from ..sites import Problem
from ..sites.problems import printable
from ..sites.validate import UNRESOLVED

_PLAIN = re.compile(r"""(?!null$|Null$|NULL$)-?\w[\w .,%°'"/()@+–·-]*(?<! )""")


def scalar_text(text: str) -> str:
    """Site files are read as text, so a number or a yes needs no quotes."""
    return text if _PLAIN.fullmatch(text) else _quoted(text)


def flow_text(value: object) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{flow_text(k)}: {flow_text(v)}" for k, v in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(flow_text, value)) + "]"
    return _quoted(str(value)) if "," in str(value) else scalar_text(str(value))


def _quoted(text: str) -> str:
    escaped = json.dumps(text, ensure_ascii=False)
    return "".join(c if c.isprintable() else f"\\U{ord(c):08x}" for c in escaped)


def with_comment(line: str, comment: str) -> str:
    return f"{line:<40}  # {printable(comment)}" if comment else line


def comment_lines(text: str, bullet: str = "") -> list[str]:
    first, rest = f"# {bullet}", "# " + " " * len(bullet)
    return textwrap.wrap(
        printable(text), 98, initial_indent=first, subsequent_indent=rest, break_on_hyphens=False
    )


def opening_lines(
    title: str, problems: Sequence[Problem], unresolved: Sequence[Problem]
) -> Iterator[str]:
    """Yield the comments at the top of the file, and the `unresolved` key if it is needed."""
    yield from comment_lines(title)
    for problem in problems:
        if problem not in unresolved:
            opening = "To complete: " if problem.severity == "error" else ""
            yield from comment_lines(opening + _with_field(problem), "- ")
    yield ""
    if unresolved:
        yield "# This file cannot be built until you resolve these items and delete this key."
        yield f"{UNRESOLVED}:"
        yield from (f"  - {_quoted(_with_field(problem))}" for problem in unresolved)
        yield ""


def _with_field(problem: Problem) -> str:
    return f"{problem.field}: {problem.message}" if problem.field else problem.message
