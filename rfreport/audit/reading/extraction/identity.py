"""Extract the station's name, licensee, call sign, kind and coordinates."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

from ....sites import Site
from ....sites.model import accepts
from ...documents.lines import Line
from .candidates import Candidate, Evidence
from .labels import match_label

_OPENING_LINES = 25
_LONGEST_NAME = 12  # words
_TITLE = re.compile(
    r"(?i)(?:(?:radiation|hazard|exposure) (?:analysis|study|report|assessment|evaluation"
    r"|statement)|analysis of non-?ionizing radiation)\b(?:\s*(?:for|of|:|-|–|—)\s+(.+))?"
)
_FACTS = {
    "name": r"(?:earth )?(?:station|site|truck|vehicle|facility)(?: name)?",
    "licensee": r"(?:licensee|applicant)(?: name)?",
    "call_sign": r"call ?sign",
    "file_number": r"file (?:number|no\.?)",
    "location": r"(?:site )?location",
}
_PAGE = r"exhibit|attachment|appendix|annex"
_PAGE_LABEL = re.compile(rf"(?i)\b({_PAGE})\s*(no\.?\s*)?#?\s*([A-Z]{{1,2}}|[A-Z]?-?\d+[A-Z]?)\b")
# Lines that often follow a title, but are not the station's name.
_NOT_A_NAME = re.compile(
    r"(?i)\W*((page|table|figure|date|rev|revision|fcc|form|region|oet|item)\b|\d+ of \d+|\d+\W*$"
    rf"|introduction|summary|purpose|general|input|parameter|calculat|section|background|{_PAGE}"
    r"|question|prepared|(hazard |radiation )?(analysis|study|report)|\w+ (\d\d?, \d{4}|\d{4}$)"
    r"|(an? |the )?[\d.]+[ -]?m(eter)?\b|[\d/.-]{6,})"
)
_SENTENCE = re.compile(
    r"^[a-z]|^(This|These|In|Per|It|We)\b|\b(is|are|was|will|has|have|shall|that|which|this)\b"
    r"|\b(an?|the|of|and|for|to|in|on|at|by|with)$|[a-z]{4}\.( |$)|[,;]$"
)
_KINDS = {
    "ship": r"ESVs?\b|(?i:earth stations? (on.?board|aboard) vessels?)",
    "aircraft": r"ESAAs?\b|(?i:earth stations? aboard aircraft)",
    "vehicle": r"VMES\b|(?i:vehicle.mounted earth)",
    "terminal": r"VSATs?\b",
    "transportable": r"(?i:temporary.fixed|transportable|flyaway)",
}
_MARKS = r"(?:\s*(?:[°º˚o'′’\"″”:-]|''|deg\w*\.?|min\w*\.?|sec\w*\.?|[dms]\b)\s*|\s+)"
_ANGLE = rf"\d{{1,3}}(?:{_MARKS}\d\d?(?:{_MARKS}\d\d?(?:\.\d+)?|\.\d+)|\.\d{{2,}}){_MARKS}?"
_SIDES = {"latitude": "N|S|North|South", "longitude": "E|W|East|West"}


def find_identity(lines: Sequence[Line]) -> list[Candidate]:
    opening = lines[:_OPENING_LINES]
    found = (*_facts(opening), *_title(opening), *_kinds(lines))
    return [each for each in found if accepts(Site, each.key, each.text)]


def _is_name(text: str) -> bool:
    is_other = _SENTENCE.search(text) or _PAGE_LABEL.fullmatch(text)
    return 0 < len(text.split()) <= _LONGEST_NAME and not is_other


def _facts(lines: Sequence[Line]) -> Iterator[Candidate]:
    for index, line in enumerate(lines):
        for key, label in _FACTS.items():
            pattern = rf"(?i)(?:^\s*|\t|\s\s)(?:{label})(?:\s*[:=]\s*|\t)((?:(?!\s\s)[^\t])+)"
            if (match := re.search(pattern, line.text)) and _is_name(match[1].strip()):
                yield Candidate((key,), match[1].strip(), line, index)
        if (page := _PAGE_LABEL.search(line.text)) and not _SENTENCE.search(line.text.strip()):
            yield Candidate(("exhibit",), page[0], line, index)


def _title(lines: Sequence[Line]) -> Iterator[Candidate]:
    """Find the station's name after the title, or on one of the two lines below it."""
    titles = ((n, _TITLE.search(line.text)) for n, line in enumerate(lines))
    index, title = next(((n, t) for n, t in titles if t), (0, None))
    if not title or re.search(r"\b(is|are|was|will|has|this)\b", title.string[: title.start()]):
        return
    under = [(each, each.text) for each in lines[index + 1 : index + 3]]
    for line, text in [(lines[index], title[1] or ""), *under]:
        name = re.sub(r"(?i)^for\s+(the )?", "", text.strip())
        if name and not (_NOT_A_NAME.match(name) or _TITLE.search(name)):
            has_value = re.search(r"\d\W*\w{0,6}$", name) and match_label(re.split(r"\d", name)[0])
            if _is_name(name) and not re.search(r"[=\t:]|\s{3}", name) and not has_value:
                yield Candidate(("name",), " ".join(name.split()), line, index)
            return


def _kinds(lines: Sequence[Line]) -> Iterator[Candidate]:
    for index, line in enumerate(lines):
        is_labeled = re.match(r"(?i)\s*class of station", line.text)
        evidence = Evidence.LABEL if is_labeled else Evidence.HINT
        kinds = (kind for kind, words in _KINDS.items() if re.search(rf"\b({words})", line.text))
        yield from (Candidate(("kind",), kind, line, index, evidence) for kind in kinds)


def find_position(lines: Sequence[Line]) -> tuple[list[Candidate], list[Line]]:
    """Find the coordinates. They are only hints unless there is exactly one complete pair.

    Also return the lines without them, since their degrees could be read as an elevation angle.
    """
    found: dict[tuple[str, str], Candidate] = {}
    rest = list(lines)
    for (index, line), key in product(enumerate(lines), _SIDES):
        typed = _coordinate(key, line.text)
        text = re.sub(r" (?=[°'\"])", "", re.sub(r"(?<=\d) ?o\b", "°", " ".join(typed.split())))
        if text and accepts(Site, key, text):
            found.setdefault((key, text), Candidate((key,), text, line, index))
            rest[index] = Line(rest[index].text.replace(typed, " "), line.where)
    pair = sorted(found)
    is_sure = [key for key, _ in pair] == [*_SIDES] and re.search("[EW]|^-", pair[-1][1])
    return [
        replace(c, evidence=Evidence.LABEL if is_sure else Evidence.HINT) for c in found.values()
    ], rest


def _coordinate(key: str, text: str) -> str:
    lettered = re.search(rf"(?<![\w.,-]){_ANGLE}({_SIDES[key]})\b(?!/)", text)
    # "100.00 W" is a power, unless its line has a label or both of the pair.
    is_coordinate = re.search(r"(?i:\b(lat|lon))|\d\W*[NS]\b.*\d\W*[EW]\b", text)
    if lettered and (is_coordinate or not re.fullmatch(r"[\d.]+\s*\w", lettered[0])):
        return lettered[0]
    label = rf"(?i:\b{key[:3]}(?:{key[3:]}|g)?\b\.?)(?: ?\([^)]*\))?[\s:=.]*"
    labeled = re.search(rf"{label}((?:[NSEW] ?|-)?{_ANGLE})", text)
    return labeled[1].strip(" :\t") if labeled else ""
