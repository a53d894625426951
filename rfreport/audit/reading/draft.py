"""From an exhibit's candidates to a whole site: its antennas, and what was left unread."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from ...sites.problems import quoted
from .antenna_draft import (
    LEVEL_NOT_READ,
    MOUNTS,
    AntennaDraft,
    Note,
    antenna_draft,
    drafted_inputs,
    grouped_by_key,
)
from .antennas import split
from .candidates import Candidate, Findings, Unread
from .numbers import value_of
from .options import Entry, entry_of
from .results import FILED_KEYS, Results


@dataclass
class Draft:
    site: dict[str, Entry] = field(default_factory=dict)
    antennas: list[AntennaDraft] = field(default_factory=list)
    place: Entry | None = None  # the distance to the nearest public point
    notes: list[Note] = field(default_factory=list)

    @property
    def has_heights(self) -> bool:
        return all(each.inputs.keys() & set(MOUNTS) for each in self.antennas)


def make_draft(sections: Sequence[Findings]) -> Draft:
    """A section is a whole exhibit, or a part that is known to be about one antenna."""
    draft, unread = Draft(), []
    for findings in sections:
        has_w_m2 = any(each.text.endswith("W/m2") for each in findings.found)
        parts = split(findings.found)
        groups = _with_strays_moved(parts.antennas)
        antennas = [antenna_draft(group, has_w_m2) for group in groups]
        read = {key for each in antennas for key in each.filed}
        unread += [*findings.unread, *(line for each in antennas for line in each.unread)]
        draft.antennas += _one_band_edge(antennas) if parts.are_band_edges else antennas
        explained = {line.line.where for line in unread if line.is_level}
        for key, line in findings.regions_named.items():
            twins = {"feed", "subreflector"} if key in ("feed", "subreflector") else {key}
            sizes = any(
                f"{part}_diameter" in each.inputs
                and value_of("", each.inputs[f"{part}_diameter"].text) == 0
                for part in twins
                for each in antennas
            )
            # Many exhibits say only that the transition region is no higher than the near field.
            is_level = (
                key != "transition"
                or "near_field" not in read
                or bool(re.search(r"\S \D*\d\.\d", line.text))
            )
            if not twins & read and line.where not in explained and not sizes:
                unread.append(
                    Unread(line, f"names the region {key}, and no level was found for it", is_level)
                )
        known = {each.key for each in findings.found} | {each.line.where for each in unread}
        for key, line in findings.inputs_named.items():
            if key not in known and line.where not in known:
                unread.append(Unread(line, f"names {key}, and no value was found for it"))
        places = [
            each for each in findings.found if each.key == "place" and value_of("", each.text)
        ]
        draft.place = (
            entry_of(min(places, key=lambda each: value_of("", each.text) or 0))
            if places
            else draft.place
        )
    for each in dict.fromkeys(unread):
        text = quoted(" ".join(each.line.text.split()), 120)
        draft.notes.append(
            (
                "not-read",
                f"{LEVEL_NOT_READ if each.is_level else 'Not read'}, {each.line.where}: {text} "
                f"{each.reason}.",
            )
        )
    for number, antenna in enumerate(draft.antennas, 1):
        prefix = f"Antenna {number}: " * (len(draft.antennas) > 1)
        draft.notes += [(code, prefix + message) for code, message in dict.fromkeys(antenna.notes)]
    if draft.place and not draft.has_heights:
        message = (
            f"The nearest public point, at {draft.place.text}, needs the antenna's height. Add "
            f"that, and then remove the # from places."
        )
        draft.notes.append(("not-used", message))
    return draft


def _with_strays_moved(groups: list[list[Candidate]]) -> list[list[Candidate]]:
    """A summary may list every antenna's results in one place. Each goes where it fits."""
    if len(groups) == 1:
        return groups
    checks = [
        Results(drafted_inputs(grouped_by_key(group), AntennaDraft()), False) for group in groups
    ]
    moved: list[list[Candidate]] = [[] for _ in groups]
    for number, group in enumerate(groups):
        for each in group:
            fitting = [
                n
                for n, check in enumerate(checks)
                if each.key in FILED_KEYS and check.fits(each.key, each.text)
            ]
            shared = sum(each in other for other in groups) > 1
            if fitting and number not in fitting:
                moved[fitting[0]] += [] if shared else [each]
            else:
                moved[number].append(each)
    return moved


def _one_band_edge(antennas: list[AntennaDraft]) -> list[AntennaDraft]:
    """The top of the band has the highest gain and the longest near field."""
    *others, kept = sorted(
        antennas, key=lambda each: value_of("frequency", each.inputs["frequency"].text) or 0
    )
    for other in others:
        at = other.inputs["frequency"].text
        message = (
            f"The exhibit also works this antenna at {at}. The column for "
            f"{kept.inputs['frequency'].text} is used."
        )
        kept.notes += [
            ("not-used", message),
            *(note for note in other.notes if note[0] in ("wrong-verdict", "lost-decimal-point")),
        ]
        for key in other.wrong:
            filed = other.filed[key]
            kept.notes.append(
                (
                    "conflicting-values",
                    f"At {at}, {key} is {filed.text} ({filed.comment}), which does not follow "
                    f"from the inputs.",
                )
            )
    return [kept]
