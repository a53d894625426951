"""Find a sheet's decimal mark, which decides whether "1,250" is 1250 or 1.25."""

import re
from collections.abc import Iterable

from ...messages import input_sheets as messages
from ..values.units import BadValueError

_NUMBER = re.compile(r"\d*(?:[.,]\d+)+")
_AMBIGUOUS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


def _decimal_mark(number: str) -> str | None:
    """The decimal mark that a number proves, if it proves one."""
    marks = re.sub(r"\d", "", number)
    if _AMBIGUOUS.fullmatch(number):
        return None
    if len(marks) > 1 and len(set(marks)) == 1:
        return "," if marks[0] == "." else "."
    return marks[-1]


def decimal_mark(texts: Iterable[str], delimiter: str | None) -> str | None:
    """The sheet's decimal mark, or None where its numbers leave that open."""
    proven = {_decimal_mark(number) for text in texts for number in _NUMBER.findall(text)} - {None}
    if not proven and delimiter != ";":
        return "."
    return proven.pop() if len(proven) == 1 else None


def with_decimal_points(text: str, mark: str | None) -> str:
    """The text with each number in the form 1250.5."""

    def plain(match: re.Match[str]) -> str:
        number = match[0]
        own = _decimal_mark(number)
        # Among decimal commas, 14.250 may be grouped or may have been pasted from a data sheet.
        if own is None and (mark is None or (mark == "," and "." in number)):
            whole, part = re.split("[.,]", number)
            raise BadValueError(messages.ambiguous_separator(whole, part))
        if (own or mark) == ",":
            return number.replace(".", "").replace(",", ".")
        return number.replace(",", "") if re.fullmatch(r"\d+(,\d{3})+(\.\d+)?", number) else number

    return _NUMBER.sub(plain, text)
