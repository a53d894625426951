"""The power, or the range of elevation, that would bring a whole surface within its limit."""

from .. import equations as eq
from ..people.cures import Cure, narrowed, narrowest_change, work_allowed
from ..people.shares import Share
from ..worksheet.steps import Worksheet
from .worst_spot import Spot, Surface

# The search that checks a cure has bounds of its own, which can be this much too high.
_ROOM_FOR_BOUNDS = 1.003


def surface_cure(surface: Surface, worst: Spot, sheet: Worksheet) -> Cure:
    """Curing one spot moves the worst one elsewhere, so each cure is for every antenna."""
    antennas, most = surface.antennas, worst.ceiling_percent * _ROOM_FOR_BOUNDS
    antenna, power, allowed = None, None, work_allowed(surface.setting, sheet)
    if len(antennas) == 1:
        antenna = antennas[0]
        present = antenna.levels.feed_power_w
        power = sheet.work(eq.HIGHEST_POWER_ALONE, P=present, allowed=allowed, share=most)
    else:
        sheet.work(eq.POWER_FRACTION, allowed=allowed, share=most)
    lowest, raised = _elevation(surface, worst, raising=True)
    highest, lowered = _elevation(surface, worst, raising=False)
    return Cure(antenna, power, allowed / most, lowest, highest, raised, lowered)


def _elevation(
    surface: Surface, worst: Spot, raising: bool
) -> tuple[float | None, tuple[Share, ...]]:
    radiators = [antenna.radiator for antenna in surface.antennas]
    over, allowed = [worst.position_m], surface.setting.allowed_percent

    def complies(angle: float) -> bool:
        changed = [narrowed(radiator, angle, raising) for radiator in radiators]
        # The last spot that failed often fails again, and one spot is quick to try.
        if surface.spot_at(over[-1], changed).percent > allowed:
            return False
        spot = surface.worst_spot(changed, decide_only=True)
        over.extend([spot.position_m] * (spot.percent > allowed))
        return spot.ceiling_percent <= allowed

    angle = narrowest_change(complies, radiators, raising)
    if angle is None:
        return None, ()
    return angle, surface.worst_spot([narrowed(each, angle, raising) for each in radiators]).shares
