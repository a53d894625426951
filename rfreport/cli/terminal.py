"""Print results to standard output and messages to standard error, escaping control characters."""

import hashlib
import io
import json
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, redirect_stdout
from typing import Any

from ..sites import Problem
from ..sites.problems import printable

INTERRUPTED = 130  # the exit status after Ctrl+C


def prepare() -> None:
    """Make a console that lacks a character show an escape for it, instead of raising."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def result(line: str = "") -> None:
    print(printable(line))


def message(line: str) -> None:
    sys.stdout.flush()
    print(printable(line), file=sys.stderr)


@contextmanager
def all_or_nothing() -> Iterator[None]:
    """Results are held back until the block ends, so a failure leaves no "ready to file"."""
    with redirect_stdout(io.StringIO()) as held:
        yield
    sys.stdout.write(held.getvalue())


def file_content(text: str) -> None:
    """Write UTF-8 whatever the console's code page, since it may be redirected into a file."""
    sys.stdout.buffer.write(text.encode())


class JsonSites:
    """Prints each site as it comes, so that the output for a large fleet is never held whole."""

    def __init__(self) -> None:
        from ..json_output.site import JSON_FORMAT

        self._separator = "\n"
        print(f'{{\n  "format": {JSON_FORMAT},\n  "sites": [', end="")

    def add(self, site: dict[str, Any]) -> None:
        text = json.dumps(site, indent=2).replace("\n", "\n    ")
        print(f"{self._separator}    {text}", end="")
        self._separator = ",\n"

    def close(self, **more: object) -> None:
        rest = "".join(f',\n  "{key}": {json.dumps(value)}' for key, value in more.items())
        print(f"\n  ]{rest}\n}}")


def table(rows: Sequence[Sequence[str]], numeric: Iterable[int] = (), indent: int = 4) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    right = set(numeric)
    for row in rows:
        cells = (
            cell.rjust(widths[n]) if n in right else cell.ljust(widths[n])
            for n, cell in enumerate(row)
        )
        result((" " * indent + "  ".join(cells)).rstrip())


class ProblemLog:
    """Shows each problem once, though a shared file or a sheet's heading gives it to many sites."""

    def __init__(self) -> None:
        self._shown: set[bytes] = set()  # digests, since a fleet can have very many

    def show(self, problems: Iterable[Problem]) -> None:
        for problem in problems:
            digest = hashlib.sha1(repr(problem).encode(), usedforsecurity=False).digest()
            if digest not in self._shown:
                self._shown.add(digest)
                message(str(problem))
