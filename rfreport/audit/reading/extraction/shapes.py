"""Extract the type of antenna, and an aperture size that is given as two sides."""

import re
from collections.abc import Sequence

from ...documents.lines import Line
from .candidates import Candidate, Evidence

_UNIT = r"(?:m|cm|mm|meters?|in(?:ch(?:es)?)?|ft)"
_SIDES = re.compile(
    rf"(?i)(?<![\w.])([\d.]+) ?({_UNIT})? ?(?:[x×]|by) ?([\d.]+)[ -]?({_UNIT})\b(?! ?[x×] ?\d)"
)
_IS_AN_ANTENNA = re.compile(r"(?i)antenna|aperture|reflector|panel|array|dish|radiator")
_IS_ANOTHER = re.compile(
    r"(?i)solar|radome|case\b|pad\b|shipping|stowed|overall|foundation|[x×] ?[\d.]+ ?\w* ?[x×]"
)
_TYPES = {
    "panel": r"flat[ -]?panel|phased[ -]array|planar array|panel antenna",
    "yagi": r"yagi|helix antenna|helical antenna",
}
_SHAPES = (
    (r"ellip|oval", ("major_axis", "minor_axis")),
    (r"panel|array|rectang|square", ("width", "height")),
)


def find_shapes(lines: Sequence[Line]) -> tuple[list[Candidate], list[Line]]:
    """Also return the lines without the sides, either of which could be read as a diameter."""
    found, rest = [], list(lines)
    for index, line in enumerate(lines):
        for name, words in _TYPES.items():
            if re.search(rf"(?i)\b({words})", line.text):
                found.append(Candidate(("type",), name, line, index, Evidence.WORDS))
        sides = _SIDES.search(line.text)
        if not sides or not _IS_AN_ANTENNA.search(line.text):
            continue
        rest[index] = Line(line.text.replace(sides[0], " "), line.where)
        shape = next(
            (keys for words, keys in _SHAPES if re.search(f"(?i){words}", line.text)), None
        )
        evidence = Evidence.WORDS if shape and not _IS_ANOTHER.search(line.text) else Evidence.HINT
        texts = [f"{sides[1]} {sides[2] or sides[4]}", f"{sides[3]} {sides[4]}"]
        for key, text in zip(shape or _SHAPES[0][1], texts, strict=True):
            found.append(Candidate((key,), text, line, index, evidence))
    return found, rest
