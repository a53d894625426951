"""Antennas with several bands or positions."""

from . import Audience, Message, message
from .input_values import THIS


@message("conflicting-keys")
def belongs_to_band(to: Audience, key: str) -> str:
    return (
        f"An antenna with {to.key('bands')} has no {to.key(key)} of its own. Remove it here, and "
        "enter it in each band."
    )


@message("conflicting-keys")
def not_with_bands(to: Audience, key: str) -> str:
    return (
        f"The entry {to.key(key)} applies to a single band, and cannot be used with "
        f"{to.key('bands')}. Remove it, or enter each band as a separate antenna."
    )


@message("conflicting-keys")
def power_at_both_levels(to: Audience, key: str) -> str:
    return (
        f"The antenna has a value for {to.key(key)}, and a band also has its own power. Enter "
        "either one total power for all the bands, or a power for each band."
    )


@message("missing-key")
def band_without_power(to: Audience) -> str:
    return (
        "Another band has its own power, so this band needs one too. Enter "
        f"{to.keys(['amplifier_power', 'feed_power', 'eirp'], 'or')}."
    )


@message("conflicting-keys")
def positions_and_position(to: Audience, key: str) -> str:
    return f"The antenna has both {to.key('positions')} and {to.key(key)}. Remove one of them."


@message("conflicting-keys")
def count_differs_from_positions(to: Audience, count: int, positions: int) -> str:
    return (
        f"The number of antennas is {count:,}, but {to.key('positions')} lists {positions:,}. "
        f"Enter a position for each antenna, or remove {to.key('count')}."
    )


@message("too-many-values")
def too_many_beams(to: Audience, most: int) -> str:
    return (
        f"The site has more than {most:,} combinations of an antenna and a band. Divide it into "
        "several sites."
    )


@message("bad-value")
def not_a_list_of_bands(to: Audience, subject: Message = THIS) -> str:
    return (
        f"{subject} is not a list of bands. Enter each band's frequency, its gain and any power "
        "of its own, for example 27.5-30 GHz, 52.6 dBi; 81-86 GHz, 60.9 dBi."
    )


@message("shared-eirp")
def power_from_shared_eirp(to: Audience, feed_w: float) -> str:
    return (
        f"The antenna's EIRP was applied to its band of highest gain, which gives {feed_w:.4g} W "
        "at the feed for all bands. If another band can transmit more power than that, enter "
        f"{to.key('feed_power')}."
    )
