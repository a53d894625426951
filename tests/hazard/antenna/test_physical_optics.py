"""The model against a reflector with a real feed, all round, by vector physical optics.

The feed's field induces the current 2n × H on the paraboloid. The total field is that current's,
by the exact Green's function, plus the feed's own. Lengths are wavelengths, the impedance of free
space is 1, and the feed radiates a power of 1.
"""

import math

import numpy as np
import pytest

from rfreport.hazard.people.geometry import beam_coordinates_of
from tests.helpers import station

LAMBDA = 299.792458 / 14250
K = 2 * np.pi
SIDES = ("ahead", "beside", "behind")
X = np.array([1.0, 0, 0])


def norm(vectors):
    return np.linalg.norm(vectors, axis=-1, keepdims=True)


class Reflector:
    """The axis is z, and the feed is at the focus. `offset` moves the aperture along y."""

    def __init__(self, size, focal_ratio, offset, edge_db):
        focal, offset = focal_ratio * size, offset * size
        nodes, weights = np.polynomial.legendre.leggauss(int(2 * size) + 10)
        radius, turns = (nodes + 1) * size / 4, int(7 * size) + 20
        turn = 2 * np.pi * np.arange(turns)[:, None] / turns
        x, y = (radius * np.cos(turn)).ravel(), (radius * np.sin(turn)).ravel() + offset
        area = np.tile(radius * weights * size / 4 * 2 * np.pi / turns, turns)[:, None]
        self.points = np.stack([x, y, (x**2 + y**2) / (4 * focal)], -1)
        normal = np.stack([-x / (2 * focal), -y / (2 * focal), np.ones_like(x)], -1) * area
        self.focus = np.array([0, 0, focal])
        rims = (offset - size / 2, offset + size / 2)
        low, high = (2 * math.atan(rim / (2 * focal)) for rim in rims)
        tilt = (low + high) / 2
        self.aim = np.array([0, math.sin(tilt), -math.cos(tilt)])
        # The amplitude is ((1 + cos ψ)/2)^q, which leaves some power behind the feed too.
        self.q = edge_db / (20 * math.log10((1 + math.cos((high - low) / 2)) / 2))
        self.center = np.array([0, offset, sum(rim**2 for rim in rims) / (8 * focal)])
        self.current = 2 * np.cross(normal, self.feed(self.points)[1])

    def feed(self, points):
        distance = norm(points - self.focus)
        way = (points - self.focus) / distance
        cosine = (way @ self.aim)[:, None]
        polarization = X - (way @ X)[:, None] * (way + self.aim) / np.maximum(1 + cosine, 1e-12)
        amplitude = ((1 + cosine) / 2) ** self.q * math.sqrt((2 * self.q + 1) / (4 * np.pi))
        electric = polarization * amplitude * np.exp(-1j * K * distance) / distance
        return electric, np.cross(way, electric)

    def level(self, point):
        """The power density of a plane wave with the same electric field."""
        ray = point - self.points
        distance = np.sqrt(np.einsum("ij,ij->i", ray, ray))
        t = -1j / K * (1 / distance)
        along = np.einsum("ij,ij->i", self.current, ray) / distance**2
        phase = (K * (distance % 1)).astype(np.float32)  # whose sine is much faster
        green = (np.cos(phase) - 1j * np.sin(phase)) * t * (K**2 / (4 * np.pi))
        near = t + t * t
        field = (green * (1 + near)) @ self.current - (green * (1 + 3 * near) * along) @ ray
        return (abs(field + self.feed(point[None])[0][0]) ** 2).sum()

    @property
    def gain(self):
        return 4 * np.pi * 1e12 * self.level(np.array([0, self.center[1], 1e6]))


@pytest.mark.parametrize(
    ("size", "focal_ratio", "offset", "edge_db"),
    [
        (6, 0.4, 0, -10),
        (12, 0.35, 0, -8),
        (24, 0.45, 0, -12),
        (10, 0.6, 0.55, -10),
        (20, 0.6, 0.6, -10),
    ],
)
def test_the_model_holds_beside_and_behind_the_dish_too(size, focal_ratio, offset, edge_db):
    dish = Reflector(size, focal_ratio, offset, edge_db)
    assert 0.65 < dish.gain / (np.pi * size) ** 2 < 0.85  # as the textbooks have it
    keys = {
        "diameter": f"{size * LAMBDA} m",
        "feed_diameter": f"{2 * LAMBDA} m",
        "efficiency": None,
    }
    analysis = station(gain=10 * math.log10(dish.gain), feed_power="1 W", **keys)
    field = analysis.antennas[0].levels.governing_field
    worst = {}
    for slant in size * np.array(
        [0.6, 0.8, 0.95, 1.1, 1.5, 2.5, 0.25 * size, 0.62 * size, 3 * size]
    ):
        for angle in [0, 2, 4, 7, *range(10, 181, 5)]:
            ahead, off = (slant * turn(math.radians(angle)) for turn in (math.cos, math.sin))
            # The dish points at the zenith, so its axis is the height.
            seen = beam_coordinates_of(off * LAMBDA, ahead * LAMBDA, 0, 90, 0)._replace(
                across_m=math.inf
            )
            model = field.density_at(seen)
            # A prime-focus dish is the same above and below its axis.
            for x, y in ((off, 0), (0, off), (0, -off))[: 3 if offset else 2]:
                point = dish.center + np.array([x, y, ahead])
                # On the metal, the power density is not defined.
                if slant > size or norm(point - dish.points).min() > 0.5:
                    key = "beam" if model.in_beam else SIDES[(angle >= 80) + (angle >= 130)]
                    ratio = dish.level(point) / LAMBDA**2 / model.w_m2
                    worst[key] = max(worst.get(key, 0), ratio)
    assert 0.8 < worst.pop("beam") < 1.9  # the excess is the bulletin's own, on the axis
    assert min(worst.values()) > 0.05 and max(worst.values()) < 0.8
