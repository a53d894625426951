"""Check a region's second row in rfreport's own exhibit, whose higher value decides compliance."""

from collections.abc import Iterator
from dataclasses import replace

from ....hazard.antenna.levels import compute_levels
from ....hazard.worksheet.rounding import plain
from ....messages import Message, reading
from ....sites import Antenna
from ...figures import agrees
from ..extraction.candidates import Candidate
from ..numbers import figure_of
from .printed_findings import contradicted_finding

# These follow a region's key. The first marks 4P/A beside 2P/A, and the second the higher of the
# values from the gain and from the efficiency.
SECOND_ROW_SUFFIXES = ("_bulletin", "_worse")


def check_second_row(row: Candidate, antenna: Antenna) -> Iterator[Message]:
    """`filed` has one key for a region, so a wrong second value is reported as a problem."""
    key, _, ending = row.key.rpartition("_")
    levels = compute_levels(antenna)
    region = (
        levels.conservative if ending == "worse" and levels.conservative else levels
    ).regions.get(key)
    figure = figure_of(key, row.text)
    if not (figure and region):
        yield reading.density_not_read(row.line.where, row.text, "unusable", row.text)
    elif not agrees(figure, region.governing_mw_cm2):
        computed = plain(float(f"{region.governing_mw_cm2:.4g}"))
        yield reading.second_row_disagrees(key, row.printed, computed)
    elif fault := contradicted_finding(replace(row, keys=(key,)), figure, levels.limits_mw_cm2):
        yield fault
