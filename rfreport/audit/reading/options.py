"""For each input, the readings that an exhibit's candidates allow, and what each costs in doubt."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from ...hazard import equations as eq
from .candidates import Candidate
from .numbers import are_same, band_of, repairs, times, value_of

ByKey = Mapping[str, Sequence[Candidate]]
# A reading with this cost is taken only if at least one more figure then agrees.
NEEDS_SUPPORT = 0.9
_MOST_CANDIDATES = 5


@dataclass(frozen=True)
class Entry:
    text: str
    comment: str
    others: tuple[Candidate, ...] = ()  # where the exhibit gives another value
    source: Candidate | None = None


@dataclass(frozen=True)
class Option:
    entries: dict[str, Entry] = field(default_factory=dict)
    cost: float = 0
    notes: tuple[tuple[str, str], ...] = ()  # each a problem's code and its message


def entry_of(candidate: Candidate, text: str = "", remark: str = "") -> Entry:
    return Entry(text or candidate.text, candidate.line.where + remark, source=candidate)


def ranked(candidates: Sequence[Candidate]) -> list[Candidate]:
    """The firm ones first, and each text once."""
    texts: dict[str, Candidate] = {}
    for each in sorted(candidates, key=lambda each: not each.is_firm):
        texts.setdefault(each.text, each)
    return list(texts.values())[:_MOST_CANDIDATES]


def stated(key: str, candidates: Sequence[Candidate]) -> list[Option]:
    options = []
    for number, each in enumerate(ranked(candidates)):
        cost = 0.01 * number + 0.3 * (not each.is_firm)
        # No whole number starts with a zero.
        suspect = bool(re.match(r"0\d+(\s|$)", each.text))
        options.append(Option({key: entry_of(each)}, cost + NEEDS_SUPPORT * suspect))
        for text in repairs(each.text):
            options.append(
                Option(
                    {key: entry_of(each, text, ", with its point restored")},
                    cost + NEEDS_SUPPORT * (not suspect),
                    (lost_point(key, each, text),),
                )
            )
    return options


def lost_point(key: str, candidate: Candidate, text: str) -> tuple[str, str]:
    return "lost-decimal-point", (
        f"{key} reads {candidate.text} ({candidate.line.where}), and the other figures bear out "
        f"{text}. That looks like a decimal point lost in a scan, so {text} is used. Check the "
        f"original."
    )


def _derived(key: str, source: Candidate, text: str, how: str, cost: float = 0.4) -> Option:
    note = (
        "derived-value",
        f"{key} is taken as {text}, from {how} {source.text} ({source.line.where}).",
    )
    return Option({key: entry_of(source, text, f", from {how} {source.text}")}, cost, (note,))


def size_options(key: str, by_key: ByKey) -> list[Option]:
    """The size itself if it is stated, or else what its radius or its area gives."""
    options = stated(key, by_key.get(key, ()))
    if key == "diameter" and (
        by_key.keys() >= {"major_axis", "minor_axis"} or by_key.keys() >= {"width", "height"}
    ):
        first, second = (
            ("major_axis", "minor_axis")
            if "major_axis" in by_key and "minor_axis" in by_key
            else ("width", "height")
        )
        sides = {side: entry_of(by_key[side][0]) for side in (first, second)}
        is_round = first == "major_axis" and sides[first].text == sides[second].text
        return stated(key, by_key[first]) if is_round else [Option(sides)]
    if any(each.is_firm for each in by_key.get(key, ())):
        return options or [Option()]
    for each in by_key.get("radius", ()) if key == "diameter" else ():
        options.append(
            _derived(key, each, f"{2 * (value_of(each.key, each.text) or 0):.6g} m", "the radius")
        )
    for each in by_key.get(key.replace("diameter", "area"), ())[:1]:
        if (area := value_of(each.key, each.text) or 0) > 0:
            options.append(
                _derived(key, each, f"{math.sqrt(4 * area / math.pi):.4g} m", "the area", 1.5)
            )
    return options or [Option()]


def frequency_options(by_key: ByKey) -> list[Option]:
    options = stated("frequency", by_key.get("frequency", ()))
    for each in ranked(by_key.get("frequency", ())):
        if (band := band_of(each.text)) and band.is_range:
            ends = (f"{end:g} MHz" for end in (band.low_mhz, band.high_mhz))
            options += [
                _derived("frequency", each, end, "the figures, and the band", 1.3) for end in ends
            ]
    for each in ranked(by_key.get("wavelength", ())) if not options else ():
        if (wavelength := value_of(each.key, each.text) or 0) > 0:
            options.append(
                _derived(
                    "frequency",
                    each,
                    f"{eq.LIGHT_SPEED.value / wavelength:.0f} MHz",
                    "the wavelength",
                )
            )
    return options or [Option()]


def gain_options(by_key: ByKey) -> list[Option]:
    options = stated("gain", by_key.get("gain", ()))
    for each in ranked(by_key.get("gain_ratio", ())) if not options else ():
        if (ratio := value_of(each.key, each.text) or 0) > 0:
            entry = entry_of(
                each, f"{eq.GAIN_DBI(G=ratio):.3f} dBi", f", from the ratio {each.text}"
            )
            options.append(Option({"gain": entry}))
            options += [
                Option(
                    {"gain": entry_of(each, f"{text} dBi")},
                    NEEDS_SUPPORT,
                    (lost_point("gain", each, text),),
                )
                for text in repairs(each.text)
                if ratio < 1e4
            ]
    return options or [Option()]


def power_options(by_key: ByKey) -> list[Option]:
    """An amplifier with a stated loss is the input, so that the audit checks the feed power."""
    losses = _losses(by_key)
    amplifiers = [
        o
        for each in ranked(by_key.get("amplifier_power", ()))
        for o in _at("amplifier_power", each, by_key)
    ]
    feeds = [
        o for each in ranked(by_key.get("feed_power", ())) for o in _at("feed_power", each, by_key)
    ]
    for each in ranked(by_key.get("power", ())):
        amplifiers += (
            [_costlier(o, 0.05) for o in _at("amplifier_power", each, by_key)] if losses else []
        )
        feeds += [_costlier(o, 0.1) for o in _at("feed_power", each, by_key)]
    sure = losses and any(o.cost < 0.04 for o in amplifiers) and "backoff" not in by_key
    options = [
        Option(
            each.entries | loss.entries,
            each.cost
            + loss.cost
            + 0.5 * (not losses and bool(feeds))
            + 1.2 * (not losses and "feed_power" in by_key),
            each.notes + loss.notes,
        )
        for each in amplifiers
        for loss in losses or [Option()]
    ]
    options += [] if sure else feeds
    if not any(option.cost < NEEDS_SUPPORT for option in amplifiers + feeds):
        options += [
            o for each in ranked(by_key.get("eirp", ())) for o in _at("eirp", each, by_key)
        ] or [Option()]
    return options


def _costlier(option: Option, more: float) -> Option:
    return Option(option.entries, option.cost + more, option.notes)


def _losses(by_key: ByKey) -> list[Option]:
    found = by_key.get("line_loss", ())
    options = stated("line_loss", found)
    kinds = {each.label: each for each in found if each.is_firm}
    if len(kinds) > 1:  # a waveguide and a switch, say
        total = sum(value_of("line_loss", each.text) or 0 for each in kinds.values())
        options.append(
            _derived(
                "line_loss",
                found[0],
                f"{total:.4g} dB",
                "the sum of the losses, the first being",
                NEEDS_SUPPORT,
            )
        )
    return options


def _at(key: str, power: Candidate, by_key: ByKey) -> Iterator[Option]:
    """The readings of one stated power, with the counts of carriers and of amplifiers applied."""
    for text, cost, remark, notes in _power_texts(key, power, by_key):
        if value_of(key, text) is None:
            continue
        base = 0.3 * (not power.is_firm) + cost
        carriers, amplifiers = (_count(by_key, name) for name in ("carriers", "amplifiers"))
        per_carrier = bool(re.search(r"(per|each) carrier", power.label))
        is_total = "total" in power.label or "all carriers" in power.label
        if per_carrier and not carriers:
            notes += (
                (
                    "per-carrier",
                    f"{text} ({power.line.where}) is for each carrier, and no count is stated. "
                    f"One is assumed; give the total.",
                ),
            )
        # A count applies unless the power is said, or is shown by the figures, to include it.
        factors = {(carriers or 1) if per_carrier else 1: 0.02 * per_carrier}
        if carriers and not per_carrier and not is_total:
            factors.setdefault(carriers, NEEDS_SUPPORT)
        is_own = key == "amplifier_power" or power.key == "power"
        counts = (
            {amplifiers: 0.0, 1: NEEDS_SUPPORT}
            if amplifiers > 1 and is_own and not is_total
            else {1: 0.0}
        )
        if amplifiers > 1 and key == "feed_power" and not is_own:
            counts[amplifiers] = NEEDS_SUPPORT
        for factor, factor_cost in factors.items():
            for count, count_cost in counts.items():
                entries, own, said = {}, factor * (count if key != "amplifier_power" else 1), notes
                how = f", {text} × {own}" if own > 1 else ""
                entries[key] = entry_of(power, times(text, own) if own > 1 else text, remark + how)
                if count > 1 and key == "amplifier_power":
                    entries["amplifiers"] = entry_of(by_key["amplifiers"][0])
                if own > 1:
                    said += (
                        (
                            "derived-value",
                            f"{key} is {entries[key].text}: {text} ({power.line.where}) times "
                            f"{own}, the count of carriers and amplifiers.",
                        ),
                    )
                if count == 1 < amplifiers and count_cost:
                    said += (
                        (
                            "not-used",
                            f"The exhibit has {amplifiers} amplifiers, but its figures follow "
                            f"from one. If they transmit at once, add amplifiers.",
                        ),
                    )
                yield Option(entries, base + factor_cost + count_cost, said)


def _count(by_key: ByKey, key: str) -> int:
    counts = [
        each
        for each in by_key.get(key, ())
        if each.text.isdigit() and not re.search("redundan|standby|spare", each.label)
    ]
    return int(counts[0].text) if counts else 0


def _power_texts(
    key: str, power: Candidate, by_key: ByKey
) -> Iterator[tuple[str, float, str, tuple[tuple[str, str], ...]]]:
    texts = [(power.text, 0.0)]
    # Every level ten times too low must not pass for a point lost in the power.
    digits = power.text.split()[0]
    has_witness = len({"amplifier_power", "feed_power", "power", "eirp"} & by_key.keys()) > 1
    if (
        (len(digits) > 3 and not digits.endswith("0"))
        or (has_witness and not digits.endswith("00"))
        or len(digits) > 4
        or "dB" in power.text
    ):
        texts += [(text, NEEDS_SUPPORT) for text in repairs(power.text)]
    for text, cost in texts:
        notes = (lost_point(key, power, text),) if cost else ()
        if not text.endswith(" dB"):
            yield text, cost, ", with its point restored" * bool(cost), notes
            continue
        # A filer who took these decibels for watts has still shown that they are dBW.
        loss = next(
            (value_of("line_loss", each.text) or 0 for each in by_key.get("line_loss", ())), 0
        )
        as_watts = f"{float(text.split()[0]) - loss:.3f} W"
        slipped = key == "amplifier_power" and any(
            are_same("feed_power", each.text, as_watts) for each in by_key.get("feed_power", ())
        )
        for unit in ("dBW", "dBm"):
            doubt = 0 if slipped and unit == "dBW" else NEEDS_SUPPORT
            yield (
                text[:-2] + unit,
                cost + doubt,
                f", as dB: the other figures confirm {unit}",
                notes,
            )
