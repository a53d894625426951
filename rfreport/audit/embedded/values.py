"""Validate or change a site's values, which are nested dictionaries and lists of text."""

import re
from copy import deepcopy
from typing import Any

from ...sites import LoadResult, Position, Problem
from ...sites.pictures import PATH_KEYS
from ...sites.tree import Document, Node
from ...sites.validate import validate
from .record import FIELD

Values = dict[str, Any]


def load_values(values: Values, at: Position, problems: list[Problem] | None = None) -> LoadResult:
    return validate(Document(_node(values, at), problems or []), None)


def _node(value: Any, at: Position) -> Node:
    if isinstance(value, dict):
        return Node({key: _node(each, at) for key, each in value.items()}, at)
    return Node([_node(each, at) for each in value] if isinstance(value, list) else value, at)


def with_value(values: Values, field: str, value: object) -> Values | None:
    """Return a copy with one field set, or None if the site has no such field."""
    if not FIELD.fullmatch(field) or field.rpartition(".")[2] in PATH_KEYS:
        return None
    *parents, last = (int(s) if s.isdigit() else s for s in re.findall(r"\w+", field))
    holder: Any = (changed := deepcopy(values))
    try:
        for step in parents:
            holder = holder[step]
        holder[last] = value
    except (LookupError, TypeError):
        return None
    return changed
