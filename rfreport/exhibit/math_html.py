"""An expression as HTML, with its symbols or with numbers in their place.

WeasyPrint flattens MathML, so equations are plain spans that the style sheet lays out. The Word
writer turns the same spans into Word's own equations.
"""

from collections.abc import Callable
from dataclasses import dataclass

from ..hazard.worksheet.expression import Call, Constant, Expression, Operation, Symbol

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_THIN_SPACE = "\u2009"


def symbol_html(text: str) -> str:
    base, _, subscript = text.partition("_")
    html = f"<i>{base}</i>" if len(base) == 1 else base
    return f"{html}<sub>{subscript}</sub>" if subscript else html


def _group(html: str, ends: str = "()") -> str:
    return f'<span class="group">{ends[0]}{html}{ends[1]}</span>'


@dataclass(frozen=True)
class MathPrinter:
    show: Callable[[Symbol], str]
    numeric: bool  # numbers need a multiplication sign between them; symbols do not
    flat: bool = False  # every fraction on one line, to save room

    def html(self, expression: Expression, at_least: int = _SUM) -> str:
        """In parentheses if it binds less tightly than its place requires."""
        html, binding = self._printed(expression)
        return _group(html) if binding < at_least else html

    def _printed(self, expression: Expression) -> tuple[str, int]:
        match expression:
            case Constant(text=text):
                return text, _ATOM
            case Symbol():
                text = self.show(expression)
                return text, _SUM if text.startswith("−") else _ATOM
            case Operation():
                return self._operation(expression)
            case Call():
                return self._call(expression)
        raise TypeError(expression)

    def _operation(self, node: Operation) -> tuple[str, int]:
        left, right = node.left, node.right
        match "/" if self.flat and node.operator == "over" else node.operator:
            case "+" | "-":
                sign = node.operator.replace("-", "−")
                return f"{self.html(left)} {sign} {self.html(right, _PRODUCT)}", _SUM
            case "*":
                times = " × " if self.numeric else _THIN_SPACE
                after_slash = isinstance(left, Operation) and left.operator == "/"
                first = self.html(left, _POWER if after_slash else _PRODUCT)
                return first + times + self.html(right, _PRODUCT), _PRODUCT
            case "/":
                return f"{self.html(left, _PRODUCT)}/{self.html(right, _POWER)}", _PRODUCT
            case "over":
                parts = (
                    f'<span class="over">{self.html(left)}</span> '
                    f'<span class="under">{self.html(right)}</span>'
                )
                return f'<span class="fraction">{parts}</span>', _POWER
            case _:
                return f"{self.html(left, _ATOM)}<sup>{self.html(right)}</sup>", _POWER

    def _call(self, node: Call) -> tuple[str, int]:
        arguments = [self.html(argument) for argument in node.arguments]
        match node.function:
            case "sqrt":
                tall = " tall" if 'class="fraction"' in arguments[0] else ""
                sign = f'<span class="radical{tall}">√</span>'
                return f'{sign}<span class="radicand{tall}">{arguments[0]}</span>', _POWER
            case "abs":
                return _group(arguments[0], "||"), _ATOM
            case "sum":
                return " + ".join(arguments), _SUM
        if len(arguments) == 1 and self._printed(node.arguments[0])[1] == _ATOM:
            return f"{node.function}{_THIN_SPACE}{arguments[0]}", _POWER
        return node.function + _group(", ".join(arguments)), _ATOM
