"""Which quantity a label names, given the kind of value that it stands beside."""

import difflib
import re
from functools import cache, lru_cache

_AMPLIFIER = (
    r"hpas?|vpc|amplifiers?|amp|twta?s?|sspas?|sspb|bucs?|klystron|transmitters?|transceiver"
)
_SIZE = r"diameter|size"
_NEAR, _FAR = r"near (field|zone)|fresnel", r"far (field|zone)|fraunhofer"
_FEED = r"feed|flange|horn|omt"
_LENGTH, _LEVEL = ("length",), ("level",)
_POWER, _GAIN, _LOSS = ("power", "decibels"), ("gain", "decibels"), ("decibels",)
_ANY = (*_LENGTH, *_POWER, "gain", "area", "fraction", "angle", "frequency", "number")
IGNORED = "ignored"
# Beside these words a value is no more than a hint: a rating, an example, or something else's.
HEDGES = re.compile(
    r"(?i)\b(handl\w+|withstand\w*|capa(city|bility|ble)|consum\w+|suppl(y|ies)|prime power|mains"
    r"|[AD]C\b|heater|de-?ic\w+|generator|dissipat\w+|draws?|reference|normali[sz]ed|scaled|plot"
    r"|for example|e\.g\.|suppose|if\b|G/T|(?<!amplifier )(?<!hpa )rat(ed|ing)\b(?!.*\b(hpa|amp|buc|twt|ssp|output)))"
)

# The first rule that fits wins: a key, the kinds of value that it takes, and patterns that the
# label's words must all hold. With no unit to go by, a rule's first kind is the one expected.
_RULES: list[tuple[str, tuple[str, ...], list[str]]] = [
    (IGNORED, _ANY, [r"noise|speed of light|temperature|beamwidth|bandwidth|isolation|^pi$|cross"]),
    (IGNORED, _ANY, ["eirp", "density"]),
    (IGNORED, _ANY, [r"wind|weight|telephone|phone|fax|suite|postal|emission|vswr|return loss"]),
    ("max_scan", ("angle",), ["scan|steering"]),
    ("length", _LENGTH, ["boom"]),
    ("feed_distance", _LENGTH, ["feed", "distance", "center|reflector|aperture", "^(?!.*field)"]),
    (IGNORED, (*_LENGTH, *_GAIN, "angle"), [r"off axis|sidelobe|envelope|horizon"]),
    (
        "place",
        _LENGTH,
        [
            "closest|nearest|distance",
            "public|uncontrolled|fence|property",
            "^(?!.*(safe|limit|mpe))",
        ],
    ),
    (
        IGNORED,
        _LENGTH,
        [r"safe|safety|clearance|mpe|compliance|object|obstacle|person|amsl|sea|closest|limit is"],
    ),
    (IGNORED, _LEVEL, ["off axis", "transition"]),
    ("far_field_off_axis", _LEVEL, ["off axis", _FAR]),
    ("near_field_off_axis", _LEVEL, ["off axis", _NEAR]),
    ("off_axis", _LEVEL, ["off axis|one diameter"]),
    ("transition", _LEVEL, ["transition(al)?"]),
    (IGNORED, _LENGTH, ["transition(al)?"]),
    ("near_field", _LEVEL, [rf"^(?!.*\b({_FAR}).*({_NEAR})).*({_NEAR})"]),
    ("far_field", _LEVEL, [f"{_FAR}|closest approach"]),
    ("near_field_extent", _LENGTH, [rf"^(?!.*\b({_FAR}).*({_NEAR})).*({_NEAR})"]),
    ("far_field_distance", _LENGTH, [_FAR]),
    ("subreflector_area", ("area",), ["subreflector", "area"]),
    ("feed_area", ("area",), [_FEED, "area"]),
    (IGNORED, ("area",), ["effective", "area|aperture"]),
    ("area", ("area",), ["area"]),
    ("wavelength", _LENGTH, ["wave ?length|^lambda$"]),
    ("subreflector_diameter", _LENGTH, ["subreflector", _SIZE]),
    ("feed_diameter", _LENGTH, [_FEED, _SIZE]),
    ("major_axis", _LENGTH, ["major"]),
    ("minor_axis", _LENGTH, ["minor"]),
    ("width", _LENGTH, ["(aperture|panel) width"]),
    ("height", _LENGTH, ["(aperture|panel) height"]),
    (
        IGNORED,
        _LENGTH,
        ["building|tower|rooftop height|roof height|ground level elevation|site elevation"],
    ),
    ("bottom_edge_height", _LENGTH, ["(bottom|lower|lowest) (edge|rim|lip|of)"]),
    ("center_height", _LENGTH, ["center(line)?", "height|above ground|agl"]),
    ("top_height", _LENGTH, ["top|overall|maximum|highest", "height|above ground|agl"]),
    ("any_height", _LENGTH, ["(antenna|dish|mounting) height|height (of|above)|above ground|agl"]),
    ("radius", _LENGTH, ["radius"]),
    ("diameter", _LENGTH, [r"diameter|(antenna|dish|reflector|aperture) size|^size$"]),
    ("radome_loss", _LOSS, ["radome", "loss|attenuation"]),
    ("backoff", _LOSS, ["back ?off"]),
    ("line_loss", _LOSS, ["loss(es)?|attenuation", r"^(?!.*power.*(after|less|with|including))"]),
    ("efficiency", ("fraction",), ["efficiency"]),
    ("eirp", _POWER, ["eirp|isotropic(ally)? radiated"]),
    ("gain_ratio", ("number",), ["ratio|factor|numeric(al)?|linear|absolute", "gain|power"]),
    ("gain", _GAIN, ["gain"]),
    ("carriers", ("number",), ["(number|no|quantity)( of)?( \\w+)? carriers|^carriers$"]),
    ("amplifiers", ("number",), [rf"(number|no|quantity)( of)?( \w+){{0,2}} ({_AMPLIFIER})"]),
    ("count", ("number",), [r"(number|no|quantity)( of)?( \w+){0,2} antennas|^quantity$"]),
    ("duty_cycle", ("fraction",), ["duty"]),
    ("max_elevation", ("angle",), ["maximum|highest", "elevation"]),
    ("min_elevation", ("angle",), ["elevation|look angle", "^(?!.*(site|ground|azimuth))"]),
    (
        "amplifier_power",
        _POWER,
        [
            "power|output|size|rating",
            _AMPLIFIER,
            "^(?!.*(density|(into|to|at)( the)? (antenna|feed)))",
        ],
    ),
    (
        "feed_power",
        _POWER,
        [
            "power|input",
            "omt|flange|feed|horn|(into|to|at)( the)? antenna|antenna (input|power)|input power",
            "^(?!.*density)",
        ],
    ),
    ("amplifier_power", _POWER, ["power", "output", "^(?!.*density)"]),
    ("power", _POWER, ["power", "^(?!.*density)"]),
    ("frequency", ("frequency",), ["frequency|frequencies|uplink$|^transmit( band)?$|band$"]),
    ("ground", _LEVEL, ["ground", "between|reflector|antenna|density|^ground"]),
    ("ground", _LEVEL, ["below the reflector"]),
    ("subreflector", _LEVEL, ["subreflector"]),
    ("feed", _LEVEL, [r"feed|flange|horn"]),
    (
        "surface",
        _LEVEL,
        ["reflector|(antenna|panel|dish) surface|surface( of| region| density| power|$)|^surface"],
    ),
]
# With a unit to go by, less of a label is enough.
_WITH_UNIT: list[tuple[str, tuple[str, ...], list[str]]] = [
    ("area", ("area",), ["surface|aperture"]),
    ("amplifier_power", ("power",), [_AMPLIFIER]),
    ("feed_power", ("power",), [_FEED]),
    ("feed_diameter", _LENGTH, [_FEED, "aperture|mouth"]),
    ("subreflector_diameter", _LENGTH, ["^subreflector$"]),
    ("diameter", _LENGTH, ["^(antenna|dish|aperture|(main )?reflector)$"]),
    ("surface", _LEVEL, ["aperture|at( the)? antenna"]),
]
_EXTENTS = {"near_field": "near_field_extent", "far_field": "far_field_distance"}
_DISTANCE = re.compile(
    r"^(?!.*density).*(distance|start|begin|extent|length|\bend\b|boundary|range)"
)
# Symbols differ between exhibits. These are the few that do not, and they count only without words.
_SYMBOLS = {
    "near_field_extent": ("length", r"[RD]_?[Nn][Ff]"),
    "far_field_distance": ("length", r"[RD]_?[Ff][Ff]"),
    "near_field": ("level", r"(S|W|PD|Pd)_?[Nn][Ff]"),
    "far_field": ("level", r"(S|W|PD|Pd)_?[Ff][Ff]"),
    "transition": ("level", r"(S|W|PD)_?t[rz]?"),
    "diameter": ("length", "D"),
    "wavelength": ("length", "λ"),
    "power": ("power", "P"),
    "efficiency": ("fraction", "η"),
}
_SPELLED_OUT = {
    short: word
    for word, spellings in {
        "diameter": "dia diam", "transition": "trans", "transmit": "tx xmit transmitting transmitted",
        "receive": "rx rcv receiving downlink", "efficiency": "eff effic", "density": "dens den pd",
        "subreflector": "sub subref subrefl", "antenna": "ant", "frequency": "freq", "power": "pwr",
        "maximum": "max", "minimum": "min", "near field": "nf", "far field": "ff", "center": "centre",
        "elevation": "elev", "ratio": "ration", "reflector": "refl", "surface": "surf",
        "distance": "dist", "ground": "gnd", "field": "fld",
    }.items()
    for short in spellings.split()
}  # fmt: skip
# Words that a slip is corrected to. Some are here only to keep them from being "corrected".
_MORE_WORDS = """wavelength amplifier transmission parameter reflection receive carrier ref main and
per total controlled minimum level start extent lower transmit transmitter radiation evaluation
around found round each window"""
_VOCABULARY = sorted(
    {
        *_MORE_WORDS.split(),
        *re.findall(r"(?<!\\)[a-z]{3,}", str([r[2] for r in _RULES + _WITH_UNIT])),
    }
)
_LIKENESS = 0.82  # from which a longer word is taken for a known one with a slip in it
_SHORT_WORDS = frozenset({"at", "of", "to", "in", "on", "no", "by", *_SPELLED_OUT})
# What the second line of a wrapped name can consist of, besides symbols and short words.
_CONTINUATION = re.compile(
    r".{1,3}|area|axis|between|density|diameter|distance|edge|equal|field|flange|ground|less|feed"
    r"|level|main|maximum|power|reflector|region|subreflector|surface|than|horn|antenna|assembly|"
    r"zone"
)
_UNFINISHED = re.compile(
    r"(^(far|near|main)|\b(and|between|main|the|at|of|to|off|near|far))$|between(?!.* and \w)"
)


def _skeleton(word: str) -> str:
    """The same for letters that a scan confuses."""
    return word.replace("rn", "m").translate(str.maketrans("1i0c5", "lloes"))


_BY_SKELETON = {_skeleton(word): word for word in _VOCABULARY}


def _parts(word: str) -> list[str] | None:
    """The known words that a scan or a program has run together."""
    if word in _VOCABULARY or word in _SHORT_WORDS:
        return [word]
    for length in range(len(word) - 2, 1, -1):
        if (word[:length] in _VOCABULARY or word[:length] in _SHORT_WORDS) and (
            rest := _parts(word[length:])
        ):
            return [word[:length], *rest]
    return None


@lru_cache(maxsize=4096)
def _corrected(word: str) -> str:
    if word in _VOCABULARY or word in _SPELLED_OUT or not re.fullmatch(".{3,40}", word):
        return _SPELLED_OUT.get(word, word)
    if (parts := _parts(word)) and re.search(r"\w{3}", " ".join(parts)):
        return " ".join(_SPELLED_OUT.get(part, part) for part in parts)
    close = difflib.get_close_matches(word, _VOCABULARY, 1, _LIKENESS) if word[4:] else []
    # A known word may also be joined to one that is not known.
    ends = (
        each
        for each in _VOCABULARY
        if each[4:] and re.fullmatch(rf"{each}.{{4,}}|.{{4,}}{each}", word)
    )
    return _BY_SKELETON.get(_skeleton(word)) or next(iter(close), max(ends, key=len, default=word))


@lru_cache(maxsize=4096)
def words_of(label: str) -> str:
    """Lowercase words, with slips put right and without symbols, formulas or bracketed units."""
    label = re.sub(
        r"(?i)\((?![tr]x)[^()]{1,3}\)|\((?:m?w/|[mg]hz|db|watt|meter|feet|speed|c )[^()]*\)?",
        " ",
        label,
    )
    label = re.sub(
        r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})",
        " ",
        label.replace("E.I.R.P", "EIRP"),
    )
    label = re.sub(r"(?i) ?/ ?(carrier|cxr)", " per carrier", label).replace("#", " number ")
    tokens = re.findall(r"[a-z0-9]*[a-z][a-z0-9]*", label.lower())
    words = " ".join(_corrected(token) for token in tokens if len(token) > 1)
    words = re.sub(r"\bmain ref\b", "main reflector", words)
    return re.sub(r"\bsubreflector reflector", "subreflector", words)


@cache
def _has(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern if pattern.startswith("^(?!") else rf"\b(?:{pattern})\b")


@lru_cache(maxsize=4096)
def named(label: str, kind: str | None = None) -> tuple[str, str] | None:
    """The key that a label's words name and the kind of value expected, or None."""
    words = words_of(label)
    for key, kinds, patterns in _RULES + _WITH_UNIT if kind else _RULES:
        fits = (kind is None or kind in kinds) and all(_has(p).search(words) for p in patterns)
        if fits and kind is None and key in _EXTENTS and _DISTANCE.search(words):
            return _EXTENTS[key], "length"
        # A rule that merely sets lengths aside says nothing of a region's bare number.
        if fits and (kind or key != IGNORED or kinds is _ANY or not named(label, "level")):
            return key, kind or kinds[0]
    return None


def symbolized(label: str, kind: str | None) -> str | None:
    first = re.sub(r"^\W*(\d+\W+)?", "", label).partition("\t")[0].strip("() ")
    return next(
        (
            key
            for key, (wanted, pattern) in _SYMBOLS.items()
            if kind in (wanted, None) and re.fullmatch(pattern, first)
        ),
        None,
    )


def directions(text: str) -> list[str]:
    """Each "transmit" and "receive" in it, in order."""
    return re.findall(r"\b(transmit|receive)\b", words_of(text).replace("uplink", "transmit"))


def can_continue(label: str) -> bool:
    return all(_CONTINUATION.fullmatch(word) for word in words_of(label).split())


def is_unfinished(label: str) -> bool:
    return bool(_UNFINISHED.search(words_of(label)))
