"""Draft one antenna's inputs from its candidates, with suggestions for those left blank."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import product

from ....messages import Message
from ....messages import reading as words
from ....sites import Antenna
from ....sites.model import accepts, keys_of
from ..extraction.candidates import LARGE_POWER, POWER_KEYS, Candidate, UnreadLine
from ..extraction.quantities import normalized, quantities_in
from ..numbers import are_same, decimal_point_repairs
from .options import ByKey, Entry, entry_of, ranked
from .power_ambiguities import notes_on_power, parts_of_power, with_drive_as_hint
from .scoring import choose_inputs

HEIGHT_KEYS = ("center_height", "bottom_edge_height", "top_height")
# No printed figure can confirm these. Of two named values, the more conservative one is used.
_LOWER_IS_CONSERVATIVE = (*HEIGHT_KEYS, "min_elevation", "radome_loss", "radome_diameter")
_UNCHECKABLE = (
    *_LOWER_IS_CONSERVATIVE,
    "max_elevation",
    "count",
    "max_scan",
    "length",
    "feed_distance",
)
_UNCHECKABLE_TEXTS = ("duty_cycle_basis", "longest_transmission", "no_transmit", "satellite_arc")
_ONLY_FOR = {"max_scan": "panel", "length": "yagi", "feed_distance": "dish"}
_OF_THE_POWER = ("amplifier_power", "power", "line_loss", "backoff", "amplifiers", "carriers")
# The keys in each group replace one another, so no suggestion is made once one of them is set.
_SIZES = ("diameter", "major_axis", "minor_axis", "width", "height")
_ALTERNATIVES = (POWER_KEYS, _SIZES, (*HEIGHT_KEYS, "any_height"))
_SUGGESTED_AS = {"power": "feed_power", "any_height": "top_height", "wavelength": "", "type": ""}


@dataclass
class AntennaDraft:
    """What was read for one antenna, by site-file key."""

    inputs: dict[str, Entry] = field(default_factory=dict)
    suggestions: list[tuple[str, Candidate]] = field(default_factory=list)
    filed: dict[str, Entry] = field(default_factory=dict)
    # The filed figures follow from these inputs, but they are not written to the site file.
    for_audit: dict[str, Entry] = field(default_factory=dict)
    notes: list[Message] = field(default_factory=list)
    unread: list[UnreadLine] = field(default_factory=list)
    wrong: list[str] = field(default_factory=list)  # filed keys that do not follow from the inputs

    @property
    def texts(self) -> dict[str, str]:
        return {key: entry.text for key, entry in (self.inputs | self.for_audit).items()}


def grouped_by_key(found: Sequence[Candidate]) -> ByKey:
    by_key = defaultdict(list)
    for candidate in sorted(found, key=lambda each: (each.evidence, each.index)):
        by_key[candidate.key].append(candidate)
    return dict(by_key)


def drafted_inputs(by_key: ByKey, uncertain_powers: set[str], is_on_roof: bool) -> AntennaDraft:
    as_found, by_key = by_key, with_drive_as_hint(by_key)
    uncertain_powers = (
        uncertain_powers | set(POWER_KEYS) if parts_of_power(by_key) else uncertain_powers
    )
    draft = AntennaDraft(_type(by_key))
    draft.inputs |= _uncheckable_inputs(by_key, draft.texts.get("type", "dish"), is_on_roof)
    fixed = {
        key: draft.texts[key]
        for key in draft.texts.keys() & {"type", "radome_loss", "radome_diameter", "max_scan"}
    }
    for option in choose_inputs(by_key, fixed, uncertain_powers):
        draft.inputs |= option.entries
        draft.notes += option.notes
    draft.notes += notes_on_power(as_found, draft.inputs)
    for key in [k for k in draft.inputs if k not in ("type", *_UNCHECKABLE, *_UNCHECKABLE_TEXTS)]:
        _note_conflicts(key, by_key, draft)
    used = {entry.source for entry in draft.inputs.values()}
    for key, found in by_key.items():
        if not used & set(found) and found[0].text != "1":
            _note_unused(key, found, draft)
    return draft


def _type(by_key: ByKey) -> dict[str, Entry]:
    """A passing mention does not make a dish a panel, or an antenna with a diameter a Yagi."""
    is_dish = by_key.keys() & {"feed_diameter", "subreflector_diameter", "subreflector", "ground"}
    has_size = any(each.is_named for key in ("diameter", "width") for each in by_key.get(key, ()))
    for each in by_key.get("type", ()):
        if each.is_labeled or not (is_dish or (has_size and each.text == "yagi")):
            return {"type": entry_of(each)}
    return {}


def _uncheckable_inputs(by_key: ByKey, type_: str, is_on_roof: bool) -> dict[str, Entry]:
    inputs = {}
    for key in (*_UNCHECKABLE, *_UNCHECKABLE_TEXTS):
        found = [c for c in by_key.get(key, ()) if c.is_named and accepts(Antenna, key, c.text)]
        if key in HEIGHT_KEYS:
            # On a roof, heights must be measured from the roof.
            found = [each for each in found if "roof" in each.label or not is_on_roof]
            found = _alone_on_their_lines(found, by_key.get(key, ()))
        if key == "min_elevation" and _may_be_lower(found, by_key.get(key, ())):
            continue
        if key == "satellite_arc" and len({each.text for each in found}) > 1:
            continue
        if found and _ONLY_FOR.get(key, type_) == type_ and (key, found[0].text) != ("count", "1"):
            pick = min if key in _LOWER_IS_CONSERVATIVE else max
            inputs[key] = entry_of(pick(found, key=lambda each: each.value))
    has_better_height = inputs.keys() & {"center_height", "bottom_edge_height"}
    return {
        key: entry for key, entry in inputs.items() if key != "top_height" or not has_better_height
    }


def _may_be_lower(named: list[Candidate], every: Sequence[Candidate]) -> bool:
    """Whether a lower angle with no label shares a cell with the lowest named angle."""
    if not named:
        return False
    lowest = min(named, key=lambda each: each.value)
    lower = (c for c in every if c.index == lowest.index and 0 < c.value < lowest.value)
    cells = [{q.digits for q in quantities_in(x)} for x in normalized(lowest.line.text).split("\t")]
    return any({lowest.text.split()[0], c.text.split()[0]} <= x for c, x in product(lower, cells))


def _alone_on_their_lines(named: list[Candidate], every: Sequence[Candidate]) -> list[Candidate]:
    """Return the heights, unless a line has a second one that is not just a unit conversion."""
    firsts = {each.index: each for each in reversed(named)}
    pairs = ((firsts[each.index].text, each.text) for each in every if each.index in firsts)
    return list(firsts.values()) if all(are_same("", *pair) for pair in pairs) else []


def _note_conflicts(key: str, by_key: ByKey, draft: AntennaDraft) -> None:
    """Report other values that the exhibit gives for an input."""
    entry = draft.inputs[key]
    if not (source := entry.source) or source.key not in by_key.keys() & {key, "power"}:
        return

    def is_other(each: Candidate) -> bool:
        forms = (
            each.text,
            each.text + "W",
            *decimal_point_repairs(each.text),
        )  # bare dB may be dBW
        pairs = product((source.text, *entry.text.split(", ")), forms)
        return not each.is_per_carrier and not any(are_same(key, *pair) for pair in pairs)

    others = [each for each in ranked(by_key[source.key]) if each.is_named and is_other(each)]
    # Powers and losses are stated at several points, and a sentence may be about anything.
    conflicting = [
        c for c in others if c.label == source.label or key not in (*POWER_KEYS, "line_loss")
    ]
    if conflicting := [
        each for each in conflicting if each.is_labeled or "in a label" in each.label
    ]:
        draft.inputs[key] = replace(entry, others=tuple(conflicting))
        values = [entry.printed, *(each.printed for each in conflicting)]
        draft.notes.append(words.input_given_twice(key, values))
    for each in others:
        if each not in conflicting and (each.is_labeled or not source.is_labeled):
            draft.notes.append(words.other_value(key, each.printed, entry.text))


def _note_unused(key: str, found: Sequence[Candidate], draft: AntennaDraft) -> None:
    """Report a quantity whose candidates were not used, or offer them as suggestions."""
    first, name = found[0], _SUGGESTED_AS.get(key, key)
    power = next((draft.inputs[each] for each in POWER_KEYS if each in draft.inputs), None)
    is_filled = draft.inputs.keys() & next((set(g) for g in _ALTERNATIVES if key in g), {key})
    if key in POWER_KEYS and first.text.endswith(" dB"):
        draft.unread += [] if power else [UnreadLine(first.line, "decibels")]
    elif power and power.source and key in _OF_THE_POWER:
        is_summed = power.is_multiplied or re.search("total|carriers or", power.source.label)
        is_known = is_summed or any(are_same(key, first.text, t) for t in draft.texts.values())
        if first.is_named and first.value and not is_known:
            draft.notes.append(words.included_in_power(first.key, first.printed))
    elif key == LARGE_POWER:
        highest = max(found, key=lambda each: each.value)
        draft.unread += [] if power else [UnreadLine(highest.line, "large_power", highest.text)]
    elif key == "erp":
        draft.unread += [] if power else [UnreadLine(first.line, "erp")]
    elif not is_filled and name in keys_of(Antenna) and key != "duty_cycle":
        draft.suggestions += [(name, each) for each in ranked(found)]
