"""The power, the elevations or the muted sector that would bring a place within its limit."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from ...sites.values.coordinates import Sector
from ...sites.values.sectors import MutedSector
from .. import equations as eq
from ..antenna.analysis import AntennaAnalysis
from ..worksheet.search import nearest_whole
from ..worksheet.steps import UNRECORDED, Worksheet
from .radiator import Radiator
from .setting import Setting
from .shares import Share, Stand, governing_shares, share_at, total_percent

_WIDEST_SECTOR_DEG = 180  # one that takes away more than half of the sky is no cure


@dataclass(frozen=True)
class Cure:
    """Changes that would each bring a place within its limit."""

    antenna: AntennaAnalysis | None  # the largest contributor; None if no one antenna can cure it
    feed_power_w: float | None
    power_fraction: float  # of every antenna's present power
    # These are for `antenna`, or else for all. Each is None if no such elevation is enough.
    min_elevation_deg: float | None
    max_elevation_deg: float | None = None
    # The shares that change, as they would be with that lowest or that highest elevation.
    raised: tuple[Share, ...] = ()
    lowered: tuple[Share, ...] = ()
    # For `antenna`, with its share as it would be. None if the place has no bearing.
    sector: MutedSector | None = None
    muted: tuple[Share, ...] = ()

    @property
    def own_fraction(self) -> float:
        """Of the present power of `antenna`, or else of all."""
        if self.antenna and self.feed_power_w:
            return self.feed_power_w / self.antenna.levels.feed_power_w
        return self.power_fraction

    @property
    def shortens_arc(self) -> bool:
        """An arc widens any stated range of elevation again, so it has to change too."""
        return any(share.antenna.given.satellite_arc for share in self.raised + self.lowered)


def cure_for(shares: Sequence[Share], total: float, sheet: Worksheet) -> Cure:
    """`total` is the sum of the shares."""
    largest = max(governing_shares(shares), key=lambda share: share.percent_of_limit)
    setting, unit = largest.setting, largest.antenna.unit
    bands = [share for share in shares if share.antenna.unit == unit]  # which turn together
    others = total_percent([share for share in shares if share.antenna.unit != unit])
    allowed = work_allowed(setting, sheet)
    whole = sheet if shares[1:] else UNRECORDED
    fraction = whole.work(eq.POWER_FRACTION, share=total, allowed=allowed) / 100
    antenna, power, sector = None, None, None
    if others < allowed:
        antenna, others = largest.antenna, others * setting.is_summed
        power = sheet.work(
            eq.HIGHEST_POWER if others else eq.HIGHEST_POWER_ALONE,
            P=antenna.levels.feed_power_w,
            allowed=allowed,
            others=others,
            share=total_percent(bands),
        )
        shares, allowed = bands, allowed - others
        sector = _sector(bands, allowed)
    lowest, raised = _elevation(shares, allowed, raising=True)
    highest, lowered = _elevation(shares, allowed, raising=False)
    muted = tuple(_muted(share, sector) for share in bands) if sector else ()
    return Cure(antenna, power, fraction, lowest, highest, raised, lowered, sector, muted)


def _stand_if_muted(share: Share, sector: MutedSector) -> Stand:
    assert share.position_m
    stand = share.stand
    return Stand.at(share.position_m, stand.feet_m, stand.head_m, share.antenna.muted_in(sector))


def _muted(share: Share, sector: MutedSector) -> Share:
    return share_at(_stand_if_muted(share, sector), share.setting, share.antenna.muted_in(sector))


def _sector(bands: Sequence[Share], allowed: float) -> MutedSector | None:
    first = bands[0]
    if (bearing := first.stand.bearing_deg) is None:
        return None

    def complies(sector: MutedSector) -> bool:
        if bands[1:]:
            return total_percent([_muted(share, sector) for share in bands]) <= allowed
        stand = _stand_if_muted(first, sector)
        return stand.is_within(first.antenna.radiator, first.level_for(allowed))

    return smallest_sector(complies, first.antenna, Sector(bearing, 0))


def smallest_sector(
    complies: Callable[[MutedSector], bool], antenna: AntennaAnalysis, toward: Sector
) -> MutedSector | None:
    """In whole degrees: the narrowest about those bearings, and then the lowest of that width."""

    def sector(margin: int, below: int | None = None) -> MutedSector:
        start, end = math.floor(toward.from_deg), math.ceil(toward.from_deg + toward.width_deg)
        return MutedSector(Sector((start - margin) % 360, end - start + 2 * margin), below)

    def leaves_none(margin: int) -> bool:
        left = antenna.muted_in(sector(margin)).sweeps
        return not any(sweep.azimuths.width_deg for sweep in left)

    if not antenna.radiator.field.is_directional or leaves_none(1):
        return None
    widest = max(math.floor((_WIDEST_SECTOR_DEG - toward.width_deg) / 2), 1)
    widest = nearest_whole(leaves_none, 1, widest) - 1 if leaves_none(widest) else widest
    if not complies(sector(widest)):
        return None
    margin = nearest_whole(lambda each: complies(sector(each)), 0, widest)
    low, high = math.floor(antenna.radiator.low_deg), math.ceil(antenna.radiator.high_deg) - 1
    if high <= low or not complies(sector(margin, high)):
        return sector(margin)
    return sector(margin, nearest_whole(lambda each: complies(sector(margin, each)), low, high))


def work_allowed(setting: Setting, sheet: Worksheet) -> float:
    """The percentage that a cure must reach. With no other licensees, it prints as 100."""
    if setting.other_percent:
        return sheet.work(eq.ALLOWED, licensees=setting.others_percent_of_limit)
    sheet.symbols["allowed"] = "100"
    return 100.0


def narrowed(radiator: Radiator, angle: float, raising: bool) -> Radiator:
    if raising:
        return replace(radiator, low_deg=max(radiator.low_deg, angle))
    return replace(radiator, high_deg=min(radiator.high_deg, angle))


def narrowest_change(
    complies: Callable[[float], bool], radiators: Sequence[Radiator], raising: bool
) -> float | None:
    """To a tenth of a degree. Narrowing the range only drops pointings, so halving finds it."""
    if raising:
        failing = math.floor(10 * min(0, *(radiator.low_deg for radiator in radiators)))
        last = math.floor(10 * min(radiator.high_deg for radiator in radiators))
    else:
        failing, last = 900, math.ceil(10 * max(0.1, *(radiator.low_deg for radiator in radiators)))
    if not complies(last / 10):
        return None
    return nearest_whole(lambda tenths: complies(tenths / 10), failing, last) / 10


def _elevation(
    shares: Sequence[Share], allowed: float, raising: bool
) -> tuple[float | None, tuple[Share, ...]]:
    def changed(share: Share, angle: float) -> Share:
        worst = share.point.elevation_deg
        if angle <= worst if raising else angle >= worst:  # its worst pointing is still there
            return share
        return replace(
            share, point=share.stand.worst(narrowed(share.antenna.radiator, angle, raising))
        )

    def complies(angle: float) -> bool:
        if len(shares) == 1:
            radiator = narrowed(shares[0].antenna.radiator, angle, raising)
            return shares[0].stand.is_within(radiator, shares[0].level_for(allowed))
        return total_percent([changed(share, angle) for share in shares]) <= allowed

    angle = narrowest_change(complies, [share.antenna.radiator for share in shares], raising)
    return angle, () if angle is None else tuple(changed(share, angle) for share in shares)
