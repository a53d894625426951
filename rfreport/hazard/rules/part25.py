"""The requirements of 47 CFR Part 25. It is cited only here, since Part 100 will replace it."""

from dataclasses import dataclass

from ...sites.values.units import Band

ELEVATION_RULE = "47 CFR 25.205"  # to become 100.271
ENVELOPE_RULE = "47 CFR 25.209(a)"  # to become 100.278
IN_MOTION_RULE = "47 CFR 25.228(d)"  # qualified installers, and a label on the terminal's surface
AIRCRAFT_ELEVATION_RULE = "47 CFR 25.205(b)"
LOWEST_FOR_AIRCRAFT_DEG = 3  # while it is on the ground


@dataclass(frozen=True)
class Segment:
    """A segment of a gain envelope: `dbi` out to `to_deg`, less 25 log θ if it `slopes`."""

    to_deg: float
    dbi: float
    slopes: bool = False


@dataclass(frozen=True)
class Envelope:
    """An off-axis gain envelope. The full on-axis gain applies inside `from_deg`."""

    from_deg: float
    segments: tuple[Segment, ...]


_KU = Envelope(3, (Segment(19.1, 32, True), Segment(180, 0)))
_KA = Envelope(
    3.5, (Segment(7, 32, True), Segment(9.2, 10.9), Segment(19.1, 35, True), Segment(180, 3))
)
_OTHER = Envelope(3, (Segment(48, 32, True), Segment(180, -10)))
_ENVELOPES = ((24_750, 25_250, _KA), (27_500, 30_000, _KA), (14_000, 14_500, _KU))
# Uplink bands that are assumed not to be shared with terrestrial services.
_UNSHARED_MHZ = ((14_000, 14_500), (28_350, 29_100), (29_250, 30_000))


def envelope(band: Band) -> Envelope:
    """The gain envelope of 47 CFR 25.209(a) for a band.

    The Ku-band and Ka-band envelopes are higher, so they apply to any range that touches them.
    """
    for low, high, found in _ENVELOPES:
        if low <= band.high_mhz and band.low_mhz <= high:
            return found
    return _OTHER


def lowest_allowed_elevation_deg(band: Band) -> float:
    """The minimum elevation angle of 47 CFR 25.205 for a band."""
    unshared = all(
        any(low <= part.low_mhz and part.high_mhz <= high for low, high in _UNSHARED_MHZ)
        for part in band.parts
    )
    return 3 if unshared else 5
