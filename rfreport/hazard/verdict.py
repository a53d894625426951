"""Whether the exhibit may say "complies". Every rule that decides it is here, in order.

1. The category is the highest that any level reaches.
2. The category, and the beams, require measures.
3. A missing measure, a place or a public area over its limit, and a doubtful input are each a
   reason to withhold.
4. The station is ready to file if there is no reason.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..sites import Mitigation, Site
from ..sites.problems import quoted
from .antenna.analysis import AntennaAnalysis
from .denials import denies
from .people.cures import cure_text
from .people.places import PlaceAnalysis
from .people.stretches import Overlap
from .plan.results import AreaAnalysis, SitePlan
from .rules.limits import ByTier, category, measures_for
from .worksheet.rounding import distinct_from, plain

LOWEST_CREDIBLE_EFFICIENCY = {"dish": 0.25, "panel": 0.10}
RECEIVE_BANDS_MHZ = ((3_700, 4_200), (10_950, 12_700), (18_400, 20_200))


@dataclass(frozen=True)
class Reason:
    """One thing that withholds the claim. The terminal, the JSON and the exhibit print it."""

    code: str
    field: str
    message: str
    antenna: AntennaAnalysis | None = None
    place: PlaceAnalysis | AreaAnalysis | None = None
    value: float | str | None = None  # the efficiency or the sentence that is in doubt


@dataclass(frozen=True)
class Verdict:
    category: int
    required_measures: tuple[str, ...]
    missing_measures: tuple[str, ...]
    reasons: tuple[Reason, ...]
    confirmed: tuple[Reason, ...]  # doubts that the site file answers
    declared: Mitigation  # the measures that the exhibit may state as facts

    @property
    def ready_to_file(self) -> bool:
        return not self.reasons


def judge(
    site: Site,
    antennas: Sequence[AntennaAnalysis],
    overlap: Overlap | None,
    places: Sequence[PlaceAnalysis],
    plan: SitePlan | None,
) -> Verdict:
    # 1. An antenna's own category takes in a feed of unknown size and, where the gain and the
    # efficiency disagree, the worse of the two. Beams may overlap, so their sum counts as well.
    together = ByTier.of(lambda tier: overlap.percent_of_limit[tier] / 100 if overlap else 0.0)
    highest = max(
        category(together),
        *(antenna.levels.category for antenna in antennas),
        *(place.category for place in places),
        *(area.category for area in (plan.areas if plan else ())),
    )

    # 2. Nothing is known of a compact antenna's first 20 cm, so people must be kept from it.
    required = list(measures_for(highest))
    if not required and any(antenna.given.type == "compact" for antenna in antennas):
        required.append("restricted_access")
    if together.general > 1 or any(antenna.levels.beam_exceeds for antenna in antennas):
        required.append("beam_path_kept_clear")
    missing = tuple(key for key in required if not getattr(site.mitigation, key))

    # 3. A doubt stands until its input is fixed or its code is listed under `confirmed`.
    doubts = [
        *(doubt for antenna in antennas for doubt in _antenna_doubts(antenna)),
        *_denials(site),
    ]
    standing = [doubt for doubt in doubts if doubt.code not in site.confirmed]
    reasons = [*(reason for place in places for reason in _place_reasons(place)), *standing]
    # Trained people may enter an occupational area with the measures of its category. The public
    # may be anywhere in a general area, and anywhere on the ground outside a fence.
    reasons += [
        reason for area in (plan.judged if plan else ()) for reason in _area_reasons(area, plan)
    ]
    if missing:
        message = (
            "Not ready to file: the levels require measures that are not declared. Once they are "
            f"in place, set these to true under mitigation: {', '.join(missing)}."
        )
        reasons.append(Reason("not-ready-to-file", "mitigation", message + _why(antennas)))
    confirmed = tuple(doubt for doubt in doubts if doubt.code in site.confirmed)
    declared = _without(site.mitigation, {doubt.value for doubt in standing})
    return Verdict(highest, tuple(required), missing, tuple(reasons), confirmed, declared)


def _why(antennas: Sequence[AntennaAnalysis]) -> str:
    """The causes that the table of levels does not show."""
    levels = [antenna.levels for antenna in antennas]
    causes = {
        " With no feed_diameter, the feed is taken to be over the limit.": any(
            each.unknown_feed and each.unknown_feed.category > 1 for each in levels
        ),
        " A compact antenna's first 20 cm are not evaluated, so access must be restricted.": any(
            each.beam is None for each in levels
        ),
        " The beams may overlap, so their levels are summed.": len(antennas) > 1
        or antennas[0].given.count > 1,
    }
    return "".join(text for text, applies in causes.items() if applies)


def _place_reasons(place: PlaceAnalysis) -> Iterator[Reason]:
    field, name = f"places[{place.number - 1}]", quoted(place.given.name)
    if place.cure:
        percent = distinct_from(place.percent_of_limit, 4, [100])
        message = f"{name} is at {percent:f}% of the {place.given.tier} limit. "
        message += cure_text(place.cure, len(place.shares))
        yield Reason("place-over-limit", field, message, place=place)
    yield from _too_close(place, name, field)


def _area_reasons(area: AreaAnalysis, plan: SitePlan | None) -> Iterator[Reason]:
    field = f"areas[{area.number - 1}]" if area.number else "areas"
    name = quoted(area.given.name) if area.number else "the ground outside the fence"
    if area.cure and plan:
        percent = distinct_from(area.percent_of_limit, 4, [100])
        level = f"{percent:f}% of the general limit, at {_spot(area.position_m)}"
        cures = cure_text(area.cure, len(area.shares))
        if area.number:
            yield Reason("area-over-limit", field, f"{name} reaches {level}. {cures}", place=area)
        else:
            crossings = "; ".join(
                f"by {plain(each.depth_m, 3, 'up')} m to the {each.side}, as far as "
                f"{_spot(each.position_m)}"
                for each in plan.crossings[:6]
            )
            message = (
                f"The zone over the general limit crosses the fence {crossings}. Outside, it "
                f"reaches {level}. "
                f"{cures} It also complies with the fence moved out by "
                f"{plain(plan.crossings[0].depth_m, 3, 'up')} m."
            )
            yield Reason("zone-crosses-fence", field, message, place=area)
    yield from _too_close(area, name, field)


def _spot(position_m: tuple[float, float]) -> str:
    return f"east {round(position_m[0], 1) + 0:g} m, north {round(position_m[1], 1) + 0:g} m"


def _too_close(place: PlaceAnalysis | AreaAnalysis, name: str, field: str) -> Iterator[Reason]:
    for antenna in place.too_close:
        message = (
            f"A person at {name} can reach the feed of {antenna.name}, whose level is not known. "
            "Add feed_diameter, or move the place."
            if antenna.levels.beam
            else f"A person at {name} is within 20 cm of {antenna.name}, where the level cannot "
            "be predicted. Move the place or the antenna."
        )
        yield Reason("place-not-evaluated", field, message, antenna, place)


def _doubt(code: str, message: str) -> str:
    return f"Not ready to file: {message} If it is right as it stands, list {code} under confirmed."


def _antenna_doubts(antenna: AntennaAnalysis) -> Iterator[Reason]:
    given, gain, path = antenna.given, antenna.levels.gain, f"antennas[{antenna.number - 1}]"
    efficiencies = {
        "efficiency": given.efficiency,
        "gain": gain.implied_efficiency if given.efficiency else gain.efficiency,
    }
    for key, value in efficiencies.items():
        if value and value < LOWEST_CREDIBLE_EFFICIENCY.get(given.type, 0):
            code = "implausible-efficiency"
            message = (
                f"an aperture efficiency of {plain(100 * value, 3, 'down')}%"
                f"{', which this gain implies,' if key == 'gain' else ''} is too low to be likely, "
                "and it lowers the levels. Check it against the data sheet."
            )
            yield Reason(code, f"{path}.{key}", _doubt(code, message), antenna, value=value)
    band = given.frequency
    for low, high in RECEIVE_BANDS_MHZ:
        # An uplink band that only touches a receive band, as 12.7–13.25 GHz does, is not in it.
        overlaps = low < band.high_mhz and band.low_mhz < high
        if overlaps or low <= band.low_mhz == band.high_mhz <= high:
            code = "receive-band"
            message = (
                f"{low / 1000:g}-{high / 1000:g} GHz is a band in which earth stations receive. "
                "Give the transmit frequency, and the transmit gain with it."
            )
            yield Reason(code, f"{path}.frequency", _doubt(code, message), antenna)
            break


def _denials(site: Site) -> Iterator[Reason]:
    measures, code = site.mitigation, "measure-not-in-place"
    sentences = [("restricted_access", measures.restricted_access)]
    for key, text in sentences + [("other", text) for text in measures.other]:
        if isinstance(text, str) and denies(text):
            message = (
                f"{quoted(text)} reads as a measure that is not in place. Put the measure in "
                "place, and then say how it works."
            )
            yield Reason(code, f"mitigation.{key}", _doubt(code, message), value=text)


def _without(measures: Mitigation, denied: set[float | str | None]) -> Mitigation:
    access = measures.restricted_access
    return measures.model_copy(
        update={
            "restricted_access": False if isinstance(access, str) and access in denied else access,
            "other": tuple(text for text in measures.other if text not in denied),
        }
    )
