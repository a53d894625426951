"""An old exhibit to a site file."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from ...sites import Position, Problem, Reading, Site
from ...sites.files import refusal
from ...sites.model import keys_of
from ...sites.problems import warning
from ...sites.sources import PathLike
from ...sites.tree import Document, Node
from ...sites.validate import validate
from ..documents.lines import Line, read_lines
from .choosing.options import Entry, entry_of
from .draft import SiteDraft, make_draft
from .finding.candidates import Basis, Candidate, Findings
from .finding.identity import find_identity, find_position
from .finding.own import own_sections, own_site_keys
from .finding.row_values import find_in_rows
from .finding.rows import rows_of
from .finding.sentences import find_in_prose, find_power_doubts
from .finding.shapes import find_shapes
from .finding.tables import table_cells, with_lists_paired
from .site_file import PLACE_NAME, site_file_text

_ON_A_ROOF = re.compile(
    r"(?i)\broof-?(top|mount)|\b(on|above) (an?|the) (\w+ )?roof"
    r"|\b(atop|on top of) (an?|the) (\S+ ){0,3}(roof|building|garage|penthouse)"
)


@dataclass(frozen=True)
class ImportedExhibit:
    yaml: str  # the site file
    reading: Reading  # the same values, validated, with any duty cycle that the old levels include
    draft: SiteDraft  # the same again, each with the line that it came from
    lines: Mapping[str, str] = field(default_factory=dict)  # the exhibit's text, by its place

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
    position, rest = find_position(lines)
    own = own_sections(lines)
    sections = [_findings(*section) for section in own or [(rest, [])]]
    if not any(each.found or each.unread for each in sections):
        message = (
            "No antenna parameters were found. The reader knows tables, lines such as "
            '"Antenna diameter (D) = 1.2 meters", and sentences that give a value with its unit.'
        )
        raise refusal(path, "no-values", message)
    draft = make_draft(sections)
    draft.site["name"] = Entry(path.stem, "the file's name, since none was found in the exhibit")
    _identify(draft, [*(own_site_keys(lines) if own else ()), *find_identity(lines), *position])
    problems += [warning(code, message, at=at) for code, message in draft.notes]
    if wrong := sorted({key for antenna in draft.antennas for key in antenna.wrong}):
        message = (
            f"These figures do not follow from the inputs as read: {', '.join(wrong)}. Either the "
            'exhibit is wrong or an input was misread. "rfreport audit" shows each.'
        )
        problems.append(warning("figures-disagree", message, at=at))
    reading = validate(Document(_tree(draft, at), problems), path.stem)
    notes = [
        f"To complete: {replace(p, position=None)}" if p.severity == "error" else p.message
        for p in reading.problems
    ]
    texts = {line.where: line.text for line in lines}
    return ImportedExhibit(site_file_text(draft, path.name, notes), reading, draft, texts)


def _findings(lines: Sequence[Line], in_words: list[Candidate]) -> Findings:
    findings = Findings(list(in_words))
    findings.is_on_roof = any(_ON_A_ROOF.search(line.text) for line in lines)
    find_power_doubts(lines, findings)
    shapes, lines = find_shapes(with_lists_paired(lines))
    findings.found += shapes
    tables, lines = table_cells(lines)
    for cells in tables:
        for cell in cells.rows:
            find_in_rows([cell], findings, Basis.LABEL if cells.is_sure else Basis.LOOSE)
    rows, paragraphs = rows_of(lines)
    find_in_rows(rows, findings)
    find_in_prose(paragraphs, findings)
    return findings


def _identify(draft: SiteDraft, found: list[Candidate]) -> None:
    site = draft.site | {each.key: entry_of(each) for each in reversed(found) if each.is_named}
    draft.site = {key: site[key] for key in keys_of(Site) if key in site}
    unsure = {(each.key, each.text): each for each in found if each.key not in site}
    draft.suggestions = [(key, each) for (key, _), each in unsure.items()]


def _tree(draft: SiteDraft, at: Position) -> Node:
    def nodes(entries: Mapping[str, Entry]) -> dict[str, Node]:
        return {key: Node(entry.text, at) for key, entry in entries.items()}

    antennas = [
        Node(nodes(each.inputs | each.for_audit) | {"filed": Node(nodes(each.filed), at)}, at)
        for each in draft.antennas
    ]
    root = nodes(draft.site) | {"antennas": Node(antennas, at)}
    if draft.place and draft.has_heights:
        root["places"] = Node(nodes({"name": Entry(PLACE_NAME, ""), "distance": draft.place}), at)
    return Node(root, at)
