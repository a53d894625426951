"""The bundled typeface. Arimo has Arial's widths, so the PDF and the Word file wrap alike."""

import json
from functools import cache
from itertools import repeat
from pathlib import Path

FOLDER = Path(__file__).parent
FAMILY = "Arimo"
WORD_FAMILY = "Arial"
FACES = {
    "Arimo-Regular.ttf": ("normal", "normal"),
    "Arimo-Bold.ttf": ("bold", "normal"),
    "Arimo-Italic.ttf": ("normal", "italic"),
    "Arimo-BoldItalic.ttf": ("bold", "italic"),
}


@cache
def _widths() -> dict[str, float]:
    widths: dict[str, float] = json.loads((FOLDER / "widths.json").read_bytes())
    return widths


def text_width(text: str, size: float, bold: bool = False) -> float:
    """In the unit of `size`. A character from another font counts as a full square."""
    size *= 1.1 if bold else 1  # about what bold type adds
    return size * sum(map(_widths().get, text, repeat(1.0)))


def missing_characters(text: str) -> list[str]:
    return sorted(c for c in set(text) if c not in _widths() and not c.isspace())
