"""Reading the templates' HTML."""

from lxml.html import HtmlElement

from ...messages.rendering import unsupported_markup
from ...sites.problems import error
from ..templates import RenderError

Piece = str | HtmlElement


def pieces_of(element: HtmlElement) -> list[Piece]:
    pieces: list[Piece] = [element.text or ""]
    for child in element:
        pieces += [child, child.tail or ""]
    return pieces


def has_content(piece: Piece) -> bool:
    return not isinstance(piece, str) or bool(piece.strip(" \t\r\n"))


def unsupported(element: HtmlElement, what: str = "") -> RenderError:
    text = " ".join(element.text_content().split())[:50]
    return RenderError(error(unsupported_markup(what or f"<{element.tag!s}>", text)))
