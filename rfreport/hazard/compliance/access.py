"""When `restricted_access` counts, and the distance that it must then cover."""

from collections.abc import Iterator

from ...messages import review_items
from ..people.approach import approaches
from ..people.intervals import Overlap
from ..perimeter import Perimeter
from ..sentences import distances_in, lengths_in
from ..worksheet.rounding import round_up_distance
from .reasons import Reason

ROUNDING_IN_SENTENCE = 0.05  # a sentence may round a distance by this fraction


def restricts_access(perimeter: Perimeter) -> bool:
    """A vehicle on a public road cannot keep people away without a barrier or an area."""
    site = perimeter.site
    is_unenforceable = site.station_kind.is_on_public_roads and perimeter.is_stated
    return bool(site.mitigation.restricted_access) and not is_unenforceable


def required_distance_m(perimeter: Perimeter, overlap: Overlap | None) -> float:
    """The distance that the restriction must cover, or 0 if the site has a barrier or a fence.

    Without a mounting height, the public may be at the height of the antenna.
    """
    if not perimeter.is_stated:
        return 0.0
    if (on_ground := perimeter.safe_distance_m) is not None:
        return on_ground
    return distance_outside_beam_m(perimeter, overlap)


def distance_outside_beam_m(perimeter: Perimeter, overlap: Overlap | None) -> float:
    """The longest general population compliance distance from an antenna, outside its beam."""
    return max(each.closest_m for each in approaches(perimeter.antennas, overlap, 2).values())


def short_distances(perimeter: Perimeter, overlap: Overlap | None) -> Iterator[Reason]:
    """A review item if the `restricted_access` sentence lets the public come too close.

    The exhibit prints that sentence, so "A rope stands 3 m away" would contradict a required
    distance of 11 m, whatever barrier or fence was evaluated.
    """
    site = perimeter.site
    if not isinstance(sentence := site.mitigation.restricted_access, str):
        return
    # With a barrier or a fence to rely on, "an 8 ft fence" is assumed to give a height.
    if not (lengths := lengths_in(sentence) if perimeter.is_stated else distances_in(sentence)):
        return
    if perimeter.is_stated:
        required = required_distance_m(perimeter, overlap)
        short = [length.text for length in lengths if length < required]
        message = review_items.short_distance_in_sentence(
            short, round_up_distance(required, site.digits)
        )
    else:
        required, boundary = perimeter.safe_distance_m or 0.0, perimeter.setback_m or 0.0
        # A sentence that only restates the boundary adds nothing to the evaluation of it.
        is_barrier = boundary == site.barrier_m
        restated = boundary if is_barrier else boundary * (1 - ROUNDING_IN_SENTENCE)
        short = [length.text for length in lengths if length < min(required, restated)]
        message = review_items.sentence_contradicts_boundary(
            short, round_up_distance(required, site.digits), boundary, is_barrier
        )
    if short:
        # A longer required distance can bring another of the sentence's lengths into question.
        checked = f"{' and '.join(short)} in {sentence}"
        yield Reason.of(
            message, "mitigation.restricted_access", value=sentence, confirmation_text=checked
        )
