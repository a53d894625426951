"""The types that extraction produces: candidate values, and lines that could not be read."""

import re
from dataclasses import dataclass, field
from enum import IntEnum
from typing import NamedTuple

from ....hazard.antenna.levels import REGIONS
from ...documents.lines import Line
from ..numbers import value_of
from .quantities import Quantity

DENSITY_KEYS = (*REGIONS, "far_field_off_axis")
RESULT_KEYS = (*DENSITY_KEYS, "near_field_extent", "far_field_distance")
POWER_KEYS = ("amplifier_power", "feed_power", "eirp", "power")  # "power" names no point
RADIATED_KEYS = ("eirp", "erp")
LARGE_POWER = "large_power"  # the key for an unlabeled power of a kilowatt or more
_LIMITS = {"mW/cm2": (1, 5), "W/m2": (10, 50)}


class Evidence(IntEnum):
    """How clearly the exhibit identifies a value, from the strongest to the weakest."""

    LABEL = 0  # it stands beside its own label, with its unit
    WORDS = 1  # a sentence, a symbol or its band names it
    LOOSE = 2  # it has no unit or no certain column, so it must fit the other inputs
    HINT = 3  # it is used only if a printed figure follows from it


class Interpretation(NamedTuple):
    """What one rule takes a value to be."""

    keys: tuple[str, ...]
    evidence: Evidence
    words: str = ""  # these take the place of a label


@dataclass(frozen=True)
class Candidate:
    """A value in the exhibit that may be an input or a result."""

    keys: tuple[str, ...]  # the likeliest first; empty for a power density with no label
    text: str  # as a site file writes it
    line: Line
    index: int  # of its line
    evidence: Evidence = Evidence.LABEL
    label: str = ""  # the words of its label, normalized
    heading: str = ""
    # its index among similar values in its row, and their count
    column: tuple[int, int] | None = None
    at: str | None = None  # a distance on the same row
    printed_finding: str = ""  # the text after a power density
    is_in_label: bool = False  # it has no cell of its own, and another value follows
    may_be_equation_number: bool = (
        False  # it is in a list whose numbers could all be those of equations
    )
    misprint: str = ""  # what was printed, where the text is a size that follows from an area

    @property
    def key(self) -> str:
        return self.keys[0] if self.keys else ""

    @property
    def value(self) -> float:
        """The number in watts, meters and the like, or 0 if it cannot be read."""
        return value_of(self.key, self.text) or 0

    @property
    def printed(self) -> tuple[str, str]:
        return self.text, self.line.where

    @property
    def is_labeled(self) -> bool:
        return self.evidence is Evidence.LABEL

    @property
    def is_named(self) -> bool:
        """Whether a label or a sentence says what it is, so that it needs no confirmation."""
        return self.evidence <= Evidence.WORDS

    @property
    def is_per_carrier(self) -> bool:
        return bool(
            re.search(r"(per|each( of( \w+)?)?|single|one) carrier|eirp carrier", self.label)
        )


@dataclass(frozen=True)
class UnreadLine:
    """A line that seems to matter, but gave no usable value."""

    line: Line
    reason: str  # a key of `_WHY_NOT_READ` in messages/reading.py
    value: str = ""  # the figure in question, or the key that the line names
    is_density: bool = False


@dataclass
class Extraction:
    """Everything that was extracted from one section of an exhibit."""

    candidates: list[Candidate] = field(default_factory=list)
    unread: list[UnreadLine] = field(default_factory=list)
    # Keys that a line refers to, whether or not it gives a value.
    mentioned: dict[str, Line] = field(default_factory=dict)
    is_on_roof: bool = False

    def add(self, each: Candidate | UnreadLine) -> None:
        if isinstance(each, UnreadLine):
            self.unread.append(each)
        else:
            self.candidates.append(each)


def is_limit(quantity: Quantity, unit: str | None) -> bool:
    """Whether a power density is exactly one of the MPE limits, 1 or 5 mW/cm²."""
    is_whole = re.fullmatch(r"\d+(\.0*)?", quantity.digits)
    return bool(is_whole) and float(quantity.digits) in _LIMITS.get(unit or "", ())


def keys_for(key: str) -> tuple[str, ...]:
    return ("near_field_off_axis", "far_field_off_axis") if key == "off_axis" else (key,)
