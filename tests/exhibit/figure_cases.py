"""Stations that are awkward to draw, and words as long as any that the figures are given."""

from functools import cache

from rfreport.exhibit.figures.axis import axis_figure
from rfreport.exhibit.figures.label import label_figure
from rfreport.exhibit.figures.plan import plan_figure
from rfreport.exhibit.figures.side import section_figure
from rfreport.exhibit.numbers import Format
from rfreport.exhibit.views.designs import Design
from rfreport.exhibit.views.labels import label_of
from rfreport.exhibit.views.section import section_of
from tests.helpers import DISH, station

AXIS_WORDS = {
    "level": "Power density (mW/cm²)",
    "distance": "Distance along the main beam axis (m)",
    "near_field": "Near field",
    "transition": "Transition region",
    "far_field": "Far field",
    "general": "General population limit",
    "occupational": "Occupational limit",
    "general_left": "General population limit, less other sources",
    "occupational_left": "Occupational limit, less other sources",
    "unit": "mW/cm²",
    "met_beyond": "Compliance distance:",
    "always_met": "Not exceeded at any distance",
    "by_gain": "Based on the stated gain",
    "by_efficiency": "Based on the stated efficiency",
}
SIDE_WORDS = {
    "clearance": "Beam clearance distance:",
    "safe": "Compliance distance at ground level:",
    "barrier": "Barrier:",
    "beam": "Main beam",
    "axis": "Beam axis",
    "margin": "Within one diameter of the axis",
    "main_lobe": "Main lobe",
    "feed_reach": "Feed region",
    "muted": "Transmit-inhibit zone",
    "beyond_picture": "Evaluation points outside this view:",
    "elevation": "Elevation",
    "break": "Break in scale",
    "compliance_radius": "Within the compliance distance",
}
PLAN_WORDS = {
    "north": "N",
    "antenna": "A",
    "east_axis": "Distance east of the origin (m)",
    "north_axis": "Distance north (m)",
    "general": "Exceeds the general population limit at ground level",
    "occupational": "Exceeds the occupational limit at ground level",
    "general_floor": "Exceeds the general population limit on an elevated area",
    "occupational_floor": "Exceeds the occupational limit on an elevated area",
    "occupational_four": "Category Four",
    "occupational_area": "Restricted (occupational) area",
    "general_area": "Publicly accessible area",
    "sector": "Antenna",
    "azimuth": "Azimuth range",
    "muted": "Transmit-inhibit zone",
    "muted_below": "below",
    "place": "Evaluation point",
    "place_over": "Evaluation point that exceeds its limit",
    "spot": "Location of maximum exposure",
    "post_1": "INFORMATION sign",
    "post_2": "NOTICE sign",
    "post_3": "CAUTION sign",
    "post_4": "WARNING sign",
    "beyond_picture": "Evaluation points outside this view:",
}
LABEL_WORDS = {
    "beam": "In the main beam:",
    "close_up": "In any direction:",
    "around": "In any direction:",
}
LABEL_LINES = [
    "Radiofrequency energy in the shaded regions may exceed the FCC general population limit.",
    "Stay out of the main beam within 16.8 m (55 ft) of the antenna.",
    "Turn off the transmitter before working on the antenna.",
    "Contact: https://example.com/operations/radiofrequency-safety/contacts/after-hours/telephone",
]

NO_APERTURE = {"diameter": None, "efficiency": None}
YAGI = NO_APERTURE | {"type": "yagi", "frequency": "401 MHz", "gain": "14 dBi"}
COMPACT = NO_APERTURE | {"type": "compact", "frequency": "1626 MHz", "gain": "3 dBi"}
PANEL = {
    "diameter": None,
    "type": "panel",
    "width": "60 cm",
    "height": "40 cm",
    "feed_power": "8 W",
}


def place(name, distance, height=2, **more):
    return {"name": name, "distance": f"{distance} m", "height": f"{height} m"} | more


def rectangle(name, height, west, south, east, north, **more):
    corners = [(west, south), (east, south), (east, north), (west, north)]
    outline = [[f"{x} m", f"{y} m"] for x, y in corners]
    return {"name": name, "height": f"{height} m", "outline": outline} | more


CROWD = [
    place(f"Evaluation point with a long name {number}", distance, height)
    for number, (distance, height) in enumerate([(3, 2), (3.1, 2), (3.2, 6), (40, 2), (900, 40)])
]
# The site's keys, and the changes to the usual dish.
AWKWARD = {
    "tiny_on_a_tower": ({}, {"diameter": "0.3 m", "feed_power": "2 W", "center_height": "60 m"}),
    "huge_looking_up": (
        {"barrier": "20 m"},
        {"diameter": "13 m", "bottom_edge_height": "0.5 m", "min_elevation": 85},
    ),
    "huge_and_low": (
        {"barrier": "150 m"},
        {"diameter": "13 m", "feed_power": "3000 W", "bottom_edge_height": "1 m"},
    ),
    "far_tower": ({"places": [place("Water tower", 2000, 180)]}, {"center_height": "3 m"}),
    "crowd": ({"places": CROWD, "barrier": "2 m"}, {"bottom_edge_height": "2 m"}),
    "downhill": (
        {"places": [place("Valley road", 30, -6), place("Lookout", 8)]},
        {"center_height": "3 m"},
    ),
    "ship_looking_down": (
        {"kind": "ship"},
        {"diameter": "1 m", "feed_power": "16 W", "center_height": "6 m", "min_elevation": -15},
    ),
    "center_too_low": ({}, {"diameter": "9 m", "center_height": "2 m"}),
    "yagi": ({"barrier": "4 m"}, YAGI | {"center_height": "4 m", "min_elevation": 10}),
    "compact": ({}, COMPACT | {"center_height": "2.2 m"}),
    "steep_panel": ({}, PANEL | {"center_height": "1 m", "min_elevation": 70}),
    "skyscraper": (
        {
            "areas": [
                rectangle("Roof", 150, -15, -15, 15, 15, tier="occupational"),
                rectangle("Penthouse", 154, -4, -4, 4, 4, tier="occupational"),
                rectangle("Tower across the river", 210, -20, -440, 20, -400),
            ]
        },
        {"center_height": "157 m", "azimuth": "170 to 190"},
    ),
    "over_the_limit": (
        {
            "latitude": "38.9 N",
            "longitude": "95.3 W",
            "areas": [
                {"name": "Fence", "tier": "occupational", "radius": "9 m"},
                rectangle("Deck", 6, -22, -16, -14, -9),
            ],
            "places": [
                place("Shed", 25, 26, bearing=160),
                place("Gate", 12, bearing=10),
                place("Crane", 30, 16),
                place("Mast", 150, 145, bearing=200),
            ],
        },
        {
            "center_height": "2 m",
            "feed_power": "300 W",
            "satellite_arc": "60W to 143W",
            "no_transmit": ["130 to 145"],
        },
    ),
    "long_and_narrow": (
        {
            "other_sources": "20%",
            "areas": [rectangle("Strip", 0, -150, -12, 150, 12, tier="occupational")],
            "antennas": [
                DISH | {"center_height": "3 m", "min_elevation": 20, "azimuth": azimuth} | at
                for azimuth, at in (
                    ("180", {"east": "-90 m", "north": "0 m"}),
                    ("300 to 40", {"east": "60 m", "north": "0 m"}),
                )
            ],
        },
        {},
    ),
    "gain_disagrees": ({}, {"gain": "47 dBi", "center_height": "2 m", "min_elevation": 30}),
}


@cache
def awkward(name):
    site, antenna = AWKWARD[name]
    return station(site, **antenna)


def first_design(analysis):
    return Design((analysis.antennas[0],))


def side_svg(analysis, words=SIDE_WORDS):
    return section_figure(section_of(analysis, first_design(analysis)), words, "Side", Format(4))


def plan_svg(analysis, words=PLAN_WORDS):
    return plan_figure(analysis, words, "Plan")


def axis_svg(analysis, words=AXIS_WORDS):
    return axis_figure(analysis.antennas[0], words, "Graph", Format(4), analysis.site.tiers)


def label_svg(analysis, words=LABEL_WORDS):
    label = label_of(analysis, first_design(analysis))
    return label_figure(label, "WARNING", LABEL_LINES, words, Format(4))
