"""Check the compliance finding, such as "Satisfies MPE", that is printed beside a figure."""

import re

from ....hazard import ByTier
from ....hazard.worksheet.rounding import plain
from ....messages import Message
from ....messages.reading import finding_contradicted
from ....sites.values.filed import FiledFigure
from ..extraction.candidates import Candidate

_FINDING = re.compile(
    r"(?i)(?P<passes>\b(?:no|not an?|non)[ -](?:potential )?hazard\w*|\b(?:does not|not) exceed\w*)"
    r"|(?P<fails>\b(?:does not|not|non)[ -]?(?:satisf|meet|compl|accept)\w*"
    r"|\b(?:potential )?hazard\w*|\bexceed\w*|\bunacceptable|\bunsafe|\bfails?\b"
    r"|\b(?:above|over) (?:the )?(?:limit|mpe)|> ?(?:fcc )?(?:limit|mpe))"
    r"|(?P<also_passes>\b(?:satisf\w+|meets?|compl(?:ies|iant)|acceptable|safe|pass(?:es)?|ok"
    r"|within)\b|\b(?:below|under) (?:the )?(?:limit|mpe)|< ?(?:fcc )?(?:limit|mpe))"
)
_GENERAL = re.compile(r"(?i)uncontrolled|public|general|\b1(\.0+)? ?mW")
_OCCUPATIONAL = re.compile(r"(?i)(?<!un)controlled|occupational|worker|\b5(\.0+)? ?mW")


def contradicted_finding(
    density: Candidate, figure: FiledFigure, limits: ByTier[float]
) -> Message | None:
    says_complies = [not match["fails"] for match in _FINDING.finditer(density.printed_finding)]
    if not says_complies:
        return None
    applicable = [limits.general, limits.occupational]
    for words in (density.printed_finding, density.heading):
        tiers = [bool(pattern.search(words)) for pattern in (_GENERAL, _OCCUPATIONAL)]
        if any(tiers):
            applicable = [
                limit for limit, applies in zip(applicable, tiers, strict=True) if applies
            ]
            break
    met = sum(figure.low <= limit for limit in applicable)
    exceeded = sum(figure.high > limit for limit in applicable)
    # Two findings are one for each limit. A single one may be for either, unless it says which.
    enough = len(applicable) if len(says_complies) == 2 == len(applicable) else 1
    if min(says_complies.count(True), enough) > met:
        exceeds, limit = True, max(x for x in applicable if figure.low > x)
    elif (
        min(says_complies.count(False), enough) > exceeded
        and not any(says_complies[: 2 - enough])
        and (enough == 2 or not any(says_complies))
    ):
        exceeds, limit = False, min(x for x in applicable if figure.high <= x)
    else:
        return None
    finding = " ".join(density.printed_finding.split())
    return finding_contradicted(density.key, density.printed, exceeds, plain(limit), finding)
