"""Validate a tree of text into a Site, reporting all of its problems at once."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any

from pydantic import BaseModel, ValidationError

from ..messages import input_keys as messages
from .model import (
    FROM_LOADER,
    MAX_ENTRIES,
    SECTIONS,
    Antenna,
    Area,
    Backdrop,
    Filed,
    Mitigation,
    Photo,
    Place,
    Site,
    TransmitBand,
    explain,
    field_of,
    keys_of,
    stated_values,
)
from .pictures import PATH_KEYS, beside, missing_pictures
from .problems import Origin, Position, Problem, SiteError, error, has_errors, split_advice, warning
from .rules import antenna_problems, area_problems, place_problems
from .tree import Document, Node
from .values.text import is_absent

# The key that holds each section.
_PARENT_KEYS: dict[type[BaseModel], str] = {
    Site: "",
    Antenna: "antennas",
    Mitigation: "mitigation",
    Place: "places",
    Area: "areas",
    Photo: "photos",
    Backdrop: "backdrop",
    Filed: "filed",
}
# An incomplete import writes this key, so that its station cannot be built unreviewed.
UNRESOLVED = "unresolved"
# A station file that is made from a sheet's row keeps the row's review items under this key.
IGNORED_CELLS = "_ignored_cells"
# Free text may read "N/A"; anywhere else those words mean that the key is not given.
_TEXT_KEYS = frozenset(
    {"name", "id", "licensee", "call_sign", "file_number", "frn", "location", "make", "model"}
)
# After one of these problems, part of the input has not been read.
_UNREAD_CODES = frozenset(
    {"bad-extends", "extends-cycle", "yaml-syntax", "bad-cell", "too-many-values"}
)


@dataclass(frozen=True)
class LoadResult:
    """One site as it was read. `site` is None if any of `problems` is an error."""

    origin: Origin
    problems: tuple[Problem, ...]
    site: Site | None = None
    name: str | None = None
    id: str | None = None
    # What could be read of an invalid site's antennas, so that cross-checks can run on them too.
    partial_antennas: dict[int, Antenna] = field(default_factory=dict)


def closest(word: str, known: Iterable[str], cutoff: float = 0.7) -> str | None:
    import difflib  # only a misspelling needs it

    return next(iter(difflib.get_close_matches(word, list(known), 1, cutoff)), None)


def validate(document: Document, stem: str | None) -> LoadResult:
    root = document.root
    validator = _Validator(document.problems)
    site = None
    if root.value is not None:
        data = validator.section(root, Site, "")
        if isinstance(data, dict):
            site = validator.site(data)
            validator.problems += missing_pictures(site) if site else ()
    origin = Origin(root.position, stem, validator.positions)
    located = [origin.locate(problem) for problem in validator.problems]
    if any(problem.code in _UNREAD_CODES for problem in located):
        # Whatever is missing may be in the part that could not be read.
        located = [problem for problem in located if problem.code != "missing-key"]
    problems, advice = split_advice(
        sorted(dict.fromkeys(located), key=lambda p: (p.position and p.position.line) or 0)
    )
    origin = replace(origin, advice=advice, headings=document.headings)
    name, site_id = root.text_at("name"), root.text_at("id")
    if site is None or has_errors(problems):
        return LoadResult(origin, problems, None, name, site_id, validator.antennas)
    origin = replace(origin, warnings=problems)
    site = site.model_copy(update={"origin": origin})
    if faults := _problems_of_previous(site):
        return LoadResult(origin, (*problems, *faults), None, name, site_id, validator.antennas)
    return LoadResult(origin, problems, site, name, site_id)


def _problems_of_previous(site: Site) -> tuple[Problem, ...]:
    if site.previous is None:
        return ()
    from ..previous import previous_version

    try:
        previous_version(site)
    except SiteError as failure:
        return failure.problems
    return ()


class _Validator:
    def __init__(self, problems: list[Problem]) -> None:
        self.problems = list(problems)
        self.positions: dict[str, Position] = {}
        self.antennas: dict[int, Antenna] = {}
        self.misspelled: set[str] = set()

    def section(self, node: Node, model: type[BaseModel], path: str) -> dict[str, Any] | None:
        """Return plain data for pydantic. Record each value's position, and report unknown keys."""
        self.positions[path] = node.position
        if not isinstance(node.value, dict):
            example = next(key for key in keys_of(model) if key != "format")
            self.problems.append(
                error(messages.not_a_section(example), path or None, node.position)
            )
            return None
        data: dict[str, Any] = {}
        for key, child in node.value.items():
            child_path = f"{path}.{key}" if path else key
            self.positions[child_path] = child.position
            if model is Site and key == UNRESOLVED:
                self.problems.append(_unresolved_import(child))
            elif model is Site and key == IGNORED_CELLS:
                self.problems += map(_ignored_cell, child.items)
            elif key not in keys_of(model):
                if model is not Site or not key.startswith("_"):  # those can hold YAML anchors
                    self._unknown(key, model, child_path)
            elif (value := self._value(key, child, model, child_path)) is not None:
                data[key] = value
        return data

    def _value(self, key: str, node: Node, model: type[BaseModel], path: str) -> object:
        # A remark may follow only where no sentence is expected: "N/A (prime focus)".
        numeric = model in (Antenna, TransmitBand, Filed) and key != "duty_cycle_basis"
        absent = isinstance(node.value, str) and is_absent(node.value, numeric)
        if node.value is None or (absent and key not in _TEXT_KEYS):
            return None
        inner = SECTIONS.get(model, {}).get(key)
        if inner and key in MAX_ENTRIES:
            if len(node.items) > MAX_ENTRIES[key]:
                message = messages.too_many_entries(key, len(node.items), MAX_ENTRIES[key])
                self.problems.append(error(message, path))
                return None
            items = enumerate(node.items)
            return [self.section(item, inner, f"{path}[{index}]") for index, item in items]
        if inner:
            return self.section(node, inner, path)
        if isinstance(node.value, str) and key in PATH_KEYS:
            return beside(node.position.source, node.value)
        if isinstance(node.value, list):
            return [_plain(item) for item in node.value if item.value is not None]
        return [_plain(node)] if isinstance(node.value, dict) else node.value

    def _unknown(self, key: str, model: type[BaseModel], path: str) -> None:
        parent = next(
            (parent for other, parent in _PARENT_KEYS.items() if key in keys_of(other)), None
        )
        known = [*keys_of(model), *(["extends"] if model in (Site, Antenna) else [])]
        if parent is not None:
            message = messages.misplaced_key(key, parent)
        elif guess := closest(key, known) or next(
            (k for k in known if k.endswith(f"_{key}")), None
        ):
            message = messages.misspelled_key(key, guess)
            self.misspelled.add(path.removesuffix(key) + guess)
        else:
            message = messages.unknown_key(key, known)
        self.problems.append(error(message, path))

    def site(self, data: dict[str, Any]) -> Site | None:
        for index, antenna in enumerate(data.get("antennas", [])):
            if antenna is not None:
                self._antenna(index, antenna)
        for key, rule in (("places", place_problems), ("areas", area_problems)):
            for index, entry in enumerate(data.get(key, [])):
                found = rule(entry) if entry is not None else ()
                self.problems += [problem.under(f"{key}[{index}]") for problem in found]
        # The antennas are validated already, so the usable ones are passed as objects.
        count = len(data.get("antennas", []))
        site = self._model(Site, data | {"antennas": list(self.antennas.values())}, "")
        if not count:
            self.problems.append(error(messages.no_antenna(), "antennas"))
        self.problems = [
            problem
            for problem in self.problems
            if problem.code != "missing-key" or problem.field not in self.misspelled
        ]
        return site if isinstance(site, Site) else None

    def _antenna(self, index: int, data: dict[str, Any]) -> None:
        path = f"antennas[{index}]"
        antenna = self._model(Antenna, data, path)
        invalid = set()
        if antenna is None:
            fields = (problem.field or "" for problem in self.problems)
            invalid = {key for name in fields for key in data if _is_within(name, f"{path}.{key}")}
            valid = {key: value for key, value in data.items() if key not in invalid}
            # A stand-in frequency lets the other values be read when the real one is invalid.
            antenna = Antenna.model_validate({"frequency": "1 GHz"} | valid, context=FROM_LOADER)
        assert isinstance(antenna, Antenna)
        if (antenna.bands or data.get("frequency")) and not invalid & {"frequency", "type"}:
            self.antennas[index] = antenna
        attributes = keys_of(Antenna)
        values = {
            key: None if key in invalid else getattr(antenna, attributes[key]) for key in data
        }
        if antenna.bands:
            values["bands"] = [stated_values(band) for band in antenna.bands]
        self.problems += [problem.under(path) for problem in antenna_problems(values)]

    def _model(self, model: type[BaseModel], data: dict[str, Any], path: str) -> BaseModel | None:
        try:
            return model.model_validate(data, context=FROM_LOADER)
        except ValidationError as failure:
            for detail in failure.errors():
                # An entry that is no mapping, and a site with no antenna, are reported elsewhere.
                if detail["input"] is not None and detail["loc"] != ("antennas",):
                    self.problems.append(_problem(dict(detail), model).under(path))
            return None


def _is_within(field: str, path: str) -> bool:
    return f"{field}.".startswith((f"{path}.", f"{path}["))


def _unresolved_import(node: Node) -> Problem:
    from ..messages.importing import import_unresolved  # few sites need it

    items = [str(item.value) for item in node.items]
    return error(import_unresolved(items, UNRESOLVED), UNRESOLVED)


def _ignored_cell(cell: Node) -> Problem:
    from ..messages.sheet_columns import ignored_in_source_row  # few sites need it

    heading, text = (cell.text_at(key) or "" for key in ("heading", "text"))
    return warning(ignored_in_source_row(heading, text, IGNORED_CELLS), "sheet", cell.position)


def _plain(node: Node) -> object:
    if isinstance(node.value, dict):
        return {key: _plain(child) for key, child in node.value.items()}
    return list(map(_plain, node.value)) if isinstance(node.value, list) else node.value


def _problem(detail: dict[str, Any], model: type[BaseModel]) -> Problem:
    location = detail["loc"]
    path = "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in location)[1:]
    if detail["type"] == "missing":
        section = SECTIONS.get(model, {}).get(location[0], model)
        hint = field_of(section, location[-1]).description
        return error(messages.missing_value(location[-1], str(hint)), path)
    return error(explain(detail), path)
