"""Values in running text. One is named only by the words of its own clause."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ..numbers import direction_of
from ..text.documents import Line
from .candidates import GARBLED, LEVELS, Basis, Candidate, Findings, Unread, is_limit, keys_for
from .labels import HEDGES, IGNORED, directions, named, words_of
from .quantities import NUMBER_WORDS, Quantity, normalized, quantities_in
from .rows import LONGEST_LINE, Paragraph

_NAMING_WORDS = 9  # a value's name lies within this many words before it
_CLAUSE_END = re.compile(r";|, (?:and|but|so|while|which|with)\b|\b(?:because|whereas|whose)\b")
_ANTENNA_AFTER = re.compile(
    r"(?i)[ -]*(\([^)]*\) )?(in )?((?!and |at |with |on )\S+ ){0,3}?(antenna|dish|reflector|aperture|diameter|uplink|"
    r"earth station|vsat|flyaway|terminal)"
)
_ELSEWHERE = re.compile(
    r"(?i)[ -]*(from|of|away|above|below|in front|behind|beyond|to|off|tall|high|long|apart"
    r"|(\w+ )?(tower|mast|pole|fence|cable|pad|building))\b"
)
_ABOVE = re.compile(
    r"(?i) ?(\([^)]*\) )?(above (the )?(ground|grade|roof\w*)|agl\b|off the ground)"
)
_NUMBER = rf"({'|'.join(sorted(NUMBER_WORDS, key=len, reverse=True))}|\d[\d,]*)"
_COUNTED = re.compile(
    rf"(?i)(?<![\w.,-])(?:{_NUMBER}(?: \(\d+\))?|multiple|several) (?:(?:[\d.]+[ -]?(?:k?w|watt|m|meter)"
    r"|simultaneous|(?:technically )?identical|(?:phase.)?combined|high.power|\w{1,2}.band|parabolic"
    r"|transmit(?:ting)?|gateway) )*(carriers|amplifiers|hpas|twtas|sspas|bucs|transmitters|antennas|dishes)\b"
)
_COUNTS = {"carriers": "carriers", "antennas": "count", "dishes": "count"}


class Mention(NamedTuple):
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

    def key(self, words: str) -> str | None:
        """By the fewest of those words, counted from their end, that name anything."""
        tails = (" ".join(words.split()[n:]) for n in reversed(range(len(words.split()))))
        keys = [found[0] for tail in tails if (found := named(tail, self.quantity.kind))]
        vague = ("power", "diameter", "any_height", "min_elevation", "line_loss")
        return next((key for key in keys if key not in vague), next(iter(keys), None))


def _length(said: Mention) -> str | None:
    key = said.key(said.near)
    if _ABOVE.match(said.after):
        height = said.key(f"{said.near} height") or ""
        is_other = re.search(r"(?i)fence|person|people|roof is|head|object", said.near)
        return (
            None
            if is_other or height == IGNORED
            else height
            if height.endswith("_height")
            else "any_height"
        )
    if part := re.match(r"(?i) (\S+ )?(sub-?reflector|feed)", said.after):
        return "feed_diameter" if part[2].lower() == "feed" else "subreflector_diameter"
    if _ELSEWHERE.match(said.after):
        return None if key == "diameter" else key
    is_part = key in ("subreflector_diameter", "feed_diameter")
    return "diameter" if _ANTENNA_AFTER.match(said.after) and not is_part else key


def _frequency(said: Mention) -> str | None:
    words = f"{said.near} {said.following}"
    if re.search(r"(?i)limit|mpe|exposure|bandwidth|above|below|noise", words):
        return IGNORED
    is_uplink = direction_of(said.quantity.text(said.quantity.unit)) == "transmit"
    return (
        "frequency"
        if is_uplink or re.search(r"transmit|uplink|frequenc", words_of(words))
        else None
    )


def _named_either_side(said: Mention) -> str | None:
    key, after = said.key(said.near), (named(said.following, said.quantity.kind) or (None,))[0]
    is_attached = re.match(r" (of |[A-Z]{3}|\w+ loss|loss|amplifier)", said.after)
    return after if after and (key in (None, "power") or is_attached) else key


def _angle(said: Mention) -> str | None:
    """An elevation in a sentence is the lowest only if the sentence says so."""
    key = _named_either_side(said)
    is_least = re.search(
        r"(?i)minimum|lowest|least|(no|not|never) .*(below|lower|less)|above|\d-\d",
        f"{said.near} {said.quantity.digits}",
    )
    return key if key != "min_elevation" or is_least else None


def _bare(said: Mention) -> str | None:
    return "efficiency" if re.search(r"(?i)efficiency (\S+ ){0,2}$", said.before) else None


_BY_KIND: dict[str | None, Callable[[Mention], str | None]] = {
    "length": _length,
    "frequency": _frequency,
    "angle": _angle,
    None: _bare,
    **dict.fromkeys(("power", "decibels", "fraction", "gain", "area"), _named_either_side),
}
_BY_UNIT = {"W": "power", "kW": "power", "dBi": "gain", "GHz": "frequency", "MHz": "frequency"}


def find_in_prose(paragraphs: Sequence[Paragraph], findings: Findings) -> None:
    for paragraph in paragraphs:
        whole = " ".join(" ".join(line.text.split()) for line in paragraph.lines)
        topic: tuple[str, ...] = ()
        for sentence in re.split(r"(?<=[a-zA-Z)²2])\. (?=[A-Z])", whole):
            text = normalized(sentence[: 3 * LONGEST_LINE]).replace("\t", " = ")
            region = named(text, "level")
            topic = keys_for(region[0]) if region and region[0] != IGNORED else topic
            for found in _in_sentence(text, topic, paragraph):
                (findings.unread if isinstance(found, Unread) else findings.found).append(found)  # type: ignore[arg-type]
            _counts(text, paragraph, findings)


def _line_of(digits: str, paragraph: Paragraph) -> tuple[Line, int]:
    pattern = rf"(?<![\d.]){re.escape(digits)}"
    offset = next((n for n, line in enumerate(paragraph.lines) if re.search(pattern, line.text)), 0)
    return paragraph.lines[offset], paragraph.index + offset


def _in_sentence(
    text: str, topic: tuple[str, ...], paragraph: Paragraph
) -> Iterator[Candidate | Unread]:
    end = 0
    for quantity in quantities_in(text):
        said = Mention(quantity, text[end : quantity.start], text[quantity.end :])
        claim = (
            _level(said, text[: quantity.start], topic) if _is_level(said) else _input(said, text)
        )
        if claim is None:
            continue
        end, value = quantity.end, quantity.text(quantity.unit)
        line, index = _line_of(quantity.number.lstrip("-").split("-")[0], paragraph)
        if not quantity.is_clean:
            yield Unread(line, GARBLED, quantity.kind == "level", quantity.number)
        elif quantity.kind in ("frequency", "angle") or not re.search(r"\d-\d", quantity.digits):
            value = re.sub(r"(?<=\d)-[\d.]+(?= deg)", "", value) + "i" * (
                claim[0] == ("gain",) and quantity.unit == "dB"
            )
            trailing = re.match(r" ?(for each|per|each|above the) \w+", said.after)
            label = words_of(f"{said.near} {said.following} {trailing[0] if trailing else ''}")
            yield Candidate(claim[0], value, line, index, claim[1], label)


def _is_level(said: Mention) -> bool:
    """Also with a unit that cannot be read."""
    is_called_one = re.search(r"(?i)(density|level)\b.{0,40}(is|of|be|=) $", said.before)
    return said.quantity.kind == "level" or bool(
        not said.quantity.unit and "." in said.quantity.number and is_called_one
    )


def _level(
    said: Mention, sentence: str, topic: tuple[str, ...]
) -> tuple[tuple[str, ...], Basis] | None:
    """A level that no words explain has no key."""
    found = [named(words, "level") for words in (said.near, said.before, sentence)]
    is_called_limit = re.search(r"(?i)\b(limit|mpe|standard)s? (\S+ ){0,6}$", said.before)
    if is_limit(said.quantity, said.quantity.unit) or (is_called_limit and not any(found[:2])):
        return None
    keys = (key for each in found if each for key in keys_for(each[0]) if key in LEVELS)
    return tuple(dict.fromkeys((*keys, *topic))), Basis.WORDS


def _input(said: Mention, sentence: str) -> tuple[tuple[str, ...], Basis] | None:
    marked_after = (
        directions(" ".join(said.after.split()[:2]))
        if not re.match(r"\W*and\b|,", said.after)
        else []
    )
    if said.quantity.kind not in _BY_KIND or (marked_after or directions(said.before))[-1:] == [
        "receive"
    ]:
        return None
    key = _BY_KIND[said.quantity.kind](said)
    receives_at = re.match(r" (?:at|@) ([\d.,]+ ?[GM]Hz)", said.after)
    is_sure = (
        key
        and not HEDGES.search(sentence)
        and not (receives_at and direction_of(receives_at[1]) == "receive")
    )
    key = key or said.key(said.before) or _BY_UNIT.get(said.quantity.unit or "")
    is_dropped = (
        key in (None, IGNORED)
        or not (is_sure or said.quantity.unit)
        or (not is_sure and _ELSEWHERE.match(said.after) and said.quantity.kind == "length")
    )
    return None if is_dropped or not key else ((key,), Basis.WORDS if is_sure else Basis.HINT)


def _counts(text: str, paragraph: Paragraph, findings: Findings) -> None:
    for match in _COUNTED.finditer(text):
        key, word = _COUNTS.get(match[2].lower(), "amplifiers"), match[1]
        line, index = _line_of(match[0].split()[0], paragraph)
        if word:
            number = str(NUMBER_WORDS.get(word.lower(), word.replace(",", "")))
            # Two antennas may be two models, unless they are said to be alike or have one size.
            is_vague = key == "count" and not re.search(r"(?i)identical|\d ?-?m", match[0])
            basis = Basis.HINT if is_vague or HEDGES.search(text) else Basis.WORDS
            findings.found.append(Candidate((key,), number, line, index, basis, words_of(text)))
        elif key != "count":
            findings.named.setdefault(key, line)
