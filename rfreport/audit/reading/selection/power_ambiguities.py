"""Compare an antenna's powers, to detect an amplifier's drive and powers that may add up."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace

from ....messages import Message
from ....messages import reading as words
from ..extraction.candidates import POWER_KEYS, Candidate, Evidence
from ..extraction.qualifiers import AMPLIFIER, is_past_amplifier, is_total
from ..numbers import value_of
from .options import ByKey, Entry

_FAR_BELOW = 10  # 10 dB, which is more than a line loses
_LEAST_GAIN = 100  # 20 dB, the lowest usual gain of an amplifier
_HIGHEST_USUAL_DRIVE_W = 1
_PART = re.compile(
    r"\(([HVXY])\)|(?i:\b([hvxy])[ -]?pol|\b(h)orizontal|\b(v)ertical|\b([lr])hcp\b"
    rf"|\b(?:feed|port|{AMPLIFIER}) #?(?P<number>[1-4AB])(?=\)|:| [a-z]{{5}}))"
)


def with_drive_as_hint(by_key: ByKey) -> ByKey:
    """Demote an "input power" that is so far below the amplifier's that it may be its drive."""
    if "feed_power" not in by_key:
        return by_key
    feeds = [
        replace(each, evidence=Evidence.HINT) if _is_drive(each, by_key) else each
        for each in by_key["feed_power"]
    ]
    return {**by_key, "feed_power": sorted(feeds, key=lambda each: each.evidence)}


def parts_of_power(by_key: ByKey) -> list[Candidate]:
    """Return powers for different polarizations, feeds or amplifiers, which may add up."""
    for key in POWER_KEYS:
        by_part: dict[str, list[Candidate]] = defaultdict(list)
        for each in by_key.get(key, ()):
            is_spare = re.search(r"(?i)redundan|standby|spare|backup", each.line.text)
            if each.is_named and not (is_total(each.label) or each.is_per_carrier or is_spare):
                for part in _PART.finditer(each.line.text):
                    by_part[next(filter(None, part.groups()[::-1])).upper()].append(each)
        parts = list(dict.fromkeys(each for found in by_part.values() for each in found))
        if len(by_part) > 1 and parts[1:]:
            return parts
    return []


def notes_on_power(by_key: ByKey, inputs: Mapping[str, Entry]) -> Iterator[Message]:
    """`by_key` holds the candidates as they were extracted, before any was demoted to a hint."""
    sources = [source for key in POWER_KEYS if key in inputs and (source := inputs[key].source)]
    if (parts := parts_of_power(by_key)) and not any(is_total(c.label) for c in sources):
        yield words.powers_may_add([each.printed for each in parts])
    for each in by_key.get("feed_power", ()):
        is_used = any(each.printed == source.printed for source in sources)
        if each.is_named and not is_used and _is_drive(each, by_key):
            yield words.input_is_drive(each.printed)
    feed = inputs.get("feed_power")
    if feed and feed.source and (watts := value_of("feed_power", feed.text)):
        outputs = [each for each in _outputs(by_key) if each.is_named]
        if higher := [each for each in outputs if each.value >= _FAR_BELOW * watts]:
            highest = max(higher, key=lambda each: each.value)
            yield words.feed_far_below((feed.text, feed.source.line.where), highest.printed)


def is_surely_drive(power: Candidate, by_key: ByKey) -> bool:
    """Only under 1 W. A higher value may be a miscalculated feed power, so it is audited."""
    is_low = power.key == "feed_power" and power.value < _HIGHEST_USUAL_DRIVE_W
    return is_low and _is_drive(power, by_key)


def _outputs(by_key: ByKey) -> list[Candidate]:
    return [each for key in ("amplifier_power", "power") for each in by_key.get(key, ())]


def _is_drive(power: Candidate, by_key: ByKey) -> bool:
    if is_past_amplifier(power.label) or power.is_per_carrier or not power.value:
        return False
    if power.value < _HIGHEST_USUAL_DRIVE_W:
        return any(each.value >= _FAR_BELOW * power.value for each in _outputs(by_key))
    return any(c.is_named and c.value >= _LEAST_GAIN * power.value for c in _outputs(by_key))
