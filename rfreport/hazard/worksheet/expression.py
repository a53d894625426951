"""Arithmetic as a tree, so that one definition can both compute a value and be printed."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal

Values = Mapping[str, float]

# Angles are in degrees, as the exhibit prints them.
FUNCTIONS: dict[str, Callable[..., float]] = {
    "sin": lambda x: math.sin(math.radians(x)),
    "cos": lambda x: math.cos(math.radians(x)),
    "tan": lambda x: math.tan(math.radians(x)),
    "arccos": lambda x: math.degrees(math.acos(max(-1, min(1, x)))),
    "atan2": lambda y, x: math.degrees(math.atan2(y, x)),
    "log": math.log10,
    "sqrt": math.sqrt,
    "abs": abs,
    "max": max,
    "min": min,
    "sum": lambda *terms: math.fsum(terms),
}


class Expression:
    def code(self, names: set[str]) -> str:
        """The expression as Python source. The names of its symbols are added to `names`."""
        raise NotImplementedError

    def compiled(self, functions: Mapping[str, Callable[..., float]]) -> Callable[..., float]:
        """A function of the symbols. Searches call it thousands of times, some on arrays."""
        names: set[str] = set()
        body = self.code(names)
        parameters = ", ".join([*sorted(names), "**_"])
        function: Callable[..., float] = eval(f"lambda {parameters}: {body}", dict(functions))
        return function

    def __add__(self, other: "Operand") -> "Operation":
        return Operation("+", self, _node(other))

    def __sub__(self, other: "Operand") -> "Operation":
        return Operation("-", self, _node(other))

    def __rsub__(self, other: float) -> "Operation":
        return Operation("-", _node(other), self)

    def __mul__(self, other: "Operand") -> "Operation":
        return Operation("*", self, _node(other))

    def __rmul__(self, other: float) -> "Operation":
        return Operation("*", _node(other), self)

    def __truediv__(self, other: "Operand") -> "Operation":
        """A division that prints on one line, with a slash."""
        return Operation("/", self, _node(other))

    def over(self, other: "Operand") -> "Operation":
        """A division that prints as a stacked fraction."""
        return Operation("over", self, _node(other))

    def __pow__(self, other: "Operand") -> "Operation":
        return Operation("^", self, _node(other))

    def __rpow__(self, other: float) -> "Operation":
        return Operation("^", _node(other), self)


Operand = Expression | float


@dataclass(frozen=True)
class Constant(Expression):
    value: float
    text: str

    def code(self, names: set[str]) -> str:
        return repr(float(self.value))


@dataclass(frozen=True)
class Symbol(Expression):
    """`text` is how it prints; what follows an underscore is a subscript."""

    name: str
    text: str
    is_angle: bool = False

    def code(self, names: set[str]) -> str:
        names.add(self.name)
        return self.name


@dataclass(frozen=True)
class Operation(Expression):
    operator: Literal["+", "-", "*", "/", "over", "^"]
    left: Expression
    right: Expression

    def code(self, names: set[str]) -> str:
        sign = {"over": "/", "^": "**"}.get(self.operator, self.operator)
        return f"({self.left.code(names)} {sign} {self.right.code(names)})"


@dataclass(frozen=True)
class Call(Expression):
    function: str
    arguments: tuple[Expression, ...]

    def code(self, names: set[str]) -> str:
        return f"{self.function}({', '.join(part.code(names) for part in self.arguments)})"


def call(function: str, *arguments: Operand) -> Call:
    return Call(function, tuple(map(_node, arguments)))


def _node(operand: Operand) -> Expression:
    return operand if isinstance(operand, Expression) else Constant(operand, f"{operand:g}")
