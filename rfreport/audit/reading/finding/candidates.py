"""A value that an exhibit may be stating, with what says so; and a line that could not be read."""

import re
from dataclasses import dataclass, field
from enum import IntEnum

from ....hazard.antenna.levels import REGIONS
from ...documents.lines import Line
from ..numbers import value_of
from .quantities import Quantity

LEVELS = (*REGIONS, "far_field_off_axis")
POWERS = ("amplifier_power", "feed_power", "eirp", "power")  # the last does not say where
RADIATED = ("eirp", "erp")
LARGE_POWER = "large_power"  # the key of kilowatts or more that nothing names
_LIMITS = {"mW/cm2": (1, 5), "W/m2": (10, 50)}


class Basis(IntEnum):
    """What says that a value is what it is taken for. The best comes first."""

    LABEL = 0  # it stands beside its own label, with its unit
    WORDS = 1  # a sentence, a symbol or its band names it
    LOOSE = 2  # it lacks a unit, or a sure column: the other inputs must fit it
    HINT = 3  # anything less: a printed figure must follow from it


@dataclass(frozen=True)
class Candidate:
    keys: tuple[str, ...]  # what it may be, the likeliest first; none for a level with no label
    text: str  # as a site file writes it
    line: Line
    index: int  # of its line
    basis: Basis = Basis.LABEL
    label: str = ""  # its words
    heading: str = ""
    column: tuple[int, int] | None = None  # which of how many like values in its row
    at: str | None = None  # a distance on the same row
    verdict: str = ""  # the words after a level
    is_in_label: bool = False  # it has no cell of its own, and another value follows
    may_be_citation: bool = False  # it is in a list whose numbers could all be those of equations
    misprint: str = ""  # what was printed, where the text is a size that follows from an area

    @property
    def key(self) -> str:
        return self.keys[0] if self.keys else ""

    @property
    def value(self) -> float:
        """In watts, meters and the like; 0 if it cannot be read."""
        return value_of(self.key, self.text) or 0

    @property
    def printed(self) -> tuple[str, str]:
        return self.text, self.line.where

    @property
    def is_labeled(self) -> bool:
        return self.basis is Basis.LABEL

    @property
    def is_named(self) -> bool:
        return self.basis <= Basis.WORDS

    @property
    def is_per_carrier(self) -> bool:
        return bool(
            re.search(r"(per|each( of( \w+)?)?|single|one) carrier|eirp carrier", self.label)
        )


@dataclass(frozen=True)
class Unread:
    line: Line
    reason: str  # why it was not read, as the catalog names it
    value: str = ""  # the figure in question, or the key that the line names
    is_level: bool = False


@dataclass
class Findings:
    found: list[Candidate] = field(default_factory=list)
    unread: list[Unread] = field(default_factory=list)
    named: dict[str, Line] = field(default_factory=dict)  # keys that a line names, value or none
    is_on_roof: bool = False

    def add(self, each: Candidate | Unread) -> None:
        self.unread.append(each) if isinstance(each, Unread) else self.found.append(each)


def is_limit(quantity: Quantity, unit: str | None) -> bool:
    is_whole = re.fullmatch(r"\d+(\.0*)?", quantity.digits)
    return bool(is_whole) and float(quantity.digits) in _LIMITS.get(unit or "", ())


def keys_for(key: str) -> tuple[str, ...]:
    return ("near_field_off_axis", "far_field_off_axis") if key == "off_axis" else (key,)
