"""Worked steps as the calculation sheet prints them: formula = numbers = result."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

from markupsafe import Markup

from ..hazard import Levels
from ..hazard.equations import DENSITY
from ..hazard.worksheet.expression import Symbol
from ..hazard.worksheet.rounding import significant
from ..hazard.worksheet.steps import Step
from ..sites.values.units import W_M2_PER_MW_CM2
from .fonts import text_width
from .math_html import MathPrinter, symbol_html
from .numbers import NO_BREAK, Format

# In points: what the formula column, the numbers column and the two together hold.
_FORMULA_ROOM, _NUMBERS_ROOM, _LINE_ROOM = 102, 162, 270
_SIZE = 11  # our typeface at this size is as wide as LibreOffice's 12-point serif
_LEAST_CONVERTED = Decimal("0.01")  # W/m²; with more zeros, the line would not fit its cell
_FLOAT_NOISE = 1e-11  # what subtracting two equal coordinates can leave
_NEGLIGIBLE = 5e-5  # meters or degrees; what a search leaves of zero


@dataclass(frozen=True)
class PrintedStep:
    key: str
    about: str
    source: str
    values: dict[str, float]
    symbol: Markup
    formula: Markup
    numbers: Markup
    result: str
    converted: str | None  # a power density again, in mW/cm²
    wide: bool  # too long to stand in two columns
    two_lines: bool  # too long for one line across both; only the frozen templates read it
    repeated: bool  # the same formula was printed earlier
    halves: tuple[Markup, ...]  # of the numbers, if they alone pass a line
    formula_width: float  # in points, with its symbol
    numbers_width: float


def print_steps(
    steps: Iterable[Step],
    levels: Levels | None = None,
    seen: list[Markup] | None = None,
    *,
    fmt: Format,
    flat: bool = False,
) -> list[PrintedStep]:
    """`seen` collects the formulas printed so far, for lists that go on from one another."""
    seen = [] if seen is None else seen
    printed = []
    for step in steps:
        printed.append(_print(step, fmt, levels, seen, flat))
        if not printed[-1].repeated:
            seen.append(printed[-1].formula)
    return printed


def _print(
    step: Step, fmt: Format, levels: Levels | None, seen: list[Markup], flat: bool
) -> PrintedStep:
    equation = step.equation
    result = _rounded(step.result, step, fmt, levels)
    operands = _operands(step, result, fmt, levels)

    def name(symbol: Symbol) -> str:
        return symbol_html(step.symbols.get(symbol.name, symbol.text))

    def number(symbol: Symbol) -> str:
        return fmt.text(operands[symbol.name].normalize()) + ("°" if symbol.is_angle else "")

    formula = Markup(MathPrinter(name, numeric=False, flat=flat).html(step.expression))
    numbers = Markup(MathPrinter(number, numeric=True, flat=flat).html(step.expression))
    unit = equation.unit if equation.unit in ("", "°", "%") else NO_BREAK + equation.unit
    formula_width = _width(f"{symbol_html(equation.symbol)} = {formula}")
    numbers_width = _width(f"= {numbers}")
    converted = None
    if equation.unit == DENSITY and result >= _LEAST_CONVERTED:
        converted = f"{fmt.text(result.scaleb(-1))}{NO_BREAK}mW/cm²"
    return PrintedStep(
        key=equation.key,
        about=step.about,
        source=equation.source,
        values=dict(step.values),
        symbol=Markup(symbol_html(equation.symbol)),
        formula=formula,
        numbers=numbers,
        result=fmt.text(result) + unit,
        converted=converted,
        wide=formula_width > _FORMULA_ROOM or numbers_width > _NUMBERS_ROOM,
        two_lines=formula_width + numbers_width > _LINE_ROOM,
        repeated=formula in seen,
        halves=_halves(numbers) if numbers_width > _LINE_ROOM else (),
        formula_width=formula_width,
        numbers_width=numbers_width,
    )


def _halves(numbers: Markup) -> tuple[Markup, ...]:
    """A long sum in two lines, broken at the plus sign nearest its middle."""
    text = re.sub('<span class="group">|</span>', "", numbers)
    if "<" in text or " + " not in text:
        return ()
    signs = (sign.start() for sign in re.finditer(r" \+ ", text))
    at = min(signs, key=lambda start: abs(start - len(text) / 2))
    return Markup(text[:at]), Markup(text[at + 1 :])


def _rounded(value: float, step: Step, fmt: Format, levels: Levels | None) -> Decimal:
    """The step's result, rounded as the same figure is elsewhere in the exhibit."""
    equation = step.equation
    if equation.unit == DENSITY and levels:
        return fmt.level_value(value / W_M2_PER_MW_CM2, levels).scaleb(1)
    if equation.unit == "%" and equation.rounding == "nearest":
        return fmt.percent_value(value)
    if equation.unit in ("m", "°") and abs(value) < _NEGLIGIBLE:
        return Decimal(0)
    digits = max(fmt.digits, 4) if equation.unit == "°" else fmt.digits_for(value)
    if equation.unit == "MHz" and value >= 10**digits:  # 29,625 must not print as 29,630
        digits = len(str(int(value)))
    return significant(value, digits, equation.rounding)


def _operands(
    step: Step, result: Decimal, fmt: Format, levels: Levels | None
) -> dict[str, Decimal]:
    """The operands, with enough digits that a reader's calculator gives the printed result."""
    is_geometry = step.equation.unit in ("m", "°")
    noise = _FLOAT_NOISE if is_geometry else 0
    for digits in range(max(fmt.digits + 1, 6), 18):
        operands = {
            name: significant(value if abs(value) > noise else 0, digits)
            for name, value in step.values.items()
        }
        try:
            again = step.equation(**{name: float(value) for name, value in operands.items()})
        except ValueError:  # rounding pushed a square root's argument below zero
            continue
        if _rounded(again, step, fmt, levels) == result:
            break
    return operands


@lru_cache(maxsize=1024)
def _width(html: str) -> float:
    """The approximate width of an equation in LibreOffice, which always uses 12-point type."""
    # Only the wider half of a fraction counts.
    halves = re.search(r'<span class="over">(.*)</span> <span class="under">(.*?)</span>', html)
    if halves:
        return _width(html.replace(halves[0], "")) + max(_width(halves[1]), _width(halves[2])) + 4
    scripts = "".join(re.findall(r"<su[bp]>(.*?)</su[bp]>", html))
    full, small = (text_width(re.sub("<[^>]+>| ", "", part), _SIZE) for part in (html, scripts))
    text = re.sub("<[^>]+>", "", html)
    return full - 0.4 * small + 3 * len(re.findall("[=+−×√(]", text)) + 9 * text.count(", ")
