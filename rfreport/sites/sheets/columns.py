"""Which key each column of one table fills, given all of its headings together."""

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
_MOUNTS = {"bottom_edge_height", "center_height", "top_height"}
_DIRECTED = {"frequency", "gain", "efficiency", "line_loss", "radome_loss", "wavelength"}
# A sheet may fill these from several columns.
_PAIRED = {"elevation_limit"}
# Form 312 columns that fill keys of another name.
_FILLED_KEYS = {"minor_major": ("minor_axis", "major_axis"), "elevation_limit": ("min_elevation",)}


@dataclass
class Columns:
    used: dict[int, Column] = field(default_factory=dict)
    meanings: dict[int, Message] = field(default_factory=dict)  # of every heading
    problems: list[Problem] = field(default_factory=list)
    # The keys themselves describe a whole antenna, so any other column is only an addition.
    is_whole_by_keys: bool = False


def columns_of(grid: CellGrid, header: int, listed: Section | None) -> Columns:
    texts = {index: cell.text for index, cell in grid.rows[header].items()}
    result = Columns()
    receiving = _under_receive(grid, header)
    found: dict[int, Column] = {}
    for index, heading in texts.items():
        text = grid.heading_map.translated(heading, listed)
        column = headings.listed_column(listed, text) if listed else headings.column(text)
        if text.startswith("_"):
            result.meanings[index] = messages.not_used()
        elif headings.is_receive(text) or (
            column and index in receiving and column.key in _DIRECTED
        ):
            result.meanings[index] = messages.not_used_receive()
        elif column:
            found[index] = column
        else:
            result.meanings[index] = messages.not_used()
            result.problems += _unknown(text, grid.at(header, index), bool(listed))
    if listed:
        meant = {n: grid.heading_map.translated(text, listed) for n, text in texts.items()}
        found = _with_one_name(found, meant, listed)
    exact = {
        column.key
        for column in found.values()
        if column.is_exact
        and column.key not in headings.ADDED_KEYS
        and column.section != "backdrop"
    }
    result.is_whole_by_keys = "extends" in exact or (
        "frequency" in exact and bool(exact & _POWERS and exact & _SIZES)
    )
    keys = {column.key for column in found.values()}
    for index, column in sorted(found.items(), key=lambda item: _precedence(item[1])):
        if column.key == "any_power":  # at the feed is the worse reading, unless a loss follows it
            amplifier = "amplifier_power" not in keys and keys & {
                "line_loss",
                "feed_power",
                "amplifiers",
            }
            column = replace(column, key="amplifier_power" if amplifier else "feed_power")
        rival = (
            None
            if column.is_exact and column.key not in headings.ADDED_KEYS
            else _rival(column, result, exact)
        )
        if rival:
            message = messages.duplicate_column(texts[index], rival)
            result.problems.append(warning(message, at=grid.at(header, index)))
            result.meanings[index] = messages.not_used_duplicate(rival)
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


def _rival(column: Column, so_far: Columns, exact: set[str]) -> str | None:
    """What another column already gives, where this one could only contradict it."""
    if column.section == "backdrop":
        return None
    taken = {other.key for other in so_far.used.values() if other.section == column.section}
    rivals = {column.key} - _PAIRED
    if column.key in _MOUNTS:  # a bottom edge and a center go together
        rivals |= _MOUNTS if column.key == "top_height" else {"top_height"}
    if so_far.is_whole_by_keys:
        rivals |= _SIZES if column.key in (*_SIZES, "minor_major") else set()
        rivals |= _POWERS if column.key in _POWERS else set()
        if column.key in ("line_loss", "amplifiers") and "amplifier_power" not in exact:
            rivals |= _POWERS
        if column.section == "site" and column.key in ("id", "name"):  # they group the rows
            rivals |= {"id", "name"}
    return min(taken & rivals, default=None)


def _under_receive(grid: CellGrid, header: int) -> set[int]:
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
    """Beside a column called Place, one called Name is the site's."""
    names = [index for index, column in found.items() if column.key == "name"]
    plain = [index for index in names if not headings.names_list(section, texts[index])]
    return found | dict.fromkeys(plain if len(names) > 1 else [], Column("site", "id", None))


def _unknown(heading: str, at: Position, is_list: bool) -> list[Problem]:
    if not is_list and (meaning := headings.likely_meaning(heading)):
        return [error(messages.misspelled_column(heading, meaning), at=at)]
    return [warning(messages.unknown_column(heading, meaning_of(heading)), at=at)]


def _advice(grid: CellGrid, header: int, texts: dict[int, str], columns: Columns) -> list[Problem]:
    found = []
    told = [
        (text, columns.meanings[index])
        for index, text in texts.items()
        if columns.meanings[index].is_a(messages.not_used_receive)
        or (index in columns.used and not columns.used[index].is_exact)
    ]
    if told:
        found.append(advice(messages.headings_interpreted(told), at=grid.at(header)))
    for index, column in columns.used.items():
        filled = (index in cells for number, cells in grid.rows.items() if number > header)
        if column.key == "notes" and "exhibit" not in texts[index].lower() and any(filled):
            message = messages.notes_are_printed(texts[index])
            found.append(advice(message, at=grid.at(header, index)))
    return found
