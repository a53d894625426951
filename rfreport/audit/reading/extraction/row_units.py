"""Find the unit of a number that has none of its own, from its row or its column heading."""

import re

from .labels import match_label
from .quantities import KINDS, units_in
from .rows import LabeledRow, Value

LIMIT = "limit"  # in place of a unit, for a column of limits


def units_of(row: LabeledRow) -> list[str | None]:
    own = [value.quantity.unit for value in row.values]
    if all(own):
        return own
    if stated := _stated(row, own):
        return [
            unit or _nearest(value, stated) for unit, value in zip(own, row.values, strict=True)
        ]
    is_result = not row.subject or row.subject[1] == "density"
    columns = iter(_columns(row, own) if is_result else ())
    return [unit or next(columns, None) for unit in own]


def _stated(row: LabeledRow, own: list[str | None]) -> list[str]:
    words = "\t".join([row.label, *(value.after for value in row.values)])
    stated = [
        unit
        for unit, _ in units_in(words)
        if match_label(row.label, KINDS[unit]) or _is_for_gain(row, unit)
    ]
    # "2.4  3.7 m" has one unit for a row of antennas. An index, as in "1  2.1 cm", has none.
    *bare, last = own
    is_shared = last and not any(bare) and not re.fullmatch("[12]", row.values[0].quantity.number)
    if not stated and last and is_shared and row.subject and row.subject[1] == KINDS[last]:
        return [last] if KINDS[last] not in ("density", "gain") else []
    return stated


def _nearest(value: Value, stated: list[str]) -> str:
    """A unit in brackets belongs to the number after it, and any other to the number before."""
    before = [unit for unit, _ in units_in(value.before) if unit in stated][-1:]
    after = [unit for unit, _ in units_in(value.after) if unit in stated][:1]
    opens = value.before.rstrip().endswith(")")
    return [*(before + after if opens else after + before), stated[-1]][0]


def _columns(row: LabeledRow, own: list[str | None]) -> list[str]:
    """The heading's units, for the row's bare numbers in turn."""
    columns, bare = [unit or LIMIT for unit in row.heading.units], own.count(None)
    densities = [unit for unit in columns if KINDS.get(unit) != "length"]
    kinds = {KINDS.get(unit or "") for unit in own}
    if "density" in kinds:
        columns, densities = [unit for unit in columns if unit not in densities], []
    elif "length" in kinds:
        columns = densities
    for choice in (columns, densities, [unit for unit in columns if unit != LIMIT]):
        if choice and (bare == len(choice) or len(set(columns)) == 1):
            return choice * bare
    return densities if bare == 1 else []


def _is_for_gain(row: LabeledRow, unit: str) -> bool:
    return KINDS[unit] == "frequency" and row.label.startswith("gain at")
