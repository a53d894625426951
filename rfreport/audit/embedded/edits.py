"""Inputs that someone changed in the exhibit after it was built."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from ...messages import importing
from ...sites import Position, Problem
from ...sites.problems import warning
from .locate import Sighting
from .values import Values, reading_of, with_value


@dataclass
class Edits:
    printed_values: Values  # the site as the exhibit now describes it, which the audit checks
    changed: dict[str, Sighting] = field(default_factory=dict)  # by field
    differences: list[Problem] = field(default_factory=list)
    conflicts: list[Problem] = field(default_factory=list)


def find_edits(values: Values, sightings: Sequence[Sighting], at: Position) -> Edits:
    edits, by_field = Edits(values), defaultdict(list)
    for each in sightings:
        by_field[each.field].append(each)
    built = _meaning(values, at)
    for path, found in by_field.items():
        changed = [
            each
            for each in found
            if each.is_changed and _meaning(with_value(values, path, each.printed), at) != built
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


def _apply(changed: list[Sighting], found: list[Sighting], edits: Edits, at: Position) -> None:
    path, first = changed[0].field, changed[0]
    options = (with_value(edits.printed_values, path, text) for text in _readings(first))
    usable = next((each for each in options if each and _meaning(each, at)), None)
    meanings = [
        _meaning(with_value(edits.printed_values, path, next(_readings(each))), at)
        for each in found
    ]
    if len(changed) < len(found) or any(not m or m != meanings[0] for m in meanings):
        edits.conflicts.append(warning(importing.edit_not_usable(), path, at))
    edits.printed_values = usable or edits.printed_values


def _readings(edited: Sighting) -> Iterator[str]:
    """The whole text, and then without a conversion that was left as it was."""
    text = edited.printed or ""
    unit = re.match(r"[\d.,]+ ?([^\d\s(]+)", edited.built)
    yield f"{text} {unit[1]}" if unit and re.fullmatch(r"[\d.,]+", text) else text
    yield text.partition("(")[0]


def _meaning(values: Values | None, at: Position) -> object:
    """Equal for two ways of writing one site; None if it is not a valid one."""
    site = reading_of(values, at).site if values else None
    return site and site.model_dump(warnings=False)
