"""The model against a Rayleigh-Sommerfeld integral over the aperture. Lengths are wavelengths."""

import math

import numpy as np
import pytest

from rfreport.hazard.antenna.near_field_peak import outermost_peak, steered_peak, taper_efficiency
from rfreport.hazard.people.geometry import beam_coordinates_of
from tests.helpers import ALL_MEASURES, codes, station

LAMBDA = 299.792458 / 14250
MINUS_10_DB = 10**-0.5
PEAKS = [(1, 1, 4.000, 0.250), (MINUS_10_DB, 0.9175, 4.112, 0.234), (0, 0.75, 4.760, 0.192)]


def gauss(half, count):
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return half * nodes, half * weights


def disc(size, edge):
    """Points of the aperture, the area of each, and its amplitude."""
    radius, weight = gauss(size / 4, int(1.1 * size) + 12)
    radius, turns = radius + size / 4, int(3.6 * size) + 24
    angle = 2 * np.pi * np.arange(turns)[:, None] / turns
    taper = edge + (1 - edge) * (1 - (2 * radius / size) ** 2)
    parts = (
        radius * np.cos(angle),
        radius * np.sin(angle),
        radius * weight * 2 * np.pi / turns,
        taper,
    )
    return [part.ravel() for part in np.broadcast_arrays(*parts)]


def rectangle(width, height):
    (x, dx), (y, dy) = (gauss(side / 2, int(2 * side) + 12) for side in (width, height))
    return [part.ravel() for part in np.broadcast_arrays(x[:, None], y, dx[:, None] * dy, 1.0)]


def integral(aperture, px, py, pz):
    """The power density at a point, in units of P/A."""
    x, y, area, amplitude = aperture
    r = np.sqrt((px - x) ** 2 + (py - y) ** 2 + pz**2)
    phase = (2 * np.pi * (r - np.floor(r))).astype(np.float32)  # whose sine is much faster
    weight, wave = amplitude * area * pz / r**2, np.cos(phase) + 1j * np.sin(phase)
    field = (weight * (1 / r - 2j * np.pi) * wave).sum()
    return abs(field / (2 * np.pi)) ** 2 / np.average(amplitude**2, weights=area)


def own_efficiency(aperture):
    _, _, area, amplitude = aperture
    return np.average(amplitude, weights=area) ** 2 / np.average(amplitude**2, weights=area)


@pytest.mark.parametrize(("edge", "efficiency", "peak", "at"), PEAKS)
def test_the_integral_and_the_closed_form_both_give_the_known_peaks(edge, efficiency, peak, at):
    aperture = disc(60, edge)
    found = max((integral(aperture, 0, 0, z * 60**2), z) for z in np.arange(0.18, 0.27, 0.001))
    for result in (found, outermost_peak(edge)):
        assert result == pytest.approx((peak, at), abs=0.003)
    assert [own_efficiency(aperture), taper_efficiency(edge)] == pytest.approx(
        [efficiency] * 2, abs=1e-4
    )


DISHES = [(size, edge) for size in (3, 8, 25, 120) for edge in (1, MINUS_10_DB, 10**-0.75)]
PANELS = [(3, 3), (12, 5), (40, 24), (120, 30)]


@pytest.mark.parametrize(
    ("shape", "numbers"), [*(("dish", d) for d in DISHES), *(("panel", p) for p in PANELS)]
)
def test_the_integral_never_rises_far_above_the_model(shape, numbers):
    if shape == "dish":
        aperture, keys = disc(*numbers), {"diameter": f"{numbers[0] * LAMBDA} m"}
    else:
        width, height = (f"{side * LAMBDA} m" for side in numbers)
        aperture = rectangle(*numbers)
        keys = {"type": "panel", "diameter": None, "width": width, "height": height}
    levels = station(**keys).antennas[0].levels
    beam, size = levels.beam, levels.beam.diameter_m / LAMBDA
    scale = 0.65 / own_efficiency(aperture) * 100 / levels.aperture.area_m2
    worst = {True: 0, False: 0}
    for slant in [1.05 * size, *(size**2 * np.array([0.1, 0.2, 0.25, 0.4, 0.59, 0.61, 1, 3, 20]))]:
        edge, lobe = math.degrees(math.asin(min(1, size / slant))), beam.main_lobe_deg
        angles = {
            0,
            edge / 4,
            1.01 * edge,
            1.01 * lobe,
            1.3 * lobe,
            1.6 * lobe,
            3.01,
            10,
            25,
            50,
            80,
        }
        for angle in (each for each in angles if each < 89):
            along, off = (
                slant * math.cos(math.radians(angle)),
                slant * math.sin(math.radians(angle)),
            )
            if along < 1:  # within a wavelength of the surface, the field is not a power density
                continue
            model = beam.density_at(beam_coordinates_of(along * LAMBDA, off * LAMBDA, 0, 0, 0)).w_m2
            for point in [(off, 0), (0, off)][: 1 + (shape == "panel")]:
                ratio = scale * integral(aperture, *point, along) / model
                worst[off < size] = max(worst[off < size], ratio)
    assert 0.9 < worst[True] <= 1.3
    assert 0.1 < worst[False] <= 1.05


@pytest.mark.parametrize(("watts", "advised"), [(3.8, False), (4, True), (4.4, False), (21, True)])
def test_a_thin_margin_is_advice_and_changes_no_verdict(watts, advised):
    analysis = station({"mitigation": ALL_MEASURES}, diameter="1.2 m", feed_power=f"{watts} W")
    assert codes(analysis.advice) == ["thin-margin"] * advised
    assert (analysis.problems, analysis.ready_to_file) == ((), True)
    if watts == 4:
        assert "0.920 mW/cm²" in analysis.advice[0].message
        assert "peak of 1.03 mW/cm²" in analysis.advice[0].message


@pytest.mark.parametrize(
    ("width", "height", "scan"), [(1, 1, 0), (1, 1, 60), (2, 1, 60), (3, 1, 45)]
)
def test_the_peak_of_a_steered_panel_agrees_with_a_dense_search(width, height, scan):
    across, shortening = np.linspace(-0.5, 0.5, 2001), math.cos(math.radians(scan))
    ranges = np.geomspace(0.02, 6, 600)[:, None]

    def strip(size):
        return (
            abs(size * np.exp(1j * np.pi * (size * across) ** 2 / ranges).mean(1)) ** 2 / ranges.T
        )

    planes = ((width * shortening, height), (height * shortening, width))
    expected = max((strip(a) * strip(b)).max() for a, b in planes) / shortening
    assert steered_peak(width, height, scan)[0] == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize(
    ("watts", "scan", "is_advised"), [(1.1, 60, True), (0.9, 60, False), (1.1, 30, False)]
)
def test_a_steered_panel_near_the_limit_draws_advice(watts, scan, is_advised):
    """4ηP/A is 8.8 W/m² at 1.1 W and 7.2 W/m² at 0.9 W. At 60°, the peak is 1.27 times that."""
    panel = {"type": "panel", "diameter": None, "width": "50 cm", "height": "50 cm"}
    analysis = station(**panel, efficiency="0.5", feed_power=f"{watts} W", max_scan=f"{scan} deg")
    assert ("thin-margin" in codes(analysis.advice)) == is_advised
