"""The smallest change in power or pointing that brings the whole site within its limits.

Each change only lowers the power or removes pointings. A location that complies therefore still
complies afterward, and only the failing locations need to be evaluated again.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property

from ...sites.values.coordinates import Sector
from ...sites.values.sectors import InhibitZone
from .. import equations as eq
from ..antenna.analysis import AntennaAnalysis
from ..people.conditions import ExposureConditions
from ..people.places import Total
from ..plan.results import AreaAnalysis
from ..worksheet.search import nearest_whole
from ..worksheet.steps import Step, Worksheet
from .options import (
    Changed,
    Location,
    PointLocation,
    RemedyOptions,
    with_inhibit_zone,
    with_max_elevation,
    with_min_elevation,
)

_WIDEST_SECTOR_DEG = 180  # a zone that blocks over half of the sky is impractical


class RemedySearch:
    """The search for one site's remedies. It runs when its result is first read."""

    def __init__(
        self, antennas: Sequence[AntennaAnalysis], totals: Callable[[], Sequence[Total]]
    ) -> None:
        self._antennas, self._totals = tuple(antennas), totals

    @cached_property
    def failing(self) -> list[Total]:
        """The failing locations, worst first. The first usually determines the change."""
        failing = (total for total in self._totals() if total.needs_remedy)
        return sorted(failing, key=lambda each: -each.own_percent / each.conditions.allowed_percent)

    @property
    def unevaluated(self) -> list[Total]:
        """The locations that are too close to an antenna for any remedy to be verified."""
        return [total for total in self._totals() if total.too_close]

    @cached_property
    def remedy(self) -> RemedyOptions | None:
        """None if no location exceeds its limit."""
        if not self.failing:
            return None
        affected = self._responsible or self._antennas
        return RemedyOptions(
            antenna=affected[0] if self._responsible else None,
            feed_power_w=min(self._feed_powers_w, default=None),
            power_fraction=min(self._fractions),
            min_elevation_deg=self._min_elevation(affected),
            max_elevation_deg=self._max_elevation(affected),
            sector=self._sector(affected) if self._responsible else None,
            affected=affected,
        )

    def remedy_at(self, total: Total) -> RemedyOptions | None:
        """The site's remedies, with their effect at this location."""
        index = next(
            (n for n, own in enumerate(self.failing) if own.contributions is total.contributions),
            None,
        )
        if index is None or self.remedy is None:
            return None
        return replace(self.remedy, location=self._locations[index], steps=self._steps(index))

    @cached_property
    def _locations(self) -> list[Location]:
        return [_location_of(total) for total in self.failing]

    @cached_property
    def _responsible(self) -> tuple[AntennaAnalysis, ...]:
        """The entry of the site file that contributes most, if changing it alone can be enough."""
        index = self.failing[0].largest.antenna.entry_index
        entry = tuple(antenna for antenna in self._antennas if antenna.entry_index == index)
        for location in self._locations:
            percents = location.percent_from(entry)
            if percents is None or percents[1] >= location.conditions.allowed_percent:
                return ()
        return entry

    # Power

    @cached_property
    def _fractions(self) -> list[float]:
        return [each.conditions.allowed_percent / each.highest_percent for each in self._locations]

    @cached_property
    def _feed_powers_w(self) -> list[float]:
        locations = self._locations if self._responsible else []
        return [self._feed_power_w(location, Worksheet()) for location in locations]

    def _feed_power_w(self, location: Location, sheet: Worksheet) -> float:
        percents = location.percent_from(self._responsible)
        assert percents
        own_percent, others = percents[0], percents[1] * location.conditions.is_summed
        return sheet.work(
            eq.HIGHEST_POWER if others else eq.HIGHEST_POWER_ALONE,
            P=self._responsible[0].levels.feed_power_w,
            allowed=location.conditions.allowed_percent,
            others=others,
            percent=own_percent,
        )

    def _steps(self, index: int) -> tuple[Step, ...]:
        """Each reduced power is calculated on the sheet of the location that determines it."""
        location, fractions, powers = self._locations[index], self._fractions, self._feed_powers_w
        has_others = len(self._responsible) < len(self._antennas)
        sets_fraction = has_others and index == fractions.index(min(fractions))
        sets_power = bool(powers) and index == powers.index(min(powers))
        if not (sets_fraction or sets_power):
            return ()
        sheet = Worksheet()
        allowed = _work_allowed(location.conditions, sheet)
        if sets_fraction:
            sheet.work(eq.POWER_FRACTION, percent=location.highest_percent, allowed=allowed)
        if sets_power:
            self._feed_power_w(location, sheet)
        return tuple(sheet.steps)

    # Pointing

    def _min_elevation(self, antennas: Sequence[AntennaAnalysis]) -> float | None:
        if not (aimed := [a.radiator for a in antennas if a.radiator.field.is_directional]):
            return None
        present = math.floor(10 * min(each.low_deg for each in aimed))
        last = math.floor(10 * min(each.high_deg for each in aimed))
        tenths = self._least(lambda n: with_min_elevation(antennas, n / 10), present, last)
        return None if tenths is None else tenths / 10

    def _max_elevation(self, antennas: Sequence[AntennaAnalysis]) -> float | None:
        if not (aimed := [a.radiator for a in antennas if a.radiator.field.is_directional]):
            return None
        present = math.ceil(10 * max(each.high_deg for each in aimed))
        last = math.ceil(10 * max(0.1, *(each.low_deg for each in aimed)))
        tenths = self._least(lambda n: with_max_elevation(antennas, n / 10), present, last)
        return None if tenths is None else tenths / 10

    def _sector(self, antennas: Sequence[AntennaAnalysis]) -> InhibitZone | None:
        """The narrowest transmit-inhibit zone in whole degrees, and then its lowest top."""
        bearings = [each.bearings_from(antenna) for each in self._locations for antenna in antennas]
        radiator = antennas[0].radiator
        if None in bearings or not radiator.field.is_directional:
            return None
        toward = _enclosing([each for each in bearings if each])
        start, end = math.floor(toward.from_deg), math.ceil(toward.from_deg + toward.width_deg)

        def sector(margin: int, below: int | None = None) -> InhibitZone:
            return InhibitZone(Sector((start - margin) % 360, end - start + 2 * margin), below)

        def leaves_none(margin: int) -> bool:
            left = antennas[0].muted_in(sector(margin)).sweeps
            return not any(sweep.azimuths.width_deg for sweep in left)

        if toward.width_deg > _WIDEST_SECTOR_DEG or leaves_none(1):
            return None
        widest = max(math.floor((_WIDEST_SECTOR_DEG - toward.width_deg) / 2), 1)
        widest = nearest_whole(leaves_none, 1, widest) - 1 if leaves_none(widest) else widest
        margin = self._least(lambda n: with_inhibit_zone(antennas, sector(n)), 0, widest)
        if margin is None:
            return None
        low, high = math.floor(radiator.low_deg), math.ceil(radiator.high_deg) - 1
        if high <= low:
            return sector(margin)
        return sector(
            margin, self._least(lambda n: with_inhibit_zone(antennas, sector(margin, n)), low, high)
        )

    def _least(self, change: Callable[[int], Changed], failing: int, last: int) -> int | None:
        """The value nearest to `failing`, up to `last`, whose change complies everywhere."""
        found = failing
        for location in self._locations:

            def complies(number: int, location: Location = location) -> bool:
                return location.complies(change(number))

            if found == failing or not complies(found):
                if found == last or not complies(last):
                    return None
                found = nearest_whole(complies, found, last)
        return found


def _location_of(total: Total) -> Location:
    if not isinstance(total, AreaAnalysis):
        return PointLocation(total.contributions)
    from ..plan.area_location import AreaLocation

    return AreaLocation(total)


def _enclosing(sectors: Sequence[Sector]) -> Sector:
    """The narrowest sector that contains all of these."""

    def starting_at(start: float) -> Sector:
        return Sector(start, max((s.from_deg - start) % 360 + s.width_deg for s in sectors))

    return min((starting_at(each.from_deg) for each in sectors), key=lambda s: s.width_deg)


def _work_allowed(conditions: ExposureConditions, sheet: Worksheet) -> float:
    """The percentage that a remedy must reach. With no other sources, it prints as 100."""
    if conditions.other_percent:
        return sheet.work(eq.ALLOWED, licensees=conditions.others_percent_of_limit)
    sheet.symbols["allowed"] = "100"
    return 100.0
