"""The order of the form, what is in plain view, and what fits a station and an antenna."""

from dataclasses import dataclass
from typing import NamedTuple

from ...sites.model import Antenna, Site, value_in
from ...sites.stations import (
    ATTENDED_MEASURES,
    KINDS,
    MOUNTING_KEYS,
    SURROUNDING_KEYS,
    TERMINAL_MEASURES,
    StationKind,
)
from ...sites.tree import Node
from ...sites.values.kinds import is_yes


class Part(NamedTuple):
    """Keys with spaces between them. Those of `folded` come into view once they have a value."""

    title: str
    shown: str
    folded: str = ""
    fold_title: str = ""  # without one, the fold is named by what it holds


MEASURES = tuple(dict.fromkeys((*ATTENDED_MEASURES[:1], *TERMINAL_MEASURES)))
FILING = Part(
    "Filing",
    "kind blanket name licensee call_sign",
    "file_number location contact frn latitude longitude exhibit date id previous revision purpose",
)
ANTENNA = (
    Part(
        "Antenna",
        "type diameter width height length frequency gain feed_diameter",
        "name status subreflector_diameter efficiency make model count major_axis minor_axis "
        "feed_distance radome_diameter radome_loss wavelength surface_formula extends",
    ),
    Part(
        "Transmitter",
        "amplifier_power line_loss",
        "feed_power eirp duty_cycle amplifiers duty_cycle_basis longest_transmission",
    ),
    Part(
        "Mounting and pointing",
        "bottom_edge_height center_height min_elevation max_scan",
        "satellite_arc azimuth max_elevation top_height measured_from_roof no_transmit "
        "east north positions",
    ),
)
BAND = Part("", "frequency gain", "feed_power efficiency amplifier_power line_loss amplifiers eirp")
OLD_CONVENTIONS = ("wavelength", "surface_formula")
SURROUNDINGS = Part("Surroundings", "barrier separation", "other_sources")
ENTRIES = {
    "places": Part(
        "",
        "name distance bearing floor_height tier",
        "east north latitude longitude height shielding shielding_basis other_sources",
    ),
    "areas": Part(
        "",
        "name tier height outline",
        "radius east north occupied_below interior_shielding shielding shielding_basis "
        "other_sources",
    ),
    "photos": Part("", "file caption"),
}
BACKDROP = Part("", "", "file width east north", "Picture behind the plan")
EXHIBIT = Part(
    "The exhibit",
    "",
    "prepared_by letterhead layout logo certification notes paper digits extends format",
)

_APERTURES, _AIMED = ("dish", "panel"), ("dish", "panel", "yagi")
_ONLY_FOR_TYPES = {
    **dict.fromkeys(("diameter", "major_axis", "minor_axis", "width", "height"), _APERTURES),
    **dict.fromkeys(("feed_diameter", "feed_distance", "subreflector_diameter"), ("dish",)),
    **dict.fromkeys(("min_elevation", "max_elevation", "satellite_arc", "no_transmit"), _AIMED),
    "efficiency": _APERTURES,
    "radome_diameter": _APERTURES,
    "surface_formula": ("dish",),
    "max_scan": ("panel",),
    "length": ("yagi",),
}
_RARE_FOR_TYPES = {"dish": ("width", "height"), "panel": ("diameter",)}


@dataclass(frozen=True)
class Fit:
    """What a form is for."""

    kind: StationKind
    is_blanket: bool
    antenna_type: str = ""  # outside an antenna, none
    has_bands: bool = False

    @staticmethod
    def of(site: Node, antenna: Node | None = None) -> "Fit":
        kind = KINDS[value_in(Site, "kind", site.text_at("kind")) or "fixed"]
        known = (value_in(Antenna, "type", antenna.text_at("type")) or "dish") if antenna else ""
        bands = antenna.mapping.get("bands") if antenna else None
        has_bands = bool(bands and bands.value)
        return Fit(kind, is_yes(site.text_at("blanket") or ""), known, has_bands)

    def takes(self, key: str) -> bool:
        if self.has_bands and key in ("frequency", "gain", "efficiency", "wavelength"):
            return False
        if self.antenna_type not in ("", *_ONLY_FOR_TYPES.get(key, (self.antenna_type,))):
            return False
        if key == "separation":
            return self.kind.is_carried
        if self.kind.is_carried and self._is_for_installations(key):
            return False
        if key in ("satellite_arc", "latitude", "longitude"):
            return not self.kind.is_in_motion
        return key in self.kind.measures or key not in (*MEASURES, "format", "confirmed")

    def _is_for_installations(self, key: str) -> bool:
        return key in (MOUNTING_KEYS if self.antenna_type else SURROUNDING_KEYS)

    def shows(self, key: str, part: Part) -> bool:
        if self.antenna_type and self.is_blanket and key in ("name", "count"):
            return True
        if self.antenna_type and self.kind.is_in_motion and key == "no_transmit":
            return True
        is_rare = key in _RARE_FOR_TYPES.get(self.antenna_type, ())
        is_rare |= key == ("blanket" if self.kind.is_attended else "barrier")
        return key in part.shown.split() and not is_rare
