"""The mounting height of an antenna."""

from dataclasses import dataclass

from ...sites import Antenna
from .. import equations as eq
from ..worksheet.steps import UNRECORDED, Calculator
from .aperture import Aperture


@dataclass(frozen=True)
class Mount:
    """An antenna's heights above the ground. If two are stated, the lower beam applies.

    Attributes
    ----------
    bottom_edge_m, center_m : float or None
        The heights of the aperture's lower edge and center.
    upright_m : float
        The aperture's extent from its lower edge to its upper edge.
    top_m : float or None
        The stated height of the top, from which `bottom_edge_m` was derived.
    tilts : bool
        False for a steered panel, which may lie flat with its center at the height of its edge.
    """

    bottom_edge_m: float | None
    center_m: float | None
    upright_m: float
    top_m: float | None = None
    tilts: bool = True

    def center_at(self, elevation_deg: float, sheet: Calculator = UNRECORDED) -> float:
        if self.bottom_edge_m is None:
            return self.center_m or 0.0
        center = self.bottom_edge_m
        if self.upright_m and self.tilts:
            values = {"H_b": center, "upright": self.upright_m, "alpha": elevation_deg}
            center = sheet.work(eq.CENTER_HEIGHT, **values)
        if self.center_m is None:
            return center
        return sheet.work(eq.LOWER_CENTER, H_c=center, stated=self.center_m)

    def center_between(
        self, low_deg: float, high_deg: float, sheet: Calculator = UNRECORDED
    ) -> tuple[float, float]:
        """The lowest and highest center heights over a range of elevation angles."""
        if self.bottom_edge_m is None:
            return self.center_m or 0.0, self.center_m or 0.0
        flattest = sheet.smaller(sheet.larger(low_deg, 0), high_deg)
        steepest = sheet.larger(-low_deg, high_deg)
        return self.center_at(steepest, sheet), self.center_at(flattest, sheet)

    def top(self, sheet: Calculator = UNRECORDED) -> float:
        if self.top_m is not None:
            sheet.work(eq.EDGE_FROM_TOP, H_top=self.top_m, upright=self.upright_m)
            return self.top_m
        if self.bottom_edge_m is not None:
            return sheet.work(eq.TOP_FROM_EDGE, H_b=self.bottom_edge_m, upright=self.upright_m)
        return sheet.work(eq.TOP_FROM_CENTER, H_c=self.center_at(0), upright=self.upright_m)


def mount_of(antenna: Antenna, aperture: Aperture | None) -> Mount | None:
    if not antenna.has_mounting_height:
        return None
    upright, top = aperture.upright_m if aperture else 0.0, antenna.top_height_m
    if top is not None and top < upright:  # filings have this; the edge is then put on the ground
        return Mount(0.0, None, upright, tilts=not antenna.max_scan_deg)
    edge = (
        antenna.bottom_edge_height_m
        if top is None
        else eq.EDGE_FROM_TOP(H_top=top, upright=upright)
    )
    return Mount(edge, antenna.center_height_m, upright, top, tilts=not antenna.max_scan_deg)
