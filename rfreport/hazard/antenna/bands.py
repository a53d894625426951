"""Splits an entry that has `bands` into one single-band antenna for each band."""

from ...messages.antenna_groups import power_from_shared_eirp
from ...sites import Antenna, Problem
from ...sites.model import TransmitBand
from ...sites.problems import warning
from .. import equations as eq
from .aperture import aperture_of, frequency_mhz, gain_of
from .power import feed_powers


def single_band_antennas(entry: Antenna) -> list[Antenna]:
    """A band with no power of its own gets the antenna's full power."""
    if not entry.bands:
        return [entry]
    bands = [_in_band(entry, band) for band in entry.bands]
    if not entry.eirp_w:
        return bands
    # The antenna's EIRP is the highest of any band, so it belongs to the band of highest gain.
    strongest = max(bands, key=_gain)
    update: dict[str, object] = {"eirp_w": None}
    powers = feed_powers(strongest, _gain(strongest))
    if entry.bands_share_power and max(powers, key=powers.__getitem__) == "eirp":
        update |= {"feed_power_w": powers["eirp"], "amplifier_power_w": None, "amplifiers": 1}
    return [each if each is strongest else each.model_copy(update=update) for each in bands]


def check_bands(entry: Antenna, bands: list[Antenna]) -> list[Problem]:
    """Warn if the only power given is an EIRP, which leaves the lower-gain bands uncertain."""
    if not (entry.bands_share_power and bands[1:]) or entry.feed_power_w or entry.amplifier_power_w:
        return []
    feed_w = max(band.feed_power_w or 0 for band in bands)
    return [warning(power_from_shared_eirp(feed_w), "eirp")]


def _in_band(entry: Antenna, band: TransmitBand) -> Antenna:
    stated = {name: getattr(band, name) for name in band.model_fields_set}
    own = {name: value for name, value in stated.items() if value is not None}
    return entry.model_copy(update=own | {"bands": ()})


def _gain(antenna: Antenna) -> float:
    wavelength = eq.WAVELENGTH(f=frequency_mhz(antenna))
    return gain_of(antenna, aperture_of(antenna), wavelength).ratio
