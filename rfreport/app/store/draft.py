"""One station's YAML text while it is being edited."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from ...sites import Position
from ...sites.firm import firm_defaults
from ...sites.tree import Document, Node
from ...sites.yaml.extends import SharedFiles
from ...sites.yaml.reader import parse_document
from .editing import Steps, cannot_edit, with_value, written_at
from .site_text import with_line_feeds

NEW_STATION = "antennas:\n  - {}\n"


@dataclass(frozen=True)
class Draft:
    """It is immutable: each edit returns a new draft."""

    path: Path  # where it is, or would be, saved; `extends` and pictures are relative to it
    text: str
    first_line: int = 1

    @cached_property
    def own(self) -> Document:
        """The values that are written in this text itself."""
        found = parse_document(with_line_feeds(self.text), str(self.path), self.first_line)
        return found or Document(Node({}, Position(str(self.path), self.first_line)))

    @cached_property
    def whole(self) -> Document:
        """Its own values, merged with those of its shared files and the firm's defaults."""
        shared, problems = SharedFiles(), list(self.own.problems)
        resolved = Document(shared.resolve(self.own.root, problems), problems)
        return firm_defaults(self.path, shared).under(resolved)

    def with_value(self, steps: Steps, value: Any, earlier: tuple[str, ...] = ()) -> "Draft":
        return replace(self, text=with_value(self.text, steps, value, earlier))

    def with_field(self, steps: Steps, value: str | list[Any], earlier: tuple[str, ...]) -> "Draft":
        """Set a form field. A value that the station would inherit anyway is not written."""
        if steps[-1] == "extends":
            return self._written(steps, value, earlier) if value else self.with_value(steps, None)
        if _same(plain(node_at(self.whole.root, steps)), value):
            return self
        if not value or "extends" in self.text or "<<" in self.text:
            without = self.with_value(steps, None)
            if _same(plain(node_at(without.whole.root, steps)), value):
                return without
        changed = self._written(steps, value, earlier)
        # A YAML alias may repeat the new value elsewhere, but no other key may change.
        others = [_without_key(plain(each.whole.root), steps[-1]) for each in (self, changed)]
        if others[0] != others[1] or not _same(plain(node_at(changed.whole.root, steps)), value):
            raise cannot_edit()
        return changed

    def _written(self, steps: Steps, value: str | list[Any], earlier: tuple[str, ...]) -> "Draft":
        old = written_at(self.text, steps)
        if not isinstance(value, list) or not isinstance(old, list) or not old or not value:
            is_one = isinstance(value, list) and len(value) == 1 and isinstance(value[0], str)
            return self.with_value(steps, value[0] if is_one else value or "", earlier)
        # Entry by entry, so that the others keep their lines and their comments.
        draft = self
        for index, entry in enumerate(value):
            if old[index : index + 1] != [entry]:
                draft = draft.with_value((*steps, index), entry)
        for index in reversed(range(len(value), len(old))):
            draft = draft.with_value((*steps, index), None)
        return draft

    def with_entry(self, key: str, entry: Mapping[str, Any]) -> "Draft":
        before = self._entries(key)
        draft = self.with_value((key, len(before)), dict(entry))
        if draft._entries(key)[:-1] != before:
            raise cannot_edit()
        return draft

    def _entries(self, key: str) -> list[Any]:
        node = node_at(self.own.root, (key,))
        return [plain(item) for item in node.items] if node else []

    def without(self, steps: Steps) -> "Draft":
        draft = self.with_value(steps, None)
        if draft.text == self.text:
            raise cannot_edit()
        # Without an empty list of its own, the station would inherit a shared file's list.
        emptied = len(steps) == 2 and not node_at(draft.own.root, steps[:1])
        return (
            draft.with_value(steps[:1], [])
            if emptied and node_at(draft.whole.root, steps[:1])
            else draft
        )


def node_at(root: Node, steps: Steps) -> Node | None:
    node: Node | None = root
    for step in steps:
        if node is not None:
            node = (
                next(iter(node.items[step:]), None)
                if isinstance(step, int)
                else node.mapping.get(step)
            )
    return node


def plain(node: Node | None) -> Any:
    """The node as dicts, lists and strings. A missing value is the empty string."""
    if node is None or node.value is None:
        return ""
    if isinstance(node.value, dict):
        return {key: plain(child) for key, child in node.value.items()}
    return node.value if isinstance(node.value, str) else [plain(item) for item in node.value]


def _without_key(data: Any, key: str | int) -> Any:
    if isinstance(data, list):
        return [_without_key(each, key) for each in data]
    if not isinstance(data, dict):
        return data
    pairs = ((name, _without_key(each, key)) for name, each in data.items() if name != key)
    return {name: each for name, each in pairs if each}


def _same(first: Any, second: Any) -> bool:
    return bool(first == second or [first] == second or not (first or second))
