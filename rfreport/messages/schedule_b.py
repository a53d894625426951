"""How the rows and heights of Form 312 Schedule B were read."""

from . import Audience, message, quoted


@message("rows-merged")
def rows_merged(to: Audience, name: str, rows: int) -> str:
    return (
        f"The {rows} transmit rows of antenna {quoted(name)} have the same total input power, so "
        "they were read as one antenna, with each band evaluated at that full power. If each "
        "row has its own amplifier, give the rows different antenna IDs so that they are summed."
    )


@message("rows-not-merged")
def rows_not_merged(to: Audience, name: str, key: str) -> str:
    return (
        f"The rows of antenna {quoted(name)} have the same total input power, but cannot be read "
        f"as one antenna because of their values for {to.key(key)}. They were summed as separate "
        "antennas, which overstates the exposure if they are one."
    )


@message("height-above-roof")
def rooftop_height_used(to: Audience, meters: float) -> str:
    return (
        f"The antenna is on a roof where people can stand, so its height above the roof, "
        f"{to.length(meters, 6)}, was used in place of its height above the ground."
    )


@message("height-above-roof")
def roof_is_listed(to: Audience, roof_m: float) -> str:
    return (
        f"The roof, {to.length(roof_m, 6)} above the ground, is listed as an area, so the "
        "antenna's height above the ground was used."
    )


@message("height-above-roof")
def rooftop_height_unused(to: Audience) -> str:
    return (
        "The height above the rooftop was not used, because the row has another mounting height. "
        "If people can reach the roof, enter the height above the roof, or list the roof as an "
        "area."
    )


@message("unread-cell")
def roof_not_listed(to: Audience, roof_m: float) -> str:
    return (
        "The height above the rooftop cannot be used, because the site's evaluation points or "
        "areas have heights above the ground. List the roof as an area with a floor height of "
        f"{to.length(roof_m, 6)}, so that people on it are evaluated."
    )


@message("unread-cell")
def no_height_above_roof(to: Audience, building_m: float) -> str:
    return (
        f"The antenna and its building are both given as {to.length(building_m, 6)} high, so "
        "people on the roof cannot be evaluated. Enter the antenna's height above the rooftop."
    )


@message("height-above-roof")
def heights_disagree(to: Audience, difference_m: float) -> str:
    return (
        "The height above the rooftop is more than the height above the ground less the building's "
        f"height, {to.length(difference_m, 6)}, so that lower value was used. Check all three."
    )
