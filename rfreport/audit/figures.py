"""The figures that an exhibit prints: their computed values, and when a filed one agrees."""

from typing import Any, Literal

from ..hazard import Levels
from ..hazard.antenna.levels import REGIONS, compute_levels
from ..sites import Antenna, Filed
from ..sites.model import keys_of
from ..sites.values.kinds import FiledFigure

Kind = Literal["power", "length", "area", "density"]
TOLERANCE = 0.01
EXACT = 1e-4  # what a spreadsheet's own rounding leaves between two workings of one formula
_KINDS: dict[str, Kind] = {"feed_power": "power", "eirp": "power", "area": "area"}


def kind_of(key: str) -> Kind:
    return "density" if key in REGIONS else _KINDS.get(key, "length")


def filed_figures(antenna: Antenna) -> dict[str, FiledFigure]:
    figures = {key: getattr(antenna.filed, key, None) for key in keys_of(Filed)}
    return {key: figure for key, figure in figures.items() if figure}


def computed_figures(levels: Levels) -> dict[str, float]:
    """By the keys and in the units of `filed`. What the antenna lacks is left out."""
    figures = {key: region.density_mw_cm2 for key, region in levels.regions.items()} | {
        "feed_power": levels.feed_power_w,
        "wavelength": levels.wavelength_m,
        "eirp": 10 ** (levels.eirp_dbw / 10),
    }
    if levels.aperture and levels.beam:
        figures["area"] = levels.aperture.area_m2
        figures["near_field_extent"] = levels.beam.near_field_extent_m
        figures["far_field_distance"] = levels.beam.far_field_distance_m
    return figures


def figures_with(antenna: Antenna, changes: dict[str, Any]) -> dict[str, float]:
    """The figures that follow if these attributes of the antenna are changed."""
    return computed_figures(compute_levels(antenna.model_copy(update=changes)))


def at_feed(watts: float) -> dict[str, Any]:
    """The changes that put this power at the feed, however the power was given."""
    return {"feed_power_w": watts, "amplifier_power_w": None, "eirp_w": None}


def agrees(filed: FiledFigure, value: float, tolerance: float = TOLERANCE) -> bool:
    """Within the tolerance, or within half of the last printed digit."""
    return abs(filed.value - value) <= tolerance * abs(value) or filed.low <= value <= filed.high
