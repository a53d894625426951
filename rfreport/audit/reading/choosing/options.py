"""For each input, the readings that an exhibit's candidates allow, in order of preference."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations

from ....hazard import equations as eq
from ....sites.values.units import WIDEST_USUAL_BAND
from ..finding.candidates import Basis, Candidate
from ..numbers import are_same, band_of, repairs, value_of

ByKey = Mapping[str, Sequence[Candidate]]
Note = tuple[str, str]  # a problem's code and its message
_MOST_CANDIDATES = 5  # of one key that are tried


@dataclass(frozen=True)
class Entry:
    text: str
    comment: str
    others: tuple[Candidate, ...] = ()  # where the exhibit gives another value
    source: Candidate | None = None


@dataclass(frozen=True)
class Option:
    """One reading of an input. With no entries, it leaves the input blank."""

    entries: dict[str, Entry] = field(default_factory=dict)
    is_hint: bool = False  # it is taken only if other figures bear it out
    is_repair: bool = False  # the same, since it restores a decimal point
    notes: tuple[Note, ...] = ()

    def __add__(self, other: "Option") -> "Option":
        return Option(
            self.entries | other.entries,
            self.is_hint or other.is_hint,
            self.is_repair or other.is_repair,
            self.notes + other.notes,
        )


def entry_of(candidate: Candidate, text: str = "", remark: str = "") -> Entry:
    return Entry(text or candidate.text, candidate.line.where + remark, source=candidate)


def ranked(candidates: Sequence[Candidate], highest: bool | None = None) -> list[Candidate]:
    """The best named first, and each text once. `highest` orders those that are equally so."""
    sign = {None: 0, True: -1, False: 1}[highest]
    texts: dict[str, Candidate] = {}
    for each in sorted(
        candidates, key=lambda c: (c.basis, sign * float(f"{value_of(c.key, c.text) or 0:.2g}"))
    ):
        texts.setdefault(each.text, each)
    return list(texts.values())[:_MOST_CANDIDATES]


def lost_point(key: str, candidate: Candidate, text: str) -> Note:
    return "lost-decimal-point", (
        f"{key} reads {candidate.text} ({candidate.line.where}), and the other figures bear out "
        f"{text}. That looks like a decimal point lost in a scan, so {text} is used. Check the "
        f"original."
    )


def as_stated(key: str, each: Candidate) -> list[Option]:
    """As it stands, and with each decimal point that it may have lost."""
    is_suspect = bool(re.match(r"0\d+(\s|$)", each.text))  # no whole number starts with a zero
    message = f"{key} {each.remark} ({each.line.where}). The other figures bear out {each.text}."
    notes = (("derived-value", message),) * bool(each.remark)
    return [Option({key: entry_of(each)}, not each.is_named or is_suspect, notes=notes)] + [
        Option(
            {key: entry_of(each, text, ", with its point restored")},
            not each.is_named,
            not is_suspect,
            (lost_point(key, each, text),),
        )
        for text in repairs(each.text)
    ]


def stated(key: str, by_key: ByKey, highest: bool | None = None) -> list[Option]:
    """Sentences that give different values may be about different things, so each is a hint."""
    found = ranked(by_key.get(key, ()), highest)
    in_words = [each for each in found if each.basis is Basis.WORDS]
    if any(differ(key, a.text, b.text) for a, b in combinations(in_words, 2)):
        found = [replace(each, basis=Basis.HINT) if each in in_words else each for each in found]
    return [option for each in found for option in as_stated(key, each)]


def differ(key: str, first: str, second: str) -> bool:
    """Two frequencies of one band do not."""
    if key != "frequency":
        return not are_same(key, first, second)
    low, high = sorted(value_of(key, text) or 0 for text in (first, second))
    return high > WIDEST_USUAL_BAND * low


def derived(key: str, source: Candidate, text: str, how: str, is_hint: bool = False) -> Option:
    note = (
        "derived-value",
        f"{key} is taken as {text}, from {how} {source.text} ({source.line.where}).",
    )
    entry = entry_of(source, text, f", from {how} {source.text}")
    return Option({key: entry}, is_hint or not source.is_named, notes=(note,))


def size_options(key: str, by_key: ByKey) -> list[Option]:
    """The size itself, its two sides, or what its radius or its area gives."""
    options = stated(key, by_key)
    if key == "diameter":
        sides = [
            _sides(pair, by_key)
            for pair in (("major_axis", "minor_axis"), ("width", "height"))
            if by_key.keys() >= {*pair}
        ]
        options = sides + options
    if any(each.is_labeled for each in by_key.get(key, ())):
        return options
    for each in by_key.get("radius", ()) if key == "diameter" else ():
        text = f"{2 * (value_of('', each.text) or 0):.6g} m"
        options.append(
            derived(
                key,
                each,
                text,
                "the radius",
                not re.search("antenna|dish|reflector|aperture", each.label),
            )
        )
    for each in by_key.get(key.replace("diameter", "area"), ())[:1]:
        if " " in each.text and (area := value_of("", each.text) or 0) > 0:
            options.append(
                derived(key, each, f"{math.sqrt(4 * area / math.pi):.4g} m", "the area", True)
            )
    return options


def _sides(keys: tuple[str, str], by_key: ByKey) -> Option:
    first, second = (by_key[key][0] for key in keys)
    if keys[0] == "major_axis":
        first, second = sorted((first, second), key=lambda each: -(value_of("", each.text) or 0))
    is_round = keys[0] == "major_axis" and first.text == second.text
    entries = (
        {"diameter": entry_of(first)}
        if is_round
        else dict(zip(keys, map(entry_of, (first, second)), strict=True))
    )
    return Option(entries, not (first.is_named and second.is_named))


def frequency_options(by_key: ByKey) -> list[Option]:
    found, options = ranked(by_key.get("frequency", ())), stated("frequency", by_key)
    ranges = [(each, band) for each in found if (band := band_of(each.text)) and band.is_range]
    parts = [each for each, _ in ranges if each.basis == found[0].basis]
    is_split = all(not are_same("frequency", a.text, b.text) for a, b in combinations(parts, 2))
    if (
        parts[1:]
        and is_split
        and not options[0].is_hint
        and not differ("frequency", *(f(p.text for p in parts) for f in (min, max)))
    ):
        options.insert(
            0, Option({"frequency": entry_of(parts[0], ", ".join(p.text for p in parts))})
        )
    for each, band in ranges:
        ends = (f"{end:g} MHz" for end in (band.low_mhz, band.high_mhz))
        options += [
            derived("frequency", each, end, "the figures, and the band", True) for end in ends
        ]
    for each in ranked(by_key.get("wavelength", ())):
        if (meters := value_of("", each.text) or 0) > 0 and not any(c.is_named for c in found):
            options.append(
                derived(
                    "frequency", each, f"{eq.LIGHT_SPEED.value / meters:.0f} MHz", "the wavelength"
                )
            )
    return options


def gain_options(by_key: ByKey) -> list[Option]:
    """Of two gains the higher is the likelier to be for transmitting, and the safer."""
    options = stated("gain", by_key, highest=True)
    for each in ranked(by_key.get("gain_ratio", ())):
        if (ratio := value_of("", each.text) or 0) > 0 and not any(
            c.is_named for c in by_key.get("gain", ())
        ):
            entry = entry_of(
                each, f"{eq.GAIN_DBI(G=ratio):.3f} dBi", f", from the ratio {each.text}"
            )
            options.append(Option({"gain": entry}, not each.is_named))
    return options
