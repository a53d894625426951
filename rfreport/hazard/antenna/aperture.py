"""An antenna's size, wavelength and gain, from whichever of them the site file gives."""

from dataclasses import dataclass
from typing import Literal

from ...sites import Antenna
from .. import equations as eq
from ..worksheet.steps import UNRECORDED, Calculator


@dataclass(frozen=True)
class Aperture:
    """The geometry of a reflector or a panel.

    Attributes
    ----------
    area_m2 : float
        The physical area, A.
    largest_m, smallest_m : float
        The largest and smallest dimensions. The largest (a rectangle's diagonal) is D in the
        equations for distances and in the one-diameter rule.
    upright_m : float
        The extent from the lower edge to the upper edge. An ellipse is assumed to have its major
        axis horizontal.
    """

    shape: Literal["circle", "ellipse", "rectangle"]
    area_m2: float
    largest_m: float
    smallest_m: float
    upright_m: float


@dataclass(frozen=True)
class Gain:
    """The on-axis gain, in dBi and as a ratio, and the aperture efficiency.

    Attributes
    ----------
    efficiency : float or None
        As stated, or else as the gain implies. None for an antenna with no aperture.
    implied_efficiency : float or None
        The efficiency that the gain implies. None unless the site file states both.
    """

    dbi: float
    ratio: float
    efficiency: float | None
    implied_efficiency: float | None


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
    """The symbol that the calculation sheet uses for the aperture's smallest dimension."""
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
    """Calculate whichever of the gain and the efficiency is not stated, from G = 4πηA/λ².

    Parameters
    ----------
    antenna : Antenna
    aperture : Aperture or None
        None for a compact antenna or a Yagi, whose gain is always stated.
    wavelength_m : float
    sheet : Calculator
        A `Worksheet` records the steps.

    Returns
    -------
    Gain

    References
    ----------
    OET Bulletin 65, equations 14 and 15.
    """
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
