"""An antenna's dimensions, gain and power, where they are implausible or do not agree."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from . import Audience, listed, message
from .quantities import REGIONS, limit_name, number

_SUBJECTS = REGIONS | {"places": "accessible areas", "overlap": "sum of the main beams"}
_CHECK_GAIN = "Check the antenna size and the frequency, and that this is the transmit gain."


@message("wavelength-frequency-mismatch")
def wavelength_mismatch(
    to: Audience, stated_m: float, expected_m: float, frequency_mhz: float, tolerance: float
) -> str:
    return (
        f"The stated wavelength, {number(stated_m, 8)} m, differs by more than {tolerance:.0%} "
        f"from {number(expected_m)} m, the wavelength at {number(frequency_mhz, 8)} MHz. Remove "
        f"{to.key('wavelength')}, or correct the frequency."
    )


@message("wide-frequency-range")
def wide_frequency_range(to: Audience) -> str:
    return (
        "This frequency range is too wide to be evaluated at its center frequency. Enter each "
        "transmit band as a separate antenna."
    )


@message("frequency-mismatch")
def frequency_mismatch(to: Audience, stated_mhz: float, transmit_mhz: float) -> str:
    return (
        f"This value is specified at {number(stated_mhz, 8)} MHz, but the antenna transmits at "
        f"{number(transmit_mhz, 8)} MHz. Enter the value at the transmit frequency."
    )


@message("implausible-loss")
def implausible_loss(to: Audience, loss_db: float) -> str:
    return (
        f"A loss of {number(loss_db)} dB is unusually high, and reduces the calculated power "
        "densities. Check the value."
    )


@message("implausible-size")
def smaller_than_wavelength(to: Audience, size_m: float, wavelength_m: float) -> str:
    return (
        f"An aperture of {number(size_m)} m is smaller than one wavelength "
        f"({number(wavelength_m)} m), so the aperture antenna equations do not apply. Check the "
        f"size and the frequency, or set {to.key('type')} to {to.choice('type', 'compact')}."
    )


@message("implausible-size")
def unusual_size(to: Audience, size_m: float) -> str:
    return f"A size of {number(size_m)} m is unusual for an earth station antenna. Check the unit."


@message("implausible-size")
def axes_swapped(to: Audience) -> str:
    return "The minor axis is longer than the major axis. Exchange the two values."


@message("part-larger-than-dish")
def part_larger_than_reflector(to: Audience, part: str, part_m: float, reflector_m: float) -> str:
    return (
        f"The {part} diameter, {number(part_m)} m, is at least as large as the main reflector "
        f"({number(reflector_m)} m). Check the unit."
    )


@message("implausible-size")
def unusual_feed_distance(to: Audience, distance_m: float, reflector_m: float) -> str:
    return (
        f"A feed distance of {number(distance_m)} m is unusual for a {number(reflector_m)} m "
        "reflector. Check the unit."
    )


@message("implausible-size")
def radome_too_small(to: Audience, radome_m: float, aperture_m: Decimal) -> str:
    return (
        f"A radome {number(radome_m)} m in diameter cannot enclose an aperture that is "
        f"{aperture_m:f} m across at its widest. Enter the diameter of a sphere that encloses "
        "the aperture, and check the unit."
    )


@message("implausible-size")
def radome_too_large(to: Audience, radome_m: float, aperture_m: float, most_m: Decimal) -> str:
    return (
        f"A radome {number(radome_m)} m in diameter is implausible for a {number(aperture_m)} m "
        f"aperture. Check the unit. If the size is correct, enter {most_m:f} m or less, which is "
        "conservative."
    )


@message("implausible-size")
def unusual_radome(to: Audience, radome_m: float, aperture_m: float) -> str:
    return (
        f"A radome {number(radome_m)} m in diameter is unusually large for a {number(aperture_m)} "
        "m aperture, and exposure inside it is not evaluated. Check the unit."
    )


@message("implausible-size")
def feed_outside_radome(to: Audience, feed_m: float, radome_m: float) -> str:
    return (
        f"A feed {number(feed_m)} m from the center of the aperture would be outside a radome "
        f"{number(radome_m)} m in diameter, but it is assumed to be enclosed. Check "
        f"{to.keys(('feed_distance', 'radome_diameter'))}."
    )


@message("implausible-height")
def top_edge_too_low(to: Audience, aperture_m: float, top_m: float) -> str:
    return (
        f"An aperture {to.length(aperture_m)} tall cannot have its upper edge at "
        f"{to.length(top_m)}, so its lower edge was assumed to be at ground level. If this is the "
        f"height of its center, enter it as {to.key('center_height')}."
    )


@message("implausible-height")
def center_too_low(to: Audience, center_m: float) -> str:
    return (
        f"A center height of {to.length(center_m)} puts much of the reflector below the ground. "
        f"Correct the height, or enter {to.key('bottom_edge_height')} instead."
    )


@message("heights-disagree")
def heights_disagree(
    to: Audience, edge_m: float, center_m: float, least_m: float, most_m: float
) -> str:
    return (
        f"A lower edge height of {to.length(edge_m)} implies a center height of "
        f"{to.length(least_m, 3).split()[0]} to {to.length(most_m, 3)}, but "
        f"{to.length(center_m)} was specified. "
        "The height that gives the lower beam is used. Check both heights."
    )


@message("implausible-gain")
def yagi_gain_too_high(to: Audience, gain_dbi: float) -> str:
    types = listed((to.choice("type", each) for each in ("dish", "panel", "compact")), "or")
    return (
        f"A gain of {number(gain_dbi)} dBi is too high for a Yagi or a helix, so the assumed "
        f"pattern may not apply. Check the gain, or set {to.key('type')} to {types}."
    )


@message("implausible-size")
def unusual_boom(to: Audience, length_m: float, usual_m: float) -> str:
    return (
        f"A boom length of {number(length_m)} m is unusual for this gain, which requires about "
        f"{number(usual_m, 2)} m. Check the unit, or remove {to.key('length')}."
    )


@message("impossible-gain")
def impossible_gain(to: Audience, gain_dbi: float, efficiency: float, most_dbi: Decimal) -> str:
    return (
        f"{_implies(gain_dbi, efficiency)}; this aperture cannot exceed {most_dbi:f} dBi. "
        f"{_CHECK_GAIN}"
    )


@message("implausible-gain")
def gain_too_low(to: Audience, gain_dbi: float, efficiency: float) -> str:
    return (
        f"{_implies(gain_dbi, efficiency)}, which is unusually low and reduces the calculated "
        f"power densities. {_CHECK_GAIN}"
    )


def _implies(gain_dbi: float, efficiency: float) -> str:
    return (
        f"A gain of {number(gain_dbi, 8)} dBi implies an aperture efficiency of "
        f"{number(100 * efficiency, 3)}%"
    )


@message("efficiency-gain-mismatch")
def efficiency_gain_mismatch(
    to: Audience,
    gain_dbi: float,
    implied: float,
    stated: float,
    affected: Sequence[tuple[str, str]],
) -> str:
    """`affected` has the subject and the tier of each finding that depends on which is right."""
    findings = listed(f"the {_SUBJECTS[key]} ({limit_name(tier)})" for key, tier in affected)
    return (
        f"The stated gain of {number(gain_dbi, 8)} dBi implies an aperture efficiency of "
        f"{number(implied, 2)}, while {number(stated, 3)} was specified"
        f"{f'; the difference affects the finding for {findings}' if affected else ''}. The table "
        "of regions uses the efficiency in the near field and the gain in the far field, and all "
        "other results use the more conservative of the two. Check both values against the data "
        "sheet, or remove one."
    )


@message("surface-formula-changes-verdict")
def surface_formula_changes_finding(
    to: Audience, region: str, tier: str, by_2pa_mw_cm2: float, by_4pa_mw_cm2: float
) -> str:
    return (
        f"The {REGIONS[region]} complies with the {limit_name(tier)} by the 2P/A formula "
        f"({number(by_2pa_mw_cm2)} mW/cm²), but exceeds it by 4P/A ({number(by_4pa_mw_cm2)} "
        "mW/cm²). The required mitigation measures are based on 4P/A. Set "
        f"{to.key('surface_formula')} to 4P/A to print only that value."
    )


@message("thin-margin")
def thin_margin(
    to: Audience, tier: str, bulletin_mw_cm2: Decimal, peak_mw_cm2: Decimal, peak_at_m: float
) -> str:
    return (
        f"The near-field power density by OET Bulletin 65, {bulletin_mw_cm2:f} mW/cm², complies "
        f"with the {limit_name(tier)}. Diffraction theory predicts an on-axis peak of "
        f"{peak_mw_cm2:f} mW/cm² at about {number(peak_at_m, 2)} m, which exceeds it. The "
        "compliance finding follows the bulletin, but consider a slightly lower power."
    )


@message("implausible-power")
def implausible_power(to: Audience, feed_w: float) -> str:
    return f"A power of {number(feed_w)} W at the feed is unusual. Check the unit of the power."


@message("implied-loss")
def implied_loss(to: Audience, loss_db: float) -> str:
    return (
        f"No line loss is specified, so the {number(loss_db, 3)} dB difference between "
        f"{to.keys(('amplifier_power', 'feed_power'))} is assumed to be line loss. If it is an "
        f"adjustable backoff, remove {to.key('feed_power')}."
    )


class PowerBudget(NamedTuple):
    """From one stated power to another. A term that plays no part is None."""

    start_w: float
    start_dbw: float
    amplifiers: int
    combining_db: float | None
    line_loss_db: float | None
    gain_dbi: float | None
    radome_loss_db: float | None
    total_dbw: float


@message("conflicting-keys")
def powers_disagree(
    to: Audience,
    keys: tuple[str, str],
    budget: PowerBudget,
    stated_dbw: float,
    tolerance_db: float,
    most_implied_loss_db: float | None,
) -> str:
    terms = {
        f"+ {{:.2f}} dB ({budget.amplifiers} amplifiers)": budget.combining_db,
        "- {:.2f} dB (line loss)": budget.line_loss_db,
        "+ {:.2f} dBi": budget.gain_dbi,
        "- {:.2f} dB (radome loss)": budget.radome_loss_db,
    }
    added = "".join(f" {term.format(db)}" for term, db in terms.items() if db is not None)
    implied = (
        f" A feed power up to {most_implied_loss_db or 0:g} dB lower is accepted as line loss."
    )
    return (
        f"The values of {to.keys(keys)} differ by {abs(budget.total_dbw - stated_dbw):.2f} dB: "
        f"{budget.start_dbw:.2f} dBW ({number(budget.start_w, 6)} W){added} = "
        f"{budget.total_dbw:.2f} dBW, but {to.key(keys[1])} is {stated_dbw:.2f} dBW. Correct them "
        f"to agree within {tolerance_db:g} dB or keep only one, because the FCC dismisses "
        f"applications with inconsistent figures.{implied if most_implied_loss_db else ''}"
    )


@message("eirp-below-power")
def eirp_below_power(to: Audience, difference_db: float) -> str:
    return (
        f"The EIRP is {difference_db:.2f} dB lower than the power plus the gain. The stated power "
        "was used, which gives the higher exposure. Check both values against the application."
    )
