"""What the page needs to draw the plan, in meters east and north."""

from typing import Any

from ..hazard import Review
from ..hazard.people.positions import has_plan, position_of


def plan_data(reviewed: Review) -> dict[str, Any] | None:
    """Positions are known as soon as the site can be read; zones only once it is analyzed."""
    site, plan = reviewed.reading.site, reviewed.analysis and reviewed.analysis.plan
    if site is None:
        return None
    return {
        "isUsed": has_plan(site),
        "hasZones": bool(plan),
        "antennas": [
            {
                "name": antenna.name or f"Antenna {number}",
                "at": (antenna.east_m or 0, antenna.north_m or 0),
                "isPlaced": antenna.east_m is not None,
                "azimuth": antenna.azimuth
                and (antenna.azimuth.from_deg, antenna.azimuth.width_deg),
            }
            for number, antenna in enumerate(site.antennas, 1)
        ],
        "places": [
            {"name": place.name, "at": position_of(place, site), "distance": place.distance_m}
            for place in site.places
        ],
        "areas": [
            {
                "name": area.name,
                "tier": area.tier,
                "outline": area.outline,
                "radius": area.radius_m,
                "at": (area.east_m or 0, area.north_m or 0),
            }
            for area in site.areas
        ],
        "zones": [{"tier": z.tier, "polygons": z.polygons} for z in (plan.zones if plan else ())],
    }
