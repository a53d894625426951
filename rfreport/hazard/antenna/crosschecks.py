"""Inputs that are each well formed, but do not fit together."""

from collections.abc import Iterator

from ...sites import Antenna, Problem
from ...sites.model import keys_of
from ...sites.problems import error, quoted, warning
from ...sites.values.units import WIDEST_USUAL_BAND, Band, Typed
from .. import equations as eq
from ..rules.limits import TIERS
from ..worksheet.rounding import plain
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
_SIZE_KEYS = {"circle": "diameter", "ellipse": "major_axis", "rectangle": "width"}


def check_inputs(antenna: Antenna) -> Iterator[Problem]:
    """The checks that need no power, so they also run on an antenna that was read in part."""
    frequency = frequency_mhz(antenna)
    wavelength = eq.WAVELENGTH(f=frequency)
    if antenna.wavelength_m and abs(antenna.wavelength_m / wavelength - 1) > WAVELENGTH_TOLERANCE:
        message = (
            f"{plain(antenna.wavelength_m, 8)} m is over 2% from {plain(wavelength)} m, the "
            f"wavelength at {plain(frequency, 8)} MHz. Remove wavelength, or correct the frequency."
        )
        yield error("wavelength-frequency-mismatch", message, "wavelength")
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
        if antenna.gain_dbi is not None:
            yield from _gain(antenna, aperture, wavelength)
        if antenna.frequency.high_mhz > WIDEST_USUAL_BAND * antenna.frequency.low_mhz:
            message = (
                "This range is too wide for its center to stand for all of it. "
                "Give each transmit band its own entry in antennas."
            )
            yield warning("wide-frequency-range", message, "frequency")
    for key, loss in (("line_loss", antenna.line_loss_db), ("radome_loss", antenna.radome_loss_db)):
        if loss > HIGHEST_USUAL_LOSS_DB:
            message = f"{plain(loss)} dB is unusually high, and lowers the levels. Check it."
            yield warning("implausible-loss", message, key)


def _remarks(antenna: Antenna, center_mhz: float) -> Iterator[Problem]:
    """What stood beside the values. A figure for another frequency is often the receive one."""
    band = antenna.frequency
    for key, attribute in keys_of(Antenna).items():
        value = getattr(antenna, attribute)
        if isinstance(value, Typed | Band) and value.remark:
            yield ignored_remark(value.remark, key)
        at = value.at_mhz if isinstance(value, Typed) else None
        if at and not band.low_mhz / BAND_TOLERANCE <= at <= band.high_mhz * BAND_TOLERANCE:
            message = (
                f"This is given for {plain(at, 8)} MHz, but the antenna transmits at "
                f"{plain(center_mhz, 8)} MHz. Give the value for the transmit frequency."
            )
            yield error("frequency-mismatch", message, key)


def ignored_remark(remark: str, field: str) -> Problem:
    message = (
        f"The remark {quoted(remark)} was not understood, and is ignored. Check that it does not "
        f"change the value, and remove it."
    )
    return warning("ignored-remark", message, field)


def _size(antenna: Antenna, aperture: Aperture, wavelength: float) -> Iterator[Problem]:
    key, size = _SIZE_KEYS[aperture.shape], plain(aperture.largest_m)
    if aperture.largest_m < wavelength:
        message = (
            f"{size} m is less than one wavelength ({plain(wavelength)} m), so the aperture "
            "equations do not hold. Check the size and the frequency, or use type: compact."
        )
        yield error("implausible-size", message, key)
    elif not USUAL_SIZES_M[0] <= aperture.largest_m <= USUAL_SIZES_M[1]:
        message = f"{size} m is an unusual size for an earth station antenna. Check the unit."
        yield warning("implausible-size", message, key)
    if (antenna.minor_axis_m or 0) > (antenna.major_axis_m or aperture.largest_m):
        message = "minor_axis is longer than major_axis. Swap them."
        yield error("implausible-size", message, "minor_axis")
    parts = {"subreflector": antenna.subreflector_diameter_m, "feed": antenna.feed_diameter_m}
    for part, diameter in parts.items():
        if diameter and diameter >= aperture.smallest_m:
            message = (
                f"A {part} of {plain(diameter)} m is no smaller than the dish "
                f"({plain(aperture.smallest_m)} m). Check the unit."
            )
            yield error("part-larger-than-dish", message, f"{part}_diameter")
    if (reach := antenna.feed_distance_m) and not 0.15 <= reach / aperture.largest_m <= 2:
        message = f"{plain(reach)} m is unusual for the feed of a {size} m dish. Check the unit."
        yield warning("implausible-size", message, "feed_distance")
    if antenna.top_height_m is not None and antenna.top_height_m < aperture.upright_m:
        message = (
            f"An aperture {plain(aperture.upright_m)} m tall cannot have its top edge at "
            f"{plain(antenna.top_height_m)} m. Check it, or give center_height."
        )
        yield error("implausible-height", message, "top_height")
    center = antenna.center_height_m
    if center is not None and antenna.type == "dish" and center < aperture.upright_m / 4:
        message = (
            f"A center {plain(center)} m high puts much of the dish under the ground. "
            "Check it, or give bottom_edge_height."
        )
        yield warning("implausible-height", message, "center_height")


def _two_heights(antenna: Antenna, aperture: Aperture | None) -> Iterator[Problem]:
    edge, center = antenna.bottom_edge_height_m, antenna.center_height_m
    if edge is None or center is None:
        return
    upright = aperture.upright_m if aperture else 0.0
    steepest = 90 if antenna.max_scan_deg else antenna.max_elevation_deg or 90
    least, most = (eq.CENTER_HEIGHT(H_b=edge, upright=upright, alpha=a) for a in (steepest, 0))
    slack = max(0.1, 0.1 * upright)  # heights are rounded, and a pivot lies behind the aperture
    if aperture and not least - slack <= center <= most + slack:
        message = (
            f"With its bottom edge at {plain(edge)} m, this antenna's center is from "
            f"{plain(least, 3)} to {plain(most, 3)} m high, and not {plain(center)} m. The lower "
            "beam of the two is used. Check both heights."
        )
        yield warning("heights-disagree", message, "center_height")


def _boom(length_m: float | None, gain_dbi: float, wavelength: float) -> Iterator[Problem]:
    usual = eq.BOOM(lam=wavelength, G=eq.GAIN_RATIO(G_dBi=gain_dbi))
    if gain_dbi > HIGHEST_YAGI_GAIN_DBI:
        message = (
            f"{plain(gain_dbi)} dBi is more than a Yagi or a helix gives, so its pattern may not "
            "hold. Check it, or use type: dish, panel or compact."
        )
        yield warning("implausible-gain", message, "gain")
    elif length_m and not 0.1 <= length_m / usual <= 3:
        message = (
            f"{plain(length_m)} m is unusual for this gain, which takes a boom of about "
            f"{plain(usual, 2)} m. Check the unit, or remove length."
        )
        yield warning("implausible-size", message, "length")


def _gain(antenna: Antenna, aperture: Aperture, wavelength: float) -> Iterator[Problem]:
    gain = gain_of(antenna, aperture, wavelength)
    implied = gain.implied_efficiency or gain.efficiency or 0
    stated = (
        f"{plain(gain.dbi, 8)} dBi implies an aperture efficiency of {plain(100 * implied, 3)}%"
    )
    fix = "Check the size, the frequency, and that this is the transmit gain."
    if implied > 1:
        most = eq.GAIN_DBI(G=eq.GAIN(eta=1, A=aperture.area_m2, lam=wavelength))
        message = f"{stated}: this aperture cannot exceed {plain(most, 4, 'down')} dBi. {fix}"
        yield error("impossible-gain", message, "gain")
    elif not antenna.efficiency and implied < LOWEST_USUAL_EFFICIENCY[antenna.type]:
        report = error if implied < LOWEST_EFFICIENCY else warning
        message = f"{stated}, which is unusually low and lowers the levels. {fix}"
        yield report("implausible-gain", message, "gain")


def efficiency_disagrees(levels: Levels) -> bool:
    stated, implied = levels.gain.efficiency, levels.gain.implied_efficiency
    return bool(stated and implied and abs(implied / stated - 1) > EFFICIENCY_TOLERANCE)


def verdicts_in_doubt(antenna: Antenna, levels: Levels) -> list[tuple[str, str]]:
    """The regions and tiers whose verdict changes if only the gain, or the efficiency, holds."""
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
        verdicts = ", ".join(f"{key} ({tier})" for key, tier in in_doubt)
        message = (
            f"The efficiency is given as {plain(stated, 3)}, but the gain of "
            f"{plain(levels.gain.dbi, 8)} dBi implies {plain(implied, 2)}. In the region table the "
            "near field uses the efficiency and the far field the gain. Places, the category and "
            "the measures hold whichever is right. "
            + (f"These verdicts hang on it: {verdicts}. " if verdicts else "")
            + "Check both against the data sheet, or remove one."
        )
        yield warning("efficiency-gain-mismatch", message, "efficiency")


def check_levels(levels: Levels) -> Iterator[Problem]:
    for region in levels.regions.values():
        changed = [t for t in TIERS if region.exceeds[t] != region.governing_exceeds[t]]
        if changed:
            message = (
                f"2P/A changes a verdict: the {region.key} is within the {changed[0]} limit at "
                f"{plain(region.density_mw_cm2)} mW/cm2, but over it at the 4P/A value of "
                f"{plain(region.governing_mw_cm2)} mW/cm2. The required measures follow 4P/A. "
                "Remove surface_formula to print that value alone."
            )
            yield warning("surface-formula-changes-verdict", message, "surface_formula")
    if not USUAL_FEED_POWERS_W[0] <= levels.feed_power_w <= USUAL_FEED_POWERS_W[1]:
        message = f"{plain(levels.feed_power_w)} W at the feed is unusual. Check the power's unit."
        yield warning("implausible-power", message)
