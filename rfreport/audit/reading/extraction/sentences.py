"""Extract candidates from sentences. A value is named only by the words of its own clause."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from ...documents.lines import Line
from ..numbers import direction_of
from .candidates import (
    DENSITY_KEYS,
    POWER_KEYS,
    Candidate,
    Evidence,
    Extraction,
    Interpretation,
    UnreadLine,
    is_limit,
    keys_for,
)
from .labels import IGNORED, TENTATIVE_WORDS, directions, key_of, words_of
from .qualifiers import AMPLIFIER, ONE_AMPLIFIER, is_spectral, qualified_power
from .quantities import NUMBER_WORDS, Quantity, normalized, quantities_in
from .rows import LONGEST_LINE, Paragraph, is_qualifying_title

_NAMING_WORDS = 9  # a value's name lies within this many words before it
_TITLE_WORDS = 4  # the most in a title that opens its paragraph
_CLAUSE_END = re.compile(r";|, (?:and|but|so|while|which|with)\b|\b(?:because|whereas|whose)\b")
_ANTENNA_AFTER = re.compile(
    r"(?i)[ -]*(\([^)]*\) )?(in )?((?!and |at |with |on )\S+ ){0,3}?"
    r"(antenna|dish|reflector|aperture|diameter|uplink|earth station|vsat|flyaway|terminal)"
)
_ELSEWHERE = re.compile(
    r"(?i)[ -]*(from|of|away|above|below|in front|behind|beyond|to|off|tall|high|long|apart"
    r"|(\w+ )?(tower|mast|pole|fence|cable|pad|building|radome))\b"
)
_ABOVE = re.compile(r"(?i) ?(\([^)]*\) )?(above (the )?(ground|grade|roof)|agl\b|off the ground)")
_LEAST = re.compile(r"(?i)minimum|lowest|least|(no|not|never) .*(below|lower|less)|above|\d-\d")
# A second angle, as in "a lowest elevation of 30° at home and 6° abroad".
_LOWER_AGAIN = re.compile(
    r"(?i)((minimum|lowest) elevation((?!azimuth|maxim).)* (and|or)|elevation.*never.* below) $"
)
_COUNTED = re.compile(
    rf"(?i)(?<![\w.,-])(?:({'|'.join(NUMBER_WORDS)}|\d[\d,]*|pair of)(?: \(\d+\))?"
    r"|multiple|several) "
    r"(?:(?:[\d.]+[ -]?(?:k?w|watt|m|meter)|simultaneous|technically|identical|(?:phase.)?combined"
    r"|high.power|\w{1,2}.band|parabolic|transmit(?:ting)?|gateway) )*"
    r"(carriers|amplifiers|hpas|twtas|sspas|bucs|transmitters|antennas|dishes)\b"
)
# Words which suggest that the total power is higher than stated, by the key that is then missing.
_MORE_POWER = {
    "amplifiers": r"\b(per|each) (amplifier|hpa|twta|sspa)|\d.way combin|phase.combin"
    rf"|(?=each of){ONE_AMPLIFIER}|{AMPLIFIER}.{{0,40}}\b(per|for each) (pol(ari\w+)?|feed)\b"
    rf"|^(?!.*(antenna|carrier|channel)).*{AMPLIFIER}.*\d ?(k?w|watts?)[ (,]*(each|apiece)\W*$"
    r"|each polari[sz]ation|(hpa|amplifier|twta|sspa)s (on.?line|active|in use)\W*[2-9]",
    "power": r"each of the (carrier|channel)s|power control (adds|can add|raises|increases)"
    r"|^\W*note\D*per carrier\D*$"
    r"|\b(replaced|upgraded|increased|raised) (with|to|by) .{0,20}\d ?(k?W|watt)",
}
_COUNTS = {"carriers": "carriers", "antennas": "count", "dishes": "count"}


class Mention(NamedTuple):
    """A value in a sentence, with the text on either side."""

    quantity: Quantity
    before: str  # since the last value that was read
    after: str  # to the end of the sentence

    @property
    def near(self) -> str:
        return " ".join(_CLAUSE_END.split(self.before)[-1].split()[-_NAMING_WORDS:])

    @property
    def following(self) -> str:
        """The words that go with the value, as in "40 W of amplifier power"."""
        stop = r"[,;.(]|\b(?:and|at|is|with|which|that|for|from|by|followed)\b"
        return " ".join(re.split(stop, self.after)[0].split()[:4])

    @property
    def rest_of_clause(self) -> str:
        stop = r";|\b(?:and|but|which|while|giv\w+|with|for (?:an?|the))\b|(?<=\d) ?(?:dB|k?W)"
        return re.split(stop, self.after)[0]

    def key(self, words: str) -> str:
        """Return the most specific key that the shortest ending of these words names."""
        tails = (" ".join(words.split()[n:]) for n in reversed(range(len(words.split()))))
        keys = [key for tail in tails if (key := key_of(tail, self.quantity.kind))]
        vague = ("power", "diameter", "any_height", "min_elevation", "line_loss")
        return next((key for key in keys if key not in vague), [*keys, ""][0])

    @property
    def is_for_receiving(self) -> bool:
        after = "" if re.match(r"\W*and\b|,", self.after) else " ".join(self.after.split()[:2])
        return (directions(after) or directions(self.before))[-1:] == ["receive"]


def _length(mention: Mention) -> str:
    key = mention.key(mention.near)
    if _ABOVE.match(mention.after):
        key = mention.key(f"{mention.near} height")
        if key == IGNORED or re.search(
            r"(?i)fence|person|people|roof is|head|object", mention.near
        ):
            return IGNORED
        return key if key.endswith("_height") else "any_height"
    if part := re.match(r"(?i) (\S+ )?(sub-?reflector|feed)", mention.after):
        return "feed_diameter" if part[2].lower() == "feed" else "subreflector_diameter"
    if _ELSEWHERE.match(mention.after):
        return IGNORED if key in ("", "diameter") else key
    return "diameter" if _ANTENNA_AFTER.match(mention.after) and "_diameter" not in key else key


def _frequency(mention: Mention) -> str:
    words = f"{mention.near} {mention.following}"
    if re.search(r"(?i)limit|mpe|exposure|bandwidth|above|below|noise", words):
        return IGNORED
    is_uplink = direction_of(mention.quantity.text(mention.quantity.unit)) == "transmit"
    return "frequency" * bool(is_uplink or re.search("transmit|uplink|frequenc", words_of(words)))


def _either_side(mention: Mention) -> str:
    key, after = mention.key(mention.near), key_of(mention.following, mention.quantity.kind)
    is_attached = re.match(r" (of |[A-Z]{3}|\w+ loss|loss|amplifier)", mention.after)
    key = after if after and (key in ("", "power") or is_attached) else key
    # An elevation in a sentence is the lowest only if the sentence says so.
    is_any = key == "min_elevation" and not _LEAST.search(
        f"{mention.near} {mention.quantity.digits}"
    )
    return "" if is_any else key


def _bare(mention: Mention) -> str:
    return "efficiency" if re.search(r"(?i)efficiency (\S+ ){0,2}$", mention.before) else IGNORED


_BY_KIND = {"length": _length, "frequency": _frequency, None: _bare}
_BY_UNIT = {"W": "power", "kW": "power", "dBi": "gain", "GHz": "frequency", "MHz": "frequency"}


def find_in_prose(paragraphs: Sequence[Paragraph], extraction: Extraction) -> None:
    for paragraph in paragraphs:
        whole = " ".join(" ".join(line.text.split()) for line in paragraph.lines)
        topic: tuple[str, ...] = ()
        for sentence in re.split(r"(?<=[a-zA-Z)²2])\. (?=[A-Z])", whole):
            text = normalized(sentence[: 3 * LONGEST_LINE]).replace("\t", " = ")
            topic = _regions(text) or topic
            if len(text.split()) <= _TITLE_WORDS and is_qualifying_title(text):
                paragraph = replace(paragraph, is_qualified=True)
            _values(text, topic, paragraph, extraction)
            _counts(text, paragraph, extraction)


def find_power_ambiguities(lines: Sequence[Line], extraction: Extraction) -> None:
    for line, (key, words) in product(lines, _MORE_POWER.items()):
        if re.search(words, line.text, re.I) and not re.search("(?i)redundan|standby", line.text):
            extraction.mentioned.setdefault(key, line)


def find_spectral_densities(lines: Sequence[Line], extraction: Extraction) -> None:
    """Report spectral densities, which a user could mistake for a power that was overlooked."""
    for line in lines:
        has_figure = re.search(r"(?i)\d ?(db|k?w)|\d\.\d+\s*$|\s-?\d+\s*$", line.text)
        if has_figure and is_spectral(line.text) and re.search(r"(?i)db[wm]|\bw ?/", line.text):
            extraction.add(UnreadLine(line, "spectral"))


def _regions(*texts: str) -> tuple[str, ...]:
    keys = (key for text in texts for key in keys_for(key_of(text, "density")))
    return tuple(dict.fromkeys(key for key in keys if key in DENSITY_KEYS))


def _line_of(digits: str, paragraph: Paragraph) -> tuple[Line, int]:
    pattern = rf"(?<![\d.]){re.escape(digits)}"
    offset = next((n for n, line in enumerate(paragraph.lines) if re.search(pattern, line.text)), 0)
    return paragraph.lines[offset], paragraph.index + offset


def _values(
    text: str, topic: tuple[str, ...], paragraph: Paragraph, extraction: Extraction
) -> None:
    end = 0
    for quantity in quantities_in(text):
        mention = Mention(quantity, text[end : quantity.start], text[quantity.end :])
        # The words may identify a power density whose unit cannot be read.
        is_called_density = re.search(r"(?i)(density|level)\b.{0,40}(is|of|be|=) $", mention.before)
        is_density = quantity.kind == "density" or (is_called_density and "." in quantity.number)
        is_density = is_density and quantity.kind in ("density", None)
        meaning = (
            _density(mention, text[: quantity.start], topic)
            if is_density
            else _input(mention, text)
        )
        if not meaning:
            continue
        end = quantity.end
        value = re.sub(r"(?<=\d)-[\d.]+(?= deg)", "", quantity.text(quantity.unit))
        line, index = _line_of(quantity.number.lstrip("-").split("-")[0], paragraph)
        trailing = "".join(
            re.findall(r"^ ?((?:for each(?: of \w+)?|per|each|above the) \w+)", mention.after)
        )
        if not quantity.is_clean:
            extraction.add(UnreadLine(line, quantity.fault, value, quantity.kind == "density"))
        elif quantity.kind == "frequency" or not re.search(r"\d-\d", value):
            value += "i" * (meaning.keys == ("gain",) and quantity.unit == "dB")
            label = words_of(f"{mention.near} {mention.following} {trailing}")
            found = Candidate(meaning.keys, value, line, index, meaning.evidence, label)
            if mention.before.endswith(" - ") and quantity.unit in ("dBW", "dBm"):
                found = replace(found, evidence=Evidence.HINT)  # the dash may be its sign
            if paragraph.is_qualified and found.key in POWER_KEYS:
                found = replace(found, evidence=Evidence.HINT)
            extraction.add(qualified_power(found, mention.near, mention.rest_of_clause))


def _density(mention: Mention, sentence: str, topic: tuple[str, ...]) -> Interpretation | None:
    """Interpret a power density. It has no keys if the text names no region."""
    is_called_limit = re.search(r"(?i)\b(limit|mpe|standard)s? (\S+ ){0,6}$", mention.before)
    if is_limit(mention.quantity, mention.quantity.unit) or (
        is_called_limit and not _regions(mention.before)
    ):
        return None
    regions = (*_regions(mention.near, mention.before, sentence), *topic)
    return Interpretation(tuple(dict.fromkeys(regions)), Evidence.WORDS)


def _input(mention: Mention, sentence: str) -> Interpretation | None:
    key = _BY_KIND.get(mention.quantity.kind, _either_side)(mention)
    if (
        not key
        and mention.quantity.kind == "angle"
        and _LOWER_AGAIN.search(sentence[: mention.quantity.start])
    ):
        key = "min_elevation"
    at = "".join(re.findall(r"^ (?:at|@) ([\d.,]+ ?[GM]Hz)", mention.after))
    is_sure = key and not TENTATIVE_WORDS.search(sentence) and direction_of(at) != "receive"
    if not key and mention.quantity.kind == "power" and key_of(sentence, "power") == "eirp":
        key = "eirp"  # as in "The EIRP is 55 dBW, and 61 dBW in rain"
    key = key or mention.key(mention.before) or _BY_UNIT.get(mention.quantity.unit or "", IGNORED)
    if key == IGNORED or mention.is_for_receiving:
        return None
    return Interpretation((key,), Evidence.WORDS if is_sure else Evidence.HINT)


def _counts(text: str, paragraph: Paragraph, extraction: Extraction) -> None:
    for match in _COUNTED.finditer(text):
        key, word = _COUNTS.get(match[2].lower(), "amplifiers"), match[1]
        line, index = _line_of(match[0].split()[0], paragraph)
        if word:
            number = str((NUMBER_WORDS | {"pair of": 2}).get(word.lower(), word.replace(",", "")))
            # Two antennas may be two models, unless they are said to be alike or have one size.
            is_vague = key == "count" and not re.search(r"(?i)identical|\d ?-?m", match[0])
            evidence = Evidence.HINT if is_vague or TENTATIVE_WORDS.search(text) else Evidence.WORDS
            extraction.add(Candidate((key,), number, line, index, evidence, words_of(text)))
        if key != "count":
            extraction.mentioned.setdefault(key, line)
