"""Checks for antenna inputs that are each valid, but are implausible or contradict each other."""

from collections.abc import Iterator

from ...messages import antenna_checks as say
from ...messages.site_checks import ignored_remark
from ...sites import Antenna, Problem
from ...sites.model import keys_of
from ...sites.problems import error, warning
from ...sites.values.units import WIDEST_USUAL_BAND, Band, Typed
from .. import equations as eq
from ..rules.limits import TIERS
from ..worksheet.rounding import round_up_distance, rounded_down
from .aperture import Aperture, aperture_of, frequency_mhz, gain_of
from .levels import Levels, compute_levels
from .power import check_powers

WAVELENGTH_TOLERANCE = 0.02
BAND_TOLERANCE = 1.05  # from one end of an uplink band to its middle, or a little more
EFFICIENCY_TOLERANCE = 0.10
USUAL_SIZES_M = (0.1, 35.0)
LOWEST_EFFICIENCY = 0.01
LOWEST_USUAL_EFFICIENCY = {"dish": 0.35, "panel": 0.15}
USUAL_FEED_POWERS_W = (0.01, 25_000.0)
HIGHEST_USUAL_LOSS_DB = 10.0
HIGHEST_YAGI_GAIN_DBI = 25.0
# Limits on a radome's diameter: a multiple of the aperture, plus meters of working space.
LARGEST_USUAL_RADOME, LARGEST_RADOME = (2, 0.5), (3, 3.0)
_SIZE_KEYS = {"circle": "diameter", "ellipse": "major_axis", "rectangle": "width"}


def check_inputs(antenna: Antenna) -> Iterator[Problem]:
    """The checks that need no power density, so they also run on a partly read antenna."""
    frequency = frequency_mhz(antenna)
    wavelength = eq.WAVELENGTH(f=frequency)
    if antenna.wavelength_m and abs(antenna.wavelength_m / wavelength - 1) > WAVELENGTH_TOLERANCE:
        yield error(
            say.wavelength_mismatch(
                antenna.wavelength_m, wavelength, frequency, WAVELENGTH_TOLERANCE
            ),
            "wavelength",
        )
    else:
        wavelength = antenna.wavelength_m or wavelength
    yield from _remarks(antenna, frequency)
    aperture = aperture_of(antenna)
    if antenna.gain_dbi is not None or (aperture and antenna.efficiency):
        yield from check_powers(antenna, gain_of(antenna, aperture, wavelength).ratio)
    yield from _two_heights(antenna, aperture)
    if antenna.type == "yagi" and antenna.gain_dbi is not None:
        yield from _boom(antenna.length_m, antenna.gain_dbi, wavelength)
    if aperture:
        yield from _size(antenna, aperture, wavelength)
        yield from _radome(antenna, aperture.largest_m)
        if antenna.gain_dbi is not None:
            yield from _gain(antenna, aperture, wavelength)
        if antenna.frequency.high_mhz > WIDEST_USUAL_BAND * antenna.frequency.low_mhz:
            yield warning(say.wide_frequency_range(), "frequency")
    for key, loss in (("line_loss", antenna.line_loss_db), ("radome_loss", antenna.radome_loss_db)):
        if loss > HIGHEST_USUAL_LOSS_DB:
            yield warning(say.implausible_loss(loss), key)


def _remarks(antenna: Antenna, center_mhz: float) -> Iterator[Problem]:
    """Check the text beside each value. A gain at another frequency is often the receive gain."""
    band = antenna.frequency
    for key, attribute in keys_of(Antenna).items():
        value = getattr(antenna, attribute)
        if isinstance(value, Typed | Band) and value.remark:
            yield warning(ignored_remark(value.remark), key)
        at = value.at_mhz if isinstance(value, Typed) else None
        if at and not band.low_mhz / BAND_TOLERANCE <= at <= band.high_mhz * BAND_TOLERANCE:
            yield error(say.frequency_mismatch(at, center_mhz), key)


def _size(antenna: Antenna, aperture: Aperture, wavelength: float) -> Iterator[Problem]:
    key, size = _SIZE_KEYS[aperture.shape], aperture.largest_m
    if aperture.largest_m < wavelength:
        yield error(say.smaller_than_wavelength(size, wavelength), key)
    elif not USUAL_SIZES_M[0] <= aperture.largest_m <= USUAL_SIZES_M[1]:
        yield warning(say.unusual_size(size), key)
    if (antenna.minor_axis_m or 0) > (antenna.major_axis_m or aperture.largest_m):
        yield error(say.axes_swapped(), "minor_axis")
    parts = {"subreflector": antenna.subreflector_diameter_m, "feed": antenna.feed_diameter_m}
    for part, diameter in parts.items():
        if diameter and diameter >= aperture.smallest_m:
            yield error(
                say.part_larger_than_reflector(part, diameter, aperture.smallest_m),
                f"{part}_diameter",
            )
    if (reach := antenna.feed_distance_m) and not 0.15 <= reach / aperture.largest_m <= 2:
        yield warning(say.unusual_feed_distance(reach, size), "feed_distance")
    if antenna.top_height_m is not None and antenna.top_height_m < aperture.upright_m:
        yield warning(say.top_edge_too_low(aperture.upright_m, antenna.top_height_m), "top_height")
    center = antenna.center_height_m
    if center is not None and antenna.type == "dish" and center < aperture.upright_m / 4:
        yield warning(say.center_too_low(center), "center_height")


def _radome(antenna: Antenna, aperture_m: float) -> Iterator[Problem]:
    """Nothing inside a radome is evaluated, so one that is too large would hide a hazard."""
    if not (radome := antenna.radome_diameter_m):
        return
    usual, largest = (n * aperture_m + more for n, more in (LARGEST_USUAL_RADOME, LARGEST_RADOME))
    if radome < aperture_m * (1 - 1e-9):
        yield error(
            say.radome_too_small(radome, round_up_distance(aperture_m, 4)), "radome_diameter"
        )
    elif radome > largest:
        most = rounded_down(largest, 3)
        yield error(say.radome_too_large(radome, aperture_m, most), "radome_diameter")
    elif radome > usual:
        yield warning(say.unusual_radome(radome, aperture_m), "radome_diameter")
    elif (feed := antenna.feed_distance_m) and feed > radome / 2:
        yield warning(say.feed_outside_radome(feed, radome), "feed_distance")


def _two_heights(antenna: Antenna, aperture: Aperture | None) -> Iterator[Problem]:
    edge, center = antenna.bottom_edge_height_m, antenna.center_height_m
    if edge is None or center is None:
        return
    upright = aperture.upright_m if aperture else 0.0
    steepest = 90 if antenna.max_scan_deg else antenna.max_elevation_deg or 90
    least, most = (eq.CENTER_HEIGHT(H_b=edge, upright=upright, alpha=a) for a in (steepest, 0))
    slack = max(0.1, 0.1 * upright)  # heights are rounded, and a pivot lies behind the aperture
    if aperture and not least - slack <= center <= most + slack:
        yield warning(say.heights_disagree(edge, center, least, most), "center_height")


def _boom(length_m: float | None, gain_dbi: float, wavelength: float) -> Iterator[Problem]:
    usual = eq.BOOM(lam=wavelength, G=eq.GAIN_RATIO(G_dBi=gain_dbi))
    if gain_dbi > HIGHEST_YAGI_GAIN_DBI:
        yield warning(say.yagi_gain_too_high(gain_dbi), "gain")
    elif length_m and not 0.1 <= length_m / usual <= 3:
        yield warning(say.unusual_boom(length_m, usual), "length")


def _gain(antenna: Antenna, aperture: Aperture, wavelength: float) -> Iterator[Problem]:
    gain = gain_of(antenna, aperture, wavelength)
    implied = gain.implied_efficiency or gain.efficiency or 0
    if implied > 1:
        most = eq.GAIN_DBI(G=eq.GAIN(eta=1, A=aperture.area_m2, lam=wavelength))
        yield error(say.impossible_gain(gain.dbi, implied, rounded_down(most, 4)), "gain")
    elif not antenna.efficiency and implied < LOWEST_USUAL_EFFICIENCY[antenna.type]:
        report = error if implied < LOWEST_EFFICIENCY else warning
        yield report(say.gain_too_low(gain.dbi, implied), "gain")


def efficiency_disagrees(levels: Levels) -> bool:
    stated, implied = levels.gain.efficiency, levels.gain.implied_efficiency
    return bool(stated and implied and abs(implied / stated - 1) > EFFICIENCY_TOLERANCE)


def uncertain_findings(antenna: Antenna, levels: Levels) -> list[tuple[str, str]]:
    """The regions and tiers whose finding changes if only the gain or the efficiency is used."""
    if not efficiency_disagrees(levels):
        return []
    others = [
        compute_levels(antenna.model_copy(update={dropped: None}))
        for dropped in ("efficiency", "gain_dbi")
    ]
    return [
        (key, tier)
        for key, region in levels.regions.items()
        for tier in TIERS
        if any(other.regions[key].exceeds[tier] != region.exceeds[tier] for other in others)
    ]


def mismatch_warning(levels: Levels, in_doubt: list[tuple[str, str]]) -> Iterator[Problem]:
    if efficiency_disagrees(levels):
        stated, implied = levels.gain.efficiency or 0, levels.gain.implied_efficiency or 0
        yield warning(
            say.efficiency_gain_mismatch(levels.gain.dbi, implied, stated, in_doubt), "efficiency"
        )


def check_levels(levels: Levels) -> Iterator[Problem]:
    for region in levels.regions.values():
        changed = [t for t in TIERS if region.exceeds[t] != region.governing_exceeds[t]]
        if changed:
            yield warning(
                say.surface_formula_changes_finding(
                    region.key, changed[0], region.density_mw_cm2, region.governing_mw_cm2
                ),
                "surface_formula",
            )
    if not USUAL_FEED_POWERS_W[0] <= levels.feed_power_w <= USUAL_FEED_POWERS_W[1]:
        yield warning(say.implausible_power(levels.feed_power_w))
