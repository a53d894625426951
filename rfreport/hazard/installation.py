"""The conditions under which a terminal can be installed among untrained people."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ..aliases import with_earlier_names
from ..sites import Site
from ..sites.values.units import W_M2_PER_MW_CM2
from . import equations as eq
from .antenna.analysis import AntennaAnalysis
from .antenna.groups import by_unit, transmitter_count
from .antenna.mount import Mount
from .people.approach import Approach, approaches
from .people.body import lowest_exceedance
from .people.clearance import table_elevations
from .people.intervals import Overlap
from .people.radiator import BODY_HEIGHT_M, Radiator
from .worksheet.rounding import round_up_distance
from .worksheet.steps import UNRECORDED, Calculator, Equation, Step, Worksheet

_EDGE_MARGIN_M = 1e-6  # a rule applies at its own edge, so the height is just above it
_TOLERANCE_M = 1e-4  # two searches for the same height can differ by this much


@dataclass(frozen=True)
class Heights:
    """Minimum mounting heights, valid at this elevation angle and above. Either one suffices."""

    elevation_deg: float
    installation: "Installation"

    @cached_property
    def center_m(self) -> float:
        return self._least(Mount(None, 0.0, self.installation.upright_m))

    @cached_property
    def bottom_edge_m(self) -> float | None:
        """This needs its own search, since the center drops toward the edge as a dish tilts."""
        own = self.installation
        if not own.upright_m or own.antenna.inputs.max_scan_deg:
            return None
        return self._least(Mount(0.0, None, own.upright_m))

    def _least(self, mount: Mount) -> float:
        lowest = self.installation.lowest_exceedance(mount, self.elevation_deg)
        return 0.0 if lowest is None else BODY_HEIGHT_M - lowest + _EDGE_MARGIN_M

    def work(self, sheet: Worksheet) -> None:
        for equation, height in (
            (eq.LOWEST_CENTER, self.center_m),
            (eq.LOWEST_EDGE, self.bottom_edge_m),
        ):
            if height:
                sheet.work(
                    equation,
                    h=BODY_HEIGHT_M,
                    depth=round(height - BODY_HEIGHT_M - _EDGE_MARGIN_M, 9),
                )


@with_earlier_names
@dataclass(frozen=True)
class Installation:
    """The installation conditions for one design of terminal. Heights are found on demand.

    Attributes
    ----------
    approach : Approach
        The compliance distances for the general population limit.
    sharing : int
        The number of simultaneous transmitters, each of which gets an equal part of the limit.
    bands : tuple of AntennaAnalysis
        All bands of this antenna, which have one mount.
    """

    antenna: AntennaAnalysis
    approach: Approach
    sharing: int
    bands: tuple[AntennaAnalysis, ...]

    @property
    def limit_w_m2(self) -> float:
        return self._limit_for(self.antenna)

    def _limit_for(self, band: AntennaAnalysis) -> float:
        return band.levels.threshold_w_m2(2) / self.sharing

    @property
    def upright_m(self) -> float:
        aperture = self.antenna.levels.aperture
        return aperture.upright_m if aperture else 0.0

    def lowest_exceedance(self, mount: Mount, elevation_deg: float = -90) -> float | None:
        found = []
        for band in self.bands:
            radiator, limit = _on(band, mount).from_elevation(elevation_deg), self._limit_for(band)
            found.append(lowest_exceedance(radiator, limit))
            # The radome's power density is already summed over the bands, so it gets their whole
            # limit.
            if radius := band.levels.radome_keep_out_m(limit * (len(band.levels.other_bands) + 1)):
                found.append(mount.center_between(radiator.low_deg, radiator.high_deg)[0] - radius)
        return min((height for height in found if height is not None), default=None)

    @cached_property
    def lowest(self) -> Heights:
        """The minimum heights over the whole range of elevation."""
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
        """Whether the stated height exposes a person on the ground above the limit."""
        lowest = self.lowest_exceedance(self.antenna.ground.mount) if self.antenna.ground else None
        return lowest is not None and lowest < BODY_HEIGHT_M - _TOLERANCE_M

    def mounted(self, antenna: AntennaAnalysis, digits: int) -> AntennaAnalysis:
        """The antenna at its stated height, or else at the minimum that the exhibit prints."""
        if antenna.ground:
            return antenna
        return antenna.on(
            Mount(None, float(round_up_distance(self.lowest.center_m, digits)), self.upright_m)
        )

    def power_without_mitigation_w(self, sheet: Calculator = UNRECORDED) -> float | None:
        """The highest feed power that needs no mitigation. None for an antenna with no aperture."""
        if not self.antenna.levels.beam:
            return None
        return sheet.work(
            eq.POWER_WITHOUT_MITIGATION, P=self.antenna.levels.feed_power_w, **self._excess
        )

    def duty_without_mitigation_percent(self, sheet: Calculator = UNRECORDED) -> float | None:
        """The highest duty cycle that needs no mitigation at this power. None if even 100% does."""
        values = {"duty": self.antenna.levels.duty_cycle, **self._excess}
        if not self.antenna.levels.beam or eq.DUTY_WITHOUT_MITIGATION(**values) >= 100:
            return None
        return sheet.work(eq.DUTY_WITHOUT_MITIGATION, **values)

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
        if beam := levels.conservative.beam if levels.conservative else levels.beam:
            values = {"D": beam.diameter_m, "P": beam.power_w, "L": self.limit_w_m2}
            rules: tuple[Equation, ...] = (
                eq.SEPARATION_FROM_FEED,
                eq.SEPARATION_FROM_APERTURE,
                eq.SEPARATION_UNDER_DISH,
                eq.SEPARATION_FOR_SPILLOVER,
            )
            sheet.symbols["P"] = levels.power_symbol
            if beam.radome_radius_m:
                values["radome"] = 2 * beam.radome_radius_m
                rules = (eq.SEPARATION_FROM_RADOME, eq.SEPARATION_FOR_SPILLOVER)
            for rule in rules:  # if none matches, a sidelobe or a sum sets the distance
                if math.isclose(rule(**values), self.approach.closest_m, rel_tol=1e-4):
                    sheet.work(rule, **values)
                    break
        sheet.symbols |= {"P": "P", "S": "S_max"}
        self.power_without_mitigation_w(sheet)
        self.duty_without_mitigation_percent(sheet)
        return tuple(sheet.steps)


def _on(antenna: AntennaAnalysis, mount: Mount) -> Radiator:
    return antenna.on(mount).radiator.with_unknown_feed()


def installations_of(
    site: Site, antennas: Sequence[AntennaAnalysis], overlap: Overlap | None
) -> dict[int, Installation]:
    """The conditions by `design_id`. Attended stations and mobile devices have none."""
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
