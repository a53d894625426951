"""From one antenna's candidates to its inputs, with suggestions for those that stay blank."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from ....sites import Antenna
from ....sites.model import accepts, keys_of
from ..finding.candidates import POWERS, Candidate, Unread
from ..numbers import are_same, repairs, value_of
from .choice import choose_inputs
from .options import ByKey, Entry, Note, entry_of, ranked

MOUNTS = ("center_height", "bottom_edge_height", "top_height")
# No printed figure confirms these. Of two named values, the one that gives the higher levels holds.
_UNCONFIRMED = {
    **dict.fromkeys((*MOUNTS, "min_elevation", "radome_loss"), min),
    **dict.fromkeys(("max_elevation", "count", "max_scan", "length", "feed_distance"), max),
    **dict.fromkeys(("duty_cycle_basis", "longest_transmission", "no_transmit"), max),
}
_ONLY_FOR = {"max_scan": "panel", "length": "yagi", "feed_distance": "dish"}
# Keys that stand in for one another, so that a hint for one is idle once another is filled.
_ALTERNATIVES = (
    POWERS,
    ("diameter", "major_axis", "minor_axis", "width", "height"),
    (*MOUNTS, "any_height"),
)
_SUGGESTED_AS = {"power": "feed_power", "any_height": "top_height"}


@dataclass
class AntennaDraft:
    inputs: dict[str, Entry] = field(default_factory=dict)
    suggestions: list[tuple[str, Candidate]] = field(default_factory=list)
    filed: dict[str, Entry] = field(default_factory=dict)
    # The old figures follow from these, but a new exhibit may not use them as they stand.
    for_audit: dict[str, Entry] = field(default_factory=dict)
    notes: list[Note] = field(default_factory=list)
    unread: list[Unread] = field(default_factory=list)
    wrong: list[str] = field(default_factory=list)  # filed keys that do not follow from the inputs

    @property
    def texts(self) -> dict[str, str]:
        return {key: entry.text for key, entry in (self.inputs | self.for_audit).items()}


def grouped_by_key(found: Sequence[Candidate]) -> ByKey:
    by_key = defaultdict(list)
    for candidate in sorted(found, key=lambda each: (each.basis, each.index)):
        by_key[candidate.key].append(candidate)
    return dict(by_key)


def drafted_inputs(by_key: ByKey, is_power_in_doubt: bool, is_on_roof: bool) -> AntennaDraft:
    draft = AntennaDraft(_type(by_key))
    for key, pick in _UNCONFIRMED.items():
        # Under a roof's antenna, the surface that counts is the roof.
        usable = [
            each
            for each in by_key.get(key, ())
            if each.is_named
            and accepts(Antenna, key, each.text)
            and not (key in MOUNTS and is_on_roof and "roof" not in each.label)
        ]
        first_of_line = (
            {each.index: each for each in reversed(usable)}.values() if key in MOUNTS else usable
        )
        if usable and _ONLY_FOR.get(key, draft.texts.get("type", "dish")) == draft.texts.get(
            "type", "dish"
        ):
            draft.inputs[key] = entry_of(
                pick(first_of_line, key=lambda c: value_of(key, c.text) or 0)
            )
    _drop_idle(draft.inputs)
    fixed = {
        key: text for key, text in draft.texts.items() if key in ("type", "radome_loss", "max_scan")
    }
    for option in choose_inputs(by_key, fixed, is_power_in_doubt):
        draft.inputs |= option.entries
        draft.notes += option.notes
    _note_rivals(by_key, draft)
    _suggest(by_key, draft)
    return draft


def _type(by_key: ByKey) -> dict[str, Entry]:
    """A passing word does not make a panel of a dish, nor a Yagi of anything with a size."""
    is_dish = by_key.keys() & {"feed_diameter", "subreflector_diameter", "subreflector", "ground"}
    has_size = any(each.is_named for key in ("diameter", "width") for each in by_key.get(key, ()))
    for each in by_key.get("type", ()):
        if each.is_labeled or not (is_dish or (has_size and each.text == "yagi")):
            return {"type": entry_of(each)}
    return {}


def _drop_idle(inputs: dict[str, Entry]) -> None:
    if "count" in inputs and inputs["count"].text == "1":
        del inputs["count"]
    if inputs.keys() & {"center_height", "bottom_edge_height"}:
        inputs.pop("top_height", None)
    if value_of("", inputs.get("min_elevation", Entry("90", "")).text.split()[0]) is None:
        del inputs["min_elevation"]


def _note_rivals(by_key: ByKey, draft: AntennaDraft) -> None:
    """A value that is named for an input, and is not the one that is used, gets a message."""
    for key, entry in draft.inputs.items():
        source = entry.source
        if not source or source.key not in (key, "power") or key in (*_UNCONFIRMED, "type"):
            continue
        same = (source.text, *entry.text.split(", "))
        others = [
            each
            for each in ranked(by_key[source.key])
            if each.is_named
            and not each.is_per_carrier
            and not any(
                are_same(key, a, b)
                for a in same
                for b in (
                    re.sub(" dB$", " dBW", each.text) if key in POWERS else each.text,
                    *repairs(each.text),
                )
            )
        ]
        # Powers and losses are stated at several points, and a sentence may be about anything.
        has_points = key in (*POWERS, "line_loss")
        rivals = [
            c
            for c in others
            if (c.is_labeled or "in a label" in c.label)
            and (c.label == source.label or not has_points)
        ]
        if rivals:
            draft.inputs[key] = replace(entry, others=tuple(rivals))
            draft.notes.append(
                conflict(key, entry, rivals, "fits the other figures best, and is used")
            )
        draft.notes += [
            (
                "not-used",
                f"{key} {each.text} ({each.line.where}) is not used: {entry.text} fits the other figures at least as well.",
            )
            for each in others
            if each not in rivals and (each.is_labeled or not source.is_labeled)
        ]


def conflict(key: str, entry: Entry, others: Sequence[Candidate], why: str) -> Note:
    values = " and as ".join(f"{each.text} ({each.line.where})" for each in others)
    message = f"The exhibit gives {key} as {entry.text} ({entry.comment}) and as {values}. The first {why}; check which is right."
    return "conflicting-values", message


def _suggest(by_key: ByKey, draft: AntennaDraft) -> None:
    """What was found for an input that stays blank; and what the power is taken to include."""
    has_power, used = (
        bool(draft.inputs.keys() & {*POWERS}),
        {e.source for e in draft.inputs.values()},
    )
    is_summed = any(
        re.search("total|carriers or amp", f"{e.source and e.source.label} {e.comment}")
        for e in draft.inputs.values()
    )
    for key, found in by_key.items():
        first, alike = found[0], next((each for each in _ALTERNATIVES if key in each), (key,))
        if used & set(found) or (key in ("count", "amplifiers", "carriers") and first.text == "1"):
            continue
        if has_power and key in (
            "amplifier_power",
            "power",
            "line_loss",
            "backoff",
            "amplifiers",
            "carriers",
        ):
            is_said = (
                not first.is_named
                or is_summed
                or not value_of(key, first.text)
                or any(are_same(key, first.text, text) for text in draft.texts.values())
            )
            message = f"{key} {first.text} ({first.line.where}) is not used: the power is taken to include it."
            draft.notes += (
                []
                if is_said or (first.text.endswith(" dB") and key in POWERS)
                else [("not-used", message)]
            )
        elif first.text.endswith(" dB") and key in POWERS:
            draft.unread += (
                []
                if has_power
                else [
                    Unread(first.line, "could be dBW or dBm, and no other figure confirms either")
                ]
            )
        elif (
            not draft.inputs.keys() & {*alike}
            and (name := _SUGGESTED_AS.get(key, key)) in keys_of(Antenna)
            and key not in ("wavelength", "duty_cycle", "type")
        ):
            draft.suggestions += [(name, each) for each in ranked(found)]
