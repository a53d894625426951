"""A station's form, made from the model: its fields, their help and their choices."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel

from ..sites import Antenna, Filed, Mitigation, Site
from ..sites.model import MOST, SECTIONS, keys_of
from ..sites.problems import RfreportError, error
from ..sites.stations import KINDS
from ..sites.tree import Node
from ..sites.values.kinds import is_no, is_yes
from ..sites.values.sectors import as_text
from .store.draft import Draft, node_at, plain
from .store.editing import Steps, steps_of

Kind = Literal["text", "prose", "lines", "corners", "choice", "tick", "tick_or_how", "picture"]
_FIRST = {Site: ("kind", "name"), Antenna: ("diameter", "frequency", "gain", "amplifier_power")}
_LABELS = {"eirp": "EIRP", "frn": "FRN", "id": "ID", "extends": "Shared files"}
_TITLES = {"mitigation": "Measures", "filed": "Figures of an old exhibit", "photos": "Pictures"}
_EXTENDS_HELP = "YAML files of shared values, relative to this file"
_FILED_HELP = "As the old exhibit printed it; only the audit reads it"


@dataclass(frozen=True)
class Field:
    path: str
    label: str
    help: str
    kind: Kind
    value: str
    choices: tuple[str, ...]
    default: str
    shared_from: str  # the file that gives the value, if it is not this one
    is_shown: bool  # before the rest is unfolded

    def describe(self, choice: str) -> str:
        kinds = {str(name): f"{name}: {kind.summary}" for name, kind in KINDS.items()}
        return kinds.get(choice, choice) if self.path == "kind" else choice

    @property
    def is_ticked(self) -> bool:
        return is_yes(self.value) or bool(self.how)

    @property
    def how(self) -> str:
        is_sentence = (
            self.kind == "tick_or_how" and not is_yes(self.value) and not is_no(self.value)
        )
        return self.value if is_sentence else ""


@dataclass(frozen=True)
class Section:
    path: str
    title: str
    fields: list[Field] = field(default_factory=list)
    groups: "list[Group]" = field(default_factory=list)


@dataclass(frozen=True)
class Group:
    key: str
    title: str
    sections: list[Section]
    is_list: bool
    shared_from: str  # a list is replaced whole, so a shared one is changed in its own file


def form_of(whole: Node, own: Node) -> Section:
    return _section(Site, whole, own, "", "Station")


def _section(model: type[BaseModel], whole: Node, own: Node, path: str, title: str) -> Section:
    section = Section(path, title)
    for key in sorted(_keys(model), key=lambda key: key != "kind"):
        inner, at = SECTIONS.get(model, {}).get(key), f"{path}.{key}".lstrip(".")
        node = node_at(own if key == "extends" else whole, steps_of(at))
        source = node.position.source if node else own.position.source
        shared = (
            ""
            if source == own.position.source
            else os.path.relpath(source, Path(own.position.source).parent)
        )
        name = _TITLES.get(key) or _LABELS.get(key) or key.replace("_", " ").capitalize()
        if model is Mitigation and key not in _measures(whole) and not plain(node):
            continue
        if inner is None:
            section.fields.append(_field(model, key, at, name, node, shared))
            continue
        entries = {at: name}
        if key in MOST:
            entries = {
                f"{at}[{n}]": ": ".join(
                    filter(None, [f"{name[:-1]} {n + 1}", item.text_at("name")])
                )
                for n, item in enumerate(node.items if node else [])
            }
        sections = [_section(inner, whole, own, *entry) for entry in entries.items()]
        section.groups.append(Group(key, name, sections, key in MOST, shared * (key in MOST)))
    return section


def _measures(whole: Node) -> tuple[str, ...]:
    """Those of the station's kind. Another kind's shows only while the file has it."""
    named = (whole.text_at("kind") or "").strip().lower()
    kind = next((kind for name, kind in KINDS.items() if name == named), KINDS["fixed"])
    return (*kind.measures, "other")


def _keys(model: type[BaseModel]) -> list[str]:
    return [*(["extends"] if model in SECTIONS else []), *keys_of(model)]


def _kind(model: type[BaseModel], key: str) -> Kind:
    by_key: dict[str, Kind] = {
        "extends": "lines",
        "outline": "corners",
        "logo": "picture",
        "file": "picture",
        "certification": "prose",
    }
    if key in by_key:
        return by_key[key]
    annotation = model.model_fields[keys_of(model)[key]].annotation
    if annotation is bool or bool in get_args(annotation):
        return "tick" if annotation is bool else "tick_or_how"
    by_origin: dict[object, Kind] = {Literal: "choice", tuple: "lines"}
    return by_origin.get(get_origin(annotation), "text")


def _field(
    model: type[BaseModel], key: str, path: str, label: str, node: Node | None, shared: str
) -> Field:
    kind, info = _kind(model, key), model.model_fields.get(keys_of(model).get(key, ""))
    value = plain(node)
    if key == "no_transmit":
        value = list(_sectors(value))
    if isinstance(value, list):
        lines = (
            ", ".join(map(str, each)) if isinstance(each, list) else str(each) for each in value
        )
        value = ("\n" if kind in ("lines", "corners") else ", ").join(
            line.replace("\n", " ") for line in lines
        )
    choices = get_args(info.annotation) if info and kind == "choice" else ()
    value = next(
        (c for c in choices if c.lower() == str(value).replace(" ", "").lower()), str(value)
    )
    if kind == "text":
        value = value.replace("\n", " ")
    help_text = (info.description or _FILED_HELP) if info else _EXTENDS_HELP
    if kind in ("lines", "corners"):
        help_text = (
            help_text.replace("[east, north]", "east, north: 10 m, -5 m") + ". One to a line"
        )
    if key == "extends":
        shared = ""
    is_shown = bool(value) or key in _FIRST.get(model, () if model is Filed else (key,))
    default = str(info.default) if info and choices else ""
    return Field(path, label, help_text, kind, value, choices, default, shared, is_shown)


def with_values(draft: Draft, values: Mapping[str, str]) -> Draft:
    """The draft with these fields as they were typed."""
    for path, typed in values.items():
        steps = steps_of(path)
        model, key = _model_at(steps), str(steps[-1])
        if isinstance(steps[1:2] and steps[1], int) and not node_at(draft.own.root, steps[:2]):
            message = "This entry comes from a shared file. Change it there."
            raise RfreportError(error("cannot-edit", message, path))
        keys, value = _keys(model), _parsed(_kind(model, key), typed)
        if key == "no_transmit":  # a sector that is left as it was keeps its form
            stored = _sectors(plain(node_at(draft.whole.root, steps)))
            value = [stored.get(line, line) for line in value]
            if value == list(stored.values()):
                continue
        draft = draft.with_field(steps, value, tuple(keys[: keys.index(key) + 1]))
    return draft


def _sectors(stored: Any) -> dict[str, Any]:
    """Each as the file has it, by its line in the form."""
    entries = stored if isinstance(stored, list) else [stored] if stored else []
    return {as_text(entry): entry for entry in entries}


def _parsed(kind: Kind, typed: str) -> str | list[Any]:
    lines = [line.strip() for line in typed.splitlines() if line.strip()]
    if kind == "corners":
        corners = (
            corner.strip("[]() ,") for line in lines for corner in re.split(r";|[\])]\s*,", line)
        )
        return [[part.strip() for part in corner.split(",")] for corner in corners if corner]
    return lines if kind == "lines" else "\n".join(typed.strip().splitlines())


def _model_at(steps: Steps) -> type[BaseModel]:
    model: type[BaseModel] | None = Site
    for step in steps[:-1]:
        model = SECTIONS.get(model, {}).get(step) if model and isinstance(step, str) else model
    if (
        model is None
        or not steps
        or steps[-1] not in _keys(model)
        or steps[-1] in SECTIONS.get(model, {})
    ):
        raise RfreportError(error("unknown-key", "The form has no such field. Reload the page."))
    return model
