"""Tell a photograph or a figure from a picture that may show parameters or results."""

import re
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

Pixels = NDArray[np.int16]  # gray levels out of 255

PIXELS_PER_POINT = 2
FIGURE_WORDS = re.compile(r"(?i)\b(fig(ure)?|photo(graph)?|map|plan|drawing|view)\b")
_TONE, _MAIN_TONES, _MOST_IN_MAIN_TONES = 8, 3, 0.7  # a tone spans that many gray levels
_TILE = 32  # pixels, or a little more than a line of text
_GRAIN, _INK = 20, 30  # gray levels by which paper varies, and by which ink differs from it
_EDGES_ACROSS, _EDGES_DOWN = 4, 2  # in one row and one column of a tile with letters in it
_TABLE_WIDTH, _TABLE_HEIGHT, _TABLE_ROWS = 150, 45, 3  # at least; the sides are in points
_NUMBERED_FIGURE = re.compile(r"(?i)\b(fig(ure|\.)?|photo(graph)?)\s?([A-Z]-?)?\d")
_LONGEST_CAPTION = 10  # words, unless it has a number


def is_figure_caption(text: str) -> bool:
    is_short = len(text.split()) <= _LONGEST_CAPTION and not re.search(r"(?i)\btable\b", text)
    return bool(_NUMBERED_FIGURE.search(text) or (is_short and FIGURE_WORDS.search(text)))


def has_size_of_table(width_pt: float, height_pt: float) -> bool:
    """Logos, signatures and most equations are smaller."""
    return width_pt >= _TABLE_WIDTH and height_pt >= _TABLE_HEIGHT


def looks_like_table(pixels: Pixels) -> bool:
    """Whether the picture is several lines of print on a plain background."""
    return not has_continuous_tones(pixels) and max(_printed_rows(pixels)) >= _TABLE_ROWS


def has_continuous_tones(pixels: Pixels) -> bool:
    """Whether the pixels use many shades. A document is mostly the few shades of its paper."""
    counts = np.sort(np.bincount(pixels.ravel() // _TONE))
    return bool(counts[-_MAIN_TONES:].sum() < _MOST_IN_MAIN_TONES * pixels.size)


def has_print(pixels: Pixels) -> bool:
    """Whether two neighboring tiles have small marks on an even background, dark or light."""
    return any(_printed_rows(pixels))


def _printed_rows(pixels: Pixels) -> Iterator[int]:
    """Count the rows of tiles with print: upright and sideways, dark on light and the reverse."""
    return (_count_rows(each) for turned in (pixels, pixels.T) for each in (turned, 255 - turned))


def _count_rows(pixels: Pixels) -> int:
    rows, columns = (side // _TILE for side in pixels.shape)
    if not (rows and columns):
        return 0
    whole = pixels[: rows * _TILE, : columns * _TILE]
    tiles = whole.reshape(rows, _TILE, columns, _TILE).swapaxes(1, 2)
    ground, lightest = np.percentile(tiles, (55, 90), axis=(2, 3))
    contrast = ground - tiles.min(axis=(2, 3))
    ink = tiles < (ground - contrast / 2)[..., None, None]
    across, down = (np.diff(ink, axis=axis).sum(axis).max(2) for axis in (3, 2))
    is_print = (lightest - ground < _GRAIN) & (contrast > _INK)
    is_print &= (across >= _EDGES_ACROSS) & (down >= _EDGES_DOWN)
    return int((is_print[:, 1:] & is_print[:, :-1]).any(axis=1).sum())
