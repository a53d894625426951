"""The order of the form, what is in plain view, and what fits a station and an antenna."""

from dataclasses import dataclass
from typing import NamedTuple

from ...sites.stations import ATTENDED_MEASURES, KINDS, TERMINAL_MEASURES, StationKind
from ...sites.tree import Node
from ...sites.values.kinds import is_yes


class Part(NamedTuple):
    """Keys with spaces between them. Those of `folded` come into view once they have a value."""

    title: str
    shown: str
    folded: str = ""
    fold_title: str = "More"


FIRM_KEYS = "logo letterhead prepared_by contact certification"
MEASURES = tuple(dict.fromkeys((*ATTENDED_MEASURES[:1], *TERMINAL_MEASURES)))
FILING = Part(
    "Filing",
    "kind blanket name licensee call_sign",
    "file_number frn location latitude longitude contact exhibit date id",
    "File number, location, contact and date",
)
ANTENNA = (
    Part(
        "Antenna",
        "type diameter width height length frequency gain feed_diameter",
        "name make model count major_axis minor_axis subreflector_diameter feed_distance "
        "efficiency radome_loss extends",
        "Make, model, subreflector and more",
    ),
    Part(
        "Transmitter",
        "amplifier_power line_loss",
        "amplifiers feed_power eirp duty_cycle duty_cycle_basis longest_transmission",
        "Power at the feed, EIRP and duty cycle",
    ),
    Part(
        "Mounting and pointing",
        "bottom_edge_height center_height min_elevation max_scan",
        "top_height max_elevation satellite_arc azimuth no_transmit east north",
        "Arc, azimuth and position",
    ),
)
OLD_CONVENTIONS = ("wavelength", "surface_formula")
SURROUNDINGS = Part("Surroundings", "barrier", "other_sources", "Other licensees")
ENTRIES = {
    "places": Part(
        "",
        "name distance bearing floor_height tier",
        "east north latitude longitude height shielding shielding_basis other_sources",
        "Position, head height and shielding",
    ),
    "areas": Part(
        "",
        "name tier height outline",
        "radius east north shielding shielding_basis other_sources",
        "A round area, and shielding",
    ),
    "photos": Part("", "file caption"),
}
BACKDROP = Part("", "", "file width east north", "Picture behind the plan")
EXHIBIT = Part(
    "The exhibit",
    "",
    "prepared_by certification logo letterhead notes layout paper digits extends format",
    "Signer, letterhead, notes and layout",
)

_APERTURES, _AIMED = ("dish", "panel"), ("dish", "panel", "yagi")
_ONLY_FOR_TYPES = {
    **dict.fromkeys(("diameter", "major_axis", "minor_axis", "width", "height"), _APERTURES),
    **dict.fromkeys(("feed_diameter", "feed_distance", "subreflector_diameter"), ("dish",)),
    **dict.fromkeys(("min_elevation", "max_elevation", "satellite_arc", "no_transmit"), _AIMED),
    "efficiency": _APERTURES,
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

    @staticmethod
    def of(site: Node, antenna: Node | None = None) -> "Fit":
        named = (site.text_at("kind") or "").strip().lower()
        kind = next((kind for name, kind in KINDS.items() if name == named), KINDS["fixed"])
        typed = (antenna.text_at("type") or "").strip().lower() if antenna else ""
        known = typed if typed in (*_AIMED, "compact") or not antenna else "dish"
        return Fit(kind, is_yes(site.text_at("blanket") or ""), known)

    def takes(self, key: str) -> bool:
        if self.antenna_type not in ("", *_ONLY_FOR_TYPES.get(key, (self.antenna_type,))):
            return False
        if key in ("satellite_arc", "latitude", "longitude"):
            return not self.kind.is_in_motion
        return key in self.kind.measures or key not in (*MEASURES, "format", "confirmed")

    def shows(self, key: str, part: Part) -> bool:
        if self.antenna_type and self.is_blanket and key in ("name", "count"):
            return True
        is_rare = key in _RARE_FOR_TYPES.get(self.antenna_type, ())
        is_rare |= key == ("blanket" if self.kind.is_attended else "barrier")
        return key in part.shown.split() and not is_rare
