"""Normalize notation that spans lines: decimal commas, and a minus sign before a line break."""

import re
from collections.abc import Sequence

from ...documents.lines import Line
from .quantities import DASHES, UNSURE_SEPARATORS, quantities_in, units_in

_NUMBER = re.compile(r"(?<![\w.])(?<!\d,)\d+(?:[.,]\d+)+(?![.,]?\d)")
_SPACED_THOUSANDS = r"(?<![\d.,])(\d{1,3})[%s](?=\d{3}(?:,\d+)?\s?(?:MHz|W|mW|m)\b)"
_THIN_SPACES = "\u00a0\u2009\u202f"
_MAY_BE_THOUSANDS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_DECIMAL_COMMA = re.compile(r"(\d+|\d{1,3}(\.\d{3})+),\d+")
_OFTEN_IN_THOUSANDS = ("W", "mW", "mm", "W/m2", "uW/cm2")
_ENDS_IN_DASH = re.compile(rf"(?<![\d°{DASHES}])(?<![\d°] )[{DASHES}]\s*$")
_MAY_BE_NEGATIVE = re.compile(r"(?i)\s*[\d.]+ ?(db|°|deg)")


def in_plain_notation(lines: Sequence[Line]) -> list[Line]:
    return _with_signs_joined(_with_decimal_points(lines))


def _with_decimal_points(lines: Sequence[Line]) -> list[Line]:
    """Use the exhibit's unambiguous numbers to decide how to read one such as 2,290."""
    numbers = (each for line in lines for each in _NUMBER.finditer(line.text))
    plain = [n[0] for n in numbers if not _MAY_BE_THOUSANDS.fullmatch(n[0]) and _is_value(n)]
    commas = sum(bool(_DECIMAL_COMMA.fullmatch(each)) for each in plain)
    points = sum(bool(re.fullmatch(r"\d+\.\d+", each)) for each in plain)

    def rewritten(number: re.Match[str]) -> str:
        text = number[0]
        if not _MAY_BE_THOUSANDS.fullmatch(text):
            is_decimal = _DECIMAL_COMMA.fullmatch(text) and (commas > points or _is_value(number))
            return text.replace(".", "").replace(",", ".") if is_decimal else text
        unit = _unit_of(number)
        if unit == "MHz" and commas:  # no earth station transmits at 14 MHz
            is_grouped = len(text) < len("100.000")
            return re.sub("[.,]", "" if is_grouped else ".", text)
        if unit in _OFTEN_IN_THOUSANDS and commas and ("," in text or commas > points):
            return text.translate(UNSURE_SEPARATORS)
        is_decimal = commas > points or unit in ("GHz", "dBi", "dBW", "dBm", "dB", "%", "deg")
        return text.replace(",", ".") if is_decimal else text

    spaced = re.compile(_SPACED_THOUSANDS % (_THIN_SPACES + " " * (commas > points)))
    return [Line(_NUMBER.sub(rewritten, spaced.sub(r"\1", x.text)), x.where) for x in lines]


def _own_unit(number: re.Match[str]) -> str | None:
    """The unit after the number, or after the range that the number starts."""
    rest = re.sub(rf"^ ?([{DASHES}]|to) ?[\d.,]+", "", number.string[number.end() :][:40])
    first = quantities_in(f"1{rest}")[:1]
    return first[0].unit if first and first[0].start == 0 else None


def _unit_of(number: re.Match[str]) -> str | None:
    stated = (unit for unit, _ in units_in(re.sub(r"\s\s+|\|", "\t", number.string[:200])))
    return _own_unit(number) or next(stated, None)


def _is_value(number: re.Match[str]) -> bool:
    """Whether it is a measurement, and not a section number or a list such as "notes 1,2"."""
    before, after = number.string[: number.start()], number.string[number.end() :]
    fills_cell = re.search(r"(\t|  |[:=|] ?)-?$", before) and re.match(r"\s*$|\t|  | ?[|(]", after)
    return bool(fills_cell or _own_unit(number))


def _with_signs_joined(lines: Sequence[Line]) -> list[Line]:
    """Join lines that break after a dash. A tab before it shows that it may not be a minus sign."""
    joined: list[Line] = []
    for line in lines:
        dash = _ENDS_IN_DASH.search(joined[-1].text) if joined else None
        if dash and _MAY_BE_NEGATIVE.match(line.text):
            opening, sign = dash.string[: dash.start()].rstrip(), dash[0].strip()
            joined[-1] = Line(f"{opening}\t{sign} {line.text.lstrip()}", joined[-1].where)
        else:
            joined.append(line)
    return joined
