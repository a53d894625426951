"""Reading the templates' HTML."""

from lxml.html import HtmlElement

from ..templates import RenderError, render_error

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
    message = (
        f"The Word file cannot carry {what or f'<{element.tag!s}>'}"
        + (f' (at "{text}")' if text else "")
        + ". Use the markup that docs/templates.md lists, or --format pdf."
    )
    return render_error("unsupported-markup", message)
