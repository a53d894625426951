"""The exhibit's own figures as PNG files, several times faster than a general SVG renderer.

They use only lines, polygons, circles and plain text. PDFium draws the shapes, and Pillow the text.
"""

import re
import struct
import zlib
from functools import cache

import pypdfium2
from lxml import etree
from PIL import ImageColor, ImageDraw, ImageFont

from .. import fonts
from ..figures.drawing import FONT_SIZE, INK, MARK
from .ooxml import Element

_CIRCLE = 0.5523  # how far a Bézier curve's handles reach, for a quarter circle
_SEE_THROUGH = 0.6


def is_own_drawing(svg: str) -> bool:
    return MARK in svg.partition(">")[0] and not fonts.missing_characters(svg)


def drawing_png(svg: str, pixels: int) -> bytes:
    root = etree.fromstring(svg, etree.XMLParser(resolve_entities=False))
    width, height = map(float, root.get("viewBox", "").split()[2:])
    content = f"1 0 0 -1 0 {height} cm " + "".join(map(_operators, root))
    page = (
        "%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n"
        "2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj\n"
        f"3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 {width} {height}]/Contents 4 0 R"
        f"/Resources<</ExtGState<</T<</ca {_SEE_THROUGH}>>>>>>>>endobj\n"
        f"4 0 obj<</Length {len(content)}>>stream\n{content}\nendstream endobj\n"
        "trailer<</Root 1 0 R>>\n%%EOF"
    )
    scale = pixels / width
    with pypdfium2.PdfDocument(page.encode()) as document:
        image = document[0].render(scale=scale, rev_byteorder=True).to_pil()
    pen, font = ImageDraw.Draw(image), _font(FONT_SIZE * scale)
    for label in root.iter("{*}text"):
        at = (round(float(label.get("x", 0)) * scale), round(float(label.get("y", 0)) * scale))
        pen.text(at, label.text or "", label.get("fill", INK), font, "ls")
    return _png(image.tobytes(), *image.size)


@cache
def _font(size: float) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(
        fonts.FOLDER / next(iter(fonts.FACES)), size, layout_engine=ImageFont.Layout.BASIC
    )


@cache
def _color(name: str) -> str:
    return " ".join(f"{part / 255:.3f}" for part in ImageColor.getrgb(name))


def _operators(shape: Element) -> str:
    """One SVG shape in the language of a PDF page."""
    kind = etree.QName(shape).localname
    if kind == "circle":
        path = _circle(*(float(shape.get(key, 0)) for key in ("cx", "cy", "r")))
    elif kind in ("polyline", "polygon", "path"):
        outline = shape.get("d") or f"M{shape.get('points')}{'Z' * (kind == 'polygon')}"
        pieces = (
            (text.replace(",", " ").split(), closed)
            for text, closed in re.findall("M([^MZ]+)(Z?)", outline)
        )
        path = "".join(
            "".join(
                f"{x} {y} {'l' if n else 'm'} "
                for n, (x, y) in enumerate(zip(numbers[::2], numbers[1::2], strict=True))
            )
            + "h " * bool(closed)
            for numbers, closed in pieces
        )
    else:
        return ""
    fill, stroke = shape.get("fill", "none"), shape.get("stroke")
    state = "/T gs " * bool(shape.get("fill-opacity")) + (
        "" if fill == "none" else f"{_color(fill)} rg "
    )
    if stroke:
        dashes = shape.get("stroke-dasharray", "")
        state += f"{_color(stroke)} RG {shape.get('stroke-width')} w [{dashes}] 0 d "
        state += "1 j " if shape.get("stroke-linejoin") else "4 M "
    return (
        f"q {state}{path}{'S' if fill == 'none' else 'B*' if stroke else 'f*'} Q\n" if path else ""
    )


def _circle(x: float, y: float, radius: float) -> str:
    def at(across: float, down: float) -> str:
        return f"{x + across * radius:.3f} {y + down * radius:.3f} "

    quarters = (
        at(a - _CIRCLE * b, b + _CIRCLE * a)
        + at(_CIRCLE * a - b, _CIRCLE * b + a)
        + at(-b, a)
        + "c "
        for a, b in ((1, 0), (0, 1), (-1, 0), (0, -1))
    )
    return f"{at(1, 0)}m {''.join(quarters)}h "


def _png(rgb: bytes, width: int, height: int) -> bytes:
    """With no row filters, which take most of an encoder's time and save nothing on line art."""

    def chunk(kind: bytes, data: bytes) -> bytes:
        return (
            struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
        )

    rows = b"".join(
        b"\0" + rgb[start : start + 3 * width] for start in range(0, len(rgb), 3 * width)
    )
    header = struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0)
    return (
        b"\x89PNG\r\n\x1a\n"
        + chunk(b"IHDR", header)
        + chunk(b"IDAT", zlib.compress(rows, 3))
        + chunk(b"IEND", b"")
    )
