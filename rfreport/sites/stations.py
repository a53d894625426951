"""The kinds of station. A kind is an entry of `KINDS` here, plus statements in the templates."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

KindName = Literal["fixed", "transportable", "terminal", "ship", "aircraft", "vehicle", "device"]

_SHARED_MEASURES = ("restricted_access", "power_off_for_maintenance", "beam_path_kept_clear")
ATTENDED_MEASURES = ("signs", *_SHARED_MEASURES, "training")
TERMINAL_MEASURES = (
    "label",
    "professional_installation",
    "mounted_out_of_reach",
    "auto_shutoff",
    *_SHARED_MEASURES,
    "training",
)
DEVICE_MEASURES = ("label",)
# The antenna keys and the site keys that apply only to an installed station.
MOUNTING_KEYS = (
    *("bottom_edge_height", "center_height", "top_height", "east", "north", "positions"),
    "measured_from_roof",
    *("min_elevation", "max_elevation", "satellite_arc", "azimuth", "no_transmit"),
)
SURROUNDING_KEYS = ("barrier", "places", "areas")
LOWEST_ELEVATION_DEG, LOWEST_IN_MOTION_DEG = 0.1, -30.0


@dataclass(frozen=True)
class StationKind:
    summary: str  # shown where the user chooses a kind
    sample: Mapping[str, str]  # the antenna in the starter file
    surface: str = "ground"  # what people stand on, and heights are measured from
    is_attended: bool = False  # it has trained staff, and keeps the public out
    is_in_motion: bool = False
    front: str = ""  # what takes the place of north on a station in motion
    is_set_up_anew: bool = False  # its operator puts up the barrier at each location
    has_occupants: bool = False  # people ride directly under the antenna
    is_carried: bool = False  # its user carries it: no installer, mounting height or fence
    is_on_public_roads: bool = False  # so it cannot keep people at a distance
    is_aircraft: bool = False  # Part 25 sets its minimum elevation angle on the ground
    # Mounting out of reach is not offered as mitigation if it needs a center higher than this.
    tallest_mount_m: float = 30

    @property
    def measures(self) -> tuple[str, ...]:
        """The keys under `mitigation` that apply to this kind of station."""
        if self.is_carried:
            return DEVICE_MEASURES
        return ATTENDED_MEASURES if self.is_attended else TERMINAL_MEASURES

    @property
    def lowest_elevation_deg(self) -> float:
        return LOWEST_IN_MOTION_DEG if self.is_in_motion else LOWEST_ELEVATION_DEG


def _dish(size: str, feed: str, gain: str, power: str, **more: str) -> dict[str, str]:
    sizes = {"diameter": size, "feed_diameter": feed}
    return sizes | {"frequency": "14.25 GHz", "gain": gain, "feed_power": power} | more


def _panel(width: str, height: str, gain: str, power: str, **more: str) -> dict[str, str]:
    sizes = {"type": "panel", "width": width, "height": height}
    return sizes | {"frequency": "14.25 GHz", "gain": gain, "feed_power": power} | more


KINDS: dict[KindName, StationKind] = {
    "fixed": StationKind(
        "An attended site with trained personnel",
        _dish("2.4 m", "9 cm", "49.2 dBi", "100 W", bottom_edge_height="3 ft"),
        is_attended=True,
    ),
    "transportable": StationKind(
        "A truck-mounted or flyaway station",
        _dish("1.8 m", "9 cm", "46.6 dBi", "100 W", bottom_edge_height="10 ft"),
        is_attended=True,
        is_set_up_anew=True,
    ),
    "terminal": StationKind(
        "A VSAT or consumer terminal on a customer's premises",
        _dish("1.2 m", "6 cm", "43.2 dBi", "2 W", min_elevation="20 deg"),
        surface="ground or roof",
    ),
    "ship": StationKind(
        "A terminal on a vessel",
        _dish("1 m", "6 cm", "41.6 dBi", "8 W", center_height="4 m", min_elevation="-15 deg"),
        surface="deck",
        front="bow",
        is_in_motion=True,
    ),
    "aircraft": StationKind(
        "A terminal on an aircraft",
        _panel("62 cm", "16 cm", "32 dBi", "25 W", center_height="5.6 m", min_elevation="5 deg"),
        surface="ramp",
        front="nose",
        is_in_motion=True,
        has_occupants=True,
        is_aircraft=True,
        tallest_mount_m=12,
    ),
    "vehicle": StationKind(
        "A terminal on a road or rail vehicle",
        _panel("50 cm", "50 cm", "34 dBi", "4 W", center_height="3 m", max_scan="60 deg"),
        surface="road",
        front="front",
        is_in_motion=True,
        has_occupants=True,
        is_on_public_roads=True,
        tallest_mount_m=5,
    ),
    "device": StationKind(
        "A mobile terminal that its user carries and sets down",
        {"type": "compact", "frequency": "1640 MHz", "gain": "12 dBi", "feed_power": "3 W"},
        is_carried=True,
    ),
}
