"""A fleet sheet to one tree a site: a row is an antenna, and rows with one id are one site."""

from pathlib import Path

from ..files import refusal
from ..problems import Position, Problem, error, warning
from ..tree import Document, Node
from ..values.kinds import same_answer
from ..yaml.extends import SharedFiles, overlay
from . import headings as columns
from .cells import Grid
from .table import Row, Sheet, header_row


def read_fleet(path: Path, grids: list[Grid], shared: SharedFiles) -> list[Document]:
    rows: list[Row] = []
    skipped = []
    for grid in grids:
        if (grid.sheet or "").startswith("_") or not any(grid.rows.values()):
            continue
        header = header_row(grid)
        if header is None or grid.hidden:
            reason = "is hidden" if header else "has no row of headings"
            message = f"This sheet {reason} and was not read. Start its name with _ to confirm."
            skipped.append(
                warning("sheet-skipped", message, at=Position(grid.source, None, grid.sheet))
            )
        else:
            rows += Sheet(grid, header).rows()
    if not rows:
        message = (
            "No stations were found. The sheet needs a row of headings such as "
            "name, diameter, frequency, gain and feed power, and a row for each antenna below it."
        )
        raise refusal(path, "no-sites", message)
    rows[0].problems += skipped
    sites: dict[object, list[Row]] = {}
    for row in rows:
        site = row.node("site", "mitigation")
        key = ("id", site.text_at("id")) if site.text_at("id") else site.text_at("name")
        sites.setdefault(key or row.position, []).append(row)
    return [_document(group, shared) for group in sites.values()]


def _document(rows: list[Row], shared: SharedFiles) -> Document:
    problems = list(dict.fromkeys(problem for row in rows for problem in row.problems))
    inherited = stated = Node({}, rows[0].position)
    antennas = []
    for row in rows:
        site = row.node("site", "mitigation")
        site_base = antenna_base = Node({}, row.position)
        for name in site.mapping.pop("extends", Node(None, row.position)).items:
            for_site, for_antenna = _by_level(shared.load(name, problems), name, problems)
            site_base, antenna_base = (
                overlay(site_base, for_site),
                overlay(antenna_base, for_antenna),
            )
        stated = _agreed(stated, site, Node({}, row.position), problems)
        inherited = _agreed(inherited, site_base, site, problems)
        antennas.append(
            overlay(antenna_base, shared.resolve(row.node("antenna", "filed"), problems))
        )
    values = overlay(inherited, stated).mapping | {"antennas": Node(antennas, rows[0].position)}
    if "name" not in values and "id" in values:
        values["name"] = values["id"]
    return Document(Node(values, rows[0].position), problems)


def _by_level(base: Node, name: Node, problems: list[Problem]) -> tuple[Node, Node]:
    """A file in the `extends` column may describe the site, the antenna, or both."""
    site = dict(base.mapping)
    listed = site.pop("antennas", Node(None, base.position)).items
    if len(listed) > 1:
        message = f"{name.value} lists several antennas, but a row is one. Give each its own row."
        problems.append(error("bad-extends", message, "extends", name.position))
    keys = [key for key in site if key in (*columns.ANTENNA_KEYS, "filed") and key != "name"]
    if keys and not any(key in site for key in columns.SITE_KEYS if key != "name"):
        keys += ["name"] if "name" in site else []
    antenna = Node({key: site.pop(key) for key in keys}, base.position)
    return Node(site, base.position), overlay(listed[0], antenna) if listed else antenna


def _agreed(first: Node, second: Node, overrides: Node, problems: list[Problem]) -> Node:
    """Merge what two rows say of their one site. They must not contradict each other."""
    merged = dict(first.mapping)
    for key, node in second.mapping.items():
        earlier = merged.setdefault(key, node)
        override = overrides.mapping.get(key)
        if isinstance(earlier.value, dict):
            merged[key] = _agreed(earlier, node, override or Node({}, node.position), problems)
        elif override is None and not _same(earlier, node):
            message = (
                f"The rows of one site disagree: {key} has another value at {earlier.position}. "
                "Make them the same, or give the rows different ids."
            )
            if key == "name":
                message += ' An antenna\'s own name goes in a column "antenna name".'
            problems.append(error("conflicting-rows", message, key, node.position))
    return Node(merged, first.position)


def _same(first: Node, second: Node) -> bool:
    if isinstance(first.value, str) and isinstance(second.value, str):
        return same_answer(first.value, second.value)
    return _contents(first) == _contents(second)


def _contents(node: Node) -> object:
    if isinstance(node.value, dict):
        return {key: _contents(child) for key, child in node.value.items()}
    return [_contents(item) for item in node.value] if isinstance(node.value, list) else node.value
