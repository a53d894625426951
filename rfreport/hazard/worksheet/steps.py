"""Equations, and the record of each time that one was worked."""

from dataclasses import dataclass, field
from typing import Literal

from .expression import Expression, Values, call

Rounding = Literal["nearest", "up", "down"]


@dataclass(frozen=True)
class Equation:
    key: str  # the templates look up the step's title by this
    symbol: str
    expression: Expression
    unit: str = ""
    source: str = ""  # an equation number of OET Bulletin 65, or a key of the templates' sources
    rounding: Rounding = "nearest"
    at_least_zero: bool = False

    def __call__(self, **values: float) -> float:
        result = self.expression.evaluate(values)
        return max(result, 0.0) if self.at_least_zero else result


@dataclass(frozen=True)
class Step:
    equation: Equation
    values: Values
    result: float
    about: str  # the tier or the longitude that this working is for, if any
    symbols: dict[str, str]  # symbols to print in place of the equation's own

    @property
    def expression(self) -> Expression:
        """The equation as it was applied: its floor shows only where the floor took effect."""
        plain = self.equation.expression
        if self.equation.at_least_zero and plain.evaluate(self.values) < 0:
            return call("max", 0, plain)
        return plain


class Calculator:
    """Works equations and keeps no record. Searches use it, on the code that the exhibit prints."""

    def work(self, equation: Equation, about: str = "", /, **values: float) -> float:
        return equation(**values)


@dataclass
class Worksheet(Calculator):
    symbols: dict[str, str] = field(default_factory=dict)
    steps: list[Step] = field(default_factory=list)

    def work(self, equation: Equation, about: str = "", /, **values: float) -> float:
        result = equation(**values)
        self.steps.append(Step(equation, values, result, about, dict(self.symbols)))
        return result


UNRECORDED = Calculator()
