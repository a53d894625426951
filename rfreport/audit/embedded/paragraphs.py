"""Changes to a Word exhibit's text outside its marked values.

Not every input is marked: a position may be printed in other units, and a mitigation measure as a
sentence. Changing a number, or deleting a paragraph, may therefore change the station.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher

from ...exhibit.marks import fingerprint

Paragraph = tuple[str, str]  # its text, and where it is
_FIGURE = re.compile(r"\d\s?(?:%|°|(?:c?m|ft|in|[mk]?W|dB[iW]?|[MG]Hz|times)\b)")


@dataclass(frozen=True)
class TextChange:
    text: str  # as it now reads; empty if it was deleted
    where: str
    may_change_station: bool

    @property
    def changes_figure(self) -> bool:
        """Whether it is a change to a quantity, as opposed to a date or a telephone number."""
        return self.may_change_station and bool(_FIGURE.search(self.text))


def text_changes(built: Sequence[str], paragraphs: Sequence[Paragraph]) -> Iterator[TextChange]:
    """`built` holds the fingerprints of the paragraphs as they were built."""
    now = [fingerprint(text) for text, _ in paragraphs]
    if now == built:
        return
    for action, start, end, first, last in SequenceMatcher(None, built, now).get_opcodes():
        if action == "equal":
            continue
        old, new = built[start:end], now[first:last]
        if len(new) < len(old):
            next_place = paragraphs[min(first, len(now) - 1)][1] if now else "page 1"
            yield TextChange("", next_place, True)
        # The part of a fingerprint after the point stands for the paragraph's numbers.
        numbers = {each.partition(".")[2] for each in new} | {""}
        lost_numbers = any(each.partition(".")[2] not in numbers for each in old)
        for text, where in paragraphs[first:last]:
            is_new_row = len(new) > len(old) and where.lower().startswith("table")
            yield TextChange(text, where, lost_numbers or is_new_row)
