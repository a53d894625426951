"""Changes that would each achieve compliance.

The exhibit prints these too, so each is an imperative clause that names no key, flag or button.
`antenna` is None where the site has only one.
"""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from . import TERMINAL, Audience, Message, message, phrase
from .quantities import number

EVERY_ANTENNA = "every antenna"  # used in place of an antenna's name


class Remedy(NamedTuple):
    change: Message
    keys: tuple[str, ...] = ()  # the keys of the site file that make the change

    @property
    def code(self) -> str:
        return self.change.code

    @property
    def clause(self) -> str:
        """Such as "move the barrier out to 16.1 m"."""
        return self.change.text()

    @property
    def sentence(self) -> str:
        return f"{self.command(TERMINAL)}."

    def command(self, to: Audience) -> str:
        """The clause as it stands alone, on a button."""
        clause = self.change.text(to)
        return clause[0].upper() + clause[1:]


@message("remedies")
def options(to: Audience, remedies: Sequence[Remedy]) -> str:
    """For the whole site, after its reasons."""
    if not remedies:
        return (
            "No single practical change in power or pointing achieves compliance at every "
            "location. Combine several changes, relocate the antenna, or restrict access."
        )
    *others, last = (
        each.change.text(to) + to.either(terminal=_keys_to_set(each.keys), app="")
        for each in remedies
    )
    if not others:
        return f"To comply, {last}."
    return f"To comply, make one of these changes: {'; '.join(others)}; or {last}."


def _keys_to_set(keys: Sequence[str]) -> str:
    return f" ({', '.join(keys)})" if keys else ""


@phrase
def each_antenna(to: Audience, first: int, last: int) -> str:
    return f"each of Antennas {first} {'and' if last == first + 1 else 'to'} {last}"


def _of(antenna: str | None) -> str:
    return f" of {antenna}" if antenna else ""


@message("reduce-power")
def reduce_feed_power(to: Audience, antenna: str | None, feed_w: Decimal) -> str:
    return f"reduce the power at the feed{_of(antenna)} to {feed_w:f} W"


@message("reduce-power")
def reduce_amplifier_power(
    to: Audience, antenna: str | None, amplifier_w: Decimal, feed_w: Decimal
) -> str:
    return (
        f"reduce the amplifier power{_of(antenna)} to {amplifier_w:f} W, which gives "
        f"{feed_w:f} W at the feed"
    )


@message("reduce-power")
def reduce_eirp(to: Audience, antenna: str | None, eirp_dbw: float, feed_w: Decimal) -> str:
    return f"reduce the EIRP{_of(antenna)} to {eirp_dbw:g} dBW, which is {feed_w:f} W at the feed"


@message("reduce-power")
def reduce_power_of_bands(to: Audience, antenna: str | None, percent: Decimal) -> str:
    return f"reduce the power in every band{_of(antenna)} to {percent:f}% of its present value"


@message("reduce-all-power")
def reduce_all_power(to: Audience, percent: Decimal) -> str:
    return f"reduce every antenna to {percent:f}% of its present power"


@message("raise-min-elevation")
def raise_min_elevation(
    to: Audience, antenna: str | None, angle_deg: float, shortens_arc: bool
) -> str:
    return f"raise the minimum {_elevation(antenna, angle_deg, shortens_arc)}"


@message("lower-max-elevation")
def lower_max_elevation(
    to: Audience, antenna: str | None, angle_deg: float, shortens_arc: bool
) -> str:
    return f"lower the maximum {_elevation(antenna, angle_deg, shortens_arc)}"


def _elevation(antenna: str | None, angle_deg: float, shortens_arc: bool) -> str:
    arc = " and shorten the satellite arc to match" if shortens_arc else ""
    return f"elevation angle{_of(antenna)} to {number(angle_deg)}°{arc}"


@message("inhibit-transmission")
def inhibit_transmission(
    to: Audience, antenna: str | None, from_deg: float, to_deg: float, below_deg: float | None
) -> str:
    whose = f" for {antenna}" if antenna else ""
    below = "" if below_deg is None else f" at elevation angles below {number(below_deg)}°"
    return (
        f"add a transmit-inhibit zone{whose} from azimuth {number(from_deg)}° to "
        f"{number(to_deg)}°{below}"
    )


@message("move-barrier")
def move_barrier(to: Audience, distance_m: Decimal) -> str:
    return f"move the barrier out to {to.at_least(distance_m)}"


@message("move-fence")
def move_fence(to: Audience, distance_m: float) -> str:
    return f"move the fence out by {to.at_least(distance_m)}"


@message("move-fence")
def extend_restricted_area(to: Audience, distance_m: float) -> str:
    return f"extend the restricted area at ground level by {to.at_least(distance_m)} on every side"
