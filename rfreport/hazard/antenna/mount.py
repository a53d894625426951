"""How high an antenna stands."""

from dataclasses import dataclass

from ...sites import Antenna
from .. import equations as eq
from ..worksheet.steps import UNRECORDED, Calculator
from .aperture import Aperture


@dataclass(frozen=True)
class Mount:
    """One of the two heights is given."""

    bottom_edge_m: float | None
    center_m: float | None
    upright_m: float
    top_m: float | None = None  # if this was given, the bottom edge follows from it

    def center_at(self, elevation_deg: float, sheet: Calculator = UNRECORDED) -> float:
        if self.bottom_edge_m is None or not self.upright_m:
            return self.center_m or self.bottom_edge_m or 0.0
        edge = self.bottom_edge_m
        return sheet.work(eq.CENTER_HEIGHT, H_b=edge, upright=self.upright_m, alpha=elevation_deg)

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
    edge = (
        antenna.bottom_edge_height_m
        if top is None
        else eq.EDGE_FROM_TOP(H_top=top, upright=upright)
    )
    return Mount(edge, antenna.center_height_m, upright, top)
