"""Parse YAML into trees of text.

Scalars stay text, because YAML's own typing reads 045 as 37 and NO as false. The tree is built
from the parser's events, so the limits apply before anything large exists.
"""

import re
from collections.abc import Iterator
from pathlib import Path

import yaml

from ...messages import Message
from ...messages import input_yaml as messages
from ..files import MEGABYTE, read_text
from ..model import is_key
from ..problems import Position, Problem, SiteError, error, warning
from ..tree import Document, Node, key_name

MAX_BYTES = 10 * MEGABYTE
MAX_DEPTH = 20
MAX_VALUES = 100_000  # in one document, with its aliases expanded

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_NULLS = frozenset({"", "~", "null", "Null", "NULL"})
_COLON_WITHOUT_SPACE = re.compile(r"[ -]*([A-Za-z_]+):(?!//)[^\s:]")
_UNINTENDED_COMMENT = re.compile(r" ?(#[^\s#].*|# \d+)\s*$|\s+(#\d.*)")


def read_yaml(path: Path) -> list[Document]:
    """The file's documents. Each is parsed alone, so that a fault in one spares the rest."""
    shared: list[Problem] = []
    text = read_text(path, MAX_BYTES, shared)
    documents = []
    first_line = 1
    for part in split_documents(text):
        if document := parse_document(part, str(path), first_line):
            document.problems[:0] = shared
            documents.append(document)
        first_line += part.count("\n")
    return documents


def split_documents(text: str) -> list[str]:
    return re.split(r"(?:^|(?<=\r))(?=---(?:\s|$))", text, flags=re.M)


def parse_document(text: str, source: str, first_line: int = 1) -> Document | None:
    """Return None if the text holds only comments."""
    document = _Parser(for_parser(text), source, first_line).parse()
    return document if document.root.value is not None or document.problems else None


def for_parser(text: str) -> str:
    """Repair the text for the parser without moving any character, so positions stay valid."""
    # Text copied from a web page has no-break spaces where YAML needs plain ones.
    text = re.sub(r"(?m)^[ \u00a0-]+|:\u00a0", lambda gap: gap[0].replace("\u00a0", " "), text)
    return re.sub(r"(?m)^%YAML ", "#YAML ", text)


def _too_deep(at: Position) -> Problem:
    return error(messages.nested_too_deep(MAX_DEPTH), at=at)


class _Parser:
    def __init__(self, text: str, source: str, first_line: int) -> None:
        self.text = text
        self.lines = text.split("\n")
        self.source = source
        self.first_line = first_line
        self.events: Iterator[yaml.Event] = yaml.parse(text, Loader=_LOADER)
        self.anchors: dict[str, tuple[Node, int]] = {}
        self.values = 0
        self.problems: list[Problem] = []

    def parse(self) -> Document:
        root = Node(None, self._at(0))
        try:
            for event in self.events:
                if isinstance(event, yaml.NodeEvent):
                    root = self._node(event, 0)
        except yaml.YAMLError as fault:
            return Document(Node(None, root.position), [self._syntax_problem(fault)])
        except SiteError as refusal:
            return Document(Node(None, root.position), list(refusal.problems))
        return Document(root, self.problems)

    def _at(self, line_index: int) -> Position:
        return Position(self.source, self.first_line + line_index)

    def _node(self, event: yaml.Event, depth: int) -> Node:
        assert isinstance(event, yaml.NodeEvent) and event.start_mark
        at = self._at(event.start_mark.line)
        if depth > MAX_DEPTH:
            raise SiteError(_too_deep(at))
        if isinstance(event, yaml.AliasEvent):
            return self._alias(event.anchor or "", at)
        before = self.values
        self._count(1, at)
        if isinstance(event, yaml.ScalarEvent):
            line = event.start_mark.line
            if (
                not event.style
                and _COLON_WITHOUT_SPACE.match(event.value)
                and (fault := self._missing_space(line, line))
            ):
                raise SiteError(fault)
            empty = not event.value.strip() or (not event.style and event.value in _NULLS)
            node = Node(None if empty else event.value.strip(), at)
        elif isinstance(event, yaml.SequenceStartEvent):
            node = Node([self._node(child, depth + 1) for child in self._children()], at)
        else:
            node = Node(self._mapping(depth), at)
        if event.anchor:
            self.anchors[event.anchor] = (node, self.values - before)
        return node

    def _children(self) -> Iterator[yaml.Event]:
        while not isinstance(event := next(self.events), yaml.CollectionEndEvent):
            yield event

    def _alias(self, anchor: str, at: Position) -> Node:
        # An anchor is recorded once its value is complete, so one that holds itself ends here too.
        if anchor not in self.anchors:
            raise SiteError(error(messages.alias_before_anchor(anchor), at=at))
        node, size = self.anchors[anchor]
        self._count(size, at)
        return node

    def _count(self, values: int, at: Position) -> None:
        self.values += values
        if self.values > MAX_VALUES:
            raise SiteError(error(messages.too_many_values(MAX_VALUES), at=at))

    def _mapping(self, depth: int) -> dict[str, Node]:
        own: dict[str, Node] = {}
        merged: dict[str, Node] = {}
        key_lines: dict[str, int | None] = {}
        for event in self._children():
            key = self._node(event, depth + 1)
            value_event = next(self.events)
            value = self._node(value_event, depth + 1)
            if not isinstance(key.value, str):
                self.problems.append(error(messages.key_not_a_word(), at=key.position))
                continue
            if value.value is None and (fault := self._broken_pair(key.value, event)):
                self.problems.append(error(fault, at=key.position))
                continue
            name = key_name(key.value)
            if name == "<<" and all(isinstance(base.value, dict) for base in value.items):
                for base in value.items:
                    merged = base.mapping | merged
            elif name in own:
                message = messages.duplicate_key(name, key_lines[name], key.position.line)
                self.problems.append(error(message, name, key.position))
            else:
                self._warn_of_unintended_comment(name, value_event)
                own[name] = (
                    value if isinstance(value.value, str) else Node(value.value, key.position)
                )
                key_lines[name] = key.position.line
        return merged | own

    def _broken_pair(self, key: str, event: yaml.Event) -> Message | None:
        """Between braces, `below:10` and the 5 of `below: 7,5` are each a key with no value."""
        if _COLON_WITHOUT_SPACE.match(key):
            return messages.no_space_in_pair(key)
        assert event.start_mark
        line = self.lines[min(event.start_mark.line, len(self.lines) - 1)]
        start = re.search(r"[\d.,]*\d,$", line[: event.start_mark.column][-30:])
        return messages.comma_in_number(start[0] + key) if start and key[0].isdigit() else None

    def _warn_of_unintended_comment(self, name: str, event: yaml.Event) -> None:
        """YAML reads `name: Truck #4` as "Truck" and a comment."""
        if not isinstance(event, yaml.ScalarEvent) or event.style or not event.end_mark:
            return
        line = min(event.end_mark.line, len(self.lines) - 1)
        if lost := _UNINTENDED_COMMENT.match(self.lines[line][event.end_mark.column :]):
            message = messages.comment_in_value((lost[1] or lost[2]).strip())
            self.problems.append(warning(message, name, self._at(line)))

    def _missing_space(self, first: int, last: int) -> Problem | None:
        """In `gain:49.2` YAML sees no key, and notices only on a later line."""
        for line in range(last, max(first, 0) - 1, -1):
            text = self.lines[line].strip()
            if (pair := _COLON_WITHOUT_SPACE.match(text)) and is_key(key_name(pair[1])):
                return error(messages.no_space_after_colon(text), at=self._at(line))
        return None

    def _syntax_problem(self, fault: yaml.YAMLError) -> Problem:
        mark = getattr(fault, "problem_mark", None)
        if mark is None:
            # The reader gives an offset only, and only for characters that YAML forbids.
            stray = re.search("[\x00-\x08\x0b-\x1f\x7f-\x84\x86-\x9f\ufffe\uffff]", self.text)
            line = self.text.count("\n", 0, stray.start()) if stray else 0
            return error(messages.control_character_in_line(), at=self._at(line))
        if "nesting" in str(fault):  # the parser reads ahead, and can meet its own limit first
            return _too_deep(self._at(mark.line))
        opened = getattr(fault, "context_mark", None)
        unclosed = opened and mark.line >= len(self.lines) - 1
        line = min(opened.line if opened and unclosed else mark.line, len(self.lines) - 1)
        if problem := self._missing_space(min(opened.line if opened else line, line - 1), line):
            return problem
        if re.match(r"( {2})* [a-z_]+:", self.lines[line]) and not re.search(
            r"(?m)^ {3}- ", self.text
        ):
            fix = messages.align_with_keys()
        elif re.match(r" *\t", self.lines[line]):
            fix = messages.indent_with_spaces()
        else:
            fix = messages.check_indentation_and_quotes()
        message = messages.invalid_line(
            self.lines[line].strip(), getattr(fault, "problem", ""), fix
        )
        return error(message, at=self._at(line))
