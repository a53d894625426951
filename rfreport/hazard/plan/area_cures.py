"""The power, or the range of elevation, that would bring a whole region within its limit."""

from .. import equations as eq
from ..people.cures import Cure, narrowed, narrowest_change
from ..people.shares import Share
from ..worksheet.steps import Worksheet
from .worst_spot import Region, Spot


def region_cure(region: Region, worst: Spot, sheet: Worksheet) -> Cure:
    """Curing one spot moves the worst one elsewhere, so each cure is for every antenna."""
    antennas, most = region.antennas, worst.ceiling_percent
    antenna, power = None, None
    if len(antennas) == 1:
        antenna = antennas[0]
        power = sheet.work(eq.HIGHEST_POWER, P=antenna.levels.feed_power_w, others=0, share=most)
    else:
        sheet.work(eq.POWER_FRACTION, share=most)
    lowest, raised = _elevation(region, worst, raising=True)
    highest, lowered = _elevation(region, worst, raising=False)
    return Cure(antenna, power, 100 / most, lowest, highest, raised, lowered)


def _elevation(
    region: Region, worst: Spot, raising: bool
) -> tuple[float | None, tuple[Share, ...]]:
    radiators = [antenna.radiator for antenna in region.antennas]
    over = [worst.position_m]

    def complies(angle: float) -> bool:
        changed = [narrowed(radiator, angle, raising) for radiator in radiators]
        # The last spot that failed often fails again, and one spot is quick to try.
        if region.spot_at(over[-1], changed).percent > 100:
            return False
        spot = region.worst_spot(changed, decide_only=True)
        over.extend([spot.position_m] * (spot.percent > 100))
        return spot.percent <= 100

    angle = narrowest_change(complies, radiators, raising)
    if angle is None:
        return None, ()
    return angle, region.worst_spot([narrowed(each, angle, raising) for each in radiators]).shares
