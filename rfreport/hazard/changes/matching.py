"""Pair the antennas, bands, evaluation points and areas of two versions of a station."""

from collections.abc import Sequence
from itertools import zip_longest

from pydantic import BaseModel

from ...sites.model import Antenna, Site, TransmitBand

Match = tuple[int | None, int | None]  # the index before and after; None if added or removed


def matched(before: Sequence[BaseModel], after: Sequence[BaseModel]) -> list[Match]:
    """Pair by name or frequency, then by order. The pairs follow `after`, with removals last."""
    unmatched = list(range(len(before)))
    earlier: dict[int, int | None] = {}
    for index, entry in enumerate(after):
        same = (old for old in unmatched if _name(entry) and _name(before[old]) == _name(entry))
        if (old := next(same, None)) is not None:
            earlier[index] = old
            unmatched.remove(old)
    # An antenna that is marked as proposed is the likeliest to be new, wherever it is listed.
    rest = [index for index in range(len(after)) if index not in earlier]
    rest.sort(key=lambda index: getattr(after[index], "status", None) == "proposed")
    earlier |= dict(zip_longest(rest, unmatched[: len(rest)]))
    removed: list[Match] = [(old, None) for old in unmatched[len(rest) :]]
    return [(earlier[index], index) for index in range(len(after))] + removed


def _name(entry: BaseModel) -> str:
    if isinstance(entry, TransmitBand):
        return f"{entry.frequency.low_mhz} {entry.frequency.high_mhz}"
    return " ".join((getattr(entry, "name", None) or "").casefold().split())


def bands_of(antenna: Antenna) -> tuple[TransmitBand, ...]:
    """An antenna without `bands` has one, so that it can be compared with one that has several."""
    own = {key: getattr(antenna, key) for key in ("frequency", "gain_dbi", "efficiency")}
    return antenna.bands or (TransmitBand.model_construct(None, **own),)


def antenna_name(site: Site, index: int) -> str:
    return site.antennas[index].name or f"Antenna {index + 1}"
