"""Everything that follows from one antenna alone."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import cached_property

from ...sites import Antenna, Problem, Site
from ...sites.problems import has_errors
from ...sites.values.coordinates import Sector
from ...sites.values.sectors import MutedSector
from ..people.clearance import Ground
from ..people.radiator import Radiator
from .crosschecks import check_inputs, check_levels, efficiency_disagrees, verdicts_in_doubt
from .levels import Levels, compute_levels, with_other_sources
from .mount import Mount, mount_of
from .pointing import Pointing, azimuths_of, check_azimuths, check_pointing, pointing_of
from .second_opinion import margin_advice
from .sweeps import Sweep, check_sectors, sweeps_of

# Antennas that differ in nothing else share their results.
_OWN_KEYS = frozenset({"name", "filed", "east_m", "north_m", "azimuth"})


@dataclass(frozen=True)
class AntennaAnalysis:
    number: int  # counted from 1
    given: Antenna
    levels: Levels
    pointing: Pointing
    ground: Ground | None  # None without a mounting height
    efficiency_disagrees: bool
    verdicts_in_doubt: list[tuple[str, str]]  # what differs by the gain and by the efficiency
    like: int  # the number of the first antenna that differs only in its name and position
    count: int  # how many stand together; in a blanket license, each stands alone

    @property
    def name(self) -> str:
        return self.given.name or f"Antenna {self.number}"

    @property
    def position_m(self) -> tuple[float, float]:
        """East and north. An antenna with no position stands at the origin."""
        return self.given.east_m or 0.0, self.given.north_m or 0.0

    @cached_property
    def azimuths(self) -> Sector:
        return azimuths_of(self.given, self.pointing)

    @cached_property
    def sweeps(self) -> tuple[Sweep, ...]:
        return sweeps_of(*_ranges(self.given, self.pointing))

    @property
    def lowest_elevation_deg(self) -> float:
        """At which it transmits."""
        return min(sweep.low_deg for sweep in self.sweeps)

    def on(self, mount: Mount) -> "AntennaAnalysis":
        low, high = self.lowest_elevation_deg, self.pointing.max_elevation_deg
        radiator = Radiator(self.levels.governing_field, mount, low, high)
        return replace(self, ground=Ground(self.levels, radiator, self.count))

    def muted_in(self, sector: MutedSector) -> "AntennaAnalysis":
        """With one more sector. Its `ground` is left as it was, which errs high."""
        sectors = (*self.given.no_transmit, sector)
        return replace(self, given=self.given.model_copy(update={"no_transmit": sectors}))

    @property
    def radiator(self) -> Radiator:
        assert self.ground
        return self.ground.radiator


def analyze_antennas(site: Site) -> tuple[list[AntennaAnalysis], list[Problem]]:
    """An antenna with an error is left out."""
    known: dict[Hashable, tuple[AntennaAnalysis | None, list[Problem]]] = {}
    antennas, problems = [], []
    for index, given in enumerate(site.antennas):
        design = _design(given)
        if design not in known:
            known[design] = _analyze(site, index)
        first, found = known[design]
        found = found + check_azimuths(given, first.pointing) if first else found
        antennas += [replace(first, number=index + 1, given=given)] if first else []
        problems += [problem.under(f"antennas[{index}]") for problem in found]
    return antennas, problems


def _design(given: Antenna) -> Hashable:
    shared = (value for key, value in vars(given).items() if key not in _OWN_KEYS)
    # Which pointings a sector leaves depends on the azimuths.
    return (*shared, given.states_line_loss, given.no_transmit and given.azimuth)


def _ranges(
    given: Antenna, pointing: Pointing
) -> tuple[Sector, float, float, tuple[MutedSector, ...]]:
    muted = () if given.type == "compact" else given.no_transmit
    low, high = pointing.min_elevation_deg, pointing.max_elevation_deg
    return azimuths_of(given, pointing), low, high, muted


def _analyze(site: Site, index: int) -> tuple[AntennaAnalysis | None, list[Problem]]:
    antenna = site.antennas[index]
    pointing = pointing_of(antenna, site)
    problems = [*check_inputs(antenna), *check_pointing(antenna, pointing, site.station_kind)]
    if antenna.no_transmit and not has_errors(problems):
        problems += check_sectors(*_ranges(antenna, pointing))
    if has_errors(problems):
        return None, problems
    levels = with_other_sources(compute_levels(antenna), site.other_sources_percent)
    problems += [*check_levels(levels), *margin_advice(levels, site.tiers)]
    analysis = AntennaAnalysis(
        number=index + 1,
        given=antenna,
        levels=levels,
        pointing=pointing,
        ground=None,
        efficiency_disagrees=efficiency_disagrees(levels),
        verdicts_in_doubt=verdicts_in_doubt(antenna, levels),
        like=index + 1,
        count=1 if site.blanket else antenna.count,
    )
    mount = mount_of(antenna, levels.aperture)
    return analysis.on(mount) if mount else analysis, problems
