"""What `rfreport check` prints."""

from collections.abc import Sequence
from dataclasses import asdict

from ..hazard import Analysis, AntennaAnalysis, PlaceAnalysis, review
from ..hazard.analysis import Review, failed_review
from ..hazard.antenna.groups import by_entry
from ..hazard.compliance.reasons import EvaluatedLocation
from ..hazard.worksheet.rounding import distinct_from, plain, round_up_distance
from ..messages.quantities import TIERS, exposure, region_label
from ..sites import Site, read_sites
from ..sites.problems import Headings, Position
from . import terminal


def run_check(paths: Sequence[str], as_json: bool, strict: bool) -> bool:
    """Print each site's results, and return whether every site passed."""
    log, sites = terminal.ProblemLog(), terminal.JsonSites() if as_json else None
    tables: dict[Position, Headings] = {}
    checked = warned = failed = 0
    for load_result in read_sites(paths):
        for headings in load_result.origin.headings:
            if headings.position not in tables and not sites:
                _show_headings(headings)
            tables[headings.position] = headings
        reviewed = review(load_result)
        try:
            _print(reviewed, sites, log)
        except BrokenPipeError:  # which is no fault of this station
            raise
        except Exception as cause:  # some results are only calculated when they are printed
            reviewed = failed_review(load_result, cause)
            _print(reviewed, sites, log)
        checked += 1
        failed += reviewed.analysis is None
        warned += bool(reviewed.analysis and reviewed.problems)
    if sites:
        sites.close(
            tables=[
                asdict(at) | {"headings": _interpretations(each)} for at, each in tables.items()
            ]
        )
    else:
        terminal.result(f"{checked} checked, {warned} warned, {failed} failed")
    return not failed and not (strict and warned)


def _print(reviewed: Review, sites: terminal.JsonSites | None, log: terminal.ProblemLog) -> None:
    problems = reviewed.problems + reviewed.advice
    if sites:
        from ..json_output.site import site_data

        sites.add(site_data(reviewed))
    elif reviewed.analysis:
        with terminal.all_or_nothing():
            _show_site(reviewed.analysis)
    log.show(problems)
    log.show(reviewed.remedy_advice())


def _interpretations(headings: Headings) -> list[dict[str, str]]:
    return [{"heading": text, "taken_as": meaning} for text, meaning in headings.taken]


def _show_headings(headings: Headings) -> None:
    terminal.result(f"Headings at {headings.position}")
    terminal.table([[" ".join(text.split())[:70], meaning] for text, meaning in headings.taken])
    terminal.result()


def _show_site(analysis: Analysis) -> None:
    status = "ready to file" if analysis.ready_to_file else "NOT READY TO FILE"
    site, kind = analysis.site, analysis.site.station_kind
    what = f"category {analysis.category}" if kind.is_attended else site.kind
    terminal.result(f"{site.name}: {status} ({what}{', blanket' * site.blanket})")
    for bands in by_entry(analysis.antennas):
        antenna, entry = bands[0], bands[0].entry
        if antenna.design_id == antenna.number:
            for band in bands:
                _show_antenna(band, site)
            if (conditions := analysis.installations.get(antenna.number)) and (
                height := conditions.lowest.center_m
            ):
                where = f"{round_up_distance(height, site.digits):f} m above the {kind.surface}"
                terminal.result(f"  Minimum mounting height (antenna center): {where}")
        else:
            terminal.result(
                f"  {antenna.name}: identical to {analysis.antennas[antenna.design_id - 1].name}"
            )
        if bands[1:]:
            how = (
                "The worst band is used at each point"
                if antenna.shares_power
                else "They are summed"
            )
            power = "one total power" if antenna.shares_power else "their own powers"
            terminal.result(f"  Its {len(bands)} bands have {power}. {how}.")
        if entry.positions[1:]:
            terminal.result(f"  It is the first of {entry.count} identical antennas.")
    if overlap := analysis.overlap:
        percent = distinct_from(overlap.percent_of_limit.general, analysis.site.digits, [100])
        terminal.result(f"  Sum of the main beams: {exposure(percent, 'general')}")
    digits, plan, perimeter = analysis.site.digits, analysis.plan, analysis.perimeter
    for location in (*analysis.places, *(plan.locations if plan else ()), perimeter.at_barrier):
        if location:
            terminal.result(f"  {location.label}: {_finding(location, digits)}")
    if separation := analysis.separation:
        terminal.result(
            f"  Required separation: {round_up_distance(separation.required_m, digits):f} m"
        )
    if not perimeter.is_drawn and (public_m := perimeter.safe_distance_m) is not None:
        distance = f"{round_up_distance(public_m, digits):f} m" if public_m else "none required"
        if public_m or not analysis.needs_remedy:  # "none" would mislead beside a failing roof
            terminal.result(f"  Minimum public distance on the {kind.surface}: {distance}")
        if not public_m and (near_m := analysis.restricted_radius_m):
            where = f"{round_up_distance(near_m, digits):f} m of the antenna's center"
            terminal.result(f"  Restricted access within {where} is required")
    if analysis.changes:
        from .changes import show_changes

        show_changes(analysis.changes)
    terminal.result()


def _finding(location: EvaluatedLocation, digits: int) -> str:
    if location.holds_antenna:
        return f"restricted area, up to category {location.category}"
    percent = distinct_from(location.percent_of_limit, digits, [100])
    text = exposure(percent, location.inputs.tier)
    text = (
        text
        if isinstance(location, PlaceAnalysis) and not location.is_public_ground
        else f"at most {text}"
    )
    if location.conditions.shielding_db:
        percent = distinct_from(location.unshielded_percent, digits, [100])
        unshielded = f"{percent:f}%" if percent <= 1000 else exposure(percent, location.inputs.tier)
        text += f" ({unshielded} without shielding)"
    if location.conditions.other_percent:
        text += f" ({distinct_from(location.own_percent, digits, [5]):f}% from this station)"
    if location.exceeds:
        return f"{text}, {'EXCEEDS' if location.needs_remedy else 'exceeded by other licensees'}"
    return f"{text}, {'NOT EVALUATED' if location.too_close else 'complies'}"


def _show_antenna(antenna: AntennaAnalysis, site: Site) -> None:
    levels, limits = antenna.levels, antenna.levels.limits_mw_cm2
    digits, tiers = site.digits, site.tiers
    terminal.result(
        f"  {antenna.name}: {plain(levels.frequency_mhz, 9)} MHz, "
        f"{plain(levels.feed_power_w, digits)} W at the feed, {levels.eirp_dbw:.2f} dBW EIRP"
    )
    rows = [["Region", "mW/cm²", *(f"{TIERS[t].capitalize()} ({plain(limits[t])})" for t in tiers)]]
    for region in levels.regions.values():
        density = distinct_from(region.density_mw_cm2, digits, (limits[tier] for tier in tiers))
        findings = ("EXCEEDS" if region.exceeds[tier] else "complies" for tier in tiers)
        name = region_label(region.key) + " (enclosed)" * region.is_enclosed
        rows.append([name, f"{density:f}", *findings])
    if feed := levels.unknown_feed:
        findings = ("EXCEEDS (assumed)" if feed.exceeds[tier] else "complies" for tier in tiers)
        rows.append(
            [f"Feed ({'enclosed, ' * feed.is_enclosed}size not specified)", "unknown", *findings]
        )
    compliance_distances = {"Compliance distance": levels.governing_safe_distance_m}
    if levels.safe_distance_m != levels.governing_safe_distance_m:
        label = (
            "  without other licensees"
            if levels.other_percent
            else "  with gain and efficiency as stated"
        )
        compliance_distances[label] = levels.safe_distance_m
    for label, distances in compliance_distances.items():
        rows.append(
            [label, "", *(f"{round_up_distance(distances[tier], digits):f} m" for tier in tiers)]
        )
    terminal.table(rows, numeric=[1])
