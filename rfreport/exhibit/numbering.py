"""Sections, tables and figures are numbered in the order in which they finally appear.

Templates write marks, which are replaced last. So a reference can point ahead, and stays right when
a user moves a section or leaves one out.
"""

import re
from collections import Counter
from functools import partial

from markupsafe import Markup

_MARK = re.compile(r"<rf-(number|reference) (\w+) ([^>]*)>")
_OMITTED = "[omitted]"


def _mark(role: str, series: str, key: str) -> Markup:
    return Markup("<rf-{} {} {}>").format(role, series, key)


# number_of("table", "regions") numbers a table, and table_number("regions") refers to it.
NUMBERING_FUNCTIONS = {
    "number_of": partial(_mark, "number"),
    **{
        f"{series}_number": partial(_mark, "reference", series)
        for series in ("section", "table", "figure")
    },
}


def with_numbers(html: str) -> str:
    counts: Counter[str] = Counter()
    numbers: dict[tuple[str, str], str] = {}
    for role, series, key in _MARK.findall(html):
        if role == "number" and (series, key) not in numbers:
            counts[series] += 1
            numbers[series, key] = str(counts[series])
    return _MARK.sub(lambda mark: numbers.get((mark[2], mark[3]), _OMITTED), html)
