"""Pictures for Word, which gets each SVG as a PNG at print resolution."""

import base64
import io
import re
from html import unescape

import resvg_py
from docx.image.exceptions import UnrecognizedImageError
from docx.parts.story import StoryPart
from docx.shared import Pt
from lxml.html import HtmlElement

from .. import fonts
from .markup import unsupported
from .ooxml import Element, add

DOTS_PER_INCH = 240
_SVG = re.compile(r"<svg\b.*?</svg>", re.DOTALL)
_SVG_URL = "data:image/svg+xml;base64,"
_POINTS = {"pt": 1, "px": 0.75, "": 0.75, "in": 72, "mm": 72 / 25.4, "cm": 72 / 2.54}


def svg_as_images(html: str) -> str:
    """Inline SVG becomes <img>, because an HTML parser would change the case of its names."""

    def image(match: re.Match[str]) -> str:
        title = re.search(r"<title>(.*?)</title>", match[0], re.DOTALL)
        alt = (title[1] if title else "").replace('"', "&quot;")
        return f'<img alt="{alt}" src="{_SVG_URL}{base64.b64encode(match[0].encode()).decode()}">'

    return _SVG.sub(image, html)


def add_picture(paragraph: Element, image: HtmlElement, part: StoryPart, room_pt: float) -> None:
    header, _, body = image.get("src", "").partition(",")
    width = _width_pt(f'{image.get("style", "")} width="{image.get("width", "")}"')
    try:
        data = base64.b64decode(body, validate=True)
        if header + "," == _SVG_URL:
            svg = data.decode()
            width = width or _width_pt(svg[svg.index("<svg") :].partition(">")[0]) or room_pt
            data = _png(svg, image, min(width, room_pt))
        inline = part.new_pic_inline(io.BytesIO(data), Pt(min(width, room_pt)) if width else None)
    except (ValueError, UnrecognizedImageError) as cause:
        raise unsupported(image, "a picture that is not a sound PNG, JPEG or SVG file") from cause
    inline.docPr.set("descr", image.get("alt", ""))
    add(add(paragraph, "w:r"), "w:drawing").append(inline)


def _width_pt(attributes: str) -> float | None:
    match = re.search(
        r"""(?<![-\w])width(?::\s*|=["'])([\d.]+)(pt|px|in|mm|cm|)(?![\d.%])""", attributes
    )
    return float(match[1]) * _POINTS[match[2]] if match else None


def _png(svg: str, image: HtmlElement, width_pt: float) -> bytes:
    # The rasterizer would read any file that an SVG names.
    if re.search(r"""href\s*=\s*["'](?!#|data:image/(png|jpeg))|<!ENTITY""", svg):
        raise unsupported(image, "an SVG that refers to another file")
    text = unescape(re.sub("<[^>]*>", "", svg))
    png = resvg_py.svg_to_bytes(
        svg_string=svg,
        width=round(width_pt / 72 * DOTS_PER_INCH),
        dpi=96,
        background="#fff",
        skip_system_fonts=not fonts.missing_characters(text),
        font_files=[str(fonts.FOLDER / name) for name in fonts.FACES],
        font_family=fonts.FAMILY,
        serif_family=fonts.FAMILY,
        sans_serif_family=fonts.FAMILY,
    )
    return bytes(png)
