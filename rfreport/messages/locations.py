"""Evaluation points, areas and antenna positions that cannot be evaluated as they are entered."""

from typing import Literal

from . import Audience, message, quoted

NeedsHeight = Literal["points", "barrier", "plan"]
_NEEDS_HEIGHT = {
    "points": "Exposure at the evaluation points",
    "barrier": "Exposure at the barrier",
    "plan": "The site plan",
}


@message("too-many-values")
def too_many_contributions(to: Audience, most: int) -> str:
    return (
        f"The number of antennas times the number of evaluation points exceeds {most:,}. Replace "
        f"groups of evaluation points with entries under {to.key('areas')}."
    )


@message("missing-height")
def missing_height(to: Audience, needed_by: NeedsHeight) -> str:
    keys = to.keys(("bottom_edge_height", "center_height", "top_height"), "or")
    return f"{_NEEDS_HEIGHT[needed_by]} depends on the height of this antenna. Enter {keys}."


@message("place-too-close")
def point_too_close(to: Audience) -> str:
    return (
        "This evaluation point is within 20 cm of a compact antenna, where the power density "
        "cannot be calculated. Check its distance and height."
    )


@message("inside-radome")
def point_inside_radome(to: Audience, antenna: str) -> str:
    return (
        f"This evaluation point is entirely inside the radome of {antenna}, where nobody may be "
        "during transmission, so that antenna's exposure was not calculated here. Check the "
        f"location of the point, and {to.key('radome_diameter')}."
    )


@message("missing-position")
def missing_position(to: Audience) -> str:
    return (
        "This antenna has no position, although other antennas do. Enter "
        f"{to.keys(('east', 'north'))}."
    )


@message("conflicting-keys")
def coordinates_in_motion(to: Audience) -> str:
    return (
        "An earth station in motion has no fixed coordinates. Locate this evaluation point with "
        f"{to.keys(('east', 'north'))} instead."
    )


@message("missing-key")
def coordinates_without_origin(to: Audience) -> str:
    return (
        "This evaluation point has coordinates, but the station does not. Enter "
        f"{to.keys(('latitude', 'longitude'))} for the station."
    )


@message("out-of-range")
def point_too_far(to: Audience, farthest_km: float) -> str:
    return (
        f"This evaluation point is more than {farthest_km:g} km from the station. Check that both "
        "longitudes include their W or minus sign."
    )


@message("no-trained-people")
def no_trained_personnel(to: Audience) -> str:
    return (
        "The general population limit is applied here, because RF safety training is not "
        "specified for this terminal. If only trained personnel have access, "
        f"{to.turn_on('training')} under {to.key('mitigation')}."
    )


@message("duplicate-key")
def duplicate_area_name(to: Audience, name: str) -> str:
    return f"The name {quoted(name)} is already used on the site plan. Give this area another name."


@message("bad-outline")
def bad_outline(to: Audience, near_m: tuple[float, float] | None) -> str:
    near = f" near east {to.length(near_m[0])}, north {to.length(near_m[1])}" if near_m else ""
    return (
        f"This outline crosses or touches itself{near}, or encloses no area. List the corners in "
        "order, once around the perimeter."
    )
