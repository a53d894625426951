"""The options for the power. If the exhibit is unclear, the higher value or none is used."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

from ....messages.reading import derivation, one_amplifier, value_derived
from ...figures import agrees
from ..extraction.candidates import LARGE_POWER, POWER_KEYS, RADIATED_KEYS, Candidate, Evidence
from ..extraction.qualifiers import DIPOLE_GAIN_DBI
from ..numbers import are_same, figure_of, value_of
from .options import HIGHEST, LOWEST, ByKey, Option, as_stated, derived, entry_of, ranked, stated

_ROUNDING = 1.012  # 0.05 dB
# 1 dB. A power in a sentence is only a hint if the EIRP needs this much more.
_MARGIN = 1.26


def power_options(by_key: ByKey, uncertain_powers: set[str]) -> list[Option]:
    """`uncertain_powers` holds the keys whose values a line that was not read could raise."""

    def options_for(key: str, stated_as: str) -> list[Option]:
        found = ranked(_without_rounded_megawatts(by_key.get(stated_as, ())), HIGHEST)
        return [
            option
            for each in found
            for option in _options_for_power(key, each, by_key, uncertain_powers)
        ]

    def with_loss(powers: list[Option]) -> list[Option]:
        return [power + loss for power, loss in product(powers, _losses(by_key))]

    amplifiers = options_for("amplifier_power", "amplifier_power")
    # An amplifier with its loss is the input, so that the audit checks the power at the feed.
    if any(map(_is_labeled, with_loss(amplifiers))) and "backoff" not in by_key:
        return with_loss(amplifiers)
    options = options_for("feed_power", "feed_power") + with_loss(amplifiers)
    options += with_loss(options_for("amplifier_power", "power")) + amplifiers
    options = sorted(options + options_for("feed_power", "power"), key=lambda o: not _is_labeled(o))
    if any(each.is_named for each in options):
        return options
    if "eirp" not in by_key and "erp" in by_key:
        return [*options, *_from_erp(by_key, uncertain_powers)]
    return [*options_for("eirp", "eirp"), *options, *_per_carrier_options(by_key)]


def _without_rounded_megawatts(powers: Sequence[Candidate]) -> list[Candidate]:
    """Drop a value in megawatts that only repeats a named value with fewer digits."""

    def repeats(each: Candidate) -> bool:
        figure = figure_of(each.key, each.text) if each.text.endswith(" MW") else None
        others = (c for c in powers if c.is_named and not c.text.endswith(" MW"))
        return bool(figure and any(agrees(figure, other.value) for other in others))

    return [each for each in powers if not repeats(each)]


def _from_erp(by_key: ByKey, uncertain_powers: set[str]) -> Iterator[Option]:
    """An ERP is relative to a half-wave dipole. It is not audited, since it often means EIRP."""
    erp = max(by_key["erp"], key=lambda each: (each.is_named, each.value))
    if erp.value > 0:
        text = f"{10 * math.log10(erp.value) + DIPOLE_GAIN_DBI:.2f} dBW"
        as_eirp = {**by_key, "eirp": [replace(erp, keys=("eirp",), text=text)]}
        note = value_derived("eirp", text, derivation("erp", erp.text), erp.line.where)
        for option in power_options(as_eirp, uncertain_powers):
            yield from [Option(notes=(note,)) + option] if "eirp" in option.entries else []


def _is_labeled(option: Option) -> bool:
    """A value in plain dB still counts as labeled, although other figures must confirm its unit."""
    entries = option.entries.values()
    is_sure = option.is_named or any(each.was_bare_decibels for each in entries)
    return is_sure and all(each.source and each.source.is_labeled for each in entries)


def _per_carrier_options(by_key: ByKey) -> Iterator[Option]:
    """Yield a power with the words "per carrier", which the site file refuses until corrected."""
    for each in (each for key in POWER_KEYS for each in ranked(by_key.get(key, ()), HIGHEST)):
        is_highest = each.key != "eirp" or not _is_outranked(each, by_key)
        if each.is_per_carrier and each.is_named and is_highest and not _count(by_key, "carriers"):
            key = "feed_power" if each.key == "power" else each.key
            yield Option({key: entry_of(each, f"{each.text} per carrier")})


def _losses(by_key: ByKey) -> Iterator[Option]:
    yield from stated("line_loss", by_key, LOWEST)
    kinds = [
        *{each.label: each for each in by_key.get("line_loss", ()) if each.is_labeled}.values()
    ]
    if kinds[1:]:  # a waveguide and a switch, say
        total = f"{sum(each.value for each in kinds):.4g} dB"
        yield derived("line_loss", kinds[0], total, "losses", True)


def _count(by_key: ByKey, key: str) -> int:
    found = (c for c in by_key.get(key, ()) if not re.search("redundan|standby|spare", c.label))
    return max((int(c.text) for c in found if c.text.isdigit() and c.is_named), default=0)


def _options_for_power(
    key: str, power: Candidate, by_key: ByKey, uncertain_powers: set[str]
) -> Iterator[Option]:
    is_total = re.search("total|all carriers|aggregate|combined", power.label)
    is_own = power.key in ("amplifier_power", "power") and not is_total  # of one amplifier
    is_usual = re.search("clear sky|typical|minimum", power.label)  # and so not the maximum
    is_uncertain = bool(is_usual) or (power.key in uncertain_powers and not is_total)
    certainty = Option(is_hint=is_uncertain or _is_outranked(power, by_key))
    carriers = _carriers(power, _count(by_key, "carriers"), bool(is_total))
    amplifiers = _amplifiers(_count(by_key, "amplifiers"), is_own)
    for option, times, count in product(_texts(key, power, by_key), carriers, amplifiers):
        text, factor = option.entries[key].text, times * (1 if key == "amplifier_power" else count)
        option += certainty + carriers[times] + amplifiers[count]
        if (watts := value_of(key, text)) and factor > 1:
            total = f"{watts * factor:.6g} W"
            option += derived(key, replace(power, text=text), total, "multiple", count=factor)
        if count > 1 and key == "amplifier_power":
            option += Option({"amplifiers": entry_of(by_key["amplifiers"][0], str(count))})
        yield from [option] if watts else []


def _carriers(power: Candidate, count: int, is_total: bool) -> dict[int, Option]:
    """Return each number of carriers that may multiply the power, and how certain it is."""
    if power.is_per_carrier:
        return {count or 1: Option(is_hint=not count)}
    if count < 2:
        return {1: Option()}
    is_unclear = power.key in ("power", "eirp") and not is_total
    return {1: Option(is_hint=is_unclear), count: Option(is_hint=True)}


def _amplifiers(count: int, is_own: bool) -> dict[int, Option]:
    if count < 2:
        return {1: Option()}
    one = Option(is_hint=True, notes=(one_amplifier(count),)) if is_own else Option()
    return {count: Option(is_hint=not is_own), 1: one}


def _is_outranked(power: Candidate, by_key: ByKey) -> bool:
    """Whether an EIRP shows that this power is not the maximum, as with a test or a plot."""
    if power.key == "eirp":
        rivals = [each for key in (*RADIATED_KEYS, LARGE_POWER) for each in by_key.get(key, ())]
        return max(map(_watts, _without_rounded_megawatts(rivals))) > _ROUNDING * _watts(power)
    eirps, gains = ([c.value for c in by_key.get(k, ()) if c.is_named] for k in ("eirp", "gain"))
    if power.evidence is not Evidence.WORDS or not (eirps and gains):
        return False
    watts = power.value * max(_count(by_key, "amplifiers"), _count(by_key, "carriers"), 1)
    return bool(max(eirps) * 10 ** -abs(max(gains) / 10) > _MARGIN * watts)


def _watts(power: Candidate) -> float:
    """Bare decibels count as dBW."""
    return value_of(power.key, re.sub(" dB$", " dBW", power.text)) or 0


def _texts(key: str, power: Candidate, by_key: ByKey) -> Iterator[Option]:
    # An exhibit whose power densities are all ten times too low must not be explained by a lost
    # decimal point in the power.
    has_other_power = len({*POWER_KEYS} & by_key.keys()) > 1 and not re.match(r"\d*00 ", power.text)
    may_lack_point = has_other_power or re.match(r"\d{3,}[1-9] |\d{5}|.* dB", power.text)
    for option in list(as_stated(key, power))[: None if may_lack_point else 1]:
        text = option.entries[key].text
        yield from [] if text.endswith(" dB") else [option]
        for unit in "Wm" if text.endswith(" dB") else "":
            remark = f", printed in dB; the other figures confirm dB{unit}"
            entry = replace(entry_of(power, text + unit, remark), was_bare_decibels=True)
            yield option + Option({key: entry}, unit == "m" or not _was_used_as_watts(text, by_key))


def _was_used_as_watts(decibels: str, by_key: ByKey) -> bool:
    """Whether the exhibit used these decibels as watts. That error shows that they are dBW."""
    loss = sum(each.value for each in by_key.get("line_loss", ())[:1])
    as_watts = f"{(value_of('', decibels.split()[0]) or 0) - loss:.3f} W"
    return any(are_same("feed_power", each.text, as_watts) for each in by_key.get("feed_power", ()))
