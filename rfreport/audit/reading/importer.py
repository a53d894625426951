"""An old exhibit to a site file."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from ...sites import Position, Problem, Reading
from ...sites.files import refusal
from ...sites.problems import warning
from ...sites.sources import PathLike
from ...sites.tree import Document, Node
from ...sites.validate import validate
from .documents import read_lines
from .draft import Entry, make_draft
from .findings import find_values
from .identity import identity_findings, own_exhibit
from .site_file import site_file_text


@dataclass(frozen=True)
class ImportedExhibit:
    yaml: str  # the site file
    reading: Reading  # the same values, validated

    @property
    def problems(self) -> tuple[Problem, ...]:
        """Warnings on how the exhibit was read, and errors for what the site file still lacks."""
        return self.reading.problems

    @property
    def is_complete(self) -> bool:
        return self.reading.site is not None


def import_exhibit(exhibit: PathLike) -> ImportedExhibit:
    """Raises SiteError if the file cannot be read, or holds no values at all."""
    path, at = Path(exhibit), Position(str(exhibit))
    problems: list[Problem] = []
    lines = read_lines(path, problems)
    tables, in_words = own_exhibit(path, lines) or (lines, [])
    findings = find_values(tables)
    if not findings.found and not findings.unread:
        message = (
            "No antenna parameters were found. The reader knows lines such as "
            '"Antenna diameter (D) = 1.2 meters", and tables; it does not read running text.'
        )
        raise refusal(path, "no-values", message)
    findings.found += [*in_words, *identity_findings(lines)]
    draft = make_draft(findings)
    name = Entry(path.stem, "the file's name, since none was found in the exhibit")
    draft.site = {"name": name} | draft.site
    problems += [warning(code, message, at=at) for code, message in draft.notes]

    def nodes(entries: Mapping[str, Entry]) -> dict[str, Node]:
        return {key: Node(entry.text, at) for key, entry in entries.items()}

    antenna = Node(nodes(draft.antenna) | {"filed": Node(nodes(draft.filed), at)}, at)
    root = Node(nodes(draft.site) | {"antennas": Node([antenna], at)}, at)
    reading = validate(Document(root, problems), path.stem)
    notes = [
        f"To complete: {replace(p, position=None)}" if p.severity == "error" else p.message
        for p in reading.problems
    ]
    return ImportedExhibit(site_file_text(draft, path.name, notes), reading)
