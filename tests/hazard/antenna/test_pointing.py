import random

import pymap3d
import pytest

from tests.helpers import station


@pytest.mark.parametrize("seed", range(40))
def test_look_angles_agree_with_pymap3d(seed):
    chance = random.Random(seed)
    latitude, longitude = chance.uniform(-65, 65), chance.uniform(-180, 180)
    satellite = (longitude + chance.uniform(-55, 55) + 180) % 360 - 180
    site = {"latitude": f"{latitude:.6f}", "longitude": f"{longitude:.6f}"}
    [look] = station(site, satellite_arc=f"{satellite:+.6f}").antennas[0].pointing.look_angles
    azimuth, elevation, _ = pymap3d.geodetic2aer(0, satellite, 35_786_033, latitude, longitude, 0)
    assert (look.azimuth_deg, look.elevation_deg) == pytest.approx((azimuth, elevation), abs=0.1)


def test_an_arc_is_lowest_at_its_far_end_and_highest_on_the_meridian():
    pointing = (
        station({"latitude": 39, "longitude": -77}, satellite_arc="60W to 143W")
        .antennas[0]
        .pointing
    )
    low, high = (pymap3d.geodetic2aer(0, at, 35_786_033, 39, -77, 0)[1] for at in (-143, -77))
    assert (pointing.min_elevation_deg, pointing.max_elevation_deg) == pytest.approx(
        (low, high), abs=0.1
    )
