"""The changes as plain data, for `check --json`."""

from typing import Any

from ..hazard.changes import Changes
from ..hazard.changes.matching import antenna_name


def changes_data(changes: Changes) -> dict[str, Any]:
    before, after = changes.before.site, changes.after.site
    return {
        "previous": changes.previous.path,
        "exposure": changes.exposure,
        "exposure_increases": changes.exposure in ("increases", "mixed"),
        "added_antennas": [antenna_name(after, index) for index in changes.added_antennas],
        "removed_antennas": [antenna_name(before, index) for index in changes.removed_antennas],
        "inputs": [
            {"field": each.field, "before": each.before_text, "after": each.after_text}
            for each in changes.inputs
        ],
        "results": [
            {
                "quantity": each.quantity,
                "antenna": each.antenna and each.antenna.name_with_band,
                "location": each.location and each.location.label,
                "unit": each.unit,
                "before": each.before,
                "after": each.after,
            }
            for each in changes.results
        ],
        "corrections": [
            {
                "quantity": each.quantity,
                "antenna": antenna_name(before, each.antenna_index),
                "unit": each.unit,
                "filed": each.filed,
                "corrected": each.corrected,
            }
            for each in changes.previous.corrections
        ],
    }
