"""Public areas that lose a part to an occupational area, so that the part is not evaluated."""

from collections.abc import Iterator

from ...messages import Message
from ...messages.review_items import area_inside_fence
from ...sites import Problem
from ...sites.problems import warning
from ..plan.results import AreaAnalysis, FencedPart, SitePlan
from .reasons import Reason, exposure_message, field_of


def fenced_area_items(plan: SitePlan) -> Iterator[Reason]:
    """A review item for each area that loses most of itself, if the lost part would not comply."""
    for area in plan.areas:
        if (part := area.fenced_part) and _withholds_compliance(part):
            checked = f"{_percent(part)}% of {area.inputs.name}"
            yield Reason.of(
                _message(area, part), field_of(area), place=area, confirmation_text=checked
            )


def fenced_area_warnings(plan: SitePlan) -> Iterator[Problem]:
    """A warning for each of the other areas that lose a part."""
    for area in plan.areas:
        if (part := area.fenced_part) and not _withholds_compliance(part):
            yield warning(_message(area, part), field_of(area))


def _withholds_compliance(part: FencedPart) -> bool:
    return part.is_most_of_area and part.is_hazardous


def _percent(part: FencedPart) -> int:
    """Some of the area is cut out and some remains, so this is neither 0 nor 100."""
    return min(max(round(100 * part.fraction), 1), 99)


def _message(area: AreaAnalysis, part: FencedPart) -> Message:
    exposure = exposure_message(part.exposure) if part.exposure.needs_remedy else None
    is_near_antenna = bool(part.exposure.too_close)
    return area_inside_fence(
        area.inputs.name, _percent(part), part.fences, exposure, is_near_antenna
    )
