"""The power at the feed, from whichever of the three powers a site file gives."""

import math
from collections.abc import Iterator

from ...messages import antenna_checks as say
from ...sites import Antenna, Problem
from ...sites.problems import advice, error, warning
from ...sites.values.units import POWER_TOLERANCE_DB as POWER_TOLERANCE_DB
from .. import equations as eq
from ..worksheet.steps import UNRECORDED, Calculator

LARGEST_EIRP_DIFFERENCE_DB = 3.0  # granted licenses have up to this; more is an input error
HIGHEST_IMPLIED_LOSS_DB = 6.0


def implied_loss_db(antenna: Antenna, sheet: Calculator = UNRECORDED) -> float | None:
    """The line loss implied by an amplifier power and a lower feed power, if no loss is stated."""
    rated, at_feed = antenna.amplifier_power_w, antenna.feed_power_w
    if not (rated and at_feed) or antenna.states_line_loss:
        return None
    equation = eq.COMBINED_IMPLIED_LOSS if antenna.amplifiers > 1 else eq.IMPLIED_LOSS
    values = {"P_amp": rated, "P": at_feed, "amplifiers": antenna.amplifiers}
    if POWER_TOLERANCE_DB < equation(**values) - 1e-9 <= HIGHEST_IMPLIED_LOSS_DB:
        return sheet.work(equation, **values)
    return None


def feed_powers(antenna: Antenna, gain: float, sheet: Calculator = UNRECORDED) -> dict[str, float]:
    """The feed power in watts that each stated power implies, by its key. `gain` is a ratio."""
    powers, radome = {}, antenna.radome_loss_db
    if antenna.amplifier_power_w and not implied_loss_db(antenna, sheet):
        powers["amplifier_power"] = sheet.work(
            eq.COMBINED_FEED_POWER if antenna.amplifiers > 1 else eq.FEED_POWER,
            P_amp=antenna.amplifier_power_w,
            line_loss=antenna.line_loss_db,
            amplifiers=antenna.amplifiers,
        )
    if antenna.feed_power_w:
        powers["feed_power"] = antenna.feed_power_w
    if antenna.eirp_w:
        equation = eq.POWER_FROM_EIRP_IN_RADOME if radome else eq.POWER_FROM_EIRP
        powers["eirp"] = sheet.work(equation, eirp=_dbw(antenna.eirp_w), G=gain, radome_loss=radome)
    return powers


def power_and_eirp(antenna: Antenna, gain: float, sheet: Calculator) -> tuple[str, float, float]:
    """The key that gives the highest power, that power in watts, and the EIRP in dBW."""
    powers = feed_powers(antenna, gain, sheet)
    key, *lower = sorted(powers, key=powers.__getitem__, reverse=True)
    if lower:
        sheet.work(eq.HIGHEST_OF_POWERS, P_1=powers[key], P_2=powers[lower[0]])
    if key == "eirp" and antenna.eirp_w:
        return key, powers[key], _dbw(antenna.eirp_w)
    equation = eq.EIRP_IN_RADOME if antenna.radome_loss_db else eq.EIRP
    return (
        key,
        powers[key],
        sheet.work(equation, P=powers[key], G=gain, radome_loss=antenna.radome_loss_db),
    )


def eirp_excess_db(antenna: Antenna, gain: float) -> float:
    """How far the stated EIRP is above the stated power plus the gain; 0 without both."""
    powers = feed_powers(antenna, gain)
    from_eirp = powers.pop("eirp", None)
    return round(_dbw(from_eirp / max(powers.values())), 9) if from_eirp and powers else 0.0


def check_powers(antenna: Antenna, gain: float) -> Iterator[Problem]:
    if loss := implied_loss_db(antenna):
        yield advice(say.implied_loss(loss), "feed_power")
    powers = feed_powers(antenna, gain)
    # The higher power is used. An EIRP above the stated power is a review item.
    if abs(excess := eirp_excess_db(antenna, gain)) <= LARGEST_EIRP_DIFFERENCE_DB:
        powers.pop("eirp", None)
        if excess < -POWER_TOLERANCE_DB:
            yield warning(say.eirp_below_power(-excess), "eirp")
    if len(powers) < 2:
        return
    ends = (min(powers, key=powers.__getitem__), max(powers, key=powers.__getitem__))
    first, second = (key for key in powers if key in ends) if ends[0] != ends[1] else ends
    gap = abs(_dbw(powers[first]) - _dbw(powers[second]))
    if gap <= POWER_TOLERANCE_DB + 1e-9:
        return
    stated = antenna.eirp_w if second == "eirp" else antenna.feed_power_w
    assert stated
    may_imply_loss = (first, second) == ("amplifier_power", "feed_power")
    most_loss = HIGHEST_IMPLIED_LOSS_DB if may_imply_loss and not antenna.states_line_loss else None
    budget = _budget(antenna, first, powers[first], gain if second == "eirp" else None)
    yield error(
        say.powers_disagree((first, second), budget, _dbw(stated), POWER_TOLERANCE_DB, most_loss),
        second,
    )


def _budget(antenna: Antenna, start: str, feed_w: float, gain: float | None) -> say.PowerBudget:
    """The power budget from the key `start` to the feed or, if a gain is given, to the EIRP."""
    from_amplifier = start == "amplifier_power"
    watts = antenna.amplifier_power_w if from_amplifier else antenna.feed_power_w
    assert watts
    is_combined = from_amplifier and antenna.amplifiers > 1
    return say.PowerBudget(
        start_w=watts,
        start_dbw=_dbw(watts),
        amplifiers=antenna.amplifiers,
        combining_db=_dbw(antenna.amplifiers) if is_combined else None,
        line_loss_db=antenna.line_loss_db if from_amplifier else None,
        gain_dbi=_dbw(gain) if gain else None,
        radome_loss_db=(antenna.radome_loss_db or None) if gain else None,
        total_dbw=_dbw(feed_w) + (_dbw(gain) - antenna.radome_loss_db if gain else 0),
    )


def _dbw(ratio: float) -> float:
    return 10 * math.log10(ratio)
