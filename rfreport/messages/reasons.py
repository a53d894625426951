"""Why a station is not ready to file. A review item is a reason too, and has its own module."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from . import Audience, Message, listed, message, phrase, quoted
from .quantities import exposure


class FenceCrossing(NamedTuple):
    depth_m: float
    side: str  # of the compass
    position_m: tuple[float, float]


@phrase
def total_exposure(
    to: Audience,
    percent: Decimal,
    tier: str,
    is_shielded: bool,
    own_percent: Decimal | None,
    is_upper_bound: bool,
) -> str:
    """`own_percent` is None unless other licensees contribute."""
    notes = ["after shielding"] if is_shielded else []
    notes += [] if own_percent is None else [f"this station contributes {own_percent:f}%"]
    notes += ["an upper bound"] if is_upper_bound else []
    return exposure(percent, tier) + (f" ({'; '.join(notes)})" if notes else "")


@message("place-over-limit")
def point_exceeds(to: Audience, name: str, total: Message) -> str:
    return f"Exposure at {quoted(name)} is {total.text(to)}."


@message("area-over-limit")
def area_exceeds(
    to: Audience,
    name: str,
    total: Message,
    position_m: tuple[float, float],
    is_public_by_default: bool = False,
) -> str:
    finding = (
        f"The maximum exposure in {quoted(name)} is {total.text(to)}, at "
        f"{to.position(*position_m)}."
    )
    if not is_public_by_default:
        return finding
    return (
        f"{finding} If only trained personnel can enter this area, set {to.key('tier')} to "
        f"{to.choice('tier', 'occupational')}."
    )


@message("zone-crosses-fence")
def zone_crosses_fence(
    to: Audience,
    has_fence: bool,
    crossings: Sequence[FenceCrossing],
    total: Message,
    position_m: tuple[float, float],
    has_barrier: bool,
) -> str:
    extents = listed(
        f"{to.at_least(each.depth_m)} to the {each.side} (at {to.position(*each.position_m)})"
        for each in crossings
    )
    barrier = (
        " The barrier is not credited here; if it encloses the areas, enter it as an occupational "
        "area too."
    )
    extent = (
        f", and the noncompliant zone extends beyond it by {extents}."
        if crossings
        else (
            ". The ground under a platform is public unless an occupational area at ground "
            "level covers it."
        )
    )
    return (
        f"Exposure outside {_boundary(has_fence)} reaches {total.text(to)} at "
        f"{to.position(*position_m)}{extent}{barrier if has_barrier else ''}"
    )


def _boundary(has_fence: bool) -> str:
    return "the fence" if has_fence else "the occupational area"


@message("barrier-too-close")
def exceeds_beyond_barrier(
    to: Audience, barrier_m: float, required_m: Decimal, total: Message
) -> str:
    return (
        f"{_barrier(to, barrier_m, required_m)} Exposure beyond the barrier reaches "
        f"{total.text(to)}."
    )


@message("barrier-too-close")
def unevaluated_beyond_barrier(
    to: Audience, barrier_m: float, required_m: Decimal, antenna: str, is_reflector: bool
) -> str:
    feed = f", or enter {to.key('feed_diameter')}" if is_reflector else ""
    return (
        f"{_barrier(to, barrier_m, required_m)} A person at the barrier can come too close to "
        f"{antenna} for the power density to be calculated. Move the barrier out{feed}."
    )


@message("barrier-too-close")
def radome_beyond_barrier(to: Audience, barrier_m: float, required_m: Decimal, antenna: str) -> str:
    return (
        f"{_barrier(to, barrier_m, required_m)} A person at the barrier can touch the radome of "
        f"{antenna}, where the power density exceeds the general population limit. Move the "
        "barrier out."
    )


def _barrier(to: Audience, barrier_m: float, required_m: Decimal) -> str:
    return (
        f"The barrier is at {to.length(barrier_m, 6)}, but the minimum public distance is "
        f"{to.at_least(required_m)}."
    )


@phrase
def at_named_location(to: Audience, name: str) -> str:
    return f"at {quoted(name)}"


@phrase
def outside_boundary(to: Audience, has_fence: bool) -> str:
    return f"outside {_boundary(has_fence)}"


@message("place-not-evaluated")
def feed_within_reach(to: Audience, where: Message, antenna: str) -> str:
    return (
        f"A person {where.text(to)} can reach the feed of {antenna}, where the power density "
        f"cannot be calculated without the feed size. Enter {to.key('feed_diameter')}, or keep "
        "people farther from the antenna."
    )


@message("place-not-evaluated")
def antenna_within_reach(to: Audience, where: Message, antenna: str) -> str:
    return (
        f"A person {where.text(to)} can come within 20 cm of {antenna}, where the power density "
        "cannot be calculated. Move the antenna, or keep people farther from it."
    )


@phrase
def reachable_from_area(to: Audience, area: str) -> str:
    return (
        f"The antenna is within reach of a person in {quoted(area)}, where exposure exceeds the "
        "general population limit."
    )


@phrase
def required_mounting_height(
    to: Audience, antenna: str, center_m: Decimal, edge_m: Decimal | None, surface: str
) -> str:
    edge = f", or its lower edge {to.at_least(edge_m)}," if edge_m else ""
    return (
        f"To be out of reach, {antenna} must have its center at least {to.at_least(center_m)}"
        f"{edge} above the {surface}."
    )


@message("mounted-too-low")
def too_low_for_area(to: Audience, fault: Message) -> str:
    return f"{fault.text(to)} Raise the antenna, or {_restrict(to, access_controls(False, False))}."


@message("mounted-too-low")
def mounted_too_low(to: Audience, fault: Message, alternatives: Message) -> str:
    return (
        f"{fault.text(to)} The stated mounting height is lower. Raise the antenna, increase "
        f"{to.key('min_elevation')}, reduce the power, or {_restrict(to, alternatives)}."
    )


@message("mounted-too-low")
def mounting_impractical(to: Audience, fault: Message, alternatives: Message) -> str:
    return (
        f"{fault.text(to)} That height is unusual, so enter {to.key('center_height')} if the "
        f"antenna is mounted that high. Otherwise, increase {to.key('min_elevation')}, reduce the "
        f"power, or {_restrict(to, alternatives)}."
    )


@phrase
def access_controls(to: Audience, shutoff_counts: bool, needs_barrier: bool) -> str:
    """The measures on which a terminal can rely instead of its mounting height."""
    barrier = f" (with {to.key('barrier')})" if needs_barrier else ""
    shutoff = f" or {to.key('auto_shutoff')}" if shutoff_counts else ""
    return f"{to.key('restricted_access')}{barrier}{shutoff}"


def _restrict(to: Audience, controls: Message) -> str:
    return f"specify {controls.text(to)} under {to.key('mitigation')}"


@message("not-ready-to-file")
def mitigation_missing(
    to: Audience, keys: Sequence[str], hint: Message | None, assumptions: Sequence[Message]
) -> str:
    are, they_are = ("are", "they are") if keys[1:] else ("is", "it is")
    sentences = [
        f"The station is not ready to file, because {len(keys)} required mitigation "
        f"measure{'s' * (len(keys) > 1)} {are} not specified; once {they_are} in place, "
        f"{to.turn_on(*keys)} under {to.key('mitigation')}."
    ]
    if assumptions:
        clauses = ", and that ".join(each.text(to) for each in assumptions)
        sentences.append(f"Note that {clauses}.")
    return " ".join([*sentences, hint.text(to)] if hint else sentences)


@phrase
def out_of_reach_means(
    to: Audience, center_m: Decimal, surface: str, is_lower_now: bool, alternatives: Message
) -> str:
    lower = ", which is higher than the stated height" if is_lower_now else ""
    return (
        f"Mounting out of reach requires an antenna center {to.at_least(center_m)} above the "
        f"{surface}{lower}; {alternatives.text(to)} may be specified instead."
    )


@phrase
def may_be_terminal(to: Audience) -> str:
    return (
        f"If this is an unattended VSAT or residential antenna, set {to.key('kind')} to "
        f"{to.choice('kind', 'terminal')}."
    )


@phrase
def shutoff_not_credited(to: Audience) -> str:
    return "an automatic shutoff is not credited where the main beam exceeds the MPE limit"


@phrase
def feed_assumed_to_exceed(to: Audience) -> str:
    return f"without {to.key('feed_diameter')} the feed region is assumed to exceed the MPE limit"


@phrase
def compact_not_evaluated(to: Audience) -> str:
    return "access must be restricted because the 20 cm around a compact antenna are not evaluated"


@phrase
def yagi_not_evaluated(to: Audience) -> str:
    return "access must be restricted because the 20 cm around a Yagi boom are not evaluated"


@phrase
def beams_summed(to: Audience) -> str:
    return "the main beams may overlap and are therefore summed"


@phrase
def other_licensees_included(to: Audience) -> str:
    return "the contribution of other licensees is included"
