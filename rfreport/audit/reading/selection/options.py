"""List the values that the candidates allow for each input, in order of preference."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations

from ....hazard import equations as eq
from ....messages import Message
from ....messages import reading as words
from ....sites.values.units import WIDEST_USUAL_BAND
from ..extraction.candidates import Candidate, Evidence
from ..numbers import are_same, band_of, decimal_point_repairs, value_of

ByKey = Mapping[str, Sequence[Candidate]]
LOWEST, HIGHEST = 1, -1  # the value that is preferred
_LOW_GAIN_DBI = 20  # under this, the same number as a ratio may suit the antenna too
_MOST_CANDIDATES = 5  # the most that are tried for one key


@dataclass(frozen=True)
class Entry:
    """The value of one key in the site file, with a comment on where it was read."""

    text: str
    comment: str
    others: tuple[Candidate, ...] = ()  # where the exhibit gives another value
    source: Candidate | None = None
    was_bare_decibels: bool = False
    is_multiplied: bool = False  # by a number of carriers or amplifiers

    @property
    def printed(self) -> tuple[str, str]:
        return self.text, self.comment


@dataclass(frozen=True)
class Option:
    """One possible value of an input, as site-file entries. With none, the input stays blank."""

    entries: dict[str, Entry] = field(default_factory=dict)
    is_hint: bool = False  # it is used only if other figures confirm it
    is_repair: bool = False  # it restores a decimal point, which also needs confirmation
    notes: tuple[Message, ...] = ()

    @property
    def is_named(self) -> bool:
        return not (self.is_hint or self.is_repair)

    def __add__(self, other: "Option") -> "Option":
        flags = self.is_hint or other.is_hint, self.is_repair or other.is_repair
        return Option(self.entries | other.entries, *flags, self.notes + other.notes)


def entry_of(candidate: Candidate, text: str = "", remark: str = "") -> Entry:
    return Entry(text or candidate.text, candidate.line.where + remark, source=candidate)


def ranked(candidates: Sequence[Candidate], sign: int = 0) -> list[Candidate]:
    """Sort by evidence and then by value (`sign` is LOWEST or HIGHEST), without duplicates."""
    texts: dict[str, Candidate] = {}
    for each in sorted(candidates, key=lambda c: (c.evidence, sign * float(f"{c.value:.2g}"))):
        texts.setdefault(each.text, each)
    return list(texts.values())[:_MOST_CANDIDATES]


def as_stated(key: str, each: Candidate) -> Iterator[Option]:
    """Yield the value as it is printed, and then with each decimal point that it may have lost."""
    is_suspect = bool(re.match(r"0\d+(\s|$)", each.text))  # no whole number starts with a zero
    notes = (words.size_from_area(key, (each.misprint, each.line.where), each.text),) * bool(
        each.misprint
    )
    yield Option({key: entry_of(each)}, not each.is_named or is_suspect, notes=notes)
    for text in decimal_point_repairs(each.text):
        entries = {key: entry_of(each, text, ", with its decimal point restored")}
        lost = words.decimal_point_restored(key, each.printed, text)
        yield Option(entries, not each.is_named, not is_suspect, (lost,))


def stated(key: str, by_key: ByKey, sign: int = 0) -> list[Option]:
    """Return the options for a key. Sentences that disagree with each other give only hints."""
    found = ranked(by_key.get(key, ()), sign)
    in_words = [each for each in found if each.evidence is Evidence.WORDS]
    if any(differ(key, a.text, b.text) for a, b in combinations(in_words, 2)):
        found = [
            replace(each, evidence=Evidence.HINT) if each in in_words else each for each in found
        ]
    return [option for each in found for option in as_stated(key, each)]


def differ(key: str, first: str, second: str) -> bool:
    """Whether two values conflict. Two frequencies in the same band do not."""
    if key != "frequency":
        return not are_same(key, first, second)
    low, high = sorted(value_of(key, text) or 0 for text in (first, second))
    return high > WIDEST_USUAL_BAND * low


def derived(
    key: str, source: Candidate, text: str, source_kind: str, is_hint: bool = False, count: int = 1
) -> Option:
    """Return an option that is calculated from another value, with a note that says so."""
    how = words.derivation(source_kind, source.text, count)
    entries = {key: replace(entry_of(source, text, f", {how}"), is_multiplied=count > 1)}
    note = words.value_derived(key, text, how, source.line.where)
    return Option(entries, is_hint or not source.is_named, notes=(note,))


def size_options(key: str, by_key: ByKey) -> Iterator[Option]:
    """Yield a size from two sides, as stated, or calculated from a radius or an area."""
    for pair in (("major_axis", "minor_axis"), ("width", "height")) if key == "diameter" else ():
        if by_key.keys() >= {*pair}:
            sides = [by_key[side][0] for side in pair]
            sides.sort(key=lambda each: -each.value * ("major_axis" in pair))
            is_round = "major_axis" in pair and sides[0].text == sides[1].text
            entries = dict(zip([key] if is_round else pair, map(entry_of, sides), strict=False))
            yield Option(entries, not all(each.is_named for each in sides))
    yield from stated(key, by_key)
    if not any(each.is_labeled for each in by_key.get(key, ())):
        for each in by_key.get("radius", ()) if key == "diameter" else ():
            yield derived(key, each, f"{2 * each.value:.6g} m", "radius", each.label == "radius")
        for each in by_key.get(key.replace("diameter", "area"), ())[:1]:
            size = f"{math.sqrt(4 * abs(each.value) / math.pi):.4g} m"
            yield from [derived(key, each, size, "area", True)] if " " in each.text else []


def frequency_options(by_key: ByKey) -> Iterator[Option]:
    """Yield a split band, each stated frequency, the band edges, or the one from the wavelength."""
    key, found = "frequency", ranked(by_key.get("frequency", ()))
    ranges = {each: band for each in found if (band := band_of(each.text)) and band.is_range}
    parts = [each.text for each in ranges if each.is_named and each.evidence == found[0].evidence]
    pairs = list(combinations(parts, 2))
    if pairs and not any(are_same(key, *pair) or differ(key, *pair) for pair in pairs):
        yield Option({key: entry_of(found[0], ", ".join(parts))})
    yield from stated(key, by_key)
    for each, band in ranges.items():
        for end in (band.low_mhz, band.high_mhz):
            yield derived(key, each, f"{end:g} MHz", "band", True)
    for each in ranked(by_key.get("wavelength", ())):
        if each.value > 0 and not any(other.is_named for other in found):
            yield derived(key, each, f"{eq.LIGHT_SPEED.value / each.value:.0f} MHz", "wavelength")


def gain_options(by_key: ByKey) -> Iterator[Option]:
    """Prefer the higher of two gains. It is more conservative, and usually the transmit gain."""
    for option in stated("gain", by_key, HIGHEST):
        source = option.entries["gain"].source
        if source and source.evidence is Evidence.LOOSE and 1 < source.value < _LOW_GAIN_DBI:
            option += Option(notes=(words.gain_without_unit(source.printed),))
        yield option
    for each in ranked(by_key.get("gain_ratio", ())):
        if each.value > 0 and not any(other.is_named for other in by_key.get("gain", ())):
            text, remark = f"{eq.GAIN_DBI(G=each.value):.3f} dBi", f", from the ratio {each.text}"
            yield Option({"gain": entry_of(each, text, remark)}, not each.is_named)
