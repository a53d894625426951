"""Latitudes, longitudes and arcs of the geostationary orbit, in degrees north and east."""

import re
from dataclasses import dataclass

from ...messages import input_values as messages
from .units import BadValueError, Typed, angle_deg, tidy

_WORDS = {"NORTH": "N", "SOUTH": "S", "EAST": "E", "WEST": "W", "W.L.": "W", "E.L.": "E", "WL": "W"}
_PART = r"(\d+(?:[.,]\d+)?)"
_COORDINATE = re.compile(
    rf"([NSEW+-])? ?{_PART}(?:[ °:-]+{_PART}(?:[ ':-]+{_PART})?)?[ °'\"]*([NSEW])?\.?", re.ASCII
)


@dataclass(frozen=True, slots=True)
class Arc:
    """The shorter arc between two orbital longitudes. For a single satellite they are equal."""

    east_deg: float
    west_deg: float


@dataclass(frozen=True, slots=True)
class Sector:
    """A range of azimuths, `width_deg` wide and clockwise from `from_deg`. North is 0."""

    from_deg: float
    width_deg: float

    @property
    def to_deg(self) -> float:
        return (self.from_deg + self.width_deg) % 360

    @property
    def middle_deg(self) -> float:
        return (self.from_deg + self.width_deg / 2) % 360

    def holds(self, bearing_deg: float) -> bool:
        return (bearing_deg - self.from_deg) % 360 <= self.width_deg


ALL_ROUND = Sector(0, 360)


def bearing_deg(text: str) -> float:
    degrees = angle_deg(re.sub(r"(?i)\s*\(?\bt(rue)?\b\)?$", "", text))
    if not 0 <= degrees <= 360:
        raise BadValueError(messages.bearing_range())
    return degrees


def sector(text: str) -> Sector:
    if tidy(text).lower() in ("any", "all", "all round", "all around"):
        return ALL_ROUND
    ends = [
        bearing_deg(end)
        for end in re.split(r"(?i) ?to ?|(?<=[\d°'\"g]) ?- ?", tidy(text), maxsplit=1)
    ]
    width = ends[-1] - ends[0]
    return Sector(ends[0] % 360, 360 if abs(width) == 360 else width % 360)


def degrees_east_of(longitude_deg: float, reference_deg: float) -> float:
    return (longitude_deg - reference_deg + 180) % 360 - 180


def latitude_deg(text: str) -> float:
    return _coordinate(text, "latitude", "NS", 90, "33°34'52\" N or 33.581")


def longitude_deg(text: str) -> float:
    # Form 312 counts west all the way round, so 221W is 139° E.
    limit = 360 if "W" in _normalized(text) else 180
    degrees = _coordinate(text, "longitude", "EW", limit, "101°52'30\" W or -101.875")
    return Typed.of(degrees + 360 if degrees < -180 else degrees, _normalized(text))


def is_past_180_west(longitude: float) -> bool:
    """Whether it was typed as more than 180° west, and so was converted to degrees east."""
    return isinstance(longitude, Typed) and longitude > 0 and "W" in longitude.text


def is_unsigned(longitude: float) -> bool:
    """Whether it was typed with neither a letter nor a sign, and so is assumed to be east."""
    return isinstance(longitude, Typed) and longitude > 0 and not re.search("[EW+]", longitude.text)


def arc(text: str) -> Arc:
    ends = re.split(r" ?(?:TO|/) ?|(?<=[\dEW°]) ?- ?(?=[\d-])", _normalized(text))
    if len(ends) == 2 and ends[0][-1:] not in "EW" and ends[1][-1:] in "EW":
        ends[0] += ends[1][-1:]
    # Operators say "101" for 101° W, while a bare longitude means east.
    if len(ends) > 2 or not all(re.search(r"[EW]|^[+-]", end) for end in ends):
        raise BadValueError(messages.arc_without_hemisphere())
    first, last = longitude_deg(ends[0]), longitude_deg(ends[-1])
    return Arc(first, last) if degrees_east_of(first, last) >= 0 else Arc(last, first)


def _with_marks(parts: re.Match[str]) -> str:
    return f"{parts[1]}°{parts[2]}'" + (f'{parts[3]}"' if parts[3] else "")


def _normalized(text: str) -> str:
    # In 33d 34m 52s the s is seconds. Only a second letter, or a capital, can be south.
    text = re.sub(r"(\d) ?d ?([\d.]+) ?m(?: ?([\d.]+) ?s(?!e|outh))?", _with_marks, tidy(text))
    text = re.sub(
        r"(?i)(\d) ?d ?([\d.]+) ?m(?: ?([\d.]+) ?s(?= ?[nsew](?!c)))?(?!i)", _with_marks, text
    )
    text = re.sub(r"DEG(REES?)?\.?", "°", text.upper())
    text = re.sub(r"SEC(ONDS?)?\.?", '"', re.sub(r"MIN(UTES?)?\.?", "'", text))
    text = re.sub(r"\(?(NAD|WGS)[ -]?(83|84)\)?|(?<=[°'\"]),", "", text)
    text = re.sub(r"(LAT(ITUDE)?|LON(G|GITUDE)?)\b[.:]?|(?<=[NS])\.? ?L\.?$", "", text).strip()
    for word, letter in _WORDS.items():
        text = text.replace(word, letter)
    return text.strip()


def _coordinate(text: str, name: str, sides: str, limit: int, example: str) -> float:
    unreadable = BadValueError(messages.bad_coordinate(name, example))
    match = _COORDINATE.fullmatch(_normalized(text))
    if not match or (match[1] and match[5]):
        raise unreadable
    side = match[1] or match[5] or "+"
    parts = [float(part.replace(",", ".")) for part in match.group(2, 3, 4) if part]
    degrees = sum(part / 60.0**place for place, part in enumerate(parts))
    malformed = any(part >= 60 for part in parts[1:]) or any(part % 1 for part in parts[:-1])
    if side not in sides + "+-" or degrees > limit or malformed:
        raise unreadable
    return -degrees if side in "SW-" else degrees
