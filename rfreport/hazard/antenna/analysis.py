"""Everything that follows from one antenna alone."""

from dataclasses import dataclass

from ...sites import Antenna, Problem, Site
from ...sites.problems import has_errors
from ..people.clearance import Ground, ground_of
from ..people.geometry import mount_of
from .crosschecks import check_inputs, check_levels, efficiency_disagrees, verdicts_in_doubt
from .levels import Levels, compute_levels
from .pointing import Pointing, check_pointing, pointing_of


@dataclass(frozen=True)
class AntennaAnalysis:
    number: int  # counted from 1
    given: Antenna
    levels: Levels
    pointing: Pointing
    ground: Ground | None  # None without a mounting height
    efficiency_disagrees: bool
    verdicts_in_doubt: list[tuple[str, str]]

    @property
    def name(self) -> str:
        return self.given.name or f"Antenna {self.number}"


def analyze_antenna(site: Site, index: int) -> tuple[AntennaAnalysis | None, list[Problem]]:
    antenna = site.antennas[index]
    pointing = pointing_of(antenna, site)
    problems = [*check_inputs(antenna), *check_pointing(antenna, pointing)]
    if has_errors(problems):
        return None, problems
    levels = compute_levels(antenna)
    in_doubt = verdicts_in_doubt(antenna, levels)
    problems += check_levels(levels, in_doubt)
    mount = mount_of(antenna, levels)
    ground = ground_of(levels, mount, pointing, site.digits) if mount else None
    disagrees = efficiency_disagrees(levels)
    return AntennaAnalysis(
        index + 1, antenna, levels, pointing, ground, disagrees, in_doubt
    ), problems
