"""The closed lists of what the frozen templates can describe."""

from collections.abc import Iterator

from pydantic import BaseModel

from ...hazard import Analysis
from ...hazard.antenna.power import POWER_TOLERANCE_DB, eirp_excess_db
from ...hazard.compliance.reasons import EvaluatedLocation
from ...hazard.plan.results import SitePlan
from ...sites import Antenna, Area, Backdrop, Mitigation, Photo, Place, Site
from ...sites.model import keys_of

_KEYS: dict[type[BaseModel], str] = {
    Site: """
        format name kind blanket id licensee call_sign file_number frn location latitude longitude
        exhibit date prepared_by contact logo letterhead certification photos notes layout paper
        digits antennas places areas backdrop barrier other_sources mitigation confirmed""",
    Antenna: """
        name make model type count diameter major_axis minor_axis width height
        subreflector_diameter feed_diameter feed_distance max_scan length frequency gain efficiency
        amplifier_power line_loss amplifiers feed_power eirp radome_loss duty_cycle
        duty_cycle_basis longest_transmission bottom_edge_height center_height top_height
        min_elevation max_elevation satellite_arc east north azimuth no_transmit wavelength
        surface_formula filed""",
    Place: """
        name distance bearing east north latitude longitude height floor_height tier shielding
        shielding_basis other_sources""",
    Area: "name tier height outline radius east north shielding shielding_basis other_sources",
    Photo: "file caption",
    Backdrop: "file width east north",
    Mitigation: """
        signs restricted_access power_off_for_maintenance training beam_path_kept_clear label
        professional_installation mounted_out_of_reach auto_shutoff other""",
}
_KINDS = frozenset({"fixed", "transportable", "terminal", "ship", "aircraft", "vehicle"})
_REASONS = frozenset(
    {
        "not-ready-to-file",
        "place-over-limit",
        "area-over-limit",
        "zone-crosses-fence",
        "barrier-too-close",
        "mounted-too-low",
        "place-not-evaluated",
        "unread-cell",
        "implausible-efficiency",
        "receive-band",
        "measure-not-in-place",
        "duty-cycle-window",
        "shielded-in-beam",
    }
)


def newer_features(analysis: Analysis) -> Iterator[str]:
    """The station's keys, kind and reason codes that are newer than the frozen templates."""
    site, verdict = analysis.site, analysis.verdict
    yield from _newer_keys(site)
    for antenna in analysis.antennas:  # the frozen set would not disclose how these were read
        if abs(eirp_excess_db(antenna.inputs, antenna.levels.gain.ratio)) > POWER_TOLERANCE_DB:
            yield "eirp"
        if antenna.edge_is_assumed:
            yield "top_height"
    if site.kind not in _KINDS:
        yield site.kind
    if verdict.required_measures and not verdict.has_hazard:
        yield "professional_installation"  # they take any required measure to mean an excess
    if analysis.plan and _rests_on_an_interior(analysis, analysis.plan):
        yield "building interiors"
    if analysis.plan and any(area.excluded for area in analysis.plan.areas):
        yield "an occupational area inside a public one"
    if analysis.rests_on_arc:
        yield "pointing only along the satellite arc"
    for reason in (*verdict.reasons, *verdict.confirmed):
        if reason.code not in _REASONS:
            yield reason.code


def _rests_on_an_interior(analysis: Analysis, plan: SitePlan) -> bool:
    """The frozen set leaves interiors out, which is true only while none governs a result."""
    if not plan.interiors:
        return False
    spots: list[EvaluatedLocation] = [*analysis.places, *plan.limited]
    tightest = max(spots, key=lambda spot: spot.own_percent / spot.conditions.allowed_percent)
    public = analysis.public_level
    return (
        tightest.is_interior
        or bool(public and public.where == "interior")
        or any(interior.category > 1 for interior in plan.interiors)
    )


def _newer_keys(section: BaseModel) -> Iterator[str]:
    known = _KEYS[type(section)].split()
    for key, attribute in keys_of(type(section)).items():
        value = getattr(section, attribute)
        if key not in known:
            if value != type(section).model_fields[attribute].get_default():
                yield key
            continue
        for entry in value if isinstance(value, tuple) else (value,):
            if type(entry) in _KEYS:
                yield from _newer_keys(entry)
