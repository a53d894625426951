"""An antenna's size, wavelength and gain, from whichever of them the site file gives."""

from dataclasses import dataclass
from typing import Literal

from ...sites import Antenna
from .. import equations as eq
from ..worksheet.steps import UNRECORDED, Calculator


@dataclass(frozen=True)
class Aperture:
    shape: Literal["circle", "ellipse", "rectangle"]
    area_m2: float
    largest_m: float  # the D of the distances and of the one-diameter rule
    smallest_m: float
    upright_m: float  # from the bottom edge to the top; an ellipse is taken to lie on its side


@dataclass(frozen=True)
class Gain:
    dbi: float
    ratio: float
    efficiency: float | None
    implied_efficiency: float | None  # from the gain, where the file states both


def aperture_of(antenna: Antenna, sheet: Calculator = UNRECORDED) -> Aperture | None:
    if antenna.type in ("compact", "yagi"):
        return None
    if size := antenna.diameter_m:
        return Aperture("circle", sheet.work(eq.CIRCLE_AREA, D=size), size, size, size)
    if antenna.major_axis_m and antenna.minor_axis_m:
        minor, major = sorted((antenna.major_axis_m, antenna.minor_axis_m))
        area = sheet.work(eq.ELLIPSE_AREA, major=major, minor=minor)
        return Aperture("ellipse", area, major, minor, minor)
    if (width := antenna.width_m) and (height := antenna.height_m):
        area = sheet.work(eq.RECTANGLE_AREA, width=width, height=height)
        diagonal = sheet.work(eq.DIAGONAL, width=width, height=height)
        return Aperture("rectangle", area, diagonal, min(width, height), height)
    return None


def narrow_symbol(aperture: Aperture) -> str:
    """How the calculation sheet writes its smallest dimension."""
    if aperture.shape == "circle":
        return "D"
    return "v" if aperture.smallest_m == aperture.upright_m else "w"


def frequency_mhz(antenna: Antenna, sheet: Calculator = UNRECORDED) -> float:
    band = antenna.frequency
    if not band.is_range:
        return band.low_mhz
    return sheet.work(eq.CENTER_FREQUENCY, f_1=band.low_mhz, f_2=band.high_mhz)


def gain_of(
    antenna: Antenna, aperture: Aperture | None, wavelength_m: float, sheet: Calculator = UNRECORDED
) -> Gain:
    if antenna.gain_dbi is None:
        assert aperture and antenna.efficiency
        ratio = sheet.work(eq.GAIN, eta=antenna.efficiency, A=aperture.area_m2, lam=wavelength_m)
        return Gain(sheet.work(eq.GAIN_DBI, G=ratio), ratio, antenna.efficiency, None)
    ratio = sheet.work(eq.GAIN_RATIO, G_dBi=antenna.gain_dbi)
    if aperture is None:
        return Gain(antenna.gain_dbi, ratio, None, None)
    equation = eq.IMPLIED_EFFICIENCY if antenna.efficiency else eq.EFFICIENCY
    implied = sheet.work(equation, G=ratio, lam=wavelength_m, A=aperture.area_m2)
    if antenna.efficiency:
        return Gain(antenna.gain_dbi, ratio, antenna.efficiency, implied)
    return Gain(antenna.gain_dbi, ratio, implied, None)
