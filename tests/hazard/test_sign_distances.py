"""Obeying a sign must keep a person under the threshold of its category."""

import math
import random

import pytest

from rfreport.hazard.antenna.field import BeamCoordinates
from rfreport.hazard.people.approach import approaches, approaches_with_region_beneath
from tests.helpers import station


def at(across, ahead, rise, elevation):
    """The coordinates of a point, given in meters from the center of the antenna."""
    slant = math.hypot(across, ahead, rise)
    along = ahead * math.cos(elevation) + rise * math.sin(elevation)
    angle = math.degrees(math.acos(along / slant))
    return BeamCoordinates(
        slant_m=slant,
        angle_deg=angle,
        range_m=along,
        offset_m=math.sqrt(slant**2 - along**2) if along > 0 else slant,
        across_m=math.hypot(across, ahead),
        rise_m=rise,
        farthest_m=slant,
        widest_deg=angle,
    )


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize(("category", "threshold_w_m2"), [(2, 10), (3, 50)])
def test_a_shorter_distance_is_safe_except_beneath_the_reflector(seed, category, threshold_w_m2):
    chance = random.Random(seed)
    size = round(chance.uniform(1.2, 9), 1)
    watts = chance.uniform(1.1, 4) * threshold_w_m2 * math.pi * size**2 / 4  # P/A exceeds it
    analysis = station(diameter=f"{size} m", feed_power=f"{watts:.1f} W", center_height="30 m")
    [sign] = approaches_with_region_beneath(analysis.antennas, None, category).values()
    [whole] = approaches(analysis.antennas, None, category).values()
    assert sign.closest_m < whole.closest_m == pytest.approx(2 * size)
    assert sign.beneath_m == size / 2

    field, checked = analysis.antennas[0].levels.field.with_unknown_feed(), 0
    for _ in range(400):
        spot = (chance.uniform(-2 * size, 2 * size) for _ in range(3))
        point = at(*spot, math.radians(chance.uniform(5, 90)))
        is_in_beam = point.angle_deg < 90 and point.offset_m < size
        is_beneath = point.rise_m < 0 and point.across_m <= sign.beneath_m
        if point.slant_m > sign.closest_m and not (is_in_beam or is_beneath):
            assert field.density_at(point).w_m2 <= threshold_w_m2
            checked += 1
    assert checked > 200
