"""Keeps a heading on the same page as what follows it.

PlutoPrint ignores "break-after: avoid", and WeasyPrint overlooks it when a heading only just fits
on its page. Both respect "break-inside: avoid", so a heading is put inside a block with that rule.
"""

import re

_HEADING = r"<h[2-4]>[^<]*</h[2-4]>"
_HEADINGS = f"({_HEADING}(?:{_HEADING})*)"  # a literal start makes the search several times as fast
_BEFORE_KEPT_BLOCK = re.compile(_HEADINGS + r'(<div class="keep[^>]*>)')
_BEFORE_KEPT_TABLE = re.compile(_HEADINGS + r'(<table class="[^"]*\bkeep\b.*?</table>)', re.DOTALL)
_BEFORE_PARAGRAPH = re.compile(r'<h2>[^<]*</h2><p(?: class="lead")?>(?:[^<]|<(?!/p>))*+</p>')
_KEPT = '<div class="with-heading">{}</div>'
KEPT_STYLE = ".with-heading { break-inside: avoid }"


def with_headings_kept(html: str) -> str:
    """The page must have no white space between its blocks, as `lightened` leaves it."""
    html = _BEFORE_KEPT_BLOCK.sub(r"\2\1", html)
    html = _BEFORE_KEPT_TABLE.sub(_KEPT.format(r"\1\2"), html)
    return _BEFORE_PARAGRAPH.sub(_KEPT.format(r"\g<0>"), html)
