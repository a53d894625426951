"""Convert between the text of a form field and the value in the site file."""

import re
from collections.abc import Mapping
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel

from ...messages import app_folder as messages
from ...sites import Antenna, Site
from ...sites.model import SECTIONS, field_of, keys_of
from ...sites.problems import RfreportError, error
from ...sites.values.sectors import as_text
from ..store.draft import Draft, node_at, plain
from ..store.editing import Steps, steps_of

Control = Literal["text", "prose", "lines", "corners", "choice", "tick", "tick_or_how", "picture"]
_BY_KEY: dict[str, Control] = {
    "extends": "lines",
    "outline": "corners",
    "positions": "corners",
    "logo": "picture",
    "file": "picture",
    "certification": "prose",
    "purpose": "prose",
    "occupied_below": "choice",  # an empty box would remove the key, which means yes
}


def control_of(model: type[BaseModel], key: str) -> Control:
    if key in _BY_KEY:
        return _BY_KEY[key]
    annotation = field_of(model, key).annotation
    if annotation is bool or bool in get_args(annotation):
        return "tick" if annotation is bool else "tick_or_how"
    if choices_of(annotation):
        return "choice"
    return "lines" if get_origin(annotation) is tuple else "text"


def choices_of(annotation: Any) -> list[str]:
    """Return the options of a `Literal`. If it is optional, the first option is empty."""
    arguments = get_args(annotation)
    if get_origin(annotation) is Literal:
        return list(arguments)
    options = [option for each in arguments for option in choices_of(each)]
    return ["", *options] if options and type(None) in arguments else options


def model_at(steps: Steps) -> type[BaseModel] | None:
    """Return the model of the section at this path."""
    model: type[BaseModel] | None = Site
    for step in steps:
        model = SECTIONS.get(model, {}).get(step) if model and isinstance(step, str) else model
    return model


def text_of(control: Control, key: str, value: Any) -> str:
    if key == "no_transmit":
        value = list(_zones_by_line(value))
    if not isinstance(value, list):
        return str(value).replace("\n", " ") if control == "text" else str(value)
    lines = (", ".join(map(str, each)) if isinstance(each, list) else str(each) for each in value)
    separator = "\n" if control in ("lines", "corners") else ", "
    return separator.join(line.replace("\n", " ") for line in lines)


def with_values(draft: Draft, values: Mapping[str, str]) -> Draft:
    """Return the draft with each field set to the text that was typed into it."""
    for path, typed in values.items():
        steps = steps_of(path)
        model, key = model_at(steps[:-1]), str(steps[-1]) if steps else ""
        keys = [*["extends"] * (model in (Site, Antenna)), *keys_of(model)] if model else []
        if model is None or key not in keys or key in SECTIONS.get(model, {}):
            raise RfreportError(error(messages.no_such_field()))
        if isinstance(steps[1:2] and steps[1], int) and not node_at(draft.own.root, steps[:2]):
            raise RfreportError(error(messages.entry_is_shared(), path))
        value = _parsed(control_of(model, key), typed)
        if key == "no_transmit":  # an unchanged zone keeps the form that it has in the file
            stored = _zones_by_line(plain(node_at(draft.whole.root, steps)))
            value = [stored.get(line, line) for line in value]
            if value == list(stored.values()):
                continue
        draft = draft.with_field(steps, value, tuple(keys[: keys.index(key) + 1]))
    return draft


def _zones_by_line(stored: Any) -> dict[str, Any]:
    """Map each transmit-inhibit zone's line in the form to its value in the file."""
    entries = stored if isinstance(stored, list) else [stored] if stored else []
    return {as_text(entry): entry for entry in entries}


def _parsed(control: Control, typed: str) -> str | list[Any]:
    lines = [line.strip() for line in typed.splitlines() if line.strip()]
    if control == "corners":
        corners = (
            corner.strip("[]() ,") for line in lines for corner in re.split(r";|[\])]\s*,", line)
        )
        return [[part.strip() for part in corner.split(",")] for corner in corners if corner]
    return lines if control == "lines" else "\n".join(typed.strip().splitlines())
