"""The entries under `confirmed`: which review item the user has checked, and for what value."""

import re
import zlib
from typing import NamedTuple

from ...messages import input_values as messages
from ...messages.review_items import REVIEW_ITEMS
from .units import BadValueError

_SEPARATORS = "[,;\n]"
_SPECIFIC = re.compile(r"(.+?) at ([\w.\[\]]+) ?= ?(.+)")
# Characters that need no escaping in YAML, and do not end an entry or a CSV cell.
_PLAIN = re.compile(r"[\w .%()/°+-]*")
_LONGEST_VALUE = 60


class Confirmation(NamedTuple):
    """Without a field and a value, it covers every review item that has its code."""

    code: str
    field: str = ""
    value: str = ""

    @staticmethod
    def of(code: str, field: str, value: str) -> "Confirmation":
        """A long or awkward value is recorded as its first words and a checksum of the whole."""
        value = " ".join(value.split())
        if len(value) > _LONGEST_VALUE or not _PLAIN.fullmatch(value):
            start = " ".join(" ".join(_PLAIN.findall(value)).split())[: _LONGEST_VALUE // 2]
            value = f"{start.strip()}... ({zlib.crc32(value.encode()):08x})"
        return Confirmation(code, field, value)

    @staticmethod
    def parse(text: str) -> "Confirmation":
        text = " ".join(text.split()).strip("\"'“”")
        code, field, value = m.groups() if (m := _SPECIFIC.fullmatch(text)) else (text, "", "")
        return Confirmation(re.sub("[ _]", "-", code.lower()), field.lower(), value)

    def __str__(self) -> str:
        """The entry as it is written in a site file."""
        return f"{self.code} at {self.field} = {self.value}" if self.field else self.code

    def covers(self, item: "Confirmation") -> bool:
        return self in (item, Confirmation(item.code))


def entries_in(value: object) -> list[str]:
    """Split a list, or the text of a sheet's cell, into its entries."""
    items = value if isinstance(value, list | tuple) else [value]
    entries = (entry.strip() for item in items for entry in re.split(_SEPARATORS, str(item)))
    return list(filter(None, entries))


def confirmations(entries: list[str]) -> tuple[str, ...]:
    """Return each entry once, in its standard spelling."""
    found = [Confirmation.parse(entry) for entry in entries]
    if any(each.code not in REVIEW_ITEMS for each in found):
        raise BadValueError(messages.unknown_review_item(tuple(REVIEW_ITEMS)))
    return tuple(dict.fromkeys(map(str, found)))
