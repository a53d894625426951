"""Whether a sentence about a measure says that it is absent, or still to come."""

import re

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


def denies(sentence: str) -> bool:
    """A sentence such as "No one can climb up" is no denial."""
    return bool(re.search(_PATTERN, " ".join(sentence.split()), re.IGNORECASE))
