"""A legend laid out by the widths of its words, in rows or in one column."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from .drawing import TO_BASELINE, Box, Drawing, width_of, wrapped

ROW_HEIGHT = 11.5
_SWATCH_WIDTH, _INDENT, _BETWEEN, _WRAPPED_LINE = 16.0, 20.0, 11.0, 9.0


class _Entry(NamedTuple):
    key: str
    left: float
    top: float
    lines: list[str]


@dataclass(frozen=True)
class Legend:
    entries: list[_Entry]
    height: float

    @staticmethod
    def of(texts: Mapping[str, str], room: float, in_column: bool = False) -> "Legend":
        entries, left, top, bottom = [], 0.0, 0.0, 0.0
        for key, text in texts.items():
            lines = list(wrapped(text, room - _INDENT))
            width = _INDENT + max(map(width_of, lines))
            if in_column or left + width > room:
                left, top = 0, bottom
            entries.append(_Entry(key, left, top, lines))
            left += width + _BETWEEN
            height = ROW_HEIGHT + _WRAPPED_LINE * (len(lines) - 1) + (1.5 if in_column else 0)
            bottom = max(bottom, top + height)
        return Legend(entries, bottom)

    def draw(
        self, drawing: Drawing, left: float, top: float, swatch: Callable[[str, Box], None]
    ) -> None:
        for entry in self.entries:
            x, y = left + entry.left, top + entry.top + ROW_HEIGHT / 2
            swatch(entry.key, Box(x, y - 3.5, x + _SWATCH_WIDTH, y + 3.5))
            for number, line in enumerate(entry.lines):
                drawing.text(x + _INDENT, y + TO_BASELINE + number * _WRAPPED_LINE, line)
