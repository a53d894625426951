"""What an exhibit says in words: whose it is, and where the station stands."""

import re
from collections.abc import Iterator, Sequence

from ...sites import Site
from ...sites.model import accepts
from .documents import Line
from .labels import named
from .options import Entry
from .quantities import normalized, quantities_in

_TITLE = re.compile(
    r"(?:(?:radiation|hazard|exposure) (?:analysis|study|report|assessment|evaluation|statement)"
    r"|analysis of non-?ionizing radiation)\b(?:\s*(?:for|of|:|-|–|—)\s+(.+))?",
    re.IGNORECASE,
)
_FACTS = {
    "name": r"(?:earth )?(?:station|site|truck|vehicle|facility)(?: name)?",
    "licensee": r"(?:licensee|applicant)(?: name)?",
    "call_sign": r"call ?sign",
    "file_number": r"file (?:number|no\.?)",
    "location": r"(?:site )?location",
}
_PAGE_LABEL = re.compile(
    r"(?i)\b(?:exhibit|attachment|appendix|annex)\s*(?:no\.?\s*)?#?\s*(?:[A-Z]{1,2}|"
    r"[A-Z]?-?\d+[A-Z]?)\b"
)
_NO_NAME = re.compile(
    r"(?i)^\W*(page\b|table\b|figure\b|\d+ of \d+|\d+\W*$|prepared|date\b|rev(ision)?\b|fcc\b|"
    r"form\b"
    r"|introduction|summary|purpose|general|input|parameters?|calculat|section|background|region\b"
    r"|th(is|e [a-z]+ (in|of|at))\b|in accord|per\b|oet\b|item\b|question|(hazard |radiation "
    r")?(analysis|study|report)|"
    r"(an? |the )?[\d.]+[ -]?m(eter)?\b"
    r"|exhibit|attachment|appendix|\w+ \d{1,2}, \d{4}|\w+ \d{4}$|[\d/.-]{6,})"
)
_ANGLE = r"[-+]?\d{1,3}(?:[.\d°º˚'′’\"″”: -]|deg\w*\.?|min\w*\.?|sec\w*\.?|[dms](?=[ \dNSEW]))*"
_OPENING_LINES = 25


def identity_of(lines: Sequence[Line]) -> dict[str, Entry]:
    found: dict[str, Entry] = {}
    for key, text, line in (*_facts(lines), *_title(lines), *_coordinates(lines)):
        if accepts(Site, key, text):
            found.setdefault(key, Entry(text, line.where))
    return found


def _facts(lines: Sequence[Line]) -> Iterator[tuple[str, str, Line]]:
    for line in lines[:_OPENING_LINES]:
        for key, label in _FACTS.items():
            pattern = rf"(?:^\s*|\t|\s\s)(?:{label})(?:\s*[:=]\s*|\t)((?:(?!\s\s)[^\t])+)"
            if (match := re.search(pattern, line.text, re.I)) and not _PAGE_LABEL.fullmatch(
                match[1].strip()
            ):
                yield key, match[1].strip(), line
        if (label_found := _PAGE_LABEL.search(line.text)) and len(line.text.split()) < 12:
            yield "exhibit", label_found[0], line


def _title(lines: Sequence[Line]) -> Iterator[tuple[str, str, Line]]:
    for number, line in enumerate(lines[:_OPENING_LINES]):
        if (title := _TITLE.search(line.text)) and len(line.text.split()) < 20:
            for source, text in [
                (line, title[1] or ""),
                *((each, each.text) for each in lines[number + 1 : number + 3]),
            ]:
                name = re.sub(r"(?i)^for\s+", "", text.strip())
                if (
                    not name
                    or _NO_NAME.match(name)
                    or _PAGE_LABEL.match(name)
                    or _TITLE.search(name)
                ):
                    continue
                is_value = re.search(r"[=\t:]|\s{3}|(\S+ ){5}\S+\.$", name) or (
                    named(name)
                    and quantities_in(normalized(name))
                    and not title[1]
                    and re.search(r"[a-z]:|\d\W*\w{0,6}$", name)
                    and named(re.split(r"\d", name)[0])
                )
                if (
                    len(name.split()) <= 12
                    and not is_value
                    and not re.search(r" (is|are|will|has) ", name)
                ):
                    yield "name", " ".join(name.split()), source
                return
            return


def _coordinates(lines: Sequence[Line]) -> Iterator[tuple[str, str, Line]]:
    for line, following in zip(lines, [*lines[1:], Line("", "")], strict=True):
        text = " ".join(f"{line.text[:600]} {following.text[:200]}".split())
        found = {}
        for key, sides in (("latitude", "N|S|North|South"), ("longitude", "E|W|East|West")):
            lettered = rf"(?<![\w.])(?=\d+(?:\.\d{{2}}|\D{{1,9}}\d))({_ANGLE} ?(?:{sides}))\b"
            labeled = (
                rf"(?i:\b{key[:3]}(?:{key[3:]}|g)?\b\.?)(?: ?\([^)]*\))?\W*?((?:[NSEW] "
                rf"?)?{_ANGLE}(?: ?(?:{sides})\b)?)"
            )
            if match := re.search(labeled, text) or re.search(lettered, text):
                found[key] = (match[1].strip(" -:"), match.re.pattern == labeled)
        # "100.00 W" is a power, unless its label or a latitude beside it says otherwise.
        yield from (
            (key, value, line)
            for key, (value, labeled) in found.items()
            if labeled or len(found) == 2
        )
