"""Group the rows of a fleet sheet into sites. A row is an antenna, and its ID names its site."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from ...messages import Message
from ...messages import input_sheets as messages
from ..files import refusal
from ..problems import Position, Problem, advice, error, warning
from ..tree import Document, Node
from ..values.text import is_absent, normalized, same_answer
from ..yaml.extends import SharedFiles, overlay
from . import headings as columns
from .cells import CellGrid
from .layout import tables_of
from .schedule_b import with_rooftop_height, with_shared_bands
from .table import Row, Table

RowAt = tuple[Table, int]  # a row that has not been read yet


@dataclass
class _RowsOfSite:
    antennas: list[RowAt] = field(default_factory=list)
    listed: list[RowAt] = field(default_factory=list)  # its evaluation points and areas


def read_fleet(path: Path, grids: list[CellGrid], shared: SharedFiles) -> Iterator[Document]:
    """Yield one site at a time, so that a large sheet never has all of its trees in memory."""
    tables, skipped = _tables(grids)
    sites: dict[object, _RowsOfSite] = {}
    by_label: dict[str, list[_RowsOfSite]] = {}
    for table in (table for table in tables if not table.listed):
        for number in table.numbers:
            site_id, name = (_label(table, number, key) for key in ("id", "name"))
            name = name or (None if site_id else _label(table, number, "call_sign"))
            site_rows = sites.setdefault(
                ("id", site_id) if site_id else name or (table, number), _RowsOfSite()
            )
            site_rows.antennas.append((table, number))
            for label in {text.casefold() for text in (site_id, name) if text}:
                by_label.setdefault(label, [])
                by_label[label] += (
                    [] if any(each is site_rows for each in by_label[label]) else [site_rows]
                )
    if not sites:
        raise refusal(path, messages.no_stations())
    unmatched = []
    for table in (table for table in tables if table.listed):
        for number in table.numbers:
            owner = _label(table, number, "id")
            owners = by_label.get(owner.casefold(), []) if owner else list(sites.values())
            if len(owners) == 1:
                owners[0].listed.append((table, number))
            else:
                message = messages.unknown_site(owner, str(table.listed))
                unmatched.append(error(message, at=table.grid.at(number)))
    skipped += [problem for table in tables if not table.numbers for problem in table.problems]
    for site_rows in sites.values():
        document = _site(site_rows, shared)
        # A row that matches no site could have been meant for any, so every site fails.
        document.problems += skipped + unmatched
        skipped = []
        yield document


def _label(table: Table, number: int, key: str) -> str | None:
    """A no-break space must not split one site into two, whose antennas would not be summed."""
    text = table.text(number, "site", key)
    return text and normalized(text)


def _tables(grids: list[CellGrid]) -> tuple[list[Table], list[Problem]]:
    tables, skipped = [], []
    for grid in grids:
        if (grid.sheet or "").startswith("_") or not any(grid.rows.values()):
            continue
        layouts = tables_of(grid)
        if not layouts or grid.hidden:
            message = messages.hidden_sheet() if layouts else messages.sheet_without_headings()
            skipped.append(warning(message, at=Position(grid.source, None, grid.sheet)))
        else:
            tables += [Table(grid, layout) for layout in layouts]
    return tables, skipped


def _site(site_rows: _RowsOfSite, shared: SharedFiles) -> Document:
    document = _document([table.row(number) for table, number in site_rows.antennas], shared)
    values = document.root.mapping
    for table, number in site_rows.listed:
        assert table.listed
        row, key = table.row(number), f"{table.listed}s"
        earlier = values.get(key, Node(None, row.position))
        values[key] = Node([*earlier.items, row.node(table.listed)], earlier.position)
        document.problems += row.problems
    antennas = [
        with_rooftop_height(each, document.root, document.problems)
        for each in values["antennas"].items
    ]
    values["antennas"] = Node(antennas, values["antennas"].position)
    document.problems += _unexpected_rows(site_rows, {each.position for each in antennas})
    tables = dict.fromkeys(table for table, _ in site_rows.antennas + site_rows.listed)
    document.headings = tuple(table.headings for table in tables)
    return document


def _unexpected_rows(site_rows: _RowsOfSite, antennas: set[Position]) -> Iterator[Problem]:
    """Warn of a row that is hidden or in another table, since it may be out of date.

    `antennas` has the rows that began an antenna, and not those that only added a band.
    """
    first_table, first = site_rows.antennas[0]
    for table, number in site_rows.antennas + site_rows.listed:
        at = table.grid.at(number)
        if number in table.grid.hidden_rows:
            others = [_row_name(t, n) for t, n in site_rows.antennas if (t, n) != (table, number)]
            yield warning(messages.hidden_row(number, others[:3]), at=at)
        elif at in antennas and (table, number) != (first_table, first):
            name, first_name = (
                t.text(n, "antenna", "name") for t, n in ((table, number), (first_table, first))
            )
            if (not name or name == first_name) and first not in first_table.grid.hidden_rows:
                message = messages.repeated_site(
                    _row_name(first_table, first), _row_name(table, number)
                )
                yield (advice if table is first_table else warning)(message, at=at)


def _row_name(table: Table, number: int) -> Message:
    return messages.row(number, table.grid.sheet)


def _document(rows: list[Row], shared: SharedFiles) -> Document:
    problems = list(dict.fromkeys(problem for row in rows for problem in row.problems))
    inherited = stated = Node({}, rows[0].position)
    antennas = []
    for row in rows:
        site = row.node("site", "mitigation", "backdrop")
        site_base = antenna_base = Node({}, row.position)
        for name in site.mapping.pop("extends", Node(None, row.position)).items:
            for_site, for_antenna = _split_site_and_antenna(
                shared.load(name, problems), name, problems
            )
            site_base, antenna_base = (
                overlay(site_base, for_site),
                overlay(antenna_base, for_antenna),
            )
        problems += _without_partial_backdrop(site, site_base)
        stated = _merged(stated, site, Node({}, row.position), problems)
        inherited = _merged(inherited, site_base, site, problems)
        antennas.append(
            overlay(antenna_base, shared.resolve(row.node("antenna", "filed"), problems))
        )
    antennas = with_shared_bands(antennas, [row.has_total_power for row in rows], problems)
    values = overlay(inherited, stated).mapping | {"antennas": Node(antennas, rows[0].position)}
    for stand_in in ("id", "call_sign"):
        if stand_in in values:
            values.setdefault("name", values[stand_in])
    return Document(Node(values, rows[0].position), problems)


def _without_partial_backdrop(site: Node, base: Node) -> list[Problem]:
    """An older sheet may have a column such as "Backdrop File" for another purpose."""
    own = site.mapping.get("backdrop")
    if own is None:
        return []
    shared = base.mapping.get("backdrop", Node({}, own.position))
    absent = {key for key, node in own.mapping.items() if is_absent(str(node.value))}
    if {"file", "width"} <= {*shared.mapping, *own.mapping} - absent:
        return []
    del site.mapping["backdrop"]
    if absent & {"file", "width"} and shared.mapping:  # N/A removes a shared value
        site.mapping["backdrop"] = Node(None, own.position)
    if own.mapping.keys() == absent:  # any other cell could not be read, and has its warning
        return []
    return [warning(messages.incomplete_backdrop(), at=own.position)]


def _split_site_and_antenna(base: Node, name: Node, problems: list[Problem]) -> tuple[Node, Node]:
    """A file in the `extends` column may describe the site, the antenna, or both."""
    site = dict(base.mapping)
    listed = site.pop("antennas", Node(None, base.position)).items
    if len(listed) > 1:
        message = messages.shared_file_with_several_antennas(str(name.value))
        problems.append(error(message, "extends", name.position))
    keys = [key for key in site if key in (*columns.ANTENNA_KEYS, "filed") and key != "name"]
    if keys and not any(key in site for key in columns.SITE_KEYS if key != "name"):
        keys += ["name"] if "name" in site else []
    antenna = Node({key: site.pop(key) for key in keys}, base.position)
    return Node(site, base.position), overlay(listed[0], antenna) if listed else antenna


def _merged(first: Node, second: Node, overrides: Node, problems: list[Problem]) -> Node:
    """Merge the site values of two rows, and report any that contradict each other."""
    merged = dict(first.mapping)
    for key, node in second.mapping.items():
        earlier = merged.setdefault(key, node)
        override = overrides.mapping.get(key)
        if isinstance(earlier.value, dict):
            merged[key] = _merged(earlier, node, override or Node({}, node.position), problems)
        elif key == "confirmed" and not _same(earlier, node):  # each row may confirm its antenna
            merged[key] = Node([*earlier.items, *node.items], earlier.position)
        elif override is None and not _same(earlier, node):
            message = messages.conflicting_rows(key, str(earlier.position))
            problems.append(error(message, key, node.position))
    return Node(merged, first.position)


def _same(first: Node, second: Node) -> bool:
    if isinstance(first.value, str) and isinstance(second.value, str):
        return same_answer(first.value, second.value)
    return _contents(first) == _contents(second)


def _contents(node: Node) -> object:
    if isinstance(node.value, dict):
        return {key: _contents(child) for key, child in node.value.items()}
    return [_contents(item) for item in node.value] if isinstance(node.value, list) else node.value
