"""Adding a band to an antenna in the form, and copying an antenna that has some."""

import re
from collections.abc import Mapping
from typing import Any

from ...messages import app_folder as messages
from ...sites.files import refusal
from ..store.draft import Draft, node_at, plain
from ..store.editing import Steps

_BAND_KEYS = ("frequency", "gain", "efficiency", "filed")


def with_another_band(draft: Draft, antenna: Steps) -> Draft:
    """Add an empty band. The antenna's own frequency and gain first move into a band."""
    steps, whole = (*antenna, "bands"), node_at(draft.whole.root, antenna)
    own = node_at(draft.own.root, steps)
    if not (whole and node_at(draft.own.root, antenna)):
        raise refusal(draft.path, messages.list_is_shared("antennas"))
    if own and own.items:
        return draft.with_value((*steps, len(own.items)), {})
    if plain(whole.mapping.get("bands")):
        raise refusal(draft.path, messages.list_is_shared("bands"))
    first = {key: value for key in _BAND_KEYS if (value := plain(whole.mapping.get(key)))}
    draft = draft.with_value((*steps, 0), first).with_value((*steps, 1), {})
    for key in first:
        draft = draft.with_field((*antenna, key), "", ())
    return draft


def with_bands_nested(fields: Mapping[str, Any]) -> dict[str, Any]:
    """Convert the flat fields of a copied antenna, such as bands[0].gain, to a list of bands."""
    entry: dict[str, Any] = {}
    bands: dict[str, dict[str, Any]] = {}
    for path, value in fields.items():
        if in_band := re.fullmatch(r"bands\[(\d+)]\.(\w+)", path):
            bands.setdefault(in_band[1], {})[in_band[2]] = value
        else:
            entry[path] = value
    return entry | ({"bands": list(bands.values())} if bands else {})
