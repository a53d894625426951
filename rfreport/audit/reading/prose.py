"""Values in running text. The words around a value say what it may be; none of these is firm."""

import re
from collections.abc import Sequence

from .candidates import GARBLED, LEVELS, Candidate, Findings, Unread, is_limit, keys_for, with_unit
from .labels import IGNORED, directions, named, words_of
from .quantities import Quantity, normalized, quantities_in
from .rows import Paragraph

_ANTENNA_AFTER = re.compile(
    r"(?i)[ -]*(\([^)]*\) )?(in )?(\S+ ){0,3}?(antenna|dish|reflector|aperture|diameter|uplink|"
    r"earth station|vsat|flyaway|terminal)"
)
_ELSEWHERE = re.compile(
    r"(?i)[ -]*(from|of|away|above|below|in front|behind|beyond|to|off|tall|high|long)\b"
)
_ABOVE_GROUND = re.compile(r"(?i) ?(\([^)]*\) )?(above (the )?(ground|grade)|agl\b|off the ground)")
_COUNTS = {"one": 1, "two": 2, "three": 3, "four": 4, "five": 5, "six": 6, "eight": 8}
_COUNTED = re.compile(
    rf"(?i)\b({'|'.join(_COUNTS)}|\d{{1,2}})(?: \(\d+\))? (?:[\d.]+[ -]?(?:k?w|watt) |"
    rf"simultaneous |identical |combined )*(carriers|amplifiers|hpas|twtas|sspas)\b"
)


def find_in_prose(paragraphs: Sequence[Paragraph], findings: Findings) -> None:
    for paragraph in paragraphs:
        texts = [" ".join(line.text.split()) for line in paragraph.lines]
        topic: tuple[str, ...] = ()
        for sentence in re.split(r"(?<=[a-zA-Z)²2])\. (?=[A-Z])", " ".join(texts)):
            text = normalized(sentence[:2000]).replace("\t", " = ")
            region = named(text, "level")
            topic = keys_for(region[0]) if region and region[0] != IGNORED else topic
            end = 0
            for quantity in quantities_in(text):
                offset = next(
                    (n for n, line in enumerate(texts) if quantity.number.split("-")[0] in line), 0
                )
                line, before, after = (
                    paragraph.lines[offset],
                    text[end : quantity.start],
                    text[quantity.end :],
                )
                keys = _keys(quantity, before, after, text[: quantity.start], topic)
                if keys is None:
                    continue
                end = quantity.end
                if not quantity.is_clean:
                    findings.unread.append(Unread(line, GARBLED, quantity.kind == "level"))
                elif quantity.kind == "frequency" or not re.search(r"\d-\d", quantity.digits):
                    label = words_of(" ".join([*before.split()[-8:], *after.split()[:3]]))
                    value = with_unit(quantity, quantity.unit)
                    findings.found.append(
                        Candidate(keys, value, line, paragraph.index + offset, False, label)
                    )
            for count in _COUNTED.finditer(text):
                key = "carriers" if count[2].lower() == "carriers" else "amplifiers"
                number = str(_COUNTS.get(count[1].lower(), count[1]))
                findings.found.append(
                    Candidate(
                        (key,), number, paragraph.lines[0], paragraph.index, False, words_of(text)
                    )
                )


def _keys(
    quantity: Quantity, before: str, after: str, sentence: str, topic: tuple[str, ...]
) -> tuple[str, ...] | None:
    """None for a value that is none of ours. A level that no words explain has no key."""
    kind, words = quantity.kind, before.split()
    if (
        kind is None
        and "." in quantity.number
        and re.search(r"(?i)(density|level)\b.{0,40}(is|of|be|=) $", before)
    ):
        kind = "level"  # with a unit that cannot be read
    if directions(before)[-1:] == ["receive"] or (
        directions(" ".join(after.split()[:2])) == ["receive"]
        and not re.match(r"\W*and\b|,", after)
    ):
        return None
    # The nearest words that name something are the likeliest to be about this value.
    nearest = (named(" ".join(words[-count:]), kind) for count in (4, 7, 11, 18))
    key = next((found[0] for found in nearest if found), None)
    if kind == "level":
        if is_limit(quantity, quantity.unit) or (
            re.search(r"(?i)\b(limit|mpe|standard)s? (\S+ ){0,6}$", before) and not key
        ):
            return None
        whole = named(sentence, kind)
        likely = keys_for(key) if key in (*LEVELS, "off_axis") else ()
        return tuple(
            dict.fromkeys(
                (*likely, *(keys_for(whole[0]) if whole and whole[0] != IGNORED else ()), *topic)
            )
        )
    if kind == "length":
        if _ABOVE_GROUND.match(after):
            height = named(f"{before} height", kind)
            key = height[0] if height and height[0].endswith("_height") else "any_height"
            key = (
                None
                if re.search(
                    r"(?i)fence|person|people|building|roof is|head|object", " ".join(words[-6:])
                )
                else key
            )
        elif re.match(r"(?i) (\S+ )?(sub-?reflector|feed)", after):
            key = "subreflector_diameter" if "sub" in after[:25].lower() else "feed_diameter"
        elif (
            _ANTENNA_AFTER.match(after)
            and not _ELSEWHERE.match(after)
            and key not in ("subreflector_diameter", "feed_diameter")
        ):
            key = "diameter"
        elif key == "diameter" and _ELSEWHERE.match(after):
            key = None
    elif kind == "frequency":
        key = (
            None
            if re.search(
                r"(?i)limit|mpe|exposure|bandwidth|above|below", " ".join(words[-6:]) + after[:12]
            )
            else "frequency"
        )
    elif kind == "gain":
        key = key or "gain"
    elif kind in ("power", "decibels", "fraction", "angle"):
        following = named(" ".join(re.split(r"[,;]| and ", after)[0].split()[:4]), kind)
        key = (
            following[0]
            if following
            and (key in (None, "power") or re.match(r" (of |[A-Z]{3}|\w+ loss|loss)", after))
            else key
        )
        key = key or ("power" if quantity.unit in ("W", "kW") else None)
    elif kind is None:
        key = "efficiency" if re.search(r"(?i)efficiency (\S+ ){0,2}$", before) else None
    return (key,) if key and key != IGNORED else None
