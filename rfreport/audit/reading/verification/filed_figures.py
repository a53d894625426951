"""Add an antenna's printed results to its draft, with the errors and conventions they reveal."""

from collections.abc import Sequence
from dataclasses import replace

from ....hazard.rules.limits import limits_mw_cm2
from ....messages import reading as words
from ....sites.values.units import Band
from ..extraction.candidates import DENSITY_KEYS, POWER_KEYS, Candidate
from ..numbers import are_same, figure_of, value_of
from ..selection.inputs import AntennaDraft, grouped_by_key
from ..selection.options import Entry, entry_of, ranked
from ..selection.power_ambiguities import is_surely_drive
from ..selection.scoring import antenna_of
from .conventions import conventions_used
from .printed_findings import contradicted_finding
from .results import FILED_KEYS, ResultMatcher
from .second_rows import SECOND_ROW_SUFFIXES, check_second_row

_ANY_MICROWAVE = Band(14_000, 14_000)


def add_filed_figures(found: Sequence[Candidate], draft: AntennaDraft, has_w_m2: bool) -> None:
    input_powers = draft.inputs.keys() & {*POWER_KEYS}
    _duty_cycle(found, draft)
    antenna = antenna_of(draft.texts) if input_powers else None
    results = ResultMatcher(antenna, has_w_m2)
    # A power counts as a result unless it is the input itself, is for one carrier, is only a hint,
    # or is in plain dB.
    powers = [
        each
        for each in found
        if input_powers and each.key in {*POWER_KEYS} - input_powers and each.is_named
    ]
    powers = [each for each in powers if not each.is_per_carrier and not each.text.endswith(" dB")]
    powers = [each for each in powers if not is_surely_drive(each, grouped_by_key(found))]
    results.match_all([*powers, *(each for each in found if each.key not in POWER_KEYS)])
    draft.unread += results.unread
    draft.notes += results.repaired
    limits = limits_mw_cm2(antenna.frequency if antenna else _ANY_MICROWAVE)
    for key in (key for key in FILED_KEYS if results.by_key.get(key)):
        _add_filed(key, results, draft)
        for each in results.by_key[key] if key in DENSITY_KEYS else ():
            fault = (figure := figure_of(key, each.text)) and contradicted_finding(
                each, figure, limits
            )
            draft.notes += [fault] if fault else []
    for row in (each for each in found if each.key.endswith(SECOND_ROW_SUFFIXES)):
        draft.notes += check_second_row(row, antenna) if antenna else ()
    filed = {key: entry.text for key, entry in draft.filed.items()}
    whole = antenna and antenna_of(draft.texts | {"filed": filed})
    for key, text in conventions_used(whole) if whole else ():
        draft.inputs[key] = Entry(text, words.convention_evidence(key).text())
        draft.notes.append(words.older_convention(key, text))
        # A figure that looked wrong may follow from the convention.
        check = ResultMatcher(antenna_of(draft.texts), has_w_m2)
        draft.wrong = [each for each in draft.wrong if not check.fits(each, filed[each])]


def _duty_cycle(found: Sequence[Candidate], draft: AntennaDraft) -> None:
    """Import a duty cycle only with its basis. The audit uses it if the figures include it."""
    duty = next((each for each in found if each.key == "duty_cycle" and 0 < each.value < 1), None)
    if duty is None:
        return
    if "duty_cycle_basis" in draft.inputs:
        draft.inputs["duty_cycle"] = entry_of(duty)
        return
    as_filed = {"duty_cycle": entry_of(duty), "duty_cycle_basis": Entry("As filed", "")}
    check = ResultMatcher(antenna_of(draft.texts | {k: e.text for k, e in as_filed.items()}), False)
    if any(check.fits(each.key, each.text) for each in found if each.key in DENSITY_KEYS):
        draft.for_audit = as_filed
    draft.notes.append(words.duty_cycle_without_basis(duty.printed, bool(draft.for_audit)))


def _add_filed(key: str, results: ResultMatcher, draft: AntennaDraft) -> None:
    """Add a result to the draft. Of two values, the wrong one is kept for the audit."""
    found = results.by_key[key]
    if key in ("subreflector", "feed") and value_of(key, found[0].text) == 0:
        return  # a form for a dish with no subreflector still prints that row
    metric = [each for each in found if not each.text.endswith((" ft", " in", " ft2"))]
    found = [c for c in found if c in metric or c.index not in {each.index for each in metric}]
    wrong = [
        each for each in found if key in results.acceptable and not results.fits(key, each.text)
    ]
    first = min(wrong or found, key=lambda each: (each.evidence, each.text.endswith("W/m2")))
    others = [each for each in ranked(found) if wrong and not are_same(key, first.text, each.text)]
    draft.filed[key] = replace(entry_of(first), others=tuple(others))
    draft.wrong += [key] * bool(wrong)
    if others:
        values = [each.printed for each in (first, *others)]
        draft.notes.append(words.result_given_twice(key, values))
