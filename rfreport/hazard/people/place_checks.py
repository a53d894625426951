"""What keeps places from being evaluated at all."""

from collections.abc import Iterator

from ...sites import Problem, Site
from ...sites.problems import error
from .. import equations as eq
from ..antenna.beam import CLOSEST_RANGE_M
from ..antenna.mount import mount_of


def check_places(site: Site) -> Iterator[Problem]:
    for index, antenna in enumerate(site.antennas):
        mount = mount_of(antenna, None)
        if site.places and mount is None:
            message = (
                "The level at the places depends on this antenna's height, and none is assumed. "
                "Add bottom_edge_height, center_height or top_height."
            )
            yield error("missing-height", message, f"antennas[{index}]")
        elif mount and antenna.type == "compact":
            for number, place in enumerate(site.places):
                slant = eq.SLANT_RANGE(x=place.distance_m, h=place.height_m, H_c=mount.center_at(0))
                if slant < CLOSEST_RANGE_M:
                    message = (
                        "This head is within 20 cm of a compact antenna, where the level cannot "
                        "be predicted. Check the distance and the height."
                    )
                    yield error("place-too-close", message, f"places[{number}].distance")
