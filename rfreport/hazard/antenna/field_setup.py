"""Builds the `Field` of each type of antenna, and records the steps for the calculation sheet."""

from ...sites import Antenna
from ...sites.values.units import W_M2_PER_MW_CM2
from .. import equations as eq
from ..rules import part25
from ..rules.limits import ByTier
from ..worksheet.steps import Worksheet
from .aperture import Aperture, Gain, narrow_symbol
from .beam import Beam
from .field import CLOSEST_RANGE_M, UPPER_BOUND, Field
from .point_source import PointSource
from .yagi import Yagi

LARGEST_OFFSET_DISH_M = 4.0
WIDE_SCAN_DEG = 60  # beyond this, foreshortening of the aperture raises the near field


def aperture_field(
    antenna: Antenna,
    aperture: Aperture,
    gain: Gain,
    wavelength: float,
    power: float,
    sheet: Worksheet,
) -> tuple[Beam, dict[str, float]]:
    """Calculate the main beam of a reflector or a panel.

    Parameters
    ----------
    antenna : Antenna
    aperture : Aperture
    gain : Gain
    wavelength : float
        In meters.
    power : float
        The time-averaged power that leaves the antenna in watts, after any radome loss.
    sheet : Worksheet
        Records the steps.

    Returns
    -------
    beam : Beam
    densities : dict of str to float
        The power density in W/m² in each region of the beam, and at the radome.

    References
    ----------
    OET Bulletin 65, equations 11 to 13 and 16 to 18, and its one-diameter rule.
    """
    assert gain.efficiency
    diameter, densities = aperture.largest_m, {}
    if antenna.radome_diameter_m:
        densities["radome"] = sheet.work(eq.RADOME, P=power, A=aperture.area_m2)
    extent = sheet.work(eq.NEAR_FIELD_EXTENT, D=diameter, lam=wavelength)
    equation = eq.NEAR_FIELD if aperture.shape == "circle" else eq.NEAR_FIELD_BY_AREA
    near = sheet.work(equation, eta=gain.efficiency, P=power, D=diameter, A=aperture.area_m2)
    near, narrow = steered_near_field(near, antenna.max_scan_deg, sheet), aperture.smallest_m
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
    densities |= {"near_field": near, "near_field_off_axis": sheet.work(eq.OFF_AXIS, S=near)}
    if beam.bounded_from_m < extent:
        bound = {"P": power, "G": gain.ratio, "R": extent}
        densities["transition"] = sheet.work(eq.TRANSITION_BOUND, UPPER_BOUND, **bound)
    else:
        densities["transition"] = sheet.work(eq.TRANSITION, S_nf=near, R_nf=extent, R=extent)
    start = sheet.work(eq.FAR_FIELD_DISTANCE, D=diameter, lam=wavelength)
    sheet.symbols["R"] = "R_ff"
    return beam, densities | {"far_field": beam.on_axis(start, sheet)}


def field_without_aperture(
    antenna: Antenna, gain: Gain, wavelength: float, power: float, sheet: Worksheet
) -> tuple[Field, float]:
    """The field of a compact antenna or a Yagi, and its power density in W/m² at 20 cm."""
    if antenna.type == "compact":
        source = PointSource(power, gain.ratio)
        return source, source.on_axis(CLOSEST_RANGE_M, sheet)
    boom = antenna.length_m or sheet.work(eq.BOOM, lam=wavelength, G=gain.ratio)
    size = sheet.work(eq.YAGI_SIZE, G_dBi=gain.dbi)
    sheet.work(eq.YAGI_LOBE, wavelengths=size)
    yagi = Yagi(power, gain.ratio, boom, size, wavelength)
    return yagi, yagi.work_density(CLOSEST_RANGE_M, gain.ratio, sheet)


def steered_near_field(near_w_m2: float, scan_deg: float, sheet: Worksheet) -> float:
    """The near-field power density of a panel at its largest scan angle."""
    if scan_deg <= WIDE_SCAN_DEG:
        return near_w_m2
    return sheet.work(eq.SCANNED_NEAR_FIELD, S_nf=near_w_m2, scan=scan_deg)


def compliance_distances(field: Field, limits: ByTier[float], sheet: Worksheet) -> ByTier[float]:
    return ByTier.of(lambda tier: field.safe_distance(limits[tier] * W_M2_PER_MW_CM2, tier, sheet))


def _feed_reach_m(antenna: Antenna, diameter_m: float) -> float:
    """The extent of the feed region. A small dish may have an offset feed well outside its rim."""
    if antenna.feed_distance_m:
        return max(antenna.feed_distance_m, diameter_m / 2)
    if antenna.type == "dish" and diameter_m <= LARGEST_OFFSET_DISH_M:
        return eq.FEED_REACH(D=diameter_m)
    return diameter_m / 2
