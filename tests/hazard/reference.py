"""The exposure model written out again from docs/method.md, for brute force. Results are mW/cm²."""

import math
import random

import numpy as np


class Station:
    """A seeded random antenna: its site-file keys, and its level anywhere."""

    def __init__(self, seed, sizes=(0.3, 0.75, 1.2, 3.8, 13), heat=(-0.7, 3), scan=0, aspect=0):
        self.chance = chance = random.Random(seed)
        self.mhz = chance.choice([2050, 6175, 14250, 29000])
        self.lam = lam = 299.792458 / self.mhz
        self.d = self.v = self.upright = max(chance.choice(sizes), round(3 * lam, 2))
        self.panel, self.scan = chance.random() < 0.25 or bool(scan or aspect), scan
        self.radome = 0  # its radius
        area, self.keys = math.pi * self.d**2 / 4, {"diameter": f"{self.d} m"}
        if self.panel:
            width, self.upright = self.d, round(self.d * chance.uniform(0.5, 1), 3)
            self.upright = round(width / aspect, 3) if aspect else self.upright
            self.keys = {"type": "panel", "width": f"{width} m", "height": f"{self.upright} m"}
            area, self.d, self.v = (
                width * self.upright,
                math.hypot(width, self.upright),
                self.upright,
            )
        stated = chance.uniform(0.4, 0.8)
        implied = chance.choice([stated, chance.uniform(0.3, 0.95)])
        eta = max(stated, implied)
        self.gain = 4 * math.pi * eta * area / lam**2
        self.near = 10 ** chance.uniform(*heat)
        self.watts = self.near * 10 * area / (4 * eta)
        self.highest = self.near / eta
        self.under = 0 if self.panel else self.highest / 4
        self.reach = self.d * (0.9 if self.d <= 4 and not self.panel else 0.5)
        self.rnf, self.rff = self.d**2 / (4 * lam), 0.6 * self.d**2 / lam
        self.low = chance.choice([3, 5, chance.uniform(5, 60)])
        self.high = chance.choice([self.low, 90, chance.uniform(self.low, 89)])
        self.edge, self.height = (
            chance.random() < 0.5,
            chance.uniform(0.2, 2) + chance.choice([0, self.d / 2, 6]),
        )
        self.keys |= {
            "frequency": f"{self.mhz} MHz",
            "efficiency": stated,
            "gain": 10 * math.log10(4 * math.pi * implied * area / lam**2),
            "feed_power": f"{self.watts} W",
            "min_elevation": self.low,
            "max_elevation": self.high,
            "bottom_edge_height" if self.edge else "center_height": f"{self.height} m",
        }
        if not self.panel:
            self.keys["feed_diameter"] = f"{self.d / 8} m"
            self.highest *= 64
        if scan:
            self.keys["max_scan"] = scan
            self.v *= math.cos(math.radians(scan))
            self.near *= max(1, 0.5 / math.cos(math.radians(scan)))
            self.highest, self.upright = max(self.highest, self.near), 0

    def in_radome(self, diameter):
        self.radome, self.keys["radome_diameter"] = diameter / 2, f"{diameter} m"
        self.highest = self.under = 0
        return self

    def on_axis(self, r):
        r = np.maximum(r, 1e-9)
        far = self.watts * self.gain / (4 * math.pi * r**2) / 10
        return np.where(
            r >= self.rff, far, np.minimum(far, self.near * np.minimum(1, self.rnf / r))
        )

    def gain_toward(self, t):
        """As a ratio, in which 32 − 25 log θ dBi is 10^3.2 / θ^2.5."""
        t = np.maximum(t, 1e-9)
        slope = 10**3.2 / (t * t * np.sqrt(t))
        if self.mhz == 29000:
            beyond_7 = np.where(t <= 9.2, 10**1.09, np.where(t <= 19.1, slope, 1) * 10**0.3)
            first, gain = 3.5, np.where(t <= 7, slope, beyond_7)
        else:
            end, floor = (19.1, 1) if self.mhz == 14250 else (48, 0.1)
            first, gain = 3, np.where(t <= end, slope, floor)
        if self.v / self.lam < 100:
            gain = np.maximum(gain, np.where(t < 48, 100 * slope, 10) * (self.lam / self.v))
        return np.where(t < first, self.gain, np.minimum(self.gain, gain))

    def center(self, elevation):
        """One number where it does not move, so that ranges are not worked for each elevation."""
        if not self.edge:
            return self.height
        return self.height + self.upright / 2 * np.cos(np.radians(elevation))

    def level(self, x, h, elevation, az_offset=0):
        """Most points are far from the beam and the dish, so a rule that fits none is skipped."""
        rise, alpha = h - self.center(elevation), np.radians(elevation)
        slant = np.maximum(np.sqrt(x * x + rise * rise), 1e-12)
        along = x * np.cos(np.radians(az_offset)) * np.cos(alpha) + rise * np.sin(alpha)
        cosine = np.clip(along / slant, -1, 1)
        theta, sine = np.arccos(cosine) * (180 / math.pi), np.sqrt((1 - cosine) * (1 + cosine))
        ahead = cosine > 1e-8
        isotropic = self.watts / (40 * math.pi) / slant**2
        level = isotropic * self.gain_toward(theta)
        level = np.minimum(level, np.where(slant < self.rff, self.near / 100, np.inf))
        if self.panel:
            u = np.maximum(np.where(ahead, sine, 1) * math.cos(math.radians(self.scan)), 1e-9)
            faces = theta < 90 + self.scan if self.scan else ahead
            gain = self.gain * np.minimum(1, (self.lam / (math.pi * self.v) / u) ** 2)
            level = np.maximum(level, faces * np.minimum(isotropic * gain, self.on_axis(slant)))
        if np.any(lobe := theta < 100 * self.lam / self.v):
            level = np.where(lobe, self.on_axis(slant), level)
        if np.any(in_beam := ahead & (sine < self.d / slant)):
            level = np.where(in_beam, self.on_axis(along), level)
        spillover = self.watts / (10 * math.pi) / np.maximum(slant, self.d / 2) ** 2
        level = np.maximum(level, spillover)
        if np.any(slant <= 2 * self.d):
            at_antenna = (slant <= self.d / 2) | ((theta <= 115) & (slant <= self.reach))
            under_dish = (x <= self.d / 2) & (rise < 0) & (slant <= 2 * self.d)
            level = np.maximum(level, at_antenna * self.highest)
            level = np.maximum(level, under_dish * self.under)
        return level * (slant >= self.radome) if self.radome else level

    def worst_pointing(self, x, h, elevations, az_offset=0):
        """The highest over the elevations, for each point. Small blocks stay in the CPU's cache."""
        x, h, az_offset = np.broadcast_arrays(x, h, az_offset)
        points = np.reshape([x, h, az_offset], (3, -1, 1))
        blocks = np.array_split(points, min(x.size, 1 + x.size * len(elevations) // 12_000), axis=1)
        found = [self.level(x, h, elevations, offset).max(axis=1) for x, h, offset in blocks]
        return np.concatenate(found).reshape(x.shape)

    def on_person(self, x, feet, head, az_offset=0, elevations=None, points=41, pointings=400):
        """The worst over the body and the elevations. `x` and `az_offset` may be arrays."""
        low, high = elevations or (self.low, self.high)
        alpha = np.linspace(low, high, pointings if high > low else 1)
        x, az_offset = (np.asarray(each, float)[..., None] for each in (x, az_offset))
        return self.worst_pointing(x, np.linspace(feet, head, points), alpha, az_offset).max(-1)


def look_angles(latitude, east_of_station):
    """Azimuths and elevations to geostationary satellites, by vectors on a spherical Earth."""
    phi, delta = math.radians(latitude), np.radians(east_of_station)
    x, east = 42164.17 * np.cos(delta), 42164.17 * np.sin(delta)
    north, up = -x * math.sin(phi), x * math.cos(phi) - 6378.137
    azimuth = np.degrees(np.arctan2(east, north)) % 360
    return azimuth, np.degrees(np.arctan2(up, np.hypot(east, north)))


def arc_pointings(latitude, west, east, margin=1, azimuths=240, elevations=24):
    """Azimuths and elevations from `margin` under the arc up to its top, as two flat arrays."""
    azimuth, elevation = look_angles(latitude, np.linspace(west, east, azimuths))
    floor = np.maximum(elevation - margin, elevation.min())
    steps = np.linspace(0, 1, elevations) ** 2  # closest together near the floor
    grid = floor[:, None] + (elevation.max() - floor)[:, None] * steps
    return np.repeat(azimuth, elevations), grid.ravel()


def yagi_level(watts, dbi, mhz, boom, slant, theta):
    gain, lam, size = 10 ** (dbi / 10), 299.792458 / mhz, 10 ** ((dbi - 7.7) / 20)
    pattern = np.maximum(52 - 10 * math.log10(size) - 25 * np.log10(np.maximum(theta, 1e-9)), 6)
    toward = np.where(theta < 100 / size, gain, np.minimum(gain, 10 ** (pattern / 10)))
    d, effective_area = np.maximum(slant - boom / 2, 0.2), gain * lam**2 / (4 * math.pi)
    bound = np.maximum(watts / (math.pi * d**2), 4 * watts / effective_area)
    return 2.56 * np.minimum(watts * toward / (4 * math.pi * d**2), bound) / 10
