"""How the exposures from a site's antennas, and from the bands of each, are summed.

Antennas are summed (47 CFR 1.1307(b)(5)), except under a blanket license, where each is evaluated
alone. Bands with their own powers are summed. Bands that share one power are alternatives: however
the power is divided, the exposure is at most that of the worst band at the full power.
"""

from collections.abc import Iterable, Sequence

from .analysis import AntennaAnalysis


def governing(antennas: Sequence[AntennaAnalysis], values: Sequence[float]) -> list[int]:
    """Given one value for each antenna, return the indexes of those in the worst-case sum."""
    by_unit: dict[int, list[int]] = {}
    for index, (antenna, value) in enumerate(zip(antennas, values, strict=True)):
        bands = by_unit.setdefault(antenna.unit, [])
        if not (bands and antenna.shares_power):
            bands.append(index)
        elif value > values[bands[0]]:
            bands[0] = index
    if antennas and antennas[0].stands_alone:
        return max(by_unit.values(), key=lambda bands: sum(values[index] for index in bands))
    return [index for bands in by_unit.values() for index in bands]


def combined(antennas: Sequence[AntennaAnalysis], values: Iterable[float]) -> float:
    """Given one fraction of a limit for each antenna, return their worst-case sum."""
    listed = list(values)
    return sum(listed[index] for index in governing(antennas, listed))


def transmitter_count(antennas: Sequence[AntennaAnalysis]) -> int:
    """The number of beams that can transmit at once at one site."""
    return round(combined(antennas, (antenna.count for antenna in antennas)))


def transmit_together(one: AntennaAnalysis, other: AntennaAnalysis) -> bool:
    """Whether their exposures add."""
    if one.unit != other.unit:
        return not one.stands_alone
    return one.number != other.number and not one.shares_power


def by_unit(antennas: Iterable[AntennaAnalysis]) -> list[list[AntennaAnalysis]]:
    """The bands of each physical antenna."""
    units: dict[int, list[AntennaAnalysis]] = {}
    for antenna in antennas:
        units.setdefault(antenna.unit, []).append(antenna)
    return list(units.values())


def by_entry(antennas: Iterable[AntennaAnalysis]) -> list[list[AntennaAnalysis]]:
    """The bands of each entry of the site file, at its first position."""
    entries: dict[int, list[AntennaAnalysis]] = {}
    for bands in by_unit(antennas):
        entries.setdefault(bands[0].entry_index, bands)
    return list(entries.values())


def counted_designs(antennas: Sequence[AntennaAnalysis]) -> tuple[list[AntennaAnalysis], list[int]]:
    """The first of each set of identical antennas, and how many of them stand at one site."""
    firsts: dict[int, AntennaAnalysis] = {}
    counts: dict[int, int] = {}
    for antenna in antennas:
        firsts.setdefault(antenna.design_id, antenna)
        earlier = 0 if antenna.stands_alone else counts.get(antenna.design_id, 0)
        counts[antenna.design_id] = earlier + antenna.count
    return list(firsts.values()), list(counts.values())
