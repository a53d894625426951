"""A station's fields, made from the model and grouped as `layout` says."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from pydantic import BaseModel

from ...sites import Antenna, Backdrop, Filed, Mitigation, Site
from ...sites.model import SECTIONS, TransmitBand, keys_of, value_in
from ...sites.tree import Node
from ...sites.values.text import is_no, is_yes
from ..store.draft import node_at, plain
from ..store.editing import steps_of
from . import layout
from .labels import choice_label, entry_label, label_of
from .layout import FormContext, Part
from .typed import Control, choices_of, control_of, text_of

# Hints that differ in the app. Every other key shows the hint of its declaration.
_HELP = {
    "extends": "Files of values common to several stations, as paths relative to this file.",
    "logo": "Picture for the top of page 1.",
    "file": "",
    "id": "Short identifier of your choice.",
    "tier": (
        "The occupational limit applies to trained personnel, and the general population limit "
        "to everyone else."
    ),
    "type": "Antenna type. A patch, a whip or a small horn is a compact antenna.",
}


@dataclass(frozen=True)
class FormField:
    path: str
    label: str
    help: str
    control: Control
    value: str
    choices: dict[str, str]  # each with its label
    default: str
    shared_from: str  # the file that gives the value, if it is not this one
    is_shown: bool  # visible without expanding the collapsed fields

    @property
    def is_ticked(self) -> bool:
        return is_yes(self.value) or bool(self.how)

    @property
    def how(self) -> str:
        """The sentence beside a checkbox, such as how access is restricted."""
        is_answer = is_yes(self.value) or is_no(self.value)
        return self.value if self.control == "tick_or_how" and not is_answer else ""


@dataclass(frozen=True)
class FormSection:
    path: str  # of the section that holds its fields, such as antennas[0]
    part: Part
    fields: list[FormField]


@dataclass(frozen=True)
class FormEntry:
    path: str
    title: str
    name: str
    sections: list[FormSection]
    bands: "FormList | None" = None  # of an antenna


@dataclass(frozen=True)
class FormList:
    key: str
    entries: list[FormEntry] = field(default_factory=list)
    shared_from: str = ""  # a list is replaced whole, so a shared one is changed in its own file


@dataclass(frozen=True)
class Form:
    filing: FormSection
    surroundings: FormSection
    backdrop: FormSection
    measures: FormSection
    confirmed: FormSection
    exhibit: FormSection
    lists: dict[str, FormList]
    is_carried: bool  # a mobile device has no evaluation points or areas

    @property
    def fields(self) -> Iterator[FormField]:
        sections = [each for each in vars(self).values() if isinstance(each, FormSection)]
        entries = [entry for listing in self.lists.values() for entry in listing.entries]
        entries += [band for entry in entries if entry.bands for band in entry.bands.entries]
        sections += (section for entry in entries for section in entry.sections)
        return (each for section in sections for each in section.fields)


def form_of(whole: Node, own: Node) -> Form:
    """`own` is the station's own text, and `whole` has its shared files' values too."""
    builder = FormBuilder(whole, own)
    measures = " ".join([*FormContext.of(whole).kind.measures, "other"])
    other_measures = " ".join(key for key in layout.MEASURES if key not in measures.split())
    return Form(
        filing=builder.section(Site, "", layout.FILING),
        surroundings=builder.section(Site, "", layout.SURROUNDINGS),
        backdrop=builder.section(Backdrop, "backdrop", layout.BACKDROP),
        measures=builder.section(
            Mitigation, "mitigation", Part(label_of("mitigation"), measures, other_measures)
        ),
        confirmed=builder.section(Site, "", Part("", "confirmed")),
        exhibit=builder.section(Site, "", layout.EXHIBIT),
        lists={key: builder.listing(key) for key in ("antennas", *layout.ENTRIES)},
        is_carried=FormContext.of(whole).kind.is_carried,
    )


@dataclass(frozen=True)
class FormBuilder:
    whole: Node
    own: Node

    def listing(self, key: str) -> FormList:
        node = self.whole.mapping.get(key)
        listing = FormList(key, shared_from=self._shared_from(node))
        for index, item in enumerate(node.items if node else []):
            path = f"{key}[{index}]"
            if key == "antennas":
                sections = self._antenna_sections(path, item)
            else:
                sections = [self.section(SECTIONS[Site][key], path, layout.ENTRIES[key])]
            name = item.text_at("name") or ""
            bands = self._bands(path, item) if key == "antennas" else None
            listing.entries.append(FormEntry(path, entry_label(key, index), name, sections, bands))
        return listing

    def _bands(self, parent: str, antenna: Node) -> FormList:
        node = antenna.mapping.get("bands")
        listing = FormList(f"{parent}.bands", shared_from=self._shared_from(node))
        for index, item in enumerate(node.items if node and node.value else []):
            path = f"{listing.key}[{index}]"
            sections = [self.section(TransmitBand, path, layout.BAND)]
            sections += [self._filed(path)] if "filed" in item.mapping else []
            listing.entries.append(FormEntry(path, entry_label("bands", index), "", sections))
        return listing

    def _antenna_sections(self, path: str, antenna: Node) -> list[FormSection]:
        sections = [self.section(Antenna, path, part, antenna) for part in layout.ANTENNA]
        return [*sections, self._filed(path)]

    def _filed(self, parent: str) -> FormSection:
        part = Part("", "", " ".join(keys_of(Filed)), label_of("filed"))
        return self.section(Filed, f"{parent}.filed", part)

    def section(
        self, model: type[BaseModel], path: str, part: Part, antenna: Node | None = None
    ) -> FormSection:
        """A key that does not apply to this station has a field only if the file gives it."""
        fit, keys = FormContext.of(self.whole, antenna), f"{part.shown} {part.folded}".split()
        keys.sort(key=lambda key: key in part.shown.split() and not fit.shows(key, part))
        if fit.is_blanket and model is Antenna:
            keys.sort(key=lambda key: key not in ("name", "count"))
        fields = ((key, self._field(model, path, key, fit, part)) for key in keys)
        return FormSection(
            path, part, [each for key, each in fields if each.value or fit.applies(key)]
        )

    def _field(
        self, model: type[BaseModel], parent: str, key: str, fit: FormContext, part: Part
    ) -> FormField:
        path = f"{parent}.{key}".lstrip(".")
        node = node_at(self.own if key == "extends" else self.whole, steps_of(path))
        control, info = control_of(model, key), model.model_fields.get(keys_of(model).get(key, ""))
        value = text_of(control, key, plain(node))
        choices = choices_of(info.annotation) if info and control == "choice" else []
        default = str(info.default or "") if info and choices else ""
        if info and control == "choice" and info.annotation is bool:
            choices, default = ["true", "false"], str(info.default).lower()
        if choices and value and (known := value_in(model, key, value)) is not None:
            value = str(known).lower() if isinstance(known, bool) else known
        choices += [value] if choices and value and value not in choices else []
        hint = _HELP.get(key, (info and info.description) or "")
        hint = hint.replace("bove the ground", f"bove the {fit.kind.surface}")
        hint = hint.replace("true north", f"the {fit.kind.front}") if fit.kind.front else hint
        return FormField(
            path=path,
            label=label_of(key, model),
            help=hint + " Enter one per line." * (control in ("lines", "corners")),
            control=control,
            value=value,
            choices={choice: choice_label(key, choice) for choice in choices},
            default=default,
            shared_from=self._shared_from(node),
            is_shown=(bool(value) and model is not Filed) or fit.shows(key, part),
        )

    def _shared_from(self, node: Node | None) -> str:
        own = self.own.position.source
        is_own = node is None or node.position.source == own
        return (
            os.path.relpath(node.position.source, Path(own).parent) if node and not is_own else ""
        )
