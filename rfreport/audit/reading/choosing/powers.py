"""The readings of the power. Where nothing settles it, the higher is taken, or none."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from ....hazard import equations as eq
from ..finding.candidates import POWERS, Basis, Candidate
from ..numbers import are_same, value_of
from .options import ByKey, Option, as_stated, derived, entry_of, ranked, stated

_MARGIN = 1.26  # 1 dB: an EIRP that takes this much more than a sentence's power outranks it


def power_options(by_key: ByKey, is_in_doubt: bool) -> list[Option]:
    """`is_in_doubt` if a count of amplifiers or carriers is named, and was not read."""

    def readings(key: str, stated_as: str) -> list[Option]:
        found = ranked(by_key.get(stated_as, ()), highest=True)
        return [option for each in found for option in _readings(key, each, by_key, is_in_doubt)]

    losses, amplifiers = _losses(by_key), readings("amplifier_power", "amplifier_power")
    with_loss = [power + loss for power, loss in product(amplifiers, losses)]
    at_feed, eirps = readings("feed_power", "feed_power"), readings("eirp", "eirp")
    unplaced = [
        power + loss for power, loss in product(readings("amplifier_power", "power"), losses)
    ]
    # An amplifier with its loss is the input, so that the audit checks the power at the feed.
    is_whole = any(_is_labeled(each) for each in with_loss) and "backoff" not in by_key
    if is_whole:
        return with_loss
    options = [*at_feed, *with_loss, *unplaced, *amplifiers, *readings("feed_power", "power")]
    options.sort(key=lambda each: not _is_labeled(each))
    if any(not (each.is_hint or each.is_repair) for each in options):
        return options
    return [*eirps, *options, *_unsummed(by_key)]


def _is_labeled(option: Option) -> bool:
    sources = (entry.source for entry in option.entries.values())
    # Decibels that the figures must confirm are still that label's own.
    is_open = option.is_hint and not any(", as dB" in e.comment for e in option.entries.values())
    return (
        not option.is_repair and not is_open and all(each and each.is_labeled for each in sources)
    )


def _unsummed(by_key: ByKey) -> list[Option]:
    """One carrier's power is written with those words, which the site file then refuses."""
    found = [each for key in POWERS for each in ranked(by_key.get(key, ()), highest=True)]
    return [
        Option(
            {
                each.key.replace("power", "feed_power")
                if each.key == "power"
                else each.key: entry_of(each, f"{each.text} per carrier")
            }
        )
        for each in found
        if each.is_per_carrier and each.is_named and not _count(by_key, "carriers")
    ][:1]


def _losses(by_key: ByKey) -> list[Option]:
    options = stated("line_loss", by_key, highest=False)
    kinds = list(
        {each.label: each for each in by_key.get("line_loss", ()) if each.is_labeled}.values()
    )
    if kinds[1:]:  # a waveguide and a switch, say
        total = sum(value_of("line_loss", each.text) or 0 for each in kinds)
        options.append(
            derived(
                "line_loss",
                kinds[0],
                f"{total:.4g} dB",
                "the sum of the losses, the first being",
                True,
            )
        )
    return options


def _count(by_key: ByKey, key: str) -> int:
    found = (each for each in by_key.get(key, ()) if each.text.isdigit() and each.is_named)
    return max(
        (int(c.text) for c in found if not re.search("redundan|standby|spare", c.label)), default=0
    )


def _readings(key: str, power: Candidate, by_key: ByKey, is_in_doubt: bool) -> Iterator[Option]:
    is_total = bool(re.search("total|all carriers|aggregate|combined", power.label))
    is_own = power.key in ("amplifier_power", "power") and not is_total  # of one amplifier
    is_unsure = (is_in_doubt and is_own) or _is_outranked(power, by_key)
    for option, (carriers, by_carriers), (amplifiers, by_amplifiers) in product(
        _texts(key, power, by_key),
        _carriers(power, _count(by_key, "carriers"), is_own),
        _amplifiers(_count(by_key, "amplifiers"), is_own),
    ):
        entry, factor = (
            option.entries[key],
            carriers * (1 if key == "amplifier_power" else amplifiers),
        )
        if (watts := value_of(key, entry.text)) is None:
            continue
        option += Option(is_hint=is_unsure) + by_carriers + by_amplifiers
        if factor > 1:
            text, how = f"{watts * factor:.6g} W", f"{factor} carriers or amplifiers of"
            option += derived(key, replace(power, text=entry.text), text, how)
        if amplifiers > 1 and key == "amplifier_power":
            option += Option({"amplifiers": entry_of(by_key["amplifiers"][0], str(amplifiers))})
        yield option


def _carriers(power: Candidate, count: int, is_own: bool) -> list[tuple[int, Option]]:
    """Each factor that may apply, with how sure it is."""
    if power.is_per_carrier:
        return [(count or 1, Option(is_hint=not count))]
    may_be_one = count > 1 and is_own and power.key == "power"
    return [(1, Option(is_hint=may_be_one)), *[(count, Option(is_hint=True))] * (count > 1)]


def _amplifiers(count: int, is_own: bool) -> list[tuple[int, Option]]:
    if count < 2:
        return [(1, Option())]
    message = f"The exhibit has {count} amplifiers, but its figures follow from one. If they transmit at once, add amplifiers."
    one = Option(is_hint=True, notes=(("not-used", message),)) if is_own else Option()
    return [(count, Option(is_hint=not is_own)), (1, one)]


def _is_outranked(power: Candidate, by_key: ByKey) -> bool:
    """A sentence may give the power of a test or of a plot, under the one that the EIRP takes."""
    eirps, gains = (
        [value_of(key, c.text) or 0 for c in by_key.get(key, ()) if c.is_named]
        for key in ("eirp", "gain")
    )
    if power.basis is not Basis.WORDS or power.key == "eirp" or not (eirps and gains):
        return False
    return max(eirps) / eq.GAIN_RATIO(G_dBi=min(max(gains), 99)) > _MARGIN * (
        value_of("", power.text) or 0
    ) * max(_count(by_key, "amplifiers"), _count(by_key, "carriers"), 1)


def _texts(key: str, power: Candidate, by_key: ByKey) -> Iterator[Option]:
    # Every level ten times too low must not pass for a point lost in the power.
    has_witness = len({*POWERS} & by_key.keys()) > 1 and not re.match(r"\d*00 ", power.text)
    may_lack_point = has_witness or re.match(r"\d{3,}[1-9] |\d{5}|.* dB", power.text)
    for option in as_stated(key, power)[: None if may_lack_point else 1]:
        entry = option.entries[key]
        if not entry.text.endswith(" dB"):
            yield option
            continue
        for unit in ("dBW", "dBm"):
            settled = replace(
                entry,
                text=entry.text[:-2] + unit,
                comment=f"{power.line.where}, as dB: the other figures confirm {unit}",
            )
            yield option + Option(
                {key: settled}, unit == "dBm" or not _was_taken_for_watts(entry.text, by_key)
            )


def _was_taken_for_watts(decibels: str, by_key: ByKey) -> bool:
    """A filer who made that slip has still shown that they are dBW."""
    loss = next((value_of("line_loss", each.text) or 0 for each in by_key.get("line_loss", ())), 0)
    as_watts = f"{float(decibels.split()[0]) - loss:.3f} W"
    return any(are_same("feed_power", each.text, as_watts) for each in by_key.get("feed_power", ()))
