"""Find the pictures and embedded objects in a Word file that may be tables."""

import io
import re
from collections.abc import Iterator
from typing import Any

import numpy as np
from docx.oxml.ns import qn
from PIL import Image

from .pictures import PIXELS_PER_POINT, has_size_of_table, is_figure_caption, looks_like_table

_EMU_PER_POINT = 12_700
_POINTS = {"pt": 1, "in": 72}
_LONGEST_SIDE_PT = 1250
_FORMATS = ("PNG", "JPEG", "GIF", "BMP", "TIFF")


def pictured_tables(document: Any) -> Iterator[int]:
    """Yield the number of each such picture among those in the body of a python-docx document."""
    images = (
        each
        for each in document.element.body.iter("{*}blip", "{*}imagedata")
        if next(each.iterancestors(qn("w:del"), "{*}Fallback"), None) is None
    )
    for number, image in enumerate(images, 1):
        size = _size_pt(image)
        if not has_size_of_table(*size) or any(map(is_figure_caption, _nearby_texts(image))):
            continue
        part = document.part.related_parts.get(image.get(qn("r:embed")) or image.get(qn("r:id")))
        if part is None or _may_be_table(part.blob, size):
            yield number


def _size_pt(image: Any) -> tuple[float, float]:
    """Word gives a picture's size in its frame, and an embedded object's in a style."""
    for frame in image.iterancestors(qn("wp:inline"), qn("wp:anchor")):
        for extent in frame.iterchildren(qn("wp:extent")):
            return int(extent.get("cx")) / _EMU_PER_POINT, int(extent.get("cy")) / _EMU_PER_POINT
    found = re.findall(r"\b(width|height):([\d.]+)(pt|in)", image.getparent().get("style", ""))
    sides = {name: float(number) * _POINTS[unit] for name, number, unit in found}
    return sides.get("width", 0), sides.get("height", 0)


def _nearby_texts(image: Any) -> Iterator[str]:
    for own in image.iterancestors(qn("w:p")):
        for paragraph in (own.getprevious(), own, own.getnext()):
            if paragraph is not None and paragraph.tag == own.tag:
                yield "".join(each.text or "" for each in paragraph.iter(qn("w:t")))


def _may_be_table(data: bytes, size_pt: tuple[float, float]) -> bool:
    width, height = (round(PIXELS_PER_POINT * min(side, _LONGEST_SIDE_PT)) for side in size_pt)
    try:
        picture = Image.open(io.BytesIO(data), formats=_FORMATS).convert("RGBA")
    except (OSError, ValueError, Image.DecompressionBombError):
        return True  # a pasted spreadsheet is shown as a metafile, which cannot be examined
    paper = Image.new("RGBA", (width, height), "white")
    gray = Image.alpha_composite(paper, picture.resize(paper.size)).convert("L")
    return looks_like_table(np.asarray(gray, np.int16))
