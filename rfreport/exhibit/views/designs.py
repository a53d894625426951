"""Antennas that differ only in name and position, which the exhibit prints once."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby

from ...hazard import AntennaAnalysis


@dataclass(frozen=True)
class Design:
    members: tuple[AntennaAnalysis, ...]

    @property
    def antenna(self) -> AntennaAnalysis:
        return self.members[0]

    @property
    def count(self) -> int:
        return sum(member.given.count for member in self.members)

    @property
    def numbers(self) -> "Numbers":
        return Numbers.of(self.members)


@dataclass(frozen=True)
class Numbers:
    """Antennas by number. It prints as "1–4, 7"."""

    values: tuple[int, ...]

    @staticmethod
    def of(antennas: Iterable[AntennaAnalysis]) -> "Numbers":
        return Numbers(tuple(sorted(antenna.number for antenna in antennas)))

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
        members.setdefault(antenna.like, []).append(antenna)
    return [Design(tuple(group)) for group in members.values()]
