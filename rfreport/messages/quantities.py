"""How a message shows a number, a region or an exposure."""

from decimal import Decimal

TIERS = {"general": "general population", "occupational": "occupational"}
REGIONS = {
    "far_field": "far field",
    "near_field": "near field",
    "transition": "transition region",
    "radome": "radome surface",
    "subreflector": "subreflector",
    "feed": "feed aperture",
    "surface": "antenna surface",
    "ground": "region below the reflector",
    "near_field_off_axis": "off-axis near field",
}
_HIGHEST_PERCENT = 1000


def number(value: float, digits: int = 4) -> str:
    """Round to the nearest value. A figure that must round up or down is passed as a Decimal."""
    return f"{Decimal(f'{value + 0:.{digits}g}').normalize():f}"


def region_label(key: str) -> str:
    """Return the name of a region as it begins a row of a table."""
    return REGIONS[key].capitalize()


def limit_name(tier: str) -> str:
    return f"{TIERS[tier]} limit"


def exposure(percent: Decimal, tier: str) -> str:
    if percent > _HIGHEST_PERCENT:
        return f"{percent.scaleb(-2):,f} times the {limit_name(tier)}"
    return f"{percent:f}% of the {limit_name(tier)}"
