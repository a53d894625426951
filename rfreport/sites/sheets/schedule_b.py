"""The conventions of Form 312 Schedule B: a row for each band, and heights above a rooftop."""

import math
import re
from collections.abc import Iterator, Sequence
from typing import Any

from ...messages import schedule_b as messages
from ..model import DEFAULT_HEAD_HEIGHT_M, Antenna, Area, Place, keys_of, value_in
from ..problems import Problem, advice, warning
from ..tree import Node
from ..values.units import POWER_TOLERANCE_DB

# Columns that have no key in a site file. `with_rooftop_height` takes them out again.
ROOF_KEYS = ("rooftop_height", "building_height")
_BAND_KEYS = ("frequency", "gain", "efficiency")
# For these keys, an empty cell means the worst case, and not the value in the row above.
_WORST_CASE_IF_BLANK = {"min_elevation", "max_elevation", "satellite_arc", "azimuth", "no_transmit"}
_WORST_CASE_IF_BLANK |= {"duty_cycle", "radome_loss"}
_SAME_HEIGHT_M = 0.05  # the form's heights are rounded to 0.1 m
_SAME_FLOOR_M = 1.0


def as_range(frequency: str) -> str:
    """The form prints a band as "29500 30000". In "14 250" the space only groups the digits."""
    ends = re.fullmatch(r"(\d+(?:\.\d+)?)\s+(\d+(?:\.\d+)?)(\s*[A-Za-z]*)", frequency)
    if ends and float(ends[1]) <= float(ends[2]) <= 2 * float(ends[1]):
        return f"{ends[1]}-{ends[2]}{ends[3]}"
    return frequency


def _read(node: Node, key: str, read_as: str = "") -> Any:
    """An antenna's value, or None if it is missing or faulty. Validation reports the faults."""
    return value_in(Antenna, read_as or key, node.text_at(key))


def with_shared_bands(
    antennas: Sequence[Node], has_total_power: Sequence[bool], problems: list[Problem]
) -> list[Node]:
    """Rows with one antenna ID and one total input power become one antenna with `bands`."""
    groups: dict[object, list[Node]] = {}
    for index, (row, is_total) in enumerate(zip(antennas, has_total_power, strict=True)):
        name, power = row.text_at("name"), _read(row, "feed_power")
        is_band = is_total and name and power and "bands" not in row.mapping
        groups.setdefault((name, power) if is_band else index, []).append(row)
    return [antenna for rows in groups.values() for antenna in _merged(rows, problems)]


def _merged(rows: list[Node], problems: list[Problem]) -> list[Node]:
    if not rows[1:]:
        return rows
    name, at = rows[0].text_at("name") or "", rows[1].position
    if key := _differing_key(rows):
        problems.append(warning(messages.rows_not_merged(name, key), at=at))
        return rows
    common = {key: node for row in reversed(rows) for key, node in row.mapping.items()}
    if with_eirp := [row for row in rows if "eirp" in row.mapping]:
        common["eirp"] = _of_highest_gain(with_eirp).mapping["eirp"]
    if "min_elevation" in common:  # one that cannot be read comes first, to be reported
        lowest = min(rows, key=lambda row: _read(row, "min_elevation") or -math.inf)
        common["min_elevation"] = lowest.mapping["min_elevation"]
    # The form repeats a band for each of its emissions.
    distinct = {tuple(map(row.text_at, _BAND_KEYS)): row for row in rows}
    if len(distinct) > 1:
        bands = [
            Node({key: row.mapping[key] for key in _BAND_KEYS if key in row.mapping}, row.position)
            for row in distinct.values()
        ]
        common = {key: node for key, node in common.items() if key not in _BAND_KEYS}
        common["bands"] = Node(bands, rows[0].position)
    problems.append(advice(messages.rows_merged(name, len(rows)), at=at))
    return [Node(common, rows[0].position)]


def _differing_key(rows: Sequence[Node]) -> str | None:
    """Return a key whose values prevent the rows from being merged into one antenna."""
    for key in dict.fromkeys(key for row in rows for key in row.mapping):
        if key in ("filed", "wavelength", "extends"):  # which hold for one band only
            return key
        stated = [row for row in rows if key in row.mapping]
        if len(stated) < len(rows) and key in _WORST_CASE_IF_BLANK:
            return key
        is_common = key not in (*_BAND_KEYS, "eirp", "min_elevation")
        if is_common and len({_comparable_value(row, key) for row in stated}) > 1:
            return key
    return None if _one_eirp_covers(rows) else "eirp"


def _comparable_value(row: Node, key: str) -> object:
    read_as = "top_height" if key in ROOF_KEYS else key
    value = _read(row, key, read_as) if read_as in keys_of(Antenna) else None
    return repr(row.mapping[key].value) if value is None else value


def _of_highest_gain(rows: Sequence[Node]) -> Node:
    return max(rows, key=lambda row: (_read(row, "gain") or 0, _read(row, "eirp") or 0))


def _one_eirp_covers(rows: Sequence[Node]) -> bool:
    """Whether the one EIRP that is kept, or the total power, covers the EIRP of every row."""
    stated = [row for row in rows if "eirp" in row.mapping]
    if (
        len(stated) in (0, len(rows))
        and len({_comparable_value(row, "eirp") for row in stated}) < 2
    ):
        return True
    if any(None in (_read(row, "eirp"), _read(row, "gain")) for row in rows):
        return False

    def implied_dbw(row: Node) -> float:
        radome_db = _read(row, "radome_loss") or 0
        return float(10 * math.log10(_read(row, "eirp")) - _read(row, "gain") + radome_db)

    total_dbw = 10 * math.log10(_read(rows[0], "feed_power"))
    used_dbw = max(total_dbw, implied_dbw(_of_highest_gain(rows)))
    return all(implied_dbw(row) <= used_dbw + POWER_TOLERANCE_DB for row in rows)


def with_rooftop_height(antenna: Node, site: Node, problems: list[Problem]) -> Node:
    """People stand on the roof, so an antenna on one is only as high as it is above the roof."""
    values = {key: node for key, node in antenna.mapping.items() if key not in ROOF_KEYS}
    above_roof, building = (_read(antenna, key, "top_height") for key in ROOF_KEYS)
    above_ground = _read(antenna, "top_height")
    if building and above_ground and building <= above_ground:
        at, difference = antenna.mapping["building_height"].position, above_ground - building
        if not difference and not (above_roof and above_roof < above_ground):
            problems.append(warning(messages.no_height_above_roof(building), "rooftop_height", at))
        elif difference and (above_roof or 0) > difference + _SAME_FLOOR_M:
            problems.append(warning(messages.heights_disagree(round(difference, 2)), at=at))
            above_roof = None  # the lower of the two heights brings the beam nearer to people
    if above_roof:
        height = antenna.mapping["rooftop_height"]
    elif building and above_ground and building < above_ground:
        above_roof = round(above_ground - building, 2)
        height = Node(f"{above_roof:g} m", antenna.mapping["building_height"].position)
    else:  # the form has zeros here for an antenna on the ground
        return Node(values, antenna.position)

    if values.keys() & {"center_height", "bottom_edge_height"}:
        problems.append(warning(messages.rooftop_height_unused(), at=height.position))
    elif "top_height" not in values or above_roof < (above_ground or 0) - _SAME_HEIGHT_M:
        roof_m = above_ground - above_roof if above_ground else None
        if roof_m is None or not any(_listed_heights(site)):
            values |= {"top_height": height, "measured_from_roof": Node("yes", height.position)}
            problems.append(advice(messages.rooftop_height_used(above_roof), at=height.position))
        elif any(
            abs(floor - roof_m) <= _SAME_FLOOR_M for floor in _heights(site, "areas", "height")
        ):
            problems.append(advice(messages.roof_is_listed(roof_m), at=height.position))
        else:  # the listed heights are above the ground, so the antenna's must stay so too
            message = messages.roof_not_listed(roof_m)
            problems.append(warning(message, "rooftop_height", height.position))
    return Node(values, antenna.position)


def _listed_heights(site: Node) -> Iterator[float]:
    yield from _heights(site, "areas", "height")
    yield from _heights(site, "places", "floor_height")
    yield from (head for head in _heights(site, "places", "height") if head > DEFAULT_HEAD_HEIGHT_M)


def _heights(site: Node, listed: str, key: str) -> Iterator[float]:
    entries, model = site.mapping.get(listed), Area if listed == "areas" else Place
    for entry in entries.items if entries else ():
        if (meters := value_in(model, key, entry.text_at(key))) is not None:
            yield meters
