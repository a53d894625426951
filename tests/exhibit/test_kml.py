"""A site on the 180° meridian gives the same shapes as one elsewhere, cut in two."""

from functools import cache

import pytest
import shapely
from lxml import etree

from tests.helpers import RENDERER, station

AREAS = [{"name": "Fence", "tier": "occupational", "radius": "9 m"}]


@cache
def shapes(longitude, tag):
    keys = {"latitude": "51.6 N", "longitude": longitude, "areas": AREAS}
    analysis = station(keys, center_height="2 m", min_elevation=10, azimuth="120 to 260")
    root = etree.fromstring(RENDERER.kml(analysis))
    return [
        [
            [tuple(map(float, point.split(",")[:2])) for point in ring.text.split()]
            for ring in shape.iter("{*}coordinates")
        ]
        for shape in root.iter(f"{{*}}{tag}")
    ]


@pytest.mark.parametrize("longitude", ["179.99998 E", "180 E", "179.99998 W"])
def test_shapes_are_split_at_the_antimeridian(longitude):
    for tag, size in (
        ("Polygon", lambda rings: shapely.Polygon(rings[0], rings[1:]).area),
        ("LineString", lambda rings: shapely.LineString(rings[0]).length),
    ):
        whole, split = shapes("170 E", tag), shapes(longitude, tag)
        assert len(split) > len(whole) > 0
        assert sum(map(size, split)) == pytest.approx(sum(map(size, whole)), rel=1e-3, abs=0)
        longitudes = [[x for x, _ in rings[0]] for rings in split]
        assert all(max(each) - min(each) < 0.1 for each in longitudes)
        assert {min(map(min, longitudes)), max(map(max, longitudes))} == {-180, 180}
