"""Restored values as the text of a site file."""

from collections.abc import Iterator, Mapping
from typing import Any

from ...sites import Site
from ...sites.model import SECTIONS
from ..yaml_text import flow_text, scalar_text, with_comment


def value_lines(values: Mapping[str, Any], comments: Mapping[str, str]) -> list[str]:
    """`comments` are by field."""
    return list(_section(values, Site, "", comments))


def _entry(
    key: str, value: Any, section: Any, prefix: str, comments: Mapping[str, str]
) -> Iterator[str]:
    path, inner = prefix + key, SECTIONS.get(section, {}).get(key)
    comment = comments.get(path, "")
    if isinstance(value, str) or not value or (isinstance(value, dict) and not inner):
        text = scalar_text(value) if isinstance(value, str) else flow_text(value)
        yield with_comment(f"{key}: {text}", comment)
        return
    yield with_comment(f"{key}:", comment)
    if isinstance(value, dict):
        yield from (f"  {line}" for line in _section(value, inner, f"{path}.", comments))
        return
    for index, item in enumerate(value):
        if inner and item:
            first, *rest = _section(item, inner, f"{path}[{index}].", comments)
        else:
            text = scalar_text(item) if isinstance(item, str) else flow_text(item)
            first, rest = with_comment(text, comments.get(f"{path}[{index}]", "")), []
        yield f"  - {first}"
        yield from (f"    {line}" for line in rest)


def _section(
    values: Mapping[str, Any], section: Any, prefix: str, comments: Mapping[str, str]
) -> Iterator[str]:
    for key, value in values.items():
        yield from _entry(key, value, section, prefix, comments)
