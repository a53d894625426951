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

    @property
    def center_moves(self) -> bool:
        """Hinged at its bottom edge, an aperture lowers its center as it tilts back."""
        return self.bottom_edge_m is not None and self.upright_m > 0

    def center_at(self, elevation_deg: float, sheet: Calculator = UNRECORDED) -> float:
        if self.bottom_edge_m is None or not self.upright_m:
            return self.center_m or self.bottom_edge_m or 0.0
        edge = self.bottom_edge_m
        return sheet.work(eq.CENTER_HEIGHT, H_b=edge, upright=self.upright_m, alpha=elevation_deg)

    def top(self, sheet: Calculator = UNRECORDED) -> float:
        if self.bottom_edge_m is not None:
            return sheet.work(eq.TOP_FROM_EDGE, H_b=self.bottom_edge_m, upright=self.upright_m)
        return sheet.work(eq.TOP_FROM_CENTER, H_c=self.center_at(0), upright=self.upright_m)


def mount_of(antenna: Antenna, aperture: Aperture | None) -> Mount | None:
    if not antenna.has_mounting_height:
        return None
    return Mount(
        antenna.bottom_edge_height_m,
        antenna.center_height_m,
        aperture.upright_m if aperture else 0.0,
    )
