"""The order of the form's fields, which are visible at first, and which apply to a station.

A new key needs no entry here. It goes at the end of the collapsed fields of the group that its
declaration in `sites/model/` names.
"""

from dataclasses import dataclass
from typing import NamedTuple

from pydantic import BaseModel

from ...sites.model import (
    SECTIONS,
    Antenna,
    Area,
    Backdrop,
    Group,
    Photo,
    Place,
    Site,
    TransmitBand,
    group_of,
    keys_of,
    label_of,
    value_in,
)
from ...sites.stations import (
    ATTENDED_MEASURES,
    KINDS,
    MOUNTING_KEYS,
    SURROUNDING_KEYS,
    TERMINAL_MEASURES,
    StationKind,
)
from ...sites.tree import Node
from ...sites.values.text import is_yes


class Part(NamedTuple):
    """A group of fields. `shown` and `folded` are keys, separated by spaces."""

    title: str
    shown: str
    folded: str = ""  # collapsed, except for those that have a value
    fold_title: str = ""  # by default, the labels of the first three collapsed fields


_DEFAULT_GROUPS: dict[type[BaseModel], Group] = {Site: "filing", Antenna: "antenna"}


def _part(
    model: type[BaseModel],
    group: Group | None = None,
    title: str = "",
    *,
    shown: str = "",
    folded_first: str = "",
    folded_last: str = "",
) -> Part:
    """Keys of the group that no argument lists are collapsed, in the order of the model."""
    listed = {*f"{shown} {folded_first} {folded_last}".split(), *SECTIONS.get(model, {})}
    others = [
        key
        for key in keys_of(model)
        if (group_of(model, key) or _DEFAULT_GROUPS.get(model)) == group
        and key not in (*listed, "confirmed")  # which has a part of its own
    ]
    return Part(title, shown, " ".join([folded_first, *others, folded_last]).strip())


MEASURES = tuple(dict.fromkeys((*ATTENDED_MEASURES[:1], *TERMINAL_MEASURES)))
OLD_CONVENTIONS = ("wavelength", "surface_formula")
FILING = _part(
    Site,
    "filing",
    "Filing",
    shown="kind blanket name licensee call_sign",
    folded_first="file_number location contact",
)
SURROUNDINGS = _part(Site, "surroundings", "Surroundings", shown="barrier separation")
EXHIBIT = _part(
    Site,
    "exhibit",
    "The exhibit",
    folded_first="prepared_by letterhead layout",
    folded_last="extends format",
)
ANTENNA = (
    _part(
        Antenna,
        "antenna",
        "Antenna",
        shown="type diameter width height length frequency gain feed_diameter",
        folded_first="name status subreflector_diameter efficiency",
        folded_last="radome_diameter radome_loss wavelength surface_formula extends",
    ),
    _part(
        Antenna,
        "transmitter",
        "Transmitter",
        shown="amplifier_power line_loss",
        folded_first="feed_power eirp duty_cycle",
    ),
    _part(
        Antenna,
        "mounting",
        "Mounting and pointing",
        shown="bottom_edge_height center_height min_elevation max_scan",
        folded_first="satellite_arc azimuth max_elevation",
        folded_last="east north positions",
    ),
)
BAND = _part(TransmitBand, shown="frequency gain", folded_first="feed_power")
ENTRIES = {
    "places": _part(Place, shown="name distance bearing floor_height tier"),
    "areas": _part(
        Area,
        shown="name tier height outline",
        folded_first="radius east north occupied_below interior_shielding",
    ),
    "photos": _part(Photo, shown="file caption"),
}
BACKDROP = _part(Backdrop)._replace(fold_title=label_of("backdrop"))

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
class FormContext:
    """The kind of station and the type of antenna, which decide the fields that apply."""

    kind: StationKind
    is_blanket: bool
    antenna_type: str = ""  # empty for the fields outside an antenna
    has_bands: bool = False

    @staticmethod
    def of(site: Node, antenna: Node | None = None) -> "FormContext":
        kind = KINDS[value_in(Site, "kind", site.text_at("kind")) or "fixed"]
        known = (value_in(Antenna, "type", antenna.text_at("type")) or "dish") if antenna else ""
        bands = antenna.mapping.get("bands") if antenna else None
        has_bands = bool(bands and bands.value)
        return FormContext(kind, is_yes(site.text_at("blanket") or ""), known, has_bands)

    def applies(self, key: str) -> bool:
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
        """Whether the field is visible even while it is empty."""
        if self.antenna_type and self.is_blanket and key in ("name", "count"):
            return True
        if self.antenna_type and self.kind.is_in_motion and key == "no_transmit":
            return True
        is_rare = key in _RARE_FOR_TYPES.get(self.antenna_type, ())
        is_rare |= key == ("blanket" if self.kind.is_attended else "barrier")
        return key in part.shown.split() and not is_rare
