"""Assemble a draft of the whole site from the candidates, and report what was not read."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby

from ...messages import Message
from ...messages import reading as words
from ...sites import Antenna, Position, Problem
from ...sites.model import keys_of
from ...sites.problems import warning
from ..figures import agrees
from .extraction.candidates import DENSITY_KEYS, POWER_KEYS, Candidate, Extraction, UnreadLine
from .extraction.quantities import KINDS
from .numbers import are_same, figure_of, value_of
from .selection.antennas import group_by_antenna
from .selection.inputs import HEIGHT_KEYS, AntennaDraft, drafted_inputs, grouped_by_key
from .selection.options import Entry, entry_of
from .selection.scoring import antenna_of
from .verification.filed_figures import add_filed_figures
from .verification.results import ResultMatcher

Groups = list[list[Candidate]]  # by antenna
_COUNTS = {"amplifiers", "carriers"}
_FEED_PARTS = {"feed", "subreflector"}  # exhibits use either name for either part


@dataclass
class SiteDraft:
    """Everything that was read from an exhibit's text, before it is written as a site file."""

    site: dict[str, Entry] = field(default_factory=dict)
    suggestions: list[tuple[str, Candidate]] = field(default_factory=list)
    antennas: list[AntennaDraft] = field(default_factory=list)
    place: Entry | None = None  # the distance to the nearest public point
    notes: list[Message] = field(default_factory=list)

    @property
    def has_heights(self) -> bool:
        return all(each.inputs.keys() & set(HEIGHT_KEYS) for each in self.antennas)


def make_draft(sections: Sequence[Extraction]) -> SiteDraft:
    """Each section is a whole exhibit, or a part that is known to describe one antenna."""
    draft = SiteDraft()
    for extraction in sections:
        parts = group_by_antenna(extraction.candidates)
        antennas = _drafted(parts.antennas, extraction)
        draft.notes += map(_not_read, dict.fromkeys(_unread(extraction, antennas)))
        draft.antennas += _one_band_edge(antennas) if parts.are_band_edges else antennas
    for antenna in draft.antennas:
        antenna.notes += _on_suggestions(antenna.suggestions)
    found = (each for extraction in sections for each in extraction.candidates if each.is_named)
    if places := [each for each in found if each.key == "place" and each.value]:
        draft.place = entry_of(min(places, key=lambda each: each.value))
        draft.notes += [] if draft.has_heights else [words.point_needs_height(draft.place.text)]
    return draft


def antenna_problems(antennas: Sequence[AntennaDraft], at: Position) -> Iterator[Problem]:
    """Yield the notes on each antenna, and a warning if any figure disagrees with its inputs."""
    for number, antenna in enumerate(antennas, 1):
        for note in dict.fromkeys(antenna.notes):
            content = words.for_antenna(number, note) if len(antennas) > 1 else note
            yield replace(warning(content, at=at), code=note.code)
    if wrong := sorted({key for antenna in antennas for key in antenna.wrong}):
        yield warning(words.figures_disagree(wrong), at=at)


def _drafted(groups: Groups, extraction: Extraction) -> list[AntennaDraft]:
    read = {each.key for each in extraction.candidates if each.is_named}
    # A power is uncertain if a line mentions carriers, amplifiers or an increase that was not read.
    uncertain_powers = (
        {"amplifier_power", "power"} if extraction.mentioned.keys() & _COUNTS - read else set()
    )
    uncertain_powers |= set(POWER_KEYS) if "power" in extraction.mentioned else set()
    drafts = [
        drafted_inputs(grouped_by_key(g), uncertain_powers, extraction.is_on_roof) for g in groups
    ]
    has_w_m2 = any(each.text.endswith("W/m2") for each in extraction.candidates)
    for group, draft in zip(_with_results_reassigned(groups, drafts), drafts, strict=True):
        add_filed_figures(group, draft, has_w_m2)
        draft.inputs = {key: draft.inputs[key] for key in keys_of(Antenna) if key in draft.inputs}
    return drafts


def _with_results_reassigned(groups: Groups, drafts: list[AntennaDraft]) -> Groups:
    """Move each result to the antenna that it fits, since a summary may list them all together."""
    if len(groups) == 1:
        return groups
    checks = [ResultMatcher(antenna_of(draft.texts), False) for draft in drafts]
    moved: Groups = [[] for _ in groups]
    for number, each in ((n, each) for n, group in enumerate(groups) for each in group):
        fitting = [n for n, check in enumerate(checks) if check.fits(each.key, each.text)]
        if number in fitting or not fitting:
            moved[number].append(each)
        elif sum(each in other for other in groups) == 1:
            moved[fitting[0]].append(each)
    return moved


def _unread(extraction: Extraction, antennas: list[AntennaDraft]) -> Iterator[UnreadLine]:
    """Yield lines with a figure that was not used, and lines that name a quantity with no value."""
    entries = [entry for each in antennas for entry in (each.inputs | each.filed).values()]
    known = [text for e in entries for text in (e.text, *(other.text for other in e.others))]
    unread = [*extraction.unread, *(line for each in antennas for line in each.unread)]
    unread = [each for each in unread if not any(_restates(each, text) for text in known)]
    if all(each.inputs.keys() & set(POWER_KEYS) for each in antennas):
        unread = [each for each in unread if each.reason != "spectral"]
    yield from unread
    filed = {key for each in antennas for key in each.filed}
    sizes = (each.texts.get(f"{part}_diameter", "") for each in antennas for part in _FEED_PARTS)
    filed |= (
        _FEED_PARTS
        if filed & _FEED_PARTS or any(value_of("", size) == 0 for size in sizes)
        else set()
    )
    found = {each.key for each in extraction.candidates}
    reported = {each.line.where: each.is_density for each in unread}
    for key, line in extraction.mentioned.items():
        if key in DENSITY_KEYS and filed and key not in filed and not reported.get(line.where):
            # Many exhibits say only that the transition region is no higher than the near field.
            is_implied = key == "transition" and "near_field" in filed
            has_figure = bool(re.search(r"\S \D*\d\.\d", line.text))
            yield UnreadLine(line, "no_value", key, has_figure or not is_implied)
        elif key == "power":
            yield UnreadLine(line, "more_power")
        elif key not in (*DENSITY_KEYS, *found) and line.where not in reported:
            yield UnreadLine(line, "no_value", key)


def _restates(unread: UnreadLine, known: str) -> bool:
    """Whether an unread figure only repeats a known value, perhaps in decibels or garbled."""
    (number, _, unit), (own, _, own_unit) = unread.value.partition(" "), known.partition(" ")
    if unread.reason == "garbled":
        digits, own_digits = (re.sub(r"\D", "", each).strip("0") for each in (number, own))
        return bool(digits[2:]) and digits == own_digits
    figure, value = figure_of("", number), value_of("", known) or 0
    if figure and unit in ("", "dB", "dBW", "dBm"):
        decibels = 10 * math.log10(value) + 30 * (unit == "dBm") if value > 0 else math.nan
        return any(agrees(figure, each, 0) for each in (value_of("", own) or math.nan, decibels))
    return KINDS.get(unit, "") == KINDS.get(own_unit) and are_same("", unread.value, known)


def _not_read(unread: UnreadLine) -> Message:
    wording = words.density_not_read if unread.is_density else words.line_not_read
    return wording(unread.line.where, unread.line.text, unread.reason, unread.value)


def _on_suggestions(suggestions: list[tuple[str, Candidate]]) -> Iterator[Message]:
    for key, group in groupby(suggestions, lambda pair: pair[0]):
        found = [candidate for _, candidate in group]
        if_named = "power" if key in POWER_KEYS else "other"
        why = "height" if key in HEIGHT_KEYS else if_named if found[0].is_named else "hint"
        yield words.unconfirmed_value(key, [each.printed for each in found], why)


def _one_band_edge(antennas: list[AntennaDraft]) -> list[AntennaDraft]:
    """Keep the top edge of the band, which has the highest gain and the longest near field."""
    edges = [(each.texts.get("frequency", "another frequency"), each) for each in antennas]
    *others, (top, kept) = sorted(edges, key=lambda edge: value_of("frequency", edge[0]) or 0)
    for at, other in others:
        kept.notes.append(words.other_band_edge(at, top))
        kept.notes += [n for n in other.notes if n.code in ("wrong-verdict", "lost-decimal-point")]
        kept.notes += [words.wrong_at_band_edge(at, k, other.filed[k].printed) for k in other.wrong]
    return [kept]
