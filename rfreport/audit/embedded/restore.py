"""Restore a station from an exhibit's stored inputs, and check them against the printed text."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from ...hazard import review
from ...hazard.antenna.analysis import analyze_antennas
from ...hazard.device import without_misplaced_keys
from ...hazard.people.place_checks import check_size
from ...messages import importing
from ...sites import Antenna, LoadResult, Position, Problem, Site, SiteError
from ...sites.problems import UNREAD_CELL, has_errors, warning
from ..imported import ImportedExhibit, incomplete
from ..reading.draft import SiteDraft, antenna_problems
from ..reading.importer import import_from_text
from ..reading.selection.inputs import AntennaDraft
from ..yaml_text import opening_lines
from .edits import Edits, find_edits
from .exhibit_file import ExhibitFile
from .locate import MarkedValue, locate
from .record import Record
from .results import printed_results
from .site_file import value_lines
from .values import Values, load_values, with_value

_MOST_CHANGES_LISTED = 10


def restore(path: Path, record: Record, exhibit_file: ExhibitFile) -> ImportedExhibit:
    at = Position(str(path))
    values, awaiting_pictures = _without_pictures(record)
    stored = load_values(values, at)
    marked_values = locate(record.passages, exhibit_file.flow) if stored.site else []
    inputs = [each for each in marked_values if each.kind == "input"]
    results = [each for each in marked_values if each.kind == "result"]

    # The inputs of an unchanged file need no search, which an unusual layout could defeat.
    edits = Edits(values) if exhibit_file.is_as_built else find_edits(values, inputs, at)
    unresolved = [*edits.differences, *_not_restored(record, stored, at)]
    notes = [*edits.conflicts, *exhibit_file.not_read]
    for problem, needs_review in _other_changes(exhibit_file, marked_values, edits, at):
        (unresolved if needs_review else notes).append(problem)

    printed = stored if edits.printed_values is values else load_values(edits.printed_values, at)
    antennas = _antennas_by_path(printed.site)
    drafts = printed_results(antennas, results)
    by_path = dict(zip(antennas, drafts, strict=True))
    notes += antenna_problems(drafts, at)
    audited = load_values(_with_filed(edits.printed_values, by_path), at, [*unresolved, *notes])
    problems = audited.problems
    if stored.site and not results:
        # Templates without marks leave the printed figures to the reader of old exhibits.
        with suppress(SiteError):
            from_text = import_from_text(path)
            audited = from_text.load_result
            if len(from_text.draft.antennas) == len(drafts):
                drafts = from_text.draft.antennas
                by_path = dict(zip(antennas, drafts, strict=True))

    problems += tuple(warning(importing.picture_not_stored(f), f, at) for f in record.pictures)
    title = f"Restored from the inputs stored in {path.name}."
    lines = [
        *opening_lines(title, problems, unresolved),
        *value_lines(_with_filed(values, by_path), _comments(edits, by_path)),
        *(f"#{line}" for line in value_lines(awaiting_pictures, {})),
    ]
    problems += () if has_errors(problems) else incomplete(unresolved, at)
    draft = SiteDraft(antennas=[AntennaDraft(filed=each.filed) for each in drafts])
    text, load_result = "\n".join(lines) + "\n", replace(audited, name=stored.name)
    return ImportedExhibit(text, problems, load_result, draft, has_all_inputs=True)


def _antennas_by_path(site: Site | None) -> dict[str, Antenna]:
    """Each entry or band. The slow searches of a whole analysis are not needed for this."""
    if site is None or any(check_size(site)):
        return {}
    antennas, problems = analyze_antennas(without_misplaced_keys(site)[0])
    return {} if has_errors(problems) else {each.path: each.inputs for each in antennas}


def _other_changes(
    exhibit_file: ExhibitFile, marked_values: list[MarkedValue], edits: Edits, at: Position
) -> Iterator[tuple[Problem, bool]]:
    """Yield a warning for each change to unmarked text, and whether it needs the user's review."""
    if exhibit_file.page_change:
        yield warning(exhibit_file.page_change, at=at), True
    elif not exhibit_file.is_as_built and not any(each.kind == "input" for each in marked_values):
        yield warning(importing.edited_without_marks(), at=at), True
    elif not exhibit_file.is_as_built and not exhibit_file.text_changes and not edits.differences:
        yield warning(importing.pdf_changed(), at=at), False
    # A cell that holds only a marked value has been compared already.
    compared = {(each.printed, each.where) for each in marked_values if each.is_changed}
    changes = [
        c for c in exhibit_file.text_changes if (" ".join(c.text.split()), c.where) not in compared
    ]
    changes.sort(key=lambda change: (not change.changes_figure, not change.may_change_station))
    for change in changes[:_MOST_CHANGES_LISTED]:
        wording = importing.figure_changed if change.changes_figure else importing.text_changed
        yield warning(wording(change.text, change.where), at=at), change.may_change_station
    if unlisted := changes[_MOST_CHANGES_LISTED:]:
        yield (
            warning(importing.more_text_changed(len(unlisted)), at=at),
            unlisted[0].may_change_station,
        )


def _without_pictures(record: Record) -> tuple[Values, Values]:
    """Split the values into those that are usable now, and those that need a picture file."""
    values = dict(record.site)
    keys = dict.fromkeys(field.partition(".")[0].partition("[")[0] for field in record.pictures)

    def with_file(section: Any) -> object:
        if isinstance(section, list):
            return [with_file(each) for each in section]
        return {"file": "FILE"} | section if isinstance(section, dict) else "FILE"

    return values, {key: with_file(values.pop(key, None)) for key in keys}


def _not_restored(record: Record, stored: LoadResult, at: Position) -> Iterator[Problem]:
    """Warn of lost values, and of reasons for withholding compliance that no longer apply."""
    for field in record.unwritable:
        yield warning(importing.value_not_stored(), field, at)
    analysis = review(stored).analysis if record.reasons else None
    found = {(each.code, each.field) for each in analysis.verdict.reasons} if analysis else set()
    for code, field in dict.fromkeys(record.reasons):
        if code == UNREAD_CELL:
            yield warning(importing.cell_was_not_read(field), field, at)
        elif (code, field) not in found:
            yield warning(importing.reason_not_reproduced(code), field or None, at)


def _with_filed(values: Values, drafts: dict[str, AntennaDraft]) -> Values:
    for path, draft in drafts.items():
        if figures := {key: entry.text for key, entry in draft.filed.items()}:
            values = with_value(values, f"{path}.filed", figures) or values
    return values


def _comments(edits: Edits, drafts: dict[str, AntennaDraft]) -> dict[str, str]:
    return {
        f"{path}.filed.{key}": entry.comment
        for path, draft in drafts.items()
        for key, entry in draft.filed.items()
    } | {
        field: f'The exhibit now shows "{each.printed}" ({each.where}).'
        for field, each in edits.changed.items()
    }
