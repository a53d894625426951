"""What the heading of a fleet sheet's column stands for."""

import re
import unicodedata
from dataclasses import dataclass
from typing import Literal

from ..model import SECTIONS, Antenna, Filed, Mitigation, Site, keys_of
from ..tree import key_name
from ..validate import closest

Section = Literal["site", "antenna", "mitigation", "filed"]

SITE_KEYS = [key for key in keys_of(Site) if key not in SECTIONS[Site]]
ANTENNA_KEYS = [key for key in keys_of(Antenna) if key != "filed"]
_WORDED_ANTENNA_KEYS = {
    "name",
    "make",
    "model",
    "type",
    "extends",
    "duty_cycle_basis",
    "surface_formula",
}
# Later entries win: a plain `name` is the site's, and a plain `wavelength` is an input.
_HEADINGS: dict[str, tuple[Section, str]] = {
    **{f"filed_{key}": ("filed", key) for key in keys_of(Filed)},
    **{p + key: ("mitigation", key) for key in keys_of(Mitigation) for p in ("", "mitigation_")},
    **{p + key: ("antenna", key) for key in [*ANTENNA_KEYS, "extends"] for p in ("", "antenna_")},
    **{p + key: ("site", key) for key in [*SITE_KEYS, "extends"] for p in ("", "site_")},
    "antenna": ("antenna", "name"),
}
# An antenna's height could be its size or its mounting.
del _HEADINGS["antenna_height"]
# Common headings that happen to lie close to a key.
_NOT_MISSPELLINGS = frozenset({"county", "country", "weight", "mode", "data", "rate", "license"})


@dataclass(frozen=True)
class Column:
    section: Section
    key: str
    unit: str | None

    @property
    def is_numeric(self) -> bool:
        if self.section == "antenna":
            return self.key not in _WORDED_ANTENNA_KEYS
        return self.section == "filed" or self.key in ("latitude", "longitude")


def _split(heading: str) -> tuple[str, str | None]:
    heading = unicodedata.normalize("NFKC", heading[:200])
    match = re.fullmatch(r"(.*?)\s*[(\[]\s*(.*?)\s*[)\]]\s*", heading, re.DOTALL)
    name, unit = (match[1], match[2].replace(" ", "")) if match else (heading, None)
    return key_name(name.replace(".", " ").strip(":*? ")), unit


def column(heading: str) -> Column | None:
    name, unit = _split(heading)
    return Column(*_HEADINGS[name], unit) if name in _HEADINGS else None


def likely_meaning(heading: str) -> str | None:
    """The key that an unknown heading seems to be a misspelling of."""
    name, _ = _split(heading)
    stem, _, suffix = name.rpartition("_")
    if stem in ANTENNA_KEYS and re.fullmatch(r"[cm]?m|ft|in|[mg]hz|k?w|db[iwm]?|deg|%", suffix):
        return f"{stem} ({suffix})"
    # With a prefix, unrelated headings such as "site manager" would look alike.
    plain = [known for known in _HEADINGS if not known.startswith(("site_", "antenna_"))]
    return (
        None if name in _NOT_MISSPELLINGS else closest(name, plain, 0.8 if len(name) > 4 else 0.75)
    )
