"""The more conservative beam of an antenna whose stated gain and efficiency disagree."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

from .. import equations as eq
from ..rules.limits import ByTier
from ..worksheet.steps import Step, Worksheet
from .aperture import Aperture, Gain
from .beam import Beam
from .field_setup import compliance_distances, steered_near_field
from .regions import Region, regions_from


@dataclass(frozen=True)
class ConservativeCase:
    """The beam calculated from only the gain or only the efficiency, whichever gives more.

    Attributes
    ----------
    by : {"gain", "efficiency"}
        The input that was used.
    regions : dict of str to Region
        The regions that replace those of `Levels.regions`.
    safe_distance_m : ByTier of float
        The compliance distances on the main beam axis.
    """

    by: Literal["gain", "efficiency"]
    beam: Beam
    regions: dict[str, Region]
    safe_distance_m: ByTier[float]


def conservative_case(
    beam: Beam, aperture: Aperture, gain: Gain, limits: ByTier[float], sheet: Worksheet
) -> ConservativeCase:
    """For a stated power, the higher of the stated and implied efficiencies is conservative."""
    stated, implied = gain.efficiency, gain.implied_efficiency
    assert stated and implied
    own = Worksheet(dict(sheet.symbols))
    by: Literal["gain", "efficiency"] = "gain" if implied > stated else "efficiency"
    if by == "gain":
        own.symbols["eta"] = eq.IMPLIED_EFFICIENCY.symbol
        near = own.work(eq.NEAR_FIELD_BY_AREA, eta=implied, P=beam.power_w, A=aperture.area_m2)
        near = steered_near_field(near, beam.scan_deg, own)
        conservative = replace(beam, near_field_w_m2=near)
        densities = {
            "near_field": near,
            "transition": conservative.on_axis(beam.near_field_extent_m),
            "near_field_off_axis": eq.OFF_AXIS(S=near),
        }
    else:
        ratio = own.work(eq.GAIN, eta=stated, A=aperture.area_m2, lam=beam.wavelength_m)
        conservative = replace(beam, gain_ratio=ratio)
        start = beam.far_field_distance_m
        densities = {"far_field": conservative.on_axis(start)}
        if beam.is_bounded:  # the bound follows the gain
            densities["transition"] = conservative.on_axis(beam.near_field_extent_m)
        stated_region = regions_from({"far_field": beam.on_axis(start)}, limits)["far_field"]
        if regions_from(densities, limits)["far_field"].category != stated_region.category:
            conservative.on_axis(start, own)
    safe = compliance_distances(conservative, limits, own)
    sheet.steps += additional_steps(own.steps, sheet, by)
    return ConservativeCase(by, conservative, regions_from(densities, limits), safe)


def additional_steps(steps: Iterable[Step], sheet: Worksheet, by: str) -> list[Step]:
    """The steps of the conservative case that the sheet does not already have."""
    known = {(step.equation.key, f"{step.result:.9g}") for step in sheet.steps}
    return [
        replace(step, about=f"{step.about}_by_{by}".lstrip("_"))
        for step in steps
        if (step.equation.key, f"{step.result:.9g}") not in known
    ]
