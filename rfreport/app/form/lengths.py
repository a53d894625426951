"""Detect a station whose lengths are in feet, and word the app's messages in feet for it."""

from collections.abc import Iterator
from decimal import ROUND_CEILING, Decimal

from ...messages import Audience
from ...messages.quantities import number
from ...sites.tree import Node
from ...sites.values.units import METERS_PER_FOOT, BadValueError, Typed, length_m
from .labels import FORM, FormAudience

# The first group that favors one unit decides. Sizes come last, since dishes are sold in meters.
_LENGTH_KEYS = (
    "barrier separation distance east north positions outline radius floor_height",
    "center_height bottom_edge_height top_height",
    "diameter major_axis minor_axis width height length",
)


class _FormInFeet(FormAudience):
    def length(self, meters: float, digits: int = 4) -> str:
        return f"{number(round(meters / METERS_PER_FOOT, 2), digits)} ft"

    def at_least(self, meters: Decimal | float) -> str:
        feet = Decimal(str(meters)) / Decimal(str(METERS_PER_FOOT))
        return f"{feet.quantize(Decimal('0.1'), ROUND_CEILING).normalize():f} ft"

    def position(self, east_m: float, north_m: float) -> str:
        east, north = (round(each / METERS_PER_FOOT) for each in (east_m, north_m))
        return f"east {east} ft, north {north} ft"


FORM_IN_FEET = _FormInFeet()


def audience_of(site: Node) -> Audience:
    """This reads the raw text, so that the unit stays the same while another value is invalid."""
    for keys in _LENGTH_KEYS:
        lengths = (each for node in _nodes_with_keys(site, keys.split()) for each in _lengths(node))
        if feet_majority := sum(1 if is_in_feet(each) else -1 for each in lengths):
            return FORM_IN_FEET if feet_majority > 0 else FORM
    return FORM


def is_in_feet(*lengths: float | None) -> bool:
    return any(isinstance(each, Typed) and each.text.endswith(("ft", "in")) for each in lengths)


def _nodes_with_keys(site: Node, keys: list[str]) -> Iterator[Node]:
    lists = (site.mapping.get(key) for key in ("antennas", "places", "areas"))
    holders = [site, *(entry for listed in lists if listed for entry in listed.items)]
    return (holder.mapping[key] for holder in holders for key in keys if key in holder.mapping)


def _lengths(node: Node, depth: int = 2) -> Iterator[Typed]:
    """An outline is a list of pairs. A zero is the same in any unit, so it tells nothing."""
    if isinstance(node.value, str):
        for text in node.value.split(", "):
            try:
                if length := length_m(text):
                    yield length
            except BadValueError:  # which the results report
                continue
    elif depth:
        for item in node.items:
            yield from _lengths(item, depth - 1)
