"""One antenna's power, the level in each of its regions, and its safe distances."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from ...sites import Antenna, Tier
from ...sites.values.units import W_M2_PER_MW_CM2
from .. import equations as eq
from ..rules import part25
from ..rules.limits import ByTier, allowance, category, limits_mw_cm2, others_in, threshold
from ..worksheet.steps import UNRECORDED, Calculator, Step, Worksheet
from .aperture import Aperture, Gain, aperture_of, frequency_mhz, gain_of, narrow_symbol
from .beam import Beam
from .field import CLOSEST_RANGE_M, UPPER_BOUND, Field
from .point_source import PointSource
from .power import implied_loss_db, power_and_eirp
from .yagi import Yagi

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
LARGEST_OFFSET_DISH_M = 4.0
WIDE_SCAN_DEG = 60  # past it, the beam is so foreshortened that its near field rises


@dataclass(frozen=True)
class Region:
    key: str
    density_mw_cm2: float
    limits_mw_cm2: ByTier[float]
    area_m2: float | None = None  # of a subreflector or a feed
    bulletin_mw_cm2: float | None = None  # the 4P/A value, where the density is a 2P/A one
    other_percent: float = 0  # from other licensees; it counts toward the category alone
    is_enclosed: bool = False  # by a sealed radome, so that nobody is there during transmission

    @property
    def exceeds(self) -> ByTier[bool]:
        return ByTier.of(lambda tier: self.density_mw_cm2 > self.limits_mw_cm2[tier])

    @property
    def governing_mw_cm2(self) -> float:
        """An older convention changes what is printed, but never lowers the required measures."""
        return self.bulletin_mw_cm2 or self.density_mw_cm2

    @property
    def governing_exceeds(self) -> ByTier[bool]:
        return ByTier.of(lambda tier: self.governing_mw_cm2 > self.limits_mw_cm2[tier])

    @property
    def category(self) -> int:
        fractions = ByTier.of(lambda tier: self.governing_mw_cm2 / self.limits_mw_cm2[tier])
        return category(fractions, self.other_percent)


@dataclass(frozen=True)
class WorseReading:
    """The beam if all of it follows from the gain, or from the efficiency: whichever gives more."""

    by: Literal["gain", "efficiency"]
    beam: Beam
    regions: dict[str, Region]
    safe_distance_m: ByTier[float]


@dataclass(frozen=True)
class Levels:
    frequency_mhz: float
    wavelength_m: float
    aperture: Aperture | None
    gain: Gain
    feed_power_w: float
    average_power_w: float
    eirp_dbw: float
    field: Field
    limits_mw_cm2: ByTier[float]
    regions: dict[str, Region]  # only those that the antenna has
    safe_distance_m: ByTier[float]
    power_symbol: str  # of the power that leaves the antenna
    steps: tuple[Step, ...]
    power_key: str  # of the file's powers, the one that gives the most
    implied_loss_db: float | None  # from the amplifier to a lower stated power at the feed
    duty_cycle: float  # as stated, or as the longest transmission raises it
    worse: WorseReading | None  # where the file states both the gain and the efficiency
    # For a dish with no feed size: the level at a mouth one wavelength across. It sets the
    # category, and is not a result.
    unknown_feed: Region | None
    other_percent: float = 0  # of the general limit, from other licensees all over the site
    other_bands: tuple[
        "Levels", ...
    ] = ()  # of the antenna, if they transmit together with this one

    @property
    def beam(self) -> Beam | None:
        return self.field if isinstance(self.field, Beam) else None

    @cached_property
    def limits_w_m2(self) -> ByTier[float]:
        return ByTier.of(lambda tier: self.limits_mw_cm2[tier] * W_M2_PER_MW_CM2)

    def threshold_w_m2(self, category: int) -> float:
        """Above this, the station's own level puts a point into Category Two, Three or Four."""
        tier, multiple = threshold(category)
        return self.limits_w_m2[tier] * allowance(tier, self.other_percent, multiple)

    @cached_property
    def governing_field(self) -> Field:
        """What people are judged against: the worse reading, with the antenna's own levels."""
        beam = self.worse.beam if self.worse else self.beam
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
        """By the worse reading, and with what other licensees add."""
        return _allowed_distances(self, UNRECORDED)

    @property
    def governing_regions(self) -> list[Region]:
        """Every region by the worse reading, with a feed of unknown size."""
        regions = self.regions | (self.worse.regions if self.worse else {})
        regions |= {"feed": self.unknown_feed} if self.unknown_feed else {}
        return [regions[key] for key in REGIONS if key in regions]

    def is_common_region(self, key: str) -> bool:
        """The same place in every band. Along the beam, the overlap sums the bands instead."""
        return not (self.beam and key in ("transition", "far_field"))

    @property
    def summed_regions(self) -> list[Region]:
        """Each at the density in this band that gives the exposure from all bands together."""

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
    def judged_regions(self) -> list[Region]:
        """Those that a person could enter, which set the category."""
        return [region for region in self.summed_regions if not region.is_enclosed]

    @property
    def exceeds_inside_radome(self) -> bool:
        """Then the transmitter must be off before anyone opens it."""
        return any(each.is_enclosed and each.category > 1 for each in self.summed_regions)

    def radome_keep_out_m(self, limit_w_m2: float) -> float:
        """The radome's radius if its surface is over this limit, or else 0."""
        is_over = any(
            each.key == "radome" and each.density_mw_cm2 * W_M2_PER_MW_CM2 > limit_w_m2
            for each in self.summed_regions
        )
        return self.beam.radome_radius_m if self.beam and is_over else 0.0

    @property
    def highest_mw_cm2(self) -> float:
        """Of the regions that were calculated, and that a person could enter."""
        return max(each.governing_mw_cm2 for each in self.regions.values() if not each.is_enclosed)

    @property
    def category(self) -> int:
        return max(region.category for region in self.judged_regions)

    @property
    def beam_exceeds(self) -> bool:
        return self.governing_field.peak_w_m2 > self.threshold_w_m2(2)


def compute_levels(antenna: Antenna) -> Levels:
    """Applies the equations and nothing else: the cross-checks are the caller's."""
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
    inside = _structure(antenna, aperture, average, limits, sheet) if aperture else {}
    unknown_feed = _unknown_feed(antenna, average, wavelength, limits, sheet)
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
        field, outside = _beam(antenna, aperture, gain, wavelength, radiated, sheet)
    else:
        field, closest = _without_aperture(antenna, gain, wavelength, radiated, sheet)
        outside = {"far_field": closest}
    regions = inside | _regions(outside, limits)
    safe = _safe_distances(field, limits, sheet)
    worse = None
    stated, implied = gain.efficiency or 0, gain.implied_efficiency or 0
    if (
        aperture
        and isinstance(field, Beam)
        and implied
        and not math.isclose(stated, implied, rel_tol=1e-6)
    ):
        if antenna.amplifier_power_w or antenna.feed_power_w:
            worse = _worse_reading(field, aperture, gain, limits, sheet)
        elif stated < implied:
            # For one EIRP a lower gain means more power, so there the lower figure is the worse.
            other = compute_levels(antenna.model_copy(update={"gain_dbi": None}))
            assert other.beam
            worse = WorseReading("efficiency", other.beam, other.regions, other.safe_distance_m)
            unknown_feed = other.unknown_feed
            sheet.steps += _further_steps(other.steps, sheet, "efficiency")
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
        worse=worse,
        unknown_feed=unknown_feed,
    )


def with_other_sources(levels: Levels, other_percent: float) -> Levels:
    """The same levels, judged against what other licensees leave of each limit."""
    if not other_percent:
        return levels

    def beside(regions: dict[str, Region]) -> dict[str, Region]:
        return {key: replace(each, other_percent=other_percent) for key, each in regions.items()}

    worse, feed = levels.worse, levels.unknown_feed
    levels = replace(
        levels,
        other_percent=other_percent,
        regions=beside(levels.regions),
        worse=worse and replace(worse, regions=beside(worse.regions)),
        unknown_feed=feed and replace(feed, other_percent=other_percent),
    )
    sheet = Worksheet({"P": levels.power_symbol})
    _allowed_distances(levels, sheet)
    return replace(levels, steps=(*levels.steps, *sheet.steps))


def _allowed_distances(levels: Levels, sheet: Calculator) -> ByTier[float]:
    def distance(tier: Tier) -> float:
        limit, about = levels.limits_w_m2[tier], f"{tier}_with_others"
        if levels.other_percent:
            others = others_in(tier, levels.other_percent)
            allowed = sheet.work(eq.ALLOWED, tier, licensees=others)
            limit = sheet.work(eq.ALLOWED_LEVEL, tier, L=limit, allowed=allowed)
        return levels.governing_field.safe_distance(limit, about, sheet)

    return ByTier.of(distance)


def _regions(levels_w_m2: dict[str, float], limits: ByTier[float]) -> dict[str, Region]:
    return {key: Region(key, level / W_M2_PER_MW_CM2, limits) for key, level in levels_w_m2.items()}


def _safe_distances(field: Field, limits: ByTier[float], sheet: Worksheet) -> ByTier[float]:
    return ByTier.of(lambda tier: field.safe_distance(limits[tier] * W_M2_PER_MW_CM2, tier, sheet))


def _unknown_feed(
    antenna: Antenna, power: float, wavelength: float, limits: ByTier[float], sheet: Worksheet
) -> Region | None:
    if antenna.type != "dish" or antenna.feed_diameter_m or antenna.subreflector_diameter_m:
        return None
    region = Region("feed", eq.SMALLEST_FEED(P=power, lam=wavelength) / W_M2_PER_MW_CM2, limits)
    if region.category < 4:  # only then does the figure decide anything
        sheet.work(eq.SMALLEST_FEED, P=power, lam=wavelength)
    return region


def _worse_reading(
    beam: Beam, aperture: Aperture, gain: Gain, limits: ByTier[float], sheet: Worksheet
) -> WorseReading:
    """For one power, every level grows with the gain and the efficiency: the higher is worse."""
    stated, implied = gain.efficiency, gain.implied_efficiency
    assert stated and implied
    own = Worksheet(dict(sheet.symbols))
    by: Literal["gain", "efficiency"] = "gain" if implied > stated else "efficiency"
    if by == "gain":
        own.symbols["eta"] = eq.IMPLIED_EFFICIENCY.symbol
        near = own.work(eq.NEAR_FIELD_BY_AREA, eta=implied, P=beam.power_w, A=aperture.area_m2)
        near = _steered(near, beam.scan_deg, own)
        worse = replace(beam, near_field_w_m2=near)
        levels = {
            "near_field": near,
            "transition": worse.on_axis(beam.near_field_extent_m),
            "near_field_off_axis": eq.OFF_AXIS(S=near),
        }
    else:
        ratio = own.work(eq.GAIN, eta=stated, A=aperture.area_m2, lam=beam.wavelength_m)
        worse = replace(beam, gain_ratio=ratio)
        start = beam.far_field_distance_m
        levels = {"far_field": worse.on_axis(start)}
        if beam.is_bounded:  # the bound follows the gain
            levels["transition"] = worse.on_axis(beam.near_field_extent_m)
        stated_region = _regions({"far_field": beam.on_axis(start)}, limits)["far_field"]
        if _regions(levels, limits)["far_field"].category != stated_region.category:
            worse.on_axis(start, own)
    safe = _safe_distances(worse, limits, own)
    sheet.steps += _further_steps(own.steps, sheet, by)
    return WorseReading(by, worse, _regions(levels, limits), safe)


def _further_steps(steps: Iterable[Step], sheet: Worksheet, by: str) -> list[Step]:
    """Those of a second reading that the sheet does not have yet."""
    known = {(step.equation.key, f"{step.result:.9g}") for step in sheet.steps}
    return [
        replace(step, about=f"{step.about}_by_{by}".lstrip("_"))
        for step in steps
        if (step.equation.key, f"{step.result:.9g}") not in known
    ]


def _structure(
    antenna: Antenna, aperture: Aperture, power: float, limits: ByTier[float], sheet: Worksheet
) -> dict[str, Region]:
    """The regions on and around the antenna itself, which no radome shields."""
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
        level = sheet.work(equation, **values) / W_M2_PER_MW_CM2
        if halved and older:
            printed = sheet.work(older, **values) / W_M2_PER_MW_CM2
            regions[equation.key] = Region(equation.key, printed, limits, area, level)
        else:
            regions[equation.key] = Region(equation.key, level, limits, area)
    if antenna.type == "dish":
        level = sheet.work(eq.GROUND, P=power, A=aperture.area_m2) / W_M2_PER_MW_CM2
        regions["ground"] = Region("ground", level, limits)
    return regions


def _beam(
    antenna: Antenna,
    aperture: Aperture,
    gain: Gain,
    wavelength: float,
    power: float,
    sheet: Worksheet,
) -> tuple[Beam, dict[str, float]]:
    assert gain.efficiency
    diameter, levels = aperture.largest_m, {}
    if antenna.radome_diameter_m:
        levels["radome"] = sheet.work(eq.RADOME, P=power, A=aperture.area_m2)
    extent = sheet.work(eq.NEAR_FIELD_EXTENT, D=diameter, lam=wavelength)
    equation = eq.NEAR_FIELD if aperture.shape == "circle" else eq.NEAR_FIELD_BY_AREA
    near = sheet.work(equation, eta=gain.efficiency, P=power, D=diameter, A=aperture.area_m2)
    near, narrow = _steered(near, antenna.max_scan_deg, sheet), aperture.smallest_m
    if antenna.max_scan_deg:
        sheet.symbols["narrow"] = narrow_symbol(aperture)
        narrow = sheet.work(eq.SCANNED_SIZE, narrow=narrow, scan=antenna.max_scan_deg)
    beam = Beam(
        diameter_m=diameter,
        power_w=power,
        gain_ratio=gain.ratio,
        near_field_w_m2=near,
        near_field_extent_m=extent,
        far_field_distance_m=eq.FAR_FIELD_DISTANCE(D=diameter, lam=wavelength),
        envelope=part25.envelope(antenna.frequency),
        narrow_m=narrow,
        wavelength_m=wavelength,
        is_panel=antenna.type == "panel",
        feed_reach_m=_feed_reach_m(antenna, diameter),
        scan_deg=antenna.max_scan_deg,
        is_bounded=aperture.shape != "circle" or bool(antenna.max_scan_deg),
        radome_radius_m=(antenna.radome_diameter_m or 0) / 2,
    )
    sheet.symbols |= {"S": "S_nf", "R": "R_nf"}
    levels |= {"near_field": near, "near_field_off_axis": sheet.work(eq.OFF_AXIS, S=near)}
    if beam.bounded_from_m < extent:
        bound = {"P": power, "G": gain.ratio, "R": extent}
        levels["transition"] = sheet.work(eq.TRANSITION_BOUND, UPPER_BOUND, **bound)
    else:
        levels["transition"] = sheet.work(eq.TRANSITION, S_nf=near, R_nf=extent, R=extent)
    start = sheet.work(eq.FAR_FIELD_DISTANCE, D=diameter, lam=wavelength)
    sheet.symbols["R"] = "R_ff"
    return beam, levels | {"far_field": beam.on_axis(start, sheet)}


def _steered(near_w_m2: float, scan_deg: float, sheet: Worksheet) -> float:
    if scan_deg <= WIDE_SCAN_DEG:
        return near_w_m2
    return sheet.work(eq.SCANNED_NEAR_FIELD, S_nf=near_w_m2, scan=scan_deg)


def _without_aperture(
    antenna: Antenna, gain: Gain, wavelength: float, power: float, sheet: Worksheet
) -> tuple[Field, float]:
    """With its level at the closest range that is evaluated."""
    if antenna.type == "compact":
        source = PointSource(power, gain.ratio)
        return source, source.on_axis(CLOSEST_RANGE_M, sheet)
    boom = antenna.length_m or sheet.work(eq.BOOM, lam=wavelength, G=gain.ratio)
    size = sheet.work(eq.YAGI_SIZE, G_dBi=gain.dbi)
    sheet.work(eq.YAGI_LOBE, wavelengths=size)
    yagi = Yagi(power, gain.ratio, boom, size, wavelength)
    return yagi, yagi.work_level(CLOSEST_RANGE_M, gain.ratio, sheet)


def _feed_reach_m(antenna: Antenna, diameter_m: float) -> float:
    """A small dish may be offset-fed, with its horn well outside the rim."""
    if antenna.feed_distance_m:
        return max(antenna.feed_distance_m, diameter_m / 2)
    if antenna.type == "dish" and diameter_m <= LARGEST_OFFSET_DISH_M:
        return eq.FEED_REACH(D=diameter_m)
    return diameter_m / 2
