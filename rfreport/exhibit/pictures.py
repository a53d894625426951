"""Prepares users' pictures for print: upright, sized, reduced, and stripped of metadata.

Each becomes a plain PNG or JPEG here, so that Word, HTML and both PDF engines show it alike.
"""

import io
import re
import warnings
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from html import unescape
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from markupsafe import Markup

from ..messages import Message
from ..messages import rendering as say
from ..sites import Position, Problem, Site, SiteError
from ..sites.pictures import picture_paths, read_picture
from ..sites.problems import error, warning
from . import fonts
from .templates import RenderError, Templates, data_in, data_url

MOST_PIXELS = 120_000_000
PAGE_ROOM_PT = (487.0, 600.0)  # what fits between the margins on either paper, with a caption
_PHOTO_DPI, _LINE_DPI = 220, 400
_FORMATS = ("PNG", "JPEG", "GIF", "BMP", "TIFF", "WEBP")
_POINTS = {"pt": 1, "px": 0.75, "": 0.75, "in": 72, "mm": 72 / 25.4, "cm": 72 / 2.54}
_IMAGE = re.compile(r"""<img\b((?:[^>"']|"[^"]*"|'[^']*')*)>""", re.IGNORECASE)
_ATTRIBUTE = re.compile(r"""([\w-]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'>]+)))?""")
_READY = "data-fitted"


@dataclass(frozen=True)
class Picture:
    url: str
    width_pt: float
    height_pt: float


class _UnusableError(Exception):
    def __init__(self, why: Message) -> None:
        self.why = why


def site_picture(
    site: Site, path: str, alt: str, width_pt: float, height_pt: float, field: str = ""
) -> Markup:
    """An <img> of one of the site file's pictures, as large as fits the room."""
    picture = fitted_site_picture(site, path, (width_pt, height_pt), field)
    size = f"width: {picture.width_pt:.1f}pt; height: {picture.height_pt:.1f}pt"
    return Markup('<img {} alt="{}" style="{}" src="{}">').format(_READY, alt, size, picture.url)


def fitted_site_picture(site: Site, path: str, room_pt: tuple[float, float], field: str) -> Picture:
    try:
        return fitted(read_picture(path), room_pt, (room_pt[0], None), path)
    except (SiteError, RenderError) as failure:
        problems = (each.under(field) for each in failure.problems)
        raise RenderError(*map(site.origin.locate, problems)) from None


def picture_warnings(site: Site, templates: Templates) -> Iterator[Problem]:
    """The warnings about the site's pictures and those in the user's template folder."""
    own = templates.users_folder.rglob("*.svg") if templates.users_folder else ()
    for field, path in [*picture_paths(site).items(), *((None, str(path)) for path in own)]:
        with suppress(SiteError):  # it is reported when the picture is placed
            if path.lower().endswith(".svg") and _prints_in_part(read_picture(path)):
                yield warning(say.svg_incomplete(Path(path).name), field, Position(path))


def with_fitted_images(html: str, templates: Templates) -> str:
    """Each picture of the templates goes into the page itself, at the size that its tag asks
    for."""

    def fit(tag: re.Match[str]) -> str:
        given = {
            name.lower(): unescape(a or b or c) for name, a, b, c in _ATTRIBUTE.findall(tag[1])
        }
        if _READY in given or "src" not in given:
            return tag[0]
        source, style = given.pop("src"), given.pop("style", "")
        asked = [
            length_pt(side, f'{style} {side}="{given.pop(side, "")}"', room)
            for side, room in zip(("width", "height"), PAGE_ROOM_PT, strict=True)
        ]
        if source.startswith("data:"):
            data, source = data_in(source)[0], "a picture in the templates"
        else:
            data = templates.read(source if templates.has(source) else unquote(source))[0]
        picture = fitted(data, PAGE_ROOM_PT, (asked[0], asked[1]), source)
        style = re.sub(r"(?i)(?<![-\w])(width|height)\s*:[^;]*;?", "", style)
        # With no size in the tag, a rule of the user's style sheet may give one.
        if any(asked) or not given.keys() & {"class", "id"}:
            style = f"width: {picture.width_pt:.1f}pt; {style}"
        given |= {"style": f"max-width: 100%; {style}", "src": picture.url}
        return (
            "<img "
            + " ".join(f'{name}="{Markup.escape(value)}"' for name, value in given.items())
            + ">"
        )

    return _IMAGE.sub(fit, html)


def length_pt(side: str, attributes: str, whole_pt: float = 0) -> float | None:
    match = re.search(
        rf"""(?<![-\w]){side}(?::\s*|=["'])(\d+\.?\d*|\.\d+)(pt|px|in|mm|cm|%|)(?![\w.%])""",
        attributes,
    )
    return float(match[1]) * _POINTS.get(match[2], whole_pt / 100) or None if match else None


@lru_cache(maxsize=8)  # a fleet has one logo
def fitted(
    data: bytes,
    room_pt: tuple[float, float],
    asked_pt: tuple[float | None, float | None],
    name: str,
) -> Picture:
    try:
        return (_from_svg if _is_svg(data) else _from_pixels)(data, room_pt, asked_pt)
    except _UnusableError as fault:
        raise RenderError(error(fault.why, at=Position(name))) from None
    except Exception as cause:  # the decoders let through whatever they meet
        raise RenderError(error(say.unreadable_picture(), at=Position(name))) from cause


def _size_pt(
    natural: tuple[float, float],
    room: tuple[float, float],
    asked: tuple[float | None, float | None],
) -> tuple[float, float]:
    wanted = [side / own for side, own in zip(asked, natural, strict=True) if side] or [1]
    scale = min(*wanted, room[0] / natural[0], room[1] / natural[1])
    return max(natural[0] * scale, 0.5), max(natural[1] * scale, 0.5)


def _from_pixels(
    data: bytes, room: tuple[float, float], asked: tuple[float | None, float | None]
) -> Picture:
    from PIL import ExifTags, Image, ImageOps

    too_large = _UnusableError(say.picture_too_large(MOST_PIXELS))
    try:
        with warnings.catch_warnings(action="ignore"):
            image: Any = Image.open(io.BytesIO(data), formats=_FORMATS)
    except Image.DecompressionBombError:
        raise too_large from None
    if image.width * image.height > MOST_PIXELS:
        raise too_large
    is_photo = image.format in ("JPEG", "MPO")
    is_turned = image.getexif().get(ExifTags.Base.Orientation, 1) in (5, 6, 7, 8)
    width, height = image.size[:: -1 if is_turned else 1]
    size = _size_pt((0.75 * width, 0.75 * height), room, asked)
    dpi = _PHOTO_DPI if is_photo and size[0] > 200 else _LINE_DPI
    pixels = (max(1, round(size[0] / 72 * dpi)), max(1, round(size[1] / 72 * dpi)))
    image.draft(
        None, pixels[:: -1 if is_turned else 1]
    )  # a JPEG decodes far faster at a smaller size
    image = _on_white(ImageOps.exif_transpose(image))
    image.thumbnail(pixels, Image.Resampling.LANCZOS)
    # A new image carries none of the old one's position, camera or comments.
    bare, output = Image.frombytes("RGB", image.size, image.tobytes()), io.BytesIO()
    if not is_photo:
        bare.save(output, "png")
    if is_photo or output.tell() > 600_000:
        bare.save(output := io.BytesIO(), "jpeg", quality=88)
        return Picture(data_url(output.getvalue(), "image/jpeg"), *size)
    return Picture(data_url(output.getvalue(), "image/png"), *size)


def _on_white(image: Any) -> Any:
    """The picture in sRGB, with its transparent parts on white."""
    from PIL import Image, ImageCms

    if image.mode.startswith("I"):  # sixteen bits of gray
        image = image.convert("I").point(lambda value: value / 257).convert("L")
    if (profile := image.info.get("icc_profile")) and image.mode in ("RGB", "CMYK"):
        try:
            return ImageCms.profileToProfile(
                image, io.BytesIO(profile), ImageCms.createProfile("sRGB"), outputMode="RGB"
            )
        except (ImageCms.PyCMSError, OSError):
            pass  # the plain conversion is near enough
    if not image.has_transparency_data:
        return image.convert("RGB")
    return Image.alpha_composite(
        Image.new("RGBA", image.size, "white"), image.convert("RGBA")
    ).convert("RGB")


def _is_svg(data: bytes) -> bool:
    starts_with_tag = data.lstrip(b"\xef\xbb\xbf\xff\xfe\0 \r\n\t")[:1] == b"<"
    return starts_with_tag and b"<svg" in data[:20_000].replace(b"\0", b"")


def _repaired_svg(data: bytes) -> tuple[Any, bool]:
    """The repaired SVG's root element, and whether all of its content will print."""
    from lxml import etree

    from .svg_repair import repair

    root = etree.fromstring(
        data, etree.XMLParser(resolve_entities="internal", remove_comments=True, huge_tree=False)
    )
    return root, repair(root)


@lru_cache(maxsize=8)
def _prints_in_part(data: bytes) -> bool:
    try:
        return _is_svg(data) and not _repaired_svg(data)[1]
    except Exception:  # `fitted` reports a picture that cannot be read
        return False


def _from_svg(
    data: bytes, room: tuple[float, float], asked: tuple[float | None, float | None]
) -> Picture:
    from lxml import etree

    root, _ = _repaired_svg(data)
    box = [0.75 * float(part) for part in root.get("viewBox", "").replace(",", " ").split()[2:]]
    own = [length_pt(side, f'{side}="{root.get(side, "")}"') for side in ("width", "height")]
    natural = (own[0], own[1]) if own[0] and own[1] else (box[0], box[1]) if box else (225.0, 112.5)
    size = _size_pt(natural, room, asked)
    if box:
        root.attrib.update({"width": f"{natural[0]}pt", "height": f"{natural[1]}pt"})
    dpi = 600 if max(size) < 200 else 300
    png = svg_png(etree.tostring(root, encoding="unicode"), max(1, round(size[0] / 72 * dpi)))
    if png is None:
        raise _UnusableError(say.svg_refers_to_file())
    return Picture(data_url(png, "image/png"), *size)


def svg_png(svg: str, pixels: int) -> bytes | None:
    """The SVG as a PNG, or None if it refers to a file, which the rasterizer would read."""
    import resvg_py

    unlinked = re.sub(r"<(\w+:)?a\b[^>]*>", "", svg)
    if re.search(r"""href\s*=\s*["'](?!#|data:image/(png|jpe?g|gif|webp))|<!ENTITY""", unlinked):
        return None
    png = resvg_py.svg_to_bytes(
        svg_string=svg,
        width=pixels,
        dpi=96,
        background="#fff",
        skip_system_fonts=not fonts.missing_characters(unescape(re.sub("<[^>]*>", "", svg))),
        font_files=[str(fonts.FOLDER / name) for name in fonts.FACES],
        font_family=fonts.FAMILY,
        serif_family=fonts.FAMILY,
        sans_serif_family=fonts.FAMILY,
    )
    return bytes(png)
