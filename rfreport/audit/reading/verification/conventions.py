"""Whether an old exhibit's figures show that it used a rounded wavelength, or 2P/A."""

from collections.abc import Iterator
from typing import Any

from ....hazard.antenna.crosschecks import WAVELENGTH_TOLERANCE
from ....hazard.antenna.levels import compute_levels
from ....sites import Antenna
from ...figures import (
    EXACT,
    HALVED_BY_2P_OVER_A,
    TOLERANCE,
    agrees,
    at_feed,
    figures_with,
    filed_figures,
)


def conventions_used(antenna: Antenna) -> Iterator[tuple[str, str]]:
    """Yield the site-file key and value that reproduce each convention."""
    filed = filed_figures(antenna)
    if wavelength := filed.get("wavelength"):
        error = abs(wavelength.value / compute_levels(antenna).wavelength_m - 1)
        change, distances = (
            {"wavelength_m": wavelength.value},
            ("near_field_extent", "far_field_distance"),
        )
        # The two wavelengths can be under 1% apart, so only the printed digits tell them apart.
        if error <= WAVELENGTH_TOLERANCE and _only_with(antenna, change, distances, EXACT):
            yield "wavelength", wavelength.text
    variants = [antenna]
    if (power := filed.get("feed_power")) and power.value > 0:
        variants.append(antenna.model_copy(update=at_feed(power.value)))
    halved = {"surface_formula": "2P/A"}
    if any(_only_with(each, halved, HALVED_BY_2P_OVER_A, TOLERANCE) for each in variants):
        yield "surface_formula", "2P/A"


def _only_with(
    antenna: Antenna, change: dict[str, Any], keys: tuple[str, ...], tolerance: float
) -> bool:
    """Whether one of these filed figures agrees with the change made, and not without it."""
    figures = {key: each for key, each in filed_figures(antenna).items() if key in keys}
    if not figures:
        return False
    without, changed = figures_with(antenna, {}), figures_with(antenna, change)
    return any(
        agrees(figure, changed[key], tolerance) and not agrees(figure, without[key], tolerance)
        for key, figure in figures.items()
        if key in without
    )
