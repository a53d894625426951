"""Which quantity a label names. Symbols differ between exhibits, so only its words count."""

import difflib
import re
from functools import lru_cache

_AMPLIFIER = r"hpa|vpc|amplifiers?|twta?|sspa|buc|klystron|transmitter"
_SIZE = r"diameter|size"
_LEVEL = r"density"
# The first rule that fits wins. A rule is a list of patterns that must all be found.
_RULES: list[tuple[str, list[str]]] = [
    (
        "ignored",
        [r"receive|rx|downlink|safe|limit|mpe|speed of light|noise|per carrier|percent of"],
    ),
    ("ignored", [r"off ?axis", "field|region|gain|zone"]),
    ("ignored", [r"eirp", _LEVEL]),
    ("ignored", ["area", "subreflector|feed|flange|horn"]),
    ("subreflector_diameter", ["subreflector", _SIZE]),
    ("feed_diameter", ["feed|flange|horn", _SIZE]),
    ("diameter", [r"diameter|(antenna|dish|reflector) size"]),
    ("area", ["area"]),
    ("major_axis", ["major axis"]),
    ("minor_axis", ["minor axis"]),
    ("width", ["(aperture|panel) width"]),
    ("height", ["(aperture|panel) height"]),
    ("bottom_edge_height", ["bottom edge"]),
    ("center_height", ["center(line)? height"]),
    ("near_field", ["near (field|zone)"]),
    ("far_field", ["far (field|zone)|closest approach"]),
    ("transition", ["transition"]),
    ("ground", ["ground", "between|reflector|antenna"]),
    ("subreflector", ["subreflector"]),
    ("wavelength", ["wave ?length"]),
    ("radome_loss", ["radome", "loss"]),
    ("line_loss", ["loss(es)?"]),
    ("efficiency", ["efficiency"]),
    ("eirp", ["eirp"]),
    ("gain_ratio", ["ratio|factor|numeric|linear", "gain|power"]),
    ("gain", ["gain"]),
    ("amplifiers", ["number of amplifiers"]),
    ("count", ["number of antennas"]),
    ("duty_cycle", ["duty"]),
    ("feed", ["feed|flange|horn", f"{_LEVEL}|between|mouth|region|surface"]),
    ("surface", ["main reflector|(reflector|antenna|panel) surface|surface of|^reflector$"]),
    ("ignored", [_LEVEL]),
    ("amplifier_power", ["power|output", _AMPLIFIER]),
    ("feed_power", ["power|input", "omt|flange|feed|antenna"]),
    ("amplifier_power", ["power", "output"]),
    ("feed_power", ["(transmit|input) power|^power$"]),
    ("frequency", ["frequency"]),
    ("feed", ["^feed( horn| assembly)?$"]),
]
_COMPILED = [(key, [re.compile(rf"\b(?:{p})\b") for p in patterns]) for key, patterns in _RULES]
# Words that a slip is corrected to. The second set also keeps real words from being "corrected".
_VOCABULARY = sorted(
    {word for _, patterns in _RULES for word in re.findall(r"[a-z]{3,}", " ".join(patterns))}
    | {"wavelength", "amplifier", "transmission", "transmitting", "parameter", "reflection"}
)
_PROSE = re.compile(
    r"\b(is|are|was|were|will|be|shall|may|which|that|because|has|have|we|it|gives|exceeds?)\b"
)
# What the second line of a wrapped name can consist of, besides symbols and short words.
_CONTINUATION = re.compile(
    r".{1,3}|area|axis|between|density|diameter|distance|edge|equal|field|flange|ground|less"
    r"|level|main|maximum|power|reflector|region|subreflector|surface|than"
)
_UNFINISHED = re.compile(
    r"(^(far|near|sub|main)|\b(and|between|main|the|at|of|to))$|between(?!.* and \w)"
)


def _skeleton(word: str) -> str:
    """The same for letters that a scan confuses."""
    return word.replace("rn", "m").translate(str.maketrans("1i0c5", "lloes"))


_BY_SKELETON = {_skeleton(word): word for word in _VOCABULARY}


@lru_cache(maxsize=4096)
def _corrected(word: str) -> str:
    if word in _VOCABULARY:
        return word
    close = difflib.get_close_matches(word, _VOCABULARY, 1, 0.82) if len(word) > 4 else []
    return _BY_SKELETON.get(_skeleton(word)) or next(iter(close), word)


def words_of(label: str) -> str:
    """Lowercase words, with slips put right and without the symbols in parentheses."""
    label = re.sub(r"\([^()]{1,3}\)", " ", label.lower())
    words = " ".join(map(_corrected, re.findall(r"[a-z0-9]*[a-z][a-z0-9]*", label)))
    return re.sub(r"\bsub reflector", "subreflector", words)


def quantity_of(label: str) -> str | None:
    """A site-file key, "ignored" for a quantity that is not imported, or None for anything else."""
    words = words_of(label)
    if len(words.split()) > 14 or _PROSE.search(words):
        return None
    return next(
        (key for key, patterns in _COMPILED if all(p.search(words) for p in patterns)), None
    )


def can_continue(label: str) -> bool:
    return all(_CONTINUATION.fullmatch(word) for word in words_of(label).split())


def is_unfinished(label: str) -> bool:
    return bool(_UNFINISHED.search(words_of(label)))
