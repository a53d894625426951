"""A review as plain data: the JSON of `rfreport check --json`."""

from dataclasses import asdict
from typing import Any

from ..hazard.analysis import Analysis, Review
from ..hazard.antenna.analysis import AntennaAnalysis
from ..hazard.antenna.groups import by_entry
from ..hazard.antenna.levels import REGIONS, Region
from ..hazard.compliance.reasons import Reason
from ..hazard.installation import Installation
from ..hazard.people.clearance import Clearance
from ..hazard.people.height_limits import height_limits
from ..hazard.people.intervals import Overlap, intervals_of
from ..hazard.people.places import PlaceAnalysis, Total
from ..hazard.plan.results import AreaAnalysis, InteriorAnalysis, SitePlan
from ..messages.remedies import Remedy
from ..sites import Problem
from ..sites.problems import Position
from ..sites.values.sectors import InhibitZone

JSON_FORMAT = 1


def problem_data(problem: Problem) -> dict[str, Any]:
    return {
        "severity": problem.severity,
        "code": problem.code,
        "message": problem.message,
        "field": problem.field,
        **asdict(problem.position or Position("")),
    }


def site_data(review: Review) -> dict[str, Any]:
    analysis = review.analysis
    separation = analysis.separation if analysis else None
    return {
        "name": review.load_result.name,
        "id": review.load_result.id,
        "kind": site.kind if (site := review.load_result.site) else None,
        "blanket": site.blanket if site else None,
        "source": review.load_result.origin.position.source,
        "ready_to_file": bool(analysis and analysis.ready_to_file),
        "category": analysis.category if analysis else None,
        "required_measures": list(analysis.required_measures) if analysis else [],
        "missing_measures": list(analysis.missing_measures) if analysis else [],
        "problems": [problem_data(problem) for problem in review.problems],
        "advice": [problem_data(problem) for problem in (*review.advice, *review.remedy_advice())],
        "reasons": [_reason(reason) for reason in analysis.verdict.reasons] if analysis else [],
        "confirmed": [_reason(item) for item in analysis.verdict.confirmed] if analysis else [],
        "remedies": [_remedy(remedy) for remedy in analysis.remedies] if analysis else [],
        "overlap": _overlap(analysis.overlap) if analysis and analysis.overlap else None,
        "antennas": _antennas(analysis) if analysis else [],
        "places": [_place(place) for place in analysis.places] if analysis else [],
        **_plan(analysis.plan if analysis else None),
        "beam_safe_distance_m": asdict(analysis.beam_safe_distance_m) if analysis else None,
        "ground_safe_distance_m": analysis.ground_safe_distance_m if analysis else None,
        "required_separation_m": separation.required_m if separation else None,
        "public": _public(analysis) if analysis else None,
        "barrier": _barrier(analysis) if analysis else None,
        "changes": _changes(analysis) if analysis else None,
    }


def _changes(analysis: Analysis) -> dict[str, Any] | None:
    if not analysis.changes:
        return None
    from .changes import changes_data

    return changes_data(analysis.changes)


def _public(analysis: Analysis) -> dict[str, Any]:
    highest = analysis.public_level
    without = analysis.without_proposed and analysis.without_proposed.public_level
    return {
        "percent_of_limit": highest and highest.percent_of_limit,
        "percent_without_proposed": without and without.percent_of_limit,
        "where": highest and highest.where,
        "name": highest and highest.name,
        "kept_back_m": analysis.setback_m,
        "kept_back_by": analysis.verdict.access_control,
    }


def _barrier(analysis: Analysis) -> dict[str, Any] | None:
    beyond = analysis.perimeter.at_barrier
    return {"distance_m": beyond.inputs.distance_m, **_total(beyond)} if beyond else None


def _plan(plan: SitePlan | None) -> dict[str, Any]:
    if plan is None:
        return {"areas": [], "zones": [], "outside": None}
    crossings = [
        {"side": each.side, "depth_m": each.depth_m, **_position(each.position_m)}
        for each in plan.crossings
    ]
    return {
        "areas": [_area(area, plan) for area in plan.areas],
        "zones": [
            {"tier": zone.tier, "surface": zone.surface, "polygons": zone.polygons}
            for zone in plan.zones
        ],
        "outside": plan.outside and _area(plan.outside, plan) | {"crossings": crossings},
    }


def _area(area: AreaAnalysis, plan: SitePlan) -> dict[str, Any]:
    inputs = area.inputs
    return {
        "name": inputs.name,
        "tier": inputs.tier,
        "height_m": inputs.height_m,
        **_position(area.position_m),
        **_total(area),
        "holds_antenna": area.holds_antenna,
        "interior": area.interior and _interior(area.interior),
        "categories": [
            {key: getattr(part, key) for key in ("category", "size_m2", "reach_m", "polygons")}
            for part in (plan.parts_of(area) if area.holds_antenna else ())
        ],
    }


def _interior(interior: InteriorAnalysis) -> dict[str, Any]:
    where = {**_position(interior.position_m), "height_m": interior.height_m}
    return {"tier": interior.inputs.tier, **where, **_total(interior)}


def _remedy(remedy: Remedy) -> dict[str, Any]:
    return {"code": remedy.code, "message": remedy.sentence}


def _position(position_m: tuple[float, float] | None) -> dict[str, float | None]:
    return dict(zip(("east_m", "north_m"), position_m or (None, None), strict=True))


def _reason(reason: Reason) -> dict[str, Any]:
    return {"code": reason.code, "field": reason.field, "message": reason.message}


def _overlap(overlap: Overlap) -> dict[str, Any]:
    return {
        "percent_of_limit": asdict(overlap.percent_of_limit),
        "safe_distance_m": asdict(overlap.safe_distance_m),
        "stretches": [asdict(interval) for interval in overlap.intervals],
    }


def _antennas(analysis: Analysis) -> list[dict[str, Any]]:
    """One item for each entry under `antennas`. With several bands, the worst band is shown."""
    entries = []
    heights: dict[int, list[dict[str, float]]] = {}  # identical antennas share them
    for bands in by_entry(analysis.antennas):
        found = [
            _antenna(a) | _installation(analysis.installations.get(a.design_id)) for a in bands
        ]
        entry, design_id = bands[0].entry, bands[0].design_id
        if design_id not in heights:
            heights[design_id] = [each._asdict() for each in height_limits(bands)]
        worst = max(found, key=lambda a: (a["governing_safe_distance_m"]["general"], a["category"]))
        entries.append(
            worst
            | {"name": entry.name or bands[0].name, "count": entry.count}
            | {"east_m": entry.east_m, "north_m": entry.north_m}
            | {"category": max(each["category"] for each in found)}
            | {"height_limits": heights[design_id]}
            | {"positions": list(map(_position, entry.positions))}
            | {"bands": found if entry.bands else [], "bands_share_power": entry.bands_share_power}
        )
    return entries


def _installation(conditions: Installation | None) -> dict[str, Any]:
    if conditions is None:
        return {"lowest_center_height_m": None, "installation": None}
    heights = [
        {key: getattr(row, key) for key in ("elevation_deg", "center_m", "bottom_edge_m")}
        for row in conditions.by_elevation
    ]
    return {
        "lowest_center_height_m": conditions.lowest.center_m,
        "installation": {
            "lowest_bottom_edge_height_m": conditions.lowest.bottom_edge_m,
            "heights": heights,
            "along_beam_m": conditions.approach.along_beam_m,
            "closest_m": conditions.approach.closest_m,
            "harmless_feed_power_w": conditions.power_without_mitigation_w(),
            "harmless_duty_percent": conditions.duty_without_mitigation_percent(),
        },
    }


def _sector(sector: InhibitZone) -> dict[str, Any]:
    return {"azimuths": asdict(sector.azimuth), "below_deg": sector.below_deg}


def _antenna(antenna: AntennaAnalysis) -> dict[str, Any]:
    levels, pointing, ground = antenna.levels, antenna.pointing, antenna.ground
    beam, aperture = levels.beam, levels.aperture
    return {
        "name": antenna.name,
        "type": antenna.inputs.type,
        "status": antenna.inputs.status,
        "count": antenna.inputs.count,
        "frequency_mhz": levels.frequency_mhz,
        "wavelength_m": levels.wavelength_m,
        "area_m2": aperture.area_m2 if aperture else None,
        "largest_dimension_m": aperture.largest_m if aperture else None,
        "feed_power_w": levels.feed_power_w,
        "average_power_w": levels.average_power_w,
        "radiated_power_w": levels.field.power_w,
        "gain_dbi": levels.gain.dbi,
        "gain_ratio": levels.gain.ratio,
        "efficiency": levels.gain.efficiency,
        "implied_efficiency": levels.gain.implied_efficiency,
        "eirp_dbw": levels.eirp_dbw,
        "near_field_extent_m": beam.near_field_extent_m if beam else None,
        "far_field_distance_m": beam.far_field_distance_m if beam else None,
        "feed_reach_m": beam.feed_reach_m if beam else None,
        "limits_mw_cm2": asdict(levels.limits_mw_cm2),
        "regions": {key: _region(levels.regions.get(key)) for key in REGIONS},
        "safe_distance_m": asdict(levels.safe_distance_m),
        "governing_safe_distance_m": asdict(levels.governing_safe_distance_m),
        "worse_reading": levels.conservative and levels.conservative.by,
        "unknown_feed_category": levels.unknown_feed and levels.unknown_feed.category,
        "duty_cycle": levels.duty_cycle,
        "stretches": [asdict(interval) for interval in intervals_of(levels)],
        "category": levels.category,
        "min_elevation_deg": pointing.min_elevation_deg,
        "max_elevation_deg": pointing.max_elevation_deg,
        "east_m": antenna.inputs.east_m,
        "north_m": antenna.inputs.north_m,
        "azimuths": asdict(antenna.azimuths),
        "no_transmit": list(map(_sector, antenna.inputs.no_transmit)),
        "look_angles": [asdict(look) for look in pointing.look_angles],
        "top_height_m": ground.top_height_m if ground else None,
        "clearance": [_clearance(row) for row in ground.clearances] if ground else None,
        "ground_safe_distance_m": ground.compliance_distance_m if ground else None,
    }


def _clearance(row: Clearance) -> dict[str, Any]:
    keys = ("elevation_deg", "center_height_m", "distance_m")
    return {key: getattr(row, key) for key in keys} | {"safe_distance_m": row.compliance_distance_m}


def _region(region: Region | None) -> dict[str, Any] | None:
    if region is None:
        return None
    return {
        "density_mw_cm2": region.density_mw_cm2,
        "exceeds": asdict(region.exceeds),
        "category": region.category,
        "enclosed": region.is_enclosed,
        "area_m2": region.area_m2,
        "bulletin_mw_cm2": region.bulletin_mw_cm2,
    }


def _place(place: PlaceAnalysis) -> dict[str, Any]:
    return {
        "name": place.inputs.name,
        "tier": place.inputs.tier,
        "distance_m": place.inputs.distance_m,
        "height_m": place.inputs.height_m,
        "floor_height_m": place.inputs.floor_height_m,
        **_position(place.position_m),
        **_total(place),
    }


def _total(place: Total) -> dict[str, Any]:
    remedy, counted = (
        place.remedy,
        {contribution.antenna.number for contribution in place.governing},
    )
    responsible = {contribution.antenna.number for contribution in place.responsible}
    return {
        "percent_of_limit": place.percent_of_limit,
        "own_percent": place.own_percent,
        "other_sources_percent": place.conditions.others_percent_of_limit,
        "shielding_db": place.conditions.shielding_db,
        "unshielded_percent": place.unshielded_percent,
        "is_upper_bound": place.is_bound,
        "exceeds": place.exceeds,
        "category": place.category,
        "shares": [
            {
                "antenna": contribution.antenna.name,
                "frequency_mhz": contribution.antenna.levels.frequency_mhz,
                "is_counted": contribution.antenna.number in counted,
                "density_mw_cm2": contribution.density_mw_cm2,
                "percent_of_limit": contribution.percent_of_limit,
                "elevation_deg": contribution.exposure and contribution.exposure.elevation_deg,
                "height_m": contribution.point.height_m,
                "rule": contribution.point.rule,
                "shares_responsibility": contribution.antenna.number in responsible,
            }
            for contribution in place.contributions
        ],
        "cure": remedy
        and {
            "antenna": remedy.antenna and remedy.antenna.name,
            "feed_power_w": remedy.feed_power_w,
            "power_fraction": remedy.power_fraction,
            "min_elevation_deg": remedy.min_elevation_deg,
            "max_elevation_deg": remedy.max_elevation_deg,
            "no_transmit": remedy.sector and _sector(remedy.sector),
        },
    }
