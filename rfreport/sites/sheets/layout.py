"""Find the tables in a worksheet, and skip its titles, totals and footnotes."""

import re
from dataclasses import dataclass, field

from ...messages import input_sheets as messages
from ..problems import Problem, advice, warning
from ..values.remarks import meaning_of
from . import headings
from .cells import MAX_TITLE_ROWS, Cell, CellGrid
from .headings import Section

_TOTAL = re.compile(r"((grand|sub|fleet)[ -]?)?(totals?|sum|average|count)\b[\w ]{0,20}:?", re.I)
_FOOTNOTE = re.compile(
    r"[*†‡]|\(?\d\)\s|\d\.\s|(notes?|sources?|n\.?b\.?)\s*\d?\s*[:.-]|(\S+\s+){4}\S", re.I
)
_MEANINGFUL = re.compile(r"\d ?(d?b\w*|k?w|watts?|[mg]hz|c?m|ft|%)(?!\w)|\b(feet|dB\w*|kW)\b", re.I)


@dataclass
class Layout:
    """One table: the row of its headings, and the rows under it."""

    header: int
    listed: Section | None  # "place" or "area" if its rows are not antennas
    rows: list[int] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)


def tables_of(grid: CellGrid) -> list[Layout]:
    filled = [number for number, cells in grid.rows.items() if cells]
    kinds = {n: kind for n in filled if (kind := _heading_kind(grid, grid.rows[n]))}
    if not kinds or filled.index(min(kinds)) > MAX_TITLE_ROWS + 1:
        return []
    tables: list[Layout] = []
    titles: list[int] = []
    for number, following in zip(filled, [*filled[1:], None], strict=True):
        cells = grid.rows[number]
        if number in kinds:
            tables.append(Layout(number, None if kinds[number] == "antenna" else kinds[number]))
        elif not tables:
            titles.append(number)
        elif _is_annotation(grid, cells, tables[-1], following in kinds):
            tables[-1].problems.append(_skipped(grid, number))
        else:
            tables[-1].rows.append(number)
    # A title is expected, so it is reported only if it says something about the values.
    tables[0].problems += [p for n in titles if (p := _skipped(grid, n)).severity == "warning"]
    return tables


def _heading_kind(grid: CellGrid, cells: dict[int, Cell]) -> Section | None:
    texts = [cell.text for cell in cells.values()]
    numbers = sum(
        cell.is_number or bool(re.match(r"[-+]?[\d.,]+\s*\S{0,6}$", cell.text))
        for cell in cells.values()
    )
    if len(texts) < 2 or 4 * numbers > len(texts):
        return None
    own, texts = texts, [grid.heading_map.translated(text) for text in texts]
    if listed := _listed_section(grid, own, texts):
        return listed
    known = [column for text in texts if (column := headings.column(text))]
    antenna_columns = [
        c for c in known if c.key == "extends" or (c.section == "antenna" and c.is_numeric)
    ]
    # A station may be called "Truck" or "HPA", but it has values beside that name.
    enough = len(known) >= 2 if not numbers else len(known) >= 3 + numbers
    return "antenna" if antenna_columns and enough else None


def _listed_section(grid: CellGrid, own: list[str], for_antennas: list[str]) -> Section | None:
    if headings.describes_antennas(for_antennas):
        return None
    for section in headings.LISTED:
        texts = [grid.heading_map.translated(text, section) for text in own]
        if headings.is_list_of(section, texts, grid.sheet or ""):
            return section
    return None


def _is_annotation(
    grid: CellGrid, cells: dict[int, Cell], table: Layout, before_table: bool
) -> bool:
    """Whether the row is a total, a footnote, or the title of the next table."""
    first = cells[min(cells)].text
    if _TOTAL.fullmatch(first):
        own = (
            headings.column(grid.heading_map.translated(grid.rows[table.header][n].text))
            for n in cells
            if n in grid.rows[table.header]
        )
        return not any(
            column and column.key in ("frequency", "extends") for column in own
        ) or first.lower().rstrip("s:") in ("average", "total", "grand total", "subtotal", "sum")
    if before_table and all(
        headings.is_receive(c.text) or headings.is_transmit(c.text) for c in cells.values()
    ):
        return True
    if len(cells) == 2 and re.fullmatch(r"[*†‡]+|\(?\d\)?|notes?:?", first, re.I):
        return bool(_FOOTNOTE.match(cells[max(cells)].text))
    is_leftmost = min(cells) <= min(grid.rows[table.header])
    return len(cells) == 1 and is_leftmost and (before_table or bool(_FOOTNOTE.match(first)))


def _skipped(grid: CellGrid, number: int) -> Problem:
    cells = grid.rows[number]
    text = " ".join(cell.text for cell in cells.values())
    if _TOTAL.fullmatch(cells[min(cells)].text):
        return advice(messages.total_row(text), at=grid.at(number))
    about_values = re.search(
        r"(?i)\b(power|gain|eirp|value|figure|height|size|watt|hpa|amplifier)s?\b", text
    )
    if about_values and (meaning_of(text) or _MEANINGFUL.search(text)):
        return warning(messages.note_about_values(text), at=grid.at(number))
    return advice(messages.note_row(text), at=grid.at(number))
