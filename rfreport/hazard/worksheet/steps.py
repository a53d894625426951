"""Equations, and the record of their evaluations that becomes the calculation sheet."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any, Literal

from .expression import FUNCTIONS, Expression, Values, call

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

    @cached_property
    def function(self) -> Callable[..., float]:
        """The compiled expression, which ignores `at_least_zero`."""
        return self.expression.compiled(FUNCTIONS)

    def __call__(self, **values: float) -> float:
        result = self.function(**values)
        return max(result, 0.0) if self.at_least_zero else result

    def __getstate__(self) -> dict[str, Any]:
        return {each.name: getattr(self, each.name) for each in fields(self)}


@dataclass(frozen=True)
class Step:
    equation: Equation
    values: Values
    result: float
    about: str  # the tier or the longitude to which this step applies, if any
    symbols: dict[str, str]  # symbols to print in place of the equation's own

    @property
    def expression(self) -> Expression:
        """The expression to print. It shows max(0, ...) only if that changed the result."""
        plain = self.equation.expression
        if self.equation.at_least_zero and self.equation.function(**self.values) < 0:
            return call("max", 0, plain)
        return plain


class Calculator:
    """Evaluates equations without recording them, so searches run the code that is printed.

    Code that branches only through `choose` also runs on arrays, with an `ArrayCalculator`.
    """

    # For two arguments, these are faster than the built-in max and min.
    larger: Callable[[float, float], float] = staticmethod(lambda a, b: b if b > a else a)
    smaller: Callable[[float, float], float] = staticmethod(lambda a, b: b if b < a else a)
    math: Any = math  # sin, cos, atan2, acos, hypot, sqrt, radians and degrees

    def work(self, equation: Equation, about: str = "", /, **values: float) -> float:
        result = equation.function(**values)
        return max(result, 0.0) if equation.at_least_zero else result

    def choose(
        self, condition: bool, then: Callable[[], float], otherwise: Callable[[], float] = float
    ) -> float:
        """`otherwise` is zero unless it is given."""
        return then() if condition else otherwise()


@dataclass
class Worksheet(Calculator):
    """A calculator that records each evaluation as a `Step`."""

    symbols: dict[str, str] = field(default_factory=dict)
    steps: list[Step] = field(default_factory=list)
    about: str = ""  # the default for `Step.about`

    def work(self, equation: Equation, about: str = "", /, **values: float) -> float:
        result = equation(**values)
        self.steps.append(Step(equation, values, result, about or self.about, dict(self.symbols)))
        return result


UNRECORDED = Calculator()
