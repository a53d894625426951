"""When `restricted_access` counts, and the distance that it must then cover."""

from collections.abc import Iterator

from ...messages import review_items
from ..people.approach import approaches
from ..people.intervals import Overlap
from ..perimeter import Perimeter
from ..sentences import lengths_in
from ..worksheet.rounding import taped
from .reasons import Reason


def restricts_access(perimeter: Perimeter) -> bool:
    """A vehicle on a public road cannot keep people away without a barrier or an area."""
    site = perimeter.site
    is_unenforceable = site.station_kind.is_on_public_roads and perimeter.is_stated
    return bool(site.mitigation.restricted_access) and not is_unenforceable


def required_distance_m(perimeter: Perimeter, overlap: Overlap | None) -> float:
    """How far the restriction must reach where the site gives no barrier or fence; else 0.

    Without a mounting height, the public may be level with the antenna.
    """
    if not perimeter.is_stated:
        return 0.0
    if (on_ground := perimeter.safe_distance_m) is not None:
        return on_ground
    return max(each.closest_m for each in approaches(perimeter.antennas, overlap, 2).values())


def short_distances(perimeter: Perimeter, overlap: Overlap | None) -> Iterator[Reason]:
    """A sentence such as "A rope stands 3 m away" may contradict the required distance."""
    site = perimeter.site
    sentence = site.mitigation.restricted_access
    if not (isinstance(sentence, str) and (lengths := lengths_in(sentence))):
        return
    required = required_distance_m(perimeter, overlap)
    if short := [length.text for length in lengths if length < required]:
        yield Reason.of(
            review_items.short_distance_in_sentence(short, taped(required, site.digits)),
            "mitigation.restricted_access",
            value=sentence,
            # A longer required distance can bring another of the sentence's lengths into question.
            checked=f"{' and '.join(short)} in {sentence}",
        )
