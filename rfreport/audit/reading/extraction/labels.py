"""Decide which quantity a label names, given the kind of value that is beside it."""

import difflib
import re
from functools import cache, lru_cache

IGNORED = "ignored"
# Words for what a part can withstand or consumes, which is not what the station transmits.
RATINGS = re.compile(
    r"(?i)\b(handl\w+|withstand\w*|damage|surviv\w+|tolera(ted|ble)|consum\w+|prime power|mains"
    r"|(maximum|power|port|feed|component) ratings|power (capa\w+|supply|requirements?))\b"
)
# A value near these words is only a hint: it may be a rating, an example or a part's own.
TENTATIVE_WORDS = re.compile(
    r"(?i)\b(handl\w+|withstand\w*|capa(city|bility|ble)|consum\w+|suppl(y|ies)|prime power|mains"
    r"|[AD]C\b|heater|de-?ic\w+|generator|dissipat\w+|draws?|reference|normali[sz]ed|scaled|plot"
    r"|for example|e\.g\.|suppose|would (have|need)|if\b|G/T|dB ?(/|per) ?(\d+ ?)?(ft|foot|feet|m)"
    r"|(?<!amplifier )(?<!hpa )rat(ed|ing)\b(?!.*\b(hpa|amp|buc|twt|ssp|output)))"
)
_AMP = r"hpas?|vpc|amplifiers?|amp|twta?s?|sspas?|sspb|bucs?|klystron|transmitters?|transceiver"
_NEAR, _FAR = r"near (field|zone)|fresnel", r"far (field|zone)|fraunhofer"
_FEED, _INTO = r"feed|flange|horn|omt", r"(into|to|at)( the)?"
_NEAR_FIRST, _HIGH = rf"^(?!.*\b({_FAR}).*({_NEAR})).*({_NEAR})", "height|above ground|agl"
_HOW_MANY = r"(number|no|quantity)( of)?( \w+){0,2}"
_ANY = "length,power,decibels,gain,area,fraction,angle,frequency,number"
# Each line holds a key, the kinds of value that it accepts, and patterns joined by "&".
# The label must match every pattern, except that it must not match one that starts with "!". The
# first matching line wins. A number with no unit is assumed to be of the first kind.
_TABLE = f"""
ignored {_ANY} noise|speed of light|temperature|beamwidth|bandwidth|isolation|^pi$|cross
ignored {_ANY} wind|weight|telephone|phone|fax|suite|postal|vswr|return loss
ignored {_ANY} emission & !frequency
ignored {_ANY} eirp & density
ignored decibels rain|atmospheric|free space|pointing loss
max_scan angle scan|steering
length length boom & length
feed_distance length feed & distance & center|reflector|aperture & !field
ignored length,gain,decibels,angle off axis|sidelobe|envelope|horizon
place length closest|nearest|distance & public|uncontrolled|fence|property & !safe|limit|mpe
far_field density closest approach
radome density ^radome surface & outside the radome
ignored length safe|safety|clearance|mpe|compliance|object|obstacle|person|amsl|sea|closest|limit is
ignored length msl|asl
ignored density off axis & transition
far_field_off_axis density off axis & {_FAR}
near_field_off_axis density off axis & {_NEAR}
off_axis density off axis|one diameter
transition density transition(al)?
ignored length transition(al)?
near_field density {_NEAR_FIRST}
far_field density {_FAR}
near_field_extent length {_NEAR_FIRST}
far_field_distance length {_FAR}
subreflector_area area subreflector & area
feed_area area {_FEED} & area
ignored area effective & area|aperture
area area area
wavelength length wave ?length|^lambda$
subreflector_diameter length subreflector & diameter|size
feed_diameter length {_FEED} & diameter|size
major_axis length major
minor_axis length minor
width length (aperture|panel) width
height length (aperture|panel) height
ignored length building|tower|(roof|rooftop) height|(site|ground level) elevation
bottom_edge_height length (bottom|lower|lowest) (edge|rim|lip|of)
center_height length center(line)? & {_HIGH}
center_height length antenna center ?line$ & !from|of the
top_height length top|overall|maximum|highest & {_HIGH}
any_height length (antenna|dish|mounting) height|height (of|above)|above ground|agl
radius length radius & antenna|dish|reflector|aperture|^radius$
diameter length diameter|(antenna|dish|reflector|aperture) size|^size$ & !radome|pipe|mast|pole
radome_loss decibels radome & loss|attenuation
backoff decibels back ?off
line_loss decibels loss(es)?|attenuation & !power.*(after|less|with|including)
efficiency fraction efficiency
eirp power,decibels eirp|erp|isotropic(ally)? radiated
gain_ratio number ratio|factor|numeric(al)?|linear|absolute & gain|power
gain gain,decibels gain & !{_AMP}
carriers number {_HOW_MANY} carriers|^carriers$
amplifiers number {_HOW_MANY} ({_AMP})
count number {_HOW_MANY} antennas|^quantity$
duty_cycle fraction duty
max_elevation angle maximum|highest & elevation
min_elevation angle elevation|look angle & !site|ground|azimuth
amplifier_power power,decibels power|output|size|rating & {_AMP} & !density|{_INTO} (antenna|feed)
feed_power power,decibels power|input & {_FEED}|{_INTO} antenna|antenna (input|power) & !density
feed_power power,decibels input power & !density
amplifier_power power,decibels power & output & !density
power power,decibels power & !density
frequency frequency frequency|frequencies|uplink$|^transmit( band)?$|band$
ground density ground & between|reflector|antenna|density|^ground
ground density below the reflector
subreflector density subreflector
feed density feed|flange|horn
surface density reflector|(antenna|panel|dish) surface
surface density surface( of| region| density| power|$)|^surface
"""
# These shorter labels are enough if the value has a unit.
_WITH_UNIT = f"""
area area surface|aperture
amplifier_power power {_AMP}
feed_power power {_FEED}
feed_diameter length {_FEED} & aperture|mouth
subreflector_diameter length ^subreflector$
diameter length ^(antenna|dish|aperture|(main )?reflector)$
surface density aperture|at( the)? antenna
"""
_EXTENTS = {"near_field": "near_field_extent", "far_field": "far_field_distance"}
_DISTANCE = re.compile(
    r"^(?!.*density).*(distance|start|begin|extent|length|\bend\b|boundary|range)"
)
# Symbols differ between exhibits. These are the few that do not, and they count only without words.
_SYMBOLS = {
    "near_field_extent": ("length", r"[RD]_?[Nn][Ff]"),
    "far_field_distance": ("length", r"[RD]_?[Ff][Ff]"),
    "near_field": ("density", r"(S|W|PD|Pd)_?[Nn][Ff]"),
    "far_field": ("density", r"(S|W|PD|Pd)_?[Ff][Ff]"),
    "transition": ("density", r"(S|W|PD)_?t[rz]?"),
    "diameter": ("length", "D"),
    "wavelength": ("length", "λ"),
    "power": ("power", "P"),
    "efficiency": ("fraction", "η"),
}
_ABBREVIATIONS = """dia=diameter diam=diameter trans=transition tx=transmit xmit=transmit
transmitting=transmit transmitted=transmit rx=receive rcv=receive receiving=receive downlink=receive
eff=efficiency effic=efficiency dens=density den=density pd=density sub=subreflector ant=antenna
subref=subreflector subrefl=subreflector freq=frequency pwr=power max=maximum min=minimum fld=field
nf=near_field ff=far_field centre=center elev=elevation ration=ratio refl=reflector surf=surface
dist=distance gnd=ground"""
_SPELLED_OUT = {a: b.replace("_", " ") for a, b in (p.split("=") for p in _ABBREVIATIONS.split())}
# A misspelling is corrected to a word in the tables above. These words are correct as they are.
_MORE_WORDS = """wavelength amplifier transmission parameter reflection receive carrier ref main and
per total controlled minimum level start extent lower transmit transmitter radiation evaluation
around found round each window"""
_PATTERNS = " ".join(re.findall(r"(?m)^\S+ \S+ (.*)", _TABLE + _WITH_UNIT))
_VOCABULARY: list[str] = sorted({*re.findall(r"(?<!\\)[a-z]{3,}", f"{_PATTERNS} {_MORE_WORDS}")})
_KNOWN = frozenset({"at", "of", "to", "in", "on", "no", "by", *_SPELLED_OUT, *_VOCABULARY})
_LIKENESS = 0.82  # the similarity from which a long word counts as a misspelling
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
    """Return a form that is the same for letters that text recognition confuses."""
    return word.replace("rn", "m").translate(str.maketrans("1i0c5", "lloes"))


_BY_SKELETON = {_skeleton(word): word for word in _VOCABULARY}


def _parts(word: str) -> list[str] | None:
    """Split a word into known words that a scan or a program has run together."""
    if word in _KNOWN:
        return [word]
    cuts = (n for n in reversed(range(len(word))) if word[:n] in _KNOWN)
    return next(([word[:n], *rest] for n in cuts if (rest := _parts(word[n:]))), None)


@lru_cache(maxsize=4096)
def _corrected(word: str) -> str:
    if word in _KNOWN or not re.fullmatch(".{3,40}", word):
        return _SPELLED_OUT.get(word, word)
    if (parts := _parts(word)) and re.search(r"\w{3}", " ".join(parts)):
        return " ".join(_SPELLED_OUT.get(part, part) for part in parts)
    close = difflib.get_close_matches(word, _VOCABULARY, 1, _LIKENESS) if word[4:] else []
    # A known word may also be joined to one that is not known.
    ends = [w for w in _VOCABULARY if w[4:] and w in (word[:-4][: len(w)], word[4:][-len(w) :])]
    return _BY_SKELETON.get(_skeleton(word)) or next(iter(close), max(ends, key=len, default=word))


@lru_cache(maxsize=4096)
def words_of(label: str) -> str:
    """Return the label's words in lowercase, corrected, and without symbols, formulas or units."""
    for pattern, plain in (
        (r"(?i)\be\.(i\.)?r\.p\b|\(erp\)", " EIRP "),  # qualifiers.py tells the two apart
        (r"(?i)\((?![tr]x|agl|[am]sl)[^()]{1,3}\)", " "),
        (r"(?i)\((m?w/|[mg]hz|db|watt|meter|feet|speed|c )[^()]*\)?", " "),
        (r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})", " "),
        (r"(?i) ?/ ?(carrier|cxr)", " per carrier"),
    ):
        label = re.sub(pattern, plain, label.replace("#", " number "))
    tokens = re.findall(r"[a-z0-9]*[a-z][a-z0-9]*", label.lower())
    words = " ".join(_corrected(token) for token in tokens if len(token) > 1)
    words = re.sub(r"\bmain ref\b", "main reflector", words)
    return re.sub(r"\bsubreflector reflector", "subreflector", words)


@cache
def _rules(with_unit: bool) -> list[tuple[str, str, re.Pattern[str]]]:
    rules = []
    for key, kinds, wanted in re.findall(r"(?m)^(\S+) (\S+) (.*)", _TABLE + _WITH_UNIT * with_unit):
        parts = wanted.split(" & ")
        tests = (rf"(?!.*\b({p[1:]})\b)" if p[0] == "!" else rf"(?=.*\b({p})\b)" for p in parts)
        rules.append((key, kinds, re.compile("".join(tests))))
    return rules


@lru_cache(maxsize=4096)
def match_label(label: str, kind: str | None = None) -> tuple[str, str] | None:
    """Return the key that a label names and the kind of value that it expects, or None."""
    words = words_of(label)
    for key, kinds, pattern in _rules(bool(kind)):
        fits = (kind is None or kind in kinds.split(",")) and pattern.match(words)
        if fits and kind is None and key in _EXTENTS and _DISTANCE.search(words):
            return _EXTENTS[key], "length"
        # A rule that only ignores lengths must not hide a power density that has no unit.
        if fits and (kind or key != IGNORED or kinds == _ANY or not match_label(label, "density")):
            return key, kind or kinds.partition(",")[0]
    return None


def key_of(label: str, kind: str | None = None) -> str:
    """Return only the key, or an empty string."""
    return (match_label(label, kind) or ("",))[0]


def key_of_symbol(label: str, kind: str | None) -> str | None:
    """Return the key for a label that is only a symbol, such as Rnf."""
    first = re.sub(r"^\W*(\d+\W+)?", "", label).partition("\t")[0].strip("() ")
    fitting = (key for key, (own, _) in _SYMBOLS.items() if kind in (own, None))
    return next((key for key in fitting if re.fullmatch(_SYMBOLS[key][1], first)), None)


def directions(text: str) -> list[str]:
    """Return each "transmit" and "receive" in the text, in order."""
    return re.findall(r"\b(transmit|receive)\b", words_of(text).replace("uplink", "transmit"))


def can_continue(label: str) -> bool:
    return all(_CONTINUATION.fullmatch(word) for word in words_of(label).split())


def is_unfinished(label: str) -> bool:
    return bool(_UNFINISHED.search(words_of(label)))
