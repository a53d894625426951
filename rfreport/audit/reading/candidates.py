"""Every value that an exhibit may be stating, with the evidence for it, and what could not be read.

Nothing is decided here. `choice.py` takes the set that the exhibit's own figures bear out.
"""

import re
from dataclasses import dataclass, field

from ...hazard.antenna.levels import REGIONS
from .documents import Line
from .quantities import Quantity

LEVELS = (*REGIONS, "far_field_off_axis")
_LIMITS = {"mW/cm2": (1, 5), "W/m2": (10, 50)}
GARBLED = "has a garbled number, and digits are never repaired"


@dataclass(frozen=True)
class Candidate:
    keys: tuple[str, ...]  # what it may be, the likeliest first; none for a level with no label
    text: str  # as a site file writes it
    line: Line
    index: int  # of its line
    is_firm: bool = True  # it stands beside its own label, and not in a sentence or in passing
    label: str = ""  # its words
    column: tuple[int, int] | None = None  # which of how many like values in its row
    at: str | None = None  # a distance on the same row
    verdict: str = ""  # the words after a level
    heading: str = ""
    is_in_label: bool = False  # a frequency at which a wavelength or a gain is given

    @property
    def key(self) -> str:
        return self.keys[0] if self.keys else ""


@dataclass(frozen=True)
class Unread:
    line: Line
    reason: str
    is_level: bool = False


@dataclass
class Findings:
    found: list[Candidate] = field(default_factory=list)
    unread: list[Unread] = field(default_factory=list)
    regions_named: dict[str, Line] = field(default_factory=dict)
    inputs_named: dict[str, Line] = field(default_factory=dict)


def with_unit(quantity: Quantity, unit: str | None) -> str:
    return quantity.digits + ("" if unit is None else "%" if unit == "%" else f" {unit}")


def is_limit(quantity: Quantity, unit: str | None) -> bool:
    return bool(re.fullmatch(r"\d+(\.0*)?", quantity.digits)) and float(
        quantity.digits
    ) in _LIMITS.get(unit or "", ())


def keys_for(key: str) -> tuple[str, ...]:
    return ("near_field_off_axis", "far_field_off_axis") if key == "off_axis" else (key,)
