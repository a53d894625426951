"""Read tables with a column for each quantity, and lists of labels followed by their values."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from ...documents.lines import Line
from ..numbers import direction_of
from .candidates import RESULT_KEYS
from .labels import IGNORED, key_of, match_label
from .quantities import KINDS, normalized, quantities_in, units_in
from .rows import Heading, LabeledRow, Value

BLANK = "-"  # replaces a line that has already been read
_RECEIVES = re.compile(r"(?i)r|rx|receive|downlink")
_REFERENCE = re.compile(
    r"(?i)(\S+ ){0,3}(eq(uation|n)?|formula|ref(erence)?|section|page|note)s?\.?"
    r"( (no|number|#)\.?)?"
)
_VALUES = re.compile(r"(?i)\b(value|result|calculated|region)")
_CITED = re.compile(r"\d\d?[a-z]?((, |-)\d\d?)*|[(\[]\d\d?(\.\d\d?)?[)\]]")
_INDEX = re.compile(
    r"(?i)\W*((list|table|index) of )?"
    r"(symbols|equations|contents|nomenclature|notation|glossary)\W*"
)


class _Cell(NamedTuple):
    text: str
    middle: float


class Cells(NamedTuple):
    """One row of a table, as a LabeledRow for each cell."""

    rows: list[LabeledRow]
    is_sure: bool  # it has a cell for each heading


def with_lists_paired(lines: Sequence[Line]) -> list[Line]:
    """Join each label to its value, where a form lists all labels and then all values."""
    paired, at = list(lines), 0
    while at < len(lines):
        labels = list(takewhile(_is_label, lines[at:]))
        at += len(labels) or 1
        for start in (at, at + 1) if labels[1:] else ():
            pairs = list(zip(labels, lines[start:], strict=False))
            if len(pairs) == len(labels) and all(_is_value_of(*pair) for pair in pairs):
                paired[at - len(labels) : at] = [Line(BLANK, each.where) for each in labels]
                paired[start : start + len(pairs)] = [
                    Line(f"{a.text}\t{b.text}", b.where) for a, b in pairs
                ]
    return paired


def without_references(lines: Sequence[Line]) -> list[Line]:
    """Remove equation and page numbers from their table columns, and from the lines of an index."""
    rest = list(lines)
    heads: list[str] = []
    for number, line in enumerate(lines):
        cells = [cell.text for cell in _cells(line)]
        if len(cells) < 2:
            heads = ["", "page"] if _INDEX.fullmatch(line.text) else []
        elif _is_heading(line) and any(map(_REFERENCE.fullmatch, cells)):
            heads = cells
        elif _is_heading(line) and (_VALUES.search(line.text) or not match_label(line.text)):
            heads = []
        elif heads:
            columns = _reference_columns(cells, heads)
            # Any other number there shows that another table has begun.
            if any(
                re.fullmatch(r"[\d.,]+", cells[n]) and not _CITED.fullmatch(cells[n])
                for n in columns
            ):
                heads = []
            elif cited := [n for n in columns if _CITED.fullmatch(cells[n])]:
                kept = "\t".join(cell for n, cell in enumerate(cells) if n not in cited)
                rest[number] = Line(kept if quantities_in(normalized(kept)) else BLANK, line.where)
    return rest


def _reference_columns(cells: list[str], heads: list[str]) -> list[int]:
    if len(cells) == len(heads) > 2:
        return [number for number, head in enumerate(heads) if _REFERENCE.fullmatch(head)]
    # A PDF keeps no trace of an empty cell, so a row that is short may end in its value.
    is_result = key_of(" ".join(cells[:-1])) in RESULT_KEYS
    is_sure = is_result and _REFERENCE.fullmatch(heads[-1]) and not any(map(_VALUES.search, heads))
    return [len(cells) - 1] if is_sure else []


def _is_label(line: Line) -> bool:
    return not re.search(r"\d", line.text) and bool(match_label(line.text))


def _is_value_of(label: Line, value: Line) -> bool:
    text = normalized(value.text)
    whole = [q for q in quantities_in(text) if (q.start, q.end) == (0, len(text))]
    return bool(whole and whole[0].kind and match_label(label.text, whole[0].kind))


def table_cells(lines: Sequence[Line]) -> tuple[list[Cells], list[Line]]:
    """Return the rows of tables with a column for each quantity, and the remaining lines."""
    found: list[Cells] = []
    rest = list(lines)
    for start, line in enumerate(lines):
        if rest[start] is not line or not _is_data(line):
            continue
        top = start - (start > 0 and _is_word(lines[start - 1]))  # a model's name may stand alone
        heads = list(takewhile(_is_heading, (rest[n] for n in reversed(range(top)))))[::-1]
        keys = {key for text in _headings(heads, line)[0] if (key := _key_of(text))}
        if len(keys) < 2:
            continue
        run = takewhile(
            lambda n: _is_data(lines[n]) or _is_word(lines[n]),
            range(start, len(lines)),
        )
        data = [n for n in run if _is_data(lines[n])]
        for number in (*range(top - len(heads), top), *data):
            rest[number] = Line(BLANK, lines[number].where)
        # Rows are antennas only if they give sizes or whole sets of inputs. Others are bands.
        are_antennas = "diameter" in keys or (
            "gain" in keys and any("power" in key for key in keys)
        )
        data = [n for n in data if not _receives(lines[n], _headings(heads, lines[n])[0])]
        for number, index in enumerate(data):
            headings, is_sure = _headings(heads, lines[index])
            column = (number, len(data)) if are_antennas else None
            found.append(Cells(list(_rows(headings, lines[index], index, column)), is_sure))
    return found, rest


def _cells(line: Line) -> list[_Cell]:
    if re.search(r"[\t|]", line.text):
        texts = re.split(r"[\t|]", line.text.strip().strip("|"))
        return [_Cell(text.strip(), number) for number, text in enumerate(texts)]
    found = re.finditer(r"\S+(?: \S+)*", line.text)
    return [_Cell(match[0], (match.start() + match.end()) / 2) for match in found]


def _is_data(line: Line) -> bool:
    cells = _cells(line)
    numbers = [cell for cell in cells if re.match(r"-?\.?\d", cell.text)]
    return len(numbers) > 1 and not match_label(cells[0].text)


def _is_word(line: Line) -> bool:
    return len(line.text.split()) == 1


def _is_heading(line: Line) -> bool:
    return len(_cells(line)) > 1 and not any(re.match(r"\.?\d", cell.text) for cell in _cells(line))


def _key_of(heading: str) -> str | None:
    kinds = [KINDS[unit] for unit, _ in units_in(normalized(heading))]
    key = (match_label(heading) or ("frequency" if "frequency" in kinds else IGNORED,))[0]
    return None if key == IGNORED else key


def _headings(heads: Sequence[Line], row: Line) -> tuple[list[str], bool]:
    """Return each cell's heading, which may span lines, and whether the row has every column."""
    columns = _cells(row)
    texts = [""] * len(columns)
    for line in heads:
        cells = _cells(line)
        for number, cell in enumerate(cells):
            index = number + len(columns) - len(cells)
            if len(cells) != len(columns) and "\t" not in line.text:
                index = columns.index(nearest := _nearest(columns, cell))
                index = index if _nearest(cells, nearest) is cell else -1
            if index >= 0:
                texts[index] = f"{texts[index]} {cell.text}".strip()
    return texts, len(columns) == max((len(_cells(line)) for line in heads), default=0)


def _nearest(cells: list[_Cell], to: _Cell) -> _Cell:
    return min(cells, key=lambda cell: abs(cell.middle - to.middle))


def _receives(line: Line, headings: list[str]) -> bool:
    """Whether a row is for receiving, by a cell such as "Rx" or by the band of its frequency."""
    bands = {
        direction_of(f"{cell.text} {unit}")
        for heading, cell in zip(headings, _cells(line), strict=True)
        for unit, _ in units_in(normalized(heading))
        if KINDS[unit] == "frequency"
    }
    return bands == {"receive"} or any(_RECEIVES.fullmatch(cell.text) for cell in _cells(line))


def _rows(
    headings: list[str], line: Line, index: int, column: tuple[int, int] | None
) -> Iterator[LabeledRow]:
    texts = dict(zip(headings, (cell.text for cell in _cells(line)), strict=True))
    # Form 312 gives a band's two ends a column each.
    ends = [h for h in texts if _key_of(h) == "frequency" and re.search("(?i)low|upper|high", h)]
    if len(ends) == 2:
        texts[ends[0]] += f"-{texts.pop(ends[1])}"
    for heading, text in texts.items():
        if _key_of(heading):  # a frequency with no name is the one that a gain is for
            label = normalized(heading if match_label(heading) else f"gain {heading}")
            values = [Value(q, line, "", "") for q in quantities_in(normalized(text))]
            yield LabeledRow(label, values, line, index, Heading(), column=column)
