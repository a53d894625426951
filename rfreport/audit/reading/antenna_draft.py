"""From one antenna's candidates to its keys, with what the user should know."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from ...hazard.rules.limits import limits_mw_cm2
from ...sites import Antenna
from ...sites.model import accepts, keys_of
from ...sites.values.units import Band
from .candidates import LEVELS, Candidate, Unread
from .choice import POWER_KEYS, antenna_of, choose_inputs, is_receive_band
from .conventions import conventions_used
from .numbers import are_same, figure_of, repairs, value_of
from .options import ByKey, Entry, entry_of, lost_point, ranked
from .results import FILED_KEYS, Results
from .verdicts import contradiction

Note = tuple[str, str]  # a problem's code and its message
LEVEL_NOT_READ = "Level not read"
_AS_STATED = (
    *("type", "count", "radome_loss"),
    *("duty_cycle_basis", "longest_transmission"),
)
MOUNTS = ("center_height", "bottom_edge_height", "top_height", "any_height")


@dataclass
class AntennaDraft:
    inputs: dict[str, Entry] = field(default_factory=dict)
    filed: dict[str, Entry] = field(default_factory=dict)
    # The old figures follow from these, but a new exhibit may not use them as they stand.
    for_audit: dict[str, Entry] = field(default_factory=dict)
    notes: list[Note] = field(default_factory=list)
    unread: list[Unread] = field(default_factory=list)
    wrong: list[str] = field(default_factory=list)  # filed keys that do not follow from the inputs


def grouped_by_key(found: Sequence[Candidate]) -> dict[str, list[Candidate]]:
    by_key = defaultdict(list)
    for candidate in sorted(found, key=lambda each: (not each.is_firm, each.index)):
        by_key[candidate.key].append(candidate)
    return dict(by_key)


def antenna_draft(found: Sequence[Candidate], has_w_m2: bool) -> AntennaDraft:
    draft, by_key = AntennaDraft(), grouped_by_key(found)
    antenna = drafted_inputs(by_key, draft)
    _note_other_inputs(by_key, draft)
    own = {key for key in POWER_KEYS if key in draft.inputs}
    per_carrier = [
        each
        for each in found
        if each.key in POWER_KEYS and "carrier" in each.label.replace("all carriers", "")
    ]
    results = Results(antenna if own else None, has_w_m2)
    results.place_all(
        [
            each
            for each in found
            if each.key not in own and each not in per_carrier and not each.text.endswith(" dB")
        ]
    )
    draft.unread += results.unread
    draft.notes += [
        lost_point(candidate.key, candidate, text) for candidate, text in results.repaired
    ]
    for key in FILED_KEYS:
        if candidates := results.by_key.get(key):
            _file(key, candidates, results, draft)
    limits = limits_mw_cm2(antenna.frequency if antenna else Band(14_000, 14_000))
    for key in LEVELS:
        for each in results.by_key.get(key, ()):
            if (figure := figure_of(key, each.text)) and (
                fault := contradiction(each, figure, limits)
            ):
                draft.notes.append(("wrong-verdict", fault))
    texts = {key: entry.text for key, entry in (draft.inputs | draft.for_audit).items()}
    filed = {key: entry.text for key, entry in draft.filed.items()}
    if own and (whole := antenna_of(texts | {"filed": filed})):
        for key, text, evidence in conventions_used(whole):
            draft.inputs[key] = Entry(text, evidence)
            draft.notes.append(
                (
                    "older-convention",
                    f"{key} is set to {text}: {evidence}. Remove it to use the default method.",
                )
            )
    _geometry(by_key, draft)
    draft.inputs = {key: draft.inputs[key] for key in keys_of(Antenna) if key in draft.inputs}
    return draft


def drafted_inputs(by_key: ByKey, draft: AntennaDraft) -> Antenna | None:
    for key in _AS_STATED:
        if key in by_key and not (key == "count" and by_key[key][0].text == "1"):
            draft.inputs[key] = entry_of(by_key[key][0])
    for option in choose_inputs(by_key, {key: entry.text for key, entry in draft.inputs.items()}):
        draft.inputs |= option.entries
        draft.notes += option.notes
    duty = next(
        (
            each
            for each in by_key.get("duty_cycle", ())
            if 0 < (value_of(each.key, each.text) or 1) < 1
        ),
        None,
    )
    antenna = antenna_of({key: entry.text for key, entry in draft.inputs.items()})
    if duty and antenna:
        averaged = antenna.model_copy(update={"duty_cycle": value_of(duty.key, duty.text)})
        check = Results(averaged, False)
        applied = any(check.fits(key, each.text) for key in LEVELS for each in by_key.get(key, ()))
        if "duty_cycle_basis" in draft.inputs:
            draft.inputs["duty_cycle"] = entry_of(duty)
            return antenna_of({key: entry.text for key, entry in draft.inputs.items()})
        message = f"duty_cycle {duty.text} ({duty.line.where}) is not used: no mechanism is named."
        if applied:
            draft.for_audit = {
                "duty_cycle": entry_of(duty),
                "duty_cycle_basis": Entry("As filed", ""),
            }
            message += " The old levels include it, so the new ones are higher."
        draft.notes.append(("not-used", message))
        return averaged if applied else antenna
    return antenna


def _note_other_inputs(by_key: ByKey, draft: AntennaDraft) -> None:
    """Whatever was stated for an input, and is not the value that is used, gets a message."""
    used = {entry.source for entry in draft.inputs.values()}
    frequencies = (value_of("frequency", each.text) or 0 for each in by_key.get("frequency", ()))
    has_receive = any(map(is_receive_band, frequencies)) and len(by_key["frequency"]) > 1
    for key, entry in draft.inputs.items():
        source = entry.source
        texts = {entry.text, source.text} if source else set()
        others = [
            each
            for each in ranked(
                by_key.get(source.key, ()) if source and source.key in (key, "power") else ()
            )
            if not any(are_same(key, text, each.text) for text in texts)
        ]
        # Powers and losses are stated at several points, and a sentence may be about anything.
        rivals = [
            each
            for each in others
            if (each.is_firm or each.is_in_label)
            and not any(are_same(key, entry.text, text) for text in repairs(each.text))
            and not (has_receive and key in ("frequency", "gain", "efficiency"))
            and not (key in (*POWER_KEYS, "line_loss") and source and each.label != source.label)
        ]
        if rivals:
            draft.inputs[key] = replace(entry, others=tuple(rivals))
            draft.notes.append(
                _conflict(key, entry, rivals, "fits the other figures best, and is used")
            )
        for each in others:
            is_part = source and "total" in source.label and "carrier" in each.label
            if (
                each not in rivals
                and not is_part
                and (each.is_firm or not (source and source.is_firm))
            ):
                draft.notes.append(
                    (
                        "not-used",
                        f"{key} {each.text} ({each.line.where}) is not used: {entry.text} fits "
                        f"the other figures at least as well.",
                    )
                )
    for key in (
        "amplifier_power",
        "power",
        "line_loss",
        "backoff",
        "amplifiers",
        "carriers",
        "feed_power",
        "eirp",
    ):
        first = next(iter(by_key.get(key, ())), None)
        if (
            not first
            or used & set(by_key[key])
            or value_of(key, first.text) in (0, 1)
            or first.text in {entry.text for entry in draft.inputs.values()}
        ):
            continue
        if first.text.endswith(" dB") and key in (*POWER_KEYS, "power"):
            draft.unread.append(
                Unread(first.line, "could be dBW or dBm, and no other figure confirms either")
            )
        elif key not in FILED_KEYS and not any(
            "×" in entry.comment or (entry.source and "total" in entry.source.label)
            for entry in draft.inputs.values()
        ):
            draft.notes.append(
                (
                    "not-used",
                    f"{key} {first.text} ({first.line.where}) is not used: the power is taken to "
                    f"include it.",
                )
            )


def _conflict(key: str, entry: Entry, others: Sequence[Candidate], why: str) -> Note:
    values = " and as ".join(f"{each.text} ({each.line.where})" for each in others)
    message = (
        f"The exhibit gives {key} as {entry.text} ({entry.comment}) and as {values}. The first "
        f"{why}; check which is right."
    )
    return "conflicting-values", message


def _file(key: str, candidates: list[Candidate], results: Results, draft: AntennaDraft) -> None:
    """Of two values the wrong one is filed, so that the audit shows it."""
    if key in ("subreflector", "feed") and value_of(key, candidates[0].text) == 0:
        return  # a sheet for a dish with no subreflector still prints that row
    metric = [each for each in candidates if not each.text.endswith((" ft", " in", " ft2"))]
    candidates = [
        each
        for each in candidates
        if each in metric or not any(m.index == each.index for m in metric)
    ]
    wrong = [
        each for each in candidates if key in results.readings and not results.fits(key, each.text)
    ]
    first = min(
        wrong or candidates, key=lambda each: (not each.is_firm, each.text.endswith("W/m2"))
    )
    others = [
        each for each in ranked(candidates) if wrong and not are_same(key, first.text, each.text)
    ]
    draft.filed[key] = replace(entry_of(first), others=tuple(others))
    draft.wrong += [key] * bool(wrong)
    if others:
        draft.notes.append(_conflict(key, draft.filed[key], others, "is the one that is audited"))


def _geometry(by_key: ByKey, draft: AntennaDraft) -> None:
    """Nothing in an exhibit confirms these, so of two values the one with the lower beam is
    used."""
    size = value_of("", draft.inputs["diameter"].text) if "diameter" in draft.inputs else 0
    for key in (
        next((key for key in MOUNTS if key in by_key), "top_height"),
        "min_elevation",
        "max_elevation",
    ):
        usable = [
            each
            for each in by_key.get(key, ())
            if accepts(Antenna, key.replace("any", "top"), each.text)
        ]
        if not usable:
            draft.unread += [
                Unread(each.line, f"has a {key} that cannot be used")
                for each in by_key.get(key, ())
                if each.is_firm
            ]
            continue
        pick = max if key == "max_elevation" else min
        first_of_line = (
            {each.index: each for each in reversed(usable)}.values() if key in MOUNTS else usable
        )
        chosen = pick(first_of_line, key=lambda each: value_of(key, each.text) or 0)
        if key in ("any_height", "top_height"):
            stated, key = (
                key,
                "top_height"
                if (value_of("", chosen.text) or 0) >= (size or 0)
                else "center_height",
            )
            if stated != key:
                message = (
                    f"The height of {chosen.text} ({chosen.line.where}) does not say of what. It "
                    f"is taken as {key}; check it."
                )
                draft.notes.append(("derived-value", message))
        draft.inputs[key] = entry_of(chosen)
