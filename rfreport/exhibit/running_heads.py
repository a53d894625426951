"""A PDF's running heads are CSS, and a Word file's are HTML. Both come from the same text."""

import re
from html import unescape

from markupsafe import Markup

_PAGE_FIELD = re.compile(r'<span data-field="(page|pages)">.*?</span>')


def css_content(fragment: str) -> Markup:
    """A running head's HTML as the value of CSS `content`, with its page fields as counters."""
    parts = []
    for index, part in enumerate(_PAGE_FIELD.split(" ".join(fragment.split()))):
        text = unescape(re.sub("<[^>]*>", "", part))
        escaped = re.sub(r"[^\w ]", lambda match: f"\\{ord(match[0]):06x} ", text)
        parts.append(f"counter({part})" if index % 2 else f'"{escaped}"')
    return Markup(" ".join(parts))
