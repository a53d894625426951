"""A cell that lists an antenna's bands: "27.5-30 GHz, 52.6 dBi; 81-86 GHz, 60.9 dBi, 40 W"."""

import re

from ...messages import antenna_groups as messages
from ..problems import Position
from ..tree import Node
from ..values.units import BadValueError

# Each value is identified by its unit.
_KEYS = {"frequency": "[kmg]hz", "gain": "dbi", "efficiency": "%", "feed_power": r"[\d ][km]?w"}
_KEYS |= {"eirp": "dbw eirp"}


def bands_in(text: str, at: Position) -> Node:
    lines = [line for line in re.split("[;\n]", text) if line.strip()]
    return Node([_band(line, at) for line in lines], at)


def _band(line: str, at: Position) -> Node:
    values: dict[str, Node] = {}
    for part in map(str.strip, re.split(r"(?<!\d),|,(?!\d)", line)):
        key = next((key for key, unit in _KEYS.items() if re.search(f"(?i){unit}$", part)), None)
        if key is None or key in values:
            raise BadValueError(messages.not_a_list_of_bands())
        values[key] = Node(re.sub(r"(?i) eirp$", "", part), at)
    if "frequency" not in values or not values.keys() & {"gain", "efficiency"}:
        raise BadValueError(messages.not_a_list_of_bands())
    return Node(values, at)
