"""Group the candidates by antenna, in an exhibit that has a column or a block for each."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ..extraction.candidates import POWER_KEYS, RESULT_KEYS, Candidate
from ..numbers import direction_of
from .options import differ

# A power that differs by less than this factor is a typing error, and not another antenna's.
_OTHER_POWER = 1.15


@dataclass(frozen=True)
class AntennaGroups:
    antennas: list[list[Candidate]]
    are_band_edges: bool = False  # the groups are one antenna at each edge of its band


def group_by_antenna(found: Sequence[Candidate]) -> AntennaGroups:
    return _columns(found) or _blocks(found) or AntennaGroups([list(found)])


def _main_inputs(found: Sequence[Candidate]) -> set[str]:
    """Which of the diameter, the frequency, the gain and the power are among the candidates."""
    keys = {"power" if each.key in POWER_KEYS else each.key for each in found}
    return keys & {"diameter", "frequency", "gain", "power"}


def _differ(first: Candidate, second: Candidate) -> bool:
    """Whether two values indicate two antennas. A gain or a lost decimal point does not."""
    if first.key == "gain" or first.text.replace(".", "") == second.text.replace(".", ""):
        return False
    if first.key not in POWER_KEYS:
        return differ(first.key, first.text, second.text)
    low, high = sorted((first.value, second.value))
    return high > _OTHER_POWER * low > 0


def _columns(found: Sequence[Candidate]) -> AntennaGroups | None:
    across = [(each, *each.column) for each in found if each.column and _main_inputs([each])]
    for count in dict.fromkeys(count for _, _, count in across if count > 1):
        own = [(each, number) for each, number, of in across if of == count]
        keys = _main_inputs([each for each, _ in own])
        if "diameter" not in keys and len(keys) < 2:
            continue
        antennas = [
            [
                replace(c, column=None)
                for c in found
                if not c.column or c.column[1] != count or c.column[0] == number
            ]
            for number in range(count)
        ]
        first = {each.key: each for each, number in own if number == 0}
        is_one = not any(_differ(first[each.key], each) for each, _ in own if each.key in first)
        frequencies = {each.text for each, _ in own if each.key == "frequency"}
        return AntennaGroups(antennas, are_band_edges=is_one and len(frequencies) > 1)
    return None


def _input_sequences(found: Sequence[Candidate]) -> list[dict[str, Candidate]]:
    """Split the main inputs into sequences. A new one starts where the first key is repeated."""
    inputs = sorted(
        (c for c in found if c.is_named and _main_inputs([c])), key=lambda each: each.index
    )
    labeled = [each for each in inputs if each.is_labeled]
    runs: list[dict[str, Candidate]] = [{}]
    for each in labeled if len(_main_inputs(labeled)) > 2 else inputs:
        if len(runs[-1]) > 1 and each.key == next(iter(runs[-1])):
            runs.append({})
        runs[-1].setdefault(each.key, each)
    return runs


def _blocks(found: Sequence[Candidate]) -> AntennaGroups | None:
    """Start a new block wherever the inputs are repeated with another antenna's values."""
    blocks, *later = [[run] for run in _input_sequences(found)]
    for [run] in later:
        is_new = all(
            any(_differ(b[key], run[key]) for key in run.keys() & b.keys()) for b in blocks
        )
        receives = "frequency" in run and direction_of(run["frequency"].text) == "receive"
        blocks += (
            [run] if is_new and not receives and len(_main_inputs([*run.values()])) > 2 else []
        )
    if not blocks[1:]:
        return None
    starts, ends = (
        [f(each.index for each in block.values()) for block in blocks] for f in (min, max)
    )
    results_first = any(
        c.key in RESULT_KEYS and c.is_labeled and c.index < starts[0] for c in found
    )
    antennas: list[list[Candidate]] = [[] for _ in blocks]
    for each in found:
        if each.column and each.column[1] == len(blocks):
            number = each.column[0]
        elif results_first and each.key in RESULT_KEYS:
            number = sum(end < each.index for end in ends[:-1])
        else:
            number = sum(start <= each.index for start in starts[1:])
        antennas[number].append(replace(each, column=None))
    # What only the opening states, such as the band, holds for every antenna.
    shared = [
        each
        for each in found
        if each.index < starts[0] and each.key not in ("", "count", *RESULT_KEYS)
    ]
    for own in antennas[1:]:
        own += [each for each in shared if each.key not in {other.key for other in own}]
    return AntennaGroups(antennas)
