"""Inputs that someone changed in the exhibit after it was built."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from ...messages import importing
from ...sites import Position, Problem
from ...sites.problems import warning
from .locate import MarkedValue
from .values import Values, load_values, with_value


@dataclass
class Edits:
    printed_values: Values  # the site as the exhibit now prints it, which the audit checks
    changed: dict[str, MarkedValue] = field(default_factory=dict)  # by field
    differences: list[Problem] = field(default_factory=list)
    conflicts: list[Problem] = field(default_factory=list)


def find_edits(values: Values, marked_values: Sequence[MarkedValue], at: Position) -> Edits:
    """Compare the printed inputs with the stored ones. Mere rewording is not a difference."""
    edits, by_field = Edits(values), defaultdict(list)
    for each in marked_values:
        by_field[each.field].append(each)
    built = _site_data(values, at)
    for path, found in by_field.items():
        changed = [
            each
            for each in found
            if each.is_changed and _site_data(with_value(values, path, each.printed), at) != built
        ]
        for each in {each.printed: each for each in reversed(changed)}.values():
            message = importing.input_edited(each.built, (each.printed or "", each.where))
            edits.differences.append(warning(message, path, at))
        if changed:
            edits.changed[path] = changed[0]
            _apply(changed, [each for each in found if each.printed is not None], edits, at)
        elif missing := [each for each in found if each.printed is None]:
            edits.differences.append(warning(importing.input_not_found(missing[0].built), path, at))
    return edits


def _apply(
    changed: list[MarkedValue], found: list[MarkedValue], edits: Edits, at: Position
) -> None:
    """Put an edited input into `printed_values`, and report it if its copies disagree."""
    path, first = changed[0].field, changed[0]
    options = (with_value(edits.printed_values, path, text) for text in _possible_texts(first))
    usable = next((each for each in options if each and _site_data(each, at)), None)
    versions = [
        _site_data(with_value(edits.printed_values, path, next(_possible_texts(each))), at)
        for each in found
    ]
    if len(changed) < len(found) or any(not m or m != versions[0] for m in versions):
        edits.conflicts.append(warning(importing.edit_not_usable(), path, at))
    edits.printed_values = usable or edits.printed_values


def _possible_texts(edited: MarkedValue) -> Iterator[str]:
    """Yield the edited text, and then the same without a conversion in parentheses."""
    text = edited.printed or ""
    unit = re.match(r"[\d.,]+ ?([^\d\s(]+)", edited.built)
    yield f"{text} {unit[1]}" if unit and re.fullmatch(r"[\d.,]+", text) else text
    yield text.partition("(")[0]


def _site_data(values: Values | None, at: Position) -> object:
    """Return data that is equal for equivalent inputs, or None if they are not valid."""
    site = load_values(values, at).site if values else None
    return site and site.model_dump(warnings=False)
