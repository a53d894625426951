"""The key `extends`, which merges the values of shared files under a site's own."""

import os
from pathlib import Path

from ...messages import Message
from ...messages import input_files as messages
from ..files import is_outside
from ..problems import Problem, SiteError, error
from ..tree import Node
from .reader import read_yaml

MAX_CHAIN = 20


def overlay(base: Node, top: Node) -> Node:
    """Mappings merge key by key; a list or a value replaces the one below it."""
    if not (isinstance(base.value, dict) and isinstance(top.value, dict)):
        return top
    merged = dict(base.value)
    for key, node in top.value.items():
        merged[key] = overlay(merged[key], node) if key in merged else node
    return Node(merged, top.position)


class SharedFiles:
    """Reads each shared file once, however many sites name it."""

    def __init__(self) -> None:
        self._loaded: dict[Path, tuple[Node, list[Problem]]] = {}
        self._open: list[Path] = []

    def resolve(self, node: Node, problems: list[Problem]) -> Node:
        """The site or antenna with every `extends` replaced by the values it stands for."""
        if not isinstance(node.value, dict):
            return node
        own = dict(node.value)
        if antennas := own.get("antennas"):
            resolved = [self.resolve(antenna, problems) for antenna in antennas.items]
            own["antennas"] = Node(resolved, antennas.position)
        base = Node({}, node.position)
        for name in own.pop("extends", Node(None, node.position)).items:
            base = overlay(base, self.load(name, problems))
        return overlay(base, Node(own, node.position))

    def load(self, name: Node, problems: list[Problem]) -> Node:
        """The values of the file that `name` names, relative to the file that holds `name`."""
        try:
            path = self._path(name)
            if path.resolve() not in self._loaded:
                self._loaded[path.resolve()] = self._read(path, name)
        except SiteError as refusal:
            problems.extend(refusal.problems)
            return Node({}, name.position)
        node, found = self._loaded[path.resolve()]
        problems.extend(problem for problem in found if problem not in problems)
        return node

    def _path(self, name: Node) -> Path:
        if not isinstance(name.value, str):
            raise _refusal(name, messages.extends_not_a_name())
        folder = Path(name.position.source).parent
        path = Path(os.path.normpath(folder / name.value.replace("\\", "/")))
        if path.suffix.lower() not in (".yaml", ".yml"):
            raise _refusal(name, messages.shared_file_not_yaml(name.value))
        if is_outside(path):
            raise _refusal(name, messages.shared_file_outside_folder(name.value))
        if not os.path.isfile(path):  # noqa: PTH113 (Path.is_file raises on an overlong name)
            raise _refusal(name, messages.shared_file_not_found(name.value, str(path)))
        if path.resolve() in self._open:
            circle = [*self._open[self._open.index(path.resolve()) :], path]
            raise _refusal(name, messages.extends_cycle([file.name for file in circle]))
        if len(self._open) >= MAX_CHAIN:
            raise _refusal(name, messages.extends_too_deep(MAX_CHAIN))
        return path

    def _read(self, path: Path, name: Node) -> tuple[Node, list[Problem]]:
        documents = read_yaml(path)
        if len(documents) != 1 or isinstance(documents[0].root.value, str | list):
            raise _refusal(name, messages.shared_file_structure(path.name))
        problems = documents[0].problems
        self._open.append(path.resolve())
        try:
            return self.resolve(documents[0].root, problems), problems
        finally:
            self._open.pop()


def _refusal(name: Node, message: Message) -> SiteError:
    return SiteError(error(message, "extends", name.position))
