"""Warnings and advice about a site as a whole."""

from collections.abc import Sequence
from decimal import Decimal

from . import Audience, Message, listed, message, quoted


@message("unsigned-longitude")
def unsigned_longitude(to: Audience) -> str:
    return (
        "The longitude has no W and no minus sign, which puts the station in the eastern "
        "hemisphere. Add W for a station in the Americas, or E if east is correct."
    )


@message("large-count")
def large_count(to: Audience, count: int) -> str:
    return (
        f"All {count} antennas are assumed to be at one site, so their contributions are summed. "
        f"If each is installed at a separate site, {to.turn_on('blanket')}."
    )


@message("measure-not-met")
def mounting_not_credited(to: Audience, fault: Message) -> str:
    return (
        f"{fault.text(to)} The installation does not meet this condition, so the exhibit omits "
        "mounting out of reach, on which compliance does not depend. Raise the antenna, or "
        f"{to.either(terminal='remove', app='clear')} {to.key('mounted_out_of_reach')}."
    )


@message("unused-key")
def backdrop_without_plan(to: Audience) -> str:
    return (
        "This picture is printed only behind the site plan, and the station has no site plan. "
        "Enter the height of each antenna, and add an antenna position or an area."
    )


@message("sum-not-evaluated")
def sum_not_evaluated(to: Audience) -> str:
    return (
        "Each antenna complies on its own, and so does the sum of the main beams. The sum may "
        "exceed the MPE limit at a common surface, such as a dual-band reflector. Add the nearest "
        f"accessible locations under {to.key('places')}."
    )


@message("measure-of-another-kind")
def mitigation_of_another_kind(to: Audience, key: str, kind: str, kinds: Sequence[str]) -> str:
    choices = listed((to.choice("kind", each) for each in kinds), "or")
    return (
        f"The mitigation measure {to.key(key)} does not apply to a station of the kind "
        f"{to.choice('kind', kind)}, so it is neither credited nor printed. Remove it, or set "
        f"{to.key('kind')} to {choices}."
    )


@message("blanket-with-positions")
def blanket_with_positions(to: Audience) -> str:
    return (
        "These antennas have positions on one site plan, but a blanket license evaluates each "
        "antenna alone, without summing their contributions. If they are co-located, "
        f"{to.either(terminal='remove', app='clear')} {to.key('blanket')}."
    )


@message("head-or-floor")
def head_or_floor(to: Audience, name: str) -> str:
    return (
        f"The name {quoted(name)} suggests a roof or a floor, but {to.key('places.height')} is the "
        "height of a person's head. If this is the height of the floor, enter it as "
        f"{to.key('floor_height')} instead; the head is then assumed to be 2 m higher."
    )


@message("distance-in-sentence")
def distance_in_sentence(to: Audience, distance: str, required_m: float | None) -> str:
    """`required_m` is None unless the exhibit commits to more than the sentence does."""
    required = (
        f" The exhibit states that access is restricted out to {to.at_least(required_m or 0)}."
    )
    return (
        f"The distance {quoted(distance)} appears only in this sentence, so it is not checked. If "
        f"it is the closest that the public can come to the antenna, enter it as "
        f"{to.key('barrier')}.{required if required_m else ''}"
    )


@message("required-distance")
def room_for_distance(to: Audience, distance_m: Decimal) -> str:
    return (
        f"Compliance requires keeping the public up to {to.at_least(distance_m)} from the antenna. "
        "That distance was calculated, so confirm that the site has room for it. To have the "
        f"actual boundary evaluated, enter it as {to.key('barrier')} or as an occupational area."
    )


@message("measure-not-met")
def access_not_credited(to: Audience) -> str:
    return (
        "A vehicle on a public road cannot keep people at a distance, so "
        f"{to.key('restricted_access')} is neither credited nor printed. If the vehicle's own "
        "body keeps people from the antenna, or it transmits only while parked behind a barrier, "
        f"enter that distance as {to.key('barrier')}."
    )


@message("place-inside-barrier")
def point_inside_barrier(to: Audience, name: str) -> str:
    return (
        f"{quoted(name)} is publicly accessible but lies inside the barrier, so the exhibit would "
        "contradict itself. The barrier distance applies in every direction; if the actual "
        "barrier is not circular, enter it as an occupational area."
    )


@message("occupational-outside-boundary")
def workplace_outside_boundary(to: Audience, name: str) -> str:
    return (
        f"{quoted(name)} lies outside the barrier or fence, and complies only under the "
        "occupational limit. Verify that no one but trained personnel can go there, and otherwise "
        f"change its {to.key('places.tier')} to general population."
    )


@message("occupant-elsewhere")
def occupant_elsewhere(to: Audience, name: str, distance_m: float) -> str:
    return (
        f"{quoted(name)} complies, but at the same height and with the same shielding, the MPE "
        f"limit is exceeded {distance_m:.2f} m from the antenna. If an occupant can be there, "
        "add an evaluation point at that distance."
    )


@message("floor-off-level")
def floor_without_antenna(to: Audience, is_below_ground: bool) -> str:
    return (
        f"This floor is {'below the ground' if is_below_ground else 'above every antenna'}, but "
        "the ground within its outline is assumed to be closed to the public. If that ground is "
        f"accessible, remove the area and add its nearest locations under {to.key('places')}."
    )


@message("ignored-remark")
def ignored_remark(to: Audience, remark: str) -> str:
    return (
        f"The remark {quoted(remark)} was not understood and is ignored. Check that it does not "
        "change the value, and then remove it."
    )
