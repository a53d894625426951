"""The retired terms, less the three that an exhibit uses in their standard sense."""

import re

from tests.messages.glossary import retired_terms

_STANDARD = re.compile(
    r"\b(?:measures?|the limits?|exceeds its limit|(?:ground|roof|deck|ramp|road|surface) level)\b",
    re.IGNORECASE,
)


def retired_terms_in(text):
    text = " ".join(text.split())
    return retired_terms(_STANDARD.sub("…", text)) + re.findall(r"(?i)over the limit", text)
