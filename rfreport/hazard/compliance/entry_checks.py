"""Review items about how a value was entered, which need no calculation."""

import re
from collections.abc import Iterator
from dataclasses import replace

from pydantic import BaseModel

from ...messages import review_items as say
from ...sites import Site
from ...sites.model import keys_of
from ...sites.problems import IGNORED_COLUMN
from ...sites.values.remarks import names_other_quantity
from ...sites.values.units import Typed
from .reasons import Reason

_DISTANCES = ("barrier", "distance", "radius", "east", "north", "outline", "positions")
LONGEST_BARRIER_M, LONGEST_DISTANCE_M = 1_000, 10_000
# "4,500 m" may have a decimal comma. Below this distance the decimal reading would be too close to
# the antenna to be likely. Feet are not written with decimal commas.
SHORTEST_AMBIGUOUS_M = 2_000
_AMBIGUOUS = re.compile(r"(?<![\d.,])\d{1,3},\d{3}[ -]?m(?!m)", re.I)


def entry_items(site: Site) -> Iterator[Reason]:
    yield from _ignored_cells(site)
    for field, key, value in _values(site, ""):
        lengths = _lengths(value) if key in _DISTANCES else ()
        if far := [abs(each) for each in lengths if _is_implausible(key, each)]:
            message = say.implausible_distance(max(far))
            yield Reason.of(message, field, value=f"{max(far):.10g} m")
        if isinstance(value, Typed) and names_other_quantity(key, value):
            yield Reason.of(say.conflicting_remark(key, value.entered), field, value=value.entered)


def _ignored_cells(site: Site) -> Iterator[Reason]:
    for problem in site.origin.warnings:
        if problem.code == IGNORED_COLUMN and (content := problem.content):
            heading, text = (content.parameters[name] for name in ("heading", "text"))
            value = f"{heading}: {text}" if heading else text
            item = Reason.of(
                content, problem.field or "", value=value, confirmation_text=f"{heading} {text}"
            )
            yield replace(item, position=problem.position)


def _values(section: BaseModel, prefix: str) -> Iterator[tuple[str, str, object]]:
    for key, attribute in keys_of(type(section)).items():
        value = getattr(section, attribute)
        if isinstance(value, tuple) and value and isinstance(value[0], BaseModel):
            for index, entry in enumerate(value):
                yield from _values(entry, f"{prefix}{key}[{index}].")
        elif value is not None:
            yield prefix + key, key, value


def _lengths(value: object) -> Iterator[float]:
    if isinstance(value, tuple):
        for each in value:
            yield from _lengths(each)
    elif isinstance(value, float):
        yield value


def _is_implausible(key: str, meters: float) -> bool:
    if abs(meters) > (LONGEST_BARRIER_M if key == "barrier" else LONGEST_DISTANCE_M):
        return True
    is_ambiguous = isinstance(meters, Typed) and bool(_AMBIGUOUS.search(meters.entered))
    return is_ambiguous and abs(meters) >= SHORTEST_AMBIGUOUS_M
