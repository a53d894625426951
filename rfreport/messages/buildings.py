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
