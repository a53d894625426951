"""Decide which key each column of a table holds, considering all of its headings together."""

from dataclasses import dataclass, field, replace

from ...messages import Message
from ...messages import input_sheets as messages
from ..problems import Position, Problem, advice, error, warning
from ..values.remarks import meaning_of
from . import headings
from .cells import CellGrid
from .headings import Column, Section
from .schedule_b import ROOF_KEYS

_POWERS = {"amplifier_power", "feed_power", "eirp"}
_SIZES = {"diameter", "major_axis", "minor_axis", "width", "height"}
_MOUNTING_HEIGHTS = {"bottom_edge_height", "center_height", "top_height"}
# A sheet may give these twice, for transmitting and for receiving.
_TRANSMIT_OR_RECEIVE = {"frequency", "gain", "efficiency", "line_loss", "radome_loss", "wavelength"}
# A sheet may fill these from several columns.
_REPEATABLE = {"elevation_limit"}
# Form 312 columns that fill keys of another name.
_FILLED_KEYS = {"minor_major": ("minor_axis", "major_axis"), "elevation_limit": ("min_elevation",)}


@dataclass
class Columns:
    used: dict[int, Column] = field(default_factory=dict)
    meanings: dict[int, Message] = field(default_factory=dict)  # of every heading
    problems: list[Problem] = field(default_factory=list)
    # Columns headed by exact keys already describe a complete antenna, so the others are optional.
    is_complete_by_exact_keys: bool = False


def columns_of(grid: CellGrid, header: int, listed: Section | None) -> Columns:
    texts = {index: cell.text for index, cell in grid.rows[header].items()}
    result = Columns()
    receiving = _receive_columns(grid, header)
    found: dict[int, Column] = {}
    for index, heading in texts.items():
        text = grid.heading_map.translated(heading, listed)
        column = headings.listed_column(listed, text) if listed else headings.column(text)
        if text.startswith("_"):
            result.meanings[index] = messages.not_used()
        elif headings.is_receive(text) or (
            column and index in receiving and column.key in _TRANSMIT_OR_RECEIVE
        ):
            result.meanings[index] = messages.not_used_receive()
        elif column:
            found[index] = column
        else:
            result.meanings[index] = messages.not_used()
            result.problems += _unknown(text, grid.at(header, index), bool(listed))
    if listed:
        translated = {n: grid.heading_map.translated(text, listed) for n, text in texts.items()}
        found = _with_one_name(found, translated, listed)
    exact = {
        column.key
        for column in found.values()
        if column.is_exact
        and column.key not in headings.ADDED_KEYS
        and column.section != "backdrop"
    }
    result.is_complete_by_exact_keys = "extends" in exact or (
        "frequency" in exact and bool(exact & _POWERS and exact & _SIZES)
    )
    keys = {column.key for column in found.values()}
    for index, column in sorted(found.items(), key=lambda item: _precedence(item[1])):
        if column.key == "any_power":  # the feed is the conservative choice, unless there is a loss
            amplifier = "amplifier_power" not in keys and keys & {
                "line_loss",
                "feed_power",
                "amplifiers",
            }
            column = replace(column, key="amplifier_power" if amplifier else "feed_power")
        conflict = (
            None
            if column.is_exact and column.key not in headings.ADDED_KEYS
            else _conflicting_key(column, result, exact)
        )
        if conflict:
            message = messages.duplicate_column(texts[index], conflict)
            result.problems.append(warning(message, at=grid.at(header, index)))
            result.meanings[index] = messages.not_used_duplicate(conflict)
        else:
            result.used[index] = column
            result.meanings[index] = described(column)
    result.problems += _advice(grid, header, texts, result)
    return result


def _precedence(column: Column) -> tuple[bool, bool]:
    """A heading that has been understood for longer keeps its meaning."""
    return column.is_recent, not column.is_exact or column.key in headings.ADDED_KEYS


def described(column: Column) -> Message:
    if column.key == "mode":
        return messages.read_as_mode()
    if column.key in ROOF_KEYS:
        return messages.read_as_roof()
    keys = _FILLED_KEYS.get(column.key, (column.key,))
    return messages.read_as(column.section, keys, column.unit if column.is_numeric else None)


def _conflicting_key(column: Column, so_far: Columns, exact: set[str]) -> str | None:
    """Return the key of another column that already gives this one's value, if there is one."""
    if column.section == "backdrop":
        return None
    taken = {other.key for other in so_far.used.values() if other.section == column.section}
    conflicts = {column.key} - _REPEATABLE
    if column.key in _MOUNTING_HEIGHTS:  # a bottom edge and a center go together
        conflicts |= _MOUNTING_HEIGHTS if column.key == "top_height" else {"top_height"}
    if so_far.is_complete_by_exact_keys:
        conflicts |= _SIZES if column.key in (*_SIZES, "minor_major") else set()
        conflicts |= _POWERS if column.key in _POWERS else set()
        if column.key in ("line_loss", "amplifiers") and "amplifier_power" not in exact:
            conflicts |= _POWERS
        if column.section == "site" and column.key in ("id", "name"):  # they group the rows
            conflicts |= {"id", "name"}
    return min(taken & conflicts, default=None)


def _receive_columns(grid: CellGrid, header: int) -> set[int]:
    """The columns that a word in the row above the headings marks as being for receiving."""
    above, columns, receiving = grid.rows.get(header - 1, {}), set(), False
    for index in range(1, max(grid.rows[header]) + 1):
        if index in above:
            receiving = (
                headings.is_receive(above[index].text) and len(above[index].text.split()) < 4
            )
        own = grid.rows[header].get(index)
        columns |= {index} if receiving and own and not headings.is_transmit(own.text) else set()
    return columns


def _with_one_name(
    found: dict[int, Column], texts: dict[int, str], section: Section
) -> dict[int, Column]:
    """If a table has both a Place and a Name column, Name identifies the site."""
    names = [index for index, column in found.items() if column.key == "name"]
    plain = [index for index in names if not headings.names_list(section, texts[index])]
    return found | dict.fromkeys(plain if len(names) > 1 else [], Column("site", "id", None))


def _unknown(heading: str, at: Position, is_list: bool) -> list[Problem]:
    if not is_list and (meaning := headings.likely_meaning(heading)):
        return [error(messages.misspelled_column(heading, meaning), at=at)]
    return [warning(messages.unknown_column(heading, meaning_of(heading)), at=at)]


def _advice(grid: CellGrid, header: int, texts: dict[int, str], columns: Columns) -> list[Problem]:
    found = []
    interpreted = [
        (text, columns.meanings[index])
        for index, text in texts.items()
        if columns.meanings[index].is_a(messages.not_used_receive)
        or (index in columns.used and not columns.used[index].is_exact)
    ]
    if interpreted:
        found.append(advice(messages.headings_interpreted(interpreted), at=grid.at(header)))
    for index, column in columns.used.items():
        filled = (index in cells for number, cells in grid.rows.items() if number > header)
        if column.key == "notes" and "exhibit" not in texts[index].lower() and any(filled):
            message = messages.notes_are_printed(texts[index])
            found.append(advice(message, at=grid.at(header, index)))
    return found
