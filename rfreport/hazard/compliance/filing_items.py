"""Review items for what a filing leaves out or states twice: positions, power and frequency."""

from collections.abc import Iterator, Sequence
from itertools import chain

from ...messages import review_items as say
from ...sites import Site
from ...sites.values.units import HIGHEST_REGULATED_MHZ
from ..antenna.analysis import AntennaAnalysis
from ..antenna.groups import by_entry
from ..antenna.power import POWER_TOLERANCE_DB, eirp_excess_db
from ..people.positions import is_placed
from .reasons import Reason


def filing_items(site: Site, antennas: Sequence[AntennaAnalysis]) -> Iterator[Reason]:
    yield from _unknown_positions(site)
    for antenna in chain(*by_entry(antennas)):
        inputs, levels = antenna.inputs, antenna.levels
        if (excess := eirp_excess_db(inputs, levels.gain.ratio)) > POWER_TOLERANCE_DB:
            message = say.eirp_exceeds_power(excess, levels.feed_power_w)
            checked = f"{levels.eirp_dbw:.2f} dBW ({excess:+.2f} dB)"
            yield Reason.of(message, antenna.field("eirp"), antenna, confirmation_text=checked)
        if (highest := inputs.frequency.high_mhz) > HIGHEST_REGULATED_MHZ:
            checked = f"{highest / 1000:g} GHz"
            yield Reason.of(
                say.above_100_ghz(), antenna.field("frequency"), antenna, confirmation_text=checked
            )


def _unknown_positions(site: Site) -> Iterator[Reason]:
    """Evaluating several antennas at one point understates the exposure near the outer ones."""
    if site.blanket or not (site.areas or any(map(is_placed, site.places))):
        return
    unplaced = [entry for entry in site.antennas if not entry.is_placed]
    if unplaced[1:]:
        count = sum(entry.count for entry in unplaced)
        yield Reason.of(
            say.positions_unknown(count, True), "antennas", confirmation_text=f"{count} antennas"
        )
        return
    for index, entry in enumerate(site.antennas):
        if entry.count > 1 and not entry.positions:
            message, field = say.positions_unknown(entry.count, False), f"antennas[{index}].count"
            yield Reason.of(message, field, confirmation_text=f"{entry.count} antennas")
