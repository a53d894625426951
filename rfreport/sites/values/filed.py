"""The figures that an earlier exhibit printed, with the precision at which it printed them."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from . import remarks, units
from .remarks import annotated


@dataclass(frozen=True, slots=True)
class FiledFigure:
    """A figure from an old exhibit. Any value from `low` to `high` rounds to what it printed."""

    value: float
    low: float
    high: float
    text: str


def filed_figure(parse: Callable[[str], float], text: str) -> FiledFigure:
    return FiledFigure(parse(text), *remarks.printed_range(parse, text), text)


def first_figure(parse: Callable[[str], float], text: str) -> FiledFigure:
    """Where a distance is given in meters and again in feet, keep the figure in meters."""
    if parse is units.length_m:
        text = (
            re.sub(r"(?i)(?<=\d) ?(meters?|m)\b\s*[/(,].*", " m", text)
            if annotated(remarks.LENGTH)(text)
            else text
        )
    return filed_figure(parse, text)
