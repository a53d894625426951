"""From an exhibit's candidates to a whole site: its antennas, and what was left unread."""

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
from .checking.filing import file_results
from .checking.results import Results
from .choosing.antennas import split
from .choosing.choice import antenna_of
from .choosing.inputs import MOUNTS, AntennaDraft, drafted_inputs, grouped_by_key
from .choosing.options import Entry, entry_of
from .finding.candidates import LEVELS, POWERS, Candidate, Findings, Unread
from .finding.quantities import KINDS
from .numbers import are_same, figure_of, value_of

Groups = list[list[Candidate]]  # by antenna
_COUNTS = {"amplifiers", "carriers"}
_TWINS = {"feed", "subreflector"}  # exhibits use either name for either part


@dataclass
class SiteDraft:
    site: dict[str, Entry] = field(default_factory=dict)
    suggestions: list[tuple[str, Candidate]] = field(default_factory=list)
    antennas: list[AntennaDraft] = field(default_factory=list)
    place: Entry | None = None  # the distance to the nearest public point
    notes: list[Message] = field(default_factory=list)

    @property
    def has_heights(self) -> bool:
        return all(each.inputs.keys() & set(MOUNTS) for each in self.antennas)


def make_draft(sections: Sequence[Findings]) -> SiteDraft:
    """A section is a whole exhibit, or a part that is known to be about one antenna."""
    draft = SiteDraft()
    for findings in sections:
        parts = split(findings.found)
        antennas = _drafted(parts.antennas, findings)
        draft.notes += map(_not_read, dict.fromkeys(_unread(findings, antennas)))
        draft.antennas += _one_band_edge(antennas) if parts.are_band_edges else antennas
    for antenna in draft.antennas:
        antenna.notes += _on_suggestions(antenna.suggestions)
    found = (each for findings in sections for each in findings.found if each.is_named)
    if places := [each for each in found if each.key == "place" and each.value]:
        draft.place = entry_of(min(places, key=lambda each: each.value))
        draft.notes += [] if draft.has_heights else [words.point_needs_height(draft.place.text)]
    return draft


def antenna_problems(antennas: Sequence[AntennaDraft], at: Position) -> Iterator[Problem]:
    """The notes on each antenna, and the figures that do not follow from its inputs."""
    for number, antenna in enumerate(antennas, 1):
        for note in dict.fromkeys(antenna.notes):
            content = words.for_antenna(number, note) if len(antennas) > 1 else note
            yield replace(warning(content, at=at), code=note.code)
    if wrong := sorted({key for antenna in antennas for key in antenna.wrong}):
        yield warning(words.figures_disagree(wrong), at=at)


def _drafted(groups: Groups, findings: Findings) -> list[AntennaDraft]:
    read = {each.key for each in findings.found if each.is_named}
    # The powers that a line could raise: one amplifier's, or any.
    in_doubt = {"amplifier_power", "power"} if findings.named.keys() & _COUNTS - read else set()
    in_doubt |= set(POWERS) if "power" in findings.named else set()
    drafts = [drafted_inputs(grouped_by_key(g), in_doubt, findings.is_on_roof) for g in groups]
    has_w_m2 = any(each.text.endswith("W/m2") for each in findings.found)
    for group, draft in zip(_with_strays_moved(groups, drafts), drafts, strict=True):
        file_results(group, draft, has_w_m2)
        draft.inputs = {key: draft.inputs[key] for key in keys_of(Antenna) if key in draft.inputs}
    return drafts


def _with_strays_moved(groups: Groups, drafts: list[AntennaDraft]) -> Groups:
    """A summary may list every antenna's results in one place. Each goes where it fits."""
    if len(groups) == 1:
        return groups
    checks = [Results(antenna_of(draft.texts), False) for draft in drafts]
    moved: Groups = [[] for _ in groups]
    for number, each in ((n, each) for n, group in enumerate(groups) for each in group):
        fitting = [n for n, check in enumerate(checks) if check.fits(each.key, each.text)]
        if number in fitting or not fitting:
            moved[number].append(each)
        elif sum(each in other for other in groups) == 1:
            moved[fitting[0]].append(each)
    return moved


def _unread(findings: Findings, antennas: list[AntennaDraft]) -> Iterator[Unread]:
    """Lines with a figure that was read nowhere, and lines that name what has no value."""
    entries = [entry for each in antennas for entry in (each.inputs | each.filed).values()]
    known = [text for e in entries for text in (e.text, *(other.text for other in e.others))]
    unread = [*findings.unread, *(line for each in antennas for line in each.unread)]
    unread = [each for each in unread if not any(_restates(each, text) for text in known)]
    if all(each.inputs.keys() & set(POWERS) for each in antennas):
        unread = [each for each in unread if each.reason != "spectral"]
    yield from unread
    filed = {key for each in antennas for key in each.filed}
    sizes = (each.texts.get(f"{part}_diameter", "") for each in antennas for part in _TWINS)
    filed |= _TWINS if filed & _TWINS or any(value_of("", size) == 0 for size in sizes) else set()
    found = {each.key for each in findings.found}
    told = {each.line.where: each.is_level for each in unread}
    for key, line in findings.named.items():
        if key in LEVELS and filed and key not in filed and not told.get(line.where):
            # Many exhibits say only that the transition region is no higher than the near field.
            is_implied = key == "transition" and "near_field" in filed
            has_figure = bool(re.search(r"\S \D*\d\.\d", line.text))
            yield Unread(line, "no_level", key, has_figure or not is_implied)
        elif key == "power":
            yield Unread(line, "more_power")
        elif key not in (*LEVELS, *found) and line.where not in told:
            yield Unread(line, "no_value", key)


def _restates(unread: Unread, known: str) -> bool:
    """Whether its figure is a known value again: as it is, in decibels, or garbled."""
    (number, _, unit), (own, _, own_unit) = unread.value.partition(" "), known.partition(" ")
    if unread.reason == "garbled":
        digits, own_digits = (re.sub(r"\D", "", each).strip("0") for each in (number, own))
        return bool(digits[2:]) and digits == own_digits
    figure, value = figure_of("", number), value_of("", known) or 0
    if figure and unit in ("", "dB", "dBW", "dBm"):
        decibels = 10 * math.log10(value) + 30 * (unit == "dBm") if value > 0 else math.nan
        return any(agrees(figure, each, 0) for each in (value_of("", own) or math.nan, decibels))
    return KINDS.get(unit, "") == KINDS.get(own_unit) and are_same("", unread.value, known)


def _not_read(unread: Unread) -> Message:
    wording = words.density_not_read if unread.is_level else words.line_not_read
    return wording(unread.line.where, unread.line.text, unread.reason, unread.value)


def _on_suggestions(suggestions: list[tuple[str, Candidate]]) -> Iterator[Message]:
    for key, group in groupby(suggestions, lambda pair: pair[0]):
        found = [candidate for _, candidate in group]
        if_named = "power" if key in POWERS else "other"
        why = "height" if key in MOUNTS else if_named if found[0].is_named else "hint"
        yield words.unconfirmed_value(key, [each.printed for each in found], why)


def _one_band_edge(antennas: list[AntennaDraft]) -> list[AntennaDraft]:
    """The top of the band has the highest gain and the longest near field."""
    edges = [(each.texts.get("frequency", "another frequency"), each) for each in antennas]
    *others, (top, kept) = sorted(edges, key=lambda edge: value_of("frequency", edge[0]) or 0)
    for at, other in others:
        kept.notes.append(words.other_band_edge(at, top))
        kept.notes += [n for n in other.notes if n.code in ("wrong-verdict", "lost-decimal-point")]
        kept.notes += [words.wrong_at_band_edge(at, k, other.filed[k].printed) for k in other.wrong]
    return [kept]
