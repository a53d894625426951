"""The firm's file, which supplies the letterhead and signer of every site in its folder."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from ..messages.input_files import firm_outside_folder
from .files import is_outside
from .problems import Position, Problem, SiteError, warning
from .tree import Document, Node
from .yaml.extends import SharedFiles
from .yaml.reader import read_yaml

FIRM_FILE = "_firm.yaml"
# Compliance depends on none of these, so a site can safely inherit them without naming the file.
FIRM_KEYS = ("logo", "letterhead", "prepared_by", "contact", "certification")


@dataclass(frozen=True)
class FirmDefaults:
    values: Mapping[str, Node] = field(default_factory=dict)
    problems: tuple[Problem, ...] = ()

    def under(self, document: Document) -> Document:
        """Return the site with the firm's value for each key that it does not set."""
        own = document.root.value
        if not isinstance(own, dict) or not (self.values or self.problems):
            return document
        # A site that explicitly extends a firm's file takes nothing from another one.
        if any(Path(own[key].position.source).name == FIRM_FILE for key in FIRM_KEYS if key in own):
            return document
        values = own | {key: node for key, node in self.values.items() if key not in own}
        problems = [*document.problems, *self.problems]
        return Document(Node(values, document.root.position), problems, document.headings)

    def removed_from(self, root: Node) -> Node:
        kept = {key: node for key, node in root.mapping.items() if self.values.get(key) != node}
        return Node(kept, root.position)


def firm_defaults(site_file: Path, shared: SharedFiles) -> FirmDefaults:
    """Read the nearest firm's file, in the site's folder or in any folder above it."""
    path = _nearest(site_file)
    if path is None or site_file.name == FIRM_FILE:
        return FirmDefaults()
    if is_outside(path):
        return FirmDefaults(problems=(warning(firm_outside_folder(str(path))),))
    problems: list[Problem] = []
    root = shared.load(Node(FIRM_FILE, Position(str(path))), problems)
    if problems and _is_blank(path):
        return FirmDefaults()
    values = {key: root.mapping[key] for key in FIRM_KEYS if key in root.mapping}
    return FirmDefaults(values, tuple(problems))


def _nearest(site_file: Path) -> Path | None:
    for folder in Path(os.path.abspath(site_file)).parents:  # noqa: PTH100 (follows no links)
        if os.path.isfile(path := folder / FIRM_FILE):  # noqa: PTH113 (never raises)
            return path if site_file.is_absolute() else Path(os.path.relpath(path))
    return None


def _is_blank(path: Path) -> bool:
    """The app leaves only a comment in the file when all of its fields are cleared."""
    try:
        return not read_yaml(path)
    except SiteError:
        return False
