"""The examples, and stations that reach the branches which the examples do not."""

from rfreport import analyze, load_sites
from tests.helpers import ALL_MEASURES, DISH, EXAMPLES, station

PLACES = [
    {"name": "Roof", "distance": "30 m", "height": "9 m"},
    {"name": "Tower", "distance": "400 m", "height": "60 m", "tier": "occupational"},
    {"name": "Road", "distance": "300 m"},
]
EXAMPLE_ANALYSES = {site.origin.stem or site.id: analyze(site) for site in load_sites(EXAMPLES)}
ANALYSES = EXAMPLE_ANALYSES | {
    "over_at_places": station({"places": PLACES}, bottom_edge_height="1 m", max_elevation=20),
    "hot_off_axis": station(
        {"mitigation": ALL_MEASURES}, diameter="0.75 m", feed_power="400 W", center_height="1 m"
    ),
    "ellipse_two_digits": station(
        {"digits": 2, "paper": "a4", "latitude": "14.3 S", "longitude": "170.7 W"},
        diameter=None,
        major_axis="89 cm",
        minor_axis="62 cm",
        feed_power="4 W",
        gain="38",
        surface_formula="2P/A",
        subreflector_diameter="10 cm",
        satellite_arc="166E to 150W",
        bottom_edge_height="2 m",
    ),
    "two_over_at_places": station(
        {"places": PLACES, "antennas": [DISH | {"center_height": "3 m"}] * 2, "layout": "brief"}
    ),
    "over_the_fence": station(
        {
            "areas": [
                {"name": "Fence", "tier": "occupational", "radius": "9 m"},
                {
                    "name": "Deck",
                    "height": "6 m",
                    "radius": "4 m",
                    "east": "-18 m",
                    "north": "-9 m",
                },
            ],
            "places": [{"name": "Shed", "distance": "25 m", "bearing": 262, "height": "9 m"}],
        },
        center_height="2 m",
        min_elevation=10,
        max_elevation=60,
        azimuth="120 to 260",
    ),
    "a_hair_over": station(feed_power="11.3098 W"),
}
