"""The table of inputs that differ from the previous filing."""

import math
from typing import TYPE_CHECKING, Any

from markupsafe import Markup

from ...sites.model import label_of
from ...sites.values.coordinates import Sector
from ...sites.values.sectors import InhibitZone
from ...sites.values.units import Band
from ..views.designs import Numbers
from .blocks import Cell, Table, joined, lines
from .writer import Writer, with_unit

if TYPE_CHECKING:
    from ...hazard.changes import Changes
    from ...hazard.changes.inputs import InputChange

_MAX_ITEMS_LISTED = 8
_HEMISPHERES = {"latitude": "NS", "longitude": "EW"}


def input_table(w: Writer, changes: "Changes") -> Table | None:
    if not changes.inputs:
        return None
    is_one_antenna = len(changes.antennas) == 1
    rows = [_row(w, each, is_one_antenna) for each in changes.inputs]
    headings = [Cell(w.say(name)) for name in ("parameter_heading", "heading_previous")]
    headings.append(Cell(w.say("heading_present")))
    return Table([50, 25, 25], rows, headings, "changed-inputs", w.say("inputs_title"))


def entry_name(
    w: Writer, section: str, index: int, name: str | None, is_removed: bool = False
) -> Markup:
    """Name an antenna, a band, an evaluation point or an area."""
    if section != "antennas":
        return w.say(f"entry_{section}", name=name or index + 1)
    if is_removed:  # its number may now belong to another antenna
        return w.say("former_antenna_named" if name else "former_antenna", name=name, n=index + 1)
    antennas = w.antennas(Numbers.of(a for a in w.analysis.antennas if a.entry_index == index))
    return w.say("antenna_named", antenna=antennas, name=name) if name else antennas


def _row(w: Writer, change: "InputChange", is_one_antenna: bool) -> list[Cell]:
    is_removed = not change.key and change.after is None
    names: list[str] = [
        entry_name(
            w, each.section, each.index, each.name, is_removed and each is change.entries[-1]
        )
        for each in change.entries
        if not (each.section == "antennas" and is_one_antenna)
    ]
    if change.key:
        holder = change.field.rpartition(".")[0] or "station"
        section = change.entries[-1].section if change.entries else holder
        names.append(input_label(w, section, change.key))
        values = [
            _value(w, change, change.before, change.before_text),
            _value(w, change, change.after, change.after_text),
        ]
    elif is_removed:
        values = [w.say("entry_included"), w.say("entry_removed")]
    else:
        values = [w.say("entry_not_included"), w.say("entry_added")]
    return [Cell(w.say("input_label", parts=names)), *map(Cell, values)]


def input_label(w: Writer, section: str, key: str) -> str:
    """Use the most specific statement that names the key, or else its label in the app's form."""
    if section == "mitigation":
        name = "other_measures" if key == "other" else f"missing_{key}"
        return w.say("input_measure", measure=w.say(name))
    shared = f"parameter_{key}" if section in ("antennas", "bands") else f"station_{key}"
    for name in (f"input_{section}_{key}", f"input_{key}", shared):
        if name in w.statements:
            return w.say(name)
    return label_of(key)


def _value(w: Writer, change: "InputChange", value: Any, text: Any) -> str:
    if value is None and change.key in ("feed_power", "eirp", "gain", "efficiency"):
        return w.say("input_derived")
    if value is None or value == ():
        return w.say("input_not_specified")
    if isinstance(value, bool):
        return w.say("input_yes" if value else "input_no")
    if isinstance(value, int | float):
        return _quantity(w, change, value)
    if isinstance(value, Band):
        return w.fmt.specified_band(value)
    if isinstance(value, Sector):
        return w.azimuths(value)
    if isinstance(value, str):
        name = {"kind": "kind", "type": "type", "tier": "heading"}.get(change.key)
        return w.say("input_choice", text=w.say(f"{name}_{value}")) if name else value
    return _items(w, value, text)


def _quantity(w: Writer, change: "InputChange", value: float) -> str:
    fmt, key = w.fmt, change.key
    if key in _HEMISPHERES:
        return fmt.coordinate(value, _HEMISPHERES[key])
    if key == "eirp":
        return with_unit(fmt.specified(10 * math.log10(value)), "dBW")
    if key == "duty_cycle":
        return f"{fmt.specified(100 * value)}%"
    match change.attribute.removeprefix(key):
        case "_m":
            return fmt.specified_length(value)
        case "_w":
            return fmt.specified_power(value)
        case "_s":
            return fmt.specified_time(value)
        case "_deg":
            return fmt.angle(value)
        case "_percent":
            return f"{fmt.specified(value)}%"
        case "_db" | "_dbi" as unit:
            return with_unit(fmt.specified(value), unit.replace("_db", "dB"))
    return fmt.specified(value)


def _items(w: Writer, value: Any, text: Any) -> str:
    """Format a list or a compound value. Most of them print as they were typed."""
    if isinstance(text, list) and len(text) > _MAX_ITEMS_LISTED:
        return w.say("input_many", count=len(text))
    if isinstance(value, tuple) and all(isinstance(each, InhibitZone) for each in value):
        return lines(*(w.say("input_choice", text=w.inhibit_zone(each)) for each in value))
    return lines(*map(_as_typed, text)) if isinstance(text, list) else _as_typed(text)


def _as_typed(text: Any) -> str:
    if isinstance(text, dict):
        return joined((f"{key} {_as_typed(each)}" for key, each in text.items()), ", ")
    return joined(map(_as_typed, text), ", ") if isinstance(text, list) else str(text)
