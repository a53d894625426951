"""The interiors of buildings."""

from . import Audience, Message, message, phrase, quoted


@phrase
def location_label(to: Audience, name: str, is_interior: bool) -> str:
    return f"{name} (inside the building)" if is_interior else name


@message("building-over-limit")
def building_exceeds(
    to: Audience,
    name: str,
    total: Message,
    position_m: tuple[float, float],
    height_m: float,
    is_in_beam: bool,
    sufficient_db: float | None,
) -> str:
    finding = (
        f"The maximum exposure inside the building under {quoted(name)} is {total.text(to)}, at a "
        f"height of {to.length(round(height_m, 1))} ({to.position(*position_m)})."
    )
    if is_in_beam:
        return f"{finding} That point is in a main beam."
    unoccupied = (
        f"no one can be below this area, set {to.key('occupied_below')} to "
        f"{to.choice('occupied_below', 'false')}."
    )
    if sufficient_db is None:
        return f"{finding} If {unoccupied}"
    return (
        f"{finding} An attenuation of {sufficient_db:g} dB would be enough, so if the roof and "
        f"walls provide it, enter {to.key('interior_shielding')} and {to.key('shielding_basis')}. "
        f"If {unoccupied}"
    )


@message("antenna-inside-building")
def antenna_inside_building(
    to: Audience, name: str, key: str, stated_m: float, roof_m: float
) -> str:
    return (
        f"This height puts the antenna inside the building under {quoted(name)}, whose roof is "
        f"{to.length(roof_m, 6)} above the ground. If it was measured from the roof, change "
        f"{to.key(key)} to {to.length(roof_m + stated_m, 6)}."
    )


@message("unused-key")
def no_interior(to: Audience, lowest_roof_m: float) -> str:
    return (
        f"This value has no effect, because only an area at {to.length(lowest_roof_m)} or higher "
        "that is occupied below has an interior. For people on the area itself, use "
        f"{to.key('shielding')}."
    )


@message("missing-height")
def height_left_empty(to: Audience, name: str) -> str:
    return (
        f"This height is empty, so {quoted(name)} is evaluated at ground level. Enter its height "
        "above the ground, or remove the line if it is on the ground."
    )


@message("missing-height")
def roof_without_height(to: Audience, name: str) -> str:
    return (
        f"{quoted(name)} has no height, so it is evaluated at ground level, with no rooms below "
        f"it. Enter its height above the ground as {to.key('height')}, or enter 0 if that is right."
    )


@message("roof-not-evaluated")
def no_roof_under_antenna(to: Audience) -> str:
    return (
        "The antenna is high above the ground, and no roof is described under it. If it stands on "
        "a building, add the roof as an area with its height, so that the roof and the rooms "
        "below it are evaluated."
    )


@message("roof-not-evaluated")
def rooms_not_evaluated(to: Audience) -> str:
    return (
        "The rooms below this roof are not evaluated, and the exhibit says so. To evaluate them, "
        "enter every height from the ground, and add the roof as an area with its height."
    )


@message("heights-from-two-surfaces")
def heights_from_two_surfaces(to: Audience, name: str, roof_m: float) -> str:
    return (
        f"The antenna's heights are said to be measured from its roof, but {quoted(name)} is "
        f"{to.length(roof_m, 6)} high and lies under the antenna. If all heights are measured "
        f"from the ground, remove {to.key('measured_from_roof')}."
    )
