"""The conditions on which a terminal can stand among untrained people."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ..sites import Site
from ..sites.values.units import W_M2_PER_MW_CM2
from . import equations as eq
from .antenna.analysis import AntennaAnalysis
from .antenna.groups import by_unit, transmitter_count
from .antenna.mount import Mount
from .people.approach import Approach, approaches
from .people.body import lowest_over
from .people.clearance import table_elevations
from .people.intervals import Overlap
from .people.radiator import BODY_HEIGHT_M, Radiator
from .worksheet.rounding import taped
from .worksheet.steps import UNRECORDED, Calculator, Equation, Step, Worksheet

_HAIR_M = 1e-6  # a rule holds at its own edge, so the least height is just above it
_TOLERANCE_M = 1e-4  # the search for a stated height may end this much lower than that for ours


@dataclass(frozen=True)
class Heights:
    """Either keeps a person on the surface within the limit, at this elevation and all above."""

    elevation_deg: float
    installation: "Installation"

    @cached_property
    def center_m(self) -> float:
        return self._least(Mount(None, 0.0, self.installation.upright_m))

    @cached_property
    def bottom_edge_m(self) -> float | None:
        """It has a search of its own, since the center sinks toward it as the antenna tilts."""
        own = self.installation
        if not own.upright_m or own.antenna.inputs.max_scan_deg:
            return None
        return self._least(Mount(0.0, None, own.upright_m))

    def _least(self, mount: Mount) -> float:
        lowest = self.installation.lowest_over(mount, self.elevation_deg)
        return 0.0 if lowest is None else BODY_HEIGHT_M - lowest + _HAIR_M

    def work(self, sheet: Worksheet) -> None:
        for equation, height in (
            (eq.LOWEST_CENTER, self.center_m),
            (eq.LOWEST_EDGE, self.bottom_edge_m),
        ):
            if height:
                sheet.work(
                    equation, h=BODY_HEIGHT_M, depth=round(height - BODY_HEIGHT_M - _HAIR_M, 9)
                )


@dataclass(frozen=True)
class Installation:
    """For one antenna and those like it. The heights take searches, which run when asked for."""

    antenna: AntennaAnalysis
    approach: Approach  # to the general limit
    sharing: int  # antennas that stand together get equal parts of the limit
    bands: tuple[AntennaAnalysis, ...]  # all of this antenna's, which stand on one mount

    @property
    def limit_w_m2(self) -> float:
        return self._limit_for(self.antenna)

    def _limit_for(self, band: AntennaAnalysis) -> float:
        return band.levels.threshold_w_m2(2) / self.sharing

    @property
    def upright_m(self) -> float:
        aperture = self.antenna.levels.aperture
        return aperture.upright_m if aperture else 0.0

    def lowest_over(self, mount: Mount, elevation_deg: float = -90) -> float | None:
        found = []
        for band in self.bands:
            radiator, limit = _on(band, mount).from_elevation(elevation_deg), self._limit_for(band)
            found.append(lowest_over(radiator, limit))
            # That level is the sum of the bands, so they do not divide the limit here.
            if radius := band.levels.radome_keep_out_m(limit * (len(band.levels.other_bands) + 1)):
                found.append(mount.center_between(radiator.low_deg, radiator.high_deg)[0] - radius)
        return min((height for height in found if height is not None), default=None)

    @cached_property
    def lowest(self) -> Heights:
        """For every pointing."""
        return Heights(self.antenna.lowest_elevation_deg, self)

    def from_elevation(self, elevation_deg: float) -> Heights | None:
        """None outside the antenna's range."""
        low, high = self.lowest.elevation_deg, self.antenna.pointing.max_elevation_deg
        if not (low <= elevation_deg <= high and self.antenna.levels.field.is_directional):
            return None
        return self.lowest if elevation_deg == low else Heights(elevation_deg, self)

    @cached_property
    def by_elevation(self) -> tuple[Heights, ...]:
        elevations = table_elevations(_on(self.antenna, Mount(None, 0.0, 0.0)))
        return tuple(filter(None, map(self.from_elevation, elevations)))

    @cached_property
    def stands_too_low(self) -> bool:
        """At its stated height."""
        lowest = self.lowest_over(self.antenna.ground.mount) if self.antenna.ground else None
        return lowest is not None and lowest < BODY_HEIGHT_M - _TOLERANCE_M

    def mounted(self, antenna: AntennaAnalysis, digits: int) -> AntennaAnalysis:
        """At its stated height, or else at the one that the exhibit prints."""
        if antenna.ground:
            return antenna
        return antenna.on(Mount(None, float(taped(self.lowest.center_m, digits)), self.upright_m))

    def harmless_power_w(self, sheet: Calculator = UNRECORDED) -> float | None:
        """At the feed. None where the first 20 cm need a measure at any power."""
        if not self.antenna.levels.beam:
            return None
        return sheet.work(eq.HARMLESS_POWER, P=self.antenna.levels.feed_power_w, **self._excess)

    def harmless_duty_percent(self, sheet: Calculator = UNRECORDED) -> float | None:
        """At the present power. None if it needs no measure even at 100%."""
        values = {"duty": self.antenna.levels.duty_cycle, **self._excess}
        if not self.antenna.levels.beam or eq.HARMLESS_DUTY(**values) >= 100:
            return None
        return sheet.work(eq.HARMLESS_DUTY, **values)

    @property
    def _excess(self) -> dict[str, float]:
        """The limit and the highest power density, in the band that exceeds it the most."""

        def excess(band: AntennaAnalysis) -> dict[str, float]:
            highest = max(region.governing_mw_cm2 for region in band.levels.governing_regions)
            return {"L": self._limit_for(band), "S": highest * W_M2_PER_MW_CM2}

        return max(map(excess, self.bands), key=lambda each: each["S"] / each["L"])

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        levels, sheet = self.antenna.levels, Worksheet()
        if self.sharing > 1:
            sheet.work(eq.LIMIT_OF_EACH, L=levels.threshold_w_m2(2), n=self.sharing)
        self.lowest.work(sheet)
        if beam := levels.worse.beam if levels.worse else levels.beam:
            values = {"D": beam.diameter_m, "P": beam.power_w, "L": self.limit_w_m2}
            rules: tuple[Equation, ...] = (
                eq.KEEP_FROM_FEED,
                eq.KEEP_FROM_APERTURE,
                eq.KEEP_FROM_UNDER_DISH,
                eq.KEEP_FROM_SPILLOVER,
            )
            sheet.symbols["P"] = levels.power_symbol
            if beam.radome_radius_m:
                values["radome"] = 2 * beam.radome_radius_m
                rules = (eq.KEEP_FROM_RADOME, eq.KEEP_FROM_SPILLOVER)
            for rule in rules:  # with none of them, a sidelobe or a sum sets it
                if math.isclose(rule(**values), self.approach.closest_m, rel_tol=1e-4):
                    sheet.work(rule, **values)
                    break
        sheet.symbols |= {"P": "P", "S": "S_max"}
        self.harmless_power_w(sheet)
        self.harmless_duty_percent(sheet)
        return tuple(sheet.steps)


def _on(antenna: AntennaAnalysis, mount: Mount) -> Radiator:
    return antenna.on(mount).radiator.with_unknown_feed()


def installations_of(
    site: Site, antennas: Sequence[AntennaAnalysis], overlap: Overlap | None
) -> dict[int, Installation]:
    """By the number of the first of like antennas. Only an installed terminal has any."""
    if site.station_kind.is_attended or site.station_kind.is_carried:
        return {}
    found, at_site = approaches(antennas, overlap, 2), transmitter_count(antennas)
    installations = {}
    for bands in by_unit(antennas[number - 1] for number in found):
        sharing = transmitter_count(bands) if site.blanket else at_site
        for band in bands:
            installations[band.number] = Installation(
                band, found[band.number], sharing, tuple(bands)
            )
    return installations
