"""Tell a photograph from a picture that may show text. An unclear case counts as text."""

import numpy as np
from numpy.typing import NDArray

Pixels = NDArray[np.int16]  # gray levels out of 255, at about two to a point

_TONE, _MAIN_TONES, _MOST_IN_MAIN_TONES = 8, 3, 0.7  # a tone spans that many gray levels
_TILE = 32  # pixels, or a little more than a line of text
_GRAIN, _INK = 20, 30  # gray levels by which paper varies, and by which ink differs from it
_EDGES_ACROSS, _EDGES_DOWN = 4, 2  # in one row and one column of a tile with letters in it


def has_continuous_tones(pixels: Pixels) -> bool:
    """Whether the pixels use many shades. A document is mostly the few shades of its paper."""
    counts = np.sort(np.bincount(pixels.ravel() // _TONE))
    return bool(counts[-_MAIN_TONES:].sum() < _MOST_IN_MAIN_TONES * pixels.size)


def has_print(pixels: Pixels) -> bool:
    """Whether two neighboring tiles have small marks on an even background, dark or light."""
    return any(_has_line(each) for turned in (pixels, pixels.T) for each in (turned, 255 - turned))


def _has_line(pixels: Pixels) -> bool:
    rows, columns = (side // _TILE for side in pixels.shape)
    if not (rows and columns):
        return False
    whole = pixels[: rows * _TILE, : columns * _TILE]
    tiles = whole.reshape(rows, _TILE, columns, _TILE).swapaxes(1, 2)
    ground, lightest = np.percentile(tiles, (55, 90), axis=(2, 3))
    contrast = ground - tiles.min(axis=(2, 3))
    ink = tiles < (ground - contrast / 2)[..., None, None]
    across, down = (np.diff(ink, axis=axis).sum(axis).max(2) for axis in (3, 2))
    is_print = (lightest - ground < _GRAIN) & (contrast > _INK)
    is_print &= (across >= _EDGES_ACROSS) & (down >= _EDGES_DOWN)
    return bool((is_print[:, 1:] & is_print[:, :-1]).any())
