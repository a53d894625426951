"""Convert a Site back to the keys and values of a site file, in the units that were typed."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from pydantic import BaseModel

from .model import Filed, Site, keys_of, value_in
from .pictures import picture_paths
from .values.units import Band, Typed


@dataclass
class TypedSite:
    """A site as text in lists and mappings, without `filed` figures, remarks or file paths."""

    values: dict[str, Any] = field(default_factory=dict)
    pictures: list[str] = field(default_factory=list)  # the fields that name a file
    unwritable: list[str] = field(default_factory=list)  # fields whose value has no text form


def as_typed(site: Site) -> TypedSite:
    typed = TypedSite(pictures=[*picture_paths(site), *["previous"] * bool(site.previous)])
    typed.values = _section(site, "", typed)
    return typed


def _section(section: BaseModel, prefix: str, typed: TypedSite) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for key, attribute in keys_of(type(section)).items():
        if attribute not in section.model_fields_set:
            continue
        value, path = getattr(section, attribute), prefix + key
        if value is None or value == () or isinstance(value, Filed) or path in typed.pictures:
            continue
        if isinstance(value, BaseModel):
            values[key] = _section(value, f"{path}.", typed)
        elif isinstance(value, tuple) and isinstance(value[0], BaseModel):
            values[key] = [_section(each, f"{path}[{n}].", typed) for n, each in enumerate(value)]
        elif (text := _text(section, key, attribute, value)) is not None:
            values[key] = text
        else:
            typed.unwritable.append(path)
    return values


def _text(section: Any, key: str, attribute: str, value: object) -> object:
    entered = section._entered
    # `model_copy` can replace a value, and a remark may be a private note that is never printed.
    is_current = entered and key in entered.texts and entered.values[attribute] == value
    is_as_typed = is_current and not getattr(value, "remark", "")
    if is_as_typed and (text := _plain(entered.texts[key])) is not None:
        return text
    spellings = _spellings(value, unit=attribute.removeprefix(key).lstrip("_"))
    return next((each for each in spellings if value_in(type(section), key, each) == value), None)


def _plain(value: object) -> object:
    """Return the value as a YAML file would give it, or None for any other Python object."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str | int | float):
        return str(value).strip()
    if isinstance(value, list | tuple):
        items = [_plain(each) for each in value]
        return None if None in items else items
    if isinstance(value, dict):
        entries = {str(key): _plain(each) for key, each in value.items() if each is not None}
        return None if None in entries.values() else entries
    return None


def _spellings(value: object, unit: str) -> Iterator[object]:
    """Yield ways to write a value. The caller uses the first that reads back unchanged."""
    if isinstance(value, Typed):
        yield f"{value.text} @ {value.at_mhz} MHz" if value.at_mhz else value.text
    if isinstance(value, Band):
        yield value.typed
        yield [f"{part.low_mhz}-{part.high_mhz} MHz" for part in value.parts]
    elif isinstance(value, tuple):
        yield [
            [f"{meters} m" for meters in each] if isinstance(each, tuple) else str(each)
            for each in value
        ]
    elif (text := _plain(value)) is not None:
        yield f"{text} {unit}".strip()
