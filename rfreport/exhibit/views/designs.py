"""Antennas that differ only in name and position, which the exhibit prints once."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby

from ...hazard import AntennaAnalysis


@dataclass(frozen=True)
class Design:
    """Identical antennas, in one of their bands."""

    members: tuple[AntennaAnalysis, ...]

    @property
    def antenna(self) -> AntennaAnalysis:
        return self.members[0]

    @property
    def count(self) -> int:
        return sum(member.inputs.count for member in self.members)

    @property
    def is_one_of_several_bands(self) -> bool:
        return len(self.antenna.entry.bands) > 1

    @property
    def numbers(self) -> "Numbers":
        return Numbers.of(self.members)


@dataclass(frozen=True)
class Numbers:
    """Antennas by number. It prints as "1–4, 7"."""

    values: tuple[int, ...]

    @staticmethod
    def of(antennas: Iterable[AntennaAnalysis]) -> "Numbers":
        return Numbers(tuple(sorted({antenna.unit for antenna in antennas})))

    @property
    def several(self) -> bool:
        return len(self.values) > 1

    def __str__(self) -> str:
        texts = []
        for _, pairs in groupby(enumerate(self.values), lambda pair: pair[1] - pair[0]):
            run = [str(number) for _, number in pairs]
            texts += [f"{run[0]}–{run[-1]}"] if len(run) > 2 else run
        return ", ".join(texts)


def designs_of(antennas: Sequence[AntennaAnalysis]) -> list[Design]:
    members: dict[int, list[AntennaAnalysis]] = {}
    for antenna in antennas:
        members.setdefault(antenna.design_id, []).append(antenna)
    return [Design(tuple(group)) for group in members.values()]


def with_their_bands(designs: Sequence[Design]) -> list[list[Design]]:
    """Each distinct physical antenna once, as a list with one design for each of its bands."""
    bands: dict[int, list[Design]] = {}
    for design in designs:
        bands.setdefault(design.antenna.unit, []).append(design)
    return list(bands.values())
