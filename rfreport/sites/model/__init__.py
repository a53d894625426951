"""A site as its file describes it, as frozen pydantic models.

Each key of a site file is declared once, with `key(...)` in the class of its section. Site files,
fleet sheets, the JSON Schema, the app's form, the inputs stored in an exhibit and the comparison
with a previous version all follow from that declaration. A key's attribute adds the unit, so
`diameter` is read as `diameter_m`.
"""

from .antenna import Antenna, Filed, TransmitBand
from .keys import (
    SECTIONS,
    accepts,
    explain,
    fault_in,
    group_of,
    holds_text,
    is_key,
    label_of,
    value_in,
)
from .locations import DEFAULT_HEAD_HEIGHT_M, Area, Place, Tier
from .mitigation import Mitigation
from .section import FROM_LOADER, MAX_ENTRIES, Group, field_of, keys_of, stated_values
from .site import Backdrop, Photo, Site

__all__ = [
    "DEFAULT_HEAD_HEIGHT_M",
    "FROM_LOADER",
    "MAX_ENTRIES",
    "SECTIONS",
    "Antenna",
    "Area",
    "Backdrop",
    "Filed",
    "Group",
    "Mitigation",
    "Photo",
    "Place",
    "Site",
    "Tier",
    "TransmitBand",
    "accepts",
    "explain",
    "fault_in",
    "field_of",
    "group_of",
    "holds_text",
    "is_key",
    "keys_of",
    "label_of",
    "stated_values",
    "value_in",
]
