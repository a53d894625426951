"""What an exhibit now prints where each marked value was printed when it was built.

A Word file's bookmark says where a value is. In a PDF, or where the bookmark was typed over, the
value is found by the words that were recorded around it, between its two neighbors.
"""

import re
import unicodedata
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from ...exhibit.marks import BOOKMARK_PREFIX
from ...sites.values.units import tidy
from ..documents.flow import TextFlow
from .record import Mark

_CONTEXT = 30  # characters on each side of a value
_MOST_MATCHES = 600  # of one row; a site has at most 500 antennas
_JOINED_BEFORE = re.compile(r"[\w.,−-]*$")
_JOINED_AFTER = re.compile(r"(?:[.,]?\w)*")


@dataclass(frozen=True)
class MarkedValue:
    """An input or a result that a template marked: its text when built, and its text now."""

    kind: str
    field: str
    built: str
    printed: str | None  # None if it was not found
    where: str = ""
    rest_of_row: str = ""  # the later cells, if this is the last marked value of a table row

    @property
    def is_changed(self) -> bool:
        return self.printed is not None and _without_spacing(self.printed) != _without_spacing(
            self.built
        )


@dataclass
class _Slot:
    """A marked value with the text that was around it when it was built.

    A passage is the table row or the paragraph that contains the value.
    """

    passage: int
    mark: Mark
    before: str  # back to the previous mark, or to the start of the passage
    after: str
    previous: "_Slot | None"  # in the same passage
    next_text: str | None  # of the next mark in the same passage
    span: tuple[int, int] | None = None

    @property
    def is_first(self) -> bool:
        return self.previous is None

    @property
    def starts_cell(self) -> bool:
        before = self.before.rstrip(" ")
        return before.endswith("\t") or (self.is_first and not before and "\t" in self.after)

    @property
    def ends_cell(self) -> bool:
        return self.after.lstrip(" ").startswith("\t")


def _without_spacing(text: str) -> str:
    """Without the spacing and typography that a layout engine or a word processor may change."""
    return "".join(tidy(unicodedata.normalize("NFKC", text)).split()).replace("\u00ad", "")


def _key(text: str) -> str:
    return "".join(_without_spacing(character).lower() for character in text)


class _Text:
    """Text that is searched without regard to spacing or case. Offsets are the original ones."""

    def __init__(self, text: str) -> None:
        self.text = text
        keys = {character: _key(character) for character in set(text)}
        self._keys = "".join(map(keys.__getitem__, text))
        self._offsets = [n for n, character in enumerate(text) for _ in keys[character]]

    def matches(self, wanted: str, start: int, end: int) -> Iterator[tuple[int, int]]:
        """Yield the range of each match. `wanted` must have been normalized with `_key`."""
        at, stop = bisect_left(self._offsets, start), bisect_left(self._offsets, end)
        while wanted and (at := self._keys.find(wanted, at, stop)) >= 0:
            yield self._offsets[at], self._offsets[at + len(wanted) - 1] + 1
            at += 1

    def skip(self, key: str, start: int) -> tuple[int, int]:
        """The range of a key that is known to come next."""
        at = bisect_left(self._offsets, start)
        return (self._offsets[at], self._offsets[at + len(key) - 1] + 1) if key else (start, start)

    def joined_before(self, offset: int) -> str:
        return _joined_before(self.text[max(0, offset - _CONTEXT) : offset])

    def joined_after(self, offset: int) -> str:
        return _joined_after(self.text[offset : offset + _CONTEXT])

    def starts_line(self, offset: int) -> bool:
        return not self.text[self.text.rfind("\n", 0, offset) + 1 : offset].strip()

    def end_of(self, offset: int, separators: str) -> int:
        found = re.compile(f"[{separators}]|$").search(self.text, offset)
        return found.start() if found else offset


def _joined_before(text: str) -> str:
    return found[0] if (found := _JOINED_BEFORE.search(text)) else ""


def _joined_after(text: str) -> str:
    return found[0] if (found := _JOINED_AFTER.match(text)) else ""


def locate(passages: Sequence[Sequence[str | Mark]], flow: TextFlow) -> list[MarkedValue]:
    slots, text = list(_slots(passages)), _Text(flow.text)
    for number, slot in enumerate(slots):
        if bookmark := flow.bookmarks.get(f"{BOOKMARK_PREFIX}{number}"):
            slot.span = _at_bookmark(slot, text, *bookmark)
    if not any(slot.span for slot in slots):
        _place_unchanged_passages(slots, text)
    start = 0
    for number, slot in enumerate(slots):
        if slot.span is None:
            later = (slots[n].span for n in range(number + 1, len(slots)))
            end = next((span[0] for span in later if span and span[0] >= start), len(flow.text))
            slot.span = _by_context(slot, text, start, end)
        start = slot.span[1] if slot.span else start
    return [_marked_value(slot, text, flow) for slot in slots if slot.mark[2]]


def _slots(passages: Sequence[Sequence[str | Mark]]) -> Iterator[_Slot]:
    for number, passage in enumerate(passages):
        words = [piece for piece in passage if isinstance(piece, str)]
        marks = [piece for piece in passage if not isinstance(piece, str)]
        slot = None
        for n, mark in enumerate(marks):
            next_text = marks[n + 1][2] if n + 1 < len(marks) else None
            yield (slot := _Slot(number, mark, words[n], words[n + 1], slot, next_text))


def _at_bookmark(slot: _Slot, text: _Text, start: int, end: int) -> tuple[int, int] | None:
    """Return the bookmark's range, widened to include text that was typed at either end."""
    inside = text.text[start:end]
    if not inside.strip() or re.search("[\t\n]", inside.strip()):
        return None  # an empty one may have moved here from a deleted row
    start, end = start + len(inside) - len(inside.lstrip()), start + len(inside.rstrip())
    if slot.starts_cell:
        start = max(text.text.rfind(separator, 0, start) for separator in "\t\n") + 1
    elif (joined := text.joined_before(start)) != _joined_before(slot.before[-_CONTEXT:]):
        start -= len(joined)
    if slot.ends_cell:
        end = text.end_of(end, "\t\n")
    elif (joined := text.joined_after(end)) != _joined_after(slot.after[:_CONTEXT]):
        end += len(joined)
    return start, end


def _place_unchanged_passages(slots: list[_Slot], text: _Text) -> None:
    """Find the passages that are still printed exactly as they were built.

    Several tables may have the same row, so the matches are chosen as the longest increasing
    subsequence of their offsets.
    """
    passages = [list(group) for _, group in groupby(slots, lambda slot: slot.passage)]
    ends: list[int] = []  # the least offset at which a run of each length ends
    runs: list[tuple[object, int, int]] = []  # each links to the run before it
    for number, passage in enumerate(passages):
        whole = _key(passage[0].before + "".join(s.mark[2] + s.after for s in passage))
        starts = [
            start
            for start, end in text.matches(whole, 0, len(text.text))
            if text.starts_line(start) and not text.text[end : text.end_of(end, "\n")].strip()
        ]
        for start in reversed(starts[:_MOST_MATCHES]):
            length = bisect_left(ends, start)
            if ends[length : length + 1] != [start]:
                ends[length : length + 1] = [start]
                runs[length : length + 1] = [(runs[length - 1] if length else None, number, start)]
    run: object = runs[-1] if runs else None
    while isinstance(run, tuple):
        run, number, offset = run
        for slot in passages[number]:
            slot.span = text.skip(_key(slot.mark[2]), text.skip(_key(slot.before), offset)[1])
            offset = slot.span[1]


def _by_context(slot: _Slot, text: _Text, start: int, end: int) -> tuple[int, int] | None:
    is_row = slot.starts_cell or slot.ends_cell
    before = _key(slot.before)
    leads = list(text.matches(before if is_row else before[-_CONTEXT:], start, end))
    if slot.is_first and is_row:
        leads = [lead for lead in leads if text.starts_line(lead[0])]
    if not before and slot.previous and slot.previous.span:
        leads = [(start, start)]
    unchanged = [
        span
        for span in text.matches(_key(slot.mark[2]), start, end)
        if text.joined_before(span[0]) in ("", _joined_before(slot.before[-_CONTEXT:]))
        and text.joined_after(span[1]) in ("", _joined_after(slot.after[:_CONTEXT]))
    ]
    value = next(filter(None, (_value_after(slot, text, at, end) for _, at in leads)), None)
    if value is None:  # a sentence may have been reworded around the same value
        return None if is_row and before else next(iter(unchanged), None)
    if text.text[value[1] : value[1] + 1] == "\t":
        return value
    # Nothing marks the end of a PDF's cell, so a value that begins as it did is still that value.
    return next((span for span in unchanged if span[0] == value[0]), value)


def _value_after(slot: _Slot, text: _Text, start: int, end: int) -> tuple[int, int] | None:
    gap = re.compile(r" *\t? *" if "\t" in text.text else r"\s*").match(text.text, start)
    start = gap.end() if gap else start
    stop = min(end, text.end_of(start, "\t\n"))
    if not (slot.ends_cell and text.text[stop : stop + 1] == "\t"):
        # Nothing shows where the value ends but what was printed after it.
        following = _key(slot.after)[:_CONTEXT] or _key(slot.next_text or "")
        stops = (at for at, _ in text.matches(following, start + 1, end))
        stop = min(stop, next((at for at in stops if _is_edge(text.text, at)), stop))
    return (start, stop) if text.text[start:stop].strip() else None


def _is_edge(text: str, offset: int) -> bool:
    """Whether the offset is not inside a number."""
    return not re.fullmatch(
        r"[\d.]\d|\d\.\d", text[offset - 1 : offset + 1 + (text[offset] == ".")]
    )


def _marked_value(slot: _Slot, text: _Text, flow: TextFlow) -> MarkedValue:
    if slot.span is None:
        return MarkedValue(*slot.mark, None)
    start, end = slot.span
    is_last_cell = slot.next_text is None and slot.ends_cell
    rest = flow.text[end : text.end_of(end, "\n")] if is_last_cell else ""
    return MarkedValue(*slot.mark, " ".join(flow.text[start:end].split()), flow.where(start), rest)
