"""The order of the result panel: what blocks filing, with its remedies, and then the rest."""

from collections.abc import Iterable
from dataclasses import dataclass

from ..messages.remedies import options
from .fixes import ShownProblem

Item = list[ShownProblem]  # problems that have the same text, and are shown as one

# The problems that the remedies resolve. One search covers all of them together.
_AT_LOCATIONS = (
    "place-over-limit",
    "area-over-limit",
    "building-over-limit",
    "zone-crosses-fence",
    "barrier-too-close",
    "place-not-evaluated",
)


@dataclass(frozen=True)
class Panel:
    at_locations: list[Item]
    remedies: ShownProblem | None
    other_blockers: list[Item]
    notes: list[Item]  # warnings that do not block filing, and then advice


def panel_of(problems: Iterable[ShownProblem]) -> Panel:
    items: dict[object, Item] = {}
    remedies = None
    for number, each in enumerate(problems):
        if each.problem.code == options.code:
            remedies = each
            continue
        # Errors are never merged, since each is a separate value to correct.
        is_error = each.problem.severity == "error"
        item = items.setdefault(number if is_error else (each.text, each.blocks_filing), [])
        if each not in item:
            item.append(each)
    blockers = [item for item in items.values() if item[0].blocks_filing]
    notes = [item for item in items.values() if not item[0].blocks_filing]
    return Panel(
        at_locations=[item for item in blockers if item[0].problem.code in _AT_LOCATIONS],
        remedies=remedies,
        other_blockers=[item for item in blockers if item[0].problem.code not in _AT_LOCATIONS],
        notes=sorted(notes, key=lambda item: item[0].problem.severity == "advice"),
    )
