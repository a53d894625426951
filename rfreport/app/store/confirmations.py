"""Keeps each confirmation with its own antenna, point or area when another is removed."""

import re

from ...sites.values.confirmations import Confirmation, entries_in
from .draft import Draft, node_at, plain


def after_removal(draft: Draft, removed: str) -> Draft:
    """The entry that moves up must neither inherit a confirmation nor lose its own."""
    gone = re.fullmatch(r"(.+)\[(\d+)\]", removed)
    if not gone:
        return draft
    before, after = entries_in(plain(node_at(draft.whole.root, ("confirmed",)))), []
    for text in before:
        entry = Confirmation.parse(text)
        own = re.fullmatch(rf"{re.escape(gone[1])}\[(\d+)\](.*)", entry.field)
        if not own or int(own[1]) < int(gone[2]):
            after.append(text)
        elif int(own[1]) > int(gone[2]):
            after.append(str(entry._replace(field=f"{gone[1]}[{int(own[1]) - 1}]{own[2]}")))
    return draft if after == before else draft.with_field(("confirmed",), after, ())
