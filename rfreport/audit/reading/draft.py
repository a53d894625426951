"""From an exhibit's candidates to a whole site: its antennas, and what was left unread."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from ...sites import Antenna
from ...sites.model import keys_of
from ...sites.problems import quoted
from ..figures import agrees
from .checking.filing import file_results
from .checking.results import FILED_KEYS, Results
from .choosing.antennas import split
from .choosing.choice import antenna_of
from .choosing.inputs import MOUNTS, AntennaDraft, drafted_inputs, grouped_by_key
from .choosing.options import Entry, Note, entry_of
from .finding.candidates import GARBLED, LEVELS, POWERS, Candidate, Findings, Unread
from .numbers import are_same, figure_of, value_of

LEVEL_NOT_READ = "Level not read"
_TWINS = {"feed", "subreflector"}  # exhibits use either name for either part


@dataclass
class Draft:
    site: dict[str, Entry] = field(default_factory=dict)
    suggestions: list[tuple[str, Candidate]] = field(default_factory=list)
    antennas: list[AntennaDraft] = field(default_factory=list)
    place: Entry | None = None  # the distance to the nearest public point
    notes: list[Note] = field(default_factory=list)

    @property
    def has_heights(self) -> bool:
        return all(each.inputs.keys() & set(MOUNTS) for each in self.antennas)


def make_draft(sections: Sequence[Findings]) -> Draft:
    """A section is a whole exhibit, or a part that is known to be about one antenna."""
    draft = Draft()
    for findings in sections:
        parts = split(findings.found)
        antennas = _drafted(parts.antennas, findings)
        draft.notes += map(_not_read, dict.fromkeys(_unread(findings, antennas)))
        draft.antennas += _one_band_edge(antennas) if parts.are_band_edges else antennas
    for number, antenna in enumerate(draft.antennas, 1):
        prefix = f"Antenna {number}: " * (len(draft.antennas) > 1)
        notes = [*dict.fromkeys(antenna.notes), *_on_suggestions(antenna.suggestions)]
        draft.notes += [(code, prefix + message) for code, message in notes]
    found = (each for findings in sections for each in findings.found)
    places = [
        each for each in found if each.key == "place" and each.is_named and value_of("", each.text)
    ]
    draft.place = (
        entry_of(min(places, key=lambda each: value_of("", each.text) or 0)) if places else None
    )
    if draft.place and not draft.has_heights:
        message = f"The nearest public point, at {draft.place.text}, needs the antenna's height. Add that, and then remove the # from places."
        draft.notes.append(("not-used", message))
    return draft


def _drafted(groups: list[list[Candidate]], findings: Findings) -> list[AntennaDraft]:
    read = {each.key for each in findings.found if each.is_named}
    is_in_doubt = bool(findings.named.keys() & {"amplifiers", "carriers"} - read)
    drafts = [drafted_inputs(grouped_by_key(g), is_in_doubt, findings.is_on_roof) for g in groups]
    has_w_m2 = any(each.text.endswith("W/m2") for each in findings.found)
    for group, draft in zip(_with_strays_moved(groups, drafts), drafts, strict=True):
        file_results(group, draft, has_w_m2)
        draft.inputs = {key: draft.inputs[key] for key in keys_of(Antenna) if key in draft.inputs}
    return drafts


def _with_strays_moved(
    groups: list[list[Candidate]], drafts: list[AntennaDraft]
) -> list[list[Candidate]]:
    """A summary may list every antenna's results in one place. Each goes where it fits."""
    checks = [Results(antenna_of(draft.texts), False) for draft in drafts]
    moved: list[list[Candidate]] = [[] for _ in groups]
    for number, group in enumerate(groups):
        for each in group:
            fitting = [
                n
                for n, check in enumerate(checks)
                if each.key in FILED_KEYS and check.fits(each.key, each.text)
            ]
            if number in fitting or not fitting:
                moved[number].append(each)
            elif sum(each in other for other in groups) == 1:
                moved[fitting[0]].append(each)
    return moved


def _unread(findings: Findings, antennas: list[AntennaDraft]) -> Iterator[Unread]:
    """Lines with a figure that was read nowhere, and lines that name what has no value."""
    entries = [
        entry for each in antennas for entry in (*each.inputs.values(), *each.filed.values())
    ]
    known = [text for e in entries for text in (e.text, *(other.text for other in e.others))]
    unread = [*findings.unread, *(line for each in antennas for line in each.unread)]
    unread = [each for each in unread if not any(_restates(each, text) for text in known)]
    yield from unread
    filed = {key for each in antennas for key in each.filed}
    has_no_part = any(
        value_of("", each.texts.get(f"{part}_diameter", "")) == 0
        for each in antennas
        for part in _TWINS
    )
    filed |= _TWINS if filed & _TWINS or has_no_part else set()
    found, told = (
        {each.key for each in findings.found},
        {each.line.where: each.is_level for each in unread},
    )
    for key, line in findings.named.items():
        if key in LEVELS and filed and key not in filed and not told.get(line.where):
            # Many exhibits say only that the transition region is no higher than the near field.
            is_level = (
                key != "transition"
                or "near_field" not in filed
                or re.search(r"\S \D*\d\.\d", line.text)
            )
            yield Unread(
                line, f"names the region {key}, and no level was found for it", bool(is_level)
            )
        elif key not in (*LEVELS, *found) and line.where not in told:
            yield Unread(line, f"names {key}, and no value was found for it")


def _restates(unread: Unread, known: str) -> bool:
    """Whether its figure is a known value again: as it is, in decibels, or garbled."""
    number, _, unit = unread.value.partition(" ")
    if unread.reason == GARBLED:
        digits = re.sub(r"\D", "", number).strip("0")
        return bool(digits[2:]) and digits == re.sub(r"\D", "", known.partition(" ")[0]).strip("0")
    figure, value = figure_of("", number), value_of("gain" if known.endswith("dBi") else "", known)
    if not figure or not value or value < 0:
        return False
    if unit.startswith("dB") or not unit:
        own = value_of("", known.partition(" ")[0]) or 0
        return any(
            agrees(figure, each, 0)
            for each in (own, 10 * math.log10(value), 10 * math.log10(value) + 30)
        )
    is_alike = ("/" in unit, unit.endswith("2"), "W" in unit) == (
        "/" in known,
        known.endswith("2"),
        "W" in known,
    )
    return is_alike and are_same("", unread.value, known)


def _not_read(unread: Unread) -> Note:
    text = quoted(" ".join(unread.line.text.split()), 120)
    opening = LEVEL_NOT_READ if unread.is_level else "Not read"
    return "not-read", f"{opening}, {unread.line.where}: {text} {unread.reason}."


def _on_suggestions(suggestions: list[tuple[str, Candidate]]) -> Iterator[Note]:
    for key, group in groupby(suggestions, lambda pair: pair[0]):
        found = [candidate for _, candidate in group]
        values = " or ".join(f"{each.text} ({each.line.where})" for each in found)
        why = "the exhibit does not say so plainly, and no other figure bears it out"
        if key in MOUNTS:
            why = "a height must be of a named point, above the roof or ground that people stand on"
        elif key in POWERS and found[0].is_named:
            why = "the exhibit leaves open how many carriers or amplifiers it is for"
        elif found[0].is_named:
            why = "it does not go with the other inputs"
        yield "not-used", f"{key} may be {values}, but {why}. It stands as a comment."


def _one_band_edge(antennas: list[AntennaDraft]) -> list[AntennaDraft]:
    """The top of the band has the highest gain and the longest near field."""
    *others, kept = sorted(
        antennas, key=lambda each: value_of("frequency", each.texts.get("frequency", "")) or 0
    )
    for other in others:
        at, used = (each.texts.get("frequency", "another frequency") for each in (other, kept))
        kept.notes.append(
            (
                "not-used",
                f"The exhibit also works this antenna at {at}. The column for {used} is used.",
            )
        )
        kept.notes += [
            note for note in other.notes if note[0] in ("wrong-verdict", "lost-decimal-point")
        ]
        for key in other.wrong:
            message = f"At {at}, {key} is {other.filed[key].text} ({other.filed[key].comment}), which does not follow from the inputs."
            kept.notes.append(("conflicting-values", message))
    return [kept]
