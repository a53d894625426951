"""The slowest searches, each worked once in a test process for the same arguments.

Many tests analyze the same station, and the app does so again at each keystroke. These searches
depend on nothing but their arguments and return values that cannot be changed.
"""

import numpy as np

from rfreport.hazard import installation
from rfreport.hazard.people import body, clearance
from rfreport.hazard.plan import zones, zoning


def remember_searches():
    installation.lowest_exceedance = _remembered(body.lowest_exceedance)
    clearance.farthest_exceedance = _remembered(body.farthest_exceedance)
    zoning.zone_within = _remembered(zones.zone_within, _zone_key)


def _remembered(search, key_of=lambda *arguments: arguments):
    found = {}

    def remembering(*arguments):
        # A test may cut the searches short, and its answers must not serve the others.
        key = key_of(*arguments), body.MOST_HALVINGS
        if key not in found:
            found[key] = search(*arguments)
        return found[key]

    return remembering


def _zone_key(bounds, sources, *rest):
    parts = (
        (part.shape, part.tobytes()) if isinstance(part, np.ndarray) else repr(part)
        for part in vars(sources).values()
    )
    return bounds, *parts, *rest
