"""How the antennas of a site, and the bands of each, add up.

Antennas are summed, except in a blanket license, where each stands alone. Bands with their own
powers are summed. Bands that share one power are alternatives: however the power is divided, the
exposure is no more than that of the worst band at the full power.
"""

from collections.abc import Iterable, Sequence

from .analysis import AntennaAnalysis


def governing(antennas: Sequence[AntennaAnalysis], values: Sequence[float]) -> list[int]:
    """The indexes of the values that make up the worst case. There is a value for each antenna."""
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
    """The worst case of fractions of a limit, of which there is one for each antenna."""
    listed = list(values)
    return sum(listed[index] for index in governing(antennas, listed))


def transmitter_count(antennas: Sequence[AntennaAnalysis]) -> int:
    """How many beams can be on at once at one site."""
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
