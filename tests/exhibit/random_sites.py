"""Seeded random stations, which mix the features that an exhibit must word together."""

import random
from functools import cache

from rfreport import Site, analyze
from rfreport.sites.stations import KINDS

ANTENNAS = [
    {"diameter": "0.75 m", "feed_diameter": "5 cm", "frequency": "29.5-30 GHz", "gain": 45.3},
    {"diameter": "2.4 m", "frequency": "14.25 GHz", "gain": 49.2, "efficiency": "55%"},
    {"diameter": "6 m", "subreflector_diameter": "0.7 m", "frequency": "6.2 GHz", "gain": 49.9},
    {"major_axis": "89 cm", "minor_axis": "62 cm", "frequency": "14.25 GHz", "efficiency": "65%"},
    {"type": "panel", "width": "62 cm", "height": "16 cm", "frequency": "14.25 GHz", "gain": 32},
    {"type": "panel", "diameter": "0.5 m", "frequency": "14.25 GHz", "gain": 35, "max_scan": 55},
    {"type": "yagi", "frequency": "435-438 MHz", "gain": 16},
    {"type": "compact", "frequency": "1626.5 MHz", "gain": 4},
]
WALL = {"shielding": "10 dB", "shielding_basis": "A concrete wall lies between."}


@cache
def random_analysis(seed):
    return analyze(Site.model_validate(random_site(seed)))


def random_site(seed):
    installed = [name for name, kind in KINDS.items() if not kind.is_carried]
    chance, kind = random.Random(seed), installed[seed % len(installed)]
    has_heights, declared = chance.random() < 0.75, chance.choice([1, 1, 1, 0.7, 0])
    site = {
        "name": f"Station {seed}",
        "kind": kind,
        "layout": chance.choice(["full", "full", "brief"]),
        "antennas": [_antenna(chance, has_heights) for _ in range(chance.choice([1, 1, 1, 2]))],
        "mitigation": {key: chance.random() < declared for key in KINDS[kind].measures},
    }
    if not KINDS[kind].is_attended:
        site["mitigation"] |= {
            key: chance.random() < 0.4 for key in ("restricted_access", "auto_shutoff", "training")
        }
    options = [
        (0.5, {"contact": "Desk", "licensee": "Example Co.", "prepared_by": "A. Engineer"}),
        (0.2, {"other_sources": chance.choice(["30%", "98%", "150%"])}),
    ]
    if has_heights:
        options += [
            (0.3, {"barrier": chance.choice(["2 m", "40 m"])}),
            (0.4, {"places": [_place(chance, n) for n in range(chance.choice([1, 2]))]}),
        ]
    if has_heights and chance.random() < 0.2:
        site |= {"areas": [_area(chance)], "latitude": "38.9 N", "longitude": "95.3 W"}
    else:
        options.append((0.15, {"blanket": True}))
    for probability, keys in options:
        site |= keys if chance.random() < probability else {}
    return site


def _antenna(chance, has_height):
    keys = chance.choice(ANTENNAS) | {"feed_power": f"{chance.choice([0.05, 2, 20, 150])} W"}
    if has_height:
        keys[chance.choice(["center_height", "bottom_edge_height"])] = chance.choice(
            ["3.2 m", "4 m", "12 m"] if keys.get("diameter") == "6 m" else ["1.5 m", "4 m", "12 m"]
        )
    if keys.get("type") in ("yagi", "compact") and "bottom_edge_height" in keys:
        keys["center_height"] = keys.pop("bottom_edge_height")
    if keys.get("type") != "compact":
        keys |= chance.choice(
            [{}, {"min_elevation": 25}, {"min_elevation": 40, "max_elevation": 40}]
        )
    if chance.random() < 0.2:
        keys |= {"duty_cycle": "10%", "duty_cycle_basis": "The modem limits it."}
        keys |= chance.choice(
            [{}, {"longest_transmission": "1 s"}, {"longest_transmission": "2 min"}]
        )
    return keys


def _place(chance, number):
    place = {"name": f"Point {number}", "distance": chance.choice(["3 m", "45 m", "300 m"])}
    extras = [
        {},
        {"floor_height": "9 m"},
        {"tier": "occupational"},
        WALL,
        {"other_sources": "120%"},
    ]
    return place | chance.choice(extras)


def _area(chance):
    fence = {"name": "Yard", "tier": "occupational", "radius": chance.choice(["3 m", "30 m"])}
    roof = {"name": "Roof", "height": "6 m", "radius": "4 m", "east": "25 m", "north": "0 m"}
    return chance.choice([fence, fence, roof, roof | WALL])
