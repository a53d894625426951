"""The values that an exhibit's rows state, and the rows that could not be read."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from ...hazard.antenna.levels import REGIONS
from .documents import Line
from .quantities import UNITS, Quantity, bare_numbers, lone_unit, quantities_in
from .rows import Row, rows_of

_KINDS = {
    "area": "area",
    "frequency": "frequency",
    "gain": "gain",
    **dict.fromkeys(("amplifier_power", "feed_power", "eirp"), "power"),
    **dict.fromkeys(("line_loss", "radome_loss"), "loss"),
    **dict.fromkeys(("efficiency", "duty_cycle"), "fraction"),
    **dict.fromkeys(("gain_ratio", "amplifiers", "count"), "number"),
}
_DISTANCES = {"near_field": "near_field_extent", "far_field": "far_field_distance"}
_ABSENT = re.compile(r"(^|\t)(N/A|none|not applicable)\b", re.IGNORECASE)
_GARBLED = "has a garbled number, and digits are never repaired"


@dataclass(frozen=True)
class Finding:
    key: str
    text: str  # as a site file writes it
    line: Line
    in_passing: bool = False  # a frequency that another quantity's label mentions


@dataclass
class Findings:
    found: list[Finding] = field(default_factory=list)
    unread: list[tuple[Line, str]] = field(default_factory=list)  # each with the reason


class _UnreadableError(Exception):
    pass


def find_values(lines: Sequence[Line]) -> Findings:
    findings = Findings()
    for row in rows_of(lines):
        if row.quantity in (None, "ignored") or _is_running_text(row):
            continue
        for read in (_frequency_in_label, _distance, _level, _parameter):
            try:
                findings.found += read(row)
            except _UnreadableError as reason:
                findings.unread.append((row.line, str(reason)))
    return findings


def _is_running_text(row: Row) -> bool:
    """A line of a wrapped paragraph can start with the name of a quantity."""
    if re.search(r"[\t=:|]|\S {2,}\S|\.{3}|…", row.line.text.strip()):
        return False
    sentence = re.search(r"\b(is|are|the|and|with|in the)\b|[a-z]{2}[.,;] ", row.rest)
    return bool(sentence) or row.label[:1].islower() or row.label.startswith("The ")


def _text(quantity: Quantity, unit: str | None) -> str:
    if not quantity.is_clean:
        raise _UnreadableError(_GARBLED)
    number = quantity.number.replace(",", "").rstrip(".")
    if quantity.after_leader and re.match(r"0\d", number):
        number = f".{number}"  # no whole number starts with a zero
    number = f"0{number}" if number.startswith(".") else number
    return number + ("" if unit is None else "%" if unit == "%" else f" {unit}")


def _frequency_in_label(row: Row) -> Iterator[Finding]:
    for quantity in quantities_in(row.label):
        if quantity.unit in UNITS["frequency"]:
            yield Finding("frequency", _text(quantity, quantity.unit), row.line, in_passing=True)


def _region_value(row: Row, kind: str) -> str | None:
    """The first value of a kind: by its own unit, or by the unit of its column or its label."""
    quantities = quantities_in(row.rest)
    for quantity in quantities:
        if quantity.unit in UNITS[kind]:
            return _text(quantity, quantity.unit)
    bare = bare_numbers(row.rest)
    if (unit := lone_unit(f"{row.label}\t{row.rest}")) and len(bare) == 1:
        return _text(bare[0], unit) if unit in UNITS[kind] else None
    columns = row.columns
    if len(bare) < len(columns):  # a region at the antenna has no distance
        columns = tuple(unit for unit in columns if unit not in UNITS["length"])
    if len(bare) == len(columns):
        for quantity, unit in zip(bare, columns, strict=True):
            if unit in UNITS[kind]:
                return _text(quantity, unit)
    if bare and kind == "density":
        raise _UnreadableError("has a level with no unit")
    return None


def _distance(row: Row) -> Iterator[Finding]:
    key = _DISTANCES.get(row.quantity or "")
    if (
        key
        and not row.label.lower().startswith("closest")
        and (text := _region_value(row, "length"))
    ):
        yield Finding(key, text, row.line)


def _level(row: Row) -> Iterator[Finding]:
    if row.quantity in REGIONS and (text := _region_value(row, "density")):
        yield Finding(row.quantity or "", text, row.line)


def _parameter(row: Row) -> Iterator[Finding]:
    key = row.quantity or ""
    if key in REGIONS:
        return
    kind = _KINDS.get(key, "length")
    quantities = quantities_in(row.rest)
    # A value in parentheses is a remark, or the same value in feet.
    fitting = [
        q
        for q in quantities
        if q.unit in UNITS[kind]
        and row.rest.count("(", 0, q.start) <= row.rest.count(")", 0, q.start)
    ]
    if fitting:
        values = [(q, q.unit) for q in fitting if q.unit == fitting[0].unit]
    else:
        unit = lone_unit(f"{row.label}\t{row.rest}")
        unit = unit if unit in UNITS[kind] else None
        values = [(quantity, unit) for quantity in bare_numbers(row.rest)]
        if values and unit is None and kind not in ("fraction", "number", "loss"):
            if kind == "gain":  # the same label serves for the ratio
                return
            raise _UnreadableError("has a number with no unit that fits")
    if (
        not values
        and not _ABSENT.search(row.rest)
        and any(q.unit or q.is_clean for q in quantities)
        and "(" not in row.rest
    ):
        raise _UnreadableError("has no value with a unit that fits")
    for quantity, unit in values:
        text = _text(quantity, unit)
        if kind == "loss":
            text = _loss(text.lstrip("-"), quantity)
        yield Finding(key, text, row.line)


def _loss(text: str, quantity: Quantity) -> str:
    if not quantity.after_leader or text.startswith("0"):
        return text
    if len(quantity.number) > 1:  # no line loses 70 dB, so the last dot is a decimal point
        return f"0.{text}"
    raise _UnreadableError(f"could be {text} or 0.{text}, because the leader runs into the number")
