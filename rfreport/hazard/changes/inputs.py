"""The inputs that differ between two versions of a station."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from pydantic import BaseModel

from ...sites import Antenna, Site
from ...sites.as_typed import as_typed
from ...sites.model import SECTIONS, TransmitBand, keys_of
from .matching import bands_of, matched

# These describe the document or the application, and not the station.
NOT_COMPARED = frozenset(
    {"format", "layout", "paper", "digits", "logo", "letterhead", "photos", "backdrop", "notes"}
    | {"certification", "prepared_by", "date", "exhibit", "revision", "purpose", "previous"}
    | {"confirmed", "id", "file_number", "contact", "filed", "status"}
)
# A first application has no call sign yet, so gaining or losing one of these is no change.
_IDENTIFYING = frozenset({"name", "licensee", "call_sign", "frn", "location", "make", "model"})
POWER_KEYS = frozenset({"amplifier_power", "amplifiers", "line_loss", "feed_power", "eirp"})
# An exhibit's results depend on these, so one that omits them must have used their defaults.
_ALWAYS_STATED = POWER_KEYS | {"", "count", "positions", "duty_cycle", "radome_loss"}


@dataclass(frozen=True)
class Entry:
    """An antenna, a band, an evaluation point or an area."""

    section: str  # the key of its list
    index: int  # in the present list or, for a removed entry, in the earlier list
    name: str | None


@dataclass(frozen=True)
class InputChange:
    """A changed value or, if `key` is empty, the addition or removal of the last of `entries`."""

    field: str
    entries: tuple[Entry, ...]  # those that enclose the key, outermost first
    key: str
    attribute: str
    before: Any  # None where it is not specified
    after: Any
    before_text: Any  # as the site file has it
    after_text: Any


def input_changes(before: Site, after: Site, is_whole: bool) -> list[InputChange]:
    """If some inputs of the earlier version are unknown, only the known ones are compared."""
    changes = _section(before, after, as_typed(before).values, as_typed(after).values, "", ())
    return [each for each in changes if is_whole or _is_specified_before(each)]


def _is_specified_before(change: InputChange) -> bool:
    section = change.entries[-1].section if change.entries else ""
    is_an_antenna = section == "bands" or (section == "antennas" and change.key in _ALWAYS_STATED)
    # A name that was read from an exhibit's text may be a title, or the name of the file.
    return is_an_antenna or (change.before_text is not None and change.key not in _IDENTIFYING)


def _section(
    before: BaseModel,
    after: BaseModel,
    before_texts: Mapping[str, Any],
    after_texts: Mapping[str, Any],
    prefix: str,
    entries: tuple[Entry, ...],
) -> Iterator[InputChange]:
    if isinstance(before, Antenna) and isinstance(after, Antenna) and (before.bands or after.bands):
        before, before_texts = _in_bands(before, before_texts)
        after, after_texts = _in_bands(after, after_texts)
    for key, attribute in keys_of(type(after)).items():
        old, new = getattr(before, attribute), getattr(after, attribute)
        texts = before_texts.get(key), after_texts.get(key)
        if key in NOT_COMPARED or (key in _IDENTIFYING and not (old and new)):
            continue
        if isinstance(new, BaseModel):
            yield from _section(old, new, texts[0] or {}, texts[1] or {}, f"{key}.", entries)
        elif key in SECTIONS.get(type(after), {}):
            yield from _list(old, new, texts[0], texts[1], prefix + key, entries)
        elif not _is_same(old, new):
            yield InputChange(prefix + key, entries, key, attribute, old, new, *texts)


def _in_bands(antenna: Antenna, texts: Mapping[str, Any]) -> tuple[Antenna, Mapping[str, Any]]:
    if antenna.bands:
        return antenna, texts
    moved = {"bands": bands_of(antenna), "frequency": None, "gain_dbi": None, "efficiency": None}
    band = {key: texts[key] for key in ("frequency", "gain", "efficiency") if key in texts}
    return antenna.model_copy(update=moved), {**texts, "bands": [band]}


def _list(
    before: Any,
    after: Any,
    before_texts: Any,
    after_texts: Any,
    field: str,
    outer: tuple[Entry, ...],
) -> Iterator[InputChange]:
    for old, new in matched(before, after):
        index, value = (old or 0, before[old]) if new is None else (new, after[new])
        entries = (*outer, Entry(field.rpartition(".")[2], index, _name_of(value)))
        path = f"{field}[{index}]"
        if old is None:
            yield InputChange(path, entries, "", "", None, value, None, after_texts[index])
        elif new is None:
            yield InputChange(path, entries, "", "", value, None, before_texts[index], None)
        else:
            texts = before_texts[old], after_texts[new]
            yield from _section(before[old], value, *texts, f"{path}.", entries)


def _name_of(entry: Any) -> str | None:
    if isinstance(entry, TransmitBand):
        return ", ".join(part.typed for part in entry.frequency.parts) or None
    name: str | None = entry.name
    return name


def _is_same(before: object, after: object) -> bool:
    """The same length in other units is no change."""
    if isinstance(before, float) and isinstance(after, float):
        return math.isclose(before, after, rel_tol=1e-9, abs_tol=1e-12)
    if isinstance(before, tuple) and isinstance(after, tuple) and len(before) == len(after):
        return all(map(_is_same, before, after))
    return before == after
