"""Which review items the site file confirms, and which of its confirmations are left over."""

from collections.abc import Iterable
from dataclasses import replace

from ...messages.review_items import unconfirmed
from ...sites import Site
from ...sites.values.confirmations import Confirmation
from .reasons import Reason


def confirmation_for(item: Reason) -> Confirmation:
    """The entry that confirms this review item, and no other."""
    value = item.confirmation_text or item.value
    if value is None:  # an item that names no value is confirmed for all that its message says
        value = " ".join(map(str, item.details.values()))
    return Confirmation.of(
        item.code, item.field, f"{value:g}" if isinstance(value, float) else str(value)
    )


def split_confirmed(site: Site, items: Iterable[Reason]) -> tuple[list[Reason], list[Reason]]:
    """The items that are still open, each saying how to confirm it, and the confirmed ones."""
    entries = [Confirmation.parse(text) for text in site.confirmed]
    still_open, confirmed = [], []
    for item in items:
        needed = confirmation_for(item)
        if any(entry.covers(needed) for entry in entries):
            confirmed.append(item)
        else:
            assert item.content
            content = unconfirmed(item.content, str(needed))
            still_open.append(replace(item, message=content.text(), content=content))
    return still_open, confirmed


def unused_confirmations(site: Site, confirmed: Iterable[Reason]) -> list[Confirmation]:
    used = [confirmation_for(item) for item in confirmed]
    entries = map(Confirmation.parse, site.confirmed)
    return [entry for entry in entries if not any(map(entry.covers, used))]
