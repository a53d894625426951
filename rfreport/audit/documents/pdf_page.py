"""The visible text of a PDF page, without any that is cropped, covered or invisible."""

import math
import re
from collections.abc import Iterator
from ctypes import addressof, c_double
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from pypdfium2 import raw

from .characters import without_private_use
from .pictures import (
    FIGURE_WORDS,
    PIXELS_PER_POINT,
    has_continuous_tones,
    has_print,
    has_size_of_table,
    is_figure_caption,
    looks_like_table,
)

Rectangle = tuple[float, float, float, float]  # left, bottom, right, top

_LINE_END_HYPHEN = 2  # PDFium's code for it
_SKEW = 10  # degrees by which a scan's lines may lean
_MOST_PIXELS = 2500  # along the longer side of the page
_CONTRAST = 12  # gray levels out of 255
_MOST_OVERPRINTS = 40  # that are examined on one page, since each needs a rendering
_WORDS_AT_ONCE = 32  # that are compared with all earlier words in one array
# A page whose only words are a header and a footer counts as a picture if images cover this
# fraction of it, or if it draws this many shapes that could be letters.
_HEAD_WORDS, _PICTURE_AREA, _OUTLINED_LETTERS = 15, 0.1, 50
_LETTERHEAD = 0.18  # of the page's height, at its top or bottom
_STRAY_WORDS = 5  # that may overlap a picture, as those of a stamp do
_CAPTION_REACH = 30  # points above or below a picture
_COMMON_WORD = re.compile(r"(?i)\b(the|and|power|field|antenna|gain)\b")
_UNPAINTED = (raw.FPDF_TEXTRENDERMODE_INVISIBLE, raw.FPDF_TEXTRENDERMODE_CLIP)


class Glyph(NamedTuple):
    text: str
    number: int  # in PDFium's list of the page's characters
    box: Rectangle = (0, 0, 0, 0)  # as tall as its font, where that is known; none for a space
    origin: tuple[float, float] = (0, 0)
    angle: int = 0  # of its baseline, in degrees counterclockwise


@dataclass(eq=False)
class _Word:
    glyphs: list[Glyph]
    source: Any  # the page object that draws it
    box: Rectangle  # around its ink

    @cached_property
    def is_painted(self) -> bool:
        return raw.FPDFTextObj_GetTextRenderMode(self.source) not in _UNPAINTED


class PageText(NamedTuple):
    glyphs: list[Glyph]  # those that a reader sees
    hides_numbers: bool
    as_drawn: str  # the same glyphs in the order of the file, with PDFium's spaces and line ends
    is_unreadable: bool  # it shows something that may be text, and that text cannot be extracted
    has_pictured_table: bool  # besides its text, it has a picture that may be a table


def page_text(page: Any) -> PageText:
    """Compare the text of a pypdfium2 page with a rendering of it, to find what is visible."""
    page.set_rotation(0)  # so that the rendering has the axes of the text's coordinates
    text_page, picture = page.get_textpage(), _Picture(page)
    every, words = _glyphs_and_words(text_page.raw)
    bounds = page.get_bbox()
    images = [each.get_bounds() for each in _images(page)]
    # Text recognition (OCR) puts invisible words over the scanned image.
    is_scan = 2 * sum(not word.is_painted for word in words) > len(words)
    shown = [
        word
        for word in words
        if _overlap(word.box, bounds)
        and (
            picture.has_ink(word.box)
            if word.is_painted
            else is_scan or any(_overlap(word.box, image) for image in images)
        )
    ]
    covered = _covered(shown, page, picture)
    shown = [word for word in shown if word not in covered]
    glyphs = [glyph for word in shown for glyph in word.glyphs]
    hidden = {g.number: g.text for word in {*words} - {*shown} for g in word.glyphs}
    text = " ".join("".join(glyph.text for glyph in word.glyphs) for word in shown)
    is_unreadable = _is_undecoded(text_page.raw, glyphs, text) or (
        not picture.is_blank
        and _is_picture(page, images, text)
        and not _is_photograph(page, images, shown)
    )
    as_drawn = "".join(glyph.text for glyph in every if glyph.number not in hidden)
    return PageText(
        glyphs,
        any(map(str.isdigit, hidden.values())),
        as_drawn,
        is_unreadable,
        any(_is_pictured_table(each, bounds, shown, picture) for each in images),
    )


def _glyphs_and_words(text_page: Any) -> tuple[list[Glyph], list[_Word]]:
    """Every character of PDFium's text page, and the runs of them between spaces."""
    glyphs: list[Glyph] = []
    words: list[_Word] = []
    # PDFium fills these in. Making them once saves much of the time that a page takes.
    loose, x, y = raw.FS_RECTF(), c_double(), c_double()
    left, right, bottom, top = c_double(), c_double(), c_double(), c_double()
    last_address, angle = None, 0
    for index in range(raw.FPDFText_CountChars(text_page)):
        code = raw.FPDFText_GetUnicode(text_page, index)
        text = "-" if code == _LINE_END_HYPHEN else chr(min(code, 0x10FFFF))
        source = None if text.isspace() else raw.FPDFText_GetTextObject(text_page, index)
        if not source:
            glyphs.append(Glyph(text, index))
            last_address = None
            continue
        raw.FPDFText_GetCharBox(text_page, index, left, right, bottom, top)
        ink = left.value, bottom.value, right.value, top.value
        if (address := addressof(source.contents)) != last_address:
            words.append(_Word([], source, ink))
            last_address, angle = address, _angle(text_page, index)
        raw.FPDFText_GetLooseCharBox(text_page, index, loose)
        raw.FPDFText_GetCharOrigin(text_page, index, x, y)
        box = loose.left, loose.bottom, loose.right, loose.top
        glyphs.append(Glyph(text, index, box, (x.value, y.value), angle))
        words[-1].glyphs.append(glyphs[-1])
        words[-1].box = _union(words[-1].box, ink)
    return glyphs, words


def _angle(text_page: Any, index: int) -> int:
    matrix = raw.FS_MATRIX()
    raw.FPDFText_GetMatrix(text_page, index, matrix)
    angle = round(math.degrees(math.atan2(matrix.b, matrix.a)))
    angle += 180 * (raw.FPDFText_GetFontSize(text_page, index) < 0)
    square = 90 * round(angle / 90)
    return int(square if abs(angle - square) <= _SKEW else angle) % 360


class _Picture:
    """The page, rendered in shades of gray."""

    def __init__(self, page: Any) -> None:
        self.left, _, _, self.top = page.get_bbox()
        scale = min(PIXELS_PER_POINT, _MOST_PIXELS / max(page.get_size()))
        bitmap = page.render(scale, grayscale=True, draw_annots=False)
        self.pixels = bitmap.to_numpy().reshape(bitmap.height, bitmap.width).astype(np.int16)
        self.scales = bitmap.width / page.get_width(), bitmap.height / page.get_height()

    @property
    def is_blank(self) -> bool:
        return bool(self.pixels.min() > 255 - _CONTRAST)

    def around(self, box: Rectangle) -> NDArray[np.int16]:
        def pixel_range(low: float, high: float, scale: float) -> slice:
            return slice(max(0, round(low * scale) - 1), max(0, round(high * scale) + 1))

        left, bottom, right, top = box
        rows = pixel_range(self.top - top, self.top - bottom, self.scales[1])
        columns = pixel_range(left - self.left, right - self.left, self.scales[0])
        return self.pixels[rows, columns]  # type: ignore[no-any-return]

    def has_ink(self, box: Rectangle) -> bool:
        """Letters vary both across and down, unlike a table's rule or the edge of a fill."""
        if box[0] == box[2] or box[1] == box[3]:
            return True  # this computer has no glyph for it, but the author's had
        pixels = self.around(box)
        return bool(pixels.size) and all(
            (pixels.max(axis) - pixels.min(axis)).max() > _CONTRAST for axis in (0, 1)
        )


def _area(box: Rectangle) -> float:
    return max(0, box[2] - box[0]) * max(0, box[3] - box[1])


def _union(a: Rectangle, b: Rectangle) -> Rectangle:
    return min(a[0], b[0]), min(a[1], b[1]), max(a[2], b[2]), max(a[3], b[3])


def _overlap(a: Rectangle, b: Rectangle) -> bool:
    return a[0] <= b[2] and b[0] <= a[2] and a[1] <= b[3] and b[1] <= a[3]


def _covered(words: list[_Word], page: Any, picture: _Picture) -> set[_Word]:
    """Find words that are hidden under a typed correction: removing them changes no pixels."""

    def has_no_effect(word: _Word) -> bool:
        raw.FPDFPageObj_SetIsActive(word.source, False)
        without = _Picture(page)
        raw.FPDFPageObj_SetIsActive(word.source, True)
        change = np.abs(without.around(word.box) - picture.around(word.box))
        return bool(change.max(initial=0) <= _CONTRAST)

    pairs = list(_overprinted([word for word in words if word.is_painted]))[:_MOST_OVERPRINTS]
    without_effect = {
        word for word in {word for pair in pairs for word in pair} if has_no_effect(word)
    }
    return {
        word
        for pair in pairs
        if not without_effect.issuperset(pair)
        for word in without_effect & {*pair}
    }


def _overprinted(words: list[_Word]) -> Iterator[tuple[_Word, _Word]]:
    """Yield pairs of words at the same angle that share over a quarter of the smaller box."""
    boxes = np.array([word.box for word in words]).reshape(-1, 4)
    areas = np.array([_area(word.box) for word in words])
    for start in range(0, len(words), _WORDS_AT_ONCE):
        end = start + _WORDS_AT_ONCE
        own, others = boxes[start:end].T[:, :, None], boxes[:end].T[:, None, :]
        width, height = (np.minimum(own[2:], others[2:]) - np.maximum(own[:2], others[:2])).clip(0)
        is_shared = 4 * width * height > np.minimum(areas[start:end, None], areas[:end])
        for row, other in np.argwhere(np.tril(is_shared, start - 1)):
            if words[other].glyphs[0].angle == words[start + row].glyphs[0].angle:
                yield words[other], words[start + row]


def _images(page: Any) -> Iterator[Any]:
    """Each image, or the outermost group around it, whose bounds are in the page's coordinates."""
    outermost = None
    for each in page.get_objects():
        outermost = outermost if each.level else each
        if each.type == raw.FPDF_PAGEOBJ_IMAGE:
            yield outermost


def _is_picture(page: Any, images: list[Rectangle], text: str) -> bool:
    """Whether the page is an image or outlined letters, with little text and no caption."""
    if len(re.findall(r"\w\w+", text)) > _HEAD_WORDS or FIGURE_WORDS.search(text):
        return False
    if not text:
        return True
    outlines = sum(1 for _ in page.get_objects([raw.FPDF_PAGEOBJ_PATH]))
    is_large = sum(map(_area, images)) > _PICTURE_AREA * _area(page.get_bbox())
    return is_large or (outlines > _OUTLINED_LETTERS and not re.search(r"\d\.\d", text))


def _is_photograph(page: Any, images: list[Rectangle], words: list[_Word]) -> bool:
    """Whether the largest image has continuous tones, and no unread print is on the page."""
    picture = _Picture(page)
    if not images or not has_continuous_tones(picture.around(max(images, key=_area))):
        return False
    for word in words:
        picture.around(word.box)[:] = 255
    return not has_print(picture.pixels)


def _is_pictured_table(
    image: Rectangle, page: Rectangle, words: list[_Word], picture: _Picture
) -> bool:
    """Whether an image shows lines of print, and is not a letterhead or a captioned figure."""

    def text_in(box: Rectangle) -> str:
        near = (word for word in words if _overlap(word.box, box))
        return " ".join("".join(glyph.text for glyph in word.glyphs) for word in near)

    left, bottom, right, top = image
    margin = _LETTERHEAD * (page[3] - page[1])
    is_in_body = bottom < page[3] - margin and top > page[1] + margin
    if not (is_in_body and has_size_of_table(right - left, top - bottom)):
        return False
    # Words inside it are a scan's text layer, or show that it is only a background.
    if len(text_in(image).split()) > _STRAY_WORDS:
        return False
    above = text_in((page[0], top, page[2], top + _CAPTION_REACH))
    below = text_in((page[0], bottom - _CAPTION_REACH, page[2], bottom))
    has_caption = is_figure_caption(above) or is_figure_caption(below)
    return not has_caption and looks_like_table(picture.around(image))


def _is_undecoded(text_page: Any, glyphs: list[Glyph], text: str) -> bool:
    """Whether most glyphs have no Unicode mapping, and their codes spell no common word."""
    if _COMMON_WORD.search(without_private_use(text)):
        return False
    unknown = sum(
        raw.FPDFText_HasUnicodeMapError(text_page, glyph.number) == 1
        or not glyph.text.isprintable()
        for glyph in glyphs
    )
    return 2 * unknown > len(glyphs)
