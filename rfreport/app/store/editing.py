"""Change one value in a YAML document's text, and leave every other character as it is."""

import json
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import yaml

from ...messages.app_folder import unsafe_edit
from ...sites.problems import RfreportError, error
from ...sites.yaml.reader import for_parser
from .spans import TextSpan, line_end, line_start, spans_of

Steps = tuple[str | int, ...]  # the keys and list indices that lead to a value
_COMMENT = re.compile(r"(?:^|(?<=\s))#.*")


def steps_of(path: str) -> Steps:
    """`antennas[0].gain` is ("antennas", 0, "gain")."""
    return tuple(
        int(index) if index else key for index, key in re.findall(r"\[(\d+)]|([^.[]+)", path)
    )


def with_value(text: str, steps: Steps, value: Any, earlier: Sequence[str] = ()) -> str:
    """None removes the key or the entry. A new key goes after the last of `earlier`."""
    with suppress(yaml.YAMLError, LookupError, RecursionError):
        root = spans_of(text)
        changed = _Editor(text, earlier).put(root, steps, value)
        # Whatever the layout, an edit that would do more than it was asked to is refused.
        if _normalized(spans_of(changed).data()) == _normalized(
            _expected(root.data(), steps, value)
        ):
            if "*" in changed:  # raises if an alias has lost its value
                yaml.compose(for_parser(changed).replace("\t", " "), Loader=yaml.BaseLoader)
            return changed
    raise cannot_edit()


def written_at(text: str, steps: Steps) -> Any:
    """The value that is written at this path, or None. YAML merges are not followed."""
    with suppress(yaml.YAMLError, LookupError):
        span = spans_of(text)
        for step in steps:
            span = span if step == 0 and span.kind == "mapping" else span.children[step]
        return span.data()
    return None


def cannot_edit() -> RfreportError:
    return RfreportError(error(unsafe_edit()))


def _expected(data: Any, steps: Steps, value: Any) -> Any:
    if not steps:
        return value
    step, rest = steps[0], steps[1:]
    if isinstance(step, int):
        items = list(data) if isinstance(data, list) else [data] if data else []
        inner = _expected(items[step] if step < len(items) else None, rest, value)
        return [*items[:step], *([] if inner is None else [inner]), *items[step + 1 :]]
    keys = data if isinstance(data, dict) else {"<<": data} if isinstance(data, tuple) else {}
    return keys | {step: _expected(keys.get(step), rest, value)}


def _normalized(data: Any) -> Any:
    """Without the differences that mean nothing: empty values, and a list of one."""
    if isinstance(data, dict):
        kept = {key: normalized for key, each in data.items() if (normalized := _normalized(each))}
        return kept["<<"] if list(kept) == ["<<"] else kept
    if isinstance(data, list):
        return (
            _normalized(data[0]) if len(data) == 1 else [_normalized(each) or None for each in data]
        )
    return None if data in ("~", "null") else data


def _scalar(text: str, in_flow: bool) -> str:
    special = r"^[-?:](\s|$)|^[,\[\]{}#&*!|>'\"%@`=<]|:\s|:$|\s#|^\w+:\S|^(~|null)$|^---"
    if text.isprintable() and not re.search(special + r"|[,\[\]{}?:]" * in_flow, text, re.I):
        return text
    quoted = json.dumps(text, ensure_ascii=False)
    return "".join(c if c.isprintable() else f"\\U{ord(c):08x}" for c in quoted)


def _inline(value: Any, in_flow: bool) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{k}: {_inline(v, True)}" for k, v in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(_inline(each, True) for each in value) + "]"
    return _scalar(value, in_flow)


def _nested(steps: Steps, value: Any) -> Any:
    for step in reversed(steps):
        value = [value] if isinstance(step, int) else {step: value}
    return value


class _Editor:
    def __init__(self, text: str, earlier: Sequence[str]) -> None:
        self.text, self.earlier = text, earlier
        self.newline = next(iter(re.findall(r"\r\n?|\n", text)), "\n")

    def put(self, span: TextSpan, steps: Steps, value: Any, parent: TextSpan | None = None) -> str:
        if not steps:
            return self._replace(span, value, parent)
        step, rest = steps[0], steps[1:]
        if isinstance(step, int) and span.kind != "list" and not span.is_empty:
            if span.kind == "alias":
                raise LookupError("the list is an alias of another")
            if step:
                return with_value(self._as_list(span), self._path_to(span) + steps, value)
            return (
                self.put(span, rest, value, parent) if rest or value else self._remove(parent, span)
            )
        if child := span.children.get(step):
            if value is not None or rest:
                return self.put(child, rest, value, span)
            # An empty `mitigation:` would hide the mitigation measures of a shared file.
            is_last = len(span.children) == 1 and parent and parent.kind == "mapping"
            return (
                self._remove(parent, span)
                if is_last and not span.anchor
                else self._remove(span, child)
            )
        if value is None:
            return self.text
        if span.kind == "alias":
            merged = f"{{<<: *{span.text}, {step}: {_inline(_nested(rest, value), True)}}}"
            return self._splice(span.start, span.end, merged)
        if not span.children:
            return self._replace(span, _nested(steps, value), parent)
        return self._add(span, step, _nested(rest, value))

    def _splice(self, start: int, end: int, new: str) -> str:
        return self.text[:start] + new.replace("\n", self.newline) + self.text[end:]

    def _column(self, at: int) -> int:
        return at - line_start(self.text, at)

    def _path_to(self, wanted: TextSpan) -> Steps:
        waiting: list[tuple[Steps, TextSpan]] = [((), spans_of(self.text))]
        while (found := waiting.pop())[1] != wanted:
            waiting += [((*found[0], key), child) for key, child in found[1].children.items()]
        return found[0]

    def _entry(self, step: str | int, value: Any, column: int) -> str:
        """A key or a dash with its value, in block style, from its first character on."""
        if isinstance(step, int):
            is_block = isinstance(value, dict) and value
            return "- " + (self._block(value, column + 2) if is_block else _inline(value, False))
        if value and not isinstance(value, str):
            return f"{step}:\n{' ' * (column + 2)}{self._block(value, column + 2)}"
        return f"{step}: {_inline(value, False)}".rstrip()

    def _block(self, value: Any, column: int) -> str:
        pairs = value.items() if isinstance(value, dict) else enumerate(value)
        return f"\n{' ' * column}".join(self._entry(step, each, column) for step, each in pairs)

    def _replace(self, span: TextSpan, value: Any, parent: TextSpan | None) -> str:
        in_flow, anchor = bool(parent and parent.is_flow), f"&{span.anchor} " * bool(span.anchor)
        if not in_flow and not anchor and isinstance(value, dict) and value:
            if parent is None:
                return self._splice(
                    span.start, span.end, self._block(value, 0) + "\n" * span.is_empty
                )
            step = next(key for key, child in parent.children.items() if child is span)
            return self._rewrite(span, self._entry(step, value, self._column(span.lead)))
        new = anchor + _inline(value, in_flow)
        if span.children and not span.is_flow and parent:
            key = (
                self.text[span.lead :].partition(":")[0] + ":" if parent.kind == "mapping" else "-"
            )
            return self._rewrite(span, f"{key} {new}")
        if span.children or self.text[span.start : span.start + 1] in ("|", ">"):
            return self._rewrite(span, self.text[span.lead : span.start] + new)
        return self._splice(span.start, span.end, " " * (span.start == span.end) + new)

    def _comments_in(self, span: TextSpan) -> list[str]:
        text, waiting = self.text[: span.end], [span]
        while waiting:
            inner = waiting.pop()
            waiting += inner.children.values()
            if inner.kind != "scalar":
                continue
            # A # in a value is no comment, except on the line that opens a block of text.
            opens_block = text.startswith(("|", ">"), inner.start)
            start = line_end(text, inner.start) + 1 if opens_block else inner.start
            text = text[:start] + "x" * (inner.end - start) + text[inner.end :]
        return [comment.rstrip() for comment in _COMMENT.findall(text[span.lead :])]

    def _rewrite(self, span: TextSpan, entry: str) -> str:
        """Replace the span and its key with `entry`. Comments inside the span move above it."""
        indent = "\n" + " " * self._column(span.lead)
        return self._splice(span.lead, span.end, indent.join([*self._comments_in(span), entry]))

    def _add(self, span: TextSpan, step: str | int, value: Any) -> str:
        children = list(span.children.values())
        if span.is_flow:
            entry = f"{step}: " * isinstance(step, str) + _inline(value, True)
            end = children[-1].end
            comma = " ," if self.text[end - 1] == ":" else ","  # an empty value needs its space
            return self._splice(end, end, f"{comma} {entry}")
        column = self._column(children[0].lead)
        entry = self._entry(step, value, column)
        before = [child for key, child in span.children.items() if key in self.earlier]
        if step in self.earlier[-1:] and not before:
            return self._splice(children[0].lead, children[0].lead, f"{entry}\n{' ' * column}")
        end = line_end(self.text, (before if step in self.earlier[-1:] else children)[-1].end)
        return self._splice(end, end, f"\n{' ' * column}{entry}")

    def _remove(self, parent: TextSpan | None, child: TextSpan) -> str:
        assert parent
        text, children = self.text, list(parent.children.values())
        later = children[children.index(child) + 1 :]
        if parent.is_flow:
            if later:
                return self._splice(child.lead, text.index(",", child.end) + 1, "")
            start = text.rindex(",", 0, child.lead) if children[1:] else child.lead
            return self._splice(start, child.end + (text[child.end] == ","), "")
        if len(children) == 1:
            return self._rewrite(child, "{}" if parent.kind == "mapping" else "[]")
        start, end = line_start(text, child.lead), line_end(text, child.end)
        comments = [*self._comments_in(child), *_COMMENT.findall(text[child.end : end])]
        if comments:
            return self._splice(child.lead, end, f"\n{' ' * (child.lead - start)}".join(comments))
        if text[start : child.lead].strip():  # it follows a dash
            return self._splice(child.lead, len(text) - len(text[end:].lstrip()), "")
        return self._splice(start, end + 1 + text.startswith("\r\n", end), "")

    def _as_list(self, span: TextSpan) -> str:
        """Turn a single value into a list that has it as its only entry."""
        if span.kind != "mapping" or span.is_flow:
            if span.kind == "scalar":
                return self._rewrite(
                    span, f"{self.text[span.lead : span.start]}[{_scalar(span.text.strip(), True)}]"
                )
            return self._splice(span.start, span.end, f"[{self.text[span.start : span.end]}]")
        first = next(iter(span.children.values())).lead
        indented = re.sub(r"\r\n?|\n", "\n  ", self.text[first : span.end])
        return self._splice(first, span.end, f"- {indented}")
