"""Transmit-inhibit zones: the ranges of azimuth in which an antenna does not transmit."""

import re
from dataclasses import dataclass

from ...messages import Message
from ...messages import input_values as messages
from ..tree import key_name
from .coordinates import Sector, sector
from .units import BadValueError, angle_deg, tidy

MAX_ZONES = 24
_NEGATIVE_AZIMUTH = re.compile(
    r"(?:^|(?<=to )|(?<=to))-(\d+(?:\.\d+)?)"
)  # "-30 to 30" spans the bow
_ANGLES = {"type": ["string", "number"]}
_ENTRY = {
    "type": ["object", "string"],
    "properties": {"azimuth": _ANGLES, "below": _ANGLES},
    "required": ["azimuth"],
    "additionalProperties": False,
}
SCHEMA = {"anyOf": [{"type": "array", "items": _ENTRY}, _ENTRY]}


@dataclass(frozen=True, slots=True)
class InhibitZone:
    azimuth: Sector
    below_deg: float | None = None  # None inhibits transmission at every elevation angle

    def __str__(self) -> str:
        """The zone as it can be written in a site file."""
        start, width = self.azimuth.from_deg, self.azimuth.width_deg
        text = "0 to 360" if width == 360 else f"{start:.10g} to {self.azimuth.to_deg or 360:.10g}"
        return text if self.below_deg is None else f"{text} below {self.below_deg:.10g}"


def inhibit_zones(value: object) -> tuple[InhibitZone, ...]:
    """Read zones, each given as a mapping or as text such as "150 to 210 below 60"."""
    entries: list[object] = []
    for item in value if isinstance(value, list | tuple) else [value]:
        parts = re.split("[;\n]", item) if isinstance(item, str) else [item]
        entries += [part for part in parts if str(part).strip()]
    if len(entries) > MAX_ZONES:
        raise BadValueError(messages.too_many_zones(MAX_ZONES))
    found = []
    for number, entry in enumerate(entries, 1):
        text = as_text(entry).strip()
        try:
            if not isinstance(entry, InhibitZone):
                entry = _zone(_keys(entry), messages.zone_value(number, text))
        except BadValueError as fault:
            raise fault.about(messages.zone(number, text)) from None
        found.append(entry)
    return tuple(found)


def as_text(entry: object) -> str:
    """Return one zone of a site file as a line of text."""
    if not isinstance(entry, dict):
        return str(entry)
    parts = sorted(
        (key_name(str(key)) != "azimuth", str(key), "" if value is None else str(value))
        for key, value in entry.items()
    )
    return " ".join(f"{key} {value}" if is_named else value for is_named, key, value in parts)


def _keys(entry: object) -> dict[str, str]:
    if isinstance(entry, str):
        text = re.sub(r"(?i)^\s*az(imuth)?:?", "", entry)
        ends = re.split(r"(?i),?\s*\bbelow\b:?", text, maxsplit=1)
        return dict(zip(("azimuth", "below"), ends, strict=False))
    if not isinstance(entry, dict):
        raise BadValueError(messages.unreadable_zone())
    keys = {key_name(str(key)): value for key, value in entry.items()}
    if unknown := sorted(keys.keys() - {"azimuth", "below"}):
        raise BadValueError(messages.unknown_zone_key(unknown[0]))
    return {key: str(value) for key, value in keys.items() if value is not None}


def _zone(keys: dict[str, str], value_subject: Message) -> InhibitZone:
    if "azimuth" not in keys:
        raise BadValueError(messages.zone_without_azimuth())
    try:
        azimuths = sector(
            _NEGATIVE_AZIMUTH.sub(lambda end: f"{360 - float(end[1]):g}", tidy(keys["azimuth"]))
        )
        below = angle_deg(keys["below"]) if "below" in keys else None
    except BadValueError as fault:
        raise fault.about(value_subject) from None
    if not azimuths.width_deg:
        raise BadValueError(messages.zone_without_width())
    if below is not None and not -30 <= below <= 90:
        raise BadValueError(messages.zone_elevation_range())
    return InhibitZone(azimuths, below)
