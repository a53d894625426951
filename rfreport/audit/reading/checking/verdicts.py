"""Whether the verdict that an exhibit prints beside a level follows from that level."""

import re

from ....hazard import ByTier
from ....hazard.worksheet.rounding import plain
from ....messages import Message
from ....messages.reading import finding_contradicted
from ....sites.values.kinds import FiledFigure
from ..finding.candidates import Candidate

_VERDICT = re.compile(
    r"(?i)(?P<passes>\b(?:no|not an?|non)[ -](?:potential )?hazard\w*|\b(?:does not|not) exceed\w*)"
    r"|(?P<fails>\b(?:does not|not|non)[ -]?(?:satisf|meet|compl|accept)\w*|\b(?:potential "
    r")?hazard\w*|\bexceed\w*"
    r"|\bunacceptable|\bunsafe|\bfails?\b|\b(?:above|over) (?:the )?(?:limit|mpe)|> ?(?:fcc "
    r")?(?:limit|mpe))"
    r"|(?P<also_passes>\b(?:satisf\w+|meets?|compl(?:ies|iant)|acceptable|safe|pass(?:es)?|ok|"
    r"within)\b"
    r"|\b(?:below|under) (?:the )?(?:limit|mpe)|< ?(?:fcc )?(?:limit|mpe))"
)
_GENERAL = re.compile(r"(?i)uncontrolled|public|general|\b1(\.0+)? ?mW")
_OCCUPATIONAL = re.compile(r"(?i)(?<!un)controlled|occupational|worker|\b5(\.0+)? ?mW")


def contradiction(level: Candidate, figure: FiledFigure, limits: ByTier[float]) -> Message | None:
    verdicts = [not match["fails"] for match in _VERDICT.finditer(level.verdict)]
    if not verdicts:
        return None
    named = [limits.general, limits.occupational]
    for words in (level.verdict, level.heading):
        tiers = [bool(pattern.search(words)) for pattern in (_GENERAL, _OCCUPATIONAL)]
        if any(tiers):
            named = [limit for limit, applies in zip(named, tiers, strict=True) if applies]
            break
    met = sum(figure.low <= limit for limit in named)
    passed = sum(figure.high > limit for limit in named)
    # Two verdicts are one for each limit. One verdict may be for either, unless it says which.
    enough = len(named) if len(verdicts) == 2 == len(named) else 1
    if min(verdicts.count(True), enough) > met:
        exceeds, limit = True, max(x for x in named if figure.low > x)
    elif (
        min(verdicts.count(False), enough) > passed
        and not any(verdicts[: 2 - enough])
        and (enough == 2 or not any(verdicts))
    ):
        exceeds, limit = False, min(x for x in named if figure.high <= x)
    else:
        return None
    finding = " ".join(level.verdict.split())
    return finding_contradicted(level.key, level.printed, exceeds, plain(limit), finding)
