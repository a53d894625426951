"""Tables and figures as plain data, which `tables_and_figures.html` lays out."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from markupsafe import Markup

_MOST_ROWS_KEPT_TOGETHER = 10


@dataclass(frozen=True)
class Cell:
    text: str
    style: str = ""  # the CSS class: "number" or "center"
    span: int = 1
    is_label: bool = False

    @property
    def attributes(self) -> dict[str, object]:
        """The attributes of the cell's HTML element. One that is None is left out."""
        return {
            "class": self.style or None,
            "colspan": self.span if self.span > 1 else None,
            "scope": "row" if self.is_label else None,
        }


@dataclass(frozen=True)
class Table:
    widths: Sequence[float]  # percentages
    rows: Sequence[Sequence[Cell]]
    headings: Sequence[Cell] = ()
    key: str = ""  # by which the text refers to it; a table without one is not numbered
    title: str = ""
    notes: Sequence[str] = ()

    @property
    def is_short(self) -> bool:
        """Whether the table is kept on one page. A longer one may break, to avoid a large gap."""
        return len(self.rows) <= _MOST_ROWS_KEPT_TOGETHER


@dataclass(frozen=True)
class Figure:
    key: str
    image: Markup
    caption: str
    is_tall: bool = False  # it may then move down, to start the next page


def label(text: str) -> Cell:
    return Cell(text, is_label=True)


def number(text: str) -> Cell:
    return Cell(text, "number")


def centered(text: str, span: int = 1) -> Cell:
    return Cell(text, "center", span)


def bold(text: str) -> Markup:
    return Markup("<b>{}</b>").format(text)


def joined(sentences: Iterable[str | None], between: str = " ") -> Markup:
    """The texts that are not empty, as one paragraph."""
    return Markup(between).join(filter(None, sentences))


def lines(*texts: str | None) -> Markup:
    return joined(texts, "<br>")


def equal_widths(first: float, others: int) -> list[float]:
    return [first, *[round((100 - first) / others, 2)] * others]


def side_by_side(
    pairs: Sequence[tuple[str, str]], across: int, label_width: float
) -> tuple[list[float], list[list[Cell]]]:
    """The widths and rows for labels and values that are read down each of several columns."""
    depth = math.ceil(len(pairs) / across)
    padded = [*pairs, *[("", "")] * (depth * across - len(pairs))]
    rows = [
        [cell for name, value in padded[row::depth] for cell in (label(name), Cell(value))]
        for row in range(depth)
    ]
    return [label_width, round(100 / across - label_width, 2)] * across, rows


def marked_input(field: str, text: str) -> Markup:
    """Mark an input, so that `import` can notice when someone has changed it in Word."""
    return Markup('<span data-input="{}">{}</span>').format(field, text)


def marked_result(field: str, text: str) -> Markup:
    """Mark a result, so that `audit` can find it whatever its label says."""
    return Markup('<span data-result="{}">{}</span>').format(field, text)
