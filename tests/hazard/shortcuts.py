"""Coarser searches, for tests that do not read what a finer search would refine."""

from contextlib import contextmanager
from unittest import mock

from rfreport.hazard.plan import interiors, maximum_exposure, zoning


@contextmanager
def coarse_zones():
    """The zones are drawn from larger cells. No compliance finding depends on them."""
    zone_within = zoning.zone_within
    with mock.patch.object(zoning, "zone_within", lambda *given: zone_within(*given[:-1], 300)):
        yield


@contextmanager
def findings_only():
    """Each area is searched only until it is known to comply or to exceed its limit."""
    with (
        coarse_zones(),
        mock.patch.object(maximum_exposure, "_TOLERANCE", 1e9),
        mock.patch.object(interiors, "_TOLERANCE", 1e9),
    ):
        yield
