"""What every reader produces: untyped text in lists and mappings, each with its position."""

import re
from dataclasses import dataclass, field

from .problems import Headings, Position, Problem


@dataclass(frozen=True, slots=True)
class Node:
    value: "str | list[Node] | dict[str, Node] | None"
    position: Position

    @property
    def mapping(self) -> "dict[str, Node]":
        return self.value if isinstance(self.value, dict) else {}

    @property
    def items(self) -> "list[Node]":
        """The items of a list. Any other value counts as a list of one item."""
        if self.value is None:
            return []
        return self.value if isinstance(self.value, list) else [self]

    def text_at(self, key: str) -> str | None:
        child = self.mapping.get(key)
        return child.value if child and isinstance(child.value, str) else None


@dataclass
class Document:
    """One site's tree. The root has no value if the text could not be parsed."""

    root: Node
    problems: list[Problem] = field(default_factory=list)
    headings: tuple[Headings, ...] = ()


def key_name(text: str) -> str:
    """`Feed Power`, `feed-power` and `FeedPower` are all `feed_power`."""
    # A leading hyphen stays, since a key that starts with an underscore is ignored.
    return re.sub(r"(?<!^)[\s_-]+|(?<=[a-z]{2})(?=[A-Z][a-z])", "_", text.strip()).lower()
