"""The exhibit's own figures as PNG files, several times faster than a general SVG renderer.

They use only straight lines, circles and plain text. PDFium draws the shapes, and Pillow the text.
"""

import re
import struct
import zlib
from functools import cache

import pypdfium2
from lxml import etree
from PIL import Image, ImageColor, ImageDraw, ImageFont

from .. import fonts
from ..figures.drawing import FONT_SIZE, INK, MARK
from .ooxml import Element

_CIRCLE = 0.5523  # how far a Bézier curve's handles reach, for a quarter circle


def is_own_drawing(svg: str) -> bool:
    return MARK in svg.partition(">")[0] and not fonts.missing_characters(svg)


def drawing_png(svg: str, pixels: int) -> bytes:
    root = etree.fromstring(svg, etree.XMLParser(resolve_entities=False))
    width, height = map(float, root.get("viewBox", "").split()[2:])
    content = f"1 0 0 -1 0 {height} cm " + "".join(map(_operators, root))
    opacities = {shape.get("fill-opacity") for shape in root} - {None}
    states = "".join(f"/T{opacity}<</ca {opacity}>>" for opacity in opacities)
    page = (
        "%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n"
        "2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj\n"
        f"3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 {width} {height}]/Contents 4 0 R"
        f"/Resources<</ExtGState<<{states}>>>>>>endobj\n"
        f"4 0 obj<</Length {len(content)}>>stream\n{content}\nendstream endobj\n"
        "trailer<</Root 1 0 R>>\n%%EOF"
    )
    scale = pixels / width
    with pypdfium2.PdfDocument(page.encode()) as document:
        image = document[0].render(scale=scale, rev_byteorder=True).to_pil()
    for label in root.iter("{*}text"):
        _write(image, label, scale)
    return _png(image)


def _write(image: Image.Image, label: Element, scale: float) -> None:
    """Draw text a letter at a time. Pillow rounds each width, so a whole line would be too long."""
    x, y = (float(label.get(key, 0)) * scale for key in "xy")
    size, color = FONT_SIZE * scale, ImageColor.getrgb(label.get("fill", INK))
    for character in label.text or "":
        if not character.isspace():
            mask, left, top = _glyph(character, size)
            image.paste(color, (round(x) + left, round(y) + top), mask)
        x += fonts.text_width(character, size)


@cache
def _glyph(character: str, size: float) -> tuple[Image.Image, int, int]:
    """Its picture, and where that starts from the letter's origin on the baseline."""
    left, top, right, bottom = map(int, _font(size).getbbox(character, anchor="ls"))
    mask = Image.new("L", (right - left, bottom - top))
    ImageDraw.Draw(mask).text((-left, -top), character, 255, _font(size), "ls")
    return mask, left, top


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
    elif kind == "path":
        pieces = (
            (text.replace(",", " ").split(), closed)
            for text, closed in re.findall("M([^MZ]+)(Z?)", shape.get("d", ""))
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
    state, paint = "", "S"
    if opacity := shape.get("fill-opacity"):
        state += f"/T{opacity} gs "
    if fill != "none":
        state += f"{_color(fill)} rg "
        paint = ("B" if stroke else "f") + ("*" if shape.get("fill-rule") == "evenodd" else "")
    if stroke:
        dashes = shape.get("stroke-dasharray", "")
        state += f"{_color(stroke)} RG {shape.get('stroke-width')} w [{dashes}] 0 d 1 j "
    return f"q {state}{path}{paint} Q\n"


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


def _png(image: Image.Image) -> bytes:
    """Encode a PNG without row filters, which are slow and save nothing on line art."""

    def chunk(kind: bytes, data: bytes) -> bytes:
        return (
            struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
        )

    # Each row must start with a zero, for "no filter". Padding the row before it saves two copies.
    width, height = image.size
    padded = memoryview(image.tobytes("raw", "RGB", 3 * width + 1))
    packer = zlib.compressobj(3)
    rows = packer.compress(b"\0") + packer.compress(padded[:-1]) + packer.flush()
    header = struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0)
    return (
        b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", rows) + chunk(b"IEND", b"")
    )
