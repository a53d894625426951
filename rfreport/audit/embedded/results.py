"""Collect the results that an exhibit prints as each antenna's `filed` figures."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import product

from ...hazard import Levels
from ...hazard.antenna.levels import compute_levels
from ...messages import Message, importing, reading
from ...sites import Antenna, Filed
from ...sites.model import accepts, keys_of
from ...sites.values.units import tidy
from ..documents.lines import Line
from ..figures import acceptable_values, agrees, kind_of
from ..reading.extraction.candidates import Candidate
from ..reading.numbers import are_same, figure_of
from ..reading.selection.inputs import AntennaDraft
from ..reading.selection.options import Entry
from ..reading.verification.printed_findings import contradicted_finding
from ..reading.verification.second_rows import SECOND_ROW_SUFFIXES, check_second_row
from .locate import MarkedValue


def printed_results(
    antennas: Mapping[str, Antenna], marked_values: Sequence[MarkedValue]
) -> list[AntennaDraft]:
    """`antennas` has each entry, or each of its bands, by its path in the site file."""
    by_field = defaultdict(list)
    for each in marked_values:
        by_field[each.field].append(each)
    drafts = []
    for path, antenna in antennas.items():
        drafts.append(draft := AntennaDraft())
        found = {key: by_field[f"{path}.{key}"] for key in keys_of(Filed)}
        if not any(found.values()):
            continue  # identical antennas are printed once
        levels = compute_levels(antenna)
        acceptable = acceptable_values(antenna, levels)
        for key, printed in found.items():
            if printed or key in levels.regions:
                draft.notes += _add_filed(key, printed, acceptable.get(key, []), levels, draft)
        for key, ending in product(levels.regions, SECOND_ROW_SUFFIXES):
            for each in by_field[f"{path}.{key}{ending}"]:
                draft.notes += _second_row(key, ending, each, antenna)
    return drafts


def _second_row(key: str, ending: str, found: MarkedValue, antenna: Antenna) -> Iterator[Message]:
    if found.printed is None:
        yield importing.result_not_found(key)
    else:
        text, line = _as_filed(key, found.printed), Line("", found.where)
        row = Candidate((key + ending,), text, line, 0, printed_finding=found.rest_of_row)
        yield from check_second_row(row, antenna)


def _add_filed(
    key: str,
    found: list[MarkedValue],
    correct_values: list[float],
    levels: Levels,
    draft: AntennaDraft,
) -> Iterator[Message]:
    """Add a printed result to the draft. Of two values, the wrong one is kept for the audit."""
    if all(each.printed is None for each in found):
        yield importing.result_not_found(key)
    figures: list[tuple[bool, str, str]] = []
    for each in (each for each in found if each.printed is not None):
        text = _as_filed(key, each.printed or "")
        if not (accepts(Filed, key, text) and (figure := figure_of(key, text))):
            yield importing.result_not_usable(key, (each.printed or "", each.where))
            continue
        figures.append((any(agrees(figure, value) for value in correct_values), text, each.where))
        if kind_of(key) == "density":
            density = Candidate(
                (key,), text, Line("", each.where), 0, printed_finding=each.rest_of_row
            )
            yield from filter(None, [contradicted_finding(density, figure, levels.limits_mw_cm2)])
    if not figures:
        return
    is_correct, text, where = min(figures, key=lambda figure: figure[0])
    draft.filed[key] = Entry(text, where)
    if not is_correct:
        draft.wrong.append(key)
        if others := [figure[1:] for figure in figures if not are_same(key, text, figure[1])]:
            yield reading.result_given_twice(key, [(text, where), *others])


def _as_filed(key: str, printed: str) -> str:
    """A power density is printed without its unit, and a length with a conversion after it."""
    text = tidy(printed.partition("(")[0]).replace("²", "2")
    is_bare = kind_of(key) == "density" and re.fullmatch(r"[\d.,]+", text)
    return f"{text} mW/cm2" if is_bare else text
