"""One antenna's power, its power density in each region, and its compliance distances."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from ...aliases import with_earlier_names
from ...sites import Antenna, Tier
from ...sites.values.units import W_M2_PER_MW_CM2
from .. import equations as eq
from ..rules.limits import ByTier, allowance, limits_mw_cm2, others_in, threshold
from ..worksheet.steps import UNRECORDED, Calculator, Step, Worksheet
from .aperture import Aperture, Gain, aperture_of, frequency_mhz, gain_of
from .beam import Beam
from .conservative_case import ConservativeCase, additional_steps, conservative_case
from .field import Field
from .field_setup import (
    aperture_field,
    compliance_distances,
    field_without_aperture,
)
from .power import implied_loss_db, power_and_eirp
from .regions import REGIONS, Region, regions_from, structure_regions, unknown_feed_region

__all__ = ["REGIONS", "Levels", "Region", "compute_levels", "with_other_sources"]


@with_earlier_names
@dataclass(frozen=True)
class Levels:
    """The on-axis results for one antenna in one band.

    Attributes
    ----------
    frequency_mhz, wavelength_m : float
        At the center of the band, unless the site file states a wavelength.
    aperture : Aperture or None
        None for a compact antenna or a Yagi.
    gain : Gain
        The gain and the aperture efficiency.
    feed_power_w, average_power_w : float
        The power at the feed flange, before and after the duty cycle is applied.
    eirp_dbw : float
        The EIRP after any radome loss. The duty cycle does not lower it.
    field : Field
        The power density at any point, from the inputs as they are stated.
    limits_mw_cm2 : ByTier of float
        The MPE limits.
    regions : dict of str to Region
        The regions that the antenna has, by their keys in `REGIONS`.
    safe_distance_m : ByTier of float
        The compliance distances on the main beam axis, from the inputs as they are stated.
    power_symbol : str
        The calculation sheet's symbol for the power that leaves the antenna.
    steps : tuple of Step
        The calculation sheet.
    power_key : str
        The key in the site file whose power was used, which is the highest of those stated.
    implied_loss_db : float or None
        The line loss implied by an amplifier power and a lower feed power.
    duty_cycle : float
        From 0 to 1: as stated, or as `longest_transmission` raises it.
    conservative : ConservativeCase or None
        The more conservative case, if the stated gain and efficiency disagree.
    unknown_feed : Region or None
        The assumed feed of a dish with no stated feed size. It only sets the category.
    other_percent : float
        Other sources' percentage of the general population limit, throughout the site.
    other_bands : tuple of Levels
        The antenna's other bands, if they transmit at the same time with their own powers.

    References
    ----------
    OET Bulletin 65, equations 7 and 11 to 18; 47 CFR 1.1310(e)(1).
    """

    frequency_mhz: float
    wavelength_m: float
    aperture: Aperture | None
    gain: Gain
    feed_power_w: float
    average_power_w: float
    eirp_dbw: float
    field: Field
    limits_mw_cm2: ByTier[float]
    regions: dict[str, Region]
    safe_distance_m: ByTier[float]
    power_symbol: str
    steps: tuple[Step, ...]
    power_key: str
    implied_loss_db: float | None
    duty_cycle: float
    conservative: ConservativeCase | None
    unknown_feed: Region | None
    other_percent: float = 0
    other_bands: tuple["Levels", ...] = ()

    @property
    def beam(self) -> Beam | None:
        return self.field if isinstance(self.field, Beam) else None

    @cached_property
    def limits_w_m2(self) -> ByTier[float]:
        return ByTier.of(lambda tier: self.limits_mw_cm2[tier] * W_M2_PER_MW_CM2)

    def threshold_w_m2(self, category: int) -> float:
        """The station's own power density above which Category Two, Three or Four begins."""
        tier, multiple = threshold(category)
        return self.limits_w_m2[tier] * allowance(tier, self.other_percent, multiple)

    @cached_property
    def governing_field(self) -> Field:
        """The field that decides compliance: the conservative case, with the antenna's regions."""
        beam = self.conservative.beam if self.conservative else self.beam
        if beam is None:
            return self.field
        if beam.radome_radius_m:  # nobody can reach the antenna
            return beam
        feed = self.unknown_feed
        calculated = {
            region.key: region.governing_mw_cm2 * W_M2_PER_MW_CM2
            for region in self.governing_regions
            if region is not feed
        }
        return replace(
            beam,
            at_antenna_w_m2=max(calculated.values()),
            under_dish_w_m2=calculated.get("ground", 0.0),
            unknown_feed_w_m2=feed.density_mw_cm2 * W_M2_PER_MW_CM2 if feed else 0.0,
        )

    @cached_property
    def governing_safe_distance_m(self) -> ByTier[float]:
        """The on-axis compliance distances in the conservative case, including other sources."""
        return _distances_with_other_sources(self, UNRECORDED)

    @property
    def governing_regions(self) -> list[Region]:
        """Every region in the conservative case, including a feed of unknown size."""
        regions = self.regions | (self.conservative.regions if self.conservative else {})
        regions |= {"feed": self.unknown_feed} if self.unknown_feed else {}
        return [regions[key] for key in REGIONS if key in regions]

    def is_common_region(self, key: str) -> bool:
        """Whether a region is at the same location in every band. `Overlap` sums the others."""
        return not (self.beam and key in ("transition", "far_field"))

    @property
    def summed_regions(self) -> list[Region]:
        """The regions with all bands summed, as the equivalent power density in this band."""

        def summed(region: Region) -> Region:
            limit = region.limits_mw_cm2.general
            total = region.governing_mw_cm2 + sum(
                each.governing_mw_cm2 * limit / each.limits_mw_cm2.general
                for band in self.other_bands
                for each in band.governing_regions
                if each.key == region.key
            )
            return replace(region, density_mw_cm2=total, bulletin_mw_cm2=None)

        return [
            summed(each) if self.other_bands and self.is_common_region(each.key) else each
            for each in self.governing_regions
        ]

    @property
    def accessible_regions(self) -> list[Region]:
        """The regions that a person could enter, which set the category."""
        return [region for region in self.summed_regions if not region.is_enclosed]

    @property
    def exceeds_inside_radome(self) -> bool:
        """Whether the transmitter must be turned off before anyone opens the radome."""
        return any(each.is_enclosed and each.category > 1 for each in self.summed_regions)

    def radome_keep_out_m(self, limit_w_m2: float) -> float:
        """The radome's radius if its surface exceeds this limit, or else 0."""
        exceeds = any(
            each.key == "radome" and each.density_mw_cm2 * W_M2_PER_MW_CM2 > limit_w_m2
            for each in self.summed_regions
        )
        return self.beam.radome_radius_m if self.beam and exceeds else 0.0

    @property
    def highest_mw_cm2(self) -> float:
        """The highest calculated power density in any region that a person could enter."""
        return max(each.governing_mw_cm2 for each in self.regions.values() if not each.is_enclosed)

    @property
    def category(self) -> int:
        return max(region.category for region in self.accessible_regions)

    @property
    def beam_exceeds(self) -> bool:
        return self.governing_field.peak_w_m2 > self.threshold_w_m2(2)


def compute_levels(antenna: Antenna) -> Levels:
    """Calculate the on-axis results for a single-band antenna. The caller checks the inputs."""
    sheet = Worksheet()
    frequency = frequency_mhz(antenna, sheet)
    aperture = aperture_of(antenna, sheet)
    wavelength = antenna.wavelength_m or eq.WAVELENGTH(f=frequency)
    if antenna.type != "compact" and not antenna.wavelength_m:
        sheet.work(eq.WAVELENGTH, f=frequency)
    gain = gain_of(antenna, aperture, wavelength, sheet)
    power_key, feed_power, eirp = power_and_eirp(antenna, gain.ratio, sheet)
    limits = limits_mw_cm2(antenna.frequency)

    duty = antenna.duty_cycle
    if duty < 1 and antenna.longest_transmission_s:
        duty = sheet.work(eq.WINDOW_DUTY, duty=duty, longest=antenna.longest_transmission_s)
        sheet.symbols["duty"] = eq.WINDOW_DUTY.symbol
    average = radiated = feed_power
    if duty < 1:
        average = radiated = sheet.work(eq.AVERAGE_POWER, duty=duty, P=feed_power)
        sheet.symbols["P"] = eq.AVERAGE_POWER.symbol
    inside = structure_regions(antenna, aperture, average, limits, sheet) if aperture else {}
    unknown_feed = unknown_feed_region(antenna, average, wavelength, limits, sheet)
    if aperture and antenna.radome_diameter_m:
        inside = {key: replace(region, is_enclosed=True) for key, region in inside.items()}
        unknown_feed = unknown_feed and replace(unknown_feed, is_enclosed=True)
    if antenna.radome_loss_db:
        radiated = sheet.work(
            eq.POWER_OUTSIDE_RADOME, P=average, radome_loss=antenna.radome_loss_db
        )
        sheet.symbols["P"] = eq.POWER_OUTSIDE_RADOME.symbol

    field: Field
    if aperture:
        field, outside = aperture_field(antenna, aperture, gain, wavelength, radiated, sheet)
    else:
        field, closest = field_without_aperture(antenna, gain, wavelength, radiated, sheet)
        outside = {"far_field": closest}
    regions = inside | regions_from(outside, limits)
    safe = compliance_distances(field, limits, sheet)
    conservative = None
    stated, implied = gain.efficiency or 0, gain.implied_efficiency or 0
    if (
        aperture
        and isinstance(field, Beam)
        and implied
        and not math.isclose(stated, implied, rel_tol=1e-6)
    ):
        if antenna.amplifier_power_w or antenna.feed_power_w:
            conservative = conservative_case(field, aperture, gain, limits, sheet)
        elif stated < implied:
            # For a stated EIRP, a lower gain implies more power, so the lower value is
            # conservative.
            other = compute_levels(antenna.model_copy(update={"gain_dbi": None}))
            assert other.beam
            conservative = ConservativeCase(
                "efficiency", other.beam, other.regions, other.safe_distance_m
            )
            unknown_feed = other.unknown_feed
            sheet.steps += additional_steps(other.steps, sheet, "efficiency")
    return Levels(
        frequency_mhz=frequency,
        wavelength_m=wavelength,
        aperture=aperture,
        gain=gain,
        feed_power_w=feed_power,
        average_power_w=average,
        eirp_dbw=eirp,
        field=field,
        limits_mw_cm2=limits,
        regions={key: regions[key] for key in REGIONS if key in regions},
        safe_distance_m=safe,
        power_symbol=sheet.symbols.get("P", "P"),
        steps=tuple(sheet.steps),
        power_key=power_key,
        implied_loss_db=implied_loss_db(antenna),
        duty_cycle=duty,
        conservative=conservative,
        unknown_feed=unknown_feed,
    )


def with_other_sources(levels: Levels, other_percent: float) -> Levels:
    """A copy whose categories and governing distances allow for other sources' exposure."""
    if not other_percent:
        return levels

    def beside(regions: dict[str, Region]) -> dict[str, Region]:
        return {key: replace(each, other_percent=other_percent) for key, each in regions.items()}

    conservative, feed = levels.conservative, levels.unknown_feed
    levels = replace(
        levels,
        other_percent=other_percent,
        regions=beside(levels.regions),
        conservative=conservative and replace(conservative, regions=beside(conservative.regions)),
        unknown_feed=feed and replace(feed, other_percent=other_percent),
    )
    sheet = Worksheet({"P": levels.power_symbol})
    _distances_with_other_sources(levels, sheet)
    return replace(levels, steps=(*levels.steps, *sheet.steps))


def _distances_with_other_sources(levels: Levels, sheet: Calculator) -> ByTier[float]:
    def distance(tier: Tier) -> float:
        limit, about = levels.limits_w_m2[tier], f"{tier}_with_others"
        if levels.other_percent:
            others = others_in(tier, levels.other_percent)
            allowed = sheet.work(eq.ALLOWED, tier, licensees=others)
            limit = sheet.work(eq.ALLOWED_DENSITY, tier, L=limit, allowed=allowed)
        return levels.governing_field.safe_distance(limit, about, sheet)

    return ByTier.of(distance)
