"""The position of each value of a YAML document in its text."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Literal

import yaml

from ...sites.tree import key_name
from ...sites.yaml.reader import for_parser


@dataclass
class TextSpan:
    kind: Literal["scalar", "alias", "mapping", "list"]
    start: int
    end: int
    text: str = ""
    anchor: str | None = None
    is_flow: bool = False  # written with brackets, or inside them
    children: "dict[str | int, TextSpan]" = field(default_factory=dict)
    lead: int = 0  # where its key or its dash starts

    @property
    def is_empty(self) -> bool:
        return self.kind == "scalar" and self.text in ("", "~", "null")

    def data(self) -> Any:
        """As plain values, with an alias left as its name."""
        if self.kind == "mapping":
            return {key: child.data() for key, child in self.children.items()}
        if self.kind == "list":
            return [child.data() for child in self.children.values()]
        return ("*", self.text) if self.kind == "alias" else self.text.strip()


def spans_of(text: str) -> TextSpan:
    """Raises yaml.YAMLError. It uses the pure Python parser, whose marks count characters."""
    text = for_parser(text).replace("\t", " ")
    events = yaml.parse(text, Loader=yaml.SafeLoader)
    first = next((event for event in events if isinstance(event, yaml.NodeEvent)), None)
    return _span(first, events, text, False) if first else TextSpan("scalar", len(text), len(text))


def _span(event: Any, events: Iterator[Any], text: str, in_flow: bool) -> TextSpan:
    start, end = event.start_mark.index, event.end_mark.index
    if isinstance(event, yaml.AliasEvent):
        return TextSpan("alias", start, end, event.anchor or "", is_flow=in_flow)
    if isinstance(event, yaml.ScalarEvent):
        end = start + len(text[start:end].rstrip())  # a block of text ends with its line
        return TextSpan("scalar", start, end, event.value, event.anchor, in_flow)
    is_mapping = isinstance(event, yaml.MappingStartEvent)
    span = TextSpan(
        "mapping" if is_mapping else "list", start, end, "", event.anchor, event.flow_style
    )
    while not isinstance(inner := next(events), yaml.CollectionEndEvent):
        child = _span(inner, events, text, span.is_flow)
        name: str | int = len(span.children)
        lead = child.start if span.is_flow else _dash_before(text, child.start)
        if is_mapping:
            name, lead = key_name(child.text), child.start
            child = _span(next(events), events, text, span.is_flow)
            if name in span.children:
                raise yaml.YAMLError(f"{name} is given twice")
        child.lead, span.children[name], span.end = lead, child, child.end
    if span.is_flow:
        span.end = inner.end_mark.index  # type: ignore[union-attr]
    return span


def line_start(text: str, at: int) -> int:
    return max(text.rfind("\n", 0, at), text.rfind("\r", 0, at)) + 1


def line_end(text: str, at: int) -> int:
    return min(
        found for found in (text.find("\n", at), text.find("\r", at), len(text)) if found >= 0
    )


def _dash_before(text: str, at: int) -> int:
    while at > 0:
        start = line_start(text, at)
        if (before := text[start:at].partition("#")[0].rstrip()).endswith("-"):
            return start + len(before) - 1
        at = start - 1
    return 0
