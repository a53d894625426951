"""Which antenna each candidate is about, in an exhibit that has a column or a block for each."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from .candidates import LEVELS, Candidate
from .numbers import value_of

RESULTS = (*LEVELS, "near_field_extent", "far_field_distance")
# By how much two values must differ before they are taken for two antennas.
_CORE = {"diameter": 0.03, "frequency": 0.15, "gain": 0.02, "power": 0.15}
_POWERS = ("power", "feed_power", "amplifier_power", "eirp")


@dataclass(frozen=True)
class Split:
    antennas: list[list[Candidate]]
    are_band_edges: bool = False  # one antenna, worked at each end of its band


def split(found: Sequence[Candidate]) -> Split:
    return _columns(found) or _blocks(found) or Split([list(found)])


def _core_key(candidate: Candidate) -> str | None:
    key = "power" if candidate.key in _POWERS else candidate.key
    return key if key in _CORE else None


def _differ(first: Candidate, second: Candidate, key: str) -> bool:
    a, b = (value_of(each.key, each.text) for each in (first, second))
    return bool(a and b and abs(a / b - 1) > _CORE[key])


def _columns(found: Sequence[Candidate]) -> Split | None:
    across = [each for each in found if each.column and each.column[1] > 1 and _core_key(each)]
    for count in dict.fromkeys(each.column[1] for each in across if each.column):
        own = [each for each in across if each.column and each.column[1] == count]
        keys = {_core_key(each) for each in own}
        if "diameter" not in keys and len(keys) < 2:
            continue
        antennas = [
            [
                replace(each, column=None)
                for each in found
                if not each.column or each.column[1] != count or each.column[0] == number
            ]
            for number in range(count)
        ]
        first = {each.key: each for each in own if each.column and each.column[0] == 0}
        others = [
            each
            for each in own
            if each.key in ("diameter", "frequency", *_POWERS) and each.key in first
        ]
        is_one = not any(_differ(first[each.key], each, _core_key(each) or "") for each in others)
        frequencies = {each.text for each in own if each.key == "frequency"}
        return Split(antennas, are_band_edges=is_one and len(frequencies) > 1)
    return None


def _blocks(found: Sequence[Candidate]) -> Split | None:
    """A block begins where the inputs begin again, if any of them is then different."""
    inputs = sorted((each for each in found if _core_key(each)), key=lambda each: each.index)
    firm = [each for each in inputs if each.is_firm]
    inputs = firm if len({_core_key(each) for each in firm}) > 2 else inputs
    if not inputs:
        return None
    runs: list[dict[str, Candidate]] = [{}]
    opening = inputs[0].key
    for each in inputs:
        if each.key == opening and opening in runs[-1] and len(runs[-1]) > 1:
            runs.append({})
        runs[-1].setdefault(each.key, each)
    blocks = runs[:1]
    for run in runs[1:]:
        is_whole = len({_core_key(each) for each in run.values()}) > 2
        same = (
            not any(
                _differ(block[key], each, _core_key(each) or "")
                for key, each in run.items()
                if key in block
            )
            for block in blocks
        )
        # A scan that has lost one point must not make a second antenna of the same one.
        changed = sum(
            _differ(blocks[-1][key], each, _core_key(each) or "")
            and blocks[-1][key].text.replace(".", "") != each.text.replace(".", "")
            for key, each in run.items()
            if key in blocks[-1]
        )
        blocks += [run] if is_whole and changed and not any(same) else []
    if len(blocks) == 1:
        return None
    starts = [min(each.index for each in block.values()) for block in blocks]
    ends = [max(each.index for each in block.values()) for block in blocks]
    results_first = any(
        each.key in RESULTS and each.is_firm and each.index < starts[0] for each in found
    )
    antennas: list[list[Candidate]] = [[] for _ in blocks]
    for each in found:
        if each.column and each.column[1] == len(blocks):
            number = each.column[0]
        elif results_first and each.key in RESULTS:
            number = min(sum(end < each.index for end in ends), len(blocks) - 1)
        else:
            number = max(0, sum(start <= each.index for start in starts) - 1)
        antennas[number].append(replace(each, column=None))
    # What only the opening states, such as the band, holds for every antenna.
    shared = [each for each in found if each.index < starts[0] and each.key not in ("", *RESULTS)]
    for own in antennas[1:]:
        own += [each for each in shared if each.key not in {other.key for other in own}]
    return Split(antennas)
