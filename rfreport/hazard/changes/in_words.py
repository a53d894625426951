"""The changes as short lines of text, for `check` and the app. The exhibit has its own wording."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from ...messages import TERMINAL, Audience
from ...messages import previous as words
from ...messages.quantities import REGIONS, region_label
from ..worksheet.rounding import distinct_from, plain, round_up_distance
from . import Changes
from .inputs import InputChange
from .matching import antenna_name
from .results import ResultChange, Value, unit_symbol

Row = tuple[str, str, str]  # what changed, and its value before and after


class ChangesInWords(NamedTuple):
    effect: str
    tables: dict[Row, list[Row]]  # by their headings


def in_words(
    changes: Changes, name_of: Callable[[str], str] = str, to: Audience = TERMINAL
) -> ChangesInWords:
    """`name_of` names an input by its field, such as antennas[0].gain."""
    inputs = [(_input_name(each, name_of), *_input_values(each)) for each in changes.inputs]
    tables = {
        ("Input", "Previous", "Now"): inputs,
        ("Result", "Previous", "Now"): list(_result_rows(changes, to)),
        ("Correction", "As filed", "Corrected"): list(_correction_rows(changes)),
    }
    return ChangesInWords(words.EXPOSURE[changes.exposure], tables)


def _input_name(change: InputChange, name_of: Callable[[str], str]) -> str:
    name, own = name_of(change.field) or change.field, not change.key and change.entries[-1].name
    return f"{name} ({own})" if own else name


def _input_values(change: InputChange) -> tuple[str, str]:
    if not change.key:
        return ("–", "added") if change.before is None else ("included", "removed")
    return _as_typed(change.before_text), _as_typed(change.after_text)


def _as_typed(text: Any) -> str:
    if isinstance(text, dict):
        text = list(text.values())
    if isinstance(text, list):
        return ("; " if isinstance(text[0], list | dict) else ", ").join(map(_as_typed, text))
    return "not specified" if text is None else str(text)


def _result_rows(changes: Changes, to: Audience) -> Iterator[Row]:
    digits, is_one_antenna = changes.after.site.digits, len(changes.after.antennas) == 1
    for result in (each for each in changes.results if each.differs):
        name = f"Exposure at {at.label}" if (at := result.location) else _name(result.quantity)
        if result.antenna and not is_one_antenna:
            name = f"{result.antenna.name_with_band}: {name}"
        before, after = (_value(result, each, digits, to) for each in (result.before, result.after))
        yield name, before, after


def _correction_rows(changes: Changes) -> Iterator[Row]:
    earlier = changes.before.site
    for each in changes.previous.corrections:
        name = _name(each.quantity)
        if earlier.antennas[1:]:
            name = f"{antenna_name(earlier, each.antenna_index)}: {name}"
        yield (
            name,
            _with_unit(each.filed, 6, each.unit),
            _with_unit(each.corrected, earlier.digits, each.unit),
        )


def _name(quantity: str) -> str:
    return region_label(quantity) if quantity in REGIONS else words.QUANTITIES[quantity]


def _value(result: ResultChange, value: Value, digits: int, to: Audience) -> str:
    if value is None:
        return "–"
    if isinstance(value, tuple):
        return ", ".join(key.replace("_", " ") for key in value) or "none"
    if result.unit == "m":
        return to.at_least(round_up_distance(value, digits))
    if result.unit == "%":
        return f"{distinct_from(value, digits, [100]):f}%"
    return _with_unit(value, digits, result.unit)


def _with_unit(value: float, digits: int, unit: str) -> str:
    return f"{plain(value, digits)} {unit_symbol(unit)}".rstrip()
