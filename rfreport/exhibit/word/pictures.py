"""Pictures for Word, which gets each SVG as a PNG at print resolution."""

import io
import re
from functools import lru_cache

from docx.image.exceptions import UnrecognizedImageError
from docx.parts.story import StoryPart
from docx.shared import Pt
from lxml.html import HtmlElement

from ..pictures import length_pt, svg_png
from ..templates import data_in, data_url
from .drawings import drawing_png, is_own_drawing
from .markup import unsupported
from .ooxml import Element, add

DOTS_PER_INCH = 240
_SVG = re.compile(r"<svg\b.*?</svg>", re.DOTALL)
_SVG_TYPE = "image/svg+xml"


def svg_as_images(html: str) -> str:
    """Inline SVG becomes <img>, because an HTML parser would change the case of its names."""

    def image(match: re.Match[str]) -> str:
        title = re.search(r"<title>(.*?)</title>", match[0], re.DOTALL)
        alt = (title[1] if title else "").replace('"', "&quot;")
        return f'<img alt="{alt}" src="{data_url(match[0].encode(), _SVG_TYPE)}">'

    return _SVG.sub(image, html)


def add_picture(paragraph: Element, image: HtmlElement, part: StoryPart, room_pt: float) -> None:
    width = length_pt("width", f'{image.get("style", "")} width="{image.get("width", "")}"')
    try:
        data, media_type = data_in(image.get("src", ""))
        if media_type == _SVG_TYPE:
            svg = data.decode()
            width = (
                width or length_pt("width", svg[svg.index("<svg") :].partition(">")[0]) or room_pt
            )
            data = _png(svg, image, min(width, room_pt))
        inline = part.new_pic_inline(io.BytesIO(data), Pt(min(width, room_pt)) if width else None)
        if inline.extent.cx > Pt(room_pt):
            inline = part.new_pic_inline(io.BytesIO(data), Pt(room_pt))
    except (ValueError, UnrecognizedImageError) as cause:
        raise unsupported(image, "a picture that is not a sound PNG, JPEG or SVG file") from cause
    inline.docPr.set("descr", image.get("alt", ""))
    add(add(paragraph, "w:r"), "w:drawing").append(inline)


def _png(svg: str, image: HtmlElement, width_pt: float) -> bytes:
    pixels = round(width_pt / 72 * DOTS_PER_INCH)
    png = drawing_png(svg, pixels) if is_own_drawing(svg) else _other_png(svg, pixels)
    if png is None:
        raise unsupported(image, "an SVG that refers to another file")
    return png


_other_png = lru_cache(maxsize=4)(svg_png)  # every sign has the same symbol
