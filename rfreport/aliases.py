"""The names that earlier releases gave to attributes of the public classes.

Users' programs and their copies of earlier templates read these names, so none is ever removed.
The type checker does not see them, which keeps them out of rfreport's own code.
"""

from operator import attrgetter
from typing import TypeVar

_FIELD = {"ceiling": "upper_bound", "level": "density_at", "out_of_reach": "search_radius_m"}

# By class: each earlier name, and the attribute that it now stands for.
EARLIER_NAMES = {
    "Aim": {"aside_deg": "azimuth_offset_deg"},
    "Analysis": {"kept_back_m": "setback_m"},
    "AntennaAnalysis": {
        "verdicts_in_doubt": "uncertain_findings",
        "given": "inputs",
        "like": "design_id",
    },
    "AreaAnalysis": {"ceiling_percent": "upper_bound_percent", "given": "inputs"},
    "Beam": _FIELD,
    "Clearance": {"over_within_m": "compliance_distance_m"},
    "Contribution": {
        "level_w_m2": "density_w_m2",
        "level_for": "density_for",
        "setting": "conditions",
        "stand": "observer",
    },
    "ContributionRow": {"share": "contribution", "shares": "contributions"},
    "Exposure": {"level_w_m2": "density_w_m2", "aside_deg": "azimuth_offset_deg"},
    "ExposureConditions": {"passed": "shielding_factor"},
    "Extent": {"stretch": "interval"},
    "Format": {
        "given": "specified",
        "given_band": "specified_band",
        "given_length": "specified_length",
        "given_power": "specified_power",
        "given_time": "specified_time",
        "paced": "rounded_up_distance",
        "paced_meters": "rounded_up_meters",
    },
    "Ground": {"over_within_m": "compliance_distance_m"},
    "Group": {"share": "contribution"},
    "ImportedExhibit": {"reading": "load_result"},
    "Installation": {
        "harmless_duty_percent": "duty_without_mitigation_percent",
        "harmless_power_w": "power_without_mitigation_w",
        "lowest_over": "lowest_exceedance",
    },
    "Levels": {"judged_regions": "accessible_regions", "worse": "conservative"},
    "Overlap": {"stretches": "intervals"},
    "Perimeter": {"kept_back_m": "setback_m"},
    "PlaceAnalysis": {"given": "inputs"},
    "PointSource": _FIELD,
    "PublicExposure": {"spot": "location"},
    "Radiator": {"ceiling": "upper_bound"},
    "Review": {"reading": "load_result"},
    "SitePlan": {"judged": "public_surfaces", "posts": "sign_positions", "zoner": "zone_mapper"},
    "Total": {
        "cure": "remedy",
        "must_be_cured": "needs_remedy",
        "setting": "conditions",
        "shares": "contributions",
    },
    "Verdict": {"keeper": "access_control"},
    "Yagi": _FIELD | {"work_level": "work_density"},
}

Class = TypeVar("Class", bound=type)


def with_earlier_names(cls: Class) -> Class:
    """Give a class a read-only property for each of its names in `EARLIER_NAMES`."""
    for earlier, current in EARLIER_NAMES[cls.__name__].items():
        setattr(
            cls, earlier, property(attrgetter(current), doc=f"The earlier name of `{current}`.")
        )
    return cls
