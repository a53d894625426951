"""_headings.yaml, in which the user says what the headings of a folder's sheets mean."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from ...messages import Message
from ...messages import sheet_columns as messages
from ..problems import Problem, SiteError, error, has_errors
from ..sources import HEADING_MAP_FILE
from ..tree import Document, key_name
from ..yaml.reader import read_yaml
from . import headings
from .headings import Column, Section

FILE_NAME = HEADING_MAP_FILE
IGNORE = "ignore"


@dataclass(frozen=True)
class HeadingMap:
    """A meaning is a heading that is understood, such as "barrier (ft)", or IGNORE."""

    meanings: Mapping[str, str] = field(default_factory=dict)  # by the heading's `key_name`
    problems: tuple[Problem, ...] = ()

    def meaning(self, heading: str) -> str:
        return self.meanings.get(key_name(heading), "") if self.meanings else ""

    def translated(self, heading: str, listed: Section | None = None) -> str:
        """Return the heading to read instead. A meaning for another kind of table is ignored."""
        meaning = self.meaning(heading)
        if meaning.lower() == IGNORE:
            return f"_{heading}"
        if not (column := meaning and _column(meaning, listed)):
            return heading
        unit = None if column.unit else headings.unit_of(heading)
        return f"{meaning} ({unit})" if unit else meaning


def read_heading_map(folder: Path) -> HeadingMap:
    path = folder / FILE_NAME
    return heading_map_of(read_yaml(path)) if os.path.lexists(path) else HeadingMap()


def heading_map_of(documents: list[Document]) -> HeadingMap:
    """Raises if any entry is faulty, since its column would otherwise be misread."""
    meanings = {}
    problems = [problem for document in documents for problem in document.problems]
    for number, root in enumerate(document.root for document in documents):
        if number or isinstance(root.value, str | list):
            problems.append(error(messages.heading_map_structure(), at=root.position))
        for heading, node in root.mapping.items():
            meanings[heading] = node.value if isinstance(node.value, str) else ""
            if fault := _fault(heading.replace("_", " "), meanings[heading]):
                problems.append(error(fault, at=node.position))
    if has_errors(problems):
        raise SiteError(*problems)
    return HeadingMap(meanings, tuple(problems))


def _column(meaning: str, listed: Section | None) -> Column | None:
    return headings.listed_column(listed, meaning) if listed else headings.column(meaning)


def _fault(heading: str, meaning: str) -> Message | None:
    if meaning.lower() == IGNORE:
        return None
    column = _column(meaning, None) or _column(meaning, "place") or _column(meaning, "area")
    if not column:
        return messages.unknown_meaning(heading, meaning)
    own = headings.unit_of(heading)
    if own and column.unit and own.lower() != column.unit.lower():
        return messages.two_units(heading, column.unit)
    return None
