"""Reads the sentence of a mitigation measure for a denial, a postponement or a distance."""

import re

from ..sites.values.units import Typed, length_m, tidy
from .worksheet.rounding import plain

_DONE = (
    r"(?:buil[dt]|install\w*|erect\w*|construct\w*|complete\w*|finish\w*|add(?:ed)?|fitted"
    r"|put (?:up|in)|set up|order\w*|implement\w*|deliver\w*|repair\w*|fix(?:ed)?|in place)"
)
_BARRIER = r"(?:fenc\w+|gates?|locks?|barriers?|sign(?:s|age)?|restrictions?|controls?|training)"
_DENIED = (
    r"^(?:no|none|nope|false|n/?a)\s*(?:$|[-–—,.;:!(])|^none (?:yet|at|so|for|needed|required)\b",
    r"^not (?!accessible|reachable|open|possible)",
    rf"(?:\bnot|n['’]t|\bnever) (?:\w+ )?(?:{_DONE}|posted|fenced|locked|restricted|limited",
    r"controlled|secured|trained|marked|done|ready|there|up\b|exist|sure|known)",
    r"\b(?:no|(?:without|lacks?|n['’]t have|not have)(?: an?| any)?) "
    rf"(?:access |perimeter |warning )?{_BARRIER}\b",
    r"(?:^|\b(?:is|are|was|were|been|remains?|left|currently|still) )"
    r"(?:un(?:fenced|locked|restricted|controlled)|open (?:access|to (?:the public|anyone|all)))",
    rf"\b{_BARRIER} (?:is |are |was |were |has been )?(?:missing|broken|removed)\b",
    r"^(?:anyone|anybody|the public) (?:can|may|has)\b(?! not?\b)",
)
_DEFERRED = (
    r"\bnot? yet\b|n['’]t yet\b|\byet to\b|\byet\W*$|\?",
    r"\b(?:will|would|shall|should|to|being|must|may|might)(?: \w+)?(?: be)? "
    rf"(?:{_DONE}|determined|decided|confirmed|done|fenced)\b|\bto (?:come|follow)\W*$",
    r"\b(?:planned|scheduled|proposed)\b(?! (?:maintenance|work|outage|service|trans\w+|antenna",
    r"site|station|operation))",
    r"\b(?:plan|plans|planning|intends?|hopes?) (?:to|on|an?)\b",
    r"\b(?:t\.?b\.?[acd]|todo|pending|awaiting|^unknown|undecided|maybe|eventually)\b",
    r"(?<!as )\bsoon\b|\b(?:under construction|in progress|on order|in (?:the )?future)\b",
    r"\bat a later\b|\bnext (?:week|month|quarter|year|spring|summer|fall|winter)\b",
)
_PATTERN = "|".join(_DENIED + _DEFERRED)
_ONES = "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen"
_ONES += " sixteen seventeen eighteen nineteen"
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_NUMBER_WORDS: dict[str, float] = {word: n for n, word in enumerate(_ONES.split(), 1)}
_NUMBER_WORDS |= {word: 10 * n for n, word in enumerate(_TENS.split(), 2)}
_NUMBER_WORDS |= {"half a": 0.5, "a": 1}
_IN_DIGITS = r"\d{1,3}(?:,\d{3})+|\d{1,8}(?:[.,]\d{1,8})?|\.\d{1,8}"
_IN_WORDS = rf"(?:(?:{_TENS.replace(' ', '|')})[ -])?(?:{'|'.join(_NUMBER_WORDS)})(?=[ -])"
_YARD_FT = 3
# Of "3 to 5 m", the first number counts. "A foot" and "a yard" are more often not lengths.
_LENGTH = (
    rf"(?<![\w.,])(?!a (?:foot|yard))({_IN_DIGITS}|{_IN_WORDS})(?: ?(?:-|–|to|x|by) ?[\d.]+)?[ -]?"
    r"""(c?m|(?:centi)?met(?:er|re)s?|ft|feet|foot|inch(?:es)?|yds?|yards?|'(?!s)|")(?!\w)"""
)
# What follows a length that cannot be the distance at which people are stopped.
_IS_NO_DISTANCE = (
    r"\.?[ -]?(?:high|tall|thick|in height|(?:dish|antenna|reflector|mast|tower)"
    r"(?! (?:exclusion|keep|safety|zone|perimeter|radius|buffer|clear|setback|bound)))\b"
)
# What follows a length that is the size of a thing, and not how far away it stands.
_IS_A_SIZE = (
    r"\.?[ -]?(?:high|tall|wide|thick|up\b|above|agl|in height|off the ground"
    r"|(?:(?!from|around|away|back|out|radius|perimeter|by|with|and|of|behind|inside)[\w-]+ ){0,3}"
    r"(?:fence|wall|mast|pole|tower|dish|antenna|ladder|platform|roof|building)\b)"
)


def denies(sentence: str) -> bool:
    """Whether a sentence says that a measure is not in place. "No one can climb up" does not."""
    return bool(re.search(_PATTERN, " ".join(sentence.split()), re.IGNORECASE))


def distances_in(sentence: str) -> list[Typed]:
    """The lengths that are clearly distances: one in "a rope at 3 m", none in "an 8 ft fence"."""
    return _lengths(sentence, unless=_IS_A_SIZE)


def lengths_in(sentence: str) -> list[Typed]:
    """The lengths that could be distances: one in "an 8 ft fence", none in "a fence 8 ft high"."""
    return _lengths(sentence, unless=_IS_NO_DISTANCE)


def _lengths(sentence: str, unless: str) -> list[Typed]:
    found = re.findall(f"{_LENGTH}(?!{unless})", tidy(sentence).lower())
    return [_length(_number(text), unit) for text, unit in found]


def _length(number: float, unit: str) -> Typed:
    if unit.startswith("y"):
        number, unit = _YARD_FT * number, "ft"
    return length_m(f"{plain(number, 9)} {unit}")


def _number(text: str) -> float:
    if text in _NUMBER_WORDS:
        return _NUMBER_WORDS[text]
    if text[0].isalpha():
        return sum(_NUMBER_WORDS[word] for word in re.split("[ -]", text, maxsplit=1))
    return float(re.sub(r",(?=\d{3}\b)", "", text).replace(",", "."))
