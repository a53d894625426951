"""What `rfreport check` prints about a station that has a previous version."""

from ..hazard.changes import Changes
from ..hazard.changes.in_words import in_words
from . import terminal


def show_changes(changes: Changes) -> None:
    effect, tables = in_words(changes)
    terminal.result(f"  Changes from {changes.previous.path}: {effect}")
    for headings, rows in tables.items():
        if rows:
            terminal.table([list(headings), *map(list, rows)])
