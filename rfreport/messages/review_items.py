"""Inputs that are probably errors. Each keeps a station from filing until it is confirmed.

A new review item takes three files: its entry in `REVIEW_ITEMS` and its wording here, its check in
`hazard/compliance/review_items.py`, and its two statements, open and confirmed, in
`templates/statements_not_ready.html`.
"""

from collections.abc import Sequence
from decimal import Decimal

from . import Audience, Message, listed, message, phrase, quoted

# Each code that `confirmed` accepts, with what the user affirms by listing it.
REVIEW_ITEMS = {
    "implausible-efficiency": "The low aperture efficiency is correct",
    "receive-band": "The station transmits in a band that is normally used for receiving",
    "measure-not-in-place": "The mitigation measures are in place",
    "duty-cycle-window": "The duty cycle applies in every 6-minute period",
    "shielded-in-beam": "The shielding is effective in the main beam",
    "implausible-distance": "The unusually long distance is correct",
    "ignored-column": "The ignored cell does not affect compliance",
    "conflicting-remark": "The value is in the correct field",
    "distance-in-sentence": "The length in the access restriction is not the public's distance",
    "positions-unknown": "The antennas may be evaluated as if they stood at one position",
    "power-eirp-mismatch": "The higher power that the EIRP implies may be used",
    "above-100-ghz": "The MPE limits for 100 GHz may be applied at a higher frequency",
    "antenna-inside-building": "The antenna is below the roof, within the building's footprint",
    "area-inside-fence": "The public cannot enter the part of the area that is inside the fence",
}


@phrase
def unconfirmed(to: Audience, finding: Message, confirmation: str) -> str:
    """Every review item ends in this way until it is confirmed."""
    action = to.either(
        terminal=f'confirm it by adding "{confirmation}" under {to.key("confirmed")}',
        app="confirm it",
    )
    return (
        f"{finding.text(to)} The station is not ready to file until you correct this or {action}."
    )


@message("implausible-efficiency")
def implausible_efficiency(to: Audience, percent: Decimal, is_implied: bool) -> str:
    subject = "The gain implies an" if is_implied else "The antenna has a stated"
    return (
        f"{subject} aperture efficiency of {percent:f}%, which is implausibly low and reduces the "
        "calculated power densities. Check it against the manufacturer's data sheet."
    )


@message("receive-band")
def receive_band(to: Audience, low_mhz: float, high_mhz: float) -> str:
    return (
        f"The frequency is in the {low_mhz / 1000:g}-{high_mhz / 1000:g} GHz band, in which earth "
        "stations receive. Enter the transmit frequency and the transmit gain."
    )


@message("positions-unknown")
def positions_unknown(to: Audience, count: int, in_several_entries: bool) -> str:
    keys = to.key("positions")
    if in_several_entries:
        keys = f"{to.keys(('east', 'north'))} for each, or {keys} for identical antennas"
    return (
        f"The {count:,} antennas are evaluated at one position, which understates the exposure "
        f"near those that are closer to a fence or an evaluation point. Enter {keys}."
    )


@message("power-eirp-mismatch")
def eirp_exceeds_power(to: Audience, difference_db: float, feed_w: float) -> str:
    return (
        f"The EIRP is {difference_db:.2f} dB higher than the power plus the gain, so the higher "
        f"power that it implies, {feed_w:,.5g} W at the feed, was used. Check both values against "
        "the application."
    )


@message("above-100-ghz")
def above_100_ghz(to: Audience) -> str:
    return (
        "The table of MPE limits in 47 CFR 1.1310 ends at 100 GHz, so its last row was applied. "
        "Check the frequency and its unit."
    )


@message("measure-not-in-place")
def mitigation_not_in_place(to: Audience, statement: str) -> str:
    return (
        f"The statement {quoted(statement)} suggests that the mitigation measure is not yet in "
        "place. Implement it, and then describe how it works."
    )


@message("duty-cycle-window")
def duty_cycle_window(to: Audience) -> str:
    return (
        "A compliance finding depends on this duty cycle, which must apply in every 6-minute "
        f"period and not only as a daily average. Enter {to.key('longest_transmission')}, for "
        "example 40 ms or 3 min."
    )


@message("shielded-in-beam")
def shielded_in_beam(to: Audience, name: str) -> str:
    return (
        f"{quoted(name)} is in a main beam, and complies only because of its shielding. Verify "
        "that no window or opening faces the antenna, or keep the beam away from it."
    )


@message("shielded-in-beam")
def shielded_compound(to: Audience, name: str) -> str:
    return (
        f"Shielding is credited inside {quoted(name)}, where a person can be in a main beam or at "
        "an antenna. For a perimeter wall, enter the shielding on the evaluation points or areas "
        "outside it."
    )


@message("distance-in-sentence")
def short_distance_in_sentence(to: Audience, lengths: Sequence[str], required_m: Decimal) -> str:
    return (
        f"This sentence mentions {listed(lengths)}, but the public must be kept "
        f"{to.at_least(required_m)} from the antenna. If the public can come that close, enter the "
        f"actual distance as {to.key('barrier')}. If it is another length, such as the height of a "
        "fence, it can be confirmed."
    )


@message("distance-in-sentence")
def sentence_contradicts_boundary(
    to: Audience, lengths: Sequence[str], required_m: Decimal, boundary_m: float, is_barrier: bool
) -> str:
    boundary = "the barrier" if is_barrier else "the boundary of the occupational area"
    return (
        f"This sentence mentions {listed(lengths)}, but {boundary} was evaluated at "
        f"{to.length(boundary_m)} from the antenna, and the minimum public distance is "
        f"{to.at_least(required_m)}. The exhibit would contradict itself, so correct the sentence "
        f"or {boundary}. If the length is not the public's distance, it can be confirmed."
    )


@message("area-inside-fence")
def area_inside_fence(
    to: Audience,
    name: str,
    percent: int,
    fences: Sequence[str],
    exposure: Message | None,
    is_near_antenna: bool,
) -> str:
    """`exposure` is None unless the part inside the fence exceeds the general population limit."""
    hazard = ""
    if exposure:
        hazard = f" Exposure in that part reaches {exposure.text(to)}."
    elif is_near_antenna:
        hazard = " That part is too close to an antenna for the power density to be calculated."
    areas = f"occupational area{'s' * (len(fences) > 1)} {listed(map(quoted, fences))}"
    return (
        f"About {percent}% of the public area {quoted(name)} lies inside the {areas}, so that "
        f"part is treated as closed to the public.{hazard} If the public can enter it, redraw the "
        "occupational area to leave it out. Otherwise, end the public area at the fence."
    )


@message("implausible-distance")
def implausible_distance(to: Audience, meters: float) -> str:
    return (
        f"This distance was read as {meters / 1000:.4g} km, which is unusually long for a site. "
        "Check its unit, and write a decimal fraction with a point, because a comma before three "
        "digits separates thousands."
    )


@message("conflicting-remark")
def conflicting_remark(to: Audience, key: str, text: str) -> str:
    return (
        f"The value {quoted(text)} was used for {to.key(key)}, but its words describe a different "
        "quantity. Move it to the field that they describe, or remove the words."
    )


@message("unused-confirmation")
def unused_confirmation(to: Audience, code: str, entry: str) -> str:
    item = to.either(terminal=f'"{entry}"', app=f"“{REVIEW_ITEMS[code]}”")
    return (
        f"The confirmation {item} no longer applies, because the input has changed or raises no "
        "review item. Remove it, so that it cannot hide a later input error."
    )
