"""The regions of the exhibit's table, and the power density on the antenna's own structure."""

from dataclasses import dataclass

from ...sites import Antenna
from ...sites.values.units import W_M2_PER_MW_CM2
from .. import equations as eq
from ..rules.limits import ByTier, category
from ..worksheet.steps import Worksheet
from .aperture import Aperture

REGIONS = (
    "far_field",
    "near_field",
    "transition",
    "radome",
    "subreflector",
    "feed",
    "surface",
    "ground",
    "near_field_off_axis",
)


@dataclass(frozen=True)
class Region:
    """The power density in one region of an antenna, such as its near field.

    Attributes
    ----------
    key : str
        One of `REGIONS`.
    density_mw_cm2 : float
        The highest power density in the region, as the exhibit prints it.
    limits_mw_cm2 : ByTier of float
        The MPE limits of 47 CFR 1.1310(e)(1) at the antenna's frequency.
    area_m2 : float or None
        The area of the subreflector or the feed aperture, for those two regions.
    bulletin_mw_cm2 : float or None
        The 4P/A value of OET Bulletin 65, if `density_mw_cm2` uses the older 2P/A convention.
    other_percent : float
        Other sources' percentage of the general population limit. It affects only `category`.
    is_enclosed : bool
        Whether a sealed radome keeps people out of the region during transmission.
    """

    key: str
    density_mw_cm2: float
    limits_mw_cm2: ByTier[float]
    area_m2: float | None = None
    bulletin_mw_cm2: float | None = None
    other_percent: float = 0
    is_enclosed: bool = False

    @property
    def exceeds(self) -> ByTier[bool]:
        """Whether the printed power density exceeds each limit."""
        return ByTier.of(lambda tier: self.density_mw_cm2 > self.limits_mw_cm2[tier])

    @property
    def governing_mw_cm2(self) -> float:
        """The value that decides compliance, which the 2P/A convention never lowers."""
        return self.bulletin_mw_cm2 or self.density_mw_cm2

    @property
    def governing_exceeds(self) -> ByTier[bool]:
        return ByTier.of(lambda tier: self.governing_mw_cm2 > self.limits_mw_cm2[tier])

    @property
    def category(self) -> int:
        """The exposure category of 47 CFR 1.1307(b)(4), from 1 to 4."""
        fractions = ByTier.of(lambda tier: self.governing_mw_cm2 / self.limits_mw_cm2[tier])
        return category(fractions, self.other_percent)


def regions_from(densities_w_m2: dict[str, float], limits: ByTier[float]) -> dict[str, Region]:
    return {
        key: Region(key, density / W_M2_PER_MW_CM2, limits)
        for key, density in densities_w_m2.items()
    }


def structure_regions(
    antenna: Antenna, aperture: Aperture, power: float, limits: ByTier[float], sheet: Worksheet
) -> dict[str, Region]:
    """Calculate the power density at the subreflector, the feed, the surface and the ground.

    Parameters
    ----------
    antenna : Antenna
    aperture : Aperture
    power : float
        The time-averaged power at the feed in watts, before any radome loss.
    limits : ByTier of float
        The MPE limits in mW/cm².
    sheet : Worksheet
        Records the steps.

    Returns
    -------
    dict of str to Region
        Only the regions that the antenna has, and whose size is known.

    References
    ----------
    OET Bulletin 65, equation 11, for the surface (4P/A). The others follow filing practice.
    """
    halved = antenna.type == "dish" and antenna.surface_formula == "2P/A"
    regions = {}
    parts = (
        (
            eq.SUBREFLECTOR,
            eq.SUBREFLECTOR_2P,
            eq.SUBREFLECTOR_AREA,
            antenna.subreflector_diameter_m,
        ),
        (eq.FEED, None, eq.FEED_AREA, antenna.feed_diameter_m),
        (eq.SURFACE, eq.SURFACE_2P, None, None),
    )
    for equation, older, area_equation, diameter in parts:
        if area_equation and not diameter:
            continue
        area = sheet.work(area_equation, part=diameter) if area_equation and diameter else None
        values = {"P": power, "A": aperture.area_m2, "part_area": area or 0}
        density = sheet.work(equation, **values) / W_M2_PER_MW_CM2
        if halved and older:
            printed = sheet.work(older, **values) / W_M2_PER_MW_CM2
            regions[equation.key] = Region(equation.key, printed, limits, area, density)
        else:
            regions[equation.key] = Region(equation.key, density, limits, area)
    if antenna.type == "dish":
        density = sheet.work(eq.GROUND, P=power, A=aperture.area_m2) / W_M2_PER_MW_CM2
        regions["ground"] = Region("ground", density, limits)
    return regions


def unknown_feed_region(
    antenna: Antenna, power: float, wavelength: float, limits: ByTier[float], sheet: Worksheet
) -> Region | None:
    """For a dish with no stated feed size, assume a feed aperture one wavelength across."""
    if antenna.type != "dish" or antenna.feed_diameter_m or antenna.subreflector_diameter_m:
        return None
    region = Region("feed", eq.SMALLEST_FEED(P=power, lam=wavelength) / W_M2_PER_MW_CM2, limits)
    if region.category < 4:  # otherwise the exhibit assumes Category Four and prints no value
        sheet.work(eq.SMALLEST_FEED, P=power, lam=wavelength)
    return region
