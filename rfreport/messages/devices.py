"""Mobile devices: the separation distance, and the keys that do not apply."""

from decimal import Decimal

from . import Audience, message, phrase
from .quantities import number


@message("separation-too-short")
def separation_too_short(to: Audience, stated_m: float, required_m: Decimal) -> str:
    return (
        f"The separation is {to.length(stated_m, 6)}, but the device must be at least "
        f"{to.at_least(required_m)} from any person. Increase {to.key('separation')} and the "
        "distance on the label and in the manual, or reduce the power."
    )


@message("portable-use")
def portable_use(to: Audience, stated_m: float, required_m: Decimal) -> str:
    return (
        f"At a separation of {number(100 * stated_m, 6)} cm, which is under 20 cm, this is a "
        "portable device under 47 CFR 2.1093. It needs a SAR or near-field evaluation, which "
        "rfreport does not perform. If it is only used farther from the body, set "
        f"{to.key('separation')} to at least {to.at_least(required_m)}."
    )


@phrase
def label_gives(to: Audience, distance_m: Decimal) -> str:
    return f"The label and the manual must give a separation of at least {to.at_least(distance_m)}."


@message("unused-key")
def separation_unused(to: Audience) -> str:
    return (
        f"Only a mobile device has a separation, so it is not used. Remove it, or set "
        f"{to.key('kind')} to {to.choice('kind', 'device')}. For the distance to a rope or a "
        f"fence, enter {to.key('barrier')}."
    )


@message("unused-key")
def mounting_unused(to: Audience, key: str) -> str:
    return (
        f"A mobile device can be set down anywhere and point in any direction, so {to.key(key)} "
        f"is not used. Remove it, or set {to.key('kind')} to {to.choice('kind', 'terminal')} if "
        "the antenna is installed."
    )


@message("conflicting-keys")
def no_surroundings(to: Audience, key: str) -> str:
    return (
        f"A mobile device has no fixed surroundings, so {to.key(key)} cannot be evaluated. Enter "
        f"the closest distance to a person as {to.key('separation')} instead, or set "
        f"{to.key('kind')} to {to.choice('kind', 'terminal')} if the antenna is installed."
    )
