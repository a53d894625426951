"""The spans of `math_html` as Office Math, which Word can edit."""

import re

from lxml.html import HtmlElement

from .markup import pieces_of, unsupported
from .ooxml import Element, add, add_text

_TOKEN = re.compile(r"\d+(?:,\d{3})*(?:\.\d+)?°?|[A-Za-z][A-Za-z0-9]*|\S")
_FUNCTIONS = frozenset({"sin", "cos", "tan", "log"})
_HALF_POINTS = 18


def add_equation(paragraph: Element, span: HtmlElement, alone: bool) -> None:
    """An equation alone in its paragraph is a display, whose fractions keep their full size."""
    if alone:
        paragraph = add(paragraph, "m:oMathPara")
        add(add(paragraph, "m:oMathParaPr"), "m:jc", val="left")
    _fill(add(paragraph, "m:oMath"), span)


def _fill(parent: Element, span: HtmlElement, trim: int = 0) -> None:
    """`trim` leaves out that many characters at each end: a group's own brackets."""
    pieces = pieces_of(span)
    if trim:
        pieces[0] = str(pieces[0])[trim:]
        pieces[-1] = str(pieces[-1])[:-trim]
    for piece in pieces:
        if isinstance(piece, str):
            for token in _TOKEN.findall(piece):
                _run(parent, token)
        elif "radical" not in piece.classes:  # Word draws its own sign over the radicand
            _structure(parent, piece)


def _run(parent: Element, text: str, italic: bool = False) -> None:
    run = add(parent, "m:r")
    # LibreOffice would take a word, a degree sign or an "=" with no left side for a command,
    # and would look for a lone bracket's partner.
    literal = not italic and (
        text[0].isalpha() or text[-1] in "°()|" or "," in text or (text == "=" and len(parent) == 1)
    )
    if literal and text != "π":
        add(add(run, "m:rPr"), "m:nor")
        text += " " if text in _FUNCTIONS or text in ("=", ",") else ""
    properties = add(run, "w:rPr")
    add(properties, "w:rFonts", ascii="Cambria Math", hAnsi="Cambria Math")
    add(properties, "w:sz", val=_HALF_POINTS)
    add_text(run, "m:t", text)


def _structure(parent: Element, element: HtmlElement) -> None:
    kind = next(iter(element.classes), "") if element.tag == "span" else element.tag
    if kind == "i" and not len(element):
        _run(parent, element.text or "", italic=True)
    elif kind in ("sub", "sup") and len(parent):
        base = parent[-1]
        script = add(parent, "m:sSub" if kind == "sub" else "m:sSup")
        add(script, "m:e").append(base)
        _fill(add(script, f"m:{kind}"), element)
    elif kind == "fraction" and len(element) == 2:
        fraction = add(parent, "m:f")
        _fill(add(fraction, "m:num"), element[0])
        _fill(add(fraction, "m:den"), element[1])
    elif kind == "radicand":
        radical = add(parent, "m:rad")
        add(add(radical, "m:radPr"), "m:degHide", val="1")
        add(radical, "m:deg")
        _fill(add(radical, "m:e"), element)
    elif kind == "group" and element.text:
        group = add(parent, "m:d")
        brackets, text = add(group, "m:dPr"), element.text_content()
        add(brackets, "m:begChr", val=text[0])
        add(brackets, "m:endChr", val=text[-1])
        _fill(add(group, "m:e"), element, trim=1)
    else:
        raise unsupported(element, f"<{element.tag!s}> in an equation")
