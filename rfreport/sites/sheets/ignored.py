"""Turn an ignored cell into a review item if its value could affect compliance."""

import math
import re
from collections.abc import Iterable, Mapping

from ...messages import Message, input_sheets
from ...messages import sheet_columns as messages
from ..model import Antenna, Site, keys_of, value_in
from ..problems import Problem, warning
from ..tree import Node
from ..values import units
from ..values.text import is_absent
from . import headings
from .cells import CellGrid
from .columns import Columns
from .headings import Section

_UNITS = (*units.METERS, *units.WATTS, *units.DBW_OFFSETS)
_UNITS += ("mw", "db", "dbi", "dbd", "°", "deg", "degs", "degree", "degrees", "yd", "yds", "yards")
_UNIT = "|".join(map(re.escape, sorted(_UNITS, key=len, reverse=True)))
_QUANTITY = re.compile(
    r"(?:(?:about|approx|ca|max|min|up to|at least|over|under|\+/-)\.? ?|[~≈<>≤≥±=Ø] ?)*"
    rf"[-+]?[.,]?\d[\d.,/ x×-]*(?:to [\d.,]+ ?)?(?P<unit>{_UNIT})(?![a-z²³])\.?(?P<rest>.{{0,40}})",
    re.I,
)
_UNIT_IN_HEADING = re.compile(
    rf"[(\[] ?(?:in )?(?:{_UNIT})\.?(?![\w²³/])|\b(feet|met(er|re)s)\b", re.I
)
_MEASURED = re.compile(
    r"\b(distance|height|length|width|depth|diameter|radius|setback|standoff|clearance|separation"
    r"|spacing|offset|agl|nearest|closest|angle|elevation|azimuth|tilt|scan|bearing"
    r"|power|amplifiers?|eirp|erp|gain|loss|backoff)s?\b|\b(fence|barrier)\b"
)
# Their numbers only look like quantities: a satellite at 101 W, a budget of 5M.
_NOT_MEASURED = re.compile(
    r"\b(satellite|slot|orbit\w*|longitude|latitude|coordinates|address|cost|price|budget|rate"
    r"|bandwidth|emission|temperature)s?\b"
)
_IDENTIFIER = re.compile(r"\b(model|make|vendor|type|serial( number)?|part number|id|date|code)$")
# Form 312 asks for these, and leaving them out lowers no result.
_IRRELEVANT = re.compile(
    r"\b(a?msl|asl|sea level|(site|ground) elevation|eirp density|eirp per carrier"
    r"|azimuth angle (eastern|western) limit)\b"
)
_TO_PEOPLE = re.compile(r"\b(distance|setback|clearance|nearest|closest)\b")
_EQUIPMENT = re.compile(r"\b(dish(es)?|(antenna|amplifier|hpa|buc|sspa|twta?|transmitter)s?)\b")
_HOW_MANY = re.compile(r"\b(no|num|number|qty|quantity|count) of\b|\b(qty|quantity|count)\b")
_SEVERAL = re.compile(r"\bcombined\b|(?<![\w.])[2-9] ?[x×](?![\w-])|\b(dual|twin)$", re.I)


def _multiplies_equipment(words: str, text: str) -> bool:
    """Whether the cell gives several antennas, or several amplifiers that transmit together."""
    if not _EQUIPMENT.search(words):
        return False
    is_count = _HOW_MANY.search(words) and re.fullmatch(r"[2-9]|[1-9]\d+", text)
    return bool(is_count or _SEVERAL.search(text))


def holds_measurement(heading: str, text: str) -> bool:
    """Whether the cell is a length, an angle or a power, by its own unit or by its heading."""
    words, text = " ".join(headings.words_of(heading)), units.tidy(text)
    if _multiplies_equipment(words, text):
        return True
    if not re.search(r"\d", text) or _IRRELEVANT.search(words):
        return False
    unit = headings.unit_of(heading) or ""
    is_named = bool(_MEASURED.search(words))
    if _NOT_MEASURED.search(words) and (not is_named or re.search(r"\b(cost|price)", words)):
        return False
    if (unit.lower() in _UNITS and (unit != "In" or is_named)) or _UNIT_IN_HEADING.search(heading):
        return True
    if _IDENTIFIER.search(words):
        return False
    if is_named and not unit and re.fullmatch(r"[^\w]*\d[^a-zA-Z]*", text):
        return True
    quantity = (_QUANTITY.search if is_named else _QUANTITY.fullmatch)(text[:200])
    if not quantity:
        return False
    # "100 W Main Street" and "12 in stock" are not quantities.
    is_word = quantity["unit"] in ("W", "M", "in") and re.match(r" ?[A-Za-z]", quantity["rest"])
    return is_named or not is_word


class IgnoredCells:
    """Examines the ignored cells of one table."""

    def __init__(self, grid: CellGrid, header: int, columns: Columns, unit_row: int | None) -> None:
        self.grid, self.header, self.columns = grid, header, columns
        self.unit_cells = grid.rows[unit_row] if unit_row else {}

    def reviewed(
        self, number: int, values: Mapping[Section, Mapping[str, Node]], problems: Iterable[Problem]
    ) -> list[Problem]:
        """The row's problems, with a review item in place of each warning that needs one."""
        found = list(problems)
        warned = {p.position: p for p in found if p.code == input_sheets.unknown_column.code}
        for index, cell in self.grid.rows[number].items():
            if index in self.columns.used and not warned:
                continue
            at = self.grid.at(number, index)
            problem = warned.get(at) or warned.get(self.grid.at(self.header, index))
            if item := self._item(index, cell.text, problem.content if problem else None, values):
                found = [each for each in found if each is not problem]
                found.append(warning(item, "sheet", at))
        return found

    def _item(
        self,
        index: int,
        text: str,
        cause: Message | None,
        values: Mapping[Section, Mapping[str, Node]],
    ) -> Message | None:
        own, unit = self.grid.rows[self.header].get(index), self.unit_cells.get(index)
        heading, column = own.text if own else "", self.columns.used.get(index)
        if cause is None:  # "Distance to Receiving Dock" has nothing to do with a receive band
            is_receive = own and self.columns.meanings[index].is_a(input_sheets.not_used_receive)
            if not (is_receive and _TO_PEOPLE.search(heading.lower())):
                return None
        elif column and column.key == "kind":
            return messages.unusable_cell(heading, text, cause.parameters["reason"])
        elif column and column.section in ("backdrop", "filed"):
            return None
        translated = self.grid.heading_map.translated(heading)
        full = f"{translated} ({unit.text.strip('([])')})" if unit else translated
        if is_absent(text) or not holds_measurement(full, text):
            return None
        if cause and cause.is_a(input_sheets.ignored_cell):
            return messages.unusable_cell(heading, text, cause.parameters["reason"])
        if cause and cause.is_a(input_sheets.duplicate_column):
            if _repeats_used_value(full, text, values):
                return None
            return messages.overruled_value(heading, text, cause.parameters["key"])
        if not heading:
            return messages.measurement_without_heading(heading, text)
        return messages.ignored_measurement(heading, text)


def _repeats_used_value(
    heading: str, text: str, values: Mapping[Section, Mapping[str, Node]]
) -> bool:
    """Whether the cell only repeats a value that is used, such as a diameter in other units."""
    column = headings.column(heading)
    if not column or not (used := values.get(column.section, {}).get(column.key)):
        return False
    model = Site if column.section == "site" else Antenna
    if column.key not in keys_of(model):
        return False
    typed = f"{text} {column.unit}" if column.unit and text[-1].isdigit() else text
    first, second = (value_in(model, column.key, each) for each in (used.value, typed))
    are_numbers = isinstance(first, float) and isinstance(second, float)
    return are_numbers and math.isclose(first, second, rel_tol=0.02)
