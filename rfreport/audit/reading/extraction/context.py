"""Demote candidates that other lines call into question, such as a note "per carrier"."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from ...documents.lines import Line
from .candidates import (
    DENSITY_KEYS,
    LARGE_POWER,
    POWER_KEYS,
    RADIATED_KEYS,
    RESULT_KEYS,
    Candidate,
    Evidence,
    Extraction,
    UnreadLine,
)
from .labels import TENTATIVE_WORDS, match_label
from .qualifiers import is_for_one_carrier, is_spectral, is_total
from .quantities import Quantity, normalized, quantities_in
from .rows import LONGEST_LINE

_HIGHEST_EQUATION = 30
# A chapter and an equation, such as 4.1, alone in the last cell of a line.
_DOTTED_NUMBER = re.compile(r"(?:\t|  |[|.] )\s*[(\[]?(([1-9]\d?)\.([1-9]\d?))[)\]]?[\s|]*$")
_ENDS_IN_FORMULA = re.compile(r"=[^=\t|]*[^\W\d][^=:\t|]*[\s|]*$")
_REFERENCE_BAND = re.compile(
    r"(?i)\b(ref(erence|\.)?|measur\w+|resolution|averaging) (band ?width|bw)\b|\brbw\b"
)
# A qualifier is about the powers if it refers to them, or if it has no subject of its own.
_REFERS = re.compile(r"(?i)\b(e\.?i?\.?r\.?p|values?|figures?|powers|levels|th(is|ese) (is|are))\b")
_NO_SUBJECT = re.compile(
    r"(?i).|notes?|nb|basis|units?|all|any|the|is|are|in|on|of|to|for|per|each|one|single|above"
    r"|below|max(imum)?|peak|worst|case|given|stated|shown|measured|referenced|referred|rf|dbw"
    r"|transmit|uplink|carriers?|channels?|transponder|band|bandwidth|[km]?hz"
)
_HAS_POWER = re.compile(r"(?i)\d ?(db ?[wm]|[km]?w\b|(kilo|mega)?watt)")
_LARGE = re.compile(
    r"(?i)(?<![\w.,])(\d[\d,]*(?:\.\d+)?)[ -]?(?:([kmg])w|(k)ilowatts?|(m)ega-?watts?)\b"
    r"(?! ?(?:/|per (?:sq|c)|cm))"
)


def apply_context(lines: Sequence[Line], extraction: Extraction, first: int) -> None:
    """Only the candidates from index `first` on came from these lines, and are examined."""
    texts = [normalized(line.text[:LONGEST_LINE]) for line in lines]
    found = _with_equation_numbers_marked(extraction.candidates[first:], texts)
    found = _with_dotted_equation_numbers_marked(found, lines)
    if any(each.key in (*POWER_KEYS, *RADIATED_KEYS) for each in found):
        for index, text in enumerate(texts):
            for number in _qualified_by(index, text, texts, found):
                extraction.add(UnreadLine(lines[index], "qualifier", found[number].text))
                found[number] = replace(found[number], evidence=Evidence.HINT)
    if any(each.key in RADIATED_KEYS for each in found):
        found += list(_large_powers(lines, found))
    extraction.candidates[first:] = found


def _qualified_by(index: int, text: str, texts: list[str], found: list[Candidate]) -> list[int]:
    """Return the indexes in `found` of powers that this line may limit to a carrier or a band."""
    is_band = bool(_REFERENCE_BAND.search(text)) or is_spectral(text)
    if not (is_band or is_for_one_carrier(text)) or not _stands_alone(text, is_band):
        return []
    powers = {n: each for n, each in enumerate(found) if each.key in (*POWER_KEYS, *RADIATED_KEYS)}
    # It may only repeat or complete what the nearest power says of itself.
    says_so = is_spectral if is_band else is_for_one_carrier
    own = {
        n for n, each in enumerate(texts) if n != index and re.search(r"(?i)\d.*db|db.*\d", each)
    }
    own = {n for n in own if says_so(texts[n])}
    own |= {each.index for each in powers.values() if each.is_per_carrier and not is_band}
    places = own | {each.index for each in powers.values()}
    if min(places, key=lambda n: (abs(n - index), n)) in own and not _REFERS.search(text):
        return []

    def is_meant(power: Candidate) -> bool:
        is_just_above = index == power.index + 1 and not _REFERS.search(text)
        if is_total(power.label):
            return is_band and is_just_above and power.key in RADIATED_KEYS
        return (power.key in RADIATED_KEYS or is_just_above) and (
            is_band or not power.is_per_carrier
        )

    return [number for number, each in powers.items() if each.is_named and is_meant(each)]


def _stands_alone(text: str, is_band: bool) -> bool:
    """Whether a qualifier has no subject of its own, unlike "Data rate per carrier: 2 Mbps"."""
    kinds = {each.kind for each in quantities_in(text) if each.unit or "." in each.number}
    if _HAS_POWER.search(text) or kinds - ({"frequency"} if is_band else set()):
        return False
    if _REFERENCE_BAND.search(text):
        return True
    if len(re.findall(r"(?i)\bdb", text)) > 1 or re.search(r"(?i)densit|spectral|sd\b", text):
        return bool(re.search(r"(?i)\b(is|are) (an? )?(\w+ )?densit", text))
    return bool(_REFERS.search(text)) or all(
        _NO_SUBJECT.fullmatch(word) for word in re.findall(r"[A-Za-z]+", text)
    )


def _large_powers(lines: Sequence[Line], found: list[Candidate]) -> Iterator[Candidate]:
    """Yield unlabeled powers of a kilowatt or more, since any of them may be the highest EIRP."""
    known = {each.text for each in found if each.is_named or each.key in RADIATED_KEYS}
    for index, line in enumerate(lines):
        for match in _LARGE.finditer(line.text[:LONGEST_LINE]):
            number, prefix = match[1].replace(",", ""), match[match.lastindex or 2].lower()
            text = number + {"k": " kW", "m": " MW", "g": "e9 W"}[prefix]
            is_other = (
                match[0].endswith("mW")
                or TENTATIVE_WORDS.search(line.text)
                or is_spectral(line.text)
            )
            if text not in known and not is_other:
                yield Candidate((LARGE_POWER,), text, line, index, Evidence.HINT)


def _with_equation_numbers_marked(found: list[Candidate], texts: list[str]) -> list[Candidate]:
    """Flag results in a run of lines whose numbers could all be equation numbers.

    A list of symbols may have no title, but all of its numbers are small and have no unit.
    """

    def may_be_listed(index: int) -> bool:
        quantities = quantities_in(texts[index])
        return all(map(_may_be_equation_number, quantities)) and bool(
            quantities or match_label(texts[index])
        )

    result_lines = {each.index for each in found if each.key in RESULT_KEYS and each.is_named}
    for is_listed, run in groupby(range(len(texts)), may_be_listed) if result_lines else ():
        indexes = set(run)
        if not is_listed or sum(bool(quantities_in(texts[n])) for n in indexes) < 2:
            continue
        keys = {each.key for each in found if each.index in indexes}
        # Inputs and distances are often whole, but a power density hardly ever is.
        elsewhere = {each.key for each in found if each.index not in indexes and each.is_named}
        unsure = keys if keys & {*DENSITY_KEYS} else elsewhere if keys & {*RESULT_KEYS} else set()
        found = [
            _as_equation_number(each, unsure) if each.index in indexes else each for each in found
        ]
    return found


def _with_dotted_equation_numbers_marked(
    found: list[Candidate], lines: Sequence[Line]
) -> list[Candidate]:
    """Flag a number such as 4.1 that ends a line, after a formula or in a sequence with 4.2."""
    after_formula, in_sequence = set(), set()
    endings = (_DOTTED_NUMBER.search(line.text[:LONGEST_LINE]) for line in lines)
    for _, group in groupby(endings, lambda ending: ending and ending[2]):
        run = list(filter(None, group))
        if any(int(a[3]) + 1 == int(b[3]) for a, b in pairwise(run)):
            in_sequence |= {(each.string, each[1]) for each in run}
        for each in run:
            # With two decimal places, a number after a formula is far more often its value.
            if len(each[3]) == 1 and _ENDS_IN_FORMULA.search(each.string[: each.start()]):
                after_formula.add((each.string, each[1]))

    def marked(each: Candidate) -> Candidate:
        number = each.line.text, each.text.partition(" ")[0]
        if number in after_formula:
            return _as_equation_number(each, {each.key})
        # Two inputs may well be 2.4 and 2.5, so a sequence alone calls only results into question.
        return _as_equation_number(each, set()) if number in in_sequence else each

    return list(map(marked, found))


def _may_be_equation_number(quantity: Quantity) -> bool:
    numbers = re.fullmatch(r"([1-9]\d?)(-\d\d?)?", quantity.digits)
    return bool(numbers and not quantity.unit and int(numbers[1]) <= _HIGHEST_EQUATION)


def _as_equation_number(found: Candidate, unsure: set[str]) -> Candidate:
    if found.key in RESULT_KEYS:
        return replace(found, may_be_equation_number=True)
    return replace(found, evidence=Evidence.HINT) if found.key in unsure else found
