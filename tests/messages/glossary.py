"""The terms that an RF engineer would not write, each with the one that replaced it."""

import re

RETIRED = {
    r"(?<!ground )(?<!top )(?<!sea )levels?": "power density, or exposure",
    r"(the|its) limits?|general limit": "the MPE limit; the general population limit",
    r"over the \w+( \w+)? limit|satisfies": "exceeds; complies",
    r"safe distances?": "compliance distance",
    r"kept back|keeps people away": "minimum public distance; access restriction",
    r"(?<!mitigation )measures?|plan for mitigation": "mitigation measure; mitigation plan",
    r"declare[sd]?": "will, or specifies",
    r"(?<!\bin )(?<!under )places?|spots?": "evaluation point; location",
    r"taken (to|as)": "assumed to",
    r"shares?|adds": "contribution; contributes",
    r"cure[sd]?": "remedy",
    r"doubts?|slips?": "review item; input error",
    r"verdicts?": "compliance finding",
    r"mouth|feed['’]s reach": "feed aperture; feed region",
    r"mute[sd]?": "transmit-inhibit zone",
    r"alike": "identical",
    r"lowest (elevation|center)": "minimum elevation angle; minimum mounting height",
    r"(trained|qualified) people": "trained personnel; qualified installers",
    r"where people may be": "accessible areas",
}
# A code, such as place-over-limit, keeps its spelling.
_PATTERN = re.compile(rf"(?<![\w-])(?:{'|'.join(RETIRED)})(?![\w-])", re.IGNORECASE)


def retired_terms(text):
    text = " ".join(text.split())
    return [text[max(each.start() - 25, 0) : each.end()] for each in _PATTERN.finditer(text)]
