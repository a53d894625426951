"""What a sentence about a measure says: that it is absent or still to come, or a distance."""

import re

from ..sites.values.units import Typed, length_m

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
_SMALL_NUMBERS = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
_NUMBER_WORDS = {word: number for number, word in enumerate(_SMALL_NUMBERS, 1)}
_NUMBER_WORDS |= {"twelve": 12, "fifteen": 15, "twenty": 20, "thirty": 30, "fifty": 50}
_LENGTH = (
    rf"(?<![\w.,])(\d+(?:\.\d+)?|{'|'.join(_NUMBER_WORDS)})[ -]?"
    r"(m|met(?:er|re)s?|ft|feet|foot|['′’](?!s))(?!\w)"
)
# What follows a length that is the size of a thing, and not how far away it stands.
_IS_A_SIZE = (
    r"\.?[ -]?(?:high|tall|wide|thick|up\b|above|agl|in height|off the ground"
    r"|(?:(?!from|around|away|back|out|radius|perimeter|by|with|and|of|behind|inside)[\w-]+ ){0,3}"
    r"(?:fence|wall|mast|pole|tower|dish|antenna|ladder|platform|roof|building)\b)"
)


def denies(sentence: str) -> bool:
    """A sentence such as "No one can climb up" is no denial."""
    return bool(re.search(_PATTERN, " ".join(sentence.split()), re.IGNORECASE))


def distances_in(sentence: str) -> list[Typed]:
    """ "A rope at 3 m" has one, and "an 8 ft fence" has none."""
    found = re.findall(f"{_LENGTH}(?!{_IS_A_SIZE})", " ".join(sentence.lower().split()))
    return [
        length_m(f"{_NUMBER_WORDS.get(number, number)} {unit}")
        for number, unit in found
        if len(number) < 9
    ]
