"""The Map columns page: the choices for a sheet's headings, and saving them to the map."""

import json
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from ..messages import sheet_columns as say
from ..sites import Antenna, Area, Mitigation, Place, Site
from ..sites.files import read_text
from ..sites.model import keys_of
from ..sites.sheets import headings
from ..sites.sheets.heading_map import FILE_NAME, IGNORE, HeadingMap, heading_map_of
from ..sites.tree import Document, key_name
from ..sites.yaml.reader import MAX_BYTES, parse_document
from .folder_actions import edit_error
from .form.labels import label_of
from .store.journal import Change
from .store.listing import ListedStation

UNITS: tuple[str, ...] = ("m", "cm", "mm", "ft", "in", "deg", "W", "kW", "dBW", "dBm", "dB", "dBi")
UNITS += ("MHz", "GHz", "%")
_NEW_FILE = f"# What the headings of this folder's sheets mean: a key (with a unit), or {IGNORE}.\n"

Choices = dict[str, dict[str, str]]  # the label of each key, by the title of its group


@dataclass(frozen=True)
class ShownColumn:
    heading: str
    sample: str
    is_unknown: bool
    key: str  # from the heading map; empty if the map does not have the heading
    unit: str
    choices: Choices

    @property
    def has_own_unit(self) -> bool:
        return bool(headings.unit_of(self.heading))


def columns_in(stations: Iterable[ListedStation], heading_map: HeadingMap) -> list[ShownColumn]:
    """Each heading once, though several tables may have it."""
    shown: dict[str, ShownColumn] = {}
    for table in dict.fromkeys(t for each in stations for t in each.load_result.origin.headings):
        for (heading, _), sample in zip(table.taken, table.samples, strict=True):
            if heading.startswith("_"):
                continue
            key, _, unit = heading_map.meaning(heading).partition("(")
            key, choices = key.strip(), _choices(table.listed)
            if key and key != IGNORE and not any(key in group for group in choices.values()):
                choices = {FILE_NAME: {key: key}, **choices}  # a key that was typed into the map
            column = ShownColumn(
                heading, sample, heading in table.unknown, key, unit.strip(" )"), choices
            )
            if column.is_unknown or key_name(heading) not in shown:
                shown[key_name(heading)] = column
    return list(shown.values())


def _choices(listed: str | None) -> Choices:
    if listed:
        model = Place if listed == "place" else Area
        own = {key: label_of(key, model) for key in keys_of(model)}
        return {label_of(f"{listed}s"): {"site": "Name or ID of the station", **own}}
    site = {key: label_of(key, Site) for key in headings.SITE_KEYS if key != "format"}
    site["exhibit_purpose"] = site.pop("purpose")  # "Purpose" alone is not a known heading
    antenna = {key: label_of(key, Antenna) for key in headings.ANTENNA_KEYS if key != "name"}
    groups = {
        "Antenna": {**antenna, "antenna_name": "Name of the antenna"},
        "Station": site,
        label_of("mitigation"): {key: label_of(key) for key in keys_of(Mitigation)},
    }
    return {
        title: dict(sorted(group.items(), key=lambda pair: pair[1].lower()))
        for title, group in groups.items()
    }


def saving_meanings(folder: Path, meanings: Mapping[str, str]) -> Change:
    """An empty meaning removes a heading from the map. Other lines and comments are kept."""
    path = folder / FILE_NAME
    text = read_text(path, MAX_BYTES, []) if path.exists() else _NEW_FILE
    documents = _documents(text, path)
    before = heading_map_of(documents)
    changed = {h: meaning for h, meaning in meanings.items() if meaning != before.meaning(h)}
    if not changed:
        return Change("keep the meanings of the columns", {})
    names = {key_name(heading): meaning for heading, meaning in changed.items()}
    stored = documents[0].root.mapping if documents else {}
    replaced = {stored[name].position.line for name in names if name in stored}
    lines = [line for n, line in enumerate(text.rstrip().split("\n"), 1) if n not in replaced]
    lines += [f"{_scalar(h)}: {_scalar(meaning)}" for h, meaning in changed.items() if meaning]
    text = "\n".join(lines) + "\n"
    documents = _documents(text, path)
    expected = {name: meaning for name, meaning in {**before.meanings, **names}.items() if meaning}
    if any(each.problems for each in documents) or heading_map_of(documents).meanings != expected:
        raise edit_error(say.heading_map_not_editable())
    remark = f"Every sheet in this folder uses these meanings, which are kept in {FILE_NAME}."
    return Change("map the columns", {path: text.encode()}, remark)


def _documents(text: str, path: Path) -> list[Document]:
    document = parse_document(text, str(path))
    return [document] if document else []


def _scalar(text: str) -> str:
    text = " ".join(text.split())
    is_plain = re.fullmatch(r"[^\W_][\w ()./%-]*", text) and text.lower() != "null"
    return text if is_plain else json.dumps(text, ensure_ascii=False)
