"""Import an exhibit that has no stored inputs, by reading its text."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from ...messages.reading import no_values, picture_not_read
from ...sites import Position, Problem, Site, SiteError
from ...sites.files import refusal
from ...sites.model import keys_of
from ...sites.problems import warning
from ...sites.tree import Document, Node
from ...sites.validate import validate
from ..documents.lines import Line, read_lines
from ..imported import ImportedExhibit, incomplete
from ..yaml_text import opening_lines
from .draft import SiteDraft, antenna_problems, make_draft
from .extraction.candidates import Candidate, Evidence, Extraction, UnreadLine
from .extraction.context import apply_context
from .extraction.current_exhibits import current_exhibit_sections, current_exhibit_site_keys
from .extraction.earlier_exhibits import earlier_exhibit_sections, earlier_exhibit_site_keys
from .extraction.identity import find_identity, find_position
from .extraction.notation import in_plain_notation
from .extraction.pointing import find_arcs
from .extraction.row_values import find_in_rows
from .extraction.rows import rows_of
from .extraction.sentences import find_in_prose, find_power_ambiguities, find_spectral_densities
from .extraction.shapes import find_shapes
from .extraction.tables import table_cells, with_lists_paired, without_references
from .omissions import not_imported
from .selection.options import Entry, entry_of
from .site_file import PLACE_NAME, site_file_text

_ON_A_ROOF = re.compile(
    r"(?i)\broof-?(top|mount)|\b(on|above) (an?|the) (\w+ )?roof"
    r"|\b(atop|on top of) (an?|the) (\S+ ){0,3}(roof|building|garage|penthouse)"
)


def import_from_text(path: Path, unresolved: Sequence[Problem] = ()) -> ImportedExhibit:
    """`unresolved` holds any problems that are already known to leave the import incomplete."""
    at = Position(str(path))
    problems: list[Problem] = []
    lines = read_lines(path, problems)
    pointing, rest = find_arcs(in_plain_notation(lines))
    position, rest = find_position(rest)
    own, own_keys = current_exhibit_sections(lines), list(current_exhibit_site_keys(lines))
    if not own:
        own, own_keys = earlier_exhibit_sections(lines), earlier_exhibit_site_keys(lines)
    if own:  # its pictures are graphs and plans, which earlier releases did not caption
        problems = [p for p in problems if not (p.content and p.content.is_a(picture_not_read))]
    sections = [_extract(*each) for each in own] or [_extract(rest, _usable(pointing, position))]
    if not any(each.candidates or each.unread for each in sections):
        unread = (each for each in problems if each.code == "page-not-read")
        raise SiteError(*refusal(path, no_values()).problems, *unread)
    draft = make_draft(sections)
    draft.site["name"] = Entry(path.stem, "the file's name, because the exhibit gives none")
    _identify(draft, [*(own_keys if own else ()), *find_identity(lines), *position])
    unresolved = [*unresolved, *not_imported(lines, draft, at)]
    problems += [warning(note, at=at) for note in draft.notes]
    problems += [*antenna_problems(draft.antennas, at), *unresolved]
    loaded = validate(Document(_tree(draft, at), problems), path.stem)
    title = f"Imported from {path.name}. Check every value against that exhibit."
    text = site_file_text(draft, list(opening_lines(title, loaded.problems, unresolved)))
    texts = {line.where: line.text for line in lines}
    problems = [*loaded.problems, *incomplete(unresolved, at)]
    return ImportedExhibit(text, tuple(problems), loaded, draft, texts)


def _usable(
    pointing: list[Candidate | UnreadLine], position: list[Candidate]
) -> list[Candidate | UnreadLine]:
    """Report a satellite arc as unread unless the station has coordinates, which an arc needs."""
    if any(each.is_named for each in position):
        return pointing
    return [UnreadLine(x.line, "arc", x.text) if isinstance(x, Candidate) else x for x in pointing]


def _extract(lines: Sequence[Line], known: Sequence[Candidate | UnreadLine]) -> Extraction:
    """Extract the candidates from one section, in addition to those that are already `known`."""
    extraction = Extraction()
    for each in known:
        extraction.add(each)
    first = len(extraction.candidates)
    extraction.is_on_roof = any(_ON_A_ROOF.search(line.text) for line in lines)
    find_power_ambiguities(lines, extraction)
    find_spectral_densities(lines, extraction)
    shapes, lines = find_shapes(with_lists_paired(without_references(lines)))
    extraction.candidates += shapes
    tables, lines = table_cells(lines)
    for cells in tables:
        for cell in cells.rows:
            find_in_rows([cell], extraction, Evidence.LABEL if cells.is_sure else Evidence.LOOSE)
    rows, paragraphs = rows_of(lines)
    find_in_rows(rows, extraction)
    find_in_prose(paragraphs, extraction)
    apply_context(lines, extraction, first)
    return extraction


def _identify(draft: SiteDraft, found: list[Candidate]) -> None:
    """Add the site's own keys, such as its name and coordinates, to the draft."""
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
