"""The totals for an antenna whose bands have their own powers and transmit together."""

from collections.abc import Sequence
from dataclasses import replace

from ...hazard import ByTier
from ...hazard.people.intervals import Overlap, overlap_of
from ..views.designs import Design


def bands_together(bands: Sequence[Design]) -> Overlap | None:
    """The sum on the axis of such an antenna, or None for any other antenna."""
    return overlap_of([replace(band.antenna, count=1) for band in bands])


def bands_on_one_axis(bands: Sequence[Design]) -> ByTier[float] | None:
    """The compliance distances for the sum of an antenna's bands."""
    together = bands_together(bands)
    return together.safe_distance_m if together else None
